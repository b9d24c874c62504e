(* Ranges of whole numbers. *)
From Tripart Require Export Sums.

Notation "'each' i 'in' a 'to' b , P" := (forall i : Z, a <= i -> i <= b -> P)
  (at level 200, i name, a at level 99, b at level 99).

Lemma from_length n : forall a, length (from a n) = n.
Proof. induction n; simpl; congruence. Qed.

Lemma from_snoc n : forall a, from a (S n) = from a n ++ [a + Z.of_nat n]%Z.
Proof.
  induction n; intro; [simpl; f_equal; lia|]. change (from a (S (S n))) with (a :: from (a + 1) (S n)).
  rewrite IHn. cbn [from app]. do 3 f_equal. lia.
Qed.

Lemma from_distinct n : forall a, NoDup (from a n).
Proof. induction n; constructor; rewrite ?in_from; auto; lia. Qed.

Lemma from_app n k : forall a, from a (n + k) = from a n ++ from (a + Z.of_nat n) k.
Proof. induction n as [|n IH]; intro a; cbn [from app Nat.add]; [f_equal; lia|]. rewrite IH. do 3 f_equal. lia. Qed.

Lemma from_shift c n : forall a, from (a + c) n = map (fun i => i + c)%Z (from a n).
Proof. induction n as [|n IH]; intro a; [easy|]. cbn [from map]. rewrite <- IH. do 2 f_equal. lia. Qed.

Lemma from_rises n : forall a, ForallOrdPairs Z.lt (from a n).
Proof. induction n; constructor; [|auto]. apply Forall_forall. intros i ?%in_from. lia. Qed.

Lemma pairs_distinct {A} (l : list A) : ForallOrdPairs (fun a b => a <> b) l -> NoDup l.
Proof. induction 1 as [|a l head]; constructor; [|easy]. rewrite Forall_forall in head. now intros ?%head. Qed.

(* The whole numbers from a to b, where a and b need not be whole. *)
Definition span (a b : Q) : list Z := from (Qceiling a) (Z.to_nat (Qfloor b - Qceiling a + 1)).

Lemma in_span a b (i : Z) : In i (span a b) <-> a <= i /\ i <= b.
Proof.
  unfold span. rewrite in_from. split.
  - intro. assert (Qceiling a <= i <= Qfloor b)%Z as [?%to_Q ?%to_Q] by lia.
    pose proof (Qle_ceiling a). pose proof (Qfloor_le b). lra.
  - intros [low%Qceiling_resp_le high%Qfloor_resp_le]. rewrite Qceiling_Z in low. rewrite Qfloor_Z in high. lia.
Qed.

Lemma span_whole a b (y z : Z) : a == y -> b == z -> span a b = from y (Z.to_nat (z - y + 1)).
Proof. intros Ea Eb. unfold span. now rewrite Ea, Eb, Qceiling_Z, Qfloor_Z. Qed.

Lemma floor_next (i : Z) : Qfloor (i + 1) = (i + 1)%Z.
Proof. apply floor_of. now casts. Qed.

Lemma above_whole (a b : Z) : a < b -> a + 1 <= b.
Proof. intro less. rewrite <- Zlt_Qlt in less. assert (a + 1 <= b)%Z as ?%to_Q by lia. now casts. Qed.

(* A choice for each member of a list is a function. *)
Lemma choice {A} (default : A) (P : Z -> A -> Prop) l :
  (forall i, In i l -> exists a, P i a) -> exists f, forall i, In i l -> P i (f i).
Proof.
  induction l as [|k l IH]; intro all; [now exists (fun _ => default)|].
  destruct (all k) as [a ?]; [now left|]. destruct IH as [f ?]; [auto with datatypes|].
  exists (fun i => if Z.eq_dec i k then a else f i). intros i member. destruct (Z.eq_dec i k) as [->|]; [easy|].
  destruct member; [congruence | auto].
Qed.
