import { ascending, floorDiv, max, min } from '../../../core/exact/integers.js';
import { type Curve, duration, endOf } from '../../../model/scheduling/scaled.js';
import { charge, loadsOf, type Task } from '../problem.js';
import { hasRun, type Machine, type Model, type State } from './state.js';

/** Copies of a job that have work left. None completes before `earliest`. */
interface Rest {
  readonly task: Task;
  count: bigint;
  earliest: bigint;
  /** The last completion that the deadline and the cost allow. */
  latest: bigint | undefined;
  readonly pieces: Piece[];
}

/** An operation of theirs. It starts no sooner than `head`, takes at least `time`, and leaves `tail` to do. */
interface Piece {
  readonly job: Rest;
  readonly curve: Curve;
  readonly pool: number;
  head: bigint;
  time: bigint;
  tail: bigint;
  /** The last end that the job's `latest` allows. */
  date: bigint;
  /** The least time in the positions after `used`. */
  fastest: bigint;
  used: number;
}

/** What any completion of a state is held to. */
export interface Outlook {
  /** It costs at least this. */
  readonly cost: bigint;
  /** It has at most this much time to spare before some deadline. */
  readonly slack?: bigint;
}

function restOf(task: Task): Rest {
  const job: Rest = { task, count: 1n, earliest: 0n, latest: undefined, pieces: [] };
  const add = (curve: Curve, pool: number): number =>
    job.pieces.push({ job, curve, pool, head: 0n, time: 0n, tail: 0n, date: 0n, fastest: 0n, used: -1 });
  if (task.operations) for (const step of task.operations) add(step, step.machine);
  else add(task.curve, 0);
  return job;
}

/**
 * Bounds by heads and tails. A pool is one machine of a shop, or all identical machines together. The search spends most
 * of its time here, so the records of the jobs that have not begun are filled in again for each state.
 */
export class Bounds {
  private readonly positions: readonly number[];
  private readonly tables = new Map<Curve, bigint[]>();
  /** By deadline, which leaves little to sort. Each task ends its chain's first `upTo` jobs. */
  private readonly waiting: { chain: number; upTo: number; job: Rest }[];

  constructor(private readonly model: Model) {
    const { n, shop, tasks, machines } = model.problem;
    this.positions = shop ? loadsOf(tasks, machines) : [n];
    this.waiting = model.chains
      .flatMap(({ tasks }, chain) => {
        let upTo = 0;
        return tasks.map((task) => ({ chain, upTo: (upTo += task.count), job: restOf(task) }));
      })
      .sort((a, b) => ascending(a.job.task.deadline, b.job.task.deadline));
  }

  of(state: State): Outlook {
    const { problem } = this.model;
    const { jobs, pools } = this.workLeft(state);
    let { cost } = state;
    if (problem.cost) for (const job of jobs) cost += job.count * charge(problem, job.task, job.earliest);
    const spare = problem.cost && problem.cost.limit - cost;
    if (spare !== undefined && spare < 0n) return { cost };

    for (const job of jobs) {
      const { deadline, undated, due, weight } = job.task;
      job.latest = undated ? undefined : deadline;
      if (weight > 0n && (!problem.cost!.flat || (weight > spare! && job.earliest <= due))) {
        const affordable = max(due, job.earliest) + spare! / weight;
        job.latest = undated ? affordable : min(deadline, affordable);
      }
      if (job.latest !== undefined && job.latest < job.earliest)
        return { cost, slack: job.latest - job.earliest };
    }
    let slack: bigint | undefined;
    let queueing = 0n;
    for (let k = 0; k < pools.length; k++) {
      const machines = problem.shop ? [state.machines[k]] : state.machines;
      const room = leastRoom(pools[k], machines);
      if (room !== undefined) slack = min(slack ?? room, room);
      if (problem.cost?.flat === false) queueing = max(queueing, smithExcess(pools[k], machines.length));
    }
    return { cost: cost + queueing, slack };
  }

  private workLeft({ machines, begun, done }: State): { jobs: Rest[]; pools: Piece[][] } {
    const { shop } = this.model.problem;
    const jobs: Rest[] = [];
    const pools: Piece[][] = this.positions.map(() => []);
    const soonest = { id: 0, free: machines.map(({ free }) => free).reduce(min), used: machines[0].used };
    const add = (job: Rest, ran: bigint, ready: bigint): void => {
      jobs.push(job);
      job.earliest = ready;
      if (!shop) return void pools[0].push(this.place(job.pieces[0], soonest, ready));
      const own = ran === 0n ? job.pieces : job.pieces.filter((_, k) => !hasRun(ran, k));
      let work = 0n;
      for (const piece of own) {
        pools[piece.pool].push(
          this.place(piece, machines[piece.pool], shop === 'job' ? job.earliest : ready),
        );
        work += piece.time;
      }
      job.earliest = max(job.earliest, ready + work);
      if (shop === 'job') for (const piece of own) piece.tail = work -= piece.time;
    };
    for (const { task, ran, ready } of begun) add(restOf(task), ran, ready);
    for (const { chain, upTo, job } of this.waiting) {
      const count = Math.min(job.task.count, upTo - done[chain]);
      if (count <= 0) continue;
      job.count = count === 1 ? 1n : BigInt(count);
      add(job, 0n, job.task.release);
    }
    return { jobs, pools };
  }

  /** Also puts off the job's earliest completion. A time in t may shrink to nothing, but never ends sooner for waiting. */
  private place(piece: Piece, machine: Machine, ready: bigint): Piece {
    const { job, curve } = piece;
    const { timed } = curve;
    piece.head = max(ready, machine.free);
    if (timed) piece.fastest = this.model.positional ? 0n : endOf(curve, piece.head, 0) - piece.head;
    else if (piece.used !== machine.used)
      [piece.fastest, piece.used] = [this.leastTime(curve, machine), machine.used];
    piece.time = !timed || (timed.line && timed.line.rate.sign() >= 0) ? piece.fastest : 0n;
    job.earliest = max(job.earliest, piece.head + piece.fastest);
    return piece;
  }

  /** Over the positions that the machine has left. */
  private leastTime(curve: Curve, { id, used }: Machine): bigint {
    if (!this.model.positional) return curve.base;
    const last = this.positions[id] - 1;
    if (!curve.table) return duration(curve, curve.slope < 0n ? last : used, 1);
    let least = this.tables.get(curve);
    if (!least) {
      least = Array.from({ length: last + 1 }, (_, done) => duration(curve, done, 1));
      for (let done = last - 1; done >= 0; done--) least[done] = min(least[done], least[done + 1]);
      this.tables.set(curve, least);
    }
    return least[used];
  }
}

/** The pieces that must end by d all run before d, and none before the first of their heads. The least room for any d. */
function leastRoom(pieces: readonly Piece[], machines: readonly Machine[]): bigint | undefined {
  const dated: Piece[] = [];
  let sorted = true;
  for (const piece of pieces) {
    const { latest } = piece.job;
    if (latest === undefined) continue;
    piece.date = piece.tail === 0n ? latest : latest - piece.tail;
    sorted &&= dated.length === 0 || byDate(dated[dated.length - 1], piece) <= 0;
    dated.push(piece);
  }
  if (!sorted) dated.sort(byDate);
  // Machines that are free together count as one term, or thousands of them would multiply the work.
  const alike: { free: bigint; count: bigint }[] = [];
  for (const { free } of machines)
    if (alike.at(-1)?.free === free) alike.at(-1)!.count++;
    else alike.push({ free, count: 1n });
  let work = 0n;
  let from = dated[0]?.head;
  let least: bigint | undefined;
  for (const { job, head, time, date } of dated) {
    work += job.count === 1n ? time : job.count * time;
    if (head < from) from = head;
    let room = -work;
    for (const { free, count } of alike) if (free < date) room += count * (date - max(free, from));
    if (least === undefined || room < least) least = room;
  }
  return least;
}

const byDate = (a: Piece, b: Piece): number => ascending(a.date, b.date) || ascending(b.head, a.head);

/**
 * What the jobs that are late already must pay, beyond their earliest completions, for waiting on each other. Smith's
 * order is best on one machine, and Eastman, Even and Isaacs bound several by it. A job counts with its last piece here.
 */
function smithExcess(pieces: readonly Piece[], machines: number): bigint {
  const late = pieces.filter(
    ({ job }, k) => job.task.weight > 0n && job.task.due <= job.earliest && pieces[k + 1]?.job !== job,
  );
  if (late.length === 0) return 0n;
  late.sort((a, b) => ascending(a.time * b.job.task.weight, b.time * a.job.task.weight));
  const from = late.map(({ head }) => head).reduce(min);
  const share = BigInt(machines);
  let [work, doubled, rest] = [0n, 0n, 0n];
  for (const { job, time, tail } of late) {
    const weight = job.count * job.task.weight;
    doubled += weight * (2n * work + time * (job.count + share));
    rest += weight * (from + tail - job.earliest);
    work += job.count * time;
  }
  return rest - floorDiv(-doubled, 2n * share);
}
