import { chargingTo } from './charge.js';

/** Why a search ended without an answer. */
export type StopReason = 'time' | 'memory' | 'size' | 'precision' | 'interrupted';

export type Answer = 'yes' | 'no' | 'undecided';

export interface Undecided {
  readonly answer: 'undecided';
  readonly reason: StopReason;
}

/** Limits for anything that searches. They cover the building, scaling and checking around the search too. */
export interface SearchOptions {
  /** Seconds until the search gives up as undecided. Default 60; `Infinity` for none. */
  readonly timeLimit?: number;
  /** Called every few milliseconds of a search. A returned reason stops it. */
  readonly poll?: () => StopReason | undefined;
}

export const DEFAULT_TIME_LIMIT = 60;

/** The work between two looks at the clock: about a millisecond. */
const WORK_PER_LOOK = 20_000;

/**
 * The work outside searches that is still done once a stop is due: about a tenth of a second. A small input is so always
 * built and reported on, whatever the limit.
 */
const GRACE = 2_000_000;

/** The seconds past a time limit in which a result that was found just in time is checked, or printed. */
const SECONDS_TO_FINISH = 0.4;

/** A JavaScript Map holds 2^24 entries; a table of states stops short of that. */
const TABLE_ENTRIES = 16_000_000;

/** Unwinds a search. `orUndecided` turns it into a result. */
export class Stopped extends Error {
  constructor(readonly reason: StopReason) {
    super(`stopped: ${reason}`);
  }
}

/** The clock of one search. Searches report their work, and are stopped by an exception. */
export class Budget {
  private readonly end: number;
  private readonly poll: SearchOptions['poll'];
  private untilLook = 0;
  /** Work that was charged since the last look that found no reason to stop. */
  private charged = 0;
  private due?: StopReason;

  constructor({ timeLimit = DEFAULT_TIME_LIMIT, poll }: SearchOptions = {}) {
    this.end = performance.now() + timeLimit * 1000;
    this.poll = poll;
  }

  /** Reports work, in units of about one big-integer operation. */
  spend(work: number): void {
    this.untilLook -= work;
    if (this.untilLook > 0) return;
    const reason = this.look();
    if (reason) throw new Stopped(reason);
    this.untilLook = WORK_PER_LOOK;
  }

  /** Runs `action` under this budget, so that what it `charge`s can stop it too. */
  run<T>(action: () => T): T | Undecided {
    return orUndecided(() => chargingTo((work) => this.charge(work), action));
  }

  private charge(work: number): void {
    this.charged += work;
    if (!this.due && this.charged >= WORK_PER_LOOK) {
      this.due = this.look();
      if (!this.due) this.charged = 0;
    }
    if (this.due && this.charged > GRACE) throw new Stopped(this.due);
  }

  private look(): StopReason | undefined {
    return this.due ?? this.poll?.() ?? (performance.now() >= this.end ? 'time' : undefined);
  }

  /** Reports the size of a table of states. */
  hold(entries: number): void {
    if (entries > TABLE_ENTRIES) throw new Stopped('memory');
  }

  /** What is left, as options for a search that keeps its own clock. */
  rest(): SearchOptions {
    const { due, poll } = this;
    return { timeLimit: Math.max(0, this.end - performance.now()) / 1000, poll: due ? () => due : poll };
  }

  /** A budget for what follows the search: all that is left, and a moment more. */
  toFinish(): Budget {
    const { timeLimit, poll } = this.rest();
    return new Budget({ timeLimit: timeLimit! + SECONDS_TO_FINISH, poll });
  }
}

/** Runs calls that take no options of their own, such as `parseJobs` or `buildGadget`, under a time limit and a `poll`. */
export function withinLimits<T>(options: SearchOptions, action: () => T): { readonly value: T } | Undecided {
  return new Budget(options).run(() => ({ value: action() }));
}

export function orUndecided<T>(search: () => T): T | Undecided {
  try {
    return search();
  } catch (error) {
    if (error instanceof Stopped) return { answer: 'undecided', reason: error.reason };
    throw error;
  }
}

export const STOP_REASONS: Readonly<Record<StopReason, string>> = {
  time: 'the time limit was reached',
  memory: 'the memory limit was reached',
  size: 'the problem is too large for this method',
  precision: 'the comparison is too close to call with irrational times',
  interrupted: 'interrupted',
};
