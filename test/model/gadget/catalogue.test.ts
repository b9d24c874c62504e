import { describe, expect, test } from 'vitest';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { storyOf } from '../../../src/model/gadget/story.js';
import { optimise } from '../../../src/decide/solvers/solve.js';
import { SOURCES } from '../../../src/model/sources/index.js';
import { verify } from '../../../src/decide/verify/verify.js';
import figures from '../../fixtures/catalogue.json';
import { entry, instanceFor } from './catalogue.js';

describe.each(Object.entries(figures))(
  '%s has the figures of an independent brute force',
  (name, expected) => {
    const reduction = entry(name);

    if (BUILT_IN.has(name))
      test('on its YES instance, both ways', () => {
        const [{ sizes, bound }] = expected.optima;
        const result = verify(reduction, instanceFor(reduction, sizes, bound), { certificate: true });
        expect(result).toMatchObject({
          verdict: 'agree',
          forward: 'ok',
          back: 'ok',
          certificate: { answer: 'yes' },
        });
      });

    test.each(expected.optima)('at $sizes', ({ sizes, bound, optimum, threshold }) => {
      const { jobs } = buildGadget(reduction, instanceFor(reduction, sizes, bound));
      const { status, low, high } = optimise(jobs);
      expect([status, `${low}`, `${high}`, `${jobs.threshold}`]).toEqual([
        'optimal',
        optimum,
        optimum,
        threshold,
      ]);
    });
  },
);

test.each([...BUILT_IN.keys()])('%s says its problem, its witnesses and its argument', (name) => {
  const reduction = entry(name);
  const { problem, layout, reading, warnings, notes, definitions, families } = reduction;
  expect([problem, layout, reading].every(Boolean)).toBe(true);
  expect(warnings).toEqual([]);
  expect([...notes.keys()].sort()).toEqual([...definitions.keys(), ...families.map(({ id }) => id)].sort());
  const source = SOURCES[reduction.from];
  const instance = [...source.enumerate(source.smallRange)].at(-1);
  for (const text of Object.values(storyOf({ reduction, instance }))) expect(text).toMatch(/^[^{}]{30,}$/);
});

test('an argument is told on the numbers at hand, and braces that hold no formula stay', () => {
  const reduction = { ...entry('holes'), story: { yes: 'p_{j} ends at {R(m)}, not {B/0} or {B/2}' } };
  const { yes } = storyOf({ reduction, instance: instanceFor(reduction, [4, 4, 4, 4, 5, 5]) });
  expect(yes).toBe('p_{j} ends at 39, not {B/0} or 13/2');
});
