import { InputError } from '../../common/errors.js';
import { counted, decimalGloss } from '../../exact/display.js';
import { toJobFile } from '../../formats/job-file.js';
import { buildGadget, constantsOf } from '../../gadget/build.js';
import { jobCount } from '../../scheduling/jobs.js';
import { defineCommand, EXIT } from '../command.js';
import { INSTANCE_FLAGS, readInstances, readReduction, REDUCTION_FLAGS } from '../inputs.js';
import { print, printJson, table } from '../terminal.js';
import { describeInstance } from '../views.js';

export const reduceCommand = defineCommand({
  usage: 'reduce [instance]',
  summary: "Build a reduction's jobs for an instance",
  flags: { ...INSTANCE_FLAGS, ...REDUCTION_FLAGS },
  examples: [['reduce --sizes 4,4,4,4,4,6 --reduction dlel', 'the constants and the jobs']],
  run(args) {
    const [instance, ...others] = readInstances(args);
    if (others.length > 0) throw new InputError('reduce takes one instance');
    const gadget = buildGadget(readReduction(args), instance);
    const constants = constantsOf(gadget);
    if (args.json) printJson({ ...toJobFile(gadget.jobs), constants: Object.fromEntries(constants) });
    else {
      const rows = [...constants].flatMap(([name, values]) =>
        [values].flat().map((value) => [name, `${value}`, decimalGloss(value)]),
      );
      print(describeInstance(instance), table(undefined, rows), counted(jobCount(gadget.jobs.jobs), 'job'));
    }
    return EXIT.ok;
  },
});
