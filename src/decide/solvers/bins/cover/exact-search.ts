import { Random } from '../../../../core/random.js';
import type { CoverTable } from '../../../../model/scheduling/packing.js';
import type { Work } from '../../work.js';
import { type Branching, byFewestPatterns, byLargestItem, type Remainder } from './branching.js';
import { type Columns, listPatterns, type Pattern } from './patterns.js';

/** A JavaScript Map holds 2^24 entries. */
const MOST_DEAD_ENDS = 16_000_000;

/** The work that listing the patterns gets before a search without the list joins in. */
const HEAD_START = 100_000;

const FIRST_DEAD_ENDS = 64;

/** A pattern for each bin that is used, a proof that there is no packing, or neither. */
export type Found = Pattern[] | 'refuted' | undefined;

/** Fills one bin at a time, depth first. */
export class CoverSearch {
  /** Each refuted supply, with the reason. It stays known across restarts. */
  readonly dead = new Map<string, CoverTable[string]>();

  constructor(readonly root: Remainder) {}

  /** Few patterns are best listed once. Where they are many, a packing is often found before the list is done. */
  *run(table: Columns, patience: number): Work<Found> {
    const { supply, slack, bins } = this.root;
    const sized = table.shapes.some(({ places }) => places !== undefined);
    const unlisted = sized ? undefined : this.attempt(byLargestItem(table), patience);
    if (unlisted && bins <= 2) return yield* unlisted;

    const listing = listPatterns(table, supply, slack);
    let patterns: Pattern[] | undefined;
    let listingAhead = -HEAD_START;
    while (!patterns) {
      if (unlisted && listingAhead > 0) {
        const step = unlisted.next();
        if (step.done) return step.value;
        listingAhead -= step.value;
        yield step.value;
        continue;
      }
      const step = listing.next();
      if (!step.done) {
        listingAhead += step.value;
        yield step.value;
      } else if (step.value) patterns = step.value;
      else return unlisted && (yield* unlisted);
    }
    return yield* this.withRestarts(table, patterns, patience);
  }

  /** Each attempt is allowed more dead ends than the last, and after the first ranks its choices with some noise. */
  private *withRestarts(table: Columns, patterns: Pattern[], patience: number): Work<Found> {
    let allowed = FIRST_DEAD_ENDS;
    for (let attempt = 0; patience > 0; attempt++) {
      const random = attempt > 0 ? new Random(attempt) : undefined;
      const found = yield* this.attempt(byFewestPatterns(table, patterns, random), allowed);
      if (found || this.dead.size > MOST_DEAD_ENDS) return found;
      patience -= allowed;
      allowed *= 1.1;
    }
    return undefined;
  }

  private *attempt(branching: Branching, allowed: number): Work<Found> {
    const remainder = { ...this.root, supply: [...this.root.supply] };
    const frames: ReturnType<Branching>[] = [];
    const chosen: Pattern[] = [];
    const move = ({ columns, waste }: Pattern, sign: number): void => {
      for (const column of columns) remainder.supply[column] -= sign;
      remainder.items -= sign * (columns.length - 1);
      remainder.bins -= sign;
      remainder.slack -= sign * waste;
    };
    while (remainder.items > 0) {
      if (this.dead.size > 0 && this.dead.has(remainder.supply.join())) move(chosen.pop()!, -1);
      else frames.push(branching(remainder, frames.length));
      yield remainder.supply.length;
      for (;;) {
        const { done, value } = frames.at(-1)!.next();
        if (done) {
          this.dead.set(remainder.supply.join(), value);
          frames.pop();
          if (frames.length === 0) return 'refuted';
          if (--allowed < 0 || this.dead.size > MOST_DEAD_ENDS) return undefined;
          move(chosen.pop()!, -1);
        } else if (typeof value === 'number') yield value;
        else {
          chosen.push(value);
          move(value, 1);
          break;
        }
      }
    }
    return chosen;
  }
}
