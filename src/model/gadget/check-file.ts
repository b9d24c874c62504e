import { InputError, quote, suggest } from '../../core/errors.js';
import type { YamlDocument } from '../../core/yaml-document.js';
import { lengthRequirement } from '../scheduling/cost.js';
import { readProblem } from '../scheduling/notation-read.js';
import {
  countsJobs,
  measureRuleOf,
  type Objective,
  OBJECTIVE_RULES,
  usesDueDates,
} from '../scheduling/objectives.js';
import { usedNames } from './formulas.js';
import { STORY_KEYS, type WrittenReduction } from './reduction.js';
import type { ReductionFile } from './schema.js';

/** The name in a key such as `V(i)`. */
export const nameIn = (key: string): string => key.replace(/\([^()]*\)\s*$/, '').trim();

/** The objective in the third field of the file's `problem`. */
export function claimedObjective({ problem }: WrittenReduction): Objective | undefined {
  const goal = problem === undefined ? undefined : readProblem(problem).goal;
  return typeof goal === 'object' ? goal.objective : undefined;
}

/** Refuses what is well formed but would be ignored in silence, or would fail later on every instance. */
export function checkMeaning(
  reduction: WrittenReduction,
  written: ReductionFile,
  base: WrittenReduction | undefined,
  document: YamlDocument,
): void {
  checkObjective(reduction, written, document);
  checkNotes(reduction, written, document);
  if (base) checkReplacements(reduction, written, base, document);
}

function checkObjective(reduction: WrittenReduction, written: ReductionFile, document: YamlDocument): void {
  const { objective, threshold, mirror, families } = reduction;
  const placeOfFirst = (...keys: (keyof ReductionFile)[]): string =>
    document.place(keys.filter((key) => key in written).slice(0, 1));
  const { combine, name } = OBJECTIVE_RULES[objective];
  if (usesDueDates(objective) && !families.some(({ due }) => due)) {
    const meant = claimedObjective(reduction) ?? objective;
    throw new InputError(
      `no job has a due date, which the objective ${objective} needs; give "due", or write "objective: ${meant === objective ? 'cmax' : meant}"`,
      placeOfFirst('jobs', 'objective'),
    );
  }
  if (measureRuleOf(objective).usesLength && families[0].operations)
    throw new InputError(
      `${lengthRequirement(objective)}, but these jobs are in a shop`,
      placeOfFirst('objective', 'jobs'),
    );
  if (combine !== 'sum') return;
  if (mirror)
    throw new InputError(
      `a mirror swaps lmax and cmax; ${objective} has none`,
      placeOfFirst('mirror', 'objective'),
    );
  const isNegative =
    threshold.kind === 'negate' && threshold.operand.kind === 'number' && threshold.operand.value.sign() > 0;
  if (isNegative)
    throw new InputError(
      `the ${countsJobs(objective) ? 'number of ' : ''}${name} is never negative`,
      threshold.at,
    );
}

function checkNotes(
  { definitions, families }: WrittenReduction,
  written: ReductionFile,
  document: YamlDocument,
): void {
  const subjects = new Set([
    ...definitions.keys(),
    ...families.map(({ id }) => id),
    ...Object.values(STORY_KEYS),
  ]);
  for (const key of Object.keys(written.notes ?? {})) {
    if (subjects.has(nameIn(key))) continue;
    throw new InputError(
      `this note is about ${quote(key)}, which is neither a constant nor a family.${suggest(nameIn(key), subjects)}`,
      document.keyPlace(['notes', key]),
    );
  }
}

/** With "n: B" for "N: B" in a file that extends another, the author would go on to verify the unchanged gadget. */
function checkReplacements(
  reduction: WrittenReduction,
  written: ReductionFile,
  base: WrittenReduction,
  document: YamlDocument,
): void {
  const used = usedNames(reduction);
  for (const head of Object.keys(written.let ?? {})) {
    const name = nameIn(head);
    if (used.has(name) || base.definitions.has(name)) continue;
    throw new InputError(
      `${written.extends} does not define ${quote(name)}, and no formula uses it.${suggest(name, base.definitions.keys())}`,
      document.keyPlace(['let', head]),
    );
  }
}
