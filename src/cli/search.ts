import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { type Context, createContext, runInContext, runInNewContext } from 'node:vm';
import {
  Budget,
  DEFAULT_TIME_LIMIT,
  type SearchOptions,
  STOP_REASONS,
  type StopReason,
  type Undecided,
  withinLimits,
} from '../core/budget.js';
import { chargingTo } from '../core/charge.js';
import { InputError, quote } from '../core/errors.js';
import type { Args } from './command.js';
import { lastingHeap } from './heap.js';
import { readWhole } from './inputs/numbers.js';

export const SEARCH_FLAGS = {
  'time-limit': {
    type: 'string',
    describe: `Seconds per search before "undecided", or none (default ${DEFAULT_TIME_LIMIT})`,
  },
  'memory-limit': {
    type: 'string',
    describe: 'Megabytes of heap before "undecided" (default: most of what Node.js allows)',
  },
} as const;

/** Node.js aborts at its heap limit. A growing table doubles. */
const HEAP_SHARE = 0.6;
const MILLISECONDS = { beforeProgress: 1000, betweenFrames: 100, betweenHeapLooks: 5 };

export function readTimeLimit(text: string | undefined, flag: string = '--time-limit'): number {
  if (text === undefined) return DEFAULT_TIME_LIMIT;
  if (text === 'none') return Infinity;
  if (/^(\d+\.?\d*|\.\d+)(e-?\d+)?$/.test(text)) return Number(text);
  throw new InputError(`${quote(text)} is not a number of seconds, nor "none"`, flag);
}

export const readMemoryLimit = (text: string | undefined): number | undefined =>
  text === undefined ? undefined : readWhole('--memory-limit', text, 1);

/** A `poll` that stops a search before the heap is full. */
export function memoryGuard(megabytes: number = Infinity): () => StopReason | undefined {
  const limit = Math.min(megabytes * 2 ** 20, HEAP_SHARE * lastingHeap());
  const isFull = (): boolean => getHeapStatistics().used_heap_size > limit;
  let next = 0;
  return () => {
    const start = performance.now();
    if (start < next) return undefined;
    // What earlier searches left behind must not make this one undecided.
    const full = isFull() && (collectGarbage(), isFull());
    // Waiting as long as a collection took keeps a search near the limit from doing nothing else.
    next = 2 * performance.now() - start + MILLISECONDS.betweenHeapLooks;
    return full ? 'memory' : undefined;
  };
}

let collect: (() => void) | undefined;

function collectGarbage(): void {
  if (!collect) setFlagsFromString('--expose-gc');
  (collect ??= runInNewContext('gc') as () => void)();
}

/** A limit or Ctrl-C ended a command before it had a result to report. */
export class Halted extends Error {
  constructor(
    readonly reason: StopReason,
    /** What was under way, as in "reading the jobs". */
    readonly stage: string,
  ) {
    super(`${STOP_REASONS[reason]} while ${stage}`);
  }
}

/** Runs a command's work under its limits, with progress on a terminal and a clean stop on Ctrl-C. */
export class Searches {
  private interrupted = false;
  /** One for all searches: making a context costs more than verifying a small instance. */
  private readonly context: Context = createContext();
  private readonly timeLimit: number;
  private readonly guard: () => StopReason | undefined;
  /** The seconds that the latest search has taken, with what prepared for it. */
  private used = 0;
  /** Whether that search is over, so that the next has the whole limit again. */
  private searched = false;

  constructor(args: Args<typeof SEARCH_FLAGS>) {
    this.timeLimit = readTimeLimit(args['time-limit']);
    this.guard = memoryGuard(readMemoryLimit(args['memory-limit']));
  }

  /** Work that the next search needs, on that search's clock. If it is stopped, the command is `Halted`. */
  prepare<T>(stage: string, work: (limits: SearchOptions) => T): T {
    this.restartClock(false);
    const result = this.interruptibly(stage, (limits) => withinLimits(limits, () => work(limits)));
    if ('reason' in result) throw new Halted(result.reason, stage);
    return result.value;
  }

  /** A search, which keeps to the limits that it is given. */
  run<T>(label: string, search: (options: SearchOptions) => T): T {
    this.restartClock(true);
    return this.interruptibly(label, search);
  }

  /** Work on the latest search's result, such as timing its schedule. It gets what that search left, and a moment more. */
  finish<T>(stage: string, work: () => T): { readonly value: T } | Undecided {
    return this.interruptibly(stage, (limits) =>
      new Budget(limits).toFinish().run(() => ({ value: work() })),
    );
  }

  private restartClock(searches: boolean): void {
    if (this.searched) this.used = 0;
    this.searched = searches;
  }

  /**
   * Work never yields to the event loop, so only `vm` can break into it. It is then run again with a poll that
   * stops it at once, which gives its ordinary undecided result; so does all later work.
   */
  private interruptibly<T>(label: string, work: (options: SearchOptions) => T): T {
    if (!this.interrupted) {
      const start = performance.now();
      const progress = new Progress(label);
      const poll = (): StopReason | undefined => {
        progress.tick();
        return this.guard();
      };
      try {
        this.context.go = () => work({ timeLimit: Math.max(0, this.timeLimit - this.used), poll });
        // Breaking in skips every `finally` within, so the budget that was running is taken off from here.
        return chargingTo(undefined, () => runInContext('go()', this.context, BREAK_IN) as T);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
        this.interrupted = true;
      } finally {
        progress.clear();
        this.used += (performance.now() - start) / 1000;
      }
    }
    return work({ poll: () => 'interrupted' });
  }
}

const BREAK_IN = { breakOnSigint: true, displayErrors: false };

class Progress {
  private readonly start = performance.now();
  private next = process.stderr.isTTY ? this.start + MILLISECONDS.beforeProgress : Infinity;
  private frames = 0;

  constructor(private readonly label: string) {}

  tick(): void {
    const now = performance.now();
    if (now < this.next) return;
    this.next = now + MILLISECONDS.betweenFrames;
    const line = `${'|/-\\'[this.frames++ % 4]} ${this.label}: ${Math.floor((now - this.start) / 1000)} s (Ctrl-C stops)`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\u001b[K`);
  }

  clear(): void {
    if (this.frames > 0) process.stderr.write('\r\u001b[K');
  }
}
