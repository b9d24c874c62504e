import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { InputError, quote } from '../../core/errors.js';
import { counted } from '../../core/exact/display.js';
import { type Source, SOURCES } from '../../model/sources/index.js';
import { checksDigest, gadgetDigest } from '../../decide/sweep/digest.js';
import { checkPlan, type SweepPlan } from '../../decide/sweep/plan.js';
import { differenceFrom } from '../../decide/sweep/shards.js';
import { parseSweepState, printSweepState, type SweepState } from '../../decide/sweep/state.js';
import { emptyTally, isFinished, remainingCases } from '../../decide/sweep/tally.js';
import { workersThatFit } from '../address-space.js';
import { type Args, defineCommand } from '../command.js';
import { checkOutputs, checkWritable, readText, writeText } from '../files/index.js';
import { RANGE_FLAGS, readRange } from '../inputs/instances.js';
import { readWhole } from '../inputs/numbers.js';
import { readReduction, REDUCTION_FLAGS } from '../inputs/reductions.js';
import { readMemoryLimit, readTimeLimit, SEARCH_FLAGS, Searches } from '../search.js';
import { reportSweep } from '../sweep/view.js';
import { runSweep } from '../sweep/run.js';
import { note, safe } from '../terminal.js';
import { COUNTEREXAMPLE_FLAGS } from '../views/chart-file.js';

const MOST_WORKERS = 256;

const FLAGS = {
  ...REDUCTION_FLAGS,
  ...RANGE_FLAGS,
  bound: { type: 'string', describe: 'For 3-PARTITION: the values of B (default 3..30)' },
  first: { type: 'boolean', describe: 'Stop at the first instance on which the answers differ' },
  random: {
    type: 'string',
    describe: 'Check this many random instances, half of them NO, and shrink what fails',
  },
  seed: { type: 'string', describe: 'The seed for --random (default 0)' },
  out: { type: 'string', describe: 'Keep the state in this file, and go on from it if it exists' },
  shard: { type: 'string', describe: 'Check only share K of N, as in 2/8; see merge' },
  workers: { type: 'string', describe: 'The number of threads (default: one for each core)' },
  'stop-after': { type: 'string', describe: 'Seconds until the whole sweep stops, as on Ctrl-C' },
  ...COUNTEREXAMPLE_FLAGS,
  ...SEARCH_FLAGS,
} as const;

export const sweepCommand = defineCommand({
  usage: 'sweep',
  summary: 'Verify every instance in a range and report the smallest counterexample',
  flags: FLAGS,
  examples: [
    ['sweep --reduction dael --m 1..3 --bound 3..20 --set N=B', 'too few enforcers: fails at B = 15'],
    ['sweep --reduction two-machines --n 1..5 --max-size 6', 'every small instance of PARTITION'],
    ['sweep --reduction mine.yaml --m 4..8 --bound 50..500 --random 1000 --seed 1', 'sample a large range'],
    ['sweep --m 4 --bound 3..60 --shard 2/8 --out shard-2.json', 'an eighth of a long sweep, resumable'],
  ],
  async run(args) {
    const reduction = readReduction(args);
    const searches = new Searches(args);
    const options = readRunOptions(args);
    const { name, source } = reduction;
    const { out, svg } = args;
    if (svg !== undefined) checkOutputs({ '--out': out, '--svg': svg });
    const fresh: SweepState = {
      reduction: {
        ...source,
        name,
        argument: args.reduction?.[0] ?? name,
        digest: gadgetDigest(reduction),
        checks: checksDigest(reduction),
      },
      plan: readPlan(args, SOURCES[reduction.from]),
      tally: emptyTally(),
    };
    const state = out === undefined ? fresh : openState(out, fresh);
    const save = (): void => writeText(out!, printSweepState(state), { resumed: true });

    await runSweep(reduction, state, { ...options, save: out === undefined ? undefined : save });
    const finished = isFinished(state.plan, state.tally);
    const code = reportSweep(reduction, state, { finished, searches, json: args.json, svg });
    if (!finished && out !== undefined)
      note(`The state is in ${safe(out)}. The same command goes on from there.`);
    else if (!finished) note('With --out FILE, a sweep that was stopped can go on later.');
    else if (args.shard !== undefined && out === undefined)
      note('To merge shards, run each with --out FILE.');
    return code;
  },
});

function readPlan(args: Args<typeof FLAGS>, source: Source): SweepPlan {
  const { first, random, seed, shard } = args;
  if (seed !== undefined && random === undefined) throw new InputError('--seed needs --random COUNT');
  return checkPlan({
    source: source.name,
    ...readRange(args, source, { sampled: random !== undefined }),
    first: first ?? false,
    random:
      random === undefined
        ? undefined
        : { count: readWhole('--random', random, 1), seed: readWhole('--seed', seed ?? '0', 0) },
    shard: shard === undefined ? undefined : readShard(shard),
  });
}

function readShard(text: string): SweepPlan['shard'] {
  const parts = /^(\d+)\/(\d+)$/.exec(text);
  if (!parts) throw new InputError(`${quote(text)} is not a shard; write K/N, as in 2/8`, '--shard');
  return { index: readWhole('--shard', parts[1], 0), of: readWhole('--shard', parts[2], 0) };
}

function readRunOptions(args: Args<typeof FLAGS>): Parameters<typeof runSweep>[2] {
  const workers =
    args.workers === undefined
      ? Math.min(MOST_WORKERS, availableParallelism())
      : readWhole('--workers', args.workers, 1);
  if (workers > MOST_WORKERS) throw new InputError(`the limit is ${MOST_WORKERS}`, '--workers');
  const fit = Math.min(workers, workersThatFit());
  if (fit < workers) note(`Note: ulimit -v leaves room for ${counted(fit, 'worker')}, not ${workers}.`);
  const { 'memory-limit': memory, 'stop-after': stopAfter = 'none' } = args;
  return {
    workers: fit,
    timeLimit: readTimeLimit(args['time-limit']),
    megabytes: readMemoryLimit(memory),
    stopAfter: readTimeLimit(stopAfter, '--stop-after'),
  };
}

/** Goes on from the state in `path`, or starts one there. A file that holds anything else is left as it is. */
function openState(path: string, fresh: SweepState): SweepState {
  checkWritable(path);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (path === '-' || (stats && !stats.isFile()))
    throw new InputError('the state needs a regular file; --json prints the result', '--out');
  if (!stats?.size) {
    writeText(path, printSweepState(fresh));
    return fresh;
  }
  const saved = parseSweepState(readText(path), path);
  const difference = differenceFrom(fresh, saved);
  if (difference)
    throw new InputError(`this is the state of another sweep: ${difference}. Choose another --out.`, path);
  const { retries } = remainingCases(saved.plan, saved.tally);
  const again = retries > 0 ? `; ${retries} undecided get another try` : '';
  note(`Resuming from ${safe(path)} after ${counted(saved.tally.instances, 'instance')}${again}.`);
  return { ...fresh, tally: saved.tally };
}
