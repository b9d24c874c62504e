import type { Story } from '../../../model/gadget/reduction.js';
import { readable } from '../../gantt/numbers.js';
import { byShape, sourceOf, type Witness } from '../../../model/sources/index.js';
import { groupsOf } from '../arrangement.js';
import { judgeSchedule } from '../judged-schedule.js';
import type { Findings } from '../findings.js';
import type { Margin } from '../margins.js';
import { type Arrangement, shifted, swapped } from '../moves.js';
import type { Subject } from '../subject.js';
import { firstOf, type Part, type Section, text, warning } from './parts.js';

/** What a file says in its own defence: its notes with the numbers filled in, and its claims evaluated. */
export interface Defence {
  readonly story: Story;
  readonly claims: readonly Margin[];
}

/** The two directions of the proof. The file's words are quoted, and each is then tried on the jobs. */
export function reasonSections(subject: Subject, { story, claims }: Defence, findings?: Findings): Section[] {
  const { reduction } = subject.gadget;
  const changed = reduction.source.set.length > 0 ? ', written before the constants were changed' : '';
  const quoted = (words?: string): Part[] =>
    words === undefined
      ? []
      : [text(`The file's argument${changed}:`), { kind: 'quote', text: words.trim() }];
  const sections: Section[] = [
    {
      id: 'solution',
      title: 'Why a solution gives a schedule',
      parts: [...quoted(story.yes), ...solutionParts(subject, findings)],
    },
    {
      id: 'cheat',
      title: 'What stops a cheat',
      parts: [...quoted(story.no), ...claimParts(claims), ...cheatParts(subject, findings)],
    },
  ];
  return sections.filter(({ parts }) => parts.length > 0);
}

function solutionParts(subject: Subject, findings?: Findings): Part[] {
  if (findings?.partition === 'no')
    return [text('These sizes have no solution, so there is none to lay out.')];
  const arrangement = findings?.solution;
  if (!arrangement) return [];
  const { groups, headline, onTime } = judgeSchedule(subject, arrangement);
  const made = groups.flatMap(({ text, good }) => (good ? text : []));
  const { layout } = subject.gadget.reduction;
  const how = layout ? 'as the file says' : 'by a guess, since the file has no layout';
  return [
    {
      kind: 'trial',
      text: `Take the solution ${firstOf(made, 4)}, and lay it out ${how}. ${headline}`,
      arrangement,
    },
    ...(layout && onTime === 'no' ? [warning('So this direction of the proof fails on these sizes.')] : []),
  ];
}

const STATUS: Readonly<Record<Margin['status'], string>> = {
  holds: 'holds',
  fails: 'FAILS',
  'not-applicable': 'not evaluated',
};

function claimParts(claims: readonly Margin[]): Part[] {
  if (claims.length === 0) return [];
  const sides = ({ tightest }: Margin): string =>
    tightest ? `${readable(tightest.left)} against ${readable(tightest.right)}` : '';
  return [
    text('The file makes these claims. Each is evaluated on these sizes, and shown in its tightest case.'),
    {
      kind: 'table',
      header: ['claim', 'here', ''],
      align: 'lll',
      rows: claims.map((claim) => [claim.text, sides(claim), STATUS[claim.status]]),
      tex: claims.map(({ tex }) => [tex]),
      notes: claims.map(({ label, about, remark }) =>
        [`${label}${about && `: ${about}`}`, remark].filter(Boolean).join('. '),
      ),
    },
  ];
}

function cheatParts(subject: Subject, findings?: Findings): Part[] {
  if (findings?.partition === 'no' && findings.best)
    return [
      text('With no solution, every schedule is an attempt to cheat. The verdict shows the best one found.'),
    ];
  if (!findings?.solution) return [];
  const groups = groupsOf(subject, findings.solution);
  const trials = [
    nudged(subject, findings.solution, groups, 1, 0),
    nudged(subject, findings.solution, groups, 0, 1),
  ].flat();
  return trials.length > 0 ? [text('Spoil the solution a little, and lay it out again.'), ...trials] : [];
}

/** Passes as little as can be from one group to another: by a swap, or failing that by a move. */
function nudged(subject: Subject, solution: Arrangement, groups: Witness, from: number, to: number): Part[] {
  const { instance } = subject.gadget;
  const { sizes } = instance;
  if (groups.length < 2 || groups[from].length === 0) return [];
  const [givers, takers] = [from, to].map((k) =>
    groups[k].toSorted((a, b) => sizes[a] - sizes[b]).slice(0, 50),
  );
  const [pair] = givers
    .flatMap((a) => takers.filter((b) => sizes[b] < sizes[a]).map((b) => [a, b]))
    .sort(([a, b], [c, d]) => sizes[a] - sizes[b] - (sizes[c] - sizes[d]));
  if (!pair && subject.byPosition) return [];
  const arrangement = pair ? swapped(solution, pair[0], pair[1]) : shifted(groups, givers[0], to);
  const board = judgeSchedule(subject, arrangement);
  const [giver, taker] = [from, to].map(
    (k) => byShape(sourceOf(instance), { triples: '', subset: k ? 'the ' : 'those ' }) + board.groups[k].name,
  );
  const move = pair
    ? `Swap the ${sizes[pair[0]]} of ${giver} with the ${sizes[pair[1]]} of ${taker}`
    : `Move the ${sizes[givers[0]]} from ${giver} to ${taker}`;
  return [
    { kind: 'trial', text: `${move}, which leaves ${board.groups[0].text}. ${board.headline}`, arrangement },
  ];
}
