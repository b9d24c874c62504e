import { at, InputError, quote } from '../errors.js';
import { LIMITS } from '../limits.js';
import { Rational } from '../exact/rational.js';
import { type Chain, children, type Expr, FOLDS, type Operator, type Range, type Relation } from './ast.js';
import { habitAt } from './habits.js';

/** Names the place of a character in a formula's text. */
export type Locate = (offset: number) => string;

/** Places in a formula that stands alone, such as a flag's value. */
export const within =
  (what: string): Locate =>
  (offset) =>
    `${what}, column ${offset + 1}`;

/** The names that a file defines. They win over `mod`, `prod`, `maxof` and `minof`. */
export interface OwnNames {
  has(name: string): boolean;
}

const TOKEN = /\s*(?:((?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?)|([\p{L}_][\p{L}\d_]*)|(\.\.|<=|>=|==|\S))/uy;
const SPELLINGS: Readonly<Record<string, string>> = {
  '−': '-',
  '·': '*',
  '×': '*',
  '≤': '<=',
  '≥': '>=',
  '==': '=',
};
const RELATIONS: readonly string[] = ['<', '<=', '=', '>=', '>'];

interface Token {
  readonly type: 'number' | 'name' | 'symbol' | 'end';
  readonly text: string;
  readonly offset: number;
}

/** Recursive descent. Written here because errors need every node's column, which jsep does not keep. */
class Parser {
  private token: Token = { type: 'end', text: '', offset: 0 };
  private cursor = 0;
  private nesting = 0;
  private readonly depths = new Map<Expr, number>();

  constructor(
    private readonly text: string,
    private readonly locate: Locate,
    private readonly own: OwnNames = new Set(),
  ) {
    if (text.length > LIMITS.formulaLength) {
      this.fail(`the formula has ${text.length} characters; the limit is ${LIMITS.formulaLength}`);
    }
    this.advance();
  }

  /** Reads the whole text with `read`. */
  whole<T>(read: (parser: Parser) => T): T {
    const result = read(this);
    if (this.token.type === 'end') return result;
    return this.fail(`unexpected ${quote(this.token.text)}${this.advice(true)}`);
  }

  expression(): Expr {
    return this.series(['+', '-'], () => this.series(['*', '/'], () => this.signed()));
  }

  chain(): Chain {
    const terms = [this.expression()];
    const relations: Relation[] = [];
    while (RELATIONS.includes(this.token.text)) {
      relations.push(this.advance().text as Relation);
      terms.push(this.expression());
    }
    if (relations.length === 0 && this.token.type === 'end') this.expected('a comparison: <, <=, =, >= or >');
    return { terms, relations };
  }

  range(): Range {
    const variable = this.name();
    const form = `; a range is written ${variable} = 1..n`;
    this.expect('=', form);
    const from = this.expression();
    this.expect('..', form);
    return { variable, from, to: this.expression() };
  }

  head(): { name: string; parameters: string[] } {
    const name = this.name();
    return { name, parameters: this.accept('(') ? this.list(() => this.name()) : [] };
  }

  private series(operators: readonly Operator[], operand: () => Expr): Expr {
    let left = operand();
    while (operators.includes(this.token.text as Operator)) {
      const { text, offset } = this.advance();
      left = this.node({
        kind: 'binary',
        operator: text as Operator,
        left,
        right: operand(),
        at: this.locate(offset),
      });
    }
    return left;
  }

  /** A sign binds less tightly than a power: -2^2 is -4, and 2^3^2 is 2^9. */
  private signed(): Expr {
    if (this.nesting++ > LIMITS.formulaDepth) this.tooDeep();
    const place = this.locate(this.token.offset);
    let result: Expr;
    if (this.accept('-')) result = this.node({ kind: 'negate', operand: this.signed(), at: place });
    else if (this.accept('+')) result = this.signed();
    else {
      result = this.atom();
      const caret = this.token.offset;
      if (this.accept('^')) {
        result = this.node({
          kind: 'binary',
          operator: '^',
          left: result,
          right: this.signed(),
          at: this.locate(caret),
        });
      }
    }
    this.nesting--;
    return result;
  }

  private atom(): Expr {
    const place = this.locate(this.token.offset);
    if (this.token.type === 'number') {
      return { kind: 'number', value: at(place, () => Rational.from(this.advance().text)), at: place };
    }
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')', this.token.text === ',' ? '; a list is written [a, b]' : this.advice(true));
      return inner;
    }
    if (this.token.type !== 'name') this.expected('a number, a name or "("', this.advice(false));
    const name = this.name();
    if (!this.accept('(')) return { kind: 'name', name, at: place };
    const overRange = !this.own.has(name) && (name === 'sum' || FOLDS.some((fold) => fold === name));
    const args = this.list(
      () => this.expression(),
      () => (overRange && /^(=|\.\.|in)$/.test(this.token.text) ? `; ${usageOf(name)}` : this.advice(true)),
    );
    const call: Call = { kind: 'call', name, args, at: place };
    return this.node(this.own.has(name) ? call : builtInNode(call));
  }

  private list<T>(item: () => T, advice?: () => string): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    this.expect(')', advice?.());
    return items;
  }

  private name(): string {
    if (this.token.type !== 'name') this.expected('a name');
    return this.advance().text;
  }

  private node(expr: Expr): Expr {
    const depth = 1 + Math.max(...children(expr).map((child) => this.depths.get(child) ?? 0));
    if (depth > LIMITS.formulaDepth) this.tooDeep();
    this.depths.set(expr, depth);
    return expr;
  }

  private advance(): Token {
    const passed = this.token;
    TOKEN.lastIndex = this.cursor;
    const match = TOKEN.exec(this.text);
    if (!match) {
      this.token = { type: 'end', text: '', offset: this.text.trimEnd().length };
      return passed;
    }
    this.cursor = TOKEN.lastIndex;
    const [, number, name, symbol] = match;
    const offset = this.cursor - (number ?? name ?? symbol).length;
    const type = number ? 'number' : name ? 'name' : 'symbol';
    this.token = { type, text: number ?? name ?? SPELLINGS[symbol] ?? symbol, offset };
    return passed;
  }

  private accept(symbol: string): boolean {
    if (this.token.text !== symbol) return false;
    this.advance();
    return true;
  }

  private expect(symbol: string, advice?: string): void {
    if (!this.accept(symbol)) this.expected(quote(symbol), advice);
  }

  /** What to write in place of the token at hand, where it is a habit from paper or from another language. */
  private advice(afterValue: boolean): string {
    const { type, text, offset } = this.token;
    const habit = habitAt(this.text, offset);
    if (habit) return `; ${habit}`;
    return afterValue && (type === 'name' || type === 'number' || text === '(')
      ? '; write * to multiply'
      : '';
  }

  private expected(what: string, advice: string = ''): never {
    this.fail(
      `expected ${what}, found ${this.token.type === 'end' ? 'the end of the formula' : quote(this.token.text)}${advice}`,
    );
  }

  private tooDeep(): never {
    this.fail(`the formula is nested more than ${LIMITS.formulaDepth} levels deep, which is the limit`);
  }

  private fail(cause: string): never {
    throw new InputError(cause, this.locate(this.token.offset));
  }
}

type Call = Extract<Expr, { kind: 'call' }>;

const usageOf = (name: string): string => `a ${name} is written ${name}(variable, from, to, term)`;

/** What is written as a call but has a node of its own. */
function builtInNode(call: Call): Expr {
  const { name, args, at } = call;
  if (name === 'mod') {
    if (args.length !== 2) throw new InputError(`mod takes 2 arguments, not ${args.length}`, at);
    return { kind: 'mod', left: args[0], right: args[1], at };
  }
  const fold = FOLDS.find((known) => known === name);
  if (!fold && name !== 'sum') return call;
  const [variable, from, to, term] = args;
  if (args.length !== 4 || variable.kind !== 'name') throw new InputError(usageOf(name), at);
  const parts = { variable: variable.name, from, to, term, at };
  return fold ? { kind: 'fold', name: fold, ...parts } : { kind: 'sum', ...parts };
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
