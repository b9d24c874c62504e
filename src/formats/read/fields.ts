import { InputError, quote, suggest } from '../../common/errors.js';
import { type Exact, Rational } from '../../exact/rational.js';

/** Checks on plain data that nobody has vouched for. Written out because a schema library is too slow for a million rows. */

export type Fields = Readonly<Record<string, unknown>>;

/** What people call a field, where no slip of the finger leads to its name. */
const MEANT: readonly (readonly [RegExp, string])[] = [
  [/^(dead ?line|due.+|d(_?[ij])?)s?$/, 'due'],
  [/^(ready.*|arrival.*|release.+|r(_?[ij])?)$/, 'release'],
  [/^(duration|time|length|proc.*|p_?[ij])$/, 'p'],
  [/^(name|label|task|job.*)$/, 'id'],
  [/^(quantity|qty|copies|multiplicity)$/, 'count'],
  [/^(b|target|capacity)$/, 'bound'],
  [/^(items|numbers|values|weights|[sax])$/, 'sizes'],
];

/** `kind` is "key" or "column". */
export function unknownName(kind: string, name: string, known: readonly string[]): InputError {
  const meant = MEANT.find(([words, field]) => known.includes(field) && words.test(name.toLowerCase()));
  return new InputError(`unknown ${kind} ${quote(name)}.${suggest(meant?.[1] ?? name, known)}`);
}

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** An object with no key but the known ones. A key that was ignored would be a constraint that was ignored. */
export function objectWith(value: unknown, known: readonly string[], what: string): Fields {
  if (!isObject(value)) throw new InputError(`${what} must be an object, not ${kindOf(value)}`);
  for (const key of Object.keys(value)) if (!known.includes(key)) throw unknownName('key', key, known);
  return value;
}

export function listOf(value: unknown, what: string): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError(
    value === undefined ? `${what} is missing` : `${what} must be a list, not ${kindOf(value)}`,
  );
}

export function exactOf(value: unknown): Exact {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') return value;
  if (value instanceof Rational) return value;
  throw new InputError(`expected a number, found ${kindOf(value)}`);
}

/** A name or an id, which may be written as a number. */
export function textOf(value: unknown, what: string): string {
  if (typeof value === 'string' || typeof value === 'bigint' || Number.isSafeInteger(value))
    return `${value}`;
  throw new InputError(`${what} must be text, not ${kindOf(value)}`);
}

export function choiceOf<T extends string>(value: unknown, choices: readonly T[], what: string): T {
  const text = textOf(value, what);
  const choice = choices.find((name) => name === text.trim().toLowerCase());
  if (choice) return choice;
  throw new InputError(`unknown ${what} ${quote(text)}.${suggest(text, choices)}`);
}

/** Programs write null where they have no value. */
export const isGiven = (value: unknown): boolean => value !== undefined && value !== null;

function kindOf(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'function') return 'a function';
  return Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : String(value);
}
