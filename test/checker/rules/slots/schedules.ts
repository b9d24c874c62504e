import { openSlots, slotProblemOf } from '../../../../proofs-check/checker/rules/slots/bulk.js';
import { pose } from '../../../../proofs-check/checker/pose.js';
import { choices, noSpend, permutations, scaledJobs, upTo } from '../enumeration.js';

const ascends = (list) => list.every((entry, k) => k === 0 || list[k - 1] <= entry);
const timeAt = ({ p, slope }, position) => p + slope * position;

/** Runs the slot jobs in an order, with `bulkBefore[k]` bulk jobs before each. */
function timed(bulk, order, bulkBefore) {
  const sequence = [...bulk];
  order.forEach((job, k) => sequence.splice(bulkBefore[k] + k, 0, job));
  let time = 0;
  const ends = new Map(sequence.map((job, before) => [job, (time += timeAt(job, before + 1))]));
  const excesses = order.map(
    (job, k) => timeAt(job, bulkBefore[k] + k + 1) - timeAt(bulk[0], bulkBefore[k] + k + 1),
  );
  return { order, bulkBefore, ends, excesses };
}

/**
 * A bulk and some slot jobs with linear times of either sign, dated from one schedule with a little more or less
 * time. `schedules` has every order in which the bulk keeps its own, and `ranges` is drawn at random.
 */
export function someSlots({ between, pick, list, shuffled }) {
  const [bulkCount, slotCount] = [between(1, 4), between(1, 3)];
  const n = bulkCount + slotCount;
  const curve = () => {
    const slope = between(-2, 2);
    return { slope, p: between(1, 6) - slope * (slope < 0 ? n : 1) };
  };
  const bulkCurve = curve();
  const bulk = list(bulkCount, () => ({ ...bulkCurve }));
  const slotJobs = list(slotCount, () => {
    const { slope, p } = curve();
    return { slope, p: p === bulkCurve.p ? p + 1 : p };
  });
  const places = () => list(slotCount, () => between(0, bulkCount)).sort();
  const { ends } = timed(bulk, shuffled(slotJobs), places());
  for (const job of slotJobs) job.deadline = ends.get(job) + pick(0, 0, 0, -1, 2, 20);
  for (const k of upTo(0, bulkCount - 1).reverse()) {
    const next = bulk[k + 1]?.deadline;
    bulk[k].deadline =
      next && pick(0, 1) ? next : Math.min(next ?? Infinity, ends.get(bulk[k]) + pick(0, 0, -1, 2));
  }

  const schedules = choices(list(slotCount, () => upTo(0, bulkCount)))
    .filter(ascends)
    .flatMap((bulkBefore) => permutations(slotJobs).map((order) => timed(bulk, order, bulkBefore)));
  const [one, other] = [places(), places()];
  const ranges = {
    low: one.map((entry, k) => Math.min(entry, other[k])),
    high: one.map((entry, k) => Math.max(entry, other[k])),
  };
  const posed = pose(scaledJobs([...bulk, ...slotJobs]), 'lmax', 0n, noSpend);
  const problem = slotProblemOf(posed, 0);
  return { bulk, slotJobs, schedules, ranges, posed, problem, filled: pick(0, between(0, slotCount - 1)) };
}

export const isFeasible = ({ ends }) => [...ends].every(([job, end]) => end <= job.deadline);

export const isWithin = ({ low, high }, { bulkBefore }) =>
  bulkBefore.every((count, k) => low[k] <= count && count <= high[k]);

/** The open slots that a schedule leaves after its first `filled`. */
export function openAfter(bulk, { order, excesses }, filled) {
  const left = order.slice(filled).map(({ p, slope, deadline }) => ({
    count: 1,
    curve: { base: BigInt(p - bulk[0].p), slope: BigInt(slope - bulk[0].slope) },
    deadline: BigInt(deadline),
  }));
  const filledExcess = excesses.slice(0, filled).reduce((total, excess) => total + BigInt(excess), 0n);
  return openSlots([left], filled, filledExcess);
}
