import type { VNode } from 'preact';
import type { Figure } from '../../teach/explain/counterexample.js';
import { figureShape } from '../../teach/explain/figure.js';
import { ChartView, drawn } from './chart.js';

/** A schedule to look at, not to move. */
export function FigureView({ figure: { explanation } }: { figure: Figure }): VNode {
  const { chart, board } = explanation;
  if (!chart) return <div class="still scrolls">{drawn(figureShape(explanation)!)}</div>;
  return (
    <figure class="still">
      <figcaption>
        <b>{board!.headline}</b> <span class="soft">{chart.score.text}</span>
      </figcaption>
      <ChartView chart={chart} />
    </figure>
  );
}
