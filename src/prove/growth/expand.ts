import { exponentOf, type Monomial } from '../../core/exact/monomial.js';
import { Polynomial } from '../../core/exact/polynomial.js';
import type { RationalFunction } from '../../core/exact/rational-function.js';
import { unlessTooLarge, type Work } from '../../core/exact/work.js';
import type { Expr, Range } from '../../core/formula/ast.js';
import { type Fact, inCases, isAtom, Unreadable } from '../../core/formula/symbolic/facts.js';
import type { Scope } from '../../core/formula/symbolic/scope.js';
import { conditionOracle } from '../inequalities/decide.js';
import type { Domain } from '../inequalities/domains.js';
import { InstanceReader, type Setting } from '../inequalities/read-statement.js';
import { TOTAL } from '../inequalities/subset-trials.js';
import {
  CONSTANT,
  type Degrees,
  either,
  highest,
  type Magnitude,
  SMALL,
  times,
  varyingDivisor,
} from './magnitude.js';

/** The magnitude of a formula over its indices, from its expansion, so that what cancels does not count. */
export function expandedMagnitude(
  formula: Expr,
  ranges: readonly Range[],
  setting: Setting,
  work: Work,
): Magnitude | undefined {
  const reader = new InstanceReader(setting, conditionOracle(work), work);
  try {
    const cases = unlessTooLarge(() => inCases((when) => magnitudeInCase(formula, ranges, when, reader)));
    return cases && either(cases.map(({ reading }) => reading));
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

function magnitudeInCase(
  formula: Expr,
  ranges: readonly Range[],
  when: readonly Fact[],
  reader: InstanceReader,
): Magnitude {
  const { domain, atoms } = reader.names;
  const known = new Map<string, Degrees>([
    [domain.counter, { m: 1, B: 0 }],
    ['B', { m: 0, B: 1 }],
    // With a free B the total is at most n times the largest number. In PARTITION it is 2B.
    [TOTAL, { m: domain.freeBound ? 1 : 0, B: 1 }],
  ]);
  const sizeOfVariable = (name: string): Degrees => {
    if (known.has(name)) return known.get(name)!;
    const bound = atoms.bounds.get(name);
    if (!bound) throw new Unreadable(`${name} has no bound`, formula.at);
    return highest([CONSTANT, sizeOf(bound)]);
  };
  const sizeOfMonomial = (monomial: Monomial): Degrees =>
    monomial.reduce((all, [name, power]) => times(all, sizeOfVariable(name), power), CONSTANT);
  const sizeOf = (p: Polynomial): Degrees => highest(p.terms.map(({ monomial }) => sizeOfMonomial(monomial)));

  const ends = ranges.map(({ from, to }, depth) => {
    const outer = reader.within(ranges.slice(0, depth), when);
    return [reader.end(from, outer), reader.end(to, outer)];
  });
  const context = reader.within(ranges, when);
  // An index is no larger in size than the ends of its range.
  for (const [depth, { variable }] of ranges.entries())
    known.set(`${context.locals.get(variable)}`, highest(ends[depth].map(sizeOf)));
  return magnitudeOf(reader.read(formula, context), context.scope, domain, sizeOf);
}

function magnitudeOf(
  value: RationalFunction,
  scope: Scope,
  domain: Domain,
  sizeOf: (p: Polynomial) => Degrees,
): Magnitude {
  const isFixed = (variables: readonly string[]): boolean =>
    scope.atoms.closure(variables).every((name) => Object.hasOwn(domain.variables, name) || isAtom(name));
  const varying = value.factors.find(({ base }) => !isFixed(base.variables()));
  // An upper bound on the numerator, over a lower bound on each divisor.
  let size = sizeOf(value.numerator);
  for (const { base, power } of value.factors)
    size = times(size, lowerBound(base, sizeOf(base), scope, domain), -power);
  return {
    size,
    divisors: new Map(value.factors.map(({ base, power }) => [`${base}`, { size: sizeOf(base), power }])),
    unscalable: varying && varyingDivisor(`${varying.base}`),
    fixed: isFixed(value.variables()),
  };
}

/**
 * A monomial in m and B that a divisor is shown never to fall far below. The degrees of m + B are 1 and 1, but
 * 1/(m + B) is not O(1/(mB)). Failing that, a whole number other than 0 is at least 1 in size.
 */
function lowerBound(
  divisor: Polynomial,
  size: Degrees,
  scope: Scope,
  { counter, freeBound, names }: Domain,
): Degrees {
  const lead = divisor.leading().monomial;
  const [scale] = names.B.variables();
  const isBelow = ({ m, B }: Degrees): boolean => {
    // A free B may lie far below the largest number, which is what the second degree counts.
    if (freeBound && B > 0) return false;
    const powers: Monomial = [
      [scale, B],
      [counter, m],
    ];
    // A monomial lists its variables by name, and none to the power 0.
    const monomial = powers.filter(([, power]) => power > 0).sort(([a], [b]) => (a < b ? -1 : 1));
    const floor = Polynomial.of([{ monomial, coefficient: SMALL }]);
    return [divisor, divisor.neg()].some((p) => scope.shows(p.sub(floor), false, 'a divisor is large'));
  };
  const ofLeadingTerm = { m: exponentOf(lead, counter), B: exponentOf(lead, scale) };
  return [size, ofLeadingTerm].find(isBelow) ?? CONSTANT;
}
