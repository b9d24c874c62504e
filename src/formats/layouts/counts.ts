/** The numbers in a benchmark file that count something. */
import { Rational } from '../../core/exact/rational.js';

/** A number without a sign, as programs print it: `3`, `3.5` or `3.5e+00`. */
export const DECIMAL = /^\d+(\.\d+)?(e[+-]?\d{1,2})?$/i;

/** A count or a machine's number, which a spreadsheet or NumPy may write `3.0` or `3.00e+00`. Undefined for other text. */
export function wholeIn(text: string = ''): number | undefined {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  if (text.length > 40 || !DECIMAL.test(text)) return undefined;
  const value = Rational.from(text);
  return value.isInteger() ? Number(value.numerator) : undefined;
}

/** With fewer jobs or sizes, a number that counts the others says too little. */
export const FEWEST_COUNTED = 3;

/**
 * The benchmarks for parallel machines open with the numbers of machines and jobs, m and n, in either order. Given
 * how many jobs follow, this is m. Undefined where neither number is n.
 */
export function machinesAbove(first: number, second: number, jobs: number): number | undefined {
  if (second === jobs) return first;
  return first === jobs ? second : undefined;
}

/** With one machine, or one for each job, there is nothing to schedule, and no benchmark has such a file. */
export const isUsualMachineCount = (machines: number, jobs: number): boolean =>
  machines >= 2 && machines < jobs;
