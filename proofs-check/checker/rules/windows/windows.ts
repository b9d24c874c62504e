import type { Problem } from '../../problem.js';
import { whole } from '../../proof-fields.js';
import { need } from '../../rejection.js';
import { needScope, type Scope } from '../../scope.js';
import {
  cannotRunBetween,
  isOverloaded,
  mustFollowAll,
  placeAfterAll,
  taskInterval,
} from './edge-finding.js';
import { operationsOf, resourcesOf, routeOrders } from './operations.js';
import { TimeWindows } from './time-windows.js';

/** The scope of every lemma in this folder. */
const SCOPE: Scope = {
  costs: ['deadlines'],
  machines: ['one machine', 'job shop', 'open shop'],
  timesDependOn: [],
};

/** This keeps a forged proof from filling the memory. A waiting case holds four entries for each operation. */
const MOST_ENTRIES = 50_000_000;
/** Up to here, a JSON number is exact. */
const MOST_TIME = 2 ** 52;

const INTERVAL_STEPS = ['full', 'last', 'first', 'outside'] as const;

/**
 * Rule "windows" (docs/windows.md): a tree of cases that narrow the operations' time windows.
 *
 * If there is a feasible schedule, the first case holds one. Each step replaces a case by at most two that together
 * hold all its schedules. So if no case is left at the end, there is no feasible schedule.
 */
export function checkWindows(problem: Problem, steps: unknown): void {
  needScope('the rule "windows"', SCOPE, problem);
  const operations = operationsOf(problem);
  const resources = resourcesOf(problem, operations);
  const waiting = [TimeWindows.of(operations, routeOrders(problem, operations), problem.spend)];

  need(Array.isArray(steps), 'the steps are missing');
  for (const step of steps) {
    const windows = waiting.pop();
    need(windows, 'there are steps after the end of the proof');
    need(Array.isArray(step), 'a step is not a list');
    const [name, resourceNumber, ...given] = step as unknown[];
    if (name === 'empty') {
      need(windows.empty, 'a case marked "empty" has room');
      continue;
    }
    const resource = resources[whole(resourceNumber, 0, resources.length - 1, 'the resource of a step')];
    problem.spend(10 * resource.length);
    const cases =
      name === 'order'
        ? splitByOrder(windows, resource, given)
        : stepOnInterval(windows, resource, name, given);
    const entries = 4 * waiting.length * operations.length;
    need(cases.length < 2 || entries <= MOST_ENTRIES, 'the cases are nested too deeply');
    // The first of the cases is refuted next.
    waiting.push(...cases.toReversed());
  }
  need(waiting.length === 0, 'the proof is incomplete: a case is not refuted');
}

/**
 * Lemma (order). Of two different operations of one resource, one precedes the other.
 *
 * Proof. They do not overlap.
 */
export function splitByOrder(
  windows: TimeWindows,
  resource: readonly number[],
  given: unknown[],
): TimeWindows[] {
  const a = operationOn(resource, given[0]);
  const b = operationOn(resource, given[1]);
  need(a !== b, 'a step orders an operation with itself');
  const otherCase = windows.copy();
  windows.order(a, b);
  otherCase.order(b, a);
  return [windows, otherCase];
}

/** Checks a step that names a task interval, and returns the cases that it leaves. */
function stepOnInterval(
  windows: TimeWindows,
  resource: readonly number[],
  givenName: unknown,
  given: unknown[],
): TimeWindows[] {
  const name = INTERVAL_STEPS.find((known) => known === givenName);
  need(name, 'a step has an unknown rule');
  const from = BigInt(whole(given[0], -MOST_TIME, MOST_TIME, 'the span of a step'));
  const to = BigInt(whole(given[1], -MOST_TIME, MOST_TIME, 'the span of a step'));
  const unfounded = `a step marked "${name}" does not follow`;

  if (name === 'full') {
    if (windows.empty) return [];
    const interval = taskInterval(windows, resource, from, to);
    need(interval.members.length > 0 && isOverloaded(windows, interval), unfounded);
    return [];
  }

  const operation = operationOn(resource, given[2]);
  // In a case without a schedule every step is true, and leaves its usual number of cases.
  if (windows.empty) return name === 'outside' ? [windows, windows.copy()] : [windows];
  const others = resource.filter((k) => k !== operation);
  const interval = taskInterval(windows, others, from, to);
  need(interval.members.length > 0, unfounded);

  if (name === 'outside') {
    need(cannotRunBetween(windows, interval, operation), unfounded);
    const otherCase = windows.copy();
    placeAfterAll(windows, 'forwards', interval, operation);
    placeAfterAll(otherCase, 'backwards', interval, operation);
    return [windows, otherCase];
  }

  const direction = name === 'last' ? 'forwards' : 'backwards';
  need(mustFollowAll(windows, direction, interval, operation), unfounded);
  placeAfterAll(windows, direction, interval, operation);
  return [windows];
}

function operationOn(resource: readonly number[], given: unknown): number {
  const operation = resource.find((k) => k === given);
  need(operation !== undefined, 'a step names an operation that does not use its resource');
  return operation;
}
