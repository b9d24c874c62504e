(* Lemmas and tactics that replay tripart's algebra on a gadget's formulas. A wrong step fails to compile. *)
From Coq Require Export Lia Lqa Qpower.
From Tripart Require Export Formulas.

(** * Lengths of lists. The standard library names these lemmas differently before and after Coq 8.20. *)

Lemma length_of_app {A} (p q : list A) : length (p ++ q) = (length p + length q)%nat.
Proof. induction p; simpl; congruence. Qed.

Lemma length_of_map {A C} (f : A -> C) l : length (map f l) = length l.
Proof. induction l; simpl; congruence. Qed.

Lemma length_of_rev {A} (l : list A) : length (rev l) = length l.
Proof. symmetry. apply Permutation_length, Permutation_rev. Qed.

(** * Whole numbers among the rationals *)

Definition whole (q : Q) : Prop := exists z : Z, q == z.

Lemma inject_Z_minus (a b : Z) : inject_Z (a - b) = a - b.
Proof. unfold Z.sub. now rewrite inject_Z_plus, inject_Z_opp. Qed.

(* Moves the casts from Z to Q inwards, so that lra and ring see the arithmetic. *)
Ltac casts :=
  repeat (rewrite inject_Z_plus in * || rewrite inject_Z_mult in * || rewrite inject_Z_minus in * );
  change (inject_Z 0) with 0 in *; change (inject_Z 1) with 1 in *; change (inject_Z 2) with 2 in *;
  change (inject_Z 3) with 3 in *; change (inject_Z 4) with 4 in *.

Lemma to_Q (a b : Z) : (a <= b)%Z -> a <= b.
Proof. now rewrite Zle_Qle. Qed.

Lemma to_Z (a b : Z) : a < b + 1 -> (a <= b)%Z.
Proof. intro. apply Z.lt_succ_r. rewrite Zlt_Qlt. unfold Z.succ. now casts. Qed.

Lemma floor_of (q : Q) (z : Z) : q == z -> Qfloor q = z.
Proof. intros ->. apply Qfloor_Z. Qed.

Lemma whole_Z (z : Z) : whole z.
Proof. now exists z. Qed.

Lemma whole_as a b : whole b -> a == b -> whole a.
Proof. intros [z H] E. exists z. now rewrite E. Qed.

Lemma whole_add a b : whole a -> whole b -> whole (a + b).
Proof. intros [y Hy] [z Hz]. exists (y + z)%Z. casts. lra. Qed.

Lemma whole_opp a : whole a -> whole (- a).
Proof. intros [z H]. exists (- z)%Z. now rewrite H, inject_Z_opp. Qed.

Lemma whole_mul a b : whole a -> whole b -> whole (a * b).
Proof. intros [y Hy] [z Hz]. exists (y * z)%Z. casts. now rewrite Hy, Hz. Qed.

Lemma whole_pow a k : whole a -> whole (a ^ Zpos k).
Proof. intros [z H]. exists (z ^ Zpos k)%Z. now rewrite H, Zpower_Qpower. Qed.

(* A polynomial such as m(m + 1)/2 is whole because it is a sum of binomial coefficients. *)
Fixpoint choose (q : Q) (k : nat) : Q :=
  match k with O => 1 | S j => q * choose (q - 1) j * (1 # Pos.of_succ_nat j) end.

Lemma choose_eq k : forall p q, p == q -> choose p k == choose q k.
Proof. induction k; intros p q E; simpl; [easy|]. rewrite (IHk (p - 1) (q - 1)); now rewrite E. Qed.

Lemma pascal k : forall q, choose q (S k) == choose (q - 1) (S k) + choose (q - 1) k.
Proof.
  assert (step : forall j q, choose q (S j) * (Z.of_nat j + 1) == q * choose (q - 1) j).
  { intros. simpl. rewrite <- Qmult_assoc.
    setoid_replace ((1 # Pos.of_succ_nat j) * (Z.of_nat j + 1)) with 1; [ring|]. unfold Qeq; cbn -[Z.mul]. lia. }
  induction k; intro q; [simpl; ring|].
  apply (Qmult_inj_r _ _ (Z.of_nat (S k) + 1)); [unfold Qeq; cbn -[Z.mul Z.of_nat]; lia|].
  rewrite Qmult_plus_distr_l, (step (S k) q), (step (S k) (q - 1)).
  specialize (IHk (q - 1)). specialize (step k (q - 1)). rewrite Nat2Z.inj_succ. unfold Z.succ. casts. nra.
Qed.

Lemma whole_choose k : forall q, whole q -> whole (choose q k).
Proof.
  induction k; [now exists 1%Z|]. intros q [z E]. apply (whole_as _ (choose z (S k))); [|now apply choose_eq].
  assert (next : forall z : Z, choose (Z.succ z) (S k) == choose z (S k) + choose z k).
  { intro y. rewrite pascal, !(choose_eq _ (Z.succ y - 1) y); unfold Z.succ; casts; lra. }
  clear E. induction z using Z.peano_ind.
  - exists 0%Z. simpl. casts. ring.
  - eapply whole_as; [|apply next]. auto using whole_add, whole_Z.
  - specialize (next (Z.pred z)). rewrite Z.succ_pred in next.
    apply (whole_as _ (choose z (S k) + - choose (Z.pred z) k)); [auto using whole_add, whole_opp, whole_Z | lra].
Qed.

Ltac is_whole :=
  lazymatch goal with
  | |- whole (_ + _) => apply whole_add; is_whole
  | |- whole (_ - _) => apply whole_add; is_whole
  | |- whole (- _) => apply whole_opp; is_whole
  | |- whole (_ * _) => apply whole_mul; is_whole
  | |- whole (_ ^ _) => apply whole_pow; is_whole
  | |- whole (choose _ _) => apply whole_choose; is_whole
  | |- whole (?z # 1) => exact (whole_Z z)
  | |- _ => apply whole_Z
  end.

Lemma whole_cases q : whole q -> q <= -1 \/ 0 <= q.
Proof. intros [z ->]. destruct (Z_lt_le_dec z 0); [left; apply (to_Q z (-1)); lia | right; now apply (to_Q 0)]. Qed.

Lemma whole_above q : whole q -> -1 < q -> 0 <= q.
Proof. intros [|]%whole_cases; lra. Qed.

(* A known fact, rounded. *)
Ltac fact := apply whole_above; [is_whole | lra].
Ltac cases q := destruct (whole_cases q); [is_whole | |].

(** * Certificates: multiplier * goal = polynomial, both without a negative coefficient *)

Lemma add_nonneg a b : 0 <= a -> 0 <= b -> 0 <= a + b.
Proof. lra. Qed.

Lemma add_pos a b : 0 <= a -> 0 < b -> 0 < a + b.
Proof. lra. Qed.

Lemma square_nonneg a : 0 <= a ^ 2.
Proof. simpl. nra. Qed.

(* The constant term of a positive sum stands last. *)
Ltac signs :=
  lazymatch goal with |- ?claim => lazymatch goal with
  | known : claim |- _ => exact known
  | |- 0 < _ # _ => reflexivity
  | |- 0 <= _ # _ => discriminate
  | |- 0 <= _ + _ => apply add_nonneg; signs
  | |- 0 < _ + _ => apply add_pos; signs
  | |- 0 <= _ * _ => apply Qmult_le_0_compat; signs
  | |- 0 < _ * _ => apply Qmult_lt_0_compat; signs
  | |- 0 <= _ ^ _ => apply Qpower_0_le; signs
  | |- 0 < _ ^ _ => apply Qpower_0_lt; signs
  end end.

Lemma positive_by k p g : 0 <= k -> 0 < p -> k * g == p -> 0 < g.
Proof. nra. Qed.

Lemma nonneg_by k p g : 0 < k -> 0 <= p -> k * g == p -> 0 <= g.
Proof. nra. Qed.

(* An identity of polynomials. lra expands them as ring does, and reads long ones several times faster. *)
Ltac identity := cbv [fold_right choose Pos.of_succ_nat Pos.succ]; clear; lra.

Ltac expands lemma := apply lemma; [signs | signs | identity].

(** * Formulas as fractions of polynomials *)

Definition fraction (e n d : Q) : Prop := 0 < d /\ e * d == n.

Lemma fraction_self e : fraction e e 1.
Proof. split; lra. Qed.

Section Operations.
  Context {a n d b n' d' : Q} (Ha : fraction a n d) (Hb : fraction b n' d').

  Lemma fraction_add : fraction (a + b) (n * d' + n' * d) (d * d').
  Proof. destruct Ha as [? E], Hb as [? E']. split; [signs | rewrite <- E, <- E'; ring]. Qed.

  Lemma fraction_sub : fraction (a - b) (n * d' - n' * d) (d * d').
  Proof. destruct Ha as [? E], Hb as [? E']. split; [signs | rewrite <- E, <- E'; ring]. Qed.

  Lemma fraction_mul : fraction (a * b) (n * n') (d * d').
  Proof. destruct Ha as [? E], Hb as [? E']. split; [signs | rewrite <- E, <- E'; ring]. Qed.

  Lemma fraction_opp : fraction (- a) (- n) d.
  Proof. destruct Ha. split; lra. Qed.

  Lemma fraction_pow k : fraction (a ^ k) (n ^ k) (d ^ k).
  Proof. destruct Ha as [? E]. split; [signs | now rewrite <- E, Qmult_power]. Qed.

  Lemma fraction_as : 0 < d' -> n * d' == n' * d -> fraction a n' d'.
  Proof. destruct Ha as [? E]. rewrite <- E. split; [easy|]. apply (Qmult_inj_r _ _ d); lra. Qed.

  Lemma fraction_equal : n * d' == n' * d -> a == b.
  Proof.
    destruct Ha as [? E], Hb as [? E']. rewrite <- E, <- E'. intro.
    assert (0 < d * d') by signs. apply (Qmult_inj_r _ _ (d * d')); lra.
  Qed.
End Operations.

(* A proof of "fraction e _ _", from what the hypotheses say of the parts that are not plain arithmetic. *)
Ltac read e :=
  lazymatch e with
  | ?a + ?b => let p := read a in let q := read b in constr:(fraction_add p q)
  | ?a - ?b => let p := read a in let q := read b in constr:(fraction_sub p q)
  | ?a * ?b => let p := read a in let q := read b in constr:(fraction_mul p q)
  | ?a / ?b => read (a * / b)
  | - ?a => let p := read a in constr:(fraction_opp p)
  | ?a ** (Zpos ?k # 1) => let p := read a in constr:(fraction_pow p (Zpos k) : fraction e _ _)
  | ?a ^ ?k => let p := read a in constr:(fraction_pow p k)
  | _ => lazymatch goal with H : fraction e _ _ |- _ => H | _ => constr:(fraction_self e) end
  end.

Ltac compute_out :=
  lazymatch goal with
  | |- fraction ?e ?n ?d =>
      let p := read e in
      lazymatch type of p with fraction _ n d => exact p | _ => apply (fraction_as p); [signs | identity] end
  | |- ?a == ?b => let p := read a in let q := read b in apply (fraction_equal p q); identity
  end.

Lemma fraction_by a b n d : a == b -> fraction b n d -> fraction a n d.
Proof. intros E [? ?]. split; [|rewrite E]; easy. Qed.

Ltac via other := apply (fraction_by _ other); [|compute_out].

Lemma fraction_le a b n d : fraction (b - a) n d -> 0 <= n -> a <= b.
Proof. intros [? ?]. nra. Qed.

Lemma fraction_lt a b n d : fraction (b - a) n d -> 0 < n -> a < b.
Proof. intros [? ?]. nra. Qed.

Lemma numerator_nonneg a b n d : fraction (b - a) n d -> a <= b -> 0 <= n.
Proof. intros [? ?]. nra. Qed.

Lemma numerator_pos a b n d : fraction (b - a) n d -> a < b -> 0 < n.
Proof. intros [? ?]. nra. Qed.

Lemma fraction_inv a n d : fraction (a * n) d 1 -> 0 < d -> fraction (/ a) n d.
Proof. intros [_ E] ?. split; [easy|]. rewrite Qmult_1_r in E. rewrite <- E in *. field. nra. Qed.

(** * The case that an "if" takes *)

Lemma if_lt_true a b c d : a < b -> if_lt a b c d == c.
Proof. unfold if_lt. destruct Qlt_le_dec; lra. Qed.

Lemma if_lt_false a b c d : b <= a -> if_lt a b c d == d.
Proof. unfold if_lt. destruct Qlt_le_dec; lra. Qed.

Lemma if_le_true a b c d : a <= b -> if_le a b c d == c.
Proof. unfold if_le. destruct Qlt_le_dec; lra. Qed.

Lemma if_le_false a b c d : b < a -> if_le a b c d == d.
Proof. unfold if_le. destruct Qlt_le_dec; lra. Qed.

Lemma if_eq_true a b c d : a == b -> if_eq a b c d == c.
Proof. unfold if_eq. destruct Qeq_dec; lra. Qed.

Lemma if_eq_below a b c d : a < b -> if_eq a b c d == d.
Proof. unfold if_eq. destruct Qeq_dec; lra. Qed.

Lemma if_eq_above a b c d : b < a -> if_eq a b c d == d.
Proof. unfold if_eq. destruct Qeq_dec; lra. Qed.
