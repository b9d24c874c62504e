/** The model that a CP-SAT user writes first: an interval for each operation, and nothing about a gadget's structure. */
import { Model, not } from './cp-sat-proto.js';

const sum = (values) => values.reduce((a, b) => a + b, 0n);
const largest = (values) => values.reduce((a, b) => (a > b ? a : b));
const optional = (text) => (text === undefined ? undefined : BigInt(text));
const isConstant = ({ p = '0', slope = '0' }) => /^[\d/]+$/.test(p) && `${slope}` === '0';

/** The model has no place for a time that depends on the position or the start. */
export const hasConstantTimes = ({ jobs, f }) =>
  !f && jobs.every((job) => (job.operations ?? [job]).every(isConstant));

/** Every copy of every job, from a job file in whole numbers. */
const copiesOf = ({ jobs }) =>
  jobs.flatMap((job) =>
    Array(job.count).fill({
      route: (job.operations ?? [job]).map(({ machine = 1, p, base }) => ({
        machine,
        time: BigInt(p ?? base),
      })),
      release: largest([0n, BigInt(job.release ?? 0)]),
      due: optional(job.due),
      deadline: optional(job.deadline),
      weight: BigInt(job.weight ?? 1),
    }),
  );

/** `later` is at least `gap` more than `earlier`. */
function apart(model, earlier, gap, later) {
  const difference = [
    [1n, later],
    [-1n, earlier],
  ];
  model.linear(difference, gap, undefined);
}

/** Adds a job's intervals to their machines. Its completion is `offset` after the variable `at`. */
function addJob(model, { route, release, deadline }, isOpen, horizon, byMachine) {
  const starts = route.map(({ time }) => model.variable(release, horizon - time));
  const intervals = route.map(({ time }, k) => model.interval(starts[k], time));
  route.forEach(({ machine }, k) => (byMachine[machine] ??= []).push(intervals[k]));
  let completion = { at: starts.at(-1), offset: route.at(-1).time };
  if (isOpen) {
    model.noOverlap(intervals);
    completion = { at: model.variable(0n, horizon), offset: 0n };
    route.forEach(({ time }, k) => apart(model, starts[k], time, completion.at));
  } else route.slice(1).forEach((_, k) => apart(model, starts[k], route[k].time, starts[k + 1]));
  if (deadline !== undefined) model.linear([[1n, completion.at]], undefined, deadline - completion.offset);
  return completion;
}

/** Each holds the objective to at most the variable `value`. */
const OBJECTIVES = {
  cmax(model, jobs, value) {
    for (const { at, offset } of jobs) apart(model, at, offset, value);
  },
  lmax(model, jobs, value) {
    for (const { at, offset, due } of jobs) if (due !== undefined) apart(model, at, offset - due, value);
  },
  'total-completion'(model, jobs, value) {
    const fixed = sum(jobs.map(({ weight, offset }) => weight * offset));
    model.linear([...jobs.map(({ weight, at }) => [weight, at]), [-1n, value]], undefined, -fixed);
  },
  'total-tardiness'(model, jobs, value, horizon) {
    const terms = jobs
      .filter(({ due }) => due !== undefined)
      .map(({ at, offset, due, weight }) => {
        const tardiness = model.variable(0n, largest([0n, horizon - due]));
        apart(model, at, offset - due, tardiness);
        return [weight, tardiness];
      });
    model.linear([...terms, [-1n, value]], undefined, 0n);
  },
  'late-jobs'(model, jobs, value) {
    const terms = jobs
      .filter(({ due }) => due !== undefined)
      .map(({ at, offset, due, weight }) => {
        const late = model.boolean();
        model.linear([[1n, at]], undefined, due - offset, [not(late)]);
        return [weight, late];
      });
    model.linear([...terms, [-1n, value]], undefined, 0n);
  },
};

/** Whether the threshold can be met, or with `optimum` the least Lmax. */
export function intervalModel({ jobFile, optimum }) {
  const copies = copiesOf(jobFile);
  const work = sum(copies.flatMap(({ route }) => route.map(({ time }) => time)));
  const horizon = largest(copies.map(({ release }) => release)) + work;
  const model = new Model();
  const byMachine = [];
  const jobs = copies.map((job) => ({
    ...job,
    ...addJob(model, job, jobFile.shop === 'open', horizon, byMachine),
  }));
  const parallel = jobFile.jobs[0].operations ? 1 : (jobFile.machines ?? 1);
  byMachine.forEach((intervals) =>
    parallel > 1 ? model.cumulative(intervals, parallel) : model.noOverlap(intervals),
  );

  const value = optimum
    ? model.variable(-sum(copies.map(({ due }) => due)), horizon)
    : model.variable(BigInt(jobFile.threshold), BigInt(jobFile.threshold));
  OBJECTIVES[jobFile.objective](model, jobs, value, horizon);
  if (optimum) model.minimise(value);
  return model;
}
