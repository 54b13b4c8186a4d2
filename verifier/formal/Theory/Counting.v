(** Counting the things that have a property, and choosing among finitely many. *)
From Matchkern Require Export Theory.Graph.

Implicit Types G : simple_graph.

(** * At most n *)

(** At most n things have the property: a list of n holds them all. *)
Definition at_most {A} (n : nat) (property : A -> Prop) : Prop :=
  exists L, length L <= n /\ forall a, property a -> In a L.

Lemma at_most_NoDup {A} n (P : A -> Prop) L :
  at_most n P -> NoDup L -> (forall a, In a L -> P a) -> length L <= n.
Proof.
  intros (all & <- & Hall) Hdistinct HL. apply NoDup_incl_length; [assumption|]. intros a Ha. auto.
Qed.

Lemma at_most_weaken {A} n m (P Q : A -> Prop) :
  at_most n P -> n <= m -> (forall a, Q a -> P a) -> at_most m Q.
Proof. intros (L & Hshort & Hall) Hmore Hfewer. exists L. split; [lia | auto]. Qed.

Lemma at_most_or {A} n m (P Q : A -> Prop) :
  at_most n P -> at_most m Q -> at_most (n + m) (fun a => P a \/ Q a).
Proof.
  intros (L & HL & HP) (L' & HL' & HQ). exists (L ++ L'). rewrite length_app. split; [lia|].
  intros a [Ha|Ha]; auto using in_or_app.
Qed.

(** At most n things for each member of a list. *)
Lemma at_most_each {I A} n (P : I -> A -> Prop) (index : list I) :
  (forall i, In i index -> at_most n (P i)) ->
  at_most (length index * n) (fun a => exists i, In i index /\ P i a).
Proof.
  induction index as [|i index IH]; intros Heach.
  - exists []. split; [reflexivity | now intros a (i & [] & _)].
  - eapply at_most_weaken; [apply at_most_or; [apply Heach, in_eq | apply IH] | reflexivity |].
    + auto using in_cons.
    + intros a (j & [<-|Hj] & Ha); eauto.
Qed.

(** * Choosing *)

(** A property that holds or fails for each thing selects a part of a list. *)
Lemma select {A} (P : A -> Prop) L : (forall a, P a \/ ~ P a) ->
  exists L', (forall a, In a L' <-> In a L /\ P a) /\ (NoDup L -> NoDup L').
Proof.
  intros Hdecide. induction L as [|a L (L' & Hmembers & Hdistinct)].
  { exists []. split; [cbn; tauto | auto]. }
  destruct (Hdecide a) as [Hyes|Hno]; [exists (a :: L') | exists L']; split.
  - intros b. cbn. rewrite Hmembers. intuition congruence.
  - rewrite !NoDup_cons_iff, Hmembers. tauto.
  - intros b. cbn. rewrite Hmembers. intuition congruence.
  - rewrite NoDup_cons_iff. tauto.
Qed.

Lemma some_or_none {A} (P : A -> Prop) L : (forall a, P a \/ ~ P a) ->
  (exists a, In a L /\ P a) \/ ~ (exists a, In a L /\ P a).
Proof.
  intros Hdecide. destruct (select P L Hdecide) as ([|a L'] & Hmembers & _).
  - right. now intros (a & []%Hmembers).
  - left. exists a. apply Hmembers, in_eq.
Qed.

Lemma all_or_not {A} (P : A -> Prop) L : (forall a, P a \/ ~ P a) ->
  (forall a, In a L -> P a) \/ ~ (forall a, In a L -> P a).
Proof.
  intros Hdecide. destruct (some_or_none (fun a => ~ P a) L) as [(a & Ha & Hnot)|Hnone].
  - intros a. destruct (Hdecide a); tauto.
  - right. auto.
  - left. intros a Ha. destruct (Hdecide a); [assumption | destruct Hnone; eauto].
Qed.

Lemma in_or_out (v : vertex) L : In v L \/ ~ In v L.
Proof. destruct (in_dec vertex_dec v L); auto. Qed.

Lemma adjacent_or_not G u v : G u v \/ ~ G u v.
Proof. destruct (adjacent_dec G u v); auto. Qed.

(** A list that is not empty has a member of the greatest measure. *)
Lemma greatest {A} (measure : A -> nat) L :
  L <> [] -> exists a, In a L /\ forall b, In b L -> measure b <= measure a.
Proof.
  induction L as [|a [|a' L] IH]; [easy| |]; intros _.
  { exists a. split; [apply in_eq | now intros b [<-|[]]]. }
  destruct IH as (best & Hin & Hbest); [easy|]. destruct (le_lt_dec (measure a) (measure best)).
  - exists best. split; [now right|]. intros b [<-|Hb]; auto.
  - exists a. split; [now left|]. intros b [<-|Hb%Hbest]; lia.
Qed.

Lemma smallest {A} (measure : A -> nat) L :
  L <> [] -> exists a, In a L /\ forall b, In b L -> measure a <= measure b.
Proof.
  intros Hsome. destruct (greatest measure L Hsome) as (top & _ & Htop).
  destruct (greatest (fun a => measure top - measure a) L Hsome) as (a & Ha & Hbest).
  exists a. split; [assumption|]. intros b Hb. pose proof (Htop a Ha). apply Hbest in Hb. lia.
Qed.

(** * The neighbours of a vertex, as a list *)

Definition neighbours G v : list vertex :=
  filter (fun u => if adjacent_dec G v u then true else false) (nodup vertex_dec (support G)).

Lemma in_neighbours G v u : In u (neighbours G v) <-> G v u.
Proof.
  unfold neighbours. rewrite filter_In, nodup_In.
  destruct (adjacent_dec G v u); intuition eauto using in_support, adjacent_sym; discriminate.
Qed.

Lemma neighbours_distinct G v : NoDup (neighbours G v).
Proof. apply NoDup_filter, NoDup_nodup. Qed.

(** * The pairs within a list *)

Fixpoint pairs_within (X : list vertex) : list edge :=
  match X with [] => [] | x :: rest => map (pair x) rest ++ pairs_within rest end.

Lemma count_pairs_within X : length (pairs_within X) = length X * (length X - 1) / 2.
Proof.
  apply Nat.div_unique_exact; [easy|]. induction X as [|x X IH]; [reflexivity|].
  cbn [pairs_within length]. rewrite length_app, length_map. unfold edge in *. nia.
Qed.

Lemma in_pairs_within X u v : In u X -> In v X -> u <> v -> graph_of (pairs_within X) u v.
Proof.
  unfold graph_of. induction X as [|x X IH]; [easy|]. cbn [pairs_within]. rewrite !in_app_iff.
  intros [->|Hu] [->|Hv] Hdiffer; [easy | auto using in_map.. | tauto].
Qed.
