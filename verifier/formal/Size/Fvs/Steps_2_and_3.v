(** Steps 2 and 3: the forest has a maximum matching that misses only leaves. *)
From Coq Require Import Permutation.
From Matchkern Require Export Size.Fvs.Matched_forest.

Implicit Types G : simple_graph.

Definition total_depth (depth : vertex -> nat) (M : list edge) := list_sum (map depth (ends M)).

(** Step 3's swap. A child c of a free vertex v is matched, and so to a child w of its own. To match
    c to v instead brings the matching nearer to the roots. *)
Lemma swap_upwards G parent depth M c v :
  rooted G parent depth -> maximum G M -> parent c = Some v -> ~ In v (ends M) ->
  exists M', maximum G M' /\ total_depth depth M' < total_depth depth M.
Proof.
  intros [Hedges Hdepth] [HM Hsize]%maximum_iff Hparent Hfree.
  assert (Hvc : G v c) by (apply Hedges; auto).
  assert (Hextend : forall N, matching G N -> ~ In v (ends N) -> ~ In c (ends N) ->
    matching G ((v, c) :: N)).
  { intros N HN Hv Hc. apply matching_cons. split; [assumption|]. apply matching_without.
    split; [assumption|]. now intros ? [<-|[<-|[]]]. }
  destruct (in_or_out c (ends M)) as [(w & Hcw)%in_ends|Hc].
  2: { apply Hextend, ν_above in Hc; [cbn in Hc; lia | assumption..]. }
  destruct (paired_take G M c w HM Hcw) as (N & HN & Hshorter & Hrest).
  assert (Hends : Permutation (ends ((c, w) :: N)) (ends M)).
  { apply NoDup_Permutation_bis; [| rewrite !ends_length; cbn; lia |].
    - apply (matching_cons G). split; [exact (paired_adjacent G M c w HM Hcw) | assumption].
    - intros a [<-|[<-|(b & [Hab _]%Hrest)%in_ends]]; apply in_ends;
        [eauto | exists c; tauto | eauto]. }
  assert (Hv : ~ In v (c :: w :: ends N)) by now rewrite Hends.
  apply matching_without in HN as [HN Hgone]. exists ((v, c) :: N). split.
  - apply maximum_iff. split; [|cbn; lia]. apply Hextend; auto using in_cons, in_eq.
  - unfold total_depth. rewrite <- Hends. apply Hdepth in Hparent as Hdeeper.
    apply (paired_adjacent G M c w HM), Hedges in Hcw as [Hup|Hdown%Hdepth]; [|cbn; lia].
    destruct Hv. right. left. congruence.
Qed.

Lemma parents_matched G parent depth : rooted G parent depth ->
  exists M, maximum G M /\ forall c v, parent c = Some v -> In v (ends M).
Proof.
  intros Hrooted. destruct (ν_spec G) as (M & HM & _). revert HM.
  induction M as [M IH] using (induction_ltof1 _ (total_depth depth)). intros HM.
  destruct (some_or_none (fun c => exists v, parent c = Some v /\ ~ In v (ends M)) (support G))
    as [(c & _ & v & Hparent & Hfree)|Hnone].
  - intros c. destruct (parent c) as [v|]; [|right; now intros (v & Hv & _)].
    destruct (in_or_out v (ends M)); [right; now intros (? & [= <-] & Hout) | eauto].
  - destruct (swap_upwards G parent depth M c v) as (M' & HM' & Hhigher); eauto.
  - exists M. split; [assumption|]. intros c v Hparent.
    destruct (in_or_out v (ends M)); [assumption|]. destruct Hnone. exists c.
    split; [apply (in_support G c v), Hrooted|]; eauto.
Qed.

(** Observation 3.4 for steps 2 and 3: if X is a feedback vertex set, then G − X can be rooted and
    matched so that only leaves are free. Vertices of degree zero are left out, by Rule 3.1. *)
Theorem steps_2_and_3 G X : NoDup X -> feedback_vertex_set G X -> exists F,
  forest_of G X F /\ (forall v, free F v = true -> leaf F v = true) /\
  forall v, In v (vertices F) -> exists u, G v u.
Proof.
  intros HX (parent & depth & Hrooted)%(forest_rooted (G − X)).
  destruct (parents_matched _ _ _ Hrooted) as (M & HM & Hmatched).
  destruct (select (fun v => ~ In v X /\ exists u, G v u) (nodup vertex_dec (support G)))
    as (V & HV & Hdistinct).
  { intros v. destruct (in_or_out v X), (isolated_or_neighbour G v) as [Hnone|]; try tauto.
    right. now intros (_ & u & Hvu%Hnone). }
  set (below u := filter (fun c => match parent c with
                                   | Some p => if vertex_dec p u then true else false
                                   | None => false end) (neighbours G u)).
  assert (Hbelow : forall u c, In c (below u) <-> parent c = Some u).
  { intros u c. unfold below. rewrite filter_In, in_neighbours. split.
    - destruct (parent c) as [p|]; [destruct (vertex_dec p u) as [->|]|]; easy.
    - intros Hc. split; [apply (proj1 Hrooted u c); auto|]. rewrite Hc. now destruct vertex_dec. }
  set (F := {| vertices := V; parent := parent; children := below; pairs := M |}).
  assert (HF : forest_of G X F).
  { split; cbn; eauto.
    - apply NoDup_app_iff. repeat split; [assumption | apply Hdistinct, NoDup_nodup |].
      now intros v Hv (_ & Hout & _)%HV.
    - intros u v Huv. rewrite in_app_iff, HV, nodup_In.
      destruct (in_or_out u X); eauto 6 using in_support.
    - intros u. apply NoDup_filter, neighbours_distinct. }
  exists F. split; [assumption|]. split; [|apply HV].
  intros v Hfree%(free_unmatched HF). apply leaf_true. cbn.
  destruct (below v) as [|c others] eqn:Hc; [reflexivity|].
  destruct Hfree. apply (Hmatched c), Hbelow. rewrite Hc. apply in_eq.
Qed.
