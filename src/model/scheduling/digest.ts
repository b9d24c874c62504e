import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { charge } from '../../core/charge.js';
import type { Rational } from '../../core/exact/rational.js';
import { handlesEvery } from './fields.js';
import type { FormulaTimes } from './formula-door.js';
import {
  isOneMachine,
  isShop,
  isWeighted,
  type Job,
  type JobSet,
  machineCount,
  type Operation,
  type Time,
  weightOf,
} from './jobs.js';
import type { Objective } from './objectives.js';

/** Characters hashed at a time. */
const CHUNK = 100_000;

/** Ties a certificate to one question about one list of jobs. The text that is hashed is part of the certificate format. */
export function digestOf(
  jobSet: JobSet,
  objective: Objective,
  atMost: Rational,
  formulas: FormulaTimes,
): string {
  // The question is given apart from the job set's own. A claim changes no answer, and skipped operations are gone.
  handlesEvery<
    keyof JobSet,
    'jobs' | 'f' | 'machines' | 'shop' | 'objective' | 'threshold' | 'problem' | 'zeroOperations'
  >();
  handlesEvery<
    keyof Job,
    'id' | 'count' | keyof Time | 'release' | 'due' | 'deadline' | 'weight' | 'operations'
  >();
  handlesEvery<keyof Operation, 'machine' | 'base' | 'slope' | 'p'>();
  const timeText = ({ base, slope, p }: Time): unknown[] => [`${base}`, `${slope}`, p && formulas.text(p)];
  const hash = sha256.create();
  // Defaults leave no trace, so a certificate outlives the addition of a key.
  const machines = isOneMachine(jobSet)
    ? []
    : [machineCount(jobSet), isShop(jobSet) && (jobSet.shop ?? 'job')];
  let text = `${JSON.stringify([objective, atMost, jobSet.f, ...machines])}\n`;
  for (const job of jobSet.jobs) {
    const { id, count, release, due, deadline, operations } = job;
    const line: unknown[] = [id, count, ...timeText(job), `${release}`, due?.toString()];
    if (deadline || operations || isWeighted(job))
      line.push(
        weightOf(job),
        deadline,
        operations?.map((operation) => [operation.machine, ...timeText(operation)]),
      );
    text += `${JSON.stringify(line)}\n`;
    if (text.length < CHUNK) continue;
    charge(CHUNK);
    hash.update(utf8ToBytes(text));
    text = '';
  }
  hash.update(utf8ToBytes(text));
  return `sha256:${bytesToHex(hash.digest())}`;
}
