import fc from 'fast-check';
import { Rational } from '../../src/core/exact/rational.js';
import { Evaluator } from '../../src/core/formula/evaluate.js';
import { parseFormula } from '../../src/core/formula/parse.js';
import { buildGadget } from '../../src/model/gadget/build.js';
import { builtInReduction } from '../../src/model/gadget/load.js';
import { enumerateRange } from '../../src/model/sources/three-partition/enumerate.js';

export const runs = (count) => ({ numRuns: count * Number(process.env.FC_SCALE ?? 1) });
export const q = (value) => Rational.from(value);

/** A job set from terse rows. */
export function jobSet(rows, { objective = 'lmax', f = undefined, threshold = undefined } = {}) {
  const jobs = rows.map(({ id, count = 1, base = 0, slope = 0, release = 0, due, p }, k) => ({
    id: id ?? `J${k + 1}`,
    count,
    base: q(base),
    slope: q(slope),
    release: q(release),
    due: due === undefined ? undefined : q(due),
    p: p && parseFormula(p),
  }));
  return { objective, jobs, f: f?.map(q), threshold: threshold === undefined ? undefined : q(threshold) };
}

/** Equations (6) and (7), a job at a time and in fractions: it shares nothing with the scaled model. */
export function plainValues({ f }, order) {
  let time = q(0);
  let lmax;
  let late = 0;
  let [completion, tardiness, lateWork] = [q(0), q(0), q(0)];
  order.forEach((job, before) => {
    const v = q(before + 1);
    const own = job.p ? new Evaluator().evaluate(job.p, new Map([['v', v]])) : job.base.add(job.slope.mul(v));
    time = (time.compare(job.release) < 0 ? job.release : time).add(own).add(f?.[before] ?? q(0));
    const lateness = job.due && time.sub(job.due);
    if (lateness && (!lmax || lateness.compare(lmax) > 0)) lmax = lateness;
    if (lateness && lateness.sign() > 0) [late, tardiness] = [late + 1, tardiness.add(lateness)];
    if (lateness?.sign() > 0) lateWork = lateWork.add(lateness.compare(own) < 0 ? lateness : own);
    completion = completion.add(time);
  });
  return {
    cmax: time,
    lmax,
    'late-jobs': q(late),
    'total-completion': completion,
    'total-tardiness': tardiness,
    'total-late-work': lateWork,
  };
}

export const expand = ({ jobs }, schedule) =>
  schedule.flatMap(({ id, count }) => Array(count).fill(jobs.find((job) => job.id === id)));

/** The optimum over every order of the jobs. */
export function byPermutations(set, objective) {
  const left = set.jobs.map((job) => job.count);
  const order = [];
  let best;
  const extend = () => {
    if (left.every((count) => count === 0)) {
      const value = plainValues(set, order)[objective];
      if (!best || value.compare(best) < 0) best = value;
    }
    set.jobs.forEach((job, k) => {
      if (left[k] === 0) return;
      left[k]--;
      order.push(job);
      extend();
      order.pop();
      left[k]++;
    });
  };
  extend();
  return best;
}

const half = (min, max) => fc.integer({ min: 2 * min, max: 2 * max }).map((value) => `${value}/2`);

/** Up to `most` jobs that are no gadget: few distinct values, so that ties are common. */
export function smallJobs({
  most = 6,
  releases = true,
  oneShape = false,
  curved = true,
  sloped = true,
} = {}) {
  const row = fc.record({
    count: fc.constantFrom(1, 1, 1, 2, 3),
    least: fc.constantFrom(1, 1, 2, 5, '7/3'),
    slope: fc.constantFrom(0, 1, 1, 3, -1, -2, '1/2'),
    release: half(0, 20),
    due: fc.option(fc.oneof({ arbitrary: half(0, 45), weight: 9 }, fc.constant(5000)), {
      nil: undefined,
      freq: 8,
    }),
    p: fc.option(fc.constantFrom('1 + v^2', '4 + v^2', '9 - 2*min(v - 1, 3)', '6/v'), {
      nil: undefined,
      freq: 2,
    }),
  });
  const switches = fc.record({
    released: fc.boolean(),
    oneDue: fc.nat(4),
    formulas: fc.nat(4),
    withF: fc.nat(4),
  });
  return fc
    .tuple(
      fc.array(row, { minLength: 1, maxLength: most, size: 'max' }),
      switches,
      fc.array(fc.nat(6), { minLength: most, maxLength: most }),
    )
    .map(([given, { released, oneDue, formulas, withF }, f]) => {
      let n = 0;
      const rows = given.filter(({ count }) => n + count <= most && (n += count));
      return jobSet(
        rows.map((job, k) => {
          const slope = q(!sloped ? 0 : oneShape ? rows[0].slope : job.slope);
          const p = curved && !oneShape && formulas === 0 ? job.p : undefined;
          return {
            count: job.count,
            ...(p ? { p } : { slope, base: q(job.least).sub(slope.mul(q(slope.sign() < 0 ? n : 1))) }),
            release: releases && released ? job.release : 0,
            due: oneDue === 0 || k === 0 ? (rows[0].due ?? 10) : job.due,
          };
        }),
        { f: curved && withF === 0 ? f.slice(0, n) : undefined },
      );
    });
}

/** Late work needs constant times. */
export const smallJobsFor = (objective) =>
  smallJobs(objective === 'total-late-work' ? { curved: false, sloped: false } : {});

const SMALL_INSTANCES = [...enumerateRange({ from: 2, to: 3 }, { from: 10, to: 20 })];

const CHANGES = [[], ['N=1'], ['N=2'], ['N=B'], ['N=5'], ['N=7', 'M=B'], ['N=4', 'M=3*N*B'], ['N=6', 'M=1']];

/** The paper's gadgets with changed constants, nudged due dates and uneven counts, small enough to exhaust. */
export const bentGadgets = fc
  .record({
    name: fc.constantFrom('dael', 'dlel'),
    set: fc.constantFrom(...CHANGES),
    instance: fc.constantFrom(...SMALL_INSTANCES),
    nudges: fc.array(
      fc.tuple(fc.nat(), fc.integer({ min: -4, max: 4 }), fc.constantFrom(1, 3, 10, 40, 1000, 100000)),
      { maxLength: 3 },
    ),
    moved: fc.constantFrom(0, 0, 0, 1, -1),
  })
  .filter(({ set, instance }) => set.length > 0 || instance.m === 2)
  .map(({ name, set, instance, nudges, moved }) => {
    const built = buildGadget(builtInReduction(name, { set }), instance).jobs;
    const jobs = built.jobs.map((job) => ({ ...job }));
    for (const [which, sign, size] of nudges) {
      const job = jobs[which % 2 ? which % instance.m : which % jobs.length];
      job.due = job.due.add(q(sign * size));
    }
    if (jobs[0].count > 1) [jobs[0].count, jobs[1].count] = [jobs[0].count - moved, jobs[1].count + moved];
    return { ...built, jobs };
  });

/** A bulk with several deadlines and a few other jobs, dated from one random schedule so that the answer is close. */
export const bulkyJobs = fc
  .record({
    bulkSlope: fc.integer({ min: -2, max: 2 }),
    groups: fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 3 }),
    others: fc.array(fc.tuple(fc.integer({ min: -3, max: 9 }), fc.constantFrom(1, 1, 8, 30), fc.nat(15)), {
      minLength: 1,
      maxLength: 6,
      size: 'max',
    }),
    slack: fc.array(fc.integer({ min: -6, max: 6 }), { minLength: 9, maxLength: 9 }),
    oneDue: fc.boolean(),
  })
  .map(({ bulkSlope, groups, others, slack, oneDue }) => {
    const n = groups.reduce((a, b) => a + b) + others.length;
    const curve = (slope, least) => ({ slope, base: least - slope * (slope < 0 ? n : 1) });
    const bulk = groups.map((count) => ({ count, ...curve(bulkSlope, 6) }));
    const rest = others.map(([slope, least]) => curve(slope, least));
    const order = bulk.flatMap((job) => Array(job.count).fill(job));
    rest.forEach((job, k) => order.splice(others[k][2] % (order.length + 1), 0, job));
    let time = 0;
    order.forEach((job, before) => (job.due = time += job.base + job.slope * (before + 1)));
    const last = Math.max(...rest.map((job) => job.due));
    if (oneDue) for (const job of rest) job.due = last;
    return jobSet(
      [...bulk, ...rest].map((job, k) => ({
        ...job,
        due: job.due + (oneDue && k >= bulk.length ? slack[8] : slack[k]),
      })),
    );
  });
