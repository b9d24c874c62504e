import { larger, Rational, smaller } from '../../core/exact/rational.js';
import { buildGadget, type Gadget, hasItems, unmirrored } from '../../model/gadget/build.js';
import { layOut } from '../../model/gadget/lay-out.js';
import { layoutsOf } from '../../model/gadget/layouts.js';
import type { Layout, Reduction } from '../../model/gadget/reduction.js';
import { isOneMachine, type Run, weightOf } from '../../model/scheduling/jobs.js';
import { usesPosition } from '../../model/scheduling/formula-times/variables.js';
import { isMakespan, OBJECTIVE_RULES, usesDueDates } from '../../model/scheduling/objectives.js';
import { scheduleValue } from '../../model/scheduling/schedule.js';
import { type Instance, sourceOf, type Witness } from '../../model/sources/index.js';
import { grouping } from './groups.js';

/** A gadget, ready to be explained. */
export interface Subject {
  readonly gadget: Gadget;
  /** The jobs before any mirror. Stories use these, since only they have a deadline per block. */
  readonly forward: Gadget;
  readonly layout: Layout;
  /** Whether it is drawn by position, since a chart to scale would show nothing. */
  readonly byPosition: boolean;
}

/** Seconds to look for a solution on which to try the guesses at a layout. */
const GUESSING = 1;
/** A time this many times shorter than another is a hairline on a chart. */
const HIDDEN = Rational.of(100n);

export function subjectOf(reduction: Reduction, instance: Instance): Subject {
  const gadget = buildGadget(reduction, instance);
  const forward = unmirrored(gadget);
  const given = hasItems(forward) ? grouping(instance, { order: [...instance.sizes.keys()] }) : [];
  const layout = reduction.layout ?? bestGuess(forward, given);
  const byPosition = readsInBlocks(forward) && hidesScale(forward);
  return { gadget, forward, layout, byPosition };
}

/** A file that states no layout gets the guess that serves it best. */
function bestGuess(forward: Gadget, given: Witness): Layout {
  const { reduction, instance, jobs } = forward;
  const solved = sourceOf(instance).solve(instance, { timeLimit: GUESSING });
  const groups = solved.answer === 'yes' && given.length > 0 ? solved.witness : given;
  return layoutsOf(reduction)
    .map((layout) => ({
      layout,
      ...scheduleValue(jobs, layOut(forward, groups, { layout }), jobs.objective),
    }))
    .sort((a, b) => Number(!!a.overdue) - Number(!!b.overdue) || a.high.compare(b.high))[0].layout;
}

/** Whether the question is just "is no job late?", so that a due date is as hard as a deadline. */
export function forbidsLateness({ objective, threshold, jobs }: Gadget['jobs']): boolean {
  const { combine } = OBJECTIVE_RULES[objective];
  const counts = combine === 'max' || jobs.every((job) => !job.due || weightOf(job).sign() > 0);
  return usesDueDates(objective) && threshold.sign() === 0 && counts;
}

/** Whether "on time" and "late" are fair words for the two answers. Otherwise a schedule is accepted or rejected. */
export function isAboutTime(jobSet: Gadget['jobs']): boolean {
  return isMakespan(jobSet.objective) ? jobSet.jobs.every(({ due }) => !due) : forbidsLateness(jobSet);
}

/** Triples in a row on one machine, with nothing but a due date's slack to decide on each. */
export function readsInBlocks(gadget: Gadget): boolean {
  const { jobs, instance } = gadget;
  return (
    sourceOf(instance).shape === 'triples' &&
    hasItems(gadget) &&
    isOneMachine(jobs) &&
    jobs.jobs.every(({ deadline }) => !deadline) &&
    (OBJECTIVE_RULES[jobs.objective].measure === 'lateness' || forbidsLateness(jobs))
  );
}

/** Positions set the times, and some jobs dwarf others, or a common bulk hides the sizes in their jobs. */
function hidesScale({ jobs: { jobs }, origins, instance }: Gadget): boolean {
  if (!jobs.some(usesPosition) || jobs.some(({ p }) => p)) return false;
  const ends = (all: readonly Rational[]): Rational[] => [all.reduce(smaller), all.reduce(larger)];
  const times = jobs.map(({ base, slope }) => base.add(slope));
  const [shortest, longest] = ends(times);
  const [least, most] = ends(times.filter((_, kind) => origins[kind].item !== undefined));
  const [small, large] = ends(instance.sizes.map((size) => Rational.from(size)));
  // The part of its job's time that the largest size accounts for.
  const own = small.equals(large) ? large : most.sub(least).div(large.sub(small)).mul(large);
  return shortest.mul(HIDDEN).compare(longest) <= 0 || own.mul(HIDDEN).compare(most) <= 0;
}

/** Turns a schedule of the forward jobs into one of the gadget's own, and back. */
export const turned = ({ gadget }: Subject, schedule: readonly Run[]): readonly Run[] =>
  gadget.reduction.mirror ? schedule.toReversed() : schedule;
