import { coqList } from '../coq/print.js';
import type { FrameGadget } from '../gadget/frame.js';
import { byCases, type Outcome } from '../linear/cases.js';
import type { Case, Fact, Split } from '../linear/fact.js';
import type { System } from '../linear/system.js';
import { eitherOrder, type FrameOperation, isParallel, machinesOf } from './operations.js';

/** An operation in the order of its machine, with the fact that it follows the one before. */
export interface Placed {
  readonly operation: FrameOperation;
  readonly follows?: Fact;
}

/** The frame's operations on each machine, in order. The first list is that of M1. */
export type Arrangement = readonly (readonly Placed[])[];

type Next<T> = (system: System, found: T) => Outcome;

/** Goes through the cases of where the frame's operations run, and in which order. */
export function byArrangement(
  gadget: FrameGadget,
  operations: readonly FrameOperation[],
  start: System,
  next: Next<Arrangement>,
): Outcome {
  const parallel = isParallel(gadget);

  const place = (system: System, arrangement: Arrangement, k: number): Outcome => {
    if (k === operations.length) return nameSpare(system, arrangement, usedIn(arrangement));
    const operation = operations[k];
    const onMachine = (inCase: System, machine: number): Outcome =>
      insert(gadget, inCase, arrangement[machine - 1], [{ operation }], (inOrder, order) =>
        place(inOrder, arrangement.with(machine - 1, order), k + 1),
      );
    if (!parallel) return onMachine(system, operation.machines[0]);
    const split = machineSplit(operation, usedIn(arrangement), gadget.machines);
    return byCases(system, split, (inCase, index) => onMachine(inCase, index + 1));
  };

  const nameSpare = (system: System, arrangement: Arrangement, named: number): Outcome =>
    !parallel || named === gadget.machines
      ? next(system, arrangement)
      : byCases(system, spareSplit(named, gadget.machines), (same) =>
          nameSpare(same, arrangement, named + 1),
        );

  const empty = Array.from({ length: gadget.machines }, () => []);
  return place(start, empty, 0);
}

const usedIn = (arrangement: Arrangement): number => arrangement.filter((order) => order.length > 0).length;

/** The first operation of `tail` is new. It runs after the last of `head`, or changes places with it and goes on. */
function insert(
  gadget: FrameGadget,
  system: System,
  head: readonly Placed[],
  [{ operation }, ...later]: readonly Placed[],
  next: Next<readonly Placed[]>,
): Outcome {
  const last = head.at(-1);
  if (!last) return next(system, [{ operation }, ...later]);
  const split = eitherOrder(last.operation, operation, gadget);
  return byCases(system, split, (inCase, index) => {
    const [follows] = split.cases[index].facts;
    if (index === 0) return next(inCase, [...head, { operation, follows }, ...later]);
    const passed = { operation: last.operation, follows };
    return insert(gadget, inCase, head.slice(0, -1), [{ operation }, passed, ...later], next);
  });
}

/** A machine in Coq. Parallel machines are alike, so the proof numbers them in the order in which the frame uses them. */
export const coqMachine = (machine: number, gadget: FrameGadget): string =>
  isParallel(gadget) ? `machine${machine}` : `${machine}%Z`;

/** The hypothesis that so many parallel machines have their numbers. */
export const namesUpTo = (named: number): string => `names${named}`;

export function coqNamed(named: number, machines: number): string {
  const all = Array.from({ length: machines }, (_, k) => `${k + 1}%Z`);
  const names = Array.from({ length: named }, (_, k) => `machine${named - k}`);
  return `named ${coqList(all)} ${coqList(names)} ${machines - named}`;
}

/** A job runs on a machine that an earlier job of the frame uses, or on the next. */
function machineSplit({ job, name, slot }: FrameOperation, used: number, machines: number): Split {
  const on = (machine: number, statement: string, pattern: string): Case => ({
    facts: [],
    words: `${name} runs on M${machine}`,
    coq: { statement, pattern },
  });
  const cases = Array.from({ length: used }, (_, k) =>
    on(k + 1, `machine${k + 1} = machine ${slot}`, `place${job}`),
  );
  const known = `${namesUpTo(used)} (proj1 (${machinesOf(job)}))`;
  let tactic = `generalize (all_named (machine ${slot}) ${known}); cbv [In]; tauto`;
  if (used < machines) {
    const fresh = `machine${used + 1}`;
    const statement = `(exists ${fresh}, ${fresh} = machine ${slot} /\\ ${coqNamed(used + 1, machines)})`;
    cases.push(on(used + 1, statement, `(${fresh} & place${job} & ${namesUpTo(used + 1)})`));
    tactic = `destruct (name_next (machine ${slot}) ${known}) as [old | new]; [cbv [In] in old; tauto | repeat right; eauto]`;
  }
  const why = 'the machines are alike, so we number them in the order in which the frame uses them';
  return { kind: 'plain', why, cases, coq: { uses: ['schedule', namesUpTo(used)], tactic } };
}

/** Gives the next number to a machine that the frame does not use. Only Coq needs this step. */
function spareSplit(named: number, machines: number): Split {
  const fresh = `machine${named + 1}`;
  const statement = `exists ${fresh}, ${coqNamed(named + 1, machines)}`;
  return {
    kind: 'plain',
    why: '',
    cases: [{ facts: [], coq: { statement, pattern: `[${fresh} ${namesUpTo(named + 1)}]` } }],
    coq: { uses: [namesUpTo(named)], tactic: `exact (name_spare ${namesUpTo(named)})` },
  };
}
