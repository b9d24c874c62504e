import type { Budget } from '../../core/budget.js';
import { ascending, max } from '../../core/exact/integers.js';
import type { IndexedRun } from '../../model/scheduling/timeline.js';
import { binSearch } from './bins/search.js';
import { type Chain, chainsOf } from './chains.js';
import { commonDueSearch } from './common-due.js';
import { greedySchedules } from './greedy.js';
import {
  hasUnitPenalty,
  isSequencing,
  meetsQuestion,
  operationCount,
  type Kind,
  type Outcome,
  pose,
  type Problem,
  type Search,
  type Turn,
} from './problem.js';
import { productSearch } from './products.js';
import { reversal } from './reversal.js';
import { overrun, poolOf, type SlotModel, slotModel } from './slots/model.js';
import { searchSlots } from './slots/search.js';
import { widestRanges } from './slots/ranges.js';
import { overshoot, sortedIsOptimal, sortedOrder } from './sorted.js';
import { LagrangianRelaxation, type Multipliers } from './states/multipliers.js';
import { MOST_CHAINS, outlookOf, searchStates } from './states/search.js';
import { windowSearch } from './windows/search.js';

/** The nodes of the first round; each round has four times those of the last. */
const FIRST_ROUND = 256;

/** The nodes of a look before the first round, and the most jobs for which the search over windows gets one. */
const GLANCE = 16;
const GLANCE_JOBS = 1_000;

/** A method that has not given up by this round will not. */
const LAST_ROUND = FIRST_ROUND * 4 ** 8;

/** About as many of each cost what one node of the search over slots does. */
const PER_NODE = { states: 16, windows: 16, products: 256, commonDue: 4_000, multiplierCells: 120_000 };

/** With a smaller bulk the search over slots is a slow way to try every order, and gets only the first round. */
const SMALLEST_BULK = 3;

/** The search over states walks every position, so beside that over slots it gets a turn only if it might finish. */
const STATES_WORTH = { states: 1e8, statesInRows: 3e6, jobsPerSlot: 20 };

/** With so few layers, all states together cost less than a search for multipliers. */
const FEW_LAYERS = 8;

/** Undefined if the search has not finished after so many more rounds. */
export function within(search: Search, rounds: number): Outcome | undefined {
  for (; rounds > 0; rounds--) {
    const { done, value } = search.next();
    if (done) return value;
  }
  return undefined;
}

export interface SearchStyle {
  /** It will be run to its end, so a method that is alone need not pause. */
  readonly patient: boolean;
  /** No proof will be asked for, so the search over states may take its shortcuts. */
  readonly shortcuts: boolean;
  /**
   * The searches over states and windows are built to refute, and are poor at finding. They report their work to this
   * budget, which gives the local search a share of it.
   */
  readonly shared?: Budget;
}

/**
 * The branch and bound. The search over states takes any jobs; the others are far faster where they apply. All that
 * apply take turns, with growing allowances.
 */
export function* branchAndBound(problem: Problem, budget: Budget, style: SearchStyle): Search {
  const { patient, shortcuts, shared = budget } = style;
  const { question } = problem;
  const bins = question && binSearch(question.jobs, question.objective, question.limit, budget);
  const backwards = reversal(problem);
  if (backwards && (!bins || sortedIsOptimal(backwards))) {
    const outcome = yield* branchAndBound(backwards, budget, style);
    if (outcome.answer === 'yes') return { answer: 'yes', runs: outcome.runs.toReversed() };
    return { answer: 'no', proof: () => ({ reversed: true, ...outcome.proof() }) };
  }

  budget.spend(problem.kinds.length);
  const runs = lucky(problem, budget);
  if (runs) return { answer: 'yes', runs };
  if (sortedIsOptimal(problem)) return { answer: 'no', proof: () => ({ rule: 'sorted' }) };

  // Packing and windows each settle their own kind of jobs at a glance, and can be slow on the other's.
  const glance = bins?.(GLANCE);
  if (glance) return glance;
  const windows = windowSearch(problem, shared);
  const early = (problem.n <= GLANCE_JOBS ? windows?.(GLANCE) : undefined) ?? bins?.(FIRST_ROUND);
  if (early) return early;

  const chains = chainsOf(problem);
  const slots = slotModel(problem, chains);
  const special = [
    scaledBy(PER_NODE.windows / revisitsOf(problem) ** 2, windows),
    slots && bySlots(slots, budget),
    scaledBy(PER_NODE.products, productSearch(problem, budget)),
    scaledBy(PER_NODE.commonDue, commonDueSearch(problem, chains, budget)),
  ].filter((turn) => turn !== undefined);
  const turns = [...special];
  const moves = slots && movesOfChains(slots, shortcuts);
  if (!slots || isWorthStates(problem, slots, moves!)) {
    // The local search moves one copy at a time, and is lost in a large bulk.
    const beamBudget = !slots || hasFewJobsPerSlot(problem, slots) ? shared : budget;
    const layers = moves?.reduce((sum, count) => sum + count) ?? layersOf(problem);
    turns.push(byBeam(problem, chains, beamBudget, layers, shortcuts));
  }
  const alone = patient && slots && !bins && turns.length === 1;
  for (let nodes = alone ? Infinity : FIRST_ROUND; ; nodes *= 4) {
    for (const turn of turns) {
      const outcome = turn(nodes);
      if (outcome) return outcome;
    }
    yield;
    const outcome = bins?.(4 * nodes);
    if (outcome) return outcome;
  }
}

/** A schedule that takes no search, or little. */
function lucky(problem: Problem, budget: Budget): readonly IndexedRun[] | undefined {
  if (isSequencing(problem)) {
    const sorted = sortedOrder(problem);
    return overshoot(sorted) <= 0n ? sorted : undefined;
  }
  const greedy = greedySchedules(problem).find((runs) => meetsQuestion(problem, runs));
  if (greedy || !hasUnitPenalty(problem)) return greedy;
  const punctual = pose(problem.question!.jobs, problem.question!.objective, 0n);
  if (!isSequencing(punctual) || !slotModel(punctual, chainsOf(punctual))) return undefined;
  const outcome = within(
    branchAndBound(excused(problem, punctual), budget, { patient: false, shortcuts: true }),
    1,
  );
  return outcome?.answer === 'yes' ? outcome.runs : undefined;
}

/** A guess at which jobs to let be late: those due last, and among them the steepest. */
function excused({ kinds, cost, question }: Problem, punctual: Problem): Problem {
  const unhurried = pose(question!.jobs, question!.objective).kinds;
  let left = cost!.limit;
  const split = sortedOrder(punctual)
    .sort((a, b) => ascending(b.deadline, a.deadline))
    .flatMap((kind) => {
      const { weight } = kinds[kind.job];
      const count = weight === 0n ? 0 : Math.min(Number(left / weight), kind.count);
      left -= BigInt(count) * weight;
      return [
        { ...kind, count: kind.count - count },
        { ...unhurried[kind.job], count },
      ];
    });
  return { ...punctual, question: undefined, kinds: split.filter(({ count }) => count > 0) };
}

function bySlots(model: SlotModel, budget: Budget): Turn {
  const hasBulk = model.chains[model.bulk].size >= SMALLEST_BULK;
  return (nodes) => (hasBulk || nodes === FIRST_ROUND ? searchSlots(model, { nodes }, budget) : undefined);
}

/**
 * How often a job visits a machine on average, and at least 1. The pairs that the search over windows must order grow
 * with its square, while the states gain no more choices.
 */
const revisitsOf = ({ kinds, n, machines }: Problem): number =>
  Math.max(1, operationCount(kinds) / (n * machines));

const scaledBy = (factor: number, turn?: Turn): Turn | undefined => turn && ((nodes) => turn(factor * nodes));

/** How many moves the search over states needs for each chain. With shortcuts, a flat bulk needs one for each kind. */
function movesOfChains({ chains, bulk }: SlotModel, shortcuts: boolean): number[] {
  const bulkSlope = chains[bulk].curve.slope;
  const runsInRows =
    shortcuts && chains.every(({ curve }, chain) => chain === bulk || curve.slope > bulkSlope);
  return chains.map(({ size, kinds }, chain) => (chain === bulk && runsInRows ? kinds.length : size));
}

const hasFewJobsPerSlot = ({ n }: Problem, { distinct }: SlotModel): boolean =>
  n <= STATES_WORTH.jobsPerSlot * distinct.length;

const stateCount = (moves: readonly number[]): number =>
  moves.reduce((states, most) => states * (most + 1), 1);

const isWorthStates = (problem: Problem, slots: SlotModel, moves: readonly number[]): boolean =>
  hasFewJobsPerSlot(problem, slots) ||
  stateCount(slots.chains.map(({ size }) => size)) <= STATES_WORTH.states ||
  stateCount(moves) <= STATES_WORTH.statesInRows;

/** Where copies can go in one move, their number says little of the moves that a schedule takes. */
function layersOf({ kinds, cost }: Problem): number {
  const movesOf = ({ count, operations }: Kind): number =>
    (cost ? Math.min(count, kinds.length) : count) * (operations?.length ?? 1);
  return kinds.reduce((sum, kind) => sum + movesOf(kind), 0);
}

function multipliersAfter(
  nodes: number,
  problem: Problem,
  chains: readonly Chain[],
  budget: Budget,
): Multipliers | undefined {
  if (nodes === FIRST_ROUND && layersOf(problem) <= FEW_LAYERS) return undefined;
  return LagrangianRelaxation.of(problem, chains)?.multipliers(
    problem.cost!.limit,
    PER_NODE.multiplierCells * nodes,
    budget,
  );
}

function byBeam(
  problem: Problem,
  chains: readonly Chain[],
  budget: Budget,
  layers: number,
  shortcuts: boolean,
): Turn {
  // With too many chains the search can only bound the empty schedule, or stop everything as too large.
  const waits = (nodes: number): boolean => chains.length > MOST_CHAINS && nodes < LAST_ROUND;
  return (nodes) =>
    searchStates(problem, chains, budget, {
      width: waits(nodes) ? 0 : Math.floor((PER_NODE.states * nodes) / layers),
      multipliers: multipliersAfter(nodes, problem, chains, budget),
      shortcuts,
    });
}

/** The least limit that the bounds on the empty schedule allow, or near it. It only tells a search where to start. */
export function likelyOptimum(posed: Problem, budget: Budget): bigint {
  const problem = reversal(posed) ?? posed;
  const chains = chainsOf(problem);
  const { cost, slack = 0n } = outlookOf(
    problem,
    chains,
    multipliersAfter(FIRST_ROUND, problem, chains, budget),
  );
  budget.spend(10 * problem.kinds.length);
  if (problem.cost) return cost;
  const model = slotModel(problem, chains);
  const rows = model ? [{ group: 1 }, { group: model.groups.length }, { slot: model.distinct.length }] : [];
  const overshoots = rows.map((row) =>
    overrun(model!, widestRanges(model!), poolOf(model!.distinct, 0, 0n), row),
  );
  return posed.question!.limit + overshoots.reduce(max, -slack / BigInt(problem.shop ? 1 : problem.machines));
}
