import type { Definition } from '../../../core/formula/ast.js';
import { printFormula } from '../../../core/formula/print.js';
import type { Index } from '../conditions/requirement.js';
import { bracketed, coqFormula } from '../coq/print.js';
import { parsed } from '../conditions/parse.js';
import { unprimed } from '../formulas.js';

/** A formula in the number of a job, round or triple. It is given that number as a formula, and brackets it itself. */
export type Term = (i: string) => string;

/** The whole numbers between two formulas. */
export interface Span {
  readonly from: string;
  readonly to: string;
}

export const TRIPLES: Span = { from: '1', to: 'm' };
export const ITEMS: Span = { from: '1', to: '3*m' };
export const INNER: Span = { from: '1', to: 'm - 1' };

export const each = (variable: string, { from, to }: Span): Index => ({ variable, from, to });

/** A formula in brackets, unless it is one name, number or call. */
export const enclosed = (text: string): string => (/^[\w']+(\([^()]*\))?$/.test(text) ? text : `(${text})`);

export const call = ({ name }: Definition, ...args: readonly string[]): string =>
  `${name}(${args.join(', ')})`;

/** A sum as `work` in Rows.v adds it up: from the right, and ending in 0. */
export const workOf = (times: readonly string[]): string =>
  times.reduceRight((rest, time) => `(${time} + ${rest})`, '0');

/** A formula as an argument in Coq. */
export const coq = (text: string): string => bracketed(coqFormula(parsed(text)));

export const coqTerm = (term: Term): string => `(fun i : Z => ${coq(term('i'))} : Q)`;

export const coqList = (entries: readonly string[]): string => `[${entries.join('; ')}]`;

/** A formula for people to read. */
export const readable = (text: string): string => unprimed(printFormula(parsed(text)));
