/** Files with a count, a capacity, and that many lines of two numbers. */
import { at, InputError } from '../../../core/errors.js';
import { wholeNumber } from '../../../core/exact/rational.js';
import { MOST_SIZES } from '../../../model/sources/sizes.js';
import { hasTriples, isValid, type NumberRow, type WrittenInstance } from '../../read/written.js';
import { wholeIn } from '../counts.js';
import { inWholeUnits, miscount, rowsBelowTwo, type SizeNumbers, type SizeReading } from './numbers.js';

const CUTTING_STOCK = 'a cutting-stock file (count, capacity, a size and its demand on each line)';
const KNAPSACK = 'a knapsack file (count, capacity, a profit and an equal weight on each line)';

const isPair = ({ numbers }: NumberRow): boolean => numbers.length === 2;
const isEqualPair = ({ numbers }: NumberRow): boolean => Number(numbers[0]) === Number(numbers[1]);

/** The lines below the capacity. A knapsack file may end with an optimal choice, as a 0 or 1 for each item. */
function itemRows(numbers: SizeNumbers): readonly NumberRow[] {
  const rows = rowsBelowTwo(numbers);
  const count = Number(numbers.all[0]);
  const last = rows.at(-1)?.numbers ?? [];
  const isChoice =
    rows.length === count + 1 && last.length === count && last.every((bit) => /^[01]$/.test(bit));
  return isChoice && count > 2 ? rows.slice(0, -1) : rows;
}

function hasPairs(numbers: SizeNumbers): boolean {
  const { rows, all, stated, mayOpenWithCount } = numbers;
  if (!mayOpenWithCount || stated !== undefined) return false;
  const opensWithTwo = rows[0].numbers.length === 2 || rows[1].numbers.length === 1;
  const items = itemRows(numbers);
  return opensWithTwo && items.length === Number(all[0]) && items.every(isPair);
}

/** Subset-sum benchmarks are knapsack files in which each profit is the weight. Demands are seldom all their sizes. */
function isSubsetSum(numbers: SizeNumbers): boolean {
  const { source, all } = numbers;
  const items = itemRows(numbers);
  if (items.length < 2 || !items.every(isEqualPair)) return false;
  if (source.needsBound) return true;
  // Where the sizes determine B, the capacity tells whether they are demands.
  const demanded = items.reduce((sum, { numbers: [, demand] }) => sum + Number(demand), 0);
  if (demanded > MOST_SIZES || !all.every((text) => wholeIn(text))) return true;
  return !isValid(source, withDemands(items), { bound: all[1], shift: hasTriples(source) });
}

export const cuttingStock = (numbers: SizeNumbers): SizeReading => ({
  fit: !hasPairs(numbers) ? undefined : isSubsetSum(numbers) ? 'possible' : 'certain',
  what: CUTTING_STOCK,
  flag: '--layout cutting-stock',
  read: () => readPairs(numbers, CUTTING_STOCK, withDemands),
});

export const knapsack = (numbers: SizeNumbers): SizeReading => ({
  fit: hasPairs(numbers) && isSubsetSum(numbers) ? 'certain' : undefined,
  what: KNAPSACK,
  flag: '--layout knapsack',
  read: () => readPairs(numbers, KNAPSACK, weights),
});

/**
 * Knapsack files have the count and the capacity on one line, and their profits in no order. Where B follows from the
 * sizes, taking them for cutting stock gives no instance. Elsewhere nothing would show it.
 */
export function unequalKnapsack(numbers: SizeNumbers): SizeReading {
  const { source, rows, all } = numbers;
  const looksLikeStock = (): boolean => {
    const sizes = itemRows(numbers).map((row) => Number(row.numbers[0]));
    const rises = sizes.slice(1).map((size, k) => size - sizes[k]);
    const isSorted = rises.every((rise) => rise < 0) || rises.every((rise) => rise > 0);
    const isIndex = sizes.length > 2 && sizes[0] <= 1 && rises.every((rise) => rise === 1);
    return isSorted && !isIndex && sizes.every((size) => size <= Number(all[1]));
  };
  const isOpen = source.needsBound && hasPairs(numbers) && rows[0].numbers.length === 2;
  return {
    fit: isOpen && !isSubsetSum(numbers) && !looksLikeStock() ? 'certain' : undefined,
    what: KNAPSACK,
    read() {
      throw new InputError(
        'this may be a knapsack file whose profits differ from its weights, which is no source problem of tripart. ' +
          'If each line holds a size and its demand, give --layout cutting-stock.',
      );
    },
  };
}

function readPairs(
  numbers: SizeNumbers,
  what: string,
  sizesOf: (pairs: readonly NumberRow[]) => string[],
): WrittenInstance[] {
  const place = `as ${what}`;
  const [count, capacity] = numbers.all;
  const items = itemRows(numbers);
  const pairs = items.filter(isPair);
  if (pairs.length !== Number(count)) throw miscount(Number(count), pairs.length, 'line', place);
  const odd = items.find((row) => !isPair(row));
  if (odd) throw new InputError(`line ${odd.line} does not hold two numbers`, place);
  return [{ ...at(place, () => inWholeUnits(capacity, sizesOf(pairs))), place }];
}

function withDemands(pairs: readonly NumberRow[]): string[] {
  let total = 0;
  return pairs.flatMap(({ line, numbers: [size, demand] }) => {
    const copies = at(`line ${line}`, () => wholeNumber(demand, 'a demand', 1));
    total += copies;
    if (total > MOST_SIZES)
      throw new InputError(`there are more than ${MOST_SIZES} sizes, which is the limit`);
    return Array<string>(copies).fill(size);
  });
}

function weights(pairs: readonly NumberRow[]): string[] {
  const unequal = pairs.find((row) => !isEqualPair(row));
  if (unequal)
    throw new InputError(
      'the profit differs from the weight, so this is KNAPSACK, which is no source problem of tripart',
      `line ${unequal.line}`,
    );
  return pairs.map(({ numbers }) => numbers[1]);
}

/** Pairs under a count that they do not meet. Reading them gives the error that says so. */
export function miscountedPairs(numbers: SizeNumbers): SizeReading {
  const pairs = rowsBelowTwo(numbers).filter(isPair);
  const reading = pairs.every(isEqualPair) ? knapsack(numbers) : cuttingStock(numbers);
  return { ...reading, fit: arePairsMiscounted(numbers, pairs) ? 'certain' : undefined };
}

function arePairsMiscounted(numbers: SizeNumbers, pairs: readonly NumberRow[]): boolean {
  const { rows, all, source, stated, mayOpenWithCount } = numbers;
  if (!mayOpenWithCount || stated !== undefined) return false;
  const [count, capacity] = all.map(Number);
  const body = rowsBelowTwo(numbers);
  const isCutPair = (row: NumberRow): boolean => row === body.at(-1) && row.numbers.length === 1;
  if (!body.every((row) => isPair(row) || isCutPair(row))) return false;
  if (pairs.some((pair) => Number(pair.numbers[0]) > capacity)) return false;
  // It may be a whole BPPLIB file with two sizes on a line.
  const sizes = all.slice(2);
  if (count === sizes.length && hasTriples(source) && isValid(source, sizes, { bound: all[1], shift: true }))
    return false;
  const standsApart = rows[0].numbers.length + rows[1].numbers.length === 2;
  return standsApart ? pairs.length > 0 : pairs.length > 1 && count > pairs.length;
}
