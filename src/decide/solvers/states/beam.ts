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
  /** If the node can be completed, so can one of those that this passes to `reach`. */
  readonly expand: (node: Node, key: Key, reach: (label: Reached) => void) => void;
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
    const ranked: Ranked<Key, Node>[] = [];
    layer.forEachUndominated(budget, (label) => {
      const node = space.open(label);
      const rank = space.rank(node);
      if (rank) ranked.push({ key: label.key, node, rank });
    });
    const complete = ranked.filter(({ node }) => space.isComplete(node));
    if (complete.length > 0) return { found: complete.reduce((a, b) => (byRank(a, b) <= 0 ? a : b)).node };
    if (ranked.length > width) ranked.sort(byRank);

    const next = new Layer<Key, Reached>();
    const reach = (label: Reached): void => next.add(label);
    let taken = 0;
    for (const { key, node } of ranked) {
      if (space.isHopeless?.(node)) continue;
      if (taken++ >= width) {
        droppedNone = false;
        break;
      }
      if (droppedNone && key !== expanded.at(-1)) expanded.push(key);
      space.expand(node, key, reach);
      budget.hold(expanded.length / 4 + next.size);
    }
    layer = next;
  }
  return droppedNone ? { expanded } : undefined;
}

const byRank = (a: Ranked<unknown, unknown>, b: Ranked<unknown, unknown>): number =>
  lexicographic(a.rank, b.rank);

/** The labels that one more move reaches, by key. */
class Layer<Key, Reached extends Label<Key>> {
  size = 0;
  private readonly byKey = new Map<Key, Reached[]>();

  /** Compares the label with the last of its key only. Where one mark varies, that is all the comparing there is. */
  add(label: Reached): void {
    const rivals = this.byKey.get(label.key);
    if (!rivals) {
      this.byKey.set(label.key, [label]);
      this.size++;
      return;
    }
    const last = rivals[rivals.length - 1];
    if (dominates(last.marks, label.marks)) return;
    if (dominates(label.marks, last.marks)) rivals[rivals.length - 1] = label;
    else {
      rivals.push(label);
      this.size++;
    }
  }

  forEachUndominated(budget: Budget, visit: (label: Reached) => void): void {
    this.byKey.forEach((rivals) => {
      for (const label of undominated(rivals, budget)) visit(label);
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
  if (labels.length === 1) return labels;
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
