import { max, min } from '../../core/exact/integers.js';
import type { Gadget } from '../../model/gadget/build.js';
import { endOf, type ScaledJob } from '../../model/scheduling/scaled.js';
import type { IndexedRun } from '../../model/scheduling/timeline.js';
import {
  leastTime,
  passes,
  SMALL,
  type SmallQuestion,
  smallQuestion,
  type WalkLimits,
  type WalkOutcome,
} from './small-question.js';

/** Reading a schedule back counts as so many tries. */
const WORK_PER_SCHEDULE = 30;

/**
 * Walks through the schedules that meet the threshold until `accept` refuses one. The solvers cannot do this: they
 * drop every schedule that another is as good as. Jobs with one `label` must be alike in all that `accept` sees.
 */
export function everySchedule(
  jobSet: Gadget['jobs'],
  label: (job: number) => unknown,
  accept: (runs: readonly IndexedRun[]) => boolean,
  most: WalkLimits = SMALL,
): WalkOutcome {
  const question = smallQuestion(jobSet, most);
  return question ? new ScheduleWalk(question, label, accept, most.work).run() : 'too-many';
}

/** One job on its way through a schedule. */
interface Copy {
  readonly job: number;
  readonly copy: number;
  readonly kind: ScaledJob;
  readonly deadline?: bigint;
  /** For each operation: its machine where that is fixed, and a time that it cannot beat. */
  readonly operations: readonly { readonly machine: number; readonly least: bigint }[];
  /** An earlier job that nothing tells from this one. It starts first. */
  readonly twin?: Copy;
  /** The operations still to run. A job outside a shop has the one operation 0. */
  left: readonly number[];
  ready: bigint;
}

/** The operation that was placed last, and what the completed jobs cost. */
interface Progress {
  readonly start: bigint;
  readonly cost: bigint;
  readonly copy?: Copy;
  readonly machine: number;
}

class ScheduleWalk {
  private readonly copies: Copy[];
  /** By machine: when it is free, and how many operations it has run. */
  private readonly free: bigint[];
  private readonly done: number[];
  private readonly runs: IndexedRun[] = [];
  private refused = false;

  constructor(
    private readonly question: SmallQuestion,
    label: (job: number) => unknown,
    private readonly accept: (runs: readonly IndexedRun[]) => boolean,
    private workLeft: number,
  ) {
    this.copies = copiesOf(question, label);
    this.free = new Array<bigint>(question.model.machines).fill(0n);
    this.done = new Array<number>(question.model.machines).fill(0);
  }

  run(): WalkOutcome {
    this.extend({ start: 0n, cost: 0n, machine: 0 });
    if (this.refused) return 'refused';
    return this.workLeft >= 0 && this.question.isExact ? 'accepted' : 'too-many';
  }

  private extend(last: Progress): void {
    if (this.isHopeless(last)) return;
    if (this.runs.length === this.question.operations) {
      this.workLeft -= WORK_PER_SCHEDULE;
      this.refused = !this.accept(this.runs);
      return;
    }
    for (const copy of this.copies) {
      const waitsForTwin = copy.twin?.left.length === copy.operations.length;
      if (waitsForTwin) continue;
      for (const operation of this.question.model.shop === 'open' ? copy.left : copy.left.slice(0, 1)) {
        for (const machine of this.machinesFor(copy, operation)) {
          if (this.refused || --this.workLeft < 0) return;
          this.tryNext(copy, operation, machine, last);
        }
      }
    }
  }

  /** Identical machines come into use in order. */
  private machinesFor(copy: Copy, operation: number): number[] {
    if (this.question.model.shop) return [copy.operations[operation].machine];
    return [...this.done.keys()].filter((machine) => machine === 0 || this.done[machine - 1] > 0);
  }

  private tryNext(copy: Copy, operation: number, machine: number, last: Progress): void {
    const { job, kind, left, ready } = copy;
    const free = this.free[machine];
    const start = max(free, ready);
    // Each schedule comes once: in the order of its starts, and of its machines where starts are equal.
    if (start < last.start) return;
    if (start === last.start && machine < last.machine && copy !== last.copy) return;
    const end = endOf(kind.operations?.[operation] ?? kind, start, this.done[machine]);
    const completes = left.length === 1;
    if (completes && passes(end, copy.deadline)) return;
    const { sum } = this.question;
    const cost = completes && sum ? last.cost + sum.costOf(kind, end) : last.cost;

    this.runs.push(
      kind.operations ? { job, count: 1, operation, copy: copy.copy } : { job, count: 1, machine },
    );
    this.free[machine] = end;
    this.done[machine]++;
    copy.ready = end;
    copy.left = left.filter((other) => other !== operation);

    this.extend({ start, cost, copy, machine });

    copy.left = left;
    copy.ready = ready;
    this.done[machine]--;
    this.free[machine] = free;
    this.runs.pop();
  }

  /** Nothing that is left starts before the last start, and no cost falls when an end rises. */
  private isHopeless({ start, cost }: Progress): boolean {
    const { model, sum } = this.question;
    const earliest = model.shop ? start : max(start, this.free.reduce(min));
    let leastCost = cost;
    for (const { kind, deadline, operations, left, ready } of this.copies) {
      if (left.length === 0) continue;
      const end = left.reduce((time, k) => time + operations[k].least, max(earliest, ready));
      if (passes(end, deadline)) return true;
      if (sum) leastCost += sum.costOf(kind, end);
    }
    if (sum && leastCost > sum.limit) return true;
    const machinesAreFixed = model.shop !== undefined || model.machines === 1;
    return machinesAreFixed && this.free.some((_, machine) => this.isOverloaded(machine, start));
  }

  /** Some job is the last on a machine that has work left, and must end by its deadline. */
  private isOverloaded(machine: number, now: bigint): boolean {
    let end = max(now, this.free[machine]);
    let latestDeadline: bigint | undefined;
    for (const { deadline, operations, left } of this.copies) {
      for (const k of left) {
        if (operations[k].machine !== machine) continue;
        if (deadline === undefined) return false;
        end += operations[k].least;
        latestDeadline = max(latestDeadline ?? deadline, deadline);
      }
    }
    return passes(end, latestDeadline);
  }
}

function copiesOf({ model, deadlines }: SmallQuestion, label: (job: number) => unknown): Copy[] {
  const latest = new Map<unknown, Copy>();
  return model.jobs.flatMap((kind, job) => {
    const operations = kind.operations?.map((operation) => ({
      machine: operation.machine,
      least: leastTime(operation),
    })) ?? [{ machine: 0, least: leastTime(kind) }];
    const name = label(job);
    return Array.from({ length: kind.count }, (_, copy) => {
      const made: Copy = {
        job,
        copy,
        kind,
        deadline: deadlines[job],
        operations,
        twin: latest.get(name),
        left: [...operations.keys()],
        ready: kind.release,
      };
      latest.set(name, made);
      return made;
    });
  });
}
