import { at, quote } from '../errors.js';
import { LIMITS } from '../limits.js';
import { Rational } from '../exact/rational.js';
import {
  type Chain,
  children,
  type Expr,
  type Node,
  type Operator,
  type Range,
  type Relation,
} from './ast.js';
import { IF_USAGE, NO_CONDITION, ONE_COMPARISON, ONE_INDEX } from './habits.js';
import { rangeUsage, specialForm, takesRange } from './special-forms.js';
import { type Locate, type Token, Tokens } from './tokens.js';

export type { Locate };

/** Places in a formula that stands alone, such as a flag's value. */
export const within =
  (what: string): Locate =>
  (offset) =>
    `${what}, column ${offset + 1}`;

/** The names that a file defines. They win over `if`, `mod`, `prod`, `maxof` and `minof`. */
export interface OwnNames {
  has(name: string): boolean;
}

const RELATIONS: readonly string[] = ['<', '<=', '=', '>=', '>'];

/** What may follow a range on paper: `, j = 1..3`, or `if i > 1`. */
const SECOND_INDEX = /^([,;]|and\b|for\b)?\s*\p{L}[\p{L}\d_]*\s*(=|in\b|∈).*\.\./u;
const CONDITION = /^((if|where|with|when)\b|[,;:|].*[<>=≤≥≠])/u;

/** Recursive descent. Written here because errors need every node's column, which jsep does not keep. */
class Parser {
  private readonly tokens: Tokens;
  private nesting = 0;
  private readonly depths = new Map<Expr, number>();

  constructor(
    text: string,
    locate: Locate,
    private readonly own: OwnNames = new Set(),
  ) {
    this.tokens = new Tokens(text, locate);
  }

  /** Reads the whole text with `read`. */
  whole<T>(read: (parser: Parser) => T): T {
    const { tokens } = this;
    const result = read(this);
    if (tokens.token.type === 'end') return result;
    return tokens.fail(`unexpected ${quote(tokens.token.text)}${tokens.advice(true)}`);
  }

  expression(): Expr {
    const product = (): Expr => this.series(['*', '/'], () => this.signed());
    return this.series(['+', '-'], product);
  }

  chain(): Chain {
    const { tokens } = this;
    const terms = [this.expression()];
    const relations: Relation[] = [];
    while (RELATIONS.includes(tokens.token.text)) {
      relations.push(tokens.advance().text as Relation);
      terms.push(this.expression());
    }
    if (relations.length === 0 && tokens.token.type === 'end')
      tokens.expected('a comparison: <, <=, =, >= or >');
    return { terms, relations };
  }

  range(): Range {
    const { tokens } = this;
    if (/^\(\s*\p{L}+\s*,/u.test(tokens.rest())) tokens.fail(ONE_INDEX);
    const variable = this.name();
    const form = `; a range is written ${variable} = 1..n`;
    if (tokens.token.text === ',') tokens.fail(ONE_INDEX);
    tokens.expect('=', form);
    const from = this.expression();
    tokens.expect('..', form);
    const to = this.expression();
    if (SECOND_INDEX.test(tokens.rest())) tokens.fail(ONE_INDEX);
    if (CONDITION.test(tokens.rest())) tokens.fail(NO_CONDITION);
    return { variable, from, to };
  }

  head(): { name: string; parameters: string[] } {
    const name = this.name();
    if (!this.tokens.accept('(')) return { name, parameters: [] };
    const parameters = this.list(() => this.name());
    this.tokens.expect(')');
    return { name, parameters };
  }

  /** Operands with operators between them, grouped from the left. */
  private series(operators: readonly Operator[], operand: () => Expr): Expr {
    let left = operand();
    while (operators.includes(this.tokens.token.text as Operator)) {
      const sign = this.tokens.advance();
      left = this.binary(left, sign, operand());
    }
    return left;
  }

  /** A sign binds less tightly than a power: -2^2 is -4. */
  private signed(): Expr {
    if (this.nesting++ > LIMITS.formulaDepth) this.tooDeep();
    const place = this.tokens.place();
    let result: Expr;
    if (this.tokens.accept('-')) result = this.node({ kind: 'negate', operand: this.signed(), at: place });
    else if (this.tokens.accept('+')) result = this.signed();
    else result = this.power();
    this.nesting--;
    return result;
  }

  /** Powers are grouped from the right: 2^3^2 is 2^9. */
  private power(): Expr {
    const base = this.atom();
    const sign = this.tokens.token;
    return this.tokens.accept('^') ? this.binary(base, sign, this.signed()) : base;
  }

  private atom(): Expr {
    const { tokens } = this;
    const place = tokens.place();
    if (tokens.token.type === 'number') {
      return { kind: 'number', value: at(place, () => Rational.from(tokens.advance().text)), at: place };
    }
    if (tokens.accept('(')) {
      const inner = this.expression();
      tokens.expect(')', tokens.token.text === ',' ? '; a list is written [a, b]' : tokens.advice(true));
      return inner;
    }
    if (tokens.token.type !== 'name') tokens.expected('a number, a name or "("', tokens.advice(false));
    const name = this.name();
    return tokens.accept('(') ? this.node(this.call(name, place)) : { kind: 'name', name, at: place };
  }

  /** What follows `name(`. */
  private call(name: string, place: string): Expr {
    const { tokens } = this;
    const isOwn = this.own.has(name);
    if (name === 'if' && !isOwn) return this.byCases(place);
    const args = this.list(() => this.expression());
    const isRangeAsOnPaper = !isOwn && takesRange(name) && ['=', '..', 'in'].includes(tokens.token.text);
    tokens.expect(')', isRangeAsOnPaper ? `; ${rangeUsage(name)}` : tokens.advice(true));
    const call: Node<'call'> = { kind: 'call', name, args, at: place };
    return isOwn ? call : specialForm(call);
  }

  /** What follows `if(`. */
  private byCases(place: string): Expr {
    const { tokens } = this;
    const advice = (): string => tokens.advice(true) || `; ${IF_USAGE}`;
    const left = this.expression();
    if (!RELATIONS.includes(tokens.token.text)) tokens.expected('a comparison: <, <=, =, >= or >', advice());
    const relation = tokens.advance().text as Relation;
    const right = this.expression();
    if (RELATIONS.includes(tokens.token.text)) tokens.fail(ONE_COMPARISON);
    tokens.expect(',', advice());
    const whenTrue = this.expression();
    tokens.expect(',', advice());
    const whenFalse = this.expression();
    tokens.expect(')', advice());
    return { kind: 'if', left, relation, right, whenTrue, whenFalse, at: place };
  }

  private list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.tokens.accept(',')) items.push(item());
    return items;
  }

  private name(): string {
    if (this.tokens.token.type !== 'name') this.tokens.expected('a name');
    return this.tokens.advance().text;
  }

  private binary(left: Expr, sign: Token, right: Expr): Expr {
    const operator = sign.text as Operator;
    return this.node({ kind: 'binary', operator, left, right, at: this.tokens.place(sign) });
  }

  /** Refuses a tree so deep that reading it could exhaust the stack. */
  private node(expr: Expr): Expr {
    const depth = 1 + Math.max(...children(expr).map((child) => this.depths.get(child) ?? 0));
    if (depth > LIMITS.formulaDepth) this.tooDeep();
    this.depths.set(expr, depth);
    return expr;
  }

  private tooDeep(): never {
    this.tokens.fail(
      `the formula is nested more than ${LIMITS.formulaDepth} levels deep, which is the limit`,
    );
  }
}

export function parseFormula(text: string, locate: Locate = within('formula'), own?: OwnNames): Expr {
  return new Parser(text, locate, own).whole((parser) => parser.expression());
}

export function parseChain(text: string, locate: Locate = within('claim'), own?: OwnNames): Chain {
  return new Parser(text, locate, own).whole((parser) => parser.chain());
}

export function parseRange(text: string, locate: Locate = within('range'), own?: OwnNames): Range {
  return new Parser(text, locate, own).whole((parser) => parser.range());
}

/** The left side of a definition: `N` or `V(i)`. */
export function parseHead(text: string, locate: Locate): { name: string; parameters: string[] } {
  return new Parser(text, locate).whole((parser) => parser.head());
}
