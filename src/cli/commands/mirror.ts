import { at } from '../../core/errors.js';
import { showExact } from '../../core/exact/display.js';
import { toJobFile } from '../../formats/job-file.js';
import { mirror } from '../../model/scheduling/mirror.js';
import { usesDueDates } from '../../model/scheduling/objectives.js';
import { defineCommand, EXIT } from '../command.js';
import { nameOf } from '../files/index.js';
import { JOB_FLAGS, readJobs } from '../inputs/jobs.js';
import { note, printJson } from '../terminal.js';

export const mirrorCommand = defineCommand({
  usage: 'mirror <jobfile>',
  summary: 'Turn Lmax with due dates into Cmax with release dates, or back (Theorem 3)',
  flags: {
    ...JOB_FLAGS,
    objective: {
      choices: ['lmax', 'cmax'],
      describe: "The objective of the given jobs (default: the file's)",
    },
  },
  examples: [['mirror jobs.json > mirrored.json', 'write the mirrored job file']],
  run(args) {
    const { jobSet: given, reading } = readJobs(args);
    // Jobs without any due date can only be a Cmax problem, whatever the default objective is.
    const lacksDates = usesDueDates(given.objective) && !given.jobs.some((job) => job.due);
    const objective = args.objective ?? (lacksDates ? 'cmax' : given.objective);
    const { jobs, offset } = at(nameOf(args.jobfile), () =>
      mirror(objective === given.objective ? given : { ...given, objective, threshold: undefined }),
    );
    printJson({ ...toJobFile(jobs), reading });
    note(`For a schedule and its reverse, Cmax = Lmax + D with D = ${showExact(offset)}.`);
    return EXIT.ok;
  },
});
