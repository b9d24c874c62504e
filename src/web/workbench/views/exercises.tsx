import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Exercise } from '../../../teach/course/exercise.js';
import { Prose } from '../../views/prose.js';
import type { PageState } from '../page-state.js';

export function Exercises({ page, exercise }: { page: PageState; exercise: Exercise }): VNode {
  const { exercises, draftEditor } = page;
  return (
    <header>
      <nav class="wb-exercises" aria-label="Exercises">
        {exercises.map((each, k) => {
          const passed = draftEditor.drafts.of(each.name).some((draft) => draft.passed);
          return (
            <button
              aria-current={each === exercise ? 'step' : undefined}
              aria-label={`Exercise ${k + 1}: ${each.title}${passed ? ', passed' : ''}`}
              title={each.title}
              data-passed={passed || undefined}
              onClick={() => each !== exercise && page.go('exercises', each)}
            >
              <b>{passed ? '✓' : k + 1}</b> <span>{each.name}</span>
            </button>
          );
        })}
      </nav>
      <div class="wb-task">
        <div>
          <h1>{exercise.title}</h1>
          <p class="lead">
            <Prose text={exercise.goal} />
            {exercise.shows === 'strong' && ', in the strong sense'}
          </p>
          {exercise.task.split(/\n\s*\n/).map((paragraph) => (
            <p>
              <Prose text={paragraph} />
            </p>
          ))}
        </div>
        {exercise.hints.length > 0 && <Hints key={exercise.name} hints={exercise.hints} />}
      </div>
    </header>
  );
}

function Hints({ hints }: { hints: readonly string[] }): VNode {
  const [shown, setShown] = useState(0);
  return (
    <aside class="wb-hints" aria-live="polite">
      {hints.slice(0, shown).map((hint, k) => (
        <p>
          <b>Hint {k + 1}.</b> <Prose text={hint} />
        </p>
      ))}
      {shown < hints.length && (
        <button onClick={() => setShown(shown + 1)}>
          Show hint {shown + 1} of {hints.length}
        </button>
      )}
    </aside>
  );
}
