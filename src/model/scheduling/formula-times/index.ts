import { printFormula } from '../../../core/formula/print.js';
import type { FormulaTimes } from '../formula-door.js';
import { bracketOf } from './bracket.js';
import { checkStartTimes } from './start-times.js';

/** The door to times that formulas give, open. */
export const FORMULA_TIMES: FormulaTimes = { text: printFormula, scale: bracketOf, checkStartTimes };
