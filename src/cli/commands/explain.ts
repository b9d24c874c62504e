import { InputError } from '../../core/errors.js';
import { figureShape } from '../../teach/explain/figure.js';
import { findOut } from '../../teach/explain/findings.js';
import { Lesson } from '../../teach/explain/lesson.js';
import { checkFitsPage } from '../../teach/explain/page.js';
import type { Instance } from '../../model/sources/index.js';
import { defineCommand, exitCode } from '../command.js';
import { checkOutputs } from '../files/index.js';
import { INSTANCE_FLAGS, type ReadInstances, readInstances } from '../inputs/instances.js';
import { readReduction, REDUCTION_FLAGS } from '../inputs/reductions.js';
import { Halted, SEARCH_FLAGS, Searches } from '../search.js';
import { print, printJson } from '../terminal.js';
import { MALFORMED, writeFigure } from '../views/chart-file.js';
import { storyText } from '../views/chart-story.js';
import { writePage } from '../views/page-file.js';

/** JSON leaves these out: `runs` and `board` say the same exactly. */
const FOR_DRAWING = { chart: undefined, arrangement: undefined, solution: undefined };

export const explainCommand = defineCommand({
  usage: 'explain [instance]',
  summary: 'Walk through the proof on your own numbers',
  flags: {
    ...INSTANCE_FLAGS,
    ...REDUCTION_FLAGS,
    html: { type: 'string', describe: 'Also write an interactive page that works offline' },
    svg: { type: 'string', describe: 'Also write the figure, for slides' },
    'keep-order': {
      type: 'boolean',
      describe: 'Lay out the sizes as given, not the best schedule',
    },
    ...SEARCH_FLAGS,
  },
  examples: [
    ['explain --sizes 4,4,4,4,5,5', 'why this schedule is on time'],
    ['explain --sizes 4,4,4,4,4,6 --reduction dlel', 'a NO instance, and the deadline that it misses'],
    ['explain --sizes 4,4,4,4,5,5 --html lesson.html', 'one file to hand out'],
    ['explain --reduction open-shop --sizes 3,4,6,2,5 --svg shop.svg', 'a Gantt chart'],
  ],
  whenHalted: { results: [] },
  run(args) {
    const { html, svg } = args;
    const reduction = readReduction(args);
    const isBlank =
      html !== undefined && svg === undefined && args.instance === undefined && args.sizes === undefined;
    const { instances, reading }: ReadInstances<Instance> = isBlank
      ? { instances: [] }
      : readInstances(args, [reduction]);
    const searches = new Searches(args);
    if (svg !== undefined && instances.length > 1)
      throw new InputError(`a figure shows one instance, but there are ${instances.length}`, '--svg');
    if (html !== undefined) for (const instance of instances) checkFitsPage(instance, '--html');
    checkOutputs({ '--html': html, '--svg': svg });
    // Building first means that no page is written for formulas that cannot be evaluated.
    const lessons = searches.prepare('building the jobs', (limits) =>
      instances.map((instance) => new Lesson(reduction, instance, limits)),
    );

    if (html !== undefined) {
      const listed = instances.map(({ name, source, sizes, bound }) => ({ name, source, sizes, bound }));
      writePage(html, { source: reduction.source, name: reduction.name, instances: listed });
    }

    const results = lessons.map((lesson, index) => {
      const { instance, subject } = lesson;
      const bestLimit = args['time-limit'] === undefined ? undefined : Infinity;
      const findings = searches.run(`instance ${index + 1} of ${lessons.length}`, (limits) =>
        findOut(reduction, instance, { ...limits, bestLimit, subject }),
      );
      const stage = 'timing the schedule';
      const arrangement = args['keep-order'] ? undefined : findings.arrangement;
      const told = searches.finish(stage, () => lesson.tell(arrangement, findings));
      if ('reason' in told) throw new Halted(told.reason, stage);
      const explanation = told.value;
      const broken = findings.verdict === 'mismatch' || explanation.board?.refutes === true;
      if (!args.json) print(...(index > 0 ? [''] : []), storyText(explanation, instance.name, broken));
      if (svg !== undefined) writeFigure(svg, figureShape(explanation), MALFORMED);
      return { name: instance.name, ...findings, broken, ...explanation, ...FOR_DRAWING };
    });

    if (args.json) printJson({ results, reading });
    return exitCode({
      refuted: results.some(({ broken }) => broken),
      undecided: results.some(({ verdict }) => verdict === 'undecided'),
    });
  },
});
