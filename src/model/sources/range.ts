import { InputError, quote } from '../../core/errors.js';
import { wholeNumber } from '../../core/exact/rational.js';
import type { InstanceRange, Source, WholeRange } from './source.js';

/** The fields of a range: the flag that sets each, and what a heading calls it. */
const AXES = {
  m: { flag: '--m', label: 'm =' },
  bound: { flag: '--bound', label: 'B =' },
  n: { flag: '--n', label: 'n =' },
  maxSize: { flag: '--max-size', label: 'sizes up to' },
} as const;

type Axis = keyof InstanceRange;

/** A range, or the figures of one instance. */
type Figures = Partial<Record<Axis, WholeRange | number>>;

const axesOf = (figures: Figures): Axis[] =>
  (Object.keys(AXES) as Axis[]).filter((axis) => figures[axis] !== undefined);

const showValue = (value: WholeRange | number): string =>
  typeof value === 'number'
    ? `${value}`
    : value.from === value.to
      ? `${value.from}`
      : `${value.from}..${value.to}`;

/** Reads `3..30`, or one number. */
export function parseWholeRange(text: string): WholeRange {
  const ends = text.split('..');
  if (ends.length > 2 || ends.includes('') || /\d\s*[-–:,]\s*\d/.test(text))
    throw new InputError(`${quote(text)} is not a range; write it like 3..30`);
  const [from, to = from] = ends.map((end) => wholeNumber(end, 'the value', 1));
  if (from > to) throw new InputError(`the range ${text} is empty: it ends before it starts`);
  return { from, to };
}

/** As in `m = 1..3, B = 3..20`. */
export const showRange = (range: Figures, separator: string = ', '): string =>
  axesOf(range)
    .map((axis) => `${AXES[axis].label} ${showValue(range[axis]!)}`)
    .join(separator);

/** As in `--m 1..3` and `--bound 3..20`. */
export const rangeFlags = (range: Figures): string[] =>
  axesOf(range).map((axis) => `${AXES[axis].flag} ${showValue(range[axis]!)}`);

/** Refuses the fields of another source, and unless `partial` the lack of one of its own. */
export function checkAxes({ title, defaultRange }: Source, given: Figures, { partial = false } = {}): void {
  const own = axesOf(defaultRange);
  const flags = (axes: Axis[]): string => axes.map((axis) => AXES[axis].flag).join(' and ');
  const foreign = axesOf(given).filter((axis) => !own.includes(axis));
  if (foreign.length > 0) throw new InputError(`${title} takes ${flags(own)} here, not ${flags(foreign)}`);
  const missing = own.filter((axis) => given[axis] === undefined);
  if (missing.length > 0 && !partial)
    throw new InputError(`${title} needs ${flags(own)}; give ${flags(missing)}`);
}

/** The source's two fields, with defaults for those that are not given. */
export function rangeFor(source: Source, given: InstanceRange): InstanceRange {
  checkAxes(source, given, { partial: true });
  const { defaultRange } = source;
  return Object.fromEntries(axesOf(defaultRange).map((axis) => [axis, given[axis] ?? defaultRange[axis]]));
}
