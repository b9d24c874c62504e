import type { Gadget } from './gadget.js';
import type { Pin } from './pins.js';

/** One of the operations that a pin speaks of. */
export interface End {
  readonly pin: Pin;
  readonly at: string;
}

/** Fillers cut the machine of one of the items' operations into m windows. Filler i follows window i. */
export interface Windows {
  readonly gadget: Gadget;
  readonly operation: number;
  readonly inner: Pin;
  /** A filler before the first window, and one after the last. */
  readonly leading?: End;
  readonly trailing?: End;
  /** Whether the idle time that a partition leaves is planned before the first window, and not after the last. */
  readonly idlesFirst: boolean;
}

/** A filler at an end, as the three numbers of `blocked`. */
export function boundsOf({ pin, at }: End): { earliest: string; latest: string; length: string } {
  const i = `floor(${at})`;
  return { earliest: pin.earliest(i), latest: pin.latest(i), length: pin.length(i) };
}

/** The times between which the items' own dates keep them, and those to which the fillers at the ends narrow that. */
type Horizon = Readonly<Record<'released' | 'limited' | 'origin' | 'ending', string>>;

export function horizonOf({ gadget: { probe, items }, leading, trailing }: Windows): Horizon {
  const released = probe.simple(items.ready('1'));
  const limit = probe.simple(items.limit('1'));
  const [first, last] = [leading && boundsOf(leading), trailing && boundsOf(trailing)];
  // The items' limits may differ, where a last filler holds them all back.
  const limited = last ? probe.simple(`max(${limit}, ${last.latest})`) : limit;
  return {
    released,
    limited,
    origin: first ? `(${first.earliest} + ${first.length})` : released,
    ending: last ? `(${last.latest} - ${last.length})` : limited,
  };
}

export const pinsOf = ({ inner, leading, trailing }: Windows): Pin[] => [
  ...new Set([inner, leading?.pin ?? inner, trailing?.pin ?? inner]),
];
