import { expect, test } from 'vitest';
import { buildGadget, constantsOf } from '../../src/gadget/build.js';
import { builtInReduction, parseReduction } from '../../src/gadget/load.js';
import { createInstance } from '../../src/partition/instance.js';
import { optimise } from '../../src/solvers/solve.js';
import cases from '../fixtures/gadgets.json';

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
