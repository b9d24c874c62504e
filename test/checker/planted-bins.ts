import { createJobs } from '../../src/formats/job-file.js';
import { unitOf } from '../../src/model/scheduling/cost.js';
import { scaled } from '../../src/model/scheduling/validate.js';
import { scheduleValue } from '../../src/model/scheduling/schedule.js';
import { q } from '../support/problems.js';
import { drawn } from './planted.js';

/**
 * Jobs with constant times that are dated from one schedule, some pinned to their place in it. They meet the `limit`,
 * which is that schedule's value, with little or no time to spare. `near` holds the same with a limit one
 * less, and with a unit of time moved between two jobs.
 */

/** The arguments that the search and the rule take first. */
export function questionOf(set, limit) {
  const jobs = scaled(set).low;
  return [
    jobs,
    set.objective,
    q(limit)
      .mul(q(unitOf(jobs, set.objective)))
      .floor(),
  ];
}

function planted(file, schedule, pick) {
  const set = createJobs(file);
  const limit = scheduleValue(set, schedule, set.objective).high;
  const moved = structuredClone(file);
  const times = moved.jobs.filter(({ id }) => id !== 'frame').flatMap((job) => job.operations ?? job);
  const from = pick(...times);
  const to = pick(...times.filter(({ machine }) => machine === from.machine));
  if (from.p > 1) {
    from.p--;
    to.p++;
  }
  return {
    set,
    limit,
    near: [
      [set, limit.sub(q(1))],
      [createJobs(moved), limit],
    ],
  };
}

const OBJECTIVES = ['lmax', 'cmax', 'late-jobs', 'total-tardiness', 'total-completion'];

/** One machine or several, with walls across all of them. */
export const plantedWalls = (most = 7) =>
  drawn(({ between, pick, list, shuffled }) => {
    const [machines, objective, unit, start] = [
      pick(1, 1, 1, 2, 3),
      pick(...OBJECTIVES),
      pick(1, 1, 2),
      pick(0, 0, 3),
    ];
    const [jobs, runs] = [[], []];
    const add = (job, machine) =>
      runs.push({ id: `J${jobs.push({ ...job, id: `J${jobs.length + 1}` })}`, count: 1, machine });
    const bySum = objective.startsWith('total');
    let time = start;
    for (let stretch = 0; jobs.length + machines <= most; stretch++) {
      if (stretch % 2 === 1) {
        const [p, before, after] = [pick(1, 1, 2, 4), pick(0, 0, 0, 1, 3), pick(0, 0, 0, 1, 3)];
        const hard = { release: Math.max(0, time - before), deadline: time + p + after, weight: pick(0, 1) };
        const soft = { release: pick(start, hard.release), due: time + p, weight: pick(2, 3, 9) * p };
        const wall =
          objective === 'cmax' || pick(0, 1) ? hard : bySum ? soft : { ...soft, release: hard.release };
        list(machines, (k) => add({ p, ...wall }, k + 1));
        time += p;
        continue;
      }
      const ends = list(machines, (k) => {
        const sizes = list(
          Math.min(between(1, 3), most - jobs.length - (machines - 1 - k)),
          () => unit * between(1, 6),
        );
        let end = time;
        for (const p of sizes) {
          end += p;
          add({ p, weight: p, release: pick(0, 0, 0, 0, 0, 1) ? time : start, loose: true, end }, k + 1);
        }
        return end;
      });
      time = Math.max(...ends) + pick(0, 0, 0, 1);
    }
    const common =
      objective === 'total-tardiness' ? 0 : objective === 'late-jobs' ? between(start, time) : time;
    const rows = jobs.map(({ loose, end, ...job }) =>
      loose ? { ...job, due: between(0, 7) ? common : end } : job,
    );
    return planted({ objective, machines, jobs: shuffled(rows) }, runs, pick);
  });

/** A shop whose first job never waits, with others in the gaps that it leaves. */
export const plantedShops = (most = 9) =>
  drawn(({ between, pick, list }) => {
    const [shop, machines, objective] = [
      pick('job', 'open'),
      pick(2, 2, 3),
      pick('cmax', 'cmax', 'lmax', ...OBJECTIVES),
    ];
    const operation = (k, ...times) => ({ machine: 1 + (k % machines), p: pick(...times) });
    const jobs = [{ operations: list(between(2, 4), (k) => operation(k, 3, 4, 4, 5, 6)), count: 1 }];
    for (let size = jobs[0].operations.length; size < most - 1;) {
      const first = between(0, 2);
      const operations = list(pick(1, 1, 2), (k) => operation(first + k, 0, 1, 2, 2, 3));
      const count = size + 2 * operations.length <= most ? pick(1, 1, 2) : 1;
      jobs.push({ operations, count });
      size += count * operations.length;
    }
    // Whatever can start first goes next, and the first job before all others.
    const free = Array(machines + 1).fill(0);
    const copies = jobs.flatMap((job, j) => list(job.count, (copy) => ({ job, j, copy, next: 0, ready: 0 })));
    const runs = [];
    for (let open = copies; open.length > 0; open = open.filter(({ job, next }) => job.operations[next])) {
      const startOf = ({ job, next, ready }) => Math.max(ready, free[job.operations[next].machine]);
      const chosen = open.reduce((best, copy) => (startOf(copy) < startOf(best) ? copy : best));
      const { machine, p } = chosen.job.operations[chosen.next];
      chosen.job.due = free[machine] = chosen.ready = startOf(chosen) + p;
      runs.push({ id: `J${chosen.j + 1}`, count: 1, operation: ++chosen.next, copy: chosen.copy + 1 });
    }
    const rows = jobs.map((job, j) => ({
      ...job,
      id: `J${j + 1}`,
      due: j === 0 || pick(0, 0, 1) ? job.due : Math.max(...free),
    }));
    return planted({ objective, shop, machines, jobs: rows }, runs, pick);
  });

/** A shop in which one job alternates between two machines, and small jobs fill the one that it leaves idle. */
export const plantedFrames = () =>
  drawn(({ between, pick, list }) => {
    const [jobs, runs] = [[{ id: 'frame', operations: [] }], []];
    list(3, (k) => {
      const sizes = list(k === 1 ? 0 : between(2, 3), () => between(20, 60));
      const p = Math.max(
        3,
        sizes.reduce((a, b) => a + b, pick(0, 0, 0, 0, 0, 1)),
      );
      runs.push({ id: 'frame', count: 1, operation: jobs[0].operations.push({ machine: 1 + (k % 2), p }) });
      for (const size of sizes) {
        const id = `J${jobs.length}`;
        jobs.push({ id, operations: [{ machine: 2 - (k % 2), p: size }] });
        runs.push({ id, count: 1 });
      }
    });
    return planted({ objective: 'cmax', shop: pick('job', 'open'), jobs }, runs, pick);
  });
