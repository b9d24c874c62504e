(* The block theorem, of which Theorems 1 and 2 of Rudek (2012) are two cases. *)
From Tripart Require Export BlockOrders Mirror.

Section Statement.
  Context {I : instance} (E X : family task) (wayE wayX : direction) (N K u : Q) (e : Z -> Q).

  Definition positions := m * (N + 3).

  (* The time of the first P positions with an enforcer in each, and what k triples add if each size sits at its
     block's end. *)
  Definition allowed_time (P k : Q) :=
    sum 1 P e + K * ((3 # 2) * (N + 3) * k * (k + 1) - 3 * k) + (1 # 2) * u * (N + 3) * B * k * (k + 1).

  (* What the date of a group, or of an item, cuts off that. *)
  Let before (i : Z) := rank E wayE i - 1.
  Let cutE (i : Z) := allowed_time (before i * (N + 3) + N) (before i) - limit (member E i).
  Let cutX (j : Z) := allowed_time positions m - limit (member X j).

  (* A partition is on time; no item can leave its position; no triple can exceed B. *)
  Let fits (cut k : Q) := cut <= (3 # 4) * u * B * k.
  Let pins (cut k : Q) := (1 # 2) * u * B * (N + 3) * k * (k + 1) - cut <= K.
  Let sums (cut k : Q) := (3 # 2) * u * B * k - cut <= u * (N + 3).

  Record block_conditions : Prop := {
    E_first : whole (first E);
    E_kinds : kinds E == m;
    N_whole : whole N;
    N_positive : 1 <= N;
    E_count : each i of E, count E i == N;
    X_first : whole (first X);
    X_kinds : kinds X == 3 * m;
    X_count : each j of X, count X j == 1;
    E_ready : each i of E, ready (member E i) == 0;
    X_ready : each j of X, ready (member X j) == 0;
    E_time : each i of E, each v in 1 to positions, takes (member E i) v == e v;
    X_time : each j of X, each v in 1 to positions, takes (member X j) v == e v + (K + u * x (rank X wayX j)) * v;
    e_positive : each v in 1 to positions, 0 < e v;
    u_positive : 0 < u;
    E_fits : each i of E, fits (cutE i) (before i);
    X_fits : each j of X, fits (cutX j) m;
    E_pins : each i of E, pins (cutE i) (before i);
    X_pins : each j of X, pins (cutX j) m;
    E_sums : each i of E, sums (cutE i) (before i);
    X_sums : each j of X, sums (cutX j) m }.

  Lemma as_nat q : whole q -> 1 <= q -> exists n : nat, q == Z.of_nat n /\ (1 <= n)%nat.
  Proof. intros [z Ez] ?. assert (1 <= z)%Z by (apply to_Z; casts; lra). exists (Z.to_nat z).
  rewrite Z2Nat.id; [split|]; easy || lia. Qed.

  Lemma dated (n i : nat) P k d : N == Z.of_nat n -> k == Z.of_nat i ->
    P == Z.min (Z.of_nat i * (Z.of_nat n + 3) + Z.of_nat n) (Z.of_nat (triples I) * (Z.of_nat n + 3)) ->
    let cut := allowed_time P k - d in fits cut k -> pins cut k -> sums cut k ->
      loose I n K u e i d /\ tight I n K u e i d.
  Proof.
    intros En Ek EP. unfold fits, pins, sums, allowed_time, loose, tight, intended. cbv zeta.
    rewrite (sum_ends 1 P 1 _ e (Qeq_refl 1) EP).
    generalize (sum 1 (Z.min (Z.of_nat i * (Z.of_nat n + 3) + Z.of_nat n) (Z.of_nat (triples I) * (Z.of_nat n + 3)))
      e). intro T.
    assert (closed : tri i == (1 # 2) * Z.of_nat i * (Z.of_nat i + 1)).
    { pose proof (proj2 (inject_Z_injective _ _) (tri_closed i)). casts. lra. }
    clear EP. casts. rewrite closed, En, Ek. lra.
  Qed.

  Theorem block_theorem : valid I -> block_conditions -> has_partition I <-> feasible (members E ++ members X).
  Proof.
    intros V C. destruct (as_nat N (N_whole C) (N_positive C)) as (n & En & ?).
    destruct (by_rank E wayE (triples I) n (E_first C) (E_kinds C)) as (index & PE & inside);
      [intros; rewrite <- En; now apply (E_count C)|].
    assert (position : forall v, (1 <= v <= Z.of_nat (triples I) * (Z.of_nat n + 3))%Z -> 1 <= v /\ v <= positions).
    { intros v [?%to_Q ?%to_Q]. unfold positions, m. rewrite En. now casts. }
    destruct (as_items X wayX (is_item I n K u e) V (X_first C) (X_kinds C) (X_count C)) as (items & PX & Es & all).
    { intros j low high size Ex. split; [split; [now apply (X_ready C)|]|
        refine (dated _ _ positions m _ En (Qeq_refl _) _ (X_fits C j low high) (X_pins C j low high) (X_sums C j low
          high))].
      - intros v []%position. cbn [fst snd]. rewrite <- Ex. now apply (X_time C).
      - rewrite Z.min_r by lia. unfold positions. now casts; rewrite En. }
    assert (groups : forall i, (i < triples I)%nat -> let a := member E (index (1 + Z.of_nat i)%Z) in
      timed I n e a 0 /\ loose I n K u e i (limit a) /\ tight I n K u e i (limit a)).
    { intros i ?. destruct (inside (1 + Z.of_nat i)%Z) as (low & high & R); [lia|]. set (g := index _) in *.
      assert (Eb : before g == Z.of_nat i) by (unfold before; casts; lra).
      split; [split; [now apply (E_ready C)|]|
        refine (dated _ _ _ _ _ En Eb _ (E_fits C g low high) (E_pins C g low high) (E_sums C g low high))].
      - intros v []%position. rewrite (E_time C) by easy. ring.
      - rewrite Z.min_l by nia. now casts; rewrite Eb, En. }
    assert (0 <= K).
    { destruct (inside 1%Z) as (low & high & R); [destruct V; lia|].
      assert (Eb : before (index 1%Z) == 0) by (unfold before; casts; lra).
      pose proof (E_fits C _ low high) as fit. pose proof (E_pins C _ low high) as pin. unfold fits, pins in *.
      rewrite Eb in fit, pin. lra. }
    assert (forall v, (1 <= v <= Z.of_nat (triples I) * (Z.of_nat n + 3))%Z -> 0 < e v)
      by (intros v []%position; now apply (e_positive C)).
    pose proof (u_positive C). rewrite (feasible_perm _ _ (Permutation_app PE PX)), feasible_parts. split.
    - now apply (partition_gives_schedule I n K u e).
    - intros (order & t & ? & Ei & R).
      eapply (schedule_gives_partition I n K u e (fun k => member E (index k))); eauto; now rewrite Ei, ?Es.
  Qed.
End Statement.

(* The same for a file that gives the mirrored jobs, with release dates: the conditions are on their reversal. *)
Theorem backward_block_theorem {I : instance} goal y H E X wayE wayX N K u e :
  let tasks := map_family (task_of goal y) in
  let back F := map_family (backwards H (positions N)) (tasks F) in
  valid I -> block_conditions (back E) (back X) wayE wayX N K u e ->
  has_partition I <-> feasible (members (tasks E) ++ members (tasks X)).
Proof.
  intros tasks back V C. rewrite (block_theorem _ _ _ _ _ _ _ _ V C). symmetry.
  destruct C as [firstE kindsE wholeN positiveN countE firstX kindsX countX readyE readyX].
  destruct (as_nat N wholeN positiveN) as (n & En & _).
  destruct (by_rank (back E) Up (triples I) n firstE kindsE) as (indexE & PE & insideE);
    [intros; rewrite <- En; auto|].
  destruct (by_rank (back X) Up (3 * triples I) 1 firstX) as (indexX & PX & insideX);
    [now rewrite Nat2Z.inj_mul, inject_Z_mult | exact countX |].
  apply run_backwards; fold tasks (back E) (back X).
  - rewrite length_of_app, (Permutation_length PE), (Permutation_length PX), !length_of_map, !ranks_length.
    rewrite Nat2Z.inj_add, !Nat2Z.inj_mul. unfold positions, m. rewrite En. simpl Z.of_nat. casts. ring.
  - rewrite PE, PX, Forall_app, !Forall_map, !Forall_forall.
    split; intros k H'%in_ranks;
      [destruct (insideE k H') as (? & ? & _) | destruct (insideX k H') as (? & ? & _)]; auto.
Qed.
