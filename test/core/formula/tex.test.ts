import katex from 'katex';
import { expect, test } from 'vitest';
import { parseChain, parseFormula, within } from '../../../src/core/formula/parse.js';
import { chainTex, formulaTex } from '../../../src/core/formula/tex.js';

const here = within('test');

test.each([
  ['(m+1)^2*(N+3)*B', '(m + 1)^{2} (N + 3) B'],
  ['1/(m*(N+3))', '\\frac{1}{m (N + 3)}'],
  ['aE*V(i+1)', 'a_{E} V_{i + 1}'],
  ['a - (b - c)', 'a - (b - c)'],
  ['a - -b', 'a - (-b)'],
  ['-(a + b)', '-(a + b)'],
  ['(-a)^2', '(-a)^{2}'],
  ['(a^b)^c', '(a^{b})^{c}'],
  ['(a/b)^2', '\\left(\\frac{a}{b}\\right)^{2}'],
  ['2*3', '2 \\cdot 3'],
  ['2*(1/2)', '2 \\cdot \\frac{1}{2}'],
  ['sum(l, 1, N, l + 1)', '\\sum_{l=1}^{N} (l + 1)'],
  ['sum(l, 1, N, l)*B', '\\left(\\sum_{l=1}^{N} l\\right) B'],
  ['big_gap_2*lambda(i)', '\\mathit{big\\_gap\\_2} \\cdot {\\lambda}_{i}'],
  ['2*mod(k + 1, 2)', '2 ((k + 1) \\bmod 2)'],
  ['prod(j, 1, n, x(j))*B', '\\left(\\prod_{j=1}^{n} x_{j}\\right) B'],
  ['maxof(j, 1, n, x(j))^2', '(\\max_{1\\le j\\le n} x_{j})^{2}'],
  ['if(i <= m, B, 0)', '\\begin{cases} B & \\text{if } i \\le m \\\\ 0 & \\text{otherwise} \\end{cases}'],
  [
    'if(i = 1, a, if(i < m, b, c)) + 1',
    '\\left(\\begin{cases} a & \\text{if } i = 1 \\\\ b & \\text{else if } i < m \\\\ c & \\text{otherwise} \\end{cases}\\right) + 1',
  ],
  ['d_E(i)', 'd_{E,i}'],
  ['min(v, floor(B))', '\\min(v, \\left\\lfloor B\\right\\rfloor )'],
])('%s is typeset', (text, tex) => {
  expect(formulaTex(parseFormula(text, here))).toBe(tex);
  expect(katex.renderToString(tex, { strict: 'error' })).toContain('<math');
});

test('a chain keeps its relations', () => {
  expect(chainTex(parseChain('a < b <= c', here))).toBe('a < b \\le c');
});
