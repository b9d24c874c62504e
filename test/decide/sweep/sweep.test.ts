import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { enumerateRange } from '../../../src/model/sources/three-partition/enumerate.js';
import { checkCase } from '../../../src/decide/sweep/check-case.js';
import { casesOf, sizeOf } from '../../../src/decide/sweep/plan.js';
import { resultOf, sweep } from '../../../src/decide/sweep/sweep.js';
import { emptyTally, endsSweep, record, remainingCases } from '../../../src/decide/sweep/tally.js';
import { span } from '../../support/instances.js';
import { brief, example, gareyJohnson, SMALL } from './gadgets.js';

describe('the smallest counterexample', () => {
  test.each(['dael', 'dlel'])('of %s with too few enforcers', (name) => {
    const found = (assignment) =>
      brief(sweep(builtInReduction(name, { set: [assignment] }), { ...SMALL, first: true }));
    expect(found('N=B')).toEqual([15, '4 4 4 4 4 6 6 6 7', 'no-became-yes']);
    expect(found('N=1')).toEqual([13, '4 4 4 4 4 6', 'no-became-yes']);
  });

  test.each([
    ['floating-fillers', [13, '4 4 4 4 4 6', 'no-became-yes']],
    ['drifting-windows', [6, '2 2 2 2 2 2 2 2 2', 'yes-became-no']],
    ['few-enforcers', [15, '4 4 4 4 4 6 6 6 7', 'no-became-yes']],
  ])('of examples/%s.yaml', (name, expected) => {
    expect(brief(sweep(example(name), { ...SMALL, first: true }))).toEqual(expected);
  });

  test.each([false, true])('is a witness only where no answers differ (first: %s)', (first) => {
    const reduction = example('floating-fillers');
    const before = sweep(reduction, { m: span(2), bound: span(3, 12), first });
    expect(before.counterexample.mismatch.kind).toBe('witness-back');
    expect(before.instances).toBe(sizeOf({ m: span(2), bound: span(3, 12) }));
    expect(brief(sweep(reduction, { m: span(2), bound: span(3, 14), first }))[0]).toBe(13);
  });

  test('is a malformed gadget only where no answers differ', () => {
    const text = example('floating-fillers').source.text.replace('p: 1', 'p: min(1, B - 3)');
    const found = (most) =>
      brief(sweep(parseReduction(text), { m: span(2), bound: span(3, most), first: true }));
    expect(found(12)).toEqual([3, '1 1 1 1 1 1', 'malformed']);
    expect(found(13)).toEqual([13, '4 4 4 4 4 6', 'no-became-yes']);
  });

  test('first counts up to the counterexample and no further', () => {
    const all = [...enumerateRange(SMALL.m, SMALL.bound)];
    const result = sweep(example('few-enforcers'), { ...SMALL, first: true });
    expect(all[result.instances - 1]).toEqual(result.counterexample.instance);
  });
});

test('a limit leaves instances undecided, and an interruption leaves them unreached', () => {
  expect(sweep(gareyJohnson(), SMALL, { timeLimit: 0 })).toMatchObject({
    finished: true,
    instances: 163,
    yes: 0,
    no: 0,
    undecided: 163,
    firstUndecided: { instance: { sizes: [1, 1, 1] }, reason: 'time' },
  });
  let polls = 0;
  const stopped = sweep(gareyJohnson(), SMALL, { poll: () => (++polls > 50 ? 'interrupted' : undefined) });
  expect(stopped).toMatchObject({ finished: false, undecided: 0, instances: stopped.yes + stopped.no });
  expect(stopped.instances).toBeGreaterThan(0);
});

test('a formula without a value is an error that names the instance', () => {
  expect(() => sweep(gareyJohnson('D=m*B + m - 1 + 0/(x(3) - 5)'), SMALL)).toThrow(
    /column \d+: division by zero \(with m = 1, B = 11\), on the sizes 3 3 5/,
  );
});

test('shards hold each case once, and their sizes are known beforehand', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 200 }), fc.boolean(), (of, random) => {
      const plan = { m: span(1, 2), bound: span(3, 17), random: random ? { count: 37, seed: 1 } : undefined };
      const parts = Array.from({ length: of }, (_, k) => ({ ...plan, shard: { index: k + 1, of } }));
      expect(parts.map(sizeOf)).toEqual(parts.map((part) => [...casesOf(part)].length));
      const cases = parts.flatMap((part) => [...casesOf(part)]).sort((a, b) => a.position - b.position);
      expect(cases).toEqual([...casesOf(plan)]);
    }),
    { numRuns: 20 },
  );
});

test('under first, a second try that finds an earlier counterexample wins', () => {
  const plan = { ...SMALL, first: true };
  const reduction = example('floating-fillers');
  const tally = emptyTally();
  const stops = [];
  for (const slow of [({ instance }) => instance.bound === 13, () => false]) {
    for (const item of remainingCases(plan, tally).cases) {
      const outcome = checkCase(reduction, plan, item, { timeLimit: slow(item) ? 0 : 60 });
      record(plan, tally, item, outcome);
      if (endsSweep(plan, outcome)) break;
    }
    stops.push(tally.last.instance.bound);
  }
  expect([stops[0] > 13, stops[1], tally.undecided]).toEqual([true, 13, []]);
  expect(brief(tally)).toEqual([13, '4 4 4 4 4 6', 'no-became-yes']);
});

test('a witness that fails while a side is undecided is a mismatch, and is tried again', () => {
  const plan = { m: span(2), bound: span(13) };
  const reduction = example('floating-fillers');
  const [item] = casesOf(plan);
  const evidence = { ...checkCase(reduction, plan, item, {}).counterexample, partition: 'undecided' };
  const tally = emptyTally();
  for (const found of [{ ...evidence, mismatch: { kind: 'witness-back', message: '' } }, undefined]) {
    record(plan, tally, item, { undecided: 'time', instance: item.instance, evidence: found });
    expect(resultOf(reduction, tally, false)).toMatchObject({
      instances: 1,
      mismatches: 1,
      undecided: 0,
      no: 0,
    });
  }
  for (const next of remainingCases(plan, tally).cases)
    record(plan, tally, next, checkCase(reduction, plan, next, {}));
  expect(resultOf(reduction, tally, true)).toEqual(sweep(reduction, plan));
});
