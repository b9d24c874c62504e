import { expect } from 'vitest';
import { isFeasible } from '../continuations.js';
import { atBoundary, insist, objection } from '../small-problems.js';

/** The rule accepts exactly the problems that have no feasible schedule, and the cases have many of each. */
export function expectExact(rule, problems) {
  const seen = { yes: 0, no: 0 };
  for (const problem of problems.flatMap(atBoundary)) {
    const feasible = isFeasible(problem);
    insist((objection(rule, problem) !== undefined) === feasible, problem);
    seen[feasible ? 'yes' : 'no']++;
  }
  expect(Math.min(seen.yes, seen.no)).toBeGreaterThan(problems.length / 20);
}

/** The rule accepts no problem that has a feasible schedule, whether or not it covers the problem. */
export function expectSound(rule, problems) {
  const feasible = problems.flatMap(atBoundary).filter((problem) => isFeasible(problem));
  for (const problem of feasible) insist(objection(rule, problem) !== undefined, problem);
  expect(feasible.length).toBeGreaterThan(problems.length / 20);
}
