import { Rational } from '../../core/exact/rational.js';
import type { Origin } from '../../model/gadget/families.js';
import { isMakespan, OBJECTIVE_RULES, usesDueDates } from '../../model/scheduling/objectives.js';
import type { TimedRun } from '../../model/scheduling/schedule.js';
import { sumOf } from '../../model/sources/sizes.js';
import type { Subject } from './subject.js';

/** A run of jobs. Times are exact fractions as text, so that a board can leave a worker. */
export interface Cell {
  readonly id: string;
  readonly count: number;
  readonly position: number;
  /** The index of the size that the job stands for. */
  readonly item?: number;
  readonly start: string;
  readonly end: string;
  readonly due?: string;
  /** How long the machine waited for the run's release date, if it did. */
  readonly idle?: string;
  readonly late: boolean;
}

export interface Deadline {
  readonly job: string;
  /** The time to spare; negative where the deadline is missed. */
  readonly slack: string;
  readonly met: boolean;
  /** What the job's end is held against. Under Lmax ≤ y, `due` is the due date plus y. */
  readonly of: 'due' | 'deadline' | 'threshold';
}

export interface Block {
  readonly cells: readonly Cell[];
  readonly sizes: readonly number[];
  /** λ: the sum of the sizes, less B. */
  readonly excess?: number;
  /** The tightest deadline from the end of this triple until the next one is complete. */
  readonly deadline?: Deadline;
}

/** Runs in a row, where no sizes mark the blocks. */
const PLAIN_ROW = 4;

interface Slack {
  readonly of: Deadline['of'];
  readonly time: Rational;
}

export type Placed = TimedRun & Origin & { readonly slack?: Slack };

/** Each run with the least room that it has. A date too close to call gives none. */
export function placedRuns({ forward }: Subject, runs: readonly TimedRun[], cmax: Rational): Placed[] {
  const { objective, threshold, jobs } = forward.jobs;
  const { measure } = OBJECTIVE_RULES[objective];
  const origins = new Map(jobs.map(({ id }, kind) => [id, forward.origins[kind]]));
  const last = isMakespan(objective) && runs.findLast(({ end }) => end.equals(cmax));
  return runs.map((run) => {
    const against = (of: Slack['of'], date?: Rational): Slack[] => {
      if (!date) return [];
      // An irrational end is known only between two bounds.
      const least = date.sub(run.end);
      const most = date.sub(run.atLeast?.end ?? run.end);
      if (least.sign() >= 0) return [{ of, time: least }];
      return most.sign() < 0 ? [{ of, time: most }] : [];
    };
    const due = measure === 'lateness' ? run.due?.add(threshold) : run.due;
    // A due date that the objective ignores counts only when missed: no late job is said to have room.
    const slacks = [
      ...against('due', due).filter(({ time }) => usesDueDates(objective) || time.sign() < 0),
      ...against('deadline', run.deadline),
      ...against('threshold', run === last ? threshold : undefined),
    ];
    return { ...run, ...origins.get(run.id)!, slack: slacks.sort((a, b) => a.time.compare(b.time))[0] };
  });
}

export function tightestOf(runs: readonly Placed[]): Deadline | undefined {
  const [run] = runs.filter(({ slack }) => slack).sort((a, b) => a.slack!.time.compare(b.slack!.time));
  if (!run) return undefined;
  const { time, of } = run.slack!;
  return { job: run.id, slack: `${time}`, met: time.sign() >= 0, of };
}

const isLate = ({ slack }: Placed): boolean => slack?.time.sign() === -1;

/** One machine's runs, cut after every third size, and the tightest deadline before the first triple is complete. */
export function blocksOf(
  subject: Subject,
  placed: readonly Placed[],
): { blocks: Block[]; opening?: Deadline } {
  const { sizes, bound } = subject.forward.instance;
  const ends = placed.flatMap(({ item }, k) => (item === undefined ? [] : [k])).filter((_, k) => k % 3 === 2);
  let free = Rational.ZERO;
  const cellOf = (run: Placed): Cell => {
    const { id, count, position, item, start, end, due } = run;
    const idle = start.equals(free) ? undefined : `${start.sub(free)}`;
    free = end;
    return {
      id,
      count,
      position,
      item,
      start: `${start}`,
      end: `${end}`,
      due: due?.toString(),
      idle,
      late: isLate(run),
    };
  };
  const blocks = cut(subject, placed, ends).map((row, k): Block => {
    const held = row.flatMap(({ item }) => (item === undefined ? [] : [sizes[item]]));
    return {
      cells: row.map(cellOf),
      sizes: held,
      excess: ends.length > 0 ? sumOf(held) - bound : undefined,
      deadline: tightestOf(ends.length > 0 ? placed.slice(ends[k], ends[k + 1]) : row),
    };
  });
  const leading = placed.slice(0, ends[0] ?? 0);
  return { opening: tightestOf(leading.filter((run) => run.item === undefined || isLate(run))), blocks };
}

/** A block ends with its third size, or with what the layout puts after that. */
function cut({ layout }: Subject, placed: readonly Placed[], ends: readonly number[]): Placed[][] {
  if (ends.length === 0) {
    return Array.from({ length: Math.ceil(placed.length / PLAIN_ROW) }, (_, k) =>
      placed.slice(PLAIN_ROW * k, PLAIN_ROW * (k + 1)),
    );
  }
  let from = 0;
  return ends.map((end, k) => {
    const belongs = ({ item, index, family }: Placed): boolean =>
      k === ends.length - 1 || (item === undefined && index === k + 1 && layout.block.includes(family));
    let to = end + 1;
    while (to < placed.length && belongs(placed[to])) to++;
    const block = placed.slice(from, to);
    from = to;
    return block;
  });
}
