import { availableParallelism } from 'node:os';
import { command, ensure, GADGETS, oneCore } from '../measure.js';
import { memory, ratio, table, target, time, whole } from '../report.js';

function sweep(name, bounds, workers, under) {
  const args = ['sweep', '--reduction', name, '--m', 3, '--bound', bounds, '--workers', workers, '--json'];
  const run = command(args, { under });
  const { instances, no, mismatches, undecided } = JSON.parse(run.stdout);
  ensure(mismatches === 0 && undecided === 0, `the sweep of ${name} left instances open`);
  return { ...run, name, bounds, workers: under ? '1, on one core' : workers, instances, no };
}

/** One core and two take turns; the turn with the median ratio is kept. */
function compare(name, bounds, pin, turns) {
  const pairs = Array.from({ length: turns }, () => ({
    one: sweep(name, bounds, 1, pin),
    two: sweep(name, bounds, 2),
  }));
  return pairs.sort((a, b) => gain(a) - gain(b))[turns >> 1];
}

const gain = ({ one, two }) => one.seconds / two.seconds;

export function measure({ quick }) {
  const [smaller, full, larger] = quick ? ['3..20', '3..30', '3..35'] : ['3..45', '3..60', '3..80'];
  // Left free, one worker still uses a second core, for the compiler and the garbage collector.
  const pin = oneCore();
  const results = GADGETS.map((name) => ({
    short: sweep(name, smaller, 2),
    ...(pin && { free: sweep(name, full, 1) }),
    ...compare(name, full, pin, quick ? 1 : 3),
  }));
  const long = compare(GADGETS[0], larger, pin, 1);
  for (const { one, two } of results)
    ensure(one.instances === two.instances && one.no === two.no, 'the number of workers changed the result');
  const slowest = Math.max(...results.map(({ two }) => two.seconds));
  const speedUp = Math.min(...results.map(gain));
  const growth = Math.max(...results.map(({ short, two }) => two.megabytes / short.megabytes));
  const onTwoCores = (met) => (availableParallelism() < 2 ? undefined : met);
  return {
    text: table(
      ['gadget', 'B', 'workers', 'instances', 'NO', 'time', 'peak memory'],
      [...results, long]
        .flatMap(Object.values)
        .map((run) => [
          run.name,
          run.bounds,
          run.workers,
          whole(run.instances),
          whole(run.no),
          time(run.seconds),
          memory(run.megabytes),
        ]),
      2,
    ),
    targets: [
      target(
        'each gadget within 30 s on two cores',
        onTwoCores(slowest <= 30),
        `the slower took ${time(slowest)}`,
      ),
      target(
        `two workers at least 1.7 times as fast as one${pin ? ' on one core' : ''}`,
        onTwoCores(speedUp >= 1.7),
        `at least ${ratio(speedUp)} for B = ${full}; ${ratio(gain(long))} for B = ${larger}`,
      ),
      target(
        'memory flat in the instances: at most 1.25 times that of the smaller range',
        growth <= 1.25,
        `at most ${ratio(growth)}`,
      ),
    ],
  };
}
