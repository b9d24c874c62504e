import { describe, expect, test } from 'vitest';
import { buildGadget } from '../../../src/model/gadget/build.js';
import { parseReduction } from '../../../src/model/gadget/load.js';
import { createInstance } from '../../../src/model/sources/index.js';
import { folder, tripart } from '../../support/cli.js';

const lines = (count, line) => Array.from({ length: count }, (_, k) => `${line(k)}\n`).join('');
const gadget = (due) => `jobs:\n  - id: X\n    for: j = 1..3*m\n    p: x(j)\n    due: ${due}\n`;
const reduce = (text) =>
  tripart('reduce --reduction g.yaml --sizes 4,4,5 --json', {
    cwd: folder({ 'g.yaml': text }),
    node: ['--max-old-space-size=128'],
  });

test.each([
  ['a tower of powers', gadget('9^9^9^9'), 'g.yaml:5:13: an exponent is past the limit'],
  [
    'repeated squaring',
    `let:\n  a0: 10\n${lines(40, (k) => `  a${k + 1}: a${k}*a${k}`)}${gadget('a40')}`,
    'digits',
  ],
  ['a sum to 10^12', gadget('sum(l, 1, 10^12, 1/l)'), 'g.yaml:5:10: this sum has 1000000000000 terms'],
  ['a range to 10^12', gadget('B').replace('3*m', '10^12'), 'this range has 1000000000000 values'],
  [
    'ten thousand brackets in a formula',
    gadget(`${'('.repeat(1e4)}1${')'.repeat(1e4)}`),
    'the limit is 10000',
  ],
  [
    'a thousand brackets in a formula',
    gadget(`${'('.repeat(1e3)}1${')'.repeat(1e3)}`),
    'more than 200 levels',
  ],
  ['ten thousand brackets in the YAML', `let: ${'['.repeat(1e4)}${']'.repeat(1e4)}`, 'nested too deeply'],
  [
    'a long chain of definitions',
    `let:\n${lines(3000, (k) => `  a${k}: a${k + 1}`)}  a3000: 1\n${gadget('a0')}`,
    'nested more than',
  ],
  [
    'aliases that multiply',
    `a0: &a0 [x, x]\n${lines(20, (k) => `a${k + 1}: &a${k + 1} [${Array(9).fill(`*a${k}`)}]`)}`,
    'aliases stand for more than',
  ],
  [
    'aliases of a long formula',
    `let:\n  a: &a max(${'1,'.repeat(4900)}1)\n${lines(99, (k) => `  a${k}: *a`)}${gadget('B')}`,
    'aliases stand for more than',
  ],
  ['as many YAML errors as tokens', ']'.repeat(39_000), 'g.yaml:1:1: not valid YAML'],
  ['too many tokens', ']'.repeat(190_000), 'more than 40000 YAML tokens'],
  ['too long a file', `# ${'x'.repeat(200_000)}`, 'the limit for a reduction file is 200000'],
])('%s is refused within a small heap', (_, text, cause) => {
  const { status, stdout, stderr } = reduce(text);
  expect(stderr).toContain(cause);
  expect([status, stdout, stderr.trimEnd().split('\n').length]).toEqual([2, '', 1]);
});

test('a sum to 10^12 with a closed form is exact', () => {
  expect(reduce(gadget('sum(l, 1, 10^12, l)')).json.jobs[0].due).toBe('500000000000500000000000');
});

const padded = (length) => `${gadget('B')}#`.padEnd(length, 'x');
const shop = (count) =>
  `objective: cmax\njobs:\n  - id: X\n    count: ${count}\n    operations: [{for: k = 1..1000, machine: 1, p: 1}]`;
const chain = (links) => `let:\n${lines(links, (k) => `  a${k}: a${k + 1}`)}  a${links}: 1\n${gadget('a0')}`;

const ONE_JOB = 'jobs:\n  - id: X\n    p: 1\n    due: 1\n';
const commas = (tokens) => Array.from({ length: tokens }, (_, k) => (k % 2 ? ',' : 'B>1')).join('');

test('YAML may be nested 50 levels deep', () => {
  const nested = (levels) => () =>
    parseReduction(`title: ${'['.repeat(levels - 1)}a${']'.repeat(levels - 1)}`);
  expect(nested(50)).toThrow('"title" must be a single value');
  expect(nested(51)).toThrow('the limit is 50 levels');
});

describe('a stated limit is met exactly', () => {
  const build = (text) => buildGadget(parseReduction(text), createInstance([4, 4, 5]));
  test.each([
    ['characters in a file', padded, 200_000],
    ['characters in a formula', (length) => gadget(`1 +${'1'.padStart(length - 3)}`), 10_000],
    ['levels of operators', (levels) => gadget(`1${'+1'.repeat(levels)}`), 200],
    ['levels of brackets', (levels) => gadget(`${'('.repeat(levels)}1${')'.repeat(levels)}`), 200],
    ['levels through definitions', (levels) => chain(Math.ceil(levels / 3) - 1), 600],
    ['an exponent', (exponent) => gadget(`1^${exponent}`), 10_000],
    ['digits', (digits) => gadget(`10^${digits - 1}`), 2_000],
    ['terms of a sum', (terms) => `threshold: sum(l, 1, ${terms}, floor(l/2))\n${gadget('B')}`, 1_000_000],
    ['terms of a maximum', (terms) => `threshold: maxof(l, 1, ${terms}, l)\n${gadget('B')}`, 1_000_000],
    // Ten steps for each term, and ten for all the rest.
    [
      'steps',
      (steps) => `threshold: maxof(l, 1, ${Math.ceil(steps / 10) - 1}, l+1+1+1+1)\n${ONE_JOB}`,
      10_000_000,
    ],
    // The job and the brackets are 16 tokens.
    ['YAML tokens', (tokens) => `${ONE_JOB}assume: [${commas(tokens - 16)}]`, 40_000],
    [
      'characters that aliases stand for',
      (length) => `${ONE_JOB}title: &a ${'x'.repeat(length)}\nnotes: {X: *a}`,
      100_000,
    ],
    ['values of an index', (values) => gadget('B').replace('3*m', values).replace('x(j)', '1'), 100_000],
    ['kinds of job', (kinds) => `${gadget('B')}  - {id: E, for: i = 4..${kinds}, p: 1}`, 100_000],
    ['jobs', (count) => `${gadget('B')}  - {id: E, count: ${count} - 3, p: 1}`, 1e15],
    ['machines', (machines) => `machines: ${machines}\n${gadget('B')}`, 100_000],
    ['operations', (operations) => shop(Math.ceil(operations / 1000)), 1_000_000],
    [
      'positions of a learning curve',
      (count) => `jobs: [{id: X, count: ${count}, p: v^-0.322, due: 1}]`,
      250_000,
    ],
  ])('%s', (_, text, limit) => {
    expect(build(text(limit)).jobs.jobs.length).toBeGreaterThan(0);
    expect(() => build(text(limit + 1))).toThrow(/limit/);
  });
});
