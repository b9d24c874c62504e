(* What the formulas of a reduction file mean. Every value is a rational, as in the file. *)
From Coq Require Export Qround.
From Tripart Require Export Definitions.

Coercion inject_Z : Z >-> Q.

Definition floor (q : Q) : Q := Qfloor q.
Definition ceil (q : Q) : Q := Qceiling q.
Definition modulo (a b : Q) : Q := a - b * floor (a / b).
Definition power (a b : Q) : Q := a ^ Qfloor b.
Infix "**" := power (at level 30, right associativity).

(* if(a < b, c, d), if(a <= b, c, d) and if(a = b, c, d). *)
Definition if_lt (a b c d : Q) : Q := if Qlt_le_dec a b then c else d.
Definition if_le (a b c d : Q) : Q := if Qlt_le_dec b a then d else c.
Definition if_eq (a b c d : Q) : Q := if Qeq_dec a b then c else d.

(* The n whole numbers from a. *)
Fixpoint from (a : Z) (n : nat) : list Z :=
  match n with O => [] | S n => a :: from (a + 1) n end.

(* a..b, with both ends. It is empty where they cross. *)
Definition range (a b : Q) : list Z := from (Qfloor a) (Z.to_nat (Qfloor b - Qfloor a + 1)).

Definition sum (a b : Q) (term : Z -> Q) : Q := add_up (map term (range a b)).

(* In a formula, m, B and x(j) are those of the instance at hand. *)
Existing Class instance.
Definition m {I : instance} : Q := Z.of_nat (triples I).
Definition B {I : instance} : Q := bound I.
Definition x {I : instance} (j : Q) : Q := nth (Z.to_nat (Qfloor j - 1)) (sizes I) 0%Z.

(* An entry under "jobs": for i = first..last, count(i) copies of member(i). *)
Record family (A : Type) := { first : Q; last : Q; count : Z -> Q; member : Z -> A }.
Arguments first {A}.
Arguments last {A}.
Arguments count {A}.
Arguments member {A}.

Definition members {A} (F : family A) : list A :=
  flat_map (fun i => repeat (member F i) (Z.to_nat (Qfloor (count F i)))) (range (first F) (last F)).
