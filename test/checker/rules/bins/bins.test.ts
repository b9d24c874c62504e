import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkBins } from '../../../../proofs-check/checker/rules/bins/bins.js';
import { Budget } from '../../../../src/core/budget.js';
import { Random } from '../../../../src/core/random.js';
import { createJobs } from '../../../../src/formats/job-file.js';
import { binSearch } from '../../../../src/decide/solvers/bins/search.js';
import { runs } from '../../../support/problems.js';
import { forgeTable, holds, judge, range } from '../../forger.js';
import { plantedFrames, plantedShops, plantedWalls, questionOf } from '../../planted-bins.js';

const accepts = (question, proof) => holds(checkBins, ...question, proof, () => {});

/** Offers each pace, order and machine with random walls, and any cover. Only the checker knows what is sound. */
function forge(question, random) {
  const [{ jobs, machines, shop }] = question;
  const steps = jobs.flatMap((job) =>
    Array(job.count)
      .fill(job.operations ?? [{ machine: 0 }])
      .flat(),
  );
  const some = (items) => random.shuffled(items).slice(0, random.between(0, Math.min(items.length, 3)));
  const anyJob = () => (random.between(0, 2) === 0 ? undefined : random.between(0, jobs.length - 1));
  const proof = { pace: shop ? undefined : anyJob(), ordered: shop === 'open' ? anyJob() : undefined };
  const orders = range(1, jobs[proof.ordered]?.operations.length ?? 1).reduce((a, b) => a * b);
  const cases = [];
  /** Whether the checker gets past these cases, and so asks for another or accepts. */
  const passes = (given) => {
    let asked = false;
    const padded = Object.defineProperty(
      Object.assign(Array(orders), given),
      given.length < orders ? given.length : 'none',
      {
        get: () => void (asked = true),
      },
    );
    return accepts(question, { ...proof, cases: padded }) || asked;
  };
  for (let tries = 0; cases.length < orders && tries < 6; tries++) {
    const machine = shop ? random.between(0, machines - 1) : 0;
    const walls = some([...steps.keys()].filter((k) => steps[k].machine === machine));
    const given = { rounds: random.between(0, 3), machine, walls };
    let patience = 30;
    const cover = forgeTable(
      () => ['sums', 0, 1, 2, 3],
      (table) => patience-- < 0 || passes([...cases, { ...given, cover: table }]),
    );
    if (cover && patience >= 0) [cases[cases.length], tries] = [{ ...given, cover }, 0];
  }
  return cases.length === orders;
}

test.each([
  ['walls', plantedWalls(6)],
  ['shops', plantedShops(7)],
  ['frames', plantedFrames()],
])(
  'no proof is forged or transplanted for planted %s, and some are forged for one unit less',
  (_, planted) => {
    let forged = 0;
    const property = ({ set, limit, near }, seed) => {
      const feasible = questionOf(set, limit);
      const random = new Random(seed);
      expect(forge(feasible, random) || forge(feasible, random)).toBe(false);
      if (forge(questionOf(...near[0]), random)) forged++;
      for (const other of near.map((given) => questionOf(...given))) {
        const proof = binSearch(...other, new Budget())(Infinity)?.proof?.();
        if (proof) expect([accepts(other, proof), accepts(feasible, proof)]).toEqual([true, false]);
      }
    };
    fc.assert(fc.property(planted, fc.nat(), property), runs(40));
    expect(forged).toBeGreaterThan(0);
  },
);

/** Two windows of 6 for 5, 4 and 3. */
const WINDOWS = [{ p: 1, release: 6, deadline: 7 }, { p: 5 }, { p: 4 }, { p: 3 }];
const CASE = { rounds: 0, machine: 0, walls: [0], cover: { '1,1,1,2': 'sums' } };
const jobsOf = (rows, more = {}) =>
  createJobs({ objective: 'cmax', ...more, jobs: rows.map((row, k) => ({ id: `J${k}`, ...row })) });
const check = (set, proof, limit = 13) => checkBins(...questionOf(set, limit), proof, () => {});

test('a proof with one part that makes no sense is rejected', () => {
  const valid = judge(jobsOf(WINDOWS), 13);
  expect(valid({ rule: 'bins', cases: [CASE] })).toBe(true);
  expect(valid({ rule: 'bins', cases: [CASE], reversed: true })).toBe(false);
  for (const value of [null, false, -1, 0.5, 1e15, '', '0', 'constructor', [], [[]], [9], {}]) {
    const cases = Object.keys(CASE).map((key) => [{ ...CASE, [key]: value }]);
    const covers = [{ ...CASE, cover: { '1,1,1,2': value } }];
    const proofs = [...cases, covers, value, [value]].map((given) => ({ cases: given }));
    for (const proof of [...proofs, { cases: [CASE], pace: value }, { cases: [CASE], ordered: value }])
      expect([proof, valid({ rule: 'bins', ...proof })]).toEqual([proof, false]);
  }
});

const SHOP = [{ p: [1, 1] }, { p: [2, 0] }];
const SECOND = { p: 1, release: 6, deadline: 8 };

test.each([
  ['times in v', jobsOf(WINDOWS.with(1, { p: '6 - v' })), {}, 'constant times'],
  ['a table of times', jobsOf(WINDOWS.with(1, { p: '5/v' })), {}, 'constant times'],
  ['f', jobsOf(WINDOWS, { f: [0, 1, 0, 0] }), {}, 'constant times'],
  ['times in t', jobsOf(WINDOWS.with(1, { p: 'max(1, 5 - t)' })), {}, 'constant times'],
  ['an operation in v', jobsOf([{ p: [1, 'v'] }]), {}, 'constant times'],
  ['a wall on one of two machines', jobsOf(WINDOWS, { machines: 2 }), {}, 'a job for each machine'],
  [
    'a wall whose jobs fit one machine',
    jobsOf([SECOND, SECOND], { machines: 2 }),
    { walls: [0, 1] },
    'share a machine',
  ],
  ['walls in no sure order', jobsOf([SECOND, SECOND]), { walls: [0, 1] }, 'another order'],
  ['one wall twice', jobsOf(WINDOWS), { walls: [0, 0] }, 'named twice'],
  ['a wall of another machine', jobsOf(SHOP), { walls: [1] }, 'not work of its machine'],
  ['a wall that may be late', jobsOf([{ p: 1, due: 1 }], { objective: 'late-jobs' }), {}, 'may be late'],
  ['more copies than can be listed', jobsOf([{ p: 1, count: 1e14 }]), {}, 'number of operations'],
])('the rule refuses %s', (_, set, changed, reason) => {
  expect(() => check(set, { cases: [{ ...CASE, ...changed }] })).toThrow(reason);
});

test('it refuses a pace and an order where they prove nothing, and a missing order', () => {
  const cases = [{ rounds: 0 }];
  expect(() => check(jobsOf(WINDOWS), { pace: 1, cases })).toThrow('a pace needs');
  expect(() => check(jobsOf(SHOP, { objective: 'total-completion' }), { pace: 1, cases })).toThrow('no shop');
  expect(() => check(jobsOf(SHOP), { ordered: 0, cases })).toThrow('only an open shop');
  expect(() => check(jobsOf(SHOP, { shop: 'open' }), { ordered: 0, cases })).toThrow('a case for each order');
});

test('the examples of docs/bins.md', () => {
  const accepted = (set, limits, proof) =>
    limits.map((limit) => judge(set, limit)({ rule: 'bins', ...proof }));
  expect(accepted(jobsOf(WINDOWS), [13, 14], { cases: [CASE] })).toEqual([true, false]);

  const late = jobsOf(
    [
      { p: 6, weight: 2, due: 3 },
      { p: 4, weight: 3, due: 3 },
    ],
    { objective: 'late-jobs' },
  );
  expect(accepted(late, [3, 5], { cases: [{ rounds: 0, machine: 0, walls: [] }] })).toEqual([true, false]);

  const rows = [{ p: 1, weight: 2, due: 7 }, ...[5, 4, 3].map((p) => ({ p, weight: p, due: 0 }))];
  const tardy = jobsOf(rows, { objective: 'total-tardiness' });
  expect(accepted(tardy, [103, 104], { pace: 1, cases: [CASE] })).toEqual([true, false]);
  expect(accepted(tardy, [102, 103], { pace: 1, cases: [{ rounds: 0 }] })).toEqual([true, false]);

  const shop = jobsOf([{ p: [2, 3] }, { operations: [{ machine: 2, p: 3 }] }]);
  expect(accepted(shop, [5, 6], { cases: [{ rounds: 1 }] })).toEqual([true, false]);
});

test('a case needs no cover where an earlier one has refuted the same packing', () => {
  const rows = [
    ...WINDOWS.map((row) => ({ ...row, p: [row.p] })),
    { operations: [2, 3].map((machine) => ({ machine, p: 1 })) },
  ];
  const set = jobsOf(rows, { shop: 'open' });
  const bare = { ...CASE, cover: undefined };
  check(set, { ordered: 4, cases: [CASE, bare] });
  expect(() => check(set, { ordered: 4, cases: [bare, CASE] })).toThrow('a table of states');
  expect(() => check(set, { ordered: 4, cases: [CASE, { ...bare, walls: [] }] })).toThrow(
    'a table of states',
  );
});
