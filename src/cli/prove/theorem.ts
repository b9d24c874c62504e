import { InputError } from '../../core/errors.js';
import { toTheoremJson } from '../../prove/theorem/report.js';
import { proveTheorem } from '../../prove/theorem/theorem.js';
import { type Args, exitCode } from '../command.js';
import { readReductions } from '../inputs/reductions.js';
import { Searches } from '../search.js';
import { replayCommand } from '../sweep/replay.js';
import { note, print, printJson, safe } from '../terminal.js';
import type { CLAIM_FLAGS } from './claims.js';
import { howToCheck, writeCoqFolder } from './theorem-folder.js';
import { theoremText } from './theorem-view.js';

export const THEOREM_FLAGS = {
  theorem: { type: 'boolean', describe: 'Prove that the whole reduction is right for every instance' },
  coq: { type: 'string', describe: 'With --theorem: write a proof for Coq to check into this folder' },
} as const;

const FOR_CLAIMS = ['claim', 'for', 'when', 'only', 'strict'] as const;

export function runTheorem(args: Args<typeof THEOREM_FLAGS & typeof CLAIM_FLAGS>): number {
  const { coq } = args;
  const stray = FOR_CLAIMS.find((flag) => args[flag]);
  if (stray) throw new InputError(`--${stray} is about single claims; give it or --theorem, not both`);
  if (coq === '' || coq === '-') throw new InputError('name a folder', '--coq');
  const reductions = readReductions(args);
  if (coq !== undefined && reductions.length > 1)
    throw new InputError('a folder holds one proof, so name one --reduction', '--coq');

  const searches = new Searches(args);
  let written: string[] = [];
  const reports = reductions.map((reduction, k) => {
    const result = searches.run(safe(reduction.name), (limits) => proveTheorem(reduction, limits));
    const json = searches.run(safe(reduction.name), (limits) => toTheoremJson(result, limits));
    if (coq !== undefined && result.status === 'proved') written = writeCoqFolder(coq, result.coq);
    else if (coq !== undefined)
      note(`Nothing was written to ${safe(coq)}, since the theorem was not proved.`);
    const argument = args.reduction?.[k] ?? reduction.name;
    const replay =
      result.status === 'refuted'
        ? replayCommand({ argument, set: args.set ?? [] }, result.counterexample.instance)
        : undefined;
    return { ...json, replay, coq: result.status === 'proved' ? coq : undefined };
  });
  if (args.json) printJson({ theorems: reports });
  else {
    print(reports.map((report) => theoremText(report, report.replay, args.verbose ?? false)).join('\n\n'));
    if (written.length > 0) print('', ...howToCheck(coq!, written));
  }
  const some = (wanted: string): boolean => reports.some(({ status }) => status === wanted);
  return exitCode({ refuted: some('refuted'), undecided: some('open') });
}
