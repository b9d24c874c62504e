import { quote } from '../../../core/errors.js';
import { unitOf } from '../conditions/unit.js';
import type { Member } from '../outline.js';
import { type LongJob, longJobOf } from './long-job.js';
import type { Probe } from './probe.js';
import { isLong, isSingle, type Row, rowOf } from './rows.js';
import { each, enclosed, ITEMS, type Term } from './terms.js';

/** In one of its operations an item takes `unit*size + setup`. */
export interface Stage {
  readonly unit: string;
  readonly setup: string;
}

/** A file's families as rows. */
export interface Gadget {
  readonly probe: Probe;
  /** Item j stands for x(j). */
  readonly items: Row;
  readonly stages: readonly Stage[];
  /** The other rows, but for long jobs. */
  readonly frame: readonly Row[];
  readonly longJobs: readonly LongJob[];
}

/** In the file's order. */
export const rowsOf = ({ items, frame, longJobs }: Gadget): Row[] =>
  [items, ...frame, ...longJobs.map(({ row }) => row)].sort((a, b) => a.number - b.number);

/** What a triple of sum B takes. */
export const tripleTime = ({ unit, setup }: Stage): string => `(${unit}*B + 3*${setup})`;

/** Numbers every row from 1. A text says what the window theorem cannot take. */
export function readGadget(probe: Probe): Gadget | string {
  const { members } = probe.setting.outline;
  const undated = members.find((member) => !probe.question.limit(member, '1'));
  if (undated) return `the jobs ${quote(undated.id)} have no date to end by`;
  const unruly = members
    .filter(isLong)
    .find((member) => !isSingle(member) || member.operations!.filter(({ range }) => range).length > 1);
  if (unruly)
    return `the window theorem takes a "for" among the operations only once and in a single job, unlike in ${quote(unruly.id)}`;

  const marked = members.filter(({ formulas }) => formulas.item);
  if (marked.length > 1) return 'the window theorem takes one family of items, and several have "item"';
  for (const member of marked.length > 0 ? marked : members) {
    const found = member.hasIndex && !isLong(member) && itemsIn(probe, member);
    if (!found) continue;
    const others = members.filter((other) => other !== member);
    return {
      ...found,
      probe,
      frame: others.filter((other) => !isLong(other)).map((other) => frameRow(probe, other, '1')),
      longJobs: others.filter(isLong).map((other) => longJobOf(probe, rowOf(probe, other, '1', 'up'), '1')),
    };
  }
  return 'the window theorem needs a family with one job for each size, whose time is a linear function of it';
}

/** A row of the frame, numbered in the order of its dates. */
export function frameRow(probe: Probe, member: Member, from: string): Row {
  const row = rowOf(probe, member, from, 'up');
  const dates: Term = (i) => `${row.ready(i)} + ${row.limit(i)}`;
  return probe.exceeds(dates(row.from), dates(row.to)) ? rowOf(probe, member, from, 'down') : row;
}

/** The gadget with some rows, or the rounds of a long job, numbered anew. */
export function renumbered(gadget: Gadget, rows: readonly Row[], jobs: readonly LongJob[] = []): Gadget {
  return {
    ...gadget,
    frame: gadget.frame.map((row) => rows.find(({ number }) => number === row.number) ?? row),
    longJobs: gadget.longJobs.map((job) => jobs.find(({ row }) => row.number === job.row.number) ?? job),
  };
}

function itemsIn(probe: Probe, member: Member): Pick<Gadget, 'items' | 'stages'> | undefined {
  for (const way of ['up', 'down'] as const) {
    const items = { ...rowOf(probe, member, '1', way), ...ITEMS };
    const stages = items.operations.map(({ time }): Stage => {
      const item = { index: each('j', ITEMS), size: 'x(j)', time: time('j') };
      const unit = enclosed(unitOf(probe.setting, item, probe.work) ?? '0');
      return { unit, setup: probe.simple(`${time('1')} - ${unit}*x(1)`) };
    });
    if (stages.some(({ unit }) => unit !== '0')) return { items, stages };
  }
  return undefined;
}
