(* Lemmas that read a gadget's formulas as linear forms, and its jobs as a frame and a template for the items. *)
From Tripart Require Export Sums FrameRuns Subsets.

Definition total_size {I : subset_instance} : Q := total (numbers I).

(** * The instance *)

Section Instance.
  Context {I : subset_instance}.

  Lemma count_bounds : has_sizes I -> 1 <= n /\ n <= total_size.
  Proof.
    intros [some positive]. split; [|apply (group_bounds _ positive)].
    apply (to_Q 1). destruct (numbers I); [easy | cbn [length]; lia].
  Qed.

  Lemma size_at_most size : has_sizes I -> In size (numbers I) -> 1 <= size /\ size <= total_size.
  Proof.
    intros [_ positive] (p & q & parts)%in_split. unfold total_size. rewrite parts in *.
    apply Forall_app in positive as [in_p%group_bounds [one%to_Q in_q%group_bounds]%Forall_cons_iff].
    rewrite !total_as_sum in *. rewrite sum_of_app, sum_of_cons. casts. lra.
  Qed.

  Lemma partition_target : valid_partition I -> B == (1 # 2) * total_size.
  Proof. intros [_ ?]. unfold B, total_size. lra. Qed.

  Lemma subset_sum_target : valid_subset_sum I -> whole B /\ 1 <= B.
  Proof. intros (_ & b & ?%to_Q & ?). unfold B. split; [now exists b | casts; lra]. Qed.

  Lemma partition_positive : valid_partition I -> 0 < B.
  Proof. intro V. destruct (count_bounds (proj1 V)). rewrite (partition_target V). lra. Qed.

  Lemma subset_sum_positive : valid_subset_sum I -> 0 < B.
  Proof. intros []%subset_sum_target. lra. Qed.
End Instance.

(** * One lemma for each kind of formula. A prime marks what a part was read as. *)

Section Parts.
  Context {a a' b b' : Q} (Ha : a == a') (Hb : b == b').

  Lemma read_plus : a + b == a' + b'.
  Proof. lra. Qed.

  Lemma read_minus : a - b == a' - b'.
  Proof. lra. Qed.

  Lemma read_times : a * b == a' * b'.
  Proof. now rewrite Ha, Hb. Qed.

  Lemma read_negation : - a == - a'.
  Proof. lra. Qed.

  Lemma read_min : Qmin a b == Qmin a' b'.
  Proof. now rewrite Ha, Hb. Qed.

  Lemma read_max : Qmax a b == Qmax a' b'.
  Proof. now rewrite Ha, Hb. Qed.

  Lemma read_floor : floor a == floor a'.
  Proof. unfold floor. now rewrite Ha. Qed.

  Lemma read_ceil : ceil a == ceil a'.
  Proof. unfold ceil. now rewrite Ha. Qed.

  Lemma read_le : a <= b -> a' <= b'.
  Proof. lra. Qed.

  Lemma read_lt : a < b -> a' < b'.
  Proof. lra. Qed.
End Parts.

Section Conditions.
  Context {a a' b b' c c' d d' : Q} (Ha : a == a') (Hb : b == b') (Hc : c == c') (Hd : d == d').

  Lemma read_if_lt : if_lt a b c d == if_lt a' b' c' d'.
  Proof. unfold if_lt. destruct (Qlt_le_dec a b), (Qlt_le_dec a' b'); lra. Qed.

  Lemma read_if_le : if_le a b c d == if_le a' b' c' d'.
  Proof. unfold if_le. destruct (Qlt_le_dec b a), (Qlt_le_dec b' a'); lra. Qed.

  Lemma read_if_eq : if_eq a b c d == if_eq a' b' c' d'.
  Proof. unfold if_eq. destruct (Qeq_dec a b), (Qeq_dec a' b'); lra. Qed.
End Conditions.

Lemma read_constant c {e} : Qeq_bool e c = true -> e == c.
Proof. apply Qeq_bool_iff. Qed.

Lemma both_ways {a b} : a == b -> a <= b /\ b <= a.
Proof. lra. Qed.

Lemma read_division c inverse {a a' b} : Qeq_bool (/ c) inverse = true -> a == a' -> b == c -> a / b == a' * inverse.
Proof. now intros <-%Qeq_bool_iff -> ->. Qed.

Lemma ceil_bounds q : q <= ceil q /\ ceil q < q + 1.
Proof. split; [apply Qle_ceiling|]. pose proof (Qceiling_lt q). unfold ceil. casts. lra. Qed.

Lemma min_cases a b : a <= b /\ Qmin a b == a \/ b < a /\ Qmin a b == b.
Proof. destruct (Q.min_spec a b), (Qlt_le_dec b a); lra. Qed.

Lemma max_cases a b : b <= a /\ Qmax a b == a \/ a < b /\ Qmax a b == b.
Proof. destruct (Q.max_spec a b); tauto. Qed.

Lemma if_lt_cases a b c d : a < b /\ if_lt a b c d == c \/ b <= a /\ if_lt a b c d == d.
Proof. unfold if_lt. destruct (Qlt_le_dec a b); lra. Qed.

Lemma if_le_cases a b c d : a <= b /\ if_le a b c d == c \/ b < a /\ if_le a b c d == d.
Proof. unfold if_le. destruct (Qlt_le_dec b a); lra. Qed.

Lemma if_eq_cases a b c d : a == b /\ if_eq a b c d == c \/ (a < b \/ b < a) /\ if_eq a b c d == d.
Proof. unfold if_eq. destruct (Qeq_dec a b); lra. Qed.

Lemma read_short_sum indices {a b f value} :
  range a b = indices -> fold_right (fun i rest => f i + rest) 0 indices == value -> sum a b f == value.
Proof. intros <- <-. unfold sum. induction (range a b); simpl; lra. Qed.

(** * An index that passes through all the sizes *)

Section AllSizes.
  Context {I : subset_instance}.

  (* Which size the index j stands for, if it starts at z and takes the sizes forwards or backwards. *)
  Definition size_index (forwards : bool) (z j : Z) : Q := if forwards then j - (z # 1) + 1 else (z # 1) + n - j.

  Definition is_size (index : Q) (size : Z) : Prop := forall e, e == index -> x e == size.

  Lemma indexed {A} (R : Z -> A -> Prop) default l : forall z,
    (forall k, (k < length l)%nat -> R (z + Z.of_nat k)%Z (nth k l default)) -> Forall2 R (from z (length l)) l.
  Proof.
    induction l as [|a l IH]; intros z each; constructor.
    - rewrite <- (Z.add_0_r z). apply (each O). simpl. lia.
    - apply IH. intros k ?. replace (z + 1 + Z.of_nat k)%Z with (z + Z.of_nat (S k))%Z by lia. apply (each (S k)). simpl. lia.
  Qed.

  Lemma every_size forwards z a b : a == z # 1 -> b == (z # 1) + n - 1 ->
    exists l, Permutation l (numbers I) /\ Forall2 (fun j => is_size (size_index forwards z j)) (range a b) l.
  Proof.
    intros first_index last_index. set (len := length (numbers I)). change (z # 1) with (inject_Z z) in *.
    set (l := if forwards then numbers I else rev (numbers I)).
    assert (same : Permutation l (numbers I)) by (unfold l; destruct forwards; [easy | symmetry; apply Permutation_rev]).
    exists l. split; [easy|]. apply Permutation_length in same. fold len in same.
    unfold range. rewrite (floor_of a z first_index), (floor_of b (z + Z.of_nat len - 1)) by now casts.
    replace (Z.to_nat _) with (length l) by lia. apply (indexed _ 0%Z). intros k ? e index.
    unfold size_index, n in index. fold len in index. change (z # 1) with (inject_Z z) in index. unfold x, l. destruct forwards.
    - rewrite (floor_of e (Z.of_nat k + 1)) by (casts; lra). now replace (Z.to_nat _) with k by lia.
    - rewrite (floor_of e (Z.of_nat len - Z.of_nat k)), rev_nth by (fold len; lia || (casts; lra)). fold len.
      now replace (Z.to_nat _) with (len - S k)%nat by lia.
  Qed.

  Lemma read_sum_of_sizes forwards z u h {a b f} : a == z # 1 -> b == (z # 1) + n - 1 ->
    (forall j size, is_size (size_index forwards z j) size -> f j == u * size + h) ->
    sum a b f == u * total_size + h * n.
  Proof.
    intros first_index last_index term. destruct (every_size forwards z a b first_index last_index) as (l & same & all).
    change n with (how_many (numbers I)). unfold total_size.
    rewrite total_as_sum, how_many_as_sum, <- !(sum_of_perm _ _ _ same). change (sum a b f) with (sum_of f (range a b)).
    clear - all term. induction all as [|j size ? ? ?%term]; rewrite ?sum_of_nil, ?sum_of_cons; lra.
  Qed.

  (** * The whole gadget *)

  Theorem frame_form forwards z (items : family shop_job) ahead behind P budget frame T :
    has_sizes I -> shop_goal P <> TotalTardiness ->
    shop_jobs P = ahead ++ members items ++ behind ->
    under_late_jobs (shop_goal P) (shop_threshold P) 0 == budget ->
    Forall2 (describes (shop_goal P) (shop_threshold P)) (ahead ++ behind) frame ->
    first items == z # 1 -> last items == (z # 1) + n - 1 -> (forall j, count items j == 1) ->
    (forall j (size : Z), is_size (size_index forwards z j) size -> 1 <= size ->
       describes (shop_goal P) (shop_threshold P) (member items j) (item_job T size)) ->
    has_shop_schedule P <-> solvable (route P) budget (frame ++ map (item_job T) (numbers I)).
  Proof.
    intros [_ positive] covered parts same_budget (front & back & ? & ? & ->)%Forall2_app_inv_l first_index last_index once each.
    destruct (every_size forwards z _ _ first_index last_index) as (l & same & all).
    rewrite (plain_form P budget (front ++ map (item_job T) l ++ back) covered same_budget).
    - assert (Permutation (front ++ map (item_job T) l ++ back) ((front ++ back) ++ map (item_job T) (numbers I))).
      { now rewrite same, <- app_assoc, (Permutation_app_comm back). }
      split; now apply solvable_perm.
    - rewrite parts. apply Forall2_app, Forall2_app; try easy. rewrite <- same in positive. unfold members.
      clear - all positive once each. induction all as [|j size js l ? _ IH]; [constructor|].
      apply Forall_cons_iff in positive as [?%to_Q ?]. cbn [flat_map map]. rewrite (floor_of _ 1 (once j)).
      constructor; auto.
  Qed.
End AllSizes.

(** * Tactics *)

(* Ends the reading of a formula: what it was read as is the linear form that the goal names. *)
Tactic Notation "read_as" tactic3(reading) := eapply Qeq_trans; [reading | cbv [size_index]; lra].

(* Lists the indices of each `for` among a job's operations. *)
Ltac list_indices :=
  repeat match goal with |- context [range ?a ?b] =>
    let indices := eval vm_compute in (range a b) in change (range a b) with indices
  end;
  cbv [map app].

(* A sum of whole multiples of whole numbers. *)
Ltac whole_form :=
  lazymatch goal with
  | |- whole (_ + _) => apply whole_add; whole_form
  | |- whole (_ * _) => apply whole_mul; whole_form
  | |- whole (?z # 1) => exact (whole_Z z)
  | |- whole B => assumption
  | |- _ => apply whole_Z
  end.
