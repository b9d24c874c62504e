import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { presetsOf } from '../../teach/explain/presets.js';
import { CATALOGUE } from '../../model/gadget/built-in.js';
import { DEFAULT_SOURCE, SOURCES } from '../../model/sources/index.js';
import type { Explorer } from '../explorer.js';
import { OWN_FILE, type Problem, typed as asTyped } from '../messages.js';
import { Prose } from './prose.js';

export function Controls({ explorer }: { explorer: Explorer }): VNode {
  const { state, view, refusal, reading, start, data } = explorer;
  const problem = state?.problem ?? start;
  const [typed, setTyped] = useState(problem.sizes);
  useLayoutEffect(() => setTyped(problem.sizes), [problem.sizes]);
  const [bound, setBound] = useState(problem.bound);
  useLayoutEffect(() => setBound(problem.bound), [problem.bound]);
  const source = SOURCES[view?.source ?? DEFAULT_SOURCE];
  const build = (change: Pick<Problem, 'sizes' | 'bound' | 'shift'>): void => {
    setTyped(change.sizes);
    setBound(change.bound);
    explorer.change(change, 'controls');
  };
  const presets = presetsOf(data, source.name).map((preset) => ({
    name: preset.name,
    ...asTyped({ ...preset, source: source.name }),
  }));
  const hasOwn = start.gadget === OWN_FILE || explorer.own !== data.source || problem.gadget === OWN_FILE;
  const message = refusal?.source === 'controls' ? refusal.message : undefined;
  return (
    <>
      <form
        class="controls"
        onSubmit={(event) => {
          event.preventDefault();
          build({ sizes: typed, bound, shift: false });
        }}
      >
        <div class="sizes-field">
          <label>
            Sizes{view && `, for ${source.title}`}
            <input
              value={typed}
              onInput={({ currentTarget }) => setTyped(currentTarget.value)}
              aria-invalid={message !== undefined}
              autocomplete="off"
              spellcheck={false}
            />
          </label>
          {source.needsBound && (
            <label class="bound-field">
              Target B
              <input
                value={bound}
                onInput={({ currentTarget }) => setBound(currentTarget.value)}
                inputMode="numeric"
                autocomplete="off"
              />
            </label>
          )}
          <button class="primary">Build</button>
        </div>
        <label>
          Preset
          <select
            value={presets.findIndex(
              (preset) =>
                preset.sizes === problem.sizes && (!source.needsBound || preset.bound === problem.bound),
            )}
            onChange={({ currentTarget }) => {
              const { sizes, bound } = presets[Number(currentTarget.value)];
              build({ sizes, bound, shift: false });
            }}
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
            {hasOwn && <option value={OWN_FILE}>{explorer.own.file} (own file)</option>}
            {Object.entries(CATALOGUE).map(([heading, entries]) => (
              <optgroup label={heading}>
                {Object.keys(entries).map((name) => (
                  <option value={name}>{name}</option>
                ))}
              </optgroup>
            ))}
          </select>
        </label>
      </form>
      {message && (
        <p class="warning" role="alert">
          {message
            .replace('Use --shift to add', 'A shift adds')
            .replace(/give --bound.*/, 'type it beside the sizes')
            .replace('--bound', 'Target B')}{' '}
          {message.includes('--shift') && (
            <button onClick={() => build({ sizes: typed, shift: true })}>Shift the sizes</button>
          )}
        </p>
      )}
      {reading && !message && (
        <p class="warning">{reading.replace(/give --layout list/, 'put it in brackets')}</p>
      )}
      {view && (
        <p class="gadget-line">
          <b>{view.reduction}</b> <Prose text={view.title} />{' '}
          {view.notation && !view.title?.includes('|') && (
            <span class="notation">
              <Prose text={view.notation} />
            </span>
          )}{' '}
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
