import { type Budget, Stopped, type SearchOptions } from '../../core/budget.js';
import { checkInstance, type Counterexample } from '../../decide/sweep/check-case.js';
import { answersDiffer, type MismatchKind } from '../../decide/verify/mismatch.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { type Instance, SOURCES } from '../../model/sources/index.js';

/** Looks at the clock, each after about a millisecond of work. Unlike seconds they end a search alike on every machine. */
const LOOKS = { small: 40, large: 1500, inAll: 4000 };

/** Whether a mismatch is a counterexample to the theorem. Any other shows only a wrong `layout`, `read-back` or `problem`. */
export const breaksTheorem = (kind: MismatchKind): boolean => answersDiffer(kind) || kind === 'malformed';

const gravityOf = ({ mismatch: { kind } }: Counterexample): number =>
  breaksTheorem(kind) ? 2 : Number(kind === 'wrong-problem');

/** Runs `verify` on instances until one breaks the theorem. */
export class Search {
  /** The first fault that kept the jobs from being built. */
  error?: string;
  /** How many instances agreed. */
  agreed = 0;
  /** The first of the gravest faults. */
  found?: Counterexample;
  private left = LOOKS.inAll;

  constructor(
    private readonly reduction: Reduction,
    private readonly budget: Budget,
  ) {}

  among(instances: Iterable<Instance>, looks: number = LOOKS.large): void {
    for (const instance of instances) {
      if (this.left <= 0 || this.isSettled()) break;
      const outcome = checkInstance(this.reduction, instance, this.limits(looks));
      if (outcome === 'skipped') continue;
      if (typeof outcome === 'string') this.agreed++;
      else if ('error' in outcome) this.error ??= outcome.error.message;
      else if ('answer' in outcome) this.agreed++;
      else {
        const found = 'counterexample' in outcome ? outcome.counterexample : outcome.evidence;
        if (found && (!this.found || gravityOf(found) > gravityOf(this.found))) this.found = found;
      }
      this.checkClock();
    }
  }

  /** Gives each instance a short time only. */
  glanceAt(instances: Iterable<Instance>): void {
    this.among(instances, LOOKS.small);
    this.left = LOOKS.inAll;
  }

  amongSmall(): void {
    const source = SOURCES[this.reduction.from];
    this.glanceAt(source.enumerate(source.smallRange));
  }

  isSettled(): boolean {
    return !!this.found && breaksTheorem(this.found.mismatch.kind);
  }

  checkClock(): void {
    const { timeLimit, poll } = this.budget.rest();
    const reason = poll?.() ?? (timeLimit === 0 && 'time');
    if (reason) throw new Stopped(reason);
  }

  /** The limits for one search, which counts toward the looks of all. */
  limits(looks: number = LOOKS.large): SearchOptions {
    const { timeLimit, poll } = this.budget.rest();
    return { timeLimit, poll: () => (--looks < 0 ? 'size' : (this.left--, poll?.())) };
  }
}
