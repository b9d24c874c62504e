import { max, min } from '../../core/exact/integers.js';
import { Rational } from '../../core/exact/rational.js';
import type { Measure } from '../../model/scheduling/objectives.js';
import { type Kind, timeAt } from './question.js';
import { upTo } from './smt-terms.js';
import { startTerm } from './start-term.js';
import { isByCases, isPositional, type Task, type Tasks } from './tasks.js';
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

/** What a job that completes at `end` costs, before its weight. */
const COSTS: Readonly<Record<Measure, (end: Term, due: bigint) => Term>> = {
  completion: (end) => end,
  lateness: (end, due) => ['-', end, due],
  tardiness: (end, due) => ['max', 0n, ['-', end, due]],
  late: (end, due) => ['count', ['<', due, end]],
};

/** The roles of the variables that say a schedule. */
export function shownRoles(model: Tasks): Variable['role'][] {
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
export function* statementsOf(model: Tasks): Generator<Statement> {
  for (const task of model.tasks) yield* declare(model, task);
  yield {
    comment: 'A machine runs one operation at a time, and so does a job. aheadA_and_B: A goes before B.',
  };
  for (const group of model.groups.values()) yield* apart(model, group, () => true);
  for (const tasks of model.jobs) {
    if (model.question.shop === 'open')
      yield* apart(model, tasks, (a, b) => a.step.machine !== b.step.machine);
    else for (let k = 1; k < tasks.length; k++) yield { holds: model.before(tasks[k - 1], tasks[k]) };
  }
  yield { comment: 'Identical jobs can trade names, so they start in the order of their numbers.' };
  const last = new Map<Kind, Task>();
  for (const [task] of model.jobs) {
    const twin = last.get(task.kind);
    if (twin && model.isChained(twin, task)) yield { holds: model.before(twin, task) };
    else if (twin) yield { holds: ['<=', `start${twin.key}`, `start${task.key}`] };
    last.set(task.kind, task);
  }
  yield { comment: 'How long each takes.' };
  for (const task of model.tasks) yield* timing(model, task);
  yield* loads(model);
  yield* objective(model);
}

function* declare(model: Tasks, { key, label, job, kind }: Task): Generator<Statement> {
  const variable = (role: Variable['role'], least: bigint, most?: number | bigint): Statement => ({
    variable: { name: role + key, role, least, most: most === undefined ? most : BigInt(most) },
  });
  yield { comment: `${key}: ${label}` };
  // Machines can trade numbers, so job j needs none past the j-th.
  if (model.isParallel) yield variable('machine', 1n, Math.min(job, model.question.machines));
  if (model.hasTurns) yield variable('turn', 1n, model.tasks.length);
  yield variable('start', kind.release);
  yield variable('end', kind.release);
  if (kind.deadline !== undefined) yield { holds: ['<=', `end${key}`, kind.deadline] };
}

function* apart(
  model: Tasks,
  tasks: readonly Task[],
  meet: (a: Task, b: Task) => boolean,
): Generator<Statement> {
  for (const [k, a] of tasks.entries()) {
    for (const b of tasks.slice(k + 1)) {
      if (model.isChained(a, b) || !meet(a, b)) continue;
      const [ahead, behind] = model.orders(a, b);
      yield { variable: { name: ahead, role: 'ahead' } };
      yield { holds: ['=>', ahead, allOf([...model.together(a, b), model.before(a, b)])] };
      yield { holds: ['=>', behind, model.before(b, a)] };
    }
  }
}

function* timing(model: Tasks, task: Task): Generator<Statement> {
  const { key, step } = task;
  const [start, end, position] = [`start${key}`, `end${key}`, `position${key}`];
  const group = model.groups.get(step.machine)!;
  if (isPositional(step)) {
    const own = group.indexOf(task);
    const earlier = group.map((other, k): Term => {
      if (k === own || model.isChained(other, task)) return k <= own ? 1n : 0n;
      return ['count', k < own ? model.orders(other, task)[0] : model.orders(task, other)[1]];
    });
    yield { variable: { name: position, role: 'position', least: 1n, most: BigInt(group.length) } };
    yield { holds: ['=', position, total(earlier)] };
  }
  // A time in t is known to be positive only for the starts that a schedule without needless waiting has.
  if (step.p) yield { holds: [model.question.shop ? '<=' : '<', start, end] };
  const ends = (plain: Term, v: number): Term => {
    if (!step.p) return ['=', end, total([start, plain])];
    const { scale } = model.question;
    const { top, bottom } = startTerm(step.p, { top: start, bottom: scale }, v);
    const { numerator, denominator } = Rational.of(scale, bottom);
    return [
      '=',
      times(denominator, end),
      total([times(denominator, total([start, plain])), times(numerator, top)]),
    ];
  };
  if (!isByCases(step)) yield { holds: ends(total([step.base, times(step.slope, position)]), 1) };
  for (const v of isByCases(step) ? upTo(group.length) : [])
    yield { holds: ['=>', ['=', position, BigInt(v)], ends(timeAt(step, v), v)] };
}

/** These follow from the rest, but a solver would find them only by trying every order. */
function* loads(model: Tasks): Generator<Statement> {
  const { kinds, machines } = model.question;
  if (
    !model.isParallel ||
    kinds.some(({ deadline, steps: [step] }) => deadline === undefined || step.p || isPositional(step))
  )
    return;
  const room =
    kinds.map(({ deadline }) => deadline!).reduce(max) - kinds.map(({ release }) => release).reduce(min);
  yield { comment: "A machine's jobs fit between the first release date and the last deadline." };
  for (const machine of upTo(Math.min(machines, model.tasks.length))) {
    const load = model.tasks.map(({ key, step }) =>
      times(step.base, ['count', ['=', `machine${key}`, BigInt(machine)]]),
    );
    yield { holds: ['<=', total(load), room] };
  }
}

function* objective(model: Tasks): Generator<Statement> {
  const { sum, shop } = model.question;
  if (!sum) return;
  const costs = model.jobs.map((tasks): Term => {
    const { due, weight } = tasks[0].kind;
    if (due === undefined && sum.measure !== 'completion') return 0n;
    const ends = (shop === 'open' ? tasks : tasks.slice(-1)).map(({ key }): Term => `end${key}`);
    return times(
      weight,
      COSTS[sum.measure](
        ends.reduce((a, b) => ['max', a, b]),
        due ?? 0n,
      ),
    );
  });
  yield { comment: 'The objective, with the weights made whole.' };
  yield { holds: ['<=', total(costs), sum.limit] };
}
