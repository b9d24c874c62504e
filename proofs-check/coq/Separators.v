(* Separators: operations of the frame that can hardly move, and so cut the items' machine into gaps. *)
From Tripart Require Export Rows Gaps.

Section Definitions.
  Context {I : instance}.

  (* Row X holds the items, and their operation e takes u·size + h. *)
  Record item_row (P : question) (X e : nat) (u h : Q) : Prop := {
    items_from : low (row_no P X) = 1;
    items_to : high (row_no P X) = 3 * m;
    items_unit : 0 < u;
    items_setup : 0 <= h;
    items_time : each j in 1 to 3 * m, duration (operation_at P X e j) == u * x j + h }.

  Definition all_on (P : question) (X e : nat) (K : Q) : Prop := each j in 1 to 3 * m, runs_on K (operation_at P X e j).

  Definition all_after (item : Z -> slot) (a : Q) : Prop := each j in 1 to 3 * m, a <= start (item j).
  Definition all_before (item : Z -> slot) (b : Q) : Prop := each j in 1 to 3 * m, finish (item j) <= b.

  (* Somewhere between a and b, there is a stretch of length H in which no item runs. *)
  Definition blocked (item : Z -> slot) (a b H : Q) : Prop := exists s, a <= s /\ s + H <= b /\
    each j in 1 to 3 * m, finish (item j) <= s \/ s + H <= start (item j).
End Definitions.

Lemma runs_on_real K o : runs_on K o -> usable o <> [].
Proof. now intros ->. Qed.

Section Items.
  Context {I : instance} (V : valid I) {P S} (T : timetable P S) {X e u h} (R : item_row P X e u h).

  Lemma item_spec : each j in 1 to 3 * m, usable (operation_at P X e j) <> [] ->
    In (slot_of S X e j) (S X j) /\ runs_within (soonest P X e j) (latest P X e j) (operation_at P X e j) (slot_of S X e j).
  Proof. intros j ? ?. apply (slot_spec T); now rewrite ?(items_from _ _ _ _ _ R), ?(items_to _ _ _ _ _ R). Qed.

  Hypothesis real : each j in 1 to 3 * m, usable (operation_at P X e j) <> [].

  Lemma item_slots_of : item_slots u h (slot_of S X e).
  Proof.
    pose proof item_spec as spec. destruct R as [first last ? ? time]. split; try easy.
    - intros j ? ?. rewrite <- time by easy. apply spec; auto.
    - intros j ? ? k ? ? ?. apply (all_clear _ _ T X X j) with (k := k); rewrite ?first, ?last; auto; apply spec; auto.
  Qed.

  Lemma released a : (each j in 1 to 3 * m, a <= soonest P X e j) -> all_after (slot_of S X e) a.
  Proof. intros all j low high. destruct (item_spec j) as (_ & _ & _ & ? & _); auto. specialize (all j low high). lra. Qed.

  Lemma limited b : (each j in 1 to 3 * m, latest P X e j <= b) -> all_before (slot_of S X e) b.
  Proof. intros all j low high. destruct (item_spec j) as (_ & _ & _ & _ & ?); auto. specialize (all j low high). lra. Qed.

  Lemma clear_of_items f s : f <> X -> each i in low (row_no P f) to high (row_no P f), In s (S f i) ->
    each j in 1 to 3 * m, no_clash (slot_of S X e j) s.
  Proof.
    intros other i ? ? ? j ? ?. apply (all_clear _ _ T X f j) with (k := i);
      rewrite ?(items_from _ _ _ _ _ R), ?(items_to _ _ _ _ _ R); auto. apply item_spec; auto.
  Qed.
End Items.

Lemma all_on_real {I : instance} {P X e K} : all_on P X e K -> each j in 1 to 3 * m, usable (operation_at P X e j) <> [].
Proof. intros on j ? ?. now apply (runs_on_real K), on. Qed.

(** * Two ways to pin a separator. Neighbours.v has a third. *)

Inductive stretch := Earlier | InRound | Later.

Section Pinning.
  Context {I : instance} {P S} (T : timetable P S) {X e u h K} (R : item_row P X e u h) (on : all_on P X e K).
  Let item := slot_of S X e.

  Lemma item_machine : each j in 1 to 3 * m, machine (item j) = Qfloor K.
  Proof.
    intros j low high. destruct (item_spec T R j low high) as (_ & there & _); [now apply (all_on_real on)|].
    rewrite on in there by easy. now destruct there as [|[]].
  Qed.

  Lemma blocked_by f s a b H : f <> X -> each i in low (row_no P f) to high (row_no P f),
    In s (S f i) -> machine s = Qfloor K -> a <= start s -> finish s <= b -> start s + H <= finish s -> blocked item a b H.
  Proof.
    intros other i low high member there ? ? ?. exists (start s). repeat split; try lra. intros j ? ?.
    destruct (clear_of_items T R (all_on_real on) f s other i low high member j) as [clear|clear]; try easy;
      [rewrite there; now apply item_machine | left | right]; unfold before, item in *; lra.
  Qed.

  (* By dates: the job's release date and limit leave its operation o little room. *)
  Theorem pinned_by_dates f o (a b H : Z -> Q) : f <> X ->
    (each i in low (row_no P f) to high (row_no P f),
       runs_on K (operation_at P f o i) /\ H i <= duration (operation_at P f o i) /\
       a i <= soonest P f o i /\ latest P f o i <= b i) ->
    each i in low (row_no P f) to high (row_no P f), blocked item (a i) (b i) (H i).
  Proof.
    intros other all i low high. destruct (all i low high) as (there & ? & ? & ?).
    destruct (slot_on T f o K i low high there) as (? & ? & ? & ? & ?).
    apply (blocked_by f (slot_of S f o i) _ _ _ other i); easy || lra.
  Qed.

  (* By a job with no slack, or with "slack" at most. It is job 1 of row f. *)
  Section LongJob.
    Variables (f : nat) (L : rounds) (slack : Q).
    Let j := job_at (row_no P f) 1.

    Record long_job : Prop := {
      not_items : f <> X;
      is_there : low (row_no P f) <= 1 /\ 1 <= high (row_no P f);
      is_ordered : routing_of P = JobShop;
      in_its_rounds : operations j = operations_in L;
      numbered : well_numbered L;
      first_round : begins L (Qfloor (since L)) == ready j + work (earlier L);
      next_round : each i in since L to until L, begins L (Qfloor (i + 1)) == begins L i + work (round L i);
      little_slack : limit_of_job P j <= begins L (Qfloor (until L + 1)) + work (later L) + slack }.

    Definition operations_of (part : stretch) (i : Z) : list operation :=
      match part with Earlier => earlier L | InRound => round L i | Later => later L end.

    Definition beginning (part : stretch) (i : Z) : Q :=
      match part with Earlier => ready j | InRound => begins L i | Later => begins L (Qfloor (until L + 1)) end.

    Hypothesis J : long_job.

    Lemma work_of_rounds n : forall a : Z, since L <= a -> a + Z.of_nat n <= until L + 1 ->
      work (flat_map (round L) (from a n)) == begins L (a + Z.of_nat n) - begins L a.
    Proof.
      unfold work. induction n as [|n IH]; intros a low high.
      - simpl. rewrite Z.add_0_r, sum_of_nil. lra.
      - pose proof (to_Q 0 (Z.of_nat n) ltac:(lia)). rewrite Nat2Z.inj_succ in *. unfold Z.succ in *.
        pose proof (next_round J a) as next. rewrite floor_next in next. cbn [from flat_map].
        rewrite sum_of_app, IH, next by (casts; lra). replace (a + 1 + Z.of_nat n)%Z with (a + (Z.of_nat n + 1))%Z by lia.
        unfold work. lra.
    Qed.

    Lemma place_of part (i : Z) : (part = InRound -> since L <= i /\ i <= until L) -> exists p q,
      operations j = p ++ operations_of part i ++ q /\ beginning part i == ready j + work p /\
      limit_of_job P j <= beginning part i + work (operations_of part i) + work q + slack.
    Proof.
      intro inside. pose proof work_of_rounds as total. destruct J as [_ _ _ -> ([s Es] & [t Et] & ?) first next enough].
      unfold operations_in. rewrite (span_whole _ _ s t) by easy. assert (s <= t + 1)%Z by (apply to_Z; casts; lra).
      assert (rounds : forall a b, (s <= a <= b)%Z -> (b <= t + 1)%Z ->
        work (flat_map (round L) (from a (Z.to_nat (b - a)))) == begins L b - begins L a).
      { intros a b [low ?] high%to_Q. apply to_Q in low. rewrite total, Z2Nat.id, Zplus_minus; rewrite ?Z2Nat.id; try lia; casts; lra. }
      assert (last : Qfloor (until L + 1) = (t + 1)%Z) by (apply floor_of; casts; lra).
      rewrite (floor_of _ s Es) in first. unfold beginning. rewrite last in *.
      replace (t - s + 1)%Z with (t + 1 - s)%Z by lia. unfold work in *. destruct part; cbn [operations_of].
      - eexists [], _. split; [reflexivity|]. rewrite sum_of_nil, sum_of_app, rounds by lia. lra.
      - destruct inside as [low high]; [easy|]. specialize (next i low high). rewrite floor_next in next.
        assert (s <= i <= t)%Z by (split; apply to_Z; lra).
        exists (earlier L ++ flat_map (round L) (from s (Z.to_nat (i - s)))),
          (flat_map (round L) (from (i + 1) (Z.to_nat (t + 1 - (i + 1)))) ++ later L).
        split; [|rewrite !sum_of_app, !rounds by lia; lra].
        replace (Z.to_nat (t + 1 - s)) with (Z.to_nat (i - s) + Datatypes.S (Z.to_nat (t + 1 - (i + 1))))%nat by lia.
        rewrite from_app, Z2Nat.id, Zplus_minus, flat_map_app by lia. cbn [from flat_map]. now rewrite <- !app_assoc.
      - exists (earlier L ++ flat_map (round L) (from s (Z.to_nat (t + 1 - s)))), [].
        split; [now rewrite app_nil_r, <- app_assoc|].
        rewrite sum_of_nil, sum_of_app, rounds by lia. lra.
    Qed.

    Theorem pinned_in_long_job part o (i : Z) a b H : (part = InRound -> since L <= i /\ i <= until L) ->
      let operation := nth o (operations_of part i) no_operation in
      let planned := beginning part i + work (firstn o (operations_of part i)) in
      runs_on K operation /\ H <= duration operation /\ a <= planned /\ planned + duration operation + slack <= b ->
      blocked item a b H.
    Proof.
      intros (p & q & listed & begin & enough)%place_of operation planned (there & ? & ? & ?).
      destruct (split_at no_operation (operations_of part i) o) as [parts _].
      { apply Nat.nle_gt. intro. apply (runs_on_real _ _ there). unfold operation. now rewrite nth_overflow. }
      fold operation in parts. rewrite parts in listed, enough.
      rewrite <- app_assoc, app_assoc, <- app_comm_cons in listed. destruct (is_there J) as [low high].
      destruct (head_and_tail _ _ _ _ _ _ _ (all_on_time _ _ T f 1 low high) listed) as (member & usable & ? & head & tail).
      rewrite there in usable. destruct usable as [|[]]. rewrite (is_ordered J) in head, tail. fold j in head, tail.
      unfold planned, in_order, work in *. rewrite sum_of_app in head, tail, enough. rewrite sum_of_cons in enough.
      apply (blocked_by f _ _ _ _ (not_items J) 1 low high member); easy || lra.
    Qed.
  End LongJob.
End Pinning.

(** * From separators to a partition *)

Section Windows.
  Context {I : instance} (V : valid I) {u h item} (X : item_slots u h item).

  (* No item fits before a separator that comes first, or after one that comes last. *)
  Lemma after_leading origin a b H : all_after item origin -> blocked item a b H -> b < origin + H + u -> all_after item (a + H).
  Proof.
    intros all (s & ? & ? & clear) ? j low high. pose proof (item_long V X j low high).
    specialize (all j low high). specialize (clear j low high). lra.
  Qed.

  Lemma before_trailing ending a b H : all_before item ending -> blocked item a b H -> ending < a + H + u -> all_before item (b - H).
  Proof.
    intros all (s & ? & ? & clear) ? j low high. pose proof (item_long V X j low high).
    specialize (all j low high). specialize (clear j low high). lra.
  Qed.

  Variable K : Z.
  Hypothesis on_one : each j in 1 to 3 * m, machine (item j) = K.
  Variables (origin ending : Q) (a b H : Z -> Q).
  Hypotheses (opens : all_after item origin) (closes : all_before item ending).
  Hypothesis separators : each k in 1 to m - 1, blocked item (a k) (b k) (H k).
  Let window := u * B + 3 * h.
  Let M := Z.of_nat (triples I).

  Lemma inner (k : Z) : (1 <= k < M)%Z <-> 1 <= k /\ k <= m - 1.
  Proof.
    unfold m. fold M. split; [|intros []; assert (1 <= k /\ k + 1 <= M)%Z by (split; apply to_Z; casts; lra); lia].
    intros [?%to_Q ?%Z.le_succ_l%to_Q]. unfold Z.succ in *. casts. lra.
  Qed.

  Lemma actual_starts : exists s : Z -> Q, forall k, (1 <= k < M)%Z -> a k <= s k /\ s k + H k <= b k /\
    each j in 1 to 3 * m, finish (item j) <= s k \/ s k + H k <= start (item j).
  Proof.
    setoid_rewrite inner. setoid_rewrite <- in_span.
    apply (choice 0 (fun k s => a k <= s /\ s + H k <= b k /\ each j in 1 to 3 * m, finish (item j) <= s \/ s + H k <= start (item j))).
    intros k []%in_span. now apply separators.
  Qed.

  (* Separator k should start at "planned k". The machine may be idle for "before" at first, and for "after" at last. *)
  Theorem by_separators (planned : Z -> Q) (idle_first idle_last : Q) :
    0 <= idle_first -> 0 <= idle_last ->
    planned 1%Z == origin + idle_first + window -> ending == planned (Qfloor m) + idle_last ->
    (each k in 1 to m - 1,
       0 <= H k /\ planned (Qfloor (k + 1)) == planned k + H k + window /\
       idle_first + b k < planned k + H k + u /\ idle_last + planned k - a k < u) ->
    has_partition I.
  Proof.
    intros ? ? first last conditions. destruct actual_starts as [s actual].
    unfold m at 1 in last. rewrite Qfloor_Z in last. fold M in last.
    assert (0 < u /\ 3 * u <= window) as [] by (destruct X, (instance_bounds V); unfold window; split; nra).
    assert (near : forall k, (1 <= k < M)%Z -> 0 <= H k /\ planned (k + 1)%Z == planned k + H k + window /\
      idle_first + s k < planned k + u /\ idle_last + planned k < s k + u).
    { intros k inside. destruct (actual k inside) as (? & ? & _). apply inner in inside as [low high].
      specialize (conditions k low high). rewrite floor_next in conditions. repeat split; lra. }
    set (early k j := Qle_bool (finish (item j)) (s k)). set (late k j := negb (early k j)).
    assert (is_late : forall k, (1 <= k < M)%Z -> each j in 1 to 3 * m, late k j = true -> s k + H k <= start (item j)).
    { intros k (_ & _ & clear)%actual j low high ?%negb_true_iff. destruct (clear j low high) as [?%Qle_bool_iff|]; [|easy].
      unfold early in *. congruence. }
    assert (gap : forall k, (1 <= k)%Z -> (k + 1 < M)%Z ->
      load item (fun j => late k j && early (k + 1)%Z j) <= s (k + 1)%Z - (s k + H k)).
    { intros k ? ?. pose proof (near k ltac:(lia)). pose proof (near (k + 1)%Z ltac:(lia)).
      apply (load_between V X _ K); [lra|]. intros j ? ? [? ?%Qle_bool_iff]%andb_prop. repeat split; auto. apply is_late; auto; lia. }
    assert (front : forall k, (1 <= k)%Z -> (k < M)%Z -> load item (early k) <= k * window + idle_first + s k - planned k).
    { refine (Z.le_ind _ _ 1 _ _); [|intros k ? IH]; intro.
      - pose proof (near 1%Z ltac:(lia)). enough (load item (early 1%Z) <= s 1%Z - origin) by (casts; lra).
        apply (load_between V X _ K); [lra|]. intros j ? ? ?%Qle_bool_iff. auto.
      - unfold Z.succ in *. specialize (IH ltac:(lia)). specialize (gap k ltac:(lia) ltac:(lia)). pose proof (near k ltac:(lia)).
        enough (load item (early (k + 1)%Z) <= load item (early k) + load item (fun j => late k j && early (k + 1)%Z j)) by (casts; lra).
        apply (load_split V X). intros j _ _ ->. unfold late. destruct (early k j); auto. }
    assert (back : forall d, (1 <= d)%Z -> forall k, (1 <= k)%Z -> (k + d = M)%Z ->
      load item (late k) <= d * window + idle_last + planned k - s k).
    { refine (Z.le_ind _ _ 1 _ _); [|intros d ? IH]; intros k ? sum; pose proof (near k ltac:(lia)).
      - rewrite <- sum in last. enough (load item (late k) <= ending - (s k + H k)) by (casts; lra).
        apply (load_between V X _ K); [lra|]. intros j ? ? ?. repeat split; auto. apply is_late; auto; lia.
      - unfold Z.succ in *. specialize (IH (k + 1)%Z ltac:(lia) ltac:(lia)). specialize (gap k ltac:(lia) ltac:(lia)).
        enough (load item (late k) <= load item (late (k + 1)%Z) + load item (fun j => late k j && early (k + 1)%Z j)) by (casts; lra).
        apply (load_split V X). intros j _ _ ->. unfold late. destruct (early (k + 1)%Z j); auto. }
    apply (partition_in_a_row early V).
    - assert (rises : forall k, (1 <= k)%Z -> forall l, (k <= l)%Z -> (l < M)%Z -> s k <= s l).
      { intros k ?. refine (Z.le_ind _ _ k _ _); [lra|]. unfold Z.succ. intros l ? IH ?. specialize (IH ltac:(lia)).
        pose proof (near l ltac:(lia)). pose proof (near (l + 1)%Z ltac:(lia)). lra. }
      intros k ? ? l ordered ? j ?%Qle_bool_iff. apply Qle_bool_iff.
      assert (1 <= k < M /\ 1 <= l < M)%Z by (split; apply inner; lra). rewrite <- Zle_Qle in ordered.
      specialize (rises k ltac:(lia) l ordered ltac:(lia)). lra.
    - intros k ? ?. assert (inside : (1 <= k < M)%Z) by now apply inner. pose proof (near k inside).
      specialize (front k ltac:(lia) ltac:(lia)). specialize (back (M - k)%Z ltac:(lia) k ltac:(lia) ltac:(lia)).
      split; apply (load_fits X); fold window M; [|fold (late k)]; lra.
  Qed.
End Windows.

Lemma narrowed {P : Z -> Prop} {a b c d : Q} : (each i in a to b, P i) -> a <= c -> d <= b -> each i in c to d, P i.
Proof. intros all ? ? i ? ?. apply all; lra. Qed.
