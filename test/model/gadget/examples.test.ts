import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseReduction } from '../../../src/model/gadget/load.js';
import { prove } from '../../../src/library.js';
import { sweep } from '../../../src/decide/sweep/sweep.js';
import { ROOT } from '../../support/cli.js';
import { rangeOf } from './catalogue.js';

describe.each([
  ['completion-deadlines', '--m 1..2 --bound 3..16', ['i*(B+1)', 'i*(B+1) + 1']],
  ['flow-shop-release', '--n 1..4 --max-size 4', ['release: B', 'release: B - 1']],
  ['deteriorating-machines', '--n 1..3 --max-size 4', ['threshold: 2*A', 'threshold: 3*A']],
])('the example %s', (name, flags, [right, wrong]) => {
  const text = readFileSync(join(ROOT, `examples/${name}.yaml`), 'utf8');
  const range = rangeOf(flags.split(' '));

  test('keeps YES and NO, and its claims are proved', async () => {
    const reduction = parseReduction(text);
    expect(reduction.warnings).toEqual([]);
    const result = await sweep(reduction, range);
    expect(result).toMatchObject({ mismatches: 0, undecided: 0, errors: 0 });
    expect(Math.min(result.yes, result.no)).toBeGreaterThan(0);
    expect(new Set(prove(reduction).map(({ status }) => status))).toEqual(new Set(['proved']));
  });

  test(`is refuted with ${wrong}`, async () => {
    const { counterexample } = await sweep(parseReduction(text.replace(right, wrong)), range);
    expect(counterexample.mismatch.kind).toBe('no-became-yes');
  });
});
