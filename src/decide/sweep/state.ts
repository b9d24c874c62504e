import * as z from 'zod/mini';
import { STOP_REASONS, type StopReason } from '../../core/budget.js';
import { InputError, quote } from '../../core/errors.js';
import { plainText } from '../../formats/read/decode.js';
import { SOURCE_NAMES } from '../../model/sources/index.js';
import { MISMATCH_KINDS, type MismatchKind } from '../verify/mismatch.js';
import { hashOf } from './digest.js';
import type { SweepPlan } from './plan.js';
import type { Tally } from './tally.js';

const SWEEP_FORMAT = 'tripart-sweep/1';

/** What `sweep --out` keeps. It holds the reduction's text, so that `merge` needs no other file. */
export interface SweepState {
  readonly reduction: {
    readonly name: string;
    /** What followed `--reduction`. */
    readonly argument: string;
    readonly set: readonly string[];
    readonly text: string;
    readonly digest: string;
    readonly checks?: string;
  };
  readonly plan: SweepPlan;
  readonly tally: Tally;
}

const whole = z.int().check(z.gte(0));
const span = z.object({ from: whole, to: whole });
const answer = z.enum(['yes', 'no', 'undecided']);
const count = z.optional(whole);
const source = z.optional(z.enum(SOURCE_NAMES));
const kind = z.enum(MISMATCH_KINDS);
const byKind = Object.fromEntries(MISMATCH_KINDS.map((name) => [name, count])) as Record<
  MismatchKind,
  typeof count
>;
const instance = z.object({
  source,
  m: whole,
  bound: z.number().check(z.gte(0)),
  sizes: z.array(whole),
  shift: whole,
});
const place = z.object({ position: whole, instance: z.optional(instance) });

/** States are written through this schema too, so no field reaches the format by accident. */
const STATE = z.object({
  reduction: z.object({
    name: z.string(),
    argument: z.string(),
    set: z.array(z.string()),
    text: z.string(),
    digest: z.string(),
    checks: z.optional(z.string()),
  }),
  plan: z.object({
    source,
    m: z.optional(span),
    bound: z.optional(span),
    n: z.optional(span),
    maxSize: count,
    first: z.optional(z.boolean()),
    random: z.optional(z.object({ count: whole, seed: whole })),
    shard: z.optional(z.object({ index: whole, of: whole })),
  }),
  tally: z.object({
    instances: whole,
    yes: whole,
    no: whole,
    mismatches: whole,
    kinds: z.optional(z.object(byKind)),
    byLayout: count,
    skipped: count,
    all: count,
    sampled: count,
    errors: count,
    firstError: z.optional(z.object({ instance, message: z.string() })),
    undecided: z.array(
      z.object({
        start: place,
        count: whole,
        reason: z.enum(Object.keys(STOP_REASONS) as StopReason[]),
        mismatch: z.boolean(),
        kind: z.optional(kind),
      }),
    ),
    counterexample: z.optional(
      z.object({
        instance,
        partition: answer,
        schedule: answer,
        mismatch: z.object({
          kind,
          message: z.string(),
          schedule: z.optional(
            z.array(
              z.object({ id: z.string(), count: whole, machine: count, operation: count, copy: count }),
            ),
          ),
        }),
        triples: z.optional(z.array(z.tuple([whole, whole, whole]))),
        witness: z.optional(z.array(z.array(whole))),
      }),
    ),
    last: z.optional(place),
  }),
});

export function printSweepState(state: SweepState): string {
  const body = STATE.parse(state);
  return `${JSON.stringify({ format: SWEEP_FORMAT, ...body, checksum: hashOf(body) })}\n`;
}

export function parseSweepState(text: string, file: string): SweepState {
  const damaged = (cause: string): InputError =>
    new InputError(`this sweep state is damaged: ${cause}. Restore it, or remove it and sweep again.`, file);
  const foreign = new InputError(
    'this is not a sweep state; only "tripart sweep --out FILE" writes one',
    file,
  );
  let data: { format?: unknown; checksum?: unknown } | null;
  try {
    // Every number was written from a double, PARTITION's half bounds too, so it reads back exactly.
    data = JSON.parse(plainText(text)) as typeof data;
  } catch {
    throw text.includes('"tripart-sweep/') ? damaged('it is cut short, or is not valid JSON') : foreign;
  }
  if (typeof data?.format !== 'string' || !data.format.startsWith('tripart-sweep/')) throw foreign;
  if (data.format !== SWEEP_FORMAT)
    throw new InputError(`its format is ${quote(data.format)}, and this tripart reads ${SWEEP_FORMAT}`, file);
  const result = STATE.safeParse(data);
  if (!result.success)
    throw damaged(`${quote(result.error.issues[0].path.join('.'))} is missing or not valid`);
  if (hashOf(result.data) !== data.checksum) throw damaged('its contents do not match its checksum');
  return result.data;
}
