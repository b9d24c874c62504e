import { larger, Rational, smaller } from '../../core/exact/rational.js';
import type { Job } from '../../model/scheduling/jobs.js';
import { evaluateSchedule } from '../../model/scheduling/schedule.js';
import { ascending, sumOf } from '../../model/sources/sizes.js';
import { whyNotBlocks } from '../../prove/paper/blocks.js';
import { asGiven, groupsOf, scheduleOf } from './arrangement.js';
import { readsInBlocks, type Subject } from './subject.js';

/**
 * What the argument of Rudek (2012) needs of a gadget, read off its jobs and never off its name: m equal groups of
 * enforcers, each followed by three jobs that take `base + (slope + x)·v` and share a due date.
 */
export interface BlockGadget {
  readonly enforcers: readonly Job[];
  readonly base: Rational;
  readonly slope: Rational;
  readonly due: Rational;
  /** Positions per block: the paper's N + 3. */
  readonly step: number;
}

export interface RunningSum {
  readonly sizes: readonly number[];
  readonly excess: number;
  /** The sum of i·λ_i over the blocks so far. */
  readonly running: bigint;
  /** The job whose deadline follows the triple. */
  readonly job: string;
  readonly slack: Rational;
  /** slack + step·running. */
  readonly spare: Rational;
}

export function blockGadgetOf(subject: Subject): BlockGadget | undefined {
  const { jobs, origins, instance } = subject.forward;
  if (!readsInBlocks(subject.forward)) return undefined;
  const kindOf = new Map(jobs.jobs.map(({ id }, kind) => [id, kind]));
  const kinds = scheduleOf(subject, asGiven(subject)).map(({ id }) => kindOf.get(id)!);
  if (whyNotBlocks(subject.forward, kinds)) return undefined;
  const runs = kinds.map((kind) => ({ job: jobs.jobs[kind], item: origins[kind].item }));
  const enforcers = runs.filter((_, k) => k % 4 === 0).map(({ job }) => job);
  const items = runs.flatMap(({ job, item }) =>
    item === undefined ? [] : [{ ...job, slope: job.slope.sub(Rational.from(instance.sizes[item])) }],
  );
  const alike = (all: readonly Job[]): boolean =>
    all.every(
      ({ count, base, slope }) =>
        count === all[0].count && base.equals(all[0].base) && slope.equals(all[0].slope),
    );
  const [{ base, slope, due }] = items;
  if (!alike(enforcers) || !alike(items) || items.some((job) => !job.due!.equals(due!))) return undefined;
  return { enforcers, base, slope, due: due!, step: enforcers[0].count + 3 };
}

/** The running sum beside the measured slack, for the sizes in this order and in blocks. */
export function runningSumsOf(
  subject: Subject,
  { step }: BlockGadget,
  order: readonly number[],
): RunningSum[] {
  const { jobs, instance } = subject.forward;
  const { runs } = evaluateSchedule(jobs, scheduleOf(subject, { order }));
  let running = 0n;
  return groupsOf(subject, { order }).map((triple, k) => {
    const sizes = triple.map((item) => instance.sizes[item]);
    const excess = sumOf(sizes) - instance.bound;
    running += BigInt(k + 1) * BigInt(excess);
    const { id, lateness } = runs[4 * k + 4] ?? runs[4 * k + 3];
    const slack = jobs.threshold.sub(lateness!);
    return { sizes, excess, running, job: id, slack, spare: slack.add(Rational.of(BigInt(step) * running)) };
  });
}

/** The spare over all deadlines and all orders of the sizes. */
export interface Spare {
  readonly least: Rational;
  readonly most: Rational;
  /** The slack of the first enforcers, which no order changes. */
  readonly opening: Rational;
  /** Whether a deadline is met exactly when its running sum is at most 0, in every order. */
  readonly decisive: boolean;
}

/**
 * Block i ends in position step·i, so its sizes x, y, z add step·i·(x + y + z) - 2x - y to the time. The spare after
 * k blocks is therefore a constant plus the sum of 2x + y, and the rearrangement inequality gives its extremes.
 */
export function spareOf(subject: Subject, blockGadget: BlockGadget): Spare {
  const { jobs, instance } = subject.forward;
  const { order } = asGiven(subject);
  const totals = (sizes: readonly number[]): number[] => {
    let total = 0;
    return [0, ...sizes.map((size) => (total += size))];
  };
  const small = totals(ascending(instance.sizes));
  const large = totals(instance.sizes.toSorted((a, b) => b - a));
  let own = 0;
  const ends = runningSumsOf(subject, blockGadget, order).flatMap(({ sizes: [x, y], spare }, k) => {
    own += 2 * x + y;
    return [small, large].map((sums) => spare.add(Rational.from(sums[k + 1] + sums[2 * k + 2] - own)));
  });
  const [least, most] = [ends.reduce(smaller), ends.reduce(larger)];
  const opening = jobs.threshold.sub(
    evaluateSchedule(jobs, scheduleOf(subject, { order })).runs[0].lateness!,
  );
  const decisive =
    opening.sign() >= 0 && least.sign() >= 0 && most.compare(Rational.from(blockGadget.step)) < 0;
  return { least, most, opening, decisive };
}
