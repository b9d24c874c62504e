import { expect, test } from 'vitest';
import { describeJobs } from '../../src/formats/export/subject.js';
import { createJobs, parseJobs } from '../../src/formats/job-file.js';
import { objectiveName } from '../../src/model/scheduling/notation.js';

test.each([
  ['{"jobs": [{"p": [1, 2]}, {"p": [3, 4]}]}', 'in a flow shop'],
  ['{"jobs": [{"p": [1, 2]}, {"operations": [{"machine": 2, "p": 1}]}]}', 'in a job shop'],
  ['{"shop": "open", "jobs": [{"p": [1, 2]}]}', 'in an open shop'],
])('%s is %s', (text, shop) => expect(describeJobs(parseJobs(text))).toContain(shop));

test('an objective is called weighted where weights count', () => {
  const jobs = createJobs({ objective: 'total-completion', jobs: [{ p: 1, weight: 2 }] });
  expect([objectiveName(jobs), objectiveName(jobs, 'cmax')]).toEqual(['weighted total completion', 'Cmax']);
});

test.each([
  [{ objective: 'makespan' }, 'Did you mean "cmax"?'],
  [{ objective: '∑ wjTj' }, 'Did you mean "total-tardiness"?'],
  [{ shop: 'flow' }, 'A flow shop is a job shop'],
  [{ shop: 'makespan' }, 'Known: job, open'],
])('a job file with %j is told what to write', (keys, hint) => {
  expect(() => createJobs({ ...keys, jobs: [{ p: [1, 2] }] })).toThrow(hint);
});
