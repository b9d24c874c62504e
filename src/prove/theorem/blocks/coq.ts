import type { Work } from '../../../core/exact/work.js';
import type { Condition } from '../conditions/decide.js';
import { lemmaName, proofByConditions } from '../conditions/lemmas.js';
import type { Requirement } from '../conditions/requirement.js';
import { coqGoal, familyName } from '../coq/gadget.js';
import { goalOf } from '../dates.js';
import type { CoqProof } from '../method.js';
import type { Member } from '../outline.js';
import type { Candidate } from './recognise.js';
import { REQUIREMENTS } from './requirements.js';

/** What a file says beside its jobs, such as `item` and `problem`, has no part in the Coq statement. */
export const isInCoq = ({ id }: Requirement): boolean => !/^(due|item|problem)-/.test(id);

export function coqProof(candidate: Candidate, conditions: readonly Condition[], work: Work): CoqProof {
  const application = {
    theorem: 'block',
    modules: ['Mirror', 'Blocks'],
    conditions,
    conclusion: conclusion(candidate),
  };
  return proofByConditions(candidate, application, work);
}

function conclusion({ outline, enforcers, items, directions, backwards }: Candidate): string[] {
  const { members, reduction } = outline;
  const goal = coqGoal(outline);
  const exact = (id: string): string => `exact ${lemmaName(id)}.`;
  const mirrored = (member: Member): string => {
    const R = member === items ? 'X' : 'E';
    if (reduction.objective !== 'lmax') return 'now apply every_member';
    const [first, last, release] = ['mirror-first-', 'mirror-last-', 'mirror-'].map((id) =>
      lemmaName(id + R),
    );
    return `apply (all_members _ ${familyName(member)} ${first} ${last}); intros i low high; repeat split; [discriminate | exact (${release} i low high)]`;
  };
  const families = [enforcers, items].map(familyName);
  const tasks = families.map((family) => `(map_family (task_of ${goal} y) ${family})`);
  const theorem = backwards
    ? `backward_block_theorem ${goal} y horizon ${families.join(' ')}`
    : `block_theorem ${tasks.join(' ')}`;
  const threshold = goalOf(reduction.objective).noneLate
    ? `exact (conj ${lemmaName('threshold-low')} ${lemmaName('threshold-high')})`
    : 'now split';
  return [
    'unfold gadget.',
    ...(reduction.mirror
      ? [
          'rewrite mirror_theorem; [| now auto | apply Forall_app; split].',
          ...members.map((member, k) => `${k + 2}: { ${mirrored(member)}. }`).reverse(),
        ]
      : []),
    `unfold as_written. rewrite two_families; [| ${threshold} | discriminate | discriminate].`,
    ...(members[0] === enforcers ? [] : ['rewrite either_order.']),
    `apply (${theorem} ${directions.join(' ')} N K u (fun v => e v) V).`,
    'constructor.',
    ...REQUIREMENTS.map(({ id }) => `- ${exact(id)}`),
  ];
}
