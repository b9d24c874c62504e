import type { Findings } from '../teach/explain/findings.js';
import type { Explanation } from '../teach/explain/lesson.js';
import type { Margin } from '../teach/explain/margins.js';
import type { Arrangement } from '../teach/explain/moves.js';
import type { ReductionSource } from '../model/gadget/reduction.js';
import { type Instance, type SourceName, sourceOf } from '../model/sources/index.js';

/** A gadget on an instance, as a person typed it. Only a worker parses it. */
export interface Problem {
  readonly sizes: string;
  /** B, for a source whose sizes do not determine it. */
  readonly bound?: string;
  readonly shift: boolean;
  /** A built-in name, or OWN_FILE. */
  readonly gadget: string;
  readonly set: readonly string[];
}

/** Stands for the reduction file that the page was made from. No built-in name has a space. */
export const OWN_FILE = 'own file';

export type Numbers = Pick<Instance, 'source' | 'sizes'> & { readonly bound?: number };

/** An instance as a person would type it. */
export const typed = (instance: Numbers): Pick<Problem, 'sizes' | 'bound' | 'shift'> => ({
  sizes: instance.sizes.join(','),
  bound: sourceOf(instance).needsBound ? instance.bound?.toString() : undefined,
  shift: false,
});

export interface Hunt {
  readonly range: string;
  readonly instances: number;
  readonly no: number;
  /** Instances that stayed undecided, or whose jobs cannot be built. */
  readonly open: number;
  /** What has been shown, where all agree. */
  readonly verdict?: string;
  readonly counterexample?: {
    readonly instance: Instance;
    readonly what: string;
    readonly arrangement?: Arrangement;
  };
}

export interface Replies {
  /** `replaced`: the instance did not fit the gadget, and `problem` has another. `reading`: how its sizes were read. */
  readonly tell: {
    readonly problem: Problem;
    readonly view: Explanation;
    readonly replaced?: true;
    readonly reading?: string;
  };
  readonly solve: Findings;
  readonly margins: readonly Margin[];
  readonly hunt: Hunt;
}

export interface Request<Task extends keyof Replies = keyof Replies> {
  readonly task: Task;
  readonly problem: Problem;
  readonly own: ReductionSource;
  /** Lets a preset replace the instance, unless the gadget starts `from` this source and is meant for it. */
  readonly spare?: { readonly from?: SourceName };
  readonly arrangement?: Arrangement;
  readonly findings?: Findings;
}

export type Reply<T> = { readonly value: T } | { readonly error: string };
