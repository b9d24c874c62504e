import { compact, type IndexedRun } from '../../../model/scheduling/timeline.js';
import { type Decoder, type Encoding, NEXT_MACHINE } from './decoder.js';
import { type FloatProblem, timeOf } from './floats.js';

/** For one machine or several identical ones: the list is each machine's sequence in turn. */
export class MachineDecoder implements Decoder {
  overrun = 0;
  worstOverrun = 0;
  cost = 0;
  work = 0;

  constructor(private readonly problem: FloatProblem) {}

  evaluate({ list }: Encoding, penalty: number, cutoff: number): number {
    const { jobs, lateCost } = this.problem;
    let overrun = 0;
    let worstOverrun = 0;
    let cost = 0;
    let work = 0;
    let time = 0;
    let position = 0;
    for (let k = 0; k < list.length && cost + penalty * overrun <= cutoff; k++) {
      if (list[k] === NEXT_MACHINE) {
        time = 0;
        position = 0;
        continue;
      }
      const job = jobs[list[k]];
      const operation = job.operations[0];
      if (time < job.release) time = job.release;
      time += timeOf(operation, time, ++position);
      work += operation.work;
      if (time > job.due) cost += lateCost(job, time);
      if (time > job.deadline) {
        overrun += time - job.deadline;
        worstOverrun = Math.max(worstOverrun, time - job.deadline);
        // The clock goes back to the deadline, so that a gap that is too full counts once, and not in every later one.
        time = job.deadline;
      }
    }
    this.overrun = overrun;
    this.worstOverrun = worstOverrun;
    this.cost = cost;
    this.work = work;
    const value = cost + penalty * overrun;
    return value <= cutoff ? value : Infinity;
  }

  scheduleOf({ list }: Encoding): IndexedRun[] {
    const { jobs, exact } = this.problem;
    const runs: IndexedRun[] = [];
    let machine = 0;
    for (const entry of list) {
      if (entry === NEXT_MACHINE) machine++;
      else
        runs.push({ job: jobs[entry].kind.job, count: 1, machine: exact.machines > 1 ? machine : undefined });
    }
    return compact(runs);
  }
}
