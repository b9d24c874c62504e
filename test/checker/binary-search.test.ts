import { expect, test } from 'vitest';
import { firstIndex, firstWhole } from '../../proofs-check/checker/binary-search.js';

test('the search finds the first number that passes, and asks only within its range', () => {
  for (let end = -4; end <= 5; end++)
    for (let first = -6; first <= 7; first++) {
      const holds = (k) => {
        expect(k >= -4 && k < end).toBe(true);
        return k >= first;
      };
      expect(firstWhole(-4n, BigInt(end), holds)).toBe(BigInt(Math.min(end, Math.max(-4, first))));
    }
  expect(firstIndex(1e15, (k) => k > 7e14)).toBe(7e14 + 1);
});
