/** One operation of one copy of a job. Outside a shop it is the whole copy, and its machine is 0. */
export interface Operation {
  readonly machine: number;
  readonly time: bigint;
  /** Its window, which starts as its job's and narrows. */
  earliestStart: bigint;
  latestEnd: bigint;
  /** It may be a late job instead, and then need not keep its window. Never in a shop. */
  readonly mayBeLate: boolean;
}

export const earliestEnd = ({ earliestStart, time }: Operation): bigint => earliestStart + time;
export const latestStart = ({ latestEnd, time }: Operation): bigint => latestEnd - time;

/** The operation runs from its latest start to its earliest end, wherever it lies in its window. */
export const hasCompulsoryPart = (operation: Operation): boolean =>
  latestStart(operation) < earliestEnd(operation);

export function workOf(operations: readonly Operation[]): bigint {
  return operations.reduce((sum, { time }) => sum + time, 0n);
}
