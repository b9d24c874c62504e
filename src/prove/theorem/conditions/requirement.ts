import type { Definition, Definitions, Range } from '../../../core/formula/ast.js';
import type { Statement } from '../../claims/statement.js';
import { formula } from '../formulas.js';
import { definitionsOf, type Outline } from '../outline.js';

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
  readonly over?: readonly Index[];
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

export const rangesOf = (indices: readonly Index[] = []): Range[] =>
  indices.map(({ variable, from, to }) => ({ variable, from: formula(from), to: formula(to) }));

const RELATION = / (<=|<|=) /;

export const asksForWhole = ({ claim }: Requirement): boolean => !RELATION.test(claim);

/** A requirement as a statement about all instances, whatever the file assumes. */
export function statementOf({ definitions, outline }: Setting, { claim, over }: Requirement): Statement {
  const [left, relation = '=', right = `floor(${left})`] = claim.split(RELATION);
  return {
    left: formula(left),
    relation: relation as Statement['relation'],
    right: formula(right),
    ranges: rangesOf(over),
    when: [],
    definitions,
    from: outline.reduction.from,
  };
}
