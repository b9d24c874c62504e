/** Random jobs and sizes, written in every layout. A sample has the `text`, the `flags` that read it, and its `data`. */
import fc from 'fast-check';

const lines = (rows) => `${rows.map((row) => [row].flat().join(' ')).join('\n')}\n`;
const csv = (rows) => `${rows.map((row) => row.join()).join('\n')}\n`;
const transposed = (rows) => rows[0].map((_, k) => rows.map((row) => row[k]));
const upTo = (count) => Array.from({ length: count }, (_, k) => k + 1);
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Small numbers are often counts too, which is where layouts collide. */
const largest = fc.constantFrom(3, 6, 9, 99);
const numbers = (length, max) =>
  fc.array(fc.integer({ min: 1, max }), { minLength: length, maxLength: length });
const rowsOf = (length, row) => fc.array(row, { minLength: length, maxLength: length });

/** n jobs on m machines: a time and a place in the route for each, how many it visits, and three more numbers. */
export const randomJobs = fc
  .tuple(fc.integer({ min: 2, max: 6 }), fc.integer({ min: 2, max: 4 }), largest)
  .chain(([n, m, max]) =>
    fc.record({
      n: fc.constant(n),
      m: fc.constant(m),
      times: rowsOf(n, numbers(m, max)),
      routes: rowsOf(n, fc.shuffledSubarray(upTo(m), { minLength: m })),
      visits: numbers(n, m),
      triples: rowsOf(n, numbers(3, max)),
    }),
  );

const flow = ({ times }, more = {}) => ({ jobs: times.map((p) => ({ p })), ...more });
const routed = ({ m, times, routes }, more = {}) => ({
  machines: m,
  jobs: routes.map((route, j) => ({ operations: route.map((machine, k) => ({ machine, p: times[j][k] })) })),
  ...more,
});
const pairs = ({ times, routes }, first) =>
  routes.map((route, j) => route.flatMap((machine, k) => [machine - 1 + first, times[j][k]]));
const dated = ({ triples }) => ({ jobs: triples.map(([p, weight, due]) => ({ p, weight, due })) });
const lengths = ({ triples }) => triples.map(([p]) => p);
const plain = (jobs, more = {}) => ({ jobs: lengths(jobs).map((p) => ({ p })), ...more });
const machineNames = ({ m }) => upTo(m).map((k) => `M${k}`);
const FLOW_HEADING = 'number of jobs, number of machines, initial seed, upper bound and lower bound :';
const SHOP_HEADING = 'Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound';

export const JOB_WRITERS = {
  json: (jobs) => ({ text: JSON.stringify(dated(jobs)), flags: {}, data: dated(jobs) }),
  table: (jobs) => ({ text: csv([['p', 'weight', 'due'], ...jobs.triples]), flags: {}, data: dated(jobs) }),
  'table of times': (jobs) => ({ text: lines(['p', ...lengths(jobs)]), flags: {}, data: plain(jobs) }),
  'table with shuffled machines': (jobs) => {
    const shuffled = (row) => jobs.routes[0].map((machine) => row[machine - 1]);
    return { text: csv([machineNames(jobs), ...jobs.times].map(shuffled)), flags: {}, data: flow(jobs) };
  },
  'table with machines as rows': (jobs) => {
    const rows = jobs.times.map((times, j) => [`J${j + 1}`, ...times]);
    return {
      text: csv(transposed([['Machine', ...machineNames(jobs)], ...rows])),
      flags: {},
      data: flow(jobs),
    };
  },
  'job shop': (jobs) => ({
    text: lines([[jobs.n, jobs.m], ...pairs(jobs, 0)]),
    flags: { layout: 'job-shop' },
    data: routed(jobs),
  }),
  'job shop from machine 1': (jobs) => ({
    text: lines([[jobs.n, jobs.m], ...pairs(jobs, 1)]),
    flags: { layout: 'job-shop' },
    data: routed(jobs),
  }),
  'uneven job shop': (jobs) => {
    // The first job skips a machine: one short last row alone would be a file that was cut.
    const visits = jobs.visits.with(0, Math.min(jobs.visits[0], jobs.m - 1));
    const uneven = { ...jobs, routes: jobs.routes.map((route, j) => route.slice(0, visits[j])) };
    return {
      text: lines([[jobs.n, jobs.m], ...pairs(uneven, 0)]),
      flags: { layout: 'job-shop' },
      data: routed(uneven),
    };
  },
  "Taillard's flow shop": (jobs) => ({
    text: lines([
      FLOW_HEADING,
      [jobs.n, jobs.m, 873654221, 9, 8],
      'processing times :',
      ...transposed(jobs.times),
    ]),
    flags: { layout: 'taillard' },
    data: flow(jobs),
  }),
  "Taillard's job shop": (jobs) => ({
    text: lines([
      SHOP_HEADING,
      [jobs.n, jobs.m, 8406, 3981, 9, 8],
      'Times',
      ...jobs.times,
      'Machines',
      ...jobs.routes,
    ]),
    flags: { layout: 'taillard' },
    data: routed(jobs),
  }),
  "Taillard's open shop, without words": (jobs) => ({
    text: lines([[jobs.n, jobs.m], ...jobs.times, ...jobs.routes]),
    flags: { layout: 'taillard', shop: 'open' },
    data: routed(jobs, { shop: 'open' }),
  }),
  'flow shop by job': (jobs) => ({
    text: lines([[jobs.n, jobs.m], ...jobs.times]),
    flags: { layout: 'by-job' },
    data: flow(jobs),
  }),
  'open shop by job': (jobs) => ({
    text: lines([jobs.n, jobs.m, ...jobs.times]),
    flags: { layout: 'by-job', shop: 'open' },
    data: flow(jobs, { shop: 'open' }),
  }),
  'flow shop by machine': (jobs) => ({
    text: lines([[jobs.n, jobs.m], ...transposed(jobs.times)]),
    flags: { layout: 'by-machine' },
    data: flow(jobs),
  }),
  'parallel, m first': (jobs) => ({
    text: lines([jobs.m, jobs.n, ...lengths(jobs)]),
    flags: { layout: 'parallel' },
    data: plain(jobs, { machines: jobs.m }),
  }),
  'parallel, n first': (jobs) => ({
    text: lines([[jobs.n, jobs.m], lengths(jobs)]),
    flags: { layout: 'parallel' },
    data: plain(jobs, { machines: jobs.m }),
  }),
  'weighted tardiness': (jobs) => ({
    text: lines(transposed(jobs.triples)),
    flags: { layout: 'wt', jobs: jobs.n },
    data: { ...dated(jobs), objective: 'total-tardiness' },
  }),
  rpq: ({ n, triples }) => ({
    text: lines([n, ...triples]),
    flags: { layout: 'rpq' },
    data: { jobs: triples.map(([release, p, q]) => ({ release, p, due: -q })) },
  }),
  'three columns': (jobs) => ({
    text: lines(jobs.triples),
    flags: { columns: ['p', 'w', 'd'] },
    data: dated(jobs),
  }),
  'two columns': ({ n, triples }) => ({
    text: lines(triples.map((row) => row.slice(0, 2))),
    flags: { columns: ['p', 'd'], jobs: n },
    data: { jobs: triples.map(([p, due]) => ({ p, due })) },
  }),
  'one column': (jobs) => ({
    text: lines(lengths(jobs)),
    flags: { columns: ['p'], jobs: jobs.n },
    data: plain(jobs),
  }),
  'one column under its count': (jobs) => ({
    text: lines([jobs.n, ...lengths(jobs)]),
    flags: { columns: ['p'], jobs: jobs.n },
    data: plain(jobs),
  }),
  'machine columns under both counts': (jobs) => ({
    text: lines([[jobs.n, jobs.m], ...jobs.times]),
    flags: { columns: machineNames(jobs) },
    data: flow(jobs),
  }),
};

/** An instance of any source, a number of machines, and the options that it needs apart from its layout. */
export const randomSizes = fc
  .tuple(fc.constantFrom('3-partition', 'partition', 'subset-sum'), fc.integer({ min: 3, max: 9 }), largest)
  .chain(([source, n, max]) =>
    fc
      .tuple(
        numbers(source === '3-partition' ? n - (n % 3) : n, max),
        fc.integer({ min: 2, max: 4 }),
        fc.nat(),
      )
      .map(([drawn, machines, seed]) => {
        // The first size is raised until B is whole.
        const parts = { '3-partition': drawn.length / 3, partition: 2, 'subset-sum': 1 }[source];
        const sizes = drawn.with(0, drawn[0] + ((parts - (sum(drawn) % parts)) % parts));
        const bound = source === 'subset-sum' ? 1 + (seed % sum(sizes)) : sum(sizes) / parts;
        return { source, sizes, bound, machines: Math.min(machines, sizes.length - 1) };
      }),
  );

/** Where the text does not hold B, --bound gives it. */
const withoutB = (rows, layout) => (instance) => ({
  text: lines(rows(instance)),
  flags: { layout, bound: instance.source === 'subset-sum' ? instance.bound : undefined },
});
const withB = (rows, layout) => (instance) => ({ text: lines(rows(instance)), flags: { layout } });
const stock = (sizes) => [...new Set(sizes)].map((size) => [size, sizes.filter((x) => x === size).length]);

export const SIZE_WRITERS = {
  json: withB(({ sizes, bound }) => [JSON.stringify({ sizes, bound })]),
  row: withoutB(({ sizes }) => [sizes], 'list'),
  column: withoutB(({ sizes }) => sizes, 'list'),
  'column under a header': withoutB(({ sizes }) => ['size', ...sizes]),
  table: withB(({ sizes, bound }) => ['id,size,B', ...sizes.map((size, k) => `${k},${size},${bound}`)]),
  'row under its count': withoutB(({ sizes }) => [sizes.length, sizes], 'counted'),
  'column under its count': withoutB(({ sizes }) => [sizes.length, ...sizes], 'counted'),
  'parallel, m first': withoutB(({ sizes, machines }) => [machines, sizes.length, ...sizes], 'parallel'),
  'parallel, n first': withoutB(({ sizes, machines }) => [[sizes.length, machines], sizes], 'parallel'),
  'column under its target': ({ source, sizes, bound }) => ({
    text: lines([bound, ...sizes]),
    flags: { layout: 'target-first', bound: source === 'subset-sum' ? bound : undefined },
  }),
  'row above its target': ({ source, sizes, bound }) => ({
    text: lines([sizes, bound]),
    flags: { layout: 'target-last', bound: source === 'subset-sum' ? bound : undefined },
  }),
  BPPLIB: withB(({ sizes, bound }) => [sizes.length, bound, ...sizes], 'bpplib'),
  'cutting stock': withB(
    ({ sizes, bound }) => [stock(sizes).length, bound, ...stock(sizes)],
    'cutting-stock',
  ),
  knapsack: withB(({ sizes, bound }) => [[sizes.length, bound], ...sizes.map((x) => [x, x])], 'knapsack'),
  'OR-Library': withB(({ sizes, bound }) => [1, 'u_00', [bound, sizes.length, 2], ...sizes], 'or-library'),
};
