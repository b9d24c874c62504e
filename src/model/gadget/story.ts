import { InputError } from '../../core/errors.js';
import { checkNames, vocabulary } from '../../core/formula/names.js';
import { parseFormula } from '../../core/formula/parse.js';
import type { Gadget } from './build.js';
import { evaluatorFor } from './evaluator.js';
import { namesOf, type Story } from './reduction.js';

/** The file's argument on the numbers at hand: a formula in braces becomes its value. Other braces are text. */
export function storyOf({ reduction, instance }: Pick<Gadget, 'reduction' | 'instance'>): Story {
  const evaluator = evaluatorFor(reduction, instance);
  const known = vocabulary(namesOf(reduction), reduction.definitions);
  const filled = (text?: string): string | undefined =>
    text?.replace(/\{([^{}]+)\}/g, (written, inner: string) => {
      try {
        const formula = parseFormula(inner, undefined, reduction.definitions);
        checkNames(formula, known);
        return evaluator.evaluate(formula).toString();
      } catch (error) {
        if (error instanceof InputError) return written;
        throw error;
      }
    });
  return { yes: filled(reduction.story.yes), no: filled(reduction.story.no) };
}
