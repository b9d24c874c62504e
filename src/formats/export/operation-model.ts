import { degreeOf } from '../../model/scheduling/formula-times/variables.js';
import { checkModelSize, type Kind, type SolverQuestion, type WholeOperation } from './question.js';
import { upTo } from './smt-terms.js';
import { startTerm } from './start-term.js';
import { allOf, type Term } from './terms.js';

/**
 * One operation of one job, to which a solver gives a start and an end. Jobs count from 1 in the order of the job
 * file, each copy on its own.
 */
export interface Activity {
  /** What follows a variable's role in its name: `3`, or in a shop `3_2`. */
  readonly key: string;
  readonly label: string;
  readonly job: number;
  readonly kind: Kind;
  readonly operation: WholeOperation;
}

export const activityKey = (job: number, operation?: number): string =>
  operation === undefined ? `${job}` : `${job}_${operation}`;

const TERMS_PER_PAIR = 10;

/** Its time is written out for each position. */
export const isByCases = ({ table, p }: WholeOperation): boolean =>
  table !== undefined || (p !== undefined && degreeOf(p, 'v') > 0);
export const isPositional = (operation: WholeOperation): boolean =>
  operation.slope !== 0n || isByCases(operation);

/** A question's activities, and how to say which of two goes first. A model that cannot be written is refused here. */
export class OperationModel {
  readonly activities: readonly Activity[];
  /** The activities of each job. */
  readonly jobs: readonly (readonly Activity[])[];
  /** The activities that may meet on each machine. On parallel machines they are one group. */
  readonly groups = new Map<number | undefined, Activity[]>();
  readonly isParallel: boolean;
  /** Operations that take 0 can tie in time, and then only a common order keeps their positions consistent. */
  readonly hasTurns: boolean;

  constructor(readonly question: SolverQuestion) {
    const { shop, machines } = question;
    checkWritable(question);
    this.jobs = activitiesByJob(question);
    this.activities = this.jobs.flat();
    for (const activity of this.activities) {
      const { machine } = activity.operation;
      if (!this.groups.has(machine)) this.groups.set(machine, []);
      this.groups.get(machine)!.push(activity);
    }
    this.isParallel = !shop && machines > 1;
    this.hasTurns = shop !== undefined && this.activities.some(({ operation }) => isPositional(operation));
  }

  before(a: Activity, b: Activity): Term {
    const inTime: Term = ['<=', `end${a.key}`, `start${b.key}`];
    return this.hasTurns ? ['and', inTime, ['<', `turn${a.key}`, `turn${b.key}`]] : inTime;
  }

  /** Whether the order of two is settled: they are identical jobs on the only machine, or on one job's route. */
  isChained(a: Activity, b: Activity): boolean {
    const { shop, machines } = this.question;
    return shop ? shop === 'job' && a.job === b.job : machines === 1 && a.kind === b.kind;
  }

  /** For `a` listed before `b`: the conditions under which each goes first on a machine that they share. */
  orders(a: Activity, b: Activity): [ahead: string, behind: Term] {
    const ahead = `ahead${a.key}_and_${b.key}`;
    return [ahead, allOf([...this.together(a, b), ['not', ahead]])];
  }

  together(a: Activity, b: Activity): Term[] {
    return this.isParallel ? [['=', `machine${a.key}`, `machine${b.key}`]] : [];
  }
}

/** Refuses a time that no term can say, and a model past the limit, before any of it is made. */
function checkWritable({ kinds, shop, positions }: SolverQuestion): void {
  const onMachine = new Map<number | undefined, number>();
  let terms = 0;
  for (const { count, operations } of kinds) {
    for (const operation of operations) {
      onMachine.set(operation.machine, count + (onMachine.get(operation.machine) ?? 0));
      const cases = isByCases(operation) ? positions : 1;
      const pairsInJob = shop === 'open' ? operations.length : 0;
      terms += count * (cases + pairsInJob);
      if (operation.p) startTerm(operation.p, { top: 't', bottom: 1n }, 1);
    }
  }
  for (const count of onMachine.values()) terms += (count * (count - 1)) / 2;
  checkModelSize(TERMS_PER_PAIR * terms);
}

function activitiesByJob({ rows, shop }: SolverQuestion): Activity[][] {
  const jobs: Activity[][] = [];
  for (const { id, count, kind } of rows) {
    for (const copy of upTo(count)) {
      const job = jobs.length + 1;
      const name = count > 1 ? `${id} #${copy}` : id;
      const activities = kind.operations.map((operation, k) => ({
        key: activityKey(job, shop && k + 1),
        label: shop ? `${name}, operation ${k + 1} on M${operation.machine}` : name,
        job,
        kind,
        operation,
      }));
      jobs.push(activities);
    }
  }
  return jobs;
}
