import { exponentOf } from '../../core/exact/monomial.js';
import { Polynomial } from '../../core/exact/polynomial.js';
import type { RationalFunction } from '../../core/exact/rational-function.js';
import { unlessTooLarge, type Work } from '../../core/exact/work.js';
import type { Expr, Range } from '../../core/formula/ast.js';
import { inCases, isAtom, Unreadable } from '../../core/formula/symbolic/facts.js';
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
  const { domain, atoms } = reader.names;
  const measure = (): Magnitude[] =>
    inCases((when) => {
      const sizes = new Map([
        [domain.counter, { m: 1, B: 0 }],
        ['B', { m: 0, B: 1 }],
        [TOTAL, { m: Number(domain.freeBound), B: 1 }],
      ]);
      const sizeOfVariable = (name: string): Degrees => {
        const bound = atoms.bounds.get(name);
        if (!sizes.has(name) && !bound) throw new Unreadable(`${name} has no bound`, formula.at);
        return sizes.get(name) ?? highest([CONSTANT, sizeOf(bound!)]);
      };
      const sizeOf = (p: Polynomial): Degrees =>
        highest(
          p.terms.map(({ monomial }) =>
            monomial.reduce((all, [name, k]) => times(all, sizeOfVariable(name), k), CONSTANT),
          ),
        );
      const ends = ranges.map(({ from, to }, depth) => {
        const outer = reader.within(ranges.slice(0, depth), when);
        return [from, to].map((end) => reader.end(end, outer));
      });
      const context = reader.within(ranges, when);
      ranges.forEach(({ variable }, depth) =>
        sizes.set(`${context.locals.get(variable)}`, highest(ends[depth].map(sizeOf))),
      );
      return magnitudeOf(reader.read(formula, context), context.scope, domain, sizeOf);
    }).map(({ reading }) => reading);
  try {
    const cases = unlessTooLarge(measure);
    return cases && either(cases);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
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
  return {
    size: value.factors.reduce(
      (size, { base, power }) => times(size, lowerBound(base, sizeOf(base), scope, domain), -power),
      sizeOf(value.numerator),
    ),
    divisors: new Map(value.factors.map(({ base, power }) => [`${base}`, { size: sizeOf(base), power }])),
    wild: varying && varyingDivisor(`${varying.base}`),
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
    const monomial = (
      [
        [scale, B],
        [counter, m],
      ] as const
    )
      .filter(([, power]) => power > 0)
      .sort(([a], [b]) => (a < b ? -1 : 1));
    const floor = Polynomial.of([{ monomial, coefficient: SMALL }]);
    return [divisor, divisor.neg()].some((p) => scope.shows(p.sub(floor), false, 'a divisor is large'));
  };
  return [size, { m: exponentOf(lead, counter), B: exponentOf(lead, scale) }].find(isBelow) ?? CONSTANT;
}
