import { Polynomial } from '../../exact/polynomial.js';
import type { Work } from '../../exact/work.js';
import type { FoldName } from '../ast.js';
import type { Ends } from './atoms.js';
import type { Scope } from './scope.js';

/** A variable that runs from `from` to `to`. These ends are known not to cross. */
export interface IndexRange {
  readonly variable: string;
  readonly from: Polynomial;
  readonly to: Polynomial;
}

/** A sum, product, largest or least term that has no closed form. The term is whole, so the result is. */
export interface Unknown {
  readonly kind: FoldName | 'sum';
  readonly term: Polynomial;
  readonly span: IndexRange;
  /** The formula that its atom is named by, and the variables outside the span that it depends on. */
  readonly name: string;
  readonly uses: readonly string[];
}

export const lengthOf = ({ from, to }: IndexRange): Polynomial => to.sub(from).plus(1n);

export const movesWith = ({ variable }: IndexRange, name: string, scope: Scope): boolean =>
  scope.atoms.closure([name]).includes(variable);

/** The span's variable is renamed to the first letter free, so that sums over j and over k share an atom. */
export function unknownOf(kind: Unknown['kind'], term: Polynomial, span: IndexRange, scope: Scope): Unknown {
  const { variable, from, to } = span;
  // The theorems put primes on a file's names.
  const words = /[\p{L}_][\p{L}\d_']*(?![\p{L}\d_'(])/gu;
  const taken = `${term}`.match(words)?.filter((word) => word !== variable) ?? [];
  let l = 'l';
  while (taken.includes(l)) l += '_';
  const renamed = `${term}`.replace(words, (word) => (word === variable ? l : word));
  const uses = scope.atoms
    .closure([term, from, to].flatMap((p) => p.variables()))
    .filter((name) => !movesWith(span, name, scope));
  return { kind, term, span, name: `${kind}(${l}, ${from}, ${to}, ${renamed})`, uses };
}

/** An atom of which only this is known: what follows from bounds on its term, shown in the scope `inner`. */
export function boundedAtom(unknown: Unknown, scope: Scope, inner: Scope, work: Work): Polynomial {
  const { kind, term, span, name, uses } = unknown;
  const shown = (side: keyof Ends): Polynomial | undefined =>
    [guess(term, side, span, scope, work), ...(side === 'low' ? [Polynomial.ZERO] : [])].find(
      (end) =>
        end && inner.shows(side === 'low' ? term.sub(end) : end.sub(term), false, 'a term is bounded', false),
    );
  const [low, high, length] = [shown('low'), shown('high'), lengthOf(span)];
  let ends: Ends = { low, high };
  if (kind === 'sum') ends = { low: low?.mul(length, work), high: high?.mul(length, work) };
  if (kind === 'prod') ends = { low: low && leastProduct(low, length, scope, work) };
  const atom = scope.atoms.define(name, { uses, ends });
  if (ends.low) scope.learn(atom, atom.sub(ends.low));
  if (ends.high) scope.learn(atom, ends.high.sub(atom));
  return atom;
}

/** A lower bound on a product of `count` factors, none of which is below `least`. */
function leastProduct(
  least: Polynomial,
  count: Polynomial,
  scope: Scope,
  work: Work,
): Polynomial | undefined {
  const isAtLeast = (k: bigint): boolean => scope.shows(least.plus(-k), false, 'a factor is large', false);
  // Bernoulli's inequality: a^k ≥ 1 + k(a - 1) for a ≥ 1.
  if (isAtLeast(1n)) return count.mul(least.plus(-1n), work).plus(1n);
  return isAtLeast(0n) ? Polynomial.ZERO : undefined;
}

/** p with all that moves put at one of its ends, as if no variable were negative. */
function guess(
  p: Polynomial,
  side: keyof Ends,
  span: IndexRange,
  scope: Scope,
  work: Work,
): Polynomial | undefined {
  const parts: Polynomial[] = [];
  for (const { monomial, coefficient } of p.terms) {
    const wanted = coefficient.sign() > 0 === (side === 'low') ? 'low' : 'high';
    let part = Polynomial.constant(coefficient);
    for (const [name, k] of monomial) {
      const ends = name === span.variable ? { low: span.from, high: span.to } : scope.atoms.ends.get(name);
      const end = ends?.[wanted];
      const factor = !movesWith(span, name, scope)
        ? Polynomial.variable(name)
        : end && guess(end, wanted, span, scope, work);
      if (!factor) return undefined;
      part = part.mul(factor.pow(k, work), work);
    }
    parts.push(part);
  }
  return Polynomial.sum(parts);
}
