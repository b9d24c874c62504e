import { expect, test } from 'vitest';
import { checkStates } from '../../../../proofs-check/checker/rules/states/states.js';
import { isFeasible } from '../../continuations.js';
import { atBoundary, drawProblem, MODELS, objection, samples } from '../../small-problems.js';
import { expectExact, expectSound } from '../exact-rule.js';

/** A table that has this entry for every state. */
const everywhere = (entry) =>
  new Proxy({}, { getOwnPropertyDescriptor: () => ({ configurable: true }), get: () => entry });
const withProof = (proof) => (problem) => checkStates(problem, proof);

for (const model of MODELS) {
  const problems = samples(120, (dice) => drawProblem(dice, { models: [model] }));

  for (const pruned of [false, true])
    test(`${model}, pruned ${pruned}: branching everywhere proves exactly the true NOs`, () =>
      expectExact(withProof({ pruned, states: everywhere('branch') }), problems()));

  test(`${model}: no false NO is proved by a bound, by an unknown entry or by none`, () => {
    for (const pruned of [false, true])
      for (const states of [everywhere('overload'), everywhere('other'), {}])
        expectSound(withProof({ pruned, states }), problems());
  });
}

test('an entry is needed unless the proof is pruned, and must be one of the two', () => {
  const refutedAtOnce = samples(60, drawProblem)()
    .flatMap(atBoundary)
    .filter(
      (problem) =>
        !isFeasible(problem) && !objection(checkStates, problem, { states: everywhere('overload') }),
    );
  expect(refutedAtOnce.length).toBeGreaterThan(10);
  for (const problem of refutedAtOnce) {
    expect(objection(checkStates, problem, { states: {}, pruned: true })).toBeUndefined();
    expect(objection(checkStates, problem, { states: {} })).toContain('incomplete');
    expect(objection(checkStates, problem, { states: everywhere('other') })).toContain('unknown rule');
  }
});
