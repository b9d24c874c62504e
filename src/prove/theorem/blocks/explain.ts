import type { ProofStep } from '../argument.js';
import type { Candidate } from './recognise.js';
import { FITS, PINS, SUMS } from './requirements.js';

/** The proof of Blocks.v for people. The conditions of a report give the room in each inequality. */
export function explainBlocks({ enforcers, items }: Candidate): ProofStep[] {
  const opening =
    `Block l is group l of the jobs ${enforcers.id}, and then three of the jobs ${items.id}, in the positions lL - 2, ` +
    'lL - 1 and lL. In any order, the job in position P ends at e(1) + ... + e(P), plus (K + u*size)*v for each item so ' +
    'far. Below, k triples should run before a date, and "cut" is its cutE or cutX.';
  const forward =
    'Put one triple in each block. Its first two items run before the last position, and sizes exceed B/4, so it saves ' +
    'more than 3uB/4. That makes up for the cut of each date:';
  const pinned =
    'An item that runs before its block, or after it, costs some later date more than K. That is more than all the ' +
    'sizes can save, so in a schedule that keeps the dates each item is in its position:';
  const sums =
    'Let triple l sum to B + d(l), and put S(k) = 1*d(1) + ... + k*d(k). The date after k triples then bears u*L*S(k), ' +
    'and saves less than 3uBk/2, since sizes are below B/2. As S(k) is whole, it is at most 0:';
  const closing =
    'The sizes total mB, so 0 = d(1) + ... + d(m), which is a sum of the S(k) with positive weights. So every S(k) is 0, ' +
    'and with them every d(l): the triples are a partition.';
  return [
    { text: opening },
    { text: 'A partition gives a schedule.', parts: [{ text: forward, by: [FITS('cut', 'k')] }] },
    {
      text: 'A schedule gives a partition.',
      parts: [
        { text: pinned, by: [PINS('cut', 'k')] },
        { text: sums, by: [SUMS('cut', 'k')] },
        { text: closing },
      ],
    },
  ];
}
