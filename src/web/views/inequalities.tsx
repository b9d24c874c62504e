import type { VNode } from 'preact';
import type { Margin } from '../../teach/explain/margins.js';
import { readable } from '../../teach/gantt/numbers.js';
import type { Reply } from '../messages.js';
import { Prose } from './prose.js';
import { Tex } from './tex.js';

const STATUS = {
  holds: '✓ holds',
  fails: '✗ fails',
  'not-applicable': '– not evaluated',
};

/** `ownTold`: the story holds the file's own claims, so only the paper's are left. */
export function Inequalities({
  margins,
  ownTold,
}: {
  margins?: Reply<readonly Margin[]>;
  ownTold: boolean;
}): VNode | null {
  const shown =
    margins && 'value' in margins ? margins.value.filter(({ own }) => !(own && ownTold)) : undefined;
  if (shown ? shown.length === 0 : ownTold) return null;
  return (
    <section data-section="inequalities">
      <h2>The inequalities</h2>
      {!margins ? (
        <p class="soft">Evaluating…</p>
      ) : 'error' in margins ? (
        <p class="warning">{margins.error}</p>
      ) : (
        <>
          <p>
            What the proof claims of these constants, evaluated on your sizes. The margin is the room that is
            left in the tightest case.
          </p>
          <ul class="entries">{shown!.map(entry)}</ul>
        </>
      )}
    </section>
  );
}

function entry({ id, label, tex, about, legend, status, tightest, equation, remark }: Margin): VNode {
  return (
    <li key={id} data-claim={id}>
      <div class="scrolls">
        <Tex tex={tex} />
      </div>
      <div>
        <b class={status === 'fails' ? 'late' : status === 'holds' ? 'met' : ''}>
          {label} {STATUS[status]}
        </b>
        {tightest && (
          <>
            {!equation && (
              <>
                , margin <b>{readable(tightest.margin)}</b>
              </>
            )}{' '}
            <span title={tightest.at}>
              ({readable(tightest.left)} against {readable(tightest.right)})
            </span>
          </>
        )}
      </div>
      <div class="soft">
        <Prose text={about} />
        {legend.map(({ tex, meaning }) => (
          <>
            . Measured: <Tex tex={tex} />, <Prose text={meaning} />
          </>
        ))}
      </div>
      {remark && <div>{remark}</div>}
    </li>
  );
}
