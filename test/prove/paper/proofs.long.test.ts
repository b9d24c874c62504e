import { expect, test } from 'vitest';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { claimsFor } from '../../../src/prove/paper/claims.js';
import { prove, standing } from '../../../src/prove/proofs/prove.js';

test.each([
  [
    'dael',
    [
      'eq8',
      'eq9',
      'eq10.1',
      'eq10.2',
      'eq11',
      'eq12.2',
      'eq12.3',
      'eq13.1',
      'eq13.2',
      'lemma4.Ei.3',
      'lemma5.Ei.1',
      'lemma5.bulk',
      'thm1.a.E.3',
    ],
  ],
  [
    'dlel',
    [
      'eq14',
      'eq15',
      'eq16.1',
      'eq16.2',
      'eq17',
      'eq18',
      'eq19',
      'lemma9.Ei.1',
      'lemma10.Ei.2',
      'lemma10.bulk',
      'thm2.a.E.3',
    ],
  ],
])('%s: every link is proved, a recorded erratum with a proved repair, or left to audit', (name, wanted) => {
  const reduction = builtInReduction(name);
  const { results, skipped } = prove(reduction);
  const proved = results.filter(({ status }) => status === 'proved').map(({ claim }) => claim.id);
  expect(proved).toEqual(expect.arrayContaining(wanted));
  for (const result of results) {
    expect(result.status, result.claim.id).toBe(result.claim.erratum ? 'refuted' : 'proved');
    expect(standing(result), result.claim.id).toBe('proved');
  }
  expect(results.length + skipped.length).toBe(claimsFor(reduction).length);
  expect(
    skipped.filter(({ claim }) => claim.id.startsWith('eq') || (claim.link && !claim.link.caseSet)),
  ).toEqual([]);
});
