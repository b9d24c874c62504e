import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { verificationJson, verificationText } from '../../../src/cli/verify/view.js';
import {
  builtInReduction,
  checkCertificate,
  createInstance,
  parseReduction,
  sweep,
  verify,
} from '../../../src/index.js';

/** Stops the scheduling search at its first look at the clock and nothing else, so that no test waits. */
const stopSearch = (reason = 'time') => ({
  poll: () => (new Error().stack.includes('decide/solvers/') ? reason : undefined),
});

const YES = createInstance([4, 4, 4, 4, 5, 5]);
const fixture = (path) => parseReduction(readFileSync(`test/fixtures/${path}.yaml`, 'utf8'));

test.each([
  ['flow-completion', fixture('gadgets/flow-completion'), createInstance([1, 1, 1, 1, 1, 1])],
  ['a mirrored gadget', builtInReduction('dael-cmax'), YES],
  ['parallel machines', builtInReduction('parallel-makespan'), YES],
])('the layout answers where the search does not: %s', (_, reduction, instance) => {
  const result = verify(reduction, instance, { ...stopSearch(), certificate: true });
  expect(result).toMatchObject({ schedule: 'yes', verdict: 'agree', method: 'layout', reason: undefined });
  expect(checkCertificate(result.gadget.jobs, result.certificate).valid).toBe(true);
  expect(verificationJson(result)).toMatchObject({ method: 'layout', checked: true });
  expect(verificationText([result])).toContain('came from the layout');
});

test('a layout that misses the threshold answers nothing', () => {
  const result = verify(fixture('faults/wrong-layout'), YES, stopSearch());
  expect(result).toMatchObject({ schedule: 'undecided', reason: 'time', forward: 'failed' });
  expect(verificationText([result])).toContain("MISMATCH (the file's layout is wrong)");
});

test('a NO instance has no layout, and a measurement of the search uses none', () => {
  const dael = builtInReduction('dael');
  expect(verify(dael, createInstance([4, 4, 4, 4, 4, 6]), stopSearch()).schedule).toBe('undecided');
  expect(verify(dael, YES, { ...stopSearch(), searchOnly: true })).toMatchObject({
    schedule: 'undecided',
    forward: 'ok',
  });
});

test('an interrupt is obeyed', () => {
  expect(verify(builtInReduction('dael'), YES, stopSearch('interrupted'))).toMatchObject({
    verdict: 'undecided',
    reason: 'interrupted',
  });
});

test('a sweep counts the answers that came from the layout, and the mismatches of undecided cases', () => {
  const range = { m: { from: 2, to: 2 }, bound: { from: 13, to: 13 } };
  expect(sweep(builtInReduction('dael'), range, stopSearch())).toMatchObject({
    yes: 1,
    byLayout: 1,
    undecided: 1,
  });
  expect(sweep(fixture('faults/wrong-layout'), range, stopSearch()).mismatchesByKind).toEqual({
    'witness-forward': 1,
  });
});
