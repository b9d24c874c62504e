import { coqCounting } from '../coq/print.js';
import { TOTAL } from '../variables.js';
import { atMost, type Fact, roomOf } from './fact.js';
import { factorToWhole, Linear } from './form.js';
import { sidesOf } from './rounding.js';
import { inClasses, type Multiple } from './system.js';

/** Whole multiples of facts that add up to something false, such as 1 ≤ 0 or 0 < 0. */
export interface Sum {
  readonly kind: 'sum';
  readonly multiples: readonly Multiple[];
}

export function totalRoom(multiples: readonly Multiple[]): Linear {
  return multiples.reduce((sum, { fact, times }) => sum.plus(roomOf(fact), times), Linear.ZERO);
}

/** The simplex method's contradiction as the end of a case. It is added up again, so that nothing rests on the method. */
export function sumOf(contradiction: readonly Multiple[]): Sum & { readonly uses: ReadonlySet<Fact> } {
  const total = inClasses(totalRoom(contradiction));
  const sign = total.constant.sign();
  const isFalse = sign < 0 || (sign === 0 && contradiction.some(({ fact }) => fact.strict));
  if (!total.isConstant() || !isFalse || contradiction.some(({ times }) => times.sign() <= 0))
    throw new Error('a sum of inequalities that should be absurd is not');

  const kept = contradiction.filter(({ fact }) => !fact.aboutClasses);
  const multiples = [...kept, ...counting(total.minus(totalRoom(kept)))];
  const factor = factorToWhole(multiples.map(({ times }) => times));
  return {
    kind: 'sum',
    multiples: multiples.map(({ fact, times }) => ({ fact, times: times.mul(factor) })),
    uses: new Set(kept.map(({ fact }) => fact)),
  };
}

/**
 * What the facts about classes add up to, as one fact about the sets that the proof names. It holds item by item,
 * so neither a reader nor Coq needs to know of the classes.
 */
function counting(room: Linear): Multiple[] {
  if (room.isZero()) return [];
  const coefficients = room.terms.map(({ coefficient }) => coefficient);
  const factor = factorToWhole(coefficients);
  const scaled = room.times(factor);
  const [high, low] = sidesOf(scaled);
  return [{ fact: atMost(low, high, whyCounted(low, high), coqCounting(scaled)), times: factor.pow(-1n) }];
}

function whyCounted(low: Linear, high: Linear): string {
  const total = Linear.of(TOTAL);
  const isSumOfSizes = ({ terms }: Linear): boolean =>
    terms.every(({ variable, coefficient }) => variable.set?.measure === 'size' && `${coefficient}` === '1');
  if (low.equals(total) && isSumOfSizes(high)) return 'each item is in one of these sets';
  if (high.equals(total) && isSumOfSizes(low)) return 'no item is counted twice';
  if (low.isZero() && high.variables.every(({ set }) => set)) return 'no total is negative';
  return 'each item counts at least as much on the right as on the left';
}
