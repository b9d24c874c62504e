import type { Rational } from '../../core/exact/rational.js';
import { type JobSet, machineCount, type Run } from '../scheduling/jobs.js';

/** Hands out each piece of work once, in an order that the shop allows, so that any layout gives a schedule. */
export class Dispatcher {
  readonly runs: Run[] = [];
  /** By kind: the operations still to run, the next one last. A job outside a shop has the one operation 0. */
  private readonly left: number[][];
  private readonly machines: number;

  constructor(private readonly jobSet: JobSet) {
    this.left = jobSet.jobs.map(({ operations }) => (operations ? [...operations.keys()].reverse() : [0]));
    this.machines = machineCount(jobSet);
  }

  /** All that is left of a kind, or in a shop its next operation on a machine. */
  add(kind: number, machine?: Rational): void {
    if (!this.jobSet.jobs[kind].operations) this.addJobs(kind, machine && this.existing(machine));
    else if (machine) this.addOperationOn(kind, this.existing(machine));
    else this.addRemainingOperations(kind);
  }

  private existing(machine: Rational): number | undefined {
    const exists = machine.isInteger() && machine.sign() > 0 && machine.numerator <= this.machines;
    return exists ? Number(machine.numerator) : undefined;
  }

  /** Without a machine that exists, each job takes the one that is free first. */
  private addJobs(kind: number, machine: number | undefined): void {
    const { id, count } = this.jobSet.jobs[kind];
    if (this.left[kind].pop() !== undefined) this.runs.push(machine ? { id, count, machine } : { id, count });
  }

  private addRemainingOperations(kind: number): void {
    const { id, count, operations } = this.jobSet.jobs[kind];
    const remaining = this.left[kind].splice(0).reverse();
    // A run that names no operation takes its copies through the shop one after another.
    if (count > 1 && remaining.length === operations!.length) this.runs.push({ id, count });
    else this.addOperations(kind, remaining);
  }

  /** Unless the shop is open, the operations before it go first. */
  private addOperationOn(kind: number, machine: number | undefined): void {
    const operations = this.jobSet.jobs[kind].operations!;
    const left = this.left[kind];
    const next = left.findLastIndex((operation) => operations[operation].machine === machine);
    if (next < 0) return;
    this.addOperations(
      kind,
      this.jobSet.shop === 'open' ? left.splice(next, 1) : left.splice(next).reverse(),
    );
  }

  private addOperations(kind: number, indices: readonly number[]): void {
    const { id, count, operations } = this.jobSet.jobs[kind];
    for (const k of indices) this.runs.push({ id, count, machine: operations![k].machine, operation: k + 1 });
  }
}
