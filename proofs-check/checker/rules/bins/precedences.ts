import type { Operation } from './operations.js';

/** The first operation ends before the second starts. */
export type Precedence = readonly [Operation, Operation];

export function inSequence(operations: readonly Operation[]): Precedence[] {
  return operations.slice(1).map((operation, k) => [operations[k], operation]);
}

/**
 * Each job of a job shop follows its route. Besides:
 *
 * Lemma (equal jobs), for job shops. Call jobs equal if they have the same machines, times and windows along their
 * routes. If some schedule keeps the windows, so does one in which equal jobs run in file order on every operation.
 *
 * Proof. For each k, hand the k-th operations of the equal jobs out again, the earliest to the first job and so on.
 * The machines and windows notice nothing. When the i-th earliest operation k + 1 starts, i jobs have ended their
 * operation k, so the i-th earliest of those has ended: each job still follows its route.
 */
export function jobShopPrecedences(routes: readonly (readonly Operation[])[]): Precedence[] {
  const precedences: Precedence[] = [];
  const lastOfKind = new Map<string, readonly Operation[]>();
  for (const route of routes) {
    const kind = route
      .map(
        ({ machine, time, earliestStart, latestEnd }) => `${machine} ${time} ${earliestStart} ${latestEnd}`,
      )
      .join();
    lastOfKind.get(kind)?.forEach((twin, k) => precedences.push([twin, route[k]]));
    lastOfKind.set(kind, route);
    for (const precedence of inSequence(route)) precedences.push(precedence);
  }
  return precedences;
}

/**
 * Lemma (orders), for open shops. A job's operations run in one of these orders.
 *
 * Proof. No two of them overlap, and these are all orders. They are listed as in a dictionary.
 */
export function allOrders(operations: readonly number[]): number[][] {
  if (operations.length === 0) return [[]];
  return operations.flatMap((first) => {
    const others = operations.filter((other) => other !== first);
    return allOrders(others).map((order) => [first, ...order]);
  });
}
