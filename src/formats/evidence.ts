import { at, InputError } from '../core/errors.js';
import type { JobSet, Run } from '../model/scheduling/jobs.js';
import { dispatched, type Entry, entryOf } from './evidence/entries.js';
import { listedIds, readPlain } from './evidence/plain.js';
import { type Asked, readSolverAnswer } from './evidence/solver-answer.js';
import { parseJson } from './json.js';
import { plainText } from './read/decode.js';
import { isObject, listOf } from './read/fields.js';

/** What `checkCertificate` is to be given, with any note on how it was read. */
export type Evidence = { readonly evidence: unknown; readonly note?: string } | { readonly fault: string };

/**
 * Reads a certificate, a plain schedule, or a solver's answer to an export. Text that is none of these is a bad
 * certificate, not bad usage, so it is a result and not an error. A solver's answer needs `jobSet`, and where that has
 * no threshold, the question `asked`.
 *
 * No reading can make a false claim pass: whatever comes out is checked as a schedule of exactly the given jobs.
 */
export function parseEvidence(text: string, file: string, jobSet?: JobSet, asked: Asked = {}): Evidence {
  const plain = plainText(text);
  if (plain.trim() === '') return { fault: `${file} is empty` };
  const read = (entries: readonly Entry[]): Evidence => ({
    evidence: jobSet ? dispatched(entries, jobSet) : entries,
    note: entries.some(({ start }) => start) ? ORDER_ONLY : undefined,
  });
  try {
    const isJson = /^\s*(\{|\[\s*["[{])/.test(plain);
    // MiniZinc's JSON is followed by a line of dashes, or is one document for each message.
    if (isJson && !/^-{10}\r?$|^\s*\{\s*"(type|kind|start1\w*|machine1|turn1_1)"\s*:/m.test(plain)) {
      const value = parseJson(plain, file);
      const runs = plainRuns(value);
      return runs
        ? at(file, () => read(runs.map((run, k) => at(`run ${k + 1}`, () => entryOf(run)))))
        : { evidence: value };
    }
    return at(file, () =>
      read(
        listedIds(plain, jobSet) ??
          (jobSet && readSolverAnswer(plain, jobSet, asked)) ??
          readPlain(plain, jobSet),
      ),
    );
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message };
    throw error;
  }
}

/** The schedule in evidence for a YES that has been checked. */
export const scheduleIn = (evidence: unknown): Run[] =>
  listOf(isObject(evidence) ? evidence.schedule : evidence, 'the schedule').map(entryOf);

const ORDER_ONLY = 'the stated times gave only the order: each job was timed afresh, as early as it can go.';

/** A list of runs, or an object that holds one and is no part of a certificate. */
function plainRuns(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (!isObject(value) || value.answer === 'no' || !Array.isArray(value.schedule)) return undefined;
  return (value.format ?? value.digest ?? value.proof) === undefined ? value.schedule : undefined;
}
