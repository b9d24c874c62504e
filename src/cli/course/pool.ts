import { availableParallelism } from 'node:os';
import { STOP_REASONS } from '../../core/budget.js';
import { type Grade, gradeOf, sentence, unreadable } from '../../teach/course/check.js';
import type { Exercise } from '../../teach/course/exercise.js';
import { CODE_MEGABYTES, workersThatFit } from '../address-space.js';
import { codeOf } from '../files/system.js';
import type { Handed } from './submissions.js';

const WORKER = new URL('grade-worker.js', import.meta.url).href;

const MOST = { workers: 8, megabytes: 1024, timerMilliseconds: 2 ** 31 - 1 };

/** A worker stops itself at the time limit, but not while it evaluates formulas. This much later it is ended. */
const GRACE_SECONDS = 5;

/** Grades each file on a worker, so that one that hangs or fills the memory costs only its own grade. */
export async function gradeAll(
  files: readonly Handed[],
  exercise: Exercise,
  timeLimit: number,
  onGraded: (done: number) => void,
): Promise<Grade[]> {
  const { Tinypool } = await import('tinypool');
  const workers = Math.min(files.length, MOST.workers, availableParallelism(), workersThatFit());
  const grades: Grade[] = [];
  // The workers share this iterator, so each takes the next file as it comes free.
  const waiting = files.entries();
  let done = 0;
  const runWorker = async (): Promise<void> => {
    // With one pool to a worker, no file's clock runs while it waits for another.
    const pool = new Tinypool({
      filename: WORKER,
      minThreads: 1,
      maxThreads: 1,
      resourceLimits: { codeRangeSizeMb: CODE_MEGABYTES, maxOldGenerationSizeMb: MOST.megabytes },
    });
    for (const [k, handed] of waiting) {
      const wait = Math.min(MOST.timerMilliseconds, Math.ceil(1000 * (timeLimit + GRACE_SECONDS)));
      grades[k] =
        'error' in handed
          ? gradeOf([unreadable(handed.error)])
          : await pool
              .run({ ...handed, exercise, timeLimit }, { signal: AbortSignal.timeout(wait) })
              .catch(brokenOff);
      done++;
      onGraded(done);
    }
    await pool.destroy();
  };
  await Promise.all(Array.from({ length: workers }, runWorker));
  return grades;
}

function causeOf(error: Error): string {
  if (error.name === 'AbortError') return STOP_REASONS.time;
  if (codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY') return STOP_REASONS.memory;
  return `a fault in tripart: ${error.message}`;
}

function brokenOff(error: Error): Grade {
  const cause = causeOf(error);
  return gradeOf([
    { id: 'file', status: 'open', title: 'The check was broken off', lines: [sentence(cause)] },
  ]);
}
