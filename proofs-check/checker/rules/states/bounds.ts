import { ascending, max, min } from '../../../../src/core/exact/integers.js';
import { type Curve, duration, endOf } from '../../../../src/model/scheduling/scaled.js';
import { type Job, type Machine, operationsLeft, type State } from './moves.js';
import { charge } from '../../charge.js';
import type { Problem, PosedJob } from '../../problem.js';

/** Work for one machine of a shop, or for all identical ones. It takes `time` or more, from `head` on, and leaves `tail` to do. */
interface Piece {
  readonly pool: number;
  readonly head: bigint;
  readonly time: bigint;
  readonly tail: bigint;
}

/** Jobs that complete no sooner than `earliest`. */
interface Work {
  readonly task: PosedJob;
  readonly earliest: bigint;
  readonly pieces: readonly Piece[];
}

/** Whether every completion of the state is shown to pass a deadline or the limit on the cost. */
export function exceedsBounds(problem: Problem, state: State, jobs: readonly Job[]): boolean {
  const left = state.machines.map(() => 0);
  if (problem.shop)
    for (const job of jobs) for (const { step } of operationsLeft(job)) left[step.machine] += job.task.count;
  const soonest = state.machines.map(({ free }) => free).reduce(min);
  const works = jobs.map((job) => workOf(problem, state, job, left, soonest));
  const spare = works.reduce(
    (rest, { task, earliest }) => rest - BigInt(task.count) * charge(problem, task, earliest),
    (problem.cost?.limit ?? 0n) - state.cost,
  );
  if (spare < 0n) return true;

  const pools = state.machines
    .slice(0, problem.shop ? undefined : 1)
    .map(() => ({ dated: [] as Dated[], late: new Map<Work, Piece>() }));
  for (const work of works) {
    const { task, earliest, pieces } = work;
    const { weight, due } = task;
    // Beyond its deadline, a job may not end so late that it alone uses up more than the spare cost.
    const dates = task.undated ? [] : [task.deadline];
    if (problem.cost?.measure === 'late' ? weight > spare && earliest <= due : weight > 0n)
      dates.push(max(due, earliest) + spare / weight);
    if (dates.some((date) => date < earliest)) return true;
    for (const piece of pieces) {
      const { pool, head, time, tail } = piece;
      if (dates.length > 0)
        pools[pool].dated.push({ head, time: BigInt(task.count) * time, date: dates.reduce(min) - tail });
      if (problem.cost?.measure !== 'late' && weight > 0n && due <= earliest)
        pools[pool].late.set(work, piece);
    }
  }
  return pools.some(({ dated, late }, k) => {
    const machines = problem.shop ? [state.machines[k]] : state.machines;
    return isOverloaded(dated, machines) || waitsTooLong([...late], BigInt(machines.length), spare);
  });
}

function workOf(
  problem: Problem,
  { machines }: State,
  job: Job,
  left: readonly number[],
  soonest: bigint,
): Work {
  const { shop, positional } = problem;
  const steps = shop
    ? operationsLeft(job).map(({ step }) => ({ curve: step, pool: step.machine }))
    : [{ curve: job.task.curve, pool: 0 }];
  let [earliest, total] = [job.ready, 0n];
  const pieces = steps.map(({ curve, pool }) => {
    const free = shop ? machines[pool].free : soonest;
    const head = max(free, shop === 'open' ? job.ready : earliest);
    const { used } = machines[pool];
    const { timed } = curve;
    // A time in t never ends sooner for a later start. Only a line that does not fall is sure to stay as long.
    const least = !timed
      ? fastest(problem, curve, used, shop ? used + left[pool] : problem.n)
      : positional
        ? 0n
        : endOf(curve, head, 0) - head;
    const time = !timed || (timed.line && timed.line.rate.sign() >= 0) ? least : 0n;
    earliest = max(earliest, head + least);
    total += time;
    return { pool, head, time, upTo: total };
  });
  return {
    task: job.task,
    earliest: max(earliest, job.ready + total),
    pieces: pieces.map(({ pool, head, time, upTo }) => ({
      pool,
      head,
      time,
      tail: shop === 'job' ? total - upTo : 0n,
    })),
  };
}

/** The least time of a curve in the positions after `used`, up to `last`. */
function fastest({ spend }: Problem, curve: Curve, used: number, last: number): bigint {
  let least = min(duration(curve, used, 1), duration(curve, last - 1, 1));
  if (curve.table)
    for (let before = used; before < last; before++) least = min(least, duration(curve, before, 1));
  spend(curve.table ? last - used : 1);
  return least;
}

type Dated = Pick<Piece, 'head' | 'time'> & { readonly date: bigint };

/** The work that is due by some date does not fit between the first of its heads and that date. */
function isOverloaded(dated: Dated[], machines: readonly Machine[]): boolean {
  dated.sort((a, b) => ascending(a.date, b.date) || ascending(b.head, a.head));
  const counts = new Map<bigint, bigint>();
  for (const { free } of machines) counts.set(free, (counts.get(free) ?? 0n) + 1n);
  const alike = [...counts];
  let [work, from] = [0n, dated[0]?.head];
  return dated.some(({ head, time, date }) => {
    work += time;
    from = min(from, head);
    return work > alike.reduce((room, [free, count]) => room + count * max(0n, date - max(free, from)), 0n);
  });
}

/** Jobs that are late already pay for each unit that they wait. On k machines, Σ wC ≥ (Smith's sum + (k − 1)/2 · Σ wp) / k. */
function waitsTooLong(late: [Work, Piece][], k: bigint, spare: bigint): boolean {
  if (late.length === 0) return false;
  late.sort(([a, first], [b, second]) => ascending(first.time * b.task.weight, second.time * a.task.weight));
  const from = late.map(([, { head }]) => head).reduce(min);
  let [before, excess] = [0n, 0n];
  for (const [{ task, earliest }, { time, tail }] of late) {
    const count = BigInt(task.count);
    excess += count * task.weight * (2n * before + (count + k) * time + 2n * k * (from + tail - earliest));
    before += count * time;
  }
  return excess > 2n * k * spare;
}
