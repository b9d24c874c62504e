import { InputError } from '../../core/errors.js';
import { showExact } from '../../core/exact/display.js';
import { holds } from '../../core/formula/operations.js';
import { printFormula } from '../../core/formula/print.js';
import { type Instance, sourceOf, SOURCES } from '../sources/index.js';
import { evaluatorFor, indexValues, onInstance } from './evaluator.js';
import type { Reduction } from './reduction.js';

/** The first thing that a reduction assumes and an instance breaks, as a sentence, or undefined if there is none. */
export function brokenAssumption(reduction: Reduction, instance: Instance): string | undefined {
  if (reduction.assumptions.length === 0) return undefined;
  const evaluator = evaluatorFor(reduction, instance);
  return onInstance(instance, () => {
    for (const { chain, range, note } of reduction.assumptions) {
      for (const locals of indexValues(range, evaluator)) {
        for (const [k, relation] of chain.relations.entries()) {
          const sides = chain.terms.slice(k, k + 2);
          const [left, right] = sides.map((side) => evaluator.evaluate(side, locals));
          if (holds(left, relation, right)) continue;
          const index = [...locals].map(([name, value]) => ` at ${name} = ${value}`).join('');
          const claim = sides.map(printFormula).join(` ${relation} `);
          return `${reduction.name} assumes ${claim}${note ? ` (${note})` : ''}, but${index} the two sides are ${showExact(left)} and ${showExact(right)}`;
        }
      }
    }
    return undefined;
  });
}

/** Refuses an instance that a reduction says nothing about. */
export function checkInstance(reduction: Reduction, instance: Instance): void {
  const [wanted, given] = [SOURCES[reduction.from], sourceOf(instance)];
  if (wanted !== given)
    throw new InputError(
      `${reduction.name} starts from ${wanted.title}, but this is an instance of ${given.title}`,
    );
  const broken = brokenAssumption(reduction, instance);
  if (broken) throw new InputError(broken);
}
