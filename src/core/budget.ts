/** Why a search ended without an answer. */
export type StopReason = 'time' | 'memory' | 'size' | 'precision' | 'interrupted';

export type Answer = 'yes' | 'no' | 'undecided';

export interface Undecided {
  readonly answer: 'undecided';
  readonly reason: StopReason;
}

/** Limits for anything that searches. */
export interface SearchOptions {
  /** Seconds until the search gives up as undecided. Default 60; `Infinity` for none. */
  readonly timeLimit?: number;
  /** Called every few milliseconds of a search. A returned reason stops it. */
  readonly poll?: () => StopReason | undefined;
}

export const DEFAULT_TIME_LIMIT = 60;

/** The work between two looks at the clock: about a millisecond. */
const WORK_PER_LOOK = 20_000;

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

  constructor({ timeLimit = DEFAULT_TIME_LIMIT, poll }: SearchOptions = {}) {
    this.end = performance.now() + timeLimit * 1000;
    this.poll = poll;
  }

  /** Reports work, in units of about one big-integer operation. */
  spend(work: number): void {
    this.untilLook -= work;
    if (this.untilLook > 0) return;
    const reason = this.poll?.() ?? (performance.now() >= this.end ? 'time' : undefined);
    if (reason) throw new Stopped(reason);
    this.untilLook = WORK_PER_LOOK;
  }

  /** Reports the size of a table of states. */
  hold(entries: number): void {
    if (entries > TABLE_ENTRIES) throw new Stopped('memory');
  }

  /** What is left, as options for a search that keeps its own clock. */
  rest(): SearchOptions {
    return { timeLimit: Math.max(0, this.end - performance.now()) / 1000, poll: this.poll };
  }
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
