import type { VNode } from 'preact';
import type { Rational } from '../../core/exact/rational.js';
import type { Cell, Deadline } from '../../teach/explain/blocks.js';
import type { JudgedSchedule } from '../../teach/explain/judged-schedule.js';
import { barLength, positionsOf, slackLabel, slackScale } from '../../teach/explain/labels.js';
import type { Explanation } from '../../teach/explain/lesson.js';
import { readable, signed } from '../../teach/gantt/numbers.js';
import { sumOf } from '../../model/sources/sizes.js';
import type { Moves } from './moves.js';

/** A row for each block: its jobs by position, its sum, and the slack of the deadline that follows. */
export function Blocks({
  view,
  board,
  moves,
}: {
  view: Explanation;
  board: JudgedSchedule;
  moves: Moves;
}): VNode {
  const scale = slackScale(view, board);
  const { runningSums, sizes } = view;
  return (
    <div class="blocks">
      <div class="row heads" aria-hidden>
        <span class="jobs">block and its jobs, by position</span>
        <span class="figure">sum</span>
        <span class="figure">excess λ</span>
        <span class="figure">{runningSums && 'running S'}</span>
        <span class="slack">slack at the next deadline</span>
      </div>
      {board.opening && (
        <div class="row opening">
          <span class="jobs soft">before the first triple</span>
          <Slack deadline={board.opening} scale={scale} />
        </div>
      )}
      {board.blocks.map(({ cells, sizes: held, excess, deadline }, k) => (
        <div class="row" role="group" aria-label={`Block ${k + 1}`}>
          <div class="jobs">
            <span class="index">{k + 1}</span>
            {cells.map((cell) => (
              <Job key={`${cell.position}`} cell={cell} sizes={sizes} moves={moves} />
            ))}
          </div>
          <Figure name="sum" value={readable(sumOf(held))} />
          <Figure name="λ" value={signed(excess!)} />
          <Figure name="S" value={runningSums && signed(runningSums[k])} />
          {deadline && <Slack deadline={deadline} scale={scale} />}
        </div>
      ))}
    </div>
  );
}

const Figure = ({ name, value }: { name: string; value?: string }): VNode => (
  <span class="figure">
    {value && <small>{name} </small>}
    {value}
  </span>
);

function Job({ cell, sizes, moves }: { cell: Cell; sizes: readonly number[]; moves: Moves }): VNode {
  const { id, item, count, idle, late, position } = cell;
  const name = `${late ? '✗ ' : ''}${id}`;
  return (
    <>
      {idle && <span class="idle">idle {readable(idle)}</span>}
      <span class="job" data-late={late || undefined}>
        {item === undefined ? (
          <span class="tile fixed" data-many={count > 1 || undefined}>
            <span>{name}</span>
            {count > 1 && <small>× {readable(count)}</small>}
          </span>
        ) : (
          <button
            class="tile"
            {...moves.job(item)}
            aria-label={`job ${id}, size ${sizes[item]}, position ${position}${late ? ', late' : ''}`}
          >
            <b>{sizes[item]}</b>
            <small class="id">{name}</small>
          </button>
        )}
        <small class="positions">{positionsOf(cell)}</small>
      </span>
    </>
  );
}

function Slack({ deadline, scale }: { deadline: Deadline; scale: Rational }): VNode {
  const width = deadline.slack === '0' ? '0' : `max(2px, ${50 * barLength(deadline, scale)}%)`;
  return (
    <div class={`slack ${deadline.met ? 'met' : 'late'}`}>
      <span>{slackLabel(deadline)}</span>
      <div class="track">
        <div class="bar" style={{ width }} />
      </div>
    </div>
  );
}
