import crossing from '../../../../proofs-check/coq/Crossing.v?raw';
import gaps from '../../../../proofs-check/coq/Gaps.v?raw';
import neighbours from '../../../../proofs-check/coq/Neighbours.v?raw';
import parallel from '../../../../proofs-check/coq/Parallel.v?raw';
import plans from '../../../../proofs-check/coq/Plans.v?raw';
import ranges from '../../../../proofs-check/coq/Ranges.v?raw';
import rows from '../../../../proofs-check/coq/Rows.v?raw';
import separators from '../../../../proofs-check/coq/Separators.v?raw';
import slots from '../../../../proofs-check/coq/Slots.v?raw';
import tardiness from '../../../../proofs-check/coq/Tardiness.v?raw';
import type { Budget } from '../../../core/budget.js';
import { Work } from '../../../core/exact/work.js';
import type { Instance } from '../../../model/sources/index.js';
import type { Argument } from '../argument.js';
import { type Condition, conditionJson, decideConditions, firstFailure } from '../conditions/decide.js';
import { parameterOf } from '../conditions/legend.js';
import { proofByConditions } from '../conditions/lemmas.js';
import { parsed } from '../conditions/parse.js';
import { settingOf } from '../conditions/requirement.js';
import { suspectsNear } from '../conditions/suspects.js';
import { ALGEBRA, BASICS, START_TIMES } from '../coq/library.js';
import { DATED_OBJECTIVES } from '../dates.js';
import { defined } from '../formulas.js';
import type { Attempt, Method } from '../method.js';
import type { Outline } from '../outline.js';
import { samplesOf } from '../samples.js';
import { waysByCrossing } from './crossing.js';
import { type Gadget, readGadget } from './gadget.js';
import { Obligations } from './obligations.js';
import { waysByMachines } from './parallel.js';
import { findPlan } from './plan-search.js';
import { Probe } from './probe.js';
import { explainWindows, proveWindows } from './proof.js';
import { questionAsWritten } from './question.js';
import { waysBySeparators } from './separators.js';
import { isParallel, type Strand } from './strands.js';
import { questionOfLeastCost } from './tardiness.js';
import { checkValidity } from './validity.js';
import type { Way } from './way.js';

/** Steps of the algebra and of evaluation, for all guesses together. */
const STEPS = 20_000_000;
/** How many guesses that hold on the samples are put to the algebra. */
const MOST_GUESSES = 3;

/** The frame leaves m gaps, each with room for one triple, on one machine, on parallel machines or in a shop. */
export const WINDOW_METHOD: Method = {
  name: 'window',
  covers: {
    sources: ['3-partition'],
    times: ['constant times'],
    machines: ['one machine', 'parallel machines', 'job and flow shops', 'open shops'],
    objectives: DATED_OBJECTIVES,
    fields: [
      'range',
      'count',
      'item',
      'release',
      'due',
      'deadline',
      'weight',
      'operations',
      'machines',
      'shop',
      'zeroOperations',
    ],
  },
  model: 'start times',
  library: {
    ...BASICS,
    ...START_TIMES,
    ...ALGEBRA,
    'Slots.v': slots,
    'Ranges.v': ranges,
    'Rows.v': rows,
    'Tardiness.v': tardiness,
    'Gaps.v': gaps,
    'Plans.v': plans,
    'Separators.v': separators,
    'Neighbours.v': neighbours,
    'Crossing.v': crossing,
    'Parallel.v': parallel,
  },
  attempt,
};

/** A way, with the schedule that goes with it. */
interface Guess {
  readonly way: Way;
  /** It knows the way's names. */
  readonly probe: Probe;
  readonly strands: readonly Strand[];
}

function attempt(outline: Outline, budget: Budget): Attempt {
  const { reduction } = outline;
  const work = new Work(STEPS, budget);
  const samplesFor = (assumptions: typeof reduction.assumptions): Instance[] =>
    samplesOf({ ...reduction, assumptions }, () => work.spend(1)).sort((a, b) => a.m - b.m);
  const samples = samplesFor(reduction.assumptions);
  const probe = new Probe(
    settingOf(outline, []),
    questionAsWritten(outline),
    samples.length > 0 ? samples : samplesFor([]),
    work,
  );
  const gadget = readGadget(probe.asking(questionOfLeastCost(probe) ?? probe.question));
  if (typeof gadget === 'string') return withoutGuess(gadget);

  const attempts: Attempt[] = [];
  for (const guess of guessesFor(gadget)) {
    const made = attemptOf(guess, budget);
    if (!made.obstacle) return made;
    if (attempts.push(made) === MOST_GUESSES) break;
  }
  return (
    attempts[0] ?? withoutGuess("the window theorem needs fillers that cut the items' machine into m windows")
  );
}

function* waysFor(gadget: Gadget): Generator<Way> {
  if (isParallel(gadget.probe)) return yield* waysByMachines(gadget);
  yield* waysBySeparators(gadget);
  yield* waysByCrossing(gadget);
}

/** The guesses that hold on the samples. If none does, the one that comes nearest, for its conditions to show the fault. */
function* guessesFor(gadget: Gadget): Generator<Guess> {
  let nearest: { way: Way; probe: Probe; faults: number } | undefined;
  let isFound = false;
  for (const way of waysFor(gadget)) {
    const probe = gadget.probe.with(
      defined(Object.fromEntries(way.names.map(({ head, formula }) => [head, parsed(formula)]))),
    );
    const needs = new Obligations();
    way.prove(needs);
    // A wrong form is further from a proof than a constant that is too large.
    const failed = needs.requirements.filter((requirement) => !probe.seemsTrue(requirement));
    const faults = failed.reduce((sum, { form }) => sum + (form ? 10 : 1), 0);
    if (!nearest || faults < nearest.faults) nearest = { way, probe, faults };
    if (faults > 0) continue;
    const { strands, seemsRight } = findPlan(way.gadget, way.placements);
    isFound ||= seemsRight;
    if (seemsRight) yield { way, probe, strands };
  }
  if (nearest && !isFound)
    yield { ...nearest, strands: findPlan(nearest.way.gadget, nearest.way.placements).strands };
}

function attemptOf(guess: Guess, budget: Budget): Attempt {
  const { way, probe, strands } = guess;
  const needs = new Obligations();
  const conclusion = proveWindows(needs, way, strands);
  checkValidity(needs, way.gadget);
  const conditions = decideConditions(probe.setting, needs.requirements, budget);
  const obstacle = firstFailure(conditions, 'window');
  const application = {
    theorem: 'window',
    modules: ['Tardiness', 'Plans', 'Crossing', 'Parallel'],
    conditions: conditions.filter(({ requirement }) => needs.isInCoq(requirement)),
    conclusion,
  };
  return {
    obstacle,
    argument: () => argumentOf(guess, conditions),
    suspects: (limits) => suspectsNear(conditions, limits),
    coq: (work) => proofByConditions(probe.setting, application, work),
  };
}

function argumentOf({ way, probe, strands }: Guess, conditions: readonly Condition[]): Argument {
  const failure = conditions.find(({ status }) => status !== 'proved');
  const parameters = way.names.flatMap(({ head, meaning, over }) =>
    meaning && !failure?.requirement.form ? [parameterOf(probe.setting, head, meaning, over)] : [],
  );
  return {
    families: { ...way.roles, items: way.gadget.items.member.id },
    steps: [],
    parameters,
    conditions: conditions.map(conditionJson),
    proof: failure ? [] : explainWindows(probe, way, strands),
  };
}

const withoutGuess = (obstacle: string): Attempt => ({
  obstacle,
  argument: () => ({ steps: [], parameters: [], conditions: [], proof: [] }),
  suspects: (limits) => suspectsNear([], limits),
  coq: () => ({ text: '', gaps: [obstacle] }),
});
