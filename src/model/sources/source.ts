import type { SearchOptions, Undecided } from '../../core/budget.js';
import type { Random } from '../../core/random.js';
import type { Exact, Rational } from '../../core/exact/rational.js';

export type SourceName = '3-partition' | 'partition' | 'subset-sum' | 'subset-product';

/** A valid instance of a source problem: whole sizes and a bound. */
export interface Instance {
  /** Missing means 3-PARTITION. */
  readonly source?: SourceName;
  /** The number of triples. It is 0 for a source that has none. */
  readonly m: number;
  /** B. In PARTITION it may be a half, which a double holds exactly. */
  readonly bound: number;
  readonly sizes: readonly number[];
  /** What was added to every size to make the instance valid. */
  readonly shift: number;
  readonly name?: string;
  /** The answer that the instance's author expects. No solver sees it. */
  readonly expected?: 'yes' | 'no';
}

export interface InstanceOptions {
  /** Default `3-partition`. */
  readonly source?: SourceName;
  /** B. Where the sizes determine it, it may be left out, and is checked if given. */
  readonly bound?: Exact;
  /** For 3-PARTITION: make sizes outside B/4 < x < B/2 valid by adding the least c ≥ 0 to each, and 3c to B. */
  readonly shift?: boolean;
  readonly name?: string;
  readonly expected?: 'yes' | 'no';
}

/** Groups of indices into the sizes, counted from 0: the triples, or the chosen sizes and the rest. */
export type Witness = readonly (readonly number[])[];

/** What a witness looks like: m groups of three, or two groups, the chosen sizes and the rest. */
export type WitnessShape = 'triples' | 'subset';

/** Code that depends on the shape of a witness holds one of these, so that a new shape is a compile error there. */
export type ByShape<T> = Readonly<Record<WitnessShape, T>>;

export type SourceResult =
  { readonly answer: 'yes'; readonly witness: Witness } | { readonly answer: 'no' } | Undecided;

/** Whole numbers from `from` to `to`, both included. */
export interface WholeRange {
  readonly from: number;
  readonly to: number;
}

/** A set of instances. A source takes the two fields that its `defaultRange` has. */
export interface InstanceRange {
  readonly m?: WholeRange;
  readonly bound?: WholeRange;
  readonly n?: WholeRange;
  readonly maxSize?: number;
}

export interface GenerateOptions extends SearchOptions {
  /** Default `3-partition`, which takes `m` and `bound`. The others take `n` and `maxSize`. */
  readonly source?: SourceName;
  readonly m?: number;
  readonly bound?: number;
  readonly n?: number;
  readonly maxSize?: number;
  readonly answer: 'yes' | 'no';
  /** Default 0. */
  readonly seed?: number;
}

/** `no` means that no such instance exists, which was shown and not guessed. */
export type GenerateResult =
  { readonly answer: 'yes'; readonly instance: Instance } | { readonly answer: 'no' } | Undecided;

/** All that the rest of tripart knows of a problem that reductions start from. */
export interface Source {
  readonly name: SourceName;
  /** As in `SUBSET SUM`. */
  readonly title: string;
  readonly stronglyHard: boolean;
  readonly shape: WitnessShape;
  /** Whether B must be stated. Otherwise it follows from the sizes. */
  readonly needsBound: boolean;
  /** Whether the answer stays when the sizes and B are multiplied by one factor. */
  readonly scales: boolean;
  /** The names that formulas know, with their numbers of arguments. */
  readonly names: Readonly<Record<string, number>>;
  /** The value of each name that takes no argument. */
  values(instance: Instance): Readonly<Record<string, Rational>>;
  /** The one validator, for flags, files and the library. */
  validate(sizes: readonly Exact[], options: InstanceOptions): Instance;
  /** The figures beside the sizes, as in `m = 2, B = 13`. */
  describe(instance: Instance): string;

  /** Exact, and with no code of the scheduling solvers, so that one mistake cannot make both sides agree. */
  solve(instance: Instance, options?: SearchOptions): SourceResult;
  /** Why the groups are not a solution, or undefined if they are one. */
  witnessFault(instance: Instance, witness: Witness): string | undefined;
  /** One text for each group that matters, as in `4+4+5`. */
  showWitness(instance: Instance, witness: Witness): string[];
  /** What a solution is called, as in "the sizes have a partition". */
  readonly solution: string;
  /** What NO means here, as in `the sizes do not split into triples of sum 13`. */
  showNo(instance: Instance): string;

  /** What a sweep covers unless told otherwise. */
  readonly defaultRange: InstanceRange;
  /** A few hundred instances, YES and NO, on one of which most broken gadgets fail. */
  readonly smallRange: InstanceRange;
  /** The valid instances that a range leaves out although its fields do not say so, as a sentence. */
  readonly leftOut?: string;
  /** Where to find a NO instance, as in `m = 2 and B = 13`. */
  readonly smallestNo: string;
  /** Refuses a range that is empty or past a limit. One that is only `sampled` may be wider. */
  checkRange(range: InstanceRange, sampled?: boolean): void;
  /** Every instance of a range, with ascending sizes. With `start`, one of them, it begins there. */
  enumerate(range: InstanceRange, start?: Instance): Generator<Instance>;
  /** Undefined where they are too many to count at once. */
  count(range: InstanceRange): number | undefined;
  /** The order of `enumerate`. */
  compare(a: Instance, b: Instance): number;
  /** An instance with the wanted answer. It depends on the seed alone, never on the clock. */
  generate(options: GenerateOptions): GenerateResult;
  /** A random instance of a range, with ascending sizes, and with the wanted answer if one is found. */
  draw(
    range: InstanceRange,
    answer: 'yes' | 'no',
    random: Random,
    options: SearchOptions,
  ): Instance | Undecided;
  /** Valid instances near one with ascending sizes, for shrinking it: the longest steps down first. */
  neighbours(instance: Instance, witness?: Witness): Iterable<Instance>;
}
