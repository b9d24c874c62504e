import { Rational } from '../../core/exact/rational.js';
import type { Work } from '../../core/exact/work.js';

/** A basic variable in terms of the nonbasic ones: its constant in column 0, then their coefficients. */
type TableauRow = readonly Rational[];

/**
 * A point y ≥ 0 at which every row[0] + Σ row[k]·y[k - 1] is at least 0. This is the dual simplex method, and
 * taking the least index each time (Bland's rule) keeps it from cycling.
 */
export function feasiblePoint(
  inequalities: readonly TableauRow[],
  unknowns: number,
  work: Work,
): Rational[] | undefined {
  let rows = inequalities;
  // The unknowns are numbered first, and then the value of each inequality.
  const nonbasic = Array.from({ length: unknowns }, (_, k) => k);
  const basic = rows.map((_, k) => unknowns + k);
  for (;;) {
    const leaving = placeOfLeast(basic, (k) => rows[k][0].sign() < 0);
    if (leaving === undefined) break;
    const entering = placeOfLeast(nonbasic, (k) => rows[leaving][k + 1].sign() > 0);
    // The row is negative, and no variable can raise it.
    if (entering === undefined) return undefined;
    rows = pivoted(rows, leaving, entering + 1, work);
    [basic[leaving], nonbasic[entering]] = [nonbasic[entering], basic[leaving]];
  }
  // With the nonbasic variables at 0, each basic one is its row's constant.
  return Array.from({ length: unknowns }, (_, unknown) =>
    basic.includes(unknown) ? rows[basic.indexOf(unknown)][0] : Rational.ZERO,
  );
}

/** Among the places that qualify, the one whose variable has the least number. */
function placeOfLeast(
  variables: readonly number[],
  qualifies: (place: number) => boolean,
): number | undefined {
  let best: number | undefined;
  for (const [place, variable] of variables.entries()) {
    if (qualifies(place) && (best === undefined || variable < variables[best])) best = place;
  }
  return best;
}

/** Solves one row for the variable of a column, and puts that into the other rows. The row's own variable takes the column. */
function pivoted(rows: readonly TableauRow[], pivotRow: number, column: number, work: Work): TableauRow[] {
  const pivot = rows[pivotRow][column];
  const solved = rows[pivotRow].map((a, k) => (k === column ? Rational.ONE : a.neg()).div(pivot));
  return rows.map((row, place) => {
    if (place === pivotRow) return solved;
    const factor = row[column];
    if (factor.sign() === 0) return row;
    work.spend(row.length - 1);
    return row.map((a, k) => {
      const kept = k === column ? Rational.ZERO : a;
      return kept.add(factor.mul(solved[k]));
    });
  });
}
