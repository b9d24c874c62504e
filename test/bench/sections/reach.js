import {
  buildGadget,
  builtInReduction,
  createInstance,
  generateInstance,
  toJobFile,
} from '../../../dist/index.js';
import { LADDER } from '../measure.js';
import { climb, inWholeNumbers, reachCell, targetsBeside } from '../peers/climb.js';
import { Solver } from '../peers/solver.js';
import { table } from '../report.js';

/** CP-SAT's model for each built-in. A variant of the paper's gadgets is its base read backwards, or asked about in other words. */
const BUILT_INS = [
  ...['dael', 'dlel'].flatMap((base) =>
    ['', '-cmax', '-late'].map((variant) => ({ name: base + variant, model: 'slotModel', jobsOf: base })),
  ),
  ...['garey-johnson', 'holes', 'parallel-makespan', 'flow-shop', 'job-shop'].map((name) => ({
    name,
    model: 'binsModel',
  })),
  { name: 'weighted-tardiness', model: 'gapModel', jobsOf: 'weighted-tardiness' },
  ...['one-window', 'weighted-late-jobs', 'two-machines', 'open-shop'].map((name) => ({
    name,
    model: 'stretchModel',
    maxSize: 1e6,
  })),
  { name: 'common-due-date', model: 'commonDueModel', jobsOf: 'common-due-date', maxSize: 20 },
  { name: 'deteriorating', model: 'productModel', maxSize: 100 },
];

/** The rungs: triples past those of ladder.json, with B = 1000, and sizes for the other sources. */
const TRIPLES = [60, 120, 250, 1000, 3000, 10000];
const SIZES = [4, 6, 8, 10, 15, 20, 25, 30, 40, 60, 100, 300, 1000];

function* rungs(source, answer, maxSize) {
  const generated = (options) => generateInstance({ ...options, source, answer, seed: 1 }).instance;
  if (source !== '3-partition') for (const n of SIZES) yield [n, () => generated({ n, maxSize })];
  else {
    for (const { sizes } of LADDER.filter((instance) => instance.answer === answer))
      yield [sizes.length / 3, () => createInstance(sizes)];
    for (const m of TRIPLES) yield [m, () => generated({ m, bound: 1000 })];
  }
}

export async function measure({ timeLimit, quick, only }) {
  const tiny = createInstance([4, 4, 4, 4, 4, 6]);
  const warmUp = { model: 'slotModel', jobFile: inWholeNumbers('dael', tiny) };
  const [tripart, cpSat] = ['tripart', 'cp-sat'].map((name) => new Solver(name, warmUp));
  const climbed = new Map();
  const cases = [];
  try {
    for (const { name, model, jobsOf, maxSize } of BUILT_INS.filter(
      ({ name }) => only?.includes(name) ?? true,
    )) {
      console.error(`${name} ...`);
      const reduction = builtInReduction(name);
      for (const answer of ['yes', 'no']) {
        const ladder = [...rungs(reduction.from, answer, maxSize)].slice(0, quick ? 2 : undefined);
        const ours = await climb(tripart, ladder, answer, timeLimit, (instance) => ({
          jobFile: toJobFile(buildGadget(reduction, instance).jobs),
        }));
        // Gadgets that leave CP-SAT the same model share one climb.
        const key = [model, jobsOf, reduction.from, answer].join();
        const problemOf = (instance) => ({
          model,
          instance,
          jobFile:
            jobsOf &&
            (model === 'slotModel'
              ? inWholeNumbers(jobsOf, instance)
              : toJobFile(buildGadget(reduction, instance).jobs)),
        });
        if (!climbed.has(key)) climbed.set(key, await climb(cpSat, ladder, answer, timeLimit, problemOf));
        cases.push({
          name,
          answer,
          unit: reduction.from === '3-partition' ? 'm' : 'n',
          ours,
          theirs: climbed.get(key),
        });
      }
    }
  } finally {
    for (const solver of [tripart, cpSat]) solver.stop();
  }

  const label = ({ name, answer }) => `${name} ${answer.toUpperCase()}`;
  return {
    text: table(
      ['built-in', 'size', 'YES: tripart', 'CP-SAT', 'NO: tripart', 'CP-SAT'],
      cases.flatMap((yes, k) =>
        k % 2
          ? []
          : [
              [
                yes.name,
                yes.unit,
                ...[yes, cases[k + 1]].flatMap(({ ours, theirs }) => [reachCell(ours), reachCell(theirs)]),
              ],
            ],
      ),
      2,
    ),
    targets: targetsBeside(cases, label, timeLimit),
  };
}
