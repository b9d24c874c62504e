import { expect, test } from 'vitest';
import { Rational } from '../../src/core/exact/rational.js';
import { parseEvidence } from '../../src/formats/evidence.js';
import { createJobs } from '../../src/formats/job-file.js';
import { evaluateSchedule } from '../../src/model/scheduling/schedule.js';
import { decide } from '../../src/decide/solvers/solve.js';
import { checkCertificate } from '../../src/decide/verify/check-certificate.js';

/** Only the order first, second, second is on time. */
const jobsNamed = (first, second) =>
  createJobs({
    jobs: [
      { id: second, count: 2, base: 1, due: 3 },
      { id: first, base: 1, due: 1 },
    ],
  });

function isValid(text, jobs, told = true) {
  const read = parseEvidence(text, 'e', told ? jobs : undefined);
  return 'evidence' in read && checkCertificate(jobs, read.evidence).valid;
}

test.each([
  'A B B',
  'A,B,B\n',
  '\ufeffA\r\nB\r\n\r\nB\r\n',
  '# best order\nA -> B -> B',
  '"A", "B", "B"',
  "['A', 'B', 'B']",
  'order = [A, B, B];\n----------\n',
  'id\nA\nB\nB',
  'id,count\nA,1\nB,2',
  'Count;ID\n;"A"\n2;B',
  'M1: A B B',
  'A,1\nB,2\n',
  'A 1\nB 2\n',
  '["A", "B", "B"]',
  '[{"id": "A"}, {"id": "B", "count": "2"}]',
  '{"value": "0", "schedule": [{"id": "A", "count": 1}, {"id": "B", "count": 2.0}]}',
])('%j is a schedule', (text) => {
  for (const told of [true, false]) {
    expect(isValid(text, jobsNamed('A', 'B'), told)).toBe(true);
    expect(isValid(text, jobsNamed('B', 'A'), told)).toBe(false);
  }
});

test.each([
  ['cut out\ndrill 2\ndrill 2', 'cut out', 'drill 2'],
  ['cut out, drill 2, drill 2', 'cut out', 'drill 2'],
  ['[1, 2, 2]', '1', '2'],
  ['1,1\n2,2', '1', '2'],
  ['id count count', 'id', 'count'],
  ['id,count\n\'=A,1\n"B,C",2', '=A', 'B,C'],
])('the jobs settle how %j is split', (text, first, second) => {
  expect(isValid(text, jobsNamed(first, second))).toBe(true);
});

test.each([
  [' \n', 'e is empty'],
  ['# nothing', 'neither a certificate nor a schedule'],
  ['[A, B, B', 'never closed'],
  ['id,count,colour\nA,1,5\nB,2,0', 'unknown column "colour"'],
  ['id,count\nA,1\nB,1.5', 'line 3: count must be a whole number'],
  ['{"answer": "no", "answer": "yes"}', 'given twice'],
])('%j is a fault', (text, cause) => expect(parseEvidence(text, 'e').fault).toContain(cause));

test.each([0, -1])('no part of a certificate for Lmax ≤ %d is valid but the whole', (limit) => {
  const jobs = jobsNamed('A', 'B');
  const text = JSON.stringify(decide(jobs, Rational.from(limit), { certificate: true }).certificate);
  expect(isValid(text, jobs)).toBe(true);
  for (let end = 0; end < text.length; end++)
    expect(parseEvidence(text.slice(0, end), 'e', jobs)).toHaveProperty('fault');
});

/** Each run as `id@machine:start`, in the order of the machines. */
function timed(text, data) {
  const jobs = createJobs(data);
  const read = parseEvidence(text, 'e', jobs);
  if ('fault' in read) throw new Error(read.fault);
  return evaluateSchedule(jobs, read.evidence)
    .runs.toSorted((a, b) => (a.machine ?? 1) - (b.machine ?? 1))
    .map(({ id, machine = 1, start }) => `${id}@${machine}:${start}`)
    .join(' ');
}

const PARALLEL = { machines: 2, jobs: [{ p: 1 }, { p: 2 }, { p: 3 }] };
const steps = (...pairs) => ({ operations: pairs.map(([machine, p]) => ({ machine, p })) });
const SHOP = { jobs: [steps([1, 2], [2, 3]), steps([2, 1], [1, 4])] };

test.each([
  'M1: J3\nM2: J2, J1',
  'machine 2 = [2, 1]\nmachine 1 = [3]',
  '3 2 1',
  'job,machine,start\nJ1,M2,2\nJ2,M2,0\nJ3,M1,0',
  '[{"id": "J2", "machine": "M2"}, {"id": "J1", "machine": 2}, {"id": "J3", "machine": "1"}]',
  'machine1 = 2; start1 = 2; end1 = 3; % J1\nmachine2 = 2; start2 = 0; end2 = 2;\nmachine3 = 1; start3 = 0; end3 = 3;\n----------',
  'sat\n((machine1 2) (start1 2) (end1 3) (machine2 2) (start2 0) (end2 2) (machine3 1) (start3 0) (end3 3))',
])('%j is a schedule on parallel machines', (text) => {
  expect(timed(text, PARALLEL)).toBe('J3@1:0 J2@2:0 J1@2:2');
});

test.each([
  'M1: J1 J2\nM2: J2 J1',
  'J1 J2 J2 J1',
  'id,machine\nJ1,1\nJ2,1\nJ2,2\nJ1,2',
  'id,operation,start\nJ1,1,0\nJ1,2,2\nJ2,1,0\nJ2,2,2',
  '[{"id": "J2", "operation": 1}, {"id": "J1", "operation": 1}, {"id": "J1", "machine": 2}, {"id": "J2", "operation": 2}]',
])('%j is a schedule of a job shop', (text) => {
  expect(timed(text, SHOP)).toBe('J1@1:0 J2@1:2 J2@2:0 J1@2:2');
});

test('orders of machines that wait for each other, or that leave an open shop open, are no schedule', () => {
  expect(() => timed('M1: J2 J1\nM2: J1 J2', SHOP)).toThrow('before its operation 1');
  expect(() => timed('M1: J1 J2\nM2: J2 J1', { ...SHOP, shop: 'open' })).toThrow(
    "leave each job's order open",
  );
});

const ALIKE = {
  threshold: 0,
  jobs: [
    { id: 'A', p: 2, due: 9 },
    { id: 'F', p: 1, release: 2, due: 3 },
    { id: 'B', p: 2, due: 9 },
  ],
};

test.each([
  '1: A or B\n2: F\n3: A or B\n----------\n',
  'Running model.mzn\r\n1: F\r\n2: A or B\r\n3: A or B\r\n----------\r\n1: A or B\r\n2: F\r\n3: A or B\r\n----------\r\n==========\r\n',
  '{\n  "kind" : [1, 2, 1]\n}\n----------\n',
  'sat\n(\n (define-fun at3_kind1 () Bool\n true)\n (define-fun at1_kind2 () Bool\n false)\n (define-fun at1_kind1 () Bool true) (define-fun at2_kind2 () Bool true))',
])("%j is a solver's answer", (text) => expect(timed(text, ALIKE)).toBe('A@1:0 F@1:2 B@1:3'));

test.each([
  [
    'unsat\n(error "line 9 column 10: model is not available")',
    '"unsat" is the solver\'s word, not evidence',
  ],
  ['=====UNSATISFIABLE=====\n', 'not evidence'],
  ['=====UNKNOWN=====\n', 'the solver gave no answer'],
  ['sat\n', 'put (get-model) after (check-sat)'],
  ['sat\nunsat\n', 'holds 2 answers'],
  ['sat\n((at1_kind3 true))', 'names kind 3, but the jobs have 2'],
  ['start1 = 0; end1 = 2; start2 = 2; end2 = 3', 'no value for end2; is it cut short'],
  ['1: A or B\n2: A or B\n3: A or B', 'holds 0 of job "F"'],
])('%j is no evidence', (text, cause) => expect(() => timed(text, ALIKE)).toThrow(cause));
