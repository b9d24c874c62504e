import type { FrameGadget, Job } from '../gadget/frame.js';
import { atMost, type Fact, holdsAt, type Point } from '../linear/fact.js';
import { Linear } from '../linear/form.js';
import { REST_SIZE } from './merge.js';
import type { Turn } from './order.js';

export interface Slot extends Turn {
  readonly start: Linear;
  readonly end: Linear;
}

/** Start times for the frame and the two merged jobs. They are a schedule wherever its three lists of facts hold. */
export interface Timetable {
  readonly jobs: readonly Job[];
  /** In the order of dispatch. A rest without items has none. */
  readonly slots: readonly Slot[];
  /** The jobs that may be late. */
  readonly late: readonly number[];
  /** That no time, weight or start is negative. A report leaves these out. */
  readonly signs: readonly Fact[];
  /** That each operation has waited for its machine, its job and its release date. */
  readonly waits: readonly Fact[];
  /** That the dates and the threshold are kept. */
  readonly dates: readonly Fact[];
}

/** Times an order. Each operation waits for whatever holds it up longest at the point. */
export function timetableOf(
  gadget: FrameGadget,
  jobs: readonly Job[],
  order: readonly Turn[],
  point: Point,
): Timetable {
  const slots: Slot[] = [];
  const signs: Fact[] = [];
  const waits: Fact[] = [];
  for (const turn of order) {
    const { name, release, operations } = jobs[turn.job];
    const { time } = operations[turn.operation];
    const own = slots.findLast(({ job }) => job === turn.job);
    const other = slots.findLast(({ machine }) => machine === turn.machine);
    const earliest = [
      ...(other ? [{ time: other.end, why: `M${turn.machine} is free when ${name} starts on it` }] : []),
      own
        ? { time: own.end, why: `${name} has left M${own.machine} when it starts on M${turn.machine}` }
        : { time: release, why: `${name} is released when it starts` },
    ];
    const times = [...earliest.map((bound) => bound.time), Linear.ZERO];
    const start = times.reduce((latest, next) =>
      next.at(point).compare(latest.at(point)) > 0 ? next : latest,
    );
    signs.push(atMost(Linear.ZERO, start, `${name} does not start before 0`));
    signs.push(atMost(Linear.ZERO, time, `no time of ${name} is negative`));
    for (const bound of earliest) if (!bound.time.isZero()) waits.push(atMost(bound.time, start, bound.why));
    slots.push({ ...turn, start, end: start.plus(time) });
  }

  const late: number[] = [];
  const dates: Fact[] = [];
  jobs.forEach(({ name, limits, due }, k) => {
    const end = slots.findLast(({ job }) => job === k)?.end;
    if (!end) {
      dates.push(atMost(REST_SIZE, Linear.ZERO, 'all the sizes are chosen'));
      return;
    }
    dates.push(...limits.map(({ date, words }) => atMost(end, date, `${name} ends by ${words}`)));
    const onTime = due && atMost(end, due, `${name} is on time`);
    if (onTime && holdsAt(onTime, point)) dates.push(onTime);
    else if (onTime) late.push(k);
  });
  if (gadget.budget) {
    const weight = Linear.sum(late.map((k) => jobs[k].weight));
    dates.push(atMost(weight, gadget.budget, 'the weight of the late jobs is within the threshold'));
  }
  return { jobs, slots, late, signs, waits, dates };
}
