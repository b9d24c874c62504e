import { Rational } from '../../../../core/exact/rational.js';
import type { Definition } from '../../../../core/formula/ast.js';
import { Unreadable } from '../../../../core/formula/symbolic/facts.js';
import type { Member } from '../../outline.js';
import { atMost, below, type Fact } from '../linear/fact.js';
import { Linear } from '../linear/form.js';
import {
  constantReading,
  fixedNumber,
  type FormulaReader,
  isRate,
  readAs,
  type Reading,
  type SizeIndex,
  usesIndex,
} from './formulas.js';
import { type Job, leastOf, slopeOf } from './frame.js';

/** What all jobs of a reduction share. */
export interface Setting {
  readonly reader: FormulaReader;
  readonly objective: 'cmax' | 'lmax' | 'late-jobs';
  readonly threshold: Reading;
  /** The file's `machines`, if it has the key. */
  readonly machines?: number;
  /** Whether a job skips an operation of length 0. The outline has dropped those that are written as 0. */
  readonly skipsZeros: boolean;
}

export interface JobReading {
  readonly job: Job;
  /** What must hold for the job to be one of the scheduling model. */
  readonly validity: readonly Fact[];
  /** A tactic for the goal that `job` describes the job of Gadget.v. */
  readonly proof: string;
}

interface OperationReading {
  readonly machines: readonly number[];
  readonly time: Reading;
}

/** The most machines, since the cases of a proof grow with them. */
const MOST_MACHINES = 64;

export function machineNumber(
  reading: Reading,
  what: string,
  place: string,
  most: number = MOST_MACHINES,
): number {
  const number = Number(fixedNumber(reading, what, place));
  if (number < 1 || number > most) throw new Unreadable(`${what} is not from 1 to ${most}`, place);
  return number;
}

/** Reads the job of one index of a family. For the items, `sizes` is that index. */
export function readJob(
  member: Member,
  name: string,
  index: Reading,
  setting: Setting,
  sizes?: SizeIndex,
): JobReading {
  const { reader, objective, threshold, skipsZeros } = setting;
  const read = (definition: Definition, ...more: Reading[]): Reading => {
    const reading = reader.call(definition, [index, ...more], sizes);
    if (usesIndex(reading.value))
      throw new Unreadable('an item depends on its index, not only on its size', definition.body.at);
    return reading;
  };
  const readRate = (definition: Definition, ...more: Reading[]): Reading => {
    const reading = read(definition, ...more);
    if (sizes && (!isRate(reading.value) || slopeOf(reading.value).sign() < 0))
      throw new Unreadable(
        "an item's time or weight is not u*x + h, with numbers u ≥ 0 and h",
        definition.body.at,
      );
    return reading;
  };

  const { formulas } = member;
  const operations = operationsOf(member, setting, read, readRate);
  const release = read(formulas.release!);
  if (operations.length === 0) throw new Unreadable(`${name} has no operations`, formulas.release!.body.at);
  const [due, deadline] = [formulas.due, formulas.deadline].map((date) => date && read(date));
  const weight = formulas.weight ? readRate(formulas.weight) : constantReading(Rational.ONE);

  const limits = deadline ? [{ ...deadline, words: 'the deadline' }] : [];
  if (objective === 'cmax') limits.push({ ...threshold, words: 'the threshold' });
  if (objective === 'lmax' && due) {
    limits.push({
      value: due.value.plus(threshold.value),
      proof: `eapply read_plus; [${due.proof} | ${threshold.proof}]`,
      words: threshold.value.isZero() ? 'the due date' : 'the due date plus the threshold',
    });
  }
  const lateAfter = objective === 'late-jobs' ? due : undefined;
  const penalty = objective === 'late-jobs' ? weight : constantReading(Rational.ZERO);

  const mustBePositive = !member.operations || skipsZeros;
  const validity = [
    ...operations.map(({ time }) =>
      mustBePositive
        ? below(Linear.ZERO, leastOf(time.value), `a time of ${name} is positive`)
        : atMost(Linear.ZERO, leastOf(time.value), `no time of ${name} is negative`),
    ),
    atMost(Linear.ZERO, leastOf(weight.value), `the weight of ${name} is not negative`),
  ];
  const parts = [
    `list_indices; unfold_gadget; ${listProof(operations.map(sameOperation))}`,
    readAs(release),
    `cbv [map app]; ${listProof(limits.map(readAs))}`,
    listProof(lateAfter ? [readAs(lateAfter)] : []),
    readAs(penalty),
    'lra',
  ];
  return {
    job: {
      name,
      operations: operations.map(({ machines, time }) => ({ machines, time: time.value })),
      release: release.value,
      limits: limits.map(({ value, words }) => ({ date: value, words })),
      due: lateAfter?.value,
      weight: penalty.value,
    },
    validity,
    proof: `constructor; unfold_gadget; [${parts.join(' | ')}]`,
  };
}

type Read = (definition: Definition, ...more: Reading[]) => Reading;

function operationsOf(
  member: Member,
  { reader, machines }: Setting,
  read: Read,
  readTime: Read,
): OperationReading[] {
  if (!member.operations) {
    const all = Array.from({ length: machines ?? 1 }, (_, k) => k + 1);
    return [{ machines: all, time: readTime(member.formulas.p!) }];
  }
  return member.operations.flatMap(({ range, machine, p }) => {
    const place = machine.body.at;
    const indices = range && reader.fixedRange(read(range.first), read(range.last), place);
    const argumentLists = indices?.map((index) => [constantReading(Rational.of(index))]) ?? [[]];
    return argumentLists.map((more) => ({
      machines: [machineNumber(read(machine, ...more), 'a machine', place, machines)],
      time: readTime(p, ...more),
    }));
  });
}

/** Shows that two lists agree, from a tactic for each pair. */
export function listProof(tactics: readonly string[]): string {
  return tactics.reduceRight(
    (rest, tactic) => `apply Forall2_cons; [${tactic} | ${rest}]`,
    'apply Forall2_nil',
  );
}

function sameOperation({ time }: OperationReading): string {
  return `split; [reflexivity | cbv [duration]; split; [${readAs(time)} | lra]]`;
}
