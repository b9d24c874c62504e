import { charge } from '../charge.js';
import { InputError, quote } from '../errors.js';
import { LIMITS } from '../limits.js';
import { habitAt } from './habits.js';

/** Names the place of a character in a formula's text. */
export type Locate = (offset: number) => string;

const TOKEN = /\s*(?:((?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?)|([\p{L}_][\p{L}\d_]*)|(\.\.|<=|>=|==|\S))/uy;
const SPELLINGS: Readonly<Record<string, string>> = {
  '−': '-',
  '·': '*',
  '×': '*',
  '≤': '<=',
  '≥': '>=',
  '==': '=',
};

export interface Token {
  readonly type: 'number' | 'name' | 'symbol' | 'end';
  readonly text: string;
  readonly offset: number;
}

/** A formula's text as numbers, names and symbols, one at a time. Its errors point to the token at hand. */
export class Tokens {
  token: Token = { type: 'end', text: '', offset: 0 };
  private cursor = 0;

  constructor(
    private readonly text: string,
    private readonly locate: Locate,
  ) {
    if (text.length > LIMITS.formulaLength) {
      this.fail(`the formula has ${text.length} characters; the limit is ${LIMITS.formulaLength}`);
    }
    this.advance();
  }

  /** Where a token stands, by default the one at hand. */
  place({ offset }: Token = this.token): string {
    return this.locate(offset);
  }

  /** The text from the token at hand on. */
  rest(): string {
    return this.text.slice(this.token.offset);
  }

  /** Moves on, and returns the token that it has passed. */
  advance(): Token {
    charge(20);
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

  accept(symbol: string): boolean {
    if (this.token.text !== symbol) return false;
    this.advance();
    return true;
  }

  expect(symbol: string, advice?: string): void {
    if (!this.accept(symbol)) this.expected(quote(symbol), advice);
  }

  /** What to write in place of the token at hand, where it is a habit from paper or from another language. */
  advice(afterValue: boolean): string {
    const { type, text, offset } = this.token;
    const habit = habitAt(this.text, offset);
    if (habit) return `; ${habit}`;
    return afterValue && (type === 'name' || type === 'number' || text === '(')
      ? '; write * to multiply'
      : '';
  }

  expected(what: string, advice: string = ''): never {
    this.fail(
      `expected ${what}, found ${this.token.type === 'end' ? 'the end of the formula' : quote(this.token.text)}${advice}`,
    );
  }

  fail(cause: string): never {
    throw new InputError(cause, this.place());
  }
}
