import { InputError, quote } from '../../core/errors.js';
import type { CoursePage } from '../../teach/course/page.js';
import { defineCommand, EXIT } from '../command.js';
import { readExercise } from '../course/exercises.js';
import { checkBesideReport } from '../files/index.js';
import { readReduction } from '../inputs/reductions.js';
import { printJson } from '../terminal.js';
import { writePage } from '../views/page-file.js';

const YAML = /\.ya?ml$/i;

export const pageCommand = defineCommand({
  usage: 'page [file]',
  summary: 'Write the offline page with the editor, the explorer and the exercises',
  flags: {
    file: {
      type: 'string',
      describe: 'The page to write (default tripart.html), or a YAML file to make one beside',
    },
    reduction: { type: 'string', describe: 'A built-in name or a YAML file for the editor to start from' },
    exercise: {
      type: 'string',
      array: true,
      describe: 'Hold only this exercise, built-in or a file (repeatable)',
    },
  },
  examples: [
    ['page course.html', 'one file to hand out'],
    ['page mine.yaml', 'mine.html, with that reduction in the editor'],
    ['page week3.html --exercise windows --exercise week3.yaml', 'a sheet of two exercises'],
  ],
  run({ file: given = 'tripart.html', reduction: named, exercise: names, json }) {
    if (YAML.test(given) && named !== undefined)
      throw new InputError(
        'this names a reduction, and so does --reduction; name the page, as in course.html',
        given,
      );
    const [file, start] = YAML.test(given) ? [given.replace(YAML, '.html'), given] : [given, named];
    const { source, name } = readReduction({
      reduction: start === undefined ? undefined : [start],
      set: undefined,
    });
    const exercises = names?.map((each) => readExercise(each).exercise);
    const twice = exercises?.find((one, k) => exercises.findIndex((other) => other.name === one.name) < k);
    if (twice) throw new InputError(`two exercises are called ${quote(twice.name)}; rename one's file`);
    if (json) checkBesideReport(file);
    const page: CoursePage = {
      source,
      name,
      instances: [],
      view: exercises ? 'exercises' : 'write',
      exercises,
      edit: start !== undefined,
    };
    writePage(file, page);
    if (json) printJson({ files: [file] });
    return EXIT.ok;
  },
});
