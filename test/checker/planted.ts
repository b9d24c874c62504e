import fc from 'fast-check';
import { Random } from '../../src/core/random.js';
import { jobSet } from '../support/problems.js';

/**
 * Job sets that are dated from one schedule, `order`, with little or no slack: they meet the limit, and a bound that is
 * one unit too strong says that they do not. A row is a job kind in plain numbers, and `order` lists rows.
 */

// Both take 7 in position 1, so that only their tables tell them apart.
const FORMULAS = {
  '3 + (v - 3)^2': (v) => 3 + (v - 3) ** 2,
  '9 - 2*min(v, 4)': (v) => 9 - 2 * Math.min(v, 4),
};

const timeOf = ({ base = 0, slope = 0, p }, v, f) =>
  (p ? FORMULAS[p](v) : base + slope * v) + (f?.[v - 1] ?? 0);

/** A seed draws the whole set: shrinking one number would only loosen it. */
export const drawn = (draw) =>
  fc.noBias(fc.noShrink(fc.nat())).map((seed) => {
    const random = new Random(seed);
    const between = (low, high) => random.between(low, high);
    const pick = (...values) => values[between(0, values.length - 1)];
    const list = (length, make) => Array.from({ length }, (_, k) => make(k));
    return draw({ between, pick, list, shuffled: (items) => random.shuffled(items) });
  });

/** The line that takes `least` in its best position. */
const line = (slope, least, n) => ({ slope, base: least - slope * (slope < 0 ? n : 1) });

/** Counts each row's jobs and makes it due when its last one ends. Returns all completion times. */
function date(order, f = undefined) {
  let time = 0;
  return order.map((row, before) => {
    row.due = time = Math.max(time, row.release ?? 0) + timeOf(row, before + 1, f);
    row.count = (row.count ?? 0) + 1;
    return time;
  });
}

export const jobsOf = ({ rows, f, objective = 'lmax' }) => jobSet(rows, { f, objective });

/** Any of release dates, tables, one deadline, missing due dates and late jobs. */
export const plantedMixed = (most = 5) =>
  drawn(({ between, pick, list, shuffled }) => {
    const n = between(2, most);
    const [curved, released, oneSlope] = [pick(0, 0, 1), pick(0, 1), pick(0, 0, 0, 1)];
    const slopes = oneSlope ? [between(-2, 2)] : [-3, -1, 0, 1, 2];
    const curves = list(between(1, 4), () =>
      curved && pick(0, 1) ? { p: pick(...Object.keys(FORMULAS)) } : line(pick(...slopes), between(1, 6), n),
    );
    const kinds = list(n, () => ({
      ...pick(...curves),
      release: released ? pick(0, 0, between(-2, 5 * n), between(1, 9), 900) : 0,
    }));
    const order = list(n, () => pick(...kinds));
    const f = pick(0, 0, 0, 1) ? list(n, () => pick(0, 0, 2, 7)) : undefined;
    const ends = date(order, f);
    const rows = shuffled([...new Set(order)]);
    const objective = pick('lmax', 'lmax', 'cmax', 'late-jobs');
    let limit = objective === 'cmax' ? ends.at(-1) : objective === 'lmax' ? pick(0, 0, 3, -4, -1000) : 0;
    rows.forEach((row, k) => {
      if (objective === 'lmax') row.due -= limit;
      if (k > 0 && !between(0, 5)) row.due = undefined;
      else if (objective === 'late-jobs' && !between(0, 2)) {
        row.due -= between(1, 12);
        limit += row.count;
      }
    });
    if (objective === 'late-jobs' && !between(0, 2)) {
      limit = between(0, n - 1);
      for (const row of rows) row.due = ends[n - 1 - limit];
    }
    return { rows, f, objective, limit };
  });

/** Linear times of either sign, a curve with several deadlines, and a few other jobs. */
export const plantedLinear = (mostOthers = 4, mostBulk = 6) =>
  drawn(({ between, pick, list, shuffled }) => {
    const [size, others] = [between(1, mostBulk), between(1, mostOthers)];
    const [n, spread] = [size + others, pick(1, 3, 9)];
    const curve = () => line(between(-spread, spread), pick(1, 2, between(1, 6 * spread)), n);
    const bulk = curve();
    let group;
    const order = list(size, () => (group = group && between(0, 2) ? group : { ...bulk }));
    const curves = list(others, curve);
    const rest = list(others, (k) => ({ ...pick(curves[k], curves[k], curves[0]) }));
    for (const row of rest) order.splice(between(0, order.length), 0, row);
    date(order);
    const last = Math.max(...rest.map((row) => row.due));
    if (pick(0, 1)) for (const row of rest) row.due = last;
    return { rows: shuffled([...new Set(order)]), order, objective: 'lmax', limit: 0 };
  });

/**
 * Steep jobs in stretches of unequal sizes and loads, which the bulk's deadlines pin to positions that end at multiples
 * of one number. `bent` moves a unit of slope from one job to another once the dates are set.
 */
export const plantedLoads = ({ bent = false, mostStretches = 3 } = {}) =>
  drawn(({ between, pick, list, shuffled }) => {
    const [period, step, bases] = [pick(5, 8, 13, 21), pick(1, 1, 6), pick(0, 0, 1, 3)];
    const sizes = list(between(2, mostStretches), () => between(1, 3));
    const bulk = line(pick(0, 1, -1), 2, 2 * period * sizes.length + 2);
    const order = [];
    const steep = [];
    for (const size of sizes) {
      order.push(...Array(period * pick(1, 1, 2) - size).fill({ ...bulk }));
      const units = list(size, () => between(0, 5)).sort((a, b) => b - a);
      const rows = units.map((unit) => ({ base: between(0, bases), slope: 5000 + step * unit }));
      order.push(...rows);
      steep.push(...rows);
    }
    if (pick(0, 1)) order.push({ ...bulk });
    date(order);
    for (const row of steep) if (between(0, 7)) row.due = steep.at(-1).due;
    if (bent) {
      for (const row of new Set(order)) row.due += pick(0, 0, 0, 1, step);
      pick(...steep).slope += step;
      pick(...steep).slope -= step;
    }
    return { rows: shuffled([...new Set(order)]), order, objective: 'lmax', limit: 0 };
  });

/** Whether the limit can be met, by the earliest finish of every multiset of jobs. It knows no chains and no bounds. */
export function canMeet({ rows, f, objective, limit }) {
  const mayMiss = objective === 'late-jobs' ? limit : 0;
  const deadline = ({ due = Infinity }) =>
    objective === 'cmax' ? limit : objective === 'lmax' ? due + limit : due;
  let layer = [{ left: rows.map((row) => row.count), missed: 0, time: 0 }];
  for (let v = 1; layer[0]?.left.some(Boolean); v++) {
    const next = new Map();
    for (const state of layer)
      rows.forEach((row, k) => {
        const time = Math.max(state.time, row.release ?? 0) + timeOf(row, v, f);
        const missed = state.missed + Number(time > deadline(row));
        if (state.left[k] === 0 || missed > mayMiss) return;
        const left = state.left.with(k, state.left[k] - 1);
        const key = `${left} ${missed}`;
        if (!(next.get(key)?.time <= time)) next.set(key, { left, missed, time });
      });
    layer = [...next.values()];
  }
  return layer.length > 0;
}
