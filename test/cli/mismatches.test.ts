import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseSweepState, printSweepState } from '../../src/decide/sweep/state.js';
import { folder, tripart } from '../support/cli.js';

describe('a negative release date', () => {
  const gadget = '--reduction test/fixtures/faults/negative-release.yaml';
  const warning = 'job "X1" has the negative release date -';

  test.each([`verify ${gadget} --sizes 1,2,3 --bound 3`, `sweep ${gadget} --n 1..2 --max-size 2`])(
    'is warned of, and again with the mismatch: %s',
    (command) => {
      const { status, stdout, stderr } = tripart(command);
      expect(status).toBe(1);
      expect(stderr).toContain(warning);
      expect(stdout.split('\n').find((line) => line.includes('YES became NO:'))).toContain(warning);
    },
  );

  test('is warned of in a lesson, with no mismatch too', () => {
    const { stdout } = tripart(`explain ${gadget} --sizes 2,2 --bound 1`);
    expect(stdout).toContain('The two answers agree');
    expect(stdout).toContain(warning);
  });

  test('is warned of where the gadget is written out, and in a job file', () => {
    const reduced = tripart(`reduce ${gadget} --sizes 1,2,3 --bound 3 --json`);
    expect(reduced.stderr).toContain(warning);
    expect(tripart('solve - --json', { input: reduced.stdout }).json.warnings.join()).toContain(warning);
  });
});

describe('a wrong layout', () => {
  const gadget = '--reduction test/fixtures/faults/wrong-layout.yaml';

  test('is not called a wrong answer', () => {
    const { stdout } = tripart(`verify ${gadget} --sizes 4,4,4,4,5,5`);
    expect(stdout).toContain("MISMATCH (the answers agree, but the file's layout is wrong)");
  });

  test('is counted by its kind, across shards and beside a state without kinds', () => {
    const sweep = `sweep ${gadget} --m 1..2 --bound 9..14`;
    const whole = tripart(`${sweep} --json`).json;
    expect(whole.mismatches).toBeGreaterThan(2);
    expect(whole.mismatchesByKind).toEqual({ 'witness-forward': whole.mismatches });

    const work = folder();
    const shards = [1, 2].map((k) => join(work, `${k}.json`));
    shards.forEach((path, k) => tripart(`${sweep} --shard ${k + 1}/2 --out ${path}`));
    expect(tripart(['merge', ...shards, '--json']).json.mismatchesByKind).toEqual(whole.mismatchesByKind);

    const state = parseSweepState(readFileSync(shards[0], 'utf8'), 'state');
    const unknown = state.tally.mismatches;
    const old = folder({
      'old.json': printSweepState({ ...state, tally: { ...state.tally, kinds: undefined } }),
    });
    const { stdout } = tripart(['merge', join(old, 'old.json'), shards[1]]);
    expect(stdout).toContain(`${whole.mismatches - unknown} where the file's layout is wrong`);
    expect(stdout).toContain(`${unknown} whose kind the saved state does not hold`);
  });
});
