import { handlesEvery } from '../../../../src/model/scheduling/fields.js';
import type { Objective } from '../../../../src/model/scheduling/objectives.js';
import type { Curve, ScaledJob, ScaledJobs } from '../../../../src/model/scheduling/scaled.js';
import type { Spend } from '../../problem.js';
import { type Fields, fields, whole } from '../../proof-fields.js';
import { need } from '../../rejection.js';
import { type MachineModel, machineModel } from '../../scope.js';
import { checkCover } from '../cover/cover.js';
import { jobWindowsOf } from './job-windows.js';
import type { JobWindow } from './jobs.js';
import { narrow } from './narrowing.js';
import type { Operation } from './operations.js';
import { type Packing, packingOf } from './packing.js';
import { allOrders, inSequence, jobShopPrecedences } from './precedences.js';

/** The rule covers these, with constant times. The objectives that it covers are listed in `jobWindowsOf`. */
const MACHINE_MODELS: readonly MachineModel[] = ['one machine', 'parallel machines', 'job shop', 'open shop'];

/** These keep a forged proof from filling the memory or running without end. */
const MOST_OPERATIONS = 250_000;
const MOST_ORDERED_OPERATIONS = 4;
const MOST_ROUNDS = 8;

/** A case of the proof: the schedules in which the first copy of `job` runs the listed operations in this order. */
interface Case {
  readonly job: number;
  readonly order: readonly number[];
}

/**
 * Rule "bins" (docs/bins.md): the operations of a machine do not fit in the gaps between some fixed ones.
 *
 * If a schedule meets the limit, one keeps the jobs' windows and falls under one of the cases. It then keeps the
 * narrowed windows too, and so solves that case's bin packing. The proof refutes the windows or the packing of each.
 */
export function checkBins(
  jobSet: ScaledJobs,
  objective: Objective,
  limit: bigint,
  proof: Fields,
  spend: Spend,
): void {
  // This rule reads the jobs themselves, so a field that is added to them is a compile error here.
  handlesEvery<
    keyof ScaledJob,
    keyof Curve | 'operations' | 'count' | 'release' | 'due' | 'deadline' | 'weight'
  >();
  const { jobs } = jobSet;
  const model = machineModel(jobSet);
  need(MACHINE_MODELS.includes(model), `the rule "bins" does not cover the machine model "${model}"`);
  need(
    jobs.every((job) => (job.operations ?? [job]).every(isConstant)),
    '"bins" needs constant times',
  );
  const operationCount = jobs.reduce((sum, job) => sum + job.count * (job.operations?.length ?? 1), 0);
  whole(operationCount, 1, MOST_OPERATIONS, 'the number of operations');

  const { windows, lateCapacity } = jobWindowsOf(jobSet, objective, limit, proof.pace);
  const width = model === 'parallel machines' ? jobSet.machines : 1;
  const cases = casesOf(jobs, model, proof.ordered);
  const givenCases = proof.cases;
  need(
    Array.isArray(givenCases) && givenCases.length === cases.length,
    'the proof does not have a case for each order',
  );

  const refutedPackings = new Set<string>();
  cases.forEach(({ job, order }, c) => {
    spend(20 * operationCount);
    const given = fields(givenCases[c], 'a case');
    const copiesByJob = jobs.map((each, j) => copiesOf(each, windows[j]));
    const operations = copiesByJob.flat(2);
    const precedences =
      model === 'job shop'
        ? jobShopPrecedences(copiesByJob.flat())
        : inSequence(order.map((k) => copiesByJob[job][0][k]));
    const rounds = whole(given.rounds, 0, MOST_ROUNDS, 'the number of rounds');
    if (narrow(operations, precedences, model, rounds, spend) === 'refuted') return;

    const { sizes, capacities } = namedPacking(operations, given, width, lateCapacity);
    const key = `${sizes} / ${capacities}`;
    if (refutedPackings.has(key)) return;
    const bins = capacities.map((capacity) => ({ capacity }));
    checkCover(sizes, bins, given.cover, spend);
    refutedPackings.add(key);
  });
}

const isConstant = ({ slope, table, timed }: Curve): boolean => slope === 0n && !table && !timed;

/** One case for each order of the `ordered` job's operations. Without such a job, one case that orders nothing. */
function casesOf(jobs: readonly ScaledJob[], model: MachineModel, ordered: unknown): Case[] {
  if (ordered === undefined) return [{ job: 0, order: [] }];
  need(model === 'open shop', 'only an open shop has a job to put in order');
  const job = whole(ordered, 0, jobs.length - 1, 'the ordered job');
  const operations = [...jobs[job].operations!.keys()];
  whole(operations.length, 0, MOST_ORDERED_OPERATIONS, "the number of the ordered job's operations");
  return allOrders(operations).map((order) => ({ job, order }));
}

/** The operations of each copy of a job. Each starts with the window of the whole job. */
function copiesOf(job: ScaledJob, { earliestStart, latestEnd, mayBeLate }: JobWindow): Operation[][] {
  const route = job.operations ?? [{ machine: 0, base: job.base }];
  return Array.from({ length: job.count }, () =>
    route.map(({ machine, base }) => ({ machine, time: base, earliestStart, latestEnd, mayBeLate })),
  );
}

/** The packing for the machine and the fixed operations that a case names. */
function namedPacking(
  operations: readonly Operation[],
  { machine, walls }: Fields,
  width: number,
  lateCapacity: bigint,
): Packing {
  need(Array.isArray(walls), 'a case names no walls, and every job has room');
  const work = operations.filter((operation) => operation.machine === machine && operation.time > 0n);
  need(work.length > 0, 'the machine of a case has no work');
  const fixed = walls.map((number) => operations[whole(number, 0, operations.length - 1, 'a wall')]);
  return packingOf(work, fixed, width, lateCapacity);
}
