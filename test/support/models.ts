import fc from 'fast-check';
import { createJobs } from '../../src/formats/job-file.js';
import { OBJECTIVES } from '../../src/model/scheduling/objectives.js';
import { q } from './problems.js';

/** Jobs of every model, and their optimum by a plain enumeration that shares only fractions with the product. */

const later = (a, b) => (a.compare(b) < 0 ? b : a);
const earlier = (a, b) => (a.compare(b) < 0 ? a : b);
const ZERO = q(0);

/** Each time as a job file writes it, and as a function of the position and the start. */
const constant = (p) => ({ text: `${p}`, at: () => q(p) });
const TIMES = {
  constant: [1, 1, 2, 2, 3, 4, 5, '3/2'].map(constant),
  v: [
    { text: 'v', at: (v) => v },
    { text: '2*v', at: (v) => v.mul(q(2)) },
    { text: '9 - v', at: (v) => q(9).sub(v) },
    { text: '6/v', at: (v) => q(6).div(v) },
    { text: '1 + (v - 2)^2', at: (v) => q(1).add(v.sub(q(2)).mul(v.sub(q(2)))) },
  ],
  t: [
    { text: '1 + t', at: (_, t) => q(1).add(t) },
    { text: '2 + t/2', at: (_, t) => q(2).add(t.div(q(2))) },
    { text: 'max(1, 5 - t)', at: (_, t) => later(q(1), q(5).sub(t)) },
    { text: '1 + min(t, 3)', at: (_, t) => q(1).sub(later(t.neg(), q(-3))) },
  ],
  both: [{ text: '1 + t/v', at: (v, t) => q(1).add(t.div(v)) }],
};
const TIME_KINDS = {
  constant: TIMES.constant,
  v: [...TIMES.constant.slice(0, 3), ...TIMES.v],
  t: [...TIMES.constant.slice(0, 3), ...TIMES.t],
  both: [constant(2), ...TIMES.v, ...TIMES.t, ...TIMES.both],
};

export const LAYOUTS = ['one machine', 'parallel', 'job', 'open'];

/** At most `most` operations, with few distinct values, so that ties are common. */
export function models({ layout, most = 5, kinds = ['constant', 'constant', 'constant', 'v', 't', 'both'] }) {
  const shop = layout === 'job' || layout === 'open' ? layout : undefined;
  const rowOf = (times) =>
    fc.record({
      count: fc.constantFrom(1, 1, 1, 2, 3),
      steps: fc.array(
        fc.record({ machine: fc.nat(2), time: fc.constantFrom(...times, ...(shop ? [constant(0)] : [])) }),
        { minLength: 1, maxLength: shop ? 3 : 1 },
      ),
      release: fc.nat(6),
      due: fc.option(fc.nat(2 * most + 2), { nil: undefined, freq: 8 }),
      deadline: fc.option(fc.integer({ min: 2, max: 4 * most }), { nil: undefined, freq: 2 }),
      weight: fc.constantFrom(1, 1, 2, 2, 3, 5, 0, '1/2'),
      twin: fc.nat(7),
    });
  return fc
    .constantFrom(...kinds)
    .chain((kind) =>
      fc.record({
        rows: fc.array(rowOf(TIME_KINDS[kind]), { minLength: Math.ceil(most / 2), maxLength: most }),
        machines: fc.constantFrom(2, 2, 3),
        released: fc.boolean(),
        weighted: fc.nat(3),
        deadlines: fc.nat(2),
        oneDue: fc.nat(4),
      }),
    )
    .map(({ rows, machines, released, weighted, deadlines, oneDue }) => {
      let size = 0;
      const jobs = rows
        .map((row, k) => (row.twin === 0 && k > 0 ? rows[k - 1] : row))
        .map((row, k) => ({
          count: k === 0 && row.count * row.steps.length > most ? 1 : row.count,
          steps: row.steps.map(({ machine, time }) => ({ machine: machine % machines, time })),
          release: released ? row.release : 0,
          due: k === 0 || oneDue === 0 ? (rows[0].due ?? 4) : row.due,
          deadline: deadlines === 0 ? row.deadline : undefined,
          weight: weighted === 0 ? 1 : row.weight,
        }))
        .filter(({ count, steps }) => size + count * steps.length <= most && (size += count * steps.length));
      return { shop, machines: layout === 'one machine' ? 1 : machines, jobs };
    });
}

export const jobsOfModel = ({ shop, machines, jobs }, objective) =>
  createJobs({
    objective,
    machines,
    shop,
    jobs: jobs.map(({ steps, ...job }, k) => ({
      id: `J${k + 1}`,
      ...job,
      ...(shop
        ? { operations: steps.map(({ machine, time }) => ({ machine: machine + 1, p: time.text })) }
        : { p: steps[0].time.text }),
    })),
  });

const sum = (values) => values.reduce((a, b) => a.add(b), ZERO);
const dated = (ends) => ends.filter(({ job }) => job.due !== undefined);
const lateness = ({ job, end }) => end.sub(q(job.due));
const lengthOf = ({ job }) => job.steps[0].time.at(q(1), ZERO);
const VALUES = {
  cmax: (ends) => ends.map(({ end }) => end).reduce(later),
  lmax: (ends) => dated(ends).map(lateness).reduce(later),
  'late-jobs': (ends) => sum(dated(ends).map((end) => (lateness(end).sign() > 0 ? q(end.job.weight) : ZERO))),
  'total-completion': (ends) => sum(ends.map(({ job, end }) => end.mul(q(job.weight)))),
  'total-tardiness': (ends) =>
    sum(dated(ends).map((end) => later(ZERO, lateness(end)).mul(q(end.job.weight)))),
  'total-late-work': (ends) =>
    sum(dated(ends).map((end) => earlier(lengthOf(end), later(ZERO, lateness(end))).mul(q(end.job.weight)))),
};

/** The objectives that have a meaning for a model. Late work needs one operation and constant times. */
export function objectivesOf({ shop, jobs }, among = OBJECTIVES) {
  const isPlain = !shop && jobs.every(({ steps }) => !/[vt]/.test(steps[0].time.text));
  return among.filter((objective) => isPlain || objective !== 'total-late-work');
}

/** By objective, the least value over all orders of the operations and all machines. Empty if none keeps the deadlines. */
export function optimaOf({ shop, machines, jobs }) {
  const objectives = objectivesOf({ shop, jobs });
  const best = {};
  const seen = new Set();
  const extend = (copies, lines) => {
    const key = `${copies.map(({ left, end }) => `${left}@${end}`)} ${lines.map(({ free, used }) => `${free}#${used}`)}`;
    if (seen.size === seen.add(key).size) return;
    if (copies.every(({ left }) => left.length === 0)) {
      for (const objective of objectives) {
        const value = VALUES[objective](copies);
        if (!best[objective] || value.compare(best[objective]) < 0) best[objective] = value;
      }
    }
    copies.forEach(({ job, left, end: ready }, c) => {
      for (const k of shop === 'job' ? left.slice(0, 1) : left) {
        for (const m of shop ? [job.steps[k].machine] : lines.keys()) {
          const start = later(ready, lines[m].free);
          const end = start.add(job.steps[k].time.at(q(lines[m].used + 1), start));
          if (job.deadline !== undefined && end.compare(q(job.deadline)) > 0) continue;
          const copy = { job, left: left.filter((other) => other !== k), end };
          extend(copies.with(c, copy), lines.with(m, { free: end, used: lines[m].used + 1 }));
        }
      }
    });
  };
  extend(
    jobs.flatMap((job) => Array(job.count).fill({ job, left: [...job.steps.keys()], end: q(job.release) })),
    Array(machines).fill({ free: ZERO, used: 0 }),
  );
  return best;
}

const rowsOf = (fields, least, most) =>
  fc.array(fc.record(fields), { minLength: least, maxLength: most, size: 'max' });
const oneMachine = (jobs) => ({
  machines: 1,
  jobs: jobs.map(({ time, ...job }) => ({
    count: 1,
    release: 0,
    weight: 1,
    ...job,
    steps: [{ machine: 0, time }],
  })),
});
const between = (min, max) => fc.integer({ min, max });

/** Windows that overlap much, so that heads and tails alone seldom decide. */
export const windowed = rowsOf(
  { p: between(1, 12), release: between(0, 25), due: between(10, 40) },
  6,
  8,
).map((rows) => oneMachine(rows.map(({ p, ...job }) => ({ ...job, time: constant(p) }))));

/** Each job visits each of three machines. */
export const fullShops = (shop, jobs) =>
  rowsOf(
    {
      route: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
      times: fc.array(between(0, 9), { minLength: 3, maxLength: 3 }),
      due: between(10, 20),
    },
    jobs,
    jobs,
  ).map((rows) => ({
    shop,
    machines: 3,
    jobs: rows.map(({ route, times, due }) => ({
      count: 1,
      release: 0,
      weight: 1 + (due % 3),
      due,
      steps: route.map((machine, k) => ({ machine, time: constant(times[k]) })),
    })),
  }));

export const oneDueDate = fc
  .tuple(
    rowsOf({ p: between(1, 7), weight: between(0, 6), count: fc.constantFrom(1, 1, 2) }, 3, 5),
    between(1, 14),
  )
  .map(([rows, due]) => oneMachine(rows.map(({ p, ...job }) => ({ ...job, due, time: constant(p) }))));

/** Times b·(t + a), beside one constant job that has little or no room to move. */
export const multiplying = fc
  .record({
    rows: rowsOf({ b: between(1, 5), count: fc.constantFrom(1, 1, 2) }, 2, 4),
    a: fc.nat(2),
    start: between(1, 2),
    wall: fc.tuple(between(1, 60), between(1, 30), fc.constantFrom(0, 0, 3)),
  })
  .map(({ rows, a, start, wall: [release, p, play] }) =>
    oneMachine([
      { release, due: 1e6, deadline: release + p + play, time: constant(p) },
      ...rows.map(({ b, count }) => ({
        count,
        release: start,
        due: 0,
        time: { text: `${b}*(t + ${a})`, at: (_, t) => t.add(q(a)).mul(q(b)) },
      })),
    ]),
  );

/** Every job takes the machines in one order. */
export const flowShops = fullShops('job', 4).map((model) => ({
  ...model,
  jobs: model.jobs.map((job) => ({
    ...job,
    steps: job.steps.map(({ time }, machine) => ({ machine, time })),
  })),
}));

/** Times a + b·t, on one machine or two. */
export const linesInStart = fc
  .tuple(
    rowsOf(
      {
        a: between(1, 9),
        b: fc.constantFrom('0', '1/2', '1/3', '1', '2'),
        release: fc.constantFrom(0, 0, 0, 2),
        due: fc.constantFrom(10, 20, 20),
      },
      4,
      6,
    ),
    between(1, 2),
  )
  .map(([rows, machines]) => ({
    ...oneMachine(
      rows.map(({ a, b, ...job }) => ({
        ...job,
        time: { text: `${a} + ${b}*t`, at: (_, t) => q(a).add(q(b).mul(t)) },
      })),
    ),
    machines,
  }));

/** Times a + b·v, with several copies of some jobs. */
export const linesInPosition = rowsOf(
  { a: between(13, 20), b: between(-1, 6), count: between(1, 3), due: between(30, 250) },
  3,
  4,
).map((rows) =>
  oneMachine(
    rows.map(({ a, b, ...job }) => ({
      ...job,
      time: { text: `${a} + (${b})*v`, at: (v) => q(a).add(q(b).mul(v)) },
    })),
  ),
);

const ROUTES = [
  ...Array(8).fill([0, 1, 2]),
  [0, 1],
  [0, 1],
  [0, 2],
  [1, 0],
  [0, 1, 0],
  [0, 1, 1],
  [0, 0],
  [2, 1],
];

/** Small flow shops, and shops in which one route or release date differs. */
export const nearFlowShops = rowsOf(
  {
    route: fc.constantFrom(...ROUTES),
    times: fc.array(between(0, 6), { minLength: 3, maxLength: 3 }),
    release: fc.constantFrom(0, 0, 0, 0, 3),
    due: between(4, 16),
  },
  3,
  3,
).map((rows) => ({
  shop: 'job',
  machines: 3,
  jobs: rows.map(({ route, times, release, due }) => ({
    count: 1,
    release,
    weight: 1 + (due % 3),
    due,
    steps: route.map((machine, k) => ({ machine, time: constant(times[k]) })),
  })),
}));
