import type { Chain, Definition, Definitions, Range, Relation } from '../../../core/formula/ast.js';
import type { Statement } from '../../claims/statement.js';
import { definitionsOf, type Hypothesis, type Outline } from '../outline.js';
import { parsed } from './parse.js';

/** An index that runs over the whole numbers between two formulas. */
export interface Index {
  readonly variable: string;
  readonly from: string;
  readonly to: string;
}

/** Something that a theorem needs of every instance. */
export interface Requirement {
  readonly id: string;
  /** A comparison by `<=`, `<` or `=`, or a formula alone that must be whole. */
  readonly claim: string;
  /** The claim for people to read, where that differs. */
  readonly wording?: () => string;
  readonly over?: readonly Index[];
  /** A comparison by `<=` or `<` of the indices. The claim is asked only where it holds. */
  readonly when?: string;
  readonly purpose: string;
  /** It says what the jobs look like, where the others say that a constant is large or small enough. */
  readonly form?: boolean;
}

/** The names that requirements may use: those of a file, and a theorem's own. */
export interface Setting {
  readonly outline: Outline;
  /** The theorem's names, each after those that it uses. */
  readonly own: readonly Definition[];
  readonly definitions: Definitions;
}

export function settingOf(outline: Outline, own: readonly Definition[]): Setting {
  const all = [...definitionsOf(outline), ...own];
  return { outline, own, definitions: new Map(all.map((definition) => [definition.name, definition])) };
}

/** The hypotheses that a condition may use: those without an index. */
export const usableHypotheses = ({ hypotheses }: Outline): Hypothesis[] =>
  hypotheses.filter(({ range }) => !range);

export const rangesOf = (indices: readonly Index[] = []): Range[] =>
  indices.map(({ variable, from, to }) => ({ variable, from: parsed(from), to: parsed(to) }));

const RELATION = / (<=|<|=) /;

export const asksForWhole = ({ claim }: Pick<Requirement, 'claim'>): boolean => !RELATION.test(claim);

export function chainOf(comparison: string): Chain {
  const [left, relation, right] = comparison.split(RELATION);
  return { terms: [parsed(left), parsed(right)], relations: [relation as Relation] };
}

/** A requirement as a statement about all instances, whatever the file assumes. */
export function statementOf(
  { definitions, outline }: Setting,
  { claim, over, when }: Pick<Requirement, 'claim' | 'over' | 'when'>,
): Statement {
  const [left, relation = '=', right = `floor(${left})`] = claim.split(RELATION);
  return {
    left: parsed(left),
    relation: relation as Statement['relation'],
    right: parsed(right),
    ranges: rangesOf(over),
    when: when ? [chainOf(when)] : [],
    definitions,
    from: outline.reduction.from,
  };
}
