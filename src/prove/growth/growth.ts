import { Budget, type SearchOptions, STOP_REASONS } from '../../core/budget.js';
import { Work } from '../../core/exact/work.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { domainOf } from '../inequalities/domains.js';
import type { SourceName } from '../../model/sources/index.js';
import { Estimator, type Estimate } from './estimate.js';
import { LargeInstances } from './exponential.js';
import { type Hardness, hardnessOf } from './hardness.js';
import { CONSTANT, type Degrees, highest, mergeDivisors, productOf, times } from './magnitude.js';
import { quantitiesOf } from './quantities.js';
import { RAYS } from './rays.js';

export type { Degrees } from './magnitude.js';

/** Every degree is an upper bound over all valid instances, or null where none was found. */
export interface Growth extends Hardness {
  readonly reduction: string;
  readonly source: SourceName;
  /** What the two degrees count. X is the largest number of the instance, be it a size or B. */
  readonly variables: { readonly m: 'm' | 'n'; readonly B: 'B' | 'X' };
  /** True: all is bounded by polynomials. False: something outgrows every polynomial. Null: neither was shown. */
  readonly pseudopolynomial: boolean | null;
  readonly reason: string;
  readonly jobs: Degrees | null;
  readonly machines: Degrees | null;
  /** A job without operations counts as one. */
  readonly operations: Degrees | null;
  /** Of the due dates and deadlines. Under Cmax the threshold is every job's due date. */
  readonly due: Degrees | null;
  /** Of the times in all positions, the dates, the weights and the threshold. */
  readonly largest: Degrees | null;
  /** Of a factor that makes all of these whole. */
  readonly scale: Degrees | null;
  readonly scaled: Degrees | null;
  /** Each formula of the gadget. `expanded` is false for a bound that overlooks what cancels. */
  readonly formulas: readonly {
    readonly name: string;
    readonly degrees: Degrees | null;
    readonly expanded: boolean;
  }[];
}

const GROWTH_STEPS = { bounds: 3_000_000, excess: 500_000, hardness: 500_000 };

/** How a reduction's jobs and numbers grow with the instance, and so what it would show. */
export function growth(reduction: Reduction, options: SearchOptions = {}): Growth {
  const { counter, freeBound } = domainOf(reduction);
  const variables = { m: counter, B: freeBound ? 'X' : 'B' } as const;
  const head = { reduction: reduction.name, source: reduction.from, variables };
  const budget = new Budget(options);
  const result = budget.run(() => analyse(reduction, `${variables.m} and ${variables.B}`, budget));
  if (!('answer' in result)) return { ...head, ...result };
  const reason = STOP_REASONS[result.reason];
  return {
    ...head,
    pseudopolynomial: null,
    reason,
    shows: 'unknown',
    because: reason,
    jobs: null,
    machines: null,
    operations: null,
    due: null,
    largest: null,
    scale: null,
    scaled: null,
    formulas: [],
  };
}

const bound = (parts: readonly Estimate[]): Degrees | null =>
  parts.some(({ failure }) => failure)
    ? null
    : highest([CONSTANT, ...parts.map((part) => part.magnitude!.size)]);

function analyse(
  reduction: Reduction,
  variables: string,
  budget: Budget,
): Omit<Growth, 'reduction' | 'source' | 'variables'> {
  const estimator = new Estimator(reduction, new Work(GROWTH_STEPS.bounds, budget));
  const quantities = quantitiesOf(reduction);
  const counts = quantities.counts.map((quantity) => estimator.estimate(quantity));
  const numbers = quantities.numbers.map((quantity) => estimator.estimate(quantity));
  const count = (...kinds: Estimate['kind'][]): Degrees | null =>
    bound(counts.filter(({ kind }) => kinds.includes(kind)));
  const unscalable = numbers.find(({ magnitude }) => magnitude?.unscalable);
  // This bounds a mirror's numbers too: its times are p(n + 1 - v), and its dates are sums of these numbers.
  const largest = bound(numbers);
  const scale =
    largest && !unscalable ? productOf(mergeDivisors(numbers.map((part) => part.magnitude!.divisors))) : null;
  const large = new LargeInstances(
    reduction,
    RAYS[reduction.from].wide,
    new Work(GROWTH_STEPS.excess, budget),
  );
  const { pseudopolynomial, reason } = verdict([...counts, ...numbers], unscalable, large, variables);
  const bounds = { ...quantities, counts, pseudopolynomial };
  return {
    pseudopolynomial,
    reason,
    ...hardnessOf(reduction, bounds, estimator, new Work(GROWTH_STEPS.hardness, budget)),
    jobs: count('jobs'),
    machines: count('machines'),
    operations: count('jobs', 'operations'),
    due: bound(numbers.filter((number) => boundsDueDates(number, reduction))),
    largest,
    scale,
    scaled: largest && scale && times(largest, scale),
    formulas: numbers.map((part) => ({
      name: part.name,
      degrees: bound([part]),
      expanded: part.magnitude?.expanded ?? false,
    })),
  };
}

/** Whether the gadget's due dates and deadlines are made from this number. */
function boundsDueDates({ kind }: Estimate, { objective, mirror }: Reduction): boolean {
  if (kind === 'due' || kind === 'deadline') return true;
  // The mirror's dates are sums of the file's: the largest due date less a date, or plus the threshold.
  if (mirror) return kind !== 'p';
  return objective === 'cmax' && kind === 'threshold';
}

function verdict(
  all: readonly Estimate[],
  unscalable: Estimate | undefined,
  large: LargeInstances,
  variables: string,
): Pick<Growth, 'pseudopolynomial' | 'reason'> {
  const unbounded = all.filter(({ failure }) => failure);
  for (const quantity of unbounded) {
    const excess = large.excess(quantity);
    if (excess === undefined) continue;
    const reason = `${quantity.name} outgrows every polynomial in ${variables}: ${large.ray.about}, ${excess}`;
    return { pseudopolynomial: false, reason };
  }
  const [first] = unbounded;
  if (first)
    return {
      pseudopolynomial: null,
      reason: `no polynomial bound was found for ${first.name}: ${first.failure}`,
    };
  if (unscalable)
    return {
      pseudopolynomial: null,
      reason: `${unscalable.name} was not scaled to whole numbers: ${unscalable.magnitude!.unscalable}`,
    };
  const reason = `the number of jobs and every number, scaled to whole numbers, are bounded by polynomials in ${variables}`;
  return { pseudopolynomial: true, reason };
}
