import { describe, expect, it } from 'vitest';
import { Budget } from '../../../../src/core/budget.js';
import { proofLines } from '../../../../src/prove/theorem/argument.js';
import { proveTheorem, trialOf } from '../../../../src/prove/theorem/theorem.js';
import { gadget, loosened, TEXTBOOK } from './gadgets.js';

const attemptOn = (reduction) => trialOf(reduction, new Budget()).attempt;
const linesOf = (reduction) =>
  proofLines(attemptOn(reduction).argument().proof).map((line) => line.trim().replace(/ +/g, ' '));

it.each(TEXTBOOK)('closes every case of %s', (name) => {
  expect(attemptOn(gadget(name))).not.toHaveProperty('obstacle');
});

it('refutes a window that is rounded down', () => {
  expect(proveTheorem(gadget('odd-window'))).toMatchObject({
    status: 'refuted',
    counterexample: { partition: 'no', schedule: 'yes' },
  });
});

it('uses what the file assumes, and fails without it', () => {
  const { obstacle } = attemptOn(gadget('blr-4f', ['assume: [B < A]', '']));
  expect(obstacle).toMatch(/a case stays open/);
  expect(linesOf(gadget('blr-4f')).join('\n')).toContain('since B < A');
});

describe('the report', () => {
  it('gives the schedule, the cases, and the inequalities that close each', () => {
    expect(linesOf(gadget('one-window'))).toEqual(
      expect.arrayContaining([
        'chosen from 0 to B; F from B to B + 1; rest from B + 1 to A + 1',
        'Let S1 be the total size of the items that run before F.',
        'Case 2: B + 1 ≤ S1.',
        'These add up to 0 ≤ -1, which is false:',
        'S1 ≤ s(F) these items fit between time 0 and the start of F',
        'A ≤ S1 + S2 each item is in one of these sets',
      ]),
    );
  });

  it.each(TEXTBOOK)('names no set of %s before it says what that is', (name) => {
    const known = new Set();
    for (const line of linesOf(gadget(name))) {
      known.add(/^Let ([SN]\d+) be/.exec(line)?.[1]);
      expect(line.match(/\b[SN]\d+\b/g)?.filter((set) => !known.has(set)) ?? []).toEqual([]);
    }
    expect(known.size).toBeGreaterThan(2);
  });

  it('gives the numbers of an open case, and makes instances of them', () => {
    const reduction = loosened('one-window', 'min(1, max(0, B - 5000))');
    expect(linesOf(reduction).join('\n')).toMatch(/At B = 50\d\d and a total of \d+, groups of items/);
    const [first] = attemptOn(reduction).suspects();
    expect(first.bound).toBeGreaterThan(5000);
  });
});

it.each([
  ['a product of B and a size', 'two-machines', ['p: x(j)', 'p: B*x(j)'], /B ?\* ?x\(j\) is not linear/],
  ['an item that takes B more', 'two-machines', ['p: x(j)', 'p: B + x(j)'], /not u\*x \+ h/],
  ['a rounded size', 'two-machines', ['p: x(j)', 'p: ceil(x(j)/2)'], /is not linear/],
  [
    'one particular size',
    'two-machines',
    ['threshold: B', 'threshold: B + 0*x(1)'],
    /x\(1\) is not the size/,
  ],
  ['the size of another item', 'two-machines', ['p: x(j)', 'p: x(n + 1 - j)'], /is not the size/],
  ["an item's size inside a sum", 'two-machines', ['p: x(j)', 'p: sum(k, 1, n, x(j))'], /is not the size/],
  [
    'a sum of some sizes',
    'one-window',
    ['sum(j, 1, n, x(j))', 'sum(j, 2, n, x(j))'],
    /not a fixed whole number/,
  ],
  ['the largest size', 'two-machines', ['threshold: B', 'threshold: maxof(k, 1, n, x(k))'], /is not linear/],
  ['a date by index', 'one-window', ['due: D', 'due: D + j'], /depends on its index/],
  ['a frame that grows', 'one-window', ['p: 1\n', 'p: 1\n    count: n\n'], /a count is not a fixed/],
  ['machines that grow', 'two-machines', ['machines: 2', 'machines: n'], /machines is not a fixed/],
  [
    'two jobs for a size',
    'two-machines',
    ['item: j', 'item: j\n    count: 2'],
    /not have one job for each size/,
  ],
  ['two families of items', 'one-window', ['p: 1\n', 'p: 1\n    for: i = 1..n\n'], /2 families/],
  ['an item that names another size', 'two-machines', ['item: j', 'item: max(1, n - 9)*j'], /not linear/],
  [
    'a machine that the shop lacks',
    'open-shop',
    ['shop: open', 'shop: open\nmachines: 2'],
    /not from 1 to 2/,
  ],
  [
    'no due date',
    'blr-4f',
    [', due: A + 1 }\n  - { id: F,', ' }\n  - { id: F, count: 0,'],
    /no job has a due date/,
  ],
  [
    'tardiness',
    'weighted-late-jobs',
    ['objective: late-jobs', 'objective: total-tardiness'],
    /no theorem covers/,
  ],
  ['a mirror', 'one-window', ['threshold: 0', 'threshold: 0\nmirror: true'], /no theorem covers "mirror"/],
])('declines %s', (_, name, edit, reason) => {
  expect(trialOf(gadget(name, edit), new Budget())).toMatch(reason);
});

/** It is 0 on every instance that a sweep would try. */
const FAR = 'max(0, B - 10^6)';

it.each([
  ['a time that is not positive', 'one-window', ['p: 1\n', `p: 1 - ${FAR}\n`], /a time of F is positive/],
  ['a negative weight', 'blr-4f', ['p: 1,', `p: 1, weight: '1 - ${FAR}',`], /weight of F is not negative/],
  ['a negative operation', 'blr-4j', ['assume: [B < A]', ''], /no time of U is negative/],
  ['a date that binds', 'one-window', ['due: D', `due: D - ${FAR}`], /no schedule was found/],
])('does not prove a gadget with %s', (_, name, edit, reason) => {
  expect(attemptOn(gadget(name, edit)).obstacle).toMatch(reason);
});
