import { describe, expect, it } from 'vitest';
import { proofLines } from '../../../src/prove/theorem/argument.js';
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
    const json = toTheoremJson(proveTheorem(gadget('garey-johnson', { edit: [[from, to]] })));
    expect(json).toMatchObject({ status: 'refuted', refutes: kind, answersAgree: true });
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

describe('the window theorem', () => {
  it.each([
    ['parallel-makespan', /each of the m machines is a gap[^]*B < B \+ 1/],
    ['job-shop', /L never waits[^]*holds M1 for B between 2\*B\*i - B and 2\*B\*i,/],
    ['flow-shop', /At most i of them start on M2 before 2\*B\*i[^]*That leaves one/],
    ['leading-filler', /No item fits before the first/],
  ])('proves %s, and tells how', (name, step) => {
    const { status, shape, proof } = toTheoremJson(proveTheorem(gadget(name)));
    expect([status, shape]).toEqual(['proved', 'window']);
    expect(proofLines(proof).join('\n')).toMatch(step);
  });
});

describe('assume', () => {
  const early = { set: ['S=max(1/2, 3 - m)'] };

  it('is a hypothesis of both theorems, which the conditions use and an instance meets', () => {
    expect(proveTheorem(gadget('mended', early)).status).toBe('refuted');
    const result = proveTheorem(gadget('mended', { ...early, add: 'assume: [m >= 20]' }));
    const { status, statement, example } = toTheoremJson(result);
    expect([status, example.m]).toEqual(['proved', 20]);
    expect(statement).toMatch(/^For every instance of 3-PARTITION with m >= 20, /);
    expect(result.coq.gadget).toContain('Definition assumed (I : instance) : Prop := m >= 20.');
    expect(result.coq.proof).toMatch(/Theorem reduction_is_right : .* -> assumed I -> /);
  });

  it('proves nothing where no instance meets it', () => {
    const result = proveTheorem(gadget('holes', { add: 'assume: [B <= 2]' }));
    expect(result).toMatchObject({ status: 'open', reason: expect.stringMatching(/may be empty/) });
  });

  it('finds an instance whose B is above the total', () => {
    const result = proveTheorem(gadget('weighted-late-jobs', { add: `assume: ['B > sum(j, 1, n, x(j))']` }));
    expect(result.status).toBe('proved');
  });

  it('leaves out of both theorems what Coq cannot state', () => {
    const result = proveTheorem(gadget('holes', { add: `assume: ['prod(j, 1, n, x(j)) >= 2']` }));
    expect(toTheoremJson(result)).toMatchObject({ status: 'proved', assumptions: [] });
    expect(result.coq.proof).not.toMatch(/Theorem .*assumed/);
  });
});

describe('what no theorem takes', () => {
  it.each([
    ['deteriorating', [], /reductions from SUBSET PRODUCT/],
    ['mended', [['p: 1', 'p: 1 + t/10^9']], /depend on the start/],
    ['flow-shop', [['[0, x(j), 0]', '[0, x(j)*v, 0]']], /shops together with .*position/],
    ['garey-johnson', [['objective: lmax', 'objective: total-late-work']], /the objective/],
    ['garey-johnson', [['layout:', 'mirror: true\nlayout:']], /"mirror"/],
    ['dael', [['count: N', 'count: N\n    weight: 2']], /no weights/],
    ['mended', [['    due: D\n', '']], /no date/],
    [
      'mended',
      [
        ['id: F', 'id: X2'],
        ['[X, F]', '[X, X2]'],
      ],
      /the same job/,
    ],
  ])('is named for %s %j', (name, edit, reason) => {
    const trial = trialOf(gadget(name, { edit }), new Budget({}));
    expect(trial.attempt?.obstacle ?? trial).toMatch(reason);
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
