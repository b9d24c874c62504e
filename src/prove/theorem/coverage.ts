import { namesUsed } from '../../core/formula/names.js';
import { dependsOnStart, type Reduction } from '../../model/gadget/reduction.js';
import { fieldBeyond, type OptionalField } from '../../model/gadget/stated-fields.js';
import { OBJECTIVE_NAMES, type Objective } from '../../model/scheduling/objectives.js';
import { type SourceName, SOURCES } from '../../model/sources/index.js';
import { isLiteral } from './formulas.js';

export type Machines = 'one machine' | 'parallel machines' | 'job and flow shops' | 'open shops';
export type Times = 'constant times' | 'times that depend on the position' | 'times that depend on the start';

/** What a method covers. It declines all that is not listed, and so all that is added to the model later. */
export interface Coverage {
  readonly sources: readonly SourceName[];
  readonly times: readonly Times[];
  readonly machines: readonly Machines[];
  readonly objectives: readonly Objective[];
  /** The optional fields of a file and of its families. */
  readonly fields: readonly OptionalField[];
}

export function machinesOf({ families, machines, shop }: Reduction): Machines {
  if (families.some(({ operations }) => operations))
    return shop === 'open' ? 'open shops' : 'job and flow shops';
  return !machines || isLiteral(machines, 1n) ? 'one machine' : 'parallel machines';
}

function timesOf(reduction: Reduction): Times {
  const { families, definitions } = reduction;
  const formulas = families.flatMap(({ p, range, operations = [] }) => [
    { p, indices: [range] },
    ...operations.map((operation) => ({ p: operation.p, indices: [range, operation.range] })),
  ]);
  const uses = (name: string): boolean =>
    formulas.some(({ p, indices }) => {
      const locals = indices.flatMap((range) => range?.variable ?? []);
      return namesUsed(p, definitions, locals).has(name);
    });
  if (dependsOnStart(reduction) || (!definitions.has('t') && uses('t')))
    return 'times that depend on the start';
  return uses('v') ? 'times that depend on the position' : 'constant times';
}

/**
 * The first method that covers a reduction, or what none covers. That is told together with what narrowed the choice,
 * as in "no theorem covers open shops together with times that depend on the position".
 */
export function methodFor<M extends { readonly covers: Coverage }>(
  reduction: Reduction,
  methods: readonly M[],
): M | string {
  const { from, objective } = reduction;
  const [times, machines] = [timesOf(reduction), machinesOf(reduction)];
  const aspects: [name: string, isCovered: (covers: Coverage) => boolean][] = [
    [`reductions from ${SOURCES[from].title}`, (covers) => covers.sources.includes(from)],
    [times, (covers) => covers.times.includes(times)],
    [machines, (covers) => covers.machines.includes(machines)],
    [`the objective ${OBJECTIVE_NAMES[objective]}`, (covers) => covers.objectives.includes(objective)],
  ];
  let left = methods;
  const narrowedBy: string[] = [];
  const declined = (name: string, alone: boolean): string =>
    `no theorem covers ${name}${alone ? '' : ` together with ${narrowedBy.join(' and ')}`}`;
  for (const [name, isCovered] of aspects) {
    const covering = left.filter(({ covers }) => isCovered(covers));
    if (covering.length === 0) return declined(name, !methods.some(({ covers }) => isCovered(covers)));
    if (covering.length < left.length) narrowedBy.push(name);
    left = covering;
  }
  const method = left.find(({ covers }) => !fieldBeyond(reduction, covers.fields));
  return method ?? declined(`"${fieldBeyond(reduction, left[0].covers.fields)}"`, narrowedBy.length === 0);
}
