import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as ours from '../../../dist/index.js';
import { ensure, GADGETS, LADDER, median } from '../measure.js';
import { ratio, table, target, time } from '../report.js';

/** Our own allowance for noise. */
const NOISE = 1.1;

function verifyAll(library, name, instances) {
  const reduction = library.builtInReduction(name);
  for (const { sizes } of instances) {
    const { verdict } = library.verify(reduction, library.createInstance(sizes), {
      certificate: true,
      searchOnly: true,
    });
    ensure(verdict === 'agree', `${name} did not verify`);
  }
}

/** The paper's gadgets in this build and in another, in turns. */
export async function measure({ against, quick }) {
  if (!against) return { skipped: 'give --against FOLDER, another checkout after npm ci' };
  const theirs = await import(pathToFileURL(join(against, 'dist/index.js')));
  const large = ['yes', 'no'].map(
    (answer) => theirs.generateInstance({ m: quick ? 30 : 300, bound: 1000, answer, seed: 1 }).instance,
  );
  const tasks = {
    'the ladder, ten times': (library, name) => verifyAll(library, name, Array(10).fill(LADDER).flat()),
    [`m = ${large[0].m}, YES and NO`]: (library, name) => verifyAll(library, name, large),
    'a sweep of m = 3, B ≤ 36': (library, name) =>
      library.sweep(library.builtInReduction(name), { m: { from: 3, to: 3 }, bound: { from: 3, to: 36 } }),
  };
  const rows = GADGETS.flatMap((name) =>
    Object.entries(tasks).map(([label, task]) => {
      const turns = Array.from({ length: quick ? 1 : 9 }, () =>
        [ours, theirs].map((library) => {
          const start = performance.now();
          task(library, name);
          return (performance.now() - start) / 1000;
        }),
      );
      return {
        labels: [name, label],
        times: [0, 1].map((k) => median(turns.map((turn) => turn[k]))),
        share: median(turns.map(([a, b]) => a / b)),
      };
    }),
  );
  const worst = Math.max(...rows.map(({ share }) => share));
  return {
    text: table(
      ['gadget', 'task', 'this build', 'the other', 'ratio'],
      rows.map(({ labels, times, share }) => [...labels, ...times.map(time), ratio(share)]),
      2,
    ),
    targets: [
      target(
        `no slower than the other build, within ${NOISE} times`,
        worst <= NOISE,
        `at most ${ratio(worst)}`,
      ),
    ],
  };
}
