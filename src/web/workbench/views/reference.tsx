import type { VNode } from 'preact';
import { FUNCTIONS } from '../functions.js';
import { type Key, keysUnder } from '../keys.js';

const FORMULAS: readonly Omit<Key, 'choices'>[] = [
  {
    name: 'n, x(j), B',
    about: 'The number of sizes, the j-th size, and the bound. 3-PARTITION also has m = n/3.',
  },
  { name: 'v, t', about: "In p only: the job's position on its machine, and its start time." },
  { name: '+ - * / ^', about: 'Exact, with fractions. A product needs its *.' },
  ...FUNCTIONS.map(({ usage, about }) => ({ name: usage, about })),
];

const TABLES: readonly (readonly [string, readonly (Omit<Key, 'choices'> & Partial<Key>)[]])[] = [
  ['Formulas', FORMULAS],
  ['Keys of a job', keysUnder(['jobs'])],
  ['Keys of the file', keysUnder([])],
];

/** All that a reader without the manual needs. */
export function Reference(): VNode {
  return (
    <section class="wb-reference" aria-label="Reference">
      {TABLES.map(([heading, keys]) => (
        <details>
          <summary>{heading}</summary>
          <dl>
            {keys.flatMap(({ name, about, choices = [] }) => [
              <dt>{name}</dt>,
              <dd>
                {about} {choices.length > 0 && `One of: ${choices.join(', ')}.`}
              </dd>,
            ])}
          </dl>
        </details>
      ))}
      <p class="soft">
        Ctrl-Space lists the keys or functions that fit. Tab indents; Escape and then Tab leaves the editor.
      </p>
    </section>
  );
}
