(* Parallel machines as gaps. *)
From Tripart Require Export Separators.

Definition runs_on_any (M : Q) (o : operation) : Prop := usable o = range 1 M.

Lemma usable_machine M K o : runs_on_any M o -> whole M -> whole K -> 1 <= K -> K <= M -> In (Qfloor K) (usable o).
Proof. intros -> ? [k Ek] ? ?. rewrite (floor_of _ k Ek). apply in_range; [exact (whole_Z 1) | easy | lra]. Qed.

Lemma machines_count M : 1 <= M -> range 1 M <> [] /\ Z.of_nat (length (range 1 M)) <= M.
Proof.
  intros ?%Qfloor_resp_le. change (Qfloor 1) with 1%Z in *. unfold range. change (Qfloor 1) with 1%Z. split.
  - now destruct (Z.to_nat _) eqn:?; [lia|].
  - rewrite from_length, Z2Nat.id, Z.sub_add by lia. apply Qfloor_le.
Qed.

Section Machines.
  Context {I : instance} (V : valid I) {P S} (T : timetable P S) {X u h} (R : item_row P X 0 u h).
  Variables (M origin ending : Q).
  Let item := slot_of S X 0.
  Let window := u * B + 3 * h.

  (* The items may run on any of M machines, between "origin" and "ending". *)
  Definition spread : Prop := 1 <= M /\ origin <= ending /\ each j in 1 to 3 * m,
    runs_on_any M (operation_at P X 0 j) /\ origin <= soonest P X 0 j /\ latest P X 0 j <= ending.

  Hypothesis items_spread : spread.

  Lemma spread_real : each j in 1 to 3 * m, usable (operation_at P X 0 j) <> [].
  Proof. destruct items_spread as (? & _ & all). intros j ? ?. destruct (all j) as [-> _]; try easy. now apply machines_count. Qed.

  Let slots := item_slots_of T R spread_real.

  Lemma spread_spec : each j in 1 to 3 * m, In (machine (item j)) (range 1 M) /\ origin <= start (item j) /\ finish (item j) <= ending.
  Proof.
    intros j low high. destruct items_spread as (_ & _ & all). destruct (all j low high) as (<- & ? & ?).
    destruct (item_spec T R j low high (spread_real j low high)) as (_ & ? & _ & ? & ?). unfold item. repeat split; easy || lra.
  Qed.

  Lemma free_machine g : ending - origin < window + u -> fit_in (bound I) size_of 1 (filter (fun j => machine (item j) =? g)%Z items).
  Proof.
    intro. apply (load_fits slots). fold window item.
    enough (load item (fun j => machine (item j) =? g)%Z <= ending - origin) by (casts; lra).
    apply (load_between V slots _ g); [apply items_spread|]. intros j ? ? ?%Z.eqb_eq. split; [easy | now apply spread_spec].
  Qed.

  Theorem by_machines : M <= m -> ending - origin < window + u -> has_partition I.
  Proof.
    intros. destruct (machines_count M) as [_ ?]; [apply items_spread|].
    apply (partition_apart (fun j => machine (item j)) (range 1 M) V); [lra | apply spread_spec | intros; now apply free_machine].
  Qed.

  (** The jobs of row f take H at least, and no two of them can share a machine. *)
  Variables (f : nat) (H : Q).
  Let guards := span (low (row_no P f)) (high (row_no P f)).
  Let guard := slot_of S f 0.

  Record guarded : Prop := {
    guards_apart : f <> X;
    guards_numbered : whole (low (row_no P f)) /\ whole (high (row_no P f));
    guard_length : 0 <= H;
    guards_inside : each i in low (row_no P f) to high (row_no P f),
      runs_on_any M (operation_at P f 0 i) /\ H <= duration (operation_at P f 0 i) /\
      origin <= soonest P f 0 i /\ latest P f 0 i <= ending;
    guards_clash : each i in low (row_no P f) to high (row_no P f), each k in low (row_no P f) to high (row_no P f),
      latest P f 0 k < soonest P f 0 i + duration (operation_at P f 0 i) + duration (operation_at P f 0 k) }.

  Hypothesis G : guarded.

  Lemma guard_spec : each i in low (row_no P f) to high (row_no P f),
    In (guard i) (S f i) /\ runs_within (soonest P f 0 i) (latest P f 0 i) (operation_at P f 0 i) (guard i).
  Proof.
    intros i low high. apply (slot_spec T); try easy. destruct (guards_inside G i low high) as [-> _].
    apply machines_count, items_spread.
  Qed.

  Let taken := map (fun i => machine (guard i)) guards.

  Lemma taken_spec : NoDup taken /\ incl taken (range 1 M) /\ high (row_no P f) - low (row_no P f) + 1 <= Z.of_nat (length taken).
  Proof.
    repeat split.
    - apply pairs_distinct, pairs_map. refine (pairs_impl Z.lt _ _ _ (from_rises _ _)).
      intros i k [i_low i_high]%in_span [k_low k_high]%in_span ? same.
      destruct (guard_spec i i_low i_high) as (i_in & _ & ? & ? & ?), (guard_spec k k_low k_high) as (k_in & _ & ? & ? & ?).
      pose proof (guards_clash G i i_low i_high k k_low k_high). pose proof (guards_clash G k k_low k_high i i_low i_high).
      destruct (all_clear _ _ T f f i i_low i_high k k_low k_high ltac:(lia) _ _ i_in k_in same); unfold before in *; lra.
    - intros ? (i & <- & [low high]%in_span)%in_map_iff. destruct (guards_inside G i low high) as [<- _]. now apply guard_spec.
    - destruct (guards_numbered G) as [[y Ey] [z Ez]]. unfold taken, guards.
      rewrite length_of_map, (span_whole _ _ y z), from_length by easy.
      assert (z - y + 1 <= Z.of_nat (Z.to_nat (z - y + 1)))%Z as ?%to_Q by lia. casts. lra.
  Qed.

  Lemma beside_guard g : In g taken -> load item (fun j => machine (item j) =? g)%Z <= ending - origin - H.
  Proof.
    intros (i & <- & [low high]%in_span)%in_map_iff. destruct (guard_spec i low high) as (member & _ & ? & ? & ?).
    destruct (guards_inside G i low high) as (_ & ? & ? & ?). pose proof (guard_length G).
    enough (fits : load item (fun j => machine (item j) =? machine (guard i))%Z + sum_of slot_length [guard i] <= ending - origin).
    { rewrite sum_of_cons, sum_of_nil in fits. unfold slot_length in fits. lra. }
    apply (load_beside V slots _ (machine (guard i))); [lra | | repeat constructor | repeat constructor; lra].
    intros j j_low j_high same%Z.eqb_eq. repeat split; try now apply spread_spec. easy. constructor; [|easy].
    exact (clear_of_items T R spread_real f _ (guards_apart G) i low high member j j_low j_high same).
  Qed.

  (* Each machine has one of these jobs, and a gap beside it. *)
  Theorem by_shared_machines : M <= m -> M <= high (row_no P f) - low (row_no P f) + 1 ->
    ending - origin - H < window + u -> has_partition I.
  Proof.
    intros. destruct (machines_count M) as [_ ?], taken_spec as (distinct & usable & ?); [apply items_spread|].
    apply (partition_apart (fun j => machine (item j)) (range 1 M) V); [lra | apply spread_spec |].
    intros g member. apply (NoDup_length_incl distinct) in member; [| apply Nat2Z.inj_le, to_Z; lra | easy].
    apply beside_guard in member. apply (load_fits slots). fold window item. casts. lra.
  Qed.

  (* Each of these jobs leaves no room on its machine, and the other machines are the gaps. *)
  Theorem by_other_machines : M <= m + (high (row_no P f) - low (row_no P f) + 1) ->
    ending - origin - H < u -> ending - origin < window + u -> has_partition I.
  Proof.
    intros. destruct (machines_count M) as [_ ?], taken_spec as (distinct & usable & ?); [apply items_spread|].
    set (is_taken g := if in_dec Z.eq_dec g taken then true else false).
    apply (partition_apart (fun j => machine (item j)) (filter (fun g => negb (is_taken g)) (range 1 M)) V).
    - pose proof (Permutation_length (parted is_taken (range 1 M))) as all. rewrite length_of_app in all.
      assert (length taken <= length (filter is_taken (range 1 M)))%nat.
      { apply NoDup_incl_length; [easy|]. intros g ?. apply filter_In. unfold is_taken. destruct (in_dec _ _ _); auto. }
      assert (Z.of_nat (length (filter (fun g => negb (is_taken g)) (range 1 M))) + Z.of_nat (length taken) <=
        Z.of_nat (length (range 1 M)))%Z as ?%to_Q by lia. casts. lra.
    - intros j low high. apply filter_In. split; [now apply spread_spec|]. unfold is_taken.
      destruct (in_dec _ _ _) as [?%beside_guard|]; [exfalso | easy].
      pose proof (load_of_one V slots (fun k => machine (item k) =? machine (item j))%Z j low high (Z.eqb_refl _)). unfold item in *. lra.
    - intros. now apply free_machine.
  Qed.
End Machines.
