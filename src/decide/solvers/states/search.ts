import { type Budget, Stopped } from '../../../core/budget.js';
import { max } from '../../../core/exact/integers.js';
import type { Proof, StateRule } from '../../../model/scheduling/certificate.js';
import { type Chain, chainOf, chainsOf } from '../chains.js';
import { isOneMachine, type Outcome, type Problem } from '../problem.js';
import { explore, type Label, type Space } from './beam.js';
import { Bounds, type Outlook } from './bounds.js';
import { type Key, type Keys, keysOf } from './keys.js';
import { allMoves, usefulMoves } from './moves.js';
import type { Multipliers } from './multipliers.js';
import { readyForNextMachine, shortcutFor } from './shortcuts.js';
import {
  emptyState,
  isComplete,
  type Model,
  modelOf,
  type Move,
  scheduleOf,
  secondMove,
  type State,
  stateOf,
  type Successor,
  successorOf,
} from './state.js';

/** Past this many chains one state is too large for any layer to be finished. */
export const MOST_CHAINS = 2_000;

/** Makes the search a branch and bound. */
interface Beam {
  /** How many states to keep in each layer. With 0, only the empty schedule is bounded. */
  readonly width: number;
  readonly multipliers?: Multipliers;
  /** Also prune in the ways that the checker does not know. A NO then has no proof. */
  readonly shortcuts?: boolean;
}

type Reached = Label<Key> & Successor;
type StateSpace = Space<Key, Reached, State>;

/** Every state, with no bound and no rule that leaves out a move. */
export function exhaustive(problem: Problem, budget: Budget): Outcome {
  const chains = problem.cost ? problem.kinds.map((kind) => chainOf([kind])) : chainsOf(problem);
  return searchStates(problem, chains, budget)!;
}

/** The bounds on the empty schedule. */
export function outlookOf(problem: Problem, chains: readonly Chain[], multipliers?: Multipliers): Outlook {
  const model = modelOf(problem, chains);
  const empty = emptyState(model);
  const { cost, slack } = new Bounds(model).of(empty);
  return { cost: max(cost, multipliers?.bound(empty) ?? 0n), slack };
}

/**
 * The general search: it appends one operation at a time. It covers every regular measure, machine model and kind of
 * time. Undefined where the beam was too narrow to decide.
 */
export function searchStates(
  problem: Problem,
  chains: readonly Chain[],
  budget: Budget,
  beam?: Beam,
): Outcome | undefined {
  const model = modelOf(problem, chains);
  const keys = keysOf(model);
  const empty = emptyState(model);
  const space: StateSpace = {
    start: labelOf({ ...empty, doneBefore: empty.done }, keys.ofEmptyState, marksOf(empty)),
    open: stateOf,
    isComplete: (state) => isComplete(model, state),
    expand: expansion(model, keys, beam, budget),
    ...(beam ? ranking(model, beam, budget) : { rank: ({ cost }) => [cost] }),
  };
  const result = explore(space, beam?.width ?? Infinity, budget);
  if (!result) return undefined;
  if ('found' in result) return { answer: 'yes', runs: scheduleOf(result.found) };

  if (beam?.shortcuts) return { answer: 'no', proof: withoutProof };

  const entry = (key: Key): [string, StateRule] => {
    budget.spend(chains.length);
    return [keys.nameOf(key), 'branch'];
  };
  const proof = (): Proof => ({
    rule: 'states',
    ...(beam && { pruned: true }),
    ...(beam?.multipliers && { prices: beam.multipliers.values }),
    states: Object.fromEntries(result.expanded.map(entry)),
  });
  return { answer: 'no', proof };
}

function withoutProof(): never {
  throw new Error('a search that took shortcuts was asked for its proof');
}

function labelOf(successor: Successor, key: Key, marks: readonly bigint[]): Reached {
  const { doneBefore, machines, begun, cost, path } = successor;
  return { key, marks, doneBefore, machines, begun, cost, path };
}

/** When each machine and each begun job is free, and then the cost. No regular measure gains from a larger one. */
function marksOf({ machines, begun, cost }: State | Successor): bigint[] {
  const marks = new Array<bigint>(machines.length + begun.length + 1);
  for (let k = 0; k < machines.length; k++) marks[k] = machines[k].free;
  for (let k = 0; k < begun.length; k++) marks[machines.length + k] = begun[k].ready;
  marks[marks.length - 1] = cost;
  return marks;
}

function jobShopMarksOf(successor: Successor): bigint[] {
  const { machines, begun } = successor;
  const marks = marksOf(successor);
  for (let k = 0; k < begun.length; k++) marks[machines.length + k] = readyForNextMachine(begun[k], machines);
  return marks;
}

function expansion(model: Model, keys: Keys, beam: Beam | undefined, budget: Budget): StateSpace['expand'] {
  const { problem, chains } = model;
  const shortcut = beam?.shortcuts ? shortcutFor(model) : undefined;
  const movesOf = beam ? usefulMoves : allMoves;
  const marksAfter = beam?.shortcuts && problem.shop === 'job' ? jobShopMarksOf : marksOf;
  const quickKey = isOneMachine(problem) ? keys.afterMove : undefined;
  const workPerMove = 5 + problem.machines + chains.length / 8;

  const follow = (state: State, move: Move): Successor | undefined => {
    const successor = successorOf(model, state, move);
    if (!successor || !move.withSecond) return successor;
    const between = stateOf(successor);
    return follow(between, secondMove(between, move));
  };
  return (state, key, next) => {
    if (chains.length > MOST_CHAINS) throw new Stopped('size');
    for (const move of shortcut?.(state) ?? movesOf(model, state)) {
      budget.spend(workPerMove);
      // On one machine a move's end and the cost so far already show most moves to be dominated.
      if (quickKey && move.machine && next.hasBetter(quickKey(key, move), [move.end, state.cost])) continue;
      const successor = follow(state, move);
      if (successor) next.add(labelOf(successor, keys.after(key, successor), marksAfter(successor)));
    }
  };
}

/** The Lagrangian bound is cheaper than the others and ranks better, so where there is one it goes first. */
function ranking(
  model: Model,
  { multipliers }: Beam,
  budget: Budget,
): Pick<StateSpace, 'rank' | 'isHopeless'> {
  const { problem } = model;
  const bounds = new Bounds(model);
  const size = problem.kinds.reduce((sum, kind) => sum + (kind.operations?.length ?? 1), problem.machines);
  const limit = problem.cost?.limit ?? 0n;
  const byBounds = (state: State): bigint[] | undefined => {
    budget.spend(10 * size);
    const { cost, slack = 0n } = bounds.of(state);
    if (cost > limit || slack < 0n) return undefined;
    return [cost, -slack, marksOf(state).reduce((a, b) => a + b)];
  };
  if (!multipliers) return { rank: byBounds };

  const byMultipliers = (state: State): bigint[] | undefined => {
    const cost = multipliers.bound(state);
    return cost > limit ? undefined : [cost, state.cost];
  };
  return { rank: byMultipliers, isHopeless: (state) => !byBounds(state) };
}
