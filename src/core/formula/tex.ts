import {
  binds,
  type Chain,
  type Definition,
  type Expr,
  type Node,
  type Relation,
  writtenName,
} from './ast.js';
import { precedence } from './print.js';

const GREEK =
  /^(alpha|beta|gamma|delta|epsilon|eta|theta|kappa|lambda|mu|rho|sigma|tau|phi|omega|Delta|Lambda)$/;

const RELATION_TEX: Readonly<Record<Relation, string>> = {
  '<': '<',
  '<=': '\\le',
  '=': '=',
  '>=': '\\ge',
  '>': '>',
};

/** A name with its indices below it: `aE` is a_E, `V(i)` is V_i, and a word stays a word. */
export function nameTex(name: string, indices: readonly string[] = []): string {
  const [, head = name, tail] = /^(\p{L})(\p{Lu}|\d+)$/u.exec(name) ?? /^([^_]+)_([^_]+)$/.exec(name) ?? [];
  const word = (text: string): string =>
    GREEK.test(text)
      ? `{\\${text}}`
      : /^(\p{L}|\d+)$/u.test(text)
        ? text
        : `\\mathit{${text.replaceAll('_', '\\_')}}`;
  const below = [...(tail ? [word(tail)] : []), ...indices];
  return word(head) + (below.length > 0 ? `_{${below.join(',')}}` : '');
}

/** A formula for TeX's maths mode. Only an `if` needs a package, amsmath. KaTeX reads it too. */
export const formulaTex = (expr: Expr): string => (expr.kind === 'if' ? casesTex(expr) : partTex(expr));

/** A formula that stands within another. */
function partTex(expr: Expr): string {
  switch (expr.kind) {
    case 'number': {
      const { numerator, denominator } = expr.value;
      if (denominator === 1n) return `${numerator}`;
      return numerator < 0n
        ? `-\\frac{${-numerator}}{${denominator}}`
        : `\\frac{${numerator}}{${denominator}}`;
    }
    case 'name':
      return nameTex(expr.name);
    case 'call': {
      const args = expr.args.map(partTex);
      if (expr.name === 'floor') return `\\left\\lfloor ${args[0]}\\right\\rfloor `;
      if (expr.name === 'ceil') return `\\left\\lceil ${args[0]}\\right\\rceil `;
      if (expr.name === 'min' || expr.name === 'max') return `\\${expr.name}${bracketed(args.join(', '))}`;
      return nameTex(expr.name, args);
    }
    case 'negate':
      return `-${operand(expr.operand, 2)}`;
    case 'mod':
      return bracketed(
        `${endsInSum(expr.left) ? bracketed(partTex(expr.left)) : operand(expr.left, 3)} \\bmod ${operand(expr.right, 3)}`,
      );
    case 'if':
      return bracketed(casesTex(expr));
    case 'sum':
    case 'fold': {
      const [index, from, to] = [nameTex(expr.variable), partTex(expr.from), partTex(expr.to)];
      const name = writtenName(expr);
      const sign = name.endsWith('of')
        ? `\\${name.slice(0, 3)}_{${from}\\le ${index}\\le ${to}}`
        : `\\${name}_{${index}=${from}}^{${to}}`;
      return `${sign} ${operand(expr.term, 2)}`;
    }
    case 'binary':
      return binaryTex(expr);
  }
}

/** `V_i = …` */
export const definitionTex = ({ name, parameters, body }: Definition): string =>
  `${nameTex(
    name,
    parameters.map((parameter) => nameTex(parameter)),
  )} = ${formulaTex(body)}`;

export const chainTex = ({ terms, relations }: Chain): string =>
  terms.map((term, k) => (k > 0 ? ` ${RELATION_TEX[relations[k - 1]]} ` : '') + partTex(term)).join('');

/** An `if` in the last branch of another adds a row to its cases. */
function casesTex(expr: Node<'if'>): string {
  const rows: string[] = [];
  let rest: Expr = expr;
  while (rest.kind === 'if') {
    const comparison = chainTex({ terms: [rest.left, rest.right], relations: [rest.relation] });
    rows.push(`${formulaTex(rest.whenTrue)} & \\text{${rows.length > 0 ? 'else if' : 'if'} } ${comparison}`);
    rest = rest.whenFalse;
  }
  rows.push(`${partTex(rest)} & \\text{otherwise}`);
  return `\\begin{cases} ${rows.join(' \\\\ ')} \\end{cases}`;
}

function binaryTex({ operator, left, right }: Node<'binary'>): string {
  if (operator === '/') return `\\frac{${partTex(left)}}{${partTex(right)}}`;
  if (operator === '^') {
    const base = partTex(left);
    return `${precedence(left) < 5 || binds(left) ? bracketed(base) : base}^{${partTex(right)}}`;
  }
  if (operator !== '*') return `${partTex(left)} ${operator} ${operand(right, 2)}`;
  // A sum sign reaches to the end of its product, so it would swallow the factor after it.
  const first = endsInSum(left) || precedence(left) < 2 ? bracketed(partTex(left)) : partTex(left);
  const second = operand(right, 2);
  // Side by side, 2 and 3 would read as 23, 2 and 1/2 as a mixed number, and two words as one.
  const needsDot = /^(\d|\\frac|\\mathit)/.test(second) || /\\mathit\{[^}]*\}$/.test(first);
  return first + (needsDot ? ' \\cdot ' : ' ') + second;
}

const endsInSum = (expr: Expr): boolean =>
  binds(expr) ||
  (expr.kind === 'negate' && endsInSum(expr.operand)) ||
  (expr.kind === 'binary' && expr.operator === '*' && endsInSum(expr.right));

/** What follows an operator, in brackets if it binds less tightly than `least` or starts with a sign. */
function operand(expr: Expr, least: number): string {
  const tex = partTex(expr);
  return precedence(expr) < least || tex.startsWith('-') ? bracketed(tex) : tex;
}

const bracketed = (tex: string): string =>
  /\\frac|\\sum|\\prod|\\begin/.test(tex) ? `\\left(${tex}\\right)` : `(${tex})`;
