import type { Budget } from '../../../core/budget.js';
import { ascending } from '../../../core/exact/integers.js';

/** A partial solution as it is first reached. Of two with one key, the one with no larger mark dominates. */
export interface Label<Key> {
  readonly key: Key;
  readonly marks: readonly bigint[];
}

/** All that the search knows of a problem. A label is cheap, and is opened into a node only if nothing dominates it. */
export interface Space<Key, Reached extends Label<Key>, Node> {
  readonly start: Reached;
  readonly open: (label: Reached) => Node;
  readonly isComplete: (node: Node) => boolean;
  /** If the node can be completed, so can one of the next layer once this has added to it. */
  readonly expand: (node: Node, key: Key, next: Layer<Key, Reached>) => void;
  /** Undefined only where the node cannot be completed. Otherwise a smaller list is more promising. */
  readonly rank: (node: Node) => readonly bigint[] | undefined;
  /** A dearer test for a node that cannot be completed, kept for those that would be expanded. */
  readonly isHopeless?: (node: Node) => boolean;
}

/** A complete node, or the keys of the nodes that were expanded to show that there is none. */
type Explored<Key, Node> = { readonly found: Node } | { readonly expanded: readonly Key[] };

interface Ranked<Key, Node> {
  readonly key: Key;
  readonly node: Node;
  readonly rank: readonly bigint[];
}

/**
 * Dynamic programming a layer at a time, with at most `width` nodes in each. Undefined where it dropped a node and
 * completed none, which decides nothing.
 */
export function explore<Key, Reached extends Label<Key>, Node>(
  space: Space<Key, Reached, Node>,
  width: number,
  budget: Budget,
): Explored<Key, Node> | undefined {
  const expanded: Key[] = [];
  let droppedNone = true;
  let layer = new Layer<Key, Reached>();
  layer.add(space.start);
  while (layer.size > 0) {
    const next = new Layer<Key, Reached>();
    let best: Ranked<Key, Node> | undefined;
    let taken = 0;
    const expand = ({ key, node }: Ranked<Key, Node>): void => {
      if (best || taken > width || space.isHopeless?.(node)) return;
      if (++taken > width) {
        droppedNone = false;
        return;
      }
      if (droppedNone && key !== expanded.at(-1)) expanded.push(key);
      space.expand(node, key, next);
      budget.hold(expanded.length / 4 + next.size);
    };

    // A layer that fits needs no order, and its nodes need not be held all at once.
    const fits = layer.size <= width;
    const waiting: Ranked<Key, Node>[] = [];
    layer.forEachUndominated(budget, (label) => {
      const node = space.open(label);
      const rank = space.rank(node);
      if (!rank) return;
      const ranked = { key: label.key, node, rank };
      if (space.isComplete(node)) best = best && byRank(best, ranked) <= 0 ? best : ranked;
      else if (fits) expand(ranked);
      else waiting.push(ranked);
    });
    if (best) return { found: best.node };
    if (waiting.length > width) waiting.sort(byRank);
    waiting.forEach(expand);
    layer = next;
  }
  return droppedNone ? { expanded } : undefined;
}

const byRank = (a: Ranked<unknown, unknown>, b: Ranked<unknown, unknown>): number =>
  lexicographic(a.rank, b.rank);

/** The labels that one more move reaches, by key. Most keys have one, which is held without a list. */
export class Layer<Key, Reached extends Label<Key>> {
  size = 0;
  private readonly lastOf = new Map<Key, Reached>();
  private readonly earlierOf = new Map<Key, Reached[]>();

  /** A quick test that saves building a label. It may miss one that dominates. */
  hasBetter(key: Key, marks: readonly bigint[]): boolean {
    const last = this.lastOf.get(key);
    return last !== undefined && dominates(last.marks, marks);
  }

  /** Compares the label with the last of its key only. Where one mark varies, that is all the comparing there is. */
  add(label: Reached): void {
    const { key, marks } = label;
    const last = this.lastOf.get(key);
    if (last && dominates(last.marks, marks)) return;
    this.lastOf.set(key, label);
    if (last && dominates(marks, last.marks)) return;
    this.size++;
    if (!last) return;
    const earlier = this.earlierOf.get(key);
    if (earlier) earlier.push(last);
    else this.earlierOf.set(key, [last]);
  }

  forEachUndominated(budget: Budget, visit: (label: Reached) => void): void {
    this.lastOf.forEach((last, key) => {
      const earlier = this.earlierOf.get(key);
      if (earlier) undominated([...earlier, last], budget).forEach(visit);
      else visit(last);
    });
  }
}

function lexicographic(a: readonly bigint[], b: readonly bigint[]): number {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return ascending(a[k], b[k]);
  return 0;
}

function dominates(a: readonly bigint[], b: readonly bigint[]): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] > b[k]) return false;
  return true;
}

/** Sorted, a label follows all that dominate it. One with a mark below every earlier one needs no comparison. */
function undominated<Reached extends Label<unknown>>(labels: Reached[], budget: Budget): Reached[] {
  labels.sort((a, b) => lexicographic(a.marks, b.marks));
  const least = [...labels[0].marks];
  const kept: Reached[] = [];
  for (const label of labels) {
    const { marks } = label;
    const firstRival = dominates(least, marks) ? kept.length - 1 : -1;
    let rival = firstRival;
    while (rival >= 0 && !dominates(kept[rival].marks, marks)) rival--;
    budget.spend(10 + firstRival - rival);
    if (rival >= 0) continue;
    kept.push(label);
    for (let k = 0; k < marks.length; k++) if (marks[k] < least[k]) least[k] = marks[k];
  }
  return kept;
}
