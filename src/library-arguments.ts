/** A program in plain JavaScript has no compiler to hold it to the library's types, so its arguments are checked. */
import { InputError, quote } from './core/errors.js';
import { Rational } from './core/exact/rational.js';
import { OBJECTIVES } from './model/scheduling/objectives.js';
import { SOURCE_NAMES } from './model/sources/index.js';

/** Throws unless the value is fit. `name` is what the manual calls it. */
export type Check = (value: unknown, name: string) => void;

type Fields = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

const isList = (value: unknown): value is Iterable<unknown> => isObject(value) && Symbol.iterator in value;

function shown(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (typeof value === 'function') return 'a function';
  if (!isObject(value)) return String(value);
  if (value instanceof Uint8Array) return 'bytes';
  if (isList(value)) return 'a list';
  const keys = Object.keys(value);
  return keys.length === 0 ? 'an empty object' : `an object with the keys ${keys.slice(0, 6).join(', ')}`;
}

/** `wanted` completes "it must be". */
export const mustBe =
  (wanted: string, isFit: (value: unknown) => boolean): Check =>
  (value, name) => {
    if (value === undefined) throw new InputError(`${name} is missing; it must be ${wanted}`);
    if (!isFit(value)) throw new InputError(`${name} must be ${wanted}, not ${shown(value)}`);
  };

export const optional =
  (check: Check): Check =>
  (value, name) => {
    if (value !== undefined && value !== null) check(value, name);
  };

export const oneOf = (choices: readonly string[]): Check =>
  mustBe(`one of ${choices.map(quote).join(', ')}`, (value) => choices.includes(value as string));

export const listOf =
  (wanted: string, checkEntry: Check): Check =>
  (value, name) => {
    mustBe(`a list of ${wanted}`, isList)(value, name);
    // Any other iterable may be good for one pass only.
    if (Array.isArray(value)) value.forEach((entry, k) => checkEntry(entry, `${name}[${k}]`));
  };

/** Keys that are not listed are let through. */
export const objectWith =
  (
    fields: Readonly<Record<string, Check>>,
    wanted = `an object such as {${Object.keys(fields).join(', ')}}`,
  ): Check =>
  (value, name) => {
    mustBe(wanted, (given) => isObject(given) && !isList(given))(value, name);
    for (const [key, check] of Object.entries(fields)) check((value as Fields)[key], `${name}.${key}`);
  };

/** An object that may be left out, as may each of its keys. */
export function options(fields: Readonly<Record<string, Check>>): Check {
  const check = objectWith(
    Object.fromEntries(Object.entries(fields).map(([key, each]) => [key, optional(each)])),
  );
  return (value, name) => {
    if (value !== undefined) check(value, name);
  };
}

export const TEXT = mustBe('text', (value) => typeof value === 'string');
export const FUNCTION = mustBe('a function', (value) => typeof value === 'function');

export const NUMBER = mustBe(
  'a number',
  (value) => ['number', 'bigint', 'string'].includes(typeof value) && !Number.isNaN(Number(value)),
);

export const EXACT = mustBe(
  'an exact number: a safe whole number, a bigint, a Rational, or text such as "1/3" or "0.1"',
  (value) =>
    Number.isSafeInteger(value) || ['bigint', 'string'].includes(typeof value) || value instanceof Rational,
);

export const RANGE = objectWith({ from: EXACT, to: EXACT }, 'a range such as {from: 2, to: 5}');

export const INSTANCE = mustBe(
  'an instance, as createInstance(sizes) makes it',
  (value) =>
    isObject(value) &&
    isList(value.sizes) &&
    value.bound !== undefined &&
    (value.source === undefined || (SOURCE_NAMES as readonly unknown[]).includes(value.source)),
);

export const REDUCTION = mustBe(
  'a reduction, as builtInReduction(name) or parseReduction(text) makes it',
  (value) => isObject(value) && Array.isArray(value.families) && value.definitions instanceof Map,
);

export const OBJECTIVE = oneOf(OBJECTIVES);

/** The data of a job file has the same keys, but text where a job set has numbers. */
export const JOB_SET = mustBe(
  'a job set, as createJobs(data) or parseJobs(text) makes it and a gadget holds it under "jobs"',
  (value) =>
    isObject(value) &&
    Array.isArray(value.jobs) &&
    value.jobs.every(
      (job) => isObject(job) && job.base instanceof Rational && job.release instanceof Rational,
    ),
);

/** The same function, which first holds its arguments to their checks, in order. */
export function checked<Call extends (...args: never[]) => unknown>(
  name: string,
  call: Call,
  parameters: Readonly<Record<string, Check>>,
): Call {
  const checks = Object.entries(parameters);
  const wrapper = (...args: never[]): unknown => {
    try {
      const own = withoutIndex(args);
      checks.forEach(([parameter, check], k) => check(own[k], parameter));
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, `${name}()`) : error;
    }
    return call(...args);
  };
  return Object.defineProperty(wrapper, 'name', { value: name }) as Call;
}

/** `lists.map(createInstance)` also passes an index and the list, which are no options and do no harm. */
function withoutIndex(args: readonly unknown[]): readonly unknown[] {
  const [value, index, list] = args;
  return typeof index === 'number' && Array.isArray(list) && list[index] === value ? [value] : args;
}
