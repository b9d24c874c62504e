import frameGaps from '../../../../proofs-check/coq/FrameGaps.v?raw';
import frameMerge from '../../../../proofs-check/coq/FrameMerge.v?raw';
import frameReading from '../../../../proofs-check/coq/FrameReading.v?raw';
import frameRuns from '../../../../proofs-check/coq/FrameRuns.v?raw';
import slots from '../../../../proofs-check/coq/Slots.v?raw';
import { type Budget, Stopped } from '../../../core/budget.js';
import { unlessTooLarge, Work } from '../../../core/exact/work.js';
import { Unreadable } from '../../../core/formula/symbolic/facts.js';
import type { Instance } from '../../../model/sources/index.js';
import type { Argument, ProofStep } from '../argument.js';
import { ALGEBRA, BASICS, START_TIMES, SUBSETS } from '../coq/library.js';
import { unprimed } from '../formulas.js';
import type { Attempt, Method } from '../method.js';
import type { Outline } from '../outline.js';
import { coqFrameProof } from './coq/proof.js';
import type { FrameGadget } from './gadget/frame.js';
import { type GadgetReading, readGadget } from './gadget/read.js';
import { sumsIn } from './linear/cases.js';
import { showAll } from './linear/requirement.js';
import { System } from './linear/system.js';
import { ProofWriter } from './report/argument.js';
import { groupsIn } from './schedule/classes.js';
import { findSolutions } from './schedule/prove.js';
import { CHOSEN_NUMBER, CHOSEN_SIZE, REST_NUMBER, REST_SIZE } from './solution/merge.js';
import { planSchedules } from './solution/prove.js';
import { instancesOf } from './suspects.js';
import { COUNT, TOTAL } from './variables.js';

const SOURCES = ['partition', 'subset-sum'] as const;
const OBJECTIVES = ['cmax', 'lmax', 'late-jobs'] as const;

/** Steps of the algebra: to read the formulas, and to go through the cases. */
const STEPS = { reading: 5_000_000, cases: 6_000_000 };

/** Coq takes about a minute for so many cases, and nobody would read more. */
const MOST_CASES = 1000;

/** A fixed frame of jobs and one item for each size. The whole reduction is then linear arithmetic in a few cases. */
export const FRAME_METHOD: Method = {
  name: 'frame',
  covers: {
    sources: SOURCES,
    times: ['constant times'],
    machines: ['one machine', 'parallel machines', 'job and flow shops', 'open shops'],
    objectives: OBJECTIVES,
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
    ...SUBSETS,
    ...ALGEBRA,
    'Slots.v': slots,
    'FrameRuns.v': frameRuns,
    'FrameReading.v': frameReading,
    'FrameMerge.v': frameMerge,
    'FrameGaps.v': frameGaps,
  },
  attempt(outline, budget) {
    const reading = readOrDecline(outline, budget);
    if (typeof reading === 'string') return reading;
    const attempt = unlessTooLarge(() => prove(outline, reading, budget));
    return attempt ?? 'the frame theorem has too many cases for this frame';
  },
};

export function readOrDecline(outline: Outline, budget: Budget): GadgetReading | string {
  const source = SOURCES.find((covered) => covered === outline.reduction.from);
  const objective = OBJECTIVES.find((covered) => covered === outline.reduction.objective);
  if (!source || !objective) return 'the frame theorem does not cover this source and objective';
  try {
    return readGadget(outline, source, objective, new Work(STEPS.reading, budget));
  } catch (error) {
    if (error instanceof Unreadable) return `the frame theorem does not apply: ${unprimed(error.message)}`;
    throw error;
  }
}

function prove(outline: Outline, reading: GadgetReading, budget: Budget): Attempt {
  const { gadget } = reading;
  const work = new Work(STEPS.cases, budget);
  const instances = System.empty(work).with(gadget.facts);
  const numbers = new ProofWriter(gadget);

  const validity = showAll(instances, gadget.choices, reading.validity);
  if (!Array.isArray(validity)) {
    const { point } = validity.open;
    const obstacle = `the frame theorem needs that ${validity.fact.why}, which fails at ${numbers.numbers(validity.open, true)}`;
    const all = [{ size: point(TOTAL), number: point(COUNT) }];
    return stoppedBy(obstacle, gadget, () => [], instancesOf(gadget, point, all));
  }

  const plan = planSchedules(gadget, instances, budget);
  if (plan.kind === 'open') {
    const { point } = plan;
    const obstacle = `no schedule was found for a solution at ${numbers.numbers(plan)}, with the chosen items in a row and the rest in a row`;
    const groups = [
      { size: CHOSEN_SIZE.at(point), number: CHOSEN_NUMBER.at(point) },
      { size: REST_SIZE.at(point), number: REST_NUMBER.at(point) },
    ];
    return stoppedBy(obstacle, gadget, () => [], instancesOf(gadget, point, groups));
  }

  const solutions = findSolutions(gadget, instances, work);
  if (solutions.kind === 'open') {
    const obstacle = `a case stays open in which a schedule gives no solution, at ${numbers.numbers(solutions)}`;
    const steps = (writer: ProofWriter): ProofStep[] => [
      writer.solutionGivesSchedule(plan),
      writer.openCase(solutions),
    ];
    return stoppedBy(obstacle, gadget, steps, instancesOf(gadget, solutions.point, groupsIn(solutions)));
  }

  if (sumsIn(solutions) > MOST_CASES) throw new Stopped('size');

  return {
    argument: () =>
      argumentOf(gadget, (writer) => [
        writer.solutionGivesSchedule(plan),
        writer.scheduleGivesSolution(solutions),
      ]),
    suspects: () => [],
    coq: (steps) => ({
      text: coqFrameProof(outline, { reading, validity, plan, solutions }, steps),
      gaps: [],
    }),
  };
}

type Steps = (writer: ProofWriter) => ProofStep[];

function stoppedBy(
  obstacle: string,
  gadget: FrameGadget,
  steps: Steps,
  suspects: Iterable<Instance>,
): Attempt {
  return {
    obstacle,
    argument: () => argumentOf(gadget, steps),
    suspects: () => suspects,
    coq: () => ({ text: '', gaps: [obstacle] }),
  };
}

function argumentOf(gadget: FrameGadget, write: Steps): Argument {
  const writer = new ProofWriter(gadget);
  const steps = write(writer);
  const frame = gadget.frame.map(({ name }) => name).join(', ');
  return {
    families: { ...(frame && { frame }), items: gadget.item.name },
    steps: [],
    parameters: [],
    conditions: [],
    proof: steps.length > 0 ? [writer.opening(), ...steps] : [],
  };
}
