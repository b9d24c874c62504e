import { describe, expect, test } from 'vitest';
import { handout, parseExercise } from '../../../src/teach/course/exercise.js';
import { checkRules } from '../../../src/teach/course/rules.js';
import { checkFormulas } from '../../../src/teach/course/solving.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { changed, EXERCISES, grade, solution } from './support.js';

const HALVES = solution('two-machines');
/** Right, but the times are not linear, so no theorem covers it. */
const SCALED = changed('two-machines', 'p: x(j)', 'p: B*x(j)').replace('threshold: B', 'threshold: B*B');

const own = (starter, more = '') =>
  parseExercise(`title: T\ntask: Do it.\n${more}\nstarter: ${JSON.stringify(starter)}`, 'week/own.yaml');

test('a pass says what was covered, and that it is no proof', () => {
  const { verdict, proved, reason, said } = grade('two-machines', SCALED);
  expect([verdict, proved]).toEqual(['pass', false]);
  expect(reason).toContain('not proved');
  // The multisets of 1 to 5 sizes from 1 to 5 are C(10, 5) - 1.
  expect(said).toContain('251 instances with n = 1..5, sizes up to 5');
  expect(said).toContain('20 random instances with n = 9..12, sizes up to 1000: 10 YES and 10 NO');
});

test('a pass of a textbook gadget is a proof', () => {
  const { checks, ...result } = grade('two-machines', HALVES);
  expect(result).toMatchObject({ verdict: 'pass', proved: true });
  expect(checks.at(-1).proof.map(({ text }) => text)).toContain('A schedule gives a solution.');
});

test('a starter fails on the smallest counterexample', () => {
  const { verdict, checks } = grade('odd-total', EXERCISES['odd-total'].starter);
  expect(verdict).toBe('fail');
  expect(checks.at(-1)).toMatchObject({
    title: 'NO became YES',
    counterexample: { instance: { sizes: [1] } },
  });
});

test('an unreadable file is invalid, and a formula without a value fails at its place', () => {
  expect(grade('two-machines', changed('two-machines', 'x(j)', 'y(j)'))).toMatchObject({
    verdict: 'invalid',
    reason: expect.stringMatching(/mine.yaml:11:8: unknown name "y"/),
  });
  expect(
    grade('two-machines', changed('two-machines', 'threshold: B', 'threshold: B + 0*x(2)')),
  ).toMatchObject({
    verdict: 'fail',
    reason: expect.stringMatching(/cannot be built: mine.yaml:6:.*no x\(2\)/),
  });
});

test('what the time limit cuts short is not passed', () => {
  const { verdict, said } = grade('two-machines', HALVES, { timeLimit: 0 });
  expect(verdict).toBe('undecided');
  expect(said).toContain('The time limit was reached after');
});

describe('an answer does not pass', () => {
  test.each([
    ['from another source', 'two-machines', BUILT_IN.get('parallel-makespan'), /keep "source: partition"/],
    ['to another problem', 'three-stages', HALVES, /keep "problem: F3 \|\| Cmax"/],
    ['to another problem, unnamed', 'three-stages', HALVES.replace(/problem.*/, ''), /machines are parallel/],
    ['that extends a built-in', 'two-machines', 'extends: two-machines', /extends the built-in/],
    [
      'that assumes more',
      'odd-total',
      `${EXERCISES['odd-total'].starter}assume: [B = floor(B)]`,
      /does not grant/,
    ],
    [
      'with a job for each unit',
      'two-machines',
      `${HALVES.replace('threshold: B', 'threshold: 3*B')}  - { id: U, count: 2*B, p: 2 }`,
      /grows too fast/,
    ],
    [
      'with exponential numbers, where strong hardness is asked',
      'two-stages',
      solution('two-stages').replace('m*(B+1)', 'm*(B+1) + 2^B'),
      /grows too fast/,
    ],
    [
      'that is right on small instances alone',
      'two-machines',
      changed('two-machines', 'threshold: B', 'threshold: B*max(1, n - 5)'),
      /NO became YES/,
    ],
  ])('%s', (_, name, text, why) => {
    expect(grade(name, text)).toMatchObject({ verdict: 'fail', reason: expect.stringMatching(why) });
  });

  test('whose formula solves the small instances', () => {
    const text = `
source: partition
machines: 2
objective: cmax
let:
  part(s): sum(j, 1, n, x(j)*mod(floor(s/2^(j-1)), 2))
threshold: 1 - minof(s, 0, 3, (part(s) - B)^2)
jobs: [{ id: A, p: 1 }]`;
    const { verdict, statuses } = grade(
      own(HALVES, 'sweep: { n: 1..3, max-size: 3 }\nsample: { n: 4, max-size: 3 }'),
      text,
    );
    expect(statuses).toMatchObject({ growth: 'pass', sweep: 'pass', formulas: 'open', sample: 'fail' });
    expect(verdict).toBe('fail');
  });

  test('where a part of the problem cannot be checked', () => {
    const text = changed('two-machines', 'P2 || Cmax', 'P2 | agreeable | Cmax');
    expect(grade(own(text), text)).toMatchObject({
      verdict: 'undecided',
      reason: expect.stringContaining('agreeable'),
    });
  });
});

test('the problem may be spelled otherwise', () => {
  const answer = parseReduction(changed('late-jobs', '1 || ΣwU', '1||sum wjUj'));
  expect(checkRules(answer, parseReduction(EXERCISES['late-jobs'].starter)).status).toBe('pass');
});

describe('a formula that may solve the instance', () => {
  const statusOf = (threshold, definitions = '') =>
    checkFormulas(
      parseReduction(`${HALVES.replace('threshold: B', `threshold: ${threshold}`)}${definitions}`),
    ).status;

  test.each([
    'min((x(1) - B)^2, (x(1) + x(2) - B)^2)',
    '(x(1) + x(2) - B)*(x(1) + x(3) - B)',
    'prod(a, 1, n, prod(b, 1, n, x(a) + x(b) - B))',
    'sum(s, 0, 99, 1/(1 + 99*(sum(j, 1, n, x(j)*mod(floor(s/2^j), 2)) - B)^2))',
    'sum(s, 1, n, 0^((sum(j, s, n, x(j)) - B)^2))',
    'sum(k, sum(j, 2, n, x(j)), B, 1)',
  ])('is seen in %s', (threshold) => expect(statusOf(threshold)).toBe('open'));

  test('is seen through definitions', () => {
    expect(statusOf('floor(y(1) + y(2))', 'let:\n  y(k): x(min(k, n))')).toBe('open');
  });

  test.each([
    'floor(sum(j, 1, n, x(j))/2)',
    'maxof(j, 1, n, x(j)) + prod(j, 1, n, 1 + x(j))',
    'sum(j, 1, n, x(j)*sum(k, 1, j, x(k))) - B^2',
    'sum(j, 1, n, max(x(j), B)^3)/sum(j, 1, n, x(j)*x(j))',
  ])('is not seen in %s', (threshold) => expect(statusOf(threshold)).toBe('pass'));

  test.each([...BUILT_IN.keys()])('is not seen in %s', (name) => {
    expect(checkFormulas(builtInReduction(name)).lines[0]).toMatch(/^No formula/);
  });
});

describe("a teacher's exercise", () => {
  const EVEN = `${EXERCISES['odd-total'].starter}assume: [B = floor(B), n >= 2]\n`;

  test('grants what its starter assumes, and takes its own ranges', () => {
    const exercise = own(EVEN, 'sweep: { n: 2..3, max-size: 4 }\nsample: { n: 6, count: 30, seed: 3 }');
    const { verdict, said } = grade(exercise, EVEN);
    expect([exercise.name, verdict]).toEqual(['own', 'pass']);
    expect(said).toMatch(/16 instances with n = 2..3, sizes up to 4.*\nThe assumptions leave out 14 more/);
    expect(grade(exercise, EVEN.replace('let:', 'let:\n  n: 1')).reason).toContain('redefines n');
  });

  test('passes nobody on a range without a NO instance, or without the proof that it requires', () => {
    const windows = solution('windows');
    const narrow = 'sweep: { m: 1, bound: 3..9 }\nsample: { count: 2 }';
    expect(grade(own(windows, narrow), windows).reason).toContain('No NO instance was tried');
    expect(grade(own(HALVES, 'theorem: required\nsweep: { n: 1..2 }'), SCALED).verdict).toBe('undecided');
  });

  test.each([
    [HALVES.replace(/problem.*/, ''), '', /own.yaml:4:1: the starter needs a "problem"/],
    ['extends: dael', '', /tripart list dael/],
    [BUILT_IN.get('one-window'), '', /uses A, which an answer could redefine/],
    [HALVES, 'shows: strong', /own.yaml:3:8: no reduction from PARTITION/],
    [HALVES, 'sweep: { m: 1..2 }', /own.yaml:3:8: PARTITION takes/],
    [HALVES, 'sample: { n: 5-9 }', /own.yaml:3:9: n: "5-9" is not a range/],
    [HALVES, 'hint: [a]', /Did you mean "hints"/],
    [HALVES, 'source: partition', /belongs in a reduction file/],
  ])('is refused with the cause (%#)', (starter, more, message) => {
    expect(() => own(starter, more)).toThrow(message);
  });

  test('has its task in comments, whatever the task holds', () => {
    const text = handout({
      ...own(HALVES),
      title: 'a\rmirror: true',
      task: `one\nextends: dael\n\n${'word '.repeat(50)}`,
    });
    expect(text.slice(0, -HALVES.length)).toMatch(/^(#[^\r\n]{0,101}\n)+\n$/);
  });
});
