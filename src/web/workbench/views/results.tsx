import type { VNode } from 'preact';
import type { ProofStep } from '../../../prove/theorem/argument.js';
import { type Check, sentence, type Status } from '../../../teach/course/check.js';
import { FigureView } from '../../views/figure.js';
import { Prose } from '../../views/prose.js';
import type { DraftEditor } from '../draft-editor.js';
import { placed } from '../marks.js';
import type { PageState } from '../page-state.js';

const SIGNS: Readonly<Record<Status, readonly [string, string]>> = {
  pass: ['✓', 'passed'],
  fail: ['✗', 'failed'],
  open: ['?', 'not settled'],
  note: ['i', 'note'],
};

function headlineOf({ reviewer: { outcome, checks }, exercise }: DraftEditor): [Status, string] {
  if (outcome === 'running') return ['note', 'Checking…'];
  if ('stopped' in outcome) return ['open', `Stopped. ${outcome.stopped}`];
  switch (outcome.verdict) {
    case 'pass':
      return ['pass', exercise ? `Passed. ${outcome.reason}` : outcome.reason];
    case 'undecided':
      return ['open', exercise ? 'Not passed: something could not be checked.' : 'Undecided.'];
    case 'invalid':
      return ['fail', 'The file has an error.'];
    case 'fail':
      return ['fail', checks.at(-1)!.counterexample ? 'Wrong. Here is a counterexample.' : 'Not right yet.'];
  }
}

function NextAction({ page, failed }: { page: PageState; failed: boolean }): VNode | null {
  const { draftEditor } = page;
  const { figure, outcome, grade } = draftEditor.reviewer;
  if (outcome === 'running') return <button onClick={() => draftEditor.stop()}>Stop</button>;
  if (!grade) return <button onClick={() => draftEditor.check()}>Check again</button>;
  if (failed && !figure) return null;
  return <button onClick={() => page.explore()}>Explore {failed ? 'it' : 'this gadget'}</button>;
}

export function Results({ page }: { page: PageState }): VNode {
  const { draftEditor } = page;
  const { checks, figure, outcome, stale } = draftEditor.reviewer;
  const [tone, headline] = headlineOf(draftEditor);
  const fault = checks.find(({ status }) => status === 'fail');
  return (
    <section class="wb-results" aria-label="What was checked" aria-busy={outcome === 'running'}>
      <div class="wb-verdict" data-status={tone}>
        <h2 aria-live="polite">{headline}</h2>
        <NextAction page={page} failed={fault !== undefined} />
      </div>
      <ul data-stale={stale || undefined}>
        {fault && <Finding check={fault} draftEditor={draftEditor} />}
        {figure && (
          <li class="wb-figure">
            <FigureView figure={figure} />
            {/* The first remark is the mismatch, which stands above. */}
            <p class="soft">{figure.remarks.slice(1).join(' ')}</p>
          </li>
        )}
        {checks.map((check) => check !== fault && <Finding check={check} draftEditor={draftEditor} />)}
      </ul>
    </section>
  );
}

function Finding({
  check: { id, status, title, lines, proof = [] },
  draftEditor,
}: {
  check: Check;
  draftEditor: DraftEditor;
}): VNode {
  const [sign, meaning] = SIGNS[status];
  return (
    <li class="wb-check" data-check={id} data-status={status}>
      <span role="img" aria-label={meaning}>
        {sign}
      </span>
      <div>
        <h3>{title}</h3>
        {lines.map((text) => {
          const { line, column, message } = placed(text, draftEditor.draft!.name);
          return line && column ? (
            <p>
              <button class="wb-place" onClick={() => draftEditor.editor.goTo({ line, column })}>
                Line {line}
              </button>
              : {message}
            </p>
          ) : (
            <p>{id === 'file' && status === 'fail' ? sentence(message) : <Prose text={message} />}</p>
          );
        })}
        {proof.length > 0 && (
          <details class="wb-proof">
            <summary>Read the proof</summary>
            <ProofSteps steps={proof} />
          </details>
        )}
      </div>
    </li>
  );
}

function ProofSteps({ steps }: { steps: readonly ProofStep[] }): VNode {
  return (
    <ul>
      {steps.map(({ text, by = [], parts = [] }) => (
        <li>
          <p>{text}</p>
          {by.length > 0 && <pre>{by.join('\n')}</pre>}
          {parts.length > 0 && <ProofSteps steps={parts} />}
        </li>
      ))}
    </ul>
  );
}
