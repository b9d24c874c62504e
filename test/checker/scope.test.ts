import { expect, test } from 'vitest';
import { covers, needScope } from '../../proofs-check/checker/scope.js';
import { MEASURES } from './continuations.js';
import { COSTS, MODELS, objection, SUMS } from './small-problems.js';

const WIDEST = { costs: COSTS, machines: MODELS, timesDependOn: ['position', 'start'] };
const PLAIN = { machines: 1, timed: false, positional: false };

test.each([
  ['machines', 'one machine', {}],
  ['machines', 'parallel machines', { machines: 2 }],
  ['machines', 'job shop', { shop: 'job' }],
  ['machines', 'open shop', { shop: 'open' }],
  ['timesDependOn', 'position', { positional: true }],
  ['timesDependOn', 'start', { timed: true }],
  ['costs', 'deadlines', {}],
  ...SUMS.map((measure) => ['costs', measure, { cost: { measure } }]),
])('a scope whose %s lack "%s" declines it, and says so', (list, feature, change) => {
  const problem = { ...PLAIN, ...change };
  const only = { ...WIDEST, timesDependOn: [], [list]: [feature] };
  const allBut = { ...WIDEST, [list]: WIDEST[list].filter((other) => other !== feature) };
  expect([covers(only, problem), covers(allBut, problem)]).toEqual([true, false]);
  expect(objection(needScope, 'it', only, problem)).toBeUndefined();
  expect(objection(needScope, 'it', allBut, problem)).toContain(feature);
});

test('the enumeration that tests the lemmas knows every measure that is summed', () => {
  expect(SUMS.filter((measure) => !MEASURES[measure])).toEqual([]);
});
