import type { VNode } from 'preact';
import type { Explanation } from '../../teach/explain/lesson.js';
import type { Part } from '../../teach/explain/story/parts.js';
import type { Explorer } from '../explorer.js';
import { Constants } from './formulas.js';
import { Prose } from './prose.js';
import { Tex } from './tex.js';

export function Story({ explorer, view }: { explorer: Explorer; view: Explanation }): VNode {
  const { findings } = explorer;
  // The paper's constants are long, and its story can be told without them, so they come after it.
  const sections = view.sections.filter(({ id }) => id !== 'constants' || view.chart);
  return (
    <>
      {sections.map(({ id, title, parts }) =>
        id === 'constants' ? (
          <Constants key={id} view={view} />
        ) : (
          <section key={id} class="step" data-section={id}>
            <h2>{title}</h2>
            {parts.map((part) => (
              <PartView part={part} explorer={explorer} />
            ))}
          </section>
        ),
      )}
      {sections.at(-1)!.id !== 'verdict' && (
        <section class="step">
          <h2>The verdict</h2>
          {findings && 'error' in findings ? (
            <p class="warning">{findings.error}</p>
          ) : (
            <p class="soft">Searching both sides…</p>
          )}
        </section>
      )}
    </>
  );
}

function PartView({ part, explorer }: { part: Part; explorer: Explorer }): VNode {
  switch (part.kind) {
    case 'text':
      return (
        <p>
          <Prose text={part.text} />
        </p>
      );
    case 'warning':
      return (
        <p class="warning">
          <Prose text={part.text} />
        </p>
      );
    case 'quote':
      return (
        <blockquote>
          <Prose text={part.text} />
        </blockquote>
      );
    case 'formula':
      return (
        <p class="formula scrolls">
          <Tex tex={part.tex} />
        </p>
      );
    case 'trial': {
      const show = (): void => {
        explorer.show(part.arrangement);
        document.querySelector('.board')?.scrollIntoView({ block: 'nearest' });
      };
      return (
        <p class="trial">
          <span>
            <Prose text={part.text} />
          </span>
          <button onClick={show}>Show it</button>
        </p>
      );
    }
    case 'table': {
      const side = (column: number): string => (part.align[column] === 'r' ? 'right' : '');
      return (
        <div class="scrolls">
          <table class={part.notes ? 'noted' : ''}>
            <thead>
              <tr>
                {part.header.map((cell, column) => (
                  <th class={side(column)}>{cell}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {part.rows.map((row, k) => (
                <>
                  <tr class={/(LATE|FAILS)$/.test(row.at(-1)!) ? 'late' : ''}>
                    {row.map((cell, column) => {
                      const tex = part.tex?.[k][column];
                      return <td class={side(column)}>{tex ? <Tex tex={tex} /> : cell}</td>;
                    })}
                  </tr>
                  {part.notes?.[k] && (
                    <tr class="note">
                      <td colSpan={row.length}>
                        <Prose text={part.notes[k]} />
                      </td>
                    </tr>
                  )}
                </>
              ))}
            </tbody>
          </table>
        </div>
      );
    }
  }
}
