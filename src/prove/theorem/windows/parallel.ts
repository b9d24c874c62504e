import type { ProofStep } from '../argument.js';
import type { Gadget } from './gadget.js';
import {
  applying,
  asserting,
  BY_COMPUTING,
  conjunction,
  DIFFERENT,
  introducing,
  type Obligations,
  type Tactics,
} from './obligations.js';
import type { Probe } from './probe.js';
import { latest, overRow, type Row, soonest } from './rows.js';
import { each, ITEMS, readable } from './terms.js';
import { GAPS_ARE_TRIPLES, itemRow, type Name, stageNames, type Way } from './way.js';

/** Jobs of the frame of which no two can share a machine. */
interface Guards {
  readonly row: Row;
  /** Whether each machine has one and a gap beside it. Otherwise each fills its machine, and the others are the gaps. */
  readonly shared: boolean;
}

/** Every guess at how parallel machines are the m gaps. */
export function* waysByMachines(gadget: Gadget): Generator<Way> {
  yield wayOf(gadget);
  for (const row of gadget.frame) for (const shared of [true, false]) yield wayOf(gadget, { row, shared });
}

function wayOf(gadget: Gadget, guards?: Guards): Way {
  const { probe, items } = gadget;
  const names: Name[] = [
    { head: 'o', formula: probe.simple(items.ready('1')), meaning: 'no item starts before this time' },
    { head: 'e', formula: probe.simple(items.limit('1')), meaning: 'no item ends after this time' },
    ...stageNames(gadget, 0),
  ];
  if (guards) {
    const { operations, from } = guards.row;
    names.push({ head: 'H', formula: probe.simple(operations[0].time(from)), meaning: "a filler's time" });
  }
  const ofGuards = guards && {
    row: guards.row.number,
    operation: 0,
    machine: (i: string) => (guards.shared ? i : `(m + ${i})`),
  };
  return {
    gadget,
    names,
    roles: guards ? { fillers: guards.row.member.id } : {},
    placements: [...(ofGuards ? [ofGuards] : []), { row: items.number, operation: 0, machine: (i) => i }],
    prove: (needs) => prove(needs, gadget, guards),
    explain: (withNames) => explain(withNames, guards),
  };
}

function prove(needs: Obligations, gadget: Gadget, guards: Guards | undefined): Tactics {
  const { probe, items } = gadget;
  const bound = (id: string, claim: string, purpose: string): Tactics =>
    needs.show(id, claim, purpose, { isBound: true });
  const ofItems = (id: string, claim: string, purpose: string): Tactics =>
    needs.show(id, claim, purpose, overRow(ITEMS, 'j'));
  const setUp = [
    ...itemRow(needs, gadget, 0, 'item_times'),
    ...asserting(
      'items_spread',
      `@spread I P ${items.number} machines o e`,
      conjunction(
        needs.show('machines', '1 <= machines', 'there is a machine'),
        needs.show('work', 'o <= e', 'there is time for all the work'),
        introducing(
          'j',
          conjunction(
            BY_COMPUTING,
            ofItems(
              'items-ready',
              `o <= ${soonest(probe, items, 0, 'j')}`,
              'no item is released before the first',
            ),
            ofItems(
              'items-end',
              `${latest(probe, items, 0, 'j')} <= e`,
              'no item may end after the last date',
            ),
          ),
        ),
      ),
    ),
  ];
  const subject = 'V T item_times machines o e items_spread';
  const fewGaps = (most: string): Tactics =>
    bound('gaps', `machines <= ${most}`, 'there are no more than m gaps');
  const tight = (room: string): Tactics =>
    bound('not-late', `${room} < u*B + 3*h + u`, 'no further unit of size fits on a machine');
  if (!guards) return [...setUp, ...applying(`by_machines ${subject}`, fewGaps('m'), tight('e - o'))];

  const { row, shared } = guards;
  const count = `${row.to} - ${row.from} + 1`;
  const guarded = asserting(
    'guards',
    `@guarded P ${items.number} machines o e ${row.number} H`,
    areGuards(needs, probe, row),
  );
  const withGuards = `${subject} ${row.number} H guards`;
  const conclusion = shared
    ? applying(
        `by_shared_machines ${withGuards}`,
        fewGaps('m'),
        bound('fillers', `machines <= ${count}`, 'each machine has a filler'),
        tight('e - o - H'),
      )
    : applying(
        `by_other_machines ${withGuards}`,
        fewGaps(`m + (${count})`),
        bound('fillers', 'e - o - H < u', 'no item fits beside a filler'),
        tight('e - o'),
      );
  return [...setUp, ...guarded, ...conclusion];
}

/** Proves `guarded` of Parallel.v. */
function areGuards(needs: Obligations, probe: Probe, row: Row): Tactics {
  const [{ time }] = row.operations;
  const show = (claim: string): Tactics =>
    needs.show('filler', claim, "a filler runs within the items' dates", overRow(row));
  const isWhole = (end: string): Tactics =>
    needs.show('whole', end, `the jobs ${row.member.id} have whole numbers`);
  const clash = `${latest(probe, row, 0, 'k')} < ${soonest(probe, row, 0, 'i')} + ${time('i')} + ${time('k')}`;
  const pairs = { over: [each('i', row), each('k', row)], isBound: true };
  return applying(
    `Build_guarded machines o e ${row.number} H`,
    DIFFERENT,
    conjunction(isWhole(row.from), isWhole(row.to)),
    needs.show('positive', '0 <= H', "a filler's time is not negative"),
    introducing(
      'i',
      conjunction(
        BY_COMPUTING,
        show(`H <= ${time('i')}`),
        show(`o <= ${soonest(probe, row, 0, 'i')}`),
        show(`${latest(probe, row, 0, 'i')} <= e`),
      ),
    ),
    introducing('ik', needs.show('apart', clash, 'no two fillers can share a machine', pairs)),
  );
}

function explain(probe: Probe, guards: Guards | undefined): ProofStep[] {
  const value = (text: string): string => readable(probe.simple(text));
  const steps: ProofStep[] = [];
  if (guards) {
    const { row, shared } = guards;
    const dates = value(`${row.limit(row.from)} - ${row.ready(row.from)}`);
    if (row.from !== row.to)
      steps.push({
        text: `No two of the jobs ${row.member.id} can share a machine:`,
        by: [`${dates} < ${value('2*H')}`],
      });
    steps.push(
      shared
        ? { text: `So each of the m machines has one of them, for ${value('H')}.` }
        : {
            text: `No item fits on a machine beside a job ${row.member.id}, and that leaves m machines:`,
            by: [`${value('e - o - H')} < ${value('u')}`],
          },
    );
  }
  return [
    ...steps,
    {
      text:
        `The items run between ${value('o')} and ${value('e')}, and each of the m machines is a gap. ` +
        `A triple of sum B takes ${value('u*B + 3*h')}, and no gap has room for that and one more unit of size:`,
      by: [`${value(guards?.shared ? 'e - o - H' : 'e - o')} < ${value('u*B + 3*h + u')}`],
    },
    { text: `So no gap holds sizes of more than B, and the m gaps together hold mB. ${GAPS_ARE_TRIPLES}` },
  ];
}
