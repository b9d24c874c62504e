import { at, InputError, quote } from '../../../core/errors.js';
import { counted } from '../../../core/exact/display.js';
import { type Bounded, isPoint } from '../../../core/exact/interval.js';
import { Rational } from '../../../core/exact/rational.js';
import type { Expr } from '../../../core/formula/ast.js';
import { Encloser } from '../../../core/formula/enclose.js';
import { printFormula } from '../../../core/formula/print.js';
import { LIMITS } from '../../../core/limits.js';
import { forEachTime, type JobSet, positionCount } from '../jobs.js';
import { scaleJobs } from '../scale.js';
import type { Bracket, ScaledJobs } from '../scaled.js';
import { startGrid } from './start-grid.js';
import { usesStart } from './variables.js';

/** Scales the jobs with each formula's values rounded down, and again with them rounded up if that differs. */
export function bracketOf(jobSet: JobSet): Bracket {
  const values = tabulate(jobSet);
  const lists = [...new Set(values.values())];
  let exact = lists.every((list) => list.every(isPoint));

  const scaleToward = (side: keyof Bounded): ScaledJobs => {
    const ends = new Map(lists.map((list) => [list, list.map((value) => value[side])]));
    return scaleJobs(jobSet, {
      byPosition: ({ p }) => {
        const list = p && values.get(p);
        return list && ends.get(list);
      },
      refine: (scale) => {
        const grid = startGrid(jobSet, side, scale);
        exact &&= grid.exact;
        return grid;
      },
    });
  };
  const low = scaleToward('low');
  return { low, high: exact ? low : scaleToward('high') };
}

/** For each formula in v alone, its values in every position. Equal formulas share one list. */
function tabulate(jobSet: JobSet): Map<Expr, readonly Bounded[]> {
  const uses = new Map<Expr, { id: string; text: string }>();
  forEachTime(jobSet, (time, { id }) => {
    if (time.p && !usesStart(time) && !uses.has(time.p)) uses.set(time.p, { id, text: printFormula(time.p) });
  });
  const positions = positionCount(jobSet);
  const curves = new Set([...uses.values()].map(({ text }) => text)).size;
  if (curves * positions > LIMITS.formulaValues) {
    throw new InputError(
      `times that are not linear need ${counted(curves, 'curve')} in ${positions} positions; the limit is ${LIMITS.formulaValues} values. ` +
        'A part that all jobs share can go in "f" instead.',
    );
  }
  const encloser = new Encloser(curves * positions);
  const byText = new Map<string, readonly Bounded[]>();
  const byFormula = new Map<Expr, readonly Bounded[]>();
  for (const [p, { id, text }] of uses) {
    const valueAt = (v: number): Bounded =>
      at(`job ${quote(id)} in position ${v}`, () => encloser.enclose(p, new Map([['v', Rational.from(v)]])));
    const list = byText.get(text) ?? Array.from({ length: positions }, (_, before) => valueAt(before + 1));
    byText.set(text, list);
    byFormula.set(p, list);
  }
  return byFormula;
}
