import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { digestOf } from '../../../src/model/scheduling/digest.js';
import { FORMULA_TIMES } from '../../../src/model/scheduling/formula-times/index.js';
import { jobSet, q } from '../../support/problems.js';

test('the digest is the SHA-256 of a line for the question and one for each job, however many', () => {
  const rows = Array.from({ length: 9000 }, (_, k) => ({ id: `é${k}`, base: k + 1, slope: '1/2' }));
  const lines = [
    '["cmax","7",null]',
    ...rows.map(({ id, base }) => `["${id}",1,"${base}","1/2",null,"0",null]`),
  ];
  expect(digestOf(jobSet(rows), 'cmax', q(7), FORMULA_TIMES)).toBe(
    `sha256:${createHash('sha256')
      .update(`${lines.join('\n')}\n`)
      .digest('hex')}`,
  );
});
