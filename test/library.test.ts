import { expect, test } from 'vitest';
import * as tripart from '../src/index.js';

const { builtInReduction, createInstance, createJobs, InputError, Rational } = tripart;
const dael = builtInReduction('dael');
const instance = createInstance([1, 1, 1]);
const data = { jobs: [{ id: 'A', p: 1, due: 1 }] };
const jobs = createJobs(data);

const functions = Object.keys(tripart).filter((name) => /^[a-z]/.test(name));

test.each(functions)('%s says what is missing or wrong, whatever it is given', (name) => {
  expect(() => tripart[name]()).toThrow(new RegExp(`^${name}\\(\\): \\w+ is missing; it must be `));
  for (const wrong of [null, true, () => {}, 0.5])
    expect(() => tripart[name](wrong)).toThrow(new RegExp(`^${name}\\(\\): \\w+ must be .*, not `));
});

test.each([
  [
    'enumerateInstances',
    [{ source: 'partition', n: 2, maxSize: 3 }],
    'range.n must be a range such as {from: 2, to: 5}, not 2',
  ],
  ['enumerateInstances', [{ m: { from: 2 } }], 'range.m.to is missing'],
  ['enumerateInstances', [2], 'bound is missing'],
  ['enumerateInstances', [2, 13.5], 'bound must be a whole number, not 13.5'],
  ['generateInstance', [{ m: { from: 2, to: 2 }, bound: 13 }], 'options.m must be an exact number'],
  [
    'generateInstance',
    [{ m: 2, bound: 13, answer: true }],
    'options.answer must be one of "yes", "no", not true',
  ],
  ['createInstance', ['4,4,5'], 'sizes must be a list of whole numbers, not the text "4,4,5"'],
  ['createInstance', [[4, undefined, 5]], 'sizes[1] is missing'],
  ['createInstance', [[4, 4, 5], 13], 'options must be an object such as {source, bound'],
  ['builtInReduction', ['dael', { set: 'N=B' }], 'options.set must be a list'],
  ['parseJobs', [Buffer.from('p')], 'text must be text, not bytes'],
  ['verify', ['dael', instance], 'reduction must be a reduction, as builtInReduction(name)'],
  [
    'verify',
    [dael, [1, 1, 1]],
    'instance must be an instance, as createInstance(sizes) makes it, not a list',
  ],
  ['verify', [dael, instance, { timeLimit: NaN }], 'options.timeLimit must be a number, not NaN'],
  ['sweep', [dael, { m: 2 }], 'range.m must be a range'],
  ['sweep', [dael, { random: { count: 2 } }], 'range.random.seed is missing'],
  ['audit', [dael, instance], 'instances must be a list of instances'],
  ['prove', [dael, 'M > N'], 'options must be an object such as {claim'],
  ['optimise', [data], 'jobs must be a job set, as createJobs(data)'],
  ['optimise', [tripart.buildGadget(dael, instance)], 'a gadget holds it under "jobs"'],
  ['optimise', [jobs, { objective: 'makespan' }], 'options.objective must be one of "lmax", "cmax"'],
  ['decide', [jobs], 'atMost is missing'],
  ['decide', [jobs, 0, { method: 'fast' }], 'options.method must be one of "auto"'],
  ['evaluateSchedule', [jobs, ['A']], 'runs[0] must be an object such as {id, count}'],
])('%s names the argument: %#', (name, args, message) => {
  expect(() => tripart[name](...args)).toThrow(InputError);
  expect(() => tripart[name](...args)).toThrow(message);
});

test('a function may be handed to map, and options may hold more than it reads', () => {
  expect(
    [
      [1, 1, 1],
      [2, 2, 2],
    ]
      .map(createInstance)
      .map(({ bound }) => bound),
  ).toEqual([3, 6]);
  expect(tripart.decide(jobs, 0, { timeLimit: Infinity, note: 'mine' }).answer).toBe('yes');
  expect([...tripart.enumerateInstances(2, 13, [4, 4, 4, 4, 5, 5])]).toHaveLength(1);
});

test('a Rational says that its value is missing', () => {
  expect(() => Rational.from(undefined)).toThrow('a number is missing');
  expect(() => Rational.from({})).toThrow('must be a number or text');
});
