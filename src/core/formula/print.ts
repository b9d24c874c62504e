import { type Expr, writtenName } from './ast.js';

/** How tightly a formula binds: 1 for a sum of terms, up to 5 for what never needs brackets. */
export function precedence(expr: Expr): number {
  if (expr.kind === 'binary') return { '+': 1, '-': 1, '*': 2, '/': 2, '^': 4 }[expr.operator];
  if (expr.kind === 'negate') return 3;
  if (expr.kind !== 'number') return 5;
  return !expr.value.isInteger() ? 2 : expr.value.sign() < 0 ? 3 : 5;
}

/** Text that parses back to a formula of the same value. */
export function printFormula(expr: Expr): string {
  const part = (child: Expr, least: number): string =>
    precedence(child) < least ? `(${printFormula(child)})` : printFormula(child);
  switch (expr.kind) {
    case 'number':
      return expr.value.toString();
    case 'name':
      return expr.name;
    case 'call':
      return `${expr.name}(${expr.args.map(printFormula).join(', ')})`;
    case 'negate':
      return `-${part(expr.operand, 4)}`;
    case 'mod':
      return `mod(${printFormula(expr.left)}, ${printFormula(expr.right)})`;
    case 'sum':
    case 'fold':
      return `${writtenName(expr)}(${expr.variable}, ${[expr.from, expr.to, expr.term].map(printFormula).join(', ')})`;
    case 'binary': {
      const own = precedence(expr);
      const operator = own === 1 ? ` ${expr.operator} ` : expr.operator;
      return part(expr.left, own === 4 ? 5 : own) + operator + part(expr.right, own + 1);
    }
  }
}
