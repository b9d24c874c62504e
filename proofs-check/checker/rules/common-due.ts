import { ascending, max, min } from '../../../src/core/exact/integers.js';
import { jobCount } from '../../../src/model/scheduling/jobs.js';
import { chainsOf } from '../chains.js';
import { isOneMachine, type Problem } from '../problem.js';
import { need } from '../rejection.js';

/** Keeps a forged proof from overflowing a map. */
const MOST_ENDINGS = 16_000_000;

/**
 * Rule "common-due". Without idle time, a schedule ends in jobs that start at the due date or later, best in Smith's
 * order. What is over between the date and their start belongs to one job. No such ending is cheap enough.
 */
export function checkCommonDue(problem: Problem): void {
  const { cost, timed, positional } = problem;
  need(
    cost && cost.measure !== 'late' && isOneMachine(problem) && !timed && !positional,
    '"common-due" needs tardiness, one machine and constant times',
  );
  // Release dates, deadlines and jobs without a weight are left out, which can only help a schedule.
  const jobs = chainsOf(problem)
    .map((chain) => ({ ...chain[0], time: chain[0].curve.base, count: BigInt(jobCount(chain)) }))
    .filter(({ weight }) => weight > 0n)
    .sort((a, b) => ascending(a.weight * b.time, b.weight * a.time));
  const total = jobs.reduce((sum, { time, count }) => sum + time * count, 0n);
  need(
    jobs.every(({ due }) => due === jobs[0].due && 0n <= due && due < total),
    '"common-due" needs one due date, within the schedule',
  );
  const longest = jobs.map(({ time }) => time).reduce(max);

  type Job = (typeof jobs)[number];

  /** By how long after the due date an ending starts, its least cost. It leaves out one copy of `spanning`. */
  const endingsFor = (spanning?: Job): Map<bigint, bigint> => {
    let endings = new Map([[total - jobs[0].due, 0n]]);
    let left = total;
    for (const job of jobs) {
      const { time, weight } = job;
      const count = job === spanning ? job.count - 1n : job.count;
      left -= time * job.count;
      const longer = new Map<bigint, bigint>();
      for (const [over, paid] of endings) {
        const fewest = max(0n, (over - left - longest + time - 1n) / time);
        for (let taken = fewest; taken <= count && taken * time <= over; taken++) {
          problem.spend(10);
          const start = over - taken * time;
          const sum = paid + weight * (taken * start + (time * taken * (taken + 1n)) / 2n);
          if (sum > cost.limit) break;
          need(
            longer.set(start, min(sum, longer.get(start) ?? sum)).size <= MOST_ENDINGS,
            'there are too many endings',
          );
        }
      }
      endings = longer;
    }
    return endings;
  };
  const canSpan = ({ time, weight }: Job, endings: Map<bigint, bigint>): boolean =>
    [...endings].some(([over, paid]) => over <= time && paid + weight * over <= cost.limit);
  const all = endingsFor();
  need(
    !jobs.some((job) => canSpan(job, all) && canSpan(job, endingsFor(job))),
    'some ending is cheap enough',
  );
}
