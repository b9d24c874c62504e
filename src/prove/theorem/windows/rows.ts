import { isLiteral } from '../formulas.js';
import type { Member, OperationEntry } from '../outline.js';
import {
  applying,
  BY_COMPUTING,
  introducing,
  type Obligations,
  type Tactics,
  type Where,
} from './obligations.js';
import type { Probe } from './probe.js';
import { call, coq, each, enclosed, readable, type Span, type Term, workOf } from './terms.js';

/** An operation of each job of a row. Its formulas are those of Rows.v, symbol for symbol. */
export interface Operation {
  /** In a shop: the formula for its machine, and whether that is a number as it stands. */
  readonly named?: { readonly machine: Term; readonly isLiteral: boolean };
  /** The number of its machine on the samples. It is 1 where the file names none. */
  readonly machine: string;
  readonly time: Term;
}

/** A family whose jobs are numbered as the proof needs them: job i belongs to triple i, or follows it. */
export interface Row extends Span {
  /** Its place among the file's families, from 0. */
  readonly number: number;
  readonly member: Member;
  /** The Coq term for its family. */
  readonly family: string;
  /** Whether the numbers follow the file's index, run against it, or count the copies of one job. */
  readonly numbering: 'up' | 'down' | 'copies';
  /** The file's index of job i. */
  readonly index: Term;
  /** When job i may start, and when it must end. */
  readonly ready: Term;
  readonly limit: Term;
  /** Empty for a long job, whose operations have an index of their own. */
  readonly operations: readonly Operation[];
}

export const isLong = ({ operations = [] }: Member): boolean => operations.some(({ range }) => range);

/** Whether a family is just one job. */
export const isSingle = ({ hasIndex, formulas }: Member): boolean =>
  !hasIndex && isLiteral(formulas.count!.body, 1n);

/** `from` must be whole. */
export function rowOf(probe: Probe, member: Member, from: string, way: 'up' | 'down'): Row {
  const { setting, question } = probe;
  const { first, last, count, p } = member.formulas;
  const numbering = member.hasIndex ? way : 'copies';
  const size = member.hasIndex ? `${last!.name} - ${first!.name} + 1` : call(count!, '1');
  const to = isSingle(member) ? from : probe.simple(`${from} + (${size}) - 1`);
  const keepsIndex = numbering === 'up' && probe.simple(`${first!.name} - (${from})`) === '0';
  const index: Term = (i) => {
    if (numbering === 'copies') return '1';
    return keepsIndex ? i : `floor(${indexFormula(member, numbering, from, i)})`;
  };
  const listed = isLong(member) ? [] : member.operations;
  return {
    number: setting.outline.members.indexOf(member),
    member,
    family: question.family(member),
    from,
    to,
    numbering,
    index,
    ready: (i) => question.ready(member, index(i)),
    limit: (i) => enclosed(question.limit(member, index(i))!),
    operations: listed?.map((entry) => operationOf(probe, entry, (i) => [index(i)], from)) ?? [
      { machine: '1', time: (i) => call(p!, index(i)) },
    ],
  };
}

function indexFormula(
  { formulas: { first, last } }: Member,
  way: Row['numbering'],
  from: string,
  i: string,
): string {
  return way === 'up'
    ? `${first!.name} + ${enclosed(i)} - ${enclosed(from)}`
    : `${last!.name} - ${enclosed(i)} + ${enclosed(from)}`;
}

/** `indices` gives the arguments of the entry's formulas. Its machine is looked up at the number `first`. */
export function operationOf(
  probe: Probe,
  entry: OperationEntry,
  indices: (i: string) => readonly string[],
  first: string,
): Operation {
  const machine: Term = (i) => call(entry.machine, ...indices(i));
  return {
    named: { machine, isLiteral: entry.machine.body.kind === 'number' },
    machine: `${probe.value(machine(first))?.floor() ?? 1}`,
    time: (i) => call(entry.p, ...indices(i)),
  };
}

export const timesOf = (operations: readonly Operation[], i: string): string =>
  workOf(operations.map(({ time }) => time(i)));

/** The time that some of a job's operations must take before or after another. In an open shop that is none. */
const inOrder = (probe: Probe, operations: readonly Operation[], i: string): string =>
  probe.setting.outline.reduction.shop === 'open' ? '0' : timesOf(operations, i);

/** When operation o of job i can start at the earliest. */
export const soonest = (probe: Probe, row: Row, o: number, i: string): string =>
  `(${row.ready(i)} + ${inOrder(probe, row.operations.slice(0, o), i)})`;

/** When it must end at the latest. */
export const latest = (probe: Probe, row: Row, o: number, i: string): string =>
  `(${row.limit(i)} - ${inOrder(probe, row.operations.slice(o + 1), i)})`;

export const overRow = (row: Span, variable: string = 'i'): Where => ({ over: [each(variable, row)] });

/** Proves `runs_on`: that the operation is on the same machine in every instance. */
export function staysOnMachine(
  needs: Obligations,
  { named, machine, time }: Operation,
  where: Where,
): Tactics {
  if (!named || named.isLiteral) return BY_COMPUTING;
  const i = where.over?.[0].variable ?? 'i';
  const same = needs.term(
    'machine',
    `${named.machine(i)} = ${machine}`,
    'an operation keeps to one machine',
    where,
  );
  return [`exact (runs_on_machine ${coq(machine)} ${coq(named.machine(i))} ${coq(time(i))} ${same}).`];
}

function coqIndex({ numbering, index, member, from }: Row): string {
  if (numbering === 'copies') return '1%Z';
  return index('i') === 'i' ? 'i' : `(Qfloor ${coq(indexFormula(member, numbering, from, 'i'))})`;
}

export const coqRow = (row: Row): string =>
  `Build_row ${coq(row.from)} ${coq(row.to)} (fun i : Z => member ${row.family} ${coqIndex(row)})`;

/** Proves that a row holds just the jobs of its family. */
export function holdsFamily(needs: Obligations, row: Row): Tactics {
  const { member, family, from, to, numbering, index } = row;
  const { first, last, count } = member.formulas;
  const isWhole = (end: string): Tactics =>
    needs.show('whole', end, `the jobs ${member.id} have whole numbers`);
  const counted = `the number of the jobs ${member.id} has one form`;
  if (numbering === 'copies') {
    const size = needs.show('count', `${to} - ${enclosed(from)} + 1 = ${call(count!, '1')}`, counted);
    return applying(
      `copies ${family} ${coq(from)} ${coq(to)}`,
      BY_COMPUTING,
      isWhole(from),
      isWhole(to),
      size,
    );
  }
  const forAll = (id: string, claim: string, purpose: string): Tactics =>
    introducing('i', needs.show(id, claim, purpose, overRow(row)));
  return applying(
    `renumbered ${family} ${numbering === 'up'} ${coq(from)} ${coq(to)} (fun i : Z => ${coqIndex(row)})`,
    isWhole(first!.name),
    isWhole(last!.name),
    isWhole(from),
    needs.show('count', `${to} - ${enclosed(from)} = ${last!.name} - ${first!.name}`, counted),
    forAll('index', `${index('i')} = ${indexFormula(member, numbering, from, 'i')}`, counted),
    forAll('one-each', `${call(count!, index('i'))} = 1`, `there is one job ${member.id} of each kind`),
  );
}

/** Job i for people to read, by the file's own index. */
export function jobName(probe: Probe, row: Row, i: string = 'i'): string {
  const { id } = row.member;
  if (row.from === row.to) return id;
  const isCopy = row.numbering === 'copies';
  const number: Term = isCopy ? (k) => `${k} - ${enclosed(row.from)} + 1` : row.index;
  const shown = readable(i === 'i' ? probe.simpleIn(row, number)(i) : probe.simple(number(i)));
  return isCopy ? `copy ${shown} of ${id}` : `${id}(${shown})`;
}
