(** Rules 4.2 to 4.4 as steps on a drawn graph. Each keeps ν + offset, and leaves a drawn graph. *)
From Matchkern Require Export Size.Chain.Drawing.
From Matchkern Require Import Rules.Rule_4_2 Rules.Rule_4_4.

Implicit Types G H : simple_graph.

Definition from (first : nat) (f : nat -> vertex) i := f (first + i).
Definition skip (first d : nat) (f : nat -> vertex) i := if i <? first then f i else f (d + i).

(** The drawing without the d pairs from the place [first] on, or without a free vertex. *)
Definition without_pairs D first d := Build_drawing
  (pair_count D - d) (skip first d (top D)) (skip first d (bottom D)) (free_A D) (free_B D).
Definition without_free D v := Build_drawing
  (pair_count D) (top D) (bottom D) (except [v] (free_A D)) (except [v] (free_B D)).

(** The g pairs from the place [first] on lie between two others, and have no neighbour in X. The
    least lmv among them is [least]. *)
Definition gap G X D first g least :=
  let width := lmv G (free_A D) (top D) (bottom D) in
  0 < first /\ first + g < pair_count D /\
  (forall i, In i (seq first g) -> apart G X (top D i) /\ apart G X (bottom D i)) /\
  (forall i, In i (seq first g) -> least <= width i) /\
  exists i, In i (seq first g) /\ width i = least.

(** [chain_step X G D H D' d]: a rule makes H of G, and raises the offset by d. *)
Inductive chain_step X G D : simple_graph -> drawing -> nat -> Prop :=
  | small_neighbours_step x z : In x X -> above (A_of D) (B_of D) (length X) (G x) z ->
      chain_step X G D (cut_edges G x [z]) D 0
  | buffer_step first t d least : gap G X D first (t + d + t) least -> t = min least (length X) ->
      chain_step X G D (shortened G (from first (top D)) (from first (bottom D)) t d)
        (without_pairs D (first + t) d) d
  | free_vertex_step v :
      In v (skipn (length X) (free_A D) ++ skipn (length X) (free_B D)) -> apart G X v ->
      chain_step X G D (G − [v]) (without_free D v) 0.

(** H arises by deleting the vertices Z and any edges, and by adding edges between A and B. *)
Definition shrinks (Z : list vertex) G D H D' :=
  A_of D' = except Z (A_of D) /\ B_of D' = except Z (B_of D) /\
  forall u v, H u v -> ~ In u Z /\
    (G u v \/ In u (A_of D) /\ In v (B_of D) \/ In u (B_of D) /\ In v (A_of D)).

Lemma shrinks_draws X Z G D H D' : draws G X D -> shrinks Z G D H D' ->
  chain_outside H X (except Z (A_of D)) (except Z (B_of D)) ->
  (forall i, i < pair_count D' -> H (top D' i) (bottom D' i)) -> ν (H − X) <= pair_count D' ->
  draws H X D'.
Proof.
  intros [[[HX _]%NoDup_app_iff HV] _ _ _] (HA & HB & Hedges) Hchain Hpairs Hmaximum.
  split; rewrite ?HA, ?HB; [split | assumption..].
  - apply NoDup_app_iff. split; [assumption|]. split; [apply Hchain|].
    now intros v Hv Hout%(chain_avoids Hchain).
  - intros u v [Hkept Hold]%Hedges. specialize (HV u v).
    rewrite !in_app_iff, ?in_except in *. tauto.
Qed.

Lemma top_in_A D i : i < pair_count D -> In (top D i) (A_of D).
Proof. intros Hi. apply in_or_app. left. apply -> in_rev. apply span_in. lia. Qed.

Lemma bottom_in_B D i : i < pair_count D -> In (bottom D i) (B_of D).
Proof. intros Hi. apply in_or_app. left. apply span_in. lia. Qed.

(** The pairs that are left have no end in Z. *)
Lemma pair_stays Z G D H D' i : shrinks Z G D H D' -> i < pair_count D' ->
  ~ In (top D' i) Z /\ ~ In (bottom D' i) Z.
Proof.
  intros (HA & HB & _) Hi. pose proof (top_in_A D' i Hi) as Htop.
  pose proof (bottom_in_B D' i Hi) as Hbottom. rewrite HA, in_except in Htop.
  rewrite HB, in_except in Hbottom. tauto.
Qed.

Lemma drawn_once G X D v : draws G X D -> count_occ vertex_dec (A_of D ++ B_of D) v <= 1.
Proof. intros Hdrawn. apply NoDup_count_occ, (drawn_chain _ _ _ Hdrawn). Qed.

(** * Rule 4.2 *)

Lemma cut_shrinks G D x z : shrinks [] G D (cut_edges G x [z]) D.
Proof. unfold shrinks. rewrite !except_none by auto. do 2 (split; [reflexivity|]). edges. Qed.

Lemma cut_draws G X D x z : draws G X D -> In x X -> draws (cut_edges G x [z]) X D.
Proof.
  intros Hdrawn Hx. pose proof Hdrawn as [_ Hchain Hpairs Hmaximum].
  assert (Hsame : same_edges (G − X) (cut_edges G x [z] − X)) by (clear - Hx; edges).
  apply (shrinks_draws X [] G D _ _ Hdrawn (cut_shrinks G D x z)).
  - rewrite !except_none by auto. now apply (chain_same Hchain).
  - intros i Hi. apply Hsame. split; [auto|].
    split; apply Hchain, in_or_app; auto using top_in_A, bottom_in_B.
  - now rewrite <- (ν_same _ _ Hsame).
Qed.

(** * Rule 4.4 *)

Section Free_vertex.
  Variables (G : simple_graph) (X : list vertex) (D : drawing) (v : vertex).
  Hypotheses (Hdrawn : draws G X D)
    (Hspare : In v (skipn (length X) (free_A D) ++ skipn (length X) (free_B D))).

  Lemma spare_is_free : In v (free_A D ++ free_B D).
  Proof.
    rewrite <- (firstn_skipn (length X) (free_A D)), <- (firstn_skipn (length X) (free_B D)).
    rewrite !in_app_iff in *. tauto.
  Qed.

  Lemma free_shrinks : shrinks [v] G D (G − [v]) (without_free D v).
  Proof.
    pose proof spare_is_free as Hfree. pose proof (drawn_once G X D v Hdrawn) as Honce.
    clear Hspare.
    unfold shrinks, A_of, B_of in *. rewrite !except_app. cbn [without_free pair_count top bottom].
    split; [|split; [|clear; edges]]; f_equal; symmetry; apply except_none;
      intros u Hu [<-|[]]; counting.
  Qed.

  Lemma free_draws : draws (G − [v]) X (without_free D v).
  Proof.
    apply (shrinks_draws X [v] G D _ _ Hdrawn free_shrinks).
    - apply chain_without, Hdrawn.
    - intros i Hi. split; [now apply Hdrawn | exact (pair_stays _ _ _ _ _ i free_shrinks Hi)].
    - transitivity (ν (G − X)); [apply ν_subgraph; clear; edges | apply Hdrawn].
  Qed.

  Lemma free_ν : apart G X v -> ν (G − [v]) = ν G.
  Proof.
    intros Hapart. apply (rule_4_4 G X (A_of D) (B_of D) (pair_count D)); [apply Hdrawn..| |].
    - intros ? [<-|[]]. unfold A_of, B_of. rewrite !skipn_app, length_rev, !span_length.
      replace (pair_count D + length X - pair_count D) with (length X) by lia.
      rewrite !in_app_iff in *. tauto.
    - intros ? x [<-|[]] Hvx%adjacent_sym Hx. exact (Hapart x Hx Hvx).
  Qed.
End Free_vertex.

(** * Rule 4.3 *)

Lemma span_from first f i n : span (from first f) i n = span f (first + i) n.
Proof.
  unfold span. revert i. induction n as [|n IH]; intros i; cbn; [|rewrite IH, Nat.add_succ_r]; auto.
Qed.

Lemma span_skip first d f n :
  span (skip first d f) 0 (first + n) = span f 0 first ++ span f (first + d) n.
Proof.
  rewrite span_app, (Nat.add_comm first d), <- (span_from d). unfold span, skip.
  f_equal; apply map_ext_in; intros i Hi%in_seq; destruct (Nat.ltb_spec i first); auto; lia.
Qed.

Lemma except_all Z L : incl L Z -> except Z L = [].
Proof.
  unfold except. induction L as [|v L IH]; [reflexivity|]. intros [Hv HL]%incl_cons_inv. cbn.
  destruct in_dec; tauto.
Qed.

Section Buffer_step.
  Variables (G : simple_graph) (X : list vertex) (D : drawing) (first t d least : nat).
  Notation g := (t + d + t).
  Hypotheses (Hdrawn : draws G X D) (Hgap : gap G X D first g least).
  Hypothesis (Ht : t = min least (length X)).

  Let a := from first (top D).
  Let b := from first (bottom D).
  Let beyond := pair_count D - (first + g).
  Let right_a := rev (span (top D) (first + g) beyond).
  Let left_a := rev (span (top D) 0 first) ++ free_A D.
  Let left_b := span (bottom D) 0 first.
  Let right_b := span (bottom D) (first + g) beyond ++ free_B D.
  Let D' := without_pairs D (first + t) d.
  Notation G' := (shortened G a b t d).

  Local Lemma all_pairs : pair_count D = first + g + beyond.
  Proof. destruct Hgap as (_ & Hlast & _). unfold beyond. lia. Qed.

  Local Lemma around_gap :
    A_of D = side_A right_a a g left_a /\ B_of D = side_B left_b b g right_b.
  Proof.
    unfold A_of, B_of, side_A, side_B, a, b. rewrite all_pairs, !span_from, Nat.add_0_r.
    now rewrite !(span_app _ 0), !rev_app_distr, <- !app_assoc.
  Qed.

  Local Lemma gap_chain : chain_outside G X (side_A right_a a g left_a) (side_B left_b b g right_b).
  Proof. destruct around_gap as [<- <-]. apply Hdrawn. Qed.

  Local Lemma gap_lmv i : lmv G left_a a b i = lmv G (free_A D) (top D) (bottom D) (first + i).
  Proof.
    unfold lmv, left_a, a. rewrite <- !sum_joins, span_from, span_app, !sum_app, sum_rev.
    rewrite Nat.add_0_r. unfold b, from. cbn [Nat.add]. lia.
  Qed.

  Local Lemma gap_pairs i : i < g -> G (a i) (b i).
  Proof. intros Hi. apply Hdrawn. rewrite all_pairs. lia. Qed.

  Local Lemma gap_maximum : ν (G − X) <= length left_b + g + length right_a.
  Proof.
    unfold left_b, right_a. rewrite length_rev, !span_length, <- all_pairs. apply Hdrawn.
  Qed.

  Local Lemma gap_least i : i < g -> least <= lmv G left_a a b i.
  Proof. intros Hi. rewrite gap_lmv. apply Hgap, in_seq. lia. Qed.

  Local Lemma gap_band i : i < t + d -> G (a i) (b (t + i)).
  Proof.
    intros Hi. destruct (Nat.eq_dec t 0) as [Hzero|]; [rewrite Hzero; apply gap_pairs; lia|].
    apply (lmv_band gap_chain); [assumption|]. pose proof (gap_least (t + i)). lia.
  Qed.

  Lemma buffer_ν : ν G = ν G' + d.
  Proof.
    destruct Hgap as (_ & _ & Hapart & _ & j & Hj%in_seq & Hattained).
    apply (rule_4_3 G X right_a left_a left_b right_b a b t d least
             gap_chain gap_pairs gap_maximum);
      [|exact gap_least | |assumption].
    - intros i x Hi Hedge Hx. destruct (Hapart (first + i)) as [Htop Hbottom]; [apply in_seq; lia|].
      destruct Hedge as [Hedge|Hedge]; apply adjacent_sym in Hedge;
        [exact (Htop x Hx Hedge) | exact (Hbottom x Hx Hedge)].
    - exists (j - first). rewrite gap_lmv. replace (first + (j - first)) with j by lia.
      split; [lia | assumption].
  Qed.

  Lemma buffer_shrinks : shrinks (middle a b t d) G D G' D'.
  Proof.
    assert (Hcount : pair_count D = first + t + d + (t + beyond)) by (rewrite all_pairs; lia).
    assert (Hfewer : pair_count D - d = first + t + (t + beyond)) by lia.
    pose proof (fun v => drawn_once G X D v Hdrawn) as Honce.
    split; [|split].
    1, 2: revert Honce; unfold A_of, B_of, middle, a, b;
      cbn [D' without_pairs pair_count top bottom free_A free_B];
      rewrite Hfewer, span_skip, Hcount, !span_from, !(span_app _ 0 (first + t + d)),
        !(span_app _ 0 (first + t)), ?rev_app_distr, !except_app; cbn [Nat.add]; intros Honce.
    - rewrite (except_all _ (rev (span _ (first + t) d))), !except_none; [reflexivity|..];
        intros v Hv; [intros Hgone.. | ]; specialize (Honce v); counting.
    - rewrite (except_all _ (span _ (first + t) d)), app_nil_r, !except_none; [reflexivity|..];
        intros v Hv; [intros Hgone.. | ]; specialize (Honce v); counting.
    - intros u v Huv. split; [apply Huv|]. destruct around_gap as [-> ->].
      apply shortened_edge in Huv as [Huv|(i & j & Hij & [[-> ->]|[-> ->]])];
        [now left | right; left | right; right]; split; (apply a_in_A || apply b_in_B); lia.
  Qed.

  Lemma buffer_draws : draws G' X D'.
  Proof.
    apply (shrinks_draws X _ G D _ _ Hdrawn buffer_shrinks).
    - destruct around_gap as [-> ->]. exact (shortened_chain gap_chain gap_band).
    - intros i Hi. split; [left | exact (pair_stays _ _ _ _ _ i buffer_shrinks Hi)].
      cbn in Hi |- *. unfold skip. destruct (i <? first + t); apply Hdrawn; lia.
    - assert (Hfewer : ν (G' − X − []) + d <= ν (G − X − [])).
      { eapply no_rise; eauto using gap_chain, gap_band, gap_pairs, gap_maximum. }
      rewrite (ν_same (G' − X) (G' − X − [])) by (generalize (G' − X); clear; edges).
      pose proof (ν_without (G − X) []). pose proof (drawn_maximum _ _ _ Hdrawn).
      cbn [D' without_pairs pair_count]. lia.
  Qed.
End Buffer_step.

(** * Any step *)

Theorem chain_step_exact X G D H D' d : chain_step X G D H D' d -> draws G X D ->
  ν G = ν H + d /\ draws H X D' /\ exists Z, shrinks Z G D H D'.
Proof.
  intros [x z Hx Habove|first t d' least Hgap Ht|v Hspare Hapart] Hdrawn.
  - split; [|eauto using cut_draws, cut_shrinks]. rewrite Nat.add_0_r. symmetry.
    pose proof (drawn_chain _ _ _ Hdrawn) as Hchain. apply (rule_4_2 G X _ _ x [z] Hchain Hx).
    intros ? [<-|[]]. destruct Habove as (L & Hdistinct & Hlong & HL). exists L.
    do 2 (split; [assumption|]). intros c [Hxc Hsmaller]%HL. repeat split; try assumption.
    intros [<-|[]]. assert (Hself : before (A_of D ++ B_of D) z z) by (apply before_app; tauto).
    exact (before_asym _ _ _ (chain_distinct Hchain) Hself Hself).
  - split; [now apply (buffer_ν G X D first t d' least)|]. eauto using buffer_draws, buffer_shrinks.
  - rewrite (free_ν G X D v) by assumption. split; [lia|].
    eauto using free_draws, free_shrinks.
Qed.
