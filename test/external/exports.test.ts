import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseEvidence } from '../../src/formats/evidence.js';
import { readBackThrough } from '../../src/formats/evidence/origin.js';
import { exportGadgets } from '../../src/formats/export/formats.js';
import { largestForSolver, minizincChunks } from '../../src/formats/export/minizinc.js';
import { questionFor } from '../../src/formats/export/question.js';
import { slotsFor } from '../../src/formats/export/slots.js';
import { smtChunks } from '../../src/formats/export/smt.js';
import { createJobs, readJobFile } from '../../src/formats/job-file.js';
import { buildGadget } from '../../src/model/gadget/build.js';
import { BUILT_IN } from '../../src/model/gadget/built-in.js';
import { builtInReduction } from '../../src/model/gadget/load.js';
import { mirror } from '../../src/model/scheduling/mirror.js';
import { scheduleValue } from '../../src/model/scheduling/schedule.js';
import { meets } from '../../src/model/scheduling/value.js';
import { optimise } from '../../src/decide/solvers/solve.js';
import { folder, tripart } from '../support/cli.js';
import { yesAndNo } from '../support/instances.js';
import { jobsOfModel, LAYOUTS, models, objectivesOf, optimaOf } from '../support/models.js';
import { bentGadgets, bulkyJobs, jobSet, q, runs, smallJobs } from '../support/problems.js';

function run(program, args, input) {
  const { stdout, stderr, error } = spawnSync(program, args, {
    input,
    encoding: 'utf8',
    timeout: 110_000,
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  return { stdout, stderr };
}

/** One answer for each question of the script. Any other output, such as an error, fails the comparison. */
const z3 = (script) =>
  run('z3', ['-in', 'dump_models=true'], script)
    .stdout.split(/^(?=(?:un)?sat$)/m)
    .map((text) => ({
      text,
      answer: text.includes('(error') ? text : ({ sat: 'yes', unsat: 'no' }[text.split('\n')[0]] ?? text),
    }));

function minizinc(model, flags = []) {
  const { stdout, stderr } = run('minizinc', ['--solver', 'gecode', '--input-from-stdin', ...flags], model);
  const answer = stdout.includes('=UNSATISFIABLE=') ? 'no' : stdout.includes('----------') ? 'yes' : stderr;
  return { answer, text: stdout };
}

const SOLVERS = { smt2: (model) => z3(model)[0], mzn: minizinc };
const answersOf = (results) => results.map(({ answer }) => answer);

/** The schedule in a solver's answer, which must meet the threshold. */
function scheduleIn(text, posed) {
  const { evidence, fault } = parseEvidence(text, 'answer', posed);
  expect(fault).toBeUndefined();
  expect(meets(scheduleValue(posed, evidence, posed.objective), posed.threshold)).toBe('yes');
  return evidence;
}

const INSTANCES = [
  { sizes: [4, 4, 4, 4, 5, 5], answer: 'yes' },
  { sizes: [4, 4, 4, 4, 4, 6], answer: 'no' },
];
const reduce = (flags, instances = INSTANCES, cwd = undefined) =>
  tripart(`reduce - ${flags}`, { input: JSON.stringify(instances), cwd });

const textOf = (gadget, format, options = {}) =>
  [...exportGadgets([gadget], format, options).chunks].join('');

describe.each([...BUILT_IN.keys()])('the gadgets of %s', (name) => {
  const reduction = builtInReduction(name);
  const [yes, no] = yesAndNo(reduction).map((instance) => buildGadget(reduction, instance));

  test.each(['smt2', 'mzn'])(
    "get the source's answers as %s, and a YES reads back to a solution",
    (format) => {
      expect(exportGadgets([yes], format).reports[0].warnings).toEqual([]);
      expect(SOLVERS[format](textOf(no, format)).answer).toBe('no');
      const { answer, text } = SOLVERS[format](textOf(yes, format));
      expect(answer).toBe('yes');
      for (const options of [{}, { integer: true, expand: true }]) {
        const { jobSet: jobs, settings } = readJobFile(textOf(yes, 'json', options), {});
        expect(readBackThrough(settings, scheduleIn(text, jobs))).toMatchObject({
          reduction: name,
          fault: undefined,
        });
      }
    },
  );
});

test.each(['garey-johnson', 'two-machines', 'flow-shop'])(
  "MiniZinc's other forms of an answer to %s are read",
  (name) => {
    const reduction = builtInReduction(name);
    const gadget = buildGadget(reduction, yesAndNo(reduction)[0]);
    for (const flags of ['--output-mode json', '--output-mode dzn', '--json-stream', '-n 2 --statistics'])
      scheduleIn(minizinc(textOf(gadget, 'mzn'), flags.split(' ')).text, gadget.jobs);
  },
);

test('both solvers find the schedule that a broken gadget should not have', () => {
  for (const format of ['smt2', 'mzn'])
    expect(SOLVERS[format](reduce(`--set N=1 --format ${format}`, INSTANCES[1]).stdout).answer).toBe('yes');
});

test("past Gecode's integers there is a warning, and Gecode gives no answer", () => {
  const { stdout, stderr } = reduce('--format mzn', { sizes: [11, 13, 13, 15, 13, 15, 14, 11, 15] });
  expect(stderr).toMatch(/warning.*Gecode/);
  expect(minizinc(stdout).answer).toMatch(/error/i);
});

test.each([1, 2])('ids and names cannot add to a model of %d machines', (machines) => {
  const id = 'a"\\(1 div 0)|\n(assert false) constraint false; %\r;\\';
  const reduction = {
    name: id,
    machines,
    jobs: [
      { id, count: 3, p: 1, due: 9 },
      { id: `${id}2`, p: 2, due: 9 },
    ],
  };
  const cwd = folder({ 'odd.yaml': reduction });
  const instance = { ...INSTANCES[0], name: id };
  expect(answersOf(z3(reduce('--reduction odd.yaml --format smt2', instance, cwd).stdout))).toEqual(['yes']);
  const { answer, text } = minizinc(reduce('--reduction odd.yaml --format mzn', instance, cwd).stdout);
  expect(answer).toBe('yes');
  expect(text).toContain(id.replace(/[\n\r]/g, ' '));
});

/**
 * The two questions that a wrong model is likeliest to miss: the optimum itself, and just below it. Where no schedule
 * keeps the deadlines, any limit is a NO.
 */
function tightQuestions(set, value) {
  const limits = value ? { yes: value, no: value.sub(q('1/7')) } : { no: q(1000) };
  return Object.entries(limits).map(([answer, threshold]) => {
    const posed = { ...set, threshold };
    return { answer, posed, question: questionFor(posed) };
  });
}
const byExhaustion = (set) => tightQuestions(set, optimise(set, { method: 'exhaustive' }).value);

function expectZ3Agrees(cases) {
  const results = z3(cases.map(({ question }) => [...smtChunks(question)].join('')).join('(reset)\n'));
  expect(answersOf(results)).toEqual(answersOf(cases));
  cases.forEach(({ answer, posed }, k) => answer === 'yes' && scheduleIn(results[k].text, posed));
}

function expectMinizincAgrees(cases) {
  for (const { answer, posed, question } of cases) {
    const result = minizinc([...minizincChunks(question)].join(''));
    expect(result.answer).toBe(answer);
    if (answer === 'yes') scheduleIn(result.text, posed);
  }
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
  const cases = fc.sample(sets, runs(count)).flatMap(byExhaustion);
  expectZ3Agrees(cases);
  expect(cases.filter(({ question }) => slotsFor(question)).length).toBeGreaterThan(leastInSlots);
});

test.each([
  ['small jobs', anyObjective, 25],
  ['a bulk with release dates', mirrored, 8],
])('MiniZinc agrees with the exhaustive decider on %s, and its schedules hold', (_, sets, count) => {
  expectMinizincAgrees(fc.sample(sets, runs(count)).flatMap(byExhaustion));
});

describe.each(LAYOUTS)('on the layout "%s", against a plain enumeration,', (layout) => {
  const casesOf = (count) =>
    fc.sample(models({ layout }), runs(count)).flatMap((model) => {
      const optima = optimaOf(model);
      return objectivesOf(model).flatMap((objective) =>
        tightQuestions(jobsOfModel(model, objective), optima[objective]),
      );
    });

  test('Z3 agrees under every objective', () => expectZ3Agrees(casesOf(30)));
  test('MiniZinc agrees', () => expectMinizincAgrees(casesOf(12).filter((_, k) => k % 11 === 0)));
});

test.each([
  '1 + t^2/4',
  '1 + floor(t/3)',
  '2 + ceil((t - 9)/8)',
  '1 + t*v',
  'min(4, 1 + t/2)',
  '9 - min(t, 9)/3',
  'if(t <= 1, 4, 9/2)',
  'if(t > 7/2, t/3, 1)',
  'if(v = 1, 5, 1 + t/(v - 1))',
])('both solvers agree on the time %s', (p) => {
  const set = createJobs({
    objective: 'total-completion',
    jobs: [{ p, release: 1 }, { p: 3 }, { p: '1/2', release: 4 }],
  });
  const orders = ['123', '132', '213', '231', '312', '321'].map((order) =>
    [...order].map((k) => ({ id: `J${k}`, count: 1 })),
  );
  const values = orders.map((order) => scheduleValue(set, order, set.objective).high);
  const cases = tightQuestions(set, values.sort((a, b) => a.compare(b))[0]);
  expectZ3Agrees(cases);
  expectMinizincAgrees(cases);
});

test('operations that take 0 cannot wait for each other in a circle', () => {
  // Each job's first step is free only in position 2, behind the other job's second step.
  const route = (first, second) => ({
    operations: [
      { machine: first, p: '2 - v' },
      { machine: second, p: 0 },
    ],
  });
  const cases = tightQuestions(createJobs({ jobs: [route(1, 2), route(2, 1)] }), q(1));
  expectZ3Agrees(cases);
  expectMinizincAgrees(cases);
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
  expect(minizinc([...minizincChunks(question)].join('')).answer).toBe('yes');
});
