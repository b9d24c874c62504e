import { ascending, max, min } from '../../../core/exact/integers.js';
import { countWhile } from '../lists.js';
import { byMachine, type Precedences, slackOf, type Step } from './operations.js';
import type { Work } from '../work.js';

/** Two rounds pin the classic gadgets. The rest is for chains of consequences. */
const MOST_ROUNDS = 8;

/** Narrows the windows in rounds, while cores grow. Returns how many it took, and whether a window has become too short. */
export function* narrow(
  steps: readonly Step[],
  order: Precedences,
  parallel: boolean,
): Work<{ rounds: number; refuted: boolean }> {
  const tooShort = (): boolean => steps.some((step) => !step.optional && slackOf(step) < 0n);
  const cores = (): bigint => steps.reduce((sum, step) => sum + max(0n, step.time - slackOf(step)), 0n);
  const machines = parallel ? [] : [...byMachine(steps.filter(({ optional }) => !optional)).values()];
  let rounds = 0;
  for (let known = cores(), before = -1n; known > before && rounds < MOST_ROUNDS && !tooShort(); rounds++) {
    yield 10 * steps.length;
    for (const [first, second] of order) second.early = max(second.early, first.early + first.time);
    for (const [first, second] of order.toReversed()) first.late = min(first.late, second.late - second.time);
    for (const own of machines) for (const side of [FORWARDS, BACKWARDS]) avoidFullEnd(own, side);
    for (const own of tooShort() ? [] : machines) yield* avoidCores(own);
    [before, known] = [known, cores()];
  }
  return { rounds, refuted: tooShort() };
}

/** A step's window as read in one direction of time. */
interface Direction {
  readonly from: (step: Step) => bigint;
  readonly to: (step: Step) => bigint;
  readonly endBy: (step: Step, time: bigint) => void;
}

const FORWARDS: Direction = {
  from: (step) => step.early,
  to: (step) => step.late,
  endBy: (step, time) => void (step.late = min(step.late, time)),
};
const BACKWARDS: Direction = {
  from: (step) => -step.late,
  to: (step) => -step.early,
  endBy: (step, time) => void (step.early = max(step.early, -time)),
};

/** Where the steps that start at some time or later leave the machine no room for another, all others come before them. */
function avoidFullEnd(steps: readonly Step[], { from, to, endBy }: Direction): void {
  const end = steps.map(to).reduce(max);
  const shortest = steps.map(({ time }) => time).reduce(min);
  const lastFirst = steps.toSorted((a, b) => ascending(from(b), from(a)));
  let [work, bound] = [0n, end];
  lastFirst.forEach((step, k) => {
    endBy(step, bound);
    work += step.time;
    const isLastAtItsStart = k + 1 < steps.length && from(lastFirst[k + 1]) < from(step);
    if (isLastAtItsStart && from(step) + work + shortest > end) bound = end - work;
  });
}

/** A step surely runs from its latest start to its earliest end, its core. No other on its machine can overlap that. */
function* avoidCores(steps: readonly Step[]): Work<void> {
  const cores = steps
    .filter((step) => slackOf(step) < step.time)
    .map((step) => ({ step, from: step.late - step.time, to: step.early + step.time }))
    .sort((a, b) => ascending(a.from, b.from));
  const clash = cores.find(({ from }, k) => k > 0 && from < cores[k - 1].to);
  if (clash) clash.step.late = clash.step.early;
  if (clash || cores.length === 0) return;
  for (const step of steps) {
    let next = countWhile(cores.length, (k) => cores[k].to <= step.early);
    let last = countWhile(cores.length, (k) => cores[k].from < step.late) - 1;
    const between = last - next;
    for (; next < cores.length && cores[next].from < step.early + step.time; next++)
      if (cores[next].step !== step) step.early = cores[next].to;
    for (; last >= 0 && cores[last].to > step.late - step.time; last--)
      if (cores[last].step !== step) step.late = cores[last].from;
    if (last - next < between) yield between - (last - next);
  }
}
