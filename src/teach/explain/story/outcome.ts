import { STOP_REASONS } from '../../../core/budget.js';
import { exactOf, readable } from '../../gantt/numbers.js';
import { OBJECTIVE_NAMES } from '../../../model/scheduling/objectives.js';
import { sourceOf } from '../../../model/sources/index.js';
import { answersDiffer, describeMismatch, MISMATCH_NAMES } from '../../../decide/verify/mismatch.js';
import { groupsOf } from '../arrangement.js';
import { judgeSchedule, valueText } from '../judged-schedule.js';
import type { Findings } from '../findings.js';
import { type Arrangement, cutInto } from '../moves.js';
import { forbidsLateness, isAboutTime, type Subject } from '../subject.js';
import { firstOf, type Part, type Section, text, warning } from './parts.js';

/** `shownRefutes` says whether the schedule on show breaks the gadget. */
export function verdictSection(subject: Subject, findings: Findings, shownRefutes: boolean): Section {
  const { partition, schedule, witness, mismatch, reason, arrangement, infeasible } = findings;
  const { instance, jobs } = subject.gadget;
  const source = sourceOf(instance);
  // The findings hold the solution's sizes, not their indices, so those sizes are shown in their own order.
  const sizes = witness?.flat() ?? [];
  const groups = cutInto([...sizes.keys()], witness?.map(({ length }) => length) ?? []);
  const solution = source.showWitness({ ...instance, sizes }, groups);
  const puzzle = {
    yes: `YES, ${firstOf(solution, 6)}`,
    no: `NO, ${source.showNo(instance)}`,
    undecided: 'undecided',
  };
  const [good, bad] = isAboutTime(jobs) ? ['on time', 'late'] : ['accepted', 'rejected'];
  const scheduling = {
    yes: `YES, a schedule is ${good}`,
    no: `NO, every schedule is ${bad}`,
    undecided: 'undecided',
  };
  const conclusion = (): Part => {
    if (mismatch) return warning(mismatchSentence(mismatch, findings));
    if (shownRefutes)
      return warning(
        `The gadget is broken all the same: the schedule on show is ${good}, but reads back as no ${source.solution}.`,
      );
    if (reason) return text(`There is no verdict: ${STOP_REASONS[reason]}.`);
    return text('The two answers agree. That checks the reduction on this instance, not on all.');
  };
  return {
    id: 'verdict',
    title: 'The verdict',
    parts: [
      text(
        `Each side was searched on its own. The puzzle: ${puzzle[partition]}. The jobs: ${scheduling[schedule]}.`,
        findings.byLayout &&
          "The search gave no answer; that schedule is the layout of the puzzle's solution.",
        infeasible && 'No schedule even keeps every hard deadline.',
      ),
      ...(arrangement ? [foundPart(subject, findings, arrangement)] : []),
      conclusion(),
    ],
  };
}

function mismatchSentence(mismatch: NonNullable<Findings['mismatch']>, findings: Findings): string {
  const { kind, message } = mismatch;
  if (kind === 'expected-answer') return `The instance is mislabelled: ${message}.`;
  if (answersDiffer(kind) || kind === 'malformed')
    return `The gadget is broken (${MISMATCH_NAMES[kind]}): ${message}.`;
  return `Here ${describeMismatch(mismatch, findings)}.`;
}

function foundPart(subject: Subject, { best }: Findings, arrangement: Arrangement): Part {
  const { headline, tightest, balanced, exact, onTime } = judgeSchedule(subject, arrangement);
  const { instance, jobs } = subject.forward;
  const source = sourceOf(instance);
  const groups = firstOf(source.showWitness(instance, groupsOf(subject, arrangement)), 6);
  const how = (): string => {
    if (subject.byPosition) return `runs ${groups}${arrangement.shape ? ', not in blocks' : ''}`;
    if (arrangement.shape) return `reads back as ${groups}`;
    return `${source.needsBound ? 'chooses' : 'runs'} ${groups}`;
  };
  const runs = balanced === undefined ? '' : ` ${how()}`;
  // With no best, a schedule that is not accepted can only be the solution's.
  const which = onTime === 'yes' ? 'The schedule found' : "The solution's layout";
  if (!best) return { kind: 'trial', text: `${which}${runs || ' is shown'}. ${headline}`, arrangement };
  const value =
    best.objective === subject.gadget.jobs.objective
      ? valueText(subject, best.value, exact)
      : `${OBJECTIVE_NAMES[best.objective]} ${readable(best.value)}`;
  const miss =
    forbidsLateness(jobs) && tightest && !tightest.met
      ? ` ${tightest.job} misses its deadline by ${readable(exactOf(tightest.slack).neg())}.`
      : '';
  const has = `${runs && `${runs}. It`} has ${value}.${miss}`;
  return {
    kind: 'trial',
    arrangement,
    text: best.optimal
      ? `The best schedule${has}`
      : `The best schedule found${has} It is not proved best; none has less than ${readable(best.atLeast)}.`,
  };
}
