import { InputError } from '../../../core/errors.js';
import { checkLayout } from '../../read/size-rows.js';
import { type SizeText, splitSizeText } from '../../read/size-text.js';
import {
  hasTriples,
  isValid,
  isValidAsItIs,
  type Line,
  type Wanted,
  type WrittenInstance,
} from '../../read/written.js';
import { type Choice, choose } from '../choose.js';
import { DECIMAL, wholeIn } from '../counts.js';
import { bpplib, faultyBpplib } from './bpplib.js';
import { counted, parallel, targetFirst, targetLast } from './headed.js';
import type { SizeNumbers, SizeReading } from './numbers.js';
import { orLibrary } from './or-library.js';
import { cuttingStock, knapsack, miscountedPairs, unequalKnapsack } from './pairs.js';

/** The layouts in which some numbers are no sizes, by the value of --layout. */
const LAYOUTS = {
  counted,
  'cutting-stock': cuttingStock,
  knapsack,
  bpplib,
  parallel,
  'target-first': targetFirst,
  'target-last': targetLast,
} as const satisfies Record<string, (numbers: SizeNumbers) => SizeReading>;

/** The order in which they are tried. Three more fit a file that is damaged or of another problem, to refuse it. */
const TRIED = [
  targetFirst,
  targetLast,
  counted,
  unequalKnapsack,
  cuttingStock,
  knapsack,
  miscountedPairs,
  bpplib,
  parallel,
  faultyBpplib,
];

export type SizeLayoutName = 'list' | 'or-library' | keyof typeof LAYOUTS;
export const SIZE_LAYOUT_NAMES = ['list', 'or-library', ...Object.keys(LAYOUTS)] as readonly SizeLayoutName[];

/** How to read lines that are not JSON. */
export function chooseSizeLayout(
  lines: readonly Line[],
  wanted: Wanted,
  name?: SizeLayoutName,
): Choice<WrittenInstance[]> {
  if (name) return { chosen: askedFor(name, lines, wanted), others: [] };
  let list: SizeReading;
  function* readings(): Generator<SizeReading> {
    yield orLibrary(lines, wanted.source);
    const text = splitSizeText(lines, wanted.source);
    const numbers = numbersOf(text, wanted);
    list = listReading(text, numbers, false);
    yield list;
    for (const layout of TRIED) yield withSettings(layout(numbers), text);
  }
  return choose(readings(), () => list);
}

function askedFor(name: SizeLayoutName, lines: readonly Line[], wanted: Wanted): SizeReading {
  if (name === 'or-library') return orLibrary(lines, wanted.source);
  // Where each line must hold two numbers, `4,5` is no decimal.
  const hasPairs = name === 'knapsack' || name === 'cutting-stock';
  const parted = (line: Line): Line => ({ ...line, text: line.text.replace(/^(\d+),(\d+)\s*$/, '$1 $2') });
  const text = splitSizeText(hasPairs ? lines.map(parted) : lines, wanted.source);
  const numbers = numbersOf(text, wanted);
  if (name === 'list') return listReading(text, numbers, true);
  if (text.isTable) throw new InputError('this is a table with a header; --layout is for bare numbers');
  if (
    numbers.all.length < 2 ||
    wholeIn(numbers.all[0]) === undefined ||
    !numbers.all.every((x) => DECIMAL.test(x))
  )
    throw new InputError(`the layout ${name} holds a whole number and then more numbers, and nothing else`);
  return withSettings(LAYOUTS[name](numbers), text);
}

function numbersOf({ rows, settings, isBare }: SizeText, wanted: Wanted): SizeNumbers {
  const { source, bound } = wanted;
  const all = rows.flatMap(({ numbers }) => numbers);
  const hasLines = rows.length > 1 && all.every((text) => DECIMAL.test(text));
  const mayOpenWithCount = hasLines && rows[0].numbers.length <= 2 && wholeIn(all[0]) !== undefined;
  const stated = settings.bound;
  const isList = hasLines && isValid(source, all, { bound: stated ?? bound, shift: hasTriples(source) });
  return { ...wanted, rows, all, stated, hasLines, mayOpenWithCount, isBare, isList };
}

/** Every number is a size. Unless that is asked for or marked, rows that look like a table are refused. */
function listReading(text: SizeText, numbers: SizeNumbers, isAskedFor: boolean): SizeReading {
  const { source, all, rows, stated, hasLines, isList } = numbers;
  const isMarked = text.isTable || text.isBracketed;
  const isCertain = isMarked || !hasLines || (text.hasHeader && isList) || isValidAsItIs(source, all);
  // Lines of a list do not grow longer. Where they do, they may be of a layout that tripart does not know.
  const isWrapped = rows.every((row, k) => k === 0 || row.numbers.length <= rows[k - 1].numbers.length);
  return {
    fit: isCertain ? 'certain' : isList ? 'plausible' : undefined,
    what: 'a list in which every number is a size',
    flag: '--layout list',
    isPlain: !isAskedFor && (isCertain || isWrapped),
    read() {
      if (!isMarked && !isAskedFor) checkLayout(rows, text.data, source, stated);
      return [text.asList()];
    },
  };
}

/** What the text says in words, such as `n = 6` or `answer: no`, holds in any layout. */
function withSettings(reading: SizeReading, { settings }: SizeText): SizeReading {
  const complete = (written: WrittenInstance): WrittenInstance => {
    const said = settings.complete(written.sizes);
    if (said.bound !== undefined && written.bound !== undefined)
      throw new InputError(`this layout has B among its numbers, but the text also says B = ${said.bound}`);
    return { ...written, ...said, bound: written.bound ?? said.bound };
  };
  return { ...reading, read: () => reading.read().map(complete) };
}
