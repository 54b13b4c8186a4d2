(** The matching number ν as a function, and the few facts that every exchange argument uses. *)
From Matchkern Require Export Theory.Graph.

Implicit Types G H : simple_graph.

Lemma matching_nil (G : graph) : matching G [].
Proof. split; [constructor | easy]. Qed.

Lemma matching_subgraph (G H : graph) M : matching G M -> subgraph G H -> matching H M.
Proof. intros [Hdistinct Hedges] Hsub. split; auto. Qed.

Lemma matching_without G X M :
  matching (G − X) M <-> matching G M /\ forall v, In v X -> ~ In v (ends M).
Proof.
  split.
  - intros [Hdistinct Hedges]. split; [split; [assumption | apply Hedges]|].
    intros v Hv (u & [Hin|Hin])%in_ends; apply Hedges in Hin; edges.
  - intros [[Hdistinct Hedges] Hmiss]. split; [assumption|].
    intros u v Hin. destruct (ends_of_pair _ _ _ Hin). edges.
Qed.

Lemma matching_app G M M' : matching G (M ++ M') <-> matching G M /\ matching (G − ends M) M'.
Proof.
  rewrite matching_without. unfold matching. rewrite ends_app, NoDup_app_iff.
  setoid_rewrite in_app_iff. intuition eauto.
Qed.

Lemma matching_cons G u v M : matching G ((u, v) :: M) <-> G u v /\ matching (G − [u; v]) M.
Proof.
  rewrite (matching_app G [(u, v)] M). apply and_iff_compat_r. split.
  - intros [_ Hedges]. apply Hedges. now left.
  - intros Huv. split; [repeat constructor; edges|]. now intros a b [[= <- <-]|[]].
Qed.

(** Taking the edge at a matched vertex out of a matching. *)
Lemma matching_take G M u v : matching G M -> In (u, v) M \/ In (v, u) M -> exists M',
  G u v /\ matching (G − [u; v]) M' /\ length M = S (length M') /\
  forall e, In e M <-> In e M' \/ In e M /\ (e = (u, v) \/ e = (v, u)).
Proof.
  intros HM Hin.
  assert (exists a b, In (a, b) M /\ ((a, b) = (u, v) \/ (a, b) = (v, u))) as (a & b & Hab & Hends)
    by (destruct Hin; eauto).
  clear Hin. apply in_split in Hab as (M1 & M2 & ->). exists (M1 ++ M2).
  apply matching_app in HM as [H1 [Hab H2]%matching_cons].
  split; [destruct Hends as [[= -> ->]|[= -> ->]]; edges|]. split; [|split].
  - apply matching_app. split.
    + apply matching_without. split; [assumption|]. destruct Hends as [[= -> ->]|[= -> ->]]; edges.
    + apply (matching_subgraph _ _ _ H2). destruct Hends as [[= -> ->]|[= -> ->]]; edges.
  - rewrite !length_app. cbn. lia.
  - intros e. rewrite !in_app_iff. cbn. intuition (subst; auto).
Qed.

(** * The function ν

    It tries every neighbour for every vertex. It serves in statements, and is never run. *)

Fixpoint largest (L : list vertex) G : nat :=
  match L with
  | [] => 0
  | v :: L => list_max (largest L (G − [v]) ::
      map (fun u => if adjacent_dec G v u then S (largest L (G − [v; u])) else 0) (support G))
  end.

Lemma list_max_attained n l : In (list_max (n :: l)) (n :: l).
Proof.
  revert n; induction l as [|m l IH]; intros n; [left; cbn; lia|].
  change (list_max (n :: m :: l)) with (max n (list_max (m :: l))).
  apply Nat.max_case; [now left | right; apply IH].
Qed.

Lemma list_max_above n l : In n l -> n <= list_max l.
Proof. revert n. now apply Forall_forall, list_max_le. Qed.

Lemma largest_attained L : forall G, exists M, matching G M /\ length M = largest L G.
Proof.
  induction L as [|v L IH]; intros G; [exists []; auto using matching_nil|]. cbn [largest].
  edestruct list_max_attained as [Hmax|(u & Hmax & _)%in_map_iff]; rewrite <- Hmax.
  - destruct (IH (G − [v])) as (M & [HM _]%matching_without & <-). eauto.
  - destruct (adjacent_dec G v u); [|exists []; auto using matching_nil].
    destruct (IH (G − [v; u])) as (M & HM & <-). exists ((v, u) :: M). now rewrite matching_cons.
Qed.

Lemma largest_above L : forall G M,
  (forall u v, G u v -> In u L) -> matching G M -> length M <= largest L G.
Proof.
  induction L as [|v L IH]; intros G M Hwithin HM.
  - destruct M as [|[u v] M]; [easy|]. apply matching_cons in HM as [[]%Hwithin _].
  - assert (Hrest : forall X a b, (G − (v :: X)) a b -> In a L)
      by (intros X a b ([]%Hwithin & Ha & _); edges).
    cbn [largest]. destruct (in_dec vertex_dec v (ends M)) as [(u & Hin)%in_ends|Hfree].
    + destruct (matching_take G M v u HM Hin) as (M' & Hvu & HM' & -> & _).
      apply IH in HM'; [|apply Hrest]. etransitivity; [apply le_n_S, HM'|].
      apply list_max_above. right. apply in_map_iff. exists u.
      destruct (adjacent_dec G v u); [eauto using in_support, adjacent_sym | easy].
    + etransitivity; [|apply list_max_above; now left]. apply IH; [apply Hrest|].
      apply matching_without. split; [assumption | now intros ? [<-|[]]].
Qed.

(** The definition is sealed: all that is known of ν is that it is the ν of the specification. *)
Lemma ν_exists G : {n | ν_is G n}.
Proof.
  exists (largest (support G) G). destruct (largest_attained (support G) G) as (M & HM & Hsize).
  exists M. split; [split|]; auto. intros M'. rewrite Hsize. apply largest_above, in_support.
Qed.

Definition ν G : nat := proj1_sig (ν_exists G).

Theorem ν_spec G : ν_is G (ν G).
Proof. exact (proj2_sig (ν_exists G)). Qed.

Global Opaque ν.

Lemma ν_attained G : exists M, matching G M /\ length M = ν G.
Proof. destruct (ν_spec G) as (M & [HM _] & Hsize). eauto. Qed.

Lemma ν_above G M : matching G M -> length M <= ν G.
Proof. destruct (ν_spec G) as (M' & [_ Hmax] & <-). apply Hmax. Qed.

Lemma maximum_iff G M : maximum G M <-> matching G M /\ length M = ν G.
Proof.
  split.
  - intros [HM Hmax]. split; [assumption|]. apply ν_above in HM.
    destruct (ν_attained G) as (M' & HM'%Hmax & Hsize). lia.
  - intros [HM Hsize]. split; [assumption|]. rewrite Hsize. apply ν_above.
Qed.

(** * The calculus of ν *)

Lemma ν_subgraph G H : subgraph G H -> ν G <= ν H.
Proof.
  intros Hsub. destruct (ν_attained G) as (M & HM & <-). eauto using ν_above, matching_subgraph.
Qed.

Lemma ν_same G H : same_edges G H -> ν G = ν H.
Proof. intros Hsame. apply Nat.le_antisymm; apply ν_subgraph; intros u v; apply Hsame. Qed.

Lemma ν_without G X : ν (G − X) <= ν G.
Proof. apply ν_subgraph. edges. Qed.

Lemma ν_edgeless G : (forall u v, ~ G u v) -> ν G = 0.
Proof.
  intros Hnone. destruct (ν_attained G) as ([|[u v] M] & HM & <-); [reflexivity|].
  apply matching_cons in HM as [[]%Hnone _].
Qed.

(** A matching extends by any matching of the rest. *)
Lemma ν_extend G M : matching G M -> length M + ν (G − ends M) <= ν G.
Proof.
  intros HM. destruct (ν_attained (G − ends M)) as (M' & HM' & <-).
  rewrite <- length_app. now apply ν_above, matching_app.
Qed.

(** The same for one edge, where H is any subgraph that avoids its ends. *)
Lemma ν_edge G H u v : G u v -> subgraph H (G − [u; v]) -> ν H < ν G.
Proof.
  intros Huv Hsub%ν_subgraph. enough (1 + ν (G − [u; v]) <= ν G) by lia.
  apply (ν_extend G [(u, v)]), matching_cons. auto using matching_nil.
Qed.

(** The case split behind every exchange argument: a maximum matching misses v, or matches it. *)
Lemma ν_cases G v : ν G = ν (G − [v]) \/ exists u, G v u /\ ν G = S (ν (G − [v; u])).
Proof.
  destruct (ν_attained G) as (M & HM & Hsize).
  destruct (in_dec vertex_dec v (ends M)) as [(u & Hin)%in_ends|Hfree].
  - right. destruct (matching_take G M v u HM Hin) as (M' & Hvu & HM'%ν_above & Hless & _).
    exists u. split; [assumption|]. assert (ν (G − [v; u]) < ν G) by now apply (ν_edge _ _ v u).
    lia.
  - left. apply Nat.le_antisymm; [|apply ν_without]. rewrite <- Hsize.
    apply ν_above, matching_without. split; [assumption | now intros ? [<-|[]]].
Qed.

(** Observation 2.2: deleting k vertices lowers ν by at most k. *)
Theorem observation_2_2 X : forall G, ν (G − X) <= ν G <= ν (G − X) + length X.
Proof.
  induction X as [|x X IH]; intros G; (split; [apply ν_without|]).
  - rewrite Nat.add_0_r. apply ν_subgraph. edges.
  - assert (Hrest : ν (G − [x] − X) = ν (G − (x :: X))) by (apply ν_same; edges).
    specialize (IH (G − [x])). cbn [length].
    destruct (ν_cases G x) as [Hmissed|(u & _ & Hmatched)]; [lia|].
    assert (ν (G − [x; u]) <= ν (G − [x])) by (apply ν_subgraph; edges). lia.
Qed.

(** The same, where H is any graph that has what is left. *)
Lemma ν_delete G H X : subgraph (G − X) H -> ν G <= ν H + length X.
Proof. intros Hsub%ν_subgraph. pose proof (observation_2_2 X G). lia. Qed.

(** No matching is larger than a vertex cover. *)
Lemma cover_bound G C : cover G C -> ν G <= length C.
Proof.
  intros Hcover. pose proof (observation_2_2 C G) as Hbound.
  rewrite (ν_edgeless (G − C)) in Hbound; [lia|]. intros u v ([]%Hcover & Hu & Hv); auto.
Qed.

(** Nor than half the number of vertices. *)
Lemma half_bound G V : (forall u v, G u v -> In u V) -> 2 * ν G <= length V.
Proof.
  intros Hwithin. destruct (ν_attained G) as (M & [Hdistinct Hedges] & <-).
  rewrite <- ends_length. apply NoDup_incl_length; [assumption|].
  intros v (u & [Hin|Hin])%in_ends; eauto using adjacent_sym.
Qed.

(** Induction on ν. *)
Lemma ν_induction (P : simple_graph -> Prop) :
  (forall G, (forall H, ν H < ν G -> P H) -> P G) -> forall G, P G.
Proof. apply (well_founded_ind (well_founded_ltof _ ν)). Qed.
