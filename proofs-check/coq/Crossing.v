(* Items that cross two machines, with no filler pinned on either. The frame queues on a machine between the two, so
   many of its jobs have left the first by each of m - 1 times, and many have yet to reach the second. *)
From Tripart Require Export Neighbours.

Section Work.
  Context {I : instance} (V : valid I) {P S} (T : timetable P S) {X e u h K} (R : item_row P X e u h) (on : all_on P X e K).
  Context {pieces a b H} (line : line_on P pieces a b X K H) {d w} (spread : all_spaced P pieces a b d w).
  Let item := slot_of S X e.

  (* The jobs of the line that keep to the bound for job k run between t and t', and leave the rest to the items. *)
  Lemma room_for_items picked t t' : 0 <= H -> t <= t' -> each k in a to b,
    match d with Upstream => t <= bound_on a b d w k | Downstream => bound_on a b d w k <= t' end ->
    for_all_jobs P pieces (fun p i =>
      match d with Upstream => latest P (piece_row p) (key p) i <= t' | Downstream => t <= soonest P (piece_row p) (key p) i end) ->
    (each j in 1 to 3 * m, picked j = true -> t <= start (item j) /\ finish (item j) <= t') ->
    load item picked + (b - a + 1 - rank_on a b d k) * H <= t' - t.
  Proof.
    intros ? ? k low high bounded dates inside.
    destruct (numbering P pieces a b (covered _ _ _ _ _ _ _ line)) as [piece_at N].
    pose proof (few_pass P pieces a b T line N d w spread k low high) as few.
    pose proof (parted (@passes a b S piece_at d w k) (span a b)) as counted%Permutation_length%(f_equal Z.of_nat).
    set (kept := filter (fun i => negb _) (span a b)) in counted. set (slot := @slot_in_line S piece_at key).
    assert (many : b - a + 1 - rank_on a b d k <= how_many kept).
    { rewrite <- span_count, <- counted, length_of_app, Nat2Z.inj_add by (apply line || lra). casts. lra. }
    assert (spec : forall i, In i kept -> a <= i /\ i <= b /\ In (slot i) (S (piece_row (piece_at i)) i) /\
      machine (slot i) = Qfloor K /\ H <= slot_length (slot i) /\ lies_in t t' (slot i)).
    { intros i [[i_low i_high]%in_span keeps]%filter_In. unfold passes in keeps. rewrite negb_involutive, Qle_bool_iff in keeps.
      destruct (of_job P pieces a b N (keys _ _ _ _ _ _ _ line) i i_low i_high) as (_ & there & ?).
      pose proof (of_job P pieces a b N dates i i_low i_high) as date. cbv beta in date.
      destruct (line_slot P pieces a b T N _ _ i i_low i_high there) as (? & ? & ? & ? & ?).
      unfold slot, slot_in_line, slot_length, lies_in in *. destruct d; cbn [signed seen_from start] in keeps; repeat split; easy || lra. }
    assert (long : how_many kept * H <= sum_of slot_length (map slot kept)).
    { clear - spec. induction kept as [|i l IH]; [simpl; rewrite sum_of_nil; casts; lra|].
      specialize (IH (fun k member => spec k (in_cons _ _ _ member))). destruct (spec i (in_eq _ _)) as (_ & _ & _ & _ & ? & _).
      cbn [map length]. rewrite sum_of_cons, Nat2Z.inj_succ. unfold Z.succ. casts. lra. }
    enough (load item picked + sum_of slot_length (map slot kept) <= t' - t) by nra.
    apply (load_beside V (item_slots_of T R (all_on_real on)) _ (Qfloor K)); [easy | | |].
    - intros j j_low j_high ?. pose proof (item_machine T R on j j_low j_high). repeat split; try now apply inside. easy.
      apply Forall_map, Forall_forall. intros i (i_low & i_high & member & ? & _)%spec.
      destruct (of_job P pieces a b N (keys _ _ _ _ _ _ _ line) i i_low i_high) as (other & _), (N i i_low i_high) as (_ & first & last).
      apply (clear_of_items T R (all_on_real on) _ _ other i first last member j j_low j_high). congruence.
    - apply pairs_map. refine (pairs_impl Z.lt _ _ _ (pairs_filter _ _ _ (from_rises _ _))).
      intros i j (i_low & i_high & i_in & ? & _)%spec (j_low & j_high & j_in & ? & _)%spec ?.
      apply (line_clear P pieces a b T N i i_low i_high j j_low j_high ltac:(lia) _ _ i_in j_in). congruence.
    - apply Forall_map, Forall_forall. apply spec.
  Qed.
End Work.

(* Items that end on the first machine by "cut k" fit beside the frame's work before that time. The others start on the
   second machine after it, and so after "cut' k", and fit beside the frame's work there. *)
Theorem by_crossing {I : instance} (V : valid I) {P S} (T : timetable P S) {X e u h K e' u' h' K'}
  (R : item_row P X e u h) (on : all_on P X e K) (R' : item_row P X e' u' h') (on' : all_on P X e' K')
  {pieces a b H w pieces' a' b' H' w'}
  (line : line_on P pieces a b X K H) (spread : all_spaced P pieces a b Downstream w)
  (line' : line_on P pieces' a' b' X K' H') (spread' : all_spaced P pieces' a' b' Upstream w')
  origin ending (cut cut' : Z -> Q) (done to_come : Z -> Z) :
  routing_of P = JobShop -> (e <? e')%nat = true -> 0 <= H -> 0 <= H' ->
  (each j in 1 to 3 * m, origin <= soonest P X e j /\ latest P X e' j <= ending) ->
  for_all_jobs P pieces (fun p i => origin <= soonest P (piece_row p) (key p) i) ->
  for_all_jobs P pieces' (fun p i => latest P (piece_row p) (key p) i <= ending) ->
  (each i in 1 to m - 1, each k in i to m - 1, cut i <= cut k) ->
  (each i in 1 to m - 1,
     a <= done i /\ done i <= b /\ a' <= to_come i /\ to_come i <= b' /\ origin <= cut i /\ cut' i <= ending /\
     bound_on a b Downstream w (done i) <= cut i /\ cut' i <= bound_on a' b' Upstream w' (to_come i) /\ cut' i <= cut i /\
     cut i - origin - (done i - a + 1) * H < i * (u * B + 3 * h) + u /\
     ending - cut' i - (b' - to_come i + 1) * H' < (m - i) * (u' * B + 3 * h') + u') ->
  has_partition I.
Proof.
  intros routed ordered%Nat.ltb_lt long long' dates first_dates second_dates rising all.
  set (early k j := Qle_bool (finish (slot_of S X e j)) (cut k)).
  apply (partition_in_a_row early V).
  { intros k k_low k_high l l_low l_high j ?%Qle_bool_iff. apply Qle_bool_iff. specialize (rising k k_low k_high l l_low l_high). lra. }
  intros k low high. destruct (all k low high) as (D1 & D2 & C1 & C2 & opens & closes & left_by & reached_by & ? & ? & ?). split.
  - apply (load_fits (item_slots_of T R (all_on_real on))).
    enough (room : load (slot_of S X e) (early k) + (b - a + 1 - rank_on a b Downstream (done k)) * H <= cut k - origin)
      by (cbn [rank_on] in room; lra).
    apply (room_for_items V T R on line spread _ _ _ long opens _ D1 D2 left_by first_dates).
    intros j j_low j_high ?%Qle_bool_iff. split; [|easy]. apply (released T R (all_on_real on)); try easy. apply dates.
  - apply (load_fits (item_slots_of T R' (all_on_real on'))).
    enough (room : load (slot_of S X e') (fun j => negb (early k j)) + (b' - a' + 1 - rank_on a' b' Upstream (to_come k)) * H' <= ending - cut' k)
      by (cbn [rank_on] in room; unfold m in *; casts; lra).
    apply (room_for_items V T R' on' line' spread' _ _ _ long' closes _ C1 C2 reached_by second_dates).
    intros j j_low j_high late%negb_true_iff. split; [|apply (limited T R' (all_on_real on')); try easy; apply dates].
    assert (cut k < finish (slot_of S X e j)) by (apply Qnot_le_lt; rewrite <- Qle_bool_iff; unfold early in late; congruence).
    enough (before (slot_of S X e j) (slot_of S X e' j)) by (unfold before in *; lra).
    apply (slots_in_order T); rewrite ?(items_from _ _ _ _ _ R), ?(items_to _ _ _ _ _ R); try easy. now apply (all_on_real on').
Qed.
