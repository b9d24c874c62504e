import { spawnSync } from 'node:child_process';
import { command, inRepository, median } from '../measure.js';
import { memory, table, target, time } from '../report.js';

const LINES = ['--version', 'verify --sizes 4,4,4,4,5,5', 'verify --sizes 4,4,4,4,4,6'];

function secondsOf(words) {
  const start = performance.now();
  spawnSync(process.execPath, words, { stdio: 'ignore' });
  return (performance.now() - start) / 1000;
}

export function measure({ quick }) {
  // In turns, so that a drift in the machine's speed falls on all alike.
  const commands = [['-e', '0'], ...LINES.map((line) => [inRepository('dist/cli.js'), ...line.split(' ')])];
  const rounds = Array.from({ length: quick ? 1 : 21 }, () => commands.map(secondsOf));
  const [bare, ...seconds] = commands.map((_, k) => median(rounds.map((round) => round[k])));
  const slowest = Math.max(seconds[1], seconds[2]) / bare;
  return {
    text: table(
      ['command', 'time', 'times `node -e 0`', 'peak memory'],
      LINES.map((line, k) => [
        `\`tripart ${line}\``,
        time(seconds[k]),
        (seconds[k] / bare).toFixed(2),
        memory(command(line.split(' ')).megabytes),
      ]),
    ),
    targets: [
      target('a small `verify` within 2.5 times `node -e 0`', slowest <= 2.5, `${slowest.toFixed(2)}×`),
    ],
  };
}
