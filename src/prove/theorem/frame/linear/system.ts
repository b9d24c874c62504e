import { Rational, smaller } from '../../../../core/exact/rational.js';
import type { Work } from '../../../../core/exact/work.js';
import { type Fact, type Point, roomOf } from './fact.js';
import { Linear, type Variable } from './form.js';

/** A fact and the positive number by which a sum multiplies it. */
export interface Multiple {
  readonly fact: Fact;
  readonly times: Rational;
}

/** A positive number as small as we like. A strict fact must hold with this much room. */
const EPSILON: Variable = { coq: 'ε', name: 'ε', whole: false };

/** The room that the k-th fact has to spare. It is never negative. */
const slack = (k: number): Variable => ({ coq: `#${k}`, name: `${k}`, whole: false });
const isSlack = ({ coq }: Variable): boolean => coq.startsWith('#');
const indexOf = ({ name }: Variable): number => Number(name);

/** A form with each set of items written as the sum of its classes. */
export function inClasses(form: Linear): Linear {
  return form.variables.reduce(
    (result, variable) => (variable.set ? result.with(variable, variable.set.classes) : result),
    form,
  );
}

/** A variable in terms of those that have no row. All of these stand at 0, but for ε. */
interface Row {
  readonly variable: Variable;
  readonly value: Linear;
}

/**
 * Linear facts, with a point at which all hold or a sum of them that is absurd. This is the dual simplex method in
 * exact fractions. A system is immutable, so each case of a proof goes on from the work of its parent.
 */
export class System {
  private constructor(
    readonly facts: readonly Fact[],
    private readonly rows: ReadonlyMap<string, Row>,
    private readonly work: Work,
    /** If the facts cannot all hold: multiples of them whose sum is such as 0 ≤ -1, or 0 < 0. */
    readonly contradiction?: readonly Multiple[],
  ) {}

  static empty(work: Work): System {
    return new System([], new Map(), work);
  }

  with(added: readonly Fact[]): System {
    if (this.contradiction) return this;
    const facts = [...this.facts, ...added];
    const rows = new Map(this.rows);
    added.forEach((fact, k) => this.addRow(rows, fact, slack(this.facts.length + k)));
    for (;;) {
      // Taking the least index, here and below, keeps the method from cycling (Bland's rule).
      const broken = leastSlack([...rows.values()].filter(isNegativeSlack));
      if (!broken) return new System(facts, rows, this.work);
      const raising = leastSlack(broken.value.terms.filter(({ coefficient }) => coefficient.sign() > 0));
      if (!raising) return new System(facts, rows, this.work, contradictionIn(broken, facts));
      this.pivot(rows, broken, raising.variable);
    }
  }

  /** A point at which every fact holds. There must be no contradiction. */
  point(): Point {
    let epsilon = Rational.ONE;
    for (const { variable, value } of this.rows.values()) {
      const falls = value.coefficientOf(EPSILON).neg();
      if (isSlack(variable) && falls.sign() > 0) epsilon = smaller(epsilon, value.constant.div(falls));
    }
    const known = new Map<string, Rational>();
    const valueOf = (variable: Variable): Rational => {
      if (!known.has(variable.coq)) {
        const row = this.rows.get(variable.coq)?.value ?? Linear.ZERO;
        const own = row.constant.add(row.coefficientOf(EPSILON).mul(epsilon));
        known.set(variable.coq, variable.set ? variable.set.classes.at(valueOf) : own);
      }
      return known.get(variable.coq)!;
    };
    return valueOf;
  }

  private addRow(rows: Map<string, Row>, fact: Fact, variable: Variable): void {
    const room = inClasses(roomOf(fact));
    let value = fact.strict ? room.minus(Linear.of(EPSILON)) : room;
    for (const used of room.variables) {
      const row = rows.get(used.coq);
      if (row) value = value.with(used, row.value);
      this.work.spend(value.terms.length + 1);
    }
    rows.set(variable.coq, { variable, value });
    // A variable of either sign gets a row at once, so the row of a slack holds only slacks and ε.
    const free = value.variables.find((it) => !isSlack(it) && it !== EPSILON);
    if (free) this.pivot(rows, { variable, value }, free);
  }

  /** Solves a row for the `entering` variable, and puts the result into the other rows. */
  private pivot(rows: Map<string, Row>, leaving: Row, entering: Variable): void {
    const zero = leaving.value.minus(Linear.of(leaving.variable));
    const solved = Linear.of(entering).minus(zero.times(Rational.ONE.div(zero.coefficientOf(entering))));
    const cost = solved.terms.length;
    rows.delete(leaving.variable.coq);
    for (const [key, { variable, value }] of rows) {
      const changed = value.with(entering, solved);
      this.work.spend(changed === value ? 1 : cost);
      rows.set(key, { variable, value: changed });
    }
    rows.set(entering.coq, { variable: entering, value: solved });
  }
}

function isNegativeSlack({ variable, value }: Row): boolean {
  return isSlack(variable) && (value.constant.sign() || value.coefficientOf(EPSILON).sign()) < 0;
}

function leastSlack<T extends { readonly variable: Variable }>(candidates: readonly T[]): T | undefined {
  const slacks = candidates.filter(({ variable }) => isSlack(variable));
  return slacks.sort((a, b) => indexOf(a.variable) - indexOf(b.variable))[0];
}

/** The row says that its own slack, plus positive multiples of others, is a negative constant. */
function contradictionIn({ variable, value }: Row, facts: readonly Fact[]): Multiple[] {
  return Linear.of(variable)
    .minus(value)
    .terms.filter((term) => isSlack(term.variable))
    .sort((a, b) => indexOf(a.variable) - indexOf(b.variable))
    .map((term) => ({ fact: facts[indexOf(term.variable)], times: term.coefficient }));
}
