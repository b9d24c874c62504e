import type { Budget } from '../../../../core/budget.js';
import { larger, Rational, smaller } from '../../../../core/exact/rational.js';
import { decide } from '../../../../decide/solvers/solve.js';
import type { Job as NumericJob, JobSet } from '../../../../model/scheduling/jobs.js';
import { evaluateSchedule } from '../../../../model/scheduling/schedule.js';
import type { FrameGadget, Job } from '../gadget/frame.js';
import type { Point } from '../linear/fact.js';
import { Linear } from '../linear/form.js';

/** One operation in an order of dispatch. The job and the operation count from 0, and the machine from 1. */
export interface Turn {
  readonly job: number;
  readonly operation: number;
  readonly machine: number;
}

/** Looks at the clock that the search may take. Unlike seconds they end it alike on every machine. */
const LOOKS = 1000;

/**
 * An order in which the jobs meet the threshold at one point, found by the scheduling solvers. It is only a guess
 * for other points: the proof takes nothing from it on trust.
 */
export function orderAt(
  gadget: FrameGadget,
  jobs: readonly Job[],
  point: Point,
  budget: Budget,
): Turn[] | undefined {
  const { shop, machines } = gadget;
  const numeric = jobs.map((job, k) => numericJob(job, `${k}`, point, shop !== undefined));
  const jobSet: JobSet = { objective: gadget.budget ? 'late-jobs' : 'cmax', jobs: numeric, machines, shop };
  const limit = gadget.budget?.at(point) ?? horizon(jobs, point);
  const { timeLimit, poll } = budget.rest();
  let looks = LOOKS;
  const decision = decide(jobSet, limit, { timeLimit, poll: () => (--looks < 0 ? 'size' : poll?.()) });
  // The search may have ended because the clock or the user stopped it.
  budget.spend(Infinity);
  if (decision.answer !== 'yes') return undefined;
  return evaluateSchedule(jobSet, decision.schedule).runs.map(({ id, operation = 1, machine = 1 }) => {
    const job = Number(id);
    const own = jobs[job].operations[operation - 1].machines;
    return { job, operation: operation - 1, machine: shop ? own[0] : machine };
  });
}

function numericJob(job: Job, id: string, point: Point, inShop: boolean): NumericJob {
  const deadlines = job.limits.map(({ date }) => date.at(point));
  const operations = job.operations.map(({ machines, time }) => ({
    machine: machines[0],
    base: time.at(point),
    slope: Rational.ZERO,
  }));
  return {
    id,
    count: 1,
    base: inShop ? Rational.ZERO : operations[0].base,
    slope: Rational.ZERO,
    operations: inShop ? operations : undefined,
    release: job.release.at(point),
    due: job.due?.at(point),
    deadline: deadlines.length > 0 ? deadlines.reduce(smaller) : undefined,
    weight: job.weight.at(point),
  };
}

/** A time by which every order has ended, so that only the deadlines ask anything. */
function horizon(jobs: readonly Job[], point: Point): Rational {
  const work = Linear.sum(jobs.flatMap(({ operations }) => operations.map(({ time }) => time)));
  const lastRelease = jobs.map(({ release }) => release.at(point)).reduce(larger, Rational.ZERO);
  return lastRelease.add(work.at(point));
}
