import type { Findings } from '../explain/findings.js';
import type { Explanation } from '../explain/lesson.js';
import type { Margin } from '../explain/margins.js';
import type { Arrangement } from '../explain/subject.js';
import type { ReductionSource } from '../gadget/reduction.js';

/** A gadget on an instance, as a person typed it. Only a worker parses it. */
export interface Problem {
  readonly sizes: string;
  readonly shift: boolean;
  /** A built-in name, or OWN_FILE. */
  readonly gadget: string;
  readonly set: readonly string[];
}

/** Stands for the reduction file that the page was made from. No built-in name has a space. */
export const OWN_FILE = 'own file';

/** The range in which the page looks for a counterexample. */
export const HUNT = { m: { from: 1, to: 3 }, bound: { from: 3, to: 30 } } as const;

export interface Hunt {
  readonly instances: number;
  readonly no: number;
  readonly undecided: number;
  readonly counterexample?: {
    readonly bound: number;
    readonly sizes: readonly number[];
    readonly what: string;
    readonly arrangement?: Arrangement;
  };
}

export interface Replies {
  readonly tell: Explanation;
  readonly solve: Findings;
  readonly margins: readonly Margin[];
  readonly hunt: Hunt;
}

export interface Request<Task extends keyof Replies = keyof Replies> {
  readonly task: Task;
  readonly problem: Problem;
  readonly own: ReductionSource;
  readonly arrangement?: Arrangement;
  readonly findings?: Findings;
}

export type Reply<T> = { readonly value: T } | { readonly error: string };
