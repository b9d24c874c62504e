import { DEFAULT_TIME_LIMIT } from '../../core/budget.js';
import { proofLines } from '../../prove/theorem/argument.js';
import { InputError } from '../../core/errors.js';
import { EXERCISE_FILES } from '../../teach/course/built-in.js';
import type { Check, Grade } from '../../teach/course/check.js';
import { counted } from '../../core/exact/display.js';
import { csvLines, forSpreadsheet } from '../../formats/escape.js';
import { instanceJson } from '../../model/sources/index.js';
import { defineCommand, exitCode } from '../command.js';
import { readExercise } from '../course/exercises.js';
import { gradeAll } from '../course/pool.js';
import { readSubmissions } from '../course/submissions.js';
import { checkBesideReport, writeText } from '../files/index.js';
import { readTimeLimit } from '../search.js';
import { colour, note, print, printJson, safe, table } from '../terminal.js';

type Result = Grade & { readonly file: string };

const COLOURS = {
  pass: colour.green,
  fail: colour.red,
  undecided: colour.yellow,
  invalid: colour.red,
  open: colour.yellow,
  note: colour.dim,
};
const VERDICTS = ['pass', 'fail', 'undecided', 'invalid'] as const;

export const gradeCommand = defineCommand({
  usage: 'grade <files..>',
  summary: "Check answers to an exercise: one file, or a class's folder",
  flags: {
    files: {
      type: 'string',
      array: true,
      demandOption: true,
      describe: 'Reduction files, or folders of them',
    },
    exercise: { type: 'string', describe: 'A built-in exercise or an exercise file' },
    csv: { type: 'string', describe: 'Also write a row for each file; - prints only that' },
    details: { type: 'boolean', describe: 'Print every check of every file, as for a single one' },
    'time-limit': {
      type: 'string',
      describe: `Seconds per file before "undecided", or none (default ${DEFAULT_TIME_LIMIT})`,
    },
  },
  examples: [
    ['grade mine.yaml --exercise two-machines', 'what is right and wrong in one answer'],
    ['grade handed-in --exercise windows --csv marks.csv', 'a whole class'],
  ],
  async run(args) {
    const { csv, json } = args;
    if (args.exercise === undefined)
      throw new InputError(
        `give --exercise, with a file or one of: ${[...EXERCISE_FILES.keys()].join(', ')}`,
      );
    const { exercise } = readExercise(args.exercise);
    const timeLimit = readTimeLimit(args['time-limit']);
    // An earlier run's table may lie in the folder, but a student's file must never be taken for it.
    const files = readSubmissions(args.files, [args.exercise, ...(csv && /\.csv$/i.test(csv) ? [csv] : [])]);
    if (files.length === 0) throw new InputError('there is no file to grade', args.files[0]);
    if (csv !== undefined && (csv !== '-' || json)) checkBesideReport(csv);

    const grades = await gradeAll(files, exercise, timeLimit, (done) => {
      if (process.stderr.isTTY)
        process.stderr.write(`\r${done < files.length ? `${done} of ${files.length} graded` : ''}\u001b[K`);
    });
    const results = grades.map((grade, k): Result => ({ file: files[k].file, ...grade }));
    const counts = Object.fromEntries(
      VERDICTS.map((verdict) => [verdict, results.filter((result) => result.verdict === verdict).length]),
    );

    if (json) printJson({ exercise: exercise.name, counts, results: results.map(resultJson) });
    else if (csv !== '-') {
      const tally = VERDICTS.map((verdict) => `${counts[verdict]} ${verdict}`).join(', ');
      const rows = results.map(({ file, verdict, reason }) => [
        safe(file),
        COLOURS[verdict](verdict),
        safe(reason),
      ]);
      print(
        colour.bold(safe(`Exercise ${exercise.name}: ${exercise.goal}`)),
        ...(args.details || results.length === 1
          ? results.flatMap(inDetail)
          : ['', table(['file', 'verdict', 'why'], rows)]),
        ...(results.length > 1 ? ['', `${counted(results.length, 'file')}: ${tally}.`] : []),
      );
    }
    if (csv !== undefined) {
      const rows = results.map(({ file, verdict, proved, reason }) =>
        [file, exercise.name, verdict, `${proved}`, reason].map(safe),
      );
      const marks = csvLines([['file', 'exercise', 'verdict', 'proved', 'reason'], ...rows]);
      writeText(csv, csv === '-' ? marks : forSpreadsheet(marks));
      if (csv !== '-') note(`Wrote ${safe(csv)}.`);
    }
    return exitCode({ refuted: counts.fail + counts.invalid > 0, undecided: counts.undecided > 0 });
  },
});

const resultJson = ({ checks, ...result }: Result): object => ({
  ...result,
  checks: checks.map(({ counterexample, ...check }) => ({
    ...check,
    counterexample: counterexample && {
      kind: counterexample.mismatch.kind,
      ...instanceJson(counterexample.instance),
    },
  })),
});

function inDetail({ file, verdict, reason, checks }: Result): string[] {
  const written = ({ status, title, lines, proof = [] }: Check): string[] => [
    `  ${COLOURS[status](status)}  ${title}`,
    ...[...lines, ...proofLines(proof)].map((line) => `        ${safe(line)}`),
  ];
  return [
    '',
    `${safe(file)}: ${COLOURS[verdict](verdict)}${verdict === 'pass' ? `. ${reason}` : ''}`,
    ...checks.flatMap(written),
  ];
}
