import { type Case, measuring } from '../../claims/case.js';
import { Evaluator } from '../../../core/formula/evaluate.js';
import { sumOf } from '../../../model/sources/sizes.js';

const LONGEST = 5;
const VALUES = [0, 1, -1, 2, -2];

/**
 * The paper's u and w, counted from 1: the first triple that is off, and the first after it that brings the sum of the
 * λ back to 0 or past it. Both are 0 where every λ is.
 */
export function turningPoints(lambdas: readonly number[]): { u: number; w: number } {
  const first = lambdas.findIndex((lambda) => lambda !== 0);
  let running = 0;
  const turn = lambdas.findIndex((lambda, k) => {
    running += lambda;
    const hasTurned = running * lambdas[first] <= 0;
    return k > first && hasTurned;
  });
  return { u: first + 1, w: turn + 1 };
}

/** Every list of this length over the values, in their order. */
export function listsOf<T>(values: readonly T[], length: number): T[][] {
  return length === 0
    ? [[]]
    : listsOf(values, length - 1).flatMap((list) => values.map((value) => [...list, value]));
}

export function* patternCases(): Generator<Case> {
  const bare = new Evaluator();
  for (let m = 2; m <= LONGEST; m++) {
    for (const lambdas of listsOf(VALUES, m)) {
      if (sumOf(lambdas) !== 0 || lambdas.every((lambda) => lambda === 0)) continue;
      yield {
        evaluator: measuring(bare, { m, lambda: (i) => lambdas[i - 1], ...turningPoints(lambdas) }),
        describe: () => `lambda ${lambdas.join(' ')}`,
      };
    }
  }
}
