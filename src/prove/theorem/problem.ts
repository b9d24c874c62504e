import type { Budget } from '../../core/budget.js';
import type { Definition } from '../../core/formula/ast.js';
import { evaluatorFor } from '../../model/gadget/evaluator.js';
import { type Feature, readProblem } from '../../model/scheduling/notation-read.js';
import { usesDueDates, usesWeights } from '../../model/scheduling/objectives.js';
import type { Instance } from '../../model/sources/index.js';
import { type Condition, decideConditions } from './conditions/decide.js';
import { parsed } from './conditions/parse.js';
import { type Index, type Requirement, settingOf } from './conditions/requirement.js';
import type { Member, Outline } from './outline.js';
import { unlessFaulty } from './samples.js';

type Demand = Pick<Requirement, 'claim' | 'over'>;

/** A number that each job of a family has, or each of their operations. */
interface Quantity {
  readonly text: string;
  readonly over: readonly Index[];
  /** The same at the first value of each index. */
  readonly first: string;
}

/**
 * Decides what a file's `problem` asks of every instance, for jobs with constant times. Samples show any fault that
 * depends only on which keys the jobs have, so these are the demands on their values.
 */
export function decideProblem(outline: Outline, sample: Instance, budget: Budget): Condition[] {
  const setting = settingOf(outline, []);
  const evaluator = evaluatorFor({ ...outline.reduction, definitions: setting.definitions }, sample);
  const isHole = (member: Member): boolean => {
    const slack = slackOf(outline, member, 'first');
    return slack !== undefined && unlessFaulty(() => evaluator.evaluate(parsed(slack)))?.sign() === 0;
  };
  return decideConditions(setting, requirementsOf(outline, isHole), budget);
}

function requirementsOf(outline: Outline, isHole: (member: Member) => boolean): Requirement[] {
  const { reduction, machines, members } = outline;
  if (reduction.problem === undefined) return [];
  const { environment, features, goal, fields } = readProblem(reduction.problem);
  const has = (kind: Feature['kind']): boolean => features.some((feature) => feature.kind === kind);
  const holes = has('holes') ? members.filter(isHole) : [];
  const jobs = members.filter((member) => !holes.includes(member));
  const requirements: Requirement[] = [];
  const need = (kind: string, text: string, demands: readonly Demand[]): void => {
    const purpose = `the jobs keep ${text}, as "problem" claims`;
    demands.forEach((demand, k) =>
      requirements.push({ ...demand, id: `problem-${kind}-${k + 1}`, purpose, form: true }),
    );
  };

  const most = environment?.machines;
  if (typeof most === 'number') {
    const numbers = machines
      ? [{ text: 'machines', over: [] }]
      : members.flatMap((member) => ofOperations(member, 'machine'));
    need(
      'machines',
      fields[0],
      numbers.map(({ text, over }) => ({ claim: `${text} <= ${most}`, over })),
    );
  }
  const allowsDates = has('release') && has('deadline') && !has('common-due');
  if (!allowsDates)
    need(
      'holes',
      'to fixed holes',
      holes.map((member) => ({ claim: `${slackOf(outline, member, 'text')} = 0`, over: [indexOf(member)] })),
    );
  // An entry that is not understood may allow release dates, and is reported as taken on trust.
  if (!has('release') && !has('unknown')) {
    const releases = jobs.flatMap((member) => ofJobs(member, 'release'));
    need(
      'release',
      'to no release dates',
      releases.map(({ text, over }) => ({ claim: `${text} <= 0`, over })),
    );
  }
  if (usesWeights(reduction.objective)) {
    if (goal === 'none') need('goal', 'to a question about dates', [{ claim: 'y = 0' }]);
    else if (goal && !goal.weighted)
      need('weights', 'to unit weights', allEqual(jobs.flatMap(weightsOf), '1'));
  }
  for (const feature of features) need(feature.kind, feature.text, demandsOf(feature, jobs, outline));
  return requirements;
}

function demandsOf(
  feature: Feature,
  jobs: readonly Member[],
  { reduction: { objective } }: Outline,
): Demand[] {
  const times = jobs.flatMap(timesOf);
  switch (feature.kind) {
    case 'common-due':
      return allEqual(jobs.flatMap((member) => ofJobs(member, usesDueDates(objective) ? 'due' : 'deadline')));
    case 'equal-times':
      return allEqual(times, feature.value?.toString());
    case 'equal-weights':
      return usesWeights(objective) ? allEqual(jobs.flatMap(weightsOf), feature.value?.toString()) : [];
    case 'weight-is-time':
      return jobs.flatMap((member) =>
        timesOf(member).flatMap((time) => allEqual([time], weightsOf(member)[0].text)),
      );
    case 'time':
      return typeof feature.form === 'object' && feature.form[0] === 'common' ? allEqual(times) : [];
    default:
      return [];
  }
}

const allEqual = (
  quantities: readonly Quantity[],
  value: string | undefined = quantities[0]?.first,
): Demand[] => quantities.map(({ text, over }) => ({ claim: `${text} = ${value}`, over }));

/** A formula that is 0 where one of a job's dates leaves it no room to move, if its jobs can be holes. */
function slackOf({ reduction }: Outline, member: Member, at: 'text' | 'first'): string | undefined {
  const [release, deadline, due] = (['release', 'deadline', 'due'] as const).map(
    (key) => ofJobs(member, key).at(0)?.[at],
  );
  const times = timesOf(member);
  if (times.length > 1 || times[0].over.length > 1) return undefined;
  const ends = [deadline, reduction.objective === 'lmax' && due && `${due} + y`].filter(Boolean);
  return ends.map((end) => `(${end} - ${release} - ${times[0][at]})`).join('*') || undefined;
}

const indexOf = ({ formulas: { first, last } }: Member): Index => ({
  variable: 'i',
  from: first!.name,
  to: last!.name,
});

function ofJobs(member: Member, key: 'release' | 'due' | 'deadline' | 'weight' | 'p'): Quantity[] {
  const definition = member.formulas[key];
  const index = indexOf(member);
  return definition
    ? [{ text: `${definition.name}(i)`, over: [index], first: `${definition.name}(${index.from})` }]
    : [];
}

function ofOperations(member: Member, key: 'machine' | 'p'): Quantity[] {
  const index = indexOf(member);
  const at = ({ name }: Definition, ...args: string[]): string => `${name}(${args.join(', ')})`;
  return (member.operations ?? []).map(({ range, [key]: definition }) => {
    if (!range) return { text: at(definition, 'i'), over: [index], first: at(definition, index.from) };
    const own = { variable: 'k', from: at(range.first, 'i'), to: at(range.last, 'i') };
    return {
      text: at(definition, 'i', 'k'),
      over: [index, own],
      first: at(definition, index.from, at(range.first, index.from)),
    };
  });
}

const timesOf = (member: Member): Quantity[] => [...ofJobs(member, 'p'), ...ofOperations(member, 'p')];

const weightsOf = (member: Member): Quantity[] =>
  member.formulas.weight ? ofJobs(member, 'weight') : [{ text: '1', over: [indexOf(member)], first: '1' }];
