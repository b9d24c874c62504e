(* A partition gives a schedule. A plan has a box of time for each operation of the frame, and for each triple. *)
From Tripart Require Export Rows Gaps.

Definition box (K a b : Q) : slot := Build_slot (Qfloor K) a b.

Definition inside (s outer : slot) : Prop := machine s = machine outer /\ start outer <= start s /\ finish s <= finish outer.

Definition all_inside (small large : list slot) : Prop := forall s, In s small -> exists outer, In outer large /\ inside s outer.

Lemma incl_inside small large : incl small large -> all_inside small large.
Proof. intros all s ?%all. exists s. repeat split; easy || lra. Qed.

Lemma clear_inside s t a b : inside s a -> inside t b -> no_clash a b -> no_clash s t.
Proof. intros (? & ? & ?) (? & ? & ?) clear ?. destruct clear; [congruence | left | right]; unfold before in *; lra. Qed.

(* The operations run in these slots, one after the other, between a and b. *)
Fixpoint chain (a : Q) (ops : list operation) (ss : list slot) (b : Q) : Prop :=
  match ops, ss with
  | [], [] => a <= b
  | o :: ops, s :: ss =>
      In (machine s) (usable o) /\ 0 <= duration o /\ finish s == start s + duration o /\ a <= start s /\
      chain (finish s) ops ss b
  | _, _ => False
  end.

Lemma chain_earlier a a' ops ss b : a' <= a -> chain a ops ss b -> chain a' ops ss b.
Proof. destruct ops, ss; simpl; intuition lra. Qed.

Lemma chain_app p : forall a sp b q sq c, chain a p sp b -> chain b q sq c -> chain a (p ++ q) (sp ++ sq) c.
Proof. induction p; intros ? [|] *; simpl; try easy; [apply chain_earlier | intuition eauto]. Qed.

Lemma chain_spec j ops : forall a ss b, ready j <= a -> chain a ops ss b ->
  a <= b /\ Forall2 (holds j) ops ss /\ ForallOrdPairs before ss /\ Forall (fun s => a <= start s /\ finish s <= b) ss.
Proof.
  induction ops as [|o ops IH]; intros a [|s ss] b released; simpl; try easy; [now repeat constructor|].
  intros (? & ? & ? & ? & (? & ? & ? & rest)%IH); [|lra]. apply Q.max_lub_iff in released as [].
  repeat split; [lra | ..]; constructor; try easy; try (repeat split; easy || lra); revert rest; apply Forall_impl; unfold before; intros; lra.
Qed.

Lemma transposed {A C} (fs : list (A -> C)) l :
  Permutation (flat_map (fun i => map (fun f => f i) fs) l) (flat_map (fun f => map f l) fs).
Proof.
  induction fs as [|f fs IH]; simpl; [induction l; auto|]. rewrite <- IH. clear IH.
  induction l as [|i l IH]; simpl; [easy|]. rewrite IH. constructor. apply Permutation_app_swap_app.
Qed.

(* A strand is a box for each number of a range. *)
Record strand := { strand_from : Q; strand_to : Q; box_at : Z -> slot }.

Definition along (a b : Q) (plan : list (Z -> slot)) : list strand := map (Build_strand a b) plan.

Definition boxes_of : list strand -> list slot := flat_map (fun s => map (box_at s) (span (strand_from s) (strand_to s))).

Lemma boxes_along a b plan : Permutation (flat_map (fun i => map (fun f => f i) plan) (span a b)) (boxes_of (along a b plan)).
Proof. rewrite transposed. induction plan; simpl; auto using Permutation_app_head. Qed.

(* In a triple's box for an operation, an item takes "per_unit·size + per_item". *)
Record stage := { per_unit : Q; per_item : Q; triple_box : Z -> slot }.

Section Placing.
  Variables (r : routing) (limit : shop_job -> Q).

  (* If the boxes do not clash, the jobs can run inside them. *)
  Definition placeable (jobs : list shop_job) (boxes : list slot) : Prop := ForallOrdPairs no_clash boxes ->
    exists schedule, solves r limit jobs schedule /\ all_inside (flat_map slots schedule) boxes.

  Lemma no_jobs : placeable [] [].
  Proof. intros _. exists []. now repeat constructor. Qed.

  Lemma one_job j ss boxes : chain (ready j) (operations j) ss (limit j) -> incl ss boxes -> placeable [j] boxes.
  Proof.
    intros (? & ? & ordered & inside)%(chain_spec j); [|lra]. intros listed _. exists [Build_placed j ss].
    unfold solves. simpl. rewrite app_nil_r. split; [|now apply incl_inside]. repeat split; [easy | repeat constructor; simpl |].
    - easy.
    - destruct r; [easy|]. revert ordered. apply pairs_impl. now left.
    - apply completion_le. pose proof (Q.le_max_r (release_date j) 0). split; [unfold ready in *; lra|].
      revert inside. now apply Forall_impl.
    - revert ordered. apply pairs_impl. now left.
  Qed.

  Lemma both_placeable jobs jobs' boxes boxes' :
    placeable jobs boxes -> placeable jobs' boxes' -> placeable (jobs ++ jobs') (boxes ++ boxes').
  Proof.
    intros one other ((p & (? & ? & ?) & p_inside)%one & (q & (? & ? & ?) & q_inside)%other & clear)%pairs_app.
    exists (p ++ q). unfold solves. rewrite map_app, flat_map_app, Forall_app, pairs_app.
    repeat split; auto using Permutation_app.
    - intros s t (a & ? & ?)%p_inside (b & ? & ?)%q_inside. eauto using clear_inside.
    - intros s [(a & ? & ?)%p_inside|(a & ? & ?)%q_inside]%in_app_or; eauto with datatypes.
  Qed.

  Lemma in_larger_boxes jobs jobs' small large : Permutation jobs jobs' -> all_inside small large ->
    (ForallOrdPairs no_clash large -> ForallOrdPairs no_clash small) -> placeable jobs small -> placeable jobs' large.
  Proof.
    intros same nested clear placed (schedule & (? & ?) & all)%clear%placed. exists schedule.
    split; [split; [now rewrite <- same | easy]|]. intros s (a & (b & ? & ? & ? & ?)%nested & ? & ? & ?)%all.
    exists b. repeat split; [easy | congruence | lra ..].
  Qed.

  Lemma reordered jobs jobs' boxes boxes' :
    Permutation jobs jobs' -> Permutation boxes boxes' -> placeable jobs boxes -> placeable jobs' boxes'.
  Proof.
    intros ? same. apply in_larger_boxes; [easy | apply incl_inside; intro; now rewrite same|].
    now apply (pairs_perm _ _ _ no_clash_sym).
  Qed.

  Definition laid_out (R : row) (plan : list strand) : Prop := placeable (jobs_in R) (boxes_of plan).

  Theorem plain_row R plan :
    (each i in low R to high R,
       chain (ready (job_at R i)) (operations (job_at R i)) (map (fun f => f i) plan) (limit (job_at R i))) ->
    laid_out R (along (low R) (high R) plan).
  Proof.
    intro all. apply (reordered _ _ _ _ (Permutation_refl _) (boxes_along _ _ _)). unfold jobs_in.
    generalize (fun i => proj1 (in_span (low R) (high R) i)). induction (span _ _) as [|i l IH]; intro inside; [apply no_jobs|].
    apply (both_placeable [_]); [|auto with datatypes]. eapply one_job; [apply all; apply inside, in_eq | apply incl_refl].
  Qed.

  Theorem long_row R L first_plan round_plan last_plan : let j := job_at R 1 in
    span (low R) (high R) = [1%Z] -> operations j = operations_in L -> well_numbered L ->
    chain (ready j) (earlier L) (map (fun f => f 1%Z) first_plan) (begins L (Qfloor (since L))) ->
    (each i in since L to until L, chain (begins L i) (round L i) (map (fun f => f i) round_plan) (begins L (Qfloor (i + 1)))) ->
    chain (begins L (Qfloor (until L + 1))) (later L) (map (fun f => f 1%Z) last_plan) (limit j) ->
    laid_out R (along 1 1 first_plan ++ along (since L) (until L) round_plan ++ along 1 1 last_plan).
  Proof.
    intros j single listed ([s Es] & [t Et] & ?) first all last. unfold laid_out, jobs_in. rewrite single.
    assert (s <= t + 1)%Z by (apply to_Z; casts; lra).
    assert (rounds : forall n (a : Z), (s <= a)%Z -> (a + Z.of_nat n = t + 1)%Z ->
      chain (begins L a) (flat_map (round L) (from a n)) (flat_map (fun i => map (fun f => f i) round_plan) (from a n)) (begins L (t + 1))).
    { induction n as [|n IH]; intros a low sum; cbn [from flat_map]; [replace a with (t + 1)%Z by lia; apply Qle_refl|].
      eapply chain_app; [apply all; rewrite ?Es, ?Et; apply to_Q; lia | rewrite floor_next; apply IH; lia]. }
    rewrite (floor_of _ s Es) in first. rewrite (floor_of _ (t + 1)) in last by (casts; lra).
    specialize (rounds (Z.to_nat (t - s + 1)) s ltac:(lia) ltac:(lia)). rewrite <- (span_whole _ _ s t Es Et) in rounds.
    eapply one_job.
    - fold j. rewrite listed. exact (chain_app _ _ _ _ _ _ _ first (chain_app _ _ _ _ _ _ _ rounds last)).
    - intro. unfold boxes_of. rewrite !flat_map_app. fold boxes_of.
      rewrite <- !boxes_along. change (span 1 1) with [1%Z]. cbn [flat_map]. now rewrite !app_nil_r.
  Qed.

  (** ** The items *)

  Context {I : instance}.

  Definition holds_triple (i : Z) (s : stage) : Prop :=
    0 <= per_unit s /\ 0 <= per_item s /\ finish (triple_box s i) == start (triple_box s i) + (per_unit s * B + 3 * per_item s).

  (* An item of this size can run in the boxes of triple i. *)
  Fixpoint in_boxes (size : Q) (i : Z) (a : Q) (ops : list operation) (stages : list stage) (b : Q) : Prop :=
    match ops, stages with
    | [], [] => a <= b
    | o :: ops, s :: stages =>
        In (machine (triple_box s i)) (usable o) /\ duration o == per_unit s * size + per_item s /\
        a <= start (triple_box s i) /\ in_boxes size i (finish (triple_box s i)) ops stages b
    | _, _ => False
    end.

  (* An item's share of a box, after "number" items of the total size "ahead". *)
  Definition share (i : Z) (ahead number size : Q) (s : stage) : slot :=
    let a := start (triple_box s i) + (per_unit s * ahead + per_item s * number) in
    Build_slot (machine (triple_box s i)) a (a + (per_unit s * size + per_item s)).

  Lemma share_inside i ahead number size s : 0 <= ahead -> ahead + size <= B -> 0 <= number <= 2 -> holds_triple i s ->
    inside (share i ahead number size s) (triple_box s i).
  Proof. intros ? ? [] (? & ? & ?). repeat split; simpl; nra. Qed.

  Lemma share_chain i ahead number size stages b : 0 <= size -> 0 <= ahead -> ahead + size <= B -> 0 <= number <= 2 ->
    Forall (holds_triple i) stages -> forall a ops, in_boxes size i a ops stages b ->
    chain a ops (map (share i ahead number size) stages) b.
  Proof.
    intros ? low high third. induction 1 as [|s stages holds _ IH]; intros a [|o ops]; try easy.
    intros (? & time & ? & rest%IH). destruct (share_inside i _ _ _ s low high third holds) as (_ & ? & ?), holds as (? & ? & _).
    cbn [map chain]. repeat split; [easy | nra | simpl; lra | lra |]. revert rest. now apply chain_earlier.
  Qed.

  Lemma one_triple (J : Z -> shop_job) i stages (a b c : Z) : Forall (holds_triple i) stages -> x a + x b + x c == B ->
    (forall j, In j [a; b; c] -> 0 <= x j /\ in_boxes (x j) i (ready (J j)) (operations (J j)) stages (limit (J j))) ->
    placeable (map J [a; b; c]) (map (fun s => triple_box s i) stages).
  Proof.
    intros all sum fit. destruct (fit a) as [], (fit b) as [], (fit c) as []; simpl; auto.
    set (shares := [share i 0 0 (x a); share i (x a) 1 (x b); share i (x a + x b) 2 (x c)]).
    assert (nested : forall s part, In s stages -> In part (map (fun f => f s) shares) -> inside part (triple_box s i)).
    { rewrite Forall_forall in all. intros s part ? [<-|[<-|[<-|[]]]]; apply share_inside; auto; lra. }
    apply (in_larger_boxes _ _ (flat_map (fun s => map (fun f => f s) shares) stages) _ (Permutation_refl _)).
    - intros part (s & ? & ?)%in_flat_map. exists (triple_box s i). split; [apply (in_map (fun s => triple_box s i))|]; auto.
    - rewrite pairs_map, pairs_flat_map. intro clear. split.
      + revert all. apply Forall_impl. intros s (? & ? & _). repeat constructor; unfold before; simpl; nra.
      + revert clear. apply pairs_impl. intros s t ? ? clear p q ? ?. revert clear. apply clear_inside; auto.
    - apply (reordered _ _ _ _ (Permutation_refl _) (Permutation_sym (transposed shares stages))).
      do 3 (apply (both_placeable [_]); [eapply one_job; [|apply incl_refl]; apply share_chain; easy || lra|]). apply no_jobs.
  Qed.

  Theorem row_of_items R stages : valid I -> has_partition I -> low R = 1 -> high R = 3 * m ->
    (each i in 1 to m, Forall (holds_triple i) stages) ->
    (each j in 1 to 3 * m, each i in 1 to m,
       in_boxes (x j) i (ready (job_at R j)) (operations (job_at R j)) stages (limit (job_at R j))) ->
    laid_out R (along 1 m (map triple_box stages)).
  Proof.
    intros V (groups & same & triples_sum) first last hold fit. destruct (items_spec V) as (_ & _ & _ & listed).
    rewrite listed in same. apply Permutation_map_inv in same as (order & grouped & same).
    unfold laid_out, jobs_in. rewrite first, last, items_span.
    apply (reordered _ _ _ _ (Permutation_map _ (Permutation_sym same)) (boxes_along _ _ _)).
    rewrite (span_whole 1 m 1 (Z.of_nat (triples I))), Z.sub_add, Nat2Z.id by easy.
    assert (size : length order = (3 * triples I)%nat) by (rewrite <- same; apply from_length).
    assert (known : incl order items) by (intro; now rewrite same).
    enough (rest : forall n (i : Z), (1 <= i)%Z -> (i + Z.of_nat n = Z.of_nat (triples I) + 1)%Z -> length order = (3 * n)%nat ->
      placeable (map (job_at R) order) (flat_map (fun i => map (fun f => f i) (map triple_box stages)) (from i n))) by (apply rest; lia).
    clear same size. revert order grouped known.
    induction triples_sum as [|group groups [three sum] _ IH]; intros order grouped known n i ? ? size.
    - destruct order, n; try easy. apply no_jobs.
    - symmetry in grouped. apply map_eq_app in grouped as (triple & others & -> & <- & grouped).
      destruct triple as [|a [|b [|c []]]]; try easy. destruct n as [|n]; [easy|]. apply incl_app_inv in known as [own known].
      rewrite map_app. cbn [from flat_map]. apply both_placeable; [|apply IH; try easy; simpl in size; lia].
      assert (1 <= i /\ i <= m) as [] by (split; [apply (to_Q 1) | apply to_Q]; lia).
      rewrite map_map. apply one_triple; [auto | |].
      + rewrite !x_size. unfold B. rewrite <- sum. simpl. casts. ring.
      + intros j [low high]%own%in_items. pose proof (size_positive V j low high). split; [lra | auto].
  Qed.
End Placing.

(** * The whole plan *)

Definition clear_within (s : strand) : Prop :=
  each i in strand_from s to strand_to s, each k in i + 1 to strand_to s, no_clash (box_at s i) (box_at s k).

Definition clear_between (s t : strand) : Prop :=
  each i in strand_from s to strand_to s, each k in strand_from t to strand_to t, no_clash (box_at s i) (box_at t k).

Theorem by_plan P plans : Forall2 (laid_out (routing_of P) (limit_of_job P)) (rows P) plans ->
  Forall clear_within (concat plans) -> ForallOrdPairs clear_between (concat plans) -> solvable P.
Proof.
  intros all within between.
  assert (placed : placeable (routing_of P) (limit_of_job P) (flat_map jobs_in (rows P)) (boxes_of (concat plans))).
  { clear - all. induction all; [apply no_jobs|]. unfold boxes_of. simpl. rewrite flat_map_app. now apply both_placeable. }
  destruct placed as (schedule & ? & _); [|now exists schedule]. apply pairs_flat_map. split.
  - revert within. apply Forall_impl. intros s clear. apply pairs_map. refine (pairs_impl Z.lt _ _ _ (from_rises _ _)).
    intros i k []%in_span []%in_span less. rewrite Zlt_Qlt in less. apply clear; auto using above_whole.
  - revert between. apply pairs_impl. intros s t _ _ clear ? ? (i & <- & []%in_span)%in_map_iff (k & <- & []%in_span)%in_map_iff. auto.
Qed.

(* Four reasons why two boxes do not clash. *)
Lemma comes_first s t : finish s <= start t -> no_clash s t.
Proof. now left. Qed.

Lemma comes_second s t : finish t <= start s -> no_clash s t.
Proof. now right. Qed.

Lemma on_lower_machine K a b K' a' b' : K + 1 <= K' -> no_clash (box K a b) (box K' a' b').
Proof.
  intros lower same. exfalso. cbn [box machine] in same. pose proof (floor_bounds K) as bounds. pose proof (floor_bounds K').
  unfold floor in *. rewrite same in bounds. lra.
Qed.

Lemma on_higher_machine K a b K' a' b' : K' + 1 <= K -> no_clash (box K a b) (box K' a' b').
Proof. intro. now apply no_clash_sym, on_lower_machine. Qed.

Lemma own_machine K o : runs_on K o -> In (Qfloor K) (usable o).
Proof. intros ->. now left. Qed.
