import { describe, expect, test } from 'vitest';
import { audit } from '../../../src/prove/audit/audit.js';
import { matchesId, reasonOf, verdictOf } from '../../../src/prove/audit/finding.js';
import { statusOf } from '../../../src/prove/audit/outcome.js';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { evaluateSchedule } from '../../../src/model/scheduling/schedule.js';
import { createInstance, generateInstance } from '../../../src/model/sources/index.js';
import { gadgets, having, only, small } from './support.js';

const [YES, NO] = [createInstance([4, 4, 4, 4, 5, 5]), createInstance([4, 4, 4, 4, 4, 6])];

describe('the paper as printed', () => {
  const findings = audit(gadgets(), small);

  test('every link is evaluated, and exactly the recorded errata fail', () => {
    for (const finding of findings) {
      const { id, link, erratum } = finding.claim;
      expect(verdictOf(finding), id).toBe(!link ? 'not checkable' : erratum ? 'erratum' : 'holds');
    }
  });

  test('no numbered statement is left out', () => {
    const numbered = (word, from, to) =>
      Array.from({ length: to - from + 1 }, (_, k) => `${word}${from + k}`);
    const wanted = [
      numbered('eq', 8, 20),
      numbered('lemma', 1, 10),
      numbered('thm', 1, 3),
      numbered('prop', 1, 3),
    ];
    for (const id of [...wanted.flat(), 'cor1', 'cor2'])
      expect(
        having(findings, 'holds').some((held) => matchesId(held, id)),
        id,
      ).toBe(true);
  });

  test('a pattern whose running sum returns to 0 is no counterexample to the assumption on lambda', () => {
    const instance = createInstance([4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 6, 6]);
    const [{ outcome }] = audit(gadgets(), [instance], only('thm1.no.wlog'));
    // The orders of -1 -1 1 1 never jump past 0. Only a triple with lambda = 3 does.
    expect(outcome.failures).toBe(outcome.cases);
    expect(outcome.counterexample.at).toContain('4 6 6');
  });

  test('the first link of (12) is an equality at i = m, and only there', () => {
    const [{ outcome, repairs }] = audit(gadgets(), [YES], only('eq12.1'));
    expect(JSON.parse(JSON.stringify(outcome.counterexample))).toEqual({
      at: 'm = 2, B = 13, i = 2',
      left: '1105/58',
      right: '1105/58',
      margin: '0',
    });
    expect([outcome.cases, outcome.failures]).toEqual([2, 1]);
    expect(repairs.map((repair) => statusOf(repair.outcome))).toEqual(['holds', 'holds']);
  });

  test('the gap in the structure lemmas: a broken block is on time, and the schedule misses D', () => {
    const ones = createInstance([1, 1, 1, 1, 1, 1]);
    for (const reduction of gadgets()) {
      const { jobs } = buildGadget(reduction, ones);
      const order = ['E1', 'X1', 'E2', 'X2', 'E2', 'X3', 'X4', 'X5', 'X6'];
      const { runs } = evaluateSchedule(
        jobs,
        order.map((id, k) => ({ id, count: [6, 1, 1, 1, 5][k] ?? 1 })),
      );
      const [{ outcome, repairs }] = audit([reduction], [ones], only('lemma5.broken', 'lemma10.broken'));
      expect([outcome.counterexample.left, outcome.counterexample.margin.sign()]).toEqual([runs[4].end, -1]);
      expect([repairs[0].outcome.tightest.left, statusOf(repairs[0].outcome)]).toEqual([
        runs[8].end,
        'holds',
      ]);
    }
  });

  test('with one partition job before E_2, the last display of Lemma 10 is only a bound', () => {
    const [{ outcome }] = audit(gadgets(), [createInstance([1, 1, 1, 1, 1, 1])], only('lemma10.fewer'));
    expect([`${outcome.tightest.left}`, `${outcome.tightest.right}`]).toEqual(['6607014', '6598260']);
  });
});

describe('claims can fail', () => {
  test.each([
    ['M=B', ['eq13.1', 'eq18', 'lemma4', 'lemma5.whole', 'lemma10.E2.3', 'lemma5.bulk']],
    ['V(i)=1000*M*N', ['lemma4.inside', 'lemma5.broken']],
    ['N=1', ['thm1', 'thm2', 'thm1.no.Lmax', 'thm2.a.N.1']],
    ['W(i)=N+1', ['eq9', 'eq15', 'eq12.1']],
  ])('--set %s', (set, ids) => {
    expect(having(audit(gadgets(set), [NO], only(...ids)), 'fails')).toEqual(expect.arrayContaining(ids));
  });

  test('V(X_i) is measured from the jobs, not read from a formula', () => {
    const changed = parseReduction(BUILT_IN.get('dael').replace('(M + x(j))*v', '(M + 2*x(j))*v'));
    expect(having(audit([changed], [YES], only('eq')), 'fails')).toEqual(['eq8', 'eq10.2']);
  });

  test('a malformed gadget fails, and what would be measured on it does not apply', () => {
    const findings = audit([builtInReduction('dlel', { set: ['a=1'] })], [YES], only('dlel.model', 'eq14'));
    expect(reasonOf(findings[0])).toMatch(/malformed.*must be positive/);
    expect(having(findings, 'fails')).toEqual(['dlel.model']);
  });
});

describe('what is not checked never holds', () => {
  test('with a changed constant, a layout that is neither fastest nor slowest can fail a step', () => {
    const changed = builtInReduction('dael', { set: ['V(i)=3*M*(i*(N+3)-1) + i*(N+3)*B - 13*(i-1)'] });
    const [{ outcome }] = audit([changed], [createInstance([4, 4, 7, 5, 5, 5])], only('thm1.yes.V'));
    expect(outcome.counterexample.at).toBe('m = 2, B = 15, layout 5 5 5 | 4 4 7, i = 2');
  });

  test('with a changed constant, a step on too many layouts can fail but not hold', () => {
    const nine = createInstance([7, 7, 8, 8, 9, 9, 10, 11, 12]);
    const verdicts = (...set) =>
      audit([builtInReduction('dael', { set })], [nine], only('thm1.yes.Lmax', 'lemma4.E1')).map(verdictOf);
    expect(verdicts()).toEqual(['holds', 'holds']);
    expect(verdicts('N=2*m*B')).toEqual(['too large', 'too large']);
    expect(verdicts('V(i)=1')).toEqual(['fails', 'too large']);
  });

  test('equal sizes do not stand for each other where their jobs differ', () => {
    const copy = parseReduction(BUILT_IN.get('dael').replace('(M + x(j))*v', '(M + x(j) + max(0, j-5))*v'));
    const findings = audit([copy], [createInstance([1, 1, 1, 1, 1, 1])], only('eq8', 'thm1.yes.E2.2'));
    expect(findings.map(verdictOf)).toEqual(['fails', 'fails']);
  });

  test('a claim does not hold where the gadget of one instance is malformed', () => {
    const changed = builtInReduction('dael', { set: ['aE=(2-m)/(m*(N+3)) - (m-1)'] });
    const findings = audit([changed], [createInstance([1, 1, 1]), YES], only('eq9', 'lemma5.whole'));
    expect(findings.map(verdictOf)).toEqual(['no case', 'no case']);
    expect(reasonOf(findings[0])).toMatch(/malformed.*it held in the 1 case evaluated/);
  });

  test('three partition jobs between E_1 and E_2 are counted from none before E_1', () => {
    const due = 'due: sum(l, 1, i-1, W(l) + V(l)) + W(i)';
    const copy = parseReduction(
      BUILT_IN.get('dael').replace(due, 'due: 7*M').replace('due: D', 'due: M*(6*N+22)'),
    );
    // Only X X X E1 E2 X X X is on time.
    expect(having(audit([copy], [YES], only('lemma5.three')), 'fails')).toEqual(['lemma5.three.2']);
  });

  test('a triple of sum B is needed for (8)', () => {
    expect(audit(gadgets(), [NO], only('eq8')).map(verdictOf)).toEqual(['no case']);
  });

  test('a large instance is audited for (8) to (19), and is too large for the searches', () => {
    const large = generateInstance({ m: 30, bound: 1000, answer: 'yes', seed: 1 }).instance;
    const findings = audit(
      gadgets(),
      [YES, large],
      only('eq8', 'eq10', 'eq19', 'lemma5.whole', 'thm1.yes.Lmax'),
    );
    expect(having(findings, 'holds')).toEqual(['eq8', 'eq10.1', 'eq10.2', 'eq19']);
    expect(having(findings, 'too large')).toEqual(['thm1.yes.Lmax', 'lemma5.whole']);
  });

  test.each([0, 3, 9])('a stop at look %i leaves claims undecided', (looks) => {
    const findings = audit(gadgets(), small, { poll: () => (looks-- > 0 ? undefined : 'time') });
    const last = findings.find(({ claim }) => claim.id === 'lemma10.whole');
    expect([verdictOf(last), statusOf(last.outcome)]).toEqual(['undecided', 'not-applicable']);
    expect(having(findings, 'fails')).toEqual([]);
  });

  test('a copy of the gadget without one of the names', () => {
    const copy = parseReduction(BUILT_IN.get('dael').replace(/\bM\b/g, 'Big'));
    const findings = audit([copy], [YES], only('eq9', 'eq13.1'));
    expect(findings.map(reasonOf)).toEqual([undefined, 'dael does not define M']);
  });

  test('a copy that lacks a name of a repair does not fail on the erratum', () => {
    const copy = parseReduction(BUILT_IN.get('dlel').replace(/\bbE\b/g, 'ratio'));
    expect(audit([copy], [YES], only('dlel.normal')).map(reasonOf)).toEqual(['dlel does not define bE']);
  });

  test('a gadget that is not laid out in blocks', () => {
    const copy = parseReduction('extends: dael\nlayout: [X, E]');
    expect(audit([copy], [YES], only('eq9')).map(reasonOf)).toEqual([
      expect.stringMatching(/do not form m blocks/),
    ]);
  });
});

test('mirrored and late-job reductions are audited on the jobs as written', () => {
  const verdicts = (name) => audit([builtInReduction(name)], [YES, NO], only('eq', 'thm2')).map(verdictOf);
  expect(verdicts('dlel-cmax')).toEqual(verdicts('dlel'));
  expect(verdicts('dlel-late')).toEqual(verdicts('dlel'));
});

test("a file's own claims are evaluated link by link, on every instance where they use sizes", () => {
  const own = parseReduction(`name: mine
jobs: [{id: J, p: 1, due: 1}]
claims: [{id: c, claim: B/4 < x(j) < 6, for: j = 1..3*m}]`);
  const findings = audit([own], [YES, NO]);
  expect(findings.map((f) => [f.claim.id, verdictOf(f), f.outcome.cases])).toEqual([
    ['c.1', 'holds', 12],
    ['c.2', 'fails', 12],
  ]);
  expect(findings[1].outcome.counterexample.at).toBe('m = 2, B = 13, sizes 4 4 4 4 4 6, j = 6');
});

describe.each([
  ['partition', 'machines: 2', undefined, 'n = 3, B = 5'],
  ['subset-sum', 'objective: total-tardiness', 4, 'n = 3, B = 4'],
  ['subset-product', 'shop: open', 6, 'n = 3, B = 6'],
])('own claims of a reduction from %s', (source, model, bound, figures) => {
  const own = parseReduction(`name: mine
source: ${source}
${model}
assume: [{claim: n >= 2}]
jobs: [{id: J, for: j = 1..n, p: x(j), due: B}]
claims: [{id: few, claim: n < 4}, {id: small, claim: x(j) < 5, for: j = 1..n}]`);
  const instance = (...sizes) => createInstance(sizes, { source, bound });

  test('hold and fail, with instances of another n and the same B kept apart', () => {
    const [few, small] = audit([own], [instance(2, 3, 5), instance(2, 2, 3, 3)]);
    expect([few.outcome.cases, few.outcome.failures]).toEqual([2, 1]);
    expect(small.outcome.counterexample.at).toBe(`${figures}, sizes 2 3 5, j = 3`);
  });

  test('are tried in other orders of the sizes on a range, and only there', () => {
    const sorted = parseReduction(
      own.source.text.replace(/claims: .*/, 'claims: [{id: c, claim: x(1) <= x(n)}]'),
    );
    const given = [instance(2, 3, 5)];
    expect(audit([sorted], given).map(verdictOf)).toEqual(['holds']);
    expect(audit([sorted], () => given)[0].outcome).toMatchObject({ cases: 6, failures: 3 });
  });

  test('refuse an instance of another source, or one that breaks an assumption', () => {
    expect(() => audit([own], [YES])).toThrow(/3-PARTITION/);
    expect(() => audit([own], [instance(12)])).toThrow(/n >= 2/);
  });
});
