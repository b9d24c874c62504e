import { Rational } from '../../../core/exact/rational.js';
import type { Expr } from '../../../core/formula/ast.js';
import { degreeIn } from '../../../core/formula/degree.js';
import type { Evaluator, Locals } from '../../../core/formula/evaluate.js';
import { IrrationalError } from '../../../core/formula/operations.js';
import { specialise } from '../../../core/formula/specialise.js';
import type { Time } from '../jobs.js';

const TWO = Rational.of(2n);

/** Reads a formula as a time: a base and a slope if it is linear in the position v, else a formula in v and the start t alone. */
export function processingTime(p: Expr, evaluator: Evaluator, locals: Locals = new Map()): Time {
  // A name that the file defines wins over the start time.
  const timed =
    !locals.has('t') && !evaluator.definitions.has('t') && degreeIn(p, 't', evaluator.definitions) > 0;
  const degree = degreeIn(p, 'v', evaluator.definitions);
  if (!timed && degree <= 1) {
    try {
      if (degree === 0) return { base: evaluator.evaluate(p, locals), slope: Rational.ZERO };
      const scope = new Map(locals);
      const first = evaluator.evaluate(p, scope.set('v', Rational.ONE));
      const slope = evaluator.evaluate(p, scope.set('v', TWO)).sub(first);
      return { base: first.sub(slope), slope };
    } catch (error) {
      if (!(error instanceof IrrationalError)) throw error;
    }
  }
  const bindings = new Map<string, Expr>(
    [...locals].map(([name, value]) => [name, { kind: 'number', value, at: p.at }]),
  );
  bindings.set('v', { kind: 'name', name: 'v', at: p.at });
  if (timed) bindings.set('t', { kind: 'name', name: 't', at: p.at });
  return { base: Rational.ZERO, slope: Rational.ZERO, p: specialise(p, bindings, evaluator) };
}
