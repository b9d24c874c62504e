import { type Gadget, warningsOn } from '../../model/gadget/build.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { hasZeroOperation } from '../../model/scheduling/zero-operations.js';
import type { Mismatch } from './mismatch.js';

/**
 * Adds to a mismatch what suggests that the file does not say what its author meant. `agrees` verifies another
 * reduction on the same instance.
 */
export function withLikelyCauses(
  mismatch: Mismatch,
  gadget: Gadget,
  agrees: (reduction: Reduction) => boolean,
): Mismatch {
  if (mismatch.kind === 'expected-answer') return mismatch;
  const written = gadget.asWritten ?? gadget.jobs;
  const sentences = [mismatch.message, ...warningsOn(gadget).map((warning) => `Note that ${warning}`)];
  if (hasZeroOperation(written) && agrees(underOtherConvention(gadget.reduction)))
    sentences.push(GOES_AWAY[gadget.reduction.zeroOperations ?? 'wait']);
  return { ...mismatch, message: sentences.join('. ') };
}

const GOES_AWAY = {
  wait: 'Here an operation of length 0 waits for its machine. If the job is meant to skip that machine, write "zero-operations: skip": the mismatch on this instance then goes away',
  skip: 'Here a job skips a machine where it takes 0. If it is meant to wait for that machine, write "zero-operations: wait": the mismatch on this instance then goes away',
};

/** One object for each reduction, since what is derived from a reduction is cached by it. */
const others = new WeakMap<Reduction, Reduction>();

function underOtherConvention(reduction: Reduction): Reduction {
  if (!others.has(reduction))
    others.set(reduction, { ...reduction, zeroOperations: reduction.zeroOperations ? undefined : 'skip' });
  return others.get(reduction)!;
}
