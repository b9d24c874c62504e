import { existsSync, statSync } from 'node:fs';
import { InputError } from '../../core/errors.js';
import { BUILT_IN, DEFAULT_REDUCTIONS } from '../../model/gadget/built-in.js';
import { builtInReduction, parseReduction } from '../../model/gadget/load.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import type { Args } from '../command.js';
import { nameOf, namesFile, readText } from '../files/index.js';
import { note, safe } from '../terminal.js';

export const REDUCTION_FLAGS = {
  reduction: { type: 'string', array: true, describe: 'A built-in name or a YAML file' },
  set: { type: 'string', array: true, describe: "Replace a definition, as in 'N=B' (repeatable)" },
} as const;

/** The named reductions, or those of dael and dlel that every `--set` fits: only dael has aE. */
export function readReductions({ reduction, set }: Args<typeof REDUCTION_FLAGS>): Reduction[] {
  if (reduction) return reduction.map((name) => load(name, set));
  const tried = DEFAULT_REDUCTIONS.map((name) => {
    try {
      return load(name, set);
    } catch (error) {
      if (error instanceof InputError) return { name, error };
      throw error;
    }
  });
  const unfit = tried.filter((entry) => 'error' in entry);
  if (unfit.length === tried.length) throw unfit[0].error;
  for (const { name } of unfit)
    note(`${name} is left out, since --set does not fit it; --reduction ${name} shows why.`);
  return tried.filter((entry): entry is Reduction => !('error' in entry));
}

/** For commands that take exactly one reduction; dael by default. */
export function readReduction({
  reduction = DEFAULT_REDUCTIONS.slice(0, 1),
  set,
}: Args<typeof REDUCTION_FLAGS>): Reduction {
  if (reduction.length > 1) throw new InputError('this command takes one --reduction');
  return load(reduction[0], set);
}

/** These have always meant the built-in. Any other name may have been a user's file before the catalogue took it. */
const RESERVED = /^(d[al]el(-cmax|-late)?|garey-johnson)$/;

/** Whether a reduction file here has a built-in's name. An instance or an output of that name is none. */
function hidesBuiltIn(name: string): boolean {
  if (RESERVED.test(name) || !existsSync(name) || !statSync(name).isFile()) return false;
  try {
    parseReduction(readText(name));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    note(
      `${name} means the built-in, since the file ${name} is no reduction; --reduction ./${name} shows why.`,
    );
    return false;
  }
  note(`${name} means the file ./${name}, not the built-in.`);
  return true;
}

function load(name: string, set?: readonly string[]): Reduction {
  const isFile = BUILT_IN.has(name) ? hidesBuiltIn(name) : namesFile(name);
  const reduction = isFile
    ? parseReduction(readText(name), { file: nameOf(name), set })
    : builtInReduction(name, { set });
  for (const warning of reduction.warnings) note(`Warning: ${safe(warning)}.`);
  return reduction;
}
