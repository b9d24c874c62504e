import type { Work } from '../../../core/exact/work.js';
import type { Condition } from '../conditions/decide.js';
import { lemmaName, proofByConditions } from '../conditions/lemmas.js';
import type { Requirement } from '../conditions/requirement.js';
import { coqGoal, familyName } from '../coq/gadget.js';
import { goalOf } from '../dates.js';
import type { CoqProof } from '../method.js';
import type { Member } from '../outline.js';
import type { Candidate } from './recognise.js';

/** What a file says beside its jobs, such as `item` and `problem`, has no part in the Coq statement. */
export const isInCoq = ({ id }: Requirement): boolean => !/^(due|item|problem)-/.test(id);

export function coqProof(candidate: Candidate, conditions: readonly Condition[], work: Work): CoqProof {
  const { name } = candidate.shape;
  const modules = ['Mirror', name === 'block' ? 'Blocks' : 'Windows'];
  return proofByConditions(
    candidate,
    { theorem: name, modules, conditions, conclusion: conclusion(candidate) },
    work,
  );
}

function conclusion({ outline, shape, fixed, items, directions, backwards }: Candidate): string[] {
  const { members, reduction } = outline;
  const goal = coqGoal(outline);
  const exact = (id: string): string => `exact ${lemmaName(id)}.`;
  const mirrored = (member: Member): string => {
    const R = member === items ? 'X' : shape.role;
    if (reduction.objective !== 'lmax') return 'now apply every_member';
    const [first, last, release] = ['mirror-first-', 'mirror-last-', 'mirror-'].map((id) =>
      lemmaName(id + R),
    );
    return `apply (all_members _ ${familyName(member)} ${first} ${last}); intros i low high; repeat split; [discriminate | exact (${release} i low high)]`;
  };
  const families = [fixed, items].map(familyName);
  const tasks = families.map((family) => `(map_family (task_of ${goal} y) ${family})`);
  const parameters = shape.name === 'block' ? 'N K u (fun v => e v)' : 'o H u h g';
  const theorem = backwards
    ? `backward_block_theorem ${goal} y horizon ${families.join(' ')}`
    : `${shape.name}_theorem ${tasks.join(' ')}`;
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
    ...(members[0] === fixed ? [] : ['rewrite either_order.']),
    `apply (${theorem} ${directions.join(' ')} ${parameters} V).`,
    `constructor${shape.name === 'window' ? '; [reflexivity | reflexivity | ..]' : ''}.`,
    ...shape.requirements.map(({ id }) => `- ${exact(id)}`),
  ];
}
