(* The timing of orders of enforcers and items, for the block theorem in Blocks.v. *)
From Tripart Require Export Pinning.

(* The size and the position of each item of an order that starts in position v. *)
Fixpoint marks (v : Z) (order : list part) : list (Z * Z) :=
  match order with
  | [] => []
  | Fixed _ :: rest => marks (v + 1) rest
  | Item it :: rest => (fst it, v) :: marks (v + 1) rest
  end.

Lemma marks_app p q : forall v, marks v (p ++ q) = marks v p ++ marks (v + len p) q.
Proof. induction p as [|[] p IH]; intro; cbn [app marks length]; rewrite ?IH; repeat (f_equal; try lia). Qed.

Lemma marks_sizes order : forall v, map fst (marks v order) = map fst (items_in order).
Proof. induction order as [|[]]; simpl; congruence. Qed.

Lemma marks_length v order : length (marks v order) = length (items_in order).
Proof. now rewrite <- (length_of_map fst), marks_sizes, length_of_map. Qed.

Lemma marks_from d order :
  forall v k, (k < length (marks v order))%nat -> (v + Z.of_nat k <= snd (nth k (marks v order) d))%Z.
Proof.
  induction order as [|[] rest IH]; cbn [marks length]; intros v n H; [lia | apply IH in H; lia |].
  destruct n; cbn [nth snd]; [|specialize (IH (v + 1)%Z n)]; lia.
Qed.

Section Core.
  (* F(i) is each of the N enforcers of group i. T(P) is the time of P positions that all hold enforcers. *)
  Variables (I : instance) (N : nat) (K u : Q) (e : Z -> Q) (F : Z -> task).
  Let M := triples I.
  Let L := (Z.of_nat N + 3)%Z.
  Let n := (Z.of_nat M * L)%Z.
  Let T (P : Z) := sum 1 P e.

  (* The last position before the date that follows i triples, and the time until then with every size left out. *)
  Let place (i : nat) := Z.min (Z.of_nat i * L + Z.of_nat N) n.
  Let bulk (i : nat) := T (place i) + K * intended (Z.of_nat N) i.
  Let worst (i : nat) := u * (L * B * tri i - (3 # 4) * B * Z.of_nat i).

  (* A date after i triples is loose if any partition keeps it, and tight if nothing else does. *)
  Definition loose i (t : Q) := bulk i + worst i <= t.
  Definition tight i (t : Q) := t <= bulk i + K /\ t <= bulk i + u * (L * B * tri i - (3 # 2) * B * Z.of_nat i + L).

  Definition timed (a : task) (extra : Q) :=
    ready a == 0 /\ forall v : Z, (1 <= v <= n)%Z -> takes a v == e v + extra * v.
  Definition is_item (it : item) :=
    timed (snd it) (K + u * fst it) /\ loose M (limit (snd it)) /\ tight M (limit (snd it)).

  Hypotheses (V : valid I) (enforcers : (1 <= N)%nat) (unit : 0 < u) (heavy : 0 <= K).
  Hypothesis positive : forall v, (1 <= v <= n)%Z -> 0 < e v.
  Hypothesis groups : forall i, (i < M)%nat ->
    let a := F (1 + Z.of_nat i) in timed a 0 /\ loose i (limit a) /\ tight i (limit a).

  Lemma T_step v : (1 <= v)%Z -> T v == T (v - 1) + e v.
  Proof.
    intro. unfold T, sum, range. rewrite !Qfloor_Z. change (Qfloor 1) with 1%Z.
    replace (Z.to_nat (v - 1 + 1)) with (S (Z.to_nat (v - 1 - 1 + 1))) by lia. rewrite from_snoc.
    replace (1 + _)%Z with v by lia. induction (from _ _); simpl; lra.
  Qed.

  Lemma T_grows P P' : (0 <= P <= P')%Z -> (P' <= n)%Z -> T P <= T P'.
  Proof.
    intros [? H]. pattern P'. revert P' H. apply Z.le_ind; [now intros ? ? -> | lra |]. intros P' ? IH ?.
    rewrite (T_step (Z.succ P')) by lia. replace (Z.succ P' - 1)%Z with P' by lia.
    specialize (IH ltac:(lia)). specialize (positive (Z.succ P') ltac:(lia)). lra.
  Qed.

  Lemma bulk_grows i k : (i < k)%nat -> bulk i + K <= bulk k.
  Proof.
    intro H. assert (T (place i) <= T (place k)) by (apply T_grows; unfold place, n, L; nia).
    apply (intended_grows (Z.of_nat N)), Z.le_succ_l, to_Q in H; [|lia]. unfold bulk, Z.succ in *. casts. nra.
  Qed.

  Lemma share_grows (c : Q) i k : c <= 3 -> (i <= k)%nat ->
    u * (L * B * tri i - c * B * Z.of_nat i) <= u * (L * B * tri k - c * B * Z.of_nat k).
  Proof.
    intros ? H. apply Qmult_le_l; [easy|]. induction H as [|k]; [lra|]. destruct (instance_bounds V).
    assert (3 <= L * (Z.of_nat k + 1)%Z) by (rewrite <- inject_Z_mult; apply (to_Q 3); lia).
    cbn [tri]. rewrite Nat2Z.inj_succ. unfold Z.succ. casts. nra.
  Qed.

  Lemma tight_later i k t t' : (i <= k)%nat -> t' <= t -> tight i t -> tight k t'.
  Proof.
    intros H ? []. assert (bulk i <= bulk k) by (destruct H; [|pose proof (bulk_grows i (S m) ltac:(lia))]; lra).
    pose proof (share_grows (3 # 2) i k ltac:(discriminate) H). split; lra.
  Qed.

  (** ** A schedule gives a partition *)

  Let extra (p : part) := match p with Fixed _ => 0 | Item it => K + u * fst it end.
  Let cost (ms : list (Z * Z)) := K * total (map snd ms) + u * total (map (fun a => fst a * snd a)%Z ms).

  (* The first P jobs of any order end no sooner than T(P) plus what the items among them add. *)
  Lemma ends order : Forall (fun p => timed (task_in F p) (extra p)) order -> forall v t t',
    (1 <= v)%Z -> (v - 1 + len order <= n)%Z -> runs v t (map (task_in F) order) t' ->
    t + T (v - 1 + len order) - T (v - 1) + cost (marks v order) <= t'.
  Proof.
    unfold cost. induction 1 as [|p rest [_ time] _ IH]; intros v t t' ? H; cbn [length] in *.
    - simpl. rewrite Z.add_0_r. casts. lra.
    - intros (s & ? & _ & _ & R%IH); try lia. specialize (time v ltac:(lia)). pose proof (T_step v ltac:(lia)).
      replace (v - 1 + _)%Z with (v + len rest)%Z by lia. rewrite Z.add_simpl_r in R.
      destruct p; cbn [marks map total fold_right extra fst snd] in *; unfold total in *; casts; lra.
  Qed.

  Lemma tight_allows i (P p w : Z) :
    (place i <= P <= n)%Z -> tight i (T P + K * p + u * w) -> allowed (Z.of_nat N) (bound I) i p w.
  Proof.
    intros ? []. assert (T (place i) <= T P) by (apply T_grows; unfold place, n, L in *; lia). unfold bulk in *.
    split.
    - rewrite Zlt_Qlt. intro. apply to_Z. casts. nra.
    - intros ->. rewrite Zle_Qle. fold L. unfold B in *. clearbody L. casts. apply (Qmult_le_l _ _ u); lra.
  Qed.

  Section Back.
    Variables (order : list part) (t : Q).
    Hypotheses (fixed : Permutation (fixed_in order) (ranks M N)) (items : Forall is_item (items_in order)).
    Hypotheses (E : Permutation (map fst (items_in order)) (sizes I)) (R : runs 1 0 (map (task_in F) order) t).
    Let mark k := nth k (marks 1 order) (0, 0)%Z.
    Let fits i k := allowed (Z.of_nat N) (bound I) i
      (upto (fun k => snd (mark k)) k) (upto (fun k => fst (mark k) * snd (mark k))%Z k).

    Lemma counts : length (items_in order) = (3 * M)%nat /\ len order = n.
    Proof.
      pose proof (listed_length I fst _ V E) as H. split; [easy|].
      rewrite parts_length, fixed, ranks_length. unfold item in *. rewrite H. lia.
    Qed.

    Lemma group_of k : In k (fixed_in order) -> exists i, k = (1 + Z.of_nat i)%Z /\ (i < M)%nat.
    Proof. rewrite fixed. intros ?%in_ranks. exists (Z.to_nat (k - 1)). lia. Qed.

    Lemma on_time i p a q : order = p ++ a :: q -> tight i (limit (task_in F a)) -> (place i <= len p + 1)%Z ->
      fits i (length (items_in (p ++ [a]))).
    Proof.
      intros Eo date ?. assert (all : Forall (fun p => timed (task_in F p) (extra p)) order).
      { apply all_parts;
          [intros k (l & -> & ?)%group_of; now apply groups | revert items; apply Forall_impl; now intros ? []]. }
      assert (len p + 1 <= n)%Z
        by (destruct counts as [_ size]; rewrite Eo, length_of_app in size; cbn [length] in size; lia).
      assert (head : runs 1 0 (map (task_in F) (p ++ [a])) (limit (task_in F a))).
      { rewrite Eo in R. rewrite map_app, runs_app in *. destruct R as (s & ? & s' & ? & ? & ? & _). exists s.
        split; [easy|]. now exists s'. }
      change (a :: q) with ([a] ++ q) in Eo. rewrite app_assoc in Eo. rewrite Eo, Forall_app in all.
      apply ends in head; rewrite ?length_of_app in *; cbn [length] in *; try easy; try lia.
      unfold fits, mark. rewrite <- (marks_length 1), Eo, (marks_app (p ++ [a])).
      rewrite <- (total_upto snd), <- (total_upto (fun a => fst a * snd a)%Z).
      apply (tight_allows i (1 - 1 + Z.of_nat (length p + 1))); [lia|]. revert date. apply tight_later; [easy|].
      change (T (1 - 1)) with 0 in head. unfold cost in head. lra.
    Qed.

    Lemma first_groups i k : (i <= k)%nat -> length (filter (fun g => g <=? Z.of_nat i)%Z (ranks k N)) = (i * N)%nat.
    Proof.
      assert (copies : forall (P : Z -> bool) g c, filter P (repeat g c) = if P g then repeat g c else []).
      { induction c as [|c IH]; simpl; rewrite ?IH; now destruct (P g). }
      enough (length (filter (fun g => g <=? Z.of_nat i)%Z (ranks k N)) = (Nat.min i k * N)%nat) by nia.
      induction k as [|k IH]; [simpl; lia|]. rewrite ranks_snoc, filter_app, length_of_app, IH, copies.
      destruct (Z.leb_spec (1 + Z.of_nat k) (Z.of_nat i)); rewrite ?repeat_length; cbn [length]; nia.
    Qed.

    (* The last to run of the enforcers of groups 1 to i + 1 has all the others before it. *)
    Lemma last_enforcer i : (i < M)%nat -> exists p g q, order = p ++ Fixed (1 + Z.of_nat g) :: q /\ (g <= i)%nat /\
      (S i * N <= length (fixed_in p) + 1)%nat.
    Proof.
      intro H. pose proof (first_groups (S i) M H) as size. set (early g := (g <=? Z.of_nat (S i))%Z) in size.
      assert (same : Permutation (filter early (fixed_in order)) (filter early (ranks M N))).
      { revert fixed. clear. induction 1; simpl; repeat destruct (early _); eauto using Permutation. }
      rewrite <- same in size. clear same.
      enough (exists p g q,
        order = p ++ Fixed g :: q /\ early g = true /\ (S i * N <= length (fixed_in p) + 1)%nat) as (p & g & q & Eo &
          ? & ?).
      { destruct (group_of g) as (l & -> & _); [rewrite Eo; apply in_fixed_in, in_elt|]. exists p, l, q.
        repeat split; try easy. enough (1 + Z.of_nat l <= Z.of_nat (S i))%Z by lia. now apply Z.leb_le. }
      revert size. generalize order as o. induction o as [|a o IH] using rev_ind; [simpl; lia|].
      rewrite fixed_in_app, filter_app, length_of_app. intro size.
      assert ((exists g, a = Fixed g /\ early g = true) \/ filter early (fixed_in [a]) = []) as [(g & ->
        & Eg) | none].
      { destruct a as [g|]; simpl; [destruct (early g) eqn:?|]; eauto. }
      - exists o, g, []. repeat split; [easy|]. rewrite <- size. simpl. rewrite Eg. apply Nat.add_le_mono_r.
        generalize (fixed_in o) as l. induction l as [|k l]; simpl; [|destruct (early k); simpl]; lia.
      - rewrite none, Nat.add_0_r in size. destruct (IH size) as (p & g & q & -> & ?). exists p, g, (q ++ [a]).
        now rewrite <- app_assoc.
    Qed.

    Lemma schedule_gives_partition : has_partition I.
    Proof.
      destruct counts as [three all]. pose proof (marks_length 1 order) as marked.
      pose proof E as E'. rewrite <- (marks_sizes order 1) in E'.
      apply (partition_back I fst (0, 0)%Z _ V E'), (triples_sum I (Z.of_nat N) _ (fun k => snd (mark k))).
      - lia.
      - now apply listed.
      - intros k ?. pose proof (marks_from (0, 0)%Z order 1 k). unfold mark. lia.
      - intros i H. destruct (last_enforcer i H) as (p & g & q & Eo & ? & ?). exists (length (items_in p)).
        pose proof (parts_length p). rewrite Eo, items_in_app, length_of_app in three.
        cbn [items_in flat_map app] in three.
        split; [lia|]. split.
        + intro. replace (items_in p) with (items_in (p ++ [Fixed (1 + Z.of_nat g)]))
            by (rewrite items_in_app; apply app_nil_r).
          destruct (groups g) as (_ & _ & date); [lia|]. apply (on_time i _ _ _ Eo); [|unfold place; lia].
          revert date. apply tight_later; [easy | apply Qle_refl].
        + intros k ?. unfold mark. rewrite Eo, marks_app, app_nth2; rewrite marks_length; [|lia]. cbn [marks].
          pose proof (marks_from (0, 0)%Z q (1 + len p + 1) (k - length (items_in p))) as later.
          rewrite marks_length in later. fold items_in in three. lia.
      - destruct (exists_last (l := order)) as (p & a & Eo); [intros ->; destruct V; simpl in three; lia|].
        fold M. replace (3 * M)%nat with (length (items_in (p ++ [a]))) by now rewrite <- Eo.
        apply (on_time M _ _ _ Eo); [|rewrite Eo, length_of_app in all; cbn [length] in all; unfold place; lia].
        enough (dates :
          Forall (fun a => tight M (limit (task_in F a))) order)
            by (rewrite Eo in dates; now apply Forall_elt in dates).
        apply all_parts; [|revert items; apply Forall_impl; now intros ? (_ & _ & ?)].
        intros k (l & -> & H)%group_of. destruct (groups l H) as (_ & _ & date). revert date.
        apply tight_later; [lia | apply Qle_refl].
    Qed.
  End Back.

  (** ** A partition gives a schedule: group 1, triple 1, group 2, triple 2, and so on *)

  Lemma run_group a k : timed a 0 -> forall P t t', (0 <= P)%Z -> (P + Z.of_nat k <= n)%Z -> 0 <= t ->
    t + T (P + Z.of_nat k) - T P <= t' -> t' <= limit a -> runs (P + 1) t (repeat a k) t'.
  Proof.
    intros [? time].
    induction k as [|k IH]; intros P t t' ? ? ? done ?; [simpl in *; rewrite Z.add_0_r in done; lra|].
    replace (P + Z.of_nat (S k))%Z with (P + 1 + Z.of_nat k)%Z in * by lia.
    pose proof (T_step (P + 1) ltac:(lia)) as step. rewrite Z.add_simpl_r in step.
    pose proof (T_grows (P + 1) (P + 1 + Z.of_nat k) ltac:(lia) ltac:(lia)).
    specialize (time (P + 1)%Z ltac:(lia)). specialize (positive (P + 1)%Z ltac:(lia)).
    exists t. repeat split; try lra. apply IH; lia || lra.
  Qed.

  Lemma run_item it P t t' rest : is_item it -> (0 < fst it)%Z -> (0 <= P < n)%Z -> 0 <= t ->
    let C := t + T (P + 1) - T P + (K + u * fst it) * (P + 1) in
    (forall C', C' == C -> t <= C' -> runs (P + 1 + 1) C' rest t' /\ C' <= t') -> t' <= bulk M + worst M ->
    runs (P + 1) t (snd it :: rest) t' /\ t <= t'.
  Proof.
    intros ([? time] & date & _) size%Z.lt_le_incl%to_Q [low ?] ? C next ?. unfold loose, C in *.
    pose proof (T_step (P + 1) ltac:(lia)) as step. rewrite Z.add_simpl_r in step.
    specialize (time (P + 1)%Z ltac:(lia)). specialize (positive (P + 1)%Z ltac:(lia)). apply to_Q in low. casts.
    assert (0 <= (K + u * fst it) * (P + 1)) by (apply Qmult_le_0_compat; nra).
    destruct (next (t + takes (snd it) (P + 1))); try lra. split; [exists t; repeat split; try easy|]; lra.
  Qed.

  Lemma partition_gives_schedule items : Forall is_item items -> map fst items = sizes I -> has_partition I ->
    exists order t, Permutation (fixed_in order) (ranks M N) /\ Permutation (items_in order) items /\
      runs 1 0 (map (task_in F) order) t.
  Proof.
    intros all Es yes. set (finish i := T (Z.of_nat i * L) + K * intended (Z.of_nat N) i + worst i).
    destruct (partition_forth I items (fun i order => fixed_in order = ranks i N /\ len order = (Z.of_nat i * L)%Z /\
      0 <= finish i /\ runs 1 0 (map (task_in F) order) (finish i))) as (order & ? & Ef & _ & _ & ?); try easy;
      [| | exists order, (finish M); now rewrite Ef].
    { assert (finish O == 0)
        by (unfold finish, worst, intended; cbn [tri Z.of_nat]; casts; change (T _) with 0; ring).
      simpl. repeat split; lra. }
    intros i order a b c H (Ef & En & ? & R) inside sum. fold M in H.
    exists (map Fixed (repeat (1 + Z.of_nat i)%Z N) ++ [Item a; Item b; Item c]).
    rewrite !fixed_in_app, items_in_app, !length_of_app, length_of_map, repeat_length, Ef, ranks_snoc.
    destruct (only_fixed (repeat (1 + Z.of_nat i)%Z N)) as [-> ->]. rewrite app_nil_r.
    do 3 (split; [easy || (cbn [length]; lia)|]).
    assert (three : Forall (fun it => is_item it /\ (bound I < 4 * fst it /\ 2 * fst it < bound I)%Z) [a; b; c]).
    { apply (incl_Forall inside), Forall_and; [easy|]. destruct V as (_ & _ & _ & sizes).
      now rewrite <- Es, Forall_map in sizes. }
    rewrite !Forall_cons_iff in three. destruct three as ([? Ha] & [? Hb] & [? ?] & _).
    set (P := (Z.of_nat i * L + Z.of_nat N)%Z). assert (0 <= Z.of_nat i * L <= P /\ P + 3 <= n)%Z by nia.
    assert (between : bulk i + worst i == finish i + T P - T (Z.of_nat i * L)).
    { unfold bulk, finish. replace (place i) with P by (unfold place; lia). ring. }
    pose proof (T_grows (Z.of_nat i * L) P ltac:(lia) ltac:(lia)).
    assert (finish (S i) <= bulk M + worst M).
    { pose proof (share_grows (3 # 4) (S i) M ltac:(discriminate) H). unfold finish, worst.
      enough (T (Z.of_nat (S i) * L) <= T (place (S i)) /\ bulk (S i) <= bulk M) by (unfold bulk in *; lra).
      split; [apply T_grows; unfold place; lia|].
      destruct (Nat.eq_dec (S i) M) as [->|]; [|pose proof (bulk_grows (S i) M ltac:(lia))]; lra. }
    assert (runs (P + 1) (bulk i + worst i) [snd a; snd b;
      snd c] (finish (S i)) /\ bulk i + worst i <= finish (S i)) as [].
    { apply run_item; [assumption | lia | lia | lra | | assumption]. intros C1 E1 ?.
      apply run_item; [assumption | lia | lia | lra | | assumption]. intros C2 E2 ?.
      apply run_item; [assumption | lia | lia | lra | | assumption]. intros C3 E3 ?. cbn [runs].
      enough (C3 <= finish (S i)) by now split.
      (* The triple takes its allowance less u(2a + b - 3B/4). *)
      assert (less : (3 * bound I <= 4 * (2 * fst a + fst b))%Z) by lia. apply to_Q in less.
      assert (Ec : fst c == B - fst a - fst b) by (unfold B; rewrite <- sum; casts; ring).
      rewrite E3, E2, E1, between, Ec. unfold finish. replace (Z.of_nat (S i) * L)%Z with (P + 1 + 1 + 1)%Z by lia.
      generalize (T (P + 1 + 1 + 1)) (T (P + 1 + 1)) (T (P + 1)) (T P) (T (Z.of_nat i * L)). intros.
      unfold worst, intended, P, L, B. cbn [tri]. rewrite Nat2Z.inj_succ. unfold Z.succ. clear - less unit. casts.
      nra. }
    split; [lra|]. rewrite !map_app, runs_app. exists (finish i). split; [easy|].
    rewrite runs_app, !length_of_map, repeat_length, En. exists (bulk i + worst i).
    split; [|now replace (_ + Z.of_nat N)%Z with (P + 1)%Z by lia].
    replace (map _ (map _ _)) with (repeat (F (1 + Z.of_nat i)) N)
      by (generalize N; intro k; induction k; simpl in *; congruence).
    destruct (groups i H) as (? & ? & _). rewrite Z.add_comm.
    apply run_group; try assumption; [lia | lia | fold P; lra].
  Qed.
End Core.
