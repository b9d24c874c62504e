import { InputError } from '../../core/errors.js';
import { builtInExercises } from '../../teach/course/built-in.js';
import { handout } from '../../teach/course/exercise.js';
import { defineCommand, EXIT } from '../command.js';
import { readExercise } from '../course/exercises.js';
import { checkNew, writeText } from '../files/index.js';
import { shellWord } from '../sweep/replay.js';
import { print, printJson, safe, table } from '../terminal.js';

export const exerciseCommand = defineCommand({
  usage: 'exercise [name] [file]',
  summary: 'List the exercises, or write the starter of one',
  flags: {
    name: { type: 'string', describe: 'A built-in exercise or an exercise file' },
    file: { type: 'string', describe: 'The file to create (default: standard output)' },
    hints: { type: 'boolean', describe: 'Give the hints instead' },
    definition: { type: 'boolean', describe: "Give the exercise's own file instead, to make another from" },
  },
  examples: [
    ['exercise', 'all of them'],
    ['exercise two-machines mine.yaml', 'the task and its starter, to work on'],
    ['exercise windows week3.yaml --definition', 'a copy from which to write your own exercise'],
  ],
  run({ name, file = '-', hints, definition, json }) {
    if (hints && definition) throw new InputError('give --hints or --definition, not both');
    if (name === undefined) {
      if (hints || definition) throw new InputError('name an exercise; "tripart exercise" lists them');
      const exercises = builtInExercises();
      if (json) printJson({ exercises });
      else
        print(
          table(
            ['name', 'reduction', 'title'],
            exercises.map((entry) => [entry.name, entry.goal, entry.title]),
          ),
          '',
          '"tripart exercise NAME FILE" writes a starter, and "tripart page" a page with all of them.',
        );
      return EXIT.ok;
    }
    const { exercise, text: written } = readExercise(name);
    const listed =
      exercise.hints.map((hint, k) => `${k + 1}. ${safe(hint.trim())}\n`).join('') || 'It has no hints.\n';
    const text = definition ? written : hints ? listed : handout(exercise);
    if (file !== '-') checkNew(file);
    if (file !== '-' || !json) writeText(file, text);
    if (json) printJson({ exercises: [exercise], files: file === '-' ? [] : [file], text });
    else if (file !== '-') {
      const next = ['Check it with:', `  tripart grade ${shellWord(file)} --exercise ${shellWord(name)}`];
      print(`Wrote ${safe(file)}.`, ...(hints || definition ? [] : next));
    }
    return EXIT.ok;
  },
});
