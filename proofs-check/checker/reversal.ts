import type { Curve } from '../../src/model/scheduling/scaled.js';
import { isOneMachine, type Problem } from './problem.js';
import { need } from './rejection.js';

/** The same problem read backwards from its one deadline. */
export function reversed(problem: Problem): Problem {
  const { n, jobs: tasks } = problem;
  need(
    isOneMachine(problem) &&
      !problem.timed &&
      !problem.cost &&
      tasks.every((task) => task.deadline === tasks[0].deadline),
    'reversal needs one machine, no time in t, and one deadline for all jobs',
  );
  const tables = new Map<Curve['table'], Curve['table']>();
  const turned = tasks.map((task) => {
    const { base, slope, table } = task.curve;
    if (table && !tables.has(table))
      tables.set(
        table,
        table.toReversed().map((sum) => table[n] - sum),
      );
    const curve = { base: base + BigInt(n + 1) * slope, slope: -slope, table: tables.get(table) };
    return { ...task, curve, release: 0n, deadline: task.deadline - task.release, undated: false };
  });
  return { ...problem, jobs: turned };
}
