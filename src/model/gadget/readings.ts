import { byShape, type SourceName, SOURCES } from '../sources/index.js';
import type { Reading } from './reduction.js';

/** An item as a machine meets it. */
export interface SeenItem {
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

/** One form of the key `read-back`. */
export interface ReadingRule {
  readonly takes?: 'FAMILY' | 'LENGTH';
  /** It looks at when jobs complete, on whichever machine. */
  readonly looksAtCompletions?: boolean;
  /** For triples: items of one machine that have one key are a group. */
  readonly groupKey?: (seen: SeenItem) => number | bigint;
  /** For a subset. */
  readonly isChosen?: (seen: SeenItem) => boolean;
}

export const READINGS: Readonly<Record<Reading['by'], ReadingRule>> = {
  position: { groupKey: ({ rank }) => Math.floor(rank / 3) },
  machine: { groupKey: () => 0, isChosen: () => true },
  'on-time': { looksAtCompletions: true, isChosen: ({ late }) => !late },
  late: { looksAtCompletions: true, isChosen: ({ late }) => late },
  before: { takes: 'FAMILY', isChosen: ({ before, after }) => before === 0 && after > 0 },
  after: { takes: 'FAMILY', isChosen: ({ before, after }) => before > 0 && after === 0 },
  between: {
    takes: 'FAMILY',
    groupKey: ({ before }) => before,
    isChosen: ({ before, after }) => before > 0 && after > 0,
  },
  window: { takes: 'LENGTH', groupKey: ({ window }) => window, isChosen: ({ window }) => window <= 0n },
};

/** The forms that give a witness of a source. */
export function readingsFor(from: SourceName): [Reading['by'], ReadingRule][] {
  const needed = byShape<keyof ReadingRule>(SOURCES[from], { triples: 'groupKey', subset: 'isChosen' });
  const all = Object.entries(READINGS) as [Reading['by'], ReadingRule][];
  return all.filter(([, rule]) => rule[needed]);
}
