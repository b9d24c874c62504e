import { type Feature, readProblem } from '../../../model/scheduling/notation-read.js';
import { usesDueDates } from '../../../model/scheduling/objectives.js';
import type { Member, Outline } from '../outline.js';
import { goalOf } from '../dates.js';
import type { Requirement, Shape } from './shapes.js';

type Roles = readonly (readonly [role: string, member: Member])[];

const indexOf = (role: string): string => (role === 'X' ? 'j' : 'i');

/** What a file needs beside its shape: that its question is about dates, and that all else it says is true. */
export function fileRequirements(outline: Outline, shape: Shape, roles: Roles): Requirement[] {
  const { reduction } = outline;
  const noneLate = goalOf(reduction.objective).noneLate?.('1');
  const all: Requirement[] = [];
  const need = (id: string, claim: string, purpose: string, over?: string): void =>
    void all.push({ id, claim, purpose, over, form: true });
  if (noneLate) {
    need('threshold-low', '0 <= y', 'the threshold can be met');
    need('threshold-high', noneLate, 'the threshold lets no job be late');
  }
  for (const [R] of roles) {
    const i = indexOf(R);
    if (reduction.mirror && reduction.objective === 'lmax') {
      need(`mirror-first-${R}`, `first${R}`, 'the index is whole');
      need(`mirror-last-${R}`, `last${R}`, 'the index is whole');
      need(`mirror-${R}`, `release${R}(${i}) <= 0`, 'jobs that are mirrored have no release date', i);
    }
  }
  for (const [R, { formulas }] of roles) {
    const i = indexOf(R);
    if (formulas.due && !usesDueDates(reduction.objective))
      need(`due-${R}`, `due${R}(${i}) = due${R}(${i})`, 'each due date has a value', i);
    if (formulas.item)
      need(`item-${R}`, `item${R}(${i}) = rankX(${i})`, '"item" names the size that sets the time', i);
  }
  const features = reduction.problem === undefined ? [] : readProblem(reduction.problem).features;
  for (const feature of features) {
    demands(feature, features, outline, shape, roles).forEach(([claim, over], k) =>
      need(
        `problem-${feature.kind}-${k + 1}`,
        claim,
        `the jobs keep ${feature.text}, as "problem" claims`,
        over,
      ),
    );
  }
  return all;
}

/**
 * What an entry of the claimed problem asks of every instance. Entries without a case here depend only on which keys
 * the jobs have, or fail on any instance of these shapes with several blocks and different sizes.
 */
function demands(
  feature: Feature,
  features: readonly Feature[],
  { reduction }: Outline,
  shape: Shape,
  roles: Roles,
): [claim: string, over?: string][] {
  const has = (kind: Feature['kind']): boolean => features.some((other) => other.kind === kind);
  const [[F, fixed], [, items]] = roles;
  if (feature.kind === 'holes' && shape.name === 'window') {
    const { deadline } = fixed.formulas;
    if (has('release') && (!deadline || has('deadline')) && !has('common-due')) return [];
    const end = deadline ? 'deadlineF(i)' : 'limitF(i)';
    return [[`${end} = releaseF(i) + H`, 'i'], ...(has('release') ? [] : [['o = 0'] as [string]])];
  }
  if (feature.kind === 'common-due') {
    const key = usesDueDates(reduction.objective) ? 'due' : 'deadline';
    return (has('holes') ? roles.slice(1) : roles)
      .filter(([, { formulas }]) => formulas[key] && items.formulas[key])
      .map(([R]) => [`${key}${R}(${indexOf(R)}) = ${key}X(firstX)`, indexOf(R)]);
  }
  if (feature.kind !== 'time' || typeof feature.form !== 'object') return [];
  // A time is base + slope·v. The mirror turns v into n + 1 - v.
  const [zero, one] =
    reduction.mirror && shape.name === 'block' ? ['positions + 1', 'positions'] : ['0', '1'];
  const terms = [
    (R: string, i: string) => `p${R}(${i}, ${zero})`,
    (R: string, i: string) => `p${R}(${i}, ${one}) - p${R}(${i}, ${zero})`,
  ];
  return feature.form.flatMap((term, k) =>
    (term === 'own' ? [] : [F, 'X']).map((R): [string, string] => [
      `${terms[k](R, indexOf(R))} = ${term === 'none' ? '0' : terms[k]('X', 'firstX')}`,
      indexOf(R),
    ]),
  );
}
