import { ascending, max, min } from '../../../core/exact/integers.js';
import type { Shop } from '../../../model/scheduling/jobs.js';
import type { IndexedRun } from '../../../model/scheduling/timeline.js';
import { countWhile, groupBy } from '../lists.js';
import { routesOf, slackOf, type Step } from './operations.js';

/** Steps that run back to back on one machine. */
interface Block {
  readonly steps: readonly Step[];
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

/**
 * A guess at a whole schedule, given the order on one machine in `groups`. The other operations go to the first gap
 * that holds them, those of the most rigid jobs first. With `together`, the jobs of a group that share a route move as
 * one through every machine. The caller times the result.
 */
export function completeShop(
  steps: readonly Step[],
  shop: Shop,
  groups: readonly (readonly Step[])[],
  together: boolean,
): IndexedRun[] | undefined {
  const { convoys, blockOf } = convoysOf(steps, groups, together);
  const machines = new Map([...new Set(steps.map(({ machine }) => machine))].map((k) => [k, new Calendar()]));
  const earliest = (block: Block): bigint => block.steps.map(({ early }) => early).reduce(min);
  const book = (block: Block, start: bigint): void =>
    machines.get(block.steps[0].machine)!.book((block.start = start), block.time);

  let free = 0n;
  for (const block of new Set(groups.flat().map((step) => blockOf[step.index]))) {
    book(block, max(free, earliest(block)));
    free = block.start! + block.time;
  }
  const play = (blocks: readonly Block[]): bigint => slackOf(blocks[0].steps[0]);
  for (const blocks of convoys.sort((a, b) => ascending(play(a), play(b)))) {
    const own = new Calendar();
    if (shop === 'open') {
      blocks.sort((a, b) => ascending(a.steps[0].late, b.steps[0].late));
      for (const { start, time } of blocks) if (start !== undefined) own.book(start, time);
    }
    let ready = 0n;
    for (const block of blocks) {
      if (block.start === undefined) {
        const machine = machines.get(block.steps[0].machine)!;
        let start = max(ready, earliest(block));
        for (let tried; tried !== start;)
          start = own.firstGap((tried = machine.firstGap(start, block.time)), block.time);
        book(block, start);
        own.book(start, block.time);
      }
      if (block.start! < ready) return undefined;
      if (shop === 'job') ready = block.start! + block.time;
    }
  }

  const timed = convoys.flat().flatMap((block) => {
    let end = block.start!;
    return block.steps.map((step) => ({ step, start: end, end: (end += step.time) }));
  });
  return timed
    .sort((a, b) => ascending(a.start, b.start) || ascending(a.end, b.end) || a.step.index - b.step.index)
    .map(({ step: { job, operation, copy } }) => ({ job, count: 1, operation, copy }));
}

/** Jobs that move as one, as a block for each of their operations. */
function convoysOf(
  steps: readonly Step[],
  groups: readonly (readonly Step[])[],
  together: boolean,
): { convoys: Block[][]; blockOf: Block[] } {
  const place = new Map(groups.flatMap((group, g) => group.map((step) => [step, g])));
  const convoys = groupBy(routesOf(steps), (route) => {
    const placed = route.filter((step) => place.has(step));
    if (!together || placed.length !== 1) return route[0].index;
    return `${place.get(placed[0])} ${placed[0].operation} ${route.map(({ machine }) => machine)}`;
  });
  const blockOf = new Array<Block>(steps.length);
  return {
    blockOf,
    convoys: [...convoys.values()].map((routes) =>
      routes[0].map((_, k) => {
        const members = routes.map((route) => route[k]);
        const block = { steps: members, time: members.reduce((sum, { time }) => sum + time, 0n) };
        for (const { index } of members) blockOf[index] = block;
        return block;
      }),
    ),
  };
}
