import { InputError } from '../../core/errors.js';
import { ascending } from '../../core/exact/integers.js';
import { Rational } from '../../core/exact/rational.js';
import { isShop, jobCount, type JobSet, type Run } from '../../model/scheduling/jobs.js';
import type { Objective } from '../../model/scheduling/objectives.js';
import { commentText } from '../escape.js';
import { copyIn, jointIn } from '../export/copy-ids.js';
import { kindName } from '../export/minizinc-positions.js';
import { type SolverQuestion, questionFor } from '../export/question.js';
import { slotsFor } from '../export/slots.js';
import { activityKey } from '../export/operation-model.js';
import { type Printed, readPrinted } from './solver-text.js';

export interface Asked {
  readonly objective?: Objective;
  readonly atMost?: Rational;
}

/** The schedule in an answer of MiniZinc or an SMT solver to an export. Undefined for text that is not one. */
export function readSolverAnswer(text: string, jobSet: JobSet, asked: Asked): Run[] | undefined {
  const printed = readPrinted(text);
  if (!printed) return undefined;
  // An export asks the job file's question, and a table has none.
  const { objective = jobSet.objective, atMost = Rational.ZERO } = jobSet.threshold ? {} : asked;
  const question = (): SolverQuestion =>
    questionFor({ ...jobSet, objective, threshold: jobSet.threshold ?? atMost });
  const { values, names, kinds } = printed;
  const pool = new Pool(jobSet);
  if (names.length > 0) return names.flatMap((name) => pool.take(pool.idsOf(name, question)));
  if (values.has('start1') || values.has('start1_1')) return fromOperations(values, jobSet);
  if (values.has('position1') || values.has('position0')) return fromSlots(values, question(), pool);
  const sequence = kinds.length > 0 ? kinds : chosenKinds(values, 'at');
  const known = question();
  // Where all jobs are the bulk, the slot model leaves the solver nothing to choose.
  if (sequence.length === 0 && slotsFor(known)?.others.length === 0) return fromSlots(values, known, pool);
  if (sequence.length === 0)
    throw new InputError('the answer holds no schedule; run z3 -model, or put (get-model) after (check-sat)');
  return sequence.flatMap((kind) => pool.take(kindOf(known.kinds, kind)));
}

const misfit = (cause: string): InputError =>
  new InputError(`the answer ${cause}; is it cut short, or for other jobs?`);

function kindOf(kinds: SolverQuestion['kinds'], kind: number): readonly string[] {
  if (!kinds[kind - 1]) throw misfit(`names kind ${kind}, but the jobs have ${kinds.length}`);
  return kinds[kind - 1].ids;
}

function valueOf(values: Printed['values'], name: string): bigint {
  if (!values.has(name)) throw misfit(`has no value for ${name}`);
  return values.get(name)!;
}

/** The K of each true `at1_kindK`, `at2_kindK` and so on. */
function chosenKinds(values: Printed['values'], prefix: string): number[] {
  const pattern = new RegExp(`^${prefix}(\\d+)_kind(\\d+)$`);
  const chosen = [...values].flatMap(([name, value]) => {
    const match = value === 1n ? pattern.exec(name) : null;
    return match ? { place: Number(match[1]), kind: Number(match[2]) } : [];
  });
  return chosen.sort((a, b) => a.place - b.place).map(({ kind }) => kind);
}

/** The bulk fills the positions between the slots, in order of deadline. */
function fromSlots(values: Printed['values'], question: SolverQuestion, pool: Pool): Run[] {
  const slots = slotsFor(question);
  if (!slots) throw misfit('fills slots, which the model of these jobs does not have');
  const bulk = slots.bulk.flatMap(({ ids }) => ids);
  const chosen = chosenKinds(values, 'slot');
  if (chosen.length !== jobCount(slots.others))
    throw misfit(`fills ${chosen.length} of ${jobCount(slots.others)} slots`);
  let filled = 0;
  const bulkUpTo = (position: number): Run[] => {
    const count = position - filled - 1;
    if (count < 0) throw misfit('puts its slots out of order');
    filled = position;
    return pool.take(bulk, count);
  };
  const runs = chosen.flatMap((kind, s) => [
    ...bulkUpTo(Number(valueOf(values, `position${s + 1}`))),
    ...pool.take(kindOf(slots.others, kind)),
  ]);
  const all = runs.concat(bulkUpTo(slots.n + 1));
  return slots.backwards ? all.reverse() : all;
}

function fromOperations(values: Printed['values'], jobSet: JobSet): Run[] {
  const timed: { run: Run; rank: bigint[] }[] = [];
  let job = 0;
  for (const { id, count, operations } of jobSet.jobs) {
    for (let copy = 1; copy <= count; copy++) {
      job++;
      for (const operation of operations?.map((_, k) => k + 1) ?? [undefined]) {
        const key = activityKey(job, operation);
        const machine = values.has(`machine${key}`) ? Number(values.get(`machine${key}`)) : undefined;
        const run = isShop(jobSet) ? { id, count: 1, operation, copy } : { id, count: 1, machine };
        const times = [valueOf(values, `start${key}`), valueOf(values, `end${key}`)];
        timed.push({ run, rank: [values.get(`turn${key}`) ?? 0n, ...times] });
      }
    }
  }
  if (values.has(`start${job + 1}`) || values.has(`start${job + 1}_1`))
    throw misfit(`has more than ${job} jobs`);
  // Ties keep the order of a job's operations.
  timed.sort((a, b) => a.rank.reduce((order, value, k) => order || ascending(value, b.rank[k]), 0));
  return timed.map(({ run }) => run);
}

/** Hands out the jobs of a kind, which the models do not tell apart. */
class Pool {
  /** By id, how many jobs have not been handed out. */
  private readonly left: Map<string, number>;
  /** By kind, which of its ids is being handed out. */
  private readonly next = new Map<readonly string[], number>();
  /** The ids that a name in a solver's answer stands for. */
  private readonly named = new Map<string, readonly string[]>();

  constructor({ jobs }: JobSet) {
    this.left = new Map(jobs.map(({ id, count }) => [id, count]));
    // Under --expand the job file has E1_1, E1_2 and so on for the model's E1.
    const joint = jointIn(jobs);
    const copies = new Map<string, string[]>();
    for (const { id } of jobs) {
      const kind = commentText(copyIn(id, joint)?.kind ?? id);
      if (!copies.has(kind)) copies.set(kind, []);
      copies.get(kind)!.push(id);
    }
    for (const [kind, ids] of copies) this.named.set(kind, ids);
    for (const { id } of jobs) this.named.set(commentText(id).trim(), [id]);
  }

  idsOf(name: string, question: () => SolverQuestion): readonly string[] {
    if (!this.named.has(name)) {
      const parts = name.split(' or ').map((part) => this.named.get(part));
      const ids = parts.every((part) => part !== undefined)
        ? parts.flat()
        : question().kinds.find((kind) => commentText(kindName(kind)).trim() === name)?.ids;
      this.named.set(name, ids ?? [name]);
    }
    return this.named.get(name)!;
  }

  /** Past the kind's last job this goes on with its id, so that the check reports the surplus. */
  take(ids: readonly string[], wanted: number = 1): Run[] {
    const runs: Run[] = [];
    let k = this.next.get(ids) ?? 0;
    while (wanted > 0) {
      const left = Math.max(0, this.left.get(ids[k]) ?? 0);
      const isLastId = k === ids.length - 1;
      const count = isLastId ? wanted : Math.min(wanted, left);
      if (count > 0) runs.push({ id: ids[k], count });
      this.left.set(ids[k], left - count);
      wanted -= count;
      if (wanted > 0) k++;
    }
    this.next.set(ids, k);
    return runs;
  }
}
