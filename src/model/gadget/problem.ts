import { namesUsed } from '../../core/formula/names.js';
import { checkProblem } from '../scheduling/notation-check.js';
import type { Gadget } from './build.js';
import { namesOf, type Reduction } from './reduction.js';

/** Holds a gadget to the problem that its file claims: how it uses more, if it does, and what was not checked. */
export function problemOf({ reduction, jobs }: Gadget): { fault?: string; unchecked?: readonly string[] } {
  const result = checkProblem(jobs, { fixedMachines: hasFixedMachines(reduction) });
  if (!result) return {};
  const { faults, unchecked } = result;
  return {
    fault: faults.length > 0 ? `the file claims ${jobs.problem}, but ${faults.join(', and ')}` : undefined,
    unchecked: unchecked.length > 0 ? unchecked : undefined,
  };
}

/** Whether the formulas show that the number of machines is the same on every instance. */
function hasFixedMachines(reduction: Reduction): boolean {
  const { machines, families, definitions } = reduction;
  if (!machines)
    return families.every(({ operations = [] }) =>
      operations.every(({ machine }) => machine.kind === 'number'),
    );
  const used = namesUsed(machines, definitions);
  return Object.keys(namesOf(reduction)).every((name) => !used.has(name));
}
