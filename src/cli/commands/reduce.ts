import { at, InputError } from '../../core/errors.js';
import { counted } from '../../core/exact/display.js';
import {
  type Export,
  EXPORT_FORMATS,
  type ExportFormat,
  exportGadgets,
  WRITERS,
} from '../../formats/export/formats.js';
import { rescale } from '../../formats/export/whole.js';
import { picked } from '../../formats/pick.js';
import { buildGadget, type Gadget, warningsOn } from '../../model/gadget/build.js';
import { problemOf } from '../../model/gadget/problem.js';
import { objectiveName } from '../../model/scheduling/notation.js';
import { type Args, defineCommand, EXIT } from '../command.js';
import { checkBesideReport, checkWritable, writeChunks } from '../files/index.js';
import { gadgetReport } from '../reduce/view.js';
import { INSTANCE_FLAGS, readInstances } from '../inputs/instances.js';
import { JOB_FLAGS } from '../inputs/jobs.js';
import { readReduction, REDUCTION_FLAGS } from '../inputs/reductions.js';
import { note, printJson, safe } from '../terminal.js';

type Format = ExportFormat | 'text';

const FLAGS = {
  ...INSTANCE_FLAGS,
  ...REDUCTION_FLAGS,
  format: {
    choices: ['text', ...EXPORT_FORMATS],
    describe: "What to write (default: the --out file's extension, or text)",
  },
  integer: { type: 'boolean', describe: 'Multiply every time by the least factor that makes all whole' },
  expand: { type: 'boolean', describe: 'One row for each job, not for each kind' },
  pick: JOB_FLAGS.pick,
  out: { type: 'string', describe: 'Write to this file' },
} as const;

export const reduceCommand = defineCommand({
  usage: 'reduce [instance]',
  summary: "Build a reduction's jobs for an instance, to read or to export",
  flags: FLAGS,
  examples: [
    ['reduce --sizes 4,4,4,4,4,6 --reduction dlel', 'the constants and the jobs'],
    ['reduce --sizes 4,4,4,4,4,6 --out jobs.json', 'a job file for solve and check'],
    ['reduce --sizes 4,4,4,4,4,6 --format smt2 | z3 -in', 'a second opinion from Z3'],
    ['reduce many.json --pick 2 --format csv --integer --expand', 'one row for each job, in whole numbers'],
  ],
  async run(args) {
    const out = args.out === '-' ? undefined : args.out;
    const format = formatOf(args, out);
    const reduction = readReduction(args);
    const { instances: given, reading } = readInstances(args, [reduction]);
    const instances = args.pick === undefined ? given : [picked(given, args.pick)];
    if (out !== undefined) (args.json ? checkBesideReport : checkWritable)(out);
    const { holdsOne = false, isModel = false } = format === 'text' ? {} : WRITERS[format];
    if (holdsOne && instances.length > 1)
      throw new InputError(
        `${format} holds one instance, and there are ${instances.length}; choose one with --pick 1 to --pick ${instances.length}, or by its name`,
      );

    const place = (k: number): string => (instances.length > 1 ? `instance ${k + 1}` : '');
    const gadgets = instances.map((instance, k) => at(place(k), () => buildGadget(reduction, instance)));
    const options = { integer: args.integer, expand: args.expand, reading };
    const { chunks, reports: written } =
      format === 'text' ? gadgetReport(gadgets, options) : exportGadgets(gadgets, format, options);
    const reports = written.map((report, k) => {
      const { fault } = problemOf(gadgets[k]);
      return {
        ...report,
        warnings: [...(fault ? [fault] : []), ...warningsOn(gadgets[k]), ...report.warnings],
      };
    });

    if (isModel && args.expand) note('A model places every job already, so --expand changes nothing.');
    reports.forEach((report, k) => {
      const prefix = place(k) && `${place(k)}: `;
      for (const line of notesOn(gadgets[k], format, report)) note(prefix + line);
    });
    await writeChunks(out, chunks);
    if (out !== undefined && args.json) {
      const results = reports.map(({ scale, warnings }) => ({ scale: scale?.toString(), warnings }));
      printJson({ out, format, results, reading });
    } else if (out !== undefined) note(`Wrote ${counted(gadgets.length, 'gadget')} to ${safe(out)}.`);
    return EXIT.ok;
  },
});

function formatOf({ format, json }: Args<typeof FLAGS>, out: string | undefined): Format {
  if (json && out === undefined && format !== undefined && format !== 'json')
    throw new InputError(
      `--json and --format ${format} both want standard output; drop one, or add --out FILE`,
    );
  const byExtension = EXPORT_FORMATS.find((name) => out?.toLowerCase().endsWith(`.${name}`));
  return format ?? byExtension ?? (json ? 'json' : 'text');
}

function notesOn({ jobs }: Gadget, format: Format, { scale, warnings }: Export['reports'][number]): string[] {
  const notes = warnings.map((warning) => `warning: ${safe(warning)}.`);
  if (scale !== undefined && format !== 'text') notes.unshift(`Every time is multiplied by ${scale}.`);
  const { objective, threshold } = jobs;
  if (format === 'csv' && (objective !== 'lmax' || threshold.sign() !== 0)) {
    const limit = rescale(jobs, scale ?? 1n).threshold;
    notes.push(
      `CSV does not hold the question, ${objectiveName(jobs)} ≤ ${limit}; give solve --objective ${objective} --at-most ${limit}.`,
    );
  }
  return notes;
}
