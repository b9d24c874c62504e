import type { Curve } from '../../model/scheduling/scaled.js';
import { hasReleases, isSequencing, type Problem } from './problem.js';

/** With one deadline for all, release dates are deadlines of the schedule read backwards. */
export function reversal(problem: Problem): Problem | undefined {
  const { n, tasks } = problem;
  if (
    !isSequencing(problem) ||
    !hasReleases(problem) ||
    tasks.some((task) => task.deadline !== tasks[0].deadline)
  )
    return undefined;
  const tables = new Map(
    [...new Set(tasks.map((task) => task.curve.table))].map((table) => [
      table,
      table?.map((_, v) => table[n] - table[n - v]),
    ]),
  );
  const backwards = ({ base, slope, table }: Curve): Curve => ({
    base: base + slope * BigInt(n + 1),
    slope: -slope,
    table: tables.get(table),
  });
  return {
    ...problem,
    question: undefined,
    tasks: tasks.map((task) => ({
      ...task,
      curve: backwards(task.curve),
      release: 0n,
      undated: false,
      deadline: task.deadline - task.release,
    })),
  };
}
