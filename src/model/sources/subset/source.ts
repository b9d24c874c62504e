import { InputError } from '../../../core/errors.js';
import { type Exact, Rational, wholeNumber } from '../../../core/exact/rational.js';
import { compareSizes, sumOf, wholeSizes } from '../sizes.js';
import type { Instance, Source, Witness } from '../source.js';
import { checkRange, countRange, enumerateRange } from './enumerate.js';
import { drawInstance, generateInstance } from './generate.js';
import { instanceOf, type SubsetRules } from './rules.js';
import { neighbours } from './shrink.js';

/** The source problem "is there a subset of the sizes that makes B?". Its witness is the chosen sizes and the rest. */
export function subsetSource(rules: SubsetRules): Source {
  const { name, title, solution, showNo, solve, defaultRange, smallRange, leftOut, smallestNo } = rules;
  return {
    ...{ name, title, solution, showNo, solve, defaultRange, smallRange, leftOut, smallestNo },
    stronglyHard: false,
    shape: 'subset',
    needsBound: rules.sides === 1,
    scales: rules.sign === '+',
    names: { n: 0, B: 0, x: 1 },
    values: ({ sizes, bound }) => ({ n: Rational.from(sizes.length), B: Rational.of(BigInt(2 * bound), 2n) }),
    validate(given, { bound, shift, name, expected }) {
      if (shift)
        throw new InputError(`--shift is for 3-PARTITION; ${title} takes any whole sizes as they are`);
      const sizes = wholeSizes(given);
      return { ...instanceOf(rules, { sizes, bound: rules.boundFor(sizes, bound) }), name, expected };
    },
    describe: ({ sizes, bound }) => `n = ${sizes.length}, B = ${bound}`,
    witnessFault: (instance, witness) => witnessFault(rules, instance, witness),
    showWitness: (instance, witness) =>
      witness.slice(0, rules.sides).map((group) => show(rules, instance, group)),
    checkRange: ({ n, maxSize }, sampled) => checkRange(rules, n!, maxSize!, sampled),
    enumerate: ({ n, maxSize }, start) => enumerateRange(rules, n!, maxSize!, start),
    count: ({ n, maxSize }) => countRange(rules, n!, maxSize!),
    compare: (a, b) =>
      a.sizes.length - b.sizes.length ||
      sumOf(a.sizes) - sumOf(b.sizes) ||
      compareSizes(a.sizes, b.sizes) ||
      a.bound - b.bound,
    generate: (options) => generateInstance(rules, options),
    draw: ({ n, maxSize }, ...rest) => drawInstance(rules, n!, maxSize!, ...rest),
    neighbours: (instance, witness) => neighbours(rules, instance, witness),
  };
}

/** B, for a problem whose sizes do not determine it. */
export function statedBound(title: string, stated?: Exact): number {
  if (stated !== undefined) return wholeNumber(stated, 'the bound B', 1);
  throw new InputError(`${title} needs its target B: give --bound, or state B = 13 or "bound" in the file`);
}

const show = ({ sign }: SubsetRules, { sizes }: Instance, group: readonly number[]): string =>
  group.map((index) => sizes[index]).join(sign) || 'the empty subset';

function witnessFault(rules: SubsetRules, instance: Instance, witness: Witness): string | undefined {
  const { sizes, bound } = instance;
  const all = witness.flat();
  const used = new Set(all.filter((index) => sizes[index] !== undefined));
  if (witness.length !== 2 || all.length !== sizes.length || used.size !== sizes.length)
    return 'the chosen sizes and the rest do not hold each size exactly once';
  const value = rules.combine(witness[0].map((index) => sizes[index]));
  if (2n * value === BigInt(2 * bound)) return undefined;
  const terms = show(rules, instance, witness[0]).replaceAll(rules.sign, ` ${rules.sign} `);
  return `${witness[0].length === 1 ? '' : `${terms} = `}${value}, not ${bound}`;
}
