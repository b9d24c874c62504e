import fc from 'fast-check';
import { Rejection } from '../../proofs-check/checker/rejection.js';
import { Rational } from '../../src/core/exact/rational.js';
import { Random } from '../../src/core/random.js';
import { OBJECTIVE_RULES } from '../../src/model/scheduling/objectives.js';
import { eachContinuation, leastCost, nothingDone, ownChains } from './continuations.js';

/** Posed problems that are small enough to enumerate. Their dates come from one schedule, so they are tight. */

export const SUMS = Object.values(OBJECTIVE_RULES)
  .filter(({ combine }) => combine === 'sum')
  .map(({ measure }) => measure);
export const COSTS = ['deadlines', ...SUMS];
export const IDENTICAL = ['one machine', 'parallel machines'];
export const MODELS = [...IDENTICAL, 'job shop', 'open shop'];

/** A lazy list of `count` seeded draws. A seed makes a whole case, since shrinking one number would only loosen it. */
export function samples(count, draw) {
  let drawn;
  const fromSeed = (seed) => {
    const random = new Random(seed);
    const between = (low, high) => random.between(low, high);
    const pick = (values) => values[between(0, values.length - 1)];
    const list = (length, make) => Array.from({ length }, (_, k) => make(k));
    return draw({ between, pick, list });
  };
  const numRuns = count * Number(process.env.FC_SCALE ?? 1);
  return () => (drawn ??= fc.sample(fc.noBias(fc.nat()), { numRuns }).map(fromSeed));
}

export const inStart = (time, rest = {}) => Object.assign(time, { usesPosition: false, ...rest });

/** Under each, a later start never gives an earlier end. */
const PARTS_IN_START = [
  inStart((t) => t, { line: { offset: 0n, rate: Rational.from(1) } }),
  inStart((t) => (t < 8n ? (8n - t) / 2n : 0n), { line: { offset: 4n, rate: Rational.from('-1/2') } }),
  inStart((t) => (t < 5n ? 5n - t : 0n)),
  inStart((t) => (t > 3n ? 2n : 0n)),
];
const PART_IN_BOTH = inStart((t, v) => (t > 1n ? BigInt(3 - (v % 3)) : 0n), { usesPosition: true });

/** Running sums, of a valley and of a hill. Both are 0 in position 1. */
const TABLES = [
  [0, -2, -1, 1, 0, 2],
  [0, 2, 3, -1, -2, 0],
];

/** `times` is one of `constant`, `position`, `start` and `both`. The curves of one problem may share a slope or a table. */
function curveDrawer({ between, pick }, times, positions, least) {
  const tables = TABLES.map((steps) =>
    steps.slice(0, positions).reduce((sums, step) => [...sums, sums.at(-1) + BigInt(step)], [0n]),
  );
  const someSlope = () => pick([-1, 0, 1, 2]);
  const someTable = () => pick([undefined, ...tables]);
  const shared = { slope: pick([someSlope(), undefined]), table: pick([null, someTable(), someTable()]) };
  const longest = pick([2, 4, 6]);
  return () => {
    const curve = { base: BigInt(between(least, longest)), slope: 0n };
    if (times === 'position' || times === 'both') {
      const slope = shared.slope ?? someSlope();
      curve.slope = BigInt(slope);
      curve.table = shared.table === null ? someTable() : shared.table;
      curve.base += BigInt(slope < 0 ? positions : -slope) + (curve.table ? 2n : 0n);
    }
    if (times === 'start') curve.timed = pick([undefined, ...PARTS_IN_START]);
    if (times === 'both') curve.timed = pick([undefined, PARTS_IN_START[0], PART_IN_BOTH]);
    return curve;
  };
}

/**
 * Each option lists what to pick from. `releases` is the latest release date, `dated` the share of jobs with a deadline
 * in quarters, and `weights` lists the weights that one problem may use. The limit on a cost is left wide open.
 */
export function drawProblem(dice, options = {}) {
  const { between, pick, list } = dice;
  const {
    costs = COSTS,
    models = MODELS,
    times: kindsOfTime = ['constant', 'constant', 'position', 'start', 'both'],
    releases = [0, 0, 2, 6],
    dated = [0, 0, 1, 2, 4],
    weights = [[1], [0, 1, 2, 3], [1, 2, 5]],
    sizes = [1, 2, 3, 3, 4, 4, 4],
  } = options;
  const measure = pick(costs);
  // Late work is defined for jobs of one operation with constant times.
  const model = pick(measure === 'late-work' ? models.filter((name) => IDENTICAL.includes(name)) : models);
  const times = measure === 'late-work' ? 'constant' : pick(kindsOfTime);
  const shop = { 'job shop': 'job', 'open shop': 'open' }[model];
  const machines = model === 'one machine' ? 1 : pick([2, 2, 2, 3]);
  const n = Math.min(pick(sizes), shop || machines === 3 ? 3 : Infinity);
  const drawCurve = curveDrawer(dice, times, shop ? 6 : n, shop ? 0 : 1);
  const [latestRelease, weightsUsed] = [pick(releases), pick(weights)];

  const jobs = [];
  let operationsToSpare = 5 - n;
  for (let left = n; left > 0; left -= jobs.at(-1).count) {
    const count = Math.min(left, pick([1, 1, 1, 2, 2, 3]));
    const length = shop ? 1 + between(0, Math.min(2, Math.floor(operationsToSpare / count))) : 0;
    if (shop) operationsToSpare -= (length - 1) * count;
    jobs.push({
      curve: shop ? { base: 0n, slope: 0n } : drawCurve(),
      operations: shop && list(length, () => ({ ...drawCurve(), machine: between(0, machines - 1) })),
      count,
      release: BigInt(between(0, latestRelease)),
      deadline: NO_DEADLINE,
      undated: true,
      due: 0n,
      weight: measure === 'deadlines' ? 0n : BigInt(pick(weightsUsed)),
    });
  }
  if (measure !== 'deadlines') jobs[0].weight ||= 1n;
  const problem = problemOf(jobs, { machines, shop, measure });

  const share = measure === 'deadlines' ? pick([3, 4, 4]) : pick(dated);
  endsOfSomeSchedule(dice, problem).forEach((end, k) => {
    if (between(1, 4) <= share)
      Object.assign(jobs[k], { undated: false, deadline: BigInt(end + pick([-1, 0, 0, 0, 0, 1, 3])) });
    if (jobs[k].weight > 0n && measure !== 'completion')
      jobs[k].due = BigInt(pick([end, end - 1, between(0, end), between(0, end), end + between(0, 6)]));
  });
  // In these models the stand-in for no deadline is only sure to be after the true ones. Schedules may pass it.
  if (shop || problem.timed) {
    const standIn = 1 + Math.max(0, ...jobs.map((job) => (job.undated ? 0 : Number(job.deadline))));
    for (const job of jobs) if (job.undated) job.deadline = BigInt(standIn);
  }
  return problem;
}

const NO_DEADLINE = 1000n;

export function problemOf(jobs, { machines = 1, shop = undefined, measure = 'deadlines' } = {}) {
  const curves = jobs.flatMap((job) => job.operations ?? [job.curve]);
  return {
    n: jobs.reduce((sum, { count }) => sum + count, 0),
    jobs,
    machines,
    shop,
    timed: curves.some(({ timed }) => timed),
    positional: curves.some(({ slope, table, timed }) => slope !== 0n || table || timed?.usesPosition),
    cost: measure === 'deadlines' ? undefined : { measure, limit: 10n ** 6n },
    spend: () => {},
  };
}

/** For each row of jobs, when its last copy ends in one schedule that is drawn at random. */
export function endsOfSomeSchedule({ pick }, problem) {
  const chains = ownChains(problem);
  const ends = problem.jobs.map(() => 0);
  const note = ({ copies }) => copies.forEach(({ chain, end }) => (ends[chain] = Math.max(ends[chain], end)));
  eachContinuation(problem, chains, nothingDone(problem, chains), note, (choices) => [pick(choices)]);
  return ends;
}

export const withLimit = (problem, limit) => ({
  ...problem,
  cost: problem.cost && { ...problem.cost, limit: BigInt(limit) },
});

/** The problem on both sides of its boundary: with its optimum as the limit, and with one unit less. */
export function atBoundary(problem) {
  const least = leastCost(problem);
  if (!problem.cost || least === Infinity) return [problem];
  return (least > 0 ? [least, least - 1] : [least]).map((limit) => withLimit(problem, limit));
}

/** The reason for which a rule rejects, or nothing if it accepts. */
export function objection(rule, ...args) {
  try {
    rule(...args);
    return undefined;
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}

/** Fails with the case written out. It is called too often for `expect`. */
export function insist(condition, ...about) {
  if (condition) return;
  throw new Error(JSON.stringify(about, (_, value) => (typeof value === 'bigint' ? `${value}` : value)));
}
