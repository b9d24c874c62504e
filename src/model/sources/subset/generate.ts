import { Budget, orUndecided, type SearchOptions, Stopped, type Undecided } from '../../../core/budget.js';
import { Random } from '../../../core/random.js';
import { wholeNumber } from '../../../core/exact/rational.js';
import { sorted } from '../sizes.js';
import type { GenerateOptions, GenerateResult, Instance, WholeRange } from '../source.js';
import { checkShape } from './enumerate.js';
import { instanceOf, type Numbers, type Shape, type SubsetRules } from './rules.js';

/** A NO instance is trivial only where no other was found. */
export function generateInstance(rules: SubsetRules, options: GenerateOptions): GenerateResult {
  const { answer } = options;
  const shape = { n: options.n!, maxSize: options.maxSize! };
  checkShape({ from: shape.n, to: shape.n }, shape.maxSize);
  const random = new Random(wholeNumber(options.seed ?? 0, 'the seed', 0));
  if (!rules.exists(shape, answer)) return { answer: 'no' };
  return orUndecided((): GenerateResult => {
    const { sizes, bound } =
      answer === 'yes'
        ? rules.planted(shape, random)
        : refuted(rules, shape, random, options, rules.isTrivial);
    const instance = instanceOf(rules, { sizes: random.shuffled(sizes), bound });
    return { answer: 'yes', instance: { ...instance, expected: answer } };
  });
}

/** Trivial NO instances are drawn too, since gadgets break on them: on an odd total, for one. */
export function drawInstance(
  rules: SubsetRules,
  span: WholeRange,
  maxSize: number,
  wanted: 'yes' | 'no',
  random: Random,
  options: SearchOptions,
): Instance | Undecided {
  const drawn = random.between(span.from, span.to);
  // Whether an answer exists turns on n > 1 and on the parity of n, so a neighbour settles it.
  const lengths = [drawn, drawn + 1, drawn - 1].filter((n) => span.from <= n && n <= span.to);
  const { shape, answer } = ([wanted, wanted === 'yes' ? 'no' : 'yes'] as const)
    .flatMap((answer) => lengths.map((n) => ({ shape: { n, maxSize }, answer })))
    .find(({ shape, answer }) => rules.exists(shape, answer))!;
  return orUndecided(() =>
    sorted(
      instanceOf(
        rules,
        answer === 'yes' ? rules.planted(shape, random) : refuted(rules, shape, random, options),
      ),
    ),
  );
}

function refuted(
  rules: SubsetRules,
  shape: Shape,
  random: Random,
  options: SearchOptions,
  isUnwanted?: (numbers: Numbers) => boolean,
): Numbers {
  const budget = new Budget(options);
  for (const numbers of rules.likelyNo(shape, random)) {
    if (isUnwanted?.(numbers)) continue;
    const result = rules.solve(numbers, budget.rest());
    if (result.answer === 'undecided') throw new Stopped(result.reason);
    if (result.answer === 'no') return numbers;
  }
  return rules.surelyNo(shape, random);
}

export const randomSizes = (n: number, least: number, most: number, random: Random): number[] =>
  Array.from({ length: n }, () => random.between(least, most));
