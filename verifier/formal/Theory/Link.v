(** Link: if G − X is bipartite, then |X| − 1 disjoint alternating paths link two vertices of X. *)
From Coq Require Import Permutation.
From Matchkern Require Export Theory.Koenig Theory.Linked Theory.Paired.

Implicit Types G : simple_graph.

(** What a vertex cover spends on F, it lacks for the rest of the graph. *)
Lemma cover_rest F : forall G C,
  cover G C -> NoDup F -> incl F C -> ν (G − F) + length F <= length C.
Proof.
  induction F as [|f F IH]; intros G C Hcover Hdistinct Hwithin; cbn [length].
  { pose proof (cover_bound G C Hcover). pose proof (ν_without G []). lia. }
  apply NoDup_cons_iff in Hdistinct as [Hnew Hdistinct]. apply incl_cons_inv in Hwithin as [Hf HF].
  pose proof (remove_length_lt vertex_dec C f Hf) as Hshorter.
  rewrite (ν_same _ (G − [f] − F)) by (clear; edges).
  enough (ν (G − [f] − F) + length F <= length (remove vertex_dec f C)) by lia.
  apply IH; [|assumption|].
  - intros u v ([Hin|Hin]%Hcover & Hu & Hv); [left|right]; apply in_in_remove; cbn in *; auto.
  - intros v Hv. apply in_in_remove; [congruence | auto].
Qed.

(** * Many neighbours that cost little *)

Section Neighbours.
  Variables (side : vertex -> bool) (colour : bool) (x z : vertex).
  Hypothesis Hdiffer : x <> z.

  (** The vertices of the one colour belong to x, and those of the other to z. *)
  Definition hub (f : vertex) : vertex := if bool_dec (side f) colour then x else z.

  Lemma hub_cases f : hub f = x \/ hub f = z.
  Proof. unfold hub. destruct bool_dec; auto. Qed.

  (** G − {x, z} stays bipartite when each vertex of F is joined to its hub. A least vertex cover of
      that graph holds x, or z, or all of F, and each is too much unless x and z are linked. *)
  Lemma link_bipartite G F : bipartite (G − [x; z]) side -> NoDup F ->
    (forall f, In f F -> ~ In f [x; z] /\ G (hub f) f) ->
    ν (G − [x; z]) < ν (G − [x; z] − F) + length F -> linked G x z.
  Proof.
    intros Hbipartite Hdistinct HF Hcheap.
    set (spokes := map (fun f => (hub f, f)) F). set (B := add_edges (G − [x; z]) spokes).
    assert (Hspokes : forall u f, In (u, f) spokes -> u = hub f /\ ~ In f [x; z] /\ G u f).
    { intros u f (? & [= <- ->] & Hf%HF)%in_map_iff. auto. }
    set (side' v :=
      if vertex_dec v x then negb colour else if vertex_dec v z then colour else side v).
    assert (Hinner : forall v, ~ In v [x; z] -> side' v = side v).
    { intros v Hv. unfold side'. do 2 (destruct vertex_dec; [destruct Hv; cbn; auto|]). easy. }
    assert (Hhub : forall f, side' (hub f) <> side f).
    { intros f. unfold side', hub. destruct bool_dec as [->|]; repeat destruct vertex_dec;
        try congruence. now destruct colour. }
    destruct (koenig B side') as (C & Hcover & Hsize).
    { intros u v [Huv|[_ [(-> & Hv & _)%Hspokes|(-> & Hu & _)%Hspokes]]].
      - rewrite !Hinner by apply Huv. auto.
      - rewrite (Hinner v); auto.
      - rewrite (Hinner u); auto. }
    assert (Hpart : ν B <= ν G).
    { apply ν_subgraph. intros u v [[Huv _]|[_ [(_ & _ & Huv)%Hspokes|(_ & _ & Huv)%Hspokes]]];
        auto using adjacent_sym. }
    assert (Hrest : cover (G − [x; z]) C) by (intros u v Huv; apply Hcover; now left).
    assert (Hspent : forall f, In (hub f) C -> linked G x z).
    { intros f Hin. assert (Hone : ν (G − [x; z] − [hub f]) + 1 <= length C).
      { apply (cover_rest [hub f]); [assumption | now repeat constructor | now intros ? [<-|[]]]. }
      rewrite (ν_same _ (G − [x; z])) in Hone
        by (destruct (hub_cases f) as [-> | ->]; clear; edges).
      unfold linked. lia. }
    destruct (le_lt_dec (ν G) (ν (G − [x; z]))) as [Hunlinked|]; [exfalso|assumption].
    enough (ν (G − [x; z] − F) + length F <= length C) by lia.
    apply cover_rest; [assumption..|]. intros f Hf.
    destruct (Hcover (hub f) f) as [Hin%Hspent|]; [|unfold linked in Hin; lia | assumption].
    right. split; [now apply (adjacent_neq G), HF|]. left. apply in_map_iff. eauto.
  Qed.

  (** The same with further vertices Y, whose edges are arbitrary. Take each out with its mate in a
      maximum matching of G − {x, z}: both sides of the inequality lose at most one. *)
  Lemma link_neighbours Y : forall G F, ~ In x Y -> ~ In z Y ->
    bipartite (G − [x; z] − Y) side -> NoDup F ->
    (forall f, In f F -> ~ In f (x :: z :: Y) /\ G (hub f) f) ->
    ν (G − [x; z]) < ν (G − [x; z] − Y − F) + length F -> linked G x z.
  Proof.
    induction Y as [|y Y IH]; intros G F Hx Hz Hbipartite Hdistinct HF Hcheap.
    { apply (link_bipartite G F); [|assumption..|].
      - apply (bipartite_subgraph _ _ _ Hbipartite). clear. edges.
      - now rewrite (ν_same (_ − F) (G − [x; z] − [] − F)) by (clear; edges). }
    apply not_in_cons in Hx as [Hxy Hx], Hz as [Hzy Hz].
    assert (Hsmaller : forall D F', ~ In x D -> ~ In z D -> NoDup F' ->
      (forall f, In f F' -> In f F /\ ~ In f D) -> let G' := G − (y :: D) in
      ν (G' − [x; z]) < ν (G' − [x; z] − Y − F') + length F' -> ν (G' − [x; z]) < ν G').
    { intros D F' HxD HzD Hdistinct' HF'. apply IH; try assumption.
      - apply (bipartite_subgraph _ _ _ Hbipartite). clear. unfold_graphs. tauto.
      - intros f [[Hout Hhub]%HF HfD]%HF'. clear - Hout Hhub HfD HxD HzD Hxy Hzy.
        destruct (hub_cases f) as [Hf|Hf]; rewrite Hf in *; edges. }
    clear IH HF Hbipartite. cbv zeta in Hsmaller. unfold linked.
    destruct (ν_cases (G − [x; z]) y) as [Hmissed|(m & Hym & Hmatched)].
    - rewrite (ν_same (_ − [y]) (G − [y] − [x; z])) in Hmissed by (clear; unfold_graphs; tauto).
      rewrite (ν_same (_ − F) (G − [y] − [x; z] − Y − F)) in Hcheap
        by (clear; unfold_graphs; tauto).
      rewrite Hmissed in *. eapply Nat.lt_le_trans; [apply (Hsmaller [] F)|apply ν_without]; auto.
    - rewrite (ν_same (_ − [y; m]) (G − [y; m] − [x; z])) in Hmatched
        by (clear; unfold_graphs; tauto).
      assert (Hless : ν (G − [y; m]) < ν G) by apply adjacent_linked, Hym.
      destruct (take_out F m Hdistinct) as (F' & Hdistinct' & HF' & Hcount).
      enough (ν (G − [y; m] − [x; z]) < ν (G − [y; m])) by lia.
      apply (Hsmaller [m] F'); [clear - Hym; edges.. | assumption | |].
      { intros f Hf%HF'. clear - Hf. edges. }
      set (before := G − [x; z] − (y :: Y) − F) in *. set (after := G − [y; m] − [x; z] − Y − F').
      destruct Hcount as [[Hm Hcount]|[_ ->]].
      + enough (ν before <= ν after) by lia. apply ν_subgraph. clear - HF' Hm. subst before after.
        unfold_graphs. rewrite !HF'. intuition congruence.
      + enough (ν before <= ν after + 1) by lia. apply (ν_delete _ _ [m]). clear.
        subst before after. unfold_graphs. tauto.
  Qed.
End Neighbours.

(** * Alternating paths *)

(** A path from u to z is given by its pairs (v, w) of M, in order. Edges of G join them. *)
Fixpoint alternating (G : graph) (M : list edge) (u : vertex) (P : list edge) (z : vertex) : Prop :=
  match P with
  | [] => G u z
  | (v, w) :: P => G u v /\ paired M v w /\ alternating G M w P z
  end.

(** The path has a pair, and its first vertex has the property. *)
Definition starts (property : vertex -> Prop) (P : list edge) : Prop :=
  match P with [] => False | (v, _) :: _ => property v end.

Lemma alternating_pairs G M z P :
  forall u v w, alternating G M u P z -> In (v, w) P -> paired M v w.
Proof.
  induction P as [|[a b] P IH]; [easy|]. intros u v w (_ & Hab & Hrest) [[= <- <-]|Hin]; eauto.
Qed.

Section Paths.
  Variables (G : simple_graph) (X : list vertex) (side : vertex -> bool) (M : list edge).
  Hypotheses (Hbipartite : bipartite (G − X) side) (HM : matching (G − X) M).

  (** The edges I between a path's pairs match all of it but its first and last vertex. *)
  Lemma shift_path z P : forall v w, paired M v w -> alternating G M w P z -> exists I last,
    ends ((v, w) :: P) = v :: ends I ++ [last] /\ G last z /\ side last <> side v /\
    forall a b, In (a, b) I -> (G − X) a b.
  Proof.
    induction P as [|[v' w'] P IH]; intros v w Hvw%(paired_adjacent _ _ _ _ HM).
    - intros Hwz. exists [], w. apply Hbipartite, not_eq_sym in Hvw. easy.
    - intros (Hwv' & Hpair & Hrest).
      destruct (IH v' w' Hpair Hrest) as (I & last & Hends & Hlast & Hside & HI).
      assert (Hstep : (G − X) w v').
      { apply (paired_adjacent _ _ _ _ HM) in Hpair. clear - Hvw Hpair Hwv'. edges. }
      exists ((w, v') :: I), last. rewrite <- (same_side _ side v w v' Hbipartite Hvw Hstep).
      split; [exact (f_equal (app [v; w]) Hends)|]. do 2 (split; [assumption|]).
      intros a b [[= <- <-]|Hin]; auto.
  Qed.

  (** So each path frees a neighbour of x and one of z, for the price of one pair. *)
  Lemma shift_paths colour x z paths :
    (forall P, In P paths -> starts (fun v => side v = colour) P /\ alternating G M x P z) ->
    exists F I, Permutation (ends (concat paths)) (F ++ ends I) /\ length F = 2 * length paths /\
      (forall f, In f F -> G (hub side colour x z f) f) /\ forall a b, In (a, b) I -> (G − X) a b.
  Proof.
    induction paths as [|P paths IH]; intros Hpaths; [now exists [], []|].
    destruct IH as (F & I & Hall & Hcount & HF & HI); [auto using in_cons|].
    destruct (Hpaths P (in_eq _ _)) as [Hstart Hpath]. destruct P as [|[v w] P]; [easy|].
    destruct Hpath as (Hxv & Hpair & Hpath). cbn in Hstart.
    destruct (shift_path z P v w Hpair Hpath) as (J & last & Hends & Hlast & Hside & HJ).
    exists (v :: last :: F), (J ++ I). split; [|split; [cbn [length]; lia|split]].
    - cbn [concat]. unfold edge in *. rewrite !ends_app, Hends, Hall, <- Permutation_cons_append.
      cbn [app]. do 2 apply perm_skip. apply Permutation_app_swap_app.
    - intros f [<-|[<-|Hin]]; [unfold hub; destruct bool_dec..|];
        auto using adjacent_sym; congruence.
    - intros a b [Hin|Hin]%in_app_or; auto.
  Qed.

  (** If M is maximum, |X| − 1 disjoint paths from x to z that start on one colour link them. *)
  Theorem link colour x z paths :
    ν (G − X) <= length M -> In x X -> In z X -> x <> z ->
    length X - 1 <= length paths -> NoDup (ends (concat paths)) ->
    (forall P, In P paths -> starts (fun v => side v = colour) P /\ alternating G M x P z) ->
    linked G x z.
  Proof.
    intros Hmaximum Hx Hz Hdiffer Hmany Hdisjoint Hpaths.
    destruct (shift_paths colour x z paths Hpaths) as (F & I & Hall & Hcount & HF & HI).
    set (Q := concat paths) in *.
    assert (Hpairs : forall v w, In (v, w) Q -> paired M v w).
    { intros v w (P & [_ Hpath]%Hpaths & Hin)%in_concat. eauto using alternating_pairs. }
    pose proof (Permutation_NoDup Hall Hdisjoint)
      as (HdistinctF & HdistinctI & Hapart)%NoDup_app_iff.
    (* Without F, the matching loses one pair for each path. *)
    assert (Hcheap : length M <= ν (G − X − F) + length paths).
    { pose proof (paired_rest Q _ M HM Hdisjoint Hpairs) as Hrest.
      assert (Hshifted : length I + ν (G − X − F − ends I) <= ν (G − X − F))
        by now apply ν_extend, matching_without.
      rewrite (ν_same _ (G − X − ends Q)) in Hshifted
        by (clear - Hall; intros u v; cbn [adjacent without]; rewrite Hall, !in_app_iff; tauto).
      apply Permutation_length in Hall. rewrite length_app, !ends_length in Hall. lia. }
    (* Y is the rest of X, and adds at most |X| − 2 to a matching. *)
    set (Y := remove vertex_dec z (remove vertex_dec x X)).
    assert (HY : forall v, In v Y <-> In v X /\ v <> x /\ v <> z).
    { split; [now intros [[]%in_remove]%in_remove|]. unfold Y. intuition auto using in_in_remove. }
    assert (Hfew : length Y + 2 <= length X).
    { pose proof (remove_length_lt vertex_dec X x Hx).
      enough (length Y < length (remove vertex_dec x X)) by lia.
      apply remove_length_lt, in_in_remove; auto. }
    assert (HX : forall v, In v X <-> In v ([x; z] ++ Y)).
    { intros v. cbn. rewrite HY. clear - Hx Hz.
      destruct (vertex_dec x v), (vertex_dec z v); edges. }
    assert (Hsame : same_edges (G − [x; z] − Y) (G − X)).
    { intros u v. cbn [adjacent without]. rewrite !HX, !in_app_iff. clear. tauto. }
    apply (link_neighbours side colour x z Hdiffer Y G F); [now rewrite HY.. | | assumption | |].
    - intros u v Huv%Hsame. auto.
    - intros f Hf. split; [|auto]. rewrite <- (HX f).
      assert (In f (ends Q)) as (u & [Hin|Hin])%in_ends by (rewrite Hall; auto using in_or_app);
        apply Hpairs, (paired_adjacent _ _ _ _ HM) in Hin; apply Hin.
    - pose proof (observation_2_2 Y (G − [x; z])) as Hbound. rewrite (ν_same _ _ Hsame) in Hbound.
      rewrite (ν_same (_ − F) (G − X − F)); [lia|]. intros u v. apply and_iff_compat_r, Hsame.
  Qed.
End Paths.
