import { coqLinear, following } from '../coq/print.js';
import type { FrameGadget, Job } from '../gadget/frame.js';
import { atMost, type Fact, type Justification, type Split } from '../linear/fact.js';
import { Linear } from '../linear/form.js';

/** An operation of the frame in an unknown schedule. */
export interface FrameOperation {
  /** Both count from 0. */
  readonly job: number;
  readonly index: number;
  /** Its name among the operations of one machine, and among all. */
  readonly name: string;
  readonly fullName: string;
  readonly machines: readonly number[];
  readonly start: Linear;
  readonly end: Linear;
  /** Its slot in Coq. */
  readonly slot: string;
}

export function frameOperations({ frame, shop }: FrameGadget): FrameOperation[] {
  return frame.flatMap(({ name: jobName, operations }, job) =>
    operations.map(({ machines, time }, index) => {
      const visits = operations.filter((other) => other.machines[0] === machines[0]).length;
      const name = visits > 1 ? `operation ${index + 1} of ${jobName}` : jobName;
      const fullName = shop && visits === 1 ? `${name} on M${machines[0]}` : name;
      const slot = `(slot_at (runs ${job}%nat) ${index})`;
      const start = Linear.of({ coq: `start ${slot}`, name: `s(${fullName})`, whole: false });
      return { job, index, name, fullName, machines, start, end: start.plus(time), slot };
    }),
  );
}

export const timingOf = (job: number): string => `frame_timing schedule ${job} eq_refl`;
export const machinesOf = (job: number): string => `frame_machines schedule ${job} eq_refl`;

/** A statement that follows from these facts about the schedule. */
export function fromSchedule(...terms: string[]): Justification {
  return following(terms, ['schedule'], 'unfold_schedule');
}

/** Each operation starts from 0 on, after the release date, and in a job shop after the one before. It ends by each limit. */
export function timingFacts({ frame, shop }: FrameGadget, operations: readonly FrameOperation[]): Fact[] {
  return operations.flatMap(({ job, index, fullName, start, end }, k) => {
    const { name, release, limits, operations: own } = frame[job];
    const coq = fromSchedule(timingOf(job));
    const facts: Fact[] = [];
    if (shop === 'open' || index === 0) {
      facts.push(atMost(Linear.ZERO, start, 'nothing starts before 0', coq));
      if (!release.isZero()) facts.push(atMost(release, start, `${name} waits for its release date`, coq));
    } else {
      const previous = operations[k - 1];
      facts.push(atMost(previous.end, start, `${fullName} follows ${previous.fullName}`, coq));
    }
    if (shop === 'open' || index === own.length - 1)
      facts.push(...limits.map(({ date, words }) => atMost(end, date, `${fullName} ends by ${words}`, coq)));
    return facts;
  });
}

/** Two operations that cannot overlap run in one order or the other. The first case has `a` first. */
export function eitherOrder(a: FrameOperation, b: FrameOperation, gadget: FrameGadget): Split {
  const inOrder = (first: FrameOperation, second: FrameOperation): Split['cases'][number] => {
    const words = `${first.fullName} runs before ${second.fullName}`;
    return { words, facts: [atMost(first.end, second.start, words)] };
  };
  const cause = a.job === b.job ? 'belong to one job' : 'share a machine';
  return {
    kind: 'plain',
    why: `${a.fullName} and ${b.fullName} ${cause}, so one runs before the other`,
    cases: [inOrder(a, b), inOrder(b, a)],
    coq: a.job === b.job ? ofOneJob(a, b) : onOneMachine(a, b, gadget),
  };
}

function ofOneJob(a: FrameOperation, b: FrameOperation): Justification {
  const [first, second] = a.index < b.index ? [a, b] : [b, a];
  return fromSchedule(
    `one_job_apart schedule ${a.job} ${first.index} ${second.index} eq_refl`,
    timingOf(a.job),
  );
}

function onOneMachine(a: FrameOperation, b: FrameOperation, gadget: FrameGadget): Justification {
  const [first, second] = a.job < b.job ? [a, b] : [b, a];
  const places = [a, b].map(({ job }) => whereIs(job, gadget));
  const same = `machine ${first.slot} = machine ${second.slot}`;
  const known = places.map(({ term }) => `(${term})`).join(' ');
  const apart = `two_jobs_apart schedule ${first.job} ${first.index} ${second.job} ${second.index} eq_refl same`;
  const { tactic } = fromSchedule(apart, timingOf(a.job), timingOf(b.job));
  return {
    uses: ['schedule', ...places.flatMap(({ uses }) => uses)],
    tactic: `assert (same : ${same}) by (generalize ${known}; unfold_schedule; lia); ${tactic}`,
  };
}

export const isParallel = ({ shop, machines }: FrameGadget): boolean => !shop && machines > 1;

/** The Coq term that says on which machines a job of the frame runs. On parallel machines a case supposes it. */
export function whereIs(job: number, gadget: FrameGadget): { term: string; uses: string[] } {
  return isParallel(gadget)
    ? { term: `place${job}`, uses: [`place${job}`] }
    : { term: machinesOf(job), uses: [] };
}

/** In an open shop, each two operations of a job run in some order. */
export function routeSplits(gadget: FrameGadget, operations: readonly FrameOperation[]): Split[] {
  if (gadget.shop !== 'open') return [];
  return operations.flatMap((b, k) =>
    operations
      .slice(0, k)
      .filter(({ job }) => job === b.job)
      .map((a) => eitherOrder(a, b, gadget)),
  );
}

/** What a job of the frame adds to the weight of the late jobs. */
export function lateWeightOf({ name, weight }: Job, job: number): Linear {
  const coq = `(if counted_late (runs ${job}%nat) then ${coqLinear(weight)} else 0)`;
  return Linear.of({ coq, name: `late(${name})`, whole: false });
}

/** Each job of the frame is on time, or its weight counts. */
export function latenessSplits(
  { frame, budget }: FrameGadget,
  operations: readonly FrameOperation[],
): Split[] {
  if (!budget) return [];
  return frame.map((frameJob, job) => {
    const { name, due, weight } = frameJob;
    const paid = lateWeightOf(frameJob, job);
    const [onTime, late] = [`${name} is on time`, `${name} is late`];
    const ends = operations.filter((operation) => operation.job === job).map(({ end }) => end);
    const inTime = due ? ends.map((end) => atMost(end, due, onTime)) : [];
    return {
      kind: 'plain',
      why: `${name} is late or on time`,
      cases: [
        { words: late, facts: [atMost(weight, paid, late)] },
        { words: onTime, facts: [atMost(Linear.ZERO, paid, onTime), ...inTime] },
      ],
      coq: fromSchedule(`frame_lateness schedule ${job} eq_refl`, timingOf(job)),
    };
  });
}
