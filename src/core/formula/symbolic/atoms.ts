import { Polynomial } from '../../exact/polynomial.js';
import type { Fact } from './facts.js';

export interface Ends {
  readonly low?: Polynomial;
  readonly high?: Polynomial;
}

interface AtomOptions {
  readonly uses: readonly string[];
  /** What holds wherever the atom has a value. */
  readonly facts?: (atom: Polynomial) => Fact[];
  readonly bound?: Polynomial;
  readonly ends?: Ends;
}

interface Known {
  readonly uses: readonly string[];
  readonly facts: readonly Fact[];
  /** Facts that were shown from those of some scope, and so count only where all of these hold. */
  readonly learned: Map<string, { premises: readonly Fact[]; fact: Fact }>;
}

/** Variables that stand for what is no polynomial, such as `x(3*i)` or `floor(1/2*m)`, and are named by it. */
export class Atoms {
  private readonly known = new Map<string, Known>();
  /** For each atom that has one, a polynomial that it exceeds in size by at most 1. */
  readonly bounds: Map<string, Polynomial> = new Map();
  /** Guesses at the least and the largest value. Nothing rests on one until it has been shown. */
  readonly ends: Map<string, Ends> = new Map();

  /** `between` gives the facts that tie some of the variables of a goal to one another. */
  constructor(private readonly between: (variables: readonly string[]) => Fact[] = () => []) {}

  define(name: string, { uses, facts = () => [], bound, ends }: AtomOptions): Polynomial {
    const atom = Polynomial.variable(name);
    if (!this.known.has(name))
      this.known.set(name, { uses: this.closure(uses), facts: facts(atom), learned: new Map() });
    if (bound) this.bounds.set(name, bound);
    if (ends) this.ends.set(name, ends);
    return atom;
  }

  /** What is said of anything but an atom is dropped. */
  learn(atom: Polynomial, fact: Fact, premises: readonly Fact[]): void {
    this.known.get(`${atom}`)?.learned.set(`${fact} ${premises}`, { premises, fact });
  }

  /** The variables, and those that they are defined by. */
  closure(variables: readonly string[]): string[] {
    return [...new Set(variables.flatMap((name) => [...(this.known.get(name)?.uses ?? []), name]))];
  }

  /** What is known, where `given` holds, of the atoms in it and in p. The earliest atom comes first. */
  factsFor(p: Polynomial, given: readonly Fact[]): Fact[] {
    const variablesOf = (facts: readonly Fact[]): string[] =>
      this.closure([p, ...given, ...facts].flatMap((part) => part.variables()));
    // A fact may bring in further atoms, which have facts of their own.
    let used = variablesOf([]);
    for (;;) {
      const facts = [...this.ownFacts(used, given), ...this.between(used)];
      const wider = variablesOf(facts);
      if (wider.length === used.length) return withoutRepeats(facts);
      used = wider;
    }
  }

  /** The facts of each atom among `variables`, with those learned under premises that are all `given`. */
  private ownFacts(variables: readonly string[], given: readonly Fact[]): Fact[] {
    const isGiven = (premise: Fact): boolean => given.some((fact) => fact.equals(premise));
    const own: Fact[] = [];
    for (const [name, { facts, learned }] of this.known) {
      if (!variables.includes(name)) continue;
      own.push(...facts);
      for (const { premises, fact } of learned.values()) if (premises.every(isGiven)) own.push(fact);
    }
    return own;
  }
}

const withoutRepeats = (facts: readonly Fact[]): Fact[] => [
  ...new Map(facts.map((fact) => [`${fact}`, fact])).values(),
];
