import { InputError } from '../../core/errors.js';
import { Rational } from '../../core/exact/rational.js';
import { isOneMachine, isShop, type Run } from '../scheduling/jobs.js';
import type { Objective } from '../scheduling/objectives.js';
import { indexRuns } from '../scheduling/runs.js';
import { type Placed, Timeline } from '../scheduling/timeline.js';
import { scaled } from '../scheduling/validate.js';
import { byShape, type Instance, sourceOf, SOURCES, type Witness } from '../sources/index.js';
import { type Gadget, unmirrored } from './build.js';
import { evaluatorFor } from './evaluator.js';
import { type ReadingRule, READINGS, readingsFor, type SeenItem } from './readings.js';
import { dependsOnStart, type Reading, type Reduction } from './reduction.js';
import { fieldBeyond } from './stated-fields.js';

const PLAIN_OBJECTIVES: readonly Objective[] = ['lmax', 'cmax', 'late-jobs'];
const POSITION: Reading = { by: 'position', text: 'position' };

/** Every schedule that is read back asks for it. */
const stated = new WeakMap<Reduction, Reading | undefined>();

/**
 * The reading that a file is held to. Without `read-back`, `item` means three at a time where triples meet
 * one machine with release dates and due dates alone, and no time depends on the start.
 */
export function statedReading(reduction: Reduction): Reading | undefined {
  if (!stated.has(reduction)) stated.set(reduction, reduction.reading ?? impliedReading(reduction));
  return stated.get(reduction);
}

function impliedReading(reduction: Reduction): Reading | undefined {
  const isPlain =
    SOURCES[reduction.from].shape === 'triples' &&
    PLAIN_OBJECTIVES.includes(reduction.objective) &&
    !fieldBeyond(reduction, ['range', 'count', 'item', 'release', 'due', 'mirror']) &&
    !dependsOnStart(reduction);
  return isPlain ? POSITION : undefined;
}

/** The readings that could fit a file that states none. */
function guessedReadings({ families, machines, from }: Reduction): Reading[] {
  const fits = (by: Reading['by'], rule: ReadingRule): boolean =>
    rule.takes !== 'LENGTH' &&
    (by !== 'machine' || machines !== undefined) &&
    (!rule.looksAtCompletions || families.some(({ item, due }) => item && due));
  const others = families.filter(({ item }) => !item);
  return readingsFor(from)
    .filter(([by, rule]) => fits(by, rule))
    .flatMap(([by, { takes }]): Reading[] =>
      takes ? others.map(({ id }) => ({ by, family: id, text: `${by} ${id}` })) : [{ by, text: by }],
    );
}

/**
 * The groups that a schedule gives, right or wrong. Where a reading leaves the machine open, or there are several
 * guesses, it is the first that is a solution, and failing that the first.
 */
export function readBack(gadget: Gadget, schedule: readonly Run[]): Witness {
  const { reduction, instance } = gadget;
  const source = sourceOf(instance);
  const own = statedReading(reduction);
  if (own?.by === 'position' && isOneMachine(gadget.jobs)) return threeAtATime(gadget, schedule);
  // A file describes the jobs before the mirror, where time runs the other way.
  const forward = unmirrored(gadget);
  const runs = reduction.mirror ? schedule.toReversed() : schedule;
  let first: Witness | undefined;
  for (const reading of own ? [own] : guessedReadings(reduction)) {
    for (const witness of candidates(forward, runs, reading)) {
      if (!source.witnessFault(instance, witness)) return witness;
      first ??= witness;
    }
  }
  return first ?? byShape(source, { triples: [], subset: subsetWitness(instance, []) });
}

/** On one machine the order alone gives the positions, which spares the paper's gadgets a timing. */
function threeAtATime({ jobs, origins }: Gadget, schedule: readonly Run[]): Witness {
  const itemOf = new Map(jobs.jobs.map(({ id }, k) => [id, origins[k].item]));
  const items = schedule.map(({ id }) => itemOf.get(id)).filter((item) => item !== undefined);
  return Array.from({ length: items.length / 3 }, (_, k) => items.slice(3 * k, 3 * k + 3));
}

/** The witnesses that one reading offers: one for each machine that can give a whole one. */
function candidates(gadget: Gadget, schedule: readonly Run[], reading: Reading): Witness[] {
  const { groupKey, isChosen } = READINGS[reading.by];
  const machines = itemsByMachine(gadget, schedule, reading);
  const triples = (): Witness[] => {
    const grouped = machines.map((items) => groupsOf(items, groupKey!));
    // In a shop each machine meets all the items, where parallel machines share them out.
    return isShop(gadget.jobs) ? grouped : [grouped.flat()];
  };
  const subset = (): Witness[] =>
    machines.map((items) => {
      const chosen = items.filter(isChosen!).map(({ item }) => item);
      return subsetWitness(gadget.instance, chosen);
    });
  return byShape(sourceOf(gadget.instance), { triples, subset })();
}

/** Cuts a machine's items wherever the key changes. */
function groupsOf(items: readonly SeenItem[], keyOf: NonNullable<ReadingRule['groupKey']>): number[][] {
  const groups: number[][] = [];
  items.forEach((seen, k) => {
    if (k === 0 || keyOf(seen) !== keyOf(items[k - 1])) groups.push([]);
    groups.at(-1)!.push(seen.item);
  });
  return groups;
}

function subsetWitness({ sizes }: Instance, chosen: readonly number[]): Witness {
  const taken = new Set(chosen);
  return [chosen, [...sizes.keys()].filter((item) => !taken.has(item))];
}

interface PlacedJob {
  readonly job: number;
  readonly placed: Placed;
}

/** For each machine that the reading looks at, its runs in order. Completions count as one machine. */
function runsByMachine({ jobs }: Gadget, schedule: readonly Run[], reading: Reading): PlacedJob[][] {
  const { high } = scaled(jobs);
  const { looksAtCompletions } = READINGS[reading.by];
  const timeline = new Timeline(high);
  const machines: PlacedJob[][] = [];
  for (const run of indexRuns(jobs, high, schedule)) {
    const placed = timeline.append(run);
    const isSeen = looksAtCompletions
      ? placed.completes
      : reading.machine === undefined || reading.machine === placed.machine + 1;
    if (isSeen) (machines[looksAtCompletions ? 0 : placed.machine] ??= []).push({ job: run.job, placed });
  }
  // A machine that ran nothing leaves a hole.
  return machines.filter(Boolean);
}

/** For each machine that the reading looks at, its items in order. An item that comes twice counts the first time. */
function itemsByMachine(gadget: Gadget, schedule: readonly Run[], reading: Reading): SeenItem[][] {
  const machines = runsByMachine(gadget, schedule, reading);
  const length = windowLength(gadget, reading)?.mul(Rational.of(scaled(gadget.jobs).high.scale));
  const isOfFamily = ({ job }: PlacedJob): boolean => gadget.origins[job].family === reading.family;
  return machines.map((runs) => {
    const seen = new Map<number, SeenItem>();
    let before = 0;
    let after = runs.filter(isOfFamily).length;
    for (const run of runs) {
      if (isOfFamily(run)) {
        before++;
        after--;
      }
      const { item } = gadget.origins[run.job];
      if (item === undefined || seen.has(item)) continue;
      const { kind, end } = run.placed;
      const late = kind.due !== undefined && end > kind.due;
      const window = length ? Rational.of(end).div(length).ceil() - 1n : 0n;
      seen.set(item, { item, rank: seen.size, before, after, window, late });
    }
    return [...seen.values()];
  });
}

function windowLength({ reduction, instance }: Gadget, { length }: Reading): Rational | undefined {
  const value = length && evaluatorFor(reduction, instance).evaluate(length);
  if (!value || value.sign() > 0) return value;
  throw new InputError(`a window must have a positive length, not ${value}`, length!.at);
}
