import { at, InputError, quote } from '../../core/errors.js';
import { buildGadget, type Gadget, hasItems } from '../../model/gadget/build.js';
import { BUILT_IN } from '../../model/gadget/built-in.js';
import { builtInReduction } from '../../model/gadget/load.js';
import { readBack, statedReading } from '../../model/gadget/read-back.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import type { Run } from '../../model/scheduling/jobs.js';
import { scheduleValue } from '../../model/scheduling/schedule.js';
import { meets } from '../../model/scheduling/value.js';
import { createInstance, type Instance, sourceOf, type Witness } from '../../model/sources/index.js';
import { copyIn, jointFor } from '../export/copy-ids.js';
import { exactOf, type Fields, isGiven, isObject, listOf, textOf } from '../read/fields.js';

/** A schedule as the groups of sizes that it stands for. */
export interface ReadBack {
  readonly reduction: string;
  readonly instance: Instance;
  readonly witness: Witness;
  /** Why the groups are no solution of the source problem, if they are none. */
  readonly fault?: string;
  /** The reduction's file does not say how a schedule reads back. */
  readonly guessed: boolean;
}

/**
 * Reads a schedule back through the gadget that a job file names, or through `given` on the file's instance. The file's
 * word is not trusted: the gadget is built afresh, and the schedule must meet the threshold on those jobs. Undefined
 * where no gadget is named.
 */
export function readBackThrough(
  keys: Fields,
  schedule: readonly Run[],
  given?: Reduction,
): ReadBack | { readonly obstacle: string } | undefined {
  if (!given && !isGiven(keys.reduction)) return undefined;
  try {
    const reduction = given ?? namedIn(keys);
    const gadget = buildGadget(reduction, instanceIn(keys, reduction));
    if (!hasItems(gadget)) return { obstacle: `no job of ${reduction.name} stands for a size` };
    const runs = underGadgetIds(gadget, schedule);
    checkMeets(gadget, runs);
    const { instance } = gadget;
    const witness = readBack(gadget, runs);
    const fault = sourceOf(instance).witnessFault(instance, witness);
    return { reduction: reduction.name, instance, witness, fault, guessed: !statedReading(reduction) };
  } catch (error) {
    if (error instanceof InputError) return { obstacle: error.message };
    throw error;
  }
}

/** The replaced definitions that the job file records. */
export const settingsIn = ({ set }: Fields): string[] | undefined =>
  isGiven(set) ? listOf(set, '"set"').map((line) => textOf(line, 'an entry of "set"')) : undefined;

function namedIn(keys: Fields): Reduction {
  const name = textOf(keys.reduction, '"reduction"');
  if (BUILT_IN.has(name)) return builtInReduction(name, { set: settingsIn(keys) });
  throw new InputError(`${quote(name)} is no built-in reduction; give its file with --reduction`);
}

function instanceIn({ instance }: Fields, { from }: Reduction): Instance {
  if (!isObject(instance)) throw new InputError('the job file names no "instance"; reduce --json writes one');
  const bound = isGiven(instance.bound) ? exactOf(instance.bound) : undefined;
  return createInstance(listOf(instance.sizes, '"sizes"').map(exactOf), { source: from, bound });
}

/** Undoes --expand, under which the second job of E1 is E1_2. */
function underGadgetIds({ jobs: { jobs } }: Gadget, schedule: readonly Run[]): Run[] {
  const joint = jointFor(jobs);
  const expanded = new Set(jobs.filter(({ count }) => count > 1).map(({ id }) => id));
  return schedule.map((run) => {
    const origin = copyIn(run.id, joint);
    return origin && expanded.has(origin.kind) ? { ...run, id: origin.kind, copy: origin.copy } : run;
  });
}

function checkMeets({ reduction, jobs }: Gadget, runs: readonly Run[]): void {
  const value = at(`on the jobs that ${reduction.name} builds`, () =>
    scheduleValue(jobs, runs, jobs.objective),
  );
  if (meets(value, jobs.threshold) !== 'yes')
    throw new InputError(
      `the schedule is not known to meet the threshold on the jobs that ${reduction.name} builds`,
    );
}
