import * as z from 'zod/mini';
import { at, InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { stemOf } from '../../core/paths.js';
import { YamlDocument } from '../../core/yaml-document.js';
import { wholeNumber } from '../../core/exact/rational.js';
import { parseReduction } from '../../model/gadget/load.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import {
  byShape,
  type InstanceRange,
  type Source,
  SOURCES,
  type WholeRange,
} from '../../model/sources/index.js';
import { parseWholeRange } from '../../model/sources/range.js';
import { checkPlan, type SweepPlan } from '../../decide/sweep/plan.js';
import { assumedNames } from './rules.js';

/** A task that checks itself, as plain data. An answer must keep its starter's source, problem and assumptions. */
export interface Exercise {
  readonly name: string;
  readonly title: string;
  readonly task: string;
  readonly hints: readonly string[];
  /** The reduction file that a student begins with. */
  readonly starter: string;
  /** What it asks for, as in `PARTITION → P2 || Cmax`. */
  readonly goal: string;
  /** The NP-hardness that an answer must show. */
  readonly shows: 'strong' | 'ordinary';
  /** Whether an answer passes only with its theorem proved. */
  readonly needsTheorem: boolean;
  /** Every instance of this range is tried. */
  readonly sweep: SweepPlan;
  /** Random instances, too large for a formula to try all their groupings. */
  readonly sample: SweepPlan;
}

const text = z.string().check(z.minLength(1));
const optional = z.optional(text);
const RANGE = { m: optional, bound: optional, n: optional, 'max-size': optional };

const EXERCISE_FILE = z.strictObject({
  title: text,
  task: text,
  hints: z.optional(z.array(text)),
  starter: text,
  shows: z.optional(z.enum(['strong', 'ordinary'])),
  theorem: z.optional(z.enum(['required', 'optional'])),
  sweep: z.optional(z.strictObject(RANGE)),
  sample: z.optional(z.strictObject({ ...RANGE, count: optional, seed: optional })),
});

const SAMPLE_COUNT = 20;

/** A product of the sizes soon passes the limit on B, so a source that does not scale gets small ones. */
const sampleRange = (source: Source): InstanceRange =>
  byShape<InstanceRange>(source, {
    triples: { m: { from: 4, to: 5 }, bound: { from: 30, to: 60 } },
    subset: { n: { from: 9, to: 12 }, maxSize: source.scales ? 1000 : 12 },
  });

/** Reads an exercise file, which gives the exercise its name. */
export function parseExercise(source: string, file: string): Exercise {
  if (source.length > LIMITS.reductionLength)
    throw new InputError(`it has ${source.length} characters; the limit is ${LIMITS.reductionLength}`, file);
  const document = new YamlDocument(source, file);
  const written = document.read(EXERCISE_FILE, (key) =>
    key === 'jobs' || key === 'source' || key === 'problem'
      ? `"${key}" belongs in a reduction file; an exercise has one as the text of its "starter"`
      : undefined,
  );
  const starter = at(document.keyPlace(['starter']), () => readStarter(written.starter));
  const from = SOURCES[starter.from];
  const shows = written.shows ?? (from.stronglyHard ? 'strong' : 'ordinary');
  if (shows === 'strong' && !from.stronglyHard)
    throw new InputError(`no reduction from ${from.title} shows that`, document.place(['shows']));
  const plan = (key: 'sweep' | 'sample', build: () => SweepPlan): SweepPlan =>
    at(document.place([key]), () => checkPlan({ ...build(), first: true }, starter.from));
  const { count = SAMPLE_COUNT, seed = 0 } = written.sample ?? {};
  return {
    name: stemOf(file),
    title: written.title,
    task: written.task,
    hints: written.hints ?? [],
    starter: written.starter,
    goal: `${from.title} → ${starter.problem}`,
    shows,
    needsTheorem: written.theorem === 'required',
    sweep: plan('sweep', () => readRange(written.sweep, from.smallRange)),
    sample: plan('sample', () => ({
      ...readRange(written.sample, sampleRange(from)),
      random: { count: wholeNumber(count, 'the count', 2), seed: wholeNumber(seed, 'the seed', 0) },
    })),
  };
}

function readStarter(source: string): Reduction {
  const starter = parseReduction(source, { file: 'starter' });
  if (!starter.problem) throw new InputError('the starter needs a "problem", to which answers are held');
  if (starter.base)
    throw new InputError(
      `an answer may not use "extends", so write the starter out; "tripart list ${starter.base}" prints the file`,
    );
  const own = assumedNames(starter).find((name) => starter.definitions.has(name));
  if (own)
    throw new InputError(`the starter's "assume" uses ${own}, which an answer could redefine; write it out`);
  return starter;
}

function readRange(
  written: Partial<Record<keyof typeof RANGE, string>> = {},
  defaults: InstanceRange,
): InstanceRange {
  const span = (key: 'm' | 'bound' | 'n'): WholeRange | undefined => {
    const text = written[key];
    return text === undefined ? defaults[key] : at(key, () => parseWholeRange(text));
  };
  const largest = written['max-size'];
  const maxSize = largest === undefined ? defaults.maxSize : wholeNumber(largest, 'max-size', 1);
  return { m: span('m'), bound: span('bound'), n: span('n'), maxSize };
}

/** The starter as a file that explains itself, with the task above it in comments. */
export function handout({ name, title, task, starter }: Exercise): string {
  const lines = [`Exercise ${name}: ${title}`, '', ...task.trim().split('\n')].flatMap((line) =>
    (line.replace(/\s+/g, ' ').match(/\S.{0,98}(?= |$)|\S+/g) ?? ['']).map((part) => `# ${part}`.trimEnd()),
  );
  return `${lines.join('\n')}\n\n${starter}`;
}
