import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseInstances } from '../../src/formats/instances.js';
import { ROOT, tripart } from '../support/cli.js';

test('on all 1,078 instances with m <= 3 and B <= 30, only the recorded errata fail', () => {
  const { status, json } = tripart('audit --m 1..3 --bound 3..30 --time-limit none --json');
  expect(status).toBe(0);
  for (const { id, verdict, statement, erratum } of json.claims)
    expect(verdict, id).toBe(!statement ? 'not checkable' : erratum ? 'erratum' : 'holds');
});

test('(8) to (19) are audited on an OR-Library instance of 167 triples', () => {
  const text = readFileSync(join(ROOT, '../shared/data/or-library/binpack8.txt'), 'utf8');
  const [{ sizes }] = parseInstances(text, { file: 'binpack8.txt', shift: true });
  const { status, json } = tripart('audit - --only eq --time-limit none --json', { input: sizes.join(' ') });
  expect([status, json.results[0].m]).toEqual([0, 167]);
  expect(json.claims.filter((claim) => claim.status !== 'holds').map(({ id }) => id)).toEqual(['eq12.1']);
});
