import { ascending, max, min } from '../../../core/exact/integers.js';
import { countWhile } from '../lists.js';
import type { Work } from '../work.js';
import {
  byMachine,
  earliestEndOf,
  latestStartOf,
  type ListedOperation,
  type Precedences,
  slackOf,
} from './operations.js';

/** Two rounds pin the classic gadgets. The rest is for chains of consequences. */
const MOST_ROUNDS = 8;

/**
 * Narrows the time windows in rounds, for as long as the compulsory parts grow. Returns how many rounds it took, and
 * whether a window has become too short for its operation.
 */
export function* narrow(
  operations: readonly ListedOperation[],
  precedences: Precedences,
  parallel: boolean,
): Work<{ rounds: number; refuted: boolean }> {
  const isRefuted = (): boolean => operations.some((it) => !it.optional && slackOf(it) < 0n);
  const compulsoryTime = (): bigint =>
    operations.reduce((sum, it) => sum + max(0n, it.time - slackOf(it)), 0n);
  // Operations on parallel machines may overlap, so only their precedences narrow them.
  const machines = parallel ? [] : [...byMachine(operations.filter(({ optional }) => !optional)).values()];

  let rounds = 0;
  let compulsory = compulsoryTime();
  while (rounds < MOST_ROUNDS && !isRefuted()) {
    rounds++;
    yield 10 * operations.length;
    followPrecedences(precedences);
    for (const own of machines) {
      avoidFullEnd(own, FORWARDS);
      avoidFullEnd(own, BACKWARDS);
    }
    if (isRefuted()) break;
    for (const own of machines) yield* avoidCompulsoryParts(own);
    const before = compulsory;
    compulsory = compulsoryTime();
    if (compulsory <= before) break;
  }
  return { rounds, refuted: isRefuted() };
}

/** Passes earliest starts forwards, and latest ends backwards. */
function followPrecedences(precedences: Precedences): void {
  for (const [first, second] of precedences)
    second.earliestStart = max(second.earliestStart, earliestEndOf(first));
  for (const [first, second] of precedences.toReversed())
    first.latestEnd = min(first.latestEnd, latestStartOf(second));
}

/** An operation's window as read in one direction of time. */
interface Direction {
  readonly from: (operation: ListedOperation) => bigint;
  readonly to: (operation: ListedOperation) => bigint;
  readonly endBy: (operation: ListedOperation, time: bigint) => void;
}

const FORWARDS: Direction = {
  from: (operation) => operation.earliestStart,
  to: (operation) => operation.latestEnd,
  endBy: (operation, time) => {
    operation.latestEnd = min(operation.latestEnd, time);
  },
};
const BACKWARDS: Direction = {
  from: (operation) => -operation.latestEnd,
  to: (operation) => -operation.earliestStart,
  endBy: (operation, time) => {
    operation.earliestStart = max(operation.earliestStart, -time);
  },
};

/** Where the operations that start at some time or later leave the machine no time for another, all others come before them. */
function avoidFullEnd(operations: readonly ListedOperation[], { from, to, endBy }: Direction): void {
  const end = operations.map(to).reduce(max);
  const shortest = operations.map(({ time }) => time).reduce(min);
  const lastFirst = operations.toSorted((a, b) => ascending(from(b), from(a)));
  let laterWork = 0n;
  let latestEnd = end;
  lastFirst.forEach((operation, k) => {
    endBy(operation, latestEnd);
    laterWork += operation.time;
    const isLastAtItsStart = k + 1 < operations.length && from(lastFirst[k + 1]) < from(operation);
    if (isLastAtItsStart && from(operation) + laterWork + shortest > end) latestEnd = end - laterWork;
  });
}

/** An operation surely runs from its latest start to its earliest end: its compulsory part. No other on its machine can overlap that. */
function* avoidCompulsoryParts(operations: readonly ListedOperation[]): Work<void> {
  const parts = operations
    .filter((operation) => slackOf(operation) < operation.time)
    .map((owner) => ({ owner, from: latestStartOf(owner), to: earliestEndOf(owner) }))
    .sort((a, b) => ascending(a.from, b.from));
  if (parts.length === 0) return;
  const clash = parts.find(({ from }, k) => k > 0 && from < parts[k - 1].to);
  if (clash) {
    // An empty window tells the caller that there is no schedule.
    clash.owner.latestEnd = clash.owner.earliestStart;
    return;
  }
  for (const operation of operations) {
    let next = countWhile(parts.length, (k) => parts[k].to <= operation.earliestStart);
    let last = countWhile(parts.length, (k) => parts[k].from < operation.latestEnd) - 1;
    const between = last - next;
    for (; next < parts.length && parts[next].from < earliestEndOf(operation); next++)
      if (parts[next].owner !== operation) operation.earliestStart = parts[next].to;
    for (; last >= 0 && parts[last].to > latestStartOf(operation); last--)
      if (parts[last].owner !== operation) operation.latestEnd = parts[last].from;
    const passed = between - (last - next);
    if (passed > 0) yield passed;
  }
}
