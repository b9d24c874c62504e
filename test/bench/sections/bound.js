import { generatedTable, measureGenerated } from '../generated.js';
import { ratio, target } from '../report.js';

export function measure({ timeLimit, quick }) {
  const times = quick ? 1 : 31;
  const bounds = quick ? [1e3, 1e6] : [1e3, 1e4, 1e5, 1e6];
  // Without a first round, the smallest B would also pay for compiling, and flatter the others.
  if (!quick) measureGenerated({ m: 10, bound: bounds[0], times }, timeLimit);
  const rounds = bounds.map((bound) => measureGenerated({ m: 10, bound, times }, timeLimit));
  const growth = (key) =>
    Math.max(...rounds.flatMap((runs) => runs.map((run, k) => (run[key] ?? Infinity) / rounds[0][k][key])));
  const flat = (what, key, limit) =>
    target(
      `${what} flat in B: at most ${limit} times that of the least B`,
      growth(key) <= limit,
      `at most ${ratio(growth(key))}`,
    );
  return {
    text: generatedTable(rounds.flat()),
    targets: [flat('time in process', 'inside', 2), flat('memory', 'megabytes', 1.25)],
  };
}
