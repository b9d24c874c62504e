(* A solution gives a schedule: the chosen items run as one merged job, and so do the rest. *)
From Tripart Require Export FrameReading.

Definition inside (part s : slot) : Prop := machine part = machine s /\ start s <= start part /\ finish part <= finish s.

Definition part_of (part r : run) : Prop :=
  Forall2 inside (run_slots part) (run_slots r) /\ counted_late part = counted_late r.

Lemma inside_some parts l part : Forall2 inside parts l -> In part parts -> exists s, In s l /\ inside part s.
Proof. induction 1 as [|? ? ? ? ? _ IH]; [easy|]. intros [<-|(? & ? & ?)%IH]; simpl; eauto. Qed.

Lemma inside_Forall (P Q : slot -> Prop) parts l : Forall2 inside parts l ->
  (forall part s, inside part s -> P s -> Q part) -> Forall P l -> Forall Q parts.
Proof. rewrite !Forall_forall. intros all ? ? part (? & ? & ?)%(inside_some _ _ _ all). eauto. Qed.

Lemma inside_turn way a b a' b' : inside a' a -> inside b' b -> in_turn way a b -> in_turn way a' b'.
Proof. intros (_ & ? & ?) (_ & ? & ?). destruct way; unfold in_turn, apart, before; lra. Qed.

Lemma parts_in_turn way parts l : Forall2 inside parts l ->
  ForallOrdPairs (in_turn way) l -> ForallOrdPairs (in_turn way) parts.
Proof.
  induction 1 as [|? ? ? ? ? all IH]; [easy|]. rewrite !pairs_cons. intros [head ?]. split; [|auto].
  revert head. apply (inside_Forall _ _ _ _ all). eauto using inside_turn.
Qed.

Lemma part_keeps_dates d part r : part_of part r -> keeps_dates d r -> keeps_dates d part.
Proof.
  intros [all same] (released & limits & due).
  assert (ends : forall ds, Forall (ends_by (run_slots r)) ds -> Forall (ends_by (run_slots part)) ds).
  { apply Forall_impl. intros ? [? by_then]. split; [easy|]. revert by_then.
    apply (inside_Forall _ _ _ _ all). intros ? ? (_ & ? & ?). lra. }
  unfold keeps_dates. rewrite same. repeat split; auto. revert released.
  apply (inside_Forall _ _ _ _ all). intros ? ? (_ & ? & ?). lra.
Qed.

Lemma part_of_refl r : part_of r r.
Proof. split; [|easy]. induction (run_slots r); constructor; [repeat split; lra | easy]. Qed.

Lemma part_of_trans a b c : part_of a b -> part_of b c -> part_of a c.
Proof.
  intros [ab ?] [bc ?]. split; [|congruence]. revert bc. generalize (run_slots c).
  induction ab as [|? ? ? ? (? & ? & ?)]; intro slots; [now inversion 1|].
  intros (? & ? & -> & (? & ? & ?) & ?)%Forall2_next. constructor; [|auto]. repeat split; congruence || lra.
Qed.

Lemma parts_compatible a b a' b' : part_of a' a -> part_of b' b -> compatible a b -> compatible a' b'.
Proof.
  intros [in_a _] [in_b _] free s' t' (s & ? & Hs)%(inside_some _ _ _ in_a) (t & ? & Ht)%(inside_some _ _ _ in_b) ?.
  apply (inside_turn OpenShop s t _ _ Hs Ht), free; try easy. destruct Hs, Ht. congruence.
Qed.

(* No item of size 1 or more takes a negative time. *)
Definition never_negative (step : list Z * rate) : Prop := 0 <= slope (snd step) /\ 0 <= slope (snd step) + offset (snd step).

(* Each slot of a merged job is cut in two: one item runs first, and then the others. *)
Lemma cut way T first_size size number total_size total_number :
  1 <= first_size -> 0 <= number -> number <= size -> total_size == first_size + size -> total_number == 1 + number ->
  Forall never_negative T -> forall l, Forall2 carries (steps_for T total_size total_number) l -> ForallOrdPairs (in_turn way) l ->
  exists heads tails, Forall2 inside heads l /\ Forall2 inside tails l /\ across apart heads tails /\
    Forall2 carries (steps_for T first_size 1) heads /\ Forall2 carries (steps_for T size number) tails.
Proof.
  intros ? ? ? sizes counts. induction 1 as [|[machines r] T [] _ IH]; intro slots.
  { inversion 1. exists [], []. now repeat split; try constructor. }
  intros (s & l & -> & (? & ? & _ & lasts) & all)%Forall2_next [later turns]%pairs_cons.
  destruct (IH l all turns) as (heads & tails & in_heads & in_tails & ? & ? & ?). cbn [fst snd usable duration] in *.
  assert (0 <= amount r first_size 1 /\ 0 <= amount r size number) as [] by (unfold amount; split; nra).
  assert (finish s == start s + amount r first_size 1 + amount r size number).
  { rewrite lasts. unfold amount. rewrite sizes, counts. ring. }
  set (middle := start s + amount r first_size 1).
  set (head := Build_slot (machine s) (start s) middle). set (tail := Build_slot (machine s) middle (finish s)).
  assert (inside head s /\ inside tail s) as [] by (unfold inside, head, tail, middle; cbn [machine start finish]; repeat split; lra).
  exists (head :: heads), (tail :: tails). rewrite Forall_forall in later.
  repeat split; try (constructor; [|easy]); try easy.
  - intros a b [<-|in_a] [<-|in_b]; auto.
    + left. apply Qle_refl.
    + destruct (inside_some _ _ _ in_tails in_b) as (t & ? & ?). apply (in_turn_apart way), (inside_turn way s t); auto.
    + destruct (inside_some _ _ _ in_heads in_a) as (t & ? & ?). apply apart_sym, (in_turn_apart way), (inside_turn way s t); auto.
  - unfold carries, tail, middle. cbn [fst snd usable duration machine start finish]. repeat split; easy || lra.
Qed.

(* A run of the job that stands for `number` items of total `size`. It keeps the dates of any item that it could hold. *)
Definition performs_merged (way : routing) (T : template) (size number : Q) (r : run) : Prop :=
  Forall2 carries (steps_for (item_steps T) size number) (run_slots r) /\
  ForallOrdPairs (in_turn way) (run_slots r) /\
  forall one, 1 <= one -> one <= size -> keeps_dates (item_dates T one) r.

Definition merged_pays (T : template) (size number : Q) (r : run) : Q :=
  if counted_late r then amount (item_penalty T) size number else 0.

Lemma spread way T group : Forall never_negative (item_steps T) -> all_positive group ->
  forall size number r, size == total group -> number == how_many group -> performs_merged way T size number r ->
  exists done, map fst done = map (item_job T) group /\ all_performed way done /\
    Forall (fun part => part_of part r) (map snd done) /\ sum_of paid done == merged_pays T size number r.
Proof.
  intro rates. induction 1 as [|a group one%to_Q positive IH]; intros size number r sizes counts (carried & turns & dated).
  { exists []. repeat split; try constructor. unfold merged_pays, amount. destruct (counted_late r); [|easy].
    rewrite sizes, counts. no_items. }
  rewrite total_cons in sizes. rewrite how_many_cons in counts. destruct (group_bounds group positive) as [some few].
  destruct (cut way _ _ _ _ _ _ one some few sizes counts rates _ carried turns) as (heads & tails & ? & ? & free & ? & ?).
  set (head := Build_run heads (counted_late r)). set (tail := Build_run tails (counted_late r)).
  assert (part_of head r /\ part_of tail r) as [] by easy. change (inject_Z 1) with 1 in one.
  destruct (IH (total group) (how_many group) tail) as (done & jobs & [] & parts & pays); try easy.
  { split; [easy|]. split; [now apply (parts_in_turn _ _ (run_slots r))|].
    intros. apply (part_keeps_dates _ _ r), dated; easy || lra. }
  exists ((item_job T a, head) :: done). cbn [map fst snd]. rewrite jobs. repeat split; try (constructor; try easy).
  - split; [easy|]. split; [now apply (parts_in_turn _ _ (run_slots r))|]. apply (part_keeps_dates _ _ r), dated; easy || lra.
  - revert parts. apply Forall_impl. intros part ?. apply (parts_compatible head tail); auto using part_of_refl.
    intros s t ? ? _. now apply free.
  - revert parts. apply Forall_impl. eauto using part_of_trans.
  - rewrite sum_of_cons, pays. unfold paid, merged_pays. cbn [fst snd head tail counted_late item_job penalty].
    destruct (counted_late r); [|easy]. unfold amount. rewrite sizes, counts. ring.
Qed.

Section Solution.
  Context {I : subset_instance} (way : routing) (budget : Q) (frame : list plain_job) (T : template).

  (* A schedule of the frame and the two merged jobs, where k sizes are chosen. *)
  Definition merged_schedule (k : Q) (runs : list run) (chosen rest : run) : Prop :=
    Forall2 (performs way) frame runs /\
    performs_merged way T B k chosen /\
    performs_merged way T (total_size - B) (n - k) rest /\
    ForallOrdPairs no_clash (flat_map run_slots (runs ++ [chosen; rest])) /\
    sum_of paid (combine frame runs) + merged_pays T B k chosen + merged_pays T (total_size - B) (n - k) rest <= budget.

  Theorem from_solution : has_sizes I -> 0 < B -> Forall never_negative (item_steps T) ->
    (forall k : Z, whole B -> 1 <= k /\ k <= B /\ k <= n /\ n - k <= total_size - B ->
       exists runs chosen rest, merged_schedule k runs chosen rest) ->
    has_subset I -> solvable way budget (frame ++ map (item_job T) (numbers I)).
  Proof.
    intros [_ positive] some rates merged (chosen & rest & same & sums).
    rewrite <- same in positive. apply Forall_app in positive as [in_chosen in_rest].
    assert (size : B == total chosen) by now rewrite sums.
    assert (rest_size : total_size - B == total rest).
    { unfold total_size. rewrite size, !total_as_sum, <- (sum_of_perm _ _ _ same), sum_of_app. ring. }
    assert (rest_number : n - how_many chosen == how_many rest).
    { change n with (how_many (numbers I)). rewrite !how_many_as_sum, <- (sum_of_perm _ _ _ same), sum_of_app. ring. }
    destruct (merged (Z.of_nat (length chosen))) as (runs & r & r' & each & does & does' & clashes & cheap);
      [now exists (total chosen) | | ]; fold (how_many chosen) in *.
    { destruct (group_bounds _ in_chosen), (group_bounds _ in_rest). split; [|lra].
      destruct chosen; [now rewrite size in some | apply (to_Q 1); cbn [length]; lia]. }
    destruct (spread way T _ rates in_chosen _ _ r size (Qeq_refl _) does) as (done & jobs & [] & parts & ?).
    destruct (spread way T _ rates in_rest _ _ r' rest_size rest_number does') as (done' & jobs' & [] & parts' & ?).
    apply (solvable_perm _ _ (frame ++ map (item_job T) (chosen ++ rest))); [now rewrite same|].
    assert (map fst (combine frame runs) = frame /\ map snd (combine frame runs) = runs /\
            Forall (fun it => performs way (fst it) (snd it)) (combine frame runs)) as (firsts & seconds & ?).
    { clear - each. induction each as [|? ? ? ? ? _ (? & ? & ?)]; simpl; repeat split; auto; congruence. }
    exists (combine frame runs ++ done ++ done'). unfold all_performed.
    rewrite !map_app, !sum_of_app, !Forall_app, firsts, seconds, jobs, jobs'. repeat split; try easy; [|lra].
    apply pairs_flat_map in clashes as [_ (? & [[two _]%Forall_cons_iff _]%pairs_cons & with_frame)%pairs_app].
    rewrite Forall_forall in parts, parts'. rewrite !pairs_app. repeat split; try easy.
    - intros a b ?%parts ?%parts'. now apply (parts_compatible r r').
    - intros a b ? [?%parts|?%parts']%in_app_iff; [apply (parts_compatible a r) | apply (parts_compatible a r')];
        auto using part_of_refl; apply with_frame; simpl; auto.
  Qed.
End Solution.

(* Checks a merged schedule whose start times are given. The inequalities that it needs are hypotheses. *)
Ltac check_merged :=
  cbv [merged_schedule performs_merged merged_pays steps_for sum_of add_up paid amount
       item_steps item_dates item_penalty slope offset penalty run_slots counted_late
       map flat_map app combine fold_right fst snd];
  repeat lazymatch goal with
  | |- _ /\ _ => split
  | |- Forall2 _ _ _ => constructor
  | |- Forall _ _ => constructor
  | |- ForallOrdPairs _ _ => constructor
  | |- performs _ _ _ => cbv [performs steps dates_of run_slots]
  | |- keeps_dates _ _ => cbv [keeps_dates earliest_start must_end_by late_after run_slots counted_late]
  | |- ends_by _ _ => split
  | |- carries _ _ => cbv [carries usable duration machine start finish]
  | |- no_clash _ _ => cbv [no_clash machine]
  | |- In _ _ => cbv [In]; clear; tauto
  | |- _ = _ -> _ => discriminate || intros _
  | |- forall _, _ => intro
  | |- _ => cbv [in_turn apart before start finish]; lra
  end.
