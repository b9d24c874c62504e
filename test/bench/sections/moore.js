import { createJobs, optimise } from '../../../dist/index.js';
import { command, ensure, inProcess, seeded } from '../measure.js';
import { memory, table, target, time, whole } from '../report.js';

/** Jobs with times a_j + v, due at random up to the end of the schedule's first half. */
function jobFile(n) {
  const random = seeded(n);
  const jobs = Array.from({ length: n }, () => ({
    base: 1 + random(n),
    slope: 1,
    due: (1 + random(n / 2)) * n + random(n),
  }));
  return { objective: 'late-jobs', jobs };
}

export function measure({ quick }) {
  const runs = (quick ? [1e3, 1e4] : [1e4, 1e5, 1e6]).map((n) => {
    const file = jobFile(n);
    const { result, seconds: inside } = inProcess(1, () => createJobs(file), optimise);
    ensure(
      result.status === 'optimal' && result.method === 'moore',
      `${n} jobs were not solved by Moore's algorithm`,
    );
    const run = command(['solve', '-', '--json'], { input: file });
    ensure(
      JSON.parse(run.stdout).value === `${result.value}`,
      `the command and the library differ on ${n} jobs`,
    );
    return { n, late: Number(`${result.value}`), inside, seconds: run.seconds, megabytes: run.megabytes };
  });
  const { inside, seconds } = runs.at(-1);
  return {
    text: table(
      ['jobs', 'late', 'in process', 'command', 'peak memory'],
      runs.map((run) => [
        whole(run.n),
        whole(run.late),
        time(run.inside),
        time(run.seconds),
        memory(run.megabytes),
      ]),
      0,
    ),
    targets: [
      target(
        'a million jobs within 10 s in process',
        inside <= 10,
        `${time(inside)}; the command took ${time(seconds)}`,
      ),
    ],
  };
}
