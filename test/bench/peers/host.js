/**
 * Holds one solver in a process of its own, which can be ended if the solver overruns its limit. A solver's `load`
 * gives `prepare`; that gives the function to time, or nothing where the solver cannot hold the numbers.
 */
import { median } from '../measure.js';

const REPEAT = { times: 5, seconds: 1 };

const prepare = await (await import(`./${process.argv[2]}.js`)).load();

async function time(problem, timeLimit) {
  const times = [];
  let answer;
  do {
    const solve = await prepare(problem, timeLimit);
    if (!solve) return { answer: 'overflow' };
    const start = performance.now();
    answer = await solve();
    times.push((performance.now() - start) / 1000);
  } while (
    answer !== 'undecided' &&
    times.length < REPEAT.times &&
    times.reduce((a, b) => a + b) < REPEAT.seconds
  );
  return { answer, seconds: median(times) };
}

process.on('message', async ({ problem, timeLimit }) => process.send(await time(problem, timeLimit)));
process.on('disconnect', () => process.exit());
process.send('ready');
