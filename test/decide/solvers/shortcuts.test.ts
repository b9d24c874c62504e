import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/core/budget.js';
import { chainsOf } from '../../../src/decide/solvers/chains.js';
import { pose } from '../../../src/decide/solvers/problem.js';
import { decide, optimise } from '../../../src/decide/solvers/solve.js';
import { allMoves } from '../../../src/decide/solvers/states/moves.js';
import { searchStates } from '../../../src/decide/solvers/states/search.js';
import {
  flattestCopiesInRow,
  leastRatioFirst,
  readyForNextMachine,
  sameOrderOnFirstTwo,
} from '../../../src/decide/solvers/states/shortcuts.js';
import {
  emptyState,
  isComplete,
  modelOf,
  secondMove,
  stateOf,
  successorOf,
} from '../../../src/decide/solvers/states/state.js';
import { checkCertificate } from '../../../src/decide/verify/check-certificate.js';
import { createJobs } from '../../../src/formats/job-file.js';
import { unitOf } from '../../../src/model/scheduling/cost.js';
import { scaled } from '../../../src/model/scheduling/validate.js';
import {
  flowShops,
  jobsOfModel,
  LAYOUTS,
  linesInPosition,
  linesInStart,
  models,
  nearFlowShops,
  objectivesOf,
} from '../../support/models.js';
import { q, runs } from '../../support/problems.js';

/** The model under each objective, with its optimum as the limit. Few schedules then meet it. */
function* tightQuestions(model, among = undefined) {
  for (const objective of objectivesOf(model, among)) {
    const set = jobsOfModel(model, objective);
    const jobs = scaled(set).low;
    const { value } = optimise(set, { method: 'exhaustive', timeLimit: Infinity });
    if (value) yield { jobs, objective, best: value.mul(q(unitOf(jobs, objective))).floor() };
  }
}

function after(model, state, move) {
  const successor = successorOf(model, state, move);
  const next = successor && stateOf(successor);
  return next && move.withSecond ? after(model, next, secondMove(next, move)) : next;
}

const nameOf = ({ done, machines, begun, cost }) =>
  `${done} ${machines.map(({ free, used }) => `${free}#${used}`)} ${begun.map(({ chain, ran, ready }) => `${chain}:${ran}@${ready}`)} ${cost}`;

/** Enumerates every state of a tight question, with no dominance, and passes each that has work left to `visit`. */
function enumerate({ jobs, objective, best }, visit) {
  const problem = pose(jobs, objective, best);
  const model = modelOf(problem, chainsOf(problem));
  const known = new Map();
  const unfinished = [];
  const canFinish = (state) => {
    if (!state || isComplete(model, state)) return state !== undefined;
    const name = nameOf(state);
    if (!known.has(name)) {
      unfinished.push(state);
      const each = allMoves(model, state).map((move) => canFinish(after(model, state, move)));
      known.set(name, each.includes(true));
    }
    return known.get(name);
  };
  expect(canFinish(emptyState(model))).toBe(true);
  for (const state of [...unfinished]) visit(model, state, canFinish);
}

describe('each shortcut alone, at every state', () => {
  test.each([
    ['sameOrderOnFirstTwo', sameOrderOnFirstTwo, nearFlowShops, undefined, 25],
    ['leastRatioFirst', leastRatioFirst, linesInStart, ['cmax', 'lmax'], 25],
    ['flattestCopiesInRow', flattestCopiesInRow, linesInPosition, ['lmax'], 25],
  ])('%s keeps a way to finish', (_, shortcut, sets, objectives, count) => {
    let cuts = 0;
    const visit = (model, state, canFinish) => {
      const moves = canFinish(state) && shortcut(model)?.(state);
      if (!moves) return;
      expect(moves.some((move) => canFinish(after(model, state, move)))).toBe(true);
      if (moves.length < allMoves(model, state).length || moves.some((move) => move.count > 1)) cuts++;
    };
    const property = (model) => {
      for (const question of tightQuestions(model, objectives)) enumerate(question, visit);
    };
    fc.assert(fc.property(sets, property), runs(count));
    expect(cuts).toBeGreaterThan(20);
  });

  test('readyForNextMachine leaves a state as easy to finish as it was', () => {
    let raised = 0;
    const visit = (_, state, canFinish) => {
      const begun = state.begun.map((job) => ({ ...job, ready: readyForNextMachine(job, state.machines) }));
      if (begun.every(({ ready }, k) => ready === state.begun[k].ready)) return;
      expect(canFinish({ ...state, begun })).toBe(canFinish(state));
      if (canFinish(state)) raised++;
    };
    const property = (model) => {
      for (const question of tightQuestions(model)) enumerate(question, visit);
    };
    fc.assert(fc.property(models({ layout: 'job', most: 7 }), property), runs(20));
    expect(raised).toBeGreaterThan(20);
  });
});

test.each([
  ['flow shops', flowShops, undefined, 5],
  ['lines in t', linesInStart, ['cmax', 'lmax'], 20],
  ['lines in v', linesInPosition, ['lmax'], 20],
  ...LAYOUTS.map((layout) => [layout, models({ layout }), undefined, 10]),
])('%s: the search with all shortcuts agrees with the exhaustive one', (_, sets, objectives, count) => {
  const property = (model) => {
    for (const { jobs, objective, best } of tightQuestions(model, objectives)) {
      for (const limit of best > 0n ? [best, best - 1n] : [best]) {
        const problem = pose(jobs, objective, limit);
        const beam = { width: Infinity, shortcuts: true };
        const { answer } = searchStates(problem, chainsOf(problem), new Budget(), beam);
        expect(answer).toBe(limit === best ? 'yes' : 'no');
      }
    }
  };
  fc.assert(fc.property(sets, property), runs(count));
});

test('the shortcut for lines in t declines times that are rounded', () => {
  const appliesTo = (count) => {
    const jobs = scaled(createJobs({ objective: 'cmax', jobs: [{ count, p: '1 + t/1001' }] })).low;
    const problem = pose(jobs, 'cmax', 0n);
    return leastRatioFirst(modelOf(problem, chainsOf(problem))) !== undefined;
  };
  // Each job multiplies the clock's denominator by 1001.
  expect([appliesTo(5), appliesTo(500)]).toEqual([true, false]);
});

test('a NO whose certificate is wanted takes no shortcut, and checks', () => {
  const property = (model) => {
    const set = jobsOfModel(model, model.shop ? 'total-completion' : 'lmax');
    const { value } = optimise(set);
    const { certificate } = decide(set, value.sub(q('1/1000000')), { certificate: true });
    expect(checkCertificate(set, certificate).answer).toBe('no');
  };
  fc.assert(fc.property(fc.oneof(flowShops, linesInStart, linesInPosition), property), runs(15));
});
