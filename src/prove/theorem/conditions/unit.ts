import { RationalFunction } from '../../../core/exact/rational-function.js';
import type { Work } from '../../../core/exact/work.js';
import { inCases, Unreadable } from '../../../core/formula/symbolic/facts.js';
import { conditionOracle } from '../../inequalities/decide.js';
import { InstanceReader } from '../../inequalities/read-statement.js';
import { parsed } from './parse.js';
import { type Index, rangesOf, type Setting } from './requirement.js';

/** The formulas for an item's own size and for its time, in an index that runs over the items. */
interface Item {
  readonly index: Index;
  readonly size: string;
  readonly time: string;
}

/** The coefficient of an item's own size in its time, as a formula in m and B, if it has one. */
export function unitOf(setting: Setting, item: Item, work: Work): string | undefined {
  const reader = new InstanceReader(setting, conditionOracle(work), work);
  try {
    const [{ reading }] = inCases((when) => {
      const context = reader.within(rangesOf([item.index]), when);
      const [size, time] = [item.size, item.time].map((text) => reader.read(parsed(text), context));
      const coefficient = time.numerator.coefficientsIn(`${size}`)[1];
      return coefficient && RationalFunction.reduced(coefficient, time.factors, work);
    });
    return reading?.variables().every((name) => name === 'm' || name === 'B') ? `${reading}` : undefined;
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}
