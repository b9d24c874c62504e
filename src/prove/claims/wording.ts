import { counted } from '../../core/exact/display.js';
import type { Claim, Origin } from './claim.js';

/** How every view says whose a formula is, and what counts against the paper. */

/** `ours` says what a formula of ours stands for. */
export const ORIGINS: Readonly<Record<Origin, { readonly label: string; readonly ours?: string }>> = {
  printed: { label: 'As printed' },
  encoded: {
    label: 'Our encoding',
    ours: 'our formula for what the paper says in words, or for what a definition is for',
  },
  copied: {
    label: 'Our copy',
    ours: 'a step that the paper prints for one theorem, and only refers to for the next',
  },
  added: { label: 'Our addition', ours: 'not in the paper; it checks a repair' },
};

/** The heading for a claim's formula, such as `As printed`. */
export const formulaLabel = ({ origin }: Claim): string => (origin ? ORIGINS[origin].label : 'Claim');

/** What to append to a formula that is ours, such as ` [our encoding]`. It is empty for any other. */
export const ourMark = ({ origin, link }: Claim): string =>
  link && origin && ORIGINS[origin].ours ? ` [${ORIGINS[origin].label.toLowerCase()}]` : '';

/** A copy repeats the fault of a printed step, so it is not counted against the paper again. */
export type ErratumKind = 'slip' | 'gap' | 'copy';

export function erratumKind({ origin, gap }: Claim): ErratumKind {
  if (origin === 'copied') return 'copy';
  return gap ? 'gap' : 'slip';
}

const COUNTED_AS: Readonly<Record<ErratumKind, readonly [one: string, many: string]>> = {
  slip: ['slip', 'slips'],
  gap: ['step at a gap', 'steps at gaps'],
  copy: ['copy of ours', 'copies of ours'],
};

/** Counts claims that have an erratum by kind, as in `3 slips, 1 copy of ours`. */
export function errataIn(claims: readonly Claim[]): string {
  return Object.entries(COUNTED_AS)
    .flatMap(([kind, words]) => {
      const count = claims.filter((claim) => erratumKind(claim) === kind).length;
      return count > 0 ? [counted(count, ...words)] : [];
    })
    .join(', ');
}

/** The fault of a claim that has an erratum, with what must be said in fairness. */
export function faultOf({ origin, erratum }: Claim): string {
  const { fault, transcription } = erratum!;
  if (origin === 'copied')
    return `${fault} The paper does not print this step; it is our copy of one that it does.`;
  return transcription ? `${fault} The slip may be in the transcription, not in the journal.` : fault;
}
