import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { JudgedSchedule } from '../../teach/explain/judged-schedule.js';
import { figureShape } from '../../teach/explain/figure.js';
import type { Findings } from '../../teach/explain/findings.js';
import { caveats, isGood } from '../../teach/explain/labels.js';
import type { Explanation } from '../../teach/explain/lesson.js';
import { firstOf } from '../../teach/explain/story/parts.js';
import { exactOf, readable } from '../../teach/gantt/numbers.js';
import { svgText } from '../../teach/gantt/shapes.js';
import { download } from '../download.js';
import type { Explorer } from '../explorer.js';
import { Blocks } from './blocks.js';
import { type Moves, useMoves } from './moves.js';
import { TrayAndChart } from './tray.js';

interface Props {
  readonly explorer: Explorer;
  readonly view: Explanation;
}

export function BoardPanel({ explorer, view }: Props): VNode {
  const panel = useRef<HTMLElement>(null);
  const moves = useMoves(explorer, panel);
  const { board, chart, sizes } = view;
  const movable = board?.balanced !== undefined;
  return (
    <section class="board" ref={panel} aria-label="The schedule">
      <p class={`headline ${board && isGood(board) ? 'met' : 'late'}`} role="status">
        {board
          ? `${isGood(board) ? '✓' : '✗'} ${board.headline}`
          : '✗ The gadget is malformed, so there is no schedule.'}
      </p>
      {board && !chart && (
        <div class="strip" role="group" aria-label="The sizes">
          <span class="soft">Sizes</span>
          {sizes.map((size, item) => (
            <button {...moves.size(item)} aria-label={`size number ${item + 1}: ${size}`}>
              {size}
            </button>
          ))}
        </div>
      )}
      {board && (
        <>
          {chart ? (
            <TrayAndChart view={view} chart={chart} moves={moves} />
          ) : (
            <Blocks view={view} board={board} moves={moves} />
          )}
          {movable && <p class="inspector">{inspection(view, board, moves)}</p>}
          <Actions explorer={explorer} view={view} />
          {!chart && <p class="caveats">{caveats(view, board).join(' ')}</p>}
        </>
      )}
    </section>
  );
}

function inspection(
  { sizes, bound, chart }: Explanation,
  { blocks, balanced }: JudgedSchedule,
  { pointed, picked }: Moves,
): VNode {
  const item = [pointed, picked].find((one) => one !== undefined && one < sizes.length);
  const next = picked !== undefined && (
    <b>
      Pick a partner for the {sizes[picked]}
      {chart && ', or a group to move it to'}.
    </b>
  );
  if (item === undefined) {
    return (
      <>
        <b>
          {balanced
            ? 'Can you spoil the groups and get away with it?'
            : `Can you make the groups a solution, with B = ${bound}?`}
        </b>{' '}
        {chart
          ? 'Drag a size onto another to swap them, or into a group to move it; or pick one and then the other. By keyboard: arrows and Enter, or Shift with an arrow.'
          : 'To swap two sizes, pick one and then the other, or drag. By keyboard: arrows and Enter, or Shift with an arrow.'}
      </>
    );
  }
  if (chart) {
    const bars = chart.rows.flatMap(({ bars }) => bars.filter((bar) => bar.item === item));
    const timed = bars.filter(({ instant }) => !instant).sort((a, b) => a.from - b.from);
    return (
      <>
        <b>
          Size {sizes[item]} (number {item + 1}){bars.length > 0 && ` is job ${bars[0].name}`}.
        </b>{' '}
        {firstOf(
          timed.map(({ about }) => about),
          3,
          ' ',
        )}{' '}
        {next}
      </>
    );
  }
  const cell = blocks.flatMap(({ cells }) => cells).find((cell) => cell.item === item)!;
  const { id, position, start, end, due } = cell;
  return (
    <>
      <b>
        Size {sizes[item]} (number {item + 1}) is job {id}.
      </b>{' '}
      In position {readable(position)} it takes {readable(exactOf(end).sub(exactOf(start)))} and ends at{' '}
      {readable(end)}
      {due && `; it is due at ${readable(due)}`}. {next}
    </>
  );
}

/** What the main button offers, once the searches have ended. */
function offerOf(found: Findings | undefined): string {
  if (found?.best) return `Show the best schedule${found.best.optimal ? '' : ' found'}`;
  if (found?.mismatch) return 'Show what breaks';
  if (found?.infeasible && !found.solution) return 'No schedule keeps the deadlines';
  return 'Show a solution';
}

function Actions({ explorer, view }: Props): VNode {
  const { findings, state } = explorer;
  const found = findings && 'value' in findings ? findings.value : undefined;
  const label = findings ? offerOf(found) : 'Solving…';
  const save = (): void => download('schedule.svg', svgText(figureShape(view)!), 'image/svg+xml');
  const { shape, order, lengths } = view.board!.arrangement;
  return (
    <div class="actions">
      <button
        class="primary"
        disabled={!found?.arrangement}
        onClick={() => explorer.show(found!.arrangement)}
      >
        {label}
      </button>
      {shape && (
        <button onClick={() => explorer.show({ order, lengths })}>
          {view.chart ? 'Lay out the groups' : 'Back into blocks'}
        </button>
      )}
      <button disabled={!state!.arrangement} onClick={() => explorer.show()}>
        Start again
      </button>
      <button onClick={save}>Save the figure</button>
      {found?.mismatch && found.mismatch.kind !== 'expected-answer' && (
        <b class="late">The gadget is broken on these sizes.</b>
      )}
    </div>
  );
}
