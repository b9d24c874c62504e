(* Pinning by counting. The k-th job of the frame cannot reach the items' machine early, because k jobs must pass the
   machine before it. It cannot leave late, because the others must pass the machine after it. *)
From Tripart Require Export Separators.

(** * How many jobs can be ready by a time *)

Notation how_many l := (Z.of_nat (length l)).

Lemma few_by_rank (ranks : list Z) (n : Z) : (0 <= n)%Z -> NoDup ranks ->
  (forall r, In r ranks -> 0 <= r < n)%Z -> (how_many ranks <= n)%Z.
Proof.
  intros ? distinct small. apply (NoDup_incl_length (l' := from 0 (Z.to_nat n))) in distinct.
  - rewrite from_length in distinct. lia.
  - intros r ?%small. apply in_from. lia.
Qed.

Lemma strictly_below {A} (f : A -> Q) t l : l <> [] -> (forall a, In a l -> f a < t) ->
  exists t', t' < t /\ forall a, In a l -> f a <= t'.
Proof.
  induction l as [|a [|b l] IH]; intros ? all; [easy | exists (f a); split; [auto with datatypes | intros ? [<-|[]]; lra] |].
  destruct IH as (t' & ? & rest); [easy | auto with datatypes |]. exists (Qmax t' (f a)).
  split; [apply Q.max_lub_lt; auto with datatypes|]. intros c [<-|?%rest]; apply Q.max_le_iff; [right|left]; lra.
Qed.

(* The jobs queue on one machine from "origin". Each takes "step", but the one of rank 0 may take only "least". *)
Lemma few_by_queue (rank : Z -> Z) (queued : Z -> slot) origin least step (n : Z) l :
  (0 <= n)%Z -> 0 <= least -> least <= step -> NoDup (map rank l) -> ForallOrdPairs apart (map queued l) ->
  (forall i, In i l -> origin <= start (queued i) /\ finish (queued i) < origin + least + n * step /\
     (step <= slot_length (queued i) \/ rank i = 0%Z /\ least <= slot_length (queued i))) ->
  (how_many l <= n)%Z.
Proof.
  intros ? ? ? distinct clear all. apply Z.nlt_ge. intro many.
  destruct (strictly_below (fun i => finish (queued i)) (origin + least + n * step) l) as (t & ? & ends);
    [intros ->; simpl in many; lia | apply all |].
  assert (inside : forall i, In i l -> lies_in origin t (queued i)).
  { intros i member. specialize (ends i member). destruct (all i member) as (? & _ & [|[]]); unfold slot_length in *; repeat split; lra. }
  assert (sum_of slot_length (map queued l) <= t - origin).
  { apply work_between; [easy | | now apply Forall_map, Forall_forall].
    destruct l as [|i]; [simpl in many; lia|]. destruct (inside i (in_eq _ _)) as (? & ? & ?). lra. }
  assert (needed : how_many l * step - (if in_dec Z.eq_dec 0%Z (map rank l) then step - least else 0) <= sum_of slot_length (map queued l)).
  { clear - distinct all H1. induction l as [|i l IH]; [simpl; rewrite sum_of_nil; casts; lra|].
    cbn [map length] in *. apply NoDup_cons_iff in distinct as [fresh distinct].
    specialize (IH distinct (fun k member => all k (in_cons _ _ _ member))). rewrite sum_of_cons, Nat2Z.inj_succ. unfold Z.succ.
    destruct (all i (in_eq _ _)) as (_ & _ & [|[zero ?]]), (in_dec _ _ (map rank l)), (in_dec _ _ (_ :: _)) as [|absent];
      try (casts; lra); exfalso; simpl in *; intuition congruence. }
  apply Z.le_succ_l, to_Q in many. unfold Z.succ in many. casts. destruct (in_dec _ _ _); nra.
Qed.

(** * The frame as one line of jobs, over several rows *)

(* The two sides are alike but for the direction of time. *)
Inductive side := Upstream | Downstream.

Definition signed (d : side) (t : Q) : Q := match d with Upstream => t | Downstream => - t end.

Definition seen_from (d : side) (s : slot) : slot :=
  match d with Upstream => s | Downstream => Build_slot (machine s) (- finish s) (- start s) end.

(* A row of the frame, its operation on the items' machine, and those on the neighbouring machines if it has them. *)
Record piece := { piece_row : nat; key : nat; upstream : option nat; downstream : option nat }.

(* The job of rank r, counted from 0 on side d, is "least + r·pace" away from "edge". That is by its own dates, or
   because it queues on a machine. *)
Record spacing := { edge : Q; least : Q; pace : Q; queue : option Q }.

Section Line.
  Variables (P : question) (pieces : list piece) (a b : Q).
  Let row_of p := row_no P (piece_row p).

  Fixpoint cover (rest : list piece) (next : Q) : Prop :=
    match rest with
    | [] => b < next
    | p :: rest => low (row_of p) <= next /\ whole (high (row_of p)) /\ cover rest (high (row_of p) + 1)
    end.

  Definition rank_on (d : side) (i : Z) : Q := match d with Upstream => i - a | Downstream => b - i end.

  Definition bound_on (d : side) (w : spacing) (i : Z) : Q :=
    match d with
    | Upstream => edge w + least w + (i - a) * pace w
    | Downstream => edge w - least w - (b - i) * pace w
    end.

  Definition kept_from (d : side) (t : Q) f o i : Prop :=
    match d with Upstream => t <= soonest P f o i | Downstream => latest P f o i <= t end.

  Definition spaced (d : side) (w : spacing) (p : piece) (i : Z) : Prop :=
    let f := piece_row p in
    match queue w, match d with Upstream => upstream p | Downstream => downstream p end with
    | None, _ => kept_from d (bound_on d w i) f (key p) i
    | Some M, Some o =>
        routing_of P = JobShop /\ match d with Upstream => o <? key p | Downstream => key p <? o end = true /\
        runs_on M (operation_at P f o i) /\ kept_from d (edge w) f o i /\
        (pace w <= duration (operation_at P f o i) \/ rank_on d i <= 0 /\ least w <= duration (operation_at P f o i))
    | Some _, None => rank_on d i <= 0 /\ least w <= 0 /\ kept_from d (edge w) f (key p) i
    end.

  Definition for_all_jobs (Q : piece -> Z -> Prop) : Prop :=
    Forall (fun p => each i in low (row_of p) to high (row_of p), Q p i) pieces.

  Definition all_spaced (d : side) (w : spacing) : Prop := 0 <= least w /\ least w <= pace w /\ for_all_jobs (spaced d w).

  (* The jobs are numbered from a to b. Their key operations run on machine K, for H at least. *)
  Record line_on (X : nat) (K H : Q) : Prop := {
    whole_ends : whole a /\ whole b;
    covered : cover pieces a;
    keys : for_all_jobs (fun p i =>
      piece_row p <> X /\ runs_on K (operation_at P (piece_row p) (key p) i) /\
      H <= duration (operation_at P (piece_row p) (key p) i)) }.

  Definition numbers (piece_at : Z -> piece) : Prop := each i in a to b,
    In (piece_at i) pieces /\ low (row_of (piece_at i)) <= i /\ i <= high (row_of (piece_at i)).

  Lemma numbering : cover pieces a -> exists piece_at, numbers piece_at.
  Proof.
    intro all. destruct (choice (Build_piece 0 0 None None)
      (fun i p => In p pieces /\ low (row_of p) <= i /\ i <= high (row_of p)) (span a b)) as [f found];
      [|exists f; intros i ? ?; now apply found, in_span].
    intros i [low ?]%in_span. revert all low. generalize a as next. induction pieces as [|p rest IH]; simpl; [intros; lra|].
    intros next (? & [z Ez] & others) ?. destruct (Qlt_le_dec z i) as [?%above_whole|].
    - destruct (IH _ others) as (other & ? & ?); [lra | eauto].
    - exists p. repeat split; auto; lra.
  Qed.

  Context {S} (T : timetable P S) {X K H} (line : line_on X K H) {piece_at} (N : numbers piece_at).

  Lemma of_job {Q} : for_all_jobs Q -> each i in a to b, Q (piece_at i) i.
  Proof. intros all i low high. destruct (N i low high) as (? & ? & ?). unfold for_all_jobs in all. rewrite Forall_forall in all. auto. Qed.

  Definition slot_in_line (o : piece -> nat) (i : Z) : slot := slot_of S (piece_row (piece_at i)) (o (piece_at i)) i.

  Lemma line_slot o M : each i in a to b, let f := piece_row (piece_at i) in runs_on M (operation_at P f o i) ->
    let s := slot_of S f o i in
    In s (S f i) /\ machine s = Qfloor M /\ finish s == start s + duration (operation_at P f o i) /\
    soonest P f o i <= start s /\ finish s <= latest P f o i.
  Proof. intros i low high. destruct (N i low high) as (_ & ? & ?). now apply (slot_on T). Qed.

  Lemma line_clear : each i in a to b, each k in a to b, i <> k ->
    across no_clash (S (piece_row (piece_at i)) i) (S (piece_row (piece_at k)) k).
  Proof. intros i ? ? k ? ? ?. apply (all_clear _ _ T); auto; now apply N. Qed.

  Lemma line_order o o' : routing_of P = JobShop -> (o < o')%nat -> each i in a to b, let f := piece_row (piece_at i) in
    usable (operation_at P f o' i) <> [] -> before (slot_of S f o i) (slot_of S f o' i).
  Proof. intros ? ? i low high. destruct (N i low high) as (_ & ? & ?). now apply (slots_in_order T). Qed.

  (* The key operation of job i comes closer to side d than the bound for job k. *)
  Definition passes (d : side) (w : spacing) (k i : Z) : bool :=
    negb (Qle_bool (signed d (bound_on d w k)) (start (seen_from d (slot_in_line key i)))).

  Theorem few_pass d w : all_spaced d w -> each k in a to b, how_many (filter (passes d w k) (span a b)) <= rank_on d k.
  Proof.
    intros (? & ? & all) k ? ?. destruct (whole_ends _ _ _ line) as [[y Ey] [z Ez]].
    set (rank i := match d with Upstream => i - y | Downstream => z - i end%Z).
    assert (ranks : forall i, rank_on d i == rank i) by (intro; destruct d; unfold rank; simpl; casts; lra).
    assert (nonneg : each i in a to b, (0 <= rank i)%Z) by (intros; apply to_Z; rewrite <- ranks; destruct d; simpl; casts; lra).
    assert (bounds : forall i, signed d (bound_on d w i) == signed d (edge w) + least w + rank i * pace w)
      by (intro; rewrite <- ranks; destruct d; simpl; ring).
    set (l := filter _ _). rewrite ranks. apply to_Q.
    assert (members : forall i, In i l -> a <= i /\ i <= b /\
      start (seen_from d (slot_in_line key i)) < signed d (edge w) + least w + rank k * pace w).
    { intros i [[]%in_span early%negb_true_iff]%filter_In. repeat split; try easy. rewrite <- bounds.
      apply Qnot_le_lt. rewrite <- Qle_bool_iff. congruence. }
    assert (rising : ForallOrdPairs Z.lt l) by apply pairs_filter, from_rises.
    assert (distinct : NoDup (map rank l)).
    { apply pairs_distinct, pairs_map. revert rising. apply pairs_impl. intros ? ? _ _. unfold rank. destruct d; lia. }
    assert (key_spec : each i in a to b, forall t, kept_from d t (piece_row (piece_at i)) (key (piece_at i)) i ->
      signed d t <= start (seen_from d (slot_in_line key i))).
    { intros i low high t. destruct (of_job (keys _ _ _ line) i low high) as (_ & there & _).
      destruct (line_slot _ _ i low high there) as (_ & _ & _ & ? & ?). unfold slot_in_line. destruct d; simpl; lra. }
    pose proof (of_job all) as spacing. unfold spaced in spacing. destruct (queue w) as [M|].
    2: { rewrite <- (length_of_map rank). apply few_by_rank; auto. intros ? (i & <- & (low & high & early)%members)%in_map_iff.
         split; [auto|]. pose proof (key_spec i low high _ (spacing i low high)) as late. rewrite bounds in late.
         rewrite Zlt_Qlt. nra. }
    (* A job without an operation on M is taken to pass it in no time, at the very edge. *)
    set (neighbour i := match d with Upstream => upstream (piece_at i) | Downstream => downstream (piece_at i) end) in *.
    set (queued i := match neighbour i with
                     | Some o => seen_from d (slot_of S (piece_row (piece_at i)) o i)
                     | None => Build_slot 0 (signed d (edge w)) (signed d (edge w)) end).
    assert (queues : each i in a to b, signed d (edge w) <= start (queued i) /\
      finish (queued i) <= start (seen_from d (slot_in_line key i)) /\
      (pace w <= slot_length (queued i) \/ rank i = 0%Z /\ least w <= slot_length (queued i))).
    { intros i low high. specialize (spacing i low high). fold (neighbour i) in spacing. unfold queued, slot_length.
      assert (zero : rank_on d i <= 0 -> rank i = 0%Z) by (rewrite ranks; intro; apply Z.le_antisymm; [apply to_Z; casts; lra | auto]).
      destruct (neighbour i) as [o|].
      - destruct spacing as (ordered & side & there & kept & long). destruct (line_slot _ _ i low high there) as (_ & _ & ? & ? & ?).
        destruct (of_job (keys _ _ _ line) i low high) as (_ & key_there & _). apply runs_on_real in there, key_there.
        destruct d; apply Nat.ltb_lt in side; pose proof (line_order _ _ ordered side i low high ltac:(assumption)) as order;
          unfold before, slot_in_line in *; simpl in *; (repeat split; [lra | lra |]);
          (destruct long as [|[]]; [left | right; split; [auto|]]; lra).
      - destruct spacing as (? & ? & ?). simpl. repeat split; [lra | auto | right; split; [auto | lra]]. }
    apply (few_by_queue rank queued (signed d (edge w)) (least w) (pace w)); auto.
    - apply pairs_map. revert rising. apply pairs_impl. intros i j (i_low & i_high & _)%members (j_low & j_high & _)%members ?.
      destruct (queues i i_low i_high) as [i_starts _], (queues j j_low j_high) as [j_starts _].
      pose proof (spacing i i_low i_high) as of_i. pose proof (spacing j j_low j_high) as of_j.
      fold (neighbour i) in of_i. fold (neighbour j) in of_j. unfold queued in *.
      destruct (neighbour i) as [o|]; [|now left]. destruct (neighbour j) as [o'|]; [|now right].
      destruct (line_slot o M i) as (i_in & ? & _), (line_slot o' M j) as (j_in & ? & _); try easy.
      destruct (line_clear i i_low i_high j j_low j_high ltac:(lia) _ _ i_in j_in); [congruence | ..];
        destruct d; unfold apart, before in *; simpl; lra.
    - intros i (low & high & ?)%members. destruct (queues i low high) as (? & ? & ?). repeat split; easy || lra.
  Qed.
End Line.

Lemma all_counted (p q : Z -> bool) l : (forall i, In i l -> p i = true \/ q i = true) ->
  (length l <= length (filter p l) + length (filter q l))%nat.
Proof.
  induction l as [|i l IH]; intro all; [easy|]. specialize (IH (fun k member => all k (in_cons _ _ _ member))).
  simpl. destruct (all i (in_eq _ _)), (p i), (q i); simpl; lia || easy.
Qed.

Lemma span_count a b : whole a -> whole b -> a <= b -> how_many (span a b) == b - a + 1.
Proof.
  intros [y Ey] [z Ez] ?. assert (y <= z)%Z by (apply to_Z; lra).
  rewrite (span_whole a b y z), from_length, Z2Nat.id by (easy || lia). casts. lra.
Qed.

(* Of the b - a + 1 jobs, at most k - a start too early and at most b - k end too late. So one does neither. *)
Theorem pinned_by_neighbours {I : instance} {P S} (T : timetable P S) {X e u h K}
  (R : item_row P X e u h) (on : all_on P X e K) pieces a b length up down (early late H : Z -> Q) :
  line_on P pieces a b X K length -> all_spaced P pieces a b Upstream up -> all_spaced P pieces a b Downstream down ->
  (each k in a to b, H k <= length /\ early k <= bound_on a b Upstream up k /\ bound_on a b Downstream down k <= late k) ->
  each k in a to b, blocked (slot_of S X e) (early k) (late k) (H k).
Proof.
  intros line upwards downwards all k low high. specialize (all k low high).
  destruct (numbering P pieces a b (covered _ _ _ _ _ _ _ line)) as [piece_at N].
  pose proof (few_pass P pieces a b T line N _ _ upwards k low high) as few_early.
  pose proof (few_pass P pieces a b T line N _ _ downwards k low high) as few_late.
  set (p := passes _ _ Upstream _ _) in *. set (q := passes _ _ Downstream _ _) in *.
  destruct (find (fun i => negb (p i) && negb (q i)) (span a b)) as [i|] eqn:found.
  - apply find_some in found as [[i_low i_high]%in_span [not_early not_late]%andb_prop].
    unfold p, q, passes, slot_in_line in not_early, not_late. rewrite negb_involutive, Qle_bool_iff in not_early, not_late.
    destruct (of_job P pieces a b N (keys _ _ _ _ _ _ _ line) i i_low i_high) as (other & there & ?).
    destruct (line_slot P pieces a b T N _ _ i i_low i_high there) as (member & ? & ? & _), (N i i_low i_high) as (_ & first & last).
    cbn [signed seen_from start] in not_early, not_late.
    apply (blocked_by T R on _ _ _ _ _ other i first last member); easy || lra.
  - exfalso. assert (counted : (List.length (span a b) <= List.length (filter p (span a b)) + List.length (filter q (span a b)))%nat).
    { apply all_counted. intros i ?%(find_none _ _ found). destruct (p i), (q i); auto. }
    apply inj_le, to_Q in counted. rewrite Nat2Z.inj_add, span_count in counted by (apply line || lra).
    cbn [rank_on] in *. casts. lra.
Qed.
