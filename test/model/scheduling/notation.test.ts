import { expect, test } from 'vitest';
import { createJobs } from '../../../src/formats/job-file.js';
import { keysWithoutEffect } from '../../../src/model/scheduling/no-effect.js';
import { checkProblem } from '../../../src/model/scheduling/notation-check.js';
import { readProblem } from '../../../src/model/scheduling/notation-read.js';
import { notationOf } from '../../../src/model/scheduling/notation.js';

const set = (objective, first, second, more = {}) =>
  createJobs({
    objective,
    ...more,
    jobs: [
      { id: 'a', p: 2, ...first },
      { id: 'b', p: 3, ...second },
    ],
  });
const on = (...machines) => ({
  p: undefined,
  operations: machines.map((machine, k) => ({ machine, p: k + 1 })),
});

const JOBS = {
  '1 | r_j | Lmax': set('lmax', { due: 4, release: 1 }, { due: 9 }),
  '1 || ΣwT': set('total-tardiness', { due: 4, weight: 2 }, { due: 9 }),
  '1 || ΣT': set('total-tardiness', { due: 4 }, { due: 9 }),
  '1 | d_j = d | ΣwU': set('late-jobs', { due: 4, weight: 2 }, { due: 4, weight: 3 }),
  '1 | r_j, d̄_j | Cmax': set('cmax', { release: 1, deadline: 3 }, {}),
  '1 | d̄_j | ΣC': set('total-completion', { deadline: 5 }, {}),
  '1 | p_j(v) | Cmax': set('cmax', { p: '2*v' }, { p: '3*v' }),
  '1 | p_j(t) | Cmax': set('cmax', { p: '1 + t' }, { p: '1 + 2*t' }),
  'P3 | p_j = 1 | Cmax': set('cmax', { p: 1 }, { p: 1, weight: 4, due: 1 }, { machines: 3 }),
  'F2 || Cmax': set('cmax', on(2, 1), on(2, 1)),
  'J2 || Cmax': set('cmax', on(1, 2), on(2, 1)),
  'O2 || Cmax': set('cmax', on(1, 2), on(1, 2), { shop: 'open' }),
};
const check = (jobs, problem) => checkProblem({ ...JOBS[jobs], problem });

test.each(Object.keys(JOBS))('%s is derived from its jobs, and allows them', (notation) => {
  expect(notationOf(JOBS[notation])).toBe(notation);
  expect(check(notation, notation)).toEqual({ faults: [], unchecked: [] });
});

test.each([
  [
    '1 | r_j | Lmax',
    [
      '1|rj|Lmax',
      '$1 \\mid r_j \\mid L_{\\max}$',
      '1/r_i/L_max',
      '1 | rⱼ, d_j | lmax',
      '1|r_j,d_j|-',
      'P | r_j | Lmax',
      'F2|r_j|Lmax',
    ],
  ],
  [
    '1 || ΣwT',
    [
      '1‖∑wⱼTⱼ',
      '1||sum w_j T_j',
      '1 \\| \\sum_{j=1}^n w_j T_j',
      '1 | - | sum(wjTj)',
      '1|r_j|SumWT',
      '1 \\|\\| Σ_j w_jT_j',
    ],
  ],
  ['1 || ΣT', ['1 || ΣwT', '1 | w_j = 1 | \\sum T_j']],
  ['1 | d_j = d | ΣwU', ['1 || ΣwU', '1 | d_j=d, w_j=p_j | sum wjUj']],
  [
    '1 | r_j, d̄_j | Cmax',
    [
      '1 | holes | Cmax',
      '1, h_1 | nr-a | Cmax',
      '1|r_j,\\bar{d}_j|C_{max}',
      '1|r_j;d_j|Cmax',
      '1|r_j, deadlines|makespan',
    ],
  ],
  ['1 | p_j(v) | Cmax', ['1 | p_{jr} = p_j r | Cmax', '1 | p_j(v) = a + b_j·v | Cmax', '1 | LE | Cmax']],
  ['1 | p_j(t) | Cmax', ['1 | p_j = a + b_j t | Cmax', '1 | p_j = a_j + \\alpha_j s_j | Cmax']],
  ['P3 | p_j = 1 | Cmax', ['P||Cmax', 'P_4 | p_j = p | Cmax']],
  ['F2 || Cmax', ['J2||Cmax', 'F3||Cmax', 'F||Cmax']],
])('%s is within each spelling', (jobs, spellings) => {
  for (const problem of spellings)
    expect(check(jobs, problem), problem).toEqual({ faults: [], unchecked: [] });
});

test.each([
  ['1 | r_j | Lmax', '1 || Lmax', 'job "a" has a release date'],
  ['1 | r_j | Lmax', '1 | r_j | Cmax', 'the objective is Lmax'],
  ['1 | r_j | Lmax', '1 | r_j, d_j = d | Lmax', 'the due dates break "d_j = d"'],
  ['1 | r_j | Lmax', '1 | r_j, p_j = p | Lmax', 'the times break "p_j = p"'],
  ['1 | r_j | Lmax', '1 | holes | Lmax', 'job "a" has a release date'],
  ['1 || ΣwT', '1 || ΣT', 'job "a" has a weight'],
  ['1 || ΣwT', '1 | w_j = p_j | ΣwT', 'the weights break "w_j = p_j"'],
  ['1 | d̄_j | ΣC', '1 || ΣC', 'job "a" has a deadline'],
  ['1 | p_j(v) | Cmax', '1 | p_j(t) | Cmax', 'times depend on the position'],
  ['1 | p_j(v) | Cmax', '1 | p_j(v) = a_j + b v | Cmax', 'the times break "p_j(v) = a_j + b v"'],
  ['1 | p_j(t) | Cmax', '1 || Cmax', 'times depend on the start'],
  ['1 | p_j(t) | Cmax', '1 | p_j = b_j t | Cmax', 'the times break "p_j = b_j t"'],
  ['P3 | p_j = 1 | Cmax', 'P2 || Cmax', 'there are 3 machines'],
  ['P3 | p_j = 1 | Cmax', 'F3 || Cmax', 'the machines are parallel (P3)'],
  ['F2 || Cmax', 'P2 || Cmax', 'the jobs form a shop (F2)'],
  ['F2 || Cmax', 'O2 || Cmax', 'the operations of a job run in a fixed order (F2)'],
  ['J2 || Cmax', 'F2 || Cmax', 'job "b" takes the machines in an order of its own'],
  ['O2 || Cmax', 'J2 || Cmax', 'the operations of a job run in any order (O2)'],
])('%s is not within %s', (jobs, problem, fault) => expect(check(jobs, problem).faults).toEqual([fault]));

test.each([
  ['P3 | p_j = 1 | Cmax', 'Pm || Cmax', 'machines is fixed'],
  ['1 || ΣT', '1 | agreeable | ΣT', '"agreeable"'],
  ['1 || ΣT', '1 || fmax', 'the objective "fmax"'],
  ['1 || ΣT', 'X2 || ΣT', 'the machines "X2"'],
  ['1 | p_j(v) | Cmax', '1 | p_jr = p_j r^a | Cmax', 'the form of'],
])('of %s as %s, a part is said to be unchecked', (jobs, problem, part) => {
  expect(check(jobs, problem)).toEqual({ faults: [], unchecked: [expect.stringContaining(part)] });
});

test('an entry that is not understood excuses nothing that it is not about', () => {
  expect(check('1 | r_j | Lmax', '1 | agreeable | Lmax').faults).toEqual(['job "a" has a release date']);
  expect(check('1 | r_j | Lmax', '1 | r_j ∈ {0, r} | Lmax')).toEqual({
    faults: [],
    unchecked: ['"r_j ∈ {0, r}"'],
  });
});

test.each([
  ['1 | prec, p_j = 1 | ΣT', 'precedence'],
  ['P2 | chains | Cmax', 'precedence'],
  ['1 | r_j; pmtn | ΣwC', 'preemption'],
  ['1 | s_{ij} | Cmax', 'setup times'],
  ['1 | d_j = d | Σ(E_j + T_j)', 'earliness'],
  ['1 || \\sum w_j E_j', 'earliness'],
  ['Q2 || Cmax', 'different speeds'],
  ['F2 | no-wait | Cmax', 'no-wait'],
  ['FF2 || Cmax', 'flexible'],
  ['1 | Lmax', 'not in three-field notation'],
])('%s is refused', (problem, cause) => expect(() => readProblem(problem)).toThrow(cause));

test.each([
  ['cmax', ['due of a', 'weight of a']],
  ['lmax', ['weight of a']],
  ['total-completion', ['due of a']],
  ['late-jobs', ['weight of b']],
])('under %s some keys have no effect', (objective, idle) => {
  const jobs = [
    { id: 'a', due: 1, weight: 2 },
    { id: 'b', weight: 2 },
  ];
  expect(keysWithoutEffect(jobs, objective).map(({ key, id }) => `${key} of ${id}`)).toEqual(idle);
});
