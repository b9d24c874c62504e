import type { Budget, StopReason } from '../../core/budget.js';
import type { Gadget } from '../../model/gadget/build.js';
import type { Certificate } from '../../model/scheduling/certificate.js';
import type { Run } from '../../model/scheduling/jobs.js';
import { indexRuns, namedRuns } from '../../model/scheduling/runs.js';
import { scaled } from '../../model/scheduling/validate.js';
import { certificateHeading, decide } from '../solvers/solve.js';
import type { Verification, VerifyOptions } from './verification.js';

export type JobsAnswer = { readonly method: Verification['method'] } & (
  | { readonly answer: 'yes'; readonly schedule: readonly Run[]; readonly certificate?: Certificate }
  | { readonly answer: 'no'; readonly certificate?: Certificate }
  | { readonly answer: 'undecided'; readonly reason: StopReason }
);

/** The source's solution as a schedule that has been timed and meets the threshold. */
export interface LaidOut {
  readonly schedule: readonly Run[];
  /** How long it took to lay it out and time it. */
  readonly seconds: number;
}

/** To name a schedule's runs, read it back and certify it takes about so many times as long as to lay it out. */
const REPORT_TO_LAYOUT = 4;

/**
 * The search decides, and never sees the layout: it is the independent check. But any schedule that meets the threshold
 * proves a YES, so where the search gives no answer the layout stands in.
 */
export function decideJobs(
  { jobs }: Gadget,
  laidOut: LaidOut | undefined,
  budget: Budget,
  { method, certificate, searchOnly }: VerifyOptions,
): JobsAnswer {
  const standIn = searchOnly ? undefined : laidOut;
  const { timeLimit, poll } = budget.rest();
  const reserved = Math.min(timeLimit! / 2, REPORT_TO_LAYOUT * (standIn?.seconds ?? 0));
  const decision = decide(jobs, jobs.threshold, {
    method,
    certificate,
    poll,
    timeLimit: timeLimit! - reserved,
  });
  // Whoever interrupts wants the work to end, not to go on another way.
  if (decision.answer !== 'undecided' || decision.reason === 'interrupted' || !standIn) return decision;

  // A layout leaves machines and operations to their defaults, and a report names them.
  const schedule = namedRuns(jobs, indexRuns(jobs, scaled(jobs).high, standIn.schedule));
  const found = { answer: 'yes', schedule } as const;
  return {
    ...found,
    method: 'layout',
    certificate: certificate
      ? { ...certificateHeading(jobs, jobs.objective, jobs.threshold), ...found }
      : undefined,
  };
}
