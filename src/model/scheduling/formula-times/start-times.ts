import { charge } from '../../../core/charge.js';
import { at, InputError } from '../../../core/errors.js';
import { showExact, toDecimal } from '../../../core/exact/display.js';
import { max } from '../../../core/exact/integers.js';
import {
  atLeast,
  type Bounded,
  hull,
  type Interval,
  isPoint,
  isPositive,
  plus,
  point,
} from '../../../core/exact/interval.js';
import { larger, Rational, withinDigits } from '../../../core/exact/rational.js';
import { driftOf } from '../../../core/formula/drift.js';
import type { Drift } from '../../../core/formula/drift-rules.js';
import { Encloser } from '../../../core/formula/enclose.js';
import { printFormula } from '../../../core/formula/print.js';
import { forEachTime, type Job, type JobSet, positionCount, type Time } from '../jobs.js';
import { degreeOf, usesStart } from './variables.js';
import { subjectOf, wrongTime } from '../model-error.js';
import { type Bracket, type Curve, duration, type ScaledJobs } from '../scaled.js';

/** How many spans of starts are looked at before a formula is given up on. */
const MOST_PIECES = 2_000;

const { ZERO, ONE } = Rational;
const HALF = Rational.of(1n, 2n);

/** A time that uses the start, in one position or in all. */
interface Piece {
  readonly job: Job;
  readonly operation?: number;
  readonly release: Rational;
  readonly drift: (starts: Interval) => Drift;
  readonly takes: (start: Rational) => Bounded;
}

/**
 * Refuses a time in t unless it is shown to be positive, and never to end earlier for a later start. Every search
 * starts each job as early as it can, which is right only then. Starts that no schedule has do not count.
 */
export function checkStartTimes(jobSet: JobSet, bracket: Bracket): void {
  // Jobs may share the object of an operation, and each use has its own release date.
  const timed: [Time, Piece[]][] = [];
  forEachTime(jobSet, (time, job, operation) => {
    if (usesStart(time)) timed.push([time, piecesOf(jobSet, time, job, operation)]);
  });
  let latest: ((piece: Piece) => Rational) | undefined;
  for (const [{ p }, pieces] of timed) {
    for (const piece of pieces) {
      const { job, operation, release: low, drift, takes } = piece;
      const subject = subjectOf(job.id, operation);
      const positive = (value: Interval): boolean =>
        operation === undefined ? isPositive(value) : atLeast(value, ZERO);
      const rising = (starts: Interval): boolean => atLeast(drift(starts).slope, ONE.neg());
      if (at(subject, () => rising({ low }) && positive(drift({ low }).value))) continue;
      const high = at(subject, () => (latest ??= latestStarts(jobSet, bracket.high, timed))(piece));
      const cannot = (what: string): InputError =>
        new InputError(`${subject}: tripart cannot show that the time ${printFormula(p!)} ${what}`);

      // Waiting past the latest start could only pay until the job would have ended.
      const useful = { low, high: high.add(larger(ZERO, at(subject, () => takes(high)).high)) };
      const isRising = everywhere(useful, (starts) => {
        if (rising(starts)) return true;
        const [first, second] = [starts.low, starts.high].map((t) =>
          plus(
            point(t),
            at(subject, () => takes(t)),
          ),
        );
        if (first.low.compare(second.high) <= 0) return false;
        throw new InputError(
          `${subject} ends at ${shown(first)} if it starts at ${showExact(starts.low)}, but at ${shown(second)} if it starts at ${showExact(starts.high)}. ` +
            'A later start must never give an earlier end: waiting would pay, and tripart starts every job as early as it can',
        );
      });
      if (!isRising) throw cannot('never lets a later start end earlier, which every search relies on');
      const isPositiveTime = everywhere({ low, high }, (starts) => {
        for (const t of [starts.low, starts.high]) {
          if (!positive(point(takes(t).high)))
            throw wrongTime(job.id, operation, `${shown(takes(t))} if it starts at ${showExact(t)}`);
        }
        return positive(drift(starts).value);
      });
      if (!isPositiveTime) throw cannot('stays positive');
    }
  }
}

const shown = (value: Bounded): string =>
  isPoint(value) ? showExact(value.low) : `about ${toDecimal(value.low)}`;

/** Halves the span, widest part first, until `holds` has accepted every part. */
function everywhere(span: Bounded, holds: (part: Bounded) => boolean): boolean {
  const parts = [span];
  for (const part of parts) {
    if (holds(part)) continue;
    if (parts.length > MOST_PIECES) return false;
    const middle = part.low.add(part.high).mul(HALF);
    const whole = Rational.of(middle.floor());
    const cut = whole.compare(part.low) > 0 ? whole : middle;
    parts.push({ low: part.low, high: cut }, { low: cut, high: part.high });
  }
  return true;
}

function piecesOf(jobSet: JobSet, { p }: Time, job: Job, operation?: number): Piece[] {
  const { f } = jobSet;
  const positions = f || degreeOf(p!, 'v') > 0 ? positionCount(jobSet) : 1;
  return Array.from({ length: positions }, (_, before): Piece => {
    charge(50);
    const locals = new Map([['v', Rational.from(before + 1)]]);
    const added = point(f?.[before] ?? ZERO);
    return {
      job,
      operation,
      release: larger(ZERO, job.release),
      drift: (starts) => {
        const { value, slope } = driftOf(p!, 't', starts, locals);
        return { value: plus(value, added), slope };
      },
      takes: (t) => plus(new Encloser().enclose(p!, new Map([...locals, ['t', t]])), added),
    };
  });
}

/** For each time, a start that it cannot pass: the last release date, and then all other work at its slowest. */
function latestStarts(
  jobSet: JobSet,
  { scale, jobs }: ScaledJobs,
  timed: readonly [Time, readonly Piece[]][],
): (piece: Piece) => Rational {
  const positions = positionCount(jobSet);
  const slowest = (curve: Curve): bigint => {
    let most = max(duration(curve, 0, 1), duration(curve, positions - 1, 1));
    for (let done = 1; curve.table && done < positions; done++) most = max(most, duration(curve, done, 1));
    return most;
  };
  const work = jobs.flatMap((job) =>
    (job.operations ?? [job]).map((curve) => (curve.timed ? 0n : BigInt(job.count) * slowest(curve))),
  );
  const fixed = Rational.of(
    work.reduce((a, b) => a + b),
    scale,
  );
  const released = Rational.of(jobs.map((job) => job.release).reduce(max), scale);
  const all = timed.map(([, pieces]) => pieces);
  const longest = (pieces: readonly Piece[], high?: Rational): Rational | undefined => {
    const most = pieces.map((piece) => piece.drift({ low: piece.release, high }).value).reduce(hull).high;
    return most && larger(ZERO, most);
  };

  // Where times grow without end, a first bound lets each job but the last be the slowest, after all the fixed work.
  let crude: Rational | undefined;
  if (!all.every((pieces) => longest(pieces))) {
    crude = released.add(fixed);
    for (let left = all.reduce((sum, [{ job }]) => sum + job.count, 0) - 1; left >= 0; left--) {
      const step = longest(all.flat(), crude);
      if (!step) throw new InputError('a time in t has no upper bound that tripart can find');
      if (left > 0) crude = withinDigits(Rational.of(crude.add(step).ceil()));
    }
  }
  const own = new Map<Piece, Rational>();
  let total = released.add(fixed);
  for (const pieces of all) {
    const most = longest(pieces, crude)!;
    for (const piece of pieces) own.set(piece, most);
    total = total.add(most.mul(Rational.from(pieces[0].job.count)));
  }
  return (piece) => total.sub(own.get(piece)!);
}
