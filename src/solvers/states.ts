import { type Budget, Stopped } from '../common/budget.js';
import { ascending, max } from '../exact/integers.js';
import type { StateRule } from '../scheduling/certificate.js';
import { duration } from '../scheduling/scaled.js';
import { type Chain, chainsOf, type Outcome, type Problem, taskAfter, unroll } from './problem.js';

/** Past this many chains one state is too large for any layer to be finished. */
const MOST_CHAINS = 2_000;

/** The start of a schedule. How many jobs of each chain are done fixes the position, so only the earliest finish matters. */
export interface State {
  readonly done: readonly number[];
  readonly missed: number;
  readonly time: bigint;
}

interface Node extends State {
  readonly key: bigint;
  readonly path?: Path;
  slack: bigint;
}

interface Path {
  readonly chain: number;
  readonly before?: Path;
}

/** Makes the search a branch and bound. */
export interface Beam {
  /** Negative only where the state cannot be completed; otherwise, larger is more promising. */
  readonly slack: (state: State, position: number) => bigint;
  /** How many states to keep per position. */
  readonly width: number;
}

/** Dynamic programming over all states, a position at a time. */
export function exhaustive(problem: Problem, budget: Budget): Outcome {
  return searchStates(problem, chainsOf(problem), budget)!;
}

/** Undefined where the beam dropped a state and found no schedule, which decides nothing. */
export function searchStates(
  { n, mayMiss }: Problem,
  chains: readonly Chain[],
  budget: Budget,
  beam?: Beam,
): Outcome | undefined {
  if (chains.length > MOST_CHAINS) throw new Stopped('size');
  // A key is the state in mixed radix: one digit per chain, then the number of missed deadlines.
  const strides = [1n];
  for (const { size } of chains) strides.push(strides[strides.length - 1] * BigInt(size + 1));
  const seen: Record<StateRule, bigint[]> = { branch: [], overload: [] };
  let complete = true;
  let layer: Node[] = [{ key: 0n, done: chains.map(() => 0), missed: 0, time: 0n, slack: 0n }];

  for (let position = 0; position < n && layer.length > 0; position++) {
    if (beam) {
      for (const node of layer) node.slack = beam.slack(node, position);
      for (const { slack, key } of layer) if (slack < 0n) seen.overload.push(key);
      layer = layer.filter(({ slack }) => slack >= 0n);
      if (layer.length > beam.width) {
        complete = false;
        layer = layer
          .sort((a, b) => a.missed - b.missed || ascending(b.slack, a.slack) || ascending(a.time, b.time))
          .slice(0, beam.width);
      }
    }
    const times = chains.map(({ curve }) => duration(curve, position, 1));
    const next = new Map<bigint, Node>();
    for (const node of layer) {
      budget.spend(5 * chains.length);
      budget.hold(seen.branch.push(node.key) / 4 + next.size);
      chains.forEach((chain, c) => {
        if (node.done[c] === chain.size) return;
        const { release, deadline } = taskAfter(chain, node.done[c]);
        const time = max(node.time, release) + times[c];
        const late = time > deadline;
        if (late && node.missed === mayMiss) return;
        const key = node.key + (late ? strides[c] + strides[chains.length] : strides[c]);
        const rival = next.get(key);
        if (rival && rival.time <= time) return;
        const done = rival?.done ?? node.done.with(c, node.done[c] + 1);
        next.set(key, {
          key,
          done,
          missed: node.missed + Number(late),
          time,
          slack: 0n,
          path: { chain: c, before: node.path },
        });
      });
    }
    layer = [...next.values()];
  }

  if (layer.length > 0) {
    const picks = [];
    for (let step = layer[0].path; step; step = step.before) picks.push({ chain: step.chain, count: 1 });
    return { answer: 'yes', runs: unroll(chains, picks.reverse()) };
  }
  if (!complete) return undefined;
  const name = (key: bigint): string => {
    const digits = chains.map(({ size }, c) => (key / strides[c]) % BigInt(size + 1));
    return (mayMiss > 0 ? [...digits, key / strides[chains.length]] : digits).join();
  };
  const entries = (rule: StateRule): [string, StateRule][] =>
    seen[rule].map((key) => {
      budget.spend(chains.length);
      return [name(key), rule];
    });
  return {
    answer: 'no',
    proof: () => ({
      rule: 'states',
      states: Object.fromEntries([...entries('branch'), ...entries('overload')]),
    }),
  };
}
