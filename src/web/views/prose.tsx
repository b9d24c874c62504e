import type { VNode } from 'preact';

/** Plain text, set with care: `V_i` gets its subscript, and `B = 13` stays on one line. It is never read as markup. */
export function Prose({ text = '' }: { text?: string }): VNode {
  const pieces = text
    .replace(/ ([=≤]) /g, '\u00a0$1\u00a0')
    .replaceAll('3-PARTITION', '3\u2011PARTITION')
    .split(/(?<=\b[A-Za-z])_([A-Za-z])\b/);
  return <>{pieces.map((piece, k) => (k % 2 === 0 ? piece : <sub>{piece}</sub>))}</>;
}
