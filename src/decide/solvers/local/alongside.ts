import { Budget } from '../../../core/budget.js';
import type { IndexedRun } from '../../../model/scheduling/timeline.js';
import type { Search } from '../problem.js';

/** The exact search has the first few milliseconds to itself, which settle most small questions. */
const HEAD_START = 100_000;

/** After each so much more of its work, the local search gets a turn. */
const BETWEEN_TURNS = 20_000;

/**
 * The turn is this share of that work. A schedule that is easy to find is found soon, and on a NO every turn is lost, so
 * the share falls after a few tenths of a second.
 */
const SHARE = { early: 1 / 3, late: 1 / 10, earlyWork: 6_000_000 };

/** A turn of the local search, for so much work. Any schedule that it returns answers the question. */
export type Seek = (work: number) => readonly IndexedRun[] | undefined;

/** Unwinds the exact search. */
class Found extends Error {
  constructor(readonly runs: readonly IndexedRun[]) {
    super('the local search found a schedule');
  }
}

/** Passes work on to the true budget, and counts it to give the local search its turns. */
class SharedBudget extends Budget {
  seek: Seek | undefined;
  private spent = 0;
  private lastTurn = HEAD_START;

  constructor(
    private readonly budget: Budget,
    seek: Seek,
  ) {
    super({ timeLimit: Infinity });
    this.seek = seek;
  }

  override spend(work: number): void {
    this.budget.spend(work);
    this.spent += work;
    const sinceLastTurn = this.spent - this.lastTurn;
    if (sinceLastTurn < BETWEEN_TURNS || !this.seek) return;
    const share = this.lastTurn < SHARE.earlyWork ? SHARE.early : SHARE.late;
    this.lastTurn = this.spent;
    const runs = this.seek(share * sinceLastTurn);
    if (runs) throw new Found(runs);
  }
}

/**
 * Runs an exact search, and interrupts it for turns of the local search. The turns are set by counted work and not by
 * the clock, so a run repeats. The exact search is left as it was, and so is its proof.
 */
export function* alongside(seek: Seek, budget: Budget, exactSearch: (shared: Budget) => Search): Search {
  const shared = new SharedBudget(budget, seek);
  try {
    return yield* exactSearch(shared);
  } catch (error) {
    if (error instanceof Found) return { answer: 'yes', runs: error.runs };
    throw error;
  } finally {
    // Writing a proof reports its work too.
    shared.seek = undefined;
  }
}
