import type { Statement } from '../claims/statement.js';
import { Polynomial } from '../../core/exact/polynomial.js';
import type { Factor } from '../../core/exact/rational-function.js';
import type { Work } from '../../core/exact/work.js';
import type { Chain, Expr, Range } from '../../core/formula/ast.js';
import {
  aboveZero,
  atLeastZero,
  type Case,
  type Fact,
  Fork,
  type Goal,
  inCases,
  type Oracle,
  Unreadable,
} from '../../core/formula/symbolic/facts.js';
import { bind, type Context, type Scope } from '../../core/formula/symbolic/scope.js';
import { SymbolicReader } from '../../core/formula/symbolic/reader.js';
import { domainOf } from './domains.js';
import { InstanceNames } from './instance-names.js';

/** That `larger - smaller` is not negative, as a goal about its numerator over a positive denominator. */
export interface Difference extends Goal {
  readonly larger: Expr;
  readonly smaller: Expr;
  readonly denominator: readonly Factor[];
}

export type Setting = Pick<Statement, 'definitions' | 'from' | 'assumptions'>;

/** Reads formulas over all instances of a source that keep a file's assumptions. */
export class InstanceReader extends SymbolicReader {
  readonly names: InstanceNames;

  constructor(
    private readonly setting: Setting,
    private readonly oracle: Oracle,
    work: Work,
  ) {
    const names = new InstanceNames(domainOf(setting), work);
    super(setting.definitions, names, work);
    this.names = names;
  }

  /** The context inside all the ranges, in one case. A fact of the case joins as soon as its indices are known. */
  within(ranges: readonly Range[], when: readonly Fact[]): Context {
    let waiting = when;
    const admit = ({ scope, locals }: Context): Context => {
      const ready = waiting.filter((fact) => scope.knows(fact));
      waiting = waiting.filter((fact) => !ready.includes(fact));
      return { scope: scope.given(ready), locals };
    };
    const { assumptions = [] } = this.setting;
    let context = admit({ scope: this.names.start(this.oracle), locals: new Map() });
    // An assumption does not see the indices of the statement.
    const assume = (read: (outside: Context) => Fact[]): void => {
      const facts = unlessUnreadable(() => read({ scope: context.scope, locals: new Map() }));
      context = { ...context, scope: context.scope.given(facts) };
    };
    for (const { chain, range } of assumptions) {
      if (range) assume((outside) => this.assumeOfEach(chain, range, outside));
      else assume((outside) => this.factsOf(chain, outside));
    }
    for (const own of ranges) {
      context = admit(this.enter(own, context));
      const index = context.locals.get(own.variable)!.numerator;
      for (const { chain, range } of assumptions)
        if (range) assume((outside) => this.factsAt(index, chain, range, outside));
    }
    return context;
  }

  /** The scope in which a chain of comparisons holds. */
  given({ terms, relations }: Chain, context: Context): Scope {
    let { scope } = context;
    for (const [k, relation] of relations.entries()) {
      const comparison = { terms: [terms[k], terms[k + 1]], relations: [relation] };
      scope = scope.given(this.factsOf(comparison, { ...context, scope }));
    }
    return scope;
  }

  private factsOf({ terms, relations }: Chain, context: Context): Fact[] {
    return relations
      .flatMap((relation, k) => differences(this, { left: terms[k], relation, right: terms[k + 1] }, context))
      .map(({ polynomial, strict }) => (strict ? aboveZero(polynomial) : atLeastZero(polynomial)));
  }

  /** An assumption over a range, at one index that is shown to lie in it. */
  private factsAt(index: Polynomial, chain: Chain, range: Range, outside: Context): Fact[] {
    const from = this.end(range.from, outside);
    const to = this.end(range.to, outside);
    const isShown = (gap: Polynomial): boolean =>
      outside.scope.shows(gap, false, 'an assumption applies', false);
    const inside = isShown(index.sub(from)) && isShown(to.sub(index));
    return inside ? this.factsOf(chain, bind(outside, range.variable, index)) : [];
  }

  /** An assumption about every size goes with each size that is met. Any other counts at the ends of its range. */
  private assumeOfEach(chain: Chain, range: Range, outside: Context): Fact[] {
    const [from, to] = [this.end(range.from, outside), this.end(range.to, outside)];
    if (!this.names.coversAll({ from, to }))
      return [from, to].flatMap((end) => this.factsAt(end, chain, range, outside));
    const { scope, name } = outside.scope.enter(range.variable, 'sum', from, to);
    const facts = this.factsOf(chain, bind({ ...outside, scope }, range.variable, Polynomial.variable(name)));
    for (const fact of facts) this.names.assumeOfEach(fact, name);
    return [];
  }
}

/** The goals of one comparison. An equation gives two, unless its sides are identical. */
export function differences(
  reader: SymbolicReader,
  { left, relation, right }: Pick<Statement, 'left' | 'relation' | 'right'>,
  context: Context,
): Difference[] {
  const [larger, smaller] = relation.startsWith('<') ? [right, left] : [left, right];
  const { numerator, factors } = reader.read(larger, context).sub(reader.read(smaller, context), reader.work);
  // Once the denominator is shown to be positive, the numerator has the sign of the difference.
  const { factors: denominator, sign } = context.scope.positive(factors, left.at);
  const goal = context.scope.goal(sign > 0 ? numerator : numerator.neg(), !relation.includes('='));
  const first = { ...goal, larger, smaller, denominator };
  if (relation !== '=' || numerator.isZero()) return [first];
  return [first, { ...first, larger: smaller, smaller: larger, polynomial: goal.polynomial.neg() }];
}

/** An assumption that has no reading is left out, which only makes a claim harder to prove. */
function unlessUnreadable(read: () => Fact[]): Fact[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof Fork || !(error instanceof Unreadable)) throw error;
    return [];
  }
}

/** The goals that together give a statement, case by case. */
export function readStatement(statement: Statement, oracle: Oracle, work: Work): Case<Difference[]>[] {
  const reader = new InstanceReader(statement, oracle, work);
  return inCases((when) => {
    let context = reader.within(statement.ranges, when);
    for (const chain of statement.when) context = { ...context, scope: reader.given(chain, context) };
    return differences(reader, statement, context);
  });
}
