import { expect, test } from 'vitest';
import {
  jobWindowsOf,
  lateCapacityOf,
  windowsUnderMaximum,
  windowsUnderUnitPenalty,
  windowsWithinHorizon,
} from '../../../../proofs-check/checker/rules/bins/job-windows.js';
import {
  costSlackTimes2k,
  largestLoad,
  leastSharedSumTimes2k,
  leastValue,
  mostIdleTime,
  ownTermOf,
  windowWhereAtMost,
} from '../../../../proofs-check/checker/rules/bins/weighted-sum.js';
import { OBJECTIVES } from '../../../../src/model/scheduling/objectives.js';
import { choices, holdsOn, leftShifted, scaledJobs, sum, upTo } from '../enumeration.js';

const lateness = ({ due }, end) => (due === undefined ? -Infinity : end - due);
const COSTS = {
  cmax: (runs) => Math.max(...runs.map(([, end]) => end)),
  lmax: (runs) => Math.max(-9, ...runs.map(([job, end]) => lateness(job, end))),
  'late-jobs': (runs) => sum(runs.map(([job, end]) => (lateness(job, end) > 0 ? job.weight : 0))),
  'total-completion': (runs) => sum(runs.map(([job, end]) => job.weight * end)),
  'total-tardiness': (runs) => sum(runs.map(([job, end]) => job.weight * Math.max(0, lateness(job, end)))),
};

function someJobs({ between, pick, list }, model) {
  const [start, spread] = [pick(0, 0, 2), pick(0, 0, 3, 7)];
  const rows = list(between(1, model.shop ? 2 : 3), (j) => {
    const p = between(1, 4);
    return {
      ...(model.shop ? { route: list(between(1, 2), () => [between(0, 1), between(1, 3)]) } : { p }),
      count: j === 0 && !model.shop ? pick(1, 1, 2) : 1,
      release: start + between(0, spread),
      due: pick(undefined, 0, between(0, 9), between(0, 9)),
      deadline: pick(undefined, undefined, undefined, between(4, 12)),
      weight: pick(p, p, p, 0, 1, 2, 5),
    };
  });
  return { rows, model, jobSet: scaledJobs(rows, model), schedules: leftShifted(rows, model) };
}

const MODELS = [{ machines: 1 }, { machines: 2 }, { machines: 3 }];
const SHOPS = ['job', 'open'].map((shop) => ({ machines: 2, shop }));

test.each(Object.keys(COSTS))(
  '%s: each left-shifted schedule within the limit keeps the windows',
  (objective) => {
    const draw = (random) => {
      const jobs = someJobs(random, random.pick(...MODELS, ...MODELS, ...SHOPS));
      const mayHavePace = objective.startsWith('total') && !jobs.model.shop && random.between(0, 4) > 0;
      const pace = mayHavePace ? random.between(0, jobs.rows.length - 1) : undefined;
      return { ...jobs, pace, beyondBest: random.pick(-1, 0, 0, 0, 1, 2, 5, 12) };
    };
    holdsOn(400, draw, ({ rows, jobSet, schedules, pace, beyondBest }, saw) => {
      if (schedules.length === 0) return;
      const costOf = (copies) => COSTS[objective](copies.map(({ row, end }) => [rows[row], end]));
      const limit = Math.max(objective === 'lmax' ? -99 : 0, Math.min(...schedules.map(costOf)) + beyondBest);
      const { windows, lateCapacity } = jobWindowsOf(jobSet, objective, BigInt(limit), pace);
      saw(
        'a window is too short',
        windows.some(({ earliestStart, latestEnd }) => latestEnd <= earliestStart),
      );

      for (const copies of schedules.filter((each) => costOf(each) <= limit)) {
        const outside = copies.filter(
          ({ row, start, end }) => start < windows[row].earliestStart || end > windows[row].latestEnd,
        );
        const lateLoad = sum(outside.map(({ start, end }) => end - start));
        expect(outside.every(({ row }) => windows[row].mayBeLate && !jobSet.shop)).toBe(true);
        expect(lateLoad <= lateCapacity).toBe(true);
        if (objective === 'late-jobs')
          saw('the late capacity is used up', lateLoad > 0 && BigInt(lateLoad) === lateCapacity);
        for (const { row, start, end } of copies) {
          const { earliestStart, latestEnd } = windows[row];
          expect(earliestStart <= latestEnd).toBe(true);
          const isNarrowed = schedules.some((other) =>
            other.some((copy) => copy.row === row && copy.end > end),
          );
          saw('a lowered end is met', isNarrowed && BigInt(end) === latestEnd);
          if (pace !== undefined)
            saw('a raised start is met', start > rows[row].release && BigInt(start) === earliestStart);
        }
      }
    });
  },
);

test.each(OBJECTIVES)('%s is declined unless its windows are tested here', (objective) => {
  const windows = () => jobWindowsOf(scaledJobs([{ p: 1, due: 0 }]), objective, 1n, undefined);
  if (objective in COSTS) expect(windows().windows).toHaveLength(1);
  else expect(windows).toThrow('does not cover');
});

const jobsOnAnyMachines = (random) => someJobs(random, random.pick(...MODELS, ...SHOPS));
const jobsAndLimit = (random) => ({ ...jobsOnAnyMachines(random), limit: random.between(0, 6) });
const wideWindows = (rows) => rows.map(() => ({ earliestStart: 0n, latestEnd: 99n, mayBeLate: false }));

test('horizon: every left-shifted schedule ends by it', () => {
  holdsOn(100, jobsOnAnyMachines, ({ rows, jobSet, schedules }, saw) => {
    const windows = windowsWithinHorizon(jobSet.jobs);
    for (const { row, end } of schedules.flat()) {
      expect(end).toBeLessThanOrEqual(windows[row].latestEnd);
      saw('it is met', rows[row].deadline === undefined && BigInt(end) === windows[row].latestEnd);
    }
  });
});

test('maximum: a schedule keeps the windows exactly if it is within the limit', () => {
  holdsOn(100, jobsAndLimit, ({ rows, jobSet, schedules, limit }, saw) => {
    const dues = jobSet.jobs.map((job) => job.due);
    const windows = windowsUnderMaximum(wideWindows(rows), dues, BigInt(limit));
    for (const copies of schedules) {
      const cost = COSTS.lmax(copies.map(({ row, end }) => [rows[row], end]));
      expect(copies.every(({ row, end }) => end <= windows[row].latestEnd)).toBe(cost <= limit);
      saw('the limit is met', cost === limit);
      saw('it is only just passed', cost === limit + 1);
    }
  });
});

test('unit penalty: within the limit, a job leaves its window only if it is late and marked so', () => {
  holdsOn(200, jobsAndLimit, ({ rows, jobSet, schedules, limit }, saw) => {
    const windows = windowsUnderUnitPenalty(jobSet, wideWindows(rows), BigInt(limit));
    for (const copies of schedules) {
      if (COSTS['late-jobs'](copies.map(({ row, end }) => [rows[row], end])) > limit) continue;
      for (const { row, end } of copies) {
        const { latestEnd, mayBeLate } = windows[row];
        if (end > latestEnd) expect([mayBeLate, end > rows[row].due]).toEqual([true, true]);
        saw('a late job weighs the whole limit', end > latestEnd && rows[row].weight === limit);
        saw('a heavier job ends at its due date', rows[row].weight > limit && end === rows[row].due);
      }
    }
  });
});

test('late capacity: no set of late jobs within the limit takes longer', () => {
  const draw = (random) => ({ ...someJobs(random, { machines: 1 }), limit: random.between(0, 6) });
  holdsOn(200, draw, ({ rows, jobSet, limit }, saw) => {
    const windows = rows.map(({ due }) => ({ mayBeLate: due !== undefined }));
    const capacity = lateCapacityOf(jobSet.jobs, windows, BigInt(limit));
    const mostLate = rows.map(({ count }, j) => (windows[j].mayBeLate ? count : 0));
    for (const lateCopies of choices(mostLate.map((most) => upTo(0, most)))) {
      const total = (field) => sum(rows.map((job, j) => lateCopies[j] * job[field]));
      if (total('weight') > limit) continue;
      expect(total('p')).toBeLessThanOrEqual(capacity);
      const isMet = capacity > 0n && BigInt(total('p')) === capacity;
      saw('it is met by some of the jobs', isMet && sum(lateCopies) < sum(mostLate));
      saw('it is met by jobs without weight', isMet && total('weight') === 0);
    }
  });
});

test('least own term and own term: they agree with the values of g at every end', () => {
  const draw = ({ between, pick }) => ({
    row: { p: between(1, 3), weight: between(0, 4), due: pick(undefined, between(0, 12), between(0, 12)) },
    pace: [between(0, 3), between(1, 3)],
    from: between(0, 4),
    to: between(7, 11),
    slack: between(0, 9),
  });
  holdsOn(300, draw, ({ row, pace: [w, p], from, to, slack }, saw) => {
    const g = (end) => p * row.weight * Math.max(0, lateness(row, end)) - w * row.p * end;
    const ends = upTo(from + row.p, to);
    const least = Math.min(...ends.map(g));
    const allowed = ends.filter((end) => g(end) <= least + slack);

    const [job] = scaledJobs([row]).jobs;
    const term = ownTermOf(job, job.due, { weight: BigInt(w), time: BigInt(p) });
    const window = { earliestStart: BigInt(from), latestEnd: BigInt(to) };
    expect(leastValue(term, window, job.base)).toBe(BigInt(least));
    const { earliestStart, latestEnd } = windowWhereAtMost(term, BigInt(least + slack), window, job.base);
    expect([earliestStart + job.base, latestEnd].map(Number)).toEqual([allowed[0], allowed.at(-1)]);
    saw('both sides narrow', earliestStart > from && latestEnd < to);
  });
});

test('cost slack: within the limit it is not negative, and no term passes its bound by more', () => {
  const draw = (random) => {
    const jobs = jobsOnAnyMachines(random);
    const { weight, p } = random.pick(...jobs.rows);
    return { ...jobs, pace: jobs.model.shop ? [0, 1] : [weight, p], beyondBest: random.pick(-1, 0, 0, 1, 4) };
  };
  holdsOn(300, draw, ({ rows, model, jobSet, schedules, pace: [w, p], beyondBest }, saw) => {
    if (schedules.length === 0) return;
    const costOf = (copies) => COSTS['total-tardiness'](copies.map(({ row, end }) => [rows[row], end]));
    const limit = Math.min(...schedules.map(costOf)) + beyondBest;
    const shareOf = ({ start, end }) => w * (end - start) * end;
    const g = (copy) => p * costOf([copy]) - shareOf(copy);
    const everyCopy = schedules.flat();
    const least = rows.map((_, j) => Math.min(...everyCopy.filter(({ row }) => row === j).map(g)));

    const k = model.machines;
    const pace = { weight: BigInt(w), time: BigInt(p) };
    const slack = Number(costSlackTimes2k(jobSet.jobs, BigInt(k), pace, least.map(BigInt), BigInt(limit)));
    const leastShared = w * Number(leastSharedSumTimes2k(jobSet.jobs, BigInt(k)));
    saw('it is negative', slack < 0);

    for (const copies of schedules) {
      // Like the slack, these are times 2k.
      const sharedAbove = 2 * k * sum(copies.map(shareOf)) - leastShared;
      const ownAbove = copies.map((copy) => 2 * k * (g(copy) - least[copy.row]));
      const isWithinLimit = costOf(copies) <= limit;
      expect(sharedAbove + sum(ownAbove) <= slack).toBe(isWithinLimit);
      if (!isWithinLimit) continue;
      expect([0, sharedAbove, ...ownAbove].every((above) => above <= slack)).toBe(true);
      saw('the shared term uses it up', slack > 0 && sharedAbove === slack);
      saw('one own term uses it up', slack > 0 && ownAbove.includes(slack));
    }
  });
});

/** Calls a property with each schedule's end, and with how far 2k · Σ pC passes the bound of the shared term. */
function onSharedTerms(models, property) {
  holdsOn(
    150,
    (random) => someJobs(random, random.pick(...models)),
    ({ rows, model, jobSet, schedules }, saw) => {
      const k = BigInt(model.machines);
      const releases = rows.map((row) => row.release);
      for (const copies of schedules) {
        const shared = BigInt(sum(copies.map(({ row, end }) => rows[row].p * end)));
        const above = 2n * k * shared - leastSharedSumTimes2k(jobSet.jobs, k);
        const length = BigInt(Math.max(...copies.map(({ end }) => end)) - Math.min(...releases));
        const work = BigInt(sum(copies.map(({ row }) => rows[row].p)));
        property(
          { jobs: jobSet.jobs, k, above, length, work, oneRelease: new Set(releases).size === 1 },
          saw,
        );
      }
    },
  );
}
const PACE = { weight: 3n, time: 2n };

test('shared term: no schedule is below its bound', () => {
  onSharedTerms(MODELS, ({ k, above }, saw) => {
    expect(above >= 0n).toBe(true);
    saw(`it is met on ${k} machines`, above === 0n);
  });
});

test('idle time: a slack that a schedule uses up allows its idle time', () => {
  onSharedTerms(MODELS.slice(0, 1), ({ jobs, above, length, work }, saw) => {
    const most = mostIdleTime(jobs, PACE, PACE.weight * above);
    expect(length - work <= most).toBe(true);
    saw('it is met', most > 0n && length - work === most);
  });
});

test('largest load: a slack that a schedule uses up allows its largest load', () => {
  onSharedTerms(MODELS.slice(1), ({ jobs, k, above, length, oneRelease }, saw) => {
    if (!oneRelease) return;
    const most = largestLoad(jobs, k, PACE, PACE.weight * above);
    expect(length <= most).toBe(true);
    saw(`it is met on ${k} machines`, above > 0n && length === most);
  });
});

test.each([
  ['one machine, by its idle time', 1, 0, 41, 8],
  ['one machine with release dates', 1, 1, 41, 8],
  ['two machines, by their loads', 2, 0, 24, 4],
  ['two machines with release dates, only by the horizon', 2, 1, 24, 9],
])('a pace bounds the last end on %s', (_, machines, release, limit, end) => {
  // Every weight equals its time, so the own terms are 0, and the limit leaves the shared term no slack or little.
  const rows = [
    { p: 2, weight: 2, count: 3 },
    { p: 2, weight: 2, release },
  ];
  const { windows } = jobWindowsOf(scaledJobs(rows, { machines }), 'total-completion', BigInt(limit), 0);
  expect(windows[0].latestEnd).toBe(BigInt(end));
});

test.each(['lmax', 'late-jobs'])('a pace is refused under %s', (objective) => {
  expect(() => jobWindowsOf(scaledJobs([{ p: 1, due: 0 }]), objective, 1n, 0)).toThrow('a pace needs');
});
