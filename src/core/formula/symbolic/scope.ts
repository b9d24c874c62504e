import { Polynomial } from '../../exact/polynomial.js';
import { type Factor, RationalFunction } from '../../exact/rational-function.js';
import { type Bindings, inRange } from '../bindings.js';
import type { Atoms } from './atoms.js';
import {
  aboveZero,
  atLeastZero,
  type Fact,
  Fork,
  type Goal,
  isAtom,
  opposite,
  type Oracle,
  Unreadable,
} from './facts.js';

/** A place in a reading: which variables there are, what is known of them, and so which signs can be told. */
export class Scope {
  /** Values of definitions. One found here may rest on this scope's facts, so it is not kept further out. */
  readonly memo: Map<string, RationalFunction> = new Map();

  constructor(
    private readonly oracle: Oracle,
    readonly atoms: Atoms,
    private readonly variables: readonly string[],
    private readonly facts: readonly Fact[],
    /** The variables of enclosing sums. A case cannot depend on one. */
    private readonly summed: readonly string[] = [],
    private readonly outer?: Scope,
  ) {}

  /** A scope with further facts. */
  given(facts: readonly Fact[]): Scope {
    return new Scope(this.oracle, this.atoms, this.variables, [...this.facts, ...facts], this.summed, this);
  }

  /** A new variable, named like `wanted`, that runs from `from` to `to`, or without end. */
  enter(
    wanted: string,
    kind: 'index' | 'sum',
    from: Polynomial,
    to?: Polynomial,
  ): { scope: Scope; name: string } {
    let name = wanted;
    while (this.variables.includes(name)) name += '_';
    const variable = Polynomial.variable(name);
    const facts = [
      ...this.facts,
      ...[variable.sub(from), ...(to ? [to.sub(variable)] : [])].map(atLeastZero),
    ];
    const summed = kind === 'sum' ? [...this.summed, name] : this.summed;
    return {
      name,
      scope: new Scope(this.oracle, this.atoms, [...this.variables, name], facts, summed, this),
    };
  }

  get inSum(): boolean {
    return this.summed.length > 0;
  }

  /** Whether every variable that p depends on has been introduced. */
  knows(p: Polynomial): boolean {
    return this.atoms.closure(p.variables()).every((name) => isAtom(name) || this.variables.includes(name));
  }

  /** Whether a variable has a value throughout, as m and the indices do. */
  has(variable: string): boolean {
    return this.variables.includes(variable);
  }

  /** Keeps p ≥ 0 as a fact about an atom, for every scope that has the facts of this one. */
  learn(atom: Polynomial, p: Polynomial): void {
    this.atoms.learn(atom, atLeastZero(p), this.facts);
  }

  recall(key: string): RationalFunction | undefined {
    return this.memo.get(key) ?? this.outer?.recall(key);
  }

  goal(polynomial: Polynomial, strict: boolean): Goal {
    const facts = [...this.atoms.factsFor(polynomial, this.facts), ...this.facts];
    return { polynomial, strict, facts };
  }

  shows(p: Polynomial, strict: boolean, about: string, thorough: boolean = true): boolean {
    const sign = p.asConstant()?.sign();
    if (sign !== undefined) return sign >= Number(strict);
    return this.oracle(this.goal(p, strict), about, thorough);
  }

  /** 1 if p ≥ 0 throughout, -1 if p ≤ 0; with `strict`, p is also never 0. Otherwise the reading forks. */
  sign(p: Polynomial, strict: boolean, about: string, failure: string, place: string): 1 | -1 {
    for (const thorough of [false, true]) {
      if (this.shows(p, strict, about, thorough)) return 1;
      if (this.shows(p.neg(), strict, about, thorough)) return -1;
    }
    if (p.isZero()) throw new Unreadable(failure, place);
    return this.fork(strict ? aboveZero(p) : atLeastZero(p), failure, place);
  }

  /** True if a fact holds throughout, and false if it holds nowhere. Otherwise the reading forks. */
  decides(fact: Fact, about: string, failure: string, place: string): boolean {
    for (const thorough of [false, true]) {
      if (this.shows(fact, false, about, thorough)) return true;
      if (this.shows(opposite(fact), false, about, thorough)) return false;
    }
    return this.fork(fact, failure, place);
  }

  /** Asks for a reading on each side of a fact, unless that cannot help. */
  private fork(fact: Fact, failure: string, place: string): never {
    const inSum = this.atoms.closure(fact.variables()).some((name) => this.summed.includes(name));
    const useless = inSum || this.facts.some((known) => known.equals(opposite(fact)));
    throw useless ? new Unreadable(failure, place) : new Fork(fact, failure, place);
  }

  /** The factors, each turned positive, and the sign that this takes out of their product. */
  positive(factors: readonly Factor[], place: string): { factors: Factor[]; sign: number } {
    let sign = 1;
    const turned = factors.map(({ base, power }) => {
      const failure = `the divisor ${base} was not shown to differ from 0`;
      if (this.sign(base, true, 'a divisor is not 0', failure, place) > 0) return { base, power };
      sign *= (-1) ** power;
      return { base: base.neg(), power };
    });
    return { factors: turned, sign };
  }
}

/** Where a formula is read. */
export interface Context {
  readonly scope: Scope;
  readonly locals: Bindings<RationalFunction>;
}

export function bind({ scope, locals }: Context, name: string, value: Polynomial): Context {
  return { scope, locals: inRange(locals, name, new RationalFunction(value)) };
}
