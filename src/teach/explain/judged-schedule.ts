import type { Answer } from '../../core/budget.js';
import { counted } from '../../core/exact/display.js';
import { readBack, statedReading } from '../../model/gadget/read-back.js';
import { exactOf, readable } from '../gantt/numbers.js';
import { isOneMachine, type Run } from '../../model/scheduling/jobs.js';
import { hasWeights, objectiveName } from '../../model/scheduling/notation.js';
import { OBJECTIVE_RULES } from '../../model/scheduling/objectives.js';
import { evaluateSchedule, type Evaluation, scheduleValue } from '../../model/scheduling/schedule.js';
import { meets, type ScheduleValue } from '../../model/scheduling/value.js';
import { sourceOf } from '../../model/sources/index.js';
import { groupsOf, scheduleOf } from './arrangement.js';
import { type Block, blocksOf, type Deadline, placedRuns, tightestOf } from './blocks.js';
import { balanceText, describeGroups, type Group } from './groups.js';
import type { Arrangement } from './moves.js';
import { forbidsLateness, isAboutTime, type Subject, turned } from './subject.js';

/** One schedule, timed and judged. Every figure in it is measured on the jobs. The JSON of `explain` has it as `board`. */
export interface JudgedSchedule {
  readonly arrangement: Arrangement;
  /** None where no job stands for a size. */
  readonly groups: readonly Group[];
  /** The tightest deadline before the first triple is complete. */
  readonly opening?: Deadline;
  /** The runs, three sizes at a time. None but for triples on one machine. */
  readonly blocks: readonly Block[];
  /** Whether the schedule answers the gadget's question with YES, and the value of its objective. */
  readonly onTime: Answer;
  readonly value: string;
  /** Whether the groups are a solution; undefined where there are none. */
  readonly balanced?: boolean;
  /** Where it is accepted: whether it reads back as a solution, which may have other groups. */
  readonly readsBack?: boolean;
  /** Whether it is accepted, yet is no solution when read back as the file says. A sound gadget rules that out. */
  readonly refutes: boolean;
  readonly tightest?: Deadline;
  readonly length: string;
  /** False where times are irrational, and the figures are close upper bounds. */
  readonly exact: boolean;
  readonly headline: string;
}

/** An arrangement, laid out and timed. */
export interface Timing {
  /** Of the forward jobs, as is the evaluation. */
  readonly schedule: readonly Run[];
  readonly evaluation: Evaluation;
  /** Of the gadget's own objective, after any mirror. */
  readonly value: ScheduleValue;
}

export function timingOf(subject: Subject, arrangement: Arrangement): Timing {
  const { gadget, forward } = subject;
  const schedule = scheduleOf(subject, arrangement);
  return {
    schedule,
    evaluation: evaluateSchedule(forward.jobs, schedule),
    value: scheduleValue(gadget.jobs, turned(subject, schedule), gadget.jobs.objective),
  };
}

export function judgeSchedule(
  subject: Subject,
  arrangement: Arrangement,
  { schedule, evaluation, value }: Timing = timingOf(subject, arrangement),
): JudgedSchedule {
  const { gadget, forward } = subject;
  const { instance, reduction } = forward;
  const source = sourceOf(instance);
  const witness = groupsOf(subject, arrangement);
  const { runs, cmax, exact } = evaluation;
  const placed = placedRuns(subject, runs, cmax);
  const onTime = meets(value, gadget.jobs.threshold);
  const balanced = witness.length > 0 ? !source.witnessFault(instance, witness) : undefined;
  // Groups that are no solution may still be laid out as a schedule that reads back as one.
  const readsBack =
    onTime === 'yes' && witness.length > 0
      ? !source.witnessFault(instance, readBack(forward, schedule))
      : undefined;
  const board = {
    arrangement,
    groups: describeGroups(instance, witness),
    ...(source.shape === 'triples' && isOneMachine(forward.jobs)
      ? blocksOf(subject, placed)
      : { blocks: [] }),
    onTime,
    value: `${value.high}`,
    balanced,
    readsBack,
    refutes: readsBack === false && statedReading(reduction) !== undefined,
    tightest: tightestOf(placed),
    length: `${cmax}`,
    exact,
  };
  if (onTime === 'undecided') return { ...board, headline: 'Too close to call: the times are irrational.' };
  if (onTime === 'yes') return { ...board, headline: acceptance(subject, board) };
  const overdue = runs.find((run) => (run.atLeast ?? run).overdueJobs);
  const miss = overdue
    ? `Late: ${overdue.id} misses its hard deadline by ${readable(overdue.end.sub(overdue.deadline!))}`
    : rejection(subject, board);
  return {
    ...board,
    headline: balanced ? `${miss}, though ${balanceText(instance, board.groups, true)}.` : `${miss}.`,
  };
}

type Measured = Omit<JudgedSchedule, 'headline'>;

const countsJobs = ({ gadget: { jobs } }: Subject): boolean =>
  OBJECTIVE_RULES[jobs.objective].measure === 'late' && !hasWeights(jobs);

/** As in `Lmax 20.5` or `2 late jobs`. */
export function valueText(subject: Subject, value: string, exact: boolean = true): string {
  const { jobs } = subject.gadget;
  const bound = exact ? '' : 'at most ';
  if (countsJobs(subject)) return `${bound}${counted(Number(value), 'late job')}`;
  if (OBJECTIVE_RULES[jobs.objective].measure === 'late')
    return `late jobs of weight ${bound}${readable(value)}`;
  return `${objectiveName(jobs)} ${readable(value)}`;
}

function acceptance(subject: Subject, board: Measured): string {
  const { value, balanced, readsBack, refutes, exact } = board;
  const { jobs, instance } = subject.gadget;
  const onTime = isAboutTime(jobs) || (countsJobs(subject) && value === '0');
  const good = onTime ? 'On time' : `Accepted with ${valueText(subject, value, exact)}`;
  if (balanced === undefined) return `${good}.`;
  const groups = balanceText(instance, board.groups, balanced);
  if (balanced)
    return refutes
      ? `${good}, but it does not read back as a solution. The gadget is broken.`
      : `${good}: ${groups}.`;
  if (refutes) return `${good}, though ${groups}. The gadget is broken.`;
  if (readsBack) return `${good}, though ${groups}. It reads back as other groups, which are a solution.`;
  return `${good}, though ${groups}.`;
}

function rejection(subject: Subject, { value, tightest, exact }: Measured): string {
  const { jobs, reduction } = subject.gadget;
  const limit = readable(jobs.threshold);
  if (forbidsLateness(jobs) && !reduction.mirror)
    return `Late: ${tightest!.job} misses its deadline by ${readable(exactOf(tightest!.slack).neg())}`;
  const name = objectiveName(jobs);
  if (OBJECTIVE_RULES[jobs.objective].measure === 'late')
    return exact
      ? `Rejected with ${valueText(subject, value)}; the limit is ${limit}`
      : `Rejected: ${name} exceed the limit of ${limit}`;
  const by = readable(exactOf(value).sub(jobs.threshold));
  return `${isAboutTime(jobs) ? 'Late' : 'Rejected'}: ${name} is ${by} over its limit of ${limit}`;
}
