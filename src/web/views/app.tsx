import type { VNode } from 'preact';
import type { Explorer } from '../explorer.js';
import { BoardPanel } from './board.js';
import { Controls } from './controls.js';
import { Formulas } from './formulas.js';
import { Inequalities } from './inequalities.js';
import { Story } from './story.js';

/** More blocks than this get one slim line each. */
const ROOMY_BLOCKS = 6;

export function App({ explorer }: { explorer: Explorer }): VNode {
  const { view, busy } = explorer;
  return (
    <div class="page" aria-busy={busy}>
      <header>
        <h1>When is the schedule on time?</h1>
        <p class="lead">
          A number puzzle, disguised as jobs on one machine. Move the sizes between the blocks and watch the
          deadlines.
        </p>
        <Controls explorer={explorer} />
      </header>
      {view ? (
        <main data-dense={view.m > ROOMY_BLOCKS || undefined}>
          <BoardPanel explorer={explorer} view={view} />
          <article>
            <Story explorer={explorer} view={view} />
            <Formulas explorer={explorer} view={view} />
            <Inequalities margins={explorer.margins} />
          </article>
        </main>
      ) : (
        busy && <p class="soft">Building the gadget…</p>
      )}
      <footer>
        Made with tripart. Everything is computed in this page, in exact fractions; ≈ marks a rounded display.
        The address bar keeps what you change. “The paper” is R. Rudek, Annals of Operations Research 196
        (2012) 491–516.
      </footer>
    </div>
  );
}
