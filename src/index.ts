/** The public library. What is exported here keeps working in every later release; docs/library.md describes it. */
export * from './library.js';
export type { Answer, SearchOptions, StopReason } from './core/budget.js';
export { InputError } from './core/errors.js';
export { type Exact, Rational } from './core/exact/rational.js';
export type { Decision, Solution } from './decide/solvers/solve.js';
export type { Verification } from './decide/verify/verify.js';
export type { JobFile } from './formats/job-file.js';
export type { Gadget } from './model/gadget/build.js';
export type { Reduction } from './model/gadget/reduction.js';
export type { Certificate } from './model/scheduling/certificate.js';
export type { JobSet, Run } from './model/scheduling/jobs.js';
export type { Objective } from './model/scheduling/objectives.js';
export type { Instance, SourceName } from './model/sources/index.js';
