import { Random } from '../../../../core/random.js';
import { countWhile } from '../../lists.js';
import type { Work } from '../../work.js';
import type { Columns, Pattern } from './patterns.js';

/**
 * Now and then a full bin is emptied at random, which gets the search out of a dead end. A try hits a given loose size
 * about once in as many tries as the sizes span, so that is the interval, within these bounds: a shorter one would
 * empty bins faster than they fill.
 */
const TRIES_PER_SHAKE = { least: 3_000, most: 300_000 };

const TRIES_PER_PAUSE = 256;

/** Numbers from 0, of which any can be added, removed or drawn in constant time. */
class Bag {
  readonly members: number[] = [];

  /** `places` says where each number stands among the members. Bags that never hold the same number may share it. */
  constructor(private readonly places: Int32Array) {}

  add(member: number): void {
    this.places[member] = this.members.push(member) - 1;
  }

  remove(member: number): void {
    const last = this.members.pop()!;
    if (last === member) return;
    this.members[this.places[member]] = last;
    this.places[last] = this.places[member];
  }

  draw(random: Random): number {
    return this.members[random.below(this.members.length)];
  }
}

/** The bin of an item that is in none. */
const LOOSE = -1;

/**
 * A seeded local search for a packing. It never refutes one, so it ends only where it finds one.
 *
 * Some bins are full, and the other items are loose. A try puts loose items into an empty bin at random, and looks up
 * the size that completes it. If no item of that size is loose, one is taken from a full bin, which is emptied.
 */
export function* searchLocally(table: Columns, supply: readonly number[], slack: number): Work<Pattern[]> {
  const packing = new PartialPacking(table, supply, slack);
  const span = table.values.at(-1)! - table.values[0];
  const interval = Math.min(Math.max(span, TRIES_PER_SHAKE.least), TRIES_PER_SHAKE.most);
  yield packing.columnOf.length;
  for (let tries = 1, work = 0; !packing.isComplete(); tries++) {
    if (tries % interval === 0) packing.shake();
    work += 1 + packing.tryToFill();
    if (tries % TRIES_PER_PAUSE === 0) {
      yield work;
      work = 0;
    }
  }
  return packing.patterns();
}

class PartialPacking {
  private readonly random = new Random(0);
  /** By item: its size's column. The items of one size have consecutive numbers, from `firstOf` that column. */
  readonly columnOf: number[] = [];
  private readonly firstOf: number[] = [];
  private readonly columnOfSize = new Map<number, number>();
  private readonly binOf: Int32Array;
  private readonly loose: Bag;
  private readonly looseOf: readonly Bag[];
  /** By bin. */
  private readonly shapeOf: number[] = [];
  private readonly contents: number[][];
  /** By bin: the capacity that a full one leaves unused. */
  private readonly waste: number[];
  private readonly empty: Bag;
  /** The items of the try at hand, and by item the last try that drew it. */
  private readonly drawn: number[] = [];
  private readonly drawnIn: Float64Array;
  private tries = 0;

  /** `slack` is the capacity that may still be left unused. It never falls below 0, so the empty bins hold the loose items' sum. */
  constructor(
    private readonly table: Columns,
    private readonly supply: readonly number[],
    private slack: number,
  ) {
    const { values, shapes } = table;
    values.forEach((size, column) => {
      this.columnOfSize.set(size, column);
      this.firstOf.push(this.columnOf.length);
      for (let copy = 0; copy < supply[column]; copy++) this.columnOf.push(column);
    });
    shapes.forEach((_, shape) => {
      for (let copy = 0; copy < supply[values.length + shape]; copy++) this.shapeOf.push(shape);
    });
    const items = this.columnOf.length;
    this.binOf = new Int32Array(items);
    this.drawnIn = new Float64Array(items);
    this.loose = new Bag(new Int32Array(items));
    const places = new Int32Array(items);
    this.looseOf = values.map(() => new Bag(places));
    for (let item = 0; item < items; item++) this.release(item);
    this.contents = this.shapeOf.map(() => []);
    this.waste = this.shapeOf.map(() => 0);
    this.empty = new Bag(new Int32Array(this.shapeOf.length));
    for (const bin of this.shapeOf.keys()) this.empty.add(bin);
  }

  isComplete(): boolean {
    return this.loose.members.length === 0;
  }

  patterns(): Pattern[] {
    return this.contents.flatMap((items, bin) => {
      if (items.length === 0) return [];
      const members = items.map((item) => this.columnOf[item]);
      return { columns: [this.table.values.length + this.shapeOf[bin], ...members], waste: this.waste[bin] };
    });
  }

  shake(): void {
    const bin = this.binOf[this.random.below(this.binOf.length)];
    if (bin !== LOOSE) this.reopen(bin);
  }

  /** Fills an empty bin, or leaves all as it was. Returns how many items it drew. */
  tryToFill(): number {
    const { values, shapes } = this.table;
    const { drawn } = this;
    if (this.empty.members.length === 0) return 0;
    const bin = this.empty.draw(this.random);
    const { load, places } = shapes[this.shapeOf[bin]];
    // Twice a fair share, so that some bins can waste more than others.
    const mostWaste = Math.min(this.slack, Math.ceil((2 * this.slack) / this.empty.members.length));

    this.tries++;
    drawn.length = 0;
    for (let unused = load; unused >= 0;) {
      const isLastPlace = drawn.length + 1 === places;
      const mayGoOn = places === undefined ? unused >= 2 * values[0] : drawn.length + 1 < places;
      const last =
        places === undefined || isLastPlace ? this.completing(unused, mostWaste, mayGoOn) : undefined;
      if (last === undefined && !mayGoOn) break;
      const item = last ?? this.drawLoose();
      this.drawnIn[item] = this.tries;
      drawn.push(item);
      unused -= values[this.columnOf[item]];

      const tookAll = last === undefined && drawn.length === this.loose.members.length;
      if (last !== undefined || (tookAll && places === undefined && unused >= 0)) this.fill(bin, unused);
      if (last !== undefined || tookAll) break;
    }
    return drawn.length;
  }

  private isDrawn(item: number): boolean {
    return this.drawnIn[item] === this.tries;
  }

  private drawLoose(): number {
    for (;;) {
      const item = this.loose.draw(this.random);
      if (!this.isDrawn(item)) return item;
    }
  }

  /** An item that fills what is unused to within `mostWaste`: a loose one if one is at hand, and else one from a full bin. */
  private completing(unused: number, mostWaste: number, mayGoOn: boolean): number | undefined {
    const column =
      mostWaste === 0 ? this.columnOfSize.get(unused) : this.columnWithin(unused - mostWaste, unused);
    if (column === undefined) return undefined;
    const loose = this.looseOf[column].members.findLast((item) => !this.isDrawn(item));
    if (loose !== undefined) return loose;
    // Taking from a full bin at every chance would never bring several small loose items together.
    if (mayGoOn && this.random.below(2) === 0) return undefined;
    const item = this.firstOf[column] + this.random.below(this.supply[column]);
    return this.isDrawn(item) ? undefined : item;
  }

  /** A size from `least` to `most`, at random. */
  private columnWithin(least: number, most: number): number | undefined {
    const { values } = this.table;
    const end = countWhile(values.length, (column) => values[column] <= most);
    const start = countWhile(end, (column) => values[column] < least);
    return start < end ? start + this.random.below(end - start) : undefined;
  }

  /** Moves the drawn items to the bin. */
  private fill(bin: number, waste: number): void {
    for (const item of this.drawn) {
      if (this.binOf[item] !== LOOSE) this.reopen(this.binOf[item]);
      this.binOf[item] = bin;
      this.loose.remove(item);
      this.looseOf[this.columnOf[item]].remove(item);
    }
    this.contents[bin] = [...this.drawn];
    this.waste[bin] = waste;
    this.slack -= waste;
    this.empty.remove(bin);
  }

  private reopen(bin: number): void {
    for (const item of this.contents[bin]) this.release(item);
    this.contents[bin] = [];
    this.slack += this.waste[bin];
    this.empty.add(bin);
  }

  private release(item: number): void {
    this.binOf[item] = LOOSE;
    this.loose.add(item);
    this.looseOf[this.columnOf[item]].add(item);
  }
}
