import { floorDiv, floorRoot, gcd, max, min } from '../../../core/exact/integers.js';
import type { ScaledJob, ScaledJobs } from '../../../model/scheduling/scaled.js';
import { lengthOf } from '../problem.js';
import { sumOverJobs, type TimeWindow } from './window.js';

/** So many of the commonest ratios of weight to time are tried as the pace. */
const PACES_TRIED = 3;

/** A job for each of the commonest ratios. */
export function commonPaces(jobs: readonly ScaledJob[]): number[] {
  const ratios = new Map<string, { job: number; count: number }>();
  jobs.forEach(({ weight, base, count }, job) => {
    if (weight === 0n) return;
    const divisor = gcd(weight, base);
    const key = `${weight / divisor}/${base / divisor}`;
    ratios.set(key, { job, count: count + (ratios.get(key)?.count ?? 0) });
  });
  return [...ratios.values()]
    .sort((a, b) => b.count - a.count)
    .slice(0, PACES_TRIED)
    .map(({ job }) => job);
}

/** A job's term as a function of its completion C, from `first` to `last`: rise·max(0, C − due) − fall·C. */
interface Term {
  readonly due: bigint;
  readonly rise: bigint;
  readonly fall: bigint;
  readonly first: bigint;
  readonly last: bigint;
}

/** A convex function of two pieces is least at an end, or where they meet. */
function leastOf({ due, rise, fall, first, last }: Term): bigint {
  const corner = max(first, min(last, due));
  return [first, last, corner].map((end) => rise * max(0n, end - due) - fall * end).reduce(min);
}

/** The completions at which a term is at most `most`. It is the larger of two lines, and neither may pass that. */
function completionsUpTo(
  { due, rise, fall, first, last }: Term,
  most: bigint,
): { first: bigint; last: bigint } {
  const lines = [
    { slope: -fall, bound: most },
    { slope: rise - fall, bound: most + rise * due },
  ];
  for (const { slope, bound } of lines) {
    if (slope > 0n) last = min(last, floorDiv(bound, slope));
    if (slope < 0n) first = max(first, -floorDiv(bound, -slope));
  }
  return { first, last };
}

/**
 * With λ the pace's weight per unit of time, the cost is λ·Σ p·C plus a term for each job: its own cost less λ·p·C.
 * The first part is least where the machines have equal loads and never wait, in any order. Each term has a least
 * value too. The limit less all these is the slack, and no term can exceed its least value by more than the slack.
 */
export function byWeightedSum(
  { jobs, machines, shop }: ScaledJobs,
  hard: readonly TimeWindow[],
  dueOf: (job: ScaledJob) => bigint | undefined,
  limit: bigint,
  pace?: number,
): TimeWindow[] {
  // λ is paceWeight / paceTime. Terms are multiplied by paceTime, and the slack by 2·k·paceTime, to stay whole.
  const paceWeight = pace === undefined ? 0n : jobs[pace].weight;
  const paceTime = pace === undefined ? 1n : jobs[pace].base;
  const k = BigInt(shop ? 1 : machines);
  const terms = jobs.map((job, j): Term => {
    const due = dueOf(job);
    return {
      due: due ?? 0n,
      rise: due === undefined ? 0n : paceTime * job.weight,
      fall: paceWeight * job.base,
      first: hard[j].earliestStart + lengthOf(job),
      last: hard[j].latestEnd,
    };
  });
  const leastTerms = terms.map(leastOf);

  const start = jobs.map((job) => job.release).reduce(min);
  const work = sumOverJobs(jobs, lengthOf);
  const squares = sumOverJobs(jobs, ({ base }) => base * base);
  const leastFirstPart = paceWeight * (k * (2n * start * work + squares) + work * work);
  const slack = 2n * k * (paceTime * limit - sumOverJobs(jobs, (_, j) => leastTerms[j])) - leastFirstPart;
  if (slack < 0n) return hard.map(({ earliestStart }) => ({ earliestStart, latestEnd: earliestStart - 1n }));

  let end: bigint | undefined;
  if (paceWeight > 0n && k === 1n) {
    // Any idle time delays the last job.
    const shortest = jobs.map((job) => job.base).reduce(min);
    end = start + work + slack / (2n * paceWeight * shortest);
  } else if (paceWeight > 0n && jobs.every((job) => job.release === start)) {
    // A machine with the load L adds (k·L - work)² / (k - 1) to k times the sum of the squared loads.
    end = start + (work + floorRoot((slack * (k - 1n)) / paceWeight, 2n)) / k;
  }
  return terms.map((term, j) => {
    const { first, last } = completionsUpTo(term, leastTerms[j] + slack / (2n * k));
    return { earliestStart: first - lengthOf(jobs[j]), latestEnd: min(last, end ?? last) };
  });
}
