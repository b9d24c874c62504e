import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { DraftEditor } from '../draft-editor.js';
import type { Draft } from '../drafts.js';
import type { PageState } from '../page-state.js';
import { startsOf } from '../starts.js';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'short', timeStyle: 'medium' });

const labelOf = ({ name, time }: Draft): string => (time > 0 ? `${name}, ${WHEN.format(time)}` : name);

export function Tools({ page }: { page: PageState }): VNode {
  const { draftEditor } = page;
  const draft = draftEditor.draft!;
  const drafts = [...(draft.time > 0 ? [] : [draft]), ...draftEditor.drafts.of(draftEditor.slot)];
  const picker = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(page.link());
      setCopied(draft.text);
    } catch {
      prompt('Copy this link:', page.link());
    }
  };
  return (
    <div class="wb-tools">
      <div>
        <select
          aria-label="Drafts"
          title="Your drafts"
          value={draft.id}
          onChange={({ currentTarget }) => draftEditor.open(draftEditor.drafts.get(currentTarget.value)!)}
        >
          {drafts.map((each) => (
            <option key={each.id} value={each.id}>
              {labelOf(each)}
            </option>
          ))}
        </select>
        {draftEditor.exercise ? (
          <button
            disabled={draft.text === draftEditor.starter.text}
            title="Your text stays among the drafts"
            onClick={() => draftEditor.startFrom(draftEditor.starter)}
          >
            Start over
          </button>
        ) : (
          <Starts draftEditor={draftEditor} />
        )}
      </div>
      <div>
        <button onClick={() => picker.current!.click()}>Open</button>
        <button onClick={() => draftEditor.save()}>Save</button>
        <button onClick={copy}>{copied === draft.text ? 'Copied' : 'Copy link'}</button>
        <button
          disabled={draft.time === 0}
          onClick={() => confirm(`Delete the draft ${labelOf(draft)}?`) && draftEditor.discard()}
        >
          Delete
        </button>
      </div>
      <input
        type="file"
        hidden
        ref={picker}
        onChange={({ currentTarget }) => {
          const [file] = currentTarget.files!;
          if (file) page.openFile(file);
          currentTarget.value = '';
        }}
      />
    </div>
  );
}

function Starts({ draftEditor }: { draftEditor: DraftEditor }): VNode {
  const groups = startsOf(draftEditor.starter);
  return (
    <select
      class="wb-starts"
      aria-label="Start from"
      value=""
      onChange={({ currentTarget }) =>
        draftEditor.startFrom(groups.flatMap(([, files]) => files)[currentTarget.selectedIndex - 1])
      }
    >
      <option value="" disabled hidden>
        Start from…
      </option>
      {groups.map(([heading, files]) => (
        <optgroup label={heading}>
          {files.map(({ name }) => (
            <option>{name}</option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}
