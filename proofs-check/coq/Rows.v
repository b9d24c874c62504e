(* The jobs of a gadget as rows, numbered as a proof needs them, and what a schedule says of each operation. *)
From Tripart Require Export Slots Ranges.

(** * Rows *)

Record row := { low : Q; high : Q; job_at : Z -> shop_job }.

Definition jobs_in (R : row) : list shop_job := map (job_at R) (span (low R) (high R)).

Lemma one_of_each {A} (F : family A) indices : (forall i, In i indices -> count F i == 1) ->
  Permutation (range (first F) (last F)) indices -> Permutation (members F) (map (member F) indices).
Proof.
  intros once same. unfold members. rewrite same. clear same. induction indices as [|i rest IH]; [easy|].
  cbn [flat_map map]. rewrite (floor_of _ 1 (once i (in_eq _ _))). simpl. auto with datatypes.
Qed.

(* A row may number a family from any whole number a, and in either direction. *)
Lemma renumbered (F : family shop_job) (upwards : bool) a b (index : Z -> Z) :
  whole (first F) -> whole (last F) -> whole a -> b - a == last F - first F ->
  (each i in a to b, index i == if upwards then first F + i - a else last F - i + a) ->
  (each i in a to b, count F (index i) == 1) ->
  Permutation (members F) (jobs_in (Build_row a b (fun i => member F (index i)))).
Proof.
  intros [f Ef] [l El] [z Ez] size indices once. unfold jobs_in. cbn [low high job_at]. rewrite <- map_map.
  apply one_of_each; [intros ? (i & <- & []%in_span)%in_map_iff; auto|].
  assert (numbers : span a b = from z (Z.to_nat (l - f + 1))).
  { rewrite (span_whole a b z (z + l - f)); [do 2 f_equal; lia | easy | casts; lra]. }
  unfold range. rewrite (floor_of _ _ Ef), (floor_of _ _ El).
  apply NoDup_Permutation_bis; [apply from_distinct | now rewrite numbers, length_of_map, !from_length |].
  intros k ?%in_from. set (i := (if upwards then k - f + z else l - k + z)%Z).
  assert (inside : In i (span a b)) by (rewrite numbers, in_from; unfold i; destruct upwards; lia).
  apply in_map_iff. exists i. split; [|easy]. apply in_span in inside as [].
  apply inject_Z_injective. rewrite indices by easy. unfold i. destruct upwards; casts; lra.
Qed.

(* A family without an index is a row of equal jobs. *)
Lemma copies (F : family shop_job) a b : range (first F) (last F) = [1%Z] ->
  whole a -> whole b -> b - a + 1 == count F 1 ->
  Permutation (members F) (jobs_in (Build_row a b (fun _ => member F 1))).
Proof.
  intros single [y Ey] [z Ez] size. unfold members, jobs_in. cbn [low high job_at].
  rewrite single, (span_whole a b y z) by easy. cbn [flat_map].
  rewrite app_nil_r, (floor_of (count F 1) (z - y + 1)) by (casts; lra).
  generalize (Z.to_nat (z - y + 1)) as n. intro n. clear. revert y. induction n; simpl; auto.
Qed.

Lemma last_row {A} (p q : list A) : Permutation p q -> Permutation p (q ++ []).
Proof. now rewrite app_nil_r. Qed.

(** * Questions about dates *)

Definition ready (j : shop_job) : Q := Qmax (release_date j) 0.

Definition date_for (goal : objective) (y : Q) (j : shop_job) : option Q :=
  match goal with Lmax => option_map (fun d => d + y) (due_date j) | Cmax => Some y | _ => due_date j end.

Definition dates_of goal y j : option Q :=
  match date_for goal y j, hard_deadline j with Some d, Some d' => Some (Qmin d d') | None, d | d, None => d end.

(* The time by which a job must end. *)
Definition limit_for goal y j : Q := match dates_of goal y j with Some d => d | None => 0 end.

(* The job has such a time, and a threshold on a sum does not let it be late. *)
Definition dated (goal : objective) (y : Q) (j : shop_job) : Prop :=
  dates_of goal y j <> None /\
  match goal with
  | LateJobs => y < weight j
  | TotalTardiness => y <= 0 /\ 0 < weight j
  | _ => True
  end.

Definition attainable (goal : objective) (y : Q) : Prop :=
  match goal with LateJobs | TotalTardiness => 0 <= y | _ => True end.

Lemma sum_within {A} (cost : A -> Q) (fine : A -> Prop) y l : 0 <= y ->
  (forall a, In a l -> fine a /\ cost a == 0 \/ ~ fine a /\ y < cost a) -> add_up (map cost l) <= y <-> Forall fine l.
Proof.
  intros ? costs. assert (Forall fine l /\ add_up (map cost l) == 0 \/ ~ Forall fine l /\ y < add_up (map cost l)).
  { induction l as [|a l IH]; [now left|]. simpl. rewrite Forall_cons_iff.
    destruct (costs a (in_eq _ _)) as [[]|[]], (IH (fun b member => costs b (in_cons _ _ _ member))) as [[]|[]];
      [left | right ..]; (split; [tauto | lra]). }
  split; intuition lra.
Qed.

Lemma tardy_by_spec p : 0 <= tardy_by p /\ (tardy_by p <= 0 <-> by_date (completion p) (due_date (job_of p))).
Proof. unfold tardy_by. destruct (due_date _) as [d|]; simpl; [destruct (Q.max_spec 0 (completion p - d))|]; lra. Qed.

Lemma within_dates goal y schedule : attainable goal y -> (forall p, In p schedule -> dated goal y (job_of p)) ->
  within goal y schedule <-> Forall (fun p => by_date (completion p) (date_for goal y (job_of p))) schedule.
Proof.
  intros ? all. destruct goal; cbn [within date_for]; [|easy|apply sum_within; [easy|]..].
  - split; apply Forall_impl; intro p; destruct (due_date _); simpl; lra.
  - intros p [_ ?]%all. destruct (tardy_by_spec p) as [_ <-]. unfold late_weight. rewrite <- Qle_bool_iff.
    destruct (Qle_bool _ _); [left | right]; easy.
  - intros p (_ & ? & ?)%all. destruct (tardy_by_spec p) as [? <-].
    destruct (Qlt_le_dec 0 (tardy_by p)); [right | left]; split; nra.
Qed.

(* A question that asks only whether each job can end by its limit. *)
Record question := { routing_of : routing; limit_of_job : shop_job -> Q; rows : list row }.

Section Feasible.
  Variables (r : routing) (limit : shop_job -> Q).

  Definition on_time (p : placed) : Prop :=
    Forall2 (holds (job_of p)) (operations (job_of p)) (slots p) /\
    ForallOrdPairs (match r with JobShop => before | OpenShop => apart end) (slots p) /\
    completion p <= limit (job_of p).

  Definition solves (jobs : list shop_job) (schedule : list placed) : Prop :=
    Permutation (map job_of schedule) jobs /\ Forall on_time schedule /\
    ForallOrdPairs no_clash (flat_map slots schedule).

  Lemma solves_in_order jobs schedule : solves jobs schedule -> exists same, map job_of same = jobs /\ solves jobs same.
  Proof.
    intros ((same & -> & moved)%Permutation_sym%Permutation_map_inv & ? & clear). exists same.
    repeat split; [easy | now rewrite <- moved |]. revert clear.
    apply (pairs_perm _ _ _ no_clash_sym). now rewrite moved.
  Qed.
End Feasible.

Definition solvable (P : question) : Prop :=
  exists schedule, solves (routing_of P) (limit_of_job P) (flat_map jobs_in (rows P)) schedule.

Theorem as_question r goal y jobs all_rows :
  Permutation jobs (flat_map jobs_in all_rows) -> attainable goal y ->
  Forall (fun R => each i in low R to high R, dated goal y (job_at R i)) all_rows ->
  has_shop_schedule (Build_shop_problem r goal y jobs) <-> solvable (Build_question r (limit_for goal y) all_rows).
Proof.
  intros same ? all_dated.
  assert (agree : forall schedule, map job_of schedule = jobs ->
    Forall (well_placed r) schedule /\ within goal y schedule <-> Forall (on_time r (limit_for goal y)) schedule).
  { intros schedule <-. assert (all : forall p, In p schedule -> dated goal y (job_of p)).
    { intros p member%(in_map job_of). rewrite same in member. rewrite Forall_forall in all_dated.
      apply in_flat_map in member as (R & ? & (i & <- & []%in_span)%in_map_iff). auto. }
    rewrite within_dates, !Forall_forall by easy.
    enough (one : forall p, In p schedule ->
      well_placed r p /\ by_date (completion p) (date_for goal y (job_of p)) <-> on_time r (limit_for goal y) p).
    { split; [intros [] p ?; apply one; auto | intro; split; intros p ?; apply one; auto]. }
    intros p [has_date _]%all. unfold well_placed, on_time, limit_for, dates_of in *.
    destruct (date_for _ _ _), (hard_deadline _); simpl; rewrite ?Q.min_glb_iff; tauto. }
  unfold has_shop_schedule, admissible, solvable. simpl. split.
  - intros (schedule & listed & ? & ? & ?). exists schedule. repeat split; [now rewrite listed | now apply agree | easy].
  - intros (some & listed & rest). destruct (solves_in_order r (limit_for goal y) jobs some) as (schedule & E & _ & ok & ?).
    { split; [now rewrite same | easy]. }
    exists schedule. apply agree in ok; tauto.
Qed.

(** * What a schedule says of each operation *)

Definition no_operation : operation := Build_operation [] 0.
Definition no_slot : slot := Build_slot 0 0 0.
Definition no_row : row := Build_row 1 0 (fun _ => Build_shop_job [] 0 None None 0).

Definition row_no (P : question) (f : nat) : row := nth f (rows P) no_row.

(* Job i of row f has the slots S f i. *)
Record timetable (P : question) (S : nat -> Z -> list slot) : Prop := {
  all_on_time : forall f, each i in low (row_no P f) to high (row_no P f),
    on_time (routing_of P) (limit_of_job P) (Build_placed (job_at (row_no P f) i) (S f i));
  all_clear : forall f g, each i in low (row_no P f) to high (row_no P f), each k in low (row_no P g) to high (row_no P g),
    f <> g \/ i <> k -> across no_clash (S f i) (S g k) }.

Lemma as_function (J : Z -> shop_job) indices : NoDup indices -> forall schedule,
  map job_of schedule = map J indices -> exists S, schedule = map (fun i => Build_placed (J i) (S i)) indices.
Proof.
  induction 1 as [|k rest fresh _ IH]; intros [|[j ss] schedule]; try discriminate; [now exists (fun _ => [])|].
  intros [= -> [S ->]%IH]. exists (fun i => if Z.eq_dec i k then ss else S i). simpl. f_equal.
  - now destruct (Z.eq_dec k k).
  - apply map_ext_in. intros i ?. destruct (Z.eq_dec i k); congruence.
Qed.

Lemma across_sym p q : across no_clash p q -> across no_clash q p.
Proof. intros clear a b ? ?. now apply no_clash_sym, clear. Qed.

Lemma timetable_of P : solvable P -> exists S, timetable P S.
Proof.
  destruct P as [r limit all_rows]. intros (some & (schedule & listed & _ & ok & clear)%solves_in_order). simpl in *.
  enough (exists S, timetable (Build_question r limit all_rows) S /\ forall f,
    each i in low (nth f all_rows no_row) to high (nth f all_rows no_row), incl (S f i) (flat_map slots schedule))
    as (S & ? & _) by eauto.
  clear some. revert schedule listed ok clear. induction all_rows as [|R rest IH]; intros.
  { exists (fun _ _ => []). repeat split; try easy; exfalso; destruct f; cbn in *; lra. }
  apply map_eq_app in listed as (own & others & -> & [S0 ->]%as_function & listed); [|apply from_distinct].
  rewrite flat_map_app in *. apply Forall_app in ok as [own_ok ok]. apply pairs_app in clear as (own_clear & clear & mutual).
  destruct (IH others listed ok clear) as (S1 & [rest_ok rest_clear] & listed_slots).
  assert (own_slots : each i in low R to high R,
    incl (S0 i) (flat_map slots (map (fun i => Build_placed (job_at R i) (S0 i)) (span (low R) (high R))))).
  { intros i ? ? s ?. apply in_flat_map. exists (Build_placed (job_at R i) (S0 i)). split; [|easy].
    apply in_map_iff. exists i. now rewrite in_span. }
  exists (fun f => match f with O => S0 | S f => S1 f end). split; [split|]; unfold row_no in *; cbn [rows] in *.
  - intros [|f]; [|apply rest_ok]. intros i ? ?. rewrite Forall_map, Forall_forall in own_ok. now apply own_ok, in_span.
  - intros [|f] [|g] i ? ? k ? ? differ; cbn [nth] in *.
    + apply pairs_flat_map in own_clear as [_ pairs]. rewrite pairs_map in pairs.
      destruct (ForallOrdPairs_In pairs i k) as [|[|]]; rewrite ?in_span; auto using across_sym. tauto.
    + intros a b ? ?. apply mutual; [apply (own_slots i) | apply (listed_slots g k)]; easy.
    + intros a b ? ?. apply no_clash_sym, mutual; [apply (own_slots k) | apply (listed_slots f i)]; easy.
    + apply rest_clear; try easy. destruct differ; [left | right]; congruence.
  - intros [|f] i ? ?; [apply incl_appl, own_slots | apply incl_appr, listed_slots]; easy.
Qed.

Definition work (ops : list operation) : Q := sum_of duration ops.

(* Only in a job shop must the operations listed before or after one run there. *)
Definition in_order (r : routing) (ops : list operation) : Q := match r with JobShop => work ops | OpenShop => 0 end.

(* The slot runs operation o, between the times a and b. *)
Definition runs_within (a b : Q) (o : operation) (s : slot) : Prop :=
  In (machine s) (usable o) /\ finish s == start s + duration o /\ a <= start s /\ finish s <= b.

Lemma work_after j ops ss b : Forall2 (holds j) ops ss -> ForallOrdPairs before ss -> Forall (fun s => finish s <= b) ss ->
  forall a, a <= b -> Forall (fun s => a <= start s) ss -> a + work ops <= b.
Proof.
  unfold work. induction 1 as [|o s ops ss (_ & _ & _ & ?) _ IH]; intros ordered ends a ? starts.
  - rewrite sum_of_nil. lra.
  - apply pairs_cons in ordered as [later ordered]. apply Forall_cons_iff in ends as [? ends], starts as [? _].
    specialize (IH ordered ends (finish s) ltac:(easy) later). rewrite sum_of_cons. lra.
Qed.

(* An operation waits for those before it, and leaves time for those after it. *)
Lemma head_and_tail r limit j ss p o q : on_time r limit (Build_placed j ss) -> operations j = p ++ o :: q ->
  In (nth (length p) ss no_slot) ss /\
  runs_within (ready j + in_order r p) (limit j - in_order r q) o (nth (length p) ss no_slot).
Proof.
  intros (all & ordered & [_ ends]%completion_le) listed. simpl in *. rewrite listed in all.
  apply Forall2_app_inv_l in all as (sp & rest & earlier & later & ->).
  inversion later as [|? s ? sq (? & ? & ? & ?) after]; subst.
  replace (length p) with (length sp) by (clear - earlier; induction earlier; simpl; congruence).
  rewrite nth_middle. split; [apply in_elt|]. apply Forall_app in ends as [_ [? ends]%Forall_cons_iff].
  assert (ready j <= start s) by now apply Q.max_lub.
  enough (ready j + in_order r p <= start s /\ finish s + in_order r q <= limit j) by (repeat split; easy || lra).
  destruct r; simpl; [|lra]. apply pairs_app in ordered as (? & [? ?]%pairs_cons & mutual). split.
  - apply (work_after j p sp); try easy; [apply Forall_forall; intros; apply mutual; auto with datatypes|].
    clear - earlier. induction earlier as [|? ? ? ? (_ & ? & ? & _)]; constructor; [now apply Q.max_lub | easy].
  - now apply (work_after j q sq).
Qed.

(* Operation number o, from 0, of the jobs of row f. *)
Section Operation.
  Variables (P : question) (f o : nat) (i : Z).
  Let j := job_at (row_no P f) i.

  Definition operation_at : operation := nth o (operations j) no_operation.
  Definition soonest : Q := ready j + in_order (routing_of P) (firstn o (operations j)).
  Definition latest : Q := limit_of_job P j - in_order (routing_of P) (skipn (S o) (operations j)).
End Operation.

Definition slot_of (S : nat -> Z -> list slot) (f o : nat) (i : Z) : slot := nth o (S f i) no_slot.

Definition runs_on (K : Q) (o : operation) : Prop := usable o = [Qfloor K].

Lemma runs_on_machine K k p : k == K -> runs_on K (on_machine k p).
Proof. intro same. unfold runs_on. simpl. now rewrite same. Qed.

Lemma split_at {A} (default : A) : forall l o, (o < length l)%nat ->
  l = firstn o l ++ nth o l default :: skipn (S o) l /\ length (firstn o l) = o.
Proof.
  induction l as [|a l IH]; intros [|o] ?; simpl in *; try lia; [easy|].
  destruct (IH o) as [split size]; [lia|]. split; f_equal; assumption.
Qed.

Lemma slot_spec {P S} (T : timetable P S) f o : each i in low (row_no P f) to high (row_no P f),
  usable (operation_at P f o i) <> [] ->
  In (slot_of S f o i) (S f i) /\
  runs_within (soonest P f o i) (latest P f o i) (operation_at P f o i) (slot_of S f o i).
Proof.
  intros i low high real. destruct (split_at no_operation (operations (job_at (row_no P f) i)) o) as [listed size].
  { apply Nat.nle_gt. intro beyond. apply real. unfold operation_at. now rewrite nth_overflow. }
  pose proof (head_and_tail _ _ _ _ _ _ _ (all_on_time _ _ T f i low high) listed) as found.
  now rewrite size in found.
Qed.

Lemma slot_on {P S} (T : timetable P S) f o K : each i in low (row_no P f) to high (row_no P f),
  runs_on K (operation_at P f o i) ->
  let s := slot_of S f o i in
  In s (S f i) /\ machine s = Qfloor K /\ finish s == start s + duration (operation_at P f o i) /\
  soonest P f o i <= start s /\ finish s <= latest P f o i.
Proof.
  intros i low high on. destruct (slot_spec T f o i low high) as (? & there & ?); [now rewrite on|].
  rewrite on in there. now destruct there as [|[]].
Qed.

Lemma slots_in_order {P S} (T : timetable P S) f o o' : routing_of P = JobShop -> (o < o')%nat ->
  each i in low (row_no P f) to high (row_no P f),
  usable (operation_at P f o' i) <> [] -> before (slot_of S f o i) (slot_of S f o' i).
Proof.
  intros routed ? i low high real. destruct (all_on_time _ _ T f i low high) as (all & ordered & _).
  rewrite routed in ordered. unfold slot_of. apply pairs_nth; [easy|]. split; [easy|]. simpl in all.
  replace (length (S f i)) with (length (operations (job_at (row_no P f) i))) by (clear - all; induction all; simpl; congruence).
  apply Nat.nle_gt. intro. apply real. unfold operation_at. now rewrite nth_overflow.
Qed.

(** * A long job, whose operations come in rounds *)

(* The numbers from a to b are rounds of n, numbered from "since" to "until", and a rest. *)
Lemma in_rounds {A} (f : Z -> A) a b (n rest : nat) since until :
  whole a -> whole since -> whole until -> since <= until + 1 ->
  b - a + 1 == Z.of_nat n * (until - since + 1) + Z.of_nat rest ->
  let round (i : Q) size := map (fun k : Z => f (Qfloor (a + Z.of_nat n * (i - since) + k))) (from 0 size) in
  map f (range a b) = flat_map (fun i : Z => round i n) (span since until) ++ round (until + 1) rest.
Proof.
  intros [z Ez] [s Es] [u Eu] ordered size round.
  assert (one : forall (i : Q) (k : Z) size, i == k -> round i size = map f (from (z + Z.of_nat n * (k - s)) size)).
  { intros i k ? Ei. rewrite <- (Z.add_0_l (z + _)), from_shift, map_map. apply map_ext. intro. f_equal.
    apply floor_of. rewrite Ei, Ez, Es. casts. ring. }
  assert (s <= u + 1)%Z by (apply to_Z; casts; lra).
  rewrite (span_whole _ _ s u), (one _ (u + 1)%Z) by (casts; lra). unfold range.
  rewrite (floor_of a z), (floor_of b (z + Z.of_nat n * (u - s + 1) + Z.of_nat rest - 1)) by (rewrite ?Eu, ?Es in *; casts; lra).
  set (rounds := Z.to_nat (u - s + 1)). replace (Z.to_nat _) with (n * rounds + rest)%nat by nia.
  rewrite from_app, map_app. f_equal; [|do 3 f_equal; nia]. clearbody rounds. clear - one.
  induction rounds as [|k IH]; [now rewrite Nat.mul_0_r|].
  rewrite Nat.mul_succ_r, from_app, map_app, IH, from_snoc, flat_map_app. cbn [flat_map].
  rewrite app_nil_r, (one _ (s + Z.of_nat k)%Z) by easy. do 4 f_equal. nia.
Qed.

(* Operations are "earlier", the rounds from "since" to "until", and "later". Round i begins at "begins i". *)
Record rounds := { earlier : list operation; round : Z -> list operation; later : list operation;
                   since : Q; until : Q; begins : Z -> Q }.

Definition operations_in (L : rounds) : list operation :=
  earlier L ++ flat_map (round L) (span (since L) (until L)) ++ later L.

Definition well_numbered (L : rounds) : Prop := whole (since L) /\ whole (until L) /\ since L <= until L + 1.

Lemma around {A} (p l q rounds rest : list A) : l = rounds ++ rest -> p ++ l ++ q = p ++ rounds ++ rest ++ q.
Proof. intros ->. now rewrite <- app_assoc. Qed.

Lemma around_last {A} (p l rounds rest : list A) : l = rounds ++ rest -> p ++ l = p ++ rounds ++ rest.
Proof. now intros ->. Qed.
