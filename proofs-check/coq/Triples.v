(* From a partition to an order of the items, three at a time, and back. *)
From Tripart Require Export Families.
Local Open Scope Z_scope.

Lemma total_app p q : total (p ++ q) = total p + total q.
Proof. induction p; simpl; lia. Qed.

Lemma total_perm p q : Permutation p q -> total p = total q.
Proof. induction 1; simpl; lia. Qed.

(* f(0) + ... + f(n - 1) *)
Fixpoint upto (f : nat -> Z) (n : nat) : Z := match n with O => 0 | S k => upto f k + f k end.

Lemma upto_triple f i : upto f (3 * S i) = upto f (3 * i) + f (3 * i)%nat + f (3 * i + 1)%nat + f (3 * i + 2)%nat.
Proof. replace (3 * S i)%nat with (S (S (S (3 * i)))) by lia. cbn [upto]. repeat (f_equal; try lia). Qed.

Lemma upto_grows f a b :
  (a <= b)%nat -> (forall k, (k < b)%nat -> 0 < f k) -> upto f a + Z.of_nat b - Z.of_nat a <= upto f b.
Proof. induction 1 as [|b ? IH]; intro pos; [lia|]. cbn [upto]. pose proof (pos b). lapply IH; auto; lia. Qed.

Lemma total_upto {A} (f : A -> Z) d p : forall q, total (map f p) = upto (fun k => f (nth k (p ++ q) d)) (length p).
Proof.
  induction p as [|a p IH] using rev_ind; intro q; [easy|].
  rewrite map_app, total_app, length_of_app, Nat.add_1_r, <- app_assoc. simpl. rewrite nth_middle, <- IH. lia.
Qed.

(* What a valid instance says of its sizes, in any order. *)
Record listing (I : instance) (y : nat -> Z) : Prop := {
  between : forall k, (k < 3 * triples I)%nat -> bound I < 4 * y k /\ 2 * y k < bound I;
  in_all : upto y (3 * triples I) = Z.of_nat (triples I) * bound I }.

Section Back.
  Context {A : Type} (I : instance) (size : A -> Z) (d : A) (l : list A).
  Hypotheses (V : valid I) (E : Permutation (map size l) (sizes I)).
  Let y k := size (nth k l d).

  Lemma listed_length : length l = (3 * triples I)%nat.
  Proof. rewrite <- (length_of_map size), E. apply V. Qed.

  Lemma listed : listing I y.
  Proof.
    pose proof listed_length as n. destruct V as (_ & _ & sum & all). split.
    - intros. rewrite <- E, Forall_map, Forall_nth in all. apply all. lia.
    - now rewrite <- sum, <- (total_perm _ _ E), (total_upto size d l []), app_nil_r, n.
  Qed.

  Lemma partition_back :
    (forall i, (i <= triples I)%nat -> upto y (3 * i) = Z.of_nat i * bound I) -> has_partition I.
  Proof.
    intro sums. exists (map (fun i => map y [3 * i; 3 * i + 1; 3 * i + 2]%nat) (seq 0 (triples I))). split.
    - rewrite <- E. refine (Permutation_refl' _). transitivity (map y (seq 0 (3 * triples I))).
      + generalize (triples I). intro n. induction n as [|n IH]; [easy|].
        replace (3 * S n)%nat with (3 * n + 3)%nat by lia. rewrite seq_S, seq_app, !map_app, concat_app, IH.
        cbn [map concat seq app]. repeat (f_equal; try lia).
      + rewrite <- listed_length. unfold y. clear. induction l as [|a rest IH]; [easy|].
        simpl. now rewrite <- seq_shift, map_map, <- IH.
    - apply Forall_map, Forall_forall. intros i ?%in_seq. split; [easy|].
      pose proof (sums i). pose proof (sums (S i)). rewrite upto_triple in *. cbn [map total fold_right]. lia.
  Qed.
End Back.

(* An order is built block by block. "done i order" says that its first i blocks are right. *)
Lemma partition_forth (I : instance) (items : list item) (done : nat -> list part -> Prop) :
  valid I -> has_partition I -> map fst items = sizes I -> done O [] ->
  (forall i order a b c, (i < triples I)%nat -> done i order -> incl [a; b;
    c] items -> fst a + fst b + fst c = bound I ->
     exists block, items_in block = [a; b; c] /\ done (S i) (order ++ block)) ->
  exists order, Permutation (items_in order) items /\ done (triples I) order.
Proof.
  intros (_ & n & _) (groups & E & all) Es start step. rewrite <- Es in E, n.
  apply Permutation_map_inv in E as (its & E & P). rewrite length_of_map, P in n.
  enough (rest : forall i order, done i order -> (3 * i + length its = 3 * triples I)%nat -> incl its items ->
    exists order', items_in order' = items_in order ++ its /\ done (triples I) order').
  { destruct (rest O [] start n) as (order & Eo & ?); [intro; now rewrite P|]. exists order. now rewrite Eo, P. }
  clear P n. revert its E. induction all as [|group groups [three sum] _ IH]; intros its E i order D n inside.
  - destruct its; [|easy]. exists order. rewrite app_nil_r. now replace (triples I) with i by (simpl in n; lia).
  - symmetry in E. apply map_eq_app in E as (triple & others & -> & <- & E). rewrite length_of_map in three.
    apply incl_app_inv in inside as []. rewrite length_of_app in n.
    destruct triple as [|a [|b [|c []]]]; try easy.
    destruct (step i order a b c) as (block & Eb & D'); [lia | easy | easy | simpl in sum; lia |].
    destruct (IH others (eq_sym E) _ _ D') as (order' & Eo & ?); [lia | easy |].
    exists order'. now rewrite Eo, items_in_app, Eb, <- app_assoc.
Qed.
