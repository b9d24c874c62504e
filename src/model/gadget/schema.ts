import * as z from 'zod/mini';
import { JOB_NUMBERS, mapJobNumbers } from '../scheduling/fields.js';
import { SHOPS, ZERO_OPERATIONS } from '../scheduling/jobs.js';
import { OBJECTIVES } from '../scheduling/objectives.js';
import { SOURCE_NAMES } from '../sources/index.js';

/** Attaches the text that an editor shows for a key. */
const about = <Schema extends z.ZodMiniType>(description: string, schema: Schema, more?: object): Schema => {
  z.globalRegistry.add(schema, { description, ...more });
  return schema;
};
const filled = (): z.ZodMiniString<string> => z.string().check(z.minLength(1));
const text = (description: string): z.ZodMiniString<string> => about(description, filled());
/** The loader matches these itself, so that it can take any letter case and name a model that tripart lacks. */
const choice = (description: string, choices: readonly string[]): z.ZodMiniString<string> =>
  about(description, filled(), { choices });
const entries = (description: string): z.ZodMiniArray<z.ZodMiniString<string>> =>
  about(description, z.array(z.string()));

const operation = z.strictObject({
  for: z.optional(text('One operation for each value of an index, as in: k = 1..2*m')),
  machine: text('The machine, counted from 1.'),
  p: text('The processing time, which may be 0.'),
});

const family = z.strictObject({
  id: text('The name of these jobs. The index is appended to it.'),
  for: z.optional(text('One kind of job for each value of an index, as in: i = 1..m')),
  count: z.optional(text('How many identical jobs. Default 1.')),
  item: z.optional(text('The j of the size x(j) that this job stands for.')),
  p: z.optional(
    about(
      'The processing time in position v at the start time t, or a list of times on machines 1, 2, 3.',
      z.union([filled(), z.array(filled()).check(z.minLength(1))]),
    ),
  ),
  operations: z.optional(
    about('In place of p: the operations of a job in a shop.', z.array(operation).check(z.minLength(1))),
  ),
  ...mapJobNumbers((key) => z.optional(text(JOB_NUMBERS[key].about))),
});

const layout = z.union([
  entries(
    'The families of each block, in order, or an order with "chosen" and "rest". An entry may end in "on M2".',
  ),
  z.strictObject({
    first: z.optional(entries('Families that run before the first block.')),
    block: entries('The families of each block, in order.'),
    last: z.optional(entries('Families that run after the last block.')),
    order: z.optional(
      about('The order of the sizes in a group. Default ascending.', z.enum(['ascending', 'descending'])),
    ),
  }),
]);

const statement = {
  claim: text('A comparison or a chain of them, as in: M > N^2 >= B'),
  for: z.optional(text('An index that the claim ranges over, as in: i = 1..m')),
  note: z.optional(text('What the claim is for.')),
};
const claim = z.strictObject({ id: text('The name of the claim in reports.'), ...statement });
const assumption = z.union([
  filled(),
  z.strictObject({ id: z.optional(text('Its name in reports.')), ...statement }),
]);

/** A reduction file as written: every value is text. docs/reductions.md describes it. */
export const REDUCTION_FILE = z.strictObject({
  name: z.optional(text('The name in reports. Default: the name of the file.')),
  title: z.optional(text('One line on the problem and where the construction is from.')),
  extends: z.optional(
    text('A built-in reduction to start from. Keys given here replace its own; let and notes are merged.'),
  ),
  source: z.optional(choice('The problem to reduce from. Default 3-partition.', SOURCE_NAMES)),
  assume: z.optional(
    about('What is taken for granted of an instance, in the form of claims.', z.array(assumption)),
  ),
  problem: z.optional(text('The claimed problem in three-field notation, as in: 1 | r_j | Lmax')),
  mirror: z.optional(about('Apply Theorem 3 of Rudek (2012) to the built jobs.', z.enum(['true', 'false']))),
  objective: z.optional(choice('What is minimised. Default lmax.', OBJECTIVES)),
  threshold: z.optional(text('The answer is YES when the objective can be at most this. Default 0.')),
  machines: z.optional(text('How many identical parallel machines. Default 1.')),
  shop: z.optional(
    choice("Whether a job's operations run in order (job, the default) or in any order (open).", SHOPS),
  ),
  'zero-operations': z.optional(
    choice(
      'Whether an operation of length 0 needs its machine free (wait, the default), or the job does not visit that machine (skip).',
      ZERO_OPERATIONS,
    ),
  ),
  let: z.optional(
    about(
      'Named formulas, as in N: m*B or V(i): i*N.',
      z.record(
        z.string(),
        text(
          'A formula, with + - * / ^, min, max, floor, ceil, mod, sum, prod, maxof, minof and if(a < b, c, d).',
        ),
      ),
    ),
  ),
  jobs: z.optional(about('The families of jobs.', z.array(family).check(z.minLength(1)))),
  layout: z.optional(about('How a solution is laid out as a schedule.', layout)),
  'read-back': z.optional(
    text(
      'How a schedule gives a solution: position, machine, on-time, late, before F, after F, between F or window L.',
    ),
  ),
  claims: z.optional(about('Inequalities for audit and prove.', z.array(claim))),
  notes: z.optional(
    about(
      'What each constant or family is for, and the argument under yes-stays-yes and no-stays-no. Shown by explain.',
      z.record(z.string(), z.string()),
    ),
  ),
});

export type ReductionFile = z.infer<typeof REDUCTION_FILE>;
