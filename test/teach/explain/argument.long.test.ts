import fc from 'fast-check';
import { expect, test } from 'vitest';
import { larger, Rational, smaller } from '../../../src/core/exact/rational.js';
import { arrangementOf, scheduleOf } from '../../../src/teach/explain/arrangement.js';
import { judgeSchedule } from '../../../src/teach/explain/judged-schedule.js';
import { runningSumsOf, blockGadgetOf, spareOf } from '../../../src/teach/explain/running-sums.js';
import { Lesson } from '../../../src/teach/explain/lesson.js';
import { isPinned } from '../../../src/teach/explain/pinning.js';
import { subjectOf } from '../../../src/teach/explain/subject.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { permutations } from '../../../src/prove/paper/case-sets/small-jobs.js';
import { evaluateSchedule } from '../../../src/model/scheduling/schedule.js';
import { enumerateInstances, enumerateRange } from '../../../src/model/sources/three-partition/enumerate.js';
import { createInstance } from '../../../src/model/sources/three-partition/instance.js';
import { NO, YES } from './support.js';

const subjectFor = (name, sizes, set = []) =>
  subjectOf(builtInReduction(name, { set }), createInstance(sizes));

const V = '3*M*(i*(N+3)-1) + i*(N+3)*B';

test.each([
  ['dael', [], true],
  ['dlel', [], true],
  ['dlel-cmax', [], true],
  ['dael-late', [], true],
  ['dael', ['M=B'], true],
  ['dael', ['N=1'], false],
  ['dlel', ['N=1'], false],
  ['dael', [`V(i)=${V} - 2*B`], false],
  ['dael', [`V(i)=${V} + N`], false],
])('%s %j: the range of the spare is that of all 720 orders', (name, set, decisive) => {
  const subject = subjectFor(name, [6, 5, 5, 7, 5, 6], set);
  const blockGadget = blockGadgetOf(subject);
  const entries = permutations([0, 1, 2, 3, 4, 5]).flatMap((order) =>
    runningSumsOf(subject, blockGadget, order),
  );
  const spares = entries.map(({ spare }) => spare);
  const spare = spareOf(subject, blockGadget);
  expect([spare.least, spare.most]).toEqual([spares.reduce(smaller), spares.reduce(larger)]);
  expect(spare.decisive).toBe(decisive);
  if (decisive)
    expect(entries.filter(({ slack, running }) => slack.sign() >= 0 !== running <= 0n)).toEqual([]);
});

test('wherever the story concludes "exactly when", the timed schedule agrees', () => {
  const instances = [
    ...enumerateInstances(3, 15),
    ...enumerateInstances(3, 19),
    ...enumerateInstances(2, 17),
  ];
  const reductions = ['dael', 'dlel', 'dael-cmax', 'dlel-late'].flatMap((name) =>
    [[], ['N=1'], ['N=B'], ['M=B'], ['D=1']].map((set) => builtInReduction(name, { set })),
  );
  const seen = { yes: 0, no: 0, untold: 0 };
  fc.assert(
    fc.property(
      fc.constantFrom(...reductions),
      fc.constantFrom(...instances),
      fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7, 8], { minLength: 9 }),
      (reduction, instance, shuffled) => {
        const order = shuffled.filter((item) => item < instance.sizes.length);
        const { board, sections } = new Lesson(reduction, instance).tell({ order });
        if (!sections.some(({ id }) => id === 'balance')) return void seen.untold++;
        seen[board.onTime]++;
        expect(board.onTime === 'yes').toBe(board.balanced);
      },
    ),
    { numRuns: 200 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});

test('"every other shape is late" is claimed only where trying every shape confirms it', () => {
  const seen = new Set();
  for (const set of [[], ['M=1'], ['M=B'], ['D=10^9'], [`V(i)=${V} + M`], [`V(i)=${V} + 2*M`]]) {
    const subject = subjectFor('dael', [4, 4, 5], ['N=5', ...set]);
    const pinned = isPinned(subject, blockGadgetOf(subject));
    const tokens = permutations([0, 1, 2]).flatMap((order) =>
      Array.from({ length: 256 }, (_, bits) => [...bits.toString(2).padStart(8, '0')])
        .filter((bits) => bits.filter((bit) => bit === '1').length === 3 && bits.join('') !== '00000111')
        .map((bits) => ({ order, shape: bits.map((bit) => (bit === '1' ? 's' : '0x1')).join('.') })),
    );
    if (pinned) expect(tokens.filter((other) => judgeSchedule(subject, other).onTime === 'yes')).toEqual([]);
    seen.add(pinned);
  }
  expect(seen).toContain(true);
  // With room to spare for one delay, a partition job can leave its block.
  const loose = subjectFor('dael', YES, [`V(i)=${V} + 2*M`]);
  const delayed = { order: [0, 1, 4, 2, 3, 5], shape: '0x26.s.s.1x1.s.1x25.s.s.s' };
  expect(judgeSchedule(loose, delayed).onTime).toBe('yes');
  expect(isPinned(loose, blockGadgetOf(loose))).toBe(false);
});

test('a board holds every run once, and its rows show the worst lateness of any schedule', () => {
  for (const name of ['dael', 'garey-johnson']) {
    const subject = subjectFor(name, [4, 4, 4, 4, 4, 6, 6, 6, 7]);
    const runs = subject.forward.jobs.jobs.map(({ id, count }) => ({ id, count }));
    fc.assert(
      fc.property(fc.shuffledSubarray(runs, { minLength: runs.length }), (schedule) => {
        const arrangement = arrangementOf(subject, schedule);
        expect(scheduleOf(subject, arrangement)).toEqual(schedule);
        const { blocks, opening } = judgeSchedule(subject, arrangement);
        expect(blocks.flatMap(({ cells }) => cells.map(({ id, count }) => ({ id, count })))).toEqual(
          schedule,
        );
        const slacks = [opening, ...blocks.map(({ deadline }) => deadline)].filter(Boolean);
        const worst = slacks.map(({ slack }) => Rational.from(slack)).reduce(smaller);
        expect(worst.neg()).toEqual(evaluateSchedule(subject.forward.jobs, schedule).lmax);
      }),
    );
  }
});

test.each([
  [{ order: [0, 1, 2] }, /each size exactly once/],
  [{ order: [0, 1, 2, 3, 4, 4] }, /each size exactly once/],
  [{ order: [0, 1, 2, 3, 4, NaN] }, /each size exactly once/],
  [{ order: [0, 1, 2, 3, 4, 5], shape: '99x1' }, /names no job/],
  [{ order: [0, 1, 2, 3, 4, 5], shape: 'length' }, /names no job/],
  [{ order: [0, 1, 2, 3, 4, 5], shape: 's.s.s.s.s.s.s' }, /names no job/],
  [{ order: [0, 1, 2, 3, 4, 5], shape: '0x26.s.s.s.s.s.s' }, /holds 0 of job "E2"/],
  [{ order: [0, 1, 2, 3, 4, 5], shape: '0x26.1x26.2x1.3x1.4x1.5x1.6x1.7x1' }, /names no job/],
])('the arrangement %j is refused', (arrangement, message) => {
  expect(() => judgeSchedule(subjectFor('dael', NO), arrangement)).toThrow(message);
});

test("the whole argument is established for the paper's gadgets, down to the smallest instances", () => {
  const instances = [...enumerateRange({ from: 1, to: 3 }, { from: 3, to: 16 })];
  expect(instances.length).toBeGreaterThan(50);
  for (const reduction of ['dael', 'dlel'].map((name) => builtInReduction(name))) {
    for (const instance of instances) {
      const subject = subjectOf(reduction, instance);
      const blockGadget = blockGadgetOf(subject);
      const established = isPinned(subject, blockGadget) && spareOf(subject, blockGadget).decisive;
      expect(established, `${reduction.name} ${instance.sizes}`).toBe(true);
    }
  }
});
