(** The pairs of a matching, read in both directions. *)
From Matchkern Require Export Theory.Matching.

Implicit Types G : simple_graph.

Definition paired (M : list edge) (v w : vertex) := In (v, w) M \/ In (w, v) M.

Lemma paired_adjacent G M v w : matching G M -> paired M v w -> G v w.
Proof. intros [_ Hedges] [Hin|Hin]; auto using adjacent_sym. Qed.

(** Taking a pair out of a matching leaves the other pairs. *)
Lemma paired_take G M v w : matching G M -> paired M v w -> exists M',
  matching (G − [v; w]) M' /\ length M = S (length M') /\
  forall a b, paired M' a b <-> paired M a b /\ a <> v /\ a <> w.
Proof.
  intros HM Hvw. destruct (matching_take G M v w HM Hvw) as (M' & _ & HM' & Hsize & Hrest).
  exists M'. split; [assumption|]. split; [assumption|]. intros a b. split.
  - intros Hab. split.
    + destruct Hab; [left|right]; apply Hrest; auto.
    + apply (paired_adjacent _ _ _ _ HM') in Hab. clear - Hab. edges.
  - intros ([Hab|Hab] & Hv & Hw); [left|right];
      apply Hrest in Hab as [|[_ [[= -> ->]|[= -> ->]]]]; easy.
Qed.

Lemma paired_sym M v w : paired M v w -> paired M w v.
Proof. unfold paired. tauto. Qed.

Lemma paired_unique G M v w w' : matching G M -> paired M v w -> paired M v w' -> w = w'.
Proof.
  intros HM Hw Hw'. destruct (vertex_dec w' w) as [|Hdiffer]; [easy | exfalso].
  destruct (paired_take G M v w HM Hw) as (M' & HM' & _ & Hrest).
  assert (Hedge : (G − [v; w]) w' v).
  { apply (paired_adjacent _ M' _ _ HM'), Hrest. apply paired_sym in Hw'.
    eauto using adjacent_neq, paired_adjacent. }
  clear - Hedge. edges.
Qed.

(** Deleting the ends of some of its pairs costs a matching just those. *)
Lemma paired_rest Q : forall G M, matching G M -> NoDup (ends Q) ->
  (forall v w, In (v, w) Q -> paired M v w) -> length M <= length Q + ν (G − ends Q).
Proof.
  induction Q as [|[v w] Q IH]; intros G M HM Hdistinct Hpairs.
  { apply ν_above, matching_without. now split. }
  destruct (paired_take G M v w HM (Hpairs v w (in_eq _ _))) as (M' & HM' & -> & Hrest).
  change (ends ((v, w) :: Q)) with ([v; w] ++ ends Q) in *.
  apply NoDup_app_iff in Hdistinct as (_ & Hdistinct & Hapart).
  rewrite (ν_same _ (G − [v; w] − ends Q)) by (clear; edges).
  apply le_n_S, IH; [assumption..|]. intros a b Hab. apply Hrest. split; [apply Hpairs; now right|].
  apply ends_of_pair in Hab as [Ha _]. split; intros ->; apply Hapart in Ha; cbn; auto.
Qed.
