import { InputError } from '../../core/errors.js';
import { rangeFlags } from '../../model/sources/range.js';
import type { SweepPlan } from './plan.js';
import type { SweepState } from './state.js';
import { addTallies, isFinished } from './tally.js';

const shardOf = ({ shard }: SweepPlan): NonNullable<SweepPlan['shard']> => shard ?? { index: 1, of: 1 };

/** Each part of a plan, as the flags that say it. */
function flagsOf(plan: SweepPlan): string[] {
  const { random, first } = plan;
  const { index, of } = shardOf(plan);
  return [
    ...rangeFlags(plan),
    random ? `--random ${random.count} --seed ${random.seed}` : 'no --random',
    first ? '--first' : 'no --first',
    of > 1 ? `--shard ${index}/${of}` : 'no --shard',
  ];
}

/** How `found` differs from the sweep `wanted`, if it does. */
export function differenceFrom(wanted: SweepState, found: SweepState): string | undefined {
  const checks = [found, wanted].flatMap(({ reduction }) => reduction.checks ?? []);
  if (found.reduction.digest !== wanted.reduction.digest || new Set(checks).size > 1) {
    const [theirs, ours] = [found, wanted].map(({ reduction: { name, set } }) =>
      [name, ...set.map((assignment) => `--set ${assignment}`)].join(' '),
    );
    return theirs === ours ? `its ${theirs} has other formulas` : `its gadget is ${theirs}, not ${ours}`;
  }
  const [theirs, ours] = [flagsOf(found.plan), flagsOf(wanted.plan)];
  const k = theirs.findIndex((flag, index) => flag !== ours[index]);
  return k < 0 ? undefined : `it has ${theirs[k]} where this sweep has ${ours[k]}`;
}

/** The state of a whole sweep from its shards, which must all be there, once each, and finished. */
export function mergeShards(shards: readonly { file: string; state: SweepState }[]): SweepState {
  const [model] = shards;
  const { of } = shardOf(model.state.plan);
  const byIndex = new Map<number, (typeof shards)[number]>();
  for (const shard of shards) {
    const { file, state } = shard;
    const { index } = shardOf(state.plan);
    const difference =
      differenceFrom({ ...model.state, plan: { ...model.state.plan, shard: state.plan.shard } }, state) ??
      (shardOf(state.plan).of === of
        ? undefined
        : `it is one of ${shardOf(state.plan).of} shards, not of ${of}`);
    if (difference)
      throw new InputError(`this is from another sweep than ${model.file}: ${difference}`, file);
    const twin = byIndex.get(index);
    if (twin) throw new InputError(`shard ${index}/${of} is repeated: ${twin.file} holds it too`, file);
    if (!isFinished(state.plan, state.tally))
      throw new InputError(
        `shard ${index}/${of} is unfinished; run its sweep command again to finish it`,
        file,
      );
    byIndex.set(index, shard);
  }
  const missing = Array.from({ length: of }, (_, k) => k + 1).filter((index) => !byIndex.has(index));
  if (missing.length > 0) {
    const list = missing.slice(0, 20).map((index) => `${index}/${of}`);
    const more = missing.length > list.length ? ` and ${missing.length - list.length} more` : '';
    throw new InputError(
      `${missing.length === 1 ? 'a shard is' : 'shards are'} missing: ${list.join(', ')}${more}`,
    );
  }
  const plan = { ...model.state.plan, shard: undefined };
  const tallies = shards.map(({ state }) => state.tally);
  return { reduction: byIndex.get(1)!.state.reduction, plan, tally: addTallies(plan, tallies) };
}
