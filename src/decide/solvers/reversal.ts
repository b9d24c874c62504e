import type { Curve } from '../../model/scheduling/scaled.js';
import { hasReleases, isSequencing, type Problem } from './problem.js';

/** With one deadline for all, release dates are deadlines of the schedule read backwards. */
export function reversal(problem: Problem): Problem | undefined {
  const { n, kinds } = problem;
  if (
    !isSequencing(problem) ||
    !hasReleases(problem) ||
    kinds.some((kind) => kind.deadline !== kinds[0].deadline)
  )
    return undefined;
  const tables = new Map(
    [...new Set(kinds.map((kind) => kind.curve.table))].map((table) => [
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
    kinds: kinds.map((kind) => ({
      ...kind,
      curve: backwards(kind.curve),
      release: 0n,
      undated: false,
      deadline: kind.deadline - kind.release,
    })),
  };
}
