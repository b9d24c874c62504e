import type { Chain, Definitions, Expr, Range } from '../../core/formula/ast.js';
import { namesUsed } from '../../core/formula/names.js';
import type { JobNumber } from '../scheduling/fields.js';
import type { Shop } from '../scheduling/jobs.js';
import type { Objective } from '../scheduling/objectives.js';
import { type SourceName, SOURCES } from '../sources/index.js';

/** One operation of each job of a family, or one for each value of an index. */
export interface OperationFormulas {
  readonly range?: Range;
  readonly machine: Expr;
  readonly p: Expr;
}

/** Jobs that share their formulas: one kind, or one for each value of an index. */
export interface Family extends Readonly<Partial<Record<JobNumber, Expr>>> {
  readonly id: string;
  readonly range?: Range;
  readonly count?: Expr;
  readonly item?: Expr;
  /** The number 0 in a shop, where the operations hold the times. */
  readonly p: Expr;
  readonly operations?: readonly OperationFormulas[];
}

/** An entry of a layout that is more than a family's id, such as `chosen` or `L on M2`. */
export interface Placement {
  /** Missing means the jobs that stand for sizes. */
  readonly family?: string;
  /** Only the jobs of this group of the witness, from 0. */
  readonly group?: number;
  /** A formula that knows the block's number `i`, and the family's index. */
  readonly machine?: Expr;
}

/** The intended schedule, as entries in dispatch order. Block i holds each family's i-th kind, or the i-th group of items. */
export interface Layout {
  readonly first: readonly string[];
  readonly block: readonly string[];
  readonly last: readonly string[];
  readonly order: 'ascending' | 'descending';
  /** By the entry's text. Any other entry is a family's id. */
  readonly placements?: ReadonlyMap<string, Placement>;
}

/** How the items of a schedule fall into the groups of a witness. */
export interface Reading {
  readonly by: 'position' | 'machine' | 'on-time' | 'late' | 'before' | 'after' | 'between' | 'window';
  /** For `before`, `after` and `between`. */
  readonly family?: string;
  /** For `window`. */
  readonly length?: Expr;
  /** In a shop: the machine to look at, from 1. Default: any one. */
  readonly machine?: number;
  /** As a file writes it. */
  readonly text: string;
}

/** An inequality that a reduction file makes about its own constants. */
export interface OwnClaim {
  readonly id: string;
  readonly chain: Chain;
  readonly range?: Range;
  readonly note?: string;
}

/** The file's argument in words: why a solution gives a schedule, and what stops a cheat. */
export interface Story {
  readonly yes?: string;
  readonly no?: string;
}

/** The keys of `notes` that hold the argument. No constant can have such a name, and a family that has one wins. */
export const STORY_KEYS: Readonly<Record<keyof Story, string>> = { yes: 'yes-stays-yes', no: 'no-stays-no' };

/** All that is needed to read a reduction again, as plain data: for a worker, a page or a digest. */
export interface ReductionSource {
  readonly text: string;
  /** The name that errors give for the text. */
  readonly file: string;
  /** Replaced definitions, as `--set` takes them. */
  readonly set: readonly string[];
}

/** The part of a reduction that says which jobs it builds, and what it asks of them. */
export interface JobModel {
  /** Of the jobs as written, before any mirror. */
  readonly objective: Objective;
  readonly threshold: Expr;
  readonly machines?: Expr;
  readonly shop?: Shop;
  /** Only in a shop. Missing means that an operation of length 0 waits for its machine. */
  readonly zeroOperations?: 'skip';
  readonly mirror: boolean;
  readonly families: readonly Family[];
}

/** A parsed reduction file, with its names checked. */
export interface Reduction extends JobModel {
  readonly name: string;
  readonly title?: string;
  /** The built-in reduction that this one extends. */
  readonly base?: string;
  /** The problem that it starts from: the file's key `source`. */
  readonly from: SourceName;
  /** What it takes for granted of an instance. */
  readonly assumptions: readonly OwnClaim[];
  /** The problem that it claims to reach, in three-field notation. */
  readonly problem?: string;
  readonly definitions: Definitions;
  readonly layout?: Layout;
  readonly reading?: Reading;
  readonly claims: readonly OwnClaim[];
  /** By the name of a constant or the id of a family. */
  readonly notes: ReadonlyMap<string, string>;
  readonly story: Story;
  /** Keys that have no effect, each with its place. */
  readonly warnings: readonly string[];
  readonly source: ReductionSource;
}

/** A reduction as its file has it, before `--set` and before its names are checked. */
export type WrittenReduction = Omit<Reduction, 'source'>;

/** The names that a reduction's formulas take from the instance, with their numbers of arguments. Its own `n` wins. */
export const namesOf = ({
  from,
  definitions,
}: Pick<Reduction, 'from' | 'definitions'>): Record<string, number> =>
  Object.fromEntries(Object.entries(SOURCES[from].names).filter(([name]) => !definitions.has(name)));

/** Whether some job's time uses the start t. A name that the file defines is not the start. */
export const dependsOnStart = ({ families, definitions }: Reduction): boolean =>
  !definitions.has('t') &&
  families.some(({ p, range }) => namesUsed(p, definitions, range ? [range.variable] : []).has('t'));
