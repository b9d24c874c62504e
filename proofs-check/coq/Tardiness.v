(* Weighted tardiness on one machine, where each item is due at 0 and weighs "ratio" times its length. The items then cost
   the same in every order, so a threshold can pin each filler to its due date and forbid idle time. *)
From Tripart Require Export Rows.

Definition time_of (j : shop_job) : Q := duration (hd no_operation (operations j)).
Definition due_of (j : shop_job) : Q := match due_date j with Some d => d | None => 0 end.

Definition alone (j : shop_job) : Prop := operations j = [Build_operation [1%Z] (time_of j)].

(* A filler is heavier than an item of its length would be. *)
Definition suits (ratio : Q) (is_item : bool) (j : shop_job) : Prop :=
  alone j /\ due_date j = Some (due_of j) /\ hard_deadline j = None /\ 0 < time_of j /\ release_date j <= 0 /\
  if is_item then due_of j == 0 /\ weight j == ratio * time_of j else ratio * time_of j < weight j.

(* The same job in the question about dates: an item has none of its own, and a filler ends on its due date. *)
Definition tight (is_item : bool) (j : shop_job) : shop_job :=
  if is_item then Build_shop_job (operations j) 0 None None 1
  else Build_shop_job (operations j) (due_of j - time_of j) None (Some (due_of j)) 1.

(* What a job adds to the least cost, beside the area of its slot. *)
Definition share (is_item : bool) (j : shop_job) : Q :=
  if is_item then (1 # 2) * (time_of j * time_of j) else (1 # 2) * (time_of j * time_of j) - time_of j * due_of j.

(** * The area of a slot: the integral of the time over it *)

Definition area (s : slot) : Q := (1 # 2) * (finish s * finish s - start s * start s).

(* Slots that are apart stay so when the clock is read through a rising function. *)
Lemma warped (g : Q -> Q) l top : (forall a b, 0 <= a -> a <= b -> g a <= g b) -> g 0 <= top -> ForallOrdPairs apart l ->
  (forall s, In s l -> 0 <= start s /\ start s <= finish s /\ g (finish s) <= top) ->
  sum_of (fun s => g (finish s) - g (start s)) l <= top - g 0.
Proof.
  intros rises ? clear inside. set (warp s := Build_slot 0 (g (start s)) (g (finish s))).
  change (sum_of (fun s => slot_length (warp s)) l <= top - g 0). rewrite <- sum_of_map. apply work_between; [|easy|].
  - apply pairs_map. revert clear. apply pairs_impl.
    intros s t (? & ? & _)%inside (? & ? & _)%inside [first|first]; [left | right]; apply rises; [lra | exact first | lra | exact first].
  - apply Forall_map, Forall_forall. intros s (? & ? & ?)%inside. repeat split; simpl; auto using Qle_refl.
Qed.

Lemma area_at_most l T : 0 <= T -> ForallOrdPairs apart l -> (forall s, In s l -> lies_in 0 T s) -> sum_of area l <= (1 # 2) * (T * T).
Proof.
  intros ? clear inside. pose proof (warped (fun t => (1 # 2) * (t * t)) l ((1 # 2) * (T * T))) as bounded. cbv beta in bounded.
  rewrite (sum_of_eq _ area) in bounded by (intros; unfold area; ring).
  enough (sum_of area l <= (1 # 2) * (T * T) - (1 # 2) * (0 * 0)) by lra.
  apply bounded; [intros; nra | nra | easy |]. intros s (? & ? & ?)%inside. repeat split; nra.
Qed.

Definition capped (T t : Q) : Q := T * Qmin t T - (1 # 2) * (Qmin t T * Qmin t T).

(* What a slot adds to the area by reaching past T. *)
Definition overrun (T : Q) (s : slot) : Q := capped T (finish s) - capped T (start s) - T * slot_length s + area s.

Lemma overrun_spec T s : start s < finish s -> 0 <= overrun T s /\ (overrun T s <= 0 -> finish s <= T).
Proof.
  intro. unfold overrun, capped, area, slot_length.
  destruct (Q.min_spec (finish s) T) as [[? ->]|[? ->]], (Q.min_spec (start s) T) as [[? ->]|[? ->]]; split; nra.
Qed.

Lemma area_at_least l T : 0 <= T -> T == sum_of slot_length l -> ForallOrdPairs apart l ->
  (forall s, In s l -> 0 <= start s /\ start s <= finish s) -> (1 # 2) * (T * T) + sum_of (overrun T) l <= sum_of area l.
Proof.
  intros ? total clear inside.
  assert (bounded : forall t, capped T t <= (1 # 2) * (T * T)).
  { intro t. unfold capped. pose proof (square_nonneg (T - Qmin t T)) as square. simpl in square. lra. }
  assert (sum_of (fun s => capped T (finish s) - capped T (start s)) l <= (1 # 2) * (T * T) - capped T 0) as within.
  { apply warped; auto; [|intros s []%inside; auto]. intros a b ? ?. unfold capped.
    destruct (Q.min_spec a T) as [[? ->]|[? ->]], (Q.min_spec b T) as [[? ->]|[? ->]]; nra. }
  assert (capped T 0 == 0) by (unfold capped; rewrite Q.min_l by easy; ring).
  assert (sum_of (overrun T) l == sum_of (fun s => capped T (finish s) - capped T (start s)) l - T * sum_of slot_length l + sum_of area l) as ->.
  { clear. induction l as [|s l IH]; rewrite ?sum_of_nil, ?sum_of_cons; [ring|]. rewrite IH. unfold overrun. ring. }
  rewrite <- total. lra.
Qed.

Lemma all_zero {A} (f : A -> Q) l : (forall a, In a l -> 0 <= f a) -> 0 <= sum_of f l /\ (sum_of f l <= 0 -> forall a, In a l -> f a <= 0).
Proof.
  induction l as [|b l IH]; intro all; [now split|]. destruct IH as [? rest]; [auto with datatypes|].
  pose proof (all b (in_eq _ _)). rewrite sum_of_cons. split; [lra|]. intros ? a [<-|]; [lra | apply rest; easy || lra].
Qed.

(** * Schedules with one slot for each job *)

Definition runs_in (j : shop_job) (s : slot) : Prop :=
  machine s = 1%Z /\ 0 <= start s /\ release_date j <= start s /\ finish s == start s + time_of j /\
  by_date (Qmax (finish s) 0) (hard_deadline j).

Lemma one_slot_each {A} (job : A -> shop_job) r goal y l : (forall a, In a l -> alone (job a)) ->
  has_shop_schedule (Build_shop_problem r goal y (map job l)) <->
  exists timed : list (A * slot), map fst timed = l /\ (forall p, In p timed -> runs_in (job (fst p)) (snd p)) /\
    ForallOrdPairs no_clash (map snd timed) /\ within goal y (map (fun p => Build_placed (job (fst p)) [snd p]) timed).
Proof.
  intro all. set (place (p : A * slot) := Build_placed (job (fst p)) [snd p]).
  assert (flat : forall timed, flat_map slots (map place timed) = map snd timed) by (induction timed; simpl; congruence).
  unfold has_shop_schedule, admissible. simpl. split.
  - intros (schedule & listed & placed & rest).
    enough (exists timed, map fst timed = l /\ (forall p, In p timed -> runs_in (job (fst p)) (snd p)) /\ schedule = map place timed)
      as (timed & ? & ? & ->) by (exists timed; now rewrite <- flat).
    clear rest. revert l all listed. induction placed as [|[j ss] schedule (holds & _ & deadline) _ IH]; intros [|a l] all; try discriminate.
    { now exists []. }
    intros [= -> (timed & <- & ? & ->)%IH]; [|auto with datatypes]. simpl in holds. rewrite (all a (in_eq _ _)) in holds.
    inversion holds as [|? s ? ? there none]; subst. inversion none; subst. destruct there as ([|[]] & ? & ? & ?).
    exists ((a, s) :: timed). split; [easy|]. split; [|easy]. intros p [<-|]; [now repeat split | auto].
  - intros (timed & <- & runs & ? & ?). exists (map place timed). rewrite flat, !map_map. repeat split; try easy.
    apply Forall_map, Forall_forall. intros p member. destruct (runs p member) as (? & ? & ? & ? & ?).
    split; [|split; [repeat constructor | easy]]. simpl. rewrite (all _ (in_map fst _ _ member)). constructor; [|easy]. repeat split; simpl; auto.
Qed.

Section Jobs.
  Variables (r : routing) (ratio y T : Q) (jobs : list (bool * shop_job)).
  Hypotheses (positive : 0 < ratio) (suited : forall a, In a jobs -> suits ratio (fst a) (snd a)).
  Hypothesis horizon : T == sum_of (fun a => time_of (snd a)) jobs.
  Hypothesis least : y == ratio * ((1 # 2) * (T * T) + sum_of (fun a => share (fst a) (snd a)) jobs).

  Let cost (p : bool * shop_job * slot) := weight (snd (fst p)) * tardy_by (Build_placed (snd (fst p)) [snd p]).
  Let extra (p : bool * shop_job * slot) := cost p - ratio * (area (snd p) + share (fst (fst p)) (snd (fst p))).

  (* Beyond its area and share, an item costs nothing, and a filler nothing only if it ends on its due date. *)
  Lemma extra_spec is_item j s : suits ratio is_item j -> 0 <= start s -> finish s == start s + time_of j ->
    0 <= extra (is_item, j, s) /\ (extra (is_item, j, s) <= 0 <-> is_item = true \/ finish s == due_of j).
  Proof.
    intros (_ & dated & _ & ? & _ & role) ? ends. unfold extra, cost, tardy_by, completion, area, share. cbn [fst snd job_of slots map fold_right].
    rewrite dated, (Q.max_l (finish s) 0) by lra. assert (start s == finish s - time_of j) as -> by lra.
    destruct is_item.
    - destruct role as [-> ->]. rewrite Q.max_r by lra. split; [lra|]. split; [now left | lra].
    - assert (0 < ratio * time_of j) by nra. set (late := finish s - due_of j). assert (finish s == late + due_of j) as -> by (unfold late; ring).
      clearbody late. destruct (Q.max_spec 0 late) as [[? ->]|[? ->]]; (split; [nra|]; split; [right; nra | intros [|]; [easy | nra]]).
  Qed.

  Lemma total_cost timed : map fst timed = jobs ->
    sum_of cost timed == y + ratio * (sum_of area (map snd timed) - (1 # 2) * (T * T)) + sum_of extra timed.
  Proof.
    intro listed. rewrite least, <- listed. clear. induction timed as [|p l IH]; cbn [map]; rewrite ?sum_of_nil, ?sum_of_cons; [ring|].
    rewrite IH. unfold extra at 2. ring.
  Qed.

  Theorem same_schedules :
    has_shop_schedule (Build_shop_problem r TotalTardiness y (map snd jobs)) <->
    has_shop_schedule (Build_shop_problem r Cmax T (map (fun a => tight (fst a) (snd a)) jobs)).
  Proof.
    assert (0 <= T) by (rewrite horizon; apply all_zero; intros a (_ & _ & _ & ? & _)%suited; lra).
    rewrite !one_slot_each; [| intros [[|] j] [? _]%suited; assumption | now intros a [? _]%suited].
    assert (on_one : forall l, (forall s, In s l -> machine s = 1%Z) -> ForallOrdPairs no_clash l -> ForallOrdPairs apart l).
    { intros l all. apply pairs_impl. intros s t ?%all ?%all clear. apply clear. congruence. }
    split; intros (timed & listed & runs & clear & meets); exists timed; pose proof (total_cost timed listed) as total;
      assert (suit : forall p, In p timed -> suits ratio (fst (fst p)) (snd (fst p))) by (intros; apply suited; rewrite <- listed; now apply in_map);
      assert (separate : ForallOrdPairs apart (map snd timed)) by (apply on_one; [intros ? (p & <- & []%runs)%in_map_iff|]; easy);
      cbn [within] in *; rewrite ?map_map, ?Forall_map, ?Forall_forall in *.
    - change (sum_of cost timed <= y) in meets.
      assert (long : forall s, In s (map snd timed) -> 0 <= start s /\ start s < finish s).
      { intros ? (p & <- & member)%in_map_iff. destruct (runs p member) as (_ & ? & _ & ? & _), (suit p member) as (_ & _ & _ & ? & _). lra. }
      assert ((1 # 2) * (T * T) + sum_of (overrun T) (map snd timed) <= sum_of area (map snd timed)).
      { apply area_at_least; try easy; [|intros s ?%long; lra]. rewrite horizon, <- listed, !sum_of_map. apply sum_of_eq.
        intros p (_ & _ & _ & ? & _)%runs. unfold slot_length. lra. }
      destruct (all_zero (overrun T) (map snd timed)) as [? no_overrun]; [intros s []%long; now apply overrun_spec|].
      destruct (all_zero extra timed) as [? no_extra]; [intros [[is_item j] s] member; apply extra_spec; [apply (suit _ member) | apply (runs _ member) ..]|].
      assert (sum_of extra timed <= 0 /\ sum_of (overrun T) (map snd timed) <= 0) as [] by (split; nra).
      split; [easy|]. split; [|split; [easy|]]; intros [[is_item j] s] member; destruct (long s (in_map snd _ _ member)).
      + destruct (runs _ member) as (? & starts & _ & ends & _). destruct (extra_spec is_item j s (suit _ member) starts ends) as [_ [pinned _]].
        cbn [fst snd] in *. destruct is_item; [now repeat split|]. destruct pinned; [now apply no_extra | easy |].
        repeat split; try easy; simpl; rewrite ?Q.max_l; lra.
      + apply Q.max_lub; [|easy]. apply overrun_spec; [easy|]. apply no_overrun; [easy | exact (in_map snd _ _ member)].
    - assert (facts : forall p, In p timed -> runs_in (snd (fst p)) (snd p) /\ lies_in 0 T (snd p) /\ extra p <= 0).
      { intros [[is_item j] s] member. destruct (runs _ member) as (? & starts & released & ends & deadline).
        apply meets in member as ended. apply Q.max_lub_iff in ended as [? _]. pose proof (suit _ member) as suits_it. cbn [fst snd] in *.
        assert (own : finish s == start s + time_of j) by now destruct is_item.
        destruct (extra_spec is_item j s suits_it starts own) as [_ [_ free]]. destruct suits_it as (_ & _ & none & ? & ? & _).
        unfold runs_in. rewrite none. repeat split; try easy; try lra. apply free. destruct is_item; [now left | right].
        simpl in released, deadline. apply Q.max_lub_iff in deadline as [? _]. lra. }
      split; [easy|]. split; [apply facts|]. split; [easy|]. change (sum_of cost timed <= y).
      assert (sum_of area (map snd timed) <= (1 # 2) * (T * T)).
      { apply area_at_most; try easy. now intros ? (p & <- & ?%facts)%in_map_iff. }
      assert (sum_of extra timed <= 0) by (rewrite <- (sum_of_zero timed); apply sum_of_le, facts). nra.
  Qed.
End Jobs.

(** * The same for families *)

Definition held (is_item : bool) (F : family shop_job) : family shop_job :=
  {| first := first F; last := last F; count := count F; member := fun i => tight is_item (member F i) |}.

Fixpoint joined {A} (lists : list (list A)) : list A :=
  match lists with [] => [] | [l] => l | l :: rest => l ++ joined rest end.

Lemma joined_concat {A} (lists : list (list A)) : joined lists = concat lists.
Proof. induction lists as [|l [|] IH]; [easy | simpl; now rewrite app_nil_r |]. cbn [concat] in *. now rewrite <- IH. Qed.

Definition over_family (f : shop_job -> Q) (F : family shop_job) : Q := sum (first F) (last F) (fun i => f (member F i)).

Theorem by_least_cost r ratio y T (families : list (bool * family shop_job)) : 0 < ratio ->
  Forall (fun a => whole (first (snd a)) /\ whole (last (snd a)) /\
    each i in first (snd a) to last (snd a), count (snd a) i == 1 /\ suits ratio (fst a) (member (snd a) i)) families ->
  T == sum_of (fun a => over_family time_of (snd a)) families ->
  y == ratio * ((1 # 2) * (T * T) + sum_of (fun a => over_family (share (fst a)) (snd a)) families) ->
  has_shop_schedule (Build_shop_problem r TotalTardiness y (joined (map (fun a => members (snd a)) families))) <->
  has_shop_schedule (Build_shop_problem r Cmax T (joined (map (fun a => members (held (fst a) (snd a))) families))).
Proof.
  intros positive all horizon least. rewrite Forall_forall in all.
  set (jobs := flat_map (fun a => map (fun i => (fst a, member (snd a) i)) (range (first (snd a)) (last (snd a)))) families).
  assert (once : forall (F : family shop_job) l, (forall i, In i l -> count F i == 1) ->
    flat_map (fun i => repeat (member F i) (Z.to_nat (Qfloor (count F i)))) l = map (member F) l).
  { induction l as [|i l IH]; intro one; [easy|]. cbn [flat_map map]. rewrite (floor_of _ 1 (one i (in_eq _ _))), IH; auto with datatypes. }
  assert (listed : forall (G : bool * family shop_job -> family shop_job) f,
    (forall a, members (G a) = flat_map (fun i => repeat (member (G a) i) (Z.to_nat (Qfloor (count (G a) i)))) (range (first (snd a)) (last (snd a)))) ->
    (forall a i, count (G a) i = count (snd a) i /\ member (G a) i = f (fst a, member (snd a) i)) ->
    joined (map (fun a => members (G a)) families) = map f jobs).
  { intros G f same parts. unfold jobs. rewrite joined_concat, flat_map_concat_map, concat_map, map_map. f_equal. apply map_ext_in.
    intros a (? & ? & inside)%all. rewrite same, once, map_map; [apply map_ext, parts|].
    intros i []%in_range; try easy. rewrite (proj1 (parts a i)). now apply inside. }
  rewrite (listed snd snd), (listed (fun a => held (fst a) (snd a)) (fun a => tight (fst a) (snd a))) by easy.
  assert (sums : forall f, sum_of (fun a => f (fst a) (snd a)) jobs == sum_of (fun a => over_family (f (fst a)) (snd a)) families).
  { intro f. unfold jobs. clear. induction families as [|a l IH]; [easy|]. cbn [flat_map]. now rewrite sum_of_app, sum_of_cons, IH, sum_of_map. }
  apply (same_schedules r ratio); [easy | | now rewrite (sums (fun _ => time_of)) | now rewrite (sums share)].
  intros ? (a & (? & ? & inside)%all & (i & <- & []%in_range)%in_map_iff)%in_flat_map; try easy. now apply inside.
Qed.
