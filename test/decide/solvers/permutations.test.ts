import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OBJECTIVES } from '../../../src/model/scheduling/objectives.js';
import { decide, optimise } from '../../../src/decide/solvers/solve.js';
import { checkCertificate } from '../../../src/decide/verify/check-certificate.js';
import {
  byPermutations,
  expand,
  jobSet,
  plainValues,
  q,
  runs,
  smallJobs,
  smallJobsFor,
} from '../../support/problems.js';

/** The optimum, its schedule, and the decisions on either side of it with their evidence. */
function matchesPermutations(set, objective, method) {
  const best = byPermutations(set, objective);
  const solution = optimise(set, { objective, method });
  expect(`${solution.value}`).toBe(`${best}`);
  expect(`${plainValues(set, expand(set, solution.schedule))[objective]}`).toBe(`${best}`);
  for (const [limit, answer] of [
    [best, 'yes'],
    [best.sub(q('1/1000')), 'no'],
  ]) {
    const decision = decide(set, limit, { objective, method, certificate: true });
    expect(decision.answer).toBe(answer);
    expect(checkCertificate(set, JSON.parse(JSON.stringify(decision.certificate)))).toMatchObject({
      valid: true,
      answer,
    });
  }
  return solution;
}

describe.each(OBJECTIVES)('%s', (objective) => {
  test.each(['exhaustive', 'bnb', 'auto'])('%s matches permutation search', (method) => {
    fc.assert(
      fc.property(smallJobsFor(objective), (set) => void matchesPermutations(set, objective, method)),
      runs(7),
    );
  });
});

describe('the rules match permutation search, and are named', () => {
  const times = fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat(90)), {
    minLength: 2,
    maxLength: 6,
  });
  const varied = times.filter((rows) => rows[0][0] !== rows[1][0]);
  const rows = (make) => varied.map((list) => jobSet(list.map(([value, due]) => make(value, due))));
  test.each([
    ['Lemma 2', 'lmax', rows((_, due) => ({ slope: 3, due }))],
    ['Lemma 3', 'cmax', rows((slope) => ({ slope }))],
    ['Lemma 3', 'lmax', rows((slope) => ({ slope, due: 40 }))],
    ['Lemma 7', 'lmax', rows((_, due) => ({ base: 20, slope: -3, due }))],
    ['Lemma 8', 'cmax', rows((b) => ({ base: 60, slope: -b }))],
    ['Lemmas 3 and 8', 'cmax', rows((slope, base) => ({ base: base + 1, slope }))],
    ['Property 1', 'cmax', rows((a, release) => ({ p: `${a} + (v - 3)^2`, release }))],
    ['Property 2', 'lmax', rows((a, due) => ({ p: `${a} + (v - 3)^2`, due }))],
    ["Smith's rule", 'total-completion', rows((base) => ({ base }))],
    ['Property 3', 'late-jobs', smallJobs({ releases: false, oneShape: true })],
  ])('%s for %s', (source, objective, sets) => {
    fc.assert(
      fc.property(
        sets,
        (set) => void expect(matchesPermutations(set, objective, 'auto').rule).toContain(source),
      ),
      runs(15),
    );
  });

  test('a_j + f(v) with any f and release dates', () => {
    fc.assert(
      fc.property(
        smallJobs({ oneShape: true }),
        (set) => void expect(matchesPermutations(set, 'cmax', 'auto').method).not.toBe('bnb'),
      ),
      runs(15),
    );
  });

  test('a job without a due date goes after one that is due later than all work ends', () => {
    expect(`${matchesPermutations(jobSet([{ base: 1 }, { base: 1, due: 100 }]), 'lmax', 'auto').value}`).toBe(
      '-99',
    );
  });

  test('due dates and times that are equal as doubles are still told apart', () => {
    const big = 10n ** 30n;
    const set = jobSet([
      { base: big + 1n, due: 2n * big + 1n },
      { base: big + 2n, due: 2n * big },
      { base: big, due: 2n * big + 2n },
    ]);
    for (const objective of ['lmax', 'late-jobs'])
      expect(matchesPermutations(set, objective, 'auto').method).not.toBe('bnb');
  });

  test("Moore's algorithm drops many jobs of a kind at once", () => {
    const set = jobSet([
      { count: 1e12, base: 2, due: 1e12 },
      { count: 1e11, base: 1, due: 1e12 },
    ]);
    expect(`${optimise(set, { objective: 'late-jobs' }).value}`).toBe('550000000000');
    const { certificate } = decide(set, 549999999999, { objective: 'late-jobs', certificate: true });
    expect(checkCertificate(set, certificate)).toMatchObject({ valid: true, answer: 'no' });
  });
});

describe('irrational times', () => {
  const root = (due) =>
    jobSet([
      { p: '2*v^(1/2)', due: 2 },
      { p: 'v^(1/2)', due },
    ]);

  test('decide where the bounds do, with evidence', () => {
    // The only hope is the first job first, which ends the second at 2 + √2 = 3.41421356237309504880…
    for (const [due, answer] of [
      ['3.41421356237309504881', 'yes'],
      ['3.41421356237309504880', 'no'],
    ]) {
      const decision = decide(root(due), 0, { certificate: true });
      expect(decision.answer).toBe(answer);
      expect(checkCertificate(root(due), decision.certificate)).toMatchObject({ valid: true, answer });
    }
  });

  test('are undecided where it is too close to call', () => {
    expect(
      decide(root('3.41421356237309504880168872420969807856967187537694807317667973799'), 0),
    ).toMatchObject({ answer: 'undecided', reason: 'precision' });
  });

  test('leave a schedule that is too close to call unchecked, not refuted', () => {
    const set = jobSet([{ p: '2^(1/2)' }, { p: '2 - 2^(1/2)' }], { objective: 'cmax' });
    expect(checkCertificate(set, ['J1', 'J2'], { atMost: 2 })).toEqual({
      valid: false,
      answer: 'undecided',
      reason: 'precision',
    });
    expect(checkCertificate(set, ['J1', 'J2'], { atMost: 1 }).reason).toContain('cmax about 2');
  });

  test('are refused where the corners of an interval do not bound a power', () => {
    const p = '2 + (-1)^(floor(2^(1/2)*2^(1/2)) + ceil(2^(1/2)*2^(1/2)))';
    expect(() => decide(jobSet([{ p, due: 1 }]), 0)).toThrow('known exactly');
  });

  test('give an optimum to the digits that both bounds share', () => {
    expect(optimise(root(9), { objective: 'cmax' })).toMatchObject({
      status: 'approximate',
      decimal: '3.41421356237309504880168872421',
    });
  });

  test('come within rounding of a float search on a_j v^α', () => {
    const orders = (items) =>
      items.length < 2
        ? [items]
        : items.flatMap((item, k) => orders(items.toSpliced(k, 1)).map((rest) => [item, ...rest]));
    const rows = fc.array(fc.tuple(fc.integer({ min: 1, max: 20 }), fc.nat(40)), {
      minLength: 2,
      maxLength: 4,
    });
    fc.assert(
      fc.property(rows, fc.constantFrom(-0.322, 0.5), (list, alpha) => {
        const lmax = (order, time = 0) =>
          Math.max(...order.map(([a, due], k) => (time += a * (k + 1) ** alpha) - due));
        const { high } = optimise(jobSet(list.map(([a, due]) => ({ p: `${a}*v^(${alpha})`, due }))));
        expect(Number(high.numerator) / Number(high.denominator)).toBeCloseTo(
          Math.min(...orders(list).map((order) => lmax(order))),
          9,
        );
      }),
      runs(4),
    );
  });
});

test.each(['exhaustive', 'bnb'])('%s is undecided at a limit, never NO', (method) => {
  const set = jobSet([
    { slope: 1, due: 1 },
    { slope: 2, due: 2 },
  ]);
  expect(decide(set, 0, { method, timeLimit: 0 })).toMatchObject({ answer: 'undecided', reason: 'time' });
  const stopped = optimise(set, { method, poll: () => 'memory' });
  expect(stopped).toMatchObject({ status: 'undecided', reason: 'memory' });
  expect(stopped.low.compare(stopped.high)).toBe(-1);
});
