(* General lemmas on slots: lists whose members agree in pairs, sums, and the work that fits between two times. *)
From Tripart Require Export Algebra Shops.

(** * Pairs *)

Definition across {A} (R : A -> A -> Prop) (p q : list A) : Prop := forall a b, In a p -> In b q -> R a b.

Lemma pairs_cons {A} (R : A -> A -> Prop) a l : ForallOrdPairs R (a :: l) <-> Forall (R a) l /\ ForallOrdPairs R l.
Proof. split; [now inversion 1 | now constructor]. Qed.

Lemma pairs_app {A} (R : A -> A -> Prop) p q :
  ForallOrdPairs R (p ++ q) <-> ForallOrdPairs R p /\ ForallOrdPairs R q /\ across R p q.
Proof.
  unfold across. induction p as [|c p IH]; simpl.
  - split; [|easy]. intro. repeat split; [constructor | easy | easy].
  - rewrite !pairs_cons, IH, Forall_app, !Forall_forall. split.
    + intros ((? & ?) & ? & ? & ?). repeat split; auto. intros a b [<-|]; auto.
    + intros ((? & ?) & ? & ?). repeat split; auto.
Qed.

Lemma pairs_impl {A} (R R' : A -> A -> Prop) l :
  (forall a b, In a l -> In b l -> R a b -> R' a b) -> ForallOrdPairs R l -> ForallOrdPairs R' l.
Proof.
  intros weaker all. induction all as [|a l head _ IH]; constructor; simpl in weaker; [|auto].
  rewrite Forall_forall in *. auto.
Qed.

Lemma pairs_map {A C} (R : C -> C -> Prop) (f : A -> C) l :
  ForallOrdPairs R (map f l) <-> ForallOrdPairs (fun a b => R (f a) (f b)) l.
Proof. induction l as [|a l IH]; simpl; [split; constructor | now rewrite !pairs_cons, IH, Forall_map]. Qed.

Lemma pairs_filter {A} (R : A -> A -> Prop) keep l : ForallOrdPairs R l -> ForallOrdPairs R (filter keep l).
Proof.
  induction 1 as [|a l head _ IH]; simpl; [constructor|]. destruct (keep a); [|easy].
  constructor; [|easy]. now apply (incl_Forall (incl_filter keep l)).
Qed.

Lemma pairs_flat_map {A C} (R : C -> C -> Prop) (f : A -> list C) l :
  ForallOrdPairs R (flat_map f l) <->
  Forall (fun a => ForallOrdPairs R (f a)) l /\ ForallOrdPairs (fun a b => across R (f a) (f b)) l.
Proof.
  induction l as [|a l IH]; simpl; [repeat constructor|].
  rewrite pairs_app, IH, pairs_cons, Forall_cons_iff.
  enough (across R (f a) (flat_map f l) <-> Forall (fun b => across R (f a) (f b)) l) by tauto.
  unfold across. rewrite Forall_forall. setoid_rewrite in_flat_map. split; [eauto | intros all ? ? ? (? & ? & ?); eauto].
Qed.

Lemma pairs_perm {A} (R : A -> A -> Prop) p q :
  (forall a b, R a b -> R b a) -> Permutation p q -> ForallOrdPairs R p -> ForallOrdPairs R q.
Proof.
  intro symmetric. induction 1 as [|a p q same| |]; auto; rewrite !pairs_cons, ?Forall_cons_iff.
  - intros []. split; [now apply (Permutation_Forall same) | auto].
  - intuition auto.
Qed.

Lemma pairs_nth {A} (R : A -> A -> Prop) default l : ForallOrdPairs R l ->
  forall i k, (i < k < length l)%nat -> R (nth i l default) (nth k l default).
Proof.
  induction 1 as [|a l head _ IH]; intros [|i] [|k] ?; simpl in *; try lia; [|apply IH; lia].
  rewrite Forall_forall in head. apply head, nth_In. lia.
Qed.

Lemma Forall2_next {A C} (R : A -> C -> Prop) a p q :
  Forall2 R (a :: p) q -> exists c rest, q = c :: rest /\ R a c /\ Forall2 R p rest.
Proof. inversion 1. eauto. Qed.

Lemma apart_sym a b : apart a b -> apart b a.
Proof. unfold apart. tauto. Qed.

Lemma no_clash_sym a b : no_clash a b -> no_clash b a.
Proof. unfold no_clash. auto using apart_sym. Qed.

(** * Sums *)

Definition sum_of {A} (f : A -> Q) (l : list A) : Q := add_up (map f l).

Lemma sum_of_nil {A} (f : A -> Q) : sum_of f [] = 0.
Proof. reflexivity. Qed.

Lemma sum_of_cons {A} (f : A -> Q) a l : sum_of f (a :: l) = f a + sum_of f l.
Proof. reflexivity. Qed.

Lemma sum_of_app {A} (f : A -> Q) p q : sum_of f (p ++ q) == sum_of f p + sum_of f q.
Proof. induction p; cbn [app]; rewrite ?sum_of_nil, ?sum_of_cons; lra. Qed.

Lemma sum_of_map {A C} (f : C -> Q) (g : A -> C) l : sum_of f (map g l) = sum_of (fun a => f (g a)) l.
Proof. unfold sum_of. now rewrite map_map. Qed.

Lemma sum_of_le {A} (f g : A -> Q) l : (forall a, In a l -> f a <= g a) -> sum_of f l <= sum_of g l.
Proof.
  induction l as [|a l IH]; intro below; [apply Qle_refl|]. rewrite !sum_of_cons. simpl in below.
  apply Qplus_le_compat; auto.
Qed.

Lemma sum_of_eq {A} (f g : A -> Q) l : (forall a, In a l -> f a == g a) -> sum_of f l == sum_of g l.
Proof. intro same. apply Qle_antisym; apply sum_of_le; intros a ?%same; lra. Qed.

Lemma sum_of_perm {A} (f : A -> Q) p q : Permutation p q -> sum_of f p == sum_of f q.
Proof. induction 1; rewrite ?sum_of_cons; lra. Qed.

Lemma sum_of_plus {A} (f g : A -> Q) l : sum_of (fun a => f a + g a) l == sum_of f l + sum_of g l.
Proof. induction l; rewrite ?sum_of_nil, ?sum_of_cons; lra. Qed.

Lemma sum_of_scale {A} c (f : A -> Q) l : sum_of (fun a => c * f a) l == c * sum_of f l.
Proof. induction l; rewrite ?sum_of_nil, ?sum_of_cons; lra. Qed.

Lemma sum_of_zero {A} (l : list A) : sum_of (fun _ => 0) l == 0.
Proof. induction l; rewrite ?sum_of_nil, ?sum_of_cons; lra. Qed.

(** * The work between two times *)

Definition slot_length (s : slot) : Q := finish s - start s.

Definition lies_in (a b : Q) (s : slot) : Prop := a <= start s /\ start s <= finish s /\ finish s <= b.

(* Slots that are apart, and lie between a and b, take at most b - a in all. *)
Lemma work_between l : ForallOrdPairs apart l -> forall a b, a <= b -> Forall (lies_in a b) l ->
  sum_of slot_length l <= b - a.
Proof.
  (* The first slot parts the others into those before it and those after it. *)
  enough (bounded : forall k l, (length l <= k)%nat -> ForallOrdPairs apart l ->
    forall a b, a <= b -> Forall (lies_in a b) l -> sum_of slot_length l <= b - a) by now apply (bounded (length l)).
  clear l. induction k as [|k IH]; intros [|s l] short all a b ? inside; rewrite ?sum_of_nil; try lra; [easy|].
  apply pairs_cons in all as [head all]. apply Forall_cons_iff in inside as [(? & ? & ?) inside].
  set (earlier t := Qle_bool (finish t) (start s)). set (later t := negb (earlier t)).
  assert (parts : sum_of slot_length l == sum_of slot_length (filter earlier l) + sum_of slot_length (filter later l) /\
                  length l = (length (filter earlier l) + length (filter later l))%nat).
  { unfold later. clear. induction l as [|t l []]; [easy|]. cbn [filter].
    destruct (earlier t); cbn [negb length]; rewrite !sum_of_cons; split; lra || lia. }
  destruct parts. simpl in short. rewrite Forall_forall in head, inside.
  assert (sum_of slot_length (filter earlier l) <= start s - a).
  { apply IH; [lia | now apply pairs_filter | easy |]. apply Forall_forall.
    intros t [(? & ? & ?)%inside ?%Qle_bool_iff]%filter_In. now repeat split. }
  assert (sum_of slot_length (filter later l) <= b - finish s).
  { apply IH; [lia | now apply pairs_filter | easy |]. apply Forall_forall.
    intros t [member is_later]%filter_In. destruct (inside t member) as (? & ? & ?).
    destruct (head t member) as [|is_earlier%Qle_bool_iff]; [now repeat split|].
    unfold later, earlier in is_later. now rewrite is_earlier in is_later. }
  rewrite sum_of_cons. unfold slot_length at 1. lra.
Qed.

(** * Completion times *)

Definition ends_by (l : list slot) (d : Q) : Prop := 0 <= d /\ Forall (fun s => finish s <= d) l.

Lemma completion_le p d : completion p <= d <-> ends_by (slots p) d.
Proof.
  unfold completion, ends_by. induction (slots p) as [|s l IH]; simpl; [intuition|].
  rewrite Q.max_lub_iff, IH, Forall_cons_iff. tauto.
Qed.
