import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { Work } from '../../src/core/exact/work.js';
import { buildGadget } from '../../src/model/gadget/build.js';
import { parseReduction } from '../../src/model/gadget/load.js';
import { weightOf } from '../../src/model/scheduling/jobs.js';
import { createInstance } from '../../src/model/sources/index.js';
import { coqFolder } from '../../src/prove/theorem/coq/folder.js';
import { coqSource } from '../../src/prove/theorem/coq/statement.js';
import { coqFrameProof } from '../../src/prove/theorem/frame/coq/proof.js';
import { showAll } from '../../src/prove/theorem/frame/linear/requirement.js';
import { System } from '../../src/prove/theorem/frame/linear/system.js';
import { readOrDecline } from '../../src/prove/theorem/frame/method.js';
import { findSolutions } from '../../src/prove/theorem/frame/schedule/prove.js';
import { planSchedules } from '../../src/prove/theorem/frame/solution/prove.js';
import { coqSourcesOf, proveTheorem, trialOf } from '../../src/prove/theorem/theorem.js';
import { gadget, loosened, RIGHT } from '../prove/theorem/frame/gadgets.js';
import { randomFrame } from '../prove/theorem/frame/random.js';
import { ACCEPTED, CoqLibrary } from './coq-support.js';

const TIMEOUT = 900_000;
const coq = new CoqLibrary();
let fromCommand;

beforeAll(async () => {
  fromCommand = await coq.addFolderOf('two-machines');
}, TIMEOUT);
afterAll(() => coq.remove());

const OWN = ['Gadget.v', 'Proof.v'];

/** Compiles a gadget's theorem, with further claims after it. */
const check = (sources, claims = []) =>
  coq.compileBeside(coqFolder({ ...sources, proof: [sources.proof, ...claims].join('\n') }), OWN);

/** One gadget of each model. gs-1 is a flow shop. */
const MODELS = [
  'weighted-late-jobs',
  'late-frame',
  'fillers',
  'blr-4j',
  'gs-1',
  'three-stages',
  'open-shop',
  'syntax',
];

const instanceOf = ({ from: source }, sizes, bound) =>
  createInstance(sizes, { source, bound: source === 'subset-sum' ? bound : undefined });

const fraction = ({ numerator, denominator }) => `(${numerator} # ${denominator})`;
const date = (value) => (value ? `Some ${fraction(value)}` : 'None');

/** That Coq's jobs have the numbers of `reduce`. */
function sameNumbers(reduction) {
  const claims = [
    [[3, 1, 5], 4],
    [[2, 2], 1],
    [[7, 1, 1, 4, 2], 11],
  ].map(([sizes, bound]) => {
    const instance = instanceOf(reduction, sizes, bound);
    const { jobs, threshold, machines = 1, shop, objective } = buildGadget(reduction, instance).jobs;
    const anyMachine = Array.from({ length: machines }, (_, k) => k + 1).join('; ');
    const rows = jobs.flatMap((job) => {
      const steps = (job.operations ?? [job]).map(
        ({ machine, base }) => `([${machine ?? anyMachine}]%Z, ${fraction(base)})`,
      );
      const dates = `${fraction(job.release)}, ${date(job.due)}, ${date(job.deadline)}`;
      return Array(job.count).fill(`([${steps.join('; ')}], ${dates}, ${fraction(weightOf(job))})`);
    });
    const goal = { cmax: 'Cmax', lmax: 'Lmax', 'late-jobs': 'LateJobs' }[objective];
    const question = `${shop === 'open' ? 'OpenShop' : 'JobShop'}, ${goal}, ${fraction(threshold)}`;
    const literal = coqSource(reduction).literal(instance);
    return `Goal figures (gadget (${literal})) = (${question}, [${rows.join('; ')}]). vm_compute. reflexivity. Qed.`;
  });
  const figures = `Definition figures P := (route P, shop_goal P, Qred (shop_threshold P), map (fun j =>
    (map (fun o => (usable o, Qred (duration o))) (operations j), Qred (release_date j),
     option_map Qred (due_date j), option_map Qred (hard_deadline j), Qred (weight j))) (shop_jobs P)).`;
  return [figures, ...claims];
}

/** That the definitions say YES of 2 + 4 = 6, and NO where all sizes are even and B is odd. */
function bothAnswers(reduction) {
  const { literal, showValid } = coqSource(reduction);
  const [yes, no] = [instanceOf(reduction, [2, 4, 6], 6), instanceOf(reduction, [2, 4, 8], 7)];
  const byTheorem = (instance) =>
    `rewrite <- (@right_here (${literal(instance)})); [| ${showValid(instance).replaceAll('evaluate', 'by_computing')} | unfold assumed; by_computing]`;
  return [
    'Ltac by_computing := first [now vm_compute | split; [by_computing | by_computing] | vm_compute; now repeat constructor].',
    `Goal has_shop_schedule (gadget (${literal(yes)})). ${byTheorem(yes)}. now exists [2; 4]%Z, [6]%Z. Qed.`,
    `Goal ~ has_shop_schedule (gadget (${literal(no)})). ${byTheorem(no)}. intros (chosen & rest & same & sums).`,
    '  assert (even : Forall Z.Even (chosen ++ rest)) by (rewrite same; repeat constructor; now apply Z.even_spec).',
    '  apply Forall_app in even as [even _].',
    '  assert (Z.Even (total chosen)) as [half ?].',
    '  { clear - even. unfold total. induction even as [|? ? [a ?] _ [b ?]]; [now exists 0%Z|].',
    '    exists (a + b)%Z. cbn [fold_right]. lia. }',
    '  unfold Qeq in sums. cbn [target Qnum Qden inject_Z] in sums. lia. Qed.',
  ];
}

describe('Coq', { timeout: TIMEOUT }, () => {
  it('accepts the folder that the command writes', ({ expect }) => {
    expect(fromCommand).toEqual(ACCEPTED);
  });

  it('shows that start times and orders agree on one machine', async ({ expect }) => {
    const text = readFileSync(new URL('../../proofs-check/coq/OneMachine.v', import.meta.url), 'utf8');
    const file = 'OneMachine.v';
    expect(await coq.compileBeside([[file, text]], [file])).toEqual({ ...ACCEPTED, file });
  });

  it.for(Object.keys(RIGHT).filter((name) => !MODELS.includes(name)))(
    'accepts %s without assumptions',
    async (name, { expect }) => {
      expect(await check(proveTheorem(gadget(...RIGHT[name])).coq)).toEqual(ACCEPTED);
    },
  );

  it.for(MODELS)('accepts %s, with the numbers of reduce, a YES and a NO', async (name, { expect }) => {
    const reduction = gadget(...RIGHT[name]);
    const claims = [...sameNumbers(reduction), ...bothAnswers(reduction)];
    expect(await check(proveTheorem(reduction).coq, claims)).toEqual(ACCEPTED);
  });

  it('accepts an example of 900 sizes, with an assumption about each', async ({ expect }) => {
    const reduction = parseReduction(`
      extends: two-machines
      assume: [n >= 900, { for: j = 1..n, claim: 0 < x(j) <= B }, { for: j = 2..n, claim: x(j) = x(j - 1) }]`);
    expect(await check(proveTheorem(reduction).coq)).toEqual(ACCEPTED);
  });

  it('accepts random frames that are proved', async ({ expect }) => {
    const results = fc.sample(randomFrame, 12).map((text) => proveTheorem(parseReduction(text)));
    const proved = results.filter(({ status }) => status === 'proved').slice(0, 3);
    expect(proved).not.toEqual([]);
    for (const { coq: sources } of proved) expect(await check(sources)).toEqual(ACCEPTED);
  });

  it.for(['one-window', 'open-shop'])(
    "rejects %s, loosened past B = 5000, when tripart's own check is bypassed",
    async (name, { expect }) => {
      const loose = partsOf(loosened(name, 'min(1, max(0, B - 5000))'));
      expect(loose.solutions.kind).toBe('open');
      // In place of its open case, the loose gadget gets the cases that close the tight one.
      const { solutions } = partsOf(gadget(name));
      const text = coqFrameProof(loose.trial.outline, { ...loose, solutions }, new Work(Infinity));
      const example = instanceOf(loose.trial.outline.reduction, [2, 2], 2);
      const result = await check(coqSourcesOf(loose.trial, text, example));
      expect(result).toMatchObject({
        file: 'Proof.v',
        ok: false,
        output: expect.stringContaining('Cannot find witness'),
      });
      const accepted = text.split('\n').slice(0, Number(/line (\d+)/.exec(result.output)[1]) - 1);
      expect(accepted.findLast((line) => line.startsWith('Lemma'))).toContain('schedule_gives_solution');
    },
  );
});

function partsOf(reduction) {
  const [budget, work] = [new Budget(), new Work(Infinity)];
  const trial = trialOf(reduction, budget);
  const reading = readOrDecline(trial.outline, budget);
  const instances = System.empty(work).with(reading.gadget.facts);
  return {
    trial,
    reading,
    validity: showAll(instances, reading.gadget.choices, reading.validity),
    plan: planSchedules(reading.gadget, instances, budget),
    solutions: findSolutions(reading.gadget, instances, work),
  };
}
