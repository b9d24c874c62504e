/** The library's functions, each behind the checks of its arguments. docs/library.md describes them. */
import { withinLimits as runWithinLimits } from './core/budget.js';
import * as solvers from './decide/solvers/solve.js';
import * as sweeps from './decide/sweep/sweep.js';
import * as certificates from './decide/verify/check-certificate.js';
import * as verification from './decide/verify/verify.js';
import * as instanceFiles from './formats/instances.js';
import * as jobFiles from './formats/job-file.js';
import {
  type Check,
  checked,
  EXACT,
  FUNCTION,
  INSTANCE,
  JOB_SET,
  listOf,
  mustBe,
  NUMBER,
  OBJECTIVE,
  objectWith,
  oneOf,
  optional,
  options,
  RANGE,
  REDUCTION,
  TEXT,
} from './library-arguments.js';
import * as provers from './library-provers.js';
import * as gadgets from './model/gadget/build.js';
import * as reductions from './model/gadget/load.js';
import * as mirrors from './model/scheduling/mirror.js';
import * as notation from './model/scheduling/notation.js';
import * as schedules from './model/scheduling/schedule.js';
import * as sources from './model/sources/index.js';
import * as anySource from './model/sources/library.js';
import * as growthRates from './prove/growth/growth.js';

const LIMITS = { timeLimit: NUMBER, poll: FUNCTION };
const SOLVING = { objective: OBJECTIVE, method: oneOf(solvers.METHODS), ...LIMITS };
const RANGES = { source: TEXT, m: RANGE, bound: RANGE, n: RANGE, maxSize: EXACT };
const READING = { file: TEXT, layout: TEXT, onReading: FUNCTION };
const SET = listOf('texts such as "N=B"', TEXT);
const ANSWER = oneOf(['yes', 'no']);

/** A job set whose objective is read. */
const JOBS: Check = (value, name) => {
  JOB_SET(value, name);
  optional(OBJECTIVE)((value as { objective?: unknown }).objective, `${name}.objective`);
};

export const withinLimits = checked('withinLimits', runWithinLimits, {
  options: options(LIMITS),
  action: FUNCTION,
});

// Instances

export const createInstance = checked('createInstance', sources.createInstance, {
  sizes: listOf('whole numbers', EXACT),
  options: options({ source: TEXT, bound: EXACT, name: TEXT, expected: ANSWER }),
});

export const parseInstances = checked('parseInstances', instanceFiles.parseInstances, {
  text: TEXT,
  options: options({ source: TEXT, bound: EXACT, ...READING }),
});

export const solvePartition = checked('solvePartition', anySource.solvePartition, {
  instance: INSTANCE,
  options: options(LIMITS),
});

export const generateInstance = checked('generateInstance', sources.generateInstance, {
  options: (value, name) => {
    objectWith({}, 'an object such as {m, bound, answer} or {source, n, maxSize, answer}')(value, name);
    options({
      source: TEXT,
      m: EXACT,
      bound: EXACT,
      n: EXACT,
      maxSize: EXACT,
      answer: ANSWER,
      seed: EXACT,
      ...LIMITS,
    })(value, name);
  },
});

const POSITIVE = mustBe(
  'a whole number, at least 1',
  (value) => Number.isSafeInteger(Number(value)) && Number(value) >= 1,
);
const enumerateOne = checked('enumerateInstances', anySource.enumerateInstances, {
  m: POSITIVE,
  bound: mustBe('a whole number', (value) => Number.isSafeInteger(Number(value))),
  start: optional(listOf('whole numbers', EXACT)),
});
const enumerateRange = checked('enumerateInstances', anySource.enumerateInstances, {
  range: (value, name) => {
    objectWith({}, 'an object such as {source, n, maxSize}, or else m with the bound after it')(value, name);
    options(RANGES)(value, name);
  },
});

export const enumerateInstances = ((...args: Parameters<typeof enumerateRange>) =>
  (typeof args[0] === 'number' ? enumerateOne : enumerateRange)(
    ...args,
  )) as typeof anySource.enumerateInstances;

// Reductions

export const builtInReduction = checked('builtInReduction', reductions.builtInReduction, {
  name: TEXT,
  options: options({ set: SET }),
});

export const parseReduction = checked('parseReduction', reductions.parseReduction, {
  text: TEXT,
  options: options({ file: TEXT, set: SET }),
});

export const buildGadget = checked('buildGadget', gadgets.buildGadget, {
  reduction: REDUCTION,
  instance: INSTANCE,
});

export const constantsOf = checked('constantsOf', gadgets.constantsOf, {
  gadget: objectWith({ reduction: REDUCTION, instance: INSTANCE }, 'a gadget, as buildGadget makes it'),
});

// Jobs

export const createJobs = checked('createJobs', jobFiles.createJobs, {
  data: objectWith({}, 'an object with the keys of a job file, such as {objective, jobs}'),
});

export const parseJobs = checked('parseJobs', jobFiles.parseJobs, {
  text: TEXT,
  options: options({ ...READING, columns: listOf('names', TEXT) }),
});

export const toJobFile = checked('toJobFile', jobFiles.toJobFile, { jobs: JOBS });
export const notationOf = checked('notationOf', notation.notationOf, { jobs: JOBS });
export const mirror = checked('mirror', mirrors.mirror, { jobs: JOBS });

export const evaluateSchedule = checked('evaluateSchedule', schedules.evaluateSchedule, {
  jobs: JOBS,
  runs: listOf('runs such as {id, count}', objectWith({ id: TEXT, count: NUMBER })),
});

// Solving

export const decide = checked('decide', solvers.decide, {
  jobs: JOBS,
  atMost: EXACT,
  options: options(SOLVING),
});
export const optimise = checked('optimise', solvers.optimise, { jobs: JOBS, options: options(SOLVING) });

export const checkCertificate = checked('checkCertificate', certificates.checkCertificate, {
  jobs: JOBS,
  // Evidence is not trusted, so whatever is wrong with it is a verdict and no error.
  evidence: () => {},
  options: options({ objective: OBJECTIVE, atMost: EXACT, ...LIMITS }),
});

// Checking a reduction

export const verify = checked('verify', verification.verify, {
  reduction: REDUCTION,
  instance: INSTANCE,
  options: options({ method: SOLVING.method, ...LIMITS }),
});

export const sweep = checked('sweep', sweeps.sweep, {
  reduction: REDUCTION,
  range: options({
    ...RANGES,
    random: objectWith({ count: EXACT, seed: EXACT }),
    shard: objectWith({ index: EXACT, of: EXACT }),
  }),
  options: options(LIMITS),
});

export const audit = checked('audit', provers.audit, {
  reduction: REDUCTION,
  instances: listOf('instances', INSTANCE),
  options: options(LIMITS),
});

export const prove = checked('prove', provers.prove, {
  reduction: REDUCTION,
  options: options({ claim: TEXT, ...LIMITS }),
});

export const proveTheorem = checked('proveTheorem', provers.proveTheorem, {
  reduction: REDUCTION,
  options: options(LIMITS),
});
export const growth = checked('growth', growthRates.growth, {
  reduction: REDUCTION,
  options: options(LIMITS),
});
