import { type Budget, Stopped } from '../../../core/budget.js';
import { max } from '../../../core/exact/integers.js';
import type { StateRule } from '../../../model/scheduling/certificate.js';
import { type Chain, chainOf, chainsOf, type Outcome, type Problem, usesPositions } from '../problem.js';
import { explore, type Space } from './beam.js';
import { Bounds, type Outlook } from './bounds.js';
import { allMoves, usefulMoves } from './moves.js';
import type { Prices } from './prices.js';
import { after, emptyState, type Model, scheduleOf, type State } from './state.js';

/** Past this many chains one state is too large for any step to be finished. */
export const MOST_CHAINS = 2_000;

/** Makes the search a branch and bound. */
interface Beam {
  /** How many states to keep per step. With 0, only the empty schedule is bounded. */
  readonly width: number;
  readonly prices?: Prices;
}

const modelOf = (problem: Problem, chains: readonly Chain[]): Model => ({
  problem,
  chains,
  positional: usesPositions(problem),
});

/** Every state, with no bound and no rule that leaves out a move. */
export function exhaustive(problem: Problem, budget: Budget): Outcome {
  const chains = problem.cost ? problem.tasks.map((task) => chainOf([task])) : chainsOf(problem);
  return searchStates(problem, chains, budget)!;
}

/** The bounds on the empty schedule. */
export function outlookOf(problem: Problem, chains: readonly Chain[], prices?: Prices): Outlook {
  const model = modelOf(problem, chains);
  const { cost, slack } = new Bounds(model).of(emptyState(model));
  return { cost: max(cost, prices?.bound(emptyState(model)) ?? 0n), slack };
}

/** The general search: it appends one operation at a time. Undefined where the beam was too narrow to decide. */
export function searchStates(
  problem: Problem,
  chains: readonly Chain[],
  budget: Budget,
  beam?: Beam,
): Outcome | undefined {
  const model = modelOf(problem, chains);
  const { keyOf, nameOf } = keysOf(model);
  const bounds = new Bounds(model);
  const size = problem.tasks.reduce((sum, task) => sum + (task.operations?.length ?? 1), problem.machines);
  const limit = problem.cost?.limit ?? 0n;
  const byBounds = (state: State): bigint[] | undefined => {
    budget.spend(10 * size);
    const { cost, slack = 0n } = bounds.of(state);
    return cost > limit || slack < 0n ? undefined : [cost, -slack, state.marks.reduce((a, b) => a + b)];
  };
  const byPrices = (state: State): bigint[] | undefined => {
    const cost = beam!.prices!.bound(state);
    return cost > limit ? undefined : [cost, state.cost];
  };
  const space: Space<State, Key> = {
    start: emptyState(model),
    keyOf,
    isComplete: ({ done, begun }) => begun.length === 0 && chains.every(({ size }, c) => done[c] === size),
    rank: !beam ? ({ cost }) => [cost] : beam.prices ? byPrices : byBounds,
    isHopeless: beam?.prices && ((state) => !byBounds(state)),
    successors(state) {
      if (chains.length > MOST_CHAINS) throw new Stopped('size');
      const next: State[] = [];
      for (const move of (beam ? usefulMoves : allMoves)(model, state)) {
        budget.spend(5 + problem.machines + chains.length / 8);
        const successor = after(model, state, move);
        if (successor) next.push(successor);
      }
      return next;
    },
  };

  const result = explore(space, beam?.width ?? Infinity, budget);
  if (!result || 'found' in result) return result && { answer: 'yes', runs: scheduleOf(result.found) };
  const entry = (key: Key): [string, StateRule] => {
    budget.spend(chains.length);
    return [nameOf(key), 'branch'];
  };
  return {
    answer: 'no',
    proof: () => ({
      rule: 'states',
      ...(beam && { pruned: true }),
      ...(beam?.prices && { prices: beam.prices.values }),
      states: Object.fromEntries(result.expanded.map(entry)),
    }),
  };
}

type Key = number | string;

/** A key says what work is left. Where the counts say it all and fit, it is a number with one digit for each chain. */
function keysOf({ problem, chains, positional }: Model): {
  keyOf: (state: State) => Key;
  nameOf: (key: Key) => string;
} {
  const withPositions = positional && !problem.shop && problem.machines > 1;
  const strides = [1];
  for (const { size } of chains) strides.push(strides[strides.length - 1] * (size + 1));
  const asNumber = !problem.shop && !withPositions && Number.isSafeInteger(strides[chains.length]);
  return {
    keyOf({ done, machines, begun }) {
      if (asNumber) {
        let key = 0;
        for (let c = 0; c < done.length; c++) key += done[c] * strides[c];
        return key;
      }
      const more = withPositions
        ? machines.map(({ used }) => used)
        : begun.map(({ chain, ran }) => `${chain}:${ran}`);
      return [done.join(), ...more].join(';');
    },
    nameOf: (key) =>
      typeof key === 'string'
        ? key
        : chains.map((_, c) => ((key % strides[c + 1]) - (key % strides[c])) / strides[c]).join(),
  };
}
