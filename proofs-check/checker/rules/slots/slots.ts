import { ascending, min } from '../../../../src/core/exact/integers.js';
import { type Curve, duration } from '../../../../src/model/scheduling/scaled.js';
import { checkLoads } from './loads.js';
import { chainsOf, rest } from '../../chains.js';
import type { Problem, PosedJob } from '../../problem.js';
import { fields, whole } from '../../proof-fields.js';
import { need } from '../../rejection.js';
import { walk } from '../table-walk.js';
import { needScope } from '../../scope.js';
import { clamped, countBelow, entryAt, level, listOf, type Stairs, sumOfFirst } from './stairs.js';

/** These keep a forged proof from making the checker list a long chain job by job, or fill the memory with splits. */
const MOST_SLOTS = 100_000;
const MOST_PENDING = 200_000;

interface Model {
  readonly spend: Problem['spend'];
  readonly bulk: Curve;
  /** By each `deadline`, the first `end` bulk jobs are done. */
  readonly groups: readonly { end: number; deadline: bigint }[];
  /** Each curve is the excess over the bulk's. The bulk's own chain is empty. */
  readonly chains: readonly (readonly PosedJob[])[];
}

/** From low[k] to high[k] bulk jobs run before slot k + 1. */
interface Windows {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** The first `placed` slots are filled, at an excess of `spent`. The lists describe the other jobs, each sorted on its own. */
interface Open {
  readonly placed: number;
  readonly spent: bigint;
  readonly bases: readonly bigint[];
  readonly slopes: readonly bigint[];
  readonly deadlines: readonly bigint[];
}

/** Rule "slots": a tree of splits on where the jobs outside the bulk run, whose every leaf is refuted. */
export function checkSlots(problem: Problem, bulkIndex: unknown, steps: unknown): void {
  needScope(
    'the rule "slots"',
    { costs: ['deadlines'], machines: ['one machine'], timesDependOn: ['position'] },
    problem,
  );
  need(
    problem.jobs.every((job) => job.release === 0n),
    '"slots" needs equal release dates',
  );
  need(
    problem.jobs.every((task) => !task.curve.table),
    '"slots" needs linear times',
  );
  need(Array.isArray(steps), 'the steps are missing');
  const chains = chainsOf(problem);
  const bulkChain = chains[whole(bulkIndex, 0, chains.length - 1, 'the bulk')];
  const bulk = bulkChain[0].curve;
  let size = 0;
  const ends = bulkChain.map(({ count, deadline }) => ({ end: (size += count), deadline }));
  const excess = (task: PosedJob): PosedJob => ({
    ...task,
    curve: { base: task.curve.base - bulk.base, slope: task.curve.slope - bulk.slope },
  });
  const model: Model = {
    spend: problem.spend,
    bulk,
    groups: ends.filter((group, g) => group.deadline !== ends[g + 1]?.deadline),
    chains: chains.map((chain) => (chain === bulkChain ? [] : chain.map(excess))),
  };
  const q = whole(problem.n - size, 1, MOST_SLOTS, 'the number of jobs outside the bulk');
  const all = openJobs(model.chains, 0, 0n);

  const baseSums = [0n];
  all.bases.forEach((base, k) => baseSums.push(baseSums[k] + base));

  const pending = [{ low: level(q, 0), high: level(q, size) }];
  for (const given of steps) {
    problem.spend(40);
    const step = fields(given, 'a step');
    const node = pending.pop();
    need(node, 'there are steps after the end of the proof');
    const { low, high } = node;
    const windows = (): Windows => {
      problem.spend(2 * q);
      return { low: listOf(low), high: listOf(high) };
    };
    if (step.rule === 'overrun') {
      need(
        plainlyOverruns(model, node, all, baseSums, step.row) || overruns(model, windows(), all, step.row),
        'a row marked "overrun" can be met',
      );
    } else if (step.rule === 'assign') checkAssign(model, windows(), step.states);
    else {
      need(
        step.rule === 'split' && (step.first === 'early' || step.first === 'late'),
        'a step has an unknown rule',
      );
      const slot = whole(step.slot, 1, q, 'the slot of a split') - 1;
      const cut = whole(step.atMost, entryAt(low, slot), entryAt(high, slot) - 1, 'the cut of a split');
      const early = { low, high: clamped(high, 0, slot + 1, 0, cut) };
      const late = { low: clamped(low, slot, q, cut + 1, size), high };
      pending.push(...(step.first === 'early' ? [late, early] : [early, late]));
      need(pending.length <= MOST_PENDING, 'the splits are nested too deeply');
    }
  }
  need(pending.length === 0, 'the proof is incomplete: a side of a split is not refuted');
}

function openJobs(chains: Model['chains'], placed: number, spent: bigint): Open {
  const jobs: PosedJob[] = [];
  for (const chain of chains) for (const task of chain) for (let k = 0; k < task.count; k++) jobs.push(task);
  const sorted = (part: (task: PosedJob) => bigint): bigint[] => jobs.map(part).sort(ascending);
  return {
    placed,
    spent,
    bases: sorted((job) => job.curve.base),
    slopes: sorted((job) => job.curve.slope),
    deadlines: sorted((job) => job.deadline),
  };
}

/** Whether a lower bound on the time at a row, over all schedules within the windows, is past its deadline. */
function overruns({ bulk, groups }: Model, { low, high }: Windows, open: Open, given: unknown): boolean {
  const { placed, bases, slopes } = open;
  const leastExcess = (slots: number): bigint => {
    let total = open.spent;
    for (let k = placed; k < slots; k++) {
      const slope = slopes[slots - 1 - k];
      total += bases[k - placed] + slope * BigInt((slope < 0n ? high : low)[k] + k + 1);
    }
    return total;
  };
  const row = fields(given, 'a row');
  if ('slot' in row) {
    const slot = whole(row.slot, placed + 1, low.length, 'the slot of a row');
    return duration(bulk, 0, low[slot - 1] + slot) + leastExcess(slot) > open.deadlines[slot - 1 - placed];
  }
  const { end, deadline } = groups[whole(row.group, 1, groups.length, 'the group of a row') - 1];
  const surely = high.findLastIndex((most) => most < end) + 1;
  need(surely >= placed, 'a row lies among the slots that are already filled');
  let time = duration(bulk, 0, end + surely) + leastExcess(surely);
  for (let k = surely; low[k] < end && (bases[0] < 0n || slopes[0] < 0n); k++) {
    const position = k + 1 + (slopes[0] < 0n ? Math.min(high[k], end - 1) : low[k]);
    time += min(0n, duration(bulk, end + k, 1) + bases[0] + slopes[0] * BigInt(position));
  }
  return time > deadline;
}

/** The same with the least slope in every slot, which is no more and takes logarithmic time. No slot is filled. */
function plainlyOverruns(
  { bulk, groups }: Model,
  { low, high }: { low: Stairs; high: Stairs },
  { slopes: [slope], bases: [base], deadlines }: Open,
  baseSums: readonly bigint[],
  given: unknown,
): boolean {
  const excess = (slots: number): bigint =>
    baseSums[slots] +
    slope * (sumOfFirst(slope < 0n ? high : low, slots) + BigInt((slots * (slots + 1)) / 2));
  const row = fields(given, 'a row');
  if ('slot' in row) {
    const slot = whole(row.slot, 1, low.length, 'the slot of a row');
    return duration(bulk, 0, entryAt(low, slot - 1) + slot) + excess(slot) > deadlines[slot - 1];
  }
  const { end, deadline } = groups[whole(row.group, 1, groups.length, 'the group of a row') - 1];
  const [surely, maybe] = [countBelow(high, end), countBelow(low, end)];
  const position = min(duration(bulk, end + surely, 1), duration(bulk, end + maybe - 1, 1));
  const each = min(0n, position + base + min(0n, slope * BigInt(end - 1 + maybe)));
  return duration(bulk, 0, end + surely) + excess(surely) + BigInt(maybe - surely) * each > deadline;
}

/** Rule "assign": with the positions fixed, every way to fill the slots in order is refuted. */
function checkAssign(model: Model, windows: Windows, table: unknown): void {
  const { bulk, groups, chains } = model;
  const { low, high } = windows;
  need(
    low.every((least, k) => least === high[k]),
    '"assign" needs every window closed',
  );
  const positions = low.map((before, k) => before + k + 1);
  /** By number of slots: the excess that the bulk deadlines between that slot and the next allow. */
  const allowed = new Map<number, bigint>();
  let slots = 0;
  for (const { end, deadline } of groups) {
    while (low[slots] < end) slots++;
    const room = deadline - duration(bulk, 0, end + slots);
    allowed.set(slots, min(room, allowed.get(slots) ?? room));
  }
  const roomAfter = (slots: number, deadline: bigint): bigint => {
    const room = deadline - duration(bulk, 0, positions[slots - 1]);
    return min(room, allowed.get(slots) ?? room);
  };

  const start = chains.map(() => 0);
  walk(table, start, low.length, ({ counts, level: placed, time: spent }, entry, reach) => {
    model.spend(30 * low.length);
    const left = chains.map((chain, c) => rest(chain, counts[c]));
    if (entry === 'branch') {
      return left.forEach(([task], c) => {
        if (!task) return;
        const time = spent + duration(task.curve, positions[placed] - 1, 1);
        if (time > roomAfter(placed + 1, task.deadline)) return;
        reach({ counts: counts.with(c, counts[c] + 1), level: placed + 1, time });
      });
    }
    const open = openJobs(left, placed, spent);
    if (typeof entry === 'object' && !('cover' in fields(entry, 'a rule'))) {
      return need(overruns(model, windows, open, entry), 'a row marked as overrun can be met');
    }
    const stretches: { positions: bigint[]; room: bigint }[] = [];
    for (let k = placed, from = placed, used = spent; k < low.length; k++) {
      used += open.bases[k - placed];
      if (!allowed.has(k + 1) && k + 1 < low.length) continue;
      const room = roomAfter(k + 1, open.deadlines[k - placed]) - used;
      stretches.push({ positions: positions.slice(from, k + 1).map(BigInt), room });
      from = k + 1;
    }
    checkLoads(open.slopes, stretches, entry, model.spend);
  });
}
