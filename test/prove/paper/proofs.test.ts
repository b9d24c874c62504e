import { expect, test } from 'vitest';
import { Rational } from '../../../src/core/exact/rational.js';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { claimsFor } from '../../../src/prove/paper/claims.js';
import { namesOf, withMeasured } from '../../../src/prove/paper/layout-formulas.js';
import { prove, standing } from '../../../src/prove/proofs/prove.js';
import { createInstance } from '../../../src/model/sources/three-partition/instance.js';
import { evaluatorAt } from '../../support/formulas.js';

const edited = (from, to) => {
  expect(BUILT_IN.get('dael')).toContain(from);
  return parseReduction(BUILT_IN.get('dael').replace(from, to));
};

/** The numbered formulas that do not stand, with their status. */
function failures(reduction, only = 'eq') {
  const claims = claimsFor(reduction).filter(({ id }) => id.startsWith(only));
  const { results } = prove(reduction, { claims });
  expect(results).toHaveLength(claims.length);
  return Object.fromEntries(
    results
      .filter((result) => standing(result) !== 'proved')
      .map((result) => [result.claim.id, standing(result)]),
  );
}

test('changed constants break the claims that rest on them', () => {
  expect(failures(builtInReduction('dael', { set: ['M=B'] }))).toEqual({ 'eq13.1': 'refuted' });
  expect(failures(builtInReduction('dlel', { set: ['M=B'] }))).toEqual({ eq18: 'refuted' });
  expect(failures(builtInReduction('dael', { set: ['V(i)=3*M*(i*(N+3)-1) + i*(N+3)*B - B'] }))).toEqual({
    eq8: 'refuted',
  });
  expect(failures(builtInReduction('dael', { set: ['W(i)=N'] }))).toMatchObject({
    eq9: 'refuted',
    'eq12.1': 'refuted',
  });
  expect(failures(builtInReduction('dlel-cmax'))).toEqual({});
});

test('measured times follow the jobs, not the constants', () => {
  expect(failures(edited('p: aE*v', 'p: 2*aE*v'))).toEqual({ eq9: 'refuted' });
  expect(failures(edited('(M + x(j))*v', '(M + 2*x(j))*v'))).toEqual({ eq8: 'refuted', 'eq10.2': 'refuted' });
  expect(failures(edited('count: N', 'count: N + 1'))).toMatchObject({ eq8: 'refuted', eq9: 'refuted' });
  expect(failures(edited('layout: [E, X]', 'layout: [X, E]'))).toMatchObject({ eq8: 'open', eq9: 'open' });
});

test('one order of the sizes does not stand for all when a time depends on the index', () => {
  // The first three jobs are the paper's, so a proof about them alone would pass.
  expect(failures(edited('(M + x(j))*v', '(M + x(j))*v + max(0, j - 3)'), 'eq8')).toEqual({ eq8: 'open' });
  const helper = BUILT_IN.get('dael')
    .replace('(M + x(j))*v', 'slant(j)*v')
    .replace('let:', 'let:\n  slant(k): M + x(k)');
  expect(failures(parseReduction(helper))).toEqual({});
});

test.each([
  ['dael', builtInReduction('dael')],
  ['dlel', builtInReduction('dlel')],
  ['uneven counts', edited('count: N\n    p: aE*v', 'count: N + i\n    p: aE*v + i')],
])('%s: each measured formula equals the time in a real schedule', (_, reduction) => {
  const instance = createInstance([4, 6, 5, 4, 4, 4, 4, 4, 4]);
  const { jobs } = buildGadget(reduction, instance).jobs;
  const job = (id) => jobs.find((other) => other.id === id);
  const time = (id, v) => job(id).base.add(job(id).slope.mul(Rational.from(v)));
  const end = (ids) => ids.reduce((sum, id, k) => sum.add(time(id, k + 1)), Rational.ZERO);
  const E = (i) => Array(job(`E${i}`).count).fill(`E${i}`);
  const X = (i) => [2, 1, 0].map((k) => `X${3 * i - k}`);
  const upTo = (i) => (i === 0 ? [] : [...upTo(i - 1), ...E(i), ...X(i)]);
  const [short, moved] = [upTo(1).slice(0, -1), 'X3'];
  const others = upTo(3).filter((id) => id !== 'E2');
  const expected = [
    ['CE', [2], end([...upTo(1), ...E(2)])],
    ['CX', [3], end(upTo(3))],
    ['VX', [2], end(upTo(2)).sub(end([...upTo(1), ...E(2)]))],
    ['WE', [2], end([...upTo(1), ...E(2)]).sub(end(upTo(1)))],
    ['lambda', [1], Rational.from(2)],
    ['dE', [2], job('E2').due],
    ['p', [2, 7], time('X2', 7)],
    ['slope', [2], job('X2').slope],
    ['earlyS', [2], end([...upTo(1), 'X4'])],
    ['earlyF', [2], end([...upTo(1), 'X4', 'E2'])],
    ['earlyC', [2], end([...upTo(1), 'X4', ...E(2)])],
    ['splitC', [2, 5], end([...short, ...E(2).toSpliced(5, 0, moved)])],
    ['splitC', [2, E(2).length], end([...short, ...E(2)])],
    ['delayedX', [2], end([...short, ...E(2), moved, ...X(2), ...E(3), ...X(3)])],
    ['lastW', [2], end([...others, ...E(2)]).sub(end(others))],
  ];
  const names = Object.keys(namesOf('layout'));
  expect(new Set(expected.map(([name]) => name))).toEqual(new Set(names));
  const evaluator = evaluatorAt(instance, withMeasured(reduction, 'layout', names));
  for (const [name, args, value] of expected)
    expect(evaluator.value(name, args.map(Rational.from)), name).toEqual(value);
});

test("a file's own claims are proved or refuted, link by link", () => {
  const own = `${BUILT_IN.get('garey-johnson').replace('claims:', 'claims:\n  - { id: fits, for: j = 1..3*m, claim: 0 < x(j) < D/3 }')}`;
  const statuses = prove(parseReduction(own)).results.map(({ claim, status }) => [claim.id, status]);
  expect(Object.fromEntries(statuses)).toEqual({
    'fits.1': 'proved',
    'fits.2': 'refuted',
    window: 'proved',
    'no-idle-time': 'proved',
  });
});
