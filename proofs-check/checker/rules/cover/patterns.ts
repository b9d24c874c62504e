import type { Spend } from '../../problem.js';
import type { Items } from './items.js';

/** What the pivot leaves of its bin. The capacity is negative if the pivot does not fit. */
interface RestOfBin {
  readonly capacity: number;
  readonly itemCount?: number;
}

/**
 * A bin pattern is a multiset of the items that fits the bin and wastes at most the slack. If the bin has an
 * `itemCount`, the pattern has that many items. Otherwise it is maximal: no item that it leaves out fits in its waste.
 *
 * Lemma (patterns). If there is a packing, there is one that fills the pivot's bin with the pivot and a pattern.
 *
 * Proof. No bin wastes more than the slack. If the bins have no item counts and an item of another bin fits in the
 * waste, move it here. That leaves a packing, and can be repeated only until the bin is maximal.
 *
 * This calls `visit` once for each pattern, with the counts that it leaves. It searches depth first, and takes items
 * in falling order of size. It keeps its own stack, since a pattern may have very many items.
 */
export function forEachPattern(
  items: Items,
  bin: RestOfBin,
  slack: number,
  spend: Spend,
  visit: (left: number[]) => void,
): void {
  if (bin.capacity < 0) return;
  const filling = new Filling(items, bin, slack, spend);
  if (filling.isPattern()) visit([...filling.left]);
  for (;;) {
    const next = filling.largestCandidate();
    if (next !== undefined && filling.canFillFrom(next)) {
      filling.take(next);
      if (filling.isPattern()) visit([...filling.left]);
    } else if (filling.isEmpty()) {
      return;
    } else {
      filling.putBackLast();
    }
  }
}

/** A bin that is being filled. A size is named by its index. */
class Filling {
  /** How many items of each size are not in the bin. */
  readonly left: number[];
  /** The items in the bin, largest first. */
  private readonly taken: number[] = [];
  /** The capacity that they leave. */
  private free: number;
  /** No larger size may be added: it is larger than the last item, or all patterns with it have been visited. */
  private largestAllowed: number;
  /** The most that a pattern may waste, if it extends `taken` by allowed sizes. */
  private mostWaste: number;

  private readonly sizes: readonly number[];
  private readonly itemCount?: number;
  private readonly smallestSize: number;
  /** For each size, the total of all smaller items. */
  private readonly totalBelow = [0];

  constructor(
    { sizes, counts }: Items,
    bin: RestOfBin,
    private readonly slack: number,
    private readonly spend: Spend,
  ) {
    this.left = [...counts];
    this.free = bin.capacity;
    this.largestAllowed = sizes.length - 1;
    this.mostWaste = slack;
    this.sizes = sizes;
    this.itemCount = bin.itemCount;
    this.smallestSize = sizes.find((_, k) => counts[k] > 0) ?? Infinity;
    sizes.forEach((size, k) => this.totalBelow.push(this.totalBelow[k] + size * counts[k]));
  }

  isEmpty(): boolean {
    return this.taken.length === 0;
  }

  isPattern(): boolean {
    if (this.free > this.mostWaste) return false;
    if (this.itemCount !== undefined) return this.taken.length === this.itemCount;
    // An item that is left out and not allowed either did not fit, or was put back and so exceeds `mostWaste`.
    return this.largestCandidate() === undefined;
  }

  /** The largest allowed size of which an item is left and can be added. */
  largestCandidate(): number | undefined {
    this.spend(1);
    if (this.mostFurtherItems() === 0) return undefined;
    let k = this.largestAllowed;
    while (k >= 0 && (this.left[k] === 0 || this.sizes[k] > this.free)) k--;
    this.spend((this.largestAllowed - k) / 8);
    return k >= 0 ? k : undefined;
  }

  /**
   * False if items of size k or less cannot bring the waste down to `mostWaste`. They add at most their total, and
   * at most size k for each further item. No item smaller than size k is in the bin, so `totalBelow` still holds.
   */
  canFillFrom(k: number): boolean {
    const byTotal = this.totalBelow[k] + this.left[k] * this.sizes[k];
    const byNumber = this.mostFurtherItems() * this.sizes[k];
    return this.free - Math.min(byTotal, byNumber) <= this.mostWaste;
  }

  take(k: number): void {
    this.taken.push(k);
    this.left[k]--;
    this.free -= this.sizes[k];
    this.largestAllowed = k;
  }

  /** Goes on to the patterns that have a smaller item in the place of the last one. */
  putBackLast(): void {
    const k = this.taken.pop()!;
    this.left[k]++;
    this.free += this.sizes[k];
    this.largestAllowed = k - 1;
    // Those patterns leave this item out. A maximal one therefore wastes less than its size.
    if (this.itemCount === undefined) this.mostWaste = Math.min(this.slack, this.sizes[k] - 1);
  }

  private mostFurtherItems(): number {
    if (this.itemCount !== undefined) return this.itemCount - this.taken.length;
    return Math.floor(this.free / this.smallestSize);
  }
}
