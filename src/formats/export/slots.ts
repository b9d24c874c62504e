import { ascending } from '../../core/exact/integers.js';
import type { Curve } from '../../model/scheduling/scaled.js';
import type { Kind, SolverQuestion } from './question.js';

/**
 * A question in which most jobs, the bulk, share one linear curve and none waits for a release date. Exchanging two
 * bulk jobs changes no finish time, so they can run in order of deadline, and a schedule is fixed by the positions
 * of the other jobs.
 */
export interface Slots {
  readonly n: number;
  readonly curve: Curve;
  /** In order of deadline. */
  readonly bulk: readonly Kind[];
  readonly others: readonly Kind[];
  /** Positions count from the end of the schedule. */
  readonly backwards: boolean;
}

export function slotsFor({ n, kinds: given, mayBeLate, isSequence }: SolverQuestion): Slots | undefined {
  if (!isSequence || mayBeLate !== 0n || given.some((kind) => kind.table)) return undefined;
  const backwards = given.some((kind) => kind.release > 0n);
  if (backwards && given.some(({ deadline }) => deadline !== given[0].deadline || deadline === undefined))
    return undefined;
  // A schedule ends by y exactly when each job and all after it take at most y less that job's release date.
  const kinds = !backwards
    ? given
    : given.map((kind) => ({
        ...kind,
        base: kind.base + kind.slope * BigInt(n + 1),
        slope: -kind.slope,
        release: 0n,
        deadline: kind.deadline! - kind.release,
      }));

  const key = ({ base, slope }: Curve): string => `${base},${slope}`;
  const counts = new Map<string, number>();
  for (const kind of kinds) counts.set(key(kind), (counts.get(key(kind)) ?? 0) + kind.count);
  const curve = kinds.find((kind) => 2 * counts.get(key(kind))! > n);
  if (!curve) return undefined;
  const inBulk = (kind: Kind): boolean => key(kind) === key(curve);
  const others = kinds.filter((kind) => !inBulk(kind));
  const bulk = kinds.filter(inBulk).sort(byDeadline);
  return { n, curve, bulk, others, backwards };
}

function byDeadline({ deadline: a }: Kind, { deadline: b }: Kind): number {
  return a === undefined || b === undefined
    ? Number(a === undefined) - Number(b === undefined)
    : ascending(a, b);
}
