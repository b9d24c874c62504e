import { existsSync } from 'node:fs';
import { InputError, quote } from '../../core/errors.js';
import { parseEach, parseInstances, type ReadInstanceOptions } from '../../formats/instances.js';
import { SIZE_LAYOUT_NAMES } from '../../formats/layouts/sizes/index.js';
import {
  type Instance,
  type InstanceRange,
  type Source,
  type SourceName,
  SOURCES,
} from '../../model/sources/index.js';
import { rangeFor } from '../../model/sources/range.js';
import type { Args } from '../command.js';
import { nameOf, readText } from '../files/index.js';
import { note } from '../terminal.js';
import { readSpan, readWhole } from './numbers.js';

export const INSTANCE_FLAGS = {
  instance: { type: 'string', describe: 'A file of instances, or - for standard input' },
  sizes: { type: 'string', describe: 'The sizes, as in 4,4,4,4,5,5' },
  bound: { type: 'string', describe: 'B: the target of a subset; otherwise it follows from the sizes' },
  shift: { type: 'boolean', describe: 'For 3-PARTITION: add the least constant that gives B/4 < x < B/2' },
  layout: {
    choices: SIZE_LAYOUT_NAMES,
    describe: 'The layout of a file of sizes, where the numbers do not tell it',
  },
} as const;

/** With `--bound`, which a command words for itself, these say a range of any source. */
export const RANGE_FLAGS = {
  m: { type: 'string', describe: 'For 3-PARTITION: the numbers of triples, as in 2..4 or 3 (default 1..3)' },
  n: { type: 'string', describe: 'For the other sources: the numbers of sizes (default 1..5)' },
  'max-size': { type: 'string', describe: 'For the other sources: the largest size (default 6)' },
} as const;

type Reductions = readonly { readonly name: string; readonly from: SourceName }[];

/** The source problem of all the reductions, of which there is at least one. */
export function commonSource(reductions: Reductions): Source {
  const sources = reductions.map(({ from }) => SOURCES[from]);
  const other = sources.findIndex((source) => source !== sources[0]);
  if (other < 0) return sources[0];
  const [a, b] = [0, other].map((k) => `${reductions[k].name} reduces from ${sources[k].title}`);
  throw new InputError(`${a}, but ${b}; run them one at a time`);
}

/** The range that the flags say, with the source's defaults for the others. */
export function readRange(
  { m, bound, n, 'max-size': maxSize }: Args<typeof RANGE_FLAGS> & { bound?: string },
  source: Source,
  { sampled = false } = {},
): InstanceRange {
  const range = rangeFor(source, {
    m: m === undefined ? m : readSpan('--m', m),
    bound: bound === undefined ? bound : readSpan('--bound', bound),
    n: n === undefined ? n : readSpan('--n', n),
    maxSize: maxSize === undefined ? maxSize : readWhole('--max-size', maxSize, 1),
  });
  source.checkRange(range, sampled);
  return range;
}

export interface ReadInstances<Entry> {
  readonly instances: Entry[];
  /** How the text was read, unless that goes without saying. It has been printed as a note, and goes into the JSON. */
  readonly reading?: string;
}

/** The instances, of the problem that the reductions start from. */
export const readInstances = (
  args: Args<typeof INSTANCE_FLAGS>,
  reductions: Reductions,
): ReadInstances<Instance> => readWith(parseInstances, args, reductions);

/** For a command that goes on past an instance that cannot be read. Its error names it, and stands in its place. */
export const readInstanceEntries = (
  args: Args<typeof INSTANCE_FLAGS>,
  reductions: Reductions,
): ReadInstances<Instance | InputError> => readWith(parseEach, args, reductions);

function readWith<Entry>(
  parse: (text: string, options: ReadInstanceOptions) => Entry[],
  args: Args<typeof INSTANCE_FLAGS>,
  reductions: Reductions,
): ReadInstances<Entry> {
  const { bound, shift, layout } = args;
  const source = commonSource(reductions).name;
  const { text, file } = instanceText(args);
  let reading: string | undefined;
  const instances = parse(text, {
    file,
    source,
    bound,
    shift,
    layout,
    onReading: (said) => (reading = said),
  });
  if (reading) note(reading);
  return { instances, reading };
}

function instanceText({ instance, sizes }: Args<typeof INSTANCE_FLAGS>): { text: string; file: string } {
  if (instance !== undefined && sizes !== undefined) throw new InputError('give a file or --sizes, not both');
  if (sizes !== undefined) return { text: sizes, file: '--sizes' };
  if (instance === undefined)
    throw new InputError('give an instance: a file, - for standard input, or --sizes 4,4,4,4,5,5');
  if (/^\d+([, ]+\d+)+$/.test(instance) && !existsSync(instance))
    throw new InputError(
      `there is no file ${quote(instance)}; to give the sizes themselves, put --sizes before them`,
    );
  return { text: readText(instance), file: nameOf(instance) };
}
