import type { Problem } from '../../problem.js';
import { type Fields, fields, whole } from '../../proof-fields.js';
import { need } from '../../rejection.js';
import { needScope, type Scope } from '../../scope.js';
import { checkAssign } from './assign.js';
import { openSlots, type SlotProblem, slotProblemOf } from './bulk.js';
import { QuickBounds, type RangeTrees } from './quick-rows.js';
import { overruns, type Ranges, readRow } from './rows.js';
import { clamped, entryAt, level, listOf } from './stairs.js';

/** The scope of every lemma in this folder. They also need linear times and equal release dates. */
const SCOPE: Scope = { costs: ['deadlines'], machines: ['one machine'], timesDependOn: ['position'] };

/** This keeps a forged proof from filling the memory with splits. */
const MOST_WAITING = 200_000;

/**
 * Rule "slots" (docs/slots.md): a tree of cases on where the jobs outside the bulk run. bulk.ts defines the terms.
 *
 * All jobs are released at 0, so if there is a feasible schedule, there is one without idle time that runs each chain
 * in order. The first case holds all such schedules. A split shares a case's schedules between two cases, and each
 * other step shows that a case has no feasible one. So if no case is left at the end, there is none at all.
 */
export function checkSlots(posed: Problem, bulkNumber: unknown, steps: unknown): void {
  needScope('the rule "slots"', SCOPE, posed);
  need(
    posed.jobs.every((job) => job.release === 0n),
    '"slots" needs equal release dates',
  );
  need(
    posed.jobs.every((job) => !job.curve.table),
    '"slots" needs linear times',
  );
  need(Array.isArray(steps), 'the steps are missing');

  const { spend } = posed;
  const problem = slotProblemOf(posed, bulkNumber);
  const { slotCount, bulkCount } = problem;
  const allOpen = openSlots(problem.chains, 0, 0n);
  const quickBounds = new QuickBounds(problem, allOpen);
  const asLists = ({ low, high }: RangeTrees): Ranges => {
    spend(2 * slotCount);
    return { low: listOf(low), high: listOf(high) };
  };

  const waiting: RangeTrees[] = [{ low: level(slotCount, 0), high: level(slotCount, bulkCount) }];
  for (const given of steps) {
    spend(40);
    const step = fields(given, 'a step');
    const ranges = waiting.pop();
    need(ranges, 'there are steps after the end of the proof');
    if (step.rule === 'overrun') {
      const row = readRow(problem, allOpen, step.row);
      need(
        quickBounds.overruns(ranges, row) || overruns(problem, asLists(ranges), allOpen, row),
        'a row marked "overrun" can be met',
      );
    } else if (step.rule === 'assign') {
      checkAssign(problem, asLists(ranges), step.states, spend);
    } else {
      need(step.rule === 'split', 'a step has an unknown rule');
      const [first, second] = sidesOfSplit(problem, ranges, step);
      waiting.push(second, first);
      need(waiting.length <= MOST_WAITING, 'the splits are nested too deeply');
    }
  }
  need(waiting.length === 0, 'the proof is incomplete: a side of a split is not refuted');
}

/** The two cases of a step "split", in the order in which the proof refutes them. */
function sidesOfSplit(problem: SlotProblem, ranges: RangeTrees, step: Fields): RangeTrees[] {
  need(step.first === 'early' || step.first === 'late', 'a split does not say which side comes first');
  const slot = whole(step.slot, 1, problem.slotCount, 'the slot of a split');
  // The cut lies inside the slot's range, so neither side gets a range that is empty.
  const least = entryAt(ranges.low, slot - 1);
  const most = entryAt(ranges.high, slot - 1);
  const cut = whole(step.atMost, least, most - 1, 'the cut of a split');
  const { early, late } = split(problem, ranges, slot, cut);
  return step.first === 'early' ? [early, late] : [late, early];
}

/**
 * Lemma (split). Either e(k) ≤ cut for this slot and all earlier ones, or e(k) > cut for it and all later ones.
 *
 * Proof. One of the two holds for this slot, and e never falls from a slot to the next.
 */
export function split(
  { slotCount, bulkCount }: SlotProblem,
  { low, high }: RangeTrees,
  slot: number,
  cut: number,
): { early: RangeTrees; late: RangeTrees } {
  return {
    early: { low, high: clamped(high, 0, slot, 0, cut) },
    late: { low: clamped(low, slot - 1, slotCount, cut + 1, bulkCount), high },
  };
}
