import { InputError } from '../../core/errors.js';
import type { Exact } from '../../core/exact/rational.js';
import type { Source } from '../../model/sources/index.js';
import { hasTriples, type Line, spelledWhole, type WrittenInstance } from './written.js';

const KEY = String.raw`(?<![\p{L}\d_])"?(b|t|bound|target|capacity|m|n|answer)"?`;
const VALUE = String.raw`(yes|no|[+-]?\d+(?:\.\d+|\/2|,\d+(?![\d,]))?)(?![\p{L}\d])`;
export const SETTING = new RegExp(`${KEY} ?(?::=|=|:) ?${VALUE}`, 'giu');
/** As two cells of a spreadsheet. */
export const SETTING_ROW = new RegExp(`^[\\s,;]*${KEY}[\\s,;]+"?${VALUE}[\\s,;"]*$`, 'giu');

/** The B of a PARTITION with an odd total: `4.5`, `4,5` or `9/2`. */
const HALF = /^\d+(?:[.,]50?|\/2)$/;

/** What the text says beside the sizes: `B = 13`, `m = 2`, `n = 6`, `answer: no`. All of it is used or checked. */
export class Settings {
  private readonly values = new Map<string, { value: string; line: number }>();

  constructor(private readonly source: Source) {}

  get bound(): string | undefined {
    return this.values.get('B')?.value;
  }

  get countsSizes(): boolean {
    return this.values.has('n') || this.values.has('m');
  }

  /** The lines without their settings. */
  take(lines: readonly Line[], pattern: RegExp): Line[] {
    return lines
      .map(({ line, text }) => ({
        line,
        text: text.replace(pattern, (_, key: string, value: string) => {
          this.set(key.toLowerCase(), value.toLowerCase(), line);
          return '\t';
        }),
      }))
      .filter(
        ({ text }) => /[\p{L}\d[\]{}()]/u.test(text.replace(/\(\s[\s,;]*\)/g, '')) || !text.includes('\t'),
      );
  }

  set(key: string, text: string, line: number): void {
    const name = ['m', 'n', 'answer'].includes(key) ? key : 'B';
    if (name === 'answer' && text !== 'yes' && text !== 'no')
      throw new InputError('the answer must be yes or no', `line ${line}`);
    if (name === 'm' && !hasTriples(this.source))
      throw new InputError(`${this.source.title} has no m; n is the number of sizes`, `line ${line}`);
    const asWritten = name === 'answer' || (name === 'B' && HALF.test(text));
    const value = asWritten ? text.replace(',', '.') : `${spelledWhole(text, name, `line ${line}`)}`;
    const earlier = this.values.get(name);
    if (earlier && earlier.value !== value)
      throw new InputError(
        `${name} is ${value} here, but ${earlier.value} on line ${earlier.line}`,
        `line ${line}`,
      );
    this.values.set(name, earlier ?? { value, line });
  }

  complete(sizes: readonly Exact[]): WrittenInstance {
    // Some books write n for the number of sizes, and some for the number of triples.
    for (const [name, factors] of Object.entries({ m: [3], n: hasTriples(this.source) ? [1, 3] : [1] })) {
      const { value, line } = this.values.get(name) ?? {};
      if (value && !factors.some((factor) => factor * Number(value) === sizes.length))
        throw new InputError(
          `${name} = ${value}, but the number of sizes is ${sizes.length}`,
          `line ${line}`,
        );
    }
    return {
      sizes,
      bound: this.bound,
      expected: this.values.get('answer')?.value as WrittenInstance['expected'],
    };
  }
}
