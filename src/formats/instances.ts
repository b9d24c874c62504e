import { at, InputError, quote } from '../core/errors.js';
import { counted } from '../core/exact/display.js';
import { Rational } from '../core/exact/rational.js';
import { findSource, type Instance, type Source, sourceNamed, SOURCES } from '../model/sources/index.js';
import type { InstanceOptions } from '../model/sources/source.js';
import { openingOf, parseJsonSequence } from './json.js';
import { nameReading, type ReadingOptions } from './layouts/choose.js';
import { chooseSizeLayout, SIZE_LAYOUT_NAMES, type SizeLayoutName } from './layouts/sizes/index.js';
import { plainText } from './read/decode.js';
import { choiceOf, exactOf, isGiven, isObject, listOf, objectWith, textOf } from './read/fields.js';
import { sizeLines } from './read/size-text.js';
import { GROUPED, thousandsError, type Wanted, type WrittenInstance } from './read/written.js';

export interface ReadInstanceOptions
  extends Pick<InstanceOptions, 'source' | 'bound' | 'shift'>, ReadingOptions {
  /** The layout of a text of bare numbers. Default: the only one that it fits. */
  readonly layout?: SizeLayoutName;
  /** The name that errors give for the text. */
  readonly file?: string;
}

/** An object with a key, or a list of those. `{4, 4, 5}` and `[4, 4, 5]` are sizes as people paste them. */
const JSON_START = /^[\s[]*\{\s*(?:["'“]?[\p{L}_$][^:\n]{0,80}:|"(?![\d+-])|\}|$)/u;

/** Reads the instances in a file's text, in order: JSON, a list or a table of sizes, or a benchmark layout. */
export function parseInstances(text: string, options: ReadInstanceOptions = {}): Instance[] {
  return parseEach(text, options).map((entry) => {
    if (entry instanceof InputError) throw entry;
    return entry;
  });
}

/** The same, with its error in the place of each instance that cannot be read, so long as one can. */
export function parseEach(text: string, options: ReadInstanceOptions = {}): (Instance | InputError)[] {
  const { file = 'instance', shift } = options;
  const source = options.source && sourceNamed(options.source);
  const bound = options.bound === undefined ? undefined : at('--bound', () => Rational.from(options.bound!));
  const plain = plainText(text);
  const items = JSON_START.test(openingOf(plain)) ? parseJsonSequence(plain, file).flat() : undefined;
  const layout =
    options.layout === undefined ? undefined : choiceOf(options.layout, SIZE_LAYOUT_NAMES, 'layout');
  if (items && layout) throw new InputError('this is JSON; --layout is for bare numbers', file);
  const inText = items ? undefined : at(file, () => fromText(plain, { source, bound }, layout));
  const readers = items
    ? items.map((item, k) => () => fromJson(item, items.length > 1 ? k + 1 : undefined))
    : inText!.instances.map((written) => () => written);
  const validated = (written: WrittenInstance): Instance =>
    within(written.place, () => {
      const { sizes, name, expected } = written;
      return problemOf(written, source).validate(sizes, {
        bound: boundOf(written, bound),
        shift,
        name,
        expected,
      });
    });
  const entries = readers.map((read) => {
    try {
      return at(file, () => validated(read()));
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
  if (entries.every((entry) => entry instanceof InputError))
    throw entries[0] ?? new InputError('there are no instances', file);
  if (inText?.reading) options.onReading?.(inText.reading);
  return entries;
}

function fromText(
  text: string,
  { source, bound }: Partial<Wanted>,
  layout?: SizeLayoutName,
): { instances: WrittenInstance[]; reading?: string } {
  const { lines, named } = sizeLines(text);
  // The caller refuses another problem's file, whatever else is in it.
  if (named && source && named !== source) return { instances: [{ source: named, sizes: [] }] };
  const choice = chooseSizeLayout(lines, { source: named ?? source ?? sourceNamed(), bound }, layout);
  const instances = choice.chosen.read().map((written) => ({ ...written, source: named }));
  const scales = new Set(
    instances.flatMap(({ scale }) => (!scale || scale.equals(Rational.ONE) ? [] : `${scale}`)),
  );
  const remarks = scales.size > 0 ? [`Decimals are multiplied by ${[...scales].join(' or ')}.`] : [];
  return { instances, reading: nameReading(choice, () => summaryOf(instances), remarks) };
}

function summaryOf(instances: readonly WrittenInstance[]): string {
  if (instances.length !== 1) return counted(instances.length, 'instance');
  const [{ sizes, bound }] = instances;
  return counted(sizes.length, 'size') + (bound === undefined ? '' : `, B = ${bound}`);
}

function problemOf({ source: named, scale = Rational.ONE }: WrittenInstance, wanted?: Source): Source {
  if (named && wanted && named !== wanted) {
    throw new InputError(
      `this is an instance of ${named.title}, but the reduction starts from ${wanted.title}; choose another with --reduction`,
    );
  }
  const source = named ?? wanted ?? sourceNamed();
  if (!source.scales && !scale.equals(Rational.ONE))
    throw new InputError(
      `the sizes must be whole numbers: in ${source.title} another unit changes the answer`,
    );
  return source;
}

const within = <T>(place: string | undefined, action: () => T): T => (place ? at(place, action) : action());

/** Neither the file's B nor the one asked for overrides the other. Beside decimal sizes it may be in either unit. */
function boundOf(
  { bound, scale = Rational.ONE }: WrittenInstance,
  asked: Rational | undefined,
): Rational | undefined {
  if (bound === undefined) return asked;
  const own = at('the bound B', () => Rational.from(bound));
  if (!asked || own.equals(asked) || own.equals(asked.mul(scale))) return own;
  throw new InputError(`the instance states B = ${own.div(scale)}, but --bound is ${asked}`);
}

function fromJson(item: unknown, number?: number): WrittenInstance {
  const name = isObject(item) && typeof item.name === 'string' ? ` (${quote(item.name)})` : '';
  const place = number === undefined ? undefined : `instance ${number}${name}`;
  return { ...within(place, () => unwrapped(item)), place };
}

/** The problem-reductions library writes `{"type": "SubsetSum", "variant": {}, "data": {…}}`. */
function unwrapped(item: unknown): WrittenInstance {
  if (!isObject(item) || !('type' in item || 'data' in item)) return readObject(item);
  const { type, data } = objectWith(item, ['type', 'variant', 'data'], 'an instance');
  const source = sourceIn(type, 'type');
  const written = readObject(data ?? {});
  if (written.source && written.source !== source)
    throw new InputError('"type" and "source" name two problems');
  return { ...written, source };
}

function sourceIn(value: unknown, key: string): Source {
  const text = isGiven(value) ? textOf(value, `"${key}"`) : undefined;
  const source = text === undefined ? undefined : findSource(text);
  if (source) return source;
  const titles = Object.values(SOURCES).map(({ title }) => title);
  throw new InputError(
    `"${key}" must be one of ${titles.join(', ')}${text === undefined ? '' : `, not ${quote(text)}`}`,
  );
}

function readObject(item: unknown): WrittenInstance {
  if (isObject(item) && 'jobs' in item)
    throw new InputError(
      'this is a job file, not an instance of a source problem; solve, check and mirror take it',
    );
  const fields = objectWith(
    item,
    ['sizes', 'bound', 'name', 'answer', 'source', 'values', 'target'],
    'an instance',
  );
  const { source, name, answer } = fields;
  const [sizes, bound] = (
    [
      ['sizes', 'values'],
      ['bound', 'target'],
    ] as const
  ).map(([key, alias]) => {
    if (isGiven(fields[key]) && isGiven(fields[alias]))
      throw new InputError(`give "${key}" or "${alias}", not both`);
    return fields[key] ?? fields[alias];
  });
  const number = (value: unknown): WrittenInstance['sizes'][number] => {
    if (typeof value === 'string' && !value.includes('.') && GROUPED.test(value)) throw thousandsError(value);
    return exactOf(value);
  };
  const said = typeof answer === 'boolean' ? (answer ? 'yes' : 'no') : answer;
  return {
    source: isGiven(source) ? sourceIn(source, 'source') : undefined,
    sizes: listOf(sizes, '"sizes"').map((size, k) => at(`size number ${k + 1}`, () => number(size))),
    bound: isGiven(bound) ? at('"bound"', () => number(bound)) : undefined,
    name: isGiven(name) ? textOf(name, '"name"') : undefined,
    expected: isGiven(said) ? choiceOf(said, ['yes', 'no'] as const, 'answer') : undefined,
  };
}
