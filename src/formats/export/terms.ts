import { abs, max } from '../../core/exact/integers.js';
import { numeral } from './smt-terms.js';

/** A whole number or a condition, which prints in either solver's language. Text is a variable's name. */
export type Term = string | bigint | readonly [Operator, ...Term[]];

type Operator = keyof typeof OPERATORS;

/** Each operator in SMT-LIB and in MiniZinc. `div` rounds down, `count` is 1 if its condition holds, and `if` takes a condition and two numbers. */
const OPERATORS = {
  '+': ['+', ' + '],
  '-': ['-', ' - '],
  '*': ['*', ' * '],
  '=': ['=', ' = '],
  '<': ['<', ' < '],
  '<=': ['<=', ' <= '],
  and: ['and', ' /\\ '],
  '=>': ['=>', ' -> '],
  not: ['not', 'not'],
  max: ['larger', 'max'],
  min: ['smaller', 'min'],
  div: ['div', 'floor_div'],
  count: ['count', 'bool2int'],
  if: ['ite', 'if'],
} as const;

export const SMT_FUNCTIONS: readonly string[] = [
  '(define-fun larger ((a Int) (b Int)) Int (ite (< a b) b a))',
  '(define-fun smaller ((a Int) (b Int)) Int (ite (< a b) a b))',
  '(define-fun count ((c Bool)) Int (ite c 1 0))',
];

/** MiniZinc's own `div` rounds toward 0. */
export const MINIZINC_FUNCTIONS: readonly string[] = [
  'function var int: floor_div(var int: a, int: b) = (a - (a mod b + b) mod b) div b;',
];

export function smtTerm(term: Term): string {
  if (typeof term !== 'object') return typeof term === 'string' ? term : numeral(term);
  const [operator, ...parts] = term;
  return `(${OPERATORS[operator][0]} ${parts.map(smtTerm).join(' ')})`;
}

export function minizincTerm(term: Term, isInner: boolean = false): string {
  if (typeof term !== 'object') return typeof term === 'bigint' && term < 0n ? `(${term})` : `${term}`;
  const [operator, ...parts] = term;
  if (operator === 'if') {
    const [condition, whenTrue, whenFalse] = parts.map((part) => minizincTerm(part));
    return `(if ${condition} then ${whenTrue} else ${whenFalse} endif)`;
  }
  const sign = OPERATORS[operator][1];
  if (!sign.startsWith(' ')) return `${sign}(${parts.map((part) => minizincTerm(part)).join(', ')})`;
  const text = parts.map((part) => minizincTerm(part, true)).join(sign);
  return isInner ? `(${text})` : text;
}

/** A bound on the size of every number within a term, given one for each variable. */
export function magnitude(term: Term, sizeOf: (name: string) => bigint): bigint {
  if (typeof term !== 'object') return typeof term === 'string' ? sizeOf(term) : abs(term);
  const [operator, ...parts] = term;
  const sizes = parts.map((part) => magnitude(part, sizeOf));
  if (operator === 'count') return 1n;
  if (operator === '*') return sizes.reduce((a, b) => max(a, 1n) * max(b, 1n));
  return sizes.reduce(operator === '+' || operator === '-' ? (a, b) => a + b : max);
}

export function total(terms: readonly Term[]): Term {
  const parts = terms.filter((term) => term !== 0n);
  return parts.length > 1 ? ['+', ...parts] : (parts[0] ?? 0n);
}

export function times(factor: bigint, term: Term): Term {
  if (typeof term === 'bigint') return factor * term;
  return factor === 0n ? 0n : factor === 1n ? term : ['*', factor, term];
}

export const allOf = (terms: readonly Term[]): Term => (terms.length > 1 ? ['and', ...terms] : terms[0]);
