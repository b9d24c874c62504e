import type { Budget } from '../../../core/budget.js';
import { Random } from '../../../core/random.js';
import type { Triple } from './instance.js';

/** What the search reports its work and its tables to. Either report may stop it by an exception. */
type Meter = Pick<Budget, 'spend' | 'hold'>;

/** A partition, as indices of the sizes, or undefined where there is none. */
export function backtrack(sizes: readonly number[], bound: number, meter: Meter): Triple[] | undefined {
  const values = [...new Set(sizes)].sort((a, b) => a - b);
  const rank = new Map(values.map((value, k) => [value, k]));
  const holders: number[][] = values.map(() => []);
  for (let index = sizes.length - 1; index >= 0; index--) holders[rank.get(sizes[index])!].push(index);
  const found = new Backtracking(values, bound, meter).run(holders.map((indices) => indices.length));
  return found?.map(([a, b, c]): Triple => [holders[a].pop()!, holders[b].pop()!, holders[c].pop()!]);
}

/** Backtracking over distinct values. Here a Triple holds three ranks into `values`, ascending. */
class Backtracking {
  /** Multisets known to have no partition. They stay known across restarts, so no refutation is lost. */
  private readonly dead = new Set<string>();
  /** By depth: the triples of sum B, three ranks each. A list may still hold some that are used up. */
  private readonly lists: Int32Array[] = [];

  constructor(
    private readonly values: readonly number[],
    private readonly bound: number,
    private readonly budget: Meter,
  ) {}

  run(counts: readonly number[]): Triple[] | undefined {
    for (let attempt = 0; ; attempt++) {
      const outcome = this.descend(
        [...counts],
        100 * 1.1 ** attempt,
        attempt > 0 ? new Random(attempt) : undefined,
      );
      if (outcome !== 'restart') return outcome;
    }
  }

  private descend(left: number[], failures: number, random?: Random): Triple[] | undefined | 'restart' {
    const untried: Triple[][] = [];
    const chosen: Triple[] = [];
    for (;;) {
      if (left.every((count) => count === 0)) return chosen;
      untried.push(
        this.dead.size > 0 && this.dead.has(left.join()) ? [] : this.choices(left, chosen.length, random),
      );
      while (untried.at(-1)!.length === 0) {
        untried.pop();
        const last = chosen.pop();
        if (!last) return undefined;
        if (--failures < 0) return 'restart';
        this.budget.hold(this.dead.add(left.join()).size);
        for (const k of last) left[k]++;
      }
      const triple = untried.at(-1)!.pop()!;
      for (const k of triple) left[k]--;
      chosen.push(triple);
    }
  }

  /** The triples of the value that has the fewest, the most promising last. Some copy of it must go in one. */
  private choices(left: readonly number[], depth: number, random?: Random): Triple[] {
    // Each node is charged as if it listed its triples anew: the generator's cut-offs are counted in this work.
    const live = left.reduce((count, copies) => count + Number(copies > 0), 0);
    if (this.lists.length === 0) this.lists.push(this.listTriples());
    else for (let k = 0; k < live; k++) this.budget.spend(live);
    const list = this.lists[depth];
    const options = new Float64Array(left.length);
    const usable = countOptions(list, left, options);
    const ease = (k: number): number => options[k] / left[k];
    let hardest = -1;
    left.forEach((count, k) => {
      if (count > 0 && (hardest < 0 || ease(k) < ease(hardest))) hardest = k;
    });
    const noise = (): number => (random ? random.between(100, 130) : 1);
    const rest = usable * 6 < list.length ? new Int32Array(3 * usable) : list;
    const ranked: { triple: Triple; cost: number }[] = [];
    for (let k = 0, kept = 0; k < list.length; k += 3) {
      const a = list[k];
      const b = list[k + 1];
      const c = list[k + 2];
      const wanted = a === hardest || b === hardest || c === hardest;
      if ((!wanted && rest === list) || supplyOf(left, a, b, c) === 0) continue;
      if (wanted) ranked.push({ triple: [a, b, c], cost: (ease(a) + ease(b) + ease(c)) * noise() });
      if (rest !== list) rest.set([a, b, c], 3 * kept++);
    }
    this.lists[depth + 1] = rest;
    return ranked.sort((x, y) => y.cost - x.cost).map(({ triple }) => triple);
  }

  private listTriples(): Int32Array {
    const { values, bound } = this;
    const found: number[] = [];
    for (let a = 0; a < values.length; a++) {
      this.budget.spend(values.length);
      this.budget.hold(found.length / 3);
      for (let b = a, c = values.length - 1; b <= c;) {
        const excess = values[a] + values[b] + values[c] - bound;
        if (excess === 0) found.push(a, b, c);
        if (excess > 0) c--;
        else b++;
      }
    }
    return Int32Array.from(found);
  }
}

/** The copies left of a triple's rarest value, or 0 if it cannot be taken. A repeated value is the middle one. */
function supplyOf(left: readonly number[], a: number, b: number, c: number): number {
  const repeats = (a === b ? 1 : 0) + (b === c ? 1 : 0);
  return left[b] > repeats ? Math.min(left[a], left[b], left[c]) : 0;
}

/** Adds each triple's supply to the `options` of its values. Returns how many triples can be taken. */
function countOptions(list: Int32Array, left: readonly number[], options: Float64Array): number {
  let usable = 0;
  for (let k = 0; k < list.length; k += 3) {
    const supply = supplyOf(left, list[k], list[k + 1], list[k + 2]);
    if (supply === 0) continue;
    usable++;
    options[list[k]] += supply;
    options[list[k + 1]] += supply;
    options[list[k + 2]] += supply;
  }
  return usable;
}
