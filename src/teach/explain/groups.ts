import { InputError } from '../../core/errors.js';
import { Rational } from '../../core/exact/rational.js';
import { equalTo, readable } from '../gantt/numbers.js';
import { byShape, type Instance, sourceOf, type Witness } from '../../model/sources/index.js';
import { ascending, sumOf } from '../../model/sources/sizes.js';
import { type Arrangement, cutInto } from './moves.js';

/** Sizes that belong together: a triple, the chosen ones, or the rest. */
export interface Group {
  readonly name: string;
  /** Indices into the sizes. */
  readonly items: readonly number[];
  /** Their sum or product, exactly. */
  readonly total: string;
  /** As in `4+4+5 = 13`. */
  readonly text: string;
  /** Whether it makes B. Missing for the rest, where that need not. */
  readonly good?: boolean;
}

/** A source whose answer survives a common factor adds its sizes. */
export const operationOf = (instance: Instance): 'sum' | 'product' =>
  sourceOf(instance).scales ? 'sum' : 'product';

export function usualLengths(instance: Instance): number[] {
  const { length } = instance.sizes;
  const half = Math.ceil(length / 2);
  return byShape(sourceOf(instance), {
    triples: new Array<number>(instance.m).fill(3),
    subset: [half, length - half],
  });
}

/** An arrangement may come from a link, so it is checked. */
export function grouping(
  instance: Instance,
  { order, lengths = usualLengths(instance) }: Arrangement,
): Witness {
  const n = instance.sizes.length;
  if (order.length !== n || ascending(order).some((item, k) => item !== k))
    throw new InputError('the order must name each size exactly once');
  const counted = byShape(sourceOf(instance), { triples: lengths.length <= n, subset: lengths.length === 2 });
  if (!counted || sumOf(lengths) !== n || lengths.some((length) => !Number.isInteger(length) || length < 0))
    throw new InputError('the groups must share out the sizes');
  return cutInto(order, lengths);
}

const SHOWN_TERMS = 8;

/** As in `4+4+5 = 13`. */
function groupText(sizes: readonly bigint[], total: Rational, sign: string): string {
  if (sizes.length === 0) return 'no size';
  if (sizes.length === 1) return readable(total);
  const terms = [...sizes.slice(0, SHOWN_TERMS), ...(sizes.length > SHOWN_TERMS ? ['…'] : [])];
  return `${terms.join(sign)} ${equalTo(total)}`;
}

export function describeGroups(instance: Instance, witness: Witness): Group[] {
  const source = sourceOf(instance);
  const { needsBound, values } = source;
  const adds = operationOf(instance) === 'sum';
  const { B } = values(instance);
  return witness.map((items, k) => {
    const sizes = items.map((item) => BigInt(instance.sizes[item]));
    const total = Rational.of(sizes.reduce((a, b) => (adds ? a + b : a * b), adds ? 0n : 1n));
    return {
      name: byShape(source, {
        triples: `${items.length === 3 ? 'triple' : 'group'} ${k + 1}`,
        subset: k === 0 ? 'chosen' : 'rest',
      }),
      items,
      total: `${total}`,
      text: groupText(sizes, total, adds ? '+' : '×'),
      good: k === 0 || !needsBound ? total.equals(B) : undefined,
    };
  });
}

/** That the groups are a solution, or that they are not. */
export function balanceText(instance: Instance, groups: readonly Group[], balanced: boolean): string {
  const source = sourceOf(instance);
  const { bound } = instance;
  const noun = groups.every(({ items }) => items.length === 3) ? 'triple' : 'group';
  return byShape(source, {
    triples: `${balanced ? '' : 'not '}every ${noun} sums to ${bound}`,
    subset: source.needsBound
      ? `the chosen sizes ${balanced ? '' : 'do not '}have the ${operationOf(instance)} ${bound}`
      : `the two parts ${balanced ? '' : 'do not '}each sum to ${bound}`,
  });
}
