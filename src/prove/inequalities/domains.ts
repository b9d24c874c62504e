import { LEAST_BOUND } from '../claims/statement.js';
import { Polynomial } from '../../core/exact/polynomial.js';
import { Rational } from '../../core/exact/rational.js';
import { Work } from '../../core/exact/work.js';
import type { Fact } from '../../core/formula/symbolic/facts.js';
import { DEFAULT_SOURCE, type SourceName } from '../../model/sources/index.js';
import { subsetTrials, TOTAL } from './subset-trials.js';
import type { Trials } from './trials.js';
import { tripleTrials } from './triple-trials.js';

/** What a source problem guarantees of its instances, and nothing more, in whole variables. */
export interface Domain {
  /** The variable that counts triples or sizes. */
  readonly counter: 'm' | 'n';
  /** Each variable, with the fact that says where it starts. */
  readonly variables: Readonly<Record<string, Fact>>;
  /** What formulas call `m`, `n` and `B`. */
  readonly names: Readonly<Record<string, Polynomial>>;
  readonly total: Polynomial;
  /** Every size lies from `least` to `most`. */
  readonly least: Polynomial;
  readonly most: Polynomial;
  /** Nothing but the total bounds a size from above. */
  readonly boundedByTotal: boolean;
  /** B is no function of the sizes, so it does not bound them. */
  readonly freeBound: boolean;
  /** The instances, to follow "for all". */
  readonly about: string;
  readonly trials: Trials;
  /** The indices that a claim may use without a range. */
  readonly indices: readonly string[];
}

const [m, n, B, total] = ['m', 'n', 'B', TOTAL].map((name) => Polynomial.variable(name));
const over = (p: Polynomial, k: bigint): Polynomial => p.scale(Rational.of(1n, k));

/** Sizes are at least 1, so the others leave one of them at most the total less n - 1. */
const SUBSETS = {
  counter: 'n',
  total,
  least: Polynomial.ONE,
  most: total.sub(n).plus(1n),
  boundedByTotal: true,
  indices: ['j = 1..n'],
} as const;
const SUBSET_VARIABLES = { n: n.plus(-1n), [TOTAL]: total.sub(n) };

const withFreeBound = (source: SourceName): Domain => ({
  ...SUBSETS,
  variables: { ...SUBSET_VARIABLES, B: B.plus(-1n) },
  names: { n, B },
  freeBound: true,
  about: 'whole n >= 1, sizes >= 1 and B >= 1',
  trials: subsetTrials(source, true),
});

const DOMAINS: Readonly<Record<SourceName, Domain>> = {
  '3-partition': {
    counter: 'm',
    variables: { m: m.plus(-1n), B: B.plus(-LEAST_BOUND) },
    names: { m, B, n: m.scale(Rational.of(3n)) },
    total: m.mul(B, new Work(Infinity)),
    // A size is whole, so B/4 < x < B/2 means B + 1 ≤ 4x and 2x ≤ B - 1.
    least: over(B.plus(1n), 4n),
    most: over(B.plus(-1n), 2n),
    boundedByTotal: false,
    freeBound: false,
    about: 'whole m >= 1 and B >= 3',
    trials: tripleTrials,
    indices: ['i = 1..m', 'j = 1..3*m'],
  },
  partition: {
    ...SUBSETS,
    variables: SUBSET_VARIABLES,
    names: { n, B: over(total, 2n) },
    freeBound: false,
    about: 'whole n >= 1 and sizes >= 1, with B half their total',
    trials: subsetTrials('partition', false),
  },
  'subset-sum': withFreeBound('subset-sum'),
  'subset-product': withFreeBound('subset-product'),
};

export const domainOf = ({ from = DEFAULT_SOURCE }: { readonly from?: SourceName }): Domain => DOMAINS[from];
