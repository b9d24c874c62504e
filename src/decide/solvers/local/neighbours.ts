import type { Random } from '../../../core/random.js';
import { groupBy } from '../lists.js';
import { type Encoding, NEXT_MACHINE } from './decoder.js';
import type { FloatProblem } from './floats.js';

/** How far a short move goes, at most. */
const NEAR = 6;

/** A balanced exchange looks at so many places, at most. */
const MOST_COMPARED = 64;

/** Draws random neighbours of an encoding. Every list that it makes stands for a schedule. */
export class Neighbours {
  /** The jobs of each kind. */
  private readonly kinds: number[][];
  private readonly lengths: Float64Array;

  constructor(
    private readonly problem: FloatProblem,
    private readonly random: Random,
  ) {
    const { jobs } = problem;
    this.kinds = [...groupBy(jobs.keys(), (index) => jobs[index].kind).values()];
    this.lengths = Float64Array.from(jobs, ({ length }) => length);
  }

  /** Writes a neighbour of `from` into `to`. `overrun` is the most by which a job of `from` passes its deadline. */
  draw(from: Encoding, to: Encoding, overrun: number): void {
    const { random } = this;
    const listsOperations = from.list.length > this.problem.jobs.length && this.problem.exact.shop;
    to.list.set(from.list);
    if (from.routes.length > 0) to.routes.set(from.routes);
    const choice = random.below(10);
    if (from.routes.length > 0 && random.below(3) === 0) this.reroute(to.routes);
    else if (choice < 4) this.reinsert(from.list, to.list);
    else if (listsOperations && choice < 6) this.tradeJobs(to.list);
    else if (listsOperations && choice < 8) this.shiftJob(from.list, to.list);
    else if (listsOperations || choice < 7) this.swap(to.list);
    else this.exchangeBalanced(from.list, to.list, overrun);
  }

  /** Half the time each kind is as likely as any other, or a few distinct jobs would be lost among many copies. */
  private somePlace(list: Int32Array): number {
    const { random, kinds } = this;
    if (kinds.length * 2 > this.problem.jobs.length || random.below(2) === 0)
      return random.below(list.length);
    const copies = kinds[random.below(kinds.length)];
    return list.indexOf(copies[random.below(copies.length)]);
  }

  /** Another place, which is close by half the time. */
  private otherPlace(list: Int32Array, place: number): number {
    const { random } = this;
    const reach = random.below(2) === 0 ? NEAR : list.length;
    const first = Math.max(0, place - reach);
    const last = Math.min(list.length - 1, place + reach);
    const other = first + random.below(last - first);
    return other < place ? other : other + 1;
  }

  private swap(list: Int32Array): void {
    const place = this.somePlace(list);
    swapAt(list, place, this.otherPlace(list, place));
  }

  /** Moves one entry, or now and then a few neighbours together. */
  private reinsert(from: Int32Array, to: Int32Array): void {
    const place = this.somePlace(from);
    const target = this.otherPlace(from, place);
    const wanted = this.random.below(4) === 0 ? 2 + this.random.below(3) : 1;
    if (target > place) exchange(from, to, place, Math.min(wanted, target - place), target + 1, 0);
    else exchange(from, to, target, 0, place, Math.min(wanted, from.length - place));
  }

  /**
   * Exchanges one or two neighbouring jobs for one or two elsewhere. These are chosen to be as long, or longer or shorter
   * by just the overrun: where gaps must be filled exactly, hardly any other exchange helps.
   */
  private exchangeBalanced(from: Int32Array, to: Int32Array, overrun: number): void {
    const { random } = this;
    const place = this.somePlace(from);
    const size = Math.min(1 + random.below(2), from.length - place);
    const own = this.lengthOf(from, place, size);
    const wanted = own + overrun * (random.below(3) - 1);
    const compared = Math.min(from.length, MOST_COMPARED);
    const first = random.below(from.length - compared + 1);
    let bestPlace = -1;
    let bestSize = 0;
    let bestError = Infinity;
    for (let other = first; other < first + compared; other++) {
      for (let otherSize = 1; otherSize <= 2 && other + otherSize <= from.length; otherSize++) {
        const overlaps = other < place + size && place < other + otherSize;
        const length = this.lengthOf(from, other, otherSize);
        const changesNothing = size === 1 && otherSize === 1 && length === own;
        if (overlaps || changesNothing || !(Math.abs(length - wanted) < bestError)) continue;
        bestPlace = other;
        bestSize = otherSize;
        bestError = Math.abs(length - wanted);
      }
    }
    if (bestPlace < 0) this.swap(to);
    else if (bestPlace < place) exchange(from, to, bestPlace, bestSize, place, size);
    else exchange(from, to, place, size, bestPlace, bestSize);
  }

  /** Infinity for entries that are not all jobs. */
  private lengthOf(list: Int32Array, place: number, size: number): number {
    let sum = 0;
    for (let k = place; k < place + size; k++)
      sum += list[k] === NEXT_MACHINE ? Infinity : this.lengths[list[k]];
    return sum;
  }

  /** In a list of operations, two jobs that have as many trade all their places. */
  private tradeJobs(list: Int32Array): void {
    const { jobs } = this.problem;
    const place = this.somePlace(list);
    const otherPlace = this.otherPlace(list, place);
    const one = list[place];
    const other = list[otherPlace];
    if (jobs[one].operations.length !== jobs[other].operations.length) return swapAt(list, place, otherPlace);
    for (let k = 0; k < list.length; k++) {
      if (list[k] === one) list[k] = other;
      else if (list[k] === other) list[k] = one;
    }
  }

  /** In a list of operations, all those of one job move the same way, as far as the list allows. */
  private shiftJob(from: Int32Array, to: Int32Array): void {
    const place = this.somePlace(from);
    const distance = this.otherPlace(from, place) - place;
    const job = from[place];
    let nextOwn = from.indexOf(job);
    let nextOther = 0;
    for (let k = 0; k < to.length; k++) {
      while (from[nextOther] === job) nextOther++;
      const isDue = nextOwn >= 0 && (nextOwn + distance <= k || nextOther === from.length);
      if (isDue) nextOwn = from.indexOf(job, nextOwn + 1);
      to[k] = isDue ? job : from[nextOther++];
    }
  }

  /** In an open shop, two operations of one job trade places in its route. */
  private reroute(routes: Int32Array): void {
    const { random } = this;
    const { jobs } = this.problem;
    const { firstOperation, operations } = jobs[random.below(jobs.length)];
    const one = random.below(operations.length);
    const other = (one + 1 + random.below(Math.max(1, operations.length - 1))) % operations.length;
    swapAt(routes, firstOperation + one, firstOperation + other);
  }
}

function swapAt(entries: Int32Array, one: number, other: number): void {
  const entry = entries[one];
  entries[one] = entries[other];
  entries[other] = entry;
}

/** Two segments of `from` trade places in its copy `to`. The first lies before the second, and either may be empty. */
function exchange(
  from: Int32Array,
  to: Int32Array,
  first: number,
  firstSize: number,
  second: number,
  secondSize: number,
): void {
  let next = first;
  for (let k = second; k < second + secondSize; k++) to[next++] = from[k];
  for (let k = first + firstSize; k < second; k++) to[next++] = from[k];
  for (let k = first; k < first + firstSize; k++) to[next++] = from[k];
}
