/**
 * On one machine, where the sizes are read back three at a time, the schedules need not be visited one by one. An order
 * fails to read back exactly if at some point it has run 3k items whose sizes do not add up to kB. That depends only on
 * which jobs have run by then. So of two beginnings with the same jobs, both failed or both not, it is enough to follow
 * one that ends no later and costs no more: whatever completes the other completes it too, and reads back alike.
 */
import { ascending, max } from '../../core/exact/integers.js';
import type { Gadget } from '../../model/gadget/build.js';
import { endOf, type ScaledJob } from '../../model/scheduling/scaled.js';
import type { IndexedRun } from '../../model/scheduling/timeline.js';
import {
  leastTime,
  passes,
  SMALL,
  type SmallQuestion,
  smallQuestion,
  type WalkLimits,
  type WalkOutcome,
} from './small-question.js';

/** As `everySchedule`, for that case. `refuse` is given an order that meets the threshold and does not read back. */
export function everyOrder(
  gadget: Gadget,
  label: (job: number) => unknown,
  refuse: (runs: readonly IndexedRun[]) => void,
  most: WalkLimits = SMALL,
): WalkOutcome {
  const question = smallQuestion(gadget.jobs, most);
  if (!question) return 'too-many';
  const walk = new OrderWalk(question, groupsOf(gadget, question, label), gadget.instance.bound, most.work);
  if (walk.findsFailure()) {
    refuse(walk.order.map((job) => ({ job, count: 1 })));
    return 'refused';
  }
  return walk.workLeft >= 0 && question.isExact ? 'accepted' : 'too-many';
}

/** Jobs that nothing tells apart. They run in their listed order. */
interface Alike {
  /** The index of each one's kind. */
  readonly jobs: readonly number[];
  readonly kind: ScaledJob;
  readonly deadline?: bigint;
  /** The size that each stands for, if any. */
  readonly size?: number;
  /** What one more of them adds to the number that names a set of jobs. */
  readonly place: number;
  /** By how many have run: a time that the others cannot beat. */
  readonly workAfter: readonly bigint[];
  done: number;
}

/** The beginning of an order. */
interface Prefix {
  /** Names the set of its jobs. It is even, and below 2^25. */
  readonly set: number;
  readonly end: bigint;
  readonly cost: bigint;
  /** Of its last, unfinished triple: how many items it has, and the sum of their sizes. */
  readonly items: number;
  readonly total: number;
  /** Whether one of its triples does not add up to B. */
  readonly failed: boolean;
}

class OrderWalk {
  /** The kinds of the current prefix. */
  readonly order: number[] = [];
  /** By set, plus 1 if failed: a prefix that has been followed. */
  private readonly followed = new Map<number, Prefix>();
  private readonly byDeadline: readonly Alike[];

  constructor(
    private readonly question: SmallQuestion,
    private readonly groups: readonly Alike[],
    private readonly bound: number,
    public workLeft: number,
  ) {
    const dated = groups.filter(({ deadline }) => deadline !== undefined);
    this.byDeadline = dated.sort((a, b) => ascending(a.deadline!, b.deadline!));
  }

  /** If it finds one, `order` is left holding it. */
  findsFailure(prefix: Prefix = { set: 0, end: 0n, cost: 0n, items: 0, total: 0, failed: false }): boolean {
    if (this.isHopeless(prefix)) return false;
    if (this.order.length === this.question.operations) return prefix.failed;
    for (const group of this.groups) {
      if (group.done === group.jobs.length) continue;
      if (--this.workLeft < 0) return false;
      const next = this.extended(prefix, group);
      if (passes(next.end, group.deadline) || !this.isWorthFollowing(next)) continue;
      this.order.push(group.jobs[group.done++]);
      if (this.findsFailure(next)) return true;
      group.done--;
      this.order.pop();
    }
    return false;
  }

  private extended(prefix: Prefix, { kind, size, place }: Alike): Prefix {
    const { sum } = this.question;
    const end = endOf(kind, max(prefix.end, kind.release), this.order.length);
    const items = size === undefined ? prefix.items : prefix.items + 1;
    // Three sizes, each below half of B, add up exactly.
    const total = prefix.total + (size ?? 0);
    const closesTriple = items === 3;
    return {
      set: prefix.set + place,
      end,
      cost: sum ? prefix.cost + sum.costOf(kind, end) : 0n,
      items: closesTriple ? 0 : items,
      total: closesTriple ? 0 : total,
      failed: prefix.failed || (closesTriple && total !== this.bound),
    };
  }

  private isWorthFollowing(prefix: Prefix): boolean {
    const key = prefix.set + Number(prefix.failed);
    const rival = this.followed.get(key);
    if (rival && rival.end <= prefix.end && rival.cost <= prefix.cost) return false;
    this.followed.set(key, prefix);
    return true;
  }

  /** The jobs that are left cannot keep their deadlines even in the order of those, or cost too much however early. */
  private isHopeless({ end, cost }: Prefix): boolean {
    let time = end;
    for (const { deadline, jobs, workAfter, done } of this.byDeadline) {
      if (done === jobs.length) continue;
      time += workAfter[done];
      if (time > deadline!) return true;
    }
    const { sum } = this.question;
    if (!sum) return false;
    let leastCost = cost;
    for (const { kind, jobs, done } of this.groups)
      leastCost += BigInt(jobs.length - done) * sum.costOf(kind, max(end, kind.release) + leastTime(kind));
    return leastCost > sum.limit;
  }
}

function groupsOf(
  { origins, instance }: Gadget,
  { model, deadlines }: SmallQuestion,
  label: (job: number) => unknown,
): Alike[] {
  const byLabel = new Map<unknown, number[]>();
  model.jobs.forEach(({ count }, job) => {
    const name = label(job);
    byLabel.set(name, [...(byLabel.get(name) ?? []), ...new Array<number>(count).fill(job)]);
  });
  let nextPlace = 2;
  return [...byLabel.values()].map((jobs) => {
    const [first] = jobs;
    const kind = model.jobs[first];
    const { item } = origins[first];
    const place = nextPlace;
    nextPlace *= jobs.length + 1;
    return {
      jobs,
      kind,
      deadline: deadlines[first],
      size: item === undefined ? undefined : instance.sizes[item],
      place,
      workAfter: jobs.map((_, done) => BigInt(jobs.length - done) * leastTime(kind)),
      done: 0,
    };
  });
}
