import { h, type RefObject, type VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Chart } from '../../teach/gantt/chart.js';
import { drawChart, type DrawOptions } from '../../teach/gantt/draw.js';
import { picture, type Shape } from '../../teach/gantt/shapes.js';
import type { Moves } from './moves.js';

/** The elements of a drawing. Its words become text nodes, never markup. */
export const drawn = ({ tag, attributes, content }: Shape): VNode =>
  h(tag, { ...attributes }, typeof content === 'string' ? content : content?.map(drawn)) as VNode;

/** The size of the page's text at which one unit of a drawing is one pixel. */
const FONT = 16;

type Measures = Pick<DrawOptions, 'width' | 'anchors'>;

/** Where the tiles of the sizes stand, if they all stand on one line. */
function measure(frame: HTMLElement, tray?: HTMLElement | null): Measures {
  const zoom = parseFloat(getComputedStyle(document.documentElement).fontSize) / FONT;
  const width = Math.max(260, Math.round(frame.clientWidth / zoom));
  const tiles = [...(tray?.querySelectorAll<HTMLElement>('[data-job]') ?? [])];
  if (tiles.length === 0 || tiles.some(({ offsetTop }) => offsetTop !== tiles[0].offsetTop)) return { width };
  const edges = ({ offsetLeft, offsetWidth }: HTMLElement): [number, number] => {
    const left = (offsetLeft - frame.offsetLeft) / zoom;
    return [left + 4, left + offsetWidth / zoom - 4];
  };
  return { width, anchors: new Map(tiles.map((tile) => [Number(tile.dataset.job), edges(tile)])) };
}

interface Props {
  readonly chart: Chart;
  readonly tray?: RefObject<HTMLElement | null>;
  readonly moves?: Moves;
}

/** The drawing to scale, as wide as its place. With a tray above it, ribbons lead from the sizes to their jobs. */
export function ChartView({ chart, tray, moves }: Props): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const [measures, setMeasures] = useState<Measures>();
  useLayoutEffect(() => {
    const update = (): void => setMeasures(measure(frame.current!, tray?.current));
    const observer = new ResizeObserver(() => requestAnimationFrame(() => frame.current && update()));
    observer.observe(frame.current!);
    update();
    return () => observer.disconnect();
  }, [chart]);
  const drawing = measures && drawChart(chart, { ...measures, lit: moves?.pointed ?? moves?.picked });
  return (
    <div class="chart" ref={frame} {...moves?.bars}>
      {drawing &&
        drawn(picture(measures.width, drawing.height, `Gantt chart: ${chart.score.text}`, drawing.shapes))}
    </div>
  );
}
