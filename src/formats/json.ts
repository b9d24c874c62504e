import { parse } from 'lossless-json';
import { InputError } from '../common/errors.js';

/** Parses JSON without rounding: a number that is not a safe whole number comes back as its text. */
export function parseJson(text: string, file: string): unknown {
  try {
    return parse(text, null, (digits) => (/^-?\d{1,15}$/.test(digits) ? Number(digits) : digits));
  } catch (error) {
    throw new InputError(`not valid JSON: ${(error as Error).message}`, file);
  }
}
