import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseReduction } from '../../../src/model/gadget/load.js';
import { compareInstances } from '../../../src/model/sources/three-partition/enumerate.js';
import { createInstance } from '../../../src/model/sources/three-partition/instance.js';
import { solvePartition } from '../../../src/model/sources/three-partition/solve.js';
import { checkCase, checkInstance } from '../../../src/decide/sweep/check-case.js';
import { drawInstance } from '../../../src/decide/sweep/draw.js';
import { casesOf } from '../../../src/decide/sweep/plan.js';
import { shrink } from '../../../src/decide/sweep/shrink.js';
import { resultOf, sweep } from '../../../src/decide/sweep/sweep.js';
import { emptyTally, isFinished, record, remainingCases } from '../../../src/decide/sweep/tally.js';
import { verify } from '../../../src/decide/verify/verify.js';
import { span } from '../../support/instances.js';
import { brief, example, gareyJohnson, SMALL } from './gadgets.js';

test('garey-johnson has none', () => {
  const result = sweep(gareyJohnson(), { m: span(1, 3), bound: span(3, 30) });
  expect(result).toEqual({
    finished: true,
    instances: 1078,
    yes: 673,
    no: 405,
    mismatches: 0,
    mismatchesByKind: {},
    byLayout: 0,
    undecided: 0,
    skipped: 0,
    errors: 0,
    orders: { matter: false, all: 1078, sampled: 0, ascending: 0 },
  });
});

test('the examples are mended as they say, and two of them are right up to m = 2', () => {
  const floating = example('floating-fillers').source.text.replace(/# mend it with "(.*)"/, '\n    $1');
  const mended = ['drifting-windows', 'few-enforcers'].map((name) => {
    expect(sweep(example(name), { ...SMALL, m: span(1, 2) }).mismatches).toBe(0);
    return example(name, [/--set '(.*)'/.exec(example(name).source.text)[1]]);
  });
  for (const reduction of [parseReduction(floating), ...mended])
    expect(sweep(reduction, SMALL)).toMatchObject({ instances: 163, mismatches: 0, undecided: 0 });
});

test('runs that are cut off and time out anywhere add up to the plain result', () => {
  const reduction = example('floating-fillers');
  const run = fc.record({ length: fc.nat(30), slow: fc.array(fc.boolean(), { minLength: 1, maxLength: 7 }) });
  fc.assert(
    fc.property(
      fc.array(run, { maxLength: 5 }),
      fc.integer({ min: 1, max: 3 }),
      fc.boolean(),
      (runs, of, random) => {
        const plan = {
          m: span(1, 2),
          bound: span(9, 16),
          shard: { index: 1, of },
          random: random ? { count: 30, seed: 5 } : undefined,
        };
        const finish = (earlier) => {
          const tally = emptyTally();
          for (const { length, slow } of [...earlier, { length: Infinity, slow: [false] }]) {
            let k = 0;
            for (const item of remainingCases(plan, tally).cases) {
              if (k >= length) break;
              const timeLimit = slow[k++ % slow.length] ? 0 : 60;
              record(plan, tally, item, checkCase(reduction, plan, item, { timeLimit }));
            }
          }
          return resultOf(reduction, tally, isFinished(plan, tally));
        };
        expect(finish(runs)).toEqual(finish([]));
      },
    ),
    { numRuns: 40 },
  );
});

describe('random sweeps', () => {
  const plan = { m: span(1, 6), bound: span(3, 300), random: { count: 200, seed: 1 } };
  const drawn = (from) => [...casesOf(from)].map(({ position }) => drawInstance(from, position, {}));
  const countNo = (instances) =>
    instances.filter((instance) => solvePartition(instance).answer === 'no').length;

  test('draw valid, varied instances of the range, half of them NO, in each shard too', () => {
    const instances = drawn(plan);
    for (const instance of instances) expect(createInstance(instance.sizes)).toEqual(instance);
    expect(new Set(instances.map(({ m }) => m))).toEqual(new Set([1, 2, 3, 4, 5, 6]));
    expect(Math.max(...instances.map(({ bound }) => bound))).toBeLessThanOrEqual(300);
    expect(new Set(instances.map(({ sizes }) => sizes.join())).size).toBeGreaterThan(190);
    expect(countNo(instances)).toBe(100);
    expect(Math.abs(countNo(drawn({ ...plan, shard: { index: 1, of: 2 } })) - 50)).toBeLessThan(15);
  });

  test('depend on the seed', () => {
    const [one, again, other] = [1, 1, 2].map((seed) => drawn({ ...plan, random: { count: 10, seed } }));
    expect(again).toEqual(one);
    expect(other.filter((a) => one.some((b) => compareInstances(a, b) === 0))).toEqual([]);
  });

  test('find the only pair with a NO instance, and draw YES where there is none', () => {
    const within = (most) =>
      countNo(drawn({ m: span(1, 2), bound: span(1, most), random: { count: 40, seed: 0 } }));
    expect([within(13), within(12)]).toEqual([20, 0]);
  });

  test('shrink what fails', () => {
    const result = sweep(example('floating-fillers'), {
      m: span(4),
      bound: span(80, 90),
      random: { count: 4, seed: 3 },
    });
    expect(brief(result)).toEqual([13, '4 4 4 4 4 6', 'no-became-yes']);
    expect(result.shrunkFrom.m).toBe(4);
  });

  test.each([
    ['yes-became-no', 'D=m*B + m - 1 - min(1, floor(m/4), floor(B/100))'],
    ['no-became-yes', 'D=m*B + m - 1 + min(1, floor(m/4), floor(B/100))'],
  ])('shrink a %s that no small instance shows', (kind, assignment) => {
    const reduction = gareyJohnson(assignment);
    const large = { m: span(5), bound: span(5000, 6000), random: { count: 12, seed: 2 } };
    const found = drawn(large)
      .map((instance) => checkInstance(reduction, instance, {}).counterexample)
      .find((counterexample) => counterexample?.mismatch.kind === kind);
    const { instance } = shrink(reduction, found, {});
    expect(instance.m).toBe(4);
    expect(instance.bound).toBeLessThan(110);
    expect(verify(reduction, createInstance(instance.sizes)).mismatch.kind).toBe(kind);
  });
});
