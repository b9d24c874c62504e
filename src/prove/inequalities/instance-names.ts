import { closedSum, isWholeValued } from '../../core/exact/discrete.js';
import { Polynomial } from '../../core/exact/polynomial.js';
import { RationalFunction } from '../../core/exact/rational-function.js';
import type { Work } from '../../core/exact/work.js';
import { Atoms } from '../../core/formula/symbolic/atoms.js';
import {
  atLeastZero,
  type Fact,
  isAtom,
  type Oracle,
  Unreadable,
} from '../../core/formula/symbolic/facts.js';
import { Scope } from '../../core/formula/symbolic/scope.js';
import { lengthOf, type IndexRange, type Unknown } from '../../core/formula/symbolic/unknown.js';
import type { Surroundings } from '../../core/formula/symbolic/surroundings.js';
import type { Domain } from './domains.js';
import { factsBetween, type Role, type SizeAssumption } from './size-facts.js';

/** In the bound of an atom, this stands for the largest number of the instance, up to a constant factor. */
const LARGEST = Polynomial.variable('B');

/** A sum to i + 1 sheds this many last terms at most, to share the atom of a sum to i - 1. */
const MOST_SHED = 3n;

/** m, n, B, the sizes and their sums. Two sizes are different variables unless their indices are one polynomial. */
export class InstanceNames implements Surroundings {
  private readonly roles = new Map<string, Role>();
  private assumptions: SizeAssumption[] = [];
  readonly atoms: Atoms = new Atoms((variables) => {
    const present = variables.flatMap((name) => {
      const role = this.roles.get(name);
      return role ? [{ ...role, atom: Polynomial.variable(name) }] : [];
    });
    return factsBetween(present, this.assumptions, this.domain, this.work);
  });

  constructor(
    readonly domain: Domain,
    private readonly work: Work,
  ) {}

  /** The scope of all instances, from which a reading starts. What an earlier one assumed is forgotten. */
  start(oracle: Oracle): Scope {
    this.assumptions = [];
    const { variables } = this.domain;
    return new Scope(oracle, this.atoms, Object.keys(variables), Object.values(variables));
  }

  /** Takes a fact that holds for each `index` from 1 to n to every size, if only that index and its size move in it. */
  assumeOfEach(fact: Fact, index: string): void {
    const size = `x(${index})`;
    const moves = (name: string): boolean => this.atoms.closure([name]).includes(index);
    if (fact.variables().every((name) => name === index || name === size || !moves(name)))
      this.assumptions.push({ fact, index, size });
  }

  supplied(name: string, [arg]: readonly RationalFunction[], scope: Scope, place: string): RationalFunction {
    const { names } = this.domain;
    if (Object.hasOwn(names, name)) return new RationalFunction(names[name]);
    if (name !== 'x') throw new Unreadable(`${name} is no number of the instance`, place);
    const j = arg.asPolynomial();
    const exists =
      j &&
      isWholeValued(j, this.work) &&
      [j.plus(-1n), names.n.sub(j)].every((room) => scope.shows(room, false, 'a size exists'));
    if (!exists)
      throw new Unreadable(`the index of x(${arg}) was not shown to be one of 1 to ${names.n}`, place);
    return new RationalFunction(this.size(j));
  }

  /** The sum of weight × atom over a range, where the atom is a size. */
  sumOf(atom: string, weight: Polynomial, span: IndexRange, scope: Scope): Polynomial | undefined {
    const { variable, from, to } = span;
    const role = this.roles.get(atom);
    const j = role?.kind === 'size' ? role.index : undefined;
    if (!j || j.variables().some(isAtom)) return undefined;
    if (lengthOf(span).isZero()) return Polynomial.ZERO;

    // A run of sizes with one weight is the total, less the sizes outside it.
    const isRun = atom === `x(${variable})` && weight.degreeIn(variable) === 0;
    if (isRun && this.coversAll(span)) return weight.mul(this.domain.total, this.work);
    // An atom's facts travel with it, and inside a sum they would hold only where that sum has a term.
    if (scope.inSum) return undefined;
    // The bounds on a moment multiply those on a size by l^k, which needs l ≥ 0.
    if (!scope.shows(from, false, 'a weight is not negative')) return undefined;
    const others = isRun ? this.others(atom, span, scope) : undefined;
    if (others) return weight.mul(this.domain.total.sub(others), this.work);

    const offset = to.constantTerm().floor();
    const shedsLast =
      offset >= 0n && offset < MOST_SHED && scope.shows(to.sub(from), false, 'a sum has a last term', false);
    if (shedsLast) {
      const atEnd = new Map([[variable, to]]);
      const lastWeight = weight.substitute(atEnd, this.work);
      const lastTerm = lastWeight.mul(this.size(j.substitute(atEnd, this.work)), this.work);
      return this.sumOf(atom, weight, { ...span, to: to.plus(-1n) }, scope)?.add(lastTerm);
    }
    return Polynomial.sum(
      weight.coefficientsIn(variable).map((factor, k) => factor.mul(this.moment(j, k, span), this.work)),
    );
  }

  /** An atom for a sum of one power of all the sizes, for their product, or for the largest or least of some. */
  atomFor({ kind, term, span, name, uses }: Unknown): Polynomial | undefined {
    const size = `x(${span.variable})`;
    const power = term.degreeIn(size);
    if (power === 0 || !term.equals(Polynomial.variable(size, power))) return undefined;
    const overAll = this.coversAll(span);
    const { total, least, most, names } = this.domain;
    if (kind === 'sum') {
      if (!overAll) return undefined;
      if (power === 1) return total;
      this.roles.set(name, { kind, power });
      const ifAllWere = (p: Polynomial): Polynomial => p.pow(power, this.work).mul(names.n, this.work);
      return this.between(name, uses, ifAllWere(least), ifAllWere(most), ifAllWere(LARGEST));
    }
    if (power > 1) return undefined;
    if (kind === 'prod') {
      if (!overAll) return undefined;
      this.roles.set(name, { kind });
      // The product of the 1 + (x - 1) is at least 1 plus the sum of the x - 1.
      return this.atoms.define(name, { uses, ends: { low: total.sub(names.n).plus(1n) } });
    }
    // The largest or least of only some sizes is known to be a size, and no more.
    this.roles.set(name, { kind: overAll ? kind : 'size' });
    return this.between(name, uses, least, most, LARGEST);
  }

  coversAll({ from, to }: Pick<IndexRange, 'from' | 'to'>): boolean {
    return from.equals(Polynomial.ONE) && to.equals(this.domain.names.n);
  }

  /** The sum of the sizes outside a span that reaches to n, or from 1 to just short of n. */
  private others(atom: string, span: IndexRange, scope: Scope): Polynomial | undefined {
    const { n } = this.domain.names;
    const missing = n.sub(span.to).asConstant()?.numerator;
    const before = span.from.plus(-1n);
    if (missing === 0n && scope.shows(before, false, 'a size exists', false))
      return this.sumOf(atom, Polynomial.ONE, { ...span, from: Polynomial.ONE, to: before }, scope);
    if (missing === undefined || missing < 1n || missing > MOST_SHED || !span.from.equals(Polynomial.ONE))
      return undefined;
    return Polynomial.sum(Array.from({ length: Number(missing) }, (_, k) => this.size(n.plus(BigInt(-k)))));
  }

  private size(j: Polynomial): Polynomial {
    this.roles.set(`x(${j})`, { kind: 'size', index: j });
    return this.between(`x(${j})`, j.variables(), this.domain.least, this.domain.most, LARGEST);
  }

  /** The sum of l^k × x(j), named by that formula. No weight is negative. */
  private moment(j: Polynomial, k: number, { variable, from, to }: IndexRange): Polynomial {
    const uses = [j, from, to].flatMap((p) => p.variables()).filter((name) => name !== variable);
    let l = 'l';
    while (this.atoms.closure(uses).includes(l)) l += '_';
    const index = j.substitute(new Map([[variable, Polynomial.variable(l)]]), this.work);
    const power = Polynomial.variable(l, k);
    const name = `sum(${l}, ${from}, ${to}, ${k === 0 ? '' : `${power}*`}x(${index}))`;
    const weights = closedSum(power, l, from, to, this.work);
    const weighted = (p: Polynomial): Polynomial => p.mul(weights, this.work);
    const { least, most, total, names } = this.domain;
    // Different sizes share the total, and leave at least 1 for each of the others.
    const shared = k === 0 && `${index}` === l && this.domain.boundedByTotal;
    if (shared) this.roles.set(name, { kind: 'run', from, to });
    const high = shared ? total.sub(names.n).add(weights) : weighted(most);
    return this.between(name, uses, weighted(least), high, weighted(LARGEST));
  }

  /** An atom that lies from `low` to `high`. `bound` is its order of growth. */
  private between(
    name: string,
    uses: readonly string[],
    low: Polynomial,
    high: Polynomial,
    bound: Polynomial,
  ): Polynomial {
    const facts = (atom: Polynomial): Fact[] => [atLeastZero(atom.sub(low)), atLeastZero(high.sub(atom))];
    return this.atoms.define(name, { uses, facts, bound, ends: { low, high } });
  }
}
