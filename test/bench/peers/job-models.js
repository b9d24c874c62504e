/** Models of job files in whole numbers, each for one class of jobs and any threshold. */
import { Model } from './cp-sat-proto.js';

const sum = (values) => values.reduce((a, b) => a + b, 0n);
const ascending = (a, b) => Number(a - b);

const jobsOf = ({ jobs }) =>
  jobs.map(({ count, base, release = 0, due, weight = 1 }) => ({
    count: BigInt(count),
    p: BigInt(base),
    release: BigInt(release),
    due: BigInt(due),
    weight: BigInt(weight),
  }));

/**
 * Weighted tardiness, where jobs with w = p are due at 0 and the others are alike but for their due dates. The first
 * cost the same in any order, so all that counts is how much of them runs before each of the others.
 */
export function gapModel({ jobFile }) {
  const jobs = jobsOf(jobFile);
  const items = jobs.filter(({ due }) => due === 0n);
  const fillers = jobs.filter(({ due }) => due > 0n).sort((a, b) => ascending(a.due, b.due));
  const total = sum(items.map(({ p }) => p));
  const counts = new Map();
  for (const { p } of items) counts.set(p, (counts.get(p) ?? 0n) + 1n);
  const model = new Model();
  const shares = new Map([...counts.keys()].map((p) => [p, []]));
  const cost = [];
  let before = model.variable(0n, 0n);
  fillers.forEach(({ p, weight, due }, k) => {
    const gap = [...counts].map(([size, count]) => [size, model.variable(0n, count)]);
    for (const [size, share] of gap) shares.get(size).push([1n, share]);
    const [next, late] = [model.variable(0n, total), model.variable(0n, total + BigInt(k + 1) * p)];
    model.linear([[-1n, next], [1n, before], ...gap], 0n, 0n);
    model.linear(
      [
        [1n, next],
        [-1n, late],
      ],
      undefined,
      due - BigInt(k + 1) * p,
    );
    cost.push([weight, late], [-p, next]);
    before = next;
  });
  for (const [size, count] of counts) model.linear(shares.get(size), 0n, count);
  const fixed =
    (total * total + sum(items.map(({ p }) => p * p))) / 2n + total * sum(fillers.map(({ p }) => p));
  model.linear(cost, undefined, BigInt(jobFile.threshold) - fixed);
  return model;
}

/**
 * Weighted tardiness with one due date: some jobs are early, one may straddle the date, and the rest follow in
 * Smith's order.
 */
export function commonDueModel({ jobFile }) {
  const jobs = jobsOf(jobFile).sort((a, b) => ascending(a.p * b.weight, b.p * a.weight));
  const [{ due }] = jobs;
  const longest = jobs
    .map(({ p }) => p)
    .sort(ascending)
    .at(-1);
  const model = new Model();
  const over = model.variable(0n, longest);
  const cost = [];
  const first = [];
  let [time, most] = [over, longest];
  for (const { count, p, weight } of jobs) {
    const [after, straddles] = [model.variable(0n, count), model.boolean()];
    model.linear(
      [
        [1n, after],
        [1n, straddles],
      ],
      0n,
      count,
    );
    model.linear([[1n, over]], undefined, p, [straddles]);
    const [waiting, square, own] = [
      model.variable(0n, count * most),
      model.variable(0n, count * count),
      model.variable(0n, longest),
    ];
    model.product(waiting, after, time);
    model.product(square, after, after);
    model.product(own, straddles, over);
    // Twice the cost, which keeps after·(after + 1)/2 whole.
    cost.push([2n * weight, waiting], [weight * p, square], [weight * p, after], [2n * weight, own]);
    first.push(straddles);
    const next = model.variable(0n, (most += count * p));
    model.linear(
      [
        [-1n, next],
        [1n, time],
        [p, after],
      ],
      0n,
      0n,
    );
    time = next;
  }
  model.exactlyOne(first);
  const late = sum(jobs.map(({ count, p }) => count * p)) - due;
  model.linear([[1n, time]], late, late);
  model.linear(cost, undefined, 2n * BigInt(jobFile.threshold));
  return model;
}
