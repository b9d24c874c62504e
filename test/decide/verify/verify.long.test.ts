import { describe, expect, test } from 'vitest';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { createInstance } from '../../../src/model/sources/index.js';
import { enumerateRange } from '../../../src/model/sources/three-partition/enumerate.js';
import { verify } from '../../../src/decide/verify/verify.js';
import ladder from '../../fixtures/ladder.json';

describe.each(['dael', 'dlel', 'dael-cmax', 'dlel-cmax', 'dael-late', 'dlel-late'])('%s', (name) => {
  const reduction = builtInReduction(name);

  test('agrees with 3-PARTITION on every instance with m ≤ 3 and B ≤ 30', () => {
    const tally = {};
    for (const instance of enumerateRange({ from: 1, to: 3 }, { from: 1, to: 30 })) {
      const { verdict, schedule, forward, back } = verify(reduction, instance, { searchOnly: true });
      const key = [verdict, schedule, forward, back].join(' ');
      tally[key] = (tally[key] ?? 0) + 1;
    }
    expect(tally).toEqual({ 'agree yes ok ok': 673, 'agree no skipped skipped': 405 });
  });

  test('settles the ladder up to m = 30, with checked certificates', () => {
    for (const { sizes, answer } of ladder) {
      expect(verify(reduction, createInstance(sizes), { certificate: true, searchOnly: true })).toMatchObject(
        {
          verdict: 'agree',
          schedule: answer,
          certificate: { answer },
        },
      );
    }
  });
});
