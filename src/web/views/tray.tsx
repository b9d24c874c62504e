import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Group } from '../../teach/explain/groups.js';
import type { Explanation } from '../../teach/explain/lesson.js';
import type { Chart } from '../../teach/gantt/chart.js';
import { readable } from '../../teach/gantt/numbers.js';
import { hueVariables } from '../../teach/gantt/shapes.js';
import { ChartView } from './chart.js';
import type { Moves } from './moves.js';

/** The sizes in their groups, above the chart of the schedule that they are laid out as. */
export function TrayAndChart({
  view,
  chart,
  moves,
}: {
  view: Explanation;
  chart: Chart;
  moves: Moves;
}): VNode {
  const tray = useRef<HTMLDivElement>(null);
  const { sizes, board, bound } = view;
  const { picked } = moves;
  const names = new Map(chart.rows.flatMap(({ bars }) => bars.map(({ item, name }) => [item, name])));
  const caption = ({ name, items, total, good }: Group, k: number): VNode =>
    picked !== undefined && !items.includes(picked) ? (
      <button
        class="caption"
        aria-label={`Move the ${sizes[picked]} to ${name}`}
        onClick={() => moves.shift(picked, k)}
      >
        Move here
      </button>
    ) : (
      <span class="caption">
        <span class="soft">{name}</span>{' '}
        <b class={good === undefined ? '' : good ? 'met' : 'late'}>
          {readable(total)}
          {good !== undefined && (good ? ' ✓' : ` ≠ ${readable(`${2 * bound}/2`)}`)}
        </b>
      </span>
    );
  return (
    <div class="scaled">
      <p class="score">{chart.score.text}</p>
      <div class="tray" ref={tray}>
        {board!.groups.map((group, k) => (
          <div
            key={k}
            data-group={k}
            role="group"
            aria-label={`${group.name}: ${group.text}`}
            style={hueVariables(k)}
          >
            {caption(group, k)}
            <div class="tiles">
              {group.items.map((item) => (
                <button
                  key={item}
                  class="tile"
                  {...moves.job(item)}
                  aria-label={`size ${sizes[item]}, in ${group.name}`}
                >
                  <b>{sizes[item]}</b>
                  <small class="id">{names.get(item)}</small>
                </button>
              ))}
            </div>
          </div>
        ))}
      </div>
      <ChartView chart={chart} tray={tray} moves={moves} />
    </div>
  );
}
