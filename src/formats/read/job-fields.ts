import { charge } from '../../core/charge.js';
import { at, InputError, quote } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { counted } from '../../core/exact/display.js';
import { Rational, wholeNumber, withinDigits } from '../../core/exact/rational.js';
import { Evaluator } from '../../core/formula/evaluate.js';
import { checkNames } from '../../core/formula/names.js';
import { parseFormula, within } from '../../core/formula/parse.js';
import { printFormula } from '../../core/formula/print.js';
import type { Job, Operation, Time } from '../../model/scheduling/jobs.js';
import { usesStart } from '../../model/scheduling/formula-times/variables.js';
import { processingTime } from '../../model/scheduling/formula-times/processing-time.js';
import { handlesEvery } from '../../model/scheduling/fields.js';
import { TIME_KEYS } from '../job-keys.js';
import { exactOf, type Fields, isGiven, listOf, objectWith, textOf } from './fields.js';

const OPERATION_KEYS: readonly string[] = ['machine', ...TIME_KEYS];

/** The keys that hold for all jobs. */
export const SETTINGS: readonly string[] = ['objective', 'threshold', 'machines', 'shop', 'problem'];

/** A file's jobs, and its other keys as yet unchecked. */
export interface ReadJobs {
  readonly jobs: readonly Job[];
  readonly settings: Fields;
  /** Sentences on what the file did not say itself, such as how its machines are numbered. */
  readonly remarks?: readonly string[];
}

const NO_TIME: Time = { base: Rational.ZERO, slope: Rational.ZERO };

/** Formulas that share one count of steps: many short ones are no fault, and one long one is stopped. */
const FORMULAS_PER_METER = 10_000;

/** `3 + 0.5*v`, as a program writes it on each of a million rows. */
const LINEAR = /^(\d{1,15}(?:\.\d{1,15})?) ?([+-]) ?(\d{1,15}(?:\.\d{1,15})?) ?\* ?v$/;

/** The number in a field, which an error names. */
export function numberIn(name: string, value: unknown): Rational {
  if (typeof value === 'string' && /^\d{1,15}$/.test(value))
    return value === '0' ? Rational.ZERO : Rational.of(BigInt(value));
  return at(name, () => withinDigits(Rational.from(exactOf(value))));
}

/** `2`, or `M2` as figures label it. */
export function machineNumber(value: unknown): number {
  const bare = typeof value === 'string' ? value.replace(/^m(?:achine)?[ _]?(?=\d)/i, '') : value;
  const number = numberIn('machine', bare);
  if (number.sign() === 0) throw new InputError('it names machine 0, but machines count from 1');
  return wholeNumber(number, 'machine', 1);
}

/** Turns the fields of one job after another into jobs. JSON, tables and the library all come through here. */
export class JobList {
  readonly jobs: Job[] = [];
  /** Times that are not linear, by their text as given and as printed: equal ones share one formula. */
  private readonly curves = new Map<string, Time>();
  private readonly distinct = new Set<Time>();
  private evaluator = new Evaluator();
  private formulas = 0;

  /** With the job file's `f`, a job needs no time of its own. */
  constructor(private readonly hasCommonTime: boolean = false) {}

  add(fields: Fields): void {
    handlesEvery<
      keyof Job,
      'id' | 'count' | keyof Time | 'operations' | 'release' | 'due' | 'deadline' | 'weight'
    >();
    const { id, count, release, due, deadline, weight } = fields;
    if (this.jobs.length === LIMITS.jobKinds)
      throw new InputError(`there are more than ${LIMITS.jobKinds} job kinds, which is the limit`);
    charge(40);
    if (id === '') throw new InputError('the id is empty');
    const operations = this.operationsOf(fields);
    const time = operations ? NO_TIME : this.timeOf(fields);
    const job: { -readonly [Key in keyof Job]: Job[Key] } = {
      id: isGiven(id) ? textOf(id, 'the id') : `J${this.jobs.length + 1}`,
      count: count === undefined ? 1 : wholeNumber(numberIn('count', count), 'count', 1),
      base: time.base,
      slope: time.slope,
      release: release === undefined ? Rational.ZERO : numberIn('release', release),
      due: isGiven(due) ? numberIn('due', due) : undefined,
    };
    if (time.p) job.p = time.p;
    if (isGiven(deadline)) job.deadline = numberIn('deadline', deadline);
    if (weight !== undefined) job.weight = numberIn('weight', weight);
    if (operations) job.operations = operations;
    this.jobs.push(job);
  }

  private operationsOf(fields: Fields): Operation[] | undefined {
    const { operations, p } = fields;
    if (!isGiven(operations) && !Array.isArray(p)) return undefined;
    const source = isGiven(operations) ? 'operations' : 'p';
    const beside = TIME_KEYS.find((name) => name !== source && isGiven(fields[name]));
    if (beside) throw new InputError(`give the times in "${source}" or in "${beside}", but not both`);
    const route = Array.isArray(p)
      ? Array.from(p, (time: unknown, k) => ({ machine: k + 1, p: time }))
      : listOf(operations, '"operations"');
    return Array.from(route, (operation, k) => at(`operation ${k + 1}`, () => this.operationOf(operation)));
  }

  operationOf(operation: unknown): Operation {
    const fields = objectWith(operation, OPERATION_KEYS, 'an operation');
    if (!isGiven(fields.machine)) throw new InputError('"machine" is missing');
    return { machine: machineNumber(fields.machine), ...this.timeOf(fields) };
  }

  private timeOf({ base, slope, p }: Fields): Time {
    if (base === undefined && slope === undefined && !isGiven(p) && !this.hasCommonTime)
      throw new InputError('the processing time is missing; give p, or base and slope');
    // JSON.stringify writes NaN as null, so null must not pass for a default number.
    const orZero = (name: string, value: unknown): Rational =>
      value === undefined || (value === null && isGiven(p)) ? Rational.ZERO : numberIn(name, value);
    const time = { base: orZero('base', base), slope: orZero('slope', slope) };
    if (!isGiven(p)) return time;
    if (time.base.sign() !== 0 || time.slope.sign() !== 0)
      throw new InputError('give the time as p, or as base and slope, but not both');
    return this.formulaTime(p);
  }

  private formulaTime(p: unknown): Time {
    if (typeof p !== 'string' || /^\d+(\.\d+)?$/.test(p))
      return { base: numberIn('p', p), slope: Rational.ZERO };
    const linear = LINEAR.exec(p);
    if (linear) return { base: numberIn('p', linear[1]), slope: numberIn('p', linear[2] + linear[3]) };
    const known = this.curves.get(p);
    if (known) return known;

    if (++this.formulas % FORMULAS_PER_METER === 0) this.evaluator = new Evaluator();
    const formula = parseFormula(p.replaceAll('–', '-'), within(`p = ${quote(p)}`));
    checkNames(formula, new Map(), ['v', 't']);
    const time = processingTime(formula, this.evaluator);
    if (!time.p) return time;
    const printed = printFormula(time.p);
    const shared = this.curves.get(printed) ?? time;
    this.curves.set(p, shared).set(printed, shared);
    // Outside a shop there are at least as many positions as rows, so the rest of the file need not be read.
    const tabulated = !usesStart(shared) && !this.jobs[0]?.operations;
    if (tabulated && this.distinct.add(shared).size * this.jobs.length > LIMITS.formulaValues) {
      throw new InputError(
        `times that are not linear need ${counted(this.distinct.size, 'curve')} in over ${this.jobs.length} positions; the limit is ${LIMITS.formulaValues} values`,
      );
    }
    return shared;
  }
}
