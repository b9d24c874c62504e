/** Lists whose first numbers are no sizes, and which state no capacity beside a count. */
import { InputError } from '../../../core/errors.js';
import { hasTriples, isValid, isValidAsItIs } from '../../read/written.js';
import type { Fit } from '../choose.js';
import { isUsualMachineCount, machinesAbove } from '../machine-counts.js';
import { miscount, rowsBelowTwo, type SizeNumbers, type SizeReading } from './numbers.js';

/** With fewer sizes, a first number that counts the others says too little. */
const FEWEST_COUNTED = 3;

const isInstance = ({ source, bound, stated }: SizeNumbers, sizes: readonly string[]): boolean =>
  isValid(source, sizes, { bound: stated ?? bound, shift: hasTriples(source) });

/** The number of sizes, then the sizes. */
export function counted(numbers: SizeNumbers): SizeReading {
  const [count, ...sizes] = numbers.all;
  return {
    fit: countedFit(numbers, sizes),
    what: 'sizes under their number',
    flag: '--layout counted',
    read() {
      if (Number(count) === sizes.length) return [{ sizes }];
      throw miscount(Number(count), sizes.length, 'size', 'with the first line as the count');
    },
  };
}

function countedFit(numbers: SizeNumbers, sizes: readonly string[]): Fit | undefined {
  const { rows, all, source, isBare, mayOpenWithCount } = numbers;
  if (!mayOpenWithCount || rows[0].numbers.length > 1) return undefined;
  const agrees = Number(all[0]) === sizes.length;
  // Under a shift, a BPPLIB file that has lost its last size would pass too.
  if (hasTriples(source)) return agrees && isValidAsItIs(source, sizes) ? 'certain' : undefined;
  // A wrapped list starts with a full line.
  if (rows[1].numbers.length > 1) return 'certain';
  if (!agrees || !isBare || !isInstance(numbers, sizes)) return undefined;
  return sizes.length < FEWEST_COUNTED ? 'possible' : 'plausible';
}

/** The benchmarks for parallel machines: m and n in either order, then n times, which are the sizes. */
export function parallel(numbers: SizeNumbers): SizeReading {
  const [first, second, ...sizes] = numbers.all;
  const machines = machinesAbove(Number(first), Number(second), sizes.length);
  const fits = numbers.mayOpenWithCount && numbers.isBare && isUsualMachineCount(machines ?? 0, sizes.length);
  return {
    fit: fits ? parallelFit(numbers, sizes) : undefined,
    what: 'sizes under the numbers of machines and jobs',
    flag: '--layout parallel',
    read() {
      if (machines !== undefined) return [{ sizes }];
      throw new InputError(
        `this layout opens with the numbers of machines and jobs, but ${sizes.length} sizes follow`,
      );
    },
  };
}

function parallelFit(numbers: SizeNumbers, sizes: readonly string[]): Fit {
  if (!isInstance(numbers, sizes)) return 'possible';
  // Lines that grow longer after the heading are not those of a wrapped list.
  return rowsBelowTwo(numbers)[0].numbers.length > 2 ? 'certain' : 'plausible';
}

/** B, then the sizes. Where --bound repeats it, it would pass for a size that makes the answer YES. */
export function targetFirst(numbers: SizeNumbers): SizeReading {
  const [target, ...sizes] = numbers.all;
  return {
    fit: targetFit(numbers),
    what: 'sizes under their target B',
    flag: '--layout target-first',
    read: () => [{ sizes, bound: target }],
  };
}

function targetFit({ rows, all, source, bound, isBare, mayOpenWithCount }: SizeNumbers): Fit | undefined {
  if (!mayOpenWithCount || !isBare || rows[0].numbers.length > 1) return undefined;
  if (!source.needsBound || `${bound}` !== all[0]) return undefined;
  const mayBeCount = Number(all[0]) === all.length - 1;
  return rows[1].numbers.length > 1 && !mayBeCount ? 'certain' : 'possible';
}
