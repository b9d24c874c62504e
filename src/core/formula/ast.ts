import type { Rational } from '../exact/rational.js';

export type Operator = '+' | '-' | '*' | '/' | '^';
export type Relation = '<' | '<=' | '=' | '>=' | '>';

/** A parsed formula. `at` is where the node was written, ready for an error message. */
export type Expr = { readonly at: string } & (
  | { readonly kind: 'number'; readonly value: Rational }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expr[] }
  | { readonly kind: 'negate'; readonly operand: Expr }
  | { readonly kind: 'binary'; readonly operator: Operator; readonly left: Expr; readonly right: Expr }
  | { readonly kind: 'mod'; readonly left: Expr; readonly right: Expr }
  | (Comparison & { readonly kind: 'if'; readonly whenTrue: Expr; readonly whenFalse: Expr })
  | (Range & { readonly kind: 'sum'; readonly term: Expr })
  | (Range & { readonly kind: 'fold'; readonly name: FoldName; readonly term: Expr })
);

/** The nodes of one kind. */
export type Node<Kind extends Expr['kind']> = Extract<Expr, { kind: Kind }>;

export type Sum = Node<'sum'>;

/** A product, largest or smallest term over a range. An empty product is 1, and the other two then have no value. */
export type Fold = Node<'fold'>;
export const FOLDS = ['prod', 'maxof', 'minof'] as const;
export type FoldName = (typeof FOLDS)[number];

/** Whether a node binds a variable in its term. */
export const binds = (expr: Expr): expr is Sum | Fold => expr.kind === 'sum' || expr.kind === 'fold';

export const writtenName = (expr: Sum | Fold): FoldName | 'sum' => (expr.kind === 'sum' ? 'sum' : expr.name);

export const branchOf = (expr: Node<'if'>, holds: boolean): Expr => (holds ? expr.whenTrue : expr.whenFalse);

/** `mod(a, b)` as what it means, `a - b*floor(a/b)`. */
export function modAsFloor({ left, right, at }: Node<'mod'>): Expr {
  const node = (a: Expr, operator: Operator, b: Expr): Expr => ({
    kind: 'binary',
    operator,
    left: a,
    right: b,
    at,
  });
  return node(
    left,
    '-',
    node(right, '*', { kind: 'call', name: 'floor', args: [node(left, '/', right)], at }),
  );
}

/** `a < b`. In `if(a < b, c, d)` it chooses a branch, and the other branch need not have a value. */
export interface Comparison {
  readonly left: Expr;
  readonly relation: Relation;
  readonly right: Expr;
}

/** `a < b <= c`: link k is `terms[k] relations[k] terms[k + 1]`. */
export interface Chain {
  readonly terms: readonly Expr[];
  readonly relations: readonly Relation[];
}

/** `i = 1..m`, both ends included. */
export interface Range {
  readonly variable: string;
  readonly from: Expr;
  readonly to: Expr;
}

/** `V(i) = …`, or `N = …` with no parameters. */
export interface Definition {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly body: Expr;
}

export type Definitions = ReadonlyMap<string, Definition>;

/** The built-in names that are `call` nodes. No file may define them. */
export const BUILT_IN_FUNCTIONS: readonly string[] = ['min', 'max', 'floor', 'ceil'];

/**
 * A node's parts, in the order in which they are written. A walker that treats most kinds alike uses this or
 * `mapChildren`. Any other has a `switch` without a default, so that a new kind of node does not compile until it is read.
 */
export function children(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case 'number':
    case 'name':
      return [];
    case 'call':
      return expr.args;
    case 'negate':
      return [expr.operand];
    case 'binary':
    case 'mod':
      return [expr.left, expr.right];
    case 'if':
      return [expr.left, expr.right, expr.whenTrue, expr.whenFalse];
    case 'sum':
    case 'fold':
      return [expr.from, expr.to, expr.term];
  }
}

/** A copy of a node with `change` applied to each of its parts. */
export function mapChildren(expr: Expr, change: (part: Expr) => Expr): Expr {
  switch (expr.kind) {
    case 'number':
    case 'name':
      return expr;
    case 'call':
      return { ...expr, args: expr.args.map((arg) => change(arg)) };
    case 'negate':
      return { ...expr, operand: change(expr.operand) };
    case 'binary':
    case 'mod':
      return { ...expr, left: change(expr.left), right: change(expr.right) };
    case 'if':
      return {
        ...expr,
        left: change(expr.left),
        right: change(expr.right),
        whenTrue: change(expr.whenTrue),
        whenFalse: change(expr.whenFalse),
      };
    case 'sum':
    case 'fold':
      return { ...expr, from: change(expr.from), to: change(expr.to), term: change(expr.term) };
  }
}
