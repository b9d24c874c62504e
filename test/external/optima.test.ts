import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseJobs } from '../../src/formats/job-file.js';
import { decide, optimise } from '../../src/decide/solvers/solve.js';
import { checkCertificate } from '../../src/decide/verify/check-certificate.js';
import { q } from '../support/problems.js';

const read = (name) => readFileSync(`../shared/data/or-library/${name}.txt`, 'utf8');

test.each(Object.entries({ ft06: 55, la01: 666, la02: 655, la03: 597, la04: 590, la05: 593 }))(
  'the job shop %s solves to %i, with a proof',
  (name, best) => {
    const set = parseJobs(read(name));
    const { value, schedule } = optimise(set);
    expect(`${value}`).toBe(`${best}`);
    expect(checkCertificate(set, schedule, { atMost: best }).valid).toBe(true);
    const { certificate } = decide(set, best - 1, { certificate: true });
    expect(checkCertificate(set, certificate)).toMatchObject({ valid: true, answer: 'no' });
  },
);

const optima = read('wtopt40').trim().split(/\s+/);

test.each(optima.map((best, k) => [k + 1, best]))(
  'the bounds on instance %i of wt40 hold %s',
  (pick, best) => {
    const set = parseJobs(read('wt40'), { pick });
    const { low, high, schedule } = optimise(set, { timeLimit: 0.5 });
    expect([low.compare(q(best)) <= 0, high.compare(q(best)) >= 0]).toEqual([true, true]);
    expect(checkCertificate(set, schedule, { atMost: high }).valid).toBe(true);
  },
);
