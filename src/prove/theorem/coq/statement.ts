import { Rational } from '../../../core/exact/rational.js';
import { Unreadable } from '../../../core/formula/symbolic/facts.js';
import type { Reduction } from '../../../model/gadget/reduction.js';
import type { Instance, SourceName } from '../../../model/sources/index.js';
import type { Outline } from '../outline.js';
import { coqNumber } from './print.js';

/** A source problem in Coq. */
interface CoqSource {
  /** The type of its instances, and its predicates for a valid one and for the answer YES. */
  readonly instance: string;
  readonly valid: string;
  readonly solved: string;
  /** The files that define them, beside Definitions.v. */
  readonly library: readonly string[];
  literal(instance: Instance): string;
  /** A tactic that shows a literal instance to be valid. */
  showValid(instance: Instance): string;
}

const SUBSETS = {
  instance: 'subset_instance',
  solved: 'has_subset',
  library: ['Subsets'],
  literal: ({ bound, sizes }: Instance): string =>
    `Build_subset_instance ${coqNumber(Rational.of(BigInt(2 * bound), 2n))} [${sizes.join('; ')}]%Z`,
};

const SOURCES: Readonly<Partial<Record<SourceName, CoqSource>>> = {
  '3-partition': {
    instance: 'instance',
    valid: 'valid',
    solved: 'has_partition',
    library: [],
    literal: ({ m, bound, sizes }) => `Build_instance ${m} ${bound} [${sizes.join('; ')}]%Z`,
    showValid: () => 'split; [now apply Nat.leb_le | evaluate]',
  },
  partition: { ...SUBSETS, valid: 'valid_partition', showValid: () => 'evaluate' },
  'subset-sum': {
    ...SUBSETS,
    valid: 'valid_subset_sum',
    showValid: ({ bound }) => `split; [| exists ${bound}%Z]; evaluate`,
  },
};

export function coqSource({ from }: Pick<Reduction, 'from'>): CoqSource {
  const source = SOURCES[from];
  if (!source) throw new Unreadable('the Coq sources do not have this source', from);
  return source;
}

/**
 * The tactic `evaluate` proves comparisons of numbers, and conjunctions and lists of them. A list is settled by one
 * computation, since a proof for each of some hundred sizes would take Coq gigabytes.
 */
const EVALUATE = String.raw`Lemma all_pass (P : Z -> Prop) l (test : forall k, option (P k)) :
  forallb (fun k => if test k then true else false) l = true -> Forall P l.
Proof.
  rewrite forallb_forall, Forall_forall. intros pass k listed. specialize (pass k listed). now destruct (test k).
Qed.

Ltac make_test :=
  lazymatch goal with
  | |- option (?P /\ ?R) =>
      refine (match _ : option P, _ : option R with Some p, Some r => Some (conj p r) | _, _ => None end); make_test
  | |- option (?a < ?b) => destruct (Qlt_le_dec a b) as [yes |]; [exact (Some yes) | exact None]
  | |- option (?a <= ?b) => destruct (Qlt_le_dec b a) as [| yes]; [exact None | exact (Some yes)]
  | |- option (?a == ?b) => destruct (Qeq_dec a b) as [yes |]; [exact (Some yes) | exact None]
  | |- option (?a < ?b)%Z => destruct (Z_lt_dec a b) as [yes |]; [exact (Some yes) | exact None]
  | |- option (?a <= ?b)%Z => destruct (Z_le_dec a b) as [yes |]; [exact (Some yes) | exact None]
  end.

Ltac evaluate :=
  lazymatch goal with
  | |- Forall _ _ => unshelve eapply all_pass; [intro; cbv beta; make_test | vm_compute; reflexivity]
  | |- _ => first [split; [evaluate | evaluate] | vm_compute; (reflexivity || discriminate)]
  end.`;

/** The last lines of Proof.v, which are all of it that needs reading. `example` meets the hypotheses. */
export function coqTheorem({ reduction, model, hypotheses }: Outline, example: Instance): string {
  const { instance, valid, solved, literal, showValid } = coqSource(reduction);
  const claim = `(${solved} I <-> ${model === 'orders' ? 'has_schedule' : 'has_shop_schedule'} (gadget I))`;
  const lines =
    hypotheses.length === 0
      ? [
          `Theorem reduction_is_right : forall I : ${instance}, ${valid} I -> ${claim}.`,
          'Proof. intros I V. exact (@right_here I V Logic.I). Qed.',
        ]
      : [
          EVALUATE,
          '',
          '(* The theorem is not empty. *)',
          `Example assumptions_can_be_met : let I := ${literal(example)} in ${valid} I /\\ assumed I.`,
          `Proof. intro I. split; [${showValid(example)} | unfold assumed; evaluate]. Qed.`,
          '',
          `Theorem reduction_is_right : forall I : ${instance}, ${valid} I -> assumed I -> ${claim}.`,
          'Proof. exact @right_here. Qed.',
        ];
  return [...lines, '', 'Print Assumptions reduction_is_right.', ''].join('\n');
}
