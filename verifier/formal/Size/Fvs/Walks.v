(** The walks of Keep-Edge from one vertex x. This takes the place of Lemmas 3.17 and 3.18, of
    which the second is false (erratum three-walks). *)
From Matchkern Require Export Size.Fvs.Keep_edge Size.Fvs.Charging.

Section Walks.
  Variables (G : simple_graph) (X : list vertex) (F : matched_forest) (x : vertex).
  Hypothesis HF : forest_of G X F.

  (** [reaches z n v]: Keep-Edge(x, z) may call Keep-Edge(x, v) at depth n. The table is left out
      of account, for it can only end a walk sooner. *)
  Inductive reaches (z : vertex) : nat -> vertex -> Prop :=
  | start : G x z -> reaches z 0 z
  | go_on n v w u :
      reaches z n v -> mate F v = Some w -> branching F v = false -> beside_free F w = false ->
      In u (onward F G x v w) -> reaches z (S n) u.

  (** The walk from z passes its n-th matched edge towards w, and w is no pendant. *)
  Definition enters z n w :=
    exists v, reaches z n v /\ mate F v = Some w /\ branching F v = false /\ in_T F w = true.

  Lemma in_onward v w u : In u (onward F G x v w) <-> (G − X) w u /\ u <> v /\ ~ G x u.
  Proof.
    unfold onward. rewrite filter_In, (in_forest_neighbours HF), <- (sees_true G x u).
    destruct (vertex_dec u v), (sees G x u); cbn [negb]; intuition congruence.
  Qed.

  (** A walk starts at a neighbour of x. It comes to any other vertex u from a neighbour of u in T
      that is not the mate of u, and only if u has a mate. *)
  Lemma arrival z n u : reaches z n u ->
    G x u /\ z = u /\ n = 0 \/
    ~ G x u /\ free F u = false /\
      exists m w, n = S m /\ enters z m w /\ In w (T_neighbours F u) /\ mate F u <> Some w.
  Proof.
    intros [Hstart|m v w u' Hv Hmate Hthin Hmatched (Hwu & Hnew & Hfar)%in_onward]; [auto | right].
    pose proof (mate_sym HF _ _ Hmate) as Hback.
    pose proof (between_in_T HF _ _ _ Hwu (mate_adjacent HF _ _ Hback) Hnew) as HT.
    split; [assumption|]. split.
    - apply not_true_is_false. intros Hfree. apply not_true_iff_false in Hmatched.
      apply Hmatched, existsb_exists. exists u'. now rewrite (in_forest_neighbours HF).
    - exists m, w. split; [reflexivity|]. split; [now exists v|]. split.
      + apply filter_In. split; [now apply (in_forest_neighbours HF), adjacent_sym | assumption].
      + intros Hother%(mate_sym HF). congruence.
  Qed.

  (** A vertex that does not branch, and whose mate is in T, has one other neighbour in T at
      most. *)
  Lemma one_way_in v w a b :
    branching F v = false -> mate F v = Some w -> in_T F w = true ->
    In a (T_neighbours F v) -> In b (T_neighbours F v) -> a <> w -> b <> w -> a = b.
  Proof.
    intros Hthin%Nat.leb_gt Hvw%(mate_adjacent HF)%(in_forest_neighbours HF) HT Ha Hb Haw Hbw.
    assert (Hw : In w (T_neighbours F v)) by now apply filter_In.
    destruct (T_neighbours F v) as [|p [|q [|r more]]]; cbn in Hthin, Ha, Hb, Hw;
      [easy | intuition congruence.. | lia].
  Qed.

  (** The walks from x pass a matched edge at most once in each direction, unless towards a pendant.
      For a walk that does so can be traced back in one way only. *)
  Theorem one_walk n : forall z w z' n', enters z n w -> enters z' n' w -> z = z' /\ n = n'.
  Proof.
    induction n as [n IH] using lt_wf_ind.
    intros z w z' n' (v & Hv & Hmate & Hthin & HT) (v' & Hv' & Hmate'%(mate_sym HF) & _).
    rewrite (mate_sym HF _ _ Hmate) in Hmate'. injection Hmate' as <-.
    destruct (arrival _ _ _ Hv) as [(Hnear & -> & ->)|(Hfar & _ & m & a & -> & Ha & Hva & Haw)],
      (arrival _ _ _ Hv') as [(Hnear' & -> & ->)|(Hfar' & _ & m' & b & -> & Hb & Hvb & Hbw)];
      [easy..|].
    assert (a = b) as <- by (apply (one_way_in v w); congruence).
    now destruct (IH m (Nat.lt_succ_diag_r m) _ _ _ _ Ha Hb) as [-> ->].
  Qed.

  (** So no walk enters a vertex twice, and none is deeper than the forest has vertices. *)
  Corollary walk_short z n v : reaches z n v -> n <= length (vertices F).
  Proof.
    intros Hv. rewrite <- (length_seq n 0). apply (charging (enters z)); [apply seq_NoDup | |].
    - intros m [_ Hm]%in_seq. induction Hv as [|n v w u Hv IH Hmate Hthin _ Hu]; [lia|].
      destruct (Nat.eq_dec m n) as [->|]; [|apply IH; lia].
      apply in_onward in Hu as (Hwu & Hnew & _).
      exists w. split; [exact (in_vertices HF _ _ Hwu)|]. exists v. repeat split; try assumption.
      exact (between_in_T HF _ _ _ Hwu (adjacent_sym _ _ _ (mate_adjacent HF _ _ Hmate)) Hnew).
    - intros m m' w Hm Hm'. apply (one_walk _ _ _ _ _ Hm Hm').
  Qed.

  (** The walk from z comes to a line of Keep-Edge that returns true without a look at the table. *)
  Inductive stopped (z : vertex) : Prop :=
  | v_free n v : reaches z n v -> free F v = true -> stopped z
  | v_branches n v : reaches z n v -> branching F v = true -> stopped z
  | w_stops n v w : reaches z n v -> mate F v = Some w -> branching F v = false ->
      branching F w = true \/ beside_free F w = true -> stopped z.

  (** If Keep-Edge returns true, then the walk is stopped, or an entry that had room counts it. *)
  Theorem why_kept threshold Tab Tab' z limit : forall n v,
    reaches z n v -> length (vertices F) < n + limit ->
    keep_edge threshold X F limit G x Tab v = Keep Tab' ->
    stopped z /\ Tab' = Tab \/
    exists Y, In Y (nonempty_subsets X) /\ Tab Y < threshold /\ Tab' = increase Tab Y.
  Proof.
    induction limit as [|limit IH]; intros n v Hv Hlimit; [apply walk_short in Hv; lia|].
    cbn [keep_edge]. destruct (mate F v) as [w|] eqn:Hmate.
    2: { intros [= <-]. apply free_true in Hmate. eauto using v_free. }
    destruct (branching F v) eqn:Hthin; [intros [= <-]; eauto using v_branches|].
    destruct (branching F w) eqn:Hw; [intros [= <-]; eauto 6 using w_stops|].
    destruct (beside_free F w) eqn:Hbeside; [intros [= <-]; eauto 6 using w_stops|].
    cbn [orb]. destruct (_ && _) eqn:Hroom.
    - intros [= <-]. apply andb_true_iff in Hroom as [Hsome Hroom%Nat.ltb_lt].
      right. exists (neighbours_in X G w). split; [|auto].
      destruct (among_subsets X G w) as [Hnone|]; [now rewrite <- Hnone in Hsome | assumption].
    - intros (u & Hu & Hkept)%first_kept_some.
      apply (IH (S n) u); [now apply (go_on z n v w) | lia | assumption].
  Qed.
End Walks.
