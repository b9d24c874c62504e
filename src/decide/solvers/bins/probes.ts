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
 * It gallops upwards until a limit is not refuted, and then bisects.
 */
export function* packedProbes(
  jobs: ScaledJobs,
  objective: Objective,
  low: bigint,
  budget: Budget,
): Generator<[limit: bigint, outcome: Packed]> {
  if (jobs.n < FEWEST_JOBS) return;
  let unrefuted: bigint | undefined;
  let stride = 0n;
  for (let probes = 0; probes < MOST_PROBES; probes++) {
    const isLast = low === unrefuted;
    const limit = unrefuted === undefined ? low + stride : low + (unrefuted - low) / 2n;
    const search = binSearch(jobs, objective, limit, budget);
    if (!search) return;
    const outcome = search(isLast ? NODES.last : NODES.passing);
    if (outcome) yield [limit, outcome];

    if (outcome?.answer === 'no') {
      low = limit + 1n;
      stride = 16n * stride + 1n;
    } else if (isLast || (outcome && limit === low)) return;
    else unrefuted = limit;

    // The last probe has more time than the one that failed to refute the same limit, and may succeed.
    if (unrefuted !== undefined && low > unrefuted) {
      unrefuted = undefined;
      stride = 0n;
    }
  }
}
