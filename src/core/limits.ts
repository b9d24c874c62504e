/** What tripart refuses to exceed. docs/limits.md states each of these. */
export const LIMITS = {
  /** Bytes in an instance file, job file or certificate. */
  fileBytes: 200_000_000,
  /** Characters in a reduction file. */
  reductionLength: 200_000,
  /** Triples in an instance. */
  m: 10_000,
  /** The sum of an instance's sizes, and the number of jobs: whole doubles are exact well past this. */
  wholeNumber: 1e15,
  /** Rows of a job file. */
  jobKinds: 2_000_000,
  /** Machines, in parallel or in a shop. */
  machines: 100_000,
  /** Operations in a shop, and jobs that are timed one by one, over all copies. */
  operations: 1_000_000,
  /** Values of an index in a reduction file, and kinds of job in its gadget. */
  rangeValues: 100_000,
  /** Digits in a numerator or a denominator. */
  digits: 2_000,
  /** Characters in one formula. */
  formulaLength: 10_000,
  /** Levels of operators and brackets in one formula. */
  formulaDepth: 200,
  /** The same, counted through the definitions that a formula uses. */
  definitionDepth: 600,
  /** The size of an exponent. */
  exponent: 10_000,
  /** Terms of a sum that has no closed form. */
  sumTerms: 1_000_000,
  /** Operations spent on one formula, or on the formulas of one gadget. */
  formulaSteps: 10_000_000,
  /** Positions times distinct formulas, for processing times that are not linear in the position. */
  formulaValues: 250_000,
  /** Positions times distinct slopes, where a job file has f. */
  tableCells: 5_000_000,
} as const;
