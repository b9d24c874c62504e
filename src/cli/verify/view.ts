import { STOP_REASONS } from '../../core/budget.js';
import { counted } from '../../core/exact/display.js';
import { hasItems } from '../../model/gadget/build.js';
import { problemOf } from '../../model/gadget/problem.js';
import { instanceJson, sourceOf } from '../../model/sources/index.js';
import { sizesIn } from '../../model/sources/sizes.js';
import { MISMATCH_NAMES, questionOf, whatIsWrong } from '../../decide/verify/mismatch.js';
import type { Verification } from '../../decide/verify/verify.js';
import { colour, safe, showAnswer, table } from '../terminal.js';
import { scheduleView } from '../views/chart.js';
import { describeInstance } from '../views/instance.js';
import { listed } from '../views/listed.js';

export function verificationJson(
  result: Verification,
): Record<string, unknown> & Pick<Verification, 'verdict'> {
  const { reduction, instance, jobs, partition, schedule, verdict, mismatch, reason, forward, back } = result;
  const { m, bound, sizes } = instanceJson(instance);
  const witness = result.witness && sizesIn(instance, result.witness);
  return {
    reduction,
    source: sourceOf(instance).name,
    name: instance.name,
    m,
    n: sizes.length,
    bound,
    shift: instance.shift,
    jobs,
    notation: result.notation,
    problem: result.gadget?.jobs.problem,
    unchecked: result.unchecked,
    partition,
    schedule,
    verdict,
    mismatch,
    reason,
    forward,
    back,
    backChecked: result.backChecked,
    method: result.method,
    checked: result.certificate !== undefined,
    warnings: result.warnings.length > 0 ? result.warnings : undefined,
    witness,
    triples: result.triples && witness,
    runs: result.runs,
  };
}

const BY_LAYOUT = 'this YES came from the layout of the solution; the search gave no answer';

/** The results of one instance. */
export function verificationText(results: readonly Verification[]): string {
  const { instance, partition, witness } =
    results.find((result) => result.partition !== 'undecided') ?? results[0];
  const source = sourceOf(instance);
  let found = '';
  if (witness) found = listed(source.showWitness(instance, witness), 6, '  ');
  else if (partition === 'no') found = source.showNo(instance);
  const rows = [
    [source.title, showAnswer(partition), found],
    ...results.flatMap((result) => [
      [safe(result.reduction), result.gadget ? showAnswer(result.schedule) : '', outcome(result)],
      ...(result.method === 'layout' ? [['', '', BY_LAYOUT]] : []),
      ...(result.gadget ? [['', '', colour.dim(problemLine(result))]] : []),
    ]),
  ];
  const details = results.flatMap(({ reduction, gadget, mismatch }) => {
    if (!mismatch) return [];
    const heading = `\n${colour.red(`${safe(reduction)}: ${MISMATCH_NAMES[mismatch.kind]}`)}: ${safe(mismatch.message)}.`;
    return gadget && mismatch.schedule ? [heading, scheduleView(gadget.jobs, mismatch.schedule)] : [heading];
  });
  return [colour.bold(describeInstance(instance)), table(undefined, rows), ...details].join('\n');
}

function problemLine({ gadget, notation, unchecked }: Verification): string {
  const { problem } = gadget!.jobs;
  const fits = problemOf(gadget!).fault === undefined;
  const claimed = (): string => {
    if (problem === undefined) return '';
    if (!fits) return `, outside the claimed ${problem}`;
    return problem === notation ? ', as claimed' : `, within the claimed ${problem}`;
  };
  return safe(
    `the jobs are ${notation}${claimed()}${unchecked ? ` (not checked: ${unchecked.join('; ')})` : ''}`,
  );
}

function outcome(result: Verification): string {
  const { gadget, jobs, schedule, verdict, mismatch, reason, certificate } = result;
  const asked = gadget ? `${questionOf(gadget)} on ${counted(jobs, 'job')}: ` : '';
  if (mismatch) return `${asked}${colour.red('MISMATCH')} (${whatIsWrong(mismatch.kind, result)})`;
  if (reason)
    return `${asked}${colour.yellow(verdict)} (${STOP_REASONS[reason]}${gadget ? '' : ' while building the jobs'})`;
  const refutation = certificate ? 'refutation checked' : 'refutation not checked within the limits';
  return `${asked}${colour.green(verdict)} (${schedule === 'yes' ? mapped(result) : refutation})`;
}

/** "Both ways" is a statement about every schedule, so it is made only where every one was read back. */
function mapped({ gadget, forward, backChecked }: Verification): string {
  if (!hasItems(gadget!)) return 'no items to map';
  const every = backChecked === 'every-schedule';
  if (forward === 'ok' && every) return 'witnesses map both ways';
  let back = 'back needs a read-back';
  if (every) back = 'every schedule maps back';
  else if (backChecked) back = 'the schedule found maps back';
  return `${forward === 'ok' ? 'the solution found maps forward' : 'forward needs a layout'}; ${back}`;
}
