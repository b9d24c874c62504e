import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../../src/core/budget.js';
import { CERTIFICATE_FORMAT } from '../../../src/model/scheduling/certificate.js';
import { digestOf } from '../../../src/model/scheduling/digest.js';
import { FORMULA_TIMES } from '../../../src/model/scheduling/formula-times/index.js';
import { scaled } from '../../../src/model/scheduling/validate.js';
import { runTimeline } from '../../../src/model/scheduling/timeline.js';
import { chainsOf } from '../../../src/decide/solvers/chains.js';
import { pose } from '../../../src/decide/solvers/problem.js';
import { slotModel } from '../../../src/decide/solvers/slots/model.js';
import { searchSlots } from '../../../src/decide/solvers/slots/search.js';
import { decide, optimise } from '../../../src/decide/solvers/solve.js';
import { checkCertificate } from '../../../src/decide/verify/check-certificate.js';
import { bentGadgets, bulkyJobs, q, runs } from '../../support/problems.js';

/** The rules that a proof uses. */
function rulesOf(proof) {
  const rowName = (row) => ('slot' in row ? 'slot row' : 'group row');
  const entry = (rule) =>
    typeof rule === 'string' ? rule : 'cover' in rule ? 'cover' : `assign ${rowName(rule)}`;
  if (proof.rule !== 'slots') return [];
  return proof.steps.flatMap((step) =>
    step.rule === 'split'
      ? `split ${step.first}`
      : step.rule === 'overrun'
        ? rowName(step.row)
        : Object.values(step.states).map(entry),
  );
}

test('the branch and bound equals the exhaustive decider on bent gadgets, and each rule fires', () => {
  const fired = new Set();
  const answers = { yes: 0, no: 0 };
  const property = (set) => {
    const { answer } = decide(set, 0, { method: 'exhaustive' });
    answers[answer]++;
    const whole = decide(set, 0, { method: 'bnb', certificate: true });
    expect(whole.answer).toBe(answer);
    expect(checkCertificate(set, whole.certificate)).toMatchObject({ valid: true, answer });
    if (answer === 'no') rulesOf(whole.certificate.proof).forEach((rule) => fired.add(rule));

    // The search over slots alone, with no other search to hide behind.
    const jobs = scaled(set).low;
    const problem = pose(jobs, 'lmax', 0n);
    const model = slotModel(problem, chainsOf(problem));
    const outcome = model && searchSlots(model, { nodes: 5000 }, new Budget());
    if (!outcome) return;
    expect(outcome.answer).toBe(answer);
    if (outcome.answer === 'yes') return expect(runTimeline(jobs, outcome.runs).lateJobs).toBe(0);
    const proof = outcome.proof();
    const certificate = {
      format: CERTIFICATE_FORMAT,
      digest: digestOf(set, 'lmax', q(0), FORMULA_TIMES),
      objective: 'lmax',
      atMost: '0',
      answer,
      proof,
    };
    expect(checkCertificate(set, certificate)).toMatchObject({ valid: true, answer });
    rulesOf(proof).forEach((rule) => fired.add(rule));
  };
  fc.assert(
    fc.property(bentGadgets, (set) => void property(set)),
    runs(400),
  );
  fc.assert(
    fc.property(bulkyJobs, (set) => void property(set)),
    runs(600),
  );

  expect(Math.min(answers.yes, answers.no)).toBeGreaterThan(250);
  expect([...fired].sort()).toEqual([
    'assign group row',
    'assign slot row',
    'branch',
    'cover',
    'group row',
    'round',
    'slot row',
    'split early',
    'split late',
    'weigh',
  ]);
});

test('the two deciders find one optimum on bent gadgets', () => {
  fc.assert(
    fc.property(
      bentGadgets.filter(({ jobs }) => jobs.length <= 8),
      (set) =>
        void expect(`${optimise(set, { method: 'bnb' }).value}`).toBe(
          `${optimise(set, { method: 'exhaustive' }).value}`,
        ),
    ),
    runs(25),
  );
});
