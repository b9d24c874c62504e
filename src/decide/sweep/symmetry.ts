import { children, type Expr, type Node, type Range, type Sum } from '../../core/formula/ast.js';
import { type Bindings, inBody, inRange } from '../../core/formula/bindings.js';
import { numberFormulas } from '../../model/gadget/formulas.js';
import type { Family, JobModel, Reduction } from '../../model/gadget/reduction.js';
import { handlesEvery, type JobNumber } from '../../model/scheduling/fields.js';

/**
 * Tells from the formulas that the order of the sizes changes only the names of the jobs. An index is blind if it runs
 * over all sizes and is only ever handed to x: reordering the sizes then reorders the terms of its sum, or the jobs of
 * its family, and changes nothing else. What is not shown this way counts as depending on the order.
 */

/** The local names, and whether each is a blind index. */
type Scope = Bindings<boolean>;

type WithoutFormulas = 'objective' | 'shop' | 'zeroOperations' | 'mirror';

const EMPTY: Scope = new Map();

/** Each nested sum is tried two ways. A file that takes more steps than this is left unshown. */
const MOST_STEPS = 200_000;

const known = new WeakMap<Reduction, boolean>();

export function dependsOnOrder(reduction: Reduction): boolean {
  if (!known.has(reduction)) known.set(reduction, !new Symmetry(reduction).holds());
  return known.get(reduction)!;
}

const isName = (expr: Expr, name: string): boolean => expr.kind === 'name' && expr.name === name;
const isNumber = (expr: Expr, value: number): boolean =>
  expr.kind === 'number' && `${expr.value}` === `${value}`;

const factorsOf = (expr: Expr): Expr[] =>
  expr.kind === 'binary' && expr.operator === '*' ? [expr.left, expr.right].flatMap(factorsOf) : [expr];

class Symmetry {
  private steps = 0;
  private readonly definitions = new Map<string, boolean>();

  constructor(private readonly reduction: Reduction) {}

  holds(): boolean {
    handlesEvery<keyof JobModel, 'threshold' | 'machines' | 'families' | WithoutFormulas>();
    const { threshold, machines, reading, families, assumptions } = this.reduction;
    return (
      this.all([threshold, machines, reading?.length], EMPTY) &&
      families.every((family) => this.over(family.range, EMPTY, (scope) => this.family(family, scope))) &&
      assumptions.every(({ range, chain }) =>
        this.over(range, EMPTY, (scope) => this.all(chain.terms, scope)),
      )
    );
  }

  private family(family: Family, scope: Scope): boolean {
    handlesEvery<keyof Family, 'id' | 'range' | 'count' | 'item' | 'p' | 'operations' | JobNumber>();
    const { id, count, item, p, operations = [] } = family;
    const places = [...(this.reduction.layout?.placements?.values() ?? [])]
      .filter((placement) => (placement.family === undefined ? item : placement.family === id))
      .map(({ machine }) => machine);
    return (
      (!item || this.isBlind(item, scope)) &&
      this.all([count, p, ...numberFormulas(family), ...places], scope) &&
      // The order of a job's operations matters, so their index is never blind.
      operations.every(
        ({ range, machine, p }) =>
          this.all([range?.from, range?.to], scope) &&
          this.all([machine, p], range ? inRange(scope, range.variable, false) : scope),
      )
    );
  }

  private over(range: Range | undefined, scope: Scope, body: (scope: Scope) => boolean): boolean {
    if (!range) return body(scope);
    if (this.isFull(range, scope) && body(inRange(scope, range.variable, true))) return true;
    return this.all([range.from, range.to], scope) && body(inRange(scope, range.variable, false));
  }

  private all(formulas: readonly (Expr | undefined)[], scope: Scope): boolean {
    return formulas.every((expr) => !expr || this.formula(expr, scope));
  }

  private formula(expr: Expr, scope: Scope): boolean {
    if (++this.steps > MOST_STEPS) return false;
    switch (expr.kind) {
      case 'number':
      case 'negate':
      case 'binary':
      case 'mod':
      case 'if':
        return this.all(children(expr), scope);
      case 'name':
        return scope.has(expr.name) ? !scope.get(expr.name) : this.defined(expr.name, []);
      case 'call':
        return this.call(expr, scope);
      case 'sum':
      case 'fold': {
        const isPlain = this.over(expr, scope, (inner) => this.formula(expr.term, inner));
        return isPlain || (expr.kind === 'sum' && this.isPairSum(expr, scope));
      }
    }
  }

  private call(expr: Node<'call'>, scope: Scope): boolean {
    const blind = expr.args.map((arg) => this.isBlind(arg, scope));
    if (!this.reduction.definitions.has(expr.name))
      return expr.name === 'x' ? blind[0] : this.all(expr.args, scope);
    return (
      this.all(
        expr.args.filter((_, k) => !blind[k]),
        scope,
      ) && this.defined(expr.name, blind)
    );
  }

  private defined(name: string, blind: readonly boolean[]): boolean {
    const definition = this.reduction.definitions.get(name);
    const key = `${name}(${blind})`;
    if (definition && !this.definitions.has(key)) {
      const scope = inBody(definition, blind);
      this.definitions.set(key, this.formula(definition.body, scope));
    }
    return this.definitions.get(key) ?? true;
  }

  /** The sum of x(j)*x(k) over j ≤ k or j < k, times a number. It holds each pair once. */
  private isPairSum(outer: Sum, scope: Scope): boolean {
    const outside = factorsOf(outer.term);
    const inner = outside.find((factor) => factor.kind === 'sum');
    if (!inner || !this.isFull(outer, scope) || inner.variable === outer.variable) return false;
    const both = inRange(inRange(scope, outer.variable, true), inner.variable, true);
    const isEdge = (end: Expr, operator: string): boolean =>
      isName(end, outer.variable) ||
      (end.kind === 'binary' &&
        end.operator === operator &&
        isName(end.left, outer.variable) &&
        isNumber(end.right, 1));
    const isTriangle =
      (isNumber(inner.from, 1) && isEdge(inner.to, '-')) ||
      (isEdge(inner.from, '+') && this.isCount(inner.to, both));
    if (!isTriangle || scope.has(inner.variable) || this.reduction.definitions.has(inner.variable))
      return false;
    const isSize = (factor: Expr, index: string): boolean =>
      factor.kind === 'call' && factor.name === 'x' && isName(factor.args[0], index);
    const factors = [...outside.filter((factor) => factor !== inner), ...factorsOf(inner.term)];
    const [first, second] = [outer, inner].map(({ variable }) =>
      factors.filter((factor) => isSize(factor, variable)),
    );
    const others = factors.filter((factor) => !first.includes(factor) && !second.includes(factor));
    return first.length === second.length && others.every(({ kind }) => kind === 'number');
  }

  private isBlind(expr: Expr, scope: Scope): boolean {
    return expr.kind === 'name' && scope.get(expr.name) === true;
  }

  private isFull({ from, to }: Range, scope: Scope): boolean {
    return isNumber(from, 1) && this.isCount(to, scope);
  }

  /** Whether this is the number of sizes: `n`, `3*m`, or a name for one of them. */
  private isCount(expr: Expr, scope: Scope): boolean {
    const { definitions } = this.reduction;
    const isGiven = (part: Expr, name: string): boolean =>
      isName(part, name) && !scope.has(name) && !definitions.has(name);
    if (expr.kind === 'name' && !scope.has(expr.name) && definitions.has(expr.name))
      return this.isCount(definitions.get(expr.name)!.body, EMPTY);
    const factors = factorsOf(expr);
    return (
      isGiven(expr, 'n') ||
      (factors.length === 2 &&
        factors.some((part) => isNumber(part, 3)) &&
        factors.some((part) => isGiven(part, 'm')))
    );
  }
}
