import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { checkCase } from '../../../src/decide/sweep/check-case.js';
import { gadgetDigest } from '../../../src/decide/sweep/digest.js';
import { casesOf } from '../../../src/decide/sweep/plan.js';
import { differenceFrom, mergeShards } from '../../../src/decide/sweep/shards.js';
import { parseSweepState, printSweepState } from '../../../src/decide/sweep/state.js';
import { emptyTally, endsSweep, record } from '../../../src/decide/sweep/tally.js';
import { ROOT } from '../../support/cli.js';

const FIXTURE = readFileSync(join(ROOT, 'test/fixtures/stored/sweep-state-1.json'), 'utf8');

function swept(changes = {}, set = ['N=1'], most = Infinity) {
  const reduction = builtInReduction('dael', { set });
  const plan = { m: { from: 2, to: 2 }, bound: { from: 12, to: 15 }, ...changes };
  const tally = emptyTally();
  for (const item of casesOf(plan)) {
    const outcome = checkCase(reduction, plan, item, {});
    record(plan, tally, item, outcome);
    if (tally.instances === most || endsSweep(plan, outcome)) break;
  }
  const { name, source } = reduction;
  return { reduction: { ...source, name, argument: name, digest: gadgetDigest(reduction) }, plan, tally };
}

test('a state is written back as it was read', () => {
  expect(printSweepState(parseSweepState(FIXTURE, 's'))).toBe(FIXTURE);
});

test('a state whose bound is a half is read back', () => {
  const instance = { source: 'partition', m: 0, bound: 1.5, sizes: [1, 2], shift: 0 };
  const state = parseSweepState(FIXTURE, 's');
  const halved = { ...state, tally: { ...state.tally, last: { position: 1, instance } } };
  expect(parseSweepState(printSweepState(halved), 's')).toEqual(halved);
});

test('a changed or cut state is refused, or reads the same', () => {
  const original = parseSweepState(FIXTURE, 's');
  const place = fc.nat(FIXTURE.length - 1);
  const damaged = fc.oneof(
    place.map((at) => FIXTURE.slice(0, at)),
    fc
      .tuple(place, fc.constantFrom('', ...'019-."{}[],x'))
      .map(([at, text]) => FIXTURE.slice(0, at) + text + FIXTURE.slice(at + 1)),
  );
  fc.assert(
    fc.property(damaged, (text) => {
      let state;
      try {
        state = parseSweepState(text, 's');
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      expect(state).toEqual(original);
    }),
    { numRuns: 500 },
  );
});

test.each([
  [FIXTURE.replace('"no":', '"no":1'), 'do not match its checksum'],
  [FIXTURE.replace('"yes":', '"yes":-'), '"tally.yes" is missing or not valid'],
  [FIXTURE.replace('sweep/1', 'sweep/2'), 'its format is "tripart-sweep/2"'],
  ['{"instances": 3, "counterexample": null}', 'not a sweep state'],
  ['null', 'not a sweep state'],
  ['my notes', 'not a sweep state'],
])('the error names the cause (%#)', (text, cause) => {
  expect(() => parseSweepState(text, 's')).toThrow(cause);
});

test('a gadget is told by its formulas, not by its name, comments or notes', () => {
  const text = BUILT_IN.get('garey-johnson');
  const digest = (from, to) => gadgetDigest(parseReduction(text.replace(from, to)));
  const same = [
    ['', ''],
    ['name: ', 'name: my-'],
    ['m*B + m', 'm * B+m'],
    ['unit fillers', 'pegs'],
  ];
  expect(new Set(same.map((edit) => digest(...edit))).size).toBe(1);
  const other = [
    ['', ''],
    ['lmax', 'late-jobs'],
    ['threshold: 0', 'threshold: 1'],
    ['threshold: 0', 'mirror: true'],
    ['m*B + m', 'm*B + 2*m'],
    ['1..m-1', '1..m'],
    ['p: 1', 'p: 2'],
    ['p: 1', 'p: 1\n    count: 2'],
    ['    release: R(i)\n', ''],
    ['due: D', 'due: D+1'],
    ['    item: j\n', ''],
    ['[X, F]', '[F, X]'],
  ];
  expect(new Set(other.map((edit) => digest(...edit))).size).toBe(other.length);
});

test.each([
  [{ m: { from: 1, to: 2 } }, '--m 1..2 where this sweep has --m 2'],
  [{ bound: { from: 12, to: 14 } }, '--bound 12..14'],
  [{ random: undefined }, 'no --random'],
  [{ random: { count: 4, seed: 2 } }, '--seed 2 where'],
  [{ random: { count: 5, seed: 1 } }, '--random 5'],
  [{ first: true }, '--first'],
  [{ shard: { index: 1, of: 2 } }, '--shard 1/2'],
])('a state with %j is of another sweep', (change, cause) => {
  const state = swept({ random: { count: 4, seed: 1 } });
  expect(differenceFrom(state, state)).toBeUndefined();
  expect(differenceFrom(state, { ...state, plan: { ...state.plan, ...change } })).toContain(cause);
});

describe('merging', () => {
  const shard = (index, of, changes, ...rest) => swept({ shard: { index, of }, ...changes }, ...rest);
  const merge = (...states) => mergeShards(states.map((state, k) => ({ file: 'abcd'[k], state })));

  test('gives the plain tally, also with shards that are empty', () => {
    const states = Array.from({ length: 20 }, (_, k) => shard(20 - k, 20));
    expect(states[0].tally.instances).toBe(0);
    expect(merge(...states).tally).toEqual({ ...swept().tally, last: undefined });
  });

  test.each([undefined, { count: 30, seed: 3 }])('under first gives the plain counterexample', (random) => {
    const plan = { first: true, random, bound: { from: 13, to: 25 } };
    const { counterexample } = merge(shard(3, 3, plan), shard(2, 3, plan), shard(1, 3, plan)).tally;
    expect(counterexample.mismatch.kind).toBe('no-became-yes');
    expect(counterexample).toEqual(swept(plan).tally.counterexample);
  });

  test.each([
    ['shards are missing: 1/3, 3/3', () => [shard(2, 3)]],
    ['c: shard 1/2 is repeated: a holds it too', () => [shard(1, 2), shard(2, 2), shard(1, 2)]],
    ['b: shard 2/2 is unfinished', () => [shard(1, 2), shard(2, 2, {}, ['N=1'], 2)]],
    ['b: this is from another sweep than a: its gadget', () => [shard(1, 2), shard(2, 2, {}, ['N=2'])]],
    ['it has --bound 12..14', () => [shard(1, 2), shard(2, 2, { bound: { from: 12, to: 14 } })]],
    ['it is one of 3 shards, not of 2', () => [shard(1, 2), shard(2, 3)]],
  ])('refuses: %s', (cause, states) => {
    expect(() => merge(...states())).toThrow(cause);
  });
});
