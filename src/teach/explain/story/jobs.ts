import { counted } from '../../../core/exact/display.js';
import type { Rational } from '../../../core/exact/rational.js';
import { printFormula } from '../../../core/formula/print.js';
import { formulaTex } from '../../../core/formula/tex.js';
import { type Gadget, warningsOn } from '../../../model/gadget/build.js';
import { readable } from '../../gantt/numbers.js';
import { isShop, type Job, jobCount, machineCount, type Time } from '../../../model/scheduling/jobs.js';
import { usesPosition, usesStart } from '../../../model/scheduling/formula-times/variables.js';
import { keysWithoutEffect } from '../../../model/scheduling/no-effect.js';
import { hasWeights, isReleasedLate, notationOf, timesOf } from '../../../model/scheduling/notation.js';
import { type SumMeasure, OBJECTIVE_NAMES, OBJECTIVE_RULES } from '../../../model/scheduling/objectives.js';
import { type FamilyEntry, FIELDS } from '../glossary.js';
import type { BlockGadget } from '../running-sums.js';
import { forbidsLateness, isAboutTime, type Subject } from '../subject.js';
import { firstOf, type Part, type Section, text, warning } from './parts.js';

export function jobsSection(
  subject: Subject,
  blockGadget: BlockGadget | undefined,
  families: readonly FamilyEntry[],
): Section {
  const { forward } = subject;
  const times = timesOf(forward.jobs.jobs);
  const variables = [
    times.some(usesPosition) && "v is a job's position on its machine",
    times.some(usesStart) && 't is the time at which it starts',
  ].filter(Boolean);
  const legend = text(`In the formulas, ${['x(j) is size number j', ...variables].join(', and ')}.`);
  return {
    id: 'jobs',
    title: 'The sizes become jobs',
    parts: [
      ...question(subject, subject.byPosition || blockGadget !== undefined),
      ...keysWithoutEffect(forward.jobs.jobs, forward.jobs.objective).map(({ message }) =>
        warning(`${message}.`),
      ),
      ...warningsOn(forward).map((message) => warning(`Note that ${message}.`)),
      ...(blockGadget ? twoKinds(subject, blockGadget) : [legend]),
      familyTable(families),
      ...(blockGadget ? [] : [text('On these sizes that gives:'), numberTable(forward)]),
    ],
  };
}

/** What some sums add up, in a student's words: plainly, and with weights. Any other is called by its name. */
const SUMS: Readonly<Partial<Record<SumMeasure, readonly [string, string]>>> = {
  completion: ['the sum of the completion times', 'the sum of weight times completion time'],
  tardiness: [
    'the sum of the times by which jobs are late',
    'the sum of weight times the time by which a job is late',
  ],
  'late-work': [
    'the work done after its due date',
    'the sum of weight times the work done after its due date',
  ],
  late: ['the number of late jobs', 'the weight of the late jobs'],
};

function asked({ jobs }: Gadget): string {
  const { objective, threshold } = jobs;
  const { measure, combine } = OBJECTIVE_RULES[objective];
  const y = readable(threshold);
  const kept = jobs.jobs.some(({ deadline }) => deadline) ? 'it keeps every hard deadline and ' : '';
  if (combine === 'sum') {
    const name = OBJECTIVE_NAMES[objective];
    const [plain, weighted] = SUMS[measure] ?? [`the ${name}`, `the ${name}, each job's times its weight,`];
    const limit = threshold.sign() === 0 ? y : `at most ${y}`;
    return `${kept}${hasWeights(jobs) ? weighted : plain} is ${limit}`;
  }
  const end =
    measure === 'completion'
      ? `the last job ends by ${y}`
      : `each ends by its due date${threshold.sign() === 0 ? '' : ` plus ${y}`}`;
  return `${kept}${end} (${OBJECTIVE_NAMES[objective]} ≤ ${y})`;
}

/** `inBlocks`: the story will speak of deadlines met and missed. */
function question({ gadget, forward, byPosition }: Subject, inBlocks: boolean): Part[] {
  const { jobs } = gadget;
  const [n, machines] = [jobCount(jobs.jobs), machineCount(jobs)];
  const waits = jobs.jobs.some(isReleasedLate) ? ', none before its release date' : '';
  const route = `A job's operations run ${jobs.shop === 'open' ? 'in any order, but never two at once' : 'in their listed order'}.`;
  const good = isAboutTime(jobs) ? 'on time' : 'accepted';
  const first = text(
    machines === 1
      ? `The machine runs ${counted(n, 'job')}, one at a time${waits}.`
      : `${machines} ${isShop(jobs) ? 'machines' : 'identical machines'} run ${counted(n, 'job')}, each machine one at a time${waits}.`,
    isShop(jobs) && route,
    `A schedule is an order of the jobs${machines === 1 ? '' : ' on each machine'}, and it is ${good} if ${asked(gadget)}.`,
    `These jobs are an instance of ${notationOf(jobs)}.`,
  );
  const mirror = text(
    'This gadget is a mirror image (Theorem 3 of the paper). Read a schedule backwards: release dates and due',
    `dates change roles, position v becomes ${readable(n + 1)} − v, and it is ${good} exactly if ${asked(forward)}.`,
    byPosition
      ? 'All that follows reads it backwards, so the real schedule starts with the last block.'
      : 'The tables of jobs read it backwards. The chart shows the real schedule.',
  );
  const grace = inBlocks && !forbidsLateness(forward.jobs);
  return [
    first,
    ...(gadget.reduction.mirror ? [mirror] : []),
    ...(grace
      ? [
          text(
            `Below, to meet a deadline is to end by the due date plus ${readable(forward.jobs.threshold)}.`,
          ),
        ]
      : []),
  ];
}

/** `base + slope·v` with its numbers; `extra` is added to the slope. */
function timeText(base: Rational, slope: Rational, extra?: string): string {
  const falls = slope.sign() < 0;
  const size = falls ? slope.neg() : slope;
  const amount = size.isInteger() || `${size}`.length > 12 ? readable(size) : `${size}`;
  const sign = falls ? '−' : '+';
  const terms = extra ? `${amount} ${sign} ${extra}` : amount;
  const factor = extra || !size.isInteger() ? `(${terms})` : terms;
  return base.sign() === 0 && !falls ? `${factor}·v` : `${readable(base)} ${sign} ${factor}·v`;
}

function twoKinds({ forward }: Subject, { enforcers, base, slope, due }: BlockGadget): Part[] {
  const [first] = enforcers;
  const { m } = forward.instance;
  return [
    text(
      "A job's time depends on its position v in that order.",
      `Each size x becomes a partition job that takes ${timeText(base, slope, 'x')} and is due at ${readable(due)}.`,
      'So one more unit of size costs v more units of time: the later a size runs, the more it weighs.',
    ),
    text(
      `The other jobs are enforcers: ${counted(m, 'group')} (${firstOf(
        enforcers.map(({ id }) => id),
        3,
      )}) of ${counted(first.count, 'job')} that take ${timeText(first.base, first.slope)} each.`,
      'Each group has a due date of its own, which works as a checkpoint.',
    ),
  ];
}

function familyTable(families: readonly FamilyEntry[]): Part {
  const labels = FIELDS.filter((name) =>
    families.some(({ fields }) => fields.some(({ label }) => label === name)),
  );
  const cells = families.map(({ fields }) =>
    labels.map((name) => fields.find(({ label }) => label === name)),
  );
  return {
    kind: 'table',
    header: ['jobs', ...labels],
    align: 'l'.repeat(labels.length + 1),
    rows: families.map(({ id }, k) => [id, ...cells[k].map((cell) => cell?.formula ?? '')]),
    tex: cells.map((row) => [undefined, ...row.map((cell) => cell?.tex)]),
    notes: families.map(({ note }) => note),
  };
}

/** Rows of one family that the table of numbers shows. */
const SHOWN_JOBS = 9;

function numberTable({ jobs: { jobs }, origins, instance }: Gadget): Part {
  const number = (value?: Rational | number): string => (value === undefined ? '' : readable(value));
  const time = ({ base, slope, p }: Time): string => {
    if (p) return printFormula(p);
    return slope.sign() === 0 ? readable(base) : timeText(base, slope);
  };
  const route = ({ operations }: Job): string =>
    firstOf(operations?.map((operation) => `${time(operation)} on M${operation.machine}`) ?? [], 4);
  const columns: [string, string, (job: Job, kind: number) => string][] = [
    ['job', 'l', ({ id, count }) => id + (count > 1 ? ` × ${readable(count)}` : '')],
    ['size', 'r', (_, kind) => number(instance.sizes[origins[kind].item ?? -1])],
    ['time', 'r', (job) => (job.operations ? '' : time(job))],
    ['operations', 'l', route],
    ['weight', 'r', ({ weight }) => number(weight)],
    ['release', 'r', (job) => (isReleasedLate(job) ? number(job.release) : '')],
    ['due', 'r', ({ due }) => number(due)],
    ['deadline', 'r', ({ deadline }) => number(deadline)],
  ];
  // A family's jobs stand together, so a job is among its first if the one that many before it is of another.
  const isShown = (kind: number): boolean => origins[kind - SHOWN_JOBS]?.family !== origins[kind].family;
  const kinds = [...jobs.keys()].filter((kind) => isShown(kind) || isShown(kind - 1));
  const used = columns.filter(([, , cell]) => kinds.some((kind) => isShown(kind) && cell(jobs[kind], kind)));
  const gap = used.map((_, column) => (column === 0 ? '...' : ''));
  const tex = ({ p }: Job, name: string): string | undefined =>
    name === 'time' && p ? formulaTex(p) : undefined;
  return {
    kind: 'table',
    header: used.map(([name]) => name),
    align: used.map(([, side]) => side).join(''),
    rows: kinds.map((kind) => (isShown(kind) ? used.map(([, , cell]) => cell(jobs[kind], kind)) : gap)),
    tex: kinds.map((kind) => used.map(([name]) => (isShown(kind) ? tex(jobs[kind], name) : undefined))),
  };
}
