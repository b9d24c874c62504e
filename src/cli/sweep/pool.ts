import { setFlagsFromString } from 'node:v8';
import type { Reduction } from '../../model/gadget/reduction.js';
import type { Outcome } from '../../decide/sweep/check-case.js';
import type { Case } from '../../decide/sweep/plan.js';
import { CODE_MEGABYTES } from '../address-space.js';
import { checkBatch, type Settings } from './batch.js';
import type { default as work, BatchRequest } from './worker.js';

const MILLISECONDS = {
  /** Work done in this thread first: about what starting workers costs, which a small sweep is spared. */
  beforeWorkers: 250,
  /** Batches are sized to take this long, which makes messages cheap and leaves little idle time at the end. */
  batch: 100,
  /** A batch that meets slower cases hands the rest back after this long. */
  longestBatch: 400,
};

/** These bound the memory that waits behind one slow case. */
const MOST = { sizesPerBatch: 10_000, batchesPerWorker: 16 };

const WORKER = new URL('sweep-worker.js', import.meta.url).href;

interface Batch {
  cases: Case[];
  started?: boolean;
  outcomes?: Outcome[];
}

export interface PoolOptions {
  readonly workers: number;
  /** The cases are known to be many, so the workers start at once. */
  readonly many: boolean;
  /** Ends the run at once. Cases that are under way are dropped. */
  readonly signal: AbortSignal;
  /** Gets each outcome in the order of the cases, however the work was shared, and says whether to go on. */
  readonly accept: (item: Case, outcome: Outcome) => boolean;
}

export async function checkAll(
  reduction: Reduction,
  settings: Settings,
  cases: Iterator<Case, void>,
  options: PoolOptions,
): Promise<void> {
  const taken: Case[] = [];
  function* noted(): Generator<Case> {
    for (let next = cases.next(); !next.done; next = cases.next()) yield taken[taken.push(next.value) - 1];
  }
  // This thread cannot hear Ctrl-C while it searches, so a long case is broken off and left to a worker.
  const outcomes = checkBatch(reduction, settings, options.many ? [] : noted(), {
    milliseconds: MILLISECONDS.beforeWorkers,
    breakOff: true,
  });
  if (!outcomes.every((outcome, k) => options.accept(taken[k], outcome))) return;
  const waiting = taken.length > outcomes.length ? taken.slice(outcomes.length) : take(cases, 1);
  if (waiting.length > 0) await onWorkers(reduction, settings, cases, [{ cases: waiting }], options);
}

function take(cases: Iterator<Case, void>, most: number): Case[] {
  const taken: Case[] = [];
  for (let sizes = 0; taken.length < most && sizes < MOST.sizesPerBatch;) {
    const { value } = cases.next();
    if (!value) break;
    taken.push(value);
    sizes += value.instance?.sizes.length ?? 3;
  }
  return taken;
}

/** `queue` holds the batches whose outcomes are not yet accepted, in order. */
async function onWorkers(
  { source }: Reduction,
  settings: Settings,
  cases: Iterator<Case, void>,
  queue: Batch[],
  { workers, signal, accept }: PoolOptions,
): Promise<void> {
  const { Tinypool } = await import('tinypool');
  // Each thread compiles the solver for itself. With map and its kin inlined, V8 compiles much of it several times over.
  setFlagsFromString('--no-turbo-inline-array-builtins');
  const pool = new Tinypool({
    filename: WORKER,
    minThreads: workers,
    maxThreads: workers,
    resourceLimits: { codeRangeSizeMb: CODE_MEGABYTES },
  });
  let batchSize = 1;
  let running = 0;
  let failure: Error | undefined;
  let wake = (): void => undefined;
  const fail = (error: Error): void => {
    failure ??= error;
    wake();
  };
  pool.on('error', fail);
  signal.addEventListener('abort', () => wake());

  const nextBatch = (): Batch | undefined => {
    const waiting = queue.findIndex(({ started }) => !started);
    if (waiting >= 0) {
      const rest = queue[waiting].cases.splice(batchSize);
      if (rest.length > 0) queue.splice(waiting + 1, 0, { cases: rest });
      return queue[waiting];
    }
    const fresh = queue.length < workers * MOST.batchesPerWorker ? take(cases, batchSize) : [];
    if (fresh.length === 0) return undefined;
    queue.push({ cases: fresh });
    return queue.at(-1);
  };
  const run = async (batch: Batch): Promise<void> => {
    batch.started = true;
    running++;
    const request: BatchRequest = {
      source,
      settings,
      cases: batch.cases,
      milliseconds: MILLISECONDS.longestBatch,
    };
    const { outcomes, took }: ReturnType<typeof work> = await pool.run(request);
    running--;
    batch.outcomes = outcomes;
    const rest = batch.cases.splice(outcomes.length);
    if (rest.length > 0) queue.splice(queue.indexOf(batch) + 1, 0, { cases: rest });
    batchSize = Math.ceil(outcomes.length * Math.min(4, MILLISECONDS.batch / took));
    wake();
  };
  const feed = (): void => {
    while (running < workers) {
      const batch = nextBatch();
      if (!batch) return;
      run(batch).catch(fail);
    }
  };

  try {
    while (!signal.aborted) {
      if (failure) throw failure;
      // Workers are fed before outcomes are counted, so that they do not wait; counting may make room for more.
      feed();
      while (queue[0]?.outcomes) {
        const batch = queue.shift()!;
        if (!batch.outcomes!.every((outcome, k) => accept(batch.cases[k], outcome))) return;
      }
      feed();
      if (running === 0) return;
      await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    await pool.destroy();
  }
}
