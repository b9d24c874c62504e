import fc from 'fast-check';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { Work } from '../../src/core/exact/work.js';
import { buildGadget } from '../../src/model/gadget/build.js';
import { createInstance } from '../../src/model/sources/index.js';
import { coqFolder } from '../../src/prove/theorem/coq/folder.js';
import { coqGadget } from '../../src/prove/theorem/coq/gadget.js';
import { outlineOf } from '../../src/prove/theorem/outline.js';
import { coqSourcesOf, proveTheorem, trialOf } from '../../src/prove/theorem/theorem.js';
import { gadget, loosened, PINNINGS, RIGHT } from '../prove/theorem/gadgets.js';
import { randomWindows } from '../prove/theorem/random-windows.js';
import { ACCEPTED, CoqLibrary } from './coq-support.js';

const TIMEOUT = 900_000;
const library = new CoqLibrary();
afterAll(() => library.remove());

const FROM_COMMAND = ['dael', 'holes'];
const fromCommand = [];
beforeAll(async () => {
  for (const name of FROM_COMMAND) fromCommand.push(await library.addFolderOf(name));
}, TIMEOUT);

const check = (sources) => library.compileBeside(coqFolder(sources), ['Gadget.v', 'Proof.v']);

/** Has Coq confirm claims about a reduction's Gadget.v. */
const confirm = (reduction, model, claims) =>
  library.compileBeside(
    [
      ['Gadget.v', coqGadget(outlineOf(reduction, model))],
      ['Claims.v', ['From Tripart Require Import Decide Gadget.', ...claims].join('\n')],
    ],
    ['Gadget.v', 'Claims.v'],
  );

const EXAMPLE = createInstance([8, 9, 13, 9, 10, 11, 8, 10, 12]);
const coqInstance = ({ m, bound, sizes }) => `(Build_instance ${m} ${bound} [${sizes.join('; ')}]%Z)`;
const q = ({ numerator, denominator }) => `(${numerator} # ${denominator})`;
const date = (value) => (value ? `Some ${q(value)}` : 'None');
const list = (entries) => `[${entries.join('; ')}]`;

/** Claims that `numbers` of the Coq jobs are what `expected` makes of those of reduce, on a few instances. */
const evaluations = (reduction, sizeLists, expected) =>
  sizeLists.map((sizes) => {
    const instance = createInstance(sizes);
    const { jobs } = buildGadget(reduction, instance);
    const rows = jobs.jobs.flatMap((job) => Array(job.count).fill(expected(job, jobs)));
    return `Goal numbers (gadget ${coqInstance(instance)}) = (${q(jobs.threshold)}, ${list(rows)}). vm_compute. reflexivity. Qed.`;
  });

const SMALL = [
  [1, 1, 1],
  [2, 2, 3],
  [1, 1, 1, 1, 1, 1],
  [3, 4, 3, 3, 3, 4],
];

describe('Coq', { timeout: TIMEOUT }, () => {
  it('accepts the folders that the command writes', ({ expect }) => {
    expect(fromCommand).toEqual([ACCEPTED, ACCEPTED]);
  });

  it.for(Object.keys(RIGHT).filter((name) => !FROM_COMMAND.includes(name)))(
    'accepts %s without assumptions',
    async (name, { expect }) => {
      expect(await check(proveTheorem(gadget(...RIGHT[name])).coq)).toEqual(ACCEPTED);
    },
  );

  it.for(['dates', 'a job with no slack'])('accepts a random frame with %s', async (kind, { expect }) => {
    const { reduction } = fc
      .sample(randomWindows(kind), { seed: 7, numRuns: 20 })
      .find((it) => it.isTextbook);
    expect(await check(proveTheorem(reduction).coq)).toEqual(ACCEPTED);
  });

  it.for([
    ['blocks', () => gadget('dael', { set: ['N=B'] })],
    ['light fillers', () => gadget('weighted-tardiness', { set: ['W=1'] })],
    ...PINNINGS.map((pinning) => [pinning, () => loosened(pinning, '1')]),
  ])("rejects a loose frame with %s when tripart's own check is bypassed", async ([, make], { expect }) => {
    const trial = trialOf(make(), new Budget({}));
    const { text, gaps } = trial.attempt.coq(new Work(Infinity));
    const result = await check(coqSourcesOf(trial, text, EXAMPLE));
    expect(result).toMatchObject({ file: 'Proof.v', ok: false });
    // It fails at the very step for which tripart has no certificate. The first line of the file is its checksum.
    const line = text.split('\n')[Number(/line (\d+)/.exec(result.output)[1]) - 2];
    expect(line).toContain(gaps[0]);
  });

  it.for([
    ['dael', () => gadget('dael', { set: ['N=B'] }), 'orders'],
    ['garey-johnson', () => loosened('dates', 'min(1, max(0, B - 5000))'), 'start times'],
  ])('rejects the proof of %s beside looser jobs', async ([name, make, model], { expect }) => {
    const sources = { ...proveTheorem(gadget(name)).coq, gadget: coqGadget(outlineOf(make(), model)) };
    expect(await check(sources)).toMatchObject({ file: 'Proof.v', ok: false });
  });

  it.for(['dael', 'dlel-cmax', 'dael renamed and rearranged', 'the mirror of that'])(
    'evaluates the jobs of %s to the numbers of reduce',
    async (name, { expect }) => {
      const reduction = gadget(...RIGHT[name]);
      const numbers = `Definition numbers P := (Qred (threshold P), map (fun j => (Qred (time j 1), Qred (time j 2),
        Qred (release j), option_map Qred (due j), option_map Qred (deadline j))) (jobs P)).`;
      const claims = evaluations(reduction, SMALL, ({ base, slope, release, due, deadline }) => {
        const times = [base.add(slope), base.add(slope).add(slope)];
        return `(${[...times, release].map(q).join(', ')}, ${date(due)}, ${date(deadline)})`;
      });
      expect(await confirm(reduction, 'orders', [numbers, ...claims])).toMatchObject({
        ok: true,
        output: '',
      });
    },
  );

  it.for([
    'unusual windows',
    'machines that fillers take',
    'flow-shop',
    'another job shop',
    'another flow shop',
  ])('evaluates the operations of %s to the numbers of reduce', async (name, { expect }) => {
    const reduction = gadget(...RIGHT[name]);
    const numbers = `Definition numbers P := (Qred (shop_threshold P), map (fun j =>
        (map (fun o => (usable o, Qred (duration o))) (operations j), Qred (release_date j),
         option_map Qred (due_date j), option_map Qred (hard_deadline j), Qred (weight j))) (shop_jobs P)).`;
    const claims = evaluations(reduction, SMALL, (job, { machines = 1 }) => {
      const all = Array.from({ length: machines }, (_, k) => k + 1);
      const operations = (job.operations ?? [job]).map(
        ({ machine, base }) => `(${list(machine ? [machine] : all)}%Z, ${q(base)})`,
      );
      const { release, due, deadline, weight } = job;
      return `(${list(operations)}, ${q(release)}, ${date(due)}, ${date(deadline)}, ${weight ? q(weight) : 1})`;
    });
    const result = await confirm(reduction, 'start times', [numbers, ...claims]);
    expect(result).toMatchObject({ ok: true, output: '' });
  });

  it.for([
    ['garey-johnson', {}, false],
    ['holes', {}, false],
    ['mended', { set: ['S=1'] }, true],
  ])('says YES and NO by trying all orders, on %s', async ([name, options, fooled], { expect }) => {
    const [yes, no] = [
      [4, 4, 4, 4, 5, 5],
      [4, 4, 4, 4, 4, 6],
    ].map((sizes) => coqInstance(createInstance(sizes)));
    const claim = (holds, what, subject) =>
      `Goal ${holds ? '' : '~ '}has_${what} ${subject}. rewrite <- decide_${what}_spec. now vm_compute. Qed.`;
    const claims = [
      ...[yes, no].map((instance) => `Goal valid ${instance}. repeat constructor. Qed.`),
      claim(true, 'partition', yes),
      claim(false, 'partition', no),
      claim(true, 'schedule', `(gadget ${yes})`),
      claim(fooled, 'schedule', `(gadget ${no})`),
    ];
    expect(await confirm(gadget(name, options), 'orders', claims)).toMatchObject({ ok: true, output: '' });
  });
});
