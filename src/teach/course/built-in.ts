import enforcers from '../../../examples/exercises/enforcers.yaml?raw';
import lateJobs from '../../../examples/exercises/late-jobs.yaml?raw';
import oddTotal from '../../../examples/exercises/odd-total.yaml?raw';
import threeStages from '../../../examples/exercises/three-stages.yaml?raw';
import twoMachines from '../../../examples/exercises/two-machines.yaml?raw';
import twoStages from '../../../examples/exercises/two-stages.yaml?raw';
import windows from '../../../examples/exercises/windows.yaml?raw';
import { type Exercise, parseExercise } from './exercise.js';

/** The file of each built-in exercise, from the easiest. Their solutions stay out of the command and the page. */
export const EXERCISE_FILES: ReadonlyMap<string, string> = new Map([
  ['two-machines', twoMachines],
  ['odd-total', oddTotal],
  ['late-jobs', lateJobs],
  ['three-stages', threeStages],
  ['windows', windows],
  ['two-stages', twoStages],
  ['enforcers', enforcers],
]);

export const builtInExercises = (): Exercise[] =>
  [...EXERCISE_FILES].map(([name, text]) => parseExercise(text, name));
