import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { counted, grouped } from '../../core/exact/display.js';
import { assignedName, type Constant } from '../../teach/explain/glossary.js';
import type { Explanation } from '../../teach/explain/lesson.js';
import { firstOf } from '../../teach/explain/story/parts.js';
import { readable } from '../../teach/gantt/numbers.js';
import type { Explorer } from '../explorer.js';
import { typed as asTyped } from '../messages.js';
import { Tex } from './tex.js';

interface Props {
  readonly explorer: Explorer;
  readonly view: Explanation;
}

export function Formulas({ explorer, view }: Props): VNode {
  return (
    <>
      <section data-section="break">
        <h2>Break it</h2>
        <p>
          {view.constants.length > 0 &&
            'Does a constant have to be what it is? Change one, and all that depends on it follows. '}
          Search the small instances for one on which the two answers differ.
          {view.step && view.constants.some(({ head }) => head === 'N') && ' Try N = 1, and then N = B.'}
        </p>
        {view.constants.length > 0 && <Editor key={explorer.state!.problem.gadget} {...{ explorer, view }} />}
        <HuntView explorer={explorer} />
      </section>
      {!view.chart && <Constants view={view} />}
    </>
  );
}

export function Constants({ view: { constants, set, chart } }: { view: Explanation }): VNode | null {
  if (constants.length === 0) return null;
  return (
    <section data-section="formulas" class={chart && 'step'}>
      <h2>The constants</h2>
      {set.length > 0 && (
        <p>The notes tell what each was meant for. After your change that may no longer be so.</p>
      )}
      <ul class="entries">
        {constants.map((constant) => (
          <ConstantView key={constant.head} {...constant} />
        ))}
      </ul>
    </section>
  );
}

function ConstantView({ tex, values, note, changed }: Constant): VNode {
  return (
    <li>
      <div class="scrolls">
        <Tex tex={tex} />
      </div>
      <div>
        {changed && <span class="changed">changed</span>}{' '}
        <b title={firstOf(values, 4)}>{firstOf(values.map(readable), 4, '; ')}</b>
        <span class="soft">{note && ` · ${note}`}</span>
      </div>
    </li>
  );
}

function Editor({ explorer, view: { constants, set } }: Props): VNode {
  const [head, setHead] = useState((constants.find(({ changed }) => changed) ?? constants[0]).head);
  const chosen = constants.find((constant) => constant.head === head) ?? constants[0];
  const [typed, setTyped] = useState(chosen.formula);
  useLayoutEffect(() => setTyped(chosen.formula), [chosen.head, chosen.formula]);
  const { refusal } = explorer;
  const apply = (event: Event): void => {
    event.preventDefault();
    const others = set.filter((assignment) => assignedName(assignment) !== assignedName(chosen.head));
    explorer.change({ set: [...others, `${chosen.head}=${typed}`] }, 'constants');
  };
  return (
    <>
      <form class="editor" onSubmit={apply}>
        <select
          aria-label="Constant"
          value={chosen.head}
          onChange={({ currentTarget }) => setHead(currentTarget.value)}
        >
          {constants.map((constant) => (
            <option value={constant.head}>{constant.head}</option>
          ))}
        </select>
        =
        <input
          aria-label="Its formula"
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
        />
        <button class="primary">Change</button>
        {set.length > 0 && (
          <button type="button" onClick={() => explorer.change({ set: [] }, 'constants')}>
            Restore all
          </button>
        )}
      </form>
      {refusal?.source === 'constants' && (
        <p class="warning" role="alert">
          {refusal.message.replace(/^--set /, '')}
        </p>
      )}
    </>
  );
}

function HuntView({ explorer }: { explorer: Explorer }): VNode {
  const { hunt } = explorer;
  const outcome = (): VNode | undefined => {
    if (!hunt) return undefined;
    if (hunt === 'running') return <p class="soft">Checking the small instances…</p>;
    if ('error' in hunt) return <p class="warning">{hunt.error}</p>;
    const { range, instances, no, verdict, counterexample } = hunt.value;
    const open = hunt.value.open > 0 ? ` ${counted(hunt.value.open, 'instance')} got no verdict.` : '';
    if (!counterexample) {
      return (
        <p>
          No counterexample among the {grouped(instances)} instances with {range}, of which {grouped(no)} are
          NO.
          {open} {verdict}
        </p>
      );
    }
    const { instance, what, arrangement } = counterexample;
    const { bound, sizes } = instance;
    const load = (): void => explorer.change(asTyped(instance), 'constants', arrangement);
    return (
      <p class="trial">
        <span>
          <b>
            The smallest counterexample{open && ' found'} is B = {bound}, sizes {sizes.join(', ')}.
          </b>{' '}
          {what}.{open}
        </span>
        <button onClick={load}>Show it</button>
      </p>
    );
  };
  return (
    <>
      <button onClick={() => explorer.toggleHunt()}>
        {hunt === 'running' ? 'Stop the search' : 'Find the smallest counterexample'}
      </button>
      <div aria-live="polite">{outcome()}</div>
    </>
  );
}
