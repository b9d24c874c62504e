(* What the algebra knows of rounding, of the sizes and of sums. *)
From Tripart Require Export Algebra.

Lemma floor_bounds q : floor q <= q /\ q < floor q + 1.
Proof. split; [apply Qfloor_le|]. pose proof (Qlt_floor q). unfold floor. now casts. Qed.

Lemma quotient_bounds a b : 0 < b -> b * floor (a / b) <= a /\ a < b * floor (a / b) + b.
Proof. intro. destruct (floor_bounds (a / b)). assert (b * (a / b) == a) by (field; lra). nra. Qed.

Lemma quotient_least (k : Z) a b : 0 < b -> 0 <= a - (k # 1) * b -> k # 1 <= floor (a / b).
Proof. intros pos ?. destruct (quotient_bounds a b pos). apply (to_Q k), to_Z. unfold floor, inject_Z in *. nra. Qed.

Lemma floor_is q r : whole r -> r <= q -> q < r + 1 -> floor q == r.
Proof.
  intros [z ->] ? ?. destruct (floor_bounds q). unfold floor in *.
  apply Qle_antisym; apply to_Q, to_Z; lra.
Qed.

Lemma power_is a b (k : Z) : b == k # 1 -> power a b == a ^ k.
Proof. intro E. unfold power. now rewrite (floor_of b k E). Qed.

Lemma x_is {I : instance} j k : j == k -> x j == x k.
Proof. intro E. unfold x. now rewrite E. Qed.

Lemma size_bounds {I : instance} j : valid I -> whole j -> 1 <= j -> j <= 3 * m -> B < 4 * x j /\ 2 * x j < B.
Proof.
  intros (_ & Hn & _ & Hx) [z E] ? ?. unfold x, B, m in *. rewrite (floor_of j z E).
  assert (1 <= z <= 3 * Z.of_nat (triples I))%Z by (split; apply to_Z; casts; lra).
  eapply Forall_nth with (i := Z.to_nat (z - 1)) (d := 0%Z) in Hx; [|lia]. rewrite !Zlt_Qlt in Hx. now casts.
Qed.

Lemma instance_bounds {I : instance} : valid I -> 1 <= m /\ 3 <= B.
Proof.
  intros (? & ? & _ & Hx). split; [apply (to_Q 1); lia | apply (to_Q 3)]. destruct Hx; cbn [length] in *; lia.
Qed.

Lemma in_from n : forall a i, In i (from a n) <-> (a <= i < a + Z.of_nat n)%Z.
Proof. induction n; intros; simpl In; rewrite ?IHn; lia. Qed.

Lemma in_range a b (i : Z) : whole a -> whole b -> In i (range a b) <-> a <= i /\ i <= b.
Proof.
  intros [y Hy] [z Hz]. unfold range. rewrite in_from, (floor_of a y Hy), (floor_of b z Hz), Hy, Hz, <- !Zle_Qle. lia.
Qed.

Lemma sum_ends a b a' b' f : a == a' -> b == b' -> sum a b f = sum a' b' f.
Proof. intros Ea Eb. unfold sum, range. now rewrite Ea, Eb. Qed.

Lemma sum_empty a b f : whole a -> b < a -> sum a b f == 0.
Proof.
  intros [z E] ?. unfold sum, range. rewrite (floor_of a z E). pose proof (Qfloor_le b).
  assert (Qfloor b + 1 <= z)%Z by (apply to_Z; casts; lra). now replace (Z.to_nat _) with O by lia.
Qed.

Lemma sum_first a b f : whole a -> a <= b -> sum a b f == f (Qfloor a) + sum (a + 1) b f.
Proof.
  intros [z E] H%Qfloor_resp_le. unfold sum, range.
  rewrite (floor_of (a + 1) (z + 1)) by (casts; lra). rewrite (floor_of a z E) in *.
  now replace (Z.to_nat _) with (S (Z.to_nat (Qfloor b - (z + 1) + 1))) by lia.
Qed.

Notation horner cs l := (fold_right (fun c rest => c + l * rest) 0 cs).

Lemma horner_eq cs p q : p == q -> horner cs p == horner cs q.
Proof. intro E. induction cs; simpl; [easy|]. now rewrite IHcs, E. Qed.

(* The terms telescope, but for a multiple of g. *)
Lemma sum_closed a b f g cs w d : whole a -> whole b -> a <= b + 1 -> 0 < d ->
  (forall l : Z, a <= l -> l <= b -> fraction (f l) (horner cs l - horner cs (l - 1) + w * g l) d) ->
  fraction (sum a b f) (horner cs b - horner cs (a - 1) + w * sum a b g) d.
Proof.
  intros Wa Wb ? ? term. split; [easy|].
  assert (telescope : forall n (y : Z), incl (from y n) (range a b) ->
    add_up (map f (from y n)) * d == horner cs (y + Z.of_nat n - 1) - horner cs (y - 1) + w * add_up (map g (from y
      n))).
  { induction n; intros y inside; cbn [from map add_up fold_right].
    - rewrite (horner_eq cs (y + Z.of_nat 0 - 1) (y - 1)); simpl; casts; ring.
    - apply incl_cons_inv in inside as [[low high]%in_range rest%IHn]; try easy. destruct (term y low high).
      rewrite (horner_eq cs ((y + 1)%Z - 1) y), (horner_eq cs _ (y + Z.of_nat (S n) - 1)) in rest;
        [unfold add_up in *; lra | rewrite Nat2Z.inj_succ; unfold Z.succ |]; casts; ring. }
  destruct Wa as [y Hy], Wb as [z Hz]. assert (y <= z + 1)%Z by (apply to_Z; casts; lra).
  unfold sum, range in *. rewrite (floor_of a y Hy), (floor_of b z Hz) in *. rewrite telescope by easy.
  rewrite (horner_eq cs _ b), (horner_eq cs (y - 1) (a - 1)); rewrite ?Z2Nat.id by lia; casts; lra.
Qed.

Lemma sum_by {a b a' b'} g cs w rest d : a == a' -> b == b' -> whole a -> whole b -> a <= b + 1 ->
  forall f, 0 < d -> w * sum a b g == rest ->
  (forall l : Z, a <= l -> l <= b -> fraction (f l) (horner cs l - horner cs (l - 1) + w * g l) d) ->
  fraction (sum a b f) (horner cs b' - horner cs (a' - 1) + rest) d.
Proof.
  intros Ea Eb ? ? ? f ? Er term. destruct (sum_closed a b f g cs w d) as [_ E]; try assumption. split; [easy|].
  now rewrite E, Er, (horner_eq cs b b' Eb), (horner_eq cs (a - 1) (a' - 1)) by now rewrite Ea.
Qed.

Ltac closed lemma :=
  eapply fraction_as; [apply lemma; [signs | ..] | signs | identity].

Lemma all_sizes {I : instance} : valid I ->
  sizes I = map (fun j : Z => nth (Z.to_nat (j - 1)) (sizes I) 0%Z) (from 1 (3 * triples I)).
Proof.
  intros (_ & <- & _). generalize 1%Z. induction (sizes I) as [|y ys IH]; intro a; [easy|].
  cbn [length from map]. rewrite Z.sub_diag. f_equal. rewrite (IH (a + 1)%Z) at 1. apply map_ext_in.
  intros j H%in_from. now replace (Z.to_nat (j - a)) with (S (Z.to_nat (j - (a + 1)))) by lia.
Qed.

Lemma sum_sizes {I : instance} a b : valid I -> a == 1 -> b == 3 * m -> sum a b (fun j => x j) == m * B.
Proof.
  intros V Ea Eb. unfold sum, range, m, B in *.
  rewrite (floor_of a 1 Ea), (floor_of b (3 * Z.of_nat (triples I))) by now casts.
  replace (Z.to_nat _) with (3 * triples I)%nat by lia.
  pose proof V as (_ & _ & E & _). rewrite <- inject_Z_mult, <- E, (all_sizes V).
  induction (from 1 _) as [|j js IH]; [easy|]. simpl. casts. rewrite <- IH. unfold x at 1. now rewrite Qfloor_Z.
Qed.

(* The squares of the sizes have no closed form, so their sum stays as it is. *)
Lemma sum_with_squares {I : instance} a b w w' : valid I -> a == 1 -> b == 3 * m ->
  sum a b (fun j => w * x j + w' * x j ^ 2) == w * (m * B) + w' * sum 1 (3 * m) (fun j => x j ^ 2).
Proof.
  intros V Ea Eb. rewrite <- (sum_sizes 1 (3 * m) V), (sum_ends a b 1 (3 * m)) by easy. unfold sum, add_up.
  induction (range 1 (3 * m)) as [|j l IH]; cbn [map fold_right]; [|rewrite IH]; ring.
Qed.
