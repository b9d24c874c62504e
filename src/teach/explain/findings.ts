import { type Answer, Budget, type SearchOptions, type StopReason } from '../../core/budget.js';
import { type Gadget, hasItems } from '../../model/gadget/build.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { type Objective, OBJECTIVE_RULES } from '../../model/scheduling/objectives.js';
import { scheduleValue } from '../../model/scheduling/schedule.js';
import { optimise } from '../../decide/solvers/solve.js';
import type { Instance } from '../../model/sources/index.js';
import { sizesIn } from '../../model/sources/sizes.js';
import type { MismatchKind } from '../../decide/verify/mismatch.js';
import { type Verification, verify } from '../../decide/verify/verify.js';
import { arrangementOf, laidOut, scheduleOf } from './arrangement.js';
import type { Arrangement } from './moves.js';
import { forbidsLateness, type Subject, subjectOf, turned } from './subject.js';

/** The schedule that comes closest, where none is on time. */
export interface Best {
  readonly objective: Objective;
  readonly value: string;
  /** No schedule has less. It equals `value` where the schedule is proved optimal. */
  readonly atLeast: string;
  readonly optimal: boolean;
}

/** What the searches found, as plain data. */
export interface Findings {
  readonly partition: Answer;
  readonly schedule: Answer;
  readonly verdict: 'agree' | 'mismatch' | 'undecided';
  readonly mismatch?: { readonly kind: MismatchKind; readonly message: string };
  readonly reason?: StopReason;
  /** The search gave no answer, and the jobs' YES came from the layout. */
  readonly byLayout?: true;
  /** The source's solution as groups of sizes, the same again for 3-PARTITION, and as a schedule. */
  readonly witness?: readonly (readonly number[])[];
  readonly triples?: readonly (readonly number[])[];
  readonly solution?: Arrangement;
  readonly best?: Best;
  /** No schedule keeps every deadline, so there is no best. */
  readonly infeasible?: true;
  /** The schedule worth showing: one that breaks the gadget, one that is on time, the best, or the solution's. */
  readonly arrangement?: Arrangement;
}

export interface FindOptions extends SearchOptions {
  /** The most seconds to spend on the best schedule after the verdict is known. Default 5. */
  readonly bestLimit?: number;
  /** Of this reduction and instance, where a lesson has built it already. */
  readonly subject?: Subject;
}

export function findOut(reduction: Reduction, instance: Instance, options: FindOptions = {}): Findings {
  const budget = new Budget(options);
  const result = verify(reduction, instance, budget.rest());
  const { gadget, partition, schedule, verdict, mismatch, reason } = result;
  const witness = result.witness && sizesIn(instance, result.witness);
  const answers = {
    partition,
    schedule,
    verdict,
    mismatch: mismatch && { kind: mismatch.kind, message: mismatch.message },
    reason,
    byLayout: result.method === 'layout' || undefined,
    witness,
    triples: result.triples && witness,
  };
  if (!gadget) return answers;
  // The answers stand even if no schedule can be put beside them in time.
  const shown = budget.toFinish().run(() => ({ schedules: schedulesFor(gadget, result, budget, options) }));
  return 'schedules' in shown ? { ...answers, ...shown.schedules } : answers;
}

function schedulesFor(
  { reduction, instance }: Gadget,
  { witness, mismatch, forward, runs }: Verification,
  budget: Budget,
  { bestLimit = 5, subject = subjectOf(reduction, instance) }: FindOptions,
): Pick<Findings, 'solution' | 'best' | 'arrangement' | 'infeasible'> {
  const solution = witness && hasItems(subject.gadget) ? laidOut(subject, witness) : undefined;
  const found = { solution, arrangement: solution };
  const telling = mismatch?.schedule ?? (forward === 'ok' ? undefined : runs);
  if (telling) return { ...found, arrangement: arrangementOf(subject, turned(subject, telling)) };
  if (forward === 'ok') return found;
  const { timeLimit, poll } = budget.rest();
  return { ...found, ...bestOf(subject, { poll, timeLimit: Math.min(timeLimit!, bestLimit) }) };
}

function bestOf(
  subject: Subject,
  options: SearchOptions,
): Pick<Findings, 'best' | 'arrangement' | 'infeasible'> {
  const { gadget, forward } = subject;
  // Giving up on one job makes few jobs late but teaches nothing. "None is late" is Lmax ≤ 0, and has a near miss.
  const none = OBJECTIVE_RULES[forward.jobs.objective].measure === 'late' && forbidsLateness(forward.jobs);
  const objective = none ? 'lmax' : forward.jobs.objective;
  const { low, high, status, schedule } = optimise(forward.jobs, { ...options, objective });
  if (schedule.length === 0) return { infeasible: status === 'infeasible' || undefined };
  const found = arrangementOf(subject, schedule);
  // The layout of the same groups is easier to read, so it stands in where it is as good.
  const plain = { order: found.order, lengths: found.lengths };
  const value = scheduleValue(forward.jobs, scheduleOf(subject, plain), objective);
  // Theorem 3: a mirror moves the objective and its threshold by one constant.
  const offset = gadget.jobs.threshold.sub(forward.jobs.threshold);
  return {
    arrangement: !value.overdue && value.high.equals(high) ? plain : found,
    best: {
      objective: none ? objective : gadget.jobs.objective,
      value: `${high.add(offset)}`,
      atLeast: `${low.add(offset)}`,
      optimal: status !== 'undecided',
    },
  };
}
