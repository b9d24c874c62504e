import type { IndexedRun } from '../../../model/scheduling/timeline.js';

/** In a list for parallel machines, this entry ends one machine's jobs and begins those of the next. */
export const NEXT_MACHINE = -1;

/** What the local search changes. A decoder turns it into a schedule. */
export interface Encoding {
  /**
   * Jobs by index, in order of priority. In a shop a job stands there either once, for all its operations, or once for
   * each.
   */
  readonly list: Int32Array;
  /** In an open shop: for each job in turn, the order of its operations. Empty elsewhere. */
  readonly routes: Int32Array;
}

/** Times encodings in doubles. Its figures describe the last encoding that it was given. */
export interface Decoder {
  /** How far the jobs are from keeping their deadlines. It is 0 only if all do. */
  readonly overrun: number;
  /** The most by which one job passes its deadline. */
  readonly worstOverrun: number;
  readonly cost: number;
  /** What the timing took, counting an operation with a constant time as 1. */
  readonly work: number;
  /** The cost plus `penalty` times the overrun. Once that passes `cutoff` it gives up, and returns Infinity. */
  evaluate(encoding: Encoding, penalty: number, cutoff: number): number;
  scheduleOf(encoding: Encoding): IndexedRun[];
}

export const copyOf = ({ list, routes }: Encoding): Encoding => ({
  list: list.slice(),
  routes: routes.slice(),
});
