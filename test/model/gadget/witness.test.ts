import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { layOut } from '../../../src/model/gadget/lay-out.js';
import { layoutsOf } from '../../../src/model/gadget/layouts.js';
import { parseReduction } from '../../../src/model/gadget/load.js';
import { readBack } from '../../../src/model/gadget/read-back.js';
import { scheduleValue } from '../../../src/model/scheduling/schedule.js';
import { meets } from '../../../src/model/scheduling/value.js';
import { SOURCES } from '../../../src/model/sources/index.js';
import { verify } from '../../../src/decide/verify/verify.js';
import { entry, instanceFor } from './catalogue.js';

const YES = {
  '3-partition': [[4, 4, 4, 4, 5, 5]],
  partition: [[1, 2, 3, 4]],
  'subset-sum': [[1, 2, 3, 4], 4],
  'subset-product': [[2, 3, 4, 6], 12],
};
const yesOf = (reduction) => instanceFor(reduction, ...YES[reduction.from]);

describe.each([...BUILT_IN.keys()])('%s', (name) => {
  const reduction = entry(name);
  const instance = yesOf(reduction);
  const unsaid = { ...reduction, layout: undefined, reading: undefined };

  test('lays out any grouping, and meets the threshold exactly on the solutions', () => {
    const gadget = buildGadget(reduction, instance);
    const { jobs } = gadget;
    const sides = fc.array(fc.nat(1), { minLength: instance.sizes.length, maxLength: instance.sizes.length });
    fc.assert(
      fc.property(sides, (side) => {
        const groups = [0, 1].map((group) => [...side.keys()].filter((k) => side[k] === group));
        const answer = meets(scheduleValue(jobs, layOut(gadget, groups), jobs.objective), jobs.threshold);
        const source = SOURCES[reduction.from];
        if (!source.witnessFault(instance, groups)) expect(answer).toBe('yes');
        if (answer === 'yes')
          expect(source.witnessFault(instance, readBack(gadget, layOut(gadget, groups)))).toBeUndefined();
        for (const layout of layoutsOf(unsaid))
          scheduleValue(jobs, layOut(gadget, groups, { layout }), jobs.objective);
      }),
      { numRuns: 20 },
    );
  });

  test('agrees without its layout and read-back, which are then guessed', () => {
    const forward = ['job-shop', 'open-shop'].includes(name) ? 'skipped' : 'ok';
    expect(verify(unsaid, instance)).toMatchObject({ verdict: 'agree', forward, back: 'ok' });
  });
});

const variant = (base, keys) => {
  const reduction = parseReduction(`extends: ${base}\n${keys}`);
  return verify(reduction, yesOf(reduction));
};

test.each([
  ['holes', 'read-back: window 2*B'],
  ['holes', 'read-back: by position'],
  ['job-shop', 'read-back: between L'],
  ['job-shop', 'read-back: window 2*B on M2'],
  ['one-window', 'read-back: window B'],
  ['weighted-late-jobs', 'read-back: On time'],
  ['one-window', 'layout: [chosen X, F, rest X]'],
  ['two-machines', 'layout: [X on 3 - i]'],
])('%s maps with %j', (base, keys) => {
  expect(variant(base, keys)).toMatchObject({ verdict: 'agree', forward: 'ok', back: 'ok' });
});

test.each([
  ['one-window', 'read-back: after F', 'witness-back', 'read back as "after F"'],
  ['weighted-late-jobs', 'read-back: late', 'witness-back', '= 6, not 4'],
  ['holes', 'read-back: window 3*B', 'witness-back', 'groups of 6, not triples'],
  ['holes', 'layout: { block: [X], last: [H] }', 'witness-forward', 'lets job "H1" pass its deadline'],
  ['two-machines', 'layout: [X on 1]', 'witness-forward', 'Cmax 10, more than 5'],
  ['job-shop', 'layout: [L on M1, X, L on M2]', 'witness-forward', 'more than 52'],
])('%s does not map with %j', (base, keys, kind, message) => {
  expect(variant(base, keys).mismatch).toMatchObject({ kind, message: expect.stringContaining(message) });
});

test('a guess that fails is no mismatch', () => {
  const text =
    'source: subset-sum\nobjective: cmax\nthreshold: 99\njobs: [{id: X, for: j = 1..n, item: j, p: x(j)}]';
  const reduction = parseReduction(text);
  expect(verify(reduction, yesOf(reduction))).toMatchObject({ verdict: 'agree', back: 'skipped' });
});

test('three at a time is only a guess where a time depends on the start', () => {
  const text = (p, more = '') => `${more}jobs: [{id: X, for: j = 1..n, item: j, p: ${p}, due: 10^9}]`;
  const verdictOf = (reduction) => verify(reduction, yesOf(reduction)).verdict;
  expect(verdictOf(parseReduction(text('x(j) + t')))).toBe('agree');
  expect(verdictOf(parseReduction(text('x(j) + t', 'let: {t: 1}\n')))).toBe('mismatch');
});

test('a family that stands for no size can follow the chosen ones by its index', () => {
  const reduction = parseReduction(`source: partition
objective: cmax
jobs:
  - { id: X, for: j = 1..n, item: j, p: x(j) }
  - { id: Y, for: j = 1..n, p: 1 }
layout: [chosen, rest Y, rest, chosen Y]`);
  const runs = layOut(buildGadget(reduction, yesOf(reduction)), [
    [3, 0],
    [1, 2],
  ]);
  expect(runs.map(({ id }) => id).join(' ')).toBe('X1 X4 Y2 Y3 X2 X3 Y1 Y4');
});

test('a mirrored file reads back as the jobs before the mirror do', () => {
  expect(variant('dael-cmax', 'read-back: between E')).toMatchObject({ verdict: 'agree', back: 'ok' });
});
