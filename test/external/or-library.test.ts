import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rational } from '../../src/core/exact/rational.js';
import { parseJobs } from '../../src/formats/job-file.js';
import { decide, optimise } from '../../src/decide/solvers/solve.js';
import { ROOT, tripart } from '../support/cli.js';

const data = (name) => readFileSync(join(ROOT, '../shared/data/or-library', `${name}.txt`), 'utf8');
const numbers = (name) => data(name).trim().split(/\s+/).map(Number);
const ascending = (values) => [...values].sort((a, b) => a - b);

const GADGETS = ['dael', 'dlel', 'garey-johnson', 'holes', 'parallel-makespan'];

test.each([
  ['binpack5', 20],
  ['binpack6', 40],
  ['binpack7', 83],
  ['binpack8', 167],
])(
  'the triplet instances of %s, shuffled, verify under every gadget that packs them',
  (name, m) => {
    // As published, consecutive sizes are the solution.
    const blocks = [];
    const input = data(name).replace(/(?:^\d+\.\d\s*?(?:\n|$(?!\n)))+/gm, (block) => {
      const sizes = block.trim().split(/\s+/);
      const [shuffled] = fc.sample(fc.shuffledSubarray(sizes, { minLength: sizes.length }), 1);
      expect(shuffled).not.toEqual(sizes);
      blocks.push(sizes.map((size) => Number(size.replace('.', ''))));
      return `${shuffled.join('\n')}\n`;
    });
    const reductions = GADGETS.map((gadget) => `--reduction ${gadget}`).join(' ');
    const { status, json } = tripart(`verify - --shift --json ${reductions}`, { input });
    expect([status, blocks.length, json.results.length]).toEqual([0, 20, 20 * GADGETS.length]);
    json.results.forEach((result, k) => {
      const index = Math.floor(k / GADGETS.length);
      const shift = blocks[index].includes(250) ? 1 : 0;
      expect(result).toMatchObject({
        name: `t${3 * m}_${`${index}`.padStart(2, '0')}`,
        reduction: GADGETS[k % GADGETS.length],
        m,
        bound: 1000 + 3 * shift,
        partition: 'yes',
        schedule: 'yes',
        verdict: 'agree',
      });
      expect(ascending(result.triples.flat())).toEqual(ascending(blocks[index]).map((size) => size + shift));
    });
  },
  600_000,
);

test('on wt40, no job is late exactly where the least weighted tardiness is 0', () => {
  const [values, optima] = [numbers('wt40'), numbers('wtopt40').slice(0, 125)];
  expect([values.length, optima.filter((optimum) => optimum === 0).length]).toEqual([125 * 120, 18]);
  optima.forEach((optimum, k) => {
    const [times, , dues] = [0, 40, 80].map((offset) => values.slice(120 * k + offset).slice(0, 40));
    const jobs = parseJobs(`p,due\n${times.map((time, j) => `${time},${dues[j]}`).join('\n')}`);
    const onTime = optimum === 0;
    expect(decide(jobs, Rational.ZERO, { objective: 'lmax' }).answer, `instance ${k + 1}`).toBe(
      onTime ? 'yes' : 'no',
    );
    expect(optimise(jobs, { objective: 'late-jobs' }).value.sign(), `instance ${k + 1}`).toBe(onTime ? 0 : 1);
  });
});
