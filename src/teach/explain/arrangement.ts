import { InputError, quote } from '../../core/errors.js';
import { hasItems } from '../../model/gadget/build.js';
import { layOut } from '../../model/gadget/lay-out.js';
import { readBack } from '../../model/gadget/read-back.js';
import { isShop, type Run } from '../../model/scheduling/jobs.js';
import { evaluateSchedule } from '../../model/scheduling/schedule.js';
import type { Witness } from '../../model/sources/index.js';
import { grouping, usualLengths } from './groups.js';
import { type Arrangement, inGroups } from './moves.js';
import type { Subject } from './subject.js';

/** The sizes as they were given. */
export const asGiven = ({ forward }: Subject): Arrangement => ({
  order: hasItems(forward) ? [...forward.instance.sizes.keys()] : [],
});

/** There are none where no job stands for a size. */
export function groupsOf({ forward }: Subject, arrangement: Arrangement): Witness {
  if (hasItems(forward)) return grouping(forward.instance, arrangement);
  if (arrangement.order.length > 0)
    throw new InputError('no job stands for a size, so there is no order to give');
  return [];
}

const RUN = /^(?:s(\d*)|(\d+)x(\d+))(?:m(\d+))?(?:o(\d+))?(?:c(\d+))?$/;

/** The runs of the forward jobs. */
export function scheduleOf(subject: Subject, arrangement: Arrangement): Run[] {
  const { forward, layout } = subject;
  const { order, shape } = arrangement;
  const groups = groupsOf(subject, arrangement);
  if (shape === undefined) return layOut(forward, groups, { layout, keepOrder: true });
  const kindOf = new Map(forward.origins.map(({ item }, kind) => [item, kind]));
  let next = 0;
  /** A bare `s` takes the next size of the order. Past its end there is -1, which is no size. */
  const itemAt = (place: string): number => {
    if (place !== '') return order[Number(place)] ?? -1;
    next++;
    return order[next - 1] ?? -1;
  };
  return shape.split('.').map((token) => {
    const [, place, kind, count = '1', machine, operation, copy] = RUN.exec(token) ?? [];
    const item = place === undefined ? undefined : itemAt(place);
    const job = forward.jobs.jobs[item === undefined ? Number(kind) : kindOf.get(item)!];
    // A size's job may come only from the order, or a swap would miss it.
    if (!job || forward.origins[Number(kind)]?.item !== undefined)
      throw new InputError(`the schedule's run ${quote(token)} names no job`);
    const named = Object.entries({ machine, operation, copy }).filter(([, value]) => value !== undefined);
    return {
      id: job.id,
      count: Number(count),
      ...Object.fromEntries(named.map(([key, value]) => [key, Number(value)])),
    };
  });
}

/** Groups as the layout runs them, with the lengths left out where they are the usual ones. */
function arranged({ forward, byPosition }: Subject, groups: Witness): Arrangement {
  const { order, lengths } = inGroups(groups);
  const usual = byPosition || order.length === 0 || `${lengths}` === `${usualLengths(forward.instance)}`;
  return usual ? { order } : { order, lengths };
}

/** A solution, with each group in the order that the layout asks for. */
export function laidOut(subject: Subject, witness: Witness): Arrangement {
  const { sizes } = subject.forward.instance;
  const direction = subject.layout.order === 'ascending' ? 1 : -1;
  return arranged(
    subject,
    witness.map((group) => group.toSorted((a, b) => direction * (sizes[a] - sizes[b]))),
  );
}

/** Any schedule of the forward jobs, with the groups that it reads back as. */
export function arrangementOf(subject: Subject, schedule: readonly Run[]): Arrangement {
  const { forward } = subject;
  const kinds = new Map(forward.jobs.jobs.map(({ id }, kind) => [id, kind]));
  const itemOf = ({ id }: Run): number | undefined => forward.origins[kinds.get(id)!].item;
  const items = schedule.flatMap((run) => itemOf(run) ?? []);
  const plain = arranged(subject, groupsIn(subject, schedule, items));
  if (timetable(subject, schedule) === timetable(subject, scheduleOf(subject, plain))) return plain;

  const places = new Map(plain.order.map((item, place) => [item, place]));
  let next = 0;
  const tokens = schedule.map((run) => {
    const { id, count, machine, operation, copy } = run;
    const place = places.get(itemOf(run) ?? -1);
    const inTurn = place === next && !isShop(forward.jobs);
    if (inTurn) next++;
    const sizeToken = inTurn ? 's' : `s${place}`;
    const job = place === undefined ? `${kinds.get(id)}x${count}` : sizeToken;
    return (
      job + (machine ? `m${machine}` : '') + (operation ? `o${operation}` : '') + (copy ? `c${copy}` : '')
    );
  });
  return { ...plain, shape: tokens.join('.') };
}

/** A reading may miss sizes, as on a machine that not all of them visit. Those make a last group. */
function groupsIn(
  { forward, byPosition }: Subject,
  schedule: readonly Run[],
  items: readonly number[],
): Witness {
  if (items.length === 0) return [];
  if (byPosition) return [items];
  const groups = readBack(forward, schedule);
  const read = new Set(groups.flat());
  const missed = [...new Set(items)].filter((item) => !read.has(item));
  return missed.length > 0 ? [...groups, missed] : groups;
}

/** The same for two schedules that differ only in the order in which machines are handed their work. */
const timetable = ({ forward }: Subject, schedule: readonly Run[]): string =>
  JSON.stringify(
    evaluateSchedule(forward.jobs, schedule)
      .runs.map(
        ({ machine = 1, id, count, operation, start }) => [machine, id, count, operation, start] as const,
      )
      .sort((a, b) => a[0] - b[0]),
  );
