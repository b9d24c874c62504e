import { at, InputError, quote } from '../../common/errors.js';
import { LIMITS } from '../../common/limits.js';
import { counted } from '../../exact/display.js';
import { Rational, wholeNumber, withinDigits } from '../../exact/rational.js';
import { Evaluator } from '../../formula/evaluate.js';
import { checkNames } from '../../formula/names.js';
import { parseFormula, within } from '../../formula/parse.js';
import { printFormula } from '../../formula/print.js';
import type { Job } from '../../scheduling/jobs.js';
import { processingTime } from '../../scheduling/processing-time.js';
import { exactOf, type Fields, isGiven, textOf } from './fields.js';

/** The keys of a job, and the columns of a job table. */
export const JOB_FIELDS: readonly string[] = ['id', 'count', 'base', 'slope', 'p', 'release', 'due'];

type Time = Pick<Job, 'base' | 'slope' | 'p'>;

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

/** Turns the fields of one job after another into jobs. JSON, tables and the library all come through here. */
export class JobList {
  readonly jobs: Job[] = [];
  /** Times that are not linear, by their text as given and as printed: equal ones share one formula. */
  private readonly curves = new Map<string, Time>();
  private readonly distinct = new Set<Time>();
  private evaluator = new Evaluator();
  private formulas = 0;

  add({ id, count, base, slope, p, release, due }: Fields): void {
    if (this.jobs.length === LIMITS.jobKinds)
      throw new InputError(`there are more than ${LIMITS.jobKinds} job kinds, which is the limit`);
    if (id === '') throw new InputError('the id is empty');
    // JSON.stringify writes NaN as null, so null must not pass for a default number.
    const orZero = (name: string, value: unknown): Rational =>
      value === undefined || (value === null && isGiven(p) && name !== 'release')
        ? Rational.ZERO
        : numberIn(name, value);
    let time: Time = { base: orZero('base', base), slope: orZero('slope', slope) };
    if (isGiven(p)) {
      if (time.base.sign() !== 0 || time.slope.sign() !== 0)
        throw new InputError('give the time as p, or as base and slope, but not both');
      time = this.timeOf(p);
    }
    const job = {
      id: isGiven(id) ? textOf(id, 'the id') : `J${this.jobs.length + 1}`,
      count: count === undefined ? 1 : wholeNumber(numberIn('count', count), 'count', 1),
      base: time.base,
      slope: time.slope,
      release: orZero('release', release),
      due: isGiven(due) ? numberIn('due', due) : undefined,
    };
    this.jobs.push(time.p ? { ...job, p: time.p } : job);
  }

  private timeOf(p: unknown): Time {
    if (typeof p !== 'string' || /^\d+(\.\d+)?$/.test(p))
      return { base: numberIn('p', p), slope: Rational.ZERO };
    const linear = LINEAR.exec(p);
    if (linear) return { base: numberIn('p', linear[1]), slope: numberIn('p', linear[2] + linear[3]) };
    const known = this.curves.get(p);
    if (known) return known;

    if (++this.formulas % FORMULAS_PER_METER === 0) this.evaluator = new Evaluator();
    const formula = parseFormula(p.replaceAll('–', '-'), within(`p = ${quote(p)}`));
    checkNames(formula, new Map(), ['v']);
    const time = processingTime(formula, this.evaluator);
    if (!time.p) return time;
    const printed = printFormula(time.p);
    const shared = this.curves.get(printed) ?? time;
    this.curves.set(p, shared).set(printed, shared);
    // There are at least as many positions as rows, so the rest of the file need not be read.
    if (this.distinct.add(shared).size * this.jobs.length > LIMITS.formulaValues) {
      throw new InputError(
        `times that are not linear need ${counted(this.distinct.size, 'curve')} in over ${this.jobs.length} positions; the limit is ${LIMITS.formulaValues} values`,
      );
    }
    return shared;
  }
}
