import { InputError } from '../core/errors.js';
import { findOut } from '../teach/explain/findings.js';
import { Lesson } from '../teach/explain/lesson.js';
import { marginsOf } from '../teach/explain/margins.js';
import { checkFitsPage } from '../teach/explain/page.js';
import { PRESETS } from '../teach/explain/presets.js';
import { parseInstances } from '../formats/instances.js';
import { brokenAssumption } from '../model/gadget/assumptions.js';
import { builtInReduction, parseReduction } from '../model/gadget/load.js';
import type { Reduction } from '../model/gadget/reduction.js';
import { createInstance, type Instance, SOURCES } from '../model/sources/index.js';
import { showRange } from '../model/sources/range.js';
import { cleanVerdict } from '../decide/sweep/coverage.js';
import { sweep } from '../decide/sweep/sweep.js';
import { describeMismatch } from '../decide/verify/mismatch.js';
import { type Hunt, OWN_FILE, type Problem, type Replies, type Request, typed } from './messages.js';

const SECONDS = { solve: 30, margins: 10, eachInHunt: 2 };

/** A move changes only the schedule, so the gadget is kept. */
let kept: { key: string; problem: Problem; lesson: Lesson; reading?: string } | undefined;

function reductionOf({ problem: { gadget, set }, own }: Request): Reduction {
  return gadget === OWN_FILE
    ? parseReduction(own.text, { file: own.file, set })
    : builtInReduction(gadget, { set });
}

function instanceOf(
  { sizes, bound, shift }: Problem,
  { from }: Reduction,
  onReading?: (reading: string) => void,
): Instance {
  const given = SOURCES[from].needsBound && bound?.trim() ? bound : undefined;
  const [instance, ...others] = parseInstances(sizes, {
    file: 'Sizes',
    source: from,
    bound: given,
    shift,
    onReading,
  });
  if (!instance || others.length > 0) throw new InputError('give exactly one instance', 'Sizes');
  checkFitsPage(instance, 'Sizes');
  return instance;
}

/** The first preset that the reduction is meant for, or failing that the first such small instance. */
function sampleFor(reduction: Reduction): Instance {
  const source = SOURCES[reduction.from];
  const presets = PRESETS[source.name].map(({ sizes, bound }) =>
    createInstance(sizes, { source: source.name, bound }),
  );
  for (const instances of [presets, source.enumerate(source.defaultRange)])
    for (const instance of instances) if (!brokenAssumption(reduction, instance)) return instance;
  throw new InputError(`no small instance meets what ${reduction.name} assumes, so type the sizes of one`);
}

function tell(request: Request): Replies['tell'] {
  const { own, spare, arrangement, findings } = request;
  const keyOf = (problem: Problem): string => JSON.stringify([problem, own.text]);
  if (spare || kept?.key !== keyOf(request.problem)) {
    const reduction = reductionOf(request);
    let { problem } = request;
    const unfit =
      spare && (spare.from !== reduction.from || brokenAssumption(reduction, instanceOf(problem, reduction)));
    if (unfit) problem = { ...problem, ...typed(sampleFor(reduction)) };
    let reading: string | undefined;
    const instance = instanceOf(problem, reduction, (said) => (reading = said));
    kept = { key: keyOf(problem), problem, lesson: new Lesson(reduction, instance), reading };
    if (unfit) return { problem, view: kept.lesson.tell(), replaced: true };
  }
  return { problem: kept.problem, view: kept.lesson.tell(arrangement, findings), reading: kept.reading };
}

function hunt(reduction: Reduction): Hunt {
  const limits = { timeLimit: SECONDS.eachInHunt };
  const { defaultRange } = SOURCES[reduction.from];
  const result = sweep(reduction, { ...defaultRange, first: true }, limits);
  const { instances, no, undecided, errors, counterexample } = result;
  const counts = { instances, no, open: undecided + errors, range: showRange(defaultRange) };
  if (!counterexample)
    return { ...counts, verdict: counts.open || !instances ? undefined : cleanVerdict(result, true) };
  const { instance, mismatch } = counterexample;
  const { arrangement } = findOut(reduction, instance, limits);
  const what = describeMismatch(mismatch, counterexample);
  return { ...counts, counterexample: { instance, what, arrangement } };
}

/** What a worker does for the explorer. */
export function answer(request: Request): Replies[keyof Replies] {
  if (request.task === 'tell') return tell(request);
  const reduction = reductionOf(request);
  if (request.task === 'hunt') return hunt(reduction);
  const instance = instanceOf(request.problem, reduction);
  const limits = { timeLimit: SECONDS[request.task] };
  return request.task === 'solve'
    ? findOut(reduction, instance, limits)
    : marginsOf(reduction, instance, limits);
}
