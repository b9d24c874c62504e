import { command, ensure, inRepository } from '../measure.js';
import { table, target, time } from '../report.js';

const LIMIT = 1;
const fault = (name) => inRepository(`test/fixtures/faults/${name}`);

/** Inputs whose time goes not into searching, but into building, scaling or timing. */
const CASES = [
  ['verify', 'root-sum.yaml', ['--sizes', '1,2,3', '--reduction']],
  ['solve', 'sqrt-t-900k.json', []],
  ['solve', 'root-job.json', []],
  ['solve', 'learning-200k.json', []],
  ['solve', 'flow-300k.json', []],
];

export function measure({ quick }) {
  const runs = CASES.slice(0, quick ? 1 : undefined).map(([name, file, flags]) => {
    const { stdout, seconds } = command([name, ...flags, fault(file), '--time-limit', `${LIMIT}`, '--json']);
    const report = JSON.parse(stdout);
    ensure((report.results?.[0] ?? report).reason === 'time', `${file} did not end at the time limit`);
    return { name, file, seconds };
  });
  const slowest = Math.max(...runs.map(({ seconds }) => seconds));
  return {
    text: table(
      ['command', 'input', `ends after, with --time-limit ${LIMIT}`],
      runs.map(({ name, file, seconds }) => [`\`${name}\``, `\`${file}\``, time(seconds)]),
      2,
    ),
    targets: [target('each ends within a second of the limit', slowest <= LIMIT + 1, time(slowest))],
  };
}
