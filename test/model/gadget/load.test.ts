import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { buildGadget, constantsOf } from '../../../src/model/gadget/build.js';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { createInstance } from '../../../src/model/sources/index.js';

const INSTANCE = createInstance([4, 4, 4, 4, 5, 5]);
const build = (text, set = []) => buildGadget(parseReduction(text, { file: 'g.yaml', set }), INSTANCE);
const jobs = (p = 'x(j)') =>
  `jobs:\n  - id: X\n    for: j = 1..3*m\n    item: j\n    p: ${p}\n    due: m*B\n`;
const JOBS = jobs();

/** In each file ‸ stands just before the character that the error must point at. */
const MISTAKES = {
  'an empty file': ['‸', 'the file is empty'],
  'a list for a file': ['‸- a', 'the file must be a mapping'],
  'two documents': [`${JOBS}‸---\nname: a`, 'a second document'],
  'a tab': ['jobs:\n‸\t- id: X', 'Tabs are not allowed'],
  'a colon in a title': [`title: ‸Rudek: aging\n${JOBS}`, 'put quotes around'],
  'no space after a colon': [`let:\n  ‸N:m*B\n  M: 2\n${JOBS}`, 'a colon and then a space'],
  'an equals sign for a colon': [`let:\n  ‸N = m*B\n${JOBS}`, '"key: value"'],
  'square brackets': [`let:\n  N: ‸[m+1]\n${JOBS}`, 'YAML takes [ ] for a list'],
  'a leading star': [`let:\n  N: ‸*m\n${JOBS}`, '"*m" is an alias'],
  'an alias inside its anchor': [`let: &a\n  N: ‸*a\n${JOBS}`, '"*a" is an alias'],
  'a tag': [`let:\n  N: !!binary ‸aGk=\n${JOBS}`, 'tags have no meaning'],
  'a repeated key': [`let:\n  N: 1\n  ‸N: 2\n${JOBS}`, 'the key "N" is given twice'],
  'a list for a key': [`let:\n  ‸[a, b]: 3\n${JOBS}`, 'cannot be a key'],
  'the key __proto__': [`let:\n  ‸__proto__: 3\n${JOBS}`, 'cannot be a key'],
  'a mistyped key': [`${JOBS}    ‸relase: 3`, 'unknown key "relase". Did you mean "release"?'],
  'a foreign key': [`${JOBS}    ‸colour: 3`, 'Known: id, for, count, item, p, operations, release, due,'],
  'a key of a missing model': [
    `${JOBS}    ‸setup: 3`,
    '"setup" asks for setup times, which tripart does not model',
  ],
  precedence: [`${JOBS}‸precedence: []`, 'asks for precedence constraints'],
  'an objective of a missing model': [`objective: ‸total-earliness\n${JOBS}`, 'asks for earliness costs'],
  'a graph for a source': [`source: ‸Vertex Cover\n${JOBS}`, 'asks for graph sources'],
  'an unknown source': [`source: ‸knapsack\n${JOBS}`, 'one of: 3-partition, partition, subset-sum'],
  'a problem of a missing model': [`problem: ‸1 | pmtn | Lmax\n${JOBS}`, 'asks for preemption'],
  'a comma in braces': ['jobs:\n  - {id: X, p: ‸max(B,1), due: 1}', 'a comma ends a value, so put quotes'],
  'a comma in a list of times': ['jobs:\n  - id: X\n    p: [1, ‸mod(B, 2)]', 'a comma ends a value'],
  'a comma in a note': [`${JOBS}claims: [{id: a, claim: B > 1, note: one, ‸two}]`, 'a comma ends a value'],
  'm without triples': [
    'source: partition\nobjective: cmax\njobs: [{id: X, p: ‸m}]',
    'Only 3-PARTITION has m',
  ],
  'the start in a due date': [JOBS.replace('m*B', 'B*‸t'), 'Only "p" knows the start'],
  'an empty maximum': [jobs('‸maxof(l, 1, 0, l)'), 'the range of this maxof is empty'],
  'a product without a range': [jobs('‸prod(1, 2)'), 'prod(variable, from, to, term)'],
  'no machines': [`machines: m‸-2\n${JOBS}`, 'the number of machines must be at least 1, not 0'],
  'machine 0': [
    'objective: cmax\njobs: [{id: X, operations: [{machine: ‸0, p: 1}]}]',
    'a machine must be at least 1',
  ],
  'a shop with a plain job': [`${jobs('[1, 2]')}  - id: E\n    p: ‸1`, '"E" must name its machine too'],
  'a time beside operations': [`${jobs('‸1')}    operations: [{machine: 1, p: 1}]`, 'not both'],
  'a machine in the layout of one': [`${JOBS}layout: [‸X on 2]`, 'there is only one'],
  'a mistyped machine in the layout': ['extends: parallel-makespan\nlayout: [X on ‸k]', 'unknown name "k"'],
  'a subset in a layout of triples': [`${JOBS}layout: [‸chosen, rest]`, '3-PARTITION has triples'],
  'a layout without the rest': ['extends: one-window\nlayout: ‸[chosen, F]', 'leaves out "rest"'],
  'a reading of another source': [
    'extends: one-window\nread-back: ‸position',
    'one of: machine, on-time, late, before FAMILY',
  ],
  'a reading of no family': ['extends: holes\nread-back: ‸between h', 'Did you mean "H"?'],
  'a reading by machine on one': ['extends: holes\nread-back: ‸machine', 'needs parallel machines'],
  'a mistyped assumption': [`${JOBS}assume: [B > ‸b]`, 'Did you mean "B"?'],
  'a mistyped key in the layout': [`${JOBS}layout:\n  ‸blok: [X]`, 'Did you mean "block"?'],
  'the letters of a paper for keys': [
    `${JOBS}    ‸r: 1\n    w: 2`,
    'unknown keys "r", "w". Did you mean "release" for "r"? Did you mean "weight" for "w"?',
  ],
  'a usual name for a key': [`${JOBS}    ‸Release date: 1`, 'Did you mean "release"?'],
  'a bound for the threshold': [`‸bound: B\n${JOBS}`, 'Did you mean "threshold"?'],
  'the makespan': [`objective: ‸Makespan\n${JOBS}`, 'Did you mean "cmax"?'],
  'an objective in symbols': [`objective: ‸Σ w_j C_j\n${JOBS}`, '"total-completion"? It takes weights'],
  'a weighted objective': [`objective: ‸total weighted tardiness\n${JOBS}`, 'mean "total-tardiness"?'],
  'tardy jobs': [`objective: ‸number of tardy jobs\n${JOBS}`, 'Did you mean "late-jobs"?'],
  'a flow shop': [`shop: ‸flow\n${JOBS}`, 'A flow shop is a job shop'],
  'an objective that only the problem names': [
    'problem: 1 || ΣC\njobs: ‸[{id: X, p: 1}]',
    'write "objective: total-completion"',
  ],
  'a range with in': [JOBS.replace('j = 1', 'j ‸in 1'), 'a range is written j = 1..n'],
  'a range with commas': [JOBS.replace('1..', '1‸, ..., '), 'a range is written j = 1..n'],
  'a range in a sum': [jobs('sum(l ‸= 1..n, x(l))'), 'a sum is written sum(variable, from, to, term)'],
  'dots in a maximum': [jobs('maxof(l, 1‸..n, x(l))'), 'maxof(variable, from, to, term)'],
  'a product without a star in brackets': [jobs('floor(3‸m)'), 'write * to multiply'],
  'an index in square brackets': [jobs('x‸[j]'), 'use round brackets'],
  'an exponent in braces': [jobs('2^‸{m}'), 'use round brackets'],
  'two stars': [jobs('B*‸*2'), 'write ^ for a power'],
  'a raised exponent': [jobs('B‸²'), 'as in B^2'],
  'two slashes': [jobs('B/‸/2'), 'write floor(a/b)'],
  'mod between its arguments': [jobs('B ‸mod 2'), 'write mod(a, b)'],
  'a pair of times in round brackets': [jobs('(1‸, B)'), 'a list is written [a, b]'],
  'a missing key': ['jobs:\n  - ‸id: X\n    due: 3', '"jobs.1.p" is missing'],
  'no jobs': ['‸name: a', '"jobs" is missing'],
  'an unknown objective': [`objective: ‸makespan\n${JOBS}`, 'one of: lmax, cmax, late-jobs'],
  'no due date': ['jobs:\n  ‸- id: X\n    p: 3', 'no job has a due date'],
  'a negative number of late jobs': [`objective: late-jobs\nthreshold: ‸-1\n${JOBS}`, 'never negative'],
  'a mirror of late jobs': ['extends: dael-late\nmirror: ‸true', 'late-jobs has none'],
  'a mistyped name': [`let:\n  Big: 1\n${jobs('x(j)*‸Bigg')}`, 'unknown name "Bigg". Did you mean "Big"?'],
  'a product without a star': [jobs('‸mB'), 'Did you mean "m*B"?'],
  'a number before a name': [jobs('2‸B'), 'write * to multiply'],
  'a subscript': [jobs('‸x_j'), 'Did you mean "x(j)"?'],
  'a name of JavaScript': [jobs('‸constructor'), 'unknown name "constructor"'],
  'the position in a due date': [JOBS.replace('m*B', 'B*‸v'), 'Only "p" knows the position'],
  'an index outside its family': [`${JOBS}  - id: E\n    p: ‸j`, 'unknown name "j"'],
  'a missing argument': [`let:\n  V(i): i\n${jobs('‸V')}`, 'V takes 1 argument, not 0'],
  'an open bracket': [jobs('(x(j) + 1‸'), 'expected ")"'],
  'a mistake in quotes': [jobs('"x(j) + ‸Bq"'), 'unknown name "Bq"'],
  'a mistake on a folded line': [jobs('>-\n      x(j) -\n      ‸Bq'), 'unknown name "Bq"'],
  'a mistake on a second plain line': [jobs('x(j) +\n      ‸Bq'), 'unknown name "Bq"'],
  'a mistake after CRLF': [jobs('x(j)+‸Bq').replaceAll('\n', '\r\n'), 'unknown name "Bq"'],
  'a cycle': [`let:\n  A: C+1\n  C: 2*‸A\n${JOBS}`, 'cyclic definition: A -> C -> A'],
  'a recursion': [`let:\n  V(i): ‸V(i-1)+1\n${JOBS}`, 'cyclic definition: V -> V'],
  'a name defined twice': [`let:\n  N: 1\n  ‸N(i): 2\n${JOBS}`, 'N is defined twice'],
  'a taken name': [`let:\n  ‸m: 3\n${JOBS}`, 'the name m is taken'],
  'a taken index': [JOBS.replace('j = 1', '‸B = 1'), 'the name B is taken'],
  'a repeated parameter': [`let:\n  ‸V(i, i): i\n${JOBS}`, 'V repeats a parameter'],
  'division by zero': [`let:\n  A: 1‸/(m-2)\n${jobs('A')}`, 'division by zero (with m = 2, B = 13)'],
  'a fractional count': [`${JOBS}  - id: E\n    count: B‸/2\n    p: 1`, 'whole number, not 13/2'],
  'a negative count': [`${JOBS}  - id: E\n    count: 1‸-m\n    p: 1`, 'at least 0, not -1'],
  'a fractional range': [JOBS.replace('1..3*m', '‸1..m/3'), 'a range needs whole ends'],
  'a size out of range': [jobs('‸x(j+1)'), 'there is no x(7), only x(1) to x(6)'],
  'an item out of range': [JOBS.replace('item: j', 'item: j‸-1'), 'there is no x(0)'],
  'an irrational due date': [JOBS.replace('m*B', '2‸^(1/2)'), 'irrational'],
  'two families of one id': [`${JOBS}  - id: ‸X\n    p: 1`, 'two families have the id "X"'],
  'an unknown base': ['extends: ‸deal', 'Did you mean "dael"?'],
  'a replacement of nothing': ['extends: dael\nlet:\n  ‸n: B', 'no formula uses it. Did you mean "N"?'],
  'a replacement of another shape': ['extends: dael\nlet:\n  ‸V: B', 'dael defines V(i)'],
  'an unknown family in the layout': [`${JOBS}layout: [X, ‸Y]`, '"Y", which is no family'],
  'a family twice in the layout': [`${JOBS}layout:\n  block: [X]\n  last: [‸X]`, 'names "X" twice'],
  'a family left out': [`${JOBS}  - id: E\n    p: 1\nlayout: ‸[X]`, 'leaves out "E"'],
  'a single job in every block': [`${JOBS}  - id: E\n    p: 1\nlayout: [X, ‸E]`, 'has no index'],
  'items outside the blocks': [`${JOBS}layout:\n  block: []\n  last: [‸X]`, 'belongs in "block"'],
  'a note about nothing': [`${JOBS}notes:\n  ‸x: sizes`, 'Did you mean "X"?'],
  'a claim without a comparison': [`${JOBS}claims:\n  - id: a\n    claim: B‸\n`, 'expected a comparison'],
  'a mistyped name in a claim': [`${JOBS}claims:\n  - id: a\n    claim: B > ‸b`, 'Did you mean "B"?'],
  'two claims of one id': [
    `${JOBS}claims:\n  - {id: a, claim: B > 1}\n  - {id: ‸a, claim: B > 2}`,
    'two claims have the id "a"',
  ],
};

const errorOf = (action) => {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  throw new Error('no error was raised');
};

describe('an error gives the file, the line, the column and the cause', () => {
  test.each(Object.entries(MISTAKES))('%s', (_, [marked, cause]) => {
    const before = marked.slice(0, marked.indexOf('‸')).split('\n');
    const message = errorOf(() => build(marked.replace('‸', '')));
    expect(message.split(': ')[0]).toBe(`g.yaml:${before.length}:${before.at(-1).length + 1}`);
    expect(message).toContain(cause);
  });
});

test.each([
  ['N', 'write it as NAME=FORMULA'],
  ['n=B', 'dael does not define "n". Did you mean "N"?'],
  ['V=B', 'write it as V(i)=FORMULA'],
  ['N=B+', '--set "N=B+", column 5: expected a number'],
  ['N=M', 'cyclic definition: N -> M -> N'],
])('--set %s is refused', (assignment, cause) => {
  expect(errorOf(() => builtInReduction('dael', { set: [assignment] }))).toContain(cause);
});

test('extends keeps the base and replaces what it names', () => {
  const text = 'extends: dael\nlet:\n  K: 2\n  N: K*B + 1\nnotes:\n  V(i): mine';
  const gadget = build(text);
  expect(gadget.jobs).toEqual(build(BUILT_IN.get('dael'), ['N=2*B+1']).jobs);
  expect(gadget.jobs.jobs[0].count).toBe(27);
  expect(gadget.reduction.notes.get('V')).toBe('mine');
  expect(gadget.reduction.notes.get('N')).toBe('enforcers per block');
});

test('a name that a file defines wins over a built-in one', () => {
  const own = 'let:\n  n: 7\n  t: 3\n  mod(a): a + 1\n  prod(a, b, c, d): a*b*c*d\n  maxof: 2\n  q: 5\n';
  const timeOf = (...given) => `${build(...given).jobs.jobs[0].base}`;
  expect(timeOf(own + jobs('n*t + mod(1) + prod(n, 1, 1, 2) + maxof + q'))).toBe('44');
  expect(timeOf(own + jobs('q'), ['q=mod(n)'])).toBe('8');
  expect(timeOf('jobs: [{id: X, for: t = 4..5, p: t + n, due: 1}]')).toBe('10');
  expect(timeOf('jobs: [{id: X, for: n = 4..5, p: n, due: 1}]')).toBe('4');
});

test('a choice may be written in any letter case', () => {
  expect(
    parseReduction('extends: open-shop\nsource: Subset Sum\nobjective: Total_Completion\nshop: JOB'),
  ).toMatchObject({
    from: 'subset-sum',
    objective: 'total-completion',
    shop: 'job',
    problem: undefined,
  });
});

test('a time in t may hold a sum over the sizes', () => {
  const { p } = build(jobs('1 + t/sum(l, 1, n, x(l))')).jobs.jobs[0];
  expect(p.right.right.value.toString()).toBe('26');
});

test.each([
  [
    `objective: cmax\n${JOBS}threshold: B`,
    'g.yaml:7:5: "due" of "X" has no effect under the objective cmax; for a time that no schedule may pass, write "deadline"',
  ],
  [`${JOBS}    weight: 2`, 'g.yaml:7:5: "weight" of "X" has no effect'],
  ['extends: dael\nobjective: cmax', 'g.yaml:2:1: "due" of "E" and 1 more has no effect'],
  [`shop: open\n${JOBS}`, 'g.yaml:1:1: "shop" has no effect'],
  [`let:\n  L: 1\n${JOBS}`, 'g.yaml:2:3: "L" has no effect'],
  ['layout: [X]\njobs: [{id: X, for: j = 1..n, p: 1, due: 1}]', 'g.yaml:1:1: "layout" has no effect'],
])('a key without effect is a warning: %j', (text, warning) => {
  expect(build(text).reduction.warnings).toEqual([expect.stringContaining(warning)]);
});

test('numbers are read as text, so none is rounded, and aliases work', () => {
  const constants = constantsOf(build(`let:\n  A: &big 9007199254740993\n  C: *big\n  T: 0.1\n${JOBS}`));
  expect([...constants.values()].map(String)).toEqual(['9007199254740993', '9007199254740993', '1/10']);
});

const SHOP = 'objective: cmax\nthreshold: B\njobs: [{id: X, for: j = 1..n, item: j, p: [1, 2]}]\n';

test.each([
  [`problem: P2 || Lmax\n${JOBS}`, /^g.yaml:1:1: .* there is one machine; give "machines"/],
  [`problem: F2 || Lmax\n${JOBS}`, /there is one machine; give "operations"/],
  [`problem: 1 || ΣT\n${JOBS}`, /the objective is lmax; write "objective: total-tardiness"/],
  [`problem: O2 || Cmax\n${SHOP}`, /operations run in order; write "shop: open"/],
  [SHOP.replace('threshold: B', ''), /"threshold" is missing/],
  [`${SHOP}read-back: position on M3`, /^g.yaml:4:1: "read-back" names M3/],
  ['extends: two-machines\nlayout: [chosen on M1, rest on M3]', /"layout" names M3/],
  ['extends: two-machines\nlayout: [chosen on 0, rest on 1]', /"layout" names M0/],
])('a key that seems forgotten or mistaken is a warning: %j', (text, warning) => {
  expect(parseReduction(text, { file: 'g.yaml' }).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  `problem: P2 || Lmax\nmachines: 1\n${JOBS}`,
  `problem: O2 || Cmax\nshop: job\n${SHOP}`,
  `problem: 1 | r_j | Cmax\nmirror: true\n${JOBS}`,
  'extends: parallel-makespan\nlayout: [X on 3]',
])('what a file says on purpose is no warning: %j', (text) => {
  expect(parseReduction(text).warnings).toEqual([]);
});

describe('any text gives a gadget or a clean error', () => {
  const outcomeOf = (text) => {
    try {
      build(text);
      return 'built';
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/undefined|NaN|\[object/);
      return 'refused';
    }
  };
  const piece = fc.constantFrom(
    ...'\n \t-:#&*!|>"\'[]{}(),?%@`\\^/=.01mBxvi\r\u0000é'.split(''),
    ...['\n  ', '\n  - ', ': ', '..', '&a ', '*a', '<<: ', '---\n', '!!set ', 'sum(', '1e999', 'toString'],
    ...['let:', 'jobs:', 'layout:', 'claims:', 'notes:', 'mirror: true', 'extends: dael', 'objective: cmax'],
  );

  test('loose pieces', () => {
    const text = fc.oneof(
      fc.array(piece, { maxLength: 30 }).map((pieces) => pieces.join('')),
      fc.string({ unit: 'binary' }),
      fc.json(),
    );
    fc.assert(
      fc.property(text, (source) => void outcomeOf(source)),
      { numRuns: 600 },
    );
  });

  test('real files with a few edits', () => {
    const seen = { built: 0, refused: 0 };
    const files = [...BUILT_IN.values()].map((text) => text.replace(/^#.*\n/gm, ''));
    const edit = fc.tuple(fc.nat(), fc.nat(4), fc.oneof(piece, fc.constant('')));
    fc.assert(
      fc.property(
        fc.constantFrom(...files),
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        (file, edits) => {
          const apply = (text, [at, cut, added]) =>
            text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut);
          seen[outcomeOf(edits.reduce(apply, file))]++;
        },
      ),
      { numRuns: 200 },
    );
    expect(Math.min(seen.built, seen.refused)).toBeGreaterThan(20);
  });
});
