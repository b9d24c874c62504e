(* A gadget has two families: jobs that the instance's m and B fix, and one item for each size. *)
From Tripart Require Export Tasks Ranges.

Notation "'each' i 'of' F , P" := (forall i : Z, first F <= i -> i <= last F -> P)
  (at level 200, i name, F at level 99, only parsing).

Definition kinds {A} (F : family A) : Q := last F - first F + 1.

(* A file may number a family in either direction, from any whole number. The rank counts from 1. *)
Inductive direction := Up | Down.

Definition rank {A} (F : family A) (way : direction) (i : Q) : Q :=
  match way with Up => i - first F + 1 | Down => last F - i + 1 end.

Definition map_family {A A'} (f : A -> A') (F : family A) : family A' :=
  {| first := first F; last := last F; count := count F; member := fun i => f (member F i) |}.

Lemma members_map {A A'} (f : A -> A') F : members (map_family f F) = map f (members F).
Proof.
  unfold members. simpl. induction (range _ _) as [|i rest IH]; [easy|]. simpl. rewrite map_app, IH. f_equal.
  induction (Z.to_nat _); simpl; congruence.
Qed.

Lemma all_members {A} (P : A -> Prop) F : whole (first F) -> whole (last F) ->
  (each i of F, P (member F i)) -> Forall P (members F).
Proof. intros ? ? all. apply Forall_forall. intros a (i & []%in_range & ->%repeat_spec)%in_flat_map; auto. Qed.

Lemma every_member {A} (P : A -> Prop) F : (forall i, P (member F i)) -> Forall P (members F).
Proof. intro. apply Forall_forall. now intros a (i & _ & ->%repeat_spec)%in_flat_map. Qed.

Lemma two_families goal y F G : none_late goal y ->
  (forall i, limit_of goal y (member F i) <> None) -> (forall i, limit_of goal y (member G i) <> None) ->
  has_schedule (Build_problem goal y (members F ++ members G)) <->
  feasible (members (map_family (task_of goal y) F) ++ members (map_family (task_of goal y) G)).
Proof.
  intros. rewrite !members_map, <- map_app. apply as_tasks; [easy|].
  apply Forall_app. split; now apply every_member.
Qed.

Lemma either_order p q : feasible (p ++ q) <-> feasible (q ++ p).
Proof. apply feasible_perm, Permutation_app_comm. Qed.

(* The ranks 1 to n, each N times. *)
Definition ranks (n N : nat) : list Z := flat_map (fun k => repeat k N) (from 1 n).

Lemma ranks_once n : ranks n 1 = from 1 n.
Proof. unfold ranks. induction (from 1 n); simpl in *; congruence. Qed.

Lemma ranks_snoc n N : ranks (S n) N = ranks n N ++ repeat (1 + Z.of_nat n)%Z N.
Proof. unfold ranks. rewrite from_snoc, flat_map_app. simpl flat_map at 2. now rewrite app_nil_r. Qed.

Lemma ranks_length n N : length (ranks n N) = (n * N)%nat.
Proof. induction n; [easy|]. rewrite ranks_snoc, length_of_app, repeat_length. lia. Qed.

Lemma in_ranks n N k : In k (ranks n N) -> (1 <= k <= Z.of_nat n)%Z.
Proof. intros (? & ?%in_from & ->%repeat_spec)%in_flat_map. lia. Qed.

Lemma by_rank {A} (F : family A) way (n N : nat) :
  whole (first F) -> kinds F == Z.of_nat n -> (each i of F, count F i == Z.of_nat N) ->
  exists index : Z -> Z,
    Permutation (members F) (map (fun k => member F (index k)) (ranks n N)) /\
    forall k, (1 <= k <= Z.of_nat n)%Z -> first F <= index k /\ index k <= last F /\ rank F way (index k) == k.
Proof.
  unfold kinds. intros [a Ea] En counts. assert (Eb : last F == (a + Z.of_nat n - 1)%Z) by (casts; lra).
  set (index k := match way with Up => a + k - 1 | Down => a + Z.of_nat n - k end%Z). exists index.
  assert (inside :
    forall k, (1 <= k <= Z.of_nat n)%Z -> first F <= index k /\ index k <= last F /\ rank F way (index k) == k).
  { intros k [?%to_Q ?%to_Q]. unfold index. destruct way; simpl; casts; lra. }
  split; [|easy]. unfold members, range, ranks. rewrite (floor_of _ _ Ea), (floor_of _ _ Eb).
  replace (Z.to_nat (_ - a + 1)) with n by lia.
  assert (order : Permutation (from a n) (map index (from 1 n))).
  { apply NoDup_Permutation_bis; [apply from_distinct | now rewrite length_of_map, !from_length |].
    intros i ?%in_from. apply in_map_iff. exists (match way with Up => i - a + 1 | Down => a + Z.of_nat n - i end)%Z.
    rewrite in_from. unfold index. destruct way; lia. }
  rewrite order, !flat_map_concat_map, concat_map, !map_map. erewrite map_ext_in; [reflexivity|].
  intros k ?%in_from. simpl. destruct (inside k) as (? & ? & _); [lia|].
  rewrite (floor_of _ (Z.of_nat N)), Nat2Z.id by auto. clear. induction N; simpl; congruence.
Qed.

(** * Items *)

Definition item : Type := Z * task.

Lemma as_items {I : instance} (X : family task) way (P : item -> Prop) : valid I ->
  whole (first X) -> kinds X == 3 * m -> (each j of X, count X j == 1) ->
  (each j of X, forall size : Z, x (rank X way j) == size -> P (size, member X j)) ->
  exists items, Permutation (members X) (map snd items) /\ map fst items = sizes I /\ Forall P items.
Proof.
  intros V ? ? ? all. destruct (by_rank X way (3 * triples I) 1) as (index & E & inside); try easy.
  { rewrite Nat2Z.inj_mul, inject_Z_mult. easy. }
  exists (map (fun k => (nth (Z.to_nat (k - 1)) (sizes I) 0%Z, member X (index k))) (from 1 (3 * triples I))).
  rewrite ranks_once in E. rewrite !map_map. repeat split; [easy | symmetry; now apply all_sizes |].
  apply Forall_map, Forall_forall. intros k ?%in_from. destruct (inside k) as (? & ? & R); [lia|].
  apply all; try easy. unfold x. now rewrite (floor_of _ _ R).
Qed.

(** * Orders in which each task still shows where it came from *)

Inductive part := Fixed (k : Z) | Item (it : item).

Definition fixed_in : list part -> list Z := flat_map (fun p => match p with Fixed k => [k] | _ => [] end).
Definition items_in : list part -> list item := flat_map (fun p => match p with Item it => [it] | _ => [] end).
Definition task_in (F : Z -> task) (p : part) : task := match p with Fixed k => F k | Item it => snd it end.

Lemma fixed_in_app p q : fixed_in (p ++ q) = fixed_in p ++ fixed_in q.
Proof. apply flat_map_app. Qed.

Lemma items_in_app p q : items_in (p ++ q) = items_in p ++ items_in q.
Proof. apply flat_map_app. Qed.

Lemma only_fixed ks : fixed_in (map Fixed ks) = ks /\ items_in (map Fixed ks) = [].
Proof. induction ks; simpl; intuition congruence. Qed.

Lemma only_items its : fixed_in (map Item its) = [] /\ items_in (map Item its) = its.
Proof. induction its; simpl; intuition congruence. Qed.

Lemma in_fixed_in k order : In k (fixed_in order) <-> In (Fixed k) order.
Proof. induction order as [|[] ? IH]; simpl; intuition congruence. Qed.

Lemma sorted_parts order : Permutation order (map Fixed (fixed_in order) ++ map Item (items_in order)).
Proof. induction order as [|[]]; simpl; auto using Permutation_cons_app. Qed.

Lemma parts_length order : length order = (length (fixed_in order) + length (items_in order))%nat.
Proof. induction order as [|[]]; simpl; lia. Qed.

Lemma all_parts (P : part -> Prop) order :
  (forall k, In k (fixed_in order) -> P (Fixed k)) -> Forall (fun it => P (Item it)) (items_in order) ->
    Forall P order.
Proof. intros. rewrite (sorted_parts order), Forall_app, !Forall_map. split; [now apply Forall_forall | easy]. Qed.

Lemma feasible_parts F ks items : feasible (map F ks ++ map snd items) <->
  exists order T,
    Permutation (fixed_in order) ks /\ Permutation (items_in order) items /\ runs 1 0 (map (task_in F) order) T.
Proof.
  replace (map F ks ++ _) with (map (task_in F) (map Fixed ks ++ map Item items)) by now rewrite map_app, !map_map.
  split.
  - intros (tasks & T & (order & -> & E)%Permutation_sym%Permutation_map_inv & R). exists order, T.
    assert (Permutation (fixed_in order) (fixed_in (map Fixed ks ++ map Item items))) as ->
      by now apply Permutation_flat_map.
    assert (Permutation (items_in order) (items_in (map Fixed ks ++ map Item items))) as ->
      by now apply Permutation_flat_map.
    rewrite fixed_in_app, items_in_app. destruct (only_fixed ks) as [-> ->], (only_items items) as [-> ->].
    now rewrite app_nil_r.
  - intros (order & T & Ek & Ei & R). exists (map (task_in F) order), T.
    now rewrite <- Ek, <- Ei, <- sorted_parts.
Qed.
