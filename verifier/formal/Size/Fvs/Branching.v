(** The pendant-free forest T branches no more than its leaves allow. *)
From Matchkern Require Export Size.Fvs.Matched_forest Size.Fvs.Charging.

Section Branching.
  Context {G X F} (HF : forest_of G X F).

  Let T_children v := filter (in_T F) (children F v).

  (** Observation 3.15: the vertices of T without a child in T are the bottommost leaves. For a
      child that is no leaf is in T, and so are children that are all leaves. *)
  Theorem observation_3_15 v :
    in_T F v = true /\ filter (in_T F) (children F v) = [] <-> bottommost F v = true.
  Proof.
    unfold in_T at 1, pendant, bottommost. destruct (leaf F v) eqn:Hleaf.
    { apply leaf_true in Hleaf as ->. destruct forallb; cbn; intuition congruence. }
    split; [intros [_ Hnone] | easy].
    assert (Hpendants : forall c, In c (children F v) ->
      leaf F c = true /\ forallb (leaf F) (children F v) = false).
    { intros c Hc. destruct (in_T F c) eqn:HT.
      - destruct (in_nil (a := c)). rewrite <- Hnone. now apply filter_In.
      - apply negb_false_iff, andb_true_iff in HT. unfold family in HT.
        now rewrite (proj1 (in_children _ _ _ HF _ _) Hc), negb_true_iff in HT. }
    assert (Hall : forallb (leaf F) (children F v) = true) by apply forallb_forall, Hpendants.
    unfold leaf in Hleaf. destruct (children F v) as [|c others]; [easy|].
    destruct (Hpendants c (in_eq _ _)). congruence.
  Qed.

  (** No vertex has two parents, so T has no more children than vertices. *)
  Lemma few_children :
    length (flat_map T_children (vertices F)) <= length (filter (in_T F) (vertices F)).
  Proof.
    assert (Hchild : forall L c,
      In c (flat_map T_children L) -> exists v, In v L /\ parent F c = Some v /\ in_T F c = true).
    { intros L c (v & Hv & [Hc%(in_children _ _ _ HF) HT]%filter_In)%in_flat_map. eauto. }
    apply NoDup_incl_length.
    - induction (forest_distinct HF) as [|v L Hnew _ IH]; [constructor|].
      apply NoDup_app_iff. split; [apply NoDup_filter, HF|]. split; [exact IH|].
      intros c [Hc%(in_children _ _ _ HF) _]%filter_In (u & Hu & Hparent & _)%Hchild. congruence.
    - intros c (v & _ & Hcv%(parent_adjacent HF)%(in_vertices HF) & HT)%Hchild. now apply filter_In.
  Qed.

  Lemma T_degree_children v : length (T_neighbours F v) <= S (length (T_children v)).
  Proof.
    unfold T_neighbours, forest_neighbours, T_children.
    destruct (parent F v) as [u|]; cbn; [destruct (in_T F u); cbn|]; lia.
  Qed.

  (** If T has B leaves, then its branching vertices and their degrees add up to 4B at most. For
      one with c children in T adds c + 2 ≤ 4(c − 1) at most, and over all of T the numbers c − 1
      add up to 0 at most, of which only a leaf's is negative. *)
  Theorem branching_bound :
    list_sum (map (fun v => S (length (T_neighbours F v))) (filter (branching F) (vertices F)))
    <= 4 * length (bottommost_leaves F).
  Proof.
    pose proof few_children as Hchildren. unfold bottommost_leaves. set (weight v := S _).
    enough (Hsum : forall L,
      list_sum (map weight (filter (branching F) L)) + 4 * length (filter (in_T F) L) <=
      4 * length (flat_map T_children L) + 4 * length (filter (bottommost F) L))
      by (specialize (Hsum (vertices F)); lia).
    clear Hchildren. induction L as [|v L IH]; [reflexivity|].
    cbn [filter flat_map]. rewrite length_app. unfold branching at 1.
    pose proof (T_degree_children v) as Hdegree.
    assert (Hleaf : in_T F v = true -> bottommost F v = false -> 0 < length (T_children v)).
    { intros HT Hinner. destruct (T_children v) eqn:Hnone; [|apply Nat.lt_0_succ].
      now rewrite (proj1 (observation_3_15 v) (conj HT Hnone)) in Hinner. }
    destruct (Nat.leb_spec 3 (length (T_neighbours F v))), (in_T F v), (bottommost F v);
      cbn [map length]; change (list_sum (?a :: ?rest)) with (a + list_sum rest);
      try change (weight v) with (S (length (T_neighbours F v))); lia.
  Qed.
End Branching.
