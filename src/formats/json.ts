import { charge } from '../core/charge.js';
import { InputError, quote } from '../core/errors.js';
import { plainText } from './read/decode.js';

/** Levels of lists and objects, and keys in one object: a JavaScript engine stalls at 2^23 of those. */
export const JSON_LIMITS = { depth: 100, keys: 8_000_000 } as const;

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const [QUOTE, BACKSLASH, SPACE] = [0x22, 0x5c, 0x20];

const HINTS: readonly (readonly [string, string])[] = [
  [`'“”‘’`, '; JSON takes straight double quotes'],
  ['/#', '; JSON has no comments, and a fraction goes in quotes'],
  ['`', '; remove the code fence'],
];

/** How a text starts, past any comments and code fence, so that JSON with those is refused as JSON. */
export function openingOf(text: string): string {
  const start = Math.max(0, text.search(/\S/));
  return text.slice(start, start + 5000).replace(/^(?:(?:\/\/|#|```)[^\n]*\n\s*|\/\*[^*]*\*\/\s*)+/, '');
}

/** Parses JSON without rounding: a number that is not a safe whole number comes back as its text. */
export function parseJson(text: string, file: string): unknown {
  const scanner = new Scanner(plainText(text), file);
  const value = scanner.document();
  if (!scanner.atEnd()) scanner.expected('the end of the file');
  return value;
}

/** The same for one document after another, as in JSON Lines. */
export function parseJsonSequence(text: string, file: string): unknown[] {
  const scanner = new Scanner(plainText(text), file);
  const values = [scanner.document()];
  while (!scanner.atEnd()) values.push(scanner.document());
  return values;
}

/**
 * JSON.parse rounds numbers, keeps the last of two equal keys and names no line. This pass finds all three and puts
 * quotes round each number that could be rounded, so that JSON.parse, which is several times faster than a parser
 * written in JavaScript, can build the value.
 */
class Scanner {
  private cursor = 0;
  /** The document up to `copied`, with its quotes added. */
  private pieces: string[] = [];
  private copied = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  document(): unknown {
    [this.pieces, this.copied] = [[], this.cursor];
    this.value(0);
    return JSON.parse(this.pieces.splice(0).join('') + this.text.slice(this.copied, this.cursor));
  }

  atEnd(): boolean {
    return this.next() === undefined;
  }

  expected(what: string): never {
    const found = this.next();
    if (found === undefined)
      this.fail(this.text.trim() ? 'it ends too soon; is it cut short?' : 'it is empty');
    const hint = HINTS.find(([characters]) => characters.includes(found))?.[1] ?? '';
    const word = /^[\w.+-]+|^[\p{L}\p{P}\p{S}]/u.exec(this.text.slice(this.cursor, this.cursor + 20))?.[0];
    const code = `U+${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    this.fail(`expected ${what}, found ${word ? quote(word) : `the character ${code}`}${hint}`);
  }

  private value(depth: number): void {
    charge(8);
    const first = this.next();
    if (first === '"') return void this.string();
    if (first === '[' || first === '{') return this.container(first === '[' ? ']' : '}', depth + 1);
    const start = (NUMBER.lastIndex = this.cursor);
    const number = NUMBER.exec(this.text);
    if (number) {
      this.cursor = NUMBER.lastIndex;
      if (number[1] === undefined && number[2] === undefined && Number.isSafeInteger(+number[0])) return;
      this.pieces.push(this.text.slice(this.copied, start), `"${number[0]}"`);
      this.copied = this.cursor;
      return;
    }
    const word = ['true', 'false', 'null'].find((known) => this.text.startsWith(known, start));
    this.cursor += (word ?? this.expected('a value')).length;
  }

  private container(close: string, depth: number): void {
    if (depth > JSON_LIMITS.depth)
      this.refuse(`it is nested more than ${JSON_LIMITS.depth} levels deep, which is the limit`);
    this.cursor++;
    const keys = close === '}' ? new Set<string>() : undefined;
    if (this.accept(close)) return;
    do {
      if (this.next() === close) this.fail(`there is a comma before "${close}"`);
      if (keys) this.key(keys);
      this.value(depth);
    } while (this.accept(','));
    if (!this.accept(close)) this.expected(`"," or "${close}"`);
  }

  private key(keys: Set<string>): void {
    if (this.next() !== '"') this.expected('a key in double quotes');
    const start = this.cursor;
    const key = this.string()
      ? (JSON.parse(this.text.slice(start, this.cursor)) as string)
      : this.text.slice(start + 1, this.cursor - 1);
    if (keys.size === keys.add(key).size) this.refuse(`the key ${quote(key)} is given twice`, start);
    if (keys.size > JSON_LIMITS.keys)
      this.refuse(`an object has more than ${JSON_LIMITS.keys} keys, which is the limit`);
    if (!this.accept(':')) this.expected('":"');
  }

  /** Passes a string, and tells whether it holds an escape. */
  private string(): boolean {
    let escaped = false;
    for (this.cursor++; this.cursor < this.text.length;) {
      const code = this.text.charCodeAt(this.cursor);
      if (code < SPACE) this.fail('a string holds a line break or a control character; is a quote missing?');
      if (code === BACKSLASH) {
        ESCAPE.lastIndex = this.cursor;
        escaped = ESCAPE.test(this.text) || this.fail('a backslash in a string is written \\\\');
        this.cursor = ESCAPE.lastIndex;
        continue;
      }
      this.cursor++;
      if (code === QUOTE) return escaped;
    }
    this.expected('a quote');
  }

  /** The next character that is not white space. */
  private next(): string | undefined {
    let code = this.text.charCodeAt(this.cursor);
    while (code === SPACE || code === 0x0a || code === 0x0d || code === 0x09)
      code = this.text.charCodeAt(++this.cursor);
    return this.text[this.cursor];
  }

  private accept(symbol: string): boolean {
    if (this.next() !== symbol) return false;
    this.cursor++;
    return true;
  }

  private fail(cause: string): never {
    this.refuse(`not valid JSON: ${cause}`);
  }

  private refuse(cause: string, offset: number = this.cursor): never {
    let [line, start] = [1, 0];
    for (let end; (end = this.text.indexOf('\n', start)) >= 0 && end < offset; line++) start = end + 1;
    throw new InputError(cause, `${this.file}:${line}:${offset - start + 1}`);
  }
}
