import { type Budget, Stopped, type SearchOptions } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import type { Counterexample as Point } from '../inequalities/counterexample.js';
import { createInstance, type Instance, SOURCES } from '../../model/sources/index.js';
import { sorted } from '../../model/sources/sizes.js';
import { hasInstances } from '../../model/sources/three-partition/enumerate.js';
import { checkInstance, type Counterexample } from '../../decide/sweep/check-case.js';

/** Looks at the clock, each after about a millisecond of work. Unlike seconds they end a search alike on every machine. */
const LOOKS = { small: 40, large: 1500, inAll: 4000 };
const MOST_TRIPLES = Math.min(2000, LIMITS.m);
/** A condition has some slack, so the gadget often breaks only some way past the point where the condition does. */
const SCALES = [1, 2, 4, 16, 256];
/** Where to look if no condition says where. */
const ANYWHERE = [[2, 25]];
/** The least B with a NO instance. */
const LEAST_NO = 13;

const isGrave = ({ mismatch }: Counterexample): boolean => !mismatch.kind.startsWith('witness');

/** Runs `verify` on instances until one breaks a promise. */
export class Search {
  /** The first fault that kept the jobs from being built. */
  error?: string;
  /** How many instances agreed. */
  agreed = 0;
  /** A witness that does not map counts only until an instance with a graver fault is found. */
  found?: Counterexample;
  private left = LOOKS.inAll;

  constructor(
    private readonly reduction: Reduction,
    private readonly budget: Budget,
  ) {}

  among(instances: Iterable<Instance>, looks: number = LOOKS.large): boolean {
    for (const instance of instances) {
      if (this.left <= 0 || this.isSettled()) break;
      const outcome = checkInstance(this.reduction, instance, this.limits(looks));
      if (outcome === 'skipped') continue;
      if (typeof outcome === 'string' || 'orders' in outcome) this.agreed++;
      else if ('error' in outcome) this.error ??= outcome.error.message;
      else {
        const found = 'counterexample' in outcome ? outcome.counterexample : outcome.evidence;
        if (found && (!this.found || isGrave(found))) this.found = found;
      }
      this.checkClock();
    }
    return this.isSettled();
  }

  amongSmall(): boolean {
    const source = SOURCES[this.reduction.from];
    const settled = this.among(source.enumerate(source.smallRange), LOOKS.small);
    this.left = LOOKS.inAll;
    return settled;
  }

  /** Tries the instance at which a condition fails, and larger ones of both answers. */
  near(points: readonly Point[]): boolean {
    return this.among(this.around(points));
  }

  private isSettled(): boolean {
    return !!this.found && isGrave(this.found);
  }

  private checkClock(): void {
    const { timeLimit, poll } = this.budget.rest();
    const reason = poll?.() ?? (timeLimit === 0 && 'time');
    if (reason) throw new Stopped(reason);
  }

  private limits(looks: number): SearchOptions {
    const { timeLimit, poll } = this.budget.rest();
    return { timeLimit, poll: () => (--looks < 0 ? 'size' : (this.left--, poll?.())) };
  }

  private *around(points: readonly Point[]): Generator<Instance> {
    const pairs = points.map(({ values }) => ['m', 'B'].map((name) => Number(values.get(name)!.floor())));
    for (const { sizes } of points) if (sizes) yield* unlessInvalid(() => createInstance(sizes));
    // Many conditions bound a product of m and B, and two long blocks are far quicker to decide than many short ones.
    const wanted = [...pairs, ...ANYWHERE].flatMap(([m0, B0]) => {
      const [m, B] = [Math.max(2, m0), Math.max(LEAST_NO, B0)];
      const scaled = SCALES.flatMap((k) => [
        [2, m * B * k],
        [3, m * B * k],
        [m * k, B],
      ]);
      return [[m0, B0], [4 * m, 4 * B], ...scaled];
    });
    const distinct = new Map(wanted.map(([m, B]) => [`${m} ${B}`, { m, B }]));
    for (const { m, B } of [...distinct.values()].sort((a, b) => a.m - b.m || a.B - b.B))
      if (m <= MOST_TRIPLES && m * (B + 1) <= LIMITS.wholeNumber) yield* this.at(m, B);
  }

  private *at(m: number, B: number): Generator<Instance> {
    // Equal sizes leave a schedule of blocks the least to gain from the order within a triple.
    const triple = [0, 1, 2].map((k) => Math.floor((B + k) / 3));
    if (hasInstances(B)) yield sorted(createInstance(Array.from({ length: m }, () => triple).flat()));
    // The generator's NO instances miss a partition by one unit, which is what a loose gadget lets through.
    for (const seed of m > 1 ? [0, 1] : []) {
      yield* unlessInvalid(() => {
        const options = { ...this.limits(LOOKS.large), m, bound: B + seed, answer: 'no', seed } as const;
        const result = SOURCES[this.reduction.from].generate(options);
        return result.answer === 'yes' ? sorted(result.instance) : undefined;
      });
    }
  }
}

/** An instance past one of the limits is left out. */
function unlessInvalid(make: () => Instance | undefined): Instance[] {
  try {
    return [make() ?? []].flat();
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
