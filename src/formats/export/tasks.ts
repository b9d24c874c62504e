import { degreeOf } from '../../model/scheduling/jobs.js';
import { checkModelSize, type Kind, type Question, type Step } from './question.js';
import { upTo } from './smt-terms.js';
import { startTerm } from './start-term.js';
import { allOf, type Term } from './terms.js';

/** One operation of one job. Jobs count from 1 in the order of the job file, each copy on its own. */
export interface Task {
  /** What follows a variable's role in its name: `3`, or in a shop `3_2`. */
  readonly key: string;
  readonly label: string;
  readonly job: number;
  readonly kind: Kind;
  readonly step: Step;
}

export const taskKey = (job: number, operation?: number): string =>
  operation === undefined ? `${job}` : `${job}_${operation}`;

const TERMS_PER_PAIR = 10;

/** Its time is written out for each position. */
export const isByCases = ({ table, p }: Step): boolean =>
  table !== undefined || (p !== undefined && degreeOf(p, 'v') > 0);
export const isPositional = (step: Step): boolean => step.slope !== 0n || isByCases(step);

/** A question's operations, and how to say which of two goes first. A model that cannot be written is refused here. */
export class Tasks {
  readonly tasks: readonly Task[];
  readonly jobs: Task[][] = [];
  /** The tasks that may meet on each machine. On parallel machines they are one group. */
  readonly groups = new Map<number | undefined, Task[]>();
  readonly isParallel: boolean;
  /** Operations that take 0 can tie in time, and then only a common order keeps their positions consistent. */
  readonly hasTurns: boolean;

  constructor(readonly question: Question) {
    const { rows, kinds, shop, machines, positions } = question;
    const loads = new Map<number | undefined, number>();
    let terms = 0;
    for (const { count, steps } of kinds) {
      for (const step of steps) {
        loads.set(step.machine, count + (loads.get(step.machine) ?? 0));
        terms += count * ((isByCases(step) ? positions : 1) + (shop === 'open' ? steps.length : 0));
        if (step.p) startTerm(step.p, { top: 't', bottom: 1n }, 1);
      }
    }
    for (const load of loads.values()) terms += (load * (load - 1)) / 2;
    checkModelSize(TERMS_PER_PAIR * terms);
    for (const { id, count, kind } of rows) {
      for (const copy of upTo(count)) {
        const job = this.jobs.length + 1;
        const name = count > 1 ? `${id} #${copy}` : id;
        const label = ({ machine }: Step, k: number): string =>
          shop ? `${name}, operation ${k + 1} on M${machine}` : name;
        this.jobs.push(
          kind.steps.map((step, k) => ({
            key: taskKey(job, shop && k + 1),
            label: label(step, k),
            job,
            kind,
            step,
          })),
        );
      }
    }
    this.tasks = this.jobs.flat();
    for (const machine of loads.keys()) this.groups.set(machine, []);
    for (const task of this.tasks) this.groups.get(task.step.machine)!.push(task);
    this.isParallel = !shop && machines > 1;
    this.hasTurns = shop !== undefined && this.tasks.some(({ step }) => isPositional(step));
  }

  before(a: Task, b: Task): Term {
    const inTime: Term = ['<=', `end${a.key}`, `start${b.key}`];
    return this.hasTurns ? ['and', inTime, ['<', `turn${a.key}`, `turn${b.key}`]] : inTime;
  }

  /** Whether the order of two tasks is settled: they are identical jobs on the only machine, or one job's steps. */
  isChained(a: Task, b: Task): boolean {
    const { shop, machines } = this.question;
    return shop ? shop === 'job' && a.job === b.job : machines === 1 && a.kind === b.kind;
  }

  /** For `a` listed before `b`: the conditions under which each goes first on a machine that they share. */
  orders(a: Task, b: Task): [ahead: string, behind: Term] {
    const ahead = `ahead${a.key}_and_${b.key}`;
    return [ahead, allOf([...this.together(a, b), ['not', ahead]])];
  }

  together(a: Task, b: Task): Term[] {
    return this.isParallel ? [['=', `machine${a.key}`, `machine${b.key}`]] : [];
  }
}
