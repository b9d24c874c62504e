import { larger, Rational } from '../../core/exact/rational.js';
import { readable, share } from './numbers.js';

export interface Tick {
  readonly at: number;
  readonly label: string;
}

const TEN = Rational.of(10n);
const MOST_TICKS = 10n;

export interface Stretch {
  readonly start: Rational;
  readonly end: Rational;
}

const times = (value: Rational, factor: number): Rational => value.mul(Rational.from(factor));

/** The time that a chart shows. Places on it run from 0 to 1. */
export class Axis {
  readonly origin: Rational;
  /** The one stretch that is drawn shorter than it is. */
  readonly fold?: Stretch;
  private readonly end: Rational;
  /** The time that the whole width stands for, and that the fold's width does. */
  private readonly span: Rational;
  private readonly folded: Rational = Rational.ZERO;

  /**
   * A long wait before the first job, a date far beyond the last, or a `dull` stretch that takes nearly all the time,
   * would squeeze the jobs into a sliver.
   */
  constructor({ start, end: last }: Stretch, dates: Iterable<Rational>, dull?: Stretch) {
    const busy = last.sub(start);
    this.origin = busy.sign() > 0 && start.compare(times(busy, 3)) > 0 ? start : Rational.ZERO;
    const reach = last.add(last.sub(this.origin));
    let end = last;
    for (const date of dates) if (date.compare(reach) <= 0) end = larger(end, date);
    this.end = end.equals(this.origin) ? end.add(Rational.ONE) : end;
    this.span = this.end.sub(this.origin);
    const rest = dull && this.span.sub(dull.end.sub(dull.start));
    if (rest && rest.sign() > 0 && times(rest, 4).compare(this.span) < 0) {
      this.fold = dull;
      this.folded = rest.div(Rational.from(2));
      this.span = rest.add(this.folded);
    }
  }

  holds(time: Rational): boolean {
    return time.compare(this.origin) >= 0 && time.compare(this.end) <= 0;
  }

  at(time: Rational): number {
    const { fold, folded, origin, span } = this;
    if (!fold || time.compare(fold.start) <= 0) return share(time.sub(origin), span);
    if (time.compare(fold.end) >= 0) return 1 - share(this.end.sub(time), span);
    return this.at(fold.start) + share(folded, span) * share(time.sub(fold.start), fold.end.sub(fold.start));
  }

  /** At the multiples of a round step, counted from the origin. There are none inside the fold. */
  ticks(): Tick[] {
    const { origin, end, fold } = this;
    const [lead, power] = this.step();
    const step = times(TEN.pow(BigInt(power)), lead);
    const stretches = fold
      ? [
          [origin, fold.start],
          [fold.end, end],
        ]
      : [[origin, end]];
    return stretches.flatMap(([from, to]) => {
      const ticks: Tick[] = [];
      for (let k = from.sub(origin).div(step).ceil(); k <= to.sub(origin).div(step).floor(); k++) {
        const time = step.mul(Rational.of(k));
        const isLong = k > 0n && k <= MOST_TICKS && (power > 6 || power < -5);
        const label = isLong ? scientific(Number(k) * lead, power) : readable(time);
        ticks.push({ at: this.at(origin.add(time)), label: origin.sign() > 0 ? `+${label}` : label });
      }
      return ticks;
    });
  }

  /** 1, 2 or 5, and a power of ten. Whole times get whole steps. */
  private step(): [lead: number, power: number] {
    const { span } = this;
    const least = `${span.numerator}`.length - `${span.denominator}`.length - 2;
    for (let power = span.isInteger() && span.numerator > 1n ? Math.max(0, least) : least; ; power++)
      for (const lead of [1, 2, 5])
        if (span.div(times(TEN.pow(BigInt(power)), lead)).floor() <= MOST_TICKS) return [lead, power];
  }
}

const scientific = (lead: number, power: number): string =>
  lead < 10 ? `${lead}e${power}` : `${lead / 10}e${power + 1}`;
