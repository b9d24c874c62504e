import { Budget, STOP_REASONS } from '../../core/budget.js';
import { at, InputError } from '../../core/errors.js';
import { Random } from '../../core/random.js';
import { brokenAssumption } from '../../model/gadget/assumptions.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import {
  generateInstance,
  type Source,
  SOURCE_NAMES,
  sourceNamed,
  SOURCES,
} from '../../model/sources/index.js';
import { showRange } from '../../model/sources/range.js';
import { ascending } from '../../model/sources/sizes.js';
import type { GenerateOptions, GenerateResult } from '../../model/sources/source.js';
import { defineCommand, EXIT } from '../command.js';
import { readWhole } from '../inputs/numbers.js';
import { readReduction } from '../inputs/reductions.js';
import { SEARCH_FLAGS, Searches } from '../search.js';
import { note, print, printJson } from '../terminal.js';

const ATTEMPTS = 100;

export const generateCommand = defineCommand({
  usage: 'generate',
  summary: 'Make a YES or a NO instance of a source problem',
  flags: {
    source: { type: 'string', describe: `One of ${SOURCE_NAMES.join(', ')} (default: the first)` },
    reduction: {
      type: 'string',
      array: true,
      describe: 'Take the source from this reduction, and meet its assumptions',
    },
    m: { type: 'string', describe: 'For 3-PARTITION: the number of triples' },
    bound: { type: 'string', describe: 'For 3-PARTITION: B' },
    n: { type: 'string', describe: 'For the other sources: the number of sizes' },
    'max-size': { type: 'string', describe: 'For the other sources: the largest size' },
    answer: { choices: ['yes', 'no'], describe: 'The answer it should have (default yes)' },
    seed: { type: 'string', describe: 'The same seed gives the same instance (default 0)' },
    ...SEARCH_FLAGS,
  },
  examples: [
    ['generate --m 4 --bound 60 --answer no --seed 7 | tripart verify -', 'verify a fresh NO instance'],
    [
      'generate --source subset-sum --n 20 --max-size 1000000 --answer no',
      'sizes and a B that no subset makes',
    ],
  ],
  run(args) {
    const reduction = args.reduction && readReduction({ reduction: args.reduction, set: undefined });
    if (args.n !== undefined && args.m === undefined && args.source === undefined && !reduction)
      throw new InputError('--n needs the problem too, as in --source partition');
    const source = readSource(args.source, reduction);
    const [m, bound, n, maxSize] = (['m', 'bound', 'n', 'max-size'] as const).map((flag) =>
      args[flag] === undefined ? undefined : readWhole(`--${flag}`, args[flag], 1),
    );
    const shape = { m, bound, n, maxSize };
    const seed = readWhole('--seed', args.seed ?? '0', 0);
    const answer = args.answer ?? 'yes';
    const result = new Searches(args).run('generating', (limits) =>
      generateFor(reduction, { ...limits, ...shape, source: source.name, answer, seed }),
    );
    if (result.answer === 'no')
      throw new InputError(
        `no ${answer.toUpperCase()} instance exists with ${showRange(shape, ' and ')}${source.needsBound ? ', among those that a sweep covers' : ''}`,
      );
    if (result.answer === 'undecided') {
      note(`No instance was found: ${STOP_REASONS[result.reason]}.`);
      if (args.json) printJson({ ...result, bound, sizes: null });
      return EXIT.undecided;
    }
    const { instance } = result;
    const { sizes } = instance;
    if (args.json) print(JSON.stringify({ source: instance.source, bound: instance.bound, sizes, answer }));
    else print(sizes.join(' ') + (source.needsBound ? `, B = ${instance.bound}` : ''));
    return EXIT.ok;
  },
});

function readSource(name: string | undefined, reduction?: Reduction): Source {
  const source = at('--source', () => sourceNamed(name ?? reduction?.from));
  if (!reduction || reduction.from === source.name) return source;
  throw new InputError(
    `${reduction.name} starts from ${SOURCES[reduction.from].title}, not ${source.title}`,
    '--source',
  );
}

/** Tries further seeds, and both sorted orders, for an instance that the reduction takes. */
function generateFor(
  reduction: Reduction | undefined,
  options: GenerateOptions & { seed: number },
): GenerateResult {
  const budget = new Budget(options);
  const seeds = new Random(options.seed);
  let broken: string | undefined;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const seed = attempt === 0 ? options.seed : seeds.between(0, 2 ** 32);
    const result = generateInstance({ ...options, ...budget.rest(), seed });
    if (!reduction || result.answer !== 'yes') return result;
    const rising = ascending(result.instance.sizes);
    for (const sizes of [result.instance.sizes, rising, rising.toReversed()]) {
      const instance = { ...result.instance, sizes };
      broken = brokenAssumption(reduction, instance);
      if (!broken) return { answer: 'yes', instance };
    }
  }
  throw new InputError(`none of ${ATTEMPTS} instances meets the assumptions. On the last: ${broken}`);
}
