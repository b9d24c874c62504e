import type { Case, NoCase } from '../claims/case.js';
import type { Link } from '../claims/claim.js';
import type { Budget } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import type { Rational } from '../../core/exact/rational.js';
import type { Chain, Expr } from '../../core/formula/ast.js';
import type { Evaluator, Locals } from '../../core/formula/evaluate.js';
import { holds } from '../../core/formula/operations.js';
import { indexValues } from '../../model/gadget/evaluator.js';
import type { Run } from '../../model/scheduling/jobs.js';
import { emptyOutcome, type Outcome, type Reading } from './outcome.js';

/** Evaluating a link is about this many big-integer operations. */
const WORK_PER_LINK = 400;

/** The values of formulas in one case. Neighbouring links share a side and their conditions, so each is read once. */
class Values {
  private readonly known = new Map<Expr, Map<string, Rational>>();

  constructor(readonly evaluator: Evaluator) {}

  of(formula: Expr, indices: Locals, key: string): Rational {
    if (!this.known.has(formula)) this.known.set(formula, new Map());
    const byIndices = this.known.get(formula)!;
    let value = byIndices.get(key);
    if (!value) {
      // A fresh evaluator, as the limit on steps is for one formula and not for all the cases of an audit.
      value = this.evaluator.extend({}).evaluate(formula, indices);
      byIndices.set(key, value);
    }
    return value;
  }

  meet(conditions: readonly Chain[], indices: Locals, key: string): boolean {
    return conditions.every(({ terms, relations }) =>
      relations.every((relation, k) =>
        holds(this.of(terms[k], indices, key), relation, this.of(terms[k + 1], indices, key)),
      ),
    );
  }
}

const NO_INDICES: Locals = new Map();

/** By how much a comparison is true, or if negative false. An equation has no room, so its margin is at most 0. */
function marginOf(left: Rational, relation: Link['relation'], right: Rational): Rational {
  const excess = left.sub(right);
  if (relation === '=') return excess.sign() > 0 ? excess.neg() : excess;
  return relation.startsWith('<') ? excess.neg() : excess;
}

/** Evaluates one link on case after case. */
export class Tally {
  readonly outcome: Outcome = emptyOutcome();

  constructor(readonly link: Link) {}

  /** Adds the cases to each tally. */
  static addAll(tallies: readonly Tally[], cases: Iterable<Case | NoCase>, budget: Budget): void {
    if (tallies.length === 0) return;
    for (const next of cases) {
      if ('tooLarge' in next) for (const { outcome } of tallies) outcome.tooLarge += next.tooLarge;
      else if ('unfit' in next) for (const { outcome } of tallies) outcome.unfit ??= next.unfit;
      else {
        const values = new Values(next.evaluator);
        for (const tally of tallies) tally.add(next, values, budget);
      }
    }
  }

  private add(one: Case, values: Values, budget: Budget): void {
    const { ranges, when } = this.link;
    if (!values.meet(when, NO_INDICES, '')) return;
    const visit = (depth: number, indices: Locals, key: string): void => {
      if (depth === ranges.length) {
        budget.spend(WORK_PER_LINK);
        return this.read(one, values, indices, key);
      }
      for (const [[name, value]] of indexValues(ranges[depth], values.evaluator))
        visit(depth + 1, new Map(indices).set(name, value), `${key}, ${name} = ${value}`);
    };
    visit(0, NO_INDICES, '');
  }

  private read(one: Case, values: Values, indices: Locals, key: string): void {
    const { link, outcome } = this;
    const [left, right] = [link.left, link.right].map((side) => {
      try {
        return values.of(side, indices, key);
      } catch (error) {
        // A user's formula can fail in some cases only, so its error says in which.
        throw error instanceof InputError
          ? new InputError(`${error.message} (with ${one.describe()}${key})`)
          : error;
      }
    });
    const margin = marginOf(left, link.relation, right);
    const reading = (): Reading => ({ at: one.describe() + key, left, right, margin });
    outcome.cases++;
    if (!outcome.tightest || margin.compare(outcome.tightest.margin) < 0) outcome.tightest = reading();
    if (holds(left, link.relation, right)) return;
    outcome.failures++;
    if (outcome.counterexample) return;
    outcome.counterexample = { ...reading(), schedule: this.witnessIn(one, values, indices, key) };
  }

  /** A schedule that shows the value of the left side, where that is a measured name such as broken(i). */
  private witnessIn(one: Case, values: Values, indices: Locals, key: string): readonly Run[] | undefined {
    const { left } = this.link;
    if (!('name' in left) || !one.witness) return undefined;
    const [argument] = left.kind === 'call' ? left.args : [];
    const index = argument && Number(values.of(argument, indices, key).numerator);
    return one.witness(left.name, index);
  }
}
