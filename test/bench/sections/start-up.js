import { command, repeated } from '../measure.js';
import { memory, table, target, time } from '../report.js';

export function measure({ quick }) {
  const lines = ['--version', 'verify --sizes 4,4,4,4,5,5', 'verify --sizes 4,4,4,4,4,6'];
  const runs = lines.map((line) => repeated(quick ? 1 : 11, () => command(line.split(' '))));
  const slowest = Math.max(runs[1].seconds, runs[2].seconds);
  return {
    text: table(
      ['command', 'time', 'peak memory'],
      runs.map((run, k) => [`\`tripart ${lines[k]}\``, time(run.seconds), memory(run.megabytes)]),
    ),
    targets: [target('a small `verify` within 0.3 s', slowest <= 0.3, time(slowest))],
  };
}
