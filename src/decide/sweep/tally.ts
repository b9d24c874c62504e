import type { StopReason } from '../../core/budget.js';
import { sorted } from '../../model/sources/sizes.js';
import { MISMATCH_KINDS, type MismatchKind } from '../verify/mismatch.js';
import {
  answersDiffer,
  compareInstances,
  type Counterexample,
  type Failure,
  type Outcome,
  smallerCounterexample,
} from './check-case.js';
import { type Case, casesAfter, casesOf, strideOf, type SweepPlan } from './plan.js';

/** Cases in a row that are undecided for one reason. */
export interface Stretch {
  readonly start: Case;
  readonly count: number;
  readonly reason: StopReason;
  /** Each has shown a mismatch all the same. It is tried again because its answers may also differ. */
  readonly mismatch: boolean;
  /** Of that mismatch. A stored state may lack it. */
  readonly kind?: MismatchKind;
}

export type KindCounts = Partial<Record<MismatchKind, number>>;

/** All that a sweep knows. Cases are recorded in order, so it is the same however they were computed. */
export interface Tally {
  instances: number;
  /** Of the decided instances. */
  yes: number;
  no: number;
  mismatches: number;
  /** The same by kind. They add up to less where a stored state did not count them. */
  kinds?: KindCounts;
  /** Instances that agree, but whose jobs only the layout showed to be YES. */
  byLayout?: number;
  /** Cases that break an assumption. They are not among the instances. */
  skipped?: number;
  /** Instances that agree, by the orders tried, where that matters. Any others were tried in ascending order alone. */
  all?: number;
  sampled?: number;
  /** Instances whose jobs cannot be built, and the smallest. */
  errors?: number;
  firstError?: Failure;
  /** In order of position. */
  undecided: Stretch[];
  counterexample?: Counterexample;
  /** The latest case that was reached. */
  last?: Case;
}

export const emptyTally = (): Tally => ({ instances: 0, yes: 0, no: 0, mismatches: 0, undecided: [] });

const COUNTS = [
  'instances',
  'yes',
  'no',
  'mismatches',
  'skipped',
  'all',
  'sampled',
  'errors',
  'byLayout',
] as const;

function add(tally: Tally, key: (typeof COUNTS)[number], amount: number = 1): void {
  if (amount !== 0) tally[key] = (tally[key] ?? 0) + amount;
}

function addKind(tally: Tally, kind: MismatchKind, amount: number = 1): void {
  if (amount !== 0) tally.kinds = { ...tally.kinds, [kind]: (tally.kinds?.[kind] ?? 0) + amount };
}

/** All mismatches by kind, those of undecided cases too. Any whose kind was not stored are `unknown`. */
export function mismatchesByKind(tally: Tally): KindCounts & { unknown?: number } {
  const shown = tally.undecided.filter(({ mismatch }) => mismatch);
  const counts: KindCounts & { unknown?: number } = {};
  let unknown = tally.mismatches + lengthOf(shown);
  for (const kind of MISMATCH_KINDS) {
    const count = (tally.kinds?.[kind] ?? 0) + lengthOf(shown.filter((stretch) => stretch.kind === kind));
    if (count > 0) counts[kind] = count;
    unknown -= count;
  }
  return unknown > 0 ? { ...counts, unknown } : counts;
}

const smallerFailure = (a?: Failure, b?: Failure): Failure | undefined =>
  a && b && compareInstances(a.instance, b.instance) > 0 ? b : (a ?? b);

export const lengthOf = (stretches: readonly Stretch[]): number =>
  stretches.reduce((sum, { count }) => sum + count, 0);

export const stoppedAtFirst = (plan: SweepPlan, { counterexample }: Pick<Tally, 'counterexample'>): boolean =>
  plan.first === true && counterexample !== undefined && answersDiffer(counterexample);

export const endsSweep = (plan: SweepPlan, outcome: Outcome): boolean =>
  typeof outcome === 'object' && 'counterexample' in outcome && stoppedAtFirst(plan, outcome);

/** Whether every case has been reached, or `first` has ended the sweep. */
export const isFinished = (plan: SweepPlan, tally: Tally): boolean =>
  stoppedAtFirst(plan, tally) || casesAfter(plan, tally.last).next().done === true;

/** What is left to do, and how many of those cases are second tries: more time or memory may settle them. */
export function remainingCases(
  plan: SweepPlan,
  tally: Tally,
): { cases: Iterator<Case, void>; retries: number } {
  const again = tally.undecided.filter(({ reason }) => reason === 'time' || reason === 'memory');
  const fresh = stoppedAtFirst(plan, tally) ? [] : casesAfter(plan, tally.last);
  function* retried(): Generator<Case> {
    for (const { start, count } of again) {
      const cases = casesOf(plan, start);
      for (let k = 0; k < count; k++) yield cases.next().value!;
    }
  }
  // New cases go first, so that many short runs still get on; but the first counterexample is found in order.
  function* cases(): Generator<Case, void> {
    for (const part of plan.first ? [retried(), fresh] : [fresh, retried()]) yield* part;
  }
  return { cases: cases(), retries: lengthOf(again) };
}

/** Records the next case, or a second try of an undecided one. */
export function record(plan: SweepPlan, tally: Tally, item: Case, outcome: Outcome): void {
  const isSecondTry = tally.last !== undefined && item.position <= tally.last.position;
  const earlier = isSecondTry ? takeOut(plan, tally.undecided, item) : undefined;
  if (!earlier) {
    tally.last = item;
    tally.instances++;
  }
  if (typeof outcome === 'string') {
    add(tally, outcome);
    if (outcome === 'skipped') tally.instances--;
  } else if ('error' in outcome) {
    if (outcome.answer) add(tally, outcome.answer);
    add(tally, 'errors');
    tally.firstError = smallerFailure(tally.firstError, outcome.error);
  } else if ('undecided' in outcome) {
    const start = { position: item.position, instance: outcome.instance && sorted(outcome.instance) };
    const mismatch = outcome.evidence !== undefined || earlier?.mismatch === true;
    const kind = outcome.evidence?.mismatch.kind ?? earlier?.kind;
    putIn(plan, tally.undecided, {
      start,
      count: 1,
      reason: outcome.undecided,
      mismatch,
      ...(kind && { kind }),
    });
    tally.counterexample = smallerCounterexample(tally.counterexample, outcome.evidence);
  } else if ('answer' in outcome) {
    add(tally, outcome.answer);
    if (outcome.orders) add(tally, outcome.orders);
    if (outcome.byLayout) add(tally, 'byLayout');
  } else {
    tally[outcome.counterexample.partition as 'yes' | 'no']++;
    tally.mismatches++;
    addKind(tally, outcome.counterexample.mismatch.kind);
    tally.counterexample = smallerCounterexample(tally.counterexample, outcome.counterexample);
    if (!endsSweep(plan, outcome)) return;
    // On a second try this may come before cases that were reached earlier. They no longer matter.
    tally.instances -= lengthOf(tally.undecided.splice(stretchAt(tally.undecided, item.position) + 1));
    tally.counterexample = outcome.counterexample;
    tally.last = item;
  }
}

/** The index of the last stretch that starts at or before a position, or -1. */
function stretchAt(stretches: readonly Stretch[], position: number): number {
  let [low, high] = [-1, stretches.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (stretches[middle].start.position <= position) low = middle;
    else high = middle;
  }
  return low;
}

/** Second tries come in order, so the case is the first of its stretch. */
function takeOut(plan: SweepPlan, stretches: Stretch[], item: Case): Stretch {
  const k = stretchAt(stretches, item.position);
  const stretch = stretches[k];
  if (stretch.count === 1) stretches.splice(k, 1);
  else stretches[k] = { ...stretch, start: casesAfter(plan, item).next().value!, count: stretch.count - 1 };
  return stretch;
}

function putIn(plan: SweepPlan, stretches: Stretch[], one: Stretch): void {
  const k = stretchAt(stretches, one.start.position);
  const before: Stretch | undefined = stretches[k];
  if (
    before?.reason === one.reason &&
    before.mismatch === one.mismatch &&
    before.kind === one.kind &&
    before.start.position + before.count * strideOf(plan) === one.start.position
  )
    stretches[k] = { ...before, count: before.count + 1 };
  else stretches.splice(k + 1, 0, one);
}

/**
 * The tally of a whole sweep from those of its finished shards. Under `first` each shard has run on to a
 * counterexample of its own, and the earliest of those is the one that a single run stops at.
 */
export function addTallies(plan: SweepPlan, tallies: readonly Tally[]): Tally {
  const total = emptyTally();
  for (const tally of tallies) {
    for (const key of COUNTS) add(total, key, tally[key] ?? 0);
    for (const kind of MISMATCH_KINDS) addKind(total, kind, tally.kinds?.[kind] ?? 0);
    total.firstError = smallerFailure(total.firstError, tally.firstError);
    total.counterexample = smallerCounterexample(total.counterexample, tally.counterexample);
  }
  const [earliest] = tallies
    .filter((tally) => stoppedAtFirst(plan, tally))
    .sort((a, b) => a.last!.position - b.last!.position);
  total.counterexample = earliest?.counterexample ?? total.counterexample;
  total.undecided = tallies.flatMap(({ undecided }) => undecided);
  total.undecided.sort((a, b) => a.start.position - b.start.position);
  return total;
}
