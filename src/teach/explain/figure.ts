import { counted } from '../../core/exact/display.js';
import { card, chartFigure, type Heading } from '../gantt/figure.js';
import type { Shape } from '../gantt/shapes.js';
import { SOURCES } from '../../model/sources/index.js';
import { isGood } from './labels.js';
import type { Explanation } from './lesson.js';
import { drawPositions } from './positions.js';

/** The schedule on show as a figure of its own. A malformed gadget has none. `remarks` go under the headline. */
export function figureShape(explanation: Explanation, remarks: readonly string[] = []): Shape | undefined {
  const { board, chart, reduction, set, source, notation, m, bound, sizes, jobs } = explanation;
  if (!board) return undefined;
  const instance = `${SOURCES[source].title} with ${m === undefined ? `n = ${sizes.length}` : `m = ${m}`}, B = ${bound}`;
  const about = [[reduction, ...set].join(', '), instance, `${counted(jobs, 'job')} of ${notation}`].join(
    ' · ',
  );
  const heading: Heading = {
    title: board.headline,
    tone: isGood(board) ? 'met' : 'late',
    lines: [...remarks, about, ...(chart ? [chart.score.text] : [])],
  };
  if (!chart) {
    const { shapes, width, height } = drawPositions(explanation, board);
    return card(heading, width, height, shapes);
  }
  const clusters = board.groups.map(({ name, items, text }) => ({
    caption: `${name}: ${text}`,
    sizes: items.map((item) => ({ item, size: sizes[item] })),
  }));
  return chartFigure(chart, heading, clusters);
}
