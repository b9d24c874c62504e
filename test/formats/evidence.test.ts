import { expect, test } from 'vitest';
import { parseEvidence } from '../../src/formats/evidence.js';
import { createJobs } from '../../src/formats/job-file.js';
import { decide } from '../../src/solvers/solve.js';
import { Rational } from '../../src/exact/rational.js';
import { checkCertificate } from '../../src/verify/check-certificate.js';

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
  ['id,count,start\nA,1,5\nB,2,0', 'unknown column "start"'],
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
