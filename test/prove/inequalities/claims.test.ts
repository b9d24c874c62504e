import { expect, test } from 'vitest';
import { Polynomial } from '../../../src/core/exact/polynomial.js';
import { Rational } from '../../../src/core/exact/rational.js';
import { Work } from '../../../src/core/exact/work.js';
import { holds } from '../../../src/core/formula/operations.js';
import { parseChain, parseFormula } from '../../../src/core/formula/parse.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { checkProof } from '../../../src/prove/inequalities/certificate.js';
import { prove } from '../../../src/prove/proofs/prove.js';
import { toProofsJson } from '../../../src/prove/proofs/report-json.js';
import { parseClaim } from '../../../src/prove/proofs/user-claims.js';
import { createInstance } from '../../../src/model/sources/three-partition/instance.js';
import { POINTS, evaluatorAt, localsOf } from '../../support/formulas.js';

const dael = builtInReduction('dael');
const report = (text, options = {}) => prove(dael, { ...options, claims: parseClaim(text, dael, options) });
const settle = (text, options) => toProofsJson([report(text, options)]).claims[0];

/** A reader's check: at each point some case applies, and its printed identity holds with no slack negative. */
function expectCertificateToExpand({ cases }) {
  for (const point of POINTS.filter((_, k) => k % 3 === 0)) {
    const evaluator = evaluatorAt(point, dael.definitions);
    const indices = { i: point.i, j: 3 * point.i - 1 };
    const value = (text, values = indices) => evaluator.evaluate(parseFormula(text), localsOf(values));
    const isTrue = ({ terms, relations }) =>
      holds(
        evaluator.evaluate(terms[0], localsOf(indices)),
        relations[0],
        evaluator.evaluate(terms[1], localsOf(indices)),
      );
    const applying = cases.filter(({ when }) => when.map((text) => parseChain(text)).every(isTrue));
    expect(applying.length).toBeGreaterThan(0);
    for (const { substitution, multiplier, denominator, difference, polynomial } of applying) {
      const slacks = Object.fromEntries(
        Object.entries(substitution).map(([name, text]) => [name, value(text)]),
      );
      expect(Object.values(slacks).every((slack) => slack.sign() >= 0)).toBe(true);
      expect(polynomial + multiplier).not.toContain('-');
      expect(value(multiplier, slacks).mul(value(denominator)).mul(value(difference))).toEqual(
        value(polynomial, slacks),
      );
    }
  }
}

test.each([
  'M > N^2',
  'W(i) < N',
  'V(i) < V(i + 1)',
  'm^2 + B^2 >= 2*m*B',
  '(m - 2)^2 >= 0',
  'm^2 - 3*m + 2 >= 0',
  '(m - 100)*(m - 101) >= 0',
  '(m - B)*(m - B - 1) >= 0',
  '(m^2 - B^3)^2 + 1 > 0',
  'm^3 + B^3 + i^3 >= 3*m*B*i',
  'i*(m - i) <= m^2/4',
  'j*(3*m + 1 - j) >= 3*m',
  '1/(2*m - 3) <= 1',
  'sum(l, 5, m, 1) = max(0, m - 4)',
  'sum(l, 1, m, l^3) = sum(l, 1, m, l)^2',
  'floor(m/2) + ceil(m/2) = m',
  'x(j) > B/4',
  'x(1) < 2*x(2)',
  'x(j)*(B - x(j)) > 3/16*B^2',
  'sum(l, 1, 3*m, x(l)) = N',
  'sum(l, 1, i, l*x(l)) < B*i*(i + 1)/4',
])('%s is proved, by a certificate that expands', (text) => {
  const { status, certificate } = settle(text);
  expect(status).toBe('proved');
  expectCertificateToExpand(certificate);
});

test.each([
  ['1000000*M > m^4*B', { m: '3000003', B: '3' }],
  ['M > 10^-9*B^3', { m: '1', B: '4000000003' }],
  ['m^2 + B^2 > 2*m*B', { m: '3', B: '3' }],
  ['(m - 12345)^2 > 0', { m: '12345', B: '3' }],
  ['(m - B - 1000)^2 > 0', { m: '1003', B: '3' }],
  ['B < 4', { m: '1', B: '6' }],
  ['i < m', { m: '1', B: '3', i: '1' }],
  ['sum(l, 5, m, 1) = m - 4', { m: '1', B: '3' }],
  ['sum(l, 1, m - 1, 1/(m - 1)) = 1', { m: '1', B: '3' }],
  ['1/(2*m - 3) > 0', { m: '1', B: '3' }],
  ['sum(l, 1, m, 1/l) <= 4', { m: '31', B: '3' }],
  ['2^m > m^2', { m: '2', B: '3' }],
  ['4*x(1) > B + 1', { m: '1', B: '3', 'x(1)': '1' }],
  ['x(1) + x(2) + x(3) = B', { m: '2', B: '7', 'x(1)': '2', 'x(2)': '2', 'x(3)': '2' }],
])('%s is refuted at %j', (text, values) => {
  const { status, counterexample } = settle(text);
  expect({ status, ...counterexample }).toMatchObject({ status: 'refuted', values, hasInstance: true });
  if (counterexample.sizes) expect(createInstance(counterexample.sizes).bound).toBe(Number(values.B));
});

test('a counterexample that no instance has says so', () => {
  expect(settle('(B - 4)^2 > 0').counterexample).toMatchObject({ values: { B: '4' }, hasInstance: false });
});

test.each([
  ['(m - 1)/(m - 1) = 1', 'at m = 1, B = 3'],
  ['x(4) > 0', 'there is no x(4)'],
  ['2^m > m', 'an exponent is not constant'],
  ['9^9^9^9 > 0', 'no exact value'],
  ['(m + B)^10000 > 0', 'past the limit'],
  ['sum(l, 1, 10^12, 1/l) > 0', 'divides by its own variable'],
  ['m^200*B > 0', 'limit on size'],
])('%s stays open: %s', (text, cause) => {
  expect(settle(text)).toMatchObject({ status: 'open', reason: expect.stringContaining(cause) });
});

test('ranges and conditions narrow a claim', () => {
  expect(settle('aE*v <= 1', { for: ['v = 1..m*(N + 3)'] }).status).toBe('proved');
  expect(settle('aE*v < 1', { for: ['v = 1..m*(N + 3)'] }).counterexample.values.v).toBe('6');
  expect(settle('V(k) < V(i)', { for: ['k = 1..i - 1'] }).status).toBe('proved');
  expect(settle('N > B', { when: ['m >= 2'] }).status).toBe('proved');
  expect(settle('N > 2*B', { when: ['m >= 2'] }).counterexample.values.m).toBe('2');
});

test('the time limit leaves a claim open', () => {
  expect(settle('M > N', { timeLimit: 0 })).toMatchObject({
    status: 'open',
    reason: 'the time limit was reached',
  });
});

test('the check by expansion rejects each kind of false proof', () => {
  const work = new Work(Infinity);
  const [{ goal, proof }] = report('M > N^2').results[0].derivation.parts;
  const [first, ...others] = proof.slacks;
  const m = Polynomial.variable('m');
  expect(checkProof(goal, proof, work)).toBe(true);
  const only = (polynomial, slacks = []) => ({ slacks, multiplier: Polynomial.ONE, polynomial });
  const s = { name: 's', value: m.plus(-1n), squared: false };
  const half = m.scale(Rational.of(1n, 2n)).plus(-1n);
  const forged = {
    'another polynomial': [goal, { ...proof, polynomial: proof.polynomial.plus(1n) }],
    'a slack that is no fact': [
      { ...goal, facts: goal.facts.filter((fact) => !fact.equals(first.value)) },
      proof,
    ],
    'a slack left undefined': [goal, { ...proof, slacks: others }],
    'a variable of no known sign': [{ ...goal, polynomial: m, strict: false, facts: [] }, only(m)],
    'a negative coefficient': [
      { ...goal, polynomial: m.plus(-2n), strict: false },
      only(Polynomial.variable('s').plus(-1n), [s]),
    ],
    'strict without a constant': [{ ...goal, polynomial: s.value }, only(Polynomial.variable('s'), [s])],
    'a zero multiplier': [
      { ...goal, strict: false },
      { slacks: [], multiplier: Polynomial.ZERO, polynomial: Polynomial.ZERO },
    ],
    'a split that leaves a gap': [goal, { fact: half, holds: proof, fails: proof }],
  };
  for (const [kind, [target, attempt]] of Object.entries(forged))
    expect(checkProof(target, attempt, work), kind).toBe(false);
});
