import { floorDiv, max, min } from '../../core/exact/integers.js';
import type { Rational } from '../../core/exact/rational.js';
import { measureOf, unitOf } from '../../model/scheduling/cost.js';
import type { JobSet } from '../../model/scheduling/jobs.js';
import { OBJECTIVE_RULES } from '../../model/scheduling/objectives.js';
import { type Curve, endOf, type ScaledJob } from '../../model/scheduling/scaled.js';
import { scaled } from '../../model/scheduling/validate.js';
import type { IndexedRun } from '../../model/scheduling/timeline.js';

/** Past so many operations no schedule is looked at. Work counts tries, not time, so no verdict depends on the machine. */
const SMALL = { operations: 24, work: 6_000 };
const WORK_PER_SCHEDULE = 30;

/** One job on its way through a schedule. */
interface Copy {
  readonly job: number;
  readonly copy: number;
  readonly kind: ScaledJob;
  /** For each operation: its machine where that is fixed, and a time that it cannot beat. */
  readonly steps: readonly { readonly machine: number; readonly least: bigint }[];
  /** An earlier job that nothing tells from this one. It starts first. */
  readonly twin?: Copy;
  /** The operations still to run. A job outside a shop has the one operation 0. */
  left: readonly number[];
  ready: bigint;
}

/**
 * Walks through the schedules that meet the threshold until `accept` refuses one. The solvers cannot do this: they
 * drop every schedule that another is as good as. Jobs with one `label` must be alike in all that `accept` sees.
 */
export function everySchedule(
  jobSet: JobSet & { readonly threshold: Rational },
  label: (job: number) => string,
  accept: (runs: readonly IndexedRun[]) => boolean,
  most: typeof SMALL = SMALL,
): 'accepted' | 'refused' | 'too-many' {
  const { low, high: model } = scaled(jobSet);
  const size = model.jobs.reduce((sum, { count, operations }) => sum + count * (operations?.length ?? 1), 0);
  if (Math.max(size, model.machines) > most.operations) return 'too-many';
  const { measure, combine } = OBJECTIVE_RULES[jobSet.objective];
  const { numerator, denominator } = jobSet.threshold;
  const limit = floorDiv(numerator * unitOf(model, jobSet.objective), denominator);
  const copies = copiesOf(model.jobs, label);
  const free = new Array<bigint>(model.machines).fill(0n);
  const done = new Array<number>(model.machines).fill(0);
  const runs: IndexedRun[] = [];
  let work = 0;
  let refused = false;

  /** What a job adds to a sum if it completes at `end`, or undefined if that alone rules the schedule out. */
  const charge = ({ kind }: Copy, end: bigint): bigint | undefined => {
    const cost = measureOf(measure, kind, end);
    if (kind.deadline !== undefined && end > kind.deadline) return undefined;
    if (combine === 'sum') return kind.weight * (cost ?? 0n);
    return cost !== undefined && cost > limit ? undefined : 0n;
  };

  /** Nothing that is left starts before `now`, and no objective falls when an end rises. */
  const isHopeless = (now: bigint, cost: bigint): boolean => {
    const earliest = model.shop ? now : max(now, free.reduce(min));
    const ends = free.map((time) => max(now, time));
    const spread = !model.shop && model.machines > 1;
    for (const copy of copies) {
      if (copy.left.length === 0) continue;
      let end = max(earliest, copy.ready);
      for (const k of copy.left) {
        const { machine, least } = copy.steps[k];
        end += least;
        ends[machine] += least;
      }
      const least = charge(copy, end);
      if (least === undefined) return true;
      cost += least;
    }
    if (combine === 'sum' && cost > limit) return true;
    // Some job is the last on each machine that has work left.
    return (
      !spread &&
      ends.some((end, machine) => {
        const there = copies.filter(({ left, steps }) => left.some((k) => steps[k].machine === machine));
        return there.length > 0 && there.every((copy) => charge(copy, end) === undefined);
      })
    );
  };

  /** Each schedule comes once: in the order of its starts, and of its machines where starts are equal. */
  const extend = (now: bigint, cost: bigint, last?: { copy: Copy; machine: number }): void => {
    if (isHopeless(now, cost)) return;
    if (runs.length === size) {
      work += WORK_PER_SCHEDULE;
      refused = !accept(runs);
      return;
    }
    for (const copy of copies) {
      const { job, kind, twin, left, ready } = copy;
      if (twin && twin.left.length === copy.steps.length) continue;
      for (const k of model.shop === 'open' ? left : left.slice(0, 1)) {
        const step = kind.operations?.[k];
        // Identical machines come into use in order.
        const choices = step ? [step.machine] : [...done.keys()].filter((i) => i === 0 || done[i - 1] > 0);
        for (const machine of choices) {
          if (refused || ++work > most.work) return;
          const before = free[machine];
          const start = max(before, ready);
          if (start < now || (start === now && last && machine < last.machine && copy !== last.copy))
            continue;
          const end = endOf(step ?? kind, start, done[machine]);
          const added = left.length === 1 ? charge(copy, end) : 0n;
          if (added === undefined) continue;
          runs.push(step ? { job, count: 1, operation: k, copy: copy.copy } : { job, count: 1, machine });
          [free[machine], copy.ready, copy.left] = [end, end, left.filter((other) => other !== k)];
          done[machine]++;
          extend(start, cost + added, { copy, machine });
          done[machine]--;
          [free[machine], copy.ready, copy.left] = [before, ready, left];
          runs.pop();
        }
      }
    }
  };

  extend(0n, 0n);
  // Rounded up, irrational times may hide a schedule that meets the threshold.
  return refused ? 'refused' : work > most.work || low !== model ? 'too-many' : 'accepted';
}

const leastTime = ({ base, slope, table, timed }: Curve): bigint =>
  table || timed || slope < 0n ? 0n : base + slope;

function copiesOf(kinds: readonly ScaledJob[], label: (job: number) => string): Copy[] {
  const latest = new Map<string, Copy>();
  return kinds.flatMap((kind, job) =>
    Array.from({ length: kind.count }, (_, copy) => {
      const steps = (kind.operations ?? [{ ...kind, machine: 0 }]).map((step) => ({
        machine: step.machine,
        least: leastTime(step),
      }));
      const left = [...steps.keys()];
      const made: Copy = { job, copy, kind, steps, twin: latest.get(label(job)), left, ready: kind.release };
      latest.set(label(job), made);
      return made;
    }),
  );
}
