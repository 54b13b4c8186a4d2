(** Theorem 3.2, with both rules applied until neither applies. *)
From Matchkern Require Export Size.Fes.Runs.

Implicit Types G H : simple_graph.

(** Minimum degree three and k feedback edges allow 2k vertices and 3k edges, since 3n ≤ 2m and
    m ≤ n + k. *)
Lemma exhausted_fits H V k : exhausted H V -> feedback_at_most H k -> fits (fes_bound k) V H.
Proof.
  intros [[Hdistinct HV] Hdegree%(sum_le (fun _ => 3))] Hk. rewrite sum_constant in Hdegree.
  destruct (count_edges H V k Hk HV) as (E & R & HE & _ & Hcount).
  pose proof (handshake H V E Hdistinct HE) as Hends.
  apply (fits_intro _ _ _ E HE). split; cbn [fes_bound fst snd]; lia.
Qed.

(** Theorem 3.2. Let the input G have a feedback edge set of at most k edges. Apply the degree rules
    and crowns in any order, until no degree rule applies. What is left has the same ν + offset, at
    most 2k vertices and at most 3k edges. For no step raises the feedback edge number. *)
Theorem theorem_3_2 G F H offset V k :
  feedback_edge_set G F -> length F <= k -> reduces G H offset -> exhausted H V ->
  ν G = ν H + offset /\ fits (fes_bound k) V H.
Proof.
  intros Hforest Hk Hrun Hexhausted. split; [now apply reduces_ν|].
  apply (exhausted_fits H V k Hexhausted), (reduces_feedback G H offset k Hrun). now exists F.
Qed.

(** At a vertex of degree two or less a rule applies, and it deletes that vertex. *)
Lemma low_degree_reduces G V v : (forall a b, G a b -> In a V) -> degree G v <= 2 ->
  exists H d, reduces G H d /\ forall a b, H a b -> In a V /\ a <> v.
Proof.
  intros HV Hlow. unfold degree in Hlow. pose proof (in_neighbours G v) as Haround.
  pose proof (neighbours_distinct G v) as Hdistinct.
  destruct (neighbours G v) as [|u [|w [|]]]; cbn in Hlow, Haround; [| | |lia].
  - exists G, 0. split; [now apply reduces_same|]. intros a b Hab.
    split; [eauto | intros ->; now apply Haround in Hab].
  - exists (G − [v; u]), 1. split; [|clear Haround; edges].
    apply reduces_step, degree_one. intros y. rewrite <- Haround. intuition auto.
  - exists (merge (G − [v]) u w), 1. split.
    + apply reduces_step, degree_two; [|intros y; rewrite <- Haround; intuition auto].
      intros ->. apply NoDup_cons_iff in Hdistinct. cbn in Hdistinct. tauto.
    + assert (Huv : G u v) by (apply adjacent_sym, Haround; auto). clear Haround. edges.
Qed.

(** Every graph has such a run, so the theorem speaks of every input. *)
Theorem run_exists G : exists H offset V, reduces G H offset /\ exhausted H V.
Proof.
  assert (HV : vertex_set G (nodup vertex_dec (support G))).
  { split; [apply NoDup_nodup | intros u v ?%in_support; now apply nodup_In]. }
  revert HV. generalize (nodup vertex_dec (support G)). intros V. revert G.
  induction V as [V IH] using (induction_ltof1 _ (@length vertex)). intros G HV.
  destruct (some_or_none (fun v => degree G v <= 2) V) as [(v & Hv & Hlow)|Hnone]; [lia | |].
  - destruct (low_degree_reduces G V v (proj2 HV) Hlow) as (G' & d & Hstep & Hgone).
    destruct (IH _ (remove_length_lt vertex_dec V v Hv) G') as (H & d' & V' & Hrun & Hend).
    { split; [apply remove_distinct, HV | intros a b ?%Hgone; now apply in_remove_iff]. }
    exists H, (d + d'), V'. eauto using reduces_trans.
  - exists G, 0, V. split; [now apply reduces_same|]. split; [assumption|].
    intros v Hv. apply Nat.nle_gt. eauto.
Qed.
