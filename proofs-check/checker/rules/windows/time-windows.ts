import { max } from '../../../../src/core/exact/integers.js';
import type { Spend } from '../../problem.js';
import type { Operation } from './operations.js';

/**
 * Each lemma has a mirror image. Read backwards, time t becomes −t: an operation that runs from s to e runs from −e
 * to −s, every order turns round, and a schedule is still a schedule. So a lemma is written once, for both directions.
 */
export type Direction = 'forwards' | 'backwards';

const OPPOSITE = { forwards: 'backwards', backwards: 'forwards' } as const;

/** What is known of each operation, with time read in one direction. */
interface Known {
  readonly earliestStarts: bigint[];
  /** The operations that start only once it has ended. Copies share the inner lists, so these are never changed. */
  readonly successors: (readonly number[])[];
}

/** A case of the proof: the schedules that keep a time window for each operation, and some orders between them. */
export class TimeWindows {
  private constructor(
    readonly times: readonly bigint[],
    private readonly known: Readonly<Record<Direction, Known>>,
    /** Some window is shorter than its operation. The case then has no schedule, and anything holds of them all. */
    public empty: boolean,
    private readonly spend: Spend,
  ) {}

  /** The schedules that keep the release dates, the deadlines and the orders. In [a, b], a precedes b, and a < b. */
  static of(
    operations: readonly Pick<Operation, 'time' | 'release' | 'deadline'>[],
    orders: readonly (readonly [number, number])[],
    spend: Spend,
  ): TimeWindows {
    const known = {
      forwards: {
        earliestStarts: operations.map(({ release }) => release),
        successors: operations.map(() => []),
      },
      backwards: {
        earliestStarts: operations.map(({ deadline }) => -deadline),
        successors: operations.map(() => []),
      },
    };
    const times = operations.map(({ time }) => time);
    const windows = new TimeWindows(times, known, false, spend);
    for (const [first, second] of orders) windows.noteOrder(first, second);
    const numbers = [...operations.keys()];
    for (const k of numbers) windows.propagate('forwards', k);
    for (const k of numbers.toReversed()) windows.propagate('backwards', k);
    return windows;
  }

  earliestStart(direction: Direction, operation: number): bigint {
    return this.known[direction].earliestStarts[operation];
  }

  latestEnd(direction: Direction, operation: number): bigint {
    return -this.earliestStart(OPPOSITE[direction], operation);
  }

  copy(): TimeWindows {
    this.spend(this.times.length / 10);
    const copyOf = ({ earliestStarts, successors }: Known): Known => ({
      earliestStarts: [...earliestStarts],
      successors: [...successors],
    });
    const known = { forwards: copyOf(this.known.forwards), backwards: copyOf(this.known.backwards) };
    return new TimeWindows(this.times, known, this.empty, this.spend);
  }

  /** Keeps the schedules in which the operation starts at `time` or later. */
  startNoEarlier(direction: Direction, operation: number, time: bigint): void {
    const { earliestStarts } = this.known[direction];
    earliestStarts[operation] = max(earliestStarts[operation], time);
    this.propagate(direction, operation);
  }

  /** Keeps the schedules in which `first` ends before `second` starts. */
  order(first: number, second: number): void {
    this.noteOrder(first, second);
    this.propagate('forwards', first);
    this.propagate('backwards', second);
  }

  private noteOrder(first: number, second: number): void {
    const { forwards, backwards } = this.known;
    forwards.successors[first] = [...forwards.successors[first], second];
    backwards.successors[second] = [...backwards.successors[second], first];
  }

  /**
   * Lemma (precedence). If a precedes b, then b starts no earlier than a's earliest start plus a's time. If that sum
   * is past a's latest end, the case has no schedule.
   *
   * Proof. That sum is the earliest that a can end.
   *
   * This applies the lemma to one operation, and then to each whose earliest start has risen.
   */
  private propagate(direction: Direction, operation: number): void {
    const { earliestStarts, successors } = this.known[direction];
    const queue = [operation];
    while (queue.length > 0 && !this.empty) {
      this.spend(5);
      const current = queue.shift()!;
      const earliestEnd = earliestStarts[current] + this.times[current];
      this.empty = earliestEnd > this.latestEnd(direction, current);
      for (const successor of successors[current]) {
        if (earliestStarts[successor] < earliestEnd) {
          earliestStarts[successor] = earliestEnd;
          queue.push(successor);
        }
      }
    }
  }
}
