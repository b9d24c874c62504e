import type { Budget } from '../../core/budget.js';

/** A search that can be paused. It yields the work done since it last did, in the units of a `Budget`. */
export type Work<T> = Generator<number, T, void>;

/** Runs a search until it ends, or until it has done `allowed` work. */
export function advance<T>(
  work: Work<T>,
  budget: Budget,
  allowed: number = Infinity,
): { value: T } | undefined {
  while (allowed > 0) {
    const step = work.next();
    if (step.done) return step;
    budget.spend(step.value);
    allowed -= step.value;
  }
  return undefined;
}
