import { STOP_REASONS } from '../../core/budget.js';
import { InputError, quote } from '../../core/errors.js';
import { counted } from '../../core/exact/display.js';
import { warningsOn } from '../../model/gadget/build.js';
import { METHODS } from '../../decide/solvers/solve.js';
import { type Verification, verify } from '../../decide/verify/verify.js';
import { defineCommand, EXIT, exitCode } from '../command.js';
import { checkOutputs, writeText } from '../files/index.js';
import { INSTANCE_FLAGS, readInstanceEntries } from '../inputs/instances.js';
import { readReductions, REDUCTION_FLAGS } from '../inputs/reductions.js';
import { SEARCH_FLAGS, Searches } from '../search.js';
import { note, print, printJson, safe } from '../terminal.js';
import { verificationJson, verificationText } from '../verify/view.js';
import { type Counterexample, COUNTEREXAMPLE_FLAGS, writeCounterexample } from '../views/chart-file.js';

/** An instance that could not be read, or that one reduction could not take. */
interface Refusal {
  /** From 1. */
  readonly instance: number;
  readonly name?: string;
  readonly reduction?: string;
  readonly message: string;
}

export const verifyCommand = defineCommand({
  usage: 'verify [instance]',
  summary: 'Decide both sides of a reduction and compare them',
  flags: {
    ...INSTANCE_FLAGS,
    ...REDUCTION_FLAGS,
    method: { choices: METHODS, describe: 'The scheduling decider (default auto)' },
    certificate: {
      type: 'string',
      describe: 'Write the evidence here; with several results, to NAME.1.dael.json and so on',
    },
    ...COUNTEREXAMPLE_FLAGS,
    ...SEARCH_FLAGS,
  },
  examples: [
    ['verify --sizes 4,4,4,4,5,5', 'both gadgets on a YES instance'],
    ['verify --sizes 4,4,4,4,4,6 --set N=1', 'too few enforcers: a mismatch'],
    ['verify --reduction two-machines --sizes 1,2,3,4', 'a reduction from PARTITION'],
    ['verify triplets.txt --shift --json', 'every instance in a file'],
  ],
  run(args) {
    const reductions = readReductions(args);
    const { instances, reading } = readInstanceEntries(args, reductions);
    const searches = new Searches(args);
    const pathFor = (index: number, reduction: string): string | undefined =>
      args.certificate === undefined || args.certificate === '-' || instances.length * reductions.length === 1
        ? args.certificate
        : args.certificate.replace(
            /(\.json)?$/,
            () => `.${index + 1}.${reduction.replace(/[^\w-]/g, '_')}.json`,
          );
    const paths = instances.flatMap((_, index) =>
      reductions.flatMap(({ name }) => pathFor(index, name) ?? []),
    );
    for (const path of [undefined, ...paths]) checkOutputs({ '--certificate': path, '--svg': args.svg });
    if (new Set(paths).size < paths.length)
      throw new InputError('two reductions have one name, so their certificates would too');

    const warned = new Set<string>();
    /** The file's own warnings were given when it was read. Those on its jobs are given for the first instance. */
    const warnOnce = ({ reduction, gadget }: Verification): void => {
      for (const warning of gadget && !warned.has(reduction) ? warningsOn(gadget) : []) {
        note(`Warning: ${safe(`${reduction}: ${warning}`)}.`);
        warned.add(reduction);
      }
    };
    const errors: Refusal[] = [];
    let first: Counterexample | undefined;
    const results = instances.flatMap((instance, index) => {
      if (instance instanceof InputError) {
        errors.push({ instance: index + 1, message: instance.message });
        return [];
      }
      const group = reductions.flatMap((reduction) => {
        const label = `${safe(reduction.name)}, instance ${index + 1} of ${instances.length}`;
        let result: Verification;
        try {
          result = searches.run(label, (limits) =>
            verify(reduction, instance, { ...limits, method: args.method, certificate: true }),
          );
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          const { name } = instance;
          const place =
            instances.length === 1
              ? ''
              : `instance ${index + 1}${name === undefined ? '' : ` (${quote(name)})`}: `;
          errors.push({
            instance: index + 1,
            name,
            reduction: reduction.name,
            message: place + error.message,
          });
          return [];
        }
        warnOnce(result);
        if (result.mismatch) first ??= { reduction, instance, mismatch: result.mismatch };
        const path = pathFor(index, reduction.name);
        if (path && result.certificate) writeText(path, `${JSON.stringify(result.certificate)}\n`);
        else if (path) note(`No certificate was written to ${safe(path)}: there is no checked answer.`);
        return { result, certificate: result.certificate && path };
      });
      if (!args.json && group.length > 0)
        print(
          textWithin(
            searches,
            group.map(({ result }) => result),
          ),
          '',
        );
      return group.map(({ result, certificate }) => ({ ...verificationJson(result), certificate }));
    });
    for (const message of new Set(errors.map((error) => error.message))) note(`tripart: ${safe(message)}`);
    if (results.length === 0) return EXIT.badInput;

    const count = (verdict: Verification['verdict']): number =>
      results.filter((result) => result.verdict === verdict).length;
    const refused = errors.length > 0 ? `, ${errors.length} refused` : '';
    if (args.json) printJson({ results, errors: errors.length > 0 ? errors : undefined, reading });
    else
      print(
        `${count('agree')} agree, ${counted(count('mismatch'), 'mismatch', 'mismatches')}, ${count('undecided')} undecided${refused}.`,
      );
    if (args.svg !== undefined) writeCounterexample(args.svg, first, searches);
    if (errors.length > 0) return EXIT.badInput;
    const unwritten = paths.length > 0 && results.some(({ certificate }) => !certificate);
    return exitCode({ refuted: count('mismatch') > 0, undecided: count('undecided') > 0 || unwritten });
  },
});

/** Showing a mismatch's schedule means timing it again, so it is left out where that is stopped. */
function textWithin(searches: Searches, results: readonly Verification[]): string {
  if (!results.some(({ mismatch }) => mismatch?.schedule)) return verificationText(results);
  const text = searches.finish('timing the schedule', () => verificationText(results));
  if ('value' in text) return text.value;
  note(`The schedule is not shown: ${STOP_REASONS[text.reason]}.`);
  return verificationText(
    results.map((result) => ({
      ...result,
      mismatch: result.mismatch && { ...result.mismatch, schedule: undefined },
    })),
  );
}
