import type { VNode } from 'preact';
import { type View, VIEWS } from '../../../teach/course/page.js';
import { App } from '../../views/app.js';
import type { PageState } from '../page-state.js';
import { EditorPane } from './editor-pane.js';
import { Exercises } from './exercises.js';

export function Shell({ page }: { page: PageState }): VNode {
  const { view, notice, explorer, draftEditor } = page;
  return (
    <>
      <div class="wb-bar">
        <nav aria-label="Parts of this page">
          <b>tripart</b>
          {(Object.keys(VIEWS) as View[]).map((each) => (
            <button
              aria-current={each === view ? 'page' : undefined}
              onClick={() => each !== view && page.go(each)}
            >
              {VIEWS[each]}
            </button>
          ))}
        </nav>
      </div>
      {notice && (
        <div class="page wb-notice">
          <p class="warning" role="alert">
            {notice}
          </p>
        </div>
      )}
      {view === 'explore' ? (
        <App explorer={explorer} />
      ) : (
        <div class="page">
          {draftEditor.exercise ? (
            <Exercises page={page} exercise={draftEditor.exercise} />
          ) : (
            <header>
              <h1>Write a reduction</h1>
              <p class="lead">
                Turn numbers into jobs. As you type, the page tries every small instance and draws the
                smallest one that your gadget gets wrong.
              </p>
            </header>
          )}
          <EditorPane page={page} />
          <footer>
            Made with tripart. Everything is computed in this page, in exact fractions, and nothing leaves it.
            The address holds your text, so whoever has a copy of this page can open it.
          </footer>
        </div>
      )}
    </>
  );
}
