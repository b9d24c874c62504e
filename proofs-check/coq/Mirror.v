(* Theorem 3 of Rudek (2012): a schedule read backwards in time, idle time included, is one of the mirrored jobs. *)
From Tripart Require Export Families.

(* The task b is the task a, seen from the time H backwards, among n tasks. *)
Definition opposite (H : Q) (n : Z) (a b : task) : Prop :=
  0 <= ready a /\ 0 <= ready b /\ ready a + limit b == H /\ ready b + limit a == H /\
  forall v, takes b (n + 1 - v) == takes a v.

Lemma opposite_sym H n a b : opposite H n a b -> opposite H n b a.
Proof.
  intros (? & ? & ? & ? & times). repeat split; try easy. intro v. rewrite <- times.
  now replace (n + 1 - (n + 1 - v))%Z with v by lia.
Qed.

Section Reversal.
  Context {A : Type} (H : Q) (f g : A -> task).

  Lemma runs_reversed n l : Forall (fun a => opposite H n (f a) (g a)) l -> forall v t T,
    runs v t (map f l) T -> runs (n + 2 - v - len l) (H - T) (map g (rev l)) (H - t).
  Proof.
    induction 1 as [|a l (_ & _ & ? & ? & times) _ IH]; intros v t T; [simpl; lra|].
    intros (s & ? & ? & ? & R%IH). cbn [rev length]. rewrite map_app, runs_app, length_of_map, length_of_rev.
    exists (H - (s + takes (f a) v)). split.
    - now replace (n + 2 - v - Z.of_nat (S (length l)))%Z with (n + 2 - (v + 1) - len l)%Z by lia.
    - replace (_ + len l)%Z with (n + 1 - v)%Z by lia. specialize (times v).
      exists (H - (s + takes (f a) v)). simpl. lra.
  Qed.

  Lemma feasible_reversed l :
    Forall (fun a => opposite H (len l) (f a) (g a)) l -> feasible (map f l) -> feasible (map g l).
  Proof.
    intros all (tasks & T & (order & -> & E)%Permutation_sym%Permutation_map_inv & R).
    rewrite (Permutation_length E), E in all. exists (map g (rev order)).
    assert (Permutation (map g l) (map g (rev order))) by now rewrite <- Permutation_rev, E.
    destruct order as [|a rest] eqn:Eo; [exists 0; now split|]. rewrite <- Eo in *. exists (H - 0). split; [easy|].
    apply (runs_until H), (runs_reversed _ _ all) in R.
    - replace (_ - len order)%Z with 1%Z in R by lia. apply (runs_earlier _ _ _ _ _ R). lra.
    - apply Forall_map. revert all. apply Forall_impl. unfold opposite. intros ? (? & ? & ? & ? & _). lra.
    - left. now rewrite Eo.
  Qed.
End Reversal.

Theorem reversal {A} H (f g : A -> task) l :
  Forall (fun a => opposite H (len l) (f a) (g a)) l -> feasible (map f l) <-> feasible (map g l).
Proof.
  intro all. split; apply (feasible_reversed H); [easy|]. revert all. apply Forall_impl. auto using opposite_sym.
Qed.

(* Lmax with due dates only, or Cmax with release dates only. *)
Definition has_mirror (goal : objective) (j : job) : Prop :=
  match goal with
  | Lmax => deadline j = None /\ due j <> None /\ release j <= 0
  | Cmax => deadline j = None
  | _ => False
  end.

Lemma largest_bounds qs q : In q qs -> q <= largest qs.
Proof.
  unfold largest. generalize (hd 0 qs). induction qs as [|a qs IH]; simpl; [easy|].
  intros d inside. rewrite Q.max_le_iff. destruct inside as [->|]; [left; lra | auto].
Qed.

Theorem mirror_theorem P : goal P = Lmax \/ goal P = Cmax -> Forall (has_mirror (goal P)) (jobs P) ->
  has_schedule (mirror P) <-> has_schedule P.
Proof.
  destruct P as [goal y jobs]. unfold mirror. simpl. rewrite Forall_forall.
  assert (late : forall j, 0 <= earliest j) by (intro; apply Q.le_max_r).
  intros [-> | ->] fit; simpl in fit.
  - set (D := largest _). rewrite !as_tasks, map_map; try easy.
    + apply (reversal (y + D)), Forall_forall. intros j inside. destruct (fit j inside) as (none & dated & ?).
      assert (below : due_or_0 j <= D) by now apply largest_bounds, in_map.
      apply opposite_sym. repeat split; try apply late; [..|intro v; simpl; now rewrite Z.sub_sub_distr, Z.sub_diag];
        unfold task_of, limit_of, earliest, due_or_0 in *; simpl;
        rewrite ?none; destruct (due j); try easy; simpl; [rewrite Q.max_r | rewrite Q.max_l]; lra.
    + apply Forall_forall. intros j (none & dated & _)%fit. unfold limit_of. simpl. rewrite none.
      now destruct (due j).
    + now apply Forall_map, Forall_forall.
  - rewrite !as_tasks, map_map; try easy.
    + apply (reversal y), Forall_forall. intros j none%fit.
      apply opposite_sym. repeat split; try apply late; [..|intro v; simpl; now rewrite Z.sub_sub_distr, Z.sub_diag];
        unfold task_of, limit_of; simpl; rewrite ?none;
        [|change (earliest (Build_job _ _ _ _)) with 0]; lra.
    + apply Forall_forall. intros j none%fit. unfold limit_of. simpl. now rewrite none.
    + now apply Forall_map, Forall_forall.
Qed.

(** * A file that writes the mirrored jobs out *)

Definition backwards (H n : Q) (a : task) : task :=
  {| takes := fun v => takes a (Qfloor (n + 1 - v)); ready := H - limit a; limit := H - ready a |}.

Lemma run_backwards goal y H n F G :
  let tasks := map_family (task_of goal y) in
  let back F := members (map_family (backwards H n) (tasks F)) in
  len (back F ++ back G) == n -> Forall (fun a => ready a == 0) (back F ++ back G) ->
  feasible (members (tasks F) ++ members (tasks G)) <-> feasible (back F ++ back G).
Proof.
  intros tasks back. unfold back, tasks. rewrite !members_map, <- !map_app, !map_map, length_of_map, Forall_map.
  intros En all. apply (reversal H). revert all. apply Forall_impl. intros j E. unfold opposite, backwards in *.
  cbn [ready limit takes] in *. repeat split; try lra; [apply Q.le_max_r|].
  intro v. rewrite (floor_of _ v); [easy | casts; lra].
Qed.
