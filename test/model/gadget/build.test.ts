import { expect, test } from 'vitest';
import { buildGadget, constantsOf } from '../../../src/model/gadget/build.js';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { optimise } from '../../../src/decide/solvers/solve.js';
import { createInstance } from '../../../src/model/sources/three-partition/instance.js';
import cases from '../../fixtures/gadgets.json';

test.each(cases)(
  '$reduction on $sizes has the constants and optimum of an independent program',
  ({ reduction, bound, sizes, partition, minLmax, dE, ...constants }) => {
    const gadget = buildGadget(builtInReduction(reduction), createInstance(sizes, { bound }));
    expect(JSON.parse(JSON.stringify(Object.fromEntries(constantsOf(gadget))))).toEqual(constants);
    expect(gadget.jobs.jobs.filter(({ id }) => id.startsWith('E')).map(({ due }) => `${due}`)).toEqual(dE);
    for (const method of ['bnb', 'exhaustive'])
      expect(`${optimise(gadget.jobs, { method }).value}`).toBe(minLmax);
    const late = buildGadget(builtInReduction(`${reduction}-late`), gadget.instance);
    expect(`${optimise(late.jobs).value}`).toBe(partition === 'yes' ? '0' : '1');
    const mirrored = buildGadget(builtInReduction(`${reduction}-cmax`), gadget.instance).jobs;
    expect(`${optimise(mirrored).value.sub(mirrored.threshold)}`).toBe(minLmax);
  },
);

test('all that depends on a replaced definition follows', () => {
  const constants = constantsOf(
    buildGadget(builtInReduction('dael', { set: ['N=1', 'V(k)=k*M'] }), createInstance([4, 4, 4, 4, 4, 6])),
  );
  expect(['N', 'M', 'V', 'D'].map((name) => `${constants.get(name)}`)).toEqual([
    '1',
    '468',
    '468,936',
    '5619/4',
  ]);
});

test('constants that depend on the sizes are not carried from one instance to the next', () => {
  const reduction = parseReduction('let: {top: x(6), twice: 2*top}\njobs: [{id: J, p: twice, due: 1}]');
  const time = (sizes) => `${buildGadget(reduction, createInstance(sizes)).jobs.jobs[0].base}`;
  expect([time([4, 4, 4, 4, 5, 5]), time([4, 4, 4, 4, 4, 6])]).toEqual(['10', '12']);
});

test.each([
  ['[{id: A, for: i=1..60000, p: 1}, {id: B, for: i=1..60000, p: 1}]', /^own.yaml:1:.*100000 kinds of job/],
  ['[{id: X, for: i=1..2, p: 1}, {id: X1, p: 1}]', 'own.yaml: two jobs have the id "X1"'],
  ['[{id: X, count: 10^6, p: v^2}]', /^own.yaml: .*limit is 250000/],
])('%s is refused, naming the file', (jobs, cause) => {
  const reduction = parseReduction(`jobs: ${jobs}\nobjective: cmax`, { file: 'own.yaml' });
  expect(() => buildGadget(reduction, createInstance([4, 4, 5]))).toThrow(cause);
});
