(* A schedule gives a solution: what any schedule says of the frame's start times, and of sets of items. *)
From Tripart Require Export FrameReading.

Definition slot_at (r : run) (k : nat) : slot := nth k (run_slots r) (Build_slot 0 0 0).

Definition step_at (j : plain_job) (k : nat) : operation := nth k (steps j) (Build_operation [] 0).

(** * What holds of one job, as a conjunction that computes *)

Definition all_of {A} (P : A -> Prop) (l : list A) : Prop := fold_right (fun a rest => P a /\ rest) True l.

Lemma all_of_intro {A} (P : A -> Prop) l : (forall a, In a l -> P a) -> all_of P l.
Proof. induction l; simpl; auto. Qed.

Definition each_step (j : plain_job) (P : nat -> Prop) : Prop := all_of P (seq 0 (length (steps j))).

Definition timing (way : routing) (j : plain_job) (r : run) : Prop :=
  each_step j (fun k =>
    let s := slot_at r k in
    0 <= start s /\ earliest_start (dates_of j) <= start s /\ start s <= finish s /\
    finish s == start s + duration (step_at j k) /\ all_of (fun d => finish s <= d) (must_end_by (dates_of j)) /\
    match way, k with JobShop, S previous => finish (slot_at r previous) <= start s | _, _ => True end).

Definition on_time (j : plain_job) (r : run) : Prop :=
  each_step j (fun k => all_of (fun d => finish (slot_at r k) <= d) (late_after (dates_of j))).

Definition on_its_machines (j : plain_job) (r : run) : Prop :=
  each_step j (fun k => In (machine (slot_at r k)) (usable (step_at j k))).

Section OneRun.
  Context {way j r} (does : performs way j r).

  Lemma slot_count : length (run_slots r) = length (steps j).
  Proof. destruct does as [all _]. induction all; simpl; congruence. Qed.

  Lemma slot_in k : (k < length (steps j))%nat -> In (slot_at r k) (run_slots r).
  Proof. rewrite <- slot_count. apply nth_In. Qed.

  Lemma slot_carries k : (k < length (steps j))%nat -> carries (step_at j k) (slot_at r k).
  Proof.
    destruct does as [all _]. unfold step_at, slot_at. revert k.
    induction all as [|? ? ? ? ? _ IH]; intros [|k] ?; simpl in *; try easy. apply IH. lia.
  Qed.

  Lemma slots_in_turn i k : (i < k < length (steps j))%nat -> in_turn way (slot_at r i) (slot_at r k).
  Proof. rewrite <- slot_count. apply pairs_nth, does. Qed.

  Lemma slot_ends k ds : (k < length (steps j))%nat -> Forall (ends_by (run_slots r)) ds ->
    all_of (fun d => finish (slot_at r k) <= d) ds.
  Proof.
    rewrite Forall_forall. intros ?%slot_in all. apply all_of_intro. intros d [_ ends]%all.
    rewrite Forall_forall in ends. auto.
  Qed.

  Lemma has_timing : timing way j r.
  Proof.
    apply all_of_intro. intros k [_ bound]%in_seq. destruct (slot_carries k bound) as (_ & ? & ? & ?).
    pose proof slots_in_turn as turns. pose proof does as (_ & _ & released & ? & _). rewrite Forall_forall in released.
    repeat split; auto using slot_in, slot_ends; [lra|]. destruct way, k; try easy. apply turns. lia.
  Qed.

  Lemma is_on_time : counted_late r = false -> on_time j r.
  Proof. intro. apply all_of_intro. intros k [_ ?]%in_seq. apply slot_ends; [easy | now apply does]. Qed.

  Lemma has_machines : on_its_machines j r.
  Proof. apply all_of_intro. intros k [_ ?]%in_seq. now apply slot_carries. Qed.
End OneRun.

(** * Sets of items *)

(* A size and the run of its job. *)
Definition item : Type := Z * run.

Definition item_slot (it : item) (k : nat) : slot := slot_at (snd it) k.

(* The three questions by which sets of items are told apart. *)
Definition precedes (k : nat) (s : slot) (it : item) : bool := Qle_bool (finish (item_slot it k)) (start s).
Definition is_on (m : Z) (it : item) : bool := (machine (item_slot it 0) =? m)%Z.
Definition is_late (it : item) : bool := counted_late (snd it).

Notation late_items := (fun it : item => if is_late it then true else false).

Definition size_of (items : list item) (P : item -> bool) : Q := total (map fst (filter P items)).
Definition number_of (items : list item) (P : item -> bool) : Q := how_many (filter P items).

Lemma empty_or_not items P : size_of items P <= 0 \/ 1 <= number_of items P.
Proof. unfold size_of, number_of. destruct (filter P items); [now left | right]. apply (to_Q 1). cbn [length]. lia. Qed.

Lemma amount_as_sum r items P :
  amount r (size_of items P) (number_of items P) == sum_of (fun it => if P it then amount r (fst it) 1 else 0) items.
Proof.
  unfold amount, size_of, number_of. induction items as [|it items IH]; [no_items|]. rewrite sum_of_cons, <- IH.
  cbn [filter]. destruct (P it); cbn [map]; rewrite ?total_cons, ?how_many_cons; ring.
Qed.

Lemma sums_commute {A C} (f : A -> C -> Q) p q :
  sum_of (fun a => sum_of (f a) q) p == sum_of (fun c => sum_of (fun a => f a c) p) q.
Proof.
  induction p as [|a p IH]; [symmetry; apply sum_of_zero|]. rewrite sum_of_cons, IH. symmetry. apply (sum_of_plus (f a)).
Qed.

Definition frame_job (frame : list plain_job) (j : nat) : plain_job :=
  nth j frame (Build_plain_job [] (Build_dates 0 [] []) 0).

Record scheduled {I : subset_instance} (way : routing) (budget : Q) (frame : list plain_job) (T : template)
    (runs : nat -> run) (items : list item) : Prop := {
  sizes_valid : has_sizes I;
  item_sizes : map fst items = numbers I;
  frame_done : forall j, (j < length frame)%nat -> performs way (frame_job frame j) (runs j);
  item_done : forall it, In it items -> performs way (item_job T (fst it)) (snd it);
  frame_free : forall i j, (i < j < length frame)%nat -> compatible (runs i) (runs j);
  items_free : ForallOrdPairs compatible (map snd items);
  mixed_free : forall j it, (j < length frame)%nat -> In it items -> compatible (runs j) (snd it);
  within_budget :
    sum_of (fun j => paid (frame_job frame j, runs j)) (seq 0 (length frame)) +
    amount (item_penalty T) (size_of items late_items) (number_of items late_items) <= budget }.

Lemma from_schedule {I : subset_instance} way budget frame T : has_sizes I ->
  solvable way budget (frame ++ map (item_job T) (numbers I)) -> exists runs items, scheduled way budget frame T runs items.
Proof.
  intros valid (done & (fixed & others & -> & <- & jobs)%map_eq_app & [each clashes] & cheap).
  assert (exists items, map fst items = numbers I /\ others = map (fun it : item => (item_job T (fst it), snd it)) items)
    as (items & sizes & ->).
  { clear - jobs. revert jobs. generalize (numbers I). induction others as [|[j r] others IH]; intros [|a l]; try easy.
    - now exists [].
    - intros [= -> (items & <- & ->)%IH]. now exists ((a, r) :: items). }
  set (default := (frame_job [] 0, Build_run [] false)). exists (fun j => snd (nth j fixed default)), items.
  assert (same_length : length (map fst fixed) = length fixed) by (clear; induction fixed; simpl; congruence).
  assert (job_at : forall j, frame_job (map fst fixed) j = fst (nth j fixed default)) by (intro; apply (map_nth fst fixed default)).
  apply Forall_app in each as [in_frame in_items]. rewrite Forall_map in in_items. rewrite Forall_forall in in_frame, in_items.
  rewrite pairs_map in clashes. apply pairs_app in clashes as (frame_pairs & item_pairs & mixed).
  constructor; rewrite ?same_length; try easy.
  - intros j ?. rewrite job_at. now apply in_frame, nth_In.
  - apply (pairs_nth _ default _ frame_pairs).
  - rewrite pairs_map in item_pairs. now apply pairs_map.
  - intros j it ? ?. apply (mixed _ (item_job T (fst it), snd it)); [now apply nth_In | apply in_map_iff; eauto].
  - rewrite amount_as_sum. rewrite sum_of_app, sum_of_map in cheap. eapply Qle_trans; [|exact cheap].
    apply Qplus_le_compat; apply Qle_lteq; right; [|apply sum_of_eq; intros it _; unfold paid, is_late; cbn [fst snd]; now destruct (counted_late _)].
    rewrite (sum_of_eq _ (fun j => paid (nth j fixed default))) by (intros; now rewrite job_at). clear.
    induction fixed as [|a l IH]; [easy|]. cbn [length seq]. now rewrite <- seq_shift, !sum_of_cons, sum_of_map, <- IH.
Qed.

(* What an item of size x adds to a sum over sets is slope * x + offset. This is not negative if x >= 1. *)
Definition counts_fairly (base : rate) (terms : list (rate * bool)) : bool :=
  let part field := field base + sum_of (fun term : rate * bool => if snd term then field (fst term) else 0) terms in
  Qle_bool 0 (part slope) && Qle_bool 0 (part slope + part offset).

Section Schedule.
  Context {I : subset_instance} {way budget frame T runs items} (S : scheduled way budget frame T runs items).

  Let step_count (j : nat) : nat := length (steps (frame_job frame j)).
  Let item_step_count : nat := length (steps (item_job T 0)).

  (* The indices in a proof are numbers, so each bound on them is checked by computing. *)
  Definition is_step (j k : nat) : bool := (j <? length frame)%nat && (k <? step_count j)%nat.

  Lemma is_step_spec j k : is_step j k = true -> (j < length frame /\ k < step_count j)%nat.
  Proof. unfold is_step. now rewrite andb_true_iff, !Nat.ltb_lt. Qed.

  Lemma item_step_bound (size : Z) k : (k <? item_step_count)%nat = true -> (k < length (steps (item_job T size)))%nat.
  Proof.
    rewrite Nat.ltb_lt. unfold item_step_count. cbn [item_job steps]. revert k.
    induction (item_steps T) as [|? ? IH]; intros [|k]; simpl; try lia. specialize (IH k). lia.
  Qed.

  (** ** The frame *)

  Lemma frame_timing j : is_step j 0 = true -> timing way (frame_job frame j) (runs j).
  Proof. intros []%is_step_spec. now apply has_timing, S. Qed.

  Lemma frame_machines j : is_step j 0 = true -> on_its_machines (frame_job frame j) (runs j).
  Proof. intros []%is_step_spec. now apply (@has_machines way), S. Qed.

  Lemma frame_lateness j : is_step j 0 = true ->
    let job := frame_job frame j in
    paid (job, runs j) == 0 /\ on_time job (runs j) \/ paid (job, runs j) == penalty job.
  Proof.
    intros []%is_step_spec. unfold paid. cbn [fst snd]. destruct (counted_late _) eqn:flag; [now right | left].
    split; [easy|]. apply (@is_on_time way); [now apply S | easy].
  Qed.

  Lemma one_job_apart j i k : is_step j k && (i <? k)%nat = true -> apart (slot_at (runs j) i) (slot_at (runs j) k).
  Proof.
    intros [[bound ?]%is_step_spec ?%Nat.ltb_lt]%andb_prop.
    now apply (in_turn_apart way), (slots_in_turn (frame_done _ _ _ _ _ _ S j bound)).
  Qed.

  Lemma two_jobs_apart j k j' k' : is_step j k && is_step j' k' && (j <? j')%nat = true ->
    no_clash (slot_at (runs j) k) (slot_at (runs j') k').
  Proof.
    intros [[[]%is_step_spec []%is_step_spec]%andb_prop ?%Nat.ltb_lt]%andb_prop.
    apply (frame_free _ _ _ _ _ _ S j j'); [easy | |]; (eapply slot_in; [now apply S | easy]).
  Qed.

  (** ** One item *)

  Lemma item_timing it : In it items ->
    (1 <= fst it /\ fst it <= total_size) /\ timing way (item_job T (fst it)) (snd it).
  Proof.
    intro. split; [|now apply has_timing, S]. apply size_at_most; [apply S|].
    rewrite <- (item_sizes _ _ _ _ _ _ S). now apply in_map.
  Qed.

  Lemma item_machines it : In it items -> on_its_machines (item_job T (fst it)) (snd it).
  Proof. intro. now apply (@has_machines way), S. Qed.

  (* What each answer to a question tells of an item, on the way to a goal G. *)
  Lemma if_on m it (yes no : bool) (G : Prop) :
    (machine (item_slot it 0) = m -> yes = true -> G) -> (machine (item_slot it 0) <> m -> no = true -> G) ->
    (if is_on m it then yes else no) = true -> G.
  Proof. unfold is_on. destruct (Z.eqb_spec (machine (item_slot it 0)) m); auto. Qed.

  Lemma if_late {it} (member : In it items) (yes no : bool) (G : Prop) :
    (yes = true -> G) -> (on_time (item_job T (fst it)) (snd it) -> no = true -> G) ->
    (if is_late it then yes else no) = true -> G.
  Proof. destruct (is_late it) eqn:flag; [easy|]. intros _ next. now apply next, (@is_on_time way); [apply S|]. Qed.

  Lemma if_precedes {it} (member : In it items) k j k' (yes no : bool) (G : Prop) :
    (k <? item_step_count)%nat && is_step j k' = true ->
    (finish (item_slot it k) <= start (slot_at (runs j) k') -> yes = true -> G) ->
    ((machine (slot_at (runs j) k') = machine (item_slot it k) -> finish (slot_at (runs j) k') <= start (item_slot it k)) ->
     no = true -> G) ->
    (if precedes k (slot_at (runs j) k') it then yes else no) = true -> G.
  Proof.
    set (s := slot_at (runs j) k'). intros [bound []%is_step_spec]%andb_prop if_yes if_no.
    destruct (precedes k s it) eqn:later; [now apply if_yes, Qle_bool_iff|]. apply if_no. intro same.
    destruct (mixed_free _ _ _ _ _ _ S j it) with (a := s) (b := item_slot it k) as [|earlier%Qle_bool_iff]; try easy.
    - eapply slot_in; [now apply S | easy].
    - eapply slot_in; [now apply S | now apply item_step_bound].
    - unfold precedes in later. congruence.
  Qed.

  (** ** Sets of items *)

  Lemma counting base (terms : list (rate * (item -> bool))) :
    (forall it, counts_fairly base (map (fun term => (fst term, snd term it)) terms) = true) ->
    0 <= amount base total_size n +
         sum_of (fun term => amount (fst term) (size_of items (snd term)) (number_of items (snd term))) terms.
  Proof.
    intro fair.
    assert (everything : amount base total_size n == sum_of (fun it : item => amount base (fst it) 1) items).
    { change n with (how_many (numbers I)). unfold total_size, amount. rewrite <- (item_sizes _ _ _ _ _ _ S). clear.
      induction items as [|it l IH]; [no_items|]. cbn [map]. rewrite sum_of_cons, total_cons, how_many_cons, <- IH. ring. }
    rewrite everything, (sum_of_eq _ _ terms (fun term _ => amount_as_sum (fst term) items (snd term))).
    rewrite sums_commute, <- sum_of_plus, <- (sum_of_zero items) at 1. apply sum_of_le. intros it [[? _] _]%item_timing.
    specialize (fair it). apply andb_prop in fair as [rises%Qle_bool_iff starts%Qle_bool_iff].
    rewrite !sum_of_map in *. cbn [fst snd] in *.
    set (part field := sum_of (fun term : rate * (item -> bool) => if snd term it then field (fst term) else 0) terms).
    change (0 <= slope base + part slope) in rises. change (0 <= slope base + part slope + (offset base + part offset)) in starts.
    rewrite (sum_of_eq _ (fun term : rate * (item -> bool) =>
      fst it * (if snd term it then slope (fst term) else 0) + (if snd term it then offset (fst term) else 0))).
    - rewrite sum_of_plus, sum_of_scale. fold (part slope) (part offset). unfold amount. nra.
    - intros term _. unfold amount. destruct (snd term it); ring.
  Qed.

  Definition runs_between (m : Z) (a b : Q) (part : nat * (item -> bool)) : Prop :=
    forall it, In it items -> snd part it = true ->
    let s := item_slot it (fst part) in machine s = m /\ a <= start s /\ finish s <= b.

  Definition rate_at (k : nat) : rate := snd (nth k (item_steps T) ([], Build_rate 0 0)).

  Lemma item_slot_length it k : In it items -> (k <? item_step_count)%nat = true ->
    0 <= slot_length (item_slot it k) /\ slot_length (item_slot it k) == amount (rate_at k) (fst it) 1.
  Proof.
    intros does%S bound%(item_step_bound (fst it)). destruct (slot_carries does k bound) as (_ & _ & ? & ?).
    enough (duration (step_at (item_job T (fst it)) k) == amount (rate_at k) (fst it) 1) by (unfold slot_length, item_slot; lra).
    clear - bound. revert k bound. unfold step_at, rate_at. cbn [item_job steps].
    induction (item_steps T) as [|? ? IH]; intros [|k] ?; simpl in *; try easy. apply IH. lia.
  Qed.

  (* Each part is an operation k and a set of items, whose k-th operations run on machine m between a and b. *)
  Theorem work_fits m a b (parts : list (nat * (item -> bool))) :
    forallb (fun part => fst part <? item_step_count)%nat parts = true ->
    ForallOrdPairs (fun p q => fst p <? fst q = true)%nat parts ->
    Forall (runs_between m a b) parts ->
    sum_of (fun part => amount (rate_at (fst part)) (size_of items (snd part)) (number_of items (snd part))) parts <= b - a \/
    b < a /\ all_of (fun part => size_of items (snd part) <= 0) parts.
  Proof.
    rewrite forallb_forall, Forall_forall. intros bounds rising between. destruct (Qlt_le_dec b a); [right | left].
    { split; [easy|]. apply all_of_intro. intros part listed. unfold size_of.
      destruct (filter _ items) as [|it ?] eqn:some; [easy|]. exfalso.
      assert (In it (filter (snd part) items)) as [member chosen]%filter_In by (rewrite some; now left).
      destruct (between part listed it member chosen) as (_ & ? & ?), (item_slot_length it _ member (bounds _ listed)) as [long _].
      unfold slot_length in long. lra. }
    set (own it := map (fun part => item_slot it (fst part)) (filter (fun part : nat * (item -> bool) => snd part it) parts)).
    assert (own_slot : forall it s, In it items -> In s (own it) -> In s (run_slots (snd it)) /\ machine s = m /\ lies_in a b s).
    { intros it s member (part & <- & [listed chosen]%filter_In)%in_map_iff.
      destruct (between part listed it member chosen) as (? & ? & ?), (item_slot_length it _ member (bounds _ listed)) as [long _].
      unfold slot_length in long. repeat split; try easy; [|lra]. eapply slot_in; [now apply S | now apply item_step_bound, bounds]. }
    eapply Qle_trans; [|apply (work_between (flat_map own items)); [| easy |]].
    - rewrite (sum_of_eq _ _ parts (fun part _ => amount_as_sum (rate_at (fst part)) items (snd part))), sums_commute.
      apply Qle_trans with (sum_of (fun it => sum_of slot_length (own it)) items).
      + apply sum_of_le. intros it member. unfold own. clear - S bounds member.
        induction parts as [|part l IH]; [easy|]. specialize (IH (fun p listed => bounds p (or_intror listed))).
        destruct (item_slot_length it _ member (bounds part (or_introl eq_refl))).
        cbn [filter]. rewrite sum_of_cons. destruct (snd part it); cbn [map]; rewrite ?sum_of_cons; lra.
      + generalize own items. clear. intros f l. induction l; cbn [flat_map]; rewrite ?sum_of_app, ?sum_of_cons, ?sum_of_nil; lra.
    - apply pairs_flat_map. split.
      + apply Forall_forall. intros it does%S. apply pairs_map, pairs_filter. revert rising. apply pairs_impl.
        intros p q' _ ?%bounds%(item_step_bound (fst it)) ?%Nat.ltb_lt. now apply (in_turn_apart way), (slots_in_turn does).
      + generalize (items_free _ _ _ _ _ _ S). rewrite pairs_map. apply pairs_impl.
        intros it it' member member' free s t (? & ? & _)%(own_slot _ _ member) (? & ? & _)%(own_slot _ _ member').
        apply free; congruence.
    - apply Forall_forall. intros s (it & member & ?)%in_flat_map. now apply (own_slot it).
  Qed.

  (* A set of items is a solution, or its size misses B by at least `step`, of which both are whole multiples. *)
  Lemma solution_or_not step P : 0 < step -> whole ((size_of items P - B) / step) ->
    has_subset I \/ size_of items P + step <= B \/ B + step <= size_of items P.
  Proof.
    intros ? is_whole. set (miss := (size_of items P - B) / step) in *.
    assert (miss * step == size_of items P - B) by (unfold miss; field; lra).
    destruct (whole_cases _ is_whole); [right; left; nra|]. destruct (whole_cases _ (whole_opp _ is_whole)); [right; right; nra|].
    left. exists (map fst (filter P items)), (map fst (filter (fun it => negb (P it)) items)). split.
    - rewrite <- (item_sizes _ _ _ _ _ _ S), <- map_app. apply Permutation_map. clear.
      induction items as [|it l IH]; [easy|]. simpl. destruct (P it); simpl; now rewrite <- ?Permutation_middle, IH.
    - change (size_of items P == B). nra.
  Qed.

  Lemma partition_cases P : valid_partition I ->
    has_subset I \/ size_of items P + (1 # 2) <= B \/ B + (1 # 2) <= size_of items P.
  Proof.
    intros half%partition_target. apply solution_or_not; [easy|].
    apply (whole_as _ (2 * size_of items P + (-1 # 1) * total_size)); [whole_form | rewrite half; field].
  Qed.

  Lemma subset_sum_cases P : valid_subset_sum I ->
    has_subset I \/ size_of items P + 1 <= B \/ B + 1 <= size_of items P.
  Proof.
    intros []%subset_sum_target. apply solution_or_not; [easy|].
    apply (whole_as _ (size_of items P + (-1 # 1) * B)); [whole_form | field].
  Qed.
End Schedule.

(* Follows the questions that define a set, to each end at which the item is in it. *)
Ltac follow_questions S member :=
  repeat lazymatch goal with
  | |- (if precedes ?k (slot_at (_ ?j) ?k') _ then _ else _) = true -> _ =>
      apply (if_precedes S member k j k' _ _ _ eq_refl); intro
  | |- (if is_on _ _ then _ else _) = true -> _ => apply if_on; intro
  | |- (if is_late _ then _ else _) = true -> _ => apply (if_late S member); [|intro]
  | |- false = true -> _ => discriminate
  end.

(* Shows that the item's operation is on a machine and between two times. *)
Ltac lies_between :=
  repeat match goal with follows : machine _ = machine _ -> _ |- _ => specialize (follows ltac:(lia)) end;
  split; [lia | lra].

(* Applies an instance of `counting`. Its premise is checked for each way to answer the questions. *)
Ltac count_items fact :=
  let fair := fresh in
  lazymatch type of fact with ?premise -> _ => assert (fair : premise) end;
  [ intro; cbv [map fst snd];
    repeat match goal with |- context [if ?question then _ else _] => destruct question end; reflexivity
  | generalize (fact fair); cbv [sum_of add_up fold_right map fst snd amount slope offset]; lra ].

(** * Identical machines, named in the order in which the frame uses them *)

Definition named (machines used : list Z) (spare : nat) : Prop :=
  exists others, length others = spare /\ incl machines (used ++ others).

Lemma none_named machines : named machines [] (length machines).
Proof. now exists machines. Qed.

Lemma name_next {machines used spare} m : named machines used (S spare) -> In m machines ->
  In m used \/ named machines (m :: used) spare.
Proof.
  intros (others & size & covers) [|(p & q & ->)%in_split]%covers%in_app_iff; [now left | right]. exists (p ++ q).
  rewrite <- Permutation_middle in size. split; [now injection size|].
  intros k member%covers. rewrite !in_app_iff in *. simpl in *. tauto.
Qed.

Lemma name_spare {machines used spare} : named machines used (S spare) -> exists m, named machines (m :: used) spare.
Proof.
  intros ([|m others] & [= size] & covers). exists m, others. split; [easy|].
  intros k member%covers. rewrite !in_app_iff in *. simpl in *. tauto.
Qed.

Lemma all_named {machines used} m : named machines used 0 -> In m machines -> In m used.
Proof. intros ([|] & [=] & covers). rewrite app_nil_r in covers. apply covers. Qed.
