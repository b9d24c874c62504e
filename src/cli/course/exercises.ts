import { InputError, quote, suggest } from '../../core/errors.js';
import { EXERCISE_FILES } from '../../teach/course/built-in.js';
import { type Exercise, parseExercise } from '../../teach/course/exercise.js';
import { nameOf, namesFile, readText } from '../files/index.js';

/** A built-in exercise or a teacher's own, with the text of its file. */
export function readExercise(name: string): { exercise: Exercise; text: string } {
  const text = EXERCISE_FILES.get(name) ?? (namesFile(name) ? readText(name) : undefined);
  if (text === undefined)
    throw new InputError(
      `there is no built-in exercise ${quote(name)}.${suggest(name, EXERCISE_FILES.keys())}`,
    );
  return { exercise: parseExercise(text, nameOf(name)), text };
}
