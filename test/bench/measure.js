import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const readJson = (path) => JSON.parse(readFileSync(inRepository(path), 'utf8'));

export const GADGETS = ['dael', 'dlel'];
/** The textbook's gadgets from 3-PARTITION whose sizes are packed into stretches of time. */
export const WINDOWS = ['garey-johnson', 'holes', 'parallel-makespan'];
export const LADDER = readJson('test/fixtures/ladder.json');

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const most = (items, key) => Math.max(...items.map((item) => item[key]));

/** A wrong answer ends the benchmark: a time means nothing beside one. */
export function ensure(condition, fault) {
  if (!condition) throw new Error(fault);
}

/** The words that hold a process to one core, where Linux's taskset can. */
export function oneCore() {
  const { stdout } = spawnSync('taskset', ['-cp', `${process.pid}`], { encoding: 'utf8' });
  const core = /: (\d+)/.exec(stdout ?? '')?.[1];
  return core && ['taskset', '-c', core];
}

/** Runs the built command in a process of its own: wall-clock seconds with start-up, and peak megabytes. */
export function command(args, { input, discard = false, under = [] } = {}) {
  const [program, ...words] = [...under, process.execPath, '--require', inRepository('test/bench/peak.cjs')];
  const start = performance.now();
  const { status, signal, output } = spawnSync(
    program,
    [...words, inRepository('dist/cli.js'), ...args.map(String)],
    {
      input: typeof input === 'object' ? JSON.stringify(input) : input,
      stdio: ['pipe', discard ? 'ignore' : 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: 2 ** 29,
    },
  );
  const seconds = (performance.now() - start) / 1000;
  // Undecided, 3, is a missed target and no fault.
  ensure(
    status === 0 || status === 3,
    `tripart ${args.join(' ')} ended with ${signal ?? status}: ${output[2]}`,
  );
  return { seconds, megabytes: (Number(output[3]) * 1024) / 1e6, stdout: output[1], decided: status === 0 };
}

/** The run with the median time, with the largest peak of all. */
export function repeated(times, run) {
  const runs = Array.from({ length: times }, run);
  const seconds = median(runs.map((one) => one.seconds));
  return { ...runs.find((one) => one.seconds === seconds), megabytes: most(runs, 'megabytes') };
}

/** `tripart verify` on one instance. The command compares its answers with the one that the instance states. */
export function verifyCommand(instance, reduction, timeLimit, ...flags) {
  const args = ['verify', '-', '--reduction', reduction, '--time-limit', timeLimit, '--json', ...flags];
  const run = command(args, { input: instance });
  const [{ jobs, checked, method }] = JSON.parse(run.stdout).results;
  // An answer that came from the layout says nothing about the search.
  return { ...run, jobs, decided: run.decided && checked && method !== 'layout' };
}

/** The median time of a call in this process. `prepare` is not timed; it gives each call input that nothing has cached. */
export function inProcess(times, prepare, call) {
  const runs = Array.from({ length: times }, () => {
    const input = prepare();
    const start = performance.now();
    const result = call(input);
    return { result, seconds: (performance.now() - start) / 1000 };
  });
  return { result: runs[0].result, seconds: median(runs.map((run) => run.seconds)) };
}

/** Whole numbers below a limit, the same in every run (the Park-Miller generator). */
export function seeded(seed) {
  return (limit) => (seed = (seed * 48271) % 2147483647) % limit;
}
