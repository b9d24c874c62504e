import type { Definitions, Expr } from '../../../core/formula/ast.js';
import { degreeIn } from '../../../core/formula/degree.js';
import type { Time } from '../jobs.js';

const NO_DEFINITIONS: Definitions = new Map();

/** A time's degree as a polynomial in the position or the start: 0 only where its formula does not use it. */
export const degreeOf = (p: Expr, variable: 'v' | 't'): number => degreeIn(p, variable, NO_DEFINITIONS);
export const usesStart = ({ p }: Time): boolean => p !== undefined && degreeOf(p, 't') > 0;
export const usesPosition = ({ slope, p }: Time): boolean => (p ? degreeOf(p, 'v') > 0 : slope.sign() !== 0);
