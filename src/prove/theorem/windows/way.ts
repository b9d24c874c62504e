import type { ProofStep } from '../argument.js';
import type { Index } from '../conditions/requirement.js';
import type { Gadget } from './gadget.js';
import {
  applying,
  asserting,
  BY_COMPUTING,
  introducing,
  type Obligations,
  type Tactics,
} from './obligations.js';
import type { Probe } from './probe.js';
import { overRow, staysOnMachine } from './rows.js';
import { coq, ITEMS, type Term } from './terms.js';

/** Where an operation of each job of a row should run. For the items, `start` is that of triple i. */
export interface Placement {
  readonly row: number;
  readonly operation: number;
  readonly start?: Term;
  /** On parallel machines. */
  readonly machine?: Term;
}

/** One of a theorem's own names. */
export interface Name {
  /** As in `u` or `H(i)`. */
  readonly head: string;
  readonly formula: string;
  /** A report lists the names that have one. */
  readonly meaning?: string;
  readonly over?: readonly Index[];
}

/** A guess at why every schedule that meets the threshold gives a partition. */
export interface Way {
  readonly gadget: Gadget;
  readonly names: readonly Name[];
  /** The ids of the families in each of its roles, beside the items. */
  readonly roles: Readonly<Record<string, string>>;
  /** What it knows of the schedule that a partition gives. */
  readonly placements: readonly Placement[];
  /** Proves `has_partition I` from `T : timetable P table`. */
  prove(needs: Obligations): Tactics;
  /** The same for people. The probe knows the names. */
  explain(probe: Probe): ProofStep[];
}

/** The names u and h, for the items' operation that fills the gaps. */
export const stageNames = ({ stages }: Gadget, operation: number): Name[] => [
  { head: 'u', formula: stages[operation].unit, meaning: 'an item takes u*size + h' },
  { head: 'h', formula: stages[operation].setup, meaning: 'what each item takes beside its size' },
];

/** Asserts `item_row` of Separators.v under a name. */
export function itemRow(
  needs: Obligations,
  { items }: Gadget,
  operation: number,
  name: string,
  u = 'u',
  h = 'h',
): Tactics {
  const time = `${items.operations[operation].time('j')} = ${u}*x(j) + ${h}`;
  const subject = `P ${items.number} ${operation} ${coq(u)} ${coq(h)}`;
  return asserting(
    name,
    `item_row ${subject}`,
    applying(
      `Build_item_row ${subject}`,
      BY_COMPUTING,
      BY_COMPUTING,
      needs.show('unit', `0 < ${u}`, 'a larger size takes longer'),
      needs.show('three', `0 <= ${h}`, 'two items never fill a window, and four never fit'),
      introducing(
        'j',
        needs.show(
          'items-time',
          time,
          "an item's time is a linear function of its size",
          overRow(ITEMS, 'j'),
        ),
      ),
    ),
  );
}

/** Asserts `all_on` of Separators.v under a name. */
export function itemsOnMachine(
  needs: Obligations,
  { items }: Gadget,
  operation: number,
  name: string,
): Tactics {
  const own = items.operations[operation];
  const proof = introducing('j', staysOnMachine(needs, own, overRow(ITEMS, 'j')));
  return asserting(name, `all_on P ${items.number} ${operation} ${coq(own.machine)}`, proof);
}

/** The last step of every way. */
export const GAPS_ARE_TRIPLES =
  'Four sizes sum to more than B and two to less, and sizes are whole. So the items in each gap are three, of sum B, ' +
  'and the gaps are a partition.';
