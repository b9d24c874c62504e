import { grouped } from '../../core/exact/display.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { sourceOf } from '../../model/sources/index.js';
import { sizeOf } from '../../decide/sweep/plan.js';
import type { SweepState } from '../../decide/sweep/state.js';
import { endsSweep, record, remainingCases, stoppedAtFirst } from '../../decide/sweep/tally.js';
import { SIGNALS } from '../files/system.js';
import { note } from '../terminal.js';
import type { Settings } from './batch.js';
import { checkAll } from './pool.js';
import { ProgressBar } from './progress.js';

const MILLISECONDS = { betweenFrames: 200, betweenSaves: 500 };

/** More instances than a few cores verify in an hour. */
const TOO_MANY = 1e8;

/** More instances than one thread verifies while workers start. */
const MANY = 2000;

export interface RunOptions extends Omit<Settings, 'plan'> {
  readonly workers: number;
  /** Seconds until the whole run stops as if interrupted. */
  readonly stopAfter: number;
  readonly save?: () => void;
}

/** Brings the tally of `state` up to date, until the sweep is finished or stopped. */
export async function runSweep(
  reduction: Reduction,
  { plan, tally }: SweepState,
  { workers, stopAfter, save, ...limits }: RunOptions,
): Promise<void> {
  const { cases, retries } = remainingCases(plan, tally);
  const reached = tally.instances + (tally.skipped ?? 0);
  const size = stoppedAtFirst(plan, tally) ? reached : sizeOf(plan);
  if (!plan.random && !plan.first && (size ?? Infinity) > TOO_MANY) {
    const amount = size === undefined ? 'too many instances to count' : `${grouped(size)} instances`;
    note(
      `Note: the range holds ${amount}. --random COUNT samples it, and --stop-after SECONDS ends the run early.`,
    );
  }

  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const bar = new ProgressBar();
  const end = performance.now() + stopAfter * 1000;
  let done = reached - retries;
  let saved = { done, time: -Infinity };
  let failure: unknown;
  const tick = (): void => {
    const time = performance.now();
    const latest = tally.last?.instance;
    const place = latest && sourceOf(latest).describe(latest);
    bar.draw({ done, total: size, mismatches: tally.mismatches, place });
    if (time >= end) abort();
    if (done === saved.done || time < saved.time + MILLISECONDS.betweenSaves) return;
    try {
      save?.();
      saved = { done, time: performance.now() };
    } catch (error) {
      failure = error;
      abort();
    }
  };
  const timer = setInterval(tick, MILLISECONDS.betweenFrames);
  for (const signal of SIGNALS) process.once(signal, abort);
  try {
    await checkAll(reduction, { plan, ...limits }, cases, {
      workers,
      many: !plan.first && (size ?? Infinity) - done > MANY,
      signal: stop.signal,
      accept(item, outcome) {
        record(plan, tally, item, outcome);
        done++;
        return !endsSweep(plan, outcome) && performance.now() < end;
      },
    });
  } finally {
    clearInterval(timer);
    bar.clear();
    if (done !== saved.done) save?.();
    for (const signal of SIGNALS) process.off(signal, abort);
  }
  if (failure) throw failure;
}
