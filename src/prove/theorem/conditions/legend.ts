import { Polynomial } from '../../../core/exact/polynomial.js';
import { RationalFunction } from '../../../core/exact/rational-function.js';
import { unlessTooLarge, Work } from '../../../core/exact/work.js';
import type { Expr } from '../../../core/formula/ast.js';
import {
  type Case,
  type Fact,
  inCases,
  printFact,
  Unreadable,
} from '../../../core/formula/symbolic/facts.js';
import type { Context } from '../../../core/formula/symbolic/scope.js';
import { conditionOracle } from '../../inequalities/decide.js';
import { InstanceReader } from '../../inequalities/read-statement.js';
import { unprimed } from '../formulas.js';
import type { Hypothesis } from '../outline.js';
import { parsed } from './parse.js';
import type { Parameter } from '../argument.js';
import { type Index, rangesOf, type Setting, usableHypotheses } from './requirement.js';

const STEPS = 200_000;

/** Leaves the file's constants as letters. They need not be whole, so it reads nothing but plain arithmetic. */
class LetterReader extends InstanceReader {
  constructor(
    private readonly known: Setting,
    work: Work,
  ) {
    super(known, () => false, work);
  }

  override read(expr: Expr, context: Context): RationalFunction {
    const isConstant =
      expr.kind === 'name' && this.known.outline.constants.some(({ name }) => name === expr.name);
    if (isConstant && !context.locals.has(expr.name))
      return new RationalFunction(Polynomial.variable(expr.name));
    if (expr.kind === 'call' && expr.name === 'x')
      return new RationalFunction(Polynomial.variable(`x(${this.read(expr.args[0], context)})`));
    if (expr.kind === 'binary' || expr.kind === 'negate' || expr.kind === 'number')
      return super.read(expr, context);
    if ('name' in expr && !['floor', 'ceil', 'min', 'max'].includes(expr.name) && expr.kind !== 'fold')
      return super.read(expr, context);
    throw new Unreadable('it is no plain arithmetic', expr.at);
  }
}

/** A value in each of its cases, as in `1000 if B*m >= 1000; B*m if B*m <= 999`. */
export function inWords(cases: readonly { when: readonly Fact[]; reading: RationalFunction }[]): string {
  const values = cases.map(({ reading }) => `${reading}`);
  if (values.every((value) => value === values[0])) return values[0];
  return cases.map(({ when }, k) => `${values[k]} if ${when.map(printFact).join(' and ')}`).join('; ');
}

/** The value of a formula in m, B and its indices, case by case. The file's assumptions may rule some cases out. */
function casesOf(
  setting: Setting,
  text: string,
  over: readonly Index[],
  outer?: Work,
): Case<RationalFunction>[] | undefined {
  const under = (assumptions: readonly Hypothesis[]): Case<RationalFunction>[] | undefined =>
    attempt((work) => {
      const reader = new InstanceReader({ ...setting, assumptions }, conditionOracle(work), work);
      return inCases((when) => reader.read(parsed(text), reader.within(rangesOf(over), when)));
    }, outer);
  const cases = under([]);
  const assumptions = usableHypotheses(setting.outline);
  return cases?.length === 1 || assumptions.length === 0 ? cases : under(assumptions);
}

/** The value of a formula as one formula in m, B and its indices, if it has one. */
export function singleValue(
  setting: Setting,
  text: string,
  over: readonly Index[],
  work: Work,
): string | undefined {
  const values = new Set(casesOf(setting, text, over, work)?.map(({ reading }) => `${reading}`));
  const [value] = values;
  return values.size === 1 ? value : undefined;
}

/** One of a theorem's names, such as `K` or `cutE(i)`, with its value in a gadget. */
export function parameterOf(
  setting: Setting,
  name: string,
  meaning: string,
  over: readonly Index[] = [],
): Parameter {
  const cases = casesOf(setting, name, over);
  const value = cases && inWords(cases);
  const written = attempt((work) => {
    const reader = new LetterReader(setting, work);
    const locals = new Map(
      over.map(({ variable }) => [variable, new RationalFunction(Polynomial.variable(variable))]),
    );
    return unprimed(`${reader.read(parsed(name), { ...reader.within([], []), locals })}`);
  });
  return { name, meaning, written: written === value || written === name ? undefined : written, value };
}

function attempt<T>(read: (work: Work) => T, outer?: Work): T | undefined {
  try {
    return unlessTooLarge(() => read(new Work(STEPS, outer)));
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}
