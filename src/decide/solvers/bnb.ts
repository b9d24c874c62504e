import type { Budget } from '../../core/budget.js';
import { ascending, max } from '../../core/exact/integers.js';
import type { IndexedRun } from '../../model/scheduling/timeline.js';
import { beamTurn, multipliersAfter } from './beam-turn.js';
import { binSearch } from './bins/search.js';
import { chainsOf } from './chains.js';
import { commonDueSearch } from './common-due.js';
import { greedySchedules } from './greedy.js';
import {
  hasUnitPenalty,
  isSequencing,
  meetsQuestion,
  operationCount,
  pose,
  type Problem,
  type Search,
  type Turn,
} from './problem.js';
import { productSearch } from './products.js';
import { reversal } from './reversal.js';
import { FIRST_ROUND, PER_NODE, within } from './rounds.js';
import { overrun, poolOf, type SlotModel, slotModel } from './slots/model.js';
import { searchSlots } from './slots/search.js';
import { widestRanges } from './slots/ranges.js';
import { overshoot, sortedIsOptimal, sortedOrder } from './sorted.js';
import { outlookOf } from './states/search.js';
import { windowSearch } from './windows/search.js';

/** The nodes of a look before the first round, and the most jobs for which the search over windows gets one. */
const GLANCE = 16;
const GLANCE_JOBS = 1_000;

/** With a smaller bulk the search over slots is a slow way to try every order, and gets only the first round. */
const SMALLEST_BULK = 3;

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
  const turns = [
    scaledBy(PER_NODE.windows / revisitsOf(problem) ** 2, windows),
    slots && bySlots(slots, budget),
    scaledBy(PER_NODE.products, productSearch(problem, budget)),
    scaledBy(PER_NODE.commonDue, commonDueSearch(problem, chains, budget)),
    beamTurn(problem, chains, { shortcuts, budget, shared, slots }),
  ].filter((turn) => turn !== undefined);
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
  // Where the search over slots applies to the jobs that are on time, a guess at the late ones gets one round of it.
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
