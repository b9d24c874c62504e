(* The window theorem: fillers that can hardly move cut the time into windows, which the items must fill exactly. *)
From Tripart Require Export Triples.

Definition lasts (a : task) (p : Q) : Prop := forall v, takes a v == p.

Section Core.
  (* There are f fillers of length H, and an item takes u*size + h. The work starts at o, and may overrun by g. *)
  Variables (I : instance) (f : nat) (o H u h g : Q) (F : Z -> task).
  Let M := triples I.
  Let window := u * B + 3 * h.
  Let start (k : Z) := o + k * window + (k - 1) * H.
  Let horizon := o + m * window + Z.of_nat f * H + g.

  Definition is_filler (k : Z) (a : task) :=
    lasts a H /\ ready a <= start k /\ start k + H <= limit a /\
    limit a < start k + H + u /\ g + start k - ready a < u /\ limit a <= horizon.
  Definition is_piece (it : item) :=
    lasts (snd it) (u * fst it + h) /\ ready (snd it) == o /\ start (Z.of_nat M) <= limit (snd it) <= horizon.

  Hypotheses (V : valid I) (number : (M - 1 <= f <= M)%nat).
  Hypotheses (origin : 0 <= o) (long : 0 < H) (unit : 0 < u) (setup : 0 <= h) (overrun : 0 <= g).
  Hypothesis fillers : forall k, (1 <= k <= Z.of_nat f)%Z -> is_filler k (F k).

  Lemma wide : 3 * u <= window.
  Proof. destruct (instance_bounds V). unfold window. nra. Qed.

  Lemma start_grows (k l : Z) : (k < l)%Z -> start k + window + H <= start l.
  Proof. intros ?%Z.le_succ_l%to_Q. pose proof wide. unfold start, Z.succ in *. casts. nra. Qed.

  Lemma sizes_between (items : list item) : Permutation (map fst items) (sizes I) ->
    Forall (fun it => bound I < 4 * fst it /\ 2 * fst it < bound I)%Z items.
  Proof. intro E. destruct V as (_ & _ & _ & all). now rewrite <- E, Forall_map in all. Qed.

  (** ** A schedule gives a partition *)

  Let known (p : part) :=
    match p with Fixed k => (1 <= k <= Z.of_nat f)%Z | Item it => is_piece it /\ (0 < fst it)%Z end.
  Let work (order : list part) :=
    len (fixed_in order) * H + u * total (map fst (items_in order)) + h * len (items_in order).

  Lemma runs_work order : Forall known order -> forall v t t',
    runs v t (map (task_in F) order) t' -> 0 <= work order /\ t + work order <= t'.
  Proof.
    unfold work. induction 1 as [|p rest kind _ IH]; intros v t t'; [simpl; casts; lra|].
    intros (s & ? & _ & _ & R%IH).
    destruct p as [k|it]; cbn [fixed_in items_in flat_map app length map total fold_right task_in] in *;
      fold fixed_in items_in; unfold total in *; rewrite Nat2Z.inj_succ; unfold Z.succ.
    - destruct (fillers k kind) as [time _]. specialize (time v). casts. lra.
    - destruct kind as [[time _] ?%Z.lt_le_incl%to_Q]. specialize (time v). casts. nra.
  Qed.

  Lemma around p k q v t t' : Forall known (p ++ Fixed k :: q) -> runs v t (map (task_in F) (p ++ Fixed k :: q)) t' ->
    exists s v', t <= s /\ t + work p <= s /\ ready (F k) <= s /\ s + H <= limit (F k) /\
      s + H + work q <= t' /\ runs v' (s + H) (map (task_in F) q) t'.
  Proof.
    rewrite Forall_app, Forall_cons_iff, map_app, runs_app.
    intros (? & kind & ?) (t1 & R1%runs_work & s & ? & ? & ? & R); [|easy].
    destruct (fillers k kind) as [time _]. cbn [task_in] in *. specialize (time (v + len (map (task_in F) p))%Z).
    apply (runs_earlier _ _ _ (s + H)) in R; [|lra].
    exists s. eexists. repeat split; [..|exact R]; apply runs_work in R; easy || lra.
  Qed.

  Section Back.
    Variable order : list part.
    Hypotheses (fixed : Permutation (fixed_in order) (from 1 f)) (all : Forall known order).
    Hypotheses (E : Permutation (map fst (items_in order)) (sizes I)) (R : runs 1 o (map (task_in F) order) horizon).

    Lemma in_order p k q l : order = p ++ Fixed k :: q -> In (Fixed l) q -> (k <= l)%Z.
    Proof.
      intros Eo (q1 & q2 & ->)%in_split. apply Z.nlt_ge. intros wrong%start_grows. rewrite Eo in all, R.
      destruct (around _ _ _ _ _ _ all R) as (s & v & _ & _ & ? & _ & _ & R').
      apply Forall_app in all as [_ [Hk rest]%Forall_cons_iff].
      destruct (around _ _ _ _ _ _ rest R') as (s' & _ & ? & _ & _ & ? & _).
      destruct (fillers k Hk) as (_ & ?), (fillers l (Forall_elt _ _ _ rest)) as (_ & ?). pose proof wide. lra.
    Qed.

    Lemma fillers_around p k q : order = p ++ Fixed k :: q ->
      (k - 1 <= len (fixed_in p) /\ Z.of_nat f - k <= len (fixed_in q))%Z.
    Proof.
      intro Eo. assert (Hk : known (Fixed k)) by (rewrite Eo in all; now apply Forall_elt in all). simpl in Hk.
      assert (side :
        forall l, (1 <= l <= Z.of_nat f)%Z -> In (Fixed l) p /\ (l <= k)%Z \/ l = k \/ In (Fixed l) q /\ (k <= l)%Z).
      { intros l ?. assert (inside : In (Fixed l) order) by (rewrite <- in_fixed_in, fixed, in_from; lia).
        rewrite Eo in inside. apply in_app_or in inside as [inside|[[= ->]|inside]]; eauto using in_order.
        left. split; [easy|]. apply in_split in inside as (p1 & p2 & ->). rewrite <- app_assoc in Eo.
        apply (in_order _ _ _ _ Eo), in_elt. }
      assert (Hp : incl (from 1 (Z.to_nat (k - 1))) (fixed_in p))
        by (intros l ?%in_from; apply in_fixed_in; destruct (side l); intuition lia).
      assert (Hq : incl (from (k + 1) (Z.to_nat (Z.of_nat f - k))) (fixed_in q))
        by (intros l ?%in_from; apply in_fixed_in; destruct (side l); intuition lia).
      apply (NoDup_incl_length (from_distinct _ _)) in Hp, Hq. rewrite from_length in Hp, Hq. lia.
    Qed.

    Let nothing : item := (0%Z, F 0).
    Let y k := fst (nth k (items_in order) nothing).
    Let load n := u * upto y n + h * Z.of_nat n.

    (* The items before filler k fill k windows, to within less than one unit. *)
    Lemma filled (k : nat) :
      (1 <= k <= f)%nat -> exists n, (n <= 3 * M)%nat /\ Z.of_nat k * window - u < load n < Z.of_nat k * window + u.
    Proof.
      intro. assert (inside : In (Fixed (Z.of_nat k)) order) by (rewrite <- in_fixed_in, fixed, in_from; lia).
      apply in_split in inside as (p & q & Eo). exists (length (items_in p)).
      destruct (fillers_around _ _ _ Eo) as [Hp%to_Q Hq%to_Q], (fillers (Z.of_nat k)) as (_ & filler); [lia|].
      pose proof (listed_length I fst _ V E) as three. pose proof (total_perm _ _ E) as sum.
      replace (total (sizes I)) with (Z.of_nat M * bound I)%Z in sum by (symmetry; apply V).
      unfold load, y. rewrite Eo in all, R, three, sum |- *. rewrite items_in_app in three, sum |- *.
      cbn [items_in flat_map app] in three, sum.
      fold items_in in three, sum. rewrite <- (@total_upto item fst). rewrite map_app, total_app in sum.
      rewrite length_of_app in three.
      split; [unfold item in *; lia|].
      destruct (around _ _ _ _ _ _ all R) as (s & _ & _ & before & ? & ? & after & _).
      assert (count : len (items_in q) == 3 * m - len (items_in p)).
      { unfold m. replace (len (items_in q)) with (3 * Z.of_nat (triples I) - len (items_in p))%Z
          by (unfold item in *; lia). now casts. }
      apply Z.add_move_l in sum. unfold work, item in *. rewrite count, sum in after.
      apply (Qmult_le_r _ _ H long) in Hp, Hq. unfold horizon, start, window, m, B, M, item in *. casts. lra.
    Qed.

    Lemma schedule_gives_partition : has_partition I.
    Proof.
      pose proof (listed I fst nothing _ V E : listing I y) as [sizes all_sizes].
      apply (partition_back I fst nothing _ V E).
      change (forall i, (i <= M)%nat -> upto y (3 * i) = (Z.of_nat i * bound I)%Z).
      induction i as [|i IH]; [easy|]. intro Hi. destruct (Nat.eq_dec (S i) M) as [->|]; [easy|].
      destruct (filled (S i)) as (k & ? & low & high); [lia|]. specialize (IH ltac:(lia)).
      assert (grows : forall a b, (a <= b <= 3 * M)%nat -> (upto y a <= upto y b)%Z).
      { intros a b []. pose proof (upto_grows y a b) as G. lapply G; [|easy]. intro G'. lapply G'; [lia|].
        intros l ?. specialize (sizes l). lia. }
      (* Two sizes sum to less than B, and four to more. *)
      pose proof (sizes (3 * i)%nat). pose proof (sizes (S (3 * i))). pose proof (sizes (S (S (3 * i)))).
      pose proof (sizes (S (S (S (3 * i))))).
      pose proof (grows k (S (S (3 * i)))) as few. pose proof (grows (S (S (S (S (3 * i))))) k) as many.
      cbn [upto] in few, many.
      assert (cases : (k = 3 * S i)%nat /\ upto y k = (Z.of_nat (S i) * bound I)%Z \/
        (Z.of_nat k <= 3 * Z.of_nat (S i) /\ upto y k <= Z.of_nat (S i) * bound I - 1)%Z \/
        (3 * Z.of_nat (S i) <= Z.of_nat k /\ Z.of_nat (S i) * bound I + 1 <= upto y k)%Z) by lia.
      clear - cases low high unit setup. unfold load, window, B in *.
      destruct cases as [[<- ?]|[[?%to_Q ?%to_Q]|[?%to_Q ?%to_Q]]]; [easy | exfalso; casts; nra ..].
    Qed.
  End Back.

  Lemma from_origin order t :
    Forall known order -> runs 1 0 (map (task_in F) order) t -> runs 1 o (map (task_in F) order) horizon.
  Proof.
    intros all R. assert (inside : Forall (fun a => o <= ready a /\ limit a <= horizon) (map (task_in F) order)).
    { apply Forall_map. revert all. apply Forall_impl.
      intros [k|it] kind; simpl; [|destruct kind as ((_ & ? & ? & ?) & _); lra].
      destruct (fillers k kind) as (_ & ?). pose proof (start_grows 0 k ltac:(simpl in kind; lia)) as later.
      pose proof wide.
      unfold start at 1 in later. casts. lra. }
    assert (o <= horizon).
    { destruct (instance_bounds V). pose proof wide. pose proof (to_Q 0 (Z.of_nat f) ltac:(lia)). unfold horizon.
      casts. nra. }
    apply Forall_and_inv in inside as [released limited]. apply (runs_until _ _ limited) in R; [|right; lra].
    destruct released; [easy|]. destruct R as (s & _ & ? & ?). exists s. split; [lra | easy].
  Qed.

  Lemma any_schedule order t : Permutation (fixed_in order) (from 1 f) -> Forall is_piece (items_in order) ->
    Permutation (map fst (items_in order)) (sizes I) -> runs 1 0 (map (task_in F) order) t -> has_partition I.
  Proof.
    intros fixed pieces E R. enough (Forall known order) by eauto using schedule_gives_partition, from_origin.
    apply all_parts; [intro; rewrite fixed, in_from; unfold known; lia|]. apply (Forall_and pieces).
    apply sizes_between in E. revert E. apply Forall_impl. lia.
  Qed.

  (** ** A partition gives a schedule: triple 1, filler 1, triple 2, and so on *)

  Lemma run_one a p v t rest t' : lasts a p -> ready a <= t -> t + p <= limit a ->
    runs (v + 1) (t + p) rest t' -> runs v t (a :: rest) t'.
  Proof. intros time ? ? R. specialize (time v). exists t. repeat split; try lra. apply (runs_earlier _ _ _ _ _ R).
  lra. Qed.

  Lemma partition_gives_schedule items : Forall is_piece items -> map fst items = sizes I -> has_partition I ->
    exists order t, Permutation (fixed_in order) (from 1 f) /\ Permutation (items_in order) items /\
      runs 1 0 (map (task_in F) order) t.
  Proof.
    intros all Es yes. destruct (partition_forth I items (fun i order => fixed_in order = from 1 (Nat.min i f) /\
      runs 1 0 (map (task_in F) order) (start (Z.of_nat i) + H))) as (order & ? & Ef & R); try easy;
      [split; [easy|]; unfold start; simpl; casts; lra | | exists order; eexists; rewrite Ef, Nat.min_r
        by apply number; eauto].
    intros i order a b c Hi (Ef & R) inside sum. fold M in Hi. set (k := Z.of_nat (S i)).
    exists ([Item a; Item b; Item c] ++ if (i <? f)%nat then [Fixed k] else []). split; [now destruct (i <? f)%nat|].
    split.
    { rewrite fixed_in_app, Ef.
      destruct (Nat.ltb_spec i f);
        [rewrite !Nat.min_l, from_snoc by lia | rewrite !Nat.min_r by lia; apply app_nil_r].
      now replace (1 + Z.of_nat i)%Z with k by lia. }
    rewrite map_app, runs_app. eexists. split; [exact R|].
    pose proof (incl_Forall inside (Forall_and all (sizes_between items ltac:(now rewrite Es)))) as three.
    rewrite !Forall_cons_iff in three.
    destruct three as (((Ta & ? & ? & _) & ?) & ((Tb & ? & ? & _) & ?) & ((Tc & ? & ? & _) & ?) & _).
    assert (0 <= u * fst a /\ 0 <= u * fst b /\ 0 <= u * fst c) by (repeat split; (apply Qmult_le_0_compat;
      [lra | apply (to_Q 0); lia])).
    pose proof wide.
    assert (o <= start (Z.of_nat i) + H) by (pose proof (to_Q 0 (Z.of_nat i) ltac:(lia)); unfold start; casts; nra).
    assert (start k <= start (Z.of_nat M)).
    { destruct (Z.eq_dec k (Z.of_nat M)) as [->|]; [|pose proof (start_grows k (Z.of_nat M) ltac:(lia))]; lra. }
    assert (start k == start (Z.of_nat i) + H + u * (fst a + fst b + fst c) + 3 * h).
    { unfold start, window, B, k. rewrite <- sum, Nat2Z.inj_succ. unfold Z.succ. casts. ring. }
    cbn [map app task_in].
    apply (run_one _ _ _ _ _ _ Ta), (run_one _ _ _ _ _ _ Tb), (run_one _ _ _ _ _ _ Tc); try lra.
    destruct (Nat.ltb_spec i f); [|simpl; lra]. destruct (fillers k) as (Tk & ?); [lia|].
    cbn [map task_in]. apply (run_one _ _ _ _ _ _ Tk); cbn [runs]; lra.
  Qed.
End Core.

(** * The theorem *)

Section Statement.
  Context {I : instance} (F X : family task) (wayF wayX : direction) (o H u h g : Q).

  (* Where filler k should start, and when all the work can be done. *)
  Let start (k : Q) := o + k * (u * B + 3 * h) + (k - 1) * H.
  Let finish := o + m * (u * B + 3 * h) + kinds F * H.

  Record window_conditions : Prop := {
    F_steady : forall i v, takes (member F i) v = takes (member F i) 1;
    X_steady : forall j v, takes (member X j) v = takes (member X j) 1;
    F_first : whole (first F);
    F_whole : whole (kinds F);
    F_enough : m - 1 <= kinds F;
    F_few : kinds F <= m;
    F_count : each i of F, count F i == 1;
    X_first : whole (first X);
    X_kinds : kinds X == 3 * m;
    X_count : each j of X, count X j == 1;
    F_time : each i of F, takes (member F i) 1 == H;
    X_time : each j of X, takes (member X j) 1 == u * x (rank X wayX j) + h;
    X_ready : each j of X, ready (member X j) == o;
    o_sign : 0 <= o;
    H_sign : 0 < H;
    u_sign : 0 < u;
    h_sign : 0 <= h;
    g_sign : 0 <= g;
    X_ends : each j of X, limit (member X j) <= finish + g;
    F_ends : each i of F, limit (member F i) <= finish + g;
    X_fits : each j of X, start m <= limit (member X j);
    F_released : each i of F, ready (member F i) <= start (rank F wayF i);
    F_fits : each i of F, start (rank F wayF i) + H <= limit (member F i);
    F_not_late : each i of F, limit (member F i) < start (rank F wayF i) + H + u;
    F_not_early : each i of F, g + start (rank F wayF i) - ready (member F i) < u }.

  Theorem window_theorem : valid I -> window_conditions -> has_partition I <-> feasible (members F ++ members X).
  Proof.
    intros V C. assert (exists f,
      kinds F == Z.of_nat f /\ (triples I - 1 <= f <= triples I)%nat) as (f & Ef & number).
    { destruct (F_whole C) as [z Ez]. pose proof (F_enough C). pose proof (F_few C). unfold m in *.
      assert (Z.of_nat (triples I) - 1 <= z <= Z.of_nat (triples I))%Z by (split; apply to_Z; casts; lra).
      destruct V. exists (Z.to_nat z). rewrite Z2Nat.id by lia. split; [easy | lia]. }
    destruct (by_rank F wayF f 1 (F_first C) Ef (F_count C)) as (index & PF & inside). rewrite ranks_once in PF.
    destruct (as_items X wayX (is_piece I f o H u h g) V (X_first C) (X_kinds C) (X_count C)) as (items & PX & Es &
      all).
    { intros j ? ? size Ex. repeat split; cbn [fst snd]; [|now apply (X_ready C) | now apply (X_fits C)|].
      - intro. rewrite (X_steady C), <- Ex. now apply (X_time C).
      - rewrite <- Ef. now apply (X_ends C). }
    assert (fillers : forall k, (1 <= k <= Z.of_nat f)%Z -> is_filler I f o H u h g k (member F (index k))).
    { intros k (? & ? & R)%inside. unfold is_filler. cbv zeta. rewrite <- Ef, <- R. repeat split;
        [intro; rewrite (F_steady C); apply (F_time C) | apply (F_released C) | apply (F_fits C) |
         apply (F_not_late C) | apply (F_not_early C) | apply (F_ends C)]; assumption. }
    destruct C. rewrite (feasible_perm _ _ (Permutation_app PF PX)), feasible_parts. split.
    - now apply (partition_gives_schedule I f o H u h g).
    - intros (order & t & Eo & Ei & R).
      eapply (any_schedule I f o H u h g (fun k => member F (index k))); eauto; now rewrite Ei, ?Es.
  Qed.
End Statement.
