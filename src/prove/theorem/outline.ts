import { quote } from '../../core/errors.js';
import { counted } from '../../core/exact/display.js';
import { children, type Definition, type Expr } from '../../core/formula/ast.js';
import { namesUsed } from '../../core/formula/names.js';
import { dependsOnStart, type Family, type Reduction } from '../../model/gadget/reduction.js';
import { OBJECTIVE_NAMES, type Objective } from '../../model/scheduling/objectives.js';
import { SOURCES } from '../../model/sources/index.js';
import { formula, named, primed, withPrimes } from './formulas.js';

/** An objective under which a threshold can only ask that each job end by a date. */
interface Goal {
  /** Its name in Definitions.v. */
  readonly coq: string;
  /** That date, from the job's due date and the threshold y. */
  date(due: string | undefined): string | undefined;
  /** For a sum: the threshold must let no job be late. */
  readonly threshold?: string;
  readonly mirror?: 'to release dates' | 'to due dates';
}

const GOALS: Readonly<Partial<Record<Objective, Goal>>> = {
  lmax: { coq: 'Lmax', date: (due) => due && `${due} + y`, mirror: 'to release dates' },
  cmax: { coq: 'Cmax', date: () => 'y', mirror: 'to due dates' },
  'late-jobs': { coq: 'LateJobs', date: (due) => due, threshold: 'y < 1' },
  'total-tardiness': { coq: 'TotalTardiness', date: (due) => due, threshold: 'y <= 0' },
};

type Key = 'first' | 'last' | 'count' | 'p' | 'release' | 'due' | 'deadline' | 'item';

/** A family, with each of its formulas as a definition whose parameters are the index and, for `p`, the position. */
export interface Member {
  readonly id: string;
  readonly formulas: Readonly<Partial<Record<Key, Definition>>>;
  readonly usesPosition: boolean;
}

/** What the theorems see of a file: two families on one machine. Every name of the file has a prime. */
export interface Outline {
  readonly reduction: Reduction;
  readonly goal: Goal;
  /** Those of the file's definitions that the jobs use, each after those that it uses. */
  readonly constants: readonly Definition[];
  /** It is called y. */
  readonly threshold: Definition;
  readonly members: readonly [Member, Member];
}

const isOne = (expr: Expr | undefined): boolean =>
  !expr || (expr.kind === 'number' && `${expr.value}` === '1');

/** The outline, or what the file has that no theorem covers. */
export function outlineOf(reduction: Reduction): Outline | string {
  const { definitions, families, objective } = reduction;
  const goal = GOALS[objective];
  const beyond = beyondModel(reduction);
  if (beyond || !goal) return beyond ?? `no theorem covers the objective ${OBJECTIVE_NAMES[objective]}`;
  const undated = families.find(({ due, deadline }) => !deadline && !goal.date(due && 'due'));
  if (undated) return `the jobs ${quote(undated.id)} have no date to end by`;

  const constants = new Map<string, Definition>();
  const take = (name: string, parameters: readonly string[], body: Expr): Definition => {
    const visit = (expr: Expr): void => {
      children(expr).forEach(visit);
      const used = 'name' in expr && free.has(expr.name) ? definitions.get(expr.name) : undefined;
      if (used && !constants.has(used.name))
        constants.set(used.name, take(primed(used.name), used.parameters, used.body));
    };
    const free = namesUsed(body, new Map(), parameters);
    visit(body);
    const isOwn = (other: string): boolean => parameters.includes(other) || definitions.has(other);
    return { name, parameters: parameters.map(primed), body: withPrimes(body, isOwn) };
  };
  const memberOf = (family: Family): Member => {
    // An index that the file does not have must not hide one of its names.
    const index = family.range?.variable ?? '#';
    const {
      range = { from: formula('1'), to: formula('1') },
      count = formula('1'),
      release = formula('0'),
    } = family;
    const entries: [Key, string[], Expr | undefined][] = [
      ['first', [], range.from],
      ['last', [], range.to],
      ['count', [index], count],
      ['p', [index, 'v'], family.p],
      ['release', [index], release],
      ['due', [index], family.due],
      ['deadline', [index], family.deadline],
      ['item', [index], family.item],
    ];
    const formulas = entries.flatMap(([key, parameters, body]) =>
      body ? [[key, take(`${primed(family.id)}${key}`, parameters, body)]] : [],
    );
    const usesPosition = namesUsed(family.p, definitions).has('v');
    return { id: family.id, formulas: Object.fromEntries(formulas), usesPosition };
  };
  const members = [memberOf(families[0]), memberOf(families[1])] as const;
  const threshold = take('y', [], reduction.threshold);
  return { reduction, goal, threshold, members, constants: [...constants.values()] };
}

function beyondModel(reduction: Reduction): string | undefined {
  const { from, machines, families } = reduction;
  if (!SOURCES[from].inTriples) return `the theorems start from 3-PARTITION, not from ${SOURCES[from].title}`;
  if (families.some(({ operations }) => operations)) return 'no theorem covers shops';
  if (!isOne(machines)) return 'no theorem covers parallel machines';
  if (!families.every(({ weight }) => isOne(weight))) return 'no theorem covers weights';
  if (dependsOnStart(reduction)) return 'no theorem covers times that depend on the start';
  if (families.length !== 2)
    return `the theorems take two families of jobs, and this file has ${counted(families.length, 'family', 'families')}`;
  const [short, long] = families.map(({ id }) => id).sort((a, b) => a.length - b.length);
  if (long.startsWith(short) && /^-?\d*$/.test(long.slice(short.length)))
    return `with their indices, the ids ${quote(short)} and ${quote(long)} can name the same job`;
  return undefined;
}

/** A member's formulas under the names that a theorem gives them, such as `dueE(i)` for the role E. */
export function inRole({ formulas }: Member, role: string): Definition[] {
  return Object.entries(formulas).map(([key, { name, parameters }]) => {
    const own = ['i', 'v'].slice(0, parameters.length);
    const body: Expr =
      own.length > 0 ? { kind: 'call', name, args: own.map((it) => named(it)), at: name } : named(name);
    return { name: key + role, parameters: own, body };
  });
}

/** The formula in i for the time by which a job must end. */
export function limitOf({ goal }: Outline, { formulas }: Member, role: string): string {
  const dates = [goal.date(formulas.due && `due${role}(i)`), formulas.deadline && `deadline${role}(i)`];
  return dates.every(Boolean) ? `min(${dates.join(', ')})` : dates.find(Boolean)!;
}

/** All that an outline defines, in an order in which Coq can read it. */
export const definitionsOf = ({ constants, threshold, members }: Outline): Definition[] => [
  ...constants,
  threshold,
  ...members.flatMap(({ formulas }) => Object.values(formulas)),
];
