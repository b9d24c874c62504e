import { Budget, orUndecided, type SearchOptions } from '../../core/budget.js';
import { Rational } from '../../core/exact/rational.js';
import type { Run } from '../../model/scheduling/jobs.js';
import { scaled } from '../../model/scheduling/validate.js';
import { chainsOf } from '../../decide/solvers/chains.js';
import { pose } from '../../decide/solvers/problem.js';
import { poolOf, slotModel } from '../../decide/solvers/slots/model.js';
import { isClosed, widestRanges, tighten } from '../../decide/solvers/slots/ranges.js';
import { arrangementOf, scheduleOf } from './arrangement.js';
import type { BlockGadget } from './running-sums.js';
import type { Arrangement } from './moves.js';
import type { Subject } from './subject.js';

/**
 * Whether every schedule that is not in blocks is late: Lemmas 5 and 10 of the paper, derived for these very jobs by
 * the solver's bounds on positions. False means "not shown".
 */
export function isPinned(
  { forward }: Subject,
  { enforcers }: BlockGadget,
  limits: SearchOptions = {},
): boolean {
  const jobs = scaled(forward.jobs).high;
  const problem = pose(jobs, 'lmax', forward.jobs.threshold.mul(Rational.of(jobs.scale)).floor());
  const model = slotModel(problem, chainsOf(problem));
  if (!model) return false;
  const pool = poolOf(model.distinct, 0, 0n);
  const windows = orUndecided(() => tighten(model, pool, widestRanges(model), [], new Budget(limits)));
  if (!windows) return true;
  const inBulk = ({ job }: { job: number }): boolean => forward.origins[job].item === undefined;
  return (
    'low' in windows &&
    model.chains[model.bulk].kinds.every(inBulk) &&
    windows.low.length === forward.instance.sizes.length &&
    isClosed(windows) &&
    windows.low.every((before, slot) => before === enforcers[0].count * (Math.floor(slot / 3) + 1))
  );
}

/** The two smallest ways out of the blocks, around the second group of enforcers (or the only one). */
export function trespasses(
  subject: Subject,
  order: readonly number[],
): { group: string; early: Arrangement; late?: Arrangement } {
  const runs = scheduleOf(subject, { order });
  const at = runs.length > 4 ? 4 : 0;
  const group = runs[at];
  const [one, others] = [1, group.count - 1].map((count) => ({ id: group.id, count }));
  const replaced = (from: number, ...middle: Run[]): Arrangement =>
    arrangementOf(
      subject,
      runs.toSpliced(from, 2, ...middle).filter(({ count }) => count > 0),
    );
  return {
    group: group.id,
    early: replaced(at, others, runs[at + 1], one),
    late: at > 0 ? replaced(at - 1, one, runs[at - 1], others) : undefined,
  };
}
