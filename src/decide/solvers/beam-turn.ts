import type { Budget } from '../../core/budget.js';
import type { Chain } from './chains.js';
import type { Kind, Problem, Turn } from './problem.js';
import { FIRST_ROUND, LAST_ROUND, PER_NODE } from './rounds.js';
import type { SlotModel } from './slots/model.js';
import { LagrangianRelaxation, type Multipliers } from './states/multipliers.js';
import { MOST_CHAINS, searchStates } from './states/search.js';

/** Beside the search over slots, that over states gets a turn only if it might finish. */
const WORTH = { states: 1e8, statesInRows: 3e6, jobsPerSlot: 20 };

/** With so few layers, all states together cost less than a search for multipliers. */
const FEW_LAYERS = 8;

interface BeamOptions {
  readonly shortcuts: boolean;
  readonly budget: Budget;
  /** Gives the local search a share of the work that is reported to it. */
  readonly shared: Budget;
  /** Where the search over slots applies too. */
  readonly slots?: SlotModel;
}

/** The turn of the search over states, whose beam is as wide as the round's nodes allow. */
export function beamTurn(problem: Problem, chains: readonly Chain[], options: BeamOptions): Turn | undefined {
  const { shortcuts, slots } = options;
  const moves = slots && movesOfChains(slots, shortcuts);
  const hasLargeBulk = slots !== undefined && problem.n > WORTH.jobsPerSlot * slots.distinct.length;
  if (hasLargeBulk && !hasFewStates(chains, moves!)) return undefined;

  // The local search moves one copy at a time, and is lost in a large bulk.
  const budget = hasLargeBulk ? options.budget : options.shared;
  const layers = moves?.reduce((sum, count) => sum + count) ?? layersOf(problem);
  return (nodes) => {
    // With too many chains the search can only bound the empty schedule, or stop everything as too large.
    const waits = chains.length > MOST_CHAINS && nodes < LAST_ROUND;
    const width = waits ? 0 : Math.floor((PER_NODE.states * nodes) / layers);
    const multipliers = multipliersAfter(nodes, problem, chains, budget);
    return searchStates(problem, chains, budget, { width, multipliers, shortcuts });
  };
}

/** How many moves each chain needs. With shortcuts, a bulk that is the flattest chain needs one for each kind. */
function movesOfChains({ chains, bulk }: SlotModel, shortcuts: boolean): number[] {
  const bulkSlope = chains[bulk].curve.slope;
  const runsInRows =
    shortcuts && chains.every(({ curve }, chain) => chain === bulk || curve.slope > bulkSlope);
  return chains.map(({ size, kinds }, chain) => (chain === bulk && runsInRows ? kinds.length : size));
}

const stateCount = (moves: readonly number[]): number =>
  moves.reduce((states, most) => states * (most + 1), 1);

/** Deadlines cut off most states that lie within a row of copies, so there may be more of those. */
const hasFewStates = (chains: readonly Chain[], moves: readonly number[]): boolean =>
  stateCount(chains.map(({ size }) => size)) <= WORTH.states || stateCount(moves) <= WORTH.statesInRows;

/** Where copies can go in one move, their number says little of the moves that a schedule takes. */
function layersOf({ kinds, cost }: Problem): number {
  const movesOf = ({ count, operations }: Kind): number =>
    (cost ? Math.min(count, kinds.length) : count) * (operations?.length ?? 1);
  return kinds.reduce((sum, kind) => sum + movesOf(kind), 0);
}

/** The Lagrange multipliers that a round of so many nodes can afford, where they apply. */
export function multipliersAfter(
  nodes: number,
  problem: Problem,
  chains: readonly Chain[],
  budget: Budget,
): Multipliers | undefined {
  if (nodes === FIRST_ROUND && layersOf(problem) <= FEW_LAYERS) return undefined;
  const relaxation = LagrangianRelaxation.of(problem, chains);
  return relaxation?.multipliers(problem.cost!.limit, PER_NODE.multiplierCells * nodes, budget);
}
