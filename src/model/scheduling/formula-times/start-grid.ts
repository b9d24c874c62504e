import { charge } from '../../../core/charge.js';
import { InputError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { floorDiv, max } from '../../../core/exact/integers.js';
import type { Bounded } from '../../../core/exact/interval.js';
import { Rational, tooManyDigits } from '../../../core/exact/rational.js';
import type { Expr } from '../../../core/formula/ast.js';
import { Encloser } from '../../../core/formula/enclose.js';
import { printFormula } from '../../../core/formula/print.js';
import { forEachTime, type JobSet, positionCount, type Time } from '../jobs.js';
import { type Timed } from '../scaled.js';
import { denominatorOf, either, TOO_FINE } from './denominator.js';
import { degreeOf, usesStart } from './variables.js';
import { lineOf } from './line.js';

export interface StartGrid {
  readonly scale: bigint;
  /** Whether every time of every schedule is whole once scaled. If not, times are rounded toward the side. */
  readonly exact: boolean;
  readonly timedOf: (time: Time) => Timed | undefined;
}

/** Where no common denominator exists, times are rounded to this much finer a grid. */
const ROUNDED = 10n ** 40n;

/**
 * Each job whose time uses t can lengthen the denominator of the clock, but for most formulas by no more than can be
 * told beforehand. One scale then serves every schedule, and searches stay with whole numbers.
 */
export function startGrid(jobSet: JobSet, side: keyof Bounded, plainScale: bigint): StartGrid {
  const uses = new Map<string, { p: Expr; count: number }>();
  forEachTime(jobSet, (time, { count }) => {
    if (!usesStart(time)) return;
    const text = printFormula(time.p!);
    uses.set(text, { p: time.p!, count: count + (uses.get(text)?.count ?? 0) });
  });
  if (uses.size === 0) return { scale: plainScale, exact: true, timedOf: () => undefined };
  const positions = positionCount(jobSet);
  if (positions > LIMITS.operations)
    throw new InputError(`times that use t take at most ${LIMITS.operations} jobs; there are ${positions}`);
  if ([...uses.values()].filter(({ p }) => degreeOf(p, 'v') > 0).length * positions > LIMITS.formulaValues)
    throw new InputError(`times that use both t and v pass the limit of ${LIMITS.formulaValues} values`);
  const common = commonScale([...uses.values()], positions, plainScale);
  const scale = common ?? plainScale * ROUNDED;
  const timed = new Map(
    [...uses].map(([text, { p }]) => [text, onGrid(p, scale, side, common !== undefined)]),
  );
  return {
    scale,
    exact: common !== undefined,
    timedOf: (time) => (usesStart(time) ? timed.get(printFormula(time.p!)) : undefined),
  };
}

function commonScale(
  uses: readonly { p: Expr; count: number }[],
  positions: number,
  plain: bigint,
): bigint | undefined {
  const lastToFirst = Array.from({ length: positions }, (_, k) => positions - k);
  const bounds = uses.map(({ p }) => denominatorOf(p, degreeOf(p, 'v') > 0 ? lastToFirst : [1]));
  if (!bounds.every((bound) => bound !== undefined)) return undefined;
  // With powers of t the order of the jobs matters, so each job is charged with the worst.
  const worst = bounds.reduce(either);
  let scale = plain;
  for (const [k, { count }] of uses.entries()) {
    const { factor, power } = worst.power > 1n ? worst : bounds[k];
    for (let job = 0; job < count; job++) {
      if (BigInt(scale.toString().length - 1) * power > LIMITS.digits) return undefined;
      const next = factor * scale ** max(1n, power);
      if (next === scale) break;
      if (next > TOO_FINE) return undefined;
      scale = next;
    }
  }
  return scale;
}

function onGrid(p: Expr, scale: bigint, side: keyof Bounded, exact: boolean): Timed {
  const unit = Rational.of(scale);
  const [constant, rate] = lineOf({ base: Rational.ZERO, slope: Rational.ZERO, p }, 't') ?? [];
  const offset = constant?.mul(unit);
  if (rate && offset?.isInteger()) {
    const { numerator, denominator } = rate;
    const up = side === 'low' ? 0n : denominator - 1n;
    const tooLate = scale * 10n ** BigInt(LIMITS.digits);
    const linear = (start: bigint): bigint => {
      charge(10);
      if (start >= tooLate) throw tooManyDigits(p.at);
      return offset.numerator + floorDiv(start * numerator + up, denominator);
    };
    return Object.assign(linear, { usesPosition: false, line: { offset: offset.numerator, rate, exact } });
  }
  const rounded = (start: bigint, position: number): bigint => {
    const locals = new Map([
      ['t', Rational.of(start, scale)],
      ['v', Rational.from(position)],
    ]);
    const time = new Encloser().enclose(p, locals)[side].mul(unit);
    return side === 'low' ? time.floor() : time.ceil();
  };
  return Object.assign(rounded, { usesPosition: degreeOf(p, 'v') > 0 });
}
