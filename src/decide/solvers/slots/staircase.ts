/**
 * An ascending list of whole numbers, as an immutable tree whose level segments are single nodes. A change shares all
 * but one path with the old list, so trying one costs a few steps, however long the list.
 */
export class Staircase {
  private total?: bigint;

  private constructor(
    readonly length: number,
    readonly first: number,
    readonly last: number,
    private readonly halves?: readonly [Staircase, Staircase],
  ) {}

  static of(list: readonly number[], from: number = 0, to: number = list.length): Staircase {
    if (list[from] === list[to - 1]) return Staircase.level(to - from, list[from]);
    const middle = from + ((to - from) >> 1);
    return Staircase.joined(Staircase.of(list, from, middle), Staircase.of(list, middle, to));
  }

  private static level(length: number, value: number): Staircase {
    return new Staircase(length, value, value);
  }

  private static joined(left: Staircase, right: Staircase): Staircase {
    const halves = left.first === right.last ? undefined : ([left, right] as const);
    return new Staircase(left.length + right.length, left.first, right.last, halves);
  }

  at(index: number): number {
    if (!this.halves) return this.first;
    const [left, right] = this.halves;
    return index < left.length ? left.at(index) : right.at(index - left.length);
  }

  /** How many entries are below `limit`. */
  countBelow(limit: number): number {
    if (this.last < limit) return this.length;
    if (this.first >= limit) return 0;
    const [left, right] = this.halves!;
    return left.last < limit ? left.length + right.countBelow(limit) : left.countBelow(limit);
  }

  /** The sum of the first `count` entries. */
  sum(count: number): bigint {
    if (count === this.length && this.total !== undefined) return this.total;
    let sum: bigint;
    if (!this.halves) sum = BigInt(this.first) * BigInt(count);
    else {
      const [left, right] = this.halves;
      sum = count <= left.length ? left.sum(count) : left.sum(left.length) + right.sum(count - left.length);
    }
    if (count === this.length) this.total = sum;
    return sum;
  }

  /** With `value` from index `from` up to `to`. The result must still ascend. */
  filled(value: number, from: number, to: number): Staircase {
    if (to <= 0 || from >= this.length || from >= to) return this;
    if (from <= 0 && to >= this.length) return Staircase.level(this.length, value);
    const half = this.length >> 1;
    const [left, right] = this.halves ?? [
      Staircase.level(half, this.first),
      Staircase.level(this.length - half, this.first),
    ];
    return Staircase.joined(left.filled(value, from, to), right.filled(value, from - half, to - half));
  }

  toArray(into: number[] = []): number[] {
    if (this.halves) for (const half of this.halves) half.toArray(into);
    else for (let k = 0; k < this.length; k++) into.push(this.first);
    return into;
  }
}
