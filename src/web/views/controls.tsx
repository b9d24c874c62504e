import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { BUILT_IN } from '../../gadget/built-in.js';
import type { Explorer } from '../explorer.js';
import { OWN_FILE } from '../messages.js';
import { presetsOf } from '../presets.js';
import { Prose } from './prose.js';

export function Controls({ explorer }: { explorer: Explorer }): VNode {
  const { state, view, refusal, start, data } = explorer;
  const problem = state?.problem ?? start;
  const [typed, setTyped] = useState(problem.sizes);
  useLayoutEffect(() => setTyped(problem.sizes), [problem.sizes]);
  const build = (sizes: string, shift: boolean = false): void => {
    setTyped(sizes);
    explorer.change({ sizes, shift }, 'controls');
  };
  const presets = presetsOf(data);
  const message = refusal?.source === 'controls' ? refusal.message : undefined;
  return (
    <>
      <form
        class="controls"
        onSubmit={(event) => {
          event.preventDefault();
          build(typed);
        }}
      >
        <div class="sizes-field">
          <label>
            Sizes
            <input
              value={typed}
              onInput={({ currentTarget }) => setTyped(currentTarget.value)}
              aria-invalid={message !== undefined}
              autocomplete="off"
              spellcheck={false}
            />
          </label>
          <button class="primary">Build</button>
        </div>
        <label>
          Preset
          <select
            value={presets.findIndex(({ sizes }) => sizes === problem.sizes)}
            onChange={({ currentTarget }) => build(presets[Number(currentTarget.value)].sizes)}
          >
            <option value={-1} disabled hidden>
              Your own sizes
            </option>
            {presets.map(({ name }, k) => (
              <option value={k}>{name}</option>
            ))}
          </select>
        </label>
        <label>
          Gadget
          <select
            value={problem.gadget}
            onChange={({ currentTarget: { value: gadget } }) =>
              explorer.change({ gadget, set: [] }, 'controls')
            }
          >
            {start.gadget === OWN_FILE && <option value={OWN_FILE}>{data.name} (own file)</option>}
            {[...BUILT_IN.keys()].map((name) => (
              <option value={name}>{name}</option>
            ))}
          </select>
        </label>
      </form>
      {message && (
        <p class="warning" role="alert">
          {message.replace('Use --shift to add', 'A shift adds')}{' '}
          {message.includes('--shift') && <button onClick={() => build(typed, true)}>Shift the sizes</button>}
        </p>
      )}
      {view && (
        <p class="gadget-line">
          <b>{view.reduction}</b> <Prose text={view.title} />{' '}
          {view.set.length > 0 && (
            <span class="changed">
              Changed: <code>{view.set.join('; ')}</code>{' '}
              <button onClick={() => explorer.change({ set: [] }, 'controls')}>Restore</button>
            </span>
          )}
        </p>
      )}
    </>
  );
}
