import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import {
  buildGadget,
  createInstance,
  generateInstance,
  InputError,
  parseReduction,
  toJobFile,
} from '../../../dist/index.js';
import { inRepository } from '../measure.js';
import { climb, inWholeNumbers, reachCell, targetsBeside } from '../peers/climb.js';
import { hasConstantTimes } from '../peers/interval-model.js';
import { Solver } from '../peers/solver.js';
import { table } from '../report.js';

const FOLDERS = ['test/fixtures/gadgets', 'examples', 'test/bench/gadgets'];

const sizesUpTo = (maxSize) => [6, 10, 20, 40, 100].map((n) => [n, { n, maxSize }]);
const triplesOf = (bound) => [2, 3, 5, 8, 12, 20, 50].map((m) => [m, { m, bound }]);
const RUNGS = {
  '3-partition': triplesOf(100),
  partition: sizesUpTo(1000),
  'subset-sum': sizesUpTo(1000),
  'subset-product': sizesUpTo(100),
};

/** These have a job or an operation for each unit of size, or far more, so they get the smallest numbers. */
const SMALL_RUNGS = {
  'unit-shop': [1, 2, 3, 5].map((m) => [m, { m, bound: 13 }]),
  'flow-completion': [1, 2, 3].map((m) => [m, { m, bound: 3 }]),
};

/** As these files stand they turn YES into NO. With `zero-operations: skip` they are gs-1 and gs-4. */
const WITHOUT_YES = ['gs-1-printed.yaml', 'gs-4-printed.yaml'];

function filesIn(folder) {
  const names = readdirSync(inRepository(folder)).filter(
    (name) => name.endsWith('.yaml') && !WITHOUT_YES.includes(name),
  );
  return names.map((name) => ({ name: basename(name, '.yaml'), path: inRepository(`${folder}/${name}`) }));
}

/** The first seed's YES instance that meets the file's assumptions. */
function yesInstance(reduction, options) {
  for (let seed = 1; ; seed++) {
    const { instance } = generateInstance({ ...options, source: reduction.from, answer: 'yes', seed });
    try {
      buildGadget(reduction, instance);
      return instance;
    } catch (error) {
      if (!(error instanceof InputError) || seed === 20) throw error;
    }
  }
}

/** YES instances of gadgets that are not built in, beside CP-SAT's plain interval model. */
export async function measure({ timeLimit, quick, only }) {
  const warmUp = {
    model: 'intervalModel',
    jobFile: inWholeNumbers('holes', createInstance([4, 4, 4, 4, 5, 5])),
  };
  const [tripart, cpSat] = ['tripart', 'cp-sat'].map((name) => new Solver(name, warmUp));
  const cases = [];
  try {
    for (const { name, path } of FOLDERS.flatMap(filesIn).filter(
      ({ name }) => only?.includes(name) ?? true,
    )) {
      console.error(`${name} ...`);
      const reduction = parseReduction(readFileSync(path, 'utf8'), { file: path });
      const ladder = (SMALL_RUNGS[name] ?? RUNGS[reduction.from])
        .slice(0, quick ? 1 : undefined)
        .map(([size, options]) => [size, () => yesInstance(reduction, options)]);
      const jobFileOf = (instance) => toJobFile(buildGadget(reduction, instance).jobs);
      const ours = await climb(tripart, ladder, 'yes', timeLimit, (instance) => ({
        jobFile: jobFileOf(instance),
      }));
      const modelled = (instance) => ({ model: 'intervalModel', jobFile: inWholeNumbers(path, instance) });
      const hasModel = hasConstantTimes(jobFileOf(ladder[0][1]()));
      const theirs = hasModel ? await climb(cpSat, ladder, 'yes', timeLimit, modelled) : undefined;
      cases.push({ name, unit: reduction.from === '3-partition' ? 'm' : 'n', ours, theirs });
    }
  } finally {
    for (const solver of [tripart, cpSat]) solver.stop();
  }
  return {
    text: table(
      ['gadget', 'size', 'tripart', 'CP-SAT'],
      cases.map(({ name, unit, ours, theirs }) => [
        name,
        unit,
        reachCell(ours),
        theirs ? reachCell(theirs) : 'no model',
      ]),
      2,
    ),
    targets: targetsBeside(
      cases.filter(({ theirs }) => theirs),
      ({ name }) => name,
      timeLimit,
    ),
  };
}
