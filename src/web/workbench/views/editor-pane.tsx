import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { PageState } from '../page-state.js';
import { Reference } from './reference.js';
import { Results } from './results.js';
import { Tools } from './tools.js';

export function EditorPane({ page }: { page: PageState }): VNode {
  const { editor, drafts } = page.draftEditor;
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => frame.current!.append(editor.element), [editor]);
  return (
    <main class="wb-editor-pane">
      <section class="wb-file" aria-label="The file">
        <Tools page={page} />
        <div class="wb-editor" ref={frame} />
        {drafts.unstored.length > 0 && (
          <p class="wb-unstored" role="status">
            This browser is not storing your drafts, so they last only as long as this tab. Save the file, or
            keep its link.
          </p>
        )}
      </section>
      <Results page={page} />
      <Reference />
    </main>
  );
}
