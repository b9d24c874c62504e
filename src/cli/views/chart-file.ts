import { Budget, STOP_REASONS } from '../../core/budget.js';
import { figureOf } from '../../teach/explain/counterexample.js';
import { figureShape } from '../../teach/explain/figure.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { type Shape, svgText } from '../../teach/gantt/shapes.js';
import type { Instance } from '../../model/sources/index.js';
import type { Mismatch } from '../../decide/verify/mismatch.js';
import { writeText } from '../files/index.js';
import type { Searches } from '../search.js';
import { note, safe } from '../terminal.js';

export const COUNTEREXAMPLE_FLAGS = {
  svg: { type: 'string', describe: 'Draw the schedule of a counterexample in this file' },
} as const;

/** Writes a figure, or says why there is none. */
export function writeFigure(path: string, figure: Shape | undefined, whyNot: string): void {
  if (!figure) return note(`No figure was written to ${safe(path)}: ${whyNot}.`);
  writeText(path, svgText(figure));
  note(`Wrote ${safe(path)}.`);
}

export const MALFORMED = 'the gadget is malformed, so there is no schedule to draw';

export interface Counterexample {
  readonly reduction: Reduction;
  readonly instance: Instance;
  readonly mismatch: Mismatch;
}

export function writeCounterexample(
  path: string,
  found: Counterexample | undefined,
  searches: Searches,
): void {
  if (!found)
    return writeFigure(
      path,
      undefined,
      'there is no counterexample to draw; "explain --svg" draws any instance',
    );
  const { reduction, instance, mismatch } = found;
  const drawn = searches.run('drawing', (limits) =>
    new Budget(limits)
      .toFinish()
      .run(() => ({ figure: figureOf(reduction, instance, { ...limits, mismatch }) })),
  );
  if ('reason' in drawn) return writeFigure(path, undefined, STOP_REASONS[drawn.reason]);
  const { figure } = drawn;
  writeFigure(path, figure && figureShape(figure.explanation, figure.remarks), MALFORMED);
}
