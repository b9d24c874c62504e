import { STOP_REASONS, withinLimits } from '../../core/budget.js';
import { counted, grouped } from '../../core/exact/display.js';
import { buildGadget, hasItems } from '../../model/gadget/build.js';
import { layOut } from '../../model/gadget/lay-out.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { sourceOf } from '../../model/sources/index.js';
import { showRange } from '../../model/sources/range.js';
import { answersDiffer, type Counterexample, solutionOf } from '../../decide/sweep/check-case.js';
import {
  cleanVerdict,
  jobWarnings,
  ordersCovered,
  uncheckedProblem,
  WITNESSES_COVERED,
} from '../../decide/sweep/coverage.js';
import { strideOf } from '../../decide/sweep/plan.js';
import type { SweepState } from '../../decide/sweep/state.js';
import { resultOf, type SweepResult, withShrunk } from '../../decide/sweep/sweep.js';
import { stoppedAtFirst } from '../../decide/sweep/tally.js';
import { MISMATCH_KINDS, MISMATCH_NAMES, whatIsWrong } from '../../decide/verify/mismatch.js';
import { EXIT, exitCode } from '../command.js';
import type { Searches } from '../search.js';
import { colour, note, print, printJson, safe } from '../terminal.js';
import { writeCounterexample } from '../views/chart-file.js';
import { scheduleView } from '../views/chart.js';
import { describeInstance } from '../views/instance.js';
import { listed } from '../views/listed.js';
import { sweepJson } from './json.js';
import { replayCommand } from './replay.js';

const SECONDS_AFTER_A_STOP = 0.2;

/** Prints the result of a sweep or of merged shards, and returns the exit code. */
export function reportSweep(
  reduction: Reduction,
  state: SweepState,
  { finished, searches, json, svg }: { finished: boolean; searches: Searches; json?: boolean; svg?: string },
): number {
  const found = resultOf(reduction, state.tally, finished);
  const result = state.plan.random
    ? searches.run('shrinking', (limits) => withShrunk(reduction, found, limits))
    : found;
  /** Builds jobs again. After a limit or Ctrl-C has cut the sweep short, there is little time for that. */
  const rebuilding = (what: string, lines: () => string[]): string[] => {
    const done =
      finished && result.undecided === 0
        ? searches.finish('building the jobs', lines)
        : withinLimits({ timeLimit: SECONDS_AFTER_A_STOP }, lines);
    return 'value' in done ? done.value : [`${what} left out: ${STOP_REASONS[done.reason]}.`];
  };
  const warnings = [
    ...warningsOf(state, result),
    ...rebuilding('any warnings about the jobs are', () => [
      ...jobWarnings(reduction, result),
      ...uncheckedWarning(reduction),
    ]),
  ];
  if (json) printJson(sweepJson(state, result, [...reduction.warnings, ...warnings]));
  else
    print(
      ...summary(state, result),
      ...details(reduction, state, result, (found) =>
        rebuilding('The schedule is', () => evidence(reduction, found)),
      ),
    );
  if (svg !== undefined)
    writeCounterexample(svg, result.counterexample && { reduction, ...result.counterexample }, searches);
  for (const warning of warnings) note(`Warning: ${safe(warning)}`);
  if (result.firstError) {
    const others =
      result.errors > 1 ? ` (the first of ${counted(result.errors, 'instance')} that cannot be built)` : '';
    note(`Error: ${safe(result.firstError.message)}${others}`);
  }
  if (result.mismatches === 0 && (result.errors > 0 || isVacuous(state, result))) return EXIT.badInput;
  return exitCode({ refuted: result.mismatches > 0, undecided: result.undecided > 0 || !finished });
}

function uncheckedWarning(reduction: Reduction): string[] {
  const unchecked = uncheckedProblem(reduction);
  return unchecked.length > 0
    ? [`of the claimed problem, this is not checked: ${unchecked.join('; ')}.`]
    : [];
}

/** Like an empty range, one that the assumptions empty must not pass. */
const isVacuous = ({ plan }: SweepState, { finished, instances }: SweepResult): boolean =>
  finished && instances === 0 && strideOf(plan) === 1;

function warningsOf(state: SweepState, result: SweepResult): string[] {
  const { plan, tally } = state;
  const { finished, instances, skipped, yes, no } = result;
  if (!finished || stoppedAtFirst(plan, tally)) return [];
  const whole = plan.random ? 'the sample' : 'the range';
  const what = strideOf(plan) > 1 ? 'this shard' : whole;
  if (isVacuous(state, result))
    return [`every instance in ${what} breaks an assumption, so nothing was checked.`];
  const kept = skipped > 0 ? ' that meets the assumptions' : '';
  const hint = skipped > 0 ? '' : ` The smallest NO instance has ${sourceOf(plan).smallestNo}.`;
  if (yes === instances)
    return [
      `${what} holds no NO instance${kept}, so a gadget whose jobs are always on time could pass.${hint}`,
    ];
  return no === instances
    ? [`${what} holds no YES instance${kept}, so a gadget whose jobs are never on time could pass.`]
    : [];
}

function summary({ reduction: { name, set }, plan }: SweepState, result: SweepResult): string[] {
  const { random, shard } = plan;
  const { leftOut } = sourceOf(plan);
  const { instances, skipped, yes, no, mismatches, byLayout, undecided, errors } = result;
  const heading = [
    safe(set.length > 0 ? `${name} with ${set.join(', ')}` : name),
    ...(plan.source ? [`from ${sourceOf(plan).title}`] : []),
    showRange(plan),
    ...(random ? [`random with seed ${random.seed}`] : []),
    ...(shard ? [`shard ${shard.index}/${shard.of}`] : []),
  ];
  let ending = '';
  if (!result.finished) ending = ' before the sweep was stopped';
  else if (stoppedAtFirst(plan, result)) ending = ' up to the first counterexample';
  return [
    colour.bold(heading.join(', ')),
    `${counted(instances, 'instance')}${ending}: ${grouped(yes)} YES, ${grouped(no)} NO.`,
    `${grouped(instances - mismatches - undecided - errors)} agree, ${counted(mismatches, 'mismatch', 'mismatches')}, ${grouped(undecided)} undecided${errors > 0 ? `, ${grouped(errors)} cannot be built` : ''}.`,
    ...kindLines(result),
    ...(byLayout > 0
      ? [`On ${grouped(byLayout)} that agree the search gave no answer, and the YES came from the layout.`]
      : []),
    ...(skipped > 0 ? [`${grouped(skipped)} more skipped for breaking an assumption.`] : []),
    ...(mismatches === 0 && !random && leftOut ? [leftOut] : []),
    // Beside a counterexample, one order needs no excuse.
    ...(result.orders.matter || mismatches === 0 ? ordersCovered(result) : []),
  ];
}

/** As in `  12 where the answers differ (YES became NO)`. */
function kindLines({ mismatchesByKind }: SweepResult): string[] {
  const { unknown } = mismatchesByKind;
  const lines = MISMATCH_KINDS.filter((kind) => mismatchesByKind[kind]).map(
    (kind) => `  ${grouped(mismatchesByKind[kind]!)} where ${whatIsWrong(kind)} (${MISMATCH_NAMES[kind]})`,
  );
  return unknown ? [...lines, `  ${grouped(unknown)} whose kind the saved state does not hold`] : lines;
}

function details(
  reduction: Reduction,
  state: SweepState,
  result: SweepResult,
  evidenceFor: (found: Counterexample) => string[],
): string[] {
  const { plan } = state;
  const { counterexample, firstUndecided, shrunkFrom } = result;
  const lines: string[] = [];
  if (firstUndecided) {
    const { instance, reason } = firstUndecided;
    const which = instance ? describeInstance(instance) : 'a random instance';
    lines.push('', `${colour.yellow('First undecided')}: ${which} (${STOP_REASONS[reason]}).`);
  }
  if (!counterexample) {
    if (firstUndecided || result.errors > 0 || !result.finished || result.instances === 0) return lines;
    const verdict = cleanVerdict(result, !plan.random && strideOf(plan) === 1);
    const isMapped = result.yes > 0 && reduction.families.some(({ item }) => item);
    return [
      '',
      `${colour.green('No counterexample.')} ${verdict}`,
      isMapped ? WITNESSES_COVERED : 'No witness was mapped.',
    ];
  }
  const { instance, mismatch } = counterexample;
  // A later instance may still make the answers differ, and so go before a witness that does not map.
  const settled =
    !plan.random &&
    state.tally.undecided.length + result.orders.sampled + result.orders.ascending + result.errors === 0 &&
    (result.finished || answersDiffer(counterexample));
  const where = strideOf(plan) > 1 ? ' in this shard' : '';
  const title = `Smallest counterexample${settled ? where : ' found'}`;
  lines.push('', colour.bold(`${title}: ${describeInstance(instance)}`));
  if (shrunkFrom) lines.push(`Shrunk from ${describeInstance(shrunkFrom)}.`);
  if (!answersDiffer(counterexample)) lines.push(`Here ${whatIsWrong(mismatch.kind, counterexample)}.`);
  lines.push(`${colour.red(MISMATCH_NAMES[mismatch.kind])}: ${safe(mismatch.message)}.`);
  lines.push(...evidenceFor(counterexample));
  return [...lines, '', 'Replay it with:', `  ${replayCommand(state.reduction, instance)}`];
}

/** Where YES became NO no schedule is on time, so the intended one shows what goes wrong. */
function evidence(reduction: Reduction, counterexample: Counterexample): string[] {
  const { instance, mismatch } = counterexample;
  const witness = solutionOf(counterexample);
  const source = sourceOf(instance);
  if (mismatch.kind === 'malformed') return [];
  const gadget = buildGadget(reduction, instance);
  if (mismatch.schedule) return [scheduleView(gadget.jobs, mismatch.schedule)];
  if (!witness || mismatch.kind !== 'yes-became-no') return [];
  const sums = listed(source.showWitness(instance, witness), 6, '  ');
  if (!hasItems(gadget)) return [`The ${source.solution} is ${sums}.`];
  const how = reduction.layout ? 'as the reduction intends' : 'by a guess, since the file has no layout';
  return [
    `The ${source.solution} ${sums}, laid out ${how}:`,
    scheduleView(gadget.jobs, layOut(gadget, witness)),
  ];
}
