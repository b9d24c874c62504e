/** Benchmark files that hold more than tripart reads. Each is refused by what it holds. */
import { InputError, quote } from '../../../core/errors.js';
import { lacking } from '../../../model/scheduling/unsupported.js';
import type { Row } from '../../read/csv.js';
import type { Line } from '../../read/written.js';
import { type Block, haveWidth } from './blocks.js';

/** The words that open a section, for each model that tripart lacks. */
const SECTIONS: Readonly<Record<string, RegExp>> = {
  'setup times': /^\W*(ssd|sdst|sist|(sequence.dependent.)?set.?ups?|changeovers?)\b\D*$/i,
  'precedence constraints': /^\W*(precedences?|predecessors|successors)\b\D*$/i,
  'resources other than machines': /^\W*resources?\b\D*$/i,
  'machines of different speeds': /^\W*(machine.)?speeds?\b\D*$/i,
};

const DATES = /^\W*(reldue|due.?dates?|release.?(dates?|times?)|deadlines?|weights?)\b\D*$/i;

/** The lines of words that follow a file's first numbers, and open no new instance. */
const sectionHeadings = (blocks: readonly Block[]): Line[] =>
  blocks.slice(1).flatMap(({ name, words }) => (name === undefined ? words : []));

export function refuseUnsupportedSections(blocks: readonly Block[]): void {
  for (const { line, text } of sectionHeadings(blocks)) {
    const model = Object.keys(SECTIONS).find((name) => SECTIONS[name].test(text));
    if (model) throw new InputError(lacking(text, model), `line ${line}`);
  }
}

/** Only the layout for weighted tardiness has its dates and weights apart from the times. */
export function refuseDateSections(blocks: readonly Block[]): void {
  const heading = sectionHeadings(blocks).find(({ text }) => DATES.test(text));
  if (!heading) return;
  throw new InputError(
    `${quote(heading.text)} opens a section of release dates, due dates or weights, which is not read beside the times. ` +
      'Write a table with a row for each job, and columns such as p1, p2, release, due and weight; ' +
      'or for n times, n weights and n due dates, give --layout wt',
    `line ${heading.line}`,
  );
}

/** These have no words that would name what they hold. */
export function refuseUnsupportedNumbers(rows: readonly Row[]): void {
  const refusal = (what: string, model: string): InputError =>
    new InputError(`this is ${what}. tripart does not model ${model}; docs/limits.md lists what it lacks`);
  if (isFlexibleShop(rows))
    throw refusal('a flexible job shop, in which an operation has a choice of machines', 'flexible shops');
  if (hasLineAboveRoutes(rows))
    throw refusal(
      'the layout for unrelated machines, or for a flow shop in several factories',
      'machines of different speeds, or flexible shops',
    );
  if (isCommonDueDateSet(rows))
    throw refusal(
      "OR-Library's layout for a common due date, with a cost for ending early",
      'earliness costs',
    );
}

/** n and m, a line with the number of machines or factories, then each job's machines and times. */
function hasLineAboveRoutes([head, line, ...routes]: readonly Row[]): boolean {
  const [n, m] = head.cells.map(Number);
  return m > 1 && line?.cells.length === 1 && routes.length === n && haveWidth(routes, 2 * m);
}

/** The number of instances. Each has n, then each job's time and its costs for being early and late. */
function isCommonDueDateSet([head, ...rest]: readonly Row[]): boolean {
  const [instances, n] = [head, rest[0]].map((row) => (row?.cells.length === 1 ? Number(row.cells[0]) : NaN));
  const widthOf = (k: number): number => (k % (n + 1) === 0 ? 1 : 3);
  return (
    instances > 1 &&
    rest.length === instances * (n + 1) &&
    rest.every(({ cells }, k) => cells.length === widthOf(k))
  );
}

/**
 * Brandimarte's layout: n, m and perhaps an average. Each job then has its number of operations, and for each of
 * those the number of machines that can run it, each with its time.
 */
function isFlexibleShop([head, ...body]: readonly Row[]): boolean {
  const [n, m] = head.cells.map(Number);
  if (head.cells.length > 3 || body.length !== n) return false;
  const choices = body.map((row) => mostMachines(row, m));
  if (choices.includes(undefined)) return false;
  if (head.cells.length === 3) return true;
  // Under n and m alone, such rows are far more likely a matrix, or plain routes.
  return !haveWidth(body, m) && !haveWidth(body, 2 * m) && choices.some((count) => count !== 1);
}

/** The most machines that an operation of this job can choose from. Undefined if the row is no such job. */
function mostMachines({ cells }: Row, machines: number): number | undefined {
  const numbers = cells.map(Number);
  let most: number | undefined;
  let next = 1;
  for (let operation = 0; operation < numbers[0]; operation++) {
    const choices = numbers[next++];
    if (!(choices >= 1 && choices <= machines)) return undefined;
    for (let k = 0; k < choices; k++, next += 2) if (!(numbers[next] <= machines)) return undefined;
    most = Math.max(most ?? 1, choices);
  }
  return next === numbers.length ? most : undefined;
}
