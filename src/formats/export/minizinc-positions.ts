import { max, min } from '../../core/exact/integers.js';
import { type Curve, duration } from '../../model/scheduling/scaled.js';
import { minizincString } from '../escape.js';
import { horizon } from './horizon.js';
import { checkModelSize, type Kind, type SolverQuestion, timeAt } from './question.js';

/** The definition of a schedule. It is the same for all jobs: only the data above it differ. */
const MODEL = String.raw`
% Any job in position v takes at least least(v), so the first v jobs take at least least_sum(v). The solver sees
% only the excess over that, which never falls and has far smaller numbers than the finish times.
function int: least(int: v) = least_base + least_slope * v;
function int: least_sum(int: v) = least_base * v + least_slope * (v * (v + 1) div 2);
% An excess lies from 0 to spare, so all values beyond either end act alike.
function int: clip(int: t) = max(-1, min(spare + 1, t));

array[POSITION] of var KIND: kind;
array[0..n] of var 0..spare: excess; % position v ends at least_sum(v) + excess[v]
array[POSITION] of var bool: late;

constraint global_cardinality(kind, [k | k in KIND], copies);
constraint excess[0] = 0;
constraint forall(v in POSITION)(
  excess[v] = max(excess[v - 1], [clip(release[k] - least_sum(v - 1)) | k in KIND][kind[v]])
    + [clip(time(k, v) - least(v)) | k in KIND][kind[v]]
);
constraint forall(v in POSITION)(late[v] = (excess[v] > [clip(deadline[k] - least_sum(v)) | k in KIND][kind[v]]));
constraint sum(late) <= may_be_late;

solve :: int_search(kind, input_order, indomain_min) satisfy;

output ["\(v): " ++ name[fix(kind[v])] ++ "\n" | v in POSITION];`;

/** What a solution prints for a position. */
export const kindName = ({ ids }: Kind): string => ids.join(' or ');

/** A curve that no job is faster than, and the most by which a solution can end after n jobs of that curve would. */
function excessOf(question: SolverQuestion): { least: Curve; spare: bigint } {
  const { n, kinds, mayBeLate } = question;
  const fastestAt = (v: number): bigint => kinds.map((kind) => timeAt(kind, v)).reduce(min);
  const [first, last] = [fastestAt(1), fastestAt(n)];
  // A line that is lowest at both ends is lowest between them.
  const lowest = kinds.find((kind) => timeAt(kind, 1) === first && timeAt(kind, n) === last);
  const least = lowest && !kinds.some((kind) => kind.table) ? lowest : { base: 0n, slope: 0n };
  const end = horizon(question);
  const latest = mayBeLate > 0n ? end : kinds.map(({ deadline = end }) => min(deadline, end)).reduce(max);
  return { least, spare: max(0n, latest - duration(least, 0, n)) };
}

/** The largest number that reaches MiniZinc's solver: a sum of two clipped values. */
export const largestInPositions = (question: SolverQuestion): bigint => 2n * (excessOf(question).spare + 1n);

/** A model that chooses a kind for each position of one machine. */
export function positionLines(question: SolverQuestion): string[] {
  const { n, kinds, mayBeLate } = question;
  const end = horizon(question);
  const { least, spare } = excessOf(question);
  const list = (name: string, value: (kind: Kind) => bigint | number): string =>
    `array[KIND] of int: ${name} = [${kinds.map(value).join(', ')}];`;
  const times = kinds.some((kind) => kind.table)
    ? tabulated(question)
    : [
        list('base', ({ base }) => base),
        list('slope', ({ slope }) => slope),
        'function int: time(KIND: k, POSITION: v) = base[k] + slope[k] * v;',
      ];
  return [
    'include "global_cardinality.mzn";',
    '',
    `int: n = ${n};`,
    'set of int: POSITION = 1..n;',
    `set of int: KIND = 1..${kinds.length};`,
    `int: may_be_late = ${mayBeLate};`,
    `array[KIND] of string: name = [${kinds.map((kind) => minizincString(kindName(kind))).join(', ')}];`,
    list('copies', ({ count }) => count),
    list('release', ({ release }) => release),
    list('deadline', ({ deadline }) => deadline ?? end),
    ...times,
    `int: least_base = ${least.base};`,
    `int: least_slope = ${least.slope};`,
    `int: spare = ${spare};`,
    MODEL,
  ];
}

function tabulated({ n, kinds }: SolverQuestion): string[] {
  checkModelSize(n * kinds.length);
  const row = (kind: Kind): string => Array.from({ length: n }, (_, k) => timeAt(kind, k + 1)).join(', ');
  return [
    'array[KIND, POSITION] of int: times = [|',
    kinds.map((kind) => `  ${row(kind)}`).join(' |\n'),
    '|];',
    'function int: time(KIND: k, POSITION: v) = times[k, v];',
  ];
}
