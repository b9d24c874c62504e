import { STOP_REASONS } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import { parseEvidence, scheduleIn } from '../../formats/evidence.js';
import { type ReadBack, readBackThrough, settingsIn } from '../../formats/evidence/origin.js';
import type { Fields } from '../../formats/read/fields.js';
import { builtInReduction } from '../../model/gadget/load.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import type { JobSet } from '../../model/scheduling/jobs.js';
import { objectiveName } from '../../model/scheduling/notation.js';
import { OBJECTIVES } from '../../model/scheduling/objectives.js';
import { sourceOf } from '../../model/sources/index.js';
import { sizesIn } from '../../model/sources/sizes.js';
import { checkCertificate, type CheckResult } from '../../decide/verify/check-certificate.js';
import { type Args, defineCommand, EXIT } from '../command.js';
import { nameOf, readText } from '../files/index.js';
import { JOB_FLAGS, readAtMost, readJobs } from '../inputs/jobs.js';
import { readReduction, REDUCTION_FLAGS } from '../inputs/reductions.js';
import { SEARCH_FLAGS, Searches } from '../search.js';
import { colour, note, print, printJson, safe, showAnswer } from '../terminal.js';
import { listed } from '../views/listed.js';
import { reportProblem } from '../views/problem.js';

export const checkCommand = defineCommand({
  usage: 'check <jobfile> <certificate>',
  summary: "Check a certificate, a schedule or a solver's answer against the jobs",
  flags: {
    ...JOB_FLAGS,
    certificate: {
      type: 'string',
      demandOption: true,
      describe: "A certificate, a list of job ids in order, or a solver's answer to an export",
    },
    objective: { choices: OBJECTIVES, describe: 'The objective that the evidence must be about' },
    'at-most': { type: 'string', describe: 'The limit that the evidence must be about' },
    ...REDUCTION_FLAGS,
    reduction: {
      ...REDUCTION_FLAGS.reduction,
      describe: "Read a schedule back through this (default: the job file's)",
    },
    ...SEARCH_FLAGS,
  },
  examples: [
    ['check jobs.json proof.json', 'replay a certificate'],
    ['check jobs.json order.txt --at-most 0', "time another solver's schedule"],
    ['check jobs.json z3-model.txt', "read a solver's answer back to the sizes"],
  ],
  whenHalted: { valid: false },
  run(args) {
    const { objective, 'at-most': limit } = args;
    const atMost = readAtMost(limit);
    const searches = new Searches(args);
    const { jobSet: jobs, settings, reading } = readJobs(args, searches);
    const reduction = reductionFor(args, settings);
    const text = readText(args.certificate);
    const read = searches.prepare('reading the evidence', () =>
      parseEvidence(text, nameOf(args.certificate), jobs, { objective, atMost }),
    );
    const result: CheckResult =
      'fault' in read
        ? { valid: false, reason: read.fault }
        : searches.run('checking', (limits) =>
            checkCertificate(jobs, read.evidence, { ...limits, objective, atMost }),
          );
    const problem = reportProblem(jobs, result.valid ? result.objective : objective);
    const back =
      result.valid && result.answer === 'yes' && 'evidence' in read
        ? readBackWithin(searches, () => readBackThrough(settings, scheduleIn(read.evidence), reduction))
        : undefined;
    const witness = back && 'witness' in back ? back : undefined;

    if (args.json)
      printJson({ answer: null, ...result, ...problem, reading, readBack: witness && readBackJson(witness) });
    else
      print(
        verdictLine(jobs, result),
        `Problem: ${problem.notation}`,
        ...(result.valid && result.rule ? [`Rule: ${result.rule}`] : []),
        ...(witness ? readBackLines(witness) : []),
      );
    if ('note' in read && read.note) note(`Note: ${read.note}`);
    if (back && 'obstacle' in back)
      note(`Note: the schedule is not read back to the sizes: ${safe(back.obstacle)}.`);
    if (
      result.valid &&
      jobs.threshold &&
      (result.objective !== jobs.objective || !result.atMost.equals(jobs.threshold))
    ) {
      note(`Note: the job file's own question is another: ${objectiveName(jobs)} ≤ ${jobs.threshold}.`);
    }
    return result.valid ? EXIT.ok : 'answer' in result ? EXIT.undecided : EXIT.refuted;
  },
});

/** The reduction that the flags name. --set alone changes the job file's own. */
function reductionFor({ reduction, set }: Args<typeof REDUCTION_FLAGS>, keys: Fields): Reduction | undefined {
  if (reduction) return readReduction({ reduction, set: set ?? settingsIn(keys) });
  if (!set) return undefined;
  if (typeof keys.reduction === 'string') return builtInReduction(keys.reduction, { set });
  throw new InputError('--set needs --reduction, since the job file names none');
}

/** Reading back builds the gadget again. The verdict stands if that is stopped. */
function readBackWithin<T>(searches: Searches, readBack: () => T): T | { obstacle: string } {
  const result = searches.finish('reading back', readBack);
  return 'value' in result ? result.value : { obstacle: STOP_REASONS[result.reason] };
}

function verdictLine(jobs: JobSet, result: CheckResult): string {
  if (result.valid)
    return `${colour.green('VALID')}: ${objectiveName(jobs, result.objective)} ≤ ${result.atMost}: ${showAnswer(result.answer)}`;
  return 'answer' in result
    ? `${showAnswer('undecided')}: ${STOP_REASONS[result.reason]}`
    : `${colour.red('NOT VALID')}: ${safe(result.reason)}`;
}

const readBackJson = ({ reduction, instance, witness, fault, guessed }: ReadBack): object => ({
  reduction,
  source: sourceOf(instance).name,
  indices: witness,
  witness: sizesIn(instance, witness),
  solves: fault === undefined,
  fault,
  guessed,
});

function readBackLines({ reduction, instance, witness, fault, guessed }: ReadBack): string[] {
  const source = sourceOf(instance);
  const groups = listed(source.showWitness(instance, witness), 12, ', ');
  const verdict = fault
    ? `${colour.red('does not solve')} ${source.title}: ${fault}`
    : `solves ${source.title}`;
  return [
    `Read back through ${safe(reduction)}: ${groups}. This ${verdict}.`,
    ...(fault && guessed
      ? ['The reading is a guess, since the file does not say how a schedule reads back.']
      : []),
  ];
}
