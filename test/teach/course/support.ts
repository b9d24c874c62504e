import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtInExercises } from '../../../src/teach/course/built-in.js';
import { gradeOf } from '../../../src/teach/course/check.js';
import { review } from '../../../src/teach/course/review.js';
import { ROOT } from '../../support/cli.js';

export const EXERCISES = Object.fromEntries(builtInExercises().map((exercise) => [exercise.name, exercise]));

export const solution = (name) =>
  readFileSync(join(ROOT, `examples/exercises/solutions/${name}.yaml`), 'utf8');

/** The model solution with a part replaced, which must be there. */
export function changed(name, part, replacement) {
  if (!solution(name).includes(part)) throw new Error(`${name} has no ${part}`);
  return solution(name).replace(part, replacement);
}

export function grade(exercise, text, options = { timeLimit: Infinity }) {
  const result = gradeOf([
    ...review({ text, file: 'mine.yaml', exercise: EXERCISES[exercise] ?? exercise }, options),
  ]);
  const statuses = Object.fromEntries(result.checks.map(({ id, status }) => [id, status]));
  return { ...result, statuses, said: result.checks.flatMap(({ lines }) => lines).join('\n') };
}
