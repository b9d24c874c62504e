import TinyQueue from 'tinyqueue';
import { type Budget, Stopped } from '../../../core/budget.js';
import type { Proof, WindowStep } from '../../../model/scheduling/certificate.js';
import type { Problem, Turn } from '../problem.js';
import { tighten } from './edge-finding.js';
import { DisjunctiveGraph } from './graph.js';

/** A longer log would not fit in memory, nor its certificate in a file. The search goes on without it. */
const MOST_STEPS = 2_000_000;

/** Two cases that cover every schedule. Each narrows the windows, and is false where one becomes too short. */
interface Branch {
  readonly step: WindowStep;
  readonly cases: readonly [() => boolean, () => boolean];
}

/** The operations in the order of a schedule that keeps every window, or else a way to go on. */
type Choice = { readonly order: readonly number[] } | Branch;

/**
 * Depth-first search over the windows of operations, for deadlines and constant times on one machine or in a shop. Its
 * log is the proof. Each call of the result goes on for so many nodes. Undefined where it does not apply.
 */
export function windowSearch(problem: Problem, budget: Budget): Turn | undefined {
  const graph = DisjunctiveGraph.of(problem);
  if (!graph) return undefined;
  const steps: WindowStep[] = [];
  const pending = [{ mark: graph.mark(), enter: () => graph.open() }];
  const failures = graph.times.map(() => 1);
  let logged = true;
  const proof = (): Proof => {
    if (!logged) throw new Stopped('memory');
    return { rule: 'windows', steps };
  };
  let lastPair: readonly number[] = [];
  return (nodes) => {
    for (; pending.length > 0; nodes--) {
      if (nodes <= 0) return undefined;
      budget.spend(graph.times.length);
      logged &&= steps.length <= MOST_STEPS;
      if (!logged) steps.length = 0;
      const { mark, enter } = pending.pop()!;
      graph.undo(mark);
      const fits = enter();
      if (!fits) steps.push(['empty']);
      if (!fits || !tighten(graph, steps, budget)) {
        for (const operation of lastPair) failures[operation]++;
        continue;
      }
      const choice = problem.shop ? tightestPair(graph, failures, budget) : carlier(graph);
      if ('order' in choice) return { answer: 'yes', runs: choice.order.map((k) => graph.runs[k]) };
      steps.push(choice.step);
      if (choice.step[0] === 'order') lastPair = [choice.step[2], choice.step[3]];
      for (const enter of choice.cases.toReversed()) pending.push({ mark: graph.mark(), enter });
    }
    return { answer: 'no', proof };
  };
}

/**
 * Carlier's branching. Whenever the machine is free, run the released job that is due first. If a job is then late, some
 * job that is due later has held up those between them, and it must run before them all or after them all.
 */
function carlier(graph: DisjunctiveGraph): Choice {
  const { times } = graph;
  const [releases, tails] = graph.heads;
  const { order, latest } = schrage(graph);
  if (latest === undefined) return { order };

  // The windows have the capacity for every set of jobs, so that other job comes after the last idle time.
  const to = 0 - tails[order[latest]];
  let from = Infinity;
  let work = 0;
  let position = latest;
  while (-tails[order[position]] <= to) {
    from = Math.min(from, releases[order[position]]);
    work += times[order[position]];
    position--;
  }
  const job = order[position];
  return {
    step: ['outside', 0, from, to, job],
    cases: [() => graph.raise(0, job, from + work), () => graph.raise(1, job, work - to)],
  };
}

/** Schrage's schedule, and the position of the job that passes its window by the most, if one does. */
function schrage({ times, heads: [releases, tails] }: DisjunctiveGraph): {
  order: number[];
  latest?: number;
} {
  const waiting = [...times.keys()].sort((a, b) => releases[b] - releases[a]);
  const ready = new TinyQueue<number>([], (a, b) => tails[b] - tails[a] || times[b] - times[a]);
  const order: number[] = [];
  let time = 0;
  let worstLateness = 0;
  let latest: number | undefined;
  while (order.length < times.length) {
    if (ready.length === 0) time = Math.max(time, releases[waiting.at(-1)!]);
    while (waiting.length > 0 && releases[waiting.at(-1)!] <= time) ready.push(waiting.pop()!);
    const job = ready.pop()!;
    time += times[job];
    if (time + tails[job] > worstLateness) {
      worstLateness = time + tails[job];
      latest = order.length;
    }
    order.push(job);
  }
  return { order, latest };
}

/**
 * Of the pairs that overlap at their earliest starts, the one with the least slack, the more so where its operations
 * have often failed. No order is known between such a pair, so neither case closes a cycle.
 */
function tightestPair(graph: DisjunctiveGraph, failures: readonly number[], budget: Budget): Choice {
  const { times } = graph;
  const [starts, tails] = graph.heads;
  const slack = (a: number, b: number): number => -tails[b] - starts[a] - times[a] - times[b];
  let best: [resource: number, before: number, after: number] | undefined;
  let least = Infinity;
  graph.resources.forEach((members, resource) => {
    for (const a of members) {
      budget.spend(members.length / 8);
      for (const b of members) {
        if (a >= b || starts[a] >= starts[b] + times[b] || starts[b] >= starts[a] + times[a]) continue;
        const [ahead, behind] = [slack(a, b), slack(b, a)];
        const score =
          Math.sqrt(Math.max(0, ahead + 1) * Math.max(0, behind + 1)) / (failures[a] + failures[b]);
        if (score < least) [least, best] = [score, ahead >= behind ? [resource, a, b] : [resource, b, a]];
      }
    }
  });
  if (!best)
    return {
      order: [...times.keys()].sort(
        (a, b) => starts[a] - starts[b] || Math.sign(times[a]) - Math.sign(times[b]),
      ),
    };
  const [, a, b] = best;
  return { step: ['order', ...best], cases: [() => graph.order(a, b), () => graph.order(b, a)] };
}
