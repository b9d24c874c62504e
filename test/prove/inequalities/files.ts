import { Rational } from '../../../src/core/exact/rational.js';
import { parseFormula } from '../../../src/core/formula/parse.js';
import { evaluatorFor } from '../../../src/model/gadget/evaluator.js';
import { parseReduction } from '../../../src/model/gadget/load.js';

/** Reduction files that define the usual figures of the sizes, and assumptions for them. */
export const LET = {
  A: 'sum(k, 1, n, x(k))',
  Q: 'sum(k, 1, n, x(k)^2)',
  P: 'prod(k, 1, n, x(k))',
  X: 'maxof(k, 1, n, x(k))',
  Y: 'minof(k, 1, n, x(k))',
};
export const file = (source, assume = []) =>
  parseReduction(JSON.stringify({ source, assume, let: LET, jobs: [{ id: 'J', p: 1, due: 1 }] }));
export const EVEN = [{ claim: 'B = floor(B)' }];
export const BELOW = [{ claim: 'B < A' }];
export const FITS = [{ claim: 'x(k) <= B', for: 'k = 1..n' }];
export const SORTED = [{ claim: 'x(k) <= x(k + 1)', for: 'k = 1..n - 1' }];
export const valueOn = (reduction, instance, text, j = 1) =>
  evaluatorFor(reduction, instance).evaluate(parseFormula(text), new Map([['j', Rational.from(j)]]));
