import { InputError, quote } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Delimiter } from './csv.js';
import { GROUPED, thousandsError } from './written.js';

type Mark = '.' | ',';

interface Sighting {
  readonly text: string;
  readonly line: number;
}

/**
 * Respells the numbers of a table with decimal points. `1,250` and `1.250` are each a decimal in one country and a
 * thousand times that in another, so they are read as decimals at first, and `finish` decides whether that was safe.
 */
export class DecimalMarks {
  private readonly certain: Partial<Record<Mark, Sighting>> = {};
  private readonly doubtful: Partial<Record<Mark, Sighting>> = {};
  private argumentComma?: Sighting;

  constructor(private readonly delimiter: Delimiter) {}

  number(text: string, line: number): string {
    if (/^\d*$/.test(text)) return text;
    const mark = /^[+−-]?\d*([.,])\d+(?:e[+-]?\d+)?$/i.exec(text)?.[1] as Mark | undefined;
    const grouped = GROUPED.test(text.replace('−', '-'));
    if (!mark) {
      if (grouped) throw thousandsError(text);
      return text;
    }
    (grouped ? this.doubtful : this.certain)[mark] ??= { text, line };
    return text.replace(',', '.');
  }

  /** Between a function's brackets a comma parts the arguments, unless semicolons do that. */
  formula(text: string, line: number): string {
    if (!/[\p{L}(*+^]/u.test(text)) return this.number(text, line);
    if (text.length > LIMITS.formulaLength || !/[.,;]/.test(text)) return text;
    const inCall = [false];
    return text.replace(/\p{L}[\p{L}\d]*(?:\s*\()?|[();]|\d+(?:[.,]\d+)*/gu, (token) => {
      if (token === ';') return ',';
      if (token.endsWith('(')) inCall.push(token.length > 1 || inCall.at(-1)!);
      else if (token === ')') inCall.pop();
      if (!/^\d+[.,]/.test(token)) return token;
      if (!token.includes(',') || !inCall.at(-1) || text.includes(';')) return this.number(token, line);
      this.argumentComma ??= { text: token, line };
      return token;
    });
  }

  finish(): void {
    const { certain, doubtful, argumentComma } = this;
    // Semicolons are the delimiter of the countries that write decimal commas.
    const usual: Mark = this.delimiter === ';' ? ',' : '.';
    for (const mark of ['.', ','] as const) {
      const other = mark === '.' ? ',' : '.';
      const doubt = doubtful[mark];
      if (doubt && (certain[other] || (mark !== usual && !certain[mark]))) {
        const [decimal, whole] = [doubt.text.replace(mark, usual), doubt.text.replace(mark, '')];
        throw new InputError(
          `${quote(doubt.text)} may have a decimal mark or a thousands separator; write ${decimal}0 or ${whole}`,
          `line ${doubt.line}`,
        );
      }
    }
    if (argumentComma && (certain[','] ?? doubtful[','])) {
      throw new InputError(
        `in p, ${quote(argumentComma.text)} may be a decimal or two arguments; write a decimal point, or a space after the comma`,
        `line ${argumentComma.line}`,
      );
    }
  }
}
