import type { Budget } from '../../../core/budget.js';
import { Random } from '../../../core/random.js';
import { scoreOf } from '../../../model/scheduling/cost.js';
import type { Objective } from '../../../model/scheduling/objectives.js';
import type { ScaledJobs } from '../../../model/scheduling/scaled.js';
import type { IndexedRun } from '../../../model/scheduling/timeline.js';
import { greedyOrders } from '../greedy.js';
import { groupBy } from '../lists.js';
import { type Kind, operationCount, pose } from '../problem.js';
import { Annealing } from './annealing.js';
import { type Decoder, type Encoding, NEXT_MACHINE } from './decoder.js';
import { type FloatProblem, inFloats } from './floats.js';
import { MachineDecoder } from './machine-decoder.js';
import { ShopDecoder } from './shop-decoder.js';

/** Every copy of every operation is listed, and every neighbour is timed afresh. */
const MOST_OPERATIONS = 5_000;

const SEED = 1;

/** The first run takes so many steps for each job, and each later one this many times more. */
const STEPS = { firstPerJob: 100, growth: 1.4 };

/** The runs take these in turn, since no one temperature suits all jobs. */
const HEATS = [1.5, 0.7, 3];

/** In the units of a `Budget`. */
const WORK = { perStep: 6, perEntry: 0.1, perTime: 0.4, perExactOperation: 20 };

/** What the search holds for the limit that it is aiming at. */
interface Aim {
  readonly limit: bigint | undefined;
  readonly problem: FloatProblem;
  readonly decoder: Decoder;
}

/**
 * Simulated annealing on a priority list, in ever longer runs. It covers every measure, machine model and kind of time.
 * It works in doubles, so it only guesses: a schedule is returned once it has been timed exactly. It never says NO.
 */
export class LocalSearch {
  private random?: Random;
  private aim?: Aim;
  private run?: Annealing;
  private runs = 0;
  private stepsLeft = 0;
  private allowance = 0;

  /** Undefined for too many operations, and for a single job, which has no order to change. */
  static of(jobs: ScaledJobs, objective: Objective, budget: Budget): LocalSearch | undefined {
    const isCovered = jobs.n > 1 && operationCount(jobs.jobs) <= MOST_OPERATIONS;
    return isCovered ? new LocalSearch(jobs, objective, budget) : undefined;
  }

  private constructor(
    private readonly jobs: ScaledJobs,
    private readonly objective: Objective,
    private readonly budget: Budget,
  ) {}

  /**
   * Goes on for so much work, toward a schedule that keeps the deadlines and is at most `limit`, if one is given. With
   * another limit than last time, it goes on from where it was.
   */
  seek(limit: bigint | undefined, work: number): IndexedRun[] | undefined {
    const aim = this.aim && this.aim.limit === limit ? this.aim : this.aimAt(limit);
    if (!aim.problem.fits) return undefined;
    this.allowance += work;
    while (this.allowance > 0) {
      if (this.stepsLeft <= 0) this.restart(aim);
      const run = this.run!;
      const seemsMet = run.step();
      this.stepsLeft--;
      this.spend(WORK.perStep + WORK.perEntry * run.current.list.length + WORK.perTime * aim.decoder.work);
      const runs = seemsMet ? this.confirmed(aim, run.current) : undefined;
      if (runs) return runs;
    }
    return undefined;
  }

  private spend(work: number): void {
    this.allowance -= work;
    this.budget.spend(work);
  }

  private aimAt(limit: bigint | undefined): Aim {
    const problem = inFloats(pose(this.jobs, this.objective, limit));
    const decoder = this.jobs.shop ? new ShopDecoder(problem) : new MachineDecoder(problem);
    this.aim = { limit, problem, decoder };
    this.spend(WORK.perExactOperation * problem.operationCount);
    if (this.run && problem.fits) this.anneal(this.aim, this.run.current);
    return this.aim;
  }

  private anneal({ problem, decoder }: Aim, start: Encoding): void {
    this.random ??= new Random(SEED);
    this.run = new Annealing(problem, decoder, this.random, start, HEATS[(this.runs - 1) % HEATS.length]);
  }

  private restart(aim: Aim): void {
    const start = this.nextStart(aim);
    this.stepsLeft = this.jobs.n * STEPS.firstPerJob * STEPS.growth ** this.runs;
    this.runs++;
    this.anneal(aim, start);
  }

  /**
   * A run starts from the best greedy order, and now and then from a random one. In a shop it moves whole jobs, and the
   * next run goes on from its best with single operations, which can reach every schedule worth having.
   */
  private nextStart({ problem, decoder }: Aim): Encoding {
    if (decoder instanceof ShopDecoder && this.runs % 2 === 1) return decoder.byOperations(this.run!.best);
    const starts = greedyOrders(problem.exact).map((order) => encode(problem, order));
    const values = starts.map((start) => decoder.evaluate(start, 1, Infinity));
    const best = starts[values.indexOf(Math.min(...values))];
    if (this.runs % 4 === 2) best.list.set(this.random!.shuffled([...best.list]));
    return best;
  }

  private confirmed({ limit, problem, decoder }: Aim, encoding: Encoding): IndexedRun[] | undefined {
    const runs = decoder.scheduleOf(encoding);
    const { cost, overdue } = scoreOf(this.jobs, runs, this.objective);
    this.spend(WORK.perExactOperation * problem.operationCount + decoder.work);
    return overdue === undefined && (limit === undefined || cost <= limit) ? runs : undefined;
  }
}

/** On parallel machines the jobs are dealt out in turn. In an open shop each job starts with its listed route. */
function encode({ exact, jobs }: FloatProblem, order: readonly Kind[]): Encoding {
  const copies = groupBy(jobs.keys(), (index) => jobs[index].kind.job);
  const indices = order.flatMap((kind) => copies.get(kind.job)!);
  const sequences = Array.from({ length: exact.shop ? 1 : exact.machines }, (): number[] => []);
  indices.forEach((index, k) => sequences[k % sequences.length].push(index));
  const list = sequences.flatMap((sequence) => [NEXT_MACHINE, ...sequence]).slice(1);
  const routes = exact.shop === 'open' ? jobs.flatMap(({ operations }) => [...operations.keys()]) : [];
  return { list: Int32Array.from(list), routes: Int32Array.from(routes) };
}
