import type { Curve } from '../../src/model/scheduling/scaled.js';
import type { PosedJob, Problem } from './problem.js';
import { need } from './rejection.js';
import { needScope, type Scope } from './scope.js';

const SCOPE: Scope = { costs: ['deadlines'], machines: ['one machine'], timesDependOn: ['position'] };

type Table = readonly bigint[];

/**
 * Lemma (reversal). Let all jobs share the deadline D. The problem is feasible exactly if its mirror image is: there
 * each job is released at 0, has the deadline D − r in place of its release date r, and takes in position v what it
 * took in position n + 1 − v.
 *
 * Proof. Read a schedule backwards from D. A job that ran from S to C in position v runs from D − C to D − S in position
 * n + 1 − v, for the same time. C ≤ D becomes D − C ≥ 0, and S ≥ r becomes D − S ≤ D − r.
 */
export function reversed(problem: Problem): Problem {
  const { n, jobs } = problem;
  needScope('reversal', SCOPE, problem);
  const { deadline } = jobs[0];
  need(
    jobs.every((job) => job.deadline === deadline),
    'reversal needs one deadline for all jobs',
  );

  // Rules tell equal tables by their identity, so each table is mirrored once.
  const tables = new Map<Table | undefined, Table>();
  for (const { table } of jobs.map((job) => job.curve))
    if (table && !tables.has(table)) tables.set(table, mirroredTable(table, n));

  /** base + slope·(n + 1 − v) = (base + slope·(n + 1)) − slope·v. */
  const mirroredCurve = ({ base, slope, table }: Curve): Curve => ({
    base: base + BigInt(n + 1) * slope,
    slope: -slope,
    table: tables.get(table),
  });
  const mirrored = (job: PosedJob): PosedJob => ({
    ...job,
    curve: mirroredCurve(job.curve),
    release: 0n,
    deadline: deadline - job.release,
    undated: false,
  });
  return { ...problem, jobs: jobs.map(mirrored) };
}

/** Entry k of a table is the sum over the first k positions. The mirror image sums the last k. */
const mirroredTable = (table: Table, n: number): Table => table.map((_, k) => table[n] - table[n - k]);
