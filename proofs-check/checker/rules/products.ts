import { floorDiv, max, min } from '../../../src/core/exact/integers.js';
import { isOneMachine, type Problem } from '../problem.js';
import { need } from '../rejection.js';

/** Keeps a forged proof from overflowing a set. */
const MOST_PRODUCTS = 16_000_000;

/** Rule "products": all jobs but one multiply t + a by a whole factor, and no choice of them fits on each side of that one. */
export function checkProducts(problem: Problem): void {
  const { jobs: tasks } = problem;
  const [wall, ...others] = tasks.filter(({ curve }) => !curve.timed);
  need(
    isOneMachine(problem) &&
      problem.timed &&
      !problem.positional &&
      tasks.every((task) => !task.undated) &&
      wall &&
      others.length === 0,
    '"products" needs one machine, deadlines, one constant time, and others in t alone',
  );
  const movers = tasks
    .filter((task) => task !== wall)
    .map((task) => {
      const { line } = task.curve.timed!;
      need(line?.rate.isInteger() && line.rate.sign() > 0, '"products" needs times b·(t + a) with a whole b');
      return { ...task, rate: line!.rate.numerator, offset: line!.offset + task.curve.base };
    });
  const [{ rate, offset }] = movers;
  const clock = (time: bigint): bigint => rate * time + offset;
  const [first, last] = [
    movers.map((task) => task.release).reduce(min),
    movers.map((task) => task.deadline).reduce(max),
  ];
  need(
    clock(first) > 0n && movers.every((task) => task.offset * rate === offset * task.rate),
    '"products" needs one a for all jobs',
  );

  const before = floorDiv(clock(min(last, wall.deadline - wall.curve.base)), clock(first));
  const after = floorDiv(clock(last), clock(max(first, wall.release + wall.curve.base)));
  // A side with no room can still be left empty.
  const [small, large] = [max(1n, min(before, after)), max(1n, max(before, after))];
  // Past what both sides hold together nothing fits, and the whole product could have any number of digits.
  const room = small * large;
  let total = 1n;
  for (const { rate, count } of movers)
    for (let copy = 0; copy < count; copy++) if ((total *= rate + 1n) > room) return;
  const least = (total + large - 1n) / large;
  // The smaller side takes a product from `least` to `small`. Each part of that product has a multiple in this range.
  const isPart = (product: bigint): boolean => (small / product) * product >= least;
  const products = new Set([1n]);
  for (const { rate, count } of movers.filter((task) => isPart(task.rate + 1n))) {
    for (let product of [...products]) {
      problem.spend(5);
      for (let copy = 0; copy < count && isPart((product *= rate + 1n)); copy++) products.add(product);
      need(products.size <= MOST_PRODUCTS, 'there are too many products');
    }
  }
  need(
    [...products].every((product) => product < least),
    'some product fits',
  );
}
