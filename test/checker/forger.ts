import { Rejection } from '../../proofs-check/checker/rejection.js';
import { CERTIFICATE_FORMAT } from '../../src/model/scheduling/certificate.js';
import { digestOf } from '../../src/model/scheduling/digest.js';
import { checkCertificate } from '../../src/decide/verify/check-certificate.js';
import { FORMULA_TIMES } from '../../src/model/scheduling/formula-times/index.js';
import { q } from '../support/problems.js';

/** A search for proofs that knows no scheduling. It offers every rule everywhere and keeps what the checker lets pass. */

/** Whether the checker takes a proof as a NO for this question. */
export function judge(set, limit) {
  const heading = {
    format: CERTIFICATE_FORMAT,
    digest: digestOf(set, set.objective, q(limit), FORMULA_TIMES),
    objective: set.objective,
    atMost: `${limit}`,
    answer: 'no',
  };
  return (proof) => checkCertificate(set, { ...heading, proof }).valid;
}

/** Whether one rule of the checker, called directly, has no objection. */
export function holds(rule, ...args) {
  try {
    rule(...args);
    return true;
  } catch (error) {
    if (error instanceof Rejection) return false;
    throw error;
  }
}

export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, k) => from + k);

/**
 * Looks for a table that `passes`. Every state starts on the first of `offers()`, and a rejection moves the state that
 * was read last on to the next. The offer that branches comes last, since closing a state never hurts the others.
 */
export function forgeTable(offers, passes) {
  const blamed = [];
  const table = (offered, depth = 0) => {
    const entries = new Map();
    return new Proxy(
      {},
      {
        getOwnPropertyDescriptor: () => ({ configurable: true }),
        get(_, key) {
          if (!entries.has(key))
            entries.set(
              key,
              offered((inner) => table(() => [...inner], depth + 1)),
            );
          blamed.splice(depth, Infinity, entries.get(key));
          return entries.get(key)[0];
        },
      },
    );
  };
  const root = table(offers);
  while (!passes(root)) {
    while (blamed.at(-1)?.length === 1) blamed.pop();
    if (blamed.length === 0) return undefined;
    blamed.at(-1).shift();
    blamed.length = 0;
  }
  return root;
}

/** The rules that may close a node of a proof by slots, and what they are tried with. */
export class SlotForger {
  constructor(accepts, { bulk, size, slots, groups, reversed = false }) {
    Object.assign(this, { size, slots });
    this.accepts = (steps) => accepts({ rule: 'slots', bulk, reversed, steps });
    this.rows = [
      ...range(1, slots).map((slot) => ({ slot })),
      ...range(1, groups).map((group) => ({ group })),
    ];
  }

  /** Whether the checker gets past these steps and asks for another. */
  passes(steps) {
    let asked = false;
    this.accepts(Object.defineProperty([...steps], steps.length, { get: () => void (asked = true) }));
    return asked;
  }

  /** A step that closes the node that the splits of `path` lead to. */
  close(path) {
    const overrun = this.rows
      .map((row) => ({ rule: 'overrun', row }))
      .find((step) => this.passes([...path, step]));
    if (overrun) return overrun;
    const states = forgeTable(
      (table) => ['round', 'weigh', ...this.rows, { cover: table(range(0, this.slots)) }, 'branch'],
      (states) => this.passes([...path, { rule: 'assign', states }]),
    );
    return states && { rule: 'assign', states };
  }

  /** Splits at random down to single positions. `sides` says which sides of a split to refute, and in what order. */
  refute(
    random,
    sides,
    path = [],
    low = Array(this.slots).fill(0),
    high = Array(this.slots).fill(this.size),
  ) {
    const step = this.close(path);
    if (step) return [step];
    const [k] = random.shuffled(range(0, this.slots - 1).filter((slot) => low[slot] < high[slot]));
    if (k === undefined) return undefined;
    const atMost = random.between(low[k], high[k] - 1);
    const windows = {
      early: [low, high.map((most, slot) => (slot <= k ? Math.min(most, atMost) : most))],
      late: [low.map((least, slot) => (slot >= k ? Math.max(least, atMost + 1) : least)), high],
    };
    const splits = sides(k, atMost).map((first) => ({ rule: 'split', slot: k + 1, atMost, first }));
    const steps = [splits[0]];
    for (const split of splits) {
      const side = this.refute(random, sides, [...path, split], ...windows[split.first]);
      if (!side) return undefined;
      steps.push(...side);
    }
    return steps;
  }
}
