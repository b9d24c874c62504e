import { quote } from '../../core/errors.js';
import type { YamlDocument } from '../../core/yaml-document.js';
import type { Expr } from '../../core/formula/ast.js';
import { keysWithoutEffect } from '../scheduling/no-effect.js';
import { readProblem } from '../scheduling/notation-read.js';
import { usesDueDates } from '../scheduling/objectives.js';
import { claimedObjective, nameIn } from './check-file.js';
import { usedNames } from './formulas.js';
import type { WrittenReduction } from './reduction.js';
import type { ReductionFile } from './schema.js';

/** Keys that change nothing and keys that seem forgotten, each with its place. The file still means something. */
export function warningsOf(
  reduction: WrittenReduction,
  written: ReductionFile,
  document: YamlDocument,
): string[] {
  const { families, objective, notes, story } = reduction;
  const warnings = keysWithoutEffect(families, objective).map(({ key, id, message }) => {
    const path = written.jobs
      ? ['jobs', families.findIndex((family) => family.id === id), key]
      : ['objective'];
    return `${document.keyPlace(path)}: ${message}`;
  });
  const warn = (key: keyof ReductionFile, why: string): void => {
    if (key in written) warnings.push(`${document.keyPlace([key])}: "${key}" has no effect, since ${why}`);
  };
  if (!families[0].operations) {
    for (const key of ['shop', 'zero-operations'] as const)
      warn(key, 'no job has operations; give "operations", or p as a list');
  }
  if (!families.some(({ item }) => item)) {
    for (const key of ['layout', 'read-back'] as const) warn(key, 'no job has an "item" to stand for a size');
  }
  const used = usedNames(reduction);
  const told = new Set(`${story.yes} ${story.no}`.match(/[\p{L}\d_]+/gu));
  for (const head of Object.keys(written.let ?? {})) {
    const name = nameIn(head);
    if (!used.has(name) && !notes.has(name) && !told.has(name))
      warnings.push(
        `${document.keyPlace(['let', head])}: ${quote(name)} has no effect, since no formula uses it`,
      );
  }
  const remarks = [...forgotten(reduction, written), ...missingMachines(reduction)];
  return [
    ...warnings,
    ...remarks
      .filter(([key]) => key in written)
      .map(([key, remark]) => `${document.keyPlace([key])}: ${remark}`),
  ];
}

type Remarks = Generator<[key: keyof ReductionFile, remark: string]>;

/** A `problem` is a claim and sets nothing, so a default can contradict it. */
function* forgotten(reduction: WrittenReduction, written: ReductionFile): Remarks {
  const { problem, objective, machines, shop, families, base, mirror } = reduction;
  if (!base && !written.threshold && !usesDueDates(objective))
    yield ['objective', `"threshold" is missing, so YES means that ${objective} can be at most 0`];
  if (problem === undefined) return;
  const lacks = (what: string, remedy: string): [keyof ReductionFile, string] => [
    'problem',
    `"problem" only states a claim, so ${what}; ${remedy}`,
  ];
  const claimed = claimedObjective(reduction);
  if (claimed && claimed !== objective && !written.objective && !mirror)
    yield lacks(`the objective is ${objective}`, `write "objective: ${claimed}"`);
  const { kind = '1', machines: count } = readProblem(problem).environment ?? {};
  if (families[0].operations) {
    if (kind === 'O' && !shop) yield lacks('operations run in order', 'write "shop: open"');
  } else if (kind !== '1' && count !== 1 && !machines) {
    yield lacks(
      'there is one machine',
      kind === 'P' ? 'give "machines"' : 'give "operations", or p as a list',
    );
  }
}

const wholeIn = (formula?: Expr): number =>
  formula?.kind === 'number' && formula.value.isInteger() ? Number(formula.value.numerator) : NaN;

/** Machines that a witness names by number, where the numbers of the jobs' own machines show that there is none such. */
function* missingMachines({ machines, families, layout, reading }: WrittenReduction): Remarks {
  const own = families.flatMap(({ operations = [] }) => operations.map(({ machine }) => wholeIn(machine)));
  const last = machines ? wholeIn(machines) : own.reduce((a, b) => Math.max(a, b), 1);
  const named = {
    layout: [...(layout?.placements?.values() ?? [])].map(({ machine }) => wholeIn(machine)),
    'read-back': [reading?.machine ?? NaN],
  };
  for (const key of ['layout', 'read-back'] as const) {
    const absent = named[key].find((machine) => machine < 1 || machine > last);
    if (absent !== undefined) yield [key, `"${key}" names M${absent}, but the jobs have no such machine`];
  }
}
