import { describe, expect, it } from 'vitest';
import { coqFolder, isUnedited } from '../../../src/prove/theorem/coq/folder.js';
import { primed, unprimed } from '../../../src/prove/theorem/formulas.js';
import { toTheoremJson } from '../../../src/prove/theorem/report.js';
import { Budget } from '../../../src/core/budget.js';
import { proveTheorem, trialOf } from '../../../src/prove/theorem/theorem.js';
import { verify } from '../../../src/decide/verify/verify.js';
import { gadget, RIGHT } from './gadgets.js';

describe('proveTheorem', () => {
  it.each(['dael', 'dlel-cmax', 'holes', 'the mended gadget', 'dael renamed and rearranged'])(
    'proves %s',
    (name) => {
      expect(proveTheorem(gadget(...RIGHT[name])).status).toBe('proved');
    },
  );

  it('says what each constant is, how much room it has, and what follows', () => {
    const json = toTheoremJson(proveTheorem(gadget('dael')));
    expect(json.parameters.find(({ name }) => name === 'K').written).toBe('M - aE');
    const rooms = Object.fromEntries(json.conditions.map(({ id, room }) => [id, room]));
    expect(rooms).toMatchObject({ 'sums-items': '1/4*B*m + 3', 'fits-items': '0' });
    expect(json.hardness).toBe('strong');
    expect(json.conclusion).toMatch(/strong NP-hardness.*Taken on trust/);
  });

  it.each([
    ['dael', 'N=B', 'sums-items'],
    ['dael', 'N=min(m*B,1000)', 'sums-items'],
    ['mended', 'S=1', 'not-early'],
  ])('refutes %s with %s by an instance that verify rejects', (name, set, condition) => {
    const reduction = gadget(name, { set: [set] });
    const result = proveTheorem(reduction);
    const { status, counterexample } = result;
    const { conditions } = toTheoremJson(result);
    expect(status).toBe('refuted');
    expect(verify(reduction, counterexample.instance).mismatch.kind).toBe('no-became-yes');
    expect(conditions.find(({ id }) => id === condition).status).toBe('refuted');
  });

  it.each([
    ['layout: [X, F]', 'layout: [F, X]', 'witness-forward'],
    ['problem: 1 | r_j | Lmax', 'problem: 1 || Lmax', 'wrong-problem'],
  ])('refutes a file with right jobs that changes %s to %s', (from, to, kind) => {
    const { counterexample } = proveTheorem(gadget('garey-johnson', { edit: [[from, to]] }));
    expect(counterexample.mismatch.kind).toBe(kind);
  });

  it('does not let an assumption hide a false problem', () => {
    const edit = [['problem: 1 | r_j | Lmax', 'problem: 1 || Lmax']];
    const result = proveTheorem(gadget('garey-johnson', { edit, add: 'assume: [{ claim: m >= 12 }]' }));
    expect(result).toMatchObject({
      status: 'refuted',
      counterexample: { mismatch: { kind: 'wrong-problem' } },
    });
  });

  it('is open when it is stopped', () => {
    expect(proveTheorem(gadget('dael'), { timeLimit: 0 })).toMatchObject({
      status: 'open',
      reason: 'the time limit was reached',
    });
  });
});

describe('coverage', () => {
  it.each([
    ['flow-shop', [], /shops/],
    ['parallel-makespan', [], /parallel machines/],
    ['weighted-tardiness', [], /weights/],
    ['mended', [['p: 1', 'p: 1 + t/10^9']], /depend on the start/],
    ['mended', [['layout: [X, F]', '  - { id: Z, p: 1, due: D + 1 }']], /3 families/],
    ['mended', [['    due: D\n', '']], /no date/],
    [
      'mended',
      [
        ['id: F', 'id: X2'],
        ['[X, F]', '[X, X2]'],
      ],
      /the same job/,
    ],
  ])('leaves out %s %j', (name, edit, reason) => {
    expect(trialOf(gadget(name, { edit }), new Budget({}))).toMatch(reason);
  });
});

describe('the Coq files', () => {
  it("keep a file's names apart, and can give them back", () => {
    const names = ['N', 'fun', 'α', 'Uα', 'U3b1', '_', '1a', 'a b', "a'"];
    expect(new Set(names.map(primed)).size).toBe(names.length);
    expect(names.map(primed).map(unprimed)).toEqual(names);
    for (const name of names) expect(primed(name)).toMatch(/^[A-Za-z_][\w']*'$/);
  });

  it("keep a file's text inside comments, and show an edit", () => {
    const files = coqFolder(proveTheorem(gadget('renamed')).coq);
    const text = files.get('Gadget.v');
    expect(text).toContain('Axiom');
    expect(text.replace(/\(\*[^*"]*\*\)/g, '')).not.toMatch(/Axiom|"/);
    files.delete('_CoqProject');
    expect([...files.values()].every(isUnedited)).toBe(true);
    expect([...files.values()].some((file) => isUnedited(`${file} `))).toBe(false);
  });
});
