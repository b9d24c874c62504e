import blockOrders from '../../../../proofs-check/coq/BlockOrders.v?raw';
import blocks from '../../../../proofs-check/coq/Blocks.v?raw';
import mirror from '../../../../proofs-check/coq/Mirror.v?raw';
import pinning from '../../../../proofs-check/coq/Pinning.v?raw';
import type { Budget } from '../../../core/budget.js';
import { quote } from '../../../core/errors.js';
import { counted } from '../../../core/exact/display.js';
import { Work } from '../../../core/exact/work.js';
import type { Argument } from '../argument.js';
import { type Condition, conditionJson, decideConditions, firstFailure } from '../conditions/decide.js';
import { parameterOf } from '../conditions/legend.js';
import { suspectsNear } from '../conditions/suspects.js';
import { ALGEBRA, BASICS, ORDERS } from '../coq/library.js';
import { DATED_OBJECTIVES, limitOf } from '../dates.js';
import { isLiteral } from '../formulas.js';
import type { Attempt, Method } from '../method.js';
import type { Outline } from '../outline.js';
import { coqProof, isInCoq } from './coq.js';
import { explainBlocks } from './explain.js';
import { type Candidate, recognise } from './recognise.js';
import { LEGEND } from './requirements.js';

/** Steps of the algebra, to recognise the shape. */
const STEPS = 1_500_000;

/** Groups of enforcers push the items apart, on one machine whose times grow with the position. */
export const BLOCK_METHOD: Method = {
  name: 'block',
  covers: {
    sources: ['3-partition'],
    times: ['times that depend on the position'],
    machines: ['one machine'],
    objectives: DATED_OBJECTIVES,
    fields: ['range', 'count', 'item', 'release', 'due', 'deadline', 'weight', 'machines', 'mirror'],
  },
  model: 'orders',
  library: {
    ...BASICS,
    ...ALGEBRA,
    ...ORDERS,
    'Mirror.v': mirror,
    'Pinning.v': pinning,
    'BlockOrders.v': blockOrders,
    'Blocks.v': blocks,
  },
  attempt: (outline, budget) => whyNotBlocks(outline) ?? attempt(outline, budget),
};

function whyNotBlocks({ reduction: { families, objective } }: Outline): string | undefined {
  if (families.some(({ weight }) => weight && !isLiteral(weight, 1n)))
    return 'the block theorem covers no weights';
  if (families.length !== 2)
    return `the block theorem takes two families of jobs, and this file has ${counted(families.length, 'family', 'families')}`;
  const undated = families.find(
    ({ due, deadline }) => !limitOf(objective, due && 'due', deadline && 'deadline'),
  );
  return undated && `the jobs ${quote(undated.id)} have no date to end by`;
}

function attempt(outline: Outline, budget: Budget): Attempt {
  const candidate = recognise(outline, new Work(STEPS, budget));
  const conditions = decideConditions(candidate, candidate.requirements, budget);
  const ofTheorem = conditions.filter(({ requirement }) => isInCoq(requirement));
  const ofFile = conditions.filter(({ requirement }) => !isInCoq(requirement));
  return {
    obstacle: firstFailure(ofTheorem, 'block'),
    doubt: firstFailure(ofFile, 'block'),
    argument: () => argumentOf(candidate, conditions),
    suspects: (limits) => suspectsNear(conditions, limits),
    coq: (work) => coqProof(candidate, ofTheorem, work),
  };
}

function argumentOf(candidate: Candidate, conditions: readonly Condition[]): Argument {
  const { outline, enforcers, items, backwards } = candidate;
  const families = { enforcers: enforcers.id, items: items.id };
  const listed = conditions.map(conditionJson);
  const hasShape = conditions.every(({ status, requirement }) => status === 'proved' || !requirement.form);
  if (!hasShape) return { families, steps: [], parameters: [], conditions: listed, proof: [] };
  const steps = [
    ...(outline.reduction.mirror
      ? ['By Theorem 3 the mirror has the answer of the jobs as they are written.']
      : []),
    ...(backwards ? ['By Theorem 3 the jobs have the answer of their reversal in time.'] : []),
  ];
  const parameters = LEGEND.map(([name, meaning, index]) =>
    parameterOf(candidate, name, meaning, index && [index]),
  );
  const holds = conditions.every(({ status, requirement }) => status === 'proved' || !isInCoq(requirement));
  return { families, steps, parameters, conditions: listed, proof: holds ? explainBlocks(candidate) : [] };
}
