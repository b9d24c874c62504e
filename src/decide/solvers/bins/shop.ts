import { ascending, max, min } from '../../../core/exact/integers.js';
import type { Shop } from '../../../model/scheduling/jobs.js';
import type { IndexedRun } from '../../../model/scheduling/timeline.js';
import { countWhile, groupBy } from '../lists.js';
import { type ListedOperation, routesOf, slackOf, totalTime } from './operations.js';

/** Operations that run back to back on one machine. */
interface Batch {
  readonly members: readonly ListedOperation[];
  readonly time: bigint;
  start?: bigint;
}

/** When a machine or a job is busy, in order of time. */
class Calendar {
  private readonly busy: { from: bigint; to: bigint }[] = [];

  /** The first start from `start` on at which so much time is free. */
  firstGap(start: bigint, time: bigint): bigint {
    const { busy } = this;
    for (let k = this.endedBy(start); k < busy.length && busy[k].from < start + time; k++) start = busy[k].to;
    return start;
  }

  book(from: bigint, time: bigint): void {
    this.busy.splice(this.endedBy(from), 0, { from, to: from + time });
  }

  private endedBy(time: bigint): number {
    return countWhile(this.busy.length, (k) => this.busy[k].to <= time);
  }
}

/** The first start from `start` on at which both the machine and the job are free for so long. */
function firstCommonGap(machine: Calendar, job: Calendar, start: bigint, time: bigint): bigint {
  for (;;) {
    const onMachine = machine.firstGap(start, time);
    start = job.firstGap(onMachine, time);
    if (start === onMachine) return start;
  }
}

const earliestStartOf = ({ members }: Batch): bigint => members.map((it) => it.earliestStart).reduce(min);

/**
 * A guess at a whole schedule, given the order on one machine in `groups`. The other operations go to the first gap
 * that holds them, those of the jobs with the least slack first. With `together`, the jobs of a group that share a
 * route move as one through every machine. The caller times the result.
 */
export function completeShop(
  operations: readonly ListedOperation[],
  shop: Shop,
  groups: readonly (readonly ListedOperation[])[],
  together: boolean,
): IndexedRun[] | undefined {
  const { routes, batchOf } = batchedRoutes(operations, groups, together);
  const calendars = new Map<number, Calendar>();
  for (const { machine } of operations) if (!calendars.has(machine)) calendars.set(machine, new Calendar());
  const machineOf = (batch: Batch): Calendar => calendars.get(batch.members[0].machine)!;

  let free = 0n;
  for (const batch of new Set(groups.flat().map(({ index }) => batchOf[index]))) {
    batch.start = max(free, earliestStartOf(batch));
    machineOf(batch).book(batch.start, batch.time);
    free = batch.start + batch.time;
  }

  const slackOfRoute = (route: readonly Batch[]): bigint => slackOf(route[0].members[0]);
  for (const route of routes.sort((a, b) => ascending(slackOfRoute(a), slackOfRoute(b)))) {
    const job = new Calendar();
    if (shop === 'open') {
      route.sort((a, b) => ascending(a.members[0].latestEnd, b.members[0].latestEnd));
      for (const { start, time } of route) if (start !== undefined) job.book(start, time);
    }
    let ready = 0n;
    for (const batch of route) {
      if (batch.start === undefined) {
        batch.start = firstCommonGap(machineOf(batch), job, max(ready, earliestStartOf(batch)), batch.time);
        machineOf(batch).book(batch.start, batch.time);
        job.book(batch.start, batch.time);
      }
      if (batch.start < ready) return undefined;
      if (shop === 'job') ready = batch.start + batch.time;
    }
  }
  return inOrderOfStart(routes.flat());
}

function inOrderOfStart(batches: readonly Batch[]): IndexedRun[] {
  const timed: { member: ListedOperation; start: bigint; end: bigint }[] = [];
  for (const batch of batches) {
    let start = batch.start!;
    for (const member of batch.members) {
      const end = start + member.time;
      timed.push({ member, start, end });
      start = end;
    }
  }
  return timed
    .sort((a, b) => ascending(a.start, b.start) || ascending(a.end, b.end) || a.member.index - b.member.index)
    .map(({ member: { job, operation, copy } }) => ({ job, count: 1, operation, copy }));
}

/** A route of batches for each set of jobs that move as one, and each operation's batch by its index. */
function batchedRoutes(
  operations: readonly ListedOperation[],
  groups: readonly (readonly ListedOperation[])[],
  together: boolean,
): { routes: Batch[][]; batchOf: Batch[] } {
  const groupOf = new Map(groups.flatMap((group, g) => group.map((operation) => [operation, g])));
  const movingAsOne = groupBy(routesOf(operations), (route) => {
    const placed = route.filter((operation) => groupOf.has(operation));
    if (!together || placed.length !== 1) return route[0].index;
    return `${groupOf.get(placed[0])} ${placed[0].operation} ${route.map(({ machine }) => machine)}`;
  });
  const batchOf = new Array<Batch>(operations.length);
  const routes = [...movingAsOne.values()].map((jobs) =>
    jobs[0].map((_, k) => {
      const members = jobs.map((route) => route[k]);
      const batch = { members, time: totalTime(members) };
      for (const { index } of members) batchOf[index] = batch;
      return batch;
    }),
  );
  return { routes, batchOf };
}
