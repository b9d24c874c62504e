import { Rational } from '../../../core/exact/rational.js';
import { sizesIn } from '../sizes.js';
import type { Source } from '../source.js';
import { checkRange, compareInstances, countRange, enumerateRange } from './enumerate.js';
import { drawInstance, generateInstance } from './generate.js';
import { createInstance, partitionFault } from './instance.js';
import { neighbours } from './shrink.js';
import { solvePartition } from './solve.js';

/** Do 3m sizes, each strictly between B/4 and B/2, split into triples of sum B? */
export const threePartition: Source = {
  name: '3-partition',
  title: '3-PARTITION',
  stronglyHard: true,
  shape: 'triples',
  needsBound: false,
  scales: true,
  names: { m: 0, n: 0, B: 0, x: 1 },
  values: ({ m, bound }) => ({ m: Rational.from(m), n: Rational.from(3 * m), B: Rational.from(bound) }),
  validate: createInstance,
  describe: ({ m, bound }) => `m = ${m}, B = ${bound}`,

  solve(instance, options) {
    const result = solvePartition(instance, options);
    return result.answer === 'yes' ? { answer: 'yes', witness: result.triples } : result;
  },
  witnessFault: partitionFault,
  showWitness: (instance, triples) => sizesIn(instance, triples).map((triple) => triple.join('+')),
  solution: 'partition',
  showNo: ({ bound }) => `the sizes do not split into triples of sum ${bound}`,

  defaultRange: { m: { from: 1, to: 3 }, bound: { from: 3, to: 30 } },
  smallRange: { m: { from: 1, to: 3 }, bound: { from: 3, to: 24 } },
  smallestNo: 'm = 2 and B = 13',
  checkRange: ({ m, bound }) => checkRange(m!, bound!),
  enumerate: ({ m, bound }, start) => enumerateRange(m!, bound!, start),
  count: ({ m, bound }) => countRange(m!, bound!),
  compare: compareInstances,
  generate: generateInstance,
  draw: ({ m, bound }, ...rest) => drawInstance(m!, bound!, ...rest),
  neighbours,
};
