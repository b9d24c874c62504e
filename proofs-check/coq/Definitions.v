(* What the theorems are about. A reader has to accept only this page, Formulas.v, the formulas of a gadget,
   and Shops.v and Subsets.v where the gadget imports them. *)
From Coq Require Export ZArith QArith Qminmax List Permutation.
Export ListNotations.

(** * 3-PARTITION *)

Record instance := { triples : nat; bound : Z; sizes : list Z }.

Definition total (xs : list Z) : Z := fold_right Z.add 0%Z xs.

(* There are 3m sizes. They sum to mB, and each lies strictly between B/4 and B/2. *)
Definition valid (I : instance) : Prop :=
  (1 <= triples I)%nat /\
  length (sizes I) = (3 * triples I)%nat /\
  (total (sizes I) = Z.of_nat (triples I) * bound I)%Z /\
  Forall (fun x => bound I < 4 * x /\ 2 * x < bound I)%Z (sizes I).

Definition has_partition (I : instance) : Prop :=
  exists groups : list (list Z),
    Permutation (concat groups) (sizes I) /\
    Forall (fun group => length group = 3%nat /\ total group = bound I) groups.

(** * Scheduling on one machine, with times in the rationals *)

Record job := {
  time : Z -> Q;  (* by position, from 1 *)
  release : Q;
  due : option Q;
  deadline : option Q }.

Definition earliest (j : job) : Q := Qmax (release j) 0.

(* Each job of an order with its completion time. A job starts once it is released and the one before it has ended. *)
Fixpoint timeline (position : Z) (now : Q) (order : list job) : list (job * Q) :=
  match order with
  | [] => []
  | j :: rest =>
      let C := Qmax now (earliest j) + time j position in
      (j, C) :: timeline (position + 1) C rest
  end.

(* A date that a job does not have cannot be missed. *)
Definition by_date (C : Q) (date : option Q) : Prop :=
  match date with Some d => C <= d | None => True end.

Definition tardiness '((j, C) : job * Q) : Q :=
  match due j with Some d => Qmax 0 (C - d) | None => 0 end.

Definition late (done : job * Q) : Q := if Qle_bool (tardiness done) 0 then 0 else 1.

Definition add_up (qs : list Q) : Q := fold_right Qplus 0 qs.

Inductive objective := Lmax | Cmax | LateJobs | TotalTardiness.

Definition at_most (goal : objective) (y : Q) (done : list (job * Q)) : Prop :=
  match goal with
  | Lmax => Forall (fun '(j, C) => by_date (C - y) (due j)) done
  | Cmax => Forall (fun '(j, C) => C <= y) done
  | LateJobs => add_up (map late done) <= y
  | TotalTardiness => add_up (map tardiness done) <= y
  end.

Record problem := { goal : objective; threshold : Q; jobs : list job }.

Definition meets (P : problem) (order : list job) : Prop :=
  let done := timeline 1 0 order in
  at_most (goal P) (threshold P) done /\ Forall (fun '(j, C) => by_date C (deadline j)) done.

(* A schedule is any order of all the jobs. *)
Definition has_schedule (P : problem) : Prop :=
  exists order, Permutation (jobs P) order /\ meets P order.

(** * The mirror: Theorem 3 of Rudek (2012) *)

Definition due_or_0 (j : job) : Q := match due j with Some d => d | None => 0 end.

Definition largest (qs : list Q) : Q := fold_right Qmax (hd 0 qs) qs.

(* Position v becomes n + 1 - v. Due dates become release dates, counted back from the largest, and the reverse. *)
Definition mirror (P : problem) : problem :=
  let reversed j v := time j (Z.of_nat (length (jobs P)) + 1 - v) in
  match goal P with
  | Cmax =>
      let D := threshold P in
      {| goal := Lmax; threshold := 0;
         jobs := map (fun j => Build_job (reversed j) 0 (Some (D - earliest j)) None) (jobs P) |}
  | _ =>
      let D := largest (map due_or_0 (jobs P)) in
      {| goal := Cmax; threshold := threshold P + D;
         jobs := map (fun j => Build_job (reversed j) (D - due_or_0 j) None None) (jobs P) |}
  end.
