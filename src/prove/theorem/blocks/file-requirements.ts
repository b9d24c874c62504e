import { type Feature, readProblem } from '../../../model/scheduling/notation-read.js';
import { usesDueDates } from '../../../model/scheduling/objectives.js';
import type { Requirement } from '../conditions/requirement.js';
import { goalOf } from '../dates.js';
import type { Member, Outline } from '../outline.js';
import { form, INDICES, type Role } from './requirements.js';

type Roles = readonly (readonly [Role, Member])[];

const indexOf = (role: Role): string => INDICES[role].variable;

/** What a file needs beside its shape: that its question is about dates, and that all else it says is true. */
export function fileRequirements(outline: Outline, roles: Roles): Requirement[] {
  const { objective, mirror, problem } = outline.reduction;
  const noneLate = goalOf(objective).noneLate?.('1')[0];
  const all: Requirement[] = [];
  if (noneLate) {
    all.push(form('threshold-low', '0 <= y', 'the threshold can be met'));
    all.push(form('threshold-high', noneLate, 'the threshold lets no job be late'));
  }
  for (const [R] of mirror && objective === 'lmax' ? roles : []) {
    const unreleased = `release${R}(${indexOf(R)}) <= 0`;
    all.push(form(`mirror-first-${R}`, `first${R}`, 'the index is whole'));
    all.push(form(`mirror-last-${R}`, `last${R}`, 'the index is whole'));
    all.push(form(`mirror-${R}`, unreleased, 'jobs that are mirrored have no release date', INDICES[R]));
  }
  for (const [R, { formulas }] of roles) {
    const i = indexOf(R);
    if (formulas.due && !usesDueDates(objective))
      all.push(form(`due-${R}`, `due${R}(${i}) = due${R}(${i})`, 'each due date has a value', INDICES[R]));
    if (formulas.item)
      all.push(
        form(
          `item-${R}`,
          `item${R}(${i}) = rankX(${i})`,
          '"item" names the size that sets the time',
          INDICES[R],
        ),
      );
  }
  const features = problem === undefined ? [] : readProblem(problem).features;
  for (const feature of features) {
    const purpose = `the jobs keep ${feature.text}, as "problem" claims`;
    demands(feature, outline, roles).forEach(([claim, R], k) =>
      all.push(form(`problem-${feature.kind}-${k + 1}`, claim, purpose, INDICES[R])),
    );
  }
  return all;
}

/**
 * What an entry of the claimed problem asks of every instance. Entries without a case here depend only on which keys
 * the jobs have, or fail on any instance of this shape with several blocks and different sizes.
 */
function demands(feature: Feature, { reduction }: Outline, roles: Roles): [claim: string, role: Role][] {
  if (feature.kind === 'common-due') {
    const key = usesDueDates(reduction.objective) ? 'due' : 'deadline';
    const [, [, items]] = roles;
    return roles
      .filter(([, { formulas }]) => formulas[key] && items.formulas[key])
      .map(([R]) => [`${key}${R}(${indexOf(R)}) = ${key}X(firstX)`, R]);
  }
  if (feature.kind !== 'time' || typeof feature.form !== 'object') return [];
  // A time is base + slope·v. The mirror turns v into n + 1 - v.
  const [zero, one] = reduction.mirror ? ['positions + 1', 'positions'] : ['0', '1'];
  const terms = [
    (R: Role, i: string) => `p${R}(${i}, ${zero})`,
    (R: Role, i: string) => `p${R}(${i}, ${one}) - p${R}(${i}, ${zero})`,
  ];
  return feature.form.flatMap((term, k) =>
    (term === 'own' ? [] : roles).map(([R]): [string, Role] => [
      `${terms[k](R, indexOf(R))} = ${term === 'none' ? '0' : terms[k]('X', 'firstX')}`,
      R,
    ]),
  );
}
