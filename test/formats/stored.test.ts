import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseInstances } from '../../src/formats/instances.js';
import { parseJobs, toJobFile } from '../../src/formats/job-file.js';
import { parseReduction } from '../../src/model/gadget/load.js';
import { createInstance } from '../../src/model/sources/three-partition/instance.js';
import { verify } from '../../src/decide/verify/verify.js';
import { ROOT } from '../support/cli.js';

// Users keep files like these. Never edit the fixtures: a new format gets new ones.
const stored = (name) => readFileSync(join(ROOT, 'test/fixtures/stored', name), 'utf8');

test('stored instances open whole', () => {
  expect(parseInstances(stored('instances-1.json'))).toEqual([
    { m: 2, bound: 13, sizes: [4, 4, 4, 4, 4, 6], shift: 0, expected: 'no' },
    { m: 1, bound: 15, sizes: [4, 5, 6], shift: 0, name: 'Größe' },
    { m: 1, bound: 7, sizes: [2, 2, 3], shift: 0 },
  ]);
});

test('a stored job file and job table open whole', () => {
  const { objective, threshold, f, jobs } = JSON.parse(stored('jobs-1.json'));
  expect(toJobFile(parseJobs(stored('jobs-1.json')))).toMatchObject({ objective, threshold, f, jobs });
  expect(toJobFile(parseJobs(stored('jobs-1.csv'))).jobs).toEqual(jobs);
});

test('a stored reduction opens whole, and still reduces', () => {
  const reduction = parseReduction(stored('reduction-1.yaml'));
  expect(reduction).toMatchObject({
    name: 'windows',
    layout: { block: ['X', 'F'], order: 'descending' },
    claims: [{ id: 'room', note: 'each window fits' }],
    notes: new Map([['end', 'when the last window closes']]),
  });
  expect(verify(reduction, createInstance([4, 4, 4, 4, 5, 5]))).toMatchObject({
    jobs: 7,
    verdict: 'agree',
    forward: 'ok',
  });
  expect(verify(reduction, createInstance([4, 4, 4, 4, 4, 6]))).toMatchObject({
    verdict: 'agree',
    schedule: 'no',
  });
});
