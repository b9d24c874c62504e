import { generateInstance } from '../../../dist/index.js';
import { command } from '../measure.js';
import { memory, ratio, table, target, time, whole } from '../report.js';

const BOUND = 1000;

export function measure({ quick }) {
  const runs = (quick ? [5, 10] : [40, 167]).map((m) => {
    const { sizes } = generateInstance({ m, bound: BOUND, answer: 'yes', seed: 1 }).instance;
    const run = command(['reduce', '-', '--format', 'csv', '--expand'], { input: { sizes }, discard: true });
    return { ...run, m, rows: m * (m * BOUND + 3) };
  });
  const growth = runs[1].megabytes / runs[0].megabytes;
  return {
    text: table(
      ['m', 'rows', 'time', 'peak memory'],
      runs.map((run) => [run.m, whole(run.rows), time(run.seconds), memory(run.megabytes)]),
      0,
    ),
    targets: [
      target(
        'memory flat in the rows: at most 1.25 times that of the shorter table',
        growth <= 1.25,
        ratio(growth),
      ),
    ],
  };
}
