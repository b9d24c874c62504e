import type { Reduction } from '../../model/gadget/reduction.js';
import { type Degrees, type Growth, growth } from '../../prove/growth/growth.js';
import { hardnessLine } from '../../prove/growth/hardness.js';
import { SOURCES } from '../../model/sources/index.js';
import { defineCommand, exitCode } from '../command.js';
import { readReduction, REDUCTION_FLAGS } from '../inputs/reductions.js';
import { SEARCH_FLAGS, Searches } from '../search.js';
import { colour, print, printJson, safe, table } from '../terminal.js';

export const growthCommand = defineCommand({
  usage: 'growth',
  summary: "Bound a reduction's jobs and numbers, and say what hardness it would show",
  flags: { ...REDUCTION_FLAGS, ...SEARCH_FLAGS },
  examples: [
    ['growth --reduction dlel', 'the degrees, and whether the map is pseudo-polynomial'],
    ["growth --set 'M=(2*m*B)^m'", 'an exponential constant, which no YES/NO test can see'],
    ['growth --reduction common-due-date', 'a number of jobs that grows with the sizes'],
  ],
  run(args) {
    const reduction = readReduction(args);
    const result = new Searches(args).run(safe(reduction.name), (limits) => growth(reduction, limits));
    if (args.json) printJson(result);
    else print(report(result, reduction));
    // Success is the most that the source can show.
    if (SOURCES[reduction.from].stronglyHard) {
      const { pseudopolynomial } = result;
      return exitCode({ refuted: pseudopolynomial === false, undecided: pseudopolynomial === null });
    }
    return exitCode({ refuted: result.shows === 'neither', undecided: result.shows === 'unknown' });
  },
});

function verdictOf(pseudopolynomial: Growth['pseudopolynomial']): string {
  if (pseudopolynomial === null) return colour.yellow('Undecided');
  return pseudopolynomial ? colour.green('Pseudo-polynomial') : colour.red('NOT pseudo-polynomial');
}

function report(result: Growth, { machines, families }: Reduction): string {
  const { reduction, source, variables, pseudopolynomial, reason, formulas } = result;
  const bigO = (degrees: Degrees | null): string => {
    if (!degrees) return colour.yellow('no bound found');
    const factors = (['m', 'B'] as const)
      .filter((key) => degrees[key] !== 0)
      .map((key) => (degrees[key] === 1 ? variables[key] : `${variables[key]}^${degrees[key]}`));
    return `O(${factors.join(' ') || 1})`;
  };
  const shop = families.some(({ operations }) => operations);
  const totals = [
    ['jobs', bigO(result.jobs)],
    ...(machines || shop ? [['machines', bigO(result.machines)]] : []),
    ...(shop ? [['operations', bigO(result.operations)]] : []),
    ['due dates', bigO(result.due)],
    ['largest number', bigO(result.largest)],
    ['factor that makes all whole', bigO(result.scale)],
    ['largest number, scaled', bigO(result.scaled)],
  ];
  const parts = formulas.map(({ name, degrees, expanded }) => [
    safe(name),
    bigO(degrees),
    degrees && !expanded ? 'from its shape; may be too high' : '',
  ]);
  return [
    colour.bold(`${safe(reduction)}, over all valid instances of ${SOURCES[source].title}`),
    ...(variables.B === 'X' ? ['X is the largest number of the instance, be it a size or B.'] : []),
    table(undefined, [...totals, [], ...parts]),
    '',
    `${verdictOf(pseudopolynomial)}: ${safe(reason)}.`,
    safe(hardnessLine(result)),
  ].join('\n');
}
