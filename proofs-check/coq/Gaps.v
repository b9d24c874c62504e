(* Filling the gaps: sizes that fit into m gaps, each made for one triple, are a partition. No machine is in sight. *)
From Tripart Require Export Slots Ranges.
Local Open Scope Z_scope.

Lemma total_cons a l : total (a :: l) = a + total l.
Proof. reflexivity. Qed.

Lemma parted {A} (keep : A -> bool) l : Permutation (filter keep l ++ filter (fun a => negb (keep a)) l) l.
Proof.
  induction l as [|a l IH]; [easy|]. simpl. destruct (keep a); simpl; [auto|]. rewrite <- Permutation_middle. auto.
Qed.

Lemma filter_twice {A} (p q : A -> bool) l : filter p (filter q l) = filter (fun a => q a && p a) l.
Proof. induction l as [|a l IH]; [easy|]. simpl. destruct (q a); simpl; now rewrite IH. Qed.

Section Filling.
  Variables (B : Z) (size : Z -> Z).

  (* Items are numbers, and "size" gives their sizes. *)
  Let mass (items : list Z) : Z := total (map size items).
  Let number (items : list Z) : Z := Z.of_nat (length items).
  Let sized (items : list Z) : Prop := Forall (fun j => B < 4 * size j /\ 2 * size j < B) items.

  Definition splits (items : list Z) : Prop := exists groups,
    Permutation (concat groups) (map size items) /\ Forall (fun group => length group = 3%nat /\ total group = B) groups.

  (* All that k gaps say of the items in them: these are not as many as k triples and heavier too. *)
  Definition fit_in (k : Z) (items : list Z) : Prop := ~ (3 * k <= number items /\ k * B < mass items).

  Lemma both_parts keep items :
    mass items = mass (filter keep items) + mass (filter (fun j => negb (keep j)) items) /\
    number items = number (filter keep items) + number (filter (fun j => negb (keep j)) items).
  Proof.
    unfold mass, number. induction items as [|j items IH]; [easy|]. cbn [filter].
    destruct (keep j); cbn [negb map length]; rewrite !total_cons; lia.
  Qed.

  Lemma sized_part keep items : sized items -> sized (filter keep items).
  Proof. apply incl_Forall, incl_filter. Qed.

  (* Two sizes sum to less than B, and four to more. *)
  Lemma by_number items : 0 < B -> sized items ->
    0 <= mass items /\ (number items <= 2 -> mass items < B) /\ (4 <= number items -> B < mass items).
  Proof.
    intros ? all. assert (number items * (B + 1) <= 4 * mass items /\ 2 * mass items <= number items * (B - 1)).
    { unfold mass, number. induction all; cbn [map length]; rewrite ?total_cons; [simpl|]; lia. }
    assert (0 <= number items) by (unfold number; lia). nia.
  Qed.

  Lemma one_more_triple keep items : splits (filter keep items) ->
    number (filter (fun j => negb (keep j)) items) = 3 -> mass (filter (fun j => negb (keep j)) items) = B -> splits items.
  Proof.
    intros (groups & same & all) three sum. exists (groups ++ [map size (filter (fun j => negb (keep j)) items)]). split.
    - rewrite concat_app, same. simpl. now rewrite app_nil_r, <- map_app, parted.
    - apply Forall_app. repeat constructor; try easy. rewrite length_of_map. unfold number in three. lia.
  Qed.

  (* There are n gaps in a row, and "early k" picks the items in the first k of them. *)
  Theorem fill_in_a_row (early : Z -> Z -> bool) (n : nat) : 0 < B -> forall items, sized items ->
    number items = 3 * Z.of_nat (S n) -> mass items = Z.of_nat (S n) * B ->
    (forall k l j, 1 <= k <= l -> l <= Z.of_nat n -> early k j = true -> early l j = true) ->
    (forall k, 1 <= k <= Z.of_nat n ->
       fit_in k (filter (early k) items) /\ fit_in (Z.of_nat (S n) - k) (filter (fun j => negb (early k j)) items)) ->
    splits items.
  Proof.
    intro. induction n as [|n IH]; intros items all count sum nested fit.
    { exists [map size items]. simpl. rewrite app_nil_r. repeat constructor; [easy | | fold (mass items); lia].
      rewrite length_of_map. unfold number in count. lia. }
    set (l := Z.of_nat (S n)) in *. replace (Z.of_nat (S (S n))) with (l + 1) in * by lia.
    (* The last gap holds exactly one triple. *)
    destruct (fit l) as [front back]; [lia|]. destruct (both_parts (early l) items).
    pose proof (by_number _ H (sized_part (fun j => negb (early l j)) _ all)).
    assert (number (filter (fun j => negb (early l j)) items) = 3 /\ mass (filter (fun j => negb (early l j)) items) = B)
      as [] by (unfold fit_in in *; lia).
    apply (one_more_triple (early l)); try easy.
    apply IH; [now apply sized_part | lia | lia | intros k k' j ? ?; apply nested; lia |].
    intros k ?. destruct (fit k) as [front' back']; [lia|].
    assert (within : forall j, early k j = true -> early l j = true) by (intro; apply nested; lia).
    assert (same : filter (early k) (filter (early l) items) = filter (early k) items).
    { rewrite filter_twice. apply filter_ext. intro j. specialize (within j). destruct (early k j), (early l j); auto. }
    destruct (both_parts (early k) items), (both_parts (early k) (filter (early l) items)).
    rewrite same in *. unfold fit_in in *. lia.
  Qed.

  (* The gaps are apart, as machines are, and item j lies in "gap j". *)
  Theorem fill_apart (gap : Z -> Z) gaps items : 0 < B -> sized items ->
    (forall j, In j items -> In (gap j) gaps) -> (forall g, In g gaps -> fit_in 1 (filter (fun j => gap j =? g) items)) ->
    number gaps * B <= mass items -> splits items.
  Proof.
    intros positive all placed fit.
    assert (light : forall g, In g gaps -> mass (filter (fun j => gap j =? g) items) <= B).
    { intros g ?%fit. pose proof (by_number _ positive (sized_part (fun j => gap j =? g) _ all)). unfold fit_in in *. lia. }
    enough (mass items <= number gaps * B /\ (mass items = number gaps * B -> splits items)) as [? full]
      by (intro; apply full; lia).
    clear fit. revert items all placed light. induction gaps as [|g gaps IH]; intros.
    { destruct items as [|j]; [|now destruct (placed j (in_eq _ _))]. split; [easy|]. now exists []. }
    set (elsewhere j := negb (gap j =? g)). destruct (both_parts elsewhere items) as [sum _].
    assert (here : filter (fun j => negb (elsewhere j)) items = filter (fun j => gap j =? g) items)
      by (apply filter_ext; intro; apply negb_involutive).
    destruct (IH (filter elsewhere items)) as [bounded full]; [now apply sized_part | | |].
    - intros j [[|]%placed other]%filter_In; [|easy]. apply negb_true_iff, Z.eqb_neq in other. congruence.
    - intros g' ?. specialize (light g' ltac:(now right)).
      destruct (both_parts elsewhere (filter (fun j => gap j =? g') items)) as [parts _].
      pose proof (by_number _ positive (sized_part (fun j => negb (elsewhere j)) _ (sized_part (fun j => gap j =? g') _ all))).
      rewrite (filter_twice elsewhere) in parts. rewrite filter_twice, (filter_ext _ _ (fun j => andb_comm _ _)). lia.
    - specialize (light g (in_eq _ _)). pose proof (by_number _ positive (sized_part (fun j => gap j =? g) _ all)).
      rewrite here in sum. replace (number (g :: gaps)) with (number gaps + 1) by (unfold number; simpl length; lia).
      split; [lia|]. intro. apply (one_more_triple elsewhere); [apply full | rewrite here ..]; lia.
  Qed.
End Filling.

Local Close Scope Z_scope.

(** * The items of an instance *)

Definition size_of {I : instance} (j : Z) : Z := nth (Z.to_nat (j - 1)) (sizes I) 0%Z.

Definition items {I : instance} : list Z := from 1 (3 * triples I).

Lemma x_size {I : instance} (j : Z) : x j = size_of j.
Proof. unfold x. now rewrite Qfloor_Z. Qed.

Lemma items_span {I : instance} : span 1 (3 * m) = items.
Proof. rewrite (span_whole _ _ 1 (3 * Z.of_nat (triples I))) by now casts. unfold items. f_equal. lia. Qed.

Lemma in_items {I : instance} j : In j items <-> 1 <= j /\ j <= 3 * m.
Proof. rewrite <- items_span. apply in_span. Qed.

Lemma items_spec {I : instance} : valid I ->
  (0 < bound I)%Z /\ Forall (fun j => bound I < 4 * size_of j /\ 2 * size_of j < bound I)%Z items /\
  (total (map size_of items) = Z.of_nat (triples I) * bound I)%Z /\ sizes I = map size_of items.
Proof.
  intro V. assert (listed : sizes I = map size_of items) by exact (all_sizes V).
  destruct (instance_bounds V) as [_ ?]. destruct V as (_ & _ & sum & all).
  rewrite listed in sum, all. rewrite Forall_map in all. repeat split; try easy.
  rewrite Zlt_Qlt. unfold B in *. casts. lra.
Qed.

Lemma size_positive {I : instance} : valid I -> each j in 1 to 3 * m, 1 <= x j.
Proof.
  intros (? & all & _)%items_spec j ? ?. rewrite x_size. apply (to_Q 1). rewrite Forall_forall in all.
  specialize (all j ltac:(now apply in_items)). lia.
Qed.

(** * Items in time *)

Section Loads.
  Context {I : instance} (V : valid I).

  (* Item j runs in the slot "item j", for u·x(j) + h. *)
  Record item_slots (u h : Q) (item : Z -> slot) : Prop := {
    unit_positive : 0 < u;
    setup_nonneg : 0 <= h;
    item_length : each j in 1 to 3 * m, finish (item j) == start (item j) + (u * x j + h);
    items_clear : each j in 1 to 3 * m, each k in 1 to 3 * m, j <> k -> no_clash (item j) (item k) }.

  Context {u h : Q} {item : Z -> slot} (X : item_slots u h item).

  Lemma item_long : each j in 1 to 3 * m, start (item j) + u <= finish (item j).
  Proof. intros j low high. destruct X as [? ? time _]. rewrite time by easy. pose proof (size_positive V j low high). nra. Qed.

  Definition load (picked : Z -> bool) : Q := sum_of (fun j => slot_length (item j)) (filter picked items).

  Lemma load_by_cases picked : load picked == sum_of (fun j => if picked j then slot_length (item j) else 0) items.
  Proof.
    unfold load. induction items as [|j l IH]; [easy|]. cbn [filter]. rewrite (sum_of_cons _ j l).
    destruct (picked j); rewrite ?sum_of_cons; lra.
  Qed.

  Lemma load_split p q r : (each j in 1 to 3 * m, p j = true -> q j = true \/ r j = true) -> load p <= load q + load r.
  Proof.
    intro covered. rewrite !load_by_cases, <- sum_of_plus. apply sum_of_le. intros j [low high]%in_items.
    pose proof (item_long j low high). pose proof (unit_positive _ _ _ X). specialize (covered j low high).
    unfold slot_length. destruct (p j), (q j), (r j); try lra; now destruct covered.
  Qed.

  Lemma load_of_one picked : each j in 1 to 3 * m, picked j = true -> u <= load picked.
  Proof.
    intros j low high ?. pose proof (unit_positive _ _ _ X). unfold load. generalize (incl_filter picked items).
    destruct (in_split j (filter picked items)) as (p & q & ->); [now rewrite filter_In, in_items|]. intro known.
    rewrite <- (sum_of_perm _ _ _ (Permutation_middle p q j)), sum_of_cons.
    enough (rest : sum_of (fun _ => 0) (p ++ q) <= sum_of (fun j => slot_length (item j)) (p ++ q)).
    { rewrite sum_of_zero in rest. pose proof (item_long j low high). unfold slot_length at 1. lra. }
    apply sum_of_le. intros k member. assert (In k items) as [k_low k_high]%in_items by (apply known; rewrite in_app_iff in *; simpl; tauto).
    pose proof (item_long k k_low k_high). unfold slot_length. lra.
  Qed.

  (* The picked items share machine K with some other slots, and all lie between a and b. *)
  Lemma load_beside picked K others a b : a <= b ->
    (each j in 1 to 3 * m, picked j = true ->
       machine (item j) = K /\ a <= start (item j) /\ finish (item j) <= b /\ Forall (apart (item j)) others) ->
    ForallOrdPairs apart others -> Forall (lies_in a b) others ->
    load picked + sum_of slot_length others <= b - a.
  Proof.
    intros ? inside ? ?. unfold load. rewrite <- sum_of_map, <- sum_of_app. apply work_between; [|easy|].
    - apply pairs_app. repeat split; [|easy|].
      + apply pairs_map. generalize (pairs_filter _ picked _ (from_rises (3 * triples I) 1)). apply pairs_impl.
        intros j k [[]%in_items ?]%filter_In [[]%in_items ?]%filter_In ?.
        destruct (inside j) as [? _], (inside k) as [? _]; try easy.
        apply (items_clear _ _ _ X); try easy; lia.
      + intros s other (j & <- & [[]%in_items (_ & _ & _ & all)%inside]%filter_In)%in_map_iff; try easy.
        revert other. now apply Forall_forall.
    - apply Forall_app. split; [|easy]. apply Forall_map, Forall_forall.
      intros j [[low high]%in_items (_ & ? & ? & _)%inside]%filter_In; try easy.
      pose proof (item_long j low high). pose proof (unit_positive _ _ _ X). repeat split; lra.
  Qed.

  Lemma load_between picked K a b : a <= b ->
    (each j in 1 to 3 * m, picked j = true -> machine (item j) = K /\ a <= start (item j) /\ finish (item j) <= b) ->
    load picked <= b - a.
  Proof.
    intros ? inside. enough (load picked + sum_of slot_length [] <= b - a) by (rewrite sum_of_nil in *; lra).
    apply (load_beside _ K); try constructor; [easy | now apply inside |]. repeat split; try now apply inside. constructor.
  Qed.

  (* Items that take less than k triples and one unit of size fit in k gaps, since sizes are whole. *)
  Lemma load_fits picked (k : Z) : load picked < k * (u * B + 3 * h) + u -> fit_in (bound I) size_of k (filter picked items).
  Proof.
    destruct X as [? ? time _].
    assert (load picked == u * total (map size_of (filter picked items)) + h * Z.of_nat (length (filter picked items))) as ->.
    { unfold load. generalize (incl_filter picked items). induction (filter picked items) as [|j l IH].
      - intros _. rewrite sum_of_nil. simpl. casts. ring.
      - intros [[]%in_items rest%IH]%incl_cons_inv. cbn [map length]. rewrite sum_of_cons, total_cons, rest, Nat2Z.inj_succ.
        unfold slot_length, Z.succ. rewrite time, x_size by easy. casts. ring. }
    intros short [many%to_Q heavy%Z.le_succ_l%to_Q]. unfold Z.succ, B in *. casts. nra.
  Qed.
End Loads.

Arguments load {I} item picked.

(** * The two ways to a partition *)

Theorem partition_in_a_row {I : instance} (early : Z -> Z -> bool) : valid I ->
  (each k in 1 to m - 1, each l in k to m - 1, forall j, early k j = true -> early l j = true) ->
  (each k in 1 to m - 1,
     fit_in (bound I) size_of k (filter (early k) items) /\
     fit_in (bound I) size_of (Z.of_nat (triples I) - k) (filter (fun j => negb (early k j)) items)) ->
  has_partition I.
Proof.
  intros V nested fit. destruct (items_spec V) as (? & ? & sum & listed). unfold has_partition. rewrite listed.
  assert (count : triples I = S (triples I - 1)) by (destruct V; lia).
  assert (inner : forall k : Z, (k <= Z.of_nat (triples I - 1))%Z -> k <= m - 1).
  { intros k ?. assert (k <= Z.of_nat (triples I) - 1)%Z as ?%to_Q by lia. unfold m. now casts. }
  apply (fill_in_a_row _ _ early (triples I - 1)); rewrite <- ?count; try easy.
  - unfold items. rewrite from_length. lia.
  - intros k l j [] ?. apply nested; try (apply inner; lia); [now apply (to_Q 1) | now apply to_Q].
  - intros k []. apply fit; [now apply (to_Q 1) | now apply inner].
Qed.

Theorem partition_apart {I : instance} (gap : Z -> Z) gaps : valid I -> Z.of_nat (length gaps) <= m ->
  (each j in 1 to 3 * m, In (gap j) gaps) ->
  (forall g, In g gaps -> fit_in (bound I) size_of 1 (filter (fun j => gap j =? g)%Z items)) ->
  has_partition I.
Proof.
  intros V few placed fit. destruct (items_spec V) as (? & ? & sum & listed). unfold has_partition. rewrite listed.
  apply (fill_apart _ _ gap gaps); try easy; [intros j []%in_items; auto|].
  unfold m in few. rewrite <- Zle_Qle in few. nia.
Qed.
