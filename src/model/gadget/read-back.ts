import { InputError } from '../../core/errors.js';
import { Rational } from '../../core/exact/rational.js';
import { isOneMachine, isShop, type Run } from '../scheduling/jobs.js';
import { indexRuns } from '../scheduling/runs.js';
import { scaled } from '../scheduling/validate.js';
import { type Placed, Timeline } from '../scheduling/timeline.js';
import { sourceOf, type Witness } from '../sources/index.js';
import { buildGadget, type Gadget } from './build.js';
import { evaluatorFor } from './evaluator.js';
import { dependsOnStart, hasTriples, type Reading, type Reduction } from './reduction.js';

/** An item as a machine meets it. */
interface Seen {
  readonly item: number;
  /** How many items the machine ran before it. */
  readonly rank: number;
  /** How many jobs of the reading's family the machine ran before it, and after it. */
  readonly before: number;
  readonly after: number;
  /** From 0: the window in which it ends. */
  readonly window: bigint;
  readonly late: boolean;
}

interface Rule {
  readonly takes?: 'FAMILY' | 'LENGTH';
  /** It looks at when jobs complete, on whichever machine. */
  readonly completions?: boolean;
  /** For triples: items of one machine that have one key are a group. */
  readonly groups?: (seen: Seen) => number | bigint;
  /** For a subset. */
  readonly chosen?: (seen: Seen) => boolean;
}

export const READINGS: Readonly<Record<Reading['by'], Rule>> = {
  position: { groups: ({ rank }) => Math.floor(rank / 3) },
  machine: { groups: () => 0, chosen: () => true },
  'on-time': { completions: true, chosen: ({ late }) => !late },
  late: { completions: true, chosen: ({ late }) => late },
  before: { takes: 'FAMILY', chosen: ({ before, after }) => before === 0 && after > 0 },
  after: { takes: 'FAMILY', chosen: ({ before, after }) => before > 0 && after === 0 },
  between: {
    takes: 'FAMILY',
    groups: ({ before }) => before,
    chosen: ({ before, after }) => before > 0 && after > 0,
  },
  window: { takes: 'LENGTH', groups: ({ window }) => window, chosen: ({ window }) => window <= 0n },
};

/**
 * The reading that a file is held to. Without `read-back`, `item` means three at a time where triples meet
 * one machine with release dates and due dates alone, and no time depends on the start.
 */
export function statedReading(reduction: Reduction): Reading | undefined {
  const { reading, from, machines, families, objective } = reduction;
  if (reading || !hasTriples(from) || machines) return reading;
  const plain =
    PLAIN_OBJECTIVES.includes(objective) &&
    families.every(({ operations, weight, deadline }) => !operations && !weight && !deadline) &&
    !dependsOnStart(reduction);
  return plain ? POSITION : undefined;
}

const PLAIN_OBJECTIVES: readonly string[] = ['lmax', 'cmax', 'late-jobs'];
const POSITION: Reading = { by: 'position', text: 'position' };

/** The stated reading, or guesses. */
function readingsOf(reduction: Reduction): Reading[] {
  const stated = statedReading(reduction);
  if (stated) return [stated];
  const { families, machines, from } = reduction;
  const rules = Object.entries(READINGS).filter(
    ([by, { groups, chosen, takes, completions }]) =>
      (hasTriples(from) ? groups : chosen) &&
      takes !== 'LENGTH' &&
      (by !== 'machine' || machines) &&
      (!completions || families.some(({ item, due }) => item && due)),
  ) as [Reading['by'], Rule][];
  const others = families.filter(({ item }) => !item);
  return rules.flatMap(([by, { takes }]): Reading[] =>
    takes ? others.map(({ id }) => ({ by, family: id, text: `${by} ${id}` })) : [{ by, text: by }],
  );
}

/**
 * The groups that a schedule gives, right or wrong. Where a reading leaves the machine open, or there are several
 * guesses, it is the first that is a solution, and failing that the first.
 */
export function readBack(gadget: Gadget, schedule: readonly Run[]): Witness {
  const { reduction, instance } = gadget;
  // On one machine the order alone gives the positions, which spares the paper's gadgets a timing.
  if (statedReading(reduction)?.by === 'position' && isOneMachine(gadget.jobs)) {
    const itemOf = new Map(gadget.jobs.jobs.map(({ id }, k) => [id, gadget.origins[k].item]));
    const items = schedule.map(({ id }) => itemOf.get(id)).filter((item) => item !== undefined);
    return Array.from({ length: items.length / 3 }, (_, k) => items.slice(3 * k, 3 * k + 3));
  }
  let first: Witness | undefined;
  for (const reading of readingsOf(reduction)) {
    for (const witness of candidates(gadget, schedule, reading)) {
      if (!sourceOf(instance).witnessFault(instance, witness)) return witness;
      first ??= witness;
    }
  }
  return first ?? (hasTriples(reduction.from) ? [] : [[], instance.sizes.map((_, k) => k)]);
}

function* candidates(gadget: Gadget, schedule: readonly Run[], reading: Reading): Generator<Witness> {
  const { reduction, instance, jobs } = gadget;
  // A file describes the jobs before the mirror.
  if (reduction.mirror)
    return yield* candidates(
      buildGadget({ ...reduction, mirror: false }, instance),
      schedule.toReversed(),
      reading,
    );
  const { groups, chosen } = READINGS[reading.by];
  const lanes = lanesOf(gadget, schedule, reading);
  if (hasTriples(reduction.from)) {
    const grouped = lanes.map((lane) => {
      const keys = lane.map(groups!);
      const cut: number[][] = [];
      lane.forEach(({ item }, k) => (keys[k] === keys[k - 1] ? cut.at(-1)!.push(item) : cut.push([item])));
      return cut;
    });
    // In a shop each machine meets all the items, where parallel machines share them out.
    return yield* isShop(jobs) ? grouped : [grouped.flat()];
  }
  for (const lane of lanes) {
    const taken = new Set(lane.filter(chosen!).map(({ item }) => item));
    yield [[...taken], instance.sizes.map((_, k) => k).filter((k) => !taken.has(k))];
  }
}

/** For each machine that the reading looks at, its items in order. An item that comes twice counts the first time. */
function lanesOf(gadget: Gadget, schedule: readonly Run[], reading: Reading): Seen[][] {
  const { high } = scaled(gadget.jobs);
  const { completions } = READINGS[reading.by];
  const timeline = new Timeline(high);
  const lanes: { job: number; placed: Placed }[][] = [];
  for (const run of indexRuns(gadget.jobs, high, schedule)) {
    const placed = timeline.append(run);
    if (completions ? placed.completes : (reading.machine ?? placed.machine + 1) === placed.machine + 1)
      (lanes[completions ? 0 : placed.machine] ??= []).push({ job: run.job, placed });
  }
  const length = windowLength(gadget, reading)?.mul(Rational.of(high.scale));
  return Object.values(lanes).map((lane) => {
    const cuts = (job: number): number => Number(gadget.origins[job].family === reading.family);
    const total = lane.reduce((sum, { job }) => sum + cuts(job), 0);
    const seen = new Map<number, Seen>();
    let before = 0;
    for (const { job, placed } of lane) {
      const { item } = gadget.origins[job];
      before += cuts(job);
      if (item === undefined || seen.has(item)) continue;
      const late = placed.kind.due !== undefined && placed.end > placed.kind.due;
      const window = length ? Rational.of(placed.end).div(length).ceil() - 1n : 0n;
      seen.set(item, { item, rank: seen.size, before, after: total - before, window, late });
    }
    return [...seen.values()];
  });
}

function windowLength({ reduction, instance }: Gadget, { length }: Reading): Rational | undefined {
  const value = length && evaluatorFor(reduction, instance).evaluate(length);
  if (!value || value.sign() > 0) return value;
  throw new InputError(`a window must have a positive length, not ${value}`, length!.at);
}
