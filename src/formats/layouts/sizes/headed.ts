/** Lists whose first numbers are no sizes, and which state no capacity beside a count. */
import { InputError } from '../../../core/errors.js';
import { hasTriples, isValid, isValidAsItIs } from '../../read/written.js';
import type { Fit } from '../choose.js';
import { FEWEST_COUNTED, isUsualMachineCount, machinesAbove, wholeIn } from '../counts.js';
import { miscount, rowsBelowTwo, type SizeNumbers, type SizeReading } from './numbers.js';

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
  // In a short column the first size often counts the rest by chance, and users have stored such lists.
  return agrees && isBare && isInstance(numbers, sizes) ? 'possible' : undefined;
}

/** The benchmarks for parallel machines: m and n in either order, then n times, which are the sizes. */
export function parallel(numbers: SizeNumbers): SizeReading {
  const [first, second, ...sizes] = numbers.all;
  const machines = machinesAbove(Number(first), Number(second), sizes.length);
  return {
    fit: machines === undefined ? undefined : parallelFit(numbers, machines, sizes),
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

function parallelFit(numbers: SizeNumbers, machines: number, sizes: readonly string[]): Fit | undefined {
  if (!numbers.mayOpenWithCount || !numbers.isBare || sizes.length < FEWEST_COUNTED) return undefined;
  if (!isUsualMachineCount(machines, sizes.length) || !isInstance(numbers, sizes)) return 'possible';
  // Lines that grow longer after the heading are not those of a wrapped list.
  return rowsBelowTwo(numbers)[0].numbers.length > 2 ? 'certain' : 'plausible';
}

/** B on a line of its own, above or below the sizes. Taken for a size, it would make the answer YES. */
export const targetFirst = (numbers: SizeNumbers): SizeReading => targetReading(numbers, 'first');
export const targetLast = (numbers: SizeNumbers): SizeReading => targetReading(numbers, 'last');

function targetReading(numbers: SizeNumbers, where: 'first' | 'last'): SizeReading {
  const { rows, all, isBare } = numbers;
  const [target, sizes] = where === 'first' ? [all[0], all.slice(1)] : [all.at(-1)!, all.slice(0, -1)];
  const standsAlone = rows.length > 1 && rows.at(where === 'first' ? 0 : -1)!.numbers.length === 1;
  return {
    fit: isBare && standsAlone && isTarget(numbers, target, sizes) ? targetFit(numbers, where) : undefined,
    what: `sizes ${where === 'first' ? 'under' : 'above'} their target B`,
    flag: `--layout target-${where}`,
    read: () => [{ sizes, bound: target }],
  };
}

/** It is the B of --bound, or the one that follows from the sizes. */
function isTarget({ source, bound, stated }: SizeNumbers, target: string, sizes: readonly string[]): boolean {
  if (stated !== undefined) return false;
  if (source.needsBound) return bound !== undefined && `${bound}` === `${wholeIn(target)}`;
  return isValid(source, sizes, { bound: target, shift: hasTriples(source) });
}

function targetFit({ rows, all, source }: SizeNumbers, where: 'first' | 'last'): Fit {
  // B and 3m sizes are no list of 3-PARTITION. For the other sources, any numbers are one.
  if (hasTriples(source)) return 'plausible';
  const isHeaded = where === 'first' && rows[1].numbers.length > 1;
  const mayBeCount = Number(all[0]) === all.length - 1;
  return isHeaded && !mayBeCount ? 'certain' : 'possible';
}
