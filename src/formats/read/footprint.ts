import { LIMITS } from '../../core/limits.js';
import { JSON_LIMITS } from '../json.js';

/** Bytes of heap for each part of a text, while it is read and as the jobs or the certificate that it becomes. */
const COST = { character: 3, row: 560, value: 200, operation: 1000, operator: 250, digit: 2 } as const;

/** The opening of a shop in which one number is a whole operation: a list p, a column per machine, or a row `n m`. */
const DENSE_SHOP = /"p"\s*:\s*\[|\b(p|m|machine)[ _]?2\b|of machines|^ *\d+[ \t]+\d+\s*$/im;

const LONG_EXPONENT = /(?<=[\d.])e[+-]?(\d{2,4})(?!\w)/iy;

/**
 * A generous estimate of the heap that reading a text takes. Its length says little: `{},` is three bytes in a file and
 * some hundreds as a job. So this counts rows and values, which in JSON are objects and commas outside strings.
 */
export function footprint(text: string): number {
  const isJson = /^\s*(\{\s*"|\[\s*["[{])/.test(text);
  const value = DENSE_SHOP.test(text.slice(0, 10_000)) ? COST.operation : COST.value;
  let [bytes, depth, inString] = [COST.character * text.length, 0, false];
  // Past the limit on depth, the parser stops as well.
  for (let k = 0; k < text.length && depth <= JSON_LIMITS.depth; k++) {
    const character = text[k];
    if (character >= '0' && character <= '9') continue;
    if (character === '^' || character === '(' || character === '*') bytes += COST.operator;
    else if (character === 'e' || character === 'E') {
      LONG_EXPONENT.lastIndex = k;
      bytes += COST.digit * Math.min(Number(LONG_EXPONENT.exec(text)?.[1] ?? 0), LIMITS.digits);
    } else if (!isJson) {
      if (character === '\n' || character === '{') bytes += COST.row;
      else if (',;\t| '.includes(character) && text[k - 1] !== ' ' && text[k - 1] !== character)
        bytes += value;
    } else if (character === '"') inString = !inString;
    else if (inString) k += Number(character === '\\');
    else if (character === ',') bytes += value;
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{') {
      depth++;
      bytes += COST.row;
    }
  }
  return bytes;
}
