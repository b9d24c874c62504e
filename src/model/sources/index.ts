import { InputError, quote, suggest } from '../../core/errors.js';
import type { Exact } from '../../core/exact/rational.js';
import { partition } from './partition/index.js';
import { checkAxes } from './range.js';
import type {
  ByShape,
  GenerateOptions,
  GenerateResult,
  Instance,
  InstanceOptions,
  Source,
  SourceName,
} from './source.js';
import { subsetProduct } from './subset-product/index.js';
import { subsetSum } from './subset-sum/index.js';
import { threePartition } from './three-partition/index.js';

export type {
  ByShape,
  Instance,
  InstanceRange,
  Source,
  SourceName,
  SourceResult,
  WholeRange,
  Witness,
} from './source.js';

export const SOURCES: Readonly<Record<SourceName, Source>> = {
  '3-partition': threePartition,
  partition,
  'subset-sum': subsetSum,
  'subset-product': subsetProduct,
};

export const SOURCE_NAMES = Object.keys(SOURCES) as readonly SourceName[];

export const DEFAULT_SOURCE: SourceName = '3-partition';

export const sourceOf = ({ source = DEFAULT_SOURCE }: Pick<Instance, 'source'>): Source => SOURCES[source];

/** The case for the shape of a source's witness. */
export const byShape = <T>({ shape }: Source, cases: ByShape<T>): T => cases[shape];

/** The fields that say an instance in JSON. Only a source with triples has `m`. */
export function instanceJson(instance: Instance): Pick<Instance, 'bound' | 'sizes'> & { m?: number } {
  const { m, bound, sizes } = instance;
  return { m: 'm' in sourceOf(instance).names ? m : undefined, bound, sizes };
}

/** The source with this name in any letter case and spelling: `subset-sum`, `SUBSET SUM`, `SubsetSum`, `ThreePartition`. */
export function findSource(text: string): Source | undefined {
  const bare = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[\s_-]/g, '')
      .replace(/^three/, '3');
  return Object.values(SOURCES).find(({ name }) => bare(name) === bare(text));
}

export function sourceNamed(text: string = DEFAULT_SOURCE): Source {
  const source = findSource(text);
  if (!source) throw new InputError(`unknown source problem ${quote(text)}.${suggest(text, SOURCE_NAMES)}`);
  return source;
}

/** The one validator, for flags, files and the library. */
export const createInstance = (sizes: readonly Exact[], options: InstanceOptions = {}): Instance =>
  sourceNamed(options.source).validate(sizes, options);

/** Makes an instance with the wanted answer. The result depends on the seed alone, never on the clock. */
export function generateInstance(options: GenerateOptions): GenerateResult {
  const source = sourceNamed(options.source);
  checkAxes(source, options);
  return source.generate(options);
}
