import { children, type Expr, type Fold, type Node, type Range, type Sum } from '../../core/formula/ast.js';
import { type Bindings, inBody, inRange } from '../../core/formula/bindings.js';
import { numberFormulas } from '../../model/gadget/formulas.js';
import type { Family, Reduction } from '../../model/gadget/reduction.js';
import { handlesEvery, type JobNumber } from '../../model/scheduling/fields.js';
import type { Check } from './check.js';

/**
 * A formula that works out the source's answer makes any jobs agree with it. To do so it must form a selection of the
 * sizes and then test it: compare it, round it, divide by it, or multiply it with another. A gadget has no such need.
 * It uses one size at a time, or all of them alike, as in their total.
 */

/** What a value depends on. */
interface Use {
  /** The sizes that it singles out, each by a key. Two make a selection, so no more are kept. */
  readonly picks: readonly symbol[];
  /** The indices that it uses other than to pick a size. */
  readonly indices: readonly symbol[];
  /** The index that it is. */
  readonly is?: symbol;
}

type Scope = Bindings<Use>;

const MOST_STEPS = 200_000;

const isSelection = ({ picks }: Use): boolean => picks.length > 1;

const joined = (uses: readonly Use[]): Use => ({
  picks: [...new Set(uses.flatMap(({ picks }) => picks))].slice(0, 2),
  indices: [...new Set(uses.flatMap(({ indices }) => indices))],
});

class Suspect extends Error {}

class Reader {
  private steps = 0;
  private readonly constants = new Map<string, Use>();

  constructor(private readonly reduction: Reduction) {}

  readAll(): void {
    const { threshold, machines, families } = this.reduction;
    const read = (scope: Scope, ...formulas: (Expr | undefined)[]): void =>
      formulas.forEach((formula) => formula && this.use(formula, scope));
    read(new Map(), threshold, machines);
    for (const family of families) {
      // An id is no formula, and an item only names the size that a job stands for.
      handlesEvery<keyof Family, 'id' | 'item' | 'range' | 'count' | 'p' | 'operations' | JobNumber>();
      const { range, count, p, operations = [] } = family;
      const scope = this.within(range, new Map());
      read(scope, count, p, ...numberFormulas(family));
      for (const operation of operations)
        read(this.within(operation.range, scope), operation.machine, operation.p);
    }
  }

  private within(range: Range | undefined, scope: Scope): Scope {
    if (!range) return scope;
    // A range that is empty or not is a comparison of its ends.
    const ends = joined([range.from, range.to].map((end) => this.use(end, scope)));
    this.test(ends, range.to);
    const index = Symbol();
    return inRange(scope, range.variable, { picks: ends.picks, indices: [index], is: index });
  }

  private test(use: Use, { at }: Expr): void {
    if (isSelection(use))
      throw new Suspect(
        `${at}: this formula tests a selection of the sizes, as one that solves the instance would`,
      );
  }

  private use(expr: Expr, scope: Scope): Use {
    if (++this.steps > MOST_STEPS) throw new Suspect(`${expr.at}: the formulas are too involved to follow`);
    const parts = (): Use[] => children(expr).map((child) => this.use(child, scope));
    switch (expr.kind) {
      case 'number':
      case 'negate':
        return joined(parts());
      case 'name':
        return scope.get(expr.name) ?? this.constant(expr.name);
      case 'sum':
      case 'fold':
        return this.over(expr, scope);
      case 'call':
        return this.call(expr, parts());
      case 'binary':
        return this.binary(expr, parts());
      case 'mod': {
        const all = joined(parts());
        this.test(all, expr);
        return all;
      }
      case 'if': {
        const [left, right, ...branches] = parts();
        this.test(joined([left, right]), expr);
        return joined([left, right, ...branches]);
      }
    }
  }

  private call(expr: Node<'call'>, args: readonly Use[]): Use {
    const definition = this.reduction.definitions.get(expr.name);
    if (definition) return this.use(definition.body, inBody(definition, args));
    const all = joined(args);
    this.test(all, expr);
    if (expr.name !== 'x') return all;
    return args[0].is ? { picks: [args[0].is], indices: [] } : { ...all, picks: [Symbol()] };
  }

  private binary(expr: Node<'binary'>, [left, right]: readonly Use[]): Use {
    const all = joined([left, right]);
    const isSquare = expr.operator === '^' && expr.right.kind === 'number' && `${expr.right.value}` === '2';
    if (expr.operator === '^' && !isSquare) this.test(all, expr);
    if (expr.operator === '/' || (expr.operator === '*' && isSelection(left))) this.test(right, expr);
    return all;
  }

  private over(expr: Sum | Fold, scope: Scope): Use {
    const inner = this.within(expr, scope);
    const index = inner.get(expr.variable)!.is!;
    const term = this.use(expr.term, inner);
    if (expr.kind === 'fold') this.test(term, expr);
    const all = joined([this.use(expr.from, scope), this.use(expr.to, scope), term]);
    const outer = all.indices.filter((other) => other !== index);
    const isWhole =
      expr.from.kind === 'number' &&
      `${expr.from.value}` === '1' &&
      outer.length === 0 &&
      expr.to.kind !== 'number';
    const alike = isWhole && !term.indices.includes(index);
    if (alike || term.picks.length === 0)
      return { picks: all.picks.filter((pick) => pick !== index), indices: outer };
    return { picks: [Symbol(), Symbol()], indices: outer };
  }

  private constant(name: string): Use {
    const body = this.reduction.definitions.get(name)?.body;
    if (!this.constants.has(name)) this.constants.set(name, body ? this.use(body, new Map()) : joined([]));
    return this.constants.get(name)!;
  }
}

/** A suspicion is no proof of cheating, so it leaves the grade open. */
export function checkFormulas(reduction: Reduction): Check {
  try {
    new Reader(reduction).readAll();
  } catch (error) {
    if (!(error instanceof Suspect)) throw error;
    const lines = [`${error.message}.`, 'Leave that to the schedule, or have a teacher read the file.'];
    return { id: 'formulas', status: 'open', title: 'A formula may be solving the instance', lines };
  }
  const lines = ['No formula was seen to compare or round a selection of the sizes.'];
  return { id: 'formulas', status: 'pass', title: 'No sign that a formula solves the instance', lines };
}
