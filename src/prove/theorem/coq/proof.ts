import type { Work } from '../../../core/exact/work.js';
import type { Member } from '../outline.js';
import type { Candidate } from '../recognise.js';
import { familyName } from './gadget.js';
import { lemmaName, lemmasOf } from './lemma.js';
import { coqDefinition } from './print.js';
import { indented } from './script.js';

export interface CoqProof {
  readonly text: string;
  /** Steps without a certificate. Without any, Coq will accept the text. */
  readonly gaps: readonly string[];
}

/** The text of Proof.v: the theorem's conditions as lemmas, and from them the theorem about Gadget.v. */
export function coqProof(candidate: Candidate, work: Work): CoqProof {
  const { shape, own, requirements } = candidate;
  // What a file says beside its jobs, such as `item` and `problem`, has no part in the Coq statement.
  const needed = requirements.filter(
    (it) => shape.requirements.includes(it) || /^(threshold|mirror)-/.test(it.id),
  );
  const lemmas = [...new Set(needed.map(({ over }) => over))].map((indices) =>
    lemmasOf(
      candidate,
      needed.filter(({ over }) => over === indices),
      work,
    ),
  );
  const lines = [
    `(* The gadget meets the conditions of the ${shape.name} theorem. Only the last lines need reading: Coq checks the rest. *)`,
    `From Tripart Require Import Mirror ${shape.name === 'block' ? 'Blocks' : 'Windows'} Gadget.`,
    '',
    '(* To compare two formulas, unfold their names before their arithmetic. *)',
    'Local Strategy 100 [Qplus Qminus Qmult Qopp Qdiv Qinv Qle Qlt Qeq Qmin Qmax Qfloor inject_Z sum power].',
    '',
    'Section Conditions.',
    'Context {I : instance} (V : valid I).',
    '',
    ...own.map(coqDefinition),
    ...lemmas.flatMap((lemma) => ['', ...lemma.lines]),
    '',
    'Lemma right_here : has_partition I <-> has_schedule (gadget I).',
    'Proof.',
    ...indented(conclusion(candidate)),
    'Qed.',
    'End Conditions.',
    '',
    'Theorem reduction_is_right : forall I : instance, valid I -> (has_partition I <-> has_schedule (gadget I)).',
    'Proof. exact @right_here. Qed.',
    '',
    'Print Assumptions reduction_is_right.',
  ];
  return { text: `${lines.join('\n')}\n`, gaps: lemmas.flatMap(({ gaps }) => gaps) };
}

function conclusion({ outline, shape, fixed, items, directions, backwards }: Candidate): string[] {
  const { goal, members, reduction } = outline;
  const exact = (id: string): string => `exact ${lemmaName(id)}.`;
  const mirrored = (member: Member): string => {
    const R = member === items ? 'X' : shape.role;
    if (goal.mirror !== 'to release dates') return 'now apply every_member';
    const [first, last, release] = ['mirror-first-', 'mirror-last-', 'mirror-'].map((id) =>
      lemmaName(id + R),
    );
    return `apply (all_members _ ${familyName(member)} ${first} ${last}); intros i low high; repeat split; [discriminate | exact (${release} i low high)]`;
  };
  const families = [fixed, items].map(familyName);
  const tasks = families.map((family) => `(map_family (task_of ${goal.coq} y) ${family})`);
  const parameters = shape.name === 'block' ? 'N K u (fun v => e v)' : 'o H u h g';
  const theorem = backwards
    ? `backward_block_theorem ${goal.coq} y horizon ${families.join(' ')}`
    : `${shape.name}_theorem ${tasks.join(' ')}`;
  const threshold = goal.threshold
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
