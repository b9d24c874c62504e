import { Rational } from '../../../core/exact/rational.js';
import { children, type Definitions, type Expr } from '../../../core/formula/ast.js';
import { inRange } from '../../../core/formula/bindings.js';
import { degreeIn } from '../../../core/formula/degree.js';
import type { Evaluator, Locals } from '../../../core/formula/evaluate.js';
import { namesUsed } from '../../../core/formula/names.js';
import { IrrationalError } from '../../../core/formula/operations.js';
import { specialise } from '../../../core/formula/specialise.js';
import type { Time } from '../jobs.js';
import { degreeOf } from './variables.js';

const TWO = Rational.of(2n);

/** Reads a formula as a time: a base and a slope if it is linear in the position v, else a formula in v and the start t alone. */
export function processingTime(p: Expr, evaluator: Evaluator, locals: Locals = new Map()): Time {
  const { definitions } = evaluator;
  // A name that the file defines wins over the start time.
  const usesStart = !locals.has('t') && !definitions.has('t') && degreeIn(p, 't', definitions) > 0;
  const linear = usesStart ? undefined : linearTime(p, evaluator, locals);
  if (linear) return linear;

  const bindings = new Map<string, Expr>(
    [...locals].map(([name, value]) => [name, { kind: 'number', value, at: p.at }]),
  );
  bindings.set('v', { kind: 'name', name: 'v', at: p.at });
  if (usesStart) bindings.set('t', { kind: 'name', name: 't', at: p.at });
  const alone = specialise(p, bindings, evaluator);
  // The case that this job takes may be linear though another is not. Other formulas stay: digests hold their text.
  const mayBeLinear = hasCases(p, definitions) && degreeOf(alone, 't') === 0;
  const chosen = mayBeLinear ? linearTime(alone, evaluator, new Map()) : undefined;
  return chosen ?? { base: Rational.ZERO, slope: Rational.ZERO, p: alone };
}

/** A formula without t as a base and a slope, if it is linear in v and rational. */
function linearTime(p: Expr, evaluator: Evaluator, locals: Locals): Time | undefined {
  const degree = degreeIn(p, 'v', evaluator.definitions);
  if (degree > 1) return undefined;
  try {
    if (degree === 0) return { base: evaluator.evaluate(p, locals), slope: Rational.ZERO };
    const first = evaluator.evaluate(p, inRange(locals, 'v', Rational.ONE));
    const slope = evaluator.evaluate(p, inRange(locals, 'v', TWO)).sub(first);
    return { base: first.sub(slope), slope };
  } catch (error) {
    if (error instanceof IrrationalError) return undefined;
    throw error;
  }
}

/** Whether a formula, or a definition that it uses, holds an `if`. */
function hasCases(p: Expr, definitions: Definitions): boolean {
  const holdsIf = (expr: Expr): boolean => expr.kind === 'if' || children(expr).some(holdsIf);
  const bodies = [...namesUsed(p, definitions)].flatMap((name) => definitions.get(name)?.body ?? []);
  return [p, ...bodies].some(holdsIf);
}
