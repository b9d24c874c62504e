import { charge } from '../charge.js';
import { type Expr, type Operator, writtenName } from './ast.js';

const OF_OPERATOR: Readonly<Record<Operator, number>> = { '+': 1, '-': 1, '*': 2, '/': 2, '^': 4 };

/** How tightly a formula binds: 1 for a sum of terms, 2 a product, 3 a sign, 4 a power, 5 what never needs brackets. */
export function precedence(expr: Expr): number {
  switch (expr.kind) {
    case 'binary':
      return OF_OPERATOR[expr.operator];
    case 'negate':
      return 3;
    case 'number':
      if (!expr.value.isInteger()) return 2;
      return expr.value.sign() < 0 ? 3 : 5;
    case 'name':
    case 'call':
    case 'mod':
    case 'if':
    case 'sum':
    case 'fold':
      return 5;
  }
}

/** Text that parses back to a formula of the same value. Digests hold it, so it must not change. */
export function printFormula(expr: Expr): string {
  charge(5);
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
    case 'if': {
      const comparison = `${printFormula(expr.left)} ${expr.relation} ${printFormula(expr.right)}`;
      return `if(${comparison}, ${printFormula(expr.whenTrue)}, ${printFormula(expr.whenFalse)})`;
    }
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
