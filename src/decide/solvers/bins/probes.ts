import type { Budget } from '../../../core/budget.js';
import type { Objective } from '../../../model/scheduling/objectives.js';
import type { ScaledJobs } from '../../../model/scheduling/scaled.js';
import { binSearch, type Packed } from './search.js';

/** The allowance of a probe on the way, and of the last, where a packing is most likely a schedule. */
const NODES = { passing: 4, last: 256 };

/** With fewer jobs the other searches are done sooner than these probes. */
const FEWEST_JOBS = 12;

/** Bisection gives up after so many halvings, which only numbers of very many digits need. */
const MOST_PROBES = 200;

/**
 * Probes its way to the least limit from `low` on that no packing rules out, and yields each answer. Where jobs are
 * pinned that is the optimum or close to it, while the limits well above it pin nothing and are hard for every search.
 */
export function* packedProbes(
  jobs: ScaledJobs,
  objective: Objective,
  low: bigint,
  budget: Budget,
): Generator<[limit: bigint, outcome: Packed]> {
  let open: bigint | undefined;
  for (let step = 0n, probes = 0; jobs.n >= FEWEST_JOBS && probes < MOST_PROBES; probes++) {
    const last = low === open;
    const limit = open === undefined ? low + step : low + (open - low) / 2n;
    const search = binSearch(jobs, objective, limit, budget);
    if (!search) return;
    const outcome = search(last ? NODES.last : NODES.passing);
    if (outcome) yield [limit, outcome];
    if (outcome?.answer === 'no') [low, step] = [limit + 1n, 16n * step + 1n];
    else if (last || (outcome && limit === low)) return;
    else open = limit;
    if (open !== undefined && low > open) [open, step] = [undefined, 0n];
  }
}
