import { coqLinear } from '../coq/print.js';
import { TARGET } from '../variables.js';
import { atMost, type Fact, type Point, roomOf, rulesOut, type Split } from './fact.js';
import { factorToWhole, Linear, type Variable } from './form.js';

/** A whole number is at most -1 or at least 0. The form has whole variables, coefficients and constant. */
function wholeSplit(form: Linear): Split {
  const why = 'the numbers are whole';
  const [gains, losses] = sidesOf(form);
  return {
    kind: 'rounding',
    why,
    cases: [
      { facts: [atMost(gains.plus(Linear.ONE), losses, why)] },
      { facts: [atMost(losses, gains, why)] },
    ],
    coq: {
      uses: form.coefficientOf(TARGET).sign() === 0 ? [] : ['whole_target'],
      tactic: `destruct (whole_cases (${coqLinear(form)})); [whole_form | left; lra | right; lra]`,
    },
  };
}

/** A form as one sum of positive terms less another. */
export function sidesOf(form: Linear): [gains: Linear, losses: Linear] {
  const positive = form.terms.filter(({ coefficient }) => coefficient.sign() > 0);
  const gains = Linear.sum(
    positive.map(({ variable, coefficient }) => Linear.of(variable).times(coefficient)),
  );
  const withConstant = form.constant.sign() > 0 ? gains.plus(Linear.number(form.constant)) : gains;
  return [withConstant, withConstant.minus(form)];
}

/** Rounds each fact about whole numbers whose rounding the point breaks, as B < A to B + 1 ≤ A. */
export function* roundingSplits(facts: readonly Fact[], point: Point): Generator<Split> {
  for (const fact of facts) {
    if (fact.aboutClasses) continue;
    const room = roomOf(fact);
    if (room.isConstant() || !room.variables.every(({ whole }) => whole)) continue;
    const scaled = room.times(factorToWhole(room.terms.map(({ coefficient }) => coefficient)));
    const constant = fact.strict ? scaled.constant.ceil() - 1n : scaled.constant.floor();
    const rounded = scaled.withoutConstant().plus(Linear.number(constant));
    if (rounded.at(point).sign() >= 0) continue;
    const split = wholeSplit(rounded);
    if (rulesOut(split, point)) yield split;
  }
}

/** Splits at each whole variable, and each difference of two, that is a fraction at the point. */
export function* fractionalSplits(facts: readonly Fact[], point: Point): Generator<Split> {
  const named = facts.filter(({ aboutClasses }) => !aboutClasses).flatMap((fact) => roomOf(fact).variables);
  const byTerm = new Map(named.map((variable): [string, Variable] => [variable.coq, variable]));
  const singles = [...byTerm.values()].filter(({ whole }) => whole).map(Linear.of);
  const differences = singles.flatMap((a, k) => singles.slice(0, k).map((b) => a.minus(b)));
  for (const form of [...singles, ...differences]) {
    const value = form.at(point);
    if (!value.isInteger()) yield wholeSplit(form.minus(Linear.number(value.ceil())));
  }
}
