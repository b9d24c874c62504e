(* PARTITION and SUBSET SUM. Both ask whether some of the sizes sum to a target. *)
From Tripart Require Export Formulas.

Record subset_instance := { target : Q; numbers : list Z }.

Definition has_sizes (I : subset_instance) : Prop := numbers I <> [] /\ Forall (fun x => 1 <= x)%Z (numbers I).

(* The target is half the total. An odd total is a valid instance, whose answer is NO. *)
Definition valid_partition (I : subset_instance) : Prop := has_sizes I /\ 2 * target I == total (numbers I).

(* The target is a positive whole number. It may be larger than the total. *)
Definition valid_subset_sum (I : subset_instance) : Prop := has_sizes I /\ exists b : Z, (1 <= b)%Z /\ target I == b.

Definition has_subset (I : subset_instance) : Prop :=
  exists chosen rest, Permutation (chosen ++ rest) (numbers I) /\ total chosen == target I.

(* In a formula, n, B and x(j) are those of the instance at hand. They hide the B and x of 3-PARTITION. *)
Existing Class subset_instance.
Definition n {I : subset_instance} : Q := Z.of_nat (length (numbers I)).
Definition B {I : subset_instance} : Q := target I.
Definition x {I : subset_instance} (j : Q) : Q := nth (Z.to_nat (Qfloor j - 1)) (numbers I) 0%Z.
