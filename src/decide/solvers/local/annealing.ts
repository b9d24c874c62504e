import type { Random } from '../../../core/random.js';
import { copyOf, type Decoder, type Encoding } from './decoder.js';
import type { FloatProblem } from './floats.js';
import { Neighbours } from './neighbours.js';

/** Where there are both deadlines and a cost, the price of overrun is changed by this factor after so many steps. */
const PENALTY = { factor: 1.2, every: 50, least: 1e-100, most: 1e100 };

/** With few jobs, the temperature is at most this share of the excess. */
const HOTTEST = 0.3;

/** Random fractions have this denominator. */
const GRAIN = 2 ** 20;

/**
 * One run of simulated annealing. The temperature follows the excess, which is how far the current encoding is from
 * meeting the question. So a run needs no unit of time or cost: far from the aim it moves long jobs about, and close to
 * it only trades jobs of nearly equal length.
 */
export class Annealing {
  steps = 0;
  /** The encoding with the least excess so far. */
  best: Encoding;
  current: Encoding;
  private candidate: Encoding;
  private leastExcess = Infinity;
  private penalty = 1;
  private value = 0;
  private excess = 0;
  private worstOverrun = 0;
  private readonly neighbours: Neighbours;
  private readonly share: number;

  /** The temperature is `heat` times the excess for each job. */
  constructor(
    private readonly problem: FloatProblem,
    private readonly decoder: Decoder,
    private readonly random: Random,
    start: Encoding,
    heat: number,
  ) {
    this.neighbours = new Neighbours(problem, random);
    this.share = Math.min(HOTTEST, heat / problem.jobs.length);
    this.best = copyOf(start);
    this.current = copyOf(start);
    this.candidate = copyOf(start);
    this.noteCurrent(decoder.evaluate(start, this.penalty, Infinity));
  }

  /** Tries one neighbour. True if it was accepted and seems to meet the question. */
  step(): boolean {
    const { current, candidate } = this;
    if (++this.steps % PENALTY.every === 0 && this.problem.exact.cost) this.adjustPenalty();
    this.neighbours.draw(current, candidate, this.worstOverrun);

    // Drawing the largest acceptable value first lets the decoder give up early on most neighbours.
    const fraction = (1 + this.random.below(GRAIN)) / (GRAIN + 1);
    const cutoff = this.value - this.share * this.excess * Math.log(fraction);
    const value = this.decoder.evaluate(candidate, this.penalty, cutoff);
    if (value > cutoff) return false;
    this.current = candidate;
    this.candidate = current;
    this.noteCurrent(value);
    return this.excess === 0;
  }

  /** Takes the figures of the current encoding, which the decoder has just timed. */
  private noteCurrent(value: number): void {
    const { cost, overrun, worstOverrun } = this.decoder;
    this.value = value;
    this.worstOverrun = worstOverrun;
    this.excess = Math.max(0, cost - this.problem.limit) + this.penalty * overrun;
    if (this.excess >= this.leastExcess) return;
    this.leastExcess = this.excess;
    this.best = copyOf(this.current);
  }

  /** Overrun gets dearer while there is some and cheaper while there is none, which keeps the run near the border. */
  private adjustPenalty(): void {
    const changed = this.worstOverrun > 0 ? this.penalty * PENALTY.factor : this.penalty / PENALTY.factor;
    this.penalty = Math.min(PENALTY.most, Math.max(PENALTY.least, changed));
    this.noteCurrent(this.decoder.evaluate(this.current, this.penalty, Infinity));
  }
}
