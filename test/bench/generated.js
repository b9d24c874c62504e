import { builtInReduction, generateInstance, verify } from '../../dist/index.js';
import { ensure, GADGETS, inProcess, repeated, verifyCommand } from './measure.js';
import { memory, table, time, whole } from './report.js';

/** Verifies a generated YES and NO instance of one size under both gadgets, as a command and in process. */
export function measureGenerated({ m, bound, times }, timeLimit) {
  return ['yes', 'no'].flatMap((answer) => {
    const { instance } = generateInstance({ m, bound, answer, seed: 1 });
    ensure(instance, `no ${answer} instance with m = ${m} and B = ${bound} was generated`);
    return GADGETS.map((name) => {
      const run = repeated(Math.min(times, 3), () =>
        verifyCommand({ sizes: instance.sizes, answer }, name, timeLimit),
      );
      const prepare = () => builtInReduction(name);
      const call = (reduction) =>
        verify(reduction, instance, { timeLimit, certificate: true, searchOnly: true });
      const inside = run.decided ? inProcess(times, prepare, call).seconds : undefined;
      return { ...run, name, answer, m, bound, inside };
    });
  });
}

export const generatedTable = (runs) =>
  table(
    ['gadget', 'answer', 'm', 'B', 'jobs', 'in process', 'command', 'peak memory'],
    runs
      .toSorted((a, b) => a.name.localeCompare(b.name) || b.answer.localeCompare(a.answer))
      .map((run) => [
        run.name,
        run.answer.toUpperCase(),
        ...[run.m, run.bound, run.jobs].map(whole),
        run.decided ? time(run.inside) : 'undecided',
        time(run.seconds),
        memory(run.megabytes),
      ]),
    2,
  );
