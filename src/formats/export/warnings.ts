import { LIMITS } from '../../core/limits.js';
import { grouped } from '../../core/exact/display.js';
import { abs, max } from '../../core/exact/integers.js';
import type { Rational } from '../../core/exact/rational.js';
import { JOB_NUMBER_KEYS } from '../../model/scheduling/fields.js';
import { largestNumber } from './horizon.js';
import { largestForSolver } from './minizinc.js';
import { rowCount, type Subject } from './subject.js';

/** The largest whole number that each target holds. */
const HOLDS = {
  double: 2n ** 53n,
  spreadsheet: 10n ** 15n - 1n,
  minizinc: 2n ** 63n - 1n,
  gecode: 2n ** 31n - 2n,
};
const SPREADSHEET_ROWS = 2 ** 20;

const numbersOf = ({ jobs: { jobs } }: Subject): Rational[] =>
  jobs.flatMap((job) => [
    ...(job.operations ?? [job]).flatMap(({ base, slope }) => [base, slope]),
    ...JOB_NUMBER_KEYS.flatMap((key) => job[key] ?? []),
  ]);

const reach = (largest: bigint): string => `numbers reach ${`${largest}`.length} digits`;

/** JSON holds numbers as text. Whole ones are on their way to another program, which may add them up in doubles. */
export function jsonWarnings(subject: Subject): string[] {
  const warnings = [];
  const largest = subject.scale === undefined ? 0n : largestNumber(subject.question());
  if (largest > HOLDS.double)
    warnings.push(`${reach(largest)} in a schedule, past 2^53: a program that uses doubles will round them`);
  if (rowCount(subject) > LIMITS.jobKinds)
    warnings.push(
      `${grouped(rowCount(subject))} rows are more than tripart reads back (${grouped(LIMITS.jobKinds)}); it reads the same jobs without --expand`,
    );
  return warnings;
}

export function csvWarnings(subject: Subject): string[] {
  const warnings = jsonWarnings(subject);
  const numbers = numbersOf(subject);
  const largest = numbers.reduce((most, value) => max(most, abs(value.floor())), 0n);
  if (largest > HOLDS.spreadsheet)
    warnings.push(
      `${reach(largest)}, but a spreadsheet keeps 15 and a double 2^53: import the columns as text`,
    );
  const fraction = numbers.find((value) => !value.isInteger());
  const cure = subject.scale === undefined ? '; --integer avoids them in times' : '';
  if (fraction) warnings.push(`a spreadsheet takes a fraction such as ${fraction} for text or a date${cure}`);
  if (rowCount(subject) >= SPREADSHEET_ROWS)
    warnings.push(
      `${grouped(rowCount(subject))} rows and a header are more than a spreadsheet holds (${grouped(SPREADSHEET_ROWS)})`,
    );
  return warnings;
}

export function minizincWarnings(subject: Subject): string[] {
  const question = subject.question();
  const forSolver = largestForSolver(question);
  const largest = max(forSolver, largestNumber(question));
  const instead = '--format smt2 has no such limit';
  if (largest > HOLDS.minizinc)
    return [`${reach(largest)}, past MiniZinc's 64-bit integers, so it cannot run this model; ${instead}`];
  if (forSolver <= HOLDS.gecode) return [];
  const doubles = forSolver > HOLDS.double ? ', and past 2^53, where MIP solvers round' : '';
  return [
    `${reach(forSolver)}, past the 32-bit integers of Gecode, MiniZinc's default solver${doubles}; ${instead}`,
  ];
}
