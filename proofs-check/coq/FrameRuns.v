(* One form for the three objectives of the frame theorem: dates that a job must keep, and a budget for late jobs. *)
From Tripart Require Export Slots.

Record dates := { earliest_start : Q; must_end_by : list Q; late_after : list Q }.

Record plain_job := { steps : list operation; dates_of : dates; penalty : Q }.

(* A job's slots. It pays its penalty if it is counted as late, and must be on time otherwise. *)
Record run := { run_slots : list slot; counted_late : bool }.

Definition carries (o : operation) (s : slot) : Prop :=
  In (machine s) (usable o) /\ 0 <= start s /\ 0 <= duration o /\ finish s == start s + duration o.

Definition in_turn (r : routing) : slot -> slot -> Prop := match r with JobShop => before | OpenShop => apart end.

Definition keeps_dates (d : dates) (r : run) : Prop :=
  Forall (fun s => earliest_start d <= start s) (run_slots r) /\
  Forall (ends_by (run_slots r)) (must_end_by d) /\
  (counted_late r = false -> Forall (ends_by (run_slots r)) (late_after d)).

Definition performs (way : routing) (j : plain_job) (r : run) : Prop :=
  Forall2 carries (steps j) (run_slots r) /\ ForallOrdPairs (in_turn way) (run_slots r) /\ keeps_dates (dates_of j) r.

Definition compatible (r r' : run) : Prop := across no_clash (run_slots r) (run_slots r').

Definition paid (done : plain_job * run) : Q := if counted_late (snd done) then penalty (fst done) else 0.

Definition all_performed (way : routing) (done : list (plain_job * run)) : Prop :=
  Forall (fun it => performs way (fst it) (snd it)) done /\ ForallOrdPairs compatible (map snd done).

Definition solvable (way : routing) (budget : Q) (js : list plain_job) : Prop :=
  exists done, map fst done = js /\ all_performed way done /\ sum_of paid done <= budget.

Lemma in_turn_apart way a b : in_turn way a b -> apart a b.
Proof. destruct way; [now left | easy]. Qed.

Lemma compatible_sym r r' : compatible r r' -> compatible r' r.
Proof. intros all a b ? ?. now apply no_clash_sym, all. Qed.

Lemma solvable_perm way budget p q : Permutation p q -> solvable way budget p -> solvable way budget q.
Proof.
  intros same (done & <- & [each pairs] & cheap).
  apply Permutation_sym, Permutation_map_inv in same as (other & -> & same). exists other. repeat split.
  - now apply (Permutation_Forall same).
  - apply (pairs_perm _ _ _ compatible_sym (Permutation_map snd same) pairs).
  - now rewrite <- (sum_of_perm _ _ _ same).
Qed.

(** * From the definitions to this form *)

Definition listed (date : option Q) : list Q := match date with Some d => [d] | None => [] end.

Definition same_operation (o o' : operation) : Prop :=
  usable o = usable o' /\ duration o == duration o' /\ 0 <= duration o'.

Definition dates_to_keep (goal : objective) (y : Q) (j : shop_job) : list Q :=
  listed (hard_deadline j) ++
  match goal with Cmax => [y] | Lmax => map (fun d => d + y) (listed (due_date j)) | _ => [] end.

Definition under_late_jobs {A} (goal : objective) (value otherwise : A) : A :=
  match goal with LateJobs => value | _ => otherwise end.

Record describes (goal : objective) (y : Q) (j : shop_job) (j' : plain_job) : Prop := {
  same_steps : Forall2 same_operation (operations j) (steps j');
  same_release : release_date j == earliest_start (dates_of j');
  same_limits : Forall2 Qeq (dates_to_keep goal y j) (must_end_by (dates_of j'));
  same_due : Forall2 Qeq (under_late_jobs goal (listed (due_date j)) []) (late_after (dates_of j'));
  same_penalty : under_late_jobs goal (weight j) 0 == penalty j';
  penalty_sign : 0 <= penalty j' }.

Lemma ends_by_same l ds ds' : Forall2 Qeq ds ds' -> Forall (ends_by l) ds <-> Forall (ends_by l) ds'.
Proof.
  induction 1 as [|d d' ? ? same _ IH]; [easy|]. rewrite !Forall_cons_iff, IH. unfold ends_by.
  rewrite !Forall_forall. now setoid_rewrite same.
Qed.

Lemma holds_carries j r os os' : release_date j == r -> Forall2 same_operation os os' ->
  forall l, Forall2 (holds j) os l <-> Forall2 carries os' l /\ Forall (fun s => r <= start s) l.
Proof.
  intro same. induction 1 as [|o o' ? ? (machines & ? & ?) _ IH]; intro slots; split.
  - inversion 1. auto.
  - intros [all _]. inversion all. auto.
  - intros (s & others & -> & (? & ? & ? & ?) & []%IH)%Forall2_next. split; constructor; try easy; [|lra].
    unfold carries. rewrite <- machines. repeat split; easy || lra.
  - intros [(s & others & -> & (? & ? & ? & ?) & ?)%Forall2_next released]. apply Forall_cons_iff in released as [].
    constructor; [|now apply IH]. unfold holds. rewrite machines. repeat split; easy || lra.
Qed.

(* What Cmax and Lmax ask of one job. *)
Definition job_within (goal : objective) (y : Q) (p : placed) : Prop :=
  match goal with
  | Lmax => by_date (completion p - y) (due_date (job_of p))
  | Cmax => completion p <= y
  | _ => True
  end.

Lemma dates_kept goal y p :
  Forall (ends_by (slots p)) (dates_to_keep goal y (job_of p)) <->
  by_date (completion p) (hard_deadline (job_of p)) /\ job_within goal y p.
Proof.
  unfold dates_to_keep, job_within. rewrite Forall_app.
  apply Morphisms_Prop.and_iff_morphism.
  - destruct (hard_deadline (job_of p)); simpl; rewrite ?Forall_cons_iff, <- ?completion_le; intuition auto.
  - destruct goal, (due_date (job_of p)); simpl; rewrite ?Forall_cons_iff, <- ?completion_le; intuition (auto; lra).
Qed.

Lemma on_time_iff p : Qle_bool (tardy_by p) 0 = true <-> Forall (ends_by (slots p)) (listed (due_date (job_of p))).
Proof.
  rewrite Qle_bool_iff. unfold tardy_by.
  destruct (due_date (job_of p)); simpl; rewrite ?Forall_cons_iff, <- ?completion_le, ?Q.max_lub_iff; intuition (auto; lra).
Qed.

Definition charge (goal : objective) (p : placed) : Q := under_late_jobs goal (late_weight p) 0.

Lemma within_iff goal y schedule : goal <> TotalTardiness ->
  within goal y schedule <->
  Forall (job_within goal y) schedule /\ sum_of (charge goal) schedule <= under_late_jobs goal y 0.
Proof.
  intro. pose proof (sum_of_zero schedule). assert (Forall (fun _ => True) schedule) by now apply Forall_forall.
  unfold charge, job_within. destruct goal; simpl; try easy; split; try easy; split; easy || lra.
Qed.

Section OneJob.
  Context (way : routing) {goal y j j'} (D : describes goal y j j').

  Lemma run_of_placed l (p := Build_placed j l) (r := Build_run l (negb (Qle_bool (tardy_by p) 0))) :
    well_placed way p -> job_within goal y p -> performs way j' r /\ paid (j', r) <= charge goal p.
  Proof.
    destruct D as [ops release limits due pays _].
    intros ([]%(holds_carries _ _ _ _ release ops) & ? & ?) ?. repeat split; try easy.
    - now apply (ends_by_same _ _ _ limits), (dates_kept goal y p).
    - intros ?%negb_false_iff%on_time_iff. apply (ends_by_same _ _ _ due). destruct goal; simpl; auto.
    - unfold paid, charge, late_weight. cbn [fst snd r counted_late].
      destruct goal, (Qle_bool _ _); simpl in *; lra.
  Qed.

  Lemma placed_of_run r (p := Build_placed j (run_slots r)) :
    performs way j' r -> well_placed way p /\ job_within goal y p /\ charge goal p <= paid (j', r).
  Proof.
    destruct D as [ops release limits due pays ?].
    intros (? & ? & ? & []%(ends_by_same _ _ _ limits)%(dates_kept goal y p) & on_time). repeat split; try easy.
    - now apply (holds_carries _ _ _ _ release ops).
    - unfold paid, charge, late_weight. cbn [fst snd]. rewrite <- (ends_by_same _ _ _ due) in on_time.
      destruct goal, (counted_late r); simpl in pays, on_time |- *; try lra.
      + destruct (Qle_bool _ _); lra.
      + rewrite (proj2 (on_time_iff p)); [lra | auto].
  Qed.
End OneJob.

Lemma no_clashes way schedule : Forall (well_placed way) schedule ->
  ForallOrdPairs no_clash (flat_map slots schedule) <-> ForallOrdPairs (across no_clash) (map slots schedule).
Proof.
  intro all. rewrite pairs_flat_map, pairs_map. split; [easy|]. split; [|easy]. revert all. apply Forall_impl.
  intros p (_ & turns & _). revert turns. apply pairs_impl. intros a b _ _ ? _. now apply (in_turn_apart way).
Qed.

Theorem plain_form P budget js : shop_goal P <> TotalTardiness ->
  under_late_jobs (shop_goal P) (shop_threshold P) 0 == budget ->
  Forall2 (describes (shop_goal P) (shop_threshold P)) (shop_jobs P) js ->
  has_shop_schedule P <-> solvable (route P) budget js.
Proof.
  destruct P as [way goal y written]. unfold has_shop_schedule, admissible, solvable, all_performed. simpl.
  intros covered same_budget described. setoid_rewrite (within_iff goal y _ covered). split.
  - intros (schedule & <- & each & clashes%(no_clashes way _ each) & kept & cheap).
    enough (exists done, map fst done = js /\ map run_slots (map snd done) = map slots schedule /\
      Forall (fun it => performs way (fst it) (snd it)) done /\ sum_of paid done <= sum_of (charge goal) schedule)
      as (done & ? & same_slots & ? & ?).
    { exists done. rewrite <- same_slots, pairs_map in clashes. repeat split; easy || lra. }
    clear - described each kept. revert js described.
    induction schedule as [|[j l] schedule IH]; intros js described; inversion described as [|? j' ? js' D rest]; subst.
    { now exists []. }
    apply Forall_cons_iff in each as [well each], kept as [keeps kept].
    destruct (IH each kept js' rest) as (done & <- & same_slots & ? & ?), (run_of_placed way D l well keeps) as [does ?].
    eexists ((j', Build_run l _) :: done). rewrite !sum_of_cons. cbn [map fst snd run_slots]. rewrite same_slots.
    repeat split; [constructor; [exact does | easy] | now apply Qplus_le_compat].
  - intros (done & <- & [each clashes] & cheap).
    enough (exists schedule, map job_of schedule = written /\ map slots schedule = map run_slots (map snd done) /\
      Forall (well_placed way) schedule /\ Forall (job_within goal y) schedule /\
      sum_of (charge goal) schedule <= sum_of paid done) as (schedule & ? & same_slots & well & ? & ?).
    { exists schedule. rewrite (no_clashes way _ well), same_slots, pairs_map. repeat split; easy || lra. }
    clear - described each. revert written described.
    induction done as [|[j' r] done IH]; intros written described; inversion described as [|j ? js ? D rest]; subst.
    { now exists []. }
    apply Forall_cons_iff in each as [does each].
    destruct (IH each js rest) as (schedule & <- & same_slots & ? & ? & ?), (placed_of_run way D r does) as (? & ? & ?).
    exists (Build_placed j (run_slots r) :: schedule). rewrite !sum_of_cons. cbn [map snd slots]. rewrite same_slots.
    repeat split; auto using Qplus_le_compat.
Qed.

(** * Items *)

(* A number that grows with an item's size x as slope * x + offset. *)
Record rate := { slope : Q; offset : Q }.

(* Its total over some items, from their total size and their number. *)
Definition amount (r : rate) (size number : Q) : Q := slope r * size + offset r * number.

(* The job that stands for a size. *)
Record template := { item_steps : list (list Z * rate); item_dates : Q -> dates; item_penalty : rate }.

Definition steps_for (T : list (list Z * rate)) (size number : Q) : list operation :=
  map (fun step => Build_operation (fst step) (amount (snd step) size number)) T.

Definition item_job (T : template) (size : Z) : plain_job :=
  Build_plain_job (steps_for (item_steps T) size 1) (item_dates T size) (amount (item_penalty T) size 1).

Definition how_many {A} (l : list A) : Q := Z.of_nat (length l).

Lemma how_many_cons {A} (a : A) l : how_many (a :: l) == 1 + how_many l.
Proof. unfold how_many. cbn [length]. rewrite Nat2Z.inj_succ. unfold Z.succ. casts. lra. Qed.

Lemma total_cons a l : total (a :: l) == a + total l.
Proof. simpl. now casts. Qed.

(* Closes an identity about the sums over an empty list. *)
Ltac no_items := cbv [total how_many filter map fold_right length Z.of_nat sum_of add_up inject_Z]; lra.

Lemma total_as_sum l : total l == sum_of inject_Z l.
Proof. induction l as [|a l IH]; [easy|]. now rewrite total_cons, sum_of_cons, IH. Qed.

Lemma how_many_as_sum {A} (l : list A) : how_many l == sum_of (fun _ => 1) l.
Proof. induction l as [|a l IH]; [easy|]. now rewrite how_many_cons, sum_of_cons, IH. Qed.

Definition all_positive (l : list Z) : Prop := Forall (fun x => 1 <= x)%Z l.

Lemma group_bounds l : all_positive l -> 0 <= how_many l /\ how_many l <= total l.
Proof.
  induction 1 as [|a l ?%to_Q]; [easy|]. rewrite how_many_cons, total_cons. casts. lra.
Qed.
