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
  | {
      readonly kind: 'sum';
      readonly variable: string;
      readonly from: Expr;
      readonly to: Expr;
      readonly term: Expr;
    }
);

export type Sum = Extract<Expr, { kind: 'sum' }>;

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

export const BUILT_IN_FUNCTIONS: readonly string[] = ['min', 'max', 'floor', 'ceil'];

export function children(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case 'call':
      return expr.args;
    case 'negate':
      return [expr.operand];
    case 'binary':
      return [expr.left, expr.right];
    case 'sum':
      return [expr.from, expr.to, expr.term];
    default:
      return [];
  }
}
