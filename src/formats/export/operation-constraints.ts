import { max, min } from '../../core/exact/integers.js';
import { Rational } from '../../core/exact/rational.js';
import { costTerm } from './cost-terms.js';
import { type Kind, timeAt } from './question.js';
import { upTo } from './smt-terms.js';
import { startTerm } from './start-term.js';
import { isByCases, isPositional, type Activity, type OperationModel } from './operation-model.js';
import { allOf, type Term, times, total } from './terms.js';

/** A time has no `most` of its own, and a truth value has no `least` either. */
export interface Variable {
  readonly name: string;
  readonly role: 'machine' | 'ahead' | 'turn' | 'position' | 'start' | 'end';
  readonly least?: bigint;
  readonly most?: bigint;
}

/** A line of the model, in an order in which each variable is declared before it is used. */
export type Statement =
  { readonly comment: string } | { readonly variable: Variable } | { readonly holds: Term };

/** The roles of the variables that say a schedule. */
export function shownRoles(model: OperationModel): Variable['role'][] {
  return [
    ...(model.isParallel ? (['machine'] as const) : []),
    'start',
    'end',
    ...(model.hasTurns ? (['turn'] as const) : []),
  ];
}

/**
 * The definition of a schedule, operation by operation, for any jobs and objective. A solution may wait without need.
 * That gains nothing, since no time lets a later start end earlier and no objective rewards a later end.
 */
export function* statementsOf(model: OperationModel): Generator<Statement> {
  for (const activity of model.activities) yield* declare(model, activity);
  yield {
    comment: 'A machine runs one operation at a time, and so does a job. aheadA_and_B: A goes before B.',
  };
  for (const group of model.groups.values()) yield* apart(model, group, () => true);
  for (const activities of model.jobs) {
    if (model.question.shop === 'open')
      yield* apart(model, activities, (a, b) => a.operation.machine !== b.operation.machine);
    else
      for (let k = 1; k < activities.length; k++)
        yield { holds: model.before(activities[k - 1], activities[k]) };
  }
  yield { comment: 'Identical jobs can trade names, so they start in the order of their numbers.' };
  const last = new Map<Kind, Activity>();
  for (const [activity] of model.jobs) {
    const twin = last.get(activity.kind);
    if (twin && model.isChained(twin, activity)) yield { holds: model.before(twin, activity) };
    else if (twin) yield { holds: ['<=', `start${twin.key}`, `start${activity.key}`] };
    last.set(activity.kind, activity);
  }
  yield { comment: 'How long each takes.' };
  for (const activity of model.activities) yield* timing(model, activity);
  yield* loads(model);
  yield* objective(model);
}

function* declare(model: OperationModel, { key, label, job, kind }: Activity): Generator<Statement> {
  const variable = (role: Variable['role'], least: bigint, most?: number | bigint): Statement => ({
    variable: { name: role + key, role, least, most: most === undefined ? most : BigInt(most) },
  });
  yield { comment: `${key}: ${label}` };
  // Machines can trade numbers, so job j needs none past the j-th.
  if (model.isParallel) yield variable('machine', 1n, Math.min(job, model.question.machines));
  if (model.hasTurns) yield variable('turn', 1n, model.activities.length);
  yield variable('start', kind.release);
  yield variable('end', kind.release);
  if (kind.deadline !== undefined) yield { holds: ['<=', `end${key}`, kind.deadline] };
}

function* apart(
  model: OperationModel,
  activities: readonly Activity[],
  meet: (a: Activity, b: Activity) => boolean,
): Generator<Statement> {
  for (const [k, a] of activities.entries()) {
    for (const b of activities.slice(k + 1)) {
      if (model.isChained(a, b) || !meet(a, b)) continue;
      const [ahead, behind] = model.orders(a, b);
      yield { variable: { name: ahead, role: 'ahead' } };
      yield { holds: ['=>', ahead, allOf([...model.together(a, b), model.before(a, b)])] };
      yield { holds: ['=>', behind, model.before(b, a)] };
    }
  }
}

/** An activity's position on its machine, where its time depends on that, and its end. */
function* timing(model: OperationModel, activity: Activity): Generator<Statement> {
  const { key, operation } = activity;
  const position = `position${key}`;
  const group = model.groups.get(operation.machine)!;
  if (isPositional(operation)) {
    yield { variable: { name: position, role: 'position', least: 1n, most: BigInt(group.length) } };
    yield { holds: ['=', position, positionOf(model, activity, group)] };
  }
  // A time in t is known to be positive only for the starts that a schedule without needless waiting has.
  if (operation.p) yield { holds: [model.question.shop ? '<=' : '<', `start${key}`, `end${key}`] };
  if (!isByCases(operation)) {
    const linear = total([operation.base, times(operation.slope, position)]);
    yield { holds: endsAfter(model, activity, linear, 1) };
    return;
  }
  for (const v of upTo(group.length))
    yield { holds: ['=>', ['=', position, BigInt(v)], endsAfter(model, activity, timeAt(operation, v), v)] };
}

/** 1 for the activity itself, and 1 for each that goes before it on its machine. */
function positionOf(model: OperationModel, activity: Activity, group: readonly Activity[]): Term {
  const own = group.indexOf(activity);
  const counts = group.map((other, k): Term => {
    if (k === own) return 1n;
    if (model.isChained(other, activity)) return k < own ? 1n : 0n;
    const goesFirst = k < own ? model.orders(other, activity)[0] : model.orders(activity, other)[1];
    return ['count', goesFirst];
  });
  return total(counts);
}

/** end = start + `time` + any part in the start t, which is taken in position v. */
function endsAfter(model: OperationModel, { key, operation }: Activity, time: Term, v: number): Term {
  const [start, end] = [`start${key}`, `end${key}`];
  const plainEnd = total([start, time]);
  if (!operation.p) return ['=', end, plainEnd];
  // The formula is in unscaled units, and may be a fraction. Both sides are multiplied by its denominator.
  const { scale } = model.question;
  const { top, bottom } = startTerm(operation.p, { top: start, bottom: scale }, v);
  const { numerator, denominator } = Rational.of(scale, bottom);
  return ['=', times(denominator, end), total([times(denominator, plainEnd), times(numerator, top)])];
}

/** These follow from the rest, but a solver would find them only by trying every order. */
function* loads(model: OperationModel): Generator<Statement> {
  const { kinds, machines } = model.question;
  const isConstant = ({ operations: [only] }: Kind): boolean => !only.p && !isPositional(only);
  if (!model.isParallel || !kinds.every((kind) => kind.deadline !== undefined && isConstant(kind))) return;
  const lastDeadline = kinds.map(({ deadline }) => deadline!).reduce(max);
  const firstRelease = kinds.map(({ release }) => release).reduce(min);
  yield { comment: "A machine's jobs fit between the first release date and the last deadline." };
  for (const machine of upTo(Math.min(machines, model.activities.length))) {
    const load = model.activities.map(({ key, operation }) =>
      times(operation.base, ['count', ['=', `machine${key}`, BigInt(machine)]]),
    );
    yield { holds: ['<=', total(load), lastDeadline - firstRelease] };
  }
}

function* objective(model: OperationModel): Generator<Statement> {
  const { sum, shop } = model.question;
  if (!sum) return;
  const costs = model.jobs.map((activities): Term => {
    const { kind } = activities[0];
    const mayBeLast = shop === 'open' ? activities : activities.slice(-1);
    const completion = mayBeLast.map(({ key }): Term => `end${key}`).reduce((a, b) => ['max', a, b]);
    return times(kind.weight, costTerm(sum.measure, kind, completion));
  });
  yield { comment: 'The objective, with the weights made whole.' };
  yield { holds: ['<=', total(costs), sum.limit] };
}
