(* Scheduling by start times: one machine, identical parallel machines, and job, flow and open shops, with weights. *)
From Tripart Require Export Formulas.

(** * Jobs *)

(* An operation needs one of its usable machines for its whole duration, which may be 0. *)
Record operation := { usable : list Z; duration : Q }.

(* In a shop an operation names its machine. A flow shop is a job shop whose jobs all take the same route. *)
Definition on_machine (k p : Q) : operation := {| usable := [Qfloor k]; duration := p |}.

(* On k parallel machines, and so on one, a job is a single operation that any of them can run. *)
Definition on_any_of (k p : Q) : operation := {| usable := range 1 k; duration := p |}.

Record shop_job := {
  operations : list operation;
  release_date : Q;
  due_date : option Q;
  hard_deadline : option Q;
  weight : Q }.

(* A job's operations run in their listed order, or in any order. *)
Inductive routing := JobShop | OpenShop.

Record shop_problem := { route : routing; shop_goal : objective; shop_threshold : Q; shop_jobs : list shop_job }.

(** * Schedules *)

(* Where and when an operation runs. *)
Record slot := { machine : Z; start : Q; finish : Q }.

Definition before (a b : slot) : Prop := finish a <= start b.

(* A slot of length 0 may touch another, but not lie inside it. *)
Definition apart (a b : slot) : Prop := before a b \/ before b a.

Definition no_clash (a b : slot) : Prop := machine a = machine b -> apart a b.

(* Nothing starts before time 0, whatever its release date. *)
Definition holds (j : shop_job) (o : operation) (s : slot) : Prop :=
  In (machine s) (usable o) /\ 0 <= start s /\ release_date j <= start s /\ finish s == start s + duration o.

(* A job with a slot for each of its operations. *)
Record placed := { job_of : shop_job; slots : list slot }.

Definition completion (p : placed) : Q := fold_right Qmax 0 (map finish (slots p)).

(* ForallOrdPairs R l says that R a b holds wherever a stands before b in l. *)
Definition well_placed (r : routing) (p : placed) : Prop :=
  Forall2 (holds (job_of p)) (operations (job_of p)) (slots p) /\
  ForallOrdPairs (match r with JobShop => before | OpenShop => apart end) (slots p) /\
  by_date (completion p) (hard_deadline (job_of p)).

(** * Objectives *)

Definition tardy_by (p : placed) : Q :=
  match due_date (job_of p) with Some d => Qmax 0 (completion p - d) | None => 0 end.

Definition late_weight (p : placed) : Q := if Qle_bool (tardy_by p) 0 then 0 else weight (job_of p).

Definition within (goal : objective) (y : Q) (schedule : list placed) : Prop :=
  match goal with
  | Lmax => Forall (fun p => by_date (completion p - y) (due_date (job_of p))) schedule
  | Cmax => Forall (fun p => completion p <= y) schedule
  | LateJobs => add_up (map late_weight schedule) <= y
  | TotalTardiness => add_up (map (fun p => weight (job_of p) * tardy_by p) schedule) <= y
  end.

Definition admissible (P : shop_problem) (schedule : list placed) : Prop :=
  Forall (well_placed (route P)) schedule /\
  ForallOrdPairs no_clash (flat_map slots schedule) /\
  within (shop_goal P) (shop_threshold P) schedule.

Definition has_shop_schedule (P : shop_problem) : Prop :=
  exists schedule, map job_of schedule = shop_jobs P /\ admissible P schedule.
