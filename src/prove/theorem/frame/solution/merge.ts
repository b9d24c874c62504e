import { following } from '../coq/print.js';
import { type FrameGadget, greatestOf, type Job, leastOf, overItems } from '../gadget/frame.js';
import { atMost, equal, type Fact } from '../linear/fact.js';
import { Linear } from '../linear/form.js';
import { CHOSEN_COUNT, COUNT, TARGET, TOTAL } from '../variables.js';

export const CHOSEN_SIZE = Linear.of(TARGET);
export const CHOSEN_NUMBER = Linear.of(CHOSEN_COUNT);
export const REST_SIZE = Linear.of(TOTAL).minus(CHOSEN_SIZE);
export const REST_NUMBER = Linear.of(COUNT).minus(CHOSEN_NUMBER);

/** Some items in a row as one job, with the tightest dates that any of them can have. */
function merged(item: Job, name: string, size: Linear, number: Linear): Job {
  return {
    name,
    operations: item.operations.map(({ machines, time }) => ({
      machines,
      time: overItems(time, size, number),
    })),
    release: greatestOf(item.release, size),
    limits: item.limits.map(({ date, words }) => ({ date: leastOf(date, size), words })),
    due: item.due && leastOf(item.due, size),
    weight: overItems(item.weight, size, number),
  };
}

/** The frame, then the chosen items as one job, and last the rest. */
export function mergedJobs({ frame, item }: FrameGadget): Job[] {
  return [
    ...frame,
    merged(item, 'chosen', CHOSEN_SIZE, CHOSEN_NUMBER),
    merged(item, 'rest', REST_SIZE, REST_NUMBER),
  ];
}

/** What holds where k sizes sum to B. */
export function solutionFacts({ source, target }: FrameGadget): Fact[] {
  const coq = following(['groups'], ['groups']);
  const half = following(['partition_target V'], ['V']);
  return [
    atMost(CHOSEN_SIZE, Linear.of(TOTAL), 'the chosen sizes are among all', coq),
    atMost(Linear.ONE, CHOSEN_SIZE, 'some size is chosen', coq),
    atMost(Linear.ONE, CHOSEN_NUMBER, 'some size is chosen', coq),
    atMost(CHOSEN_NUMBER, CHOSEN_SIZE, 'each size is at least 1', coq),
    atMost(CHOSEN_NUMBER, Linear.of(COUNT), 'the chosen sizes are among all', coq),
    atMost(REST_NUMBER, REST_SIZE, 'each size is at least 1', coq),
    ...(source === 'partition' ? equal(CHOSEN_SIZE, target, 'B is half the total', half) : []),
  ];
}
