import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/core/random.js';
import { createJobs } from '../../../src/formats/job-file.js';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { createInstance, generateInstance } from '../../../src/model/sources/index.js';
import { decide } from '../../../src/decide/solvers/solve.js';
import { checkCertificate } from '../../../src/decide/verify/check-certificate.js';
import { range } from '../../checker/forger.js';
import ladder from '../../fixtures/ladder.json';
import { q } from '../../support/problems.js';

/** Stops a search by its work, so that a gadget that the packing misses fails at once on any machine. */
function little() {
  let looks = 300;
  return { certificate: true, poll: () => (--looks < 0 ? 'size' : undefined) };
}

function expectDecided(set, limit, answer) {
  const decision = decide(set, limit, little());
  expect(decision.answer).toBe(answer);
  expect(checkCertificate(set, decision.certificate)).toMatchObject({ valid: true, answer });
}

const gadgetOf = (name, sizes, options) =>
  buildGadget(builtInReduction(name), createInstance(sizes, options)).jobs;
const STRONG = ['garey-johnson', 'holes', 'parallel-makespan', 'flow-shop', 'job-shop', 'weighted-tardiness'];
const M20 = ladder.filter(({ name }) => name.startsWith('m20'));
const sum = (values) => values.reduce((a, b) => a + b, 0);

test.each(STRONG)('%s decides the whole ladder', (name) => {
  for (const { sizes, answer } of ladder) {
    const set = gadgetOf(name, sizes);
    expectDecided(set, set.threshold, answer);
  }
});

test.each(['one-window', 'weighted-late-jobs', 'two-machines', 'open-shop'])(
  '%s decides many sizes, and large ones',
  (name) => {
    const { from: source } = builtInReduction(name);
    const random = new Random(1);
    const half = range(1, 150).map(() => random.between(1, 1e6));
    const other = range(1, 140).map(() => random.between(1, 1e6));
    const many = [...half, ...other, Math.abs(sum(half) - sum(other))];
    // The binary digits 0 to 25 each occur in one size, so half of the total would need half of one.
    const large = range(0, 25).map((k) => 2 ** 27 * random.between(1, 1e4) + 2 ** (k + 1));
    for (const [sizes, answer] of [
      [many, 'yes'],
      [large, 'no'],
    ]) {
      const set = gadgetOf(name, sizes, {
        source,
        bound: source === 'partition' ? undefined : sum(sizes) / 2,
      });
      expectDecided(set, set.threshold, answer);
    }
  },
);

describe.each(M20)('variants on $name', ({ sizes, bound: B, answer }) => {
  const m = sizes.length / 3;
  const fillers = (make) => range(1, m - 1).map(make);
  const items = (make) => sizes.map(make);
  const squares = sum(sizes.map((x) => x * x));
  const weighted = ((m * B) ** 2 + squares) / 2;
  const growing = (i) => i * B + (i * (i + 1)) / 2;

  test.each([
    [
      'fillers of growing lengths',
      { objective: 'lmax' },
      0,
      [
        ...fillers((i) => ({ p: i, release: growing(i) - i, due: growing(i) })),
        ...items((p) => ({ p, due: growing(m) - m })),
      ],
    ],
    [
      'short fillers with fractional slack on both sides',
      { objective: 'lmax' },
      0,
      [
        ...fillers((i) => ({
          p: '1/10',
          release: `${i * (10 * B + 1) - 7}/10`,
          due: `${i * (10 * B + 1) + 6}/10`,
        })),
        ...items((p) => ({ p, due: `${m * (10 * B + 1) - 1}/10` })),
      ],
    ],
    [
      'scaled and shifted times, with deadlines and room to spare',
      { objective: 'cmax' },
      50 + m * (7 * B + 9) - 3,
      [
        ...fillers((i) => ({ p: 3, release: 47 + i * (7 * B + 9), deadline: 50 + i * (7 * B + 9) })),
        ...items((x) => ({ p: 7 * x, release: 50 })),
      ],
    ],
    [
      'no late job',
      { objective: 'late-jobs' },
      0,
      [
        ...fillers((i) => ({ p: 1, release: i * (B + 1) - 1, due: i * (B + 1) })),
        ...items((p) => ({ p, due: m * (B + 1) - 1 })),
      ],
    ],
    [
      'fillers that only a deadline and the weights hold',
      { objective: 'total-completion' },
      weighted + (m * (m - 1) * B) / 2,
      [...fillers((i) => ({ p: 1, weight: 0, deadline: i * (B + 1) })), ...items((p) => ({ p, weight: p }))],
    ],
    [
      'fillers that only a release date and the weights hold',
      { objective: 'total-completion' },
      weighted + (m * (m - 1) * (3 * B + 2)) / 2,
      [
        ...fillers((i) => ({ p: 1, weight: 2, release: i * (B + 1) - 1 })),
        ...items((p) => ({ p, weight: p })),
      ],
    ],
    [
      'weighted completion on m machines',
      { objective: 'total-completion', machines: m },
      (m * B * B + squares) / 2,
      items((p) => ({ p, weight: p })),
    ],
    [
      'holes on two machines',
      { objective: 'cmax', machines: 2 },
      (m / 2) * (B + 5) - 5,
      [
        ...range(1, m / 2 - 1).map((i) => ({
          p: 5,
          count: 2,
          release: i * (B + 5) - 5,
          deadline: i * (B + 5),
        })),
        ...items((p) => ({ p })),
      ],
    ],
    [
      'a flow shop of two machines with release dates',
      { objective: 'cmax' },
      (2 * m + 1) * B,
      [
        ...range(0, m).map((i) => ({ p: [B, i < m ? 2 * B : 0], release: 2 * i * B })),
        ...items((x) => ({ p: [x, 0] })),
      ],
    ],
  ])('%s', (_, file, limit, rows) => {
    const jobs = new Random(1).shuffled(rows).map((row, k) => ({ ...row, id: `J${k}` }));
    expectDecided(createJobs({ ...file, jobs }), q(limit), answer);
  });
});

test.each(['dael', 'dlel', 'garey-johnson'])('%s is scheduled with thousands of different sizes', (name) => {
  const { instance } = generateInstance({ m: 600, bound: 10_000, answer: 'yes', seed: 2 });
  const { jobs } = buildGadget(builtInReduction(name), instance);
  expect(decide(jobs, jobs.threshold).answer).toBe('yes');
});
