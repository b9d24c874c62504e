import { Budget, orUndecided, type SearchOptions, type Undecided } from '../../../core/budget.js';
import type { Instance } from '../source.js';
import { backtrack } from './backtracking.js';
import type { Triple } from './instance.js';
import { TripleWalk } from './local-search.js';

export type PartitionResult =
  { readonly answer: 'yes'; readonly triples: readonly Triple[] } | { readonly answer: 'no' } | Undecided;

/** Backtracking settles most small instances within this much work, and has them to itself. */
const HEAD_START = 20_000;

/**
 * The work of backtracking for each try of the local search. Tries are wasted on a NO, so they come slowly where the
 * different sizes are few enough for backtracking to finish.
 */
const WORK_PER_TRY = { fewSizes: 1_000, manySizes: 8 };
const FEW_SIZES = 100;

/** The local search runs so many tries in a turn. */
const TURN = 256;

/** Unwinds the backtracking once the local search has found a partition. */
class Found {
  constructor(readonly triples: readonly Triple[]) {}
}

/**
 * Decides 3-PARTITION exactly. Backtracking gives both answers, and takes turns with a local search, which can only
 * say YES. They share no code with the scheduling solvers, so that one mistake cannot make both sides of a reduction agree.
 */
export function solvePartition({ sizes, bound }: Instance, options: SearchOptions = {}): PartitionResult {
  const budget = new Budget(options);
  const workPerTry = new Set(sizes).size <= FEW_SIZES ? WORK_PER_TRY.fewSizes : WORK_PER_TRY.manySizes;
  let walk: TripleWalk | undefined;
  let untilTurn = HEAD_START;
  const spend = (work: number): void => {
    budget.spend(work);
    for (untilTurn -= work; untilTurn < 0; untilTurn += TURN * workPerTry) {
      walk ??= new TripleWalk(sizes, bound);
      const triples = walk.run(TURN);
      if (triples) throw new Found(triples);
    }
  };
  const hold = (entries: number): void => budget.hold(entries);

  return orUndecided((): PartitionResult => {
    try {
      const triples = backtrack(sizes, bound, { spend, hold });
      return triples ? { answer: 'yes', triples } : { answer: 'no' };
    } catch (error) {
      if (error instanceof Found) return { answer: 'yes', triples: error.triples };
      throw error;
    }
  });
}
