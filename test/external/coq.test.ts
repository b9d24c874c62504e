import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { Work } from '../../src/core/exact/work.js';
import { buildGadget } from '../../src/model/gadget/build.js';
import { createInstance } from '../../src/model/sources/index.js';
import { coqFolder } from '../../src/prove/theorem/coq/folder.js';
import { coqGadget } from '../../src/prove/theorem/coq/gadget.js';
import { outlineOf } from '../../src/prove/theorem/outline.js';
import { Budget } from '../../src/core/budget.js';
import { coqSourcesOf, proveTheorem, trialOf } from '../../src/prove/theorem/theorem.js';
import { tripart } from '../support/cli.js';
import { gadget, RIGHT } from '../prove/theorem/gadgets.js';

const TIMEOUT = 900_000;
const root = mkdtempSync(join(tmpdir(), 'tripart-coq-'));
const library = join(root, 'library');
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** Compiles files with the flags of the folder's _CoqProject, up to the first that fails. */
async function compile(cwd, only) {
  const words = readFileSync(join(cwd, '_CoqProject'), 'utf8').trim().split(/\s+/);
  const flags = words.filter((word) => !word.endsWith('.v'));
  let result;
  for (const file of only ?? words.filter((word) => word.endsWith('.v'))) {
    result = await new Promise((done) =>
      execFile('coqc', [...flags, file], { cwd }, (error, stdout, stderr) =>
        done({ file, ok: !error, output: (stdout + stderr).trim() }),
      ),
    );
    if (!result.ok) break;
  }
  return result;
}

/** The shared files are the same in every folder, so they are compiled once. */
function compileBeside(files, names) {
  const cwd = mkdtempSync(join(root, 'gadget-'));
  cpSync(library, cwd, { recursive: true });
  for (const [name, text] of files) writeFileSync(join(cwd, name), text);
  return compile(cwd, names);
}

const ACCEPTED = { file: 'Proof.v', ok: true, output: 'Closed under the global context' };
let fromCommand;

beforeAll(async () => {
  tripart(['prove', '--theorem', '--reduction', 'dael', '--coq', library]);
  const blocks = await compile(library);
  tripart(['prove', '--theorem', '--reduction', 'holes', '--coq', library]);
  fromCommand = [blocks, await compile(library, ['Windows.v', 'Gadget.v', 'Proof.v'])];
}, TIMEOUT);

const check = (sources) => compileBeside(coqFolder(sources), ['Gadget.v', 'Proof.v']);

/** Has Coq confirm claims about a reduction's Gadget.v. */
const confirm = (reduction, claims) =>
  compileBeside(
    [
      ['Gadget.v', coqGadget(outlineOf(reduction, 'orders'))],
      ['Claims.v', ['From Tripart Require Import Decide Gadget.', ...claims].join('\n')],
    ],
    ['Gadget.v', 'Claims.v'],
  );

const coqInstance = ({ m, bound, sizes }) => `(Build_instance ${m} ${bound} [${sizes.join('; ')}]%Z)`;

describe('Coq', { timeout: TIMEOUT }, () => {
  it('accepts the folders that the command writes', ({ expect }) => {
    expect(fromCommand).toEqual([ACCEPTED, ACCEPTED]);
  });

  it.for(Object.keys(RIGHT))('accepts %s without assumptions', async (name, { expect }) => {
    expect(await check(proveTheorem(gadget(...RIGHT[name])).coq)).toEqual(ACCEPTED);
  });

  it("rejects N = B when tripart's own check of the conditions is bypassed", async ({ expect }) => {
    const trial = trialOf(gadget('dael', { set: ['N=B'] }), new Budget({}));
    const { text, gaps } = trial.attempt.coq(new Work(Infinity));
    const result = await check(coqSourcesOf(trial, text));
    expect(result).toMatchObject({ file: 'Proof.v', ok: false });
    const line = text.split('\n')[Number(/line (\d+)/.exec(result.output)[1]) - 2];
    expect(line).toContain(gaps[0]);
  });

  it("rejects dael's proof beside the jobs for N = B", async ({ expect }) => {
    const other = coqGadget(outlineOf(gadget('dael', { set: ['N=B'] }), 'orders'));
    expect(await check({ ...proveTheorem(gadget('dael')).coq, gadget: other })).toMatchObject({
      file: 'Proof.v',
      ok: false,
    });
  });

  it.for([
    'dael',
    'dlel-cmax',
    'holes',
    'dael renamed and rearranged',
    'the mirror of that',
    'unusual windows',
    'a comparison that goes both ways',
  ])('evaluates the jobs of %s to the numbers of reduce', async (name, { expect }) => {
    const reduction = gadget(...RIGHT[name]);
    const q = ({ numerator, denominator }) => `(${numerator} # ${denominator})`;
    const date = (value) => (value ? `Some ${q(value)}` : 'None');
    const claims = [
      [1, 1, 1],
      [2, 2, 3],
      [1, 1, 1, 1, 1, 1],
      [3, 4, 3, 3, 3, 4],
    ].map((sizes) => {
      const instance = createInstance(sizes);
      const { jobs, threshold } = buildGadget(reduction, instance).jobs;
      const rows = jobs.flatMap(({ count, base, slope, release, due, deadline }) =>
        Array(count).fill(
          `(${q(base.add(slope))}, ${q(base.add(slope).add(slope))}, ${q(release)}, ${date(due)}, ${date(deadline)})`,
        ),
      );
      return `Goal numbers (gadget ${coqInstance(instance)}) = (${q(threshold)}, [${rows.join('; ')}]). vm_compute. reflexivity. Qed.`;
    });
    const numbers = `Definition numbers P := (Qred (threshold P), map (fun j => (Qred (time j 1), Qred (time j 2),
        Qred (release j), option_map Qred (due j), option_map Qred (deadline j))) (jobs P)).`;
    expect(await confirm(reduction, [numbers, ...claims])).toMatchObject({ ok: true, output: '' });
  });

  it.for([
    ['garey-johnson', {}, false],
    ['holes', {}, false],
    ['mended', { set: ['S=1'] }, true],
  ])('says YES and NO by evaluation, on %s', async ([name, options, fooled], { expect }) => {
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
    expect(await confirm(gadget(name, options), claims)).toMatchObject({ ok: true, output: '' });
  });
});
