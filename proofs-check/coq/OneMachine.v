(* On one machine, the start times of Shops.v give the same answers as the orders of Definitions.v.
   No gadget's theorem needs this file. Only the definitions at its head and the theorem at its end need reading. *)
From Tripart Require Import Slots.

Definition as_shop_job (j : job) : shop_job := {|
  operations := [on_any_of 1 (time j 1)];
  release_date := release j; due_date := due j; hard_deadline := deadline j; weight := 1 |}.

Definition as_shop (P : problem) : shop_problem := {|
  route := JobShop; shop_goal := goal P; shop_threshold := threshold P; shop_jobs := map as_shop_job (jobs P) |}.

Definition has_constant_time (j : job) : Prop := 0 <= time j 1 /\ forall v, time j v == time j 1.

(** * The objectives, as they depend on the completion times *)

Definition good (P : problem) (done : list (job * Q)) : Prop :=
  at_most (goal P) (threshold P) done /\ Forall (fun '(j, C) => by_date C (deadline j)) done.

Lemma good_perm P p q : Permutation p q -> good P p -> good P q.
Proof.
  intros same [meets keeps]. split; [|now apply (Permutation_Forall same)].
  pose proof (sum_of_perm late _ _ same). pose proof (sum_of_perm tardiness _ _ same). unfold sum_of in *.
  destruct (goal P); simpl in *; lra || now apply (Permutation_Forall same).
Qed.

Definition no_later (a b : job * Q) : Prop := fst a = fst b /\ snd a <= snd b.

Lemma tardiness_mono a b : no_later a b -> tardiness a <= tardiness b.
Proof.
  destruct a as [j C], b as [j' C']. intros [same ?]. simpl in *. subst j'.
  destruct (due j); [apply Q.max_le_compat_l|]; lra.
Qed.

Lemma late_mono a b : no_later a b -> late a <= late b.
Proof.
  intros ?%tardiness_mono. unfold late. destruct (Qle_bool (tardiness b) 0) eqn:on_time; [|now destruct (Qle_bool (tardiness a) 0)].
  apply Qle_bool_iff in on_time. rewrite (proj2 (Qle_bool_iff (tardiness a) 0)); lra.
Qed.

(* Every objective is regular: an earlier end never hurts. *)
Lemma good_earlier P p q : Forall2 no_later p q -> good P q -> good P p.
Proof.
  intro earlier.
  assert (each : forall R : job * Q -> Prop, (forall j C C', C <= C' -> R (j, C') -> R (j, C)) -> Forall R q -> Forall R p).
  { intros R mono. induction earlier as [|[j C] [j' C'] ? ? [same ?]]; [easy|]. simpl in same. subst j'.
    rewrite !Forall_cons_iff. intros []. eauto. }
  assert (sums : forall f, (forall a b, no_later a b -> f a <= f b) -> add_up (map f p) <= add_up (map f q)).
  { clear each. intros f mono. induction earlier as [|? ? ? ? ?%mono]; simpl; lra. }
  pose proof (sums _ late_mono). pose proof (sums _ tardiness_mono). intros [meets keeps]. split.
  - destruct (goal P); simpl in *; try lra; revert meets; apply each; intros j; [destruct (due j); simpl; [|easy]|]; intros; lra.
  - revert keeps. apply each. intro j. destruct (deadline j); simpl; [intros; lra | easy].
Qed.

(** * A schedule as a slot for each job *)

Definition place (it : job * slot) : placed := Build_placed (as_shop_job (fst it)) [snd it].

Definition ended (it : job * slot) : job * Q := (fst it, Qmax (finish (snd it)) 0).

Definition fits (it : job * slot) : Prop :=
  let (j, s) := it in machine s = 1%Z /\ earliest j <= start s /\ finish s == start s + time j 1.

Lemma well_placed_iff it :
  well_placed JobShop (place it) <-> fits it /\ by_date (snd (ended it)) (deadline (fst it)).
Proof.
  destruct it as [j s]. unfold well_placed, fits, earliest. rewrite Q.max_lub_iff. split.
  - intros ((? & ? & [= <- <-] & ([|[]] & ? & ? & ?) & _)%Forall2_next & _ & ?). now repeat split.
  - intros [(? & [] & ?) ?]. repeat split; [|repeat constructor | easy]. constructor; [|constructor].
    repeat split; try easy. now left.
Qed.

Lemma within_iff goal y l : within goal y (map place l) <-> at_most goal y (map ended l).
Proof.
  destruct goal; simpl; rewrite ?Forall_map, ?map_map; try reflexivity.
  change (sum_of (fun it => 1 * tardiness (ended it)) l <= y <-> sum_of (fun it => tardiness (ended it)) l <= y).
  rewrite sum_of_scale. lra.
Qed.

Lemma admissible_iff P l :
  admissible (as_shop P) (map place l) <->
  Forall fits l /\ ForallOrdPairs (fun a b => apart (snd a) (snd b)) l /\ good P (map ended l).
Proof.
  unfold admissible, good. cbn [as_shop route shop_goal shop_threshold].
  replace (flat_map slots (map place l)) with (map snd l) by (induction l; simpl; congruence).
  rewrite within_iff, pairs_map, !Forall_map, !Forall_forall. setoid_rewrite well_placed_iff. split.
  - intros (each & clashes & ?). repeat split; try easy; try now intros it []%each.
    revert clashes. apply pairs_impl. intros [] [] [[] _]%each [[] _]%each free. apply free. simpl. congruence.
  - intros (each & free & ? & keeps). split; [intros it ?; split; [auto | now apply (keeps it)]|]. split; [|easy].
    revert free. now apply pairs_impl.
Qed.

(** * From an order to start times, and back *)

Definition in_order (a b : job * slot) : Prop := before (snd a) (snd b).

Lemma slots_of_order order : Forall has_constant_time order -> forall position now,
  exists l, map fst l = order /\ Forall fits l /\ ForallOrdPairs in_order l /\
    Forall (fun it => now <= start (snd it)) l /\ Forall2 no_later (map ended l) (timeline position now order).
Proof.
  induction 1 as [|j order [? constant] _ IH]; intros position now; [exists []; repeat constructor|].
  set (begin := Qmax now (earliest j)). pose proof (constant position).
  assert (now <= begin /\ earliest j <= begin) as [] by (split; [apply Q.le_max_l | apply Q.le_max_r]).
  assert (0 <= earliest j) by apply Q.le_max_r.
  destruct (IH (position + 1)%Z (begin + time j position)) as (l & <- & ? & ? & later & ?).
  exists ((j, Build_slot 1 begin (begin + time j position)) :: l). repeat split; constructor; try easy.
  - repeat split; cbn [start finish]; lra.
  - revert later. apply Forall_impl. intros. lra.
  - split; [easy|]. cbn [ended snd finish]. fold begin. apply Q.max_lub; lra.
Qed.

Lemma sort_slots l : Forall (fun it : job * slot => start (snd it) <= finish (snd it)) l ->
  ForallOrdPairs (fun a b => apart (snd a) (snd b)) l -> exists sorted, Permutation l sorted /\ ForallOrdPairs in_order sorted.
Proof.
  induction 1 as [|a l _ lengths IH]; [exists []; repeat constructor|]. intros [free (sorted & same & chain)%IH]%pairs_cons.
  apply (Permutation_Forall same) in free, lengths.
  enough (exists all, Permutation (a :: sorted) all /\ ForallOrdPairs in_order all) as (all & ? & ?) by (exists all; now rewrite same).
  clear - free lengths chain. induction chain as [|b sorted later chain IH]; [exists [a]; repeat constructor; easy|].
  apply Forall_cons_iff in free as [[first|second] free], lengths as [? lengths].
  - exists (a :: b :: sorted). split; [easy|]. repeat (constructor; try easy).
    revert later. apply Forall_impl. unfold in_order, before in *. intros. lra.
  - destruct IH as (all & same & ?); try easy. exists (b :: all). split; [rewrite <- same; constructor|].
    constructor; [|easy]. apply (Permutation_Forall same). now constructor.
Qed.

Lemma order_of_slots l : ForallOrdPairs in_order l -> Forall fits l -> Forall has_constant_time (map fst l) ->
  forall position now, Forall (fun it => now <= start (snd it)) l ->
  Forall2 no_later (timeline position now (map fst l)) (map ended l).
Proof.
  induction 1 as [|[j s] l later _ IH]; [constructor|].
  intros [(_ & ? & ?) ?]%Forall_cons_iff [[_ constant] ?]%Forall_cons_iff position now [? _]%Forall_cons_iff.
  specialize (constant position). cbn [fst snd] in *.
  assert (Qmax now (earliest j) <= start s) by now apply Q.max_lub. pose proof (Q.le_max_l (finish s) 0).
  constructor; [split; [easy | cbn [ended fst snd]; lra]|]. apply IH; try easy.
  revert later. apply Forall_impl. unfold in_order, before. cbn [fst snd]. intros. lra.
Qed.

Lemma one_slot_each js schedule : map job_of schedule = map as_shop_job js -> Forall (well_placed JobShop) schedule ->
  exists l, map fst l = js /\ schedule = map place l.
Proof.
  intros same all. revert js same. induction all as [|[j' own] schedule [carried _] _ IH]; intros [|j js]; try easy.
  - now exists [].
  - intros [= -> (l & <- & ->)%IH]. apply Forall2_next in carried as (s & rest & one & _ & nothing).
    cbn [slots] in one. rewrite one. destruct rest; [now exists ((j, s) :: l) | inversion nothing].
Qed.

Theorem definitions_agree P : Forall has_constant_time (jobs P) -> has_schedule P <-> has_shop_schedule (as_shop P).
Proof.
  intro constant. split.
  - intros (order & same & meets). apply (Permutation_Forall same) in constant.
    destruct (slots_of_order order constant 1 0) as (l & <- & each & chain & _ & earlier).
    apply Permutation_map_inv in same as (listed & jobs_listed & same). exists (map place listed). split.
    + cbn [as_shop shop_jobs]. now rewrite jobs_listed, !map_map.
    + apply admissible_iff. split; [now apply (Permutation_Forall same)|]. split.
      * apply (pairs_perm _ l); auto using apart_sym. revert chain. apply pairs_impl. now left.
      * apply (good_perm _ _ _ (Permutation_map ended same)), (good_earlier _ _ _ earlier), meets.
  - intros (schedule & same & allowed). destruct (one_slot_each _ _ same (proj1 allowed)) as (l & listed & ->).
    apply admissible_iff in allowed as (each & free & meets). rewrite <- listed in constant.
    destruct (sort_slots l) as (sorted & reordered & chain); [|easy|].
    { rewrite Forall_map in constant. rewrite Forall_forall in *. intros [j s] member.
      destruct (each _ member) as (_ & _ & ?), (constant _ member). cbn [fst snd] in *. lra. }
    exists (map fst sorted). split; [now rewrite <- listed, reordered|].
    apply (Permutation_Forall reordered) in each. apply (Permutation_Forall (Permutation_map fst reordered)) in constant.
    apply (good_earlier P _ (map ended sorted)); [|apply (good_perm _ _ _ (Permutation_map ended reordered) meets)].
    apply order_of_slots; try easy. revert each. apply Forall_impl. intros [j s] (_ & [_ ?]%Q.max_lub_iff & _). easy.
Qed.

Print Assumptions definitions_agree.
