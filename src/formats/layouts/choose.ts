/**
 * The one place that decides which layout a text has, for jobs and for sizes. A layout only says how well a text fits
 * it. What is then read, what is refused as ambiguous, and what the user is told, is settled here.
 */
import { InputError } from '../../core/errors.js';

/**
 * - `certain`: the text has marks that settle it, such as a header, or two counts that both agree with the rest.
 * - `plausible`: it is a well-formed file of this layout. It is read so unless another layout is plausible too.
 * - `possible`: it is read so only under the layout's flag, which the user is told of.
 */
export type Fit = 'certain' | 'plausible' | 'possible';

/** One way to read a given text. */
export interface Reading<Value> {
  /** Undefined where the text does not fit. */
  readonly fit: Fit | undefined;
  /** It completes "Read as". */
  readonly what: string;
  /** What asks for this reading. One that only recognises a damaged or foreign file has none. */
  readonly flag?: string;
  /** A plain list or a table with a header, which goes without saying. */
  readonly isPlain?: boolean;
  read(): Value;
}

export interface Choice<Value> {
  readonly chosen: Reading<Value>;
  /** The other readings that fit, and that a flag would give. */
  readonly others: readonly Reading<Value>[];
}

/**
 * The first certain reading, or else the only plausible one, or else `fallback`. Two plausible ones are refused.
 * Readings after a certain one are not asked for, so they may be costly, or throw for text that is not theirs.
 */
export function choose<Value>(
  readings: Iterable<Reading<Value>>,
  fallback: () => Reading<Value>,
): Choice<Value> {
  const fitting: Reading<Value>[] = [];
  for (const reading of readings) {
    if (reading.fit === 'certain') return { chosen: reading, others: fitting };
    if (reading.fit) fitting.push(reading);
  }
  const plausible = fitting.filter(({ fit }) => fit === 'plausible');
  if (plausible.length > 1) {
    const ways = plausible.map(({ what, flag }) => `${flag} for ${what}`);
    throw new InputError(`this can be read in ${ways.length} ways. Give ${ways.join('; or ')}.`);
  }
  const chosen = plausible[0] ?? fallback();
  return { chosen, others: fitting.filter((reading) => reading !== chosen) };
}

/**
 * What the user is told: the reading, a `summary` of what it gave, any `remarks`, and the flag for each other reading.
 * A plain reading that has no rival leaves only the remarks.
 */
export function nameReading(
  { chosen, others }: Choice<unknown>,
  summary: () => string,
  remarks: readonly string[] = [],
): string | undefined {
  const sentences = [
    ...(chosen.isPlain && others.length === 0 ? [] : [`Read as ${chosen.what}: ${summary()}.`]),
    ...remarks,
    ...others.map(({ what, flag }) => `For ${what}, give ${flag}.`),
  ];
  return sentences.length > 0 ? sentences.join(' ') : undefined;
}

export interface ReadingOptions {
  /** Called with a few sentences on how the text was read, unless it is JSON, a plain list or a plain table. */
  readonly onReading?: (reading: string) => void;
}
