import type { ProofStep } from '../argument.js';
import { coqRoute } from '../coq/gadget.js';
import { braced } from '../coq/script.js';
import { goalOf } from '../dates.js';
import { type Gadget, rowsOf } from './gadget.js';
import {
  applying,
  asserting,
  conjunction,
  DIFFERENT,
  forEach,
  introducing,
  type Obligations,
  type Tactics,
} from './obligations.js';
import { explainPlan, PlanProof } from './plan.js';
import type { Probe } from './probe.js';
import { coqRow, holdsFamily, overRow, type Row } from './rows.js';
import type { Strand } from './strands.js';
import { call, coq, coqList } from './terms.js';
import type { Way } from './way.js';

const TRIVIAL: Tactics = ['exact Logic.I.'];

/** Proves `has_partition I <-> has_shop_schedule (gadget I)`. */
export function proveWindows(needs: Obligations, way: Way, strands: readonly Strand[]): Tactics {
  const { gadget } = way;
  const { outline } = gadget.probe.setting;
  const rows = rowsOf(gadget);
  const listed = coqList(rows.map(({ number }) => `row${number}`));
  const { question } = gadget.probe;
  const restated = [...question.restate(needs), ...asksAboutDates(needs, gadget, listed)];
  const backward = way.prove(needs);
  const forward = new PlanProof(needs, gadget, strands).tactics();
  return [
    ...rows.map((row) => `pose (row${row.number} := ${coqRow(row)}).`),
    `pose (P := Build_question ${coqRoute(outline)} (limit_for ${question.goal} ${coq(question.threshold)}) ${listed}).`,
    ...asserting('same_question', 'has_shop_schedule (gadget I) <-> solvable P', restated),
    'rewrite same_question. clear same_question. split.',
    ...braced(['intro solution.', ...forward]),
    ...braced(['intros [table T]%timetable_of.', ...backward]),
  ];
}

/** Proves that the threshold asks only that each job end by its limit. */
function asksAboutDates(needs: Obligations, gadget: Gadget, listed: string): Tactics {
  const { outline } = gadget.probe.setting;
  const { question } = gadget.probe;
  const { noneLate } = goalOf(question.objective);
  const rows = rowsOf(gadget);
  const jobs = rows.map(({ family }) => `members ${family}`).join(' ++ ');
  const sameJobs = rows.flatMap((row, k) => [
    k < rows.length - 1 ? 'apply Permutation_app.' : 'apply last_row.',
    ...braced(holdsFamily(needs, row)),
  ]);
  const isDated = (row: Row): Tactics => {
    if (!noneLate) return conjunction(DIFFERENT, TRIVIAL);
    const { weight: formula } = row.member.formulas;
    const weight = formula ? call(formula, row.index('i')) : '1';
    const claims = noneLate(weight).map((claim) =>
      needs.show('threshold-high', claim, 'the threshold lets no job be late', overRow(row)),
    );
    return conjunction(DIFFERENT, ...claims);
  };
  return applying(
    `as_question ${coqRoute(outline)} ${question.goal} ${coq(question.threshold)} (${jobs}) ${listed}`,
    ['cbn [flat_map].', ...sameJobs],
    noneLate ? needs.show('threshold-low', '0 <= y', 'the threshold can be met') : TRIVIAL,
    forEach(rows.map((row) => introducing('i', isDated(row)))),
  );
}

/** The same proof for people. The probe knows the way's names. */
export function explainWindows(probe: Probe, way: Way, strands: readonly Strand[]): ProofStep[] {
  return [
    ...probe.question.explain(),
    { text: 'A partition gives a schedule.', parts: explainPlan(way.gadget, strands) },
    {
      text: 'A schedule gives a partition.',
      parts: [{ text: 'Take any schedule that meets the threshold.' }, ...way.explain(probe)],
    },
  ];
}
