import { InputError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { floorDiv, lcm, max } from '../../../core/exact/integers.js';
import { type Interval, isPoint } from '../../../core/exact/interval.js';
import { Rational, tooManyDigits } from '../../../core/exact/rational.js';
import { type Expr, modAsFloor } from '../../../core/formula/ast.js';
import { Encloser } from '../../../core/formula/enclose.js';
import { printFormula } from '../../../core/formula/print.js';
import { forEachTime, type JobSet, positionCount, type Time } from '../jobs.js';
import { type Timed } from '../scaled.js';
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
const TOO_FINE = 10n ** BigInt(LIMITS.digits >> 1);

/**
 * Each job whose time uses t can lengthen the denominator of the clock, but for most formulas by no more than can be
 * told beforehand. One scale then serves every schedule, and searches stay with whole numbers.
 */
export function startGrid(jobSet: JobSet, side: keyof Interval, plainScale: bigint): StartGrid {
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
  const timed = new Map([...uses].map(([text, { p }]) => [text, onGrid(p, scale, side)]));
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
  const growths = uses.map(({ p }) => growthOf(p, positions));
  if (!growths.every((growth) => growth !== undefined)) return undefined;
  // With powers of t the order of the jobs matters, so each job is charged with the worst.
  const worst = growths.reduce(either);
  let scale = plain;
  for (const [k, { count }] of uses.entries()) {
    const { factor, power } = worst.power > 1n ? worst : growths[k];
    for (let job = 0; job < count; job++) {
      if (BigInt(scale.toString().length - 1) * power > LIMITS.digits) return undefined;
      const next = factor * scale ** max(1n, power);
      if (next === scale) break;
      if ((scale = next) > TOO_FINE) return undefined;
    }
  }
  return scale;
}

/** If the denominator of t divides D, that of the formula divides `factor·D^power`. */
interface Growth {
  readonly factor: bigint;
  readonly power: bigint;
}

const WHOLE: Growth = { factor: 1n, power: 0n };
const either = (a: Growth, b: Growth): Growth => ({
  factor: lcm(a.factor, b.factor),
  power: max(a.power, b.power),
});

function growthOf(expr: Expr, positions: number): Growth | undefined {
  /** Of a part without t, or of its reciprocal, over all positions. */
  const fixed = (part: Expr, inverted: boolean = false): Growth | undefined => {
    let factor = 1n;
    for (let v = degreeOf(part, 'v') > 0 ? positions : 1; v >= 1; v--) {
      const value = new Encloser().enclose(part, new Map([['v', Rational.from(v)]]));
      if (!isPoint(value) || factor > TOO_FINE || (inverted && value.low.sign() === 0)) return undefined;
      factor = lcm(factor, (inverted ? Rational.ONE.div(value.low) : value.low).denominator);
    }
    return { factor, power: 0n };
  };
  const of = (part: Expr): Growth | undefined => {
    if (degreeOf(part, 't') === 0) return fixed(part);
    if (part.kind === 'name') return { factor: 1n, power: 1n };
    if (part.kind === 'mod') return of(modAsFloor(part));
    if (part.kind === 'negate') return of(part.operand);
    if (part.kind === 'call') {
      const args = part.args.map(of);
      if (!args.every((arg) => arg !== undefined)) return undefined;
      return part.name === 'floor' || part.name === 'ceil' ? WHOLE : args.reduce(either);
    }
    if (part.kind !== 'binary') return undefined;
    const left = of(part.left);
    if (!left) return undefined;
    if (part.operator === '^') {
      const times =
        part.right.kind === 'number' && part.right.value.isInteger() ? part.right.value.numerator : -1n;
      return times < 0n || times > 64n
        ? undefined
        : { factor: left.factor ** times, power: left.power * times };
    }
    if (part.operator === '/' && degreeOf(part.right, 't') > 0) return undefined;
    const right = part.operator === '/' ? fixed(part.right, true) : of(part.right);
    if (!right || part.operator === '+' || part.operator === '-') return right && either(left, right);
    return { factor: left.factor * right.factor, power: left.power + right.power };
  };
  return of(expr);
}

function onGrid(p: Expr, scale: bigint, side: keyof Interval): Timed {
  const unit = Rational.of(scale);
  const [constant, rate] = lineOf({ base: Rational.ZERO, slope: Rational.ZERO, p }, 't') ?? [];
  const offset = constant?.mul(unit);
  if (rate && offset?.isInteger()) {
    const { numerator, denominator } = rate;
    const up = side === 'low' ? 0n : denominator - 1n;
    const tooLate = scale * 10n ** BigInt(LIMITS.digits);
    const linear = (start: bigint): bigint => {
      if (start >= tooLate) throw tooManyDigits(p.at);
      return offset.numerator + floorDiv(start * numerator + up, denominator);
    };
    return Object.assign(linear, { usesPosition: false, line: { offset: offset.numerator, rate } });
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
