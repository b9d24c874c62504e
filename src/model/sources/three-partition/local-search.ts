import { Random } from '../../../core/random.js';
import type { Triple } from './instance.js';

/** One try in so many takes its second size from anywhere. That breaks up two triples, and gets the walk out of a dead end. */
const TRIES_PER_JUMP = 3_000;

/** Indices, the free ones first. Freeing one, taking one and drawing one all take constant time. */
class FreeFirst {
  free: number;

  /** `places` says where each index stands in its list. Lists that have no index in common may share it. */
  constructor(
    readonly list: number[],
    private readonly places: Int32Array,
  ) {
    this.free = list.length;
    list.forEach((index, place) => (places[index] = place));
  }

  take(index: number): void {
    this.moveTo(index, --this.free);
  }

  release(index: number): void {
    this.moveTo(index, this.free++);
  }

  private moveTo(index: number, place: number): void {
    const other = this.list[place];
    this.list[this.places[index]] = other;
    this.places[other] = this.places[index];
    this.list[place] = index;
    this.places[index] = place;
  }
}

/**
 * A seeded local search for a partition. It keeps some triples of sum B; the other sizes are free. A try draws two free
 * sizes and looks up the third that completes them. If that is free too, there is one triple more. If not, its old
 * triple is broken up, which leaves as many sizes free as before, but other ones.
 */
export class TripleWalk {
  private readonly random = new Random(0);
  private readonly all: FreeFirst;
  private readonly bySize = new Map<number, FreeFirst>();
  private readonly tripleOf: (Triple | undefined)[];

  constructor(
    private readonly sizes: readonly number[],
    private readonly bound: number,
  ) {
    this.all = new FreeFirst([...sizes.keys()], new Int32Array(sizes.length));
    this.tripleOf = sizes.map(() => undefined);
    const holders = new Map<number, number[]>(sizes.map((size) => [size, []]));
    sizes.forEach((size, index) => holders.get(size)!.push(index));
    const places = new Int32Array(sizes.length);
    for (const [size, indices] of holders) this.bySize.set(size, new FreeFirst(indices, places));
  }

  /** Goes on for so many more tries. Returns the partition, once no size is free. */
  run(tries: number): Triple[] | undefined {
    const { all, random } = this;
    for (; tries > 0 && all.free > 0; tries--) {
      const jumps = random.below(TRIES_PER_JUMP) === 0;
      const first = all.list[random.below(all.free)];
      const second = all.list[random.below(jumps ? all.list.length : all.free)];
      const third = first === second ? undefined : this.completing(first, second);
      if (third === undefined) continue;
      this.breakUp(second);
      this.breakUp(third);
      this.form([first, second, third]);
    }
    return all.free === 0 ? [...new Set(this.tripleOf as Triple[])] : undefined;
  }

  /** Another index whose size makes the sum B: a free one if possible, and else one at random. */
  private completing(first: number, second: number): number | undefined {
    const copies = this.bySize.get(this.bound - this.sizes[first] - this.sizes[second]);
    if (!copies) return undefined;
    const isOther = (index: number): boolean => index !== first && index !== second;
    for (let place = 0; place < copies.free; place++)
      if (isOther(copies.list[place])) return copies.list[place];
    const drawn = copies.list[this.random.below(copies.list.length)];
    return isOther(drawn) ? drawn : undefined;
  }

  private breakUp(member: number): void {
    for (const index of this.tripleOf[member] ?? []) {
      this.tripleOf[index] = undefined;
      this.all.release(index);
      this.bySize.get(this.sizes[index])!.release(index);
    }
  }

  private form(triple: Triple): void {
    for (const index of triple) {
      this.tripleOf[index] = triple;
      this.all.take(index);
      this.bySize.get(this.sizes[index])!.take(index);
    }
  }
}
