import type { Shop } from '../../src/model/scheduling/jobs.js';
import { type Measure, MEASURE_RULES } from '../../src/model/scheduling/objectives.js';
import type { Problem } from './problem.js';
import { need } from './rejection.js';

export type MachineModel = 'one machine' | 'parallel machines' | 'job shop' | 'open shop';

/** What a processing time may depend on: the job's position v on its machine, or its start t. */
export type Dependence = 'position' | 'start';

/** The problems for which a rule or a lemma is proved. Whatever is not listed is declined. */
export interface Scope {
  /** The measures whose weighted sum may be limited. `deadlines` stands for a problem without a cost. */
  readonly costs: readonly (Measure | 'deadlines')[];
  readonly machines: readonly MachineModel[];
  /** Empty for constant times. */
  readonly timesDependOn: readonly Dependence[];
}

/**
 * For an argument that needs only what objectives.ts promises of every measure: a later end never costs less.
 * Any other argument lists its measures.
 */
export const ANY_REGULAR_COST: Scope['costs'] = ['deadlines', ...(Object.keys(MEASURE_RULES) as Measure[])];

const SHOP_MODELS: Readonly<Record<Shop, MachineModel>> = { job: 'job shop', open: 'open shop' };

export function machineModel({ shop, machines }: Pick<Problem, 'shop' | 'machines'>): MachineModel {
  if (shop) return SHOP_MODELS[shop];
  return machines === 1 ? 'one machine' : 'parallel machines';
}

/** The first feature of the problem that lies outside the scope, in words. */
function firstOutside(scope: Scope, problem: Problem): string | undefined {
  const { cost, positional, timed } = problem;
  const model = machineModel(problem);
  if (!scope.machines.includes(model)) return `the machine model "${model}"`;
  if (positional && !scope.timesDependOn.includes('position')) return 'times that depend on the position';
  if (timed && !scope.timesDependOn.includes('start')) return 'times that depend on the start';
  if (cost && !scope.costs.includes(cost.measure)) return `a sum of the measure "${cost.measure}"`;
  if (!cost && !scope.costs.includes('deadlines')) return 'a problem with deadlines alone';
  return undefined;
}

export const covers = (scope: Scope, problem: Problem): boolean => firstOutside(scope, problem) === undefined;

/** Rejects the certificate if the problem lies outside the scope of `what`, a rule or a lemma that it asks for. */
export function needScope(what: string, scope: Scope, problem: Problem): void {
  const outside = firstOutside(scope, problem);
  need(outside === undefined, `${what} does not cover ${outside}`);
}
