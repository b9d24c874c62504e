import { ascending, max, min } from '../../../src/core/exact/integers.js';
import { isOneMachine, type Problem } from '../problem.js';
import { whole } from '../proof-fields.js';
import { need } from '../rejection.js';

/** These keep a forged proof from filling the memory. */
const MOST_OPERATIONS = 100_000;
const MOST_WINDOWS = 50_000_000;

/** Side 0 reads time forwards. Side 1 reads it backwards, with its sign changed. */
type Side = 0 | 1;

/** The schedules in which operation k runs from heads[0][k] or later to -heads[1][k] or sooner, and before next[0][k]. */
interface Node {
  readonly heads: bigint[][];
  readonly next: (readonly number[])[][];
  /** Some window is shorter than its operation. Anything holds of the schedules that are left, for there are none. */
  empty: boolean;
}

/** Rule "windows": a tree of cases that narrow the windows of operations, whose every leaf has no room. */
export function checkWindows(problem: Problem, steps: unknown): void {
  const { root, times, resources } = operationsOf(problem);
  /** Raises a head, and with it those of the operations that must follow. */
  const raise = (node: Node, side: Side, operation: number, head: bigint): Node => {
    const heads = node.heads[side];
    heads[operation] = max(heads[operation], head);
    for (const queue = [operation]; queue.length > 0 && !node.empty; problem.spend(5)) {
      const k = queue.shift()!;
      const end = heads[k] + times[k];
      node.empty = end > -node.heads[1 - side][k];
      for (const later of node.next[side][k].filter((later) => heads[later] < end)) {
        heads[later] = end;
        queue.push(later);
      }
    }
    return node;
  };
  const ordered = (node: Node, a: number, b: number): Node => {
    node.next[0][a] = [...node.next[0][a], b];
    node.next[1][b] = [...node.next[1][b], a];
    return raise(raise(node, 0, a, node.heads[0][a]), 1, b, node.heads[1][b]);
  };
  /** Operations that exclude each other end no sooner than if they run in the order of their heads. */
  const endOfAll = ({ heads }: Node, side: Side, operations: readonly number[]): bigint => {
    const sorted = operations.toSorted((a, b) => ascending(heads[side][a], heads[side][b]));
    return sorted.reduce((time, k) => max(time, heads[side][k]) + times[k], heads[side][sorted[0]]);
  };

  times.forEach((_, k) => raise(root, 0, k, root.heads[0][k]));
  for (let k = times.length - 1; k >= 0; k--) raise(root, 1, k, root.heads[1][k]);
  const pending = [root];
  need(Array.isArray(steps), 'the steps are missing');
  for (const step of steps) {
    const node = pending.pop();
    need(node, 'there are steps after the end of the proof');
    need(Array.isArray(step), 'a step is not a list');
    const [rule, resource, ...given] = step as unknown[];
    if (rule === 'empty') {
      need(node.empty, 'a node marked "empty" has room');
      continue;
    }
    const members = resources[whole(resource, 0, resources.length - 1, 'the resource of a step')];
    problem.spend(10 * members.length);
    const member = (operation: unknown): number => {
      need(members.includes(operation as number), 'a step names an operation that does not use its resource');
      return operation as number;
    };
    const copy = (): Node => {
      need(4 * pending.length * times.length <= MOST_WINDOWS, 'the cases are nested too deeply');
      problem.spend(times.length / 10);
      return {
        heads: node.heads.map((side) => [...side]),
        next: node.next.map((side) => [...side]),
        empty: node.empty,
      };
    };
    if (rule === 'order') {
      const [a, b] = [member(given[0]), member(given[1])];
      need(a !== b, 'a step orders an operation with itself');
      pending.push(ordered(copy(), b, a), ordered(node, a, b));
      continue;
    }

    const [from, to] = [0, 1].map((k) => BigInt(whole(given[k], -(2 ** 52), 2 ** 52, 'the span of a step')));
    const own = rule === 'full' ? -1 : member(given[2]);
    const inside = members.filter((k) => k !== own && node.heads[0][k] >= from && -node.heads[1][k] <= to);
    const holds = (test: () => boolean): void =>
      need(
        node.empty || (inside.length > 0 && test()),
        `a step marked ${JSON.stringify(rule)} does not follow`,
      );
    const beyond = (changed: Node, side: Side): Node =>
      changed.empty ? changed : raise(changed, side, own, endOfAll(changed, side, inside));
    if (rule === 'full') holds(() => endOfAll(node, 0, inside) > to);
    else if (rule === 'outside') {
      // Between two of the others, the operation would lie within the span too.
      holds(() => inside.reduce((end, k) => end + times[k], from + times[own]) > to);
      pending.push(beyond(copy(), 1), beyond(node, 0));
    } else {
      // Were one of the others the last, all would have ended within the span.
      need(rule === 'last' || rule === 'first', 'a step has an unknown rule');
      const side = rule === 'last' ? 0 : 1;
      holds(() => endOfAll(node, side, [...inside, own]) > (side === 0 ? to : -from));
      pending.push(beyond(node, side));
    }
  }
  need(pending.length === 0, 'the proof is incomplete: a case is not refuted');
}

/** Operations are numbered by job, copy and listed order. The resources are the machines, then an open shop's jobs. */
function operationsOf(problem: Problem): { root: Node; times: bigint[]; resources: number[][] } {
  const { jobs: tasks, shop, cost, timed, positional } = problem;
  need(
    !cost && !timed && !positional && (shop || isOneMachine(problem)),
    '"windows" needs deadlines and constant times, on one machine or in a shop',
  );
  whole(
    tasks.reduce((sum, task) => sum + task.count * (task.operations?.length ?? 1), 0),
    1,
    MOST_OPERATIONS,
    'the number of operations',
  );
  const jobs = tasks.flatMap((task) => new Array<typeof task>(task.count).fill(task));
  const operations = jobs.flatMap((task, job) =>
    (task.operations ?? [{ base: task.curve.base, machine: 0 }]).map(({ base, machine }) => ({
      base,
      machine,
      task,
      job,
    })),
  );
  const resources = Array.from(
    { length: problem.machines + (shop === 'open' ? jobs.length : 0) },
    (): number[] => [],
  );
  operations.forEach(({ machine, job }, k) => {
    resources[machine].push(k);
    if (shop === 'open') resources[problem.machines + job].push(k);
  });
  // No operation that starts as early as it can ends after this.
  const end = operations.reduce(
    (time, { base }) => time + base,
    tasks.map((task) => task.release).reduce(max),
  );
  const heads = [
    operations.map(({ task }) => task.release),
    operations.map(({ task }) => -(task.undated ? end : min(task.deadline, end))),
  ];
  const next = [1, -1].map((step) =>
    operations.map(({ job }, k) => (shop === 'job' && operations[k + step]?.job === job ? [k + step] : [])),
  );
  return { root: { heads, next, empty: false }, times: operations.map(({ base }) => base), resources };
}
