import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { largestForSolver, minizincChunks } from '../../src/formats/export/minizinc.js';
import { questionFor } from '../../src/formats/export/question.js';
import { slotsFor } from '../../src/formats/export/slots.js';
import { smtChunks } from '../../src/formats/export/smt.js';
import { rescale, wholeFactor } from '../../src/formats/export/whole.js';
import { BUILT_IN } from '../../src/gadget/built-in.js';
import { mirror } from '../../src/scheduling/mirror.js';
import { scheduleValue } from '../../src/scheduling/schedule.js';
import { optimise } from '../../src/solvers/solve.js';
import { folder, tripart } from '../support/cli.js';
import { bentGadgets, bulkyJobs, jobSet, q, runs, smallJobs } from '../support/problems.js';

function run(program, args, input) {
  const { stdout, stderr, error } = spawnSync(program, args, { input, encoding: 'utf8', timeout: 110_000 });
  if (error) throw error;
  return { stdout, stderr };
}

/** Any other line, such as an error, is left as it is and fails the comparison. */
const z3 = (script) =>
  run('z3', ['-in'], script)
    .stdout.trim()
    .split('\n')
    .map((line) => ({ sat: 'yes', unsat: 'no' })[line] ?? line);

function minizinc(model) {
  const { stdout, stderr } = run('minizinc', ['--solver', 'gecode', '--input-from-stdin'], model);
  const answer = stdout.includes('=UNSATISFIABLE=') ? 'no' : stdout.includes('----------') ? 'yes' : stderr;
  return { answer, names: [...stdout.matchAll(/^\d+: (.*)$/gm)].map((match) => match[1]) };
}

const INSTANCES = [
  { sizes: [4, 4, 4, 4, 5, 5], answer: 'yes' },
  { sizes: [4, 4, 4, 4, 4, 6], answer: 'no' },
];
const reduce = (flags, instances = INSTANCES, cwd = undefined) =>
  tripart(`reduce - ${flags}`, { input: JSON.stringify(instances), cwd });

describe.each([...BUILT_IN.keys()])('the gadgets of %s', (name) => {
  test('get the answers of 3-PARTITION from Z3', () => {
    expect(z3(reduce(`--reduction ${name} --format smt2`).stdout)).toEqual(['yes', 'no']);
  });

  test('get the answers of 3-PARTITION from MiniZinc', () => {
    for (const instance of INSTANCES) {
      const { stdout, stderr } = reduce(`--reduction ${name} --format mzn`, instance);
      expect(stderr).not.toContain('warning');
      expect(minizinc(stdout).answer).toBe(instance.answer);
    }
  });
});

test('both solvers find the schedule that a broken gadget should not have', () => {
  expect(z3(reduce('--set N=1 --format smt2', INSTANCES[1]).stdout)).toEqual(['yes']);
  expect(minizinc(reduce('--set N=1 --format mzn', INSTANCES[1]).stdout).answer).toBe('yes');
});

test("past Gecode's integers there is a warning, and Gecode gives no answer", () => {
  const { stdout, stderr } = reduce('--format mzn', { sizes: [11, 13, 13, 15, 13, 15, 14, 11, 15] });
  expect(stderr).toMatch(/warning.*Gecode/);
  expect(minizinc(stdout).answer).toMatch(/error/i);
});

test('ids and names cannot add to a model', () => {
  const id = 'a"\\(1 div 0)|\n(assert false) constraint false; %\r;\\';
  const reduction = {
    name: id,
    jobs: [
      { id, count: 3, p: 1, due: 9 },
      { id: `${id}2`, p: 2, due: 9 },
    ],
  };
  const cwd = folder({ 'odd.yaml': reduction });
  const instance = { ...INSTANCES[0], name: id };
  expect(z3(reduce('--reduction odd.yaml --format smt2', instance, cwd).stdout)).toEqual(['yes']);
  const { answer, names } = minizinc(reduce('--reduction odd.yaml --format mzn', instance, cwd).stdout);
  expect([answer, names[0]]).toEqual(['yes', id.replace(/[\n\r]/g, ' ')]);
});

/** The two questions that a wrong model is likeliest to miss: the optimum itself, and just below it. */
function tightQuestions(set) {
  const { value } = optimise(set, { method: 'exhaustive' });
  return [
    { answer: 'yes', threshold: value },
    { answer: 'no', threshold: value.sub(q('1/2')) },
  ].map(({ answer, threshold }) => {
    const posed = { ...set, threshold };
    return { answer, posed, question: questionFor(rescale(posed, wholeFactor(posed))) };
  });
}

const anyObjective = fc
  .tuple(smallJobs(), fc.constantFrom('lmax', 'cmax', 'late-jobs'))
  .map(([set, objective]) => ({ ...set, objective }));
const mirrored = bulkyJobs.map((set) => mirror(set).jobs);
const withoutSomeDates = bulkyJobs.map((set) => ({
  ...set,
  jobs: set.jobs.map((job, k) => (k % 3 === 0 ? { ...job, due: undefined } : job)),
}));
const bent = bentGadgets.filter(({ jobs }) => jobs.length === 8);

test.each([
  ['small jobs', anyObjective, 200, 0],
  ['a bulk with other jobs', bulkyJobs, 60, 40],
  ['a bulk with release dates', mirrored, 40, 25],
  ['a bulk where some jobs have no due date', withoutSomeDates, 25, 15],
  ['bent gadgets', bent, 25, 15],
])('Z3 agrees with the exhaustive decider on %s', (_, sets, count, leastInSlots) => {
  const cases = fc.sample(sets, runs(count)).flatMap(tightQuestions);
  const script = cases.map(({ question }) => [...smtChunks(question)].join('')).join('(reset)\n');
  expect(z3(script)).toEqual(cases.map(({ answer }) => answer));
  expect(cases.filter(({ question }) => slotsFor(question)).length).toBeGreaterThan(leastInSlots);
});

test.each([
  ['small jobs', anyObjective, 25],
  ['a bulk with release dates', mirrored, 8],
])('MiniZinc agrees with the exhaustive decider on %s, and its schedules hold', (_, sets, count) => {
  for (const { answer, posed, question } of fc.sample(sets, runs(count)).flatMap(tightQuestions)) {
    const result = minizinc(minizincChunks(question).join(''));
    expect(result.answer).toBe(answer);
    if (answer === 'no') continue;
    const left = new Map(posed.jobs.map(({ id, count }) => [id, count]));
    const schedule = result.names.map((name) => {
      const id = name.split(' or ').find((id) => left.get(id) > 0);
      left.set(id, left.get(id) - 1);
      return { id, count: 1 };
    });
    expect(scheduleValue(posed, schedule, posed.objective).high).toEqual(posed.threshold);
  }
});

test('Gecode answers on the largest numbers that draw no warning', () => {
  const long = 2 ** 30 - 2;
  const set = jobSet(
    [
      { base: 1, due: 1 },
      { base: long + 1, due: long + 2 },
    ],
    { threshold: 0 },
  );
  const question = questionFor(set);
  expect(largestForSolver(question)).toBe(2n ** 31n - 2n);
  expect(minizinc(minizincChunks(question).join('')).answer).toBe('yes');
});
