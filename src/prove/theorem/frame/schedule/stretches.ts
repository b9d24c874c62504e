import { coqLinear, coqList } from '../coq/print.js';
import { greatestOf, leastOf, overItems } from '../gadget/frame.js';
import { atMost, below, type Fact, type Justification, type Split, THIS_CASE } from '../linear/fact.js';
import { Linear } from '../linear/form.js';
import { coqMachine, namesUpTo } from './arrange.js';
import { allOf, type Classes, type Gap, type ItemSet, ON_TIME, type Property } from './classes.js';
import { fromSchedule, isParallel, timingOf, whereIs } from './operations.js';

/** A time before which an operation of some items cannot start, or after which it cannot end. */
interface Bound {
  readonly time: Linear;
  readonly words: string;
  /** Which items of the gap it is for. Default: all. */
  readonly only?: Property;
  /** The jobs of the frame, and the facts about their order, on which it rests. */
  readonly jobs?: readonly number[];
  readonly needs?: readonly Fact[];
}

/** Operation k of a set of items. */
interface Part {
  readonly k: number;
  readonly set: ItemSet;
}

/**
 * The work lemma, for each gap and each two bounds: the operations that must run between them fit between them. Where
 * the later bound comes before the earlier, there are no such operations.
 */
export function stretchSplits(classes: Classes): Split[] {
  const { gaps } = classes;
  const splits = new Map<string, Split>();
  for (const gap of new Set(gaps.flat())) {
    // An item may visit a machine more than once. Its later visits keep the earlier bounds, and the reverse.
    const visits = gaps.flatMap((own, k) => (own.includes(gap) ? [k] : []));
    const rows = visits.flatMap((_, first) =>
      visits.slice(first).map((_, more) => visits.slice(first, first + more + 1)),
    );
    for (const row of rows.sort((a, b) => b.length - a.length)) {
      for (const from of earliestStarts(classes, row[0], gap)) {
        for (const to of latestEnds(classes, row.at(-1)!, gap)) {
          const only = [from.only, to.only].filter((property) => property !== undefined);
          const parts = row.map((k) => ({ k, set: classes.setOf(allOf([classes.inGap(k, gap), ...only])) }));
          const key = [coqParts(parts), coqLinear(from.time), coqLinear(to.time)].join();
          if (!splits.has(key)) splits.set(key, stretchSplit(classes, gap.machine, parts, from, to));
        }
      }
    }
  }
  return [...splits.values()];
}

/** In a job shop: the least time that an item needs for its operations from `first` up to, but not with, `end`. */
function leastTime({ gadget }: Classes, first: number, end: number): Linear {
  if (gadget.shop !== 'job') return Linear.ZERO;
  return Linear.sum(gadget.item.operations.slice(first, end).map(({ time }) => leastOf(time)));
}

const shifted = (words: string, by: Linear, how: string): string =>
  by.isZero() ? words : `${words} ${how} an item's least time in between`;

function earliestStarts(classes: Classes, k: number, { machine, index }: Gap): Bound[] {
  const { gadget, arrangement } = classes;
  const { release, operations } = gadget.item;
  const bounds: Bound[] = [];
  const opening = arrangement[machine - 1][index - 1]?.operation;
  if (opening) bounds.push({ time: opening.end, words: `the end of ${opening.name}`, jobs: [opening.job] });
  const rise = leastTime(classes, 0, k);
  bounds.push({ time: rise, words: shifted('time 0', rise, 'plus') });
  bounds.push({ time: leastOf(release).plus(rise), words: shifted('their release date', rise, 'plus') });
  for (let earlier = 0; gadget.shop === 'job' && earlier < k; earlier++) {
    const [other] = operations[earlier].machines;
    const order = arrangement[other - 1];
    const delay = leastTime(classes, earlier, k);
    for (const [position, { operation }] of order.entries()) {
      bounds.push({
        time: operation.end.plus(delay),
        words: shifted(`the end of ${operation.fullName}`, delay, 'plus'),
        only: classes.within(earlier, other, position + 1, order.length),
        jobs: [operation.job],
      });
    }
  }
  return bounds;
}

function latestEnds(classes: Classes, k: number, { machine, index }: Gap): Bound[] {
  const { gadget, arrangement } = classes;
  const { limits, due, operations } = gadget.item;
  const bounds: Bound[] = [];
  const closing = arrangement[machine - 1][index]?.operation;
  if (closing) bounds.push({ time: closing.start, words: `the start of ${closing.name}` });
  const fall = leastTime(classes, k + 1, operations.length);
  for (const { date, words } of limits)
    bounds.push({ time: greatestOf(date).minus(fall), words: shifted(words, fall, 'less') });
  if (due)
    bounds.push({
      time: greatestOf(due).minus(fall),
      words: shifted('the due date', fall, 'less'),
      only: ON_TIME,
    });
  for (let later = k + 1; gadget.shop === 'job' && later < operations.length; later++) {
    const [other] = operations[later].machines;
    const order = arrangement[other - 1];
    const delay = leastTime(classes, k + 1, later + 1);
    for (const [position, { operation }] of order.entries()) {
      // An item of an earlier gap precedes this operation because the frame's operations between them do.
      const upToHere = order.slice(0, position + 1);
      bounds.push({
        time: operation.start.minus(delay),
        words: shifted(`the start of ${operation.fullName}`, delay, 'less'),
        only: classes.within(later, other, 0, position),
        jobs: upToHere.map((placed) => placed.operation.job),
        needs: upToHere.flatMap(({ follows }) => follows ?? []),
      });
    }
  }
  return bounds;
}

function stretchSplit(
  classes: Classes,
  machine: number,
  parts: readonly Part[],
  from: Bound,
  to: Bound,
): Split {
  const { gadget } = classes;
  const work = Linear.sum(
    parts.map(({ k, set }) => overItems(gadget.item.operations[k].time, set.size, set.number)),
  );
  const stretch = `${gadget.machines > 1 ? `on M${machine} ` : ''}between ${from.words} and ${to.words}`;
  const empty = 'no item fits in a stretch of negative length';
  return {
    kind: 'stretch',
    why: `look at the items that must run ${stretch}`,
    cases: [
      {
        facts: [
          below(to.time, from.time, THIS_CASE),
          ...parts.map(({ set }) => atMost(set.size, Linear.ZERO, empty)),
        ],
      },
      { facts: [atMost(from.time.plus(work), to.time, `these items fit ${stretch}`)] },
    ],
    coq: justification(classes, machine, parts, from, to),
    needs: to.needs,
  };
}

const coqParts = (parts: readonly Part[]): string =>
  coqList(parts.map(({ k, set }) => `(${k}%nat, ${set.test})`));

function justification(
  { gadget }: Classes,
  machine: number,
  parts: readonly Part[],
  from: Bound,
  to: Bound,
): Justification {
  const stretch = `${coqMachine(machine, gadget)} (${coqLinear(from.time)}) (${coqLinear(to.time)})`;
  const places = (from.jobs ?? []).map((job) => whereIs(job, gadget));
  const names = isParallel(gadget) ? [namesUpTo(gadget.machines)] : [];
  const itemMachines = 'item_machines schedule _ member';
  const known = [
    'item_timing schedule _ member',
    isParallel(gadget) ? `all_named _ ${names[0]} (proj1 (${itemMachines}))` : itemMachines,
    ...places.map(({ term }) => term),
    ...[...new Set([...(from.jobs ?? []), ...(to.jobs ?? [])])].map(timingOf),
  ];
  const eachItem = [
    'intros [size run] member',
    ...known.map((term) => `pose proof (${term})`),
    'cbv [fst snd]',
    'follow_questions schedule member',
    'intros _; clear schedule member; unfold_schedule_everywhere; lies_between',
  ];
  const between = `Forall (@runs_between items ${stretch}) ${coqParts(parts)}`;
  const { tactic } = fromSchedule(
    `work_fits schedule ${stretch} ${coqParts(parts)} eq_refl ltac:(repeat constructor) between`,
  );
  return {
    uses: ['schedule', ...names, ...places.flatMap(({ uses }) => uses)],
    tactic: `assert (between : ${between}) by (repeat (apply Forall_cons; [${eachItem.join('; ')} |]); apply Forall_nil); ${tactic}`,
  };
}
