import { InputError } from '../../core/errors.js';
import { max } from '../../core/exact/integers.js';
import { Rational } from '../../core/exact/rational.js';
import { unlessTooLarge, Work } from '../../core/exact/work.js';
import type { Chain, Definitions, Expr, Range } from '../../core/formula/ast.js';
import { Evaluator, type Locals, type Supplied } from '../../core/formula/evaluate.js';
import { namesUsed } from '../../core/formula/names.js';
import { holds } from '../../core/formula/operations.js';
import { formulasOf } from '../claims/links.js';
import { domainOf } from './domains.js';
import type { Point } from './positivity.js';
import { type Seed, wholeNumbers, type Trial, type Trials } from './trials.js';
import type { Assumption, Statement } from '../claims/statement.js';

/** Values at which the Evaluator found a statement false. */
export interface Counterexample {
  /** m or n, B, the indices, and each size that was used. */
  readonly values: ReadonlyMap<string, Rational>;
  readonly left: Rational;
  readonly right: Rational;
  /** False only for 3-PARTITION's B = 4, 5 or 8, where no sizes fit. A statement about sizes is never refuted there. */
  readonly hasInstance: boolean;
  /** A valid instance with these values, if it is short enough to print. */
  readonly sizes?: readonly bigint[];
}

const MOST_SHOWN = 60;
/** A range of at most this many values is tried in full. */
const SHORT_RANGE = 12n;
const STEPS_PER_POINT = 50_000;
const LONG = 1n << 256n;

/** Fractions are reduced by a gcd, which is what takes the time. */
function costOf(expr: Expr, value: Rational): number {
  if (value.denominator > LONG) return 200;
  return expr.kind === 'binary' && expr.operator === '/' ? 10 : 1;
}

/** An Evaluator that answers to an allowance, since a far point can hold a sum of a million terms. */
class MeteredEvaluator extends Evaluator {
  constructor(
    { definitions }: Statement,
    supplied: Record<string, Supplied>,
    private readonly work: Work,
  ) {
    super(definitions, new Map(Object.entries(supplied)));
  }

  override evaluate(expr: Expr, locals?: Locals): Rational {
    const value = super.evaluate(expr, locals);
    this.work.spend(costOf(expr, value));
    return value;
  }
}

/** Looks for a counterexample among small values, at the prover's suspects, and among very large values. */
export class Refuter {
  /** The first point met at which the statement has no value, such as a division by zero. */
  fault?: string;
  private readonly trials: Trials;
  private readonly usesSizes: boolean;
  private readonly suspects: Point[] = [];
  private withoutInstance?: Counterexample;

  constructor(
    private readonly statement: Statement,
    private readonly work: Work,
  ) {
    this.trials = domainOf(statement).trials;
    // Only real instances can keep assumptions.
    this.usesSizes =
      !!statement.assumptions?.length ||
      formulasOf(statement).some((formula) => namesUsed(formula, statement.definitions).has('x'));
  }

  suspect(point: Point): void {
    this.suspects.push(point);
  }

  amongSmall(): Counterexample | undefined {
    return this.among(this.trials.small);
  }

  /** A counterexample that no instance has is the last resort. */
  amongRest(): Counterexample | undefined {
    const near = this.suspects.map((point) => unlessTooLarge(() => this.trials.near(point, this.work)) ?? {});
    return (
      this.among([...near.flatMap(({ seeds = [] }) => seeds), ...this.trials.rest]) ??
      this.first(() => near.flatMap(({ trials = [] }) => trials)) ??
      this.withoutInstance
    );
  }

  private among(seeds: readonly Seed[]): Counterexample | undefined {
    for (const seed of seeds) {
      const found = this.at(seed);
      if (found?.hasInstance) return this.lowered(found, seed);
      this.withoutInstance ??= found;
    }
    return undefined;
  }

  /** Bisects each half of the seed. The result is a counterexample, and the least if the statement stays false from there on. */
  private lowered(found: Counterexample, seed: Seed): Counterexample {
    for (const k of [0, 1]) {
      let low = this.trials.least[k] - 1n;
      while (seed[k] - low > 1n) {
        const middle = (low + seed[k]) / 2n;
        const next: Seed = k === 0 ? [middle, seed[1]] : [seed[0], middle];
        const lower = this.at(next);
        if (lower?.hasInstance) {
          found = lower;
          seed = next;
        } else {
          low = middle;
        }
      }
    }
    return found;
  }

  private at(seed: Seed): Counterexample | undefined {
    return this.first(() => this.trials.at(seed, this.usesSizes, this.work));
  }

  private first(trials: () => Iterable<Trial>): Counterexample | undefined {
    return unlessTooLarge(() => {
      for (const trial of trials()) {
        const found = this.on(trial);
        if (found) return found;
      }
      return undefined;
    });
  }

  /** Evaluates the statement on one instance, at some values of each index. */
  private on(trial: Trial): Counterexample | undefined {
    const { left, relation, right, ranges, when, definitions, assumptions = [] } = this.statement;
    const sizesUsed = new Map<string, Rational>();
    const supplied = namesOf(trial, definitions, sizesUsed);
    const evaluator = new MeteredEvaluator(this.statement, supplied, new Work(STEPS_PER_POINT, this.work));
    const pointOf = (locals: Locals): [string, Rational][] => [...Object.entries(trial.shown), ...locals];
    const keepsAssumptions = (): boolean => assumptions.every((assumption) => keeps(evaluator, assumption));

    const atPoint = (locals: Locals): Counterexample | undefined => {
      if (!when.every((chain) => isTrue(evaluator, chain, locals))) return undefined;
      const sides = { left: evaluator.evaluate(left, locals), right: evaluator.evaluate(right, locals) };
      if (holds(sides.left, relation, sides.right)) return undefined;
      // Taken before the assumptions are evaluated, so that it lists only the sizes that the statement used.
      const values = new Map([...pointOf(locals), ...sizesUsed]);
      if (!keepsAssumptions()) return undefined;
      return { values, ...sides, hasInstance: trial.hasInstance, sizes: trial.sizes() };
    };

    const noteFault = ({ message }: InputError, locals: Locals): void => {
      if (this.fault || message.includes('limit') || !keepsAssumptions()) return;
      const point = pointOf(locals).map(([name, value]) => `${name} = ${value}`);
      this.fault = `at ${point.join(', ')}: ${message}`;
    };

    const visit = (depth: number, locals: Locals): Counterexample | undefined => {
      try {
        if (depth === ranges.length) return atPoint(locals);
        const { variable } = ranges[depth];
        const [from, to] = endsOf(evaluator, ranges[depth], locals);
        for (const index of this.indices(variable, from, to)) {
          const found = visit(depth + 1, new Map(locals).set(variable, Rational.of(index)));
          if (found) return found;
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        noteFault(error, locals);
      }
      return undefined;
    };
    return visit(0, new Map());
  }

  /** All of a short range. Of a long one: its ends, its quarters, and the prover's suspects. */
  private indices(variable: string, from: bigint, to: bigint): bigint[] {
    if (to - from < SHORT_RANGE) return wholeNumbers(0, Number(max(-1n, to - from))).map((k) => from + k);
    const inner = [1n, 2n, 3n].map((k) => from + (k * (to - from)) / 4n);
    const suspected = this.suspects.flatMap((point) => point.get(variable) ?? []);
    const wanted = [from, from + 1n, ...inner, to - 1n, to, ...suspected];
    return wanted.filter((index) => from <= index && index <= to);
  }
}

/** The names that an instance gives a formula. The first sizes that are asked for are noted in `sizesUsed`. */
function namesOf(
  trial: Trial,
  definitions: Definitions,
  sizesUsed: Map<string, Rational>,
): Record<string, Supplied> {
  const supplied: Record<string, Supplied> = {};
  for (const [name, value] of Object.entries({ ...trial.shown, n: Rational.of(trial.count) })) {
    if (!definitions.has(name)) supplied[name] = () => value;
  }
  supplied.x = ([j], place) => {
    if (!j.isInteger() || j.numerator < 1n || j.numerator > trial.count)
      throw new InputError(`there is no x(${j})`, place);
    const size = Rational.of(trial.size(j.numerator));
    if (sizesUsed.size < MOST_SHOWN) sizesUsed.set(`x(${j})`, size);
    return size;
  };
  return supplied;
}

const isTrue = (evaluator: Evaluator, { terms, relations }: Chain, locals?: Locals): boolean =>
  relations.every((sign, k) =>
    holds(evaluator.evaluate(terms[k], locals), sign, evaluator.evaluate(terms[k + 1], locals)),
  );

function endsOf(evaluator: Evaluator, { from, to }: Range, locals?: Locals): [bigint, bigint] {
  const [first, last] = [from, to].map((end) => evaluator.evaluate(end, locals));
  if (!first.isInteger() || !last.isInteger()) throw new InputError('a range needs whole ends', from.at);
  return [first.numerator, last.numerator];
}

/** An assumption is evaluated at every index. One that has no value is not kept. */
function keeps(evaluator: Evaluator, { chain, range }: Assumption): boolean {
  try {
    if (!range) return isTrue(evaluator, chain);
    const [first, last] = endsOf(evaluator, range);
    for (let k = first; k <= last; k++)
      if (!isTrue(evaluator, chain, new Map([[range.variable, Rational.of(k)]]))) return false;
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
