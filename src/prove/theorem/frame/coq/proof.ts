import type { Work } from '../../../../core/exact/work.js';
import { familyName } from '../../coq/gadget.js';
import { indented } from '../../coq/print.js';
import { coqSource } from '../../coq/statement.js';
import { definitionsOf, type Outline } from '../../outline.js';
import { type FrameGadget, type Job, slopeOf } from '../gadget/frame.js';
import type { GadgetReading } from '../gadget/read.js';
import type { Refutation } from '../linear/cases.js';
import { Linear } from '../linear/form.js';
import type { Shown } from '../linear/requirement.js';
import { coqNamed, namesUpTo } from '../schedule/arrange.js';
import { isParallel } from '../schedule/operations.js';
import type { Plan } from '../solution/prove.js';
import type { Timetable } from '../solution/timetable.js';
import { coqLinear, coqList, coqRate } from './print.js';
import { Script } from './script.js';

/** All that the frame method shows of a reduction. */
export interface FrameProof {
  readonly reading: GadgetReading;
  readonly validity: readonly Shown[];
  readonly plan: Plan;
  readonly solutions: Refutation;
}

/** The names of the library that stand between a goal and the formulas of Gadget.v. */
const GADGET_NAMES = `gadget as_written shop_goal shop_threshold first last count member operations release_date due_date
    hard_deadline weight on_machine on_any_of modulo dates_to_keep listed under_late_jobs steps dates_of penalty
    earliest_start must_end_by late_after item_job steps_for item_steps item_dates item_penalty amount slope offset fst snd`;

/** Those that stand between a lemma about schedules and its inequalities. */
const SCHEDULE_NAMES = `timing on_time on_its_machines each_step all_of step_at frame_job paid rate_at item_slot apart
    before steps dates_of penalty earliest_start must_end_by late_after usable duration item_job steps_for item_steps
    item_dates item_penalty amount slope offset sum_of add_up fold_right map seq length nth In fst snd`;

/** The text of Proof.v, but for its last lines. */
export function coqFrameProof(outline: Outline, proof: FrameProof, work: Work): string {
  const { gadget } = proof.reading;
  const { valid } = coqSource(outline.reduction);
  const own = [...definitionsOf(outline).map(({ name }) => name), ...outline.members.map(familyName)];
  const route = gadget.shop === 'open' ? 'OpenShop' : 'JobShop';
  const solvable = `solvable ${route} budget (frame ++ map (item_job items_template) (numbers I))`;
  const wholeTarget =
    gadget.source === 'subset-sum' ? ['pose proof (proj1 (subset_sum_target V)) as whole_target.'] : [];
  const lemma = (
    name: string,
    statement: string,
    start: readonly string[],
    write: (script: Script) => string[],
  ): string[] => {
    const script = new Script(work);
    const lines = write(script);
    return [
      '',
      `Lemma ${name} : ${statement}.`,
      'Proof.',
      ...indented([...start, ...script.opening, ...lines]),
      'Qed.',
    ];
  };
  const positive = gadget.source === 'partition' ? 'partition_positive' : 'subset_sum_positive';
  const lines = [
    '(* The frame theorem for this gadget. Only the last lines need reading: Coq checks the rest. *)',
    'From Tripart Require Import FrameMerge FrameGaps Gadget.',
    '',
    'Section Frame.',
    `Context {I : subset_instance} (V : ${valid} I) (assumptions : assumed I).`,
    '',
    ...linearGadget(gadget),
    '',
    `Ltac unfold_gadget := cbv [${own.join(' ')} budget items_template\n    ${GADGET_NAMES}].`,
    `Ltac unfold_schedule := cbv [frame budget items_template\n    ${SCHEDULE_NAMES}].`,
    `Ltac unfold_schedule_everywhere := cbv [frame budget items_template\n    ${SCHEDULE_NAMES}] in *.`,
    ...lemma('as_frame', `has_shop_schedule (gadget I) <-> ${solvable}`, wholeTarget, (script) => [
      ...script.requirements(proof.validity),
      ...proof.reading.proof,
    ]),
    ...lemma(
      'solution_gives_schedule',
      `has_subset I -> ${solvable}`,
      [
        `apply (from_solution _ _ _ _ (proj1 V) (${positive} V)); [repeat constructor; discriminate |].`,
        'intros chosen_count whole_target groups.',
        ...(gadget.source === 'partition' ? ['pose proof (partition_target V).'] : []),
      ],
      (script) => planLines(proof.plan, script),
    ),
    ...lemma(
      'schedule_gives_solution',
      `${solvable} -> has_subset I`,
      [
        'intros (runs & items & schedule)%(from_schedule _ _ _ _ (proj1 V)).',
        ...wholeTarget,
        ...(isParallel(gadget)
          ? [`assert (${namesUpTo(0)} : ${coqNamed(0, gadget.machines)}) by apply none_named.`]
          : []),
      ],
      (script) => script.refutation(proof.solutions),
    ),
    '',
    'Lemma right_here : has_subset I <-> has_shop_schedule (gadget I).',
    'Proof using V assumptions. rewrite as_frame. split; [exact solution_gives_schedule | exact schedule_gives_solution]. Qed.',
    'End Frame.',
  ];
  return lines.join('\n');
}

const term = (form: Linear): string => `(${coqLinear(form)})`;
const coqMachines = (machines: readonly number[]): string => `${coqList(machines.map(String))}%Z`;
const rateOf = (form: Linear): string => coqRate(slopeOf(form), form.constant);

function coqDates({ release, limits, due }: Job): string {
  return `(Build_dates ${term(release)} ${coqList(limits.map(({ date }) => term(date)))} ${coqList(due ? [term(due)] : [])})`;
}

/** The jobs as they were read. The lemma `as_frame` shows that they are those of Gadget.v. */
function linearGadget({ frame, item, budget = Linear.ZERO }: FrameGadget): string[] {
  const jobs = frame.map((job) => {
    const steps = job.operations.map(
      ({ machines, time }) => `Build_operation ${coqMachines(machines)} ${term(time)}`,
    );
    return `\n  Build_plain_job ${coqList(steps)} ${coqDates(job)} ${term(job.weight)}`;
  });
  const steps = item.operations.map(({ machines, time }) => `(${coqMachines(machines)}, ${rateOf(time)})`);
  return [
    `Definition budget : Q := ${term(budget)}.`,
    `Definition frame : list plain_job := ${coqList(jobs)}.`,
    'Definition items_template : template :=',
    `  Build_template ${coqList(steps)} (fun size => ${coqDates(item)}) ${rateOf(item.weight)}.`,
  ];
}

function planLines(plan: Plan, script: Script): string[] {
  switch (plan.kind) {
    case 'cases':
      return script.cases(plan, (branch) => planLines(branch, script));
    case 'no instance':
      return script.refutation(plan.proof);
    case 'timetable': {
      const runs = plan.timetable.jobs.map((_, job) => coqRun(plan.timetable, job));
      return [
        ...script.requirements(plan.shown),
        `exists ${[coqList(runs.slice(0, -2)), ...runs.slice(-2)].join(',\n    ')}.`,
        'unfold frame, items_template, budget. check_merged.',
      ];
    }
  }
}

/** A rest without items takes no time, and stands at time 0. */
function coqRun({ jobs, slots, late }: Timetable, job: number): string {
  const own = jobs[job].operations.map(({ machines }, operation) => {
    const slot = slots.find((it) => it.job === job && it.operation === operation);
    return slot
      ? `Build_slot ${slot.machine} ${term(slot.start)} ${term(slot.end)}`
      : `Build_slot ${machines[0]} 0 0`;
  });
  return `(Build_run ${coqList(own)} ${late.includes(job)})`;
}
