(** Finding the components that a barrier leaves, and from them its bound on ν. *)
From Matchkern Require Export Theory.Barrier Checker.Store.

Implicit Types G : simple_graph.

Definition visit (search : marks * list vertex) v :=
  let (seen, stack) := search in if marked seen v then search else (mark seen v, v :: stack).

(** A search from the vertices on the stack. Each turn uses up one member of [fuel]. *)
Fixpoint explore (g : store) (fuel : list vertex) seen stack (part : list vertex) :=
  match stack, fuel with
  | [], _ => Ok (seen, part)
  | v :: stack, _ :: fuel =>
      let (seen, stack) := fold_left visit (neighbours g v) (seen, stack) in
      explore g fuel seen stack (v :: part)
  | _, [] => Fail "the search for components does not end"
  end.

Fixpoint components (g : store) fuel (roots : list vertex) seen (parts : list (list vertex)) :=
  match roots with
  | [] => Ok parts
  | root :: roots =>
      if marked seen root then components g fuel roots seen parts else
      let* (seen, part) := explore g fuel (mark seen root) [root] [] in
      components g fuel roots seen (part :: parts)
  end.

Definition upper_bound (g : store) (V barrier : list vertex) : result N :=
  let* parts := components g V V (marks_of barrier) [] in
  Ok (fold_left (fun sum P => sum + N.div2 (count P))%N parts (count barrier)).

Definition check_maximum (g : store) V (M : list edge) (barrier : list vertex) : result unit :=
  check_matching g M ;;
  let* bound := upper_bound g V barrier in
  require (bound <=? count M)%N "the barrier does not show that the matching is maximum".

Section Soundness.
  Context {g : store} {G : simple_graph} (Hg : represents g G) {V} (HV : spans V G).

  Lemma visit_ok L : forall seen stack seen' stack',
    fold_left visit L (seen, stack) = (seen', stack') ->
    (forall v, marked seen' v = true <-> marked seen v = true \/ In v L) /\
    incl stack stack' /\ (forall v, In v L -> marked seen v = true \/ In v stack').
  Proof.
    unfold incl. induction L as [|u L IH]; cbn [fold_left visit In]; intros * Hvisit.
    - injection Hvisit as <- <-. intuition.
    - destruct (marked seen u) eqn:Hu; apply IH in Hvisit as (Hseen & Hstack & Hnew);
        setoid_rewrite Hseen; clear IH Hseen.
      + intuition (subst; auto).
      + setoid_rewrite marked_mark. cbn [In] in Hstack. split; [intuition|]. split; [auto|].
        intros v [<-|[[->|?]%marked_mark|?]%Hnew]; auto.
  Qed.

  (** What a search has found when it ends: all that it marked, closed under taking neighbours. *)
  Lemma explore_ok fuel : forall seen stack part seen' part',
    explore g fuel seen stack part = Ok (seen', part') ->
    (forall u v, In u part -> G u v -> marked seen v = true) ->
    incl stack part' /\ incl part part' /\
    (forall v, marked seen v = true -> marked seen' v = true) /\
    (forall v, marked seen' v = true -> marked seen v = true \/ In v part') /\
    (forall u v, In u part' -> G u v -> marked seen' v = true).
  Proof.
    unfold incl. induction fuel as [|f fuel IH]; intros seen [|u stack] * Hexplore Hclosed;
      cbn [explore] in Hexplore; try discriminate; try (injection Hexplore as <- <-; edges).
    destruct (fold_left visit _ _) as [seen1 stack1] eqn:Hvisit.
    apply visit_ok in Hvisit as (Hseen & Hstack & Hnew).
    apply IH in Hexplore as (Hstack1 & Hpart & Hgrows & Hfound & Hclosed').
    - cbn [In] in *. repeat split; auto.
      + intros v [<-|Hin]; auto.
      + intros v Hv. apply Hgrows, Hseen. auto.
      + intros v [[?|[?|?]%Hnew]%Hseen|?]%Hfound; auto.
    - intros a b [<-|Ha] Hab; apply Hseen; [right; now apply (in_neighbours Hg) | eauto].
  Qed.

  (** Every edge at a marked vertex is within a part, or has an end in the barrier. *)
  Definition settled U seen parts := forall u v,
    (G − U) u v -> marked seen u = true -> exists P, In P parts /\ In u P /\ In v P.

  Lemma components_ok U fuel roots : forall seen parts parts',
    components g fuel roots seen parts = Ok parts' -> settled U seen parts ->
    (forall u v, G u v -> marked seen u = true \/ In u roots) -> splits_into (G − U) parts'.
  Proof.
    induction roots as [|root roots IH]; cbn [components In]; intros * Hrun Hsettled Hleft.
    - injection Hrun as <-. intros u v Huv. apply (Hsettled u v Huv).
      now destruct (Hleft u v (proj1 Huv)).
    - destruct (marked seen root) eqn:Hroot.
      { apply (IH _ _ _ Hrun Hsettled). intros u v [?|[<-|?]]%Hleft; auto. }
      next Hrun as [seen1 part] Hexplore.
      apply explore_ok in Hexplore as (Hstack & _ & Hgrows & Hfound & Hclosed); [|easy].
      assert (Hnew : forall v, marked seen1 v = true -> marked seen v = true \/ In v part).
      { intros v [[->|?]%marked_mark|?]%Hfound; auto. right. apply Hstack. now left. }
      apply (IH _ _ _ Hrun).
      + intros u v Huv [Hu|Hu]%Hnew.
        * destruct (Hsettled u v Huv Hu) as (P & HP). exists P. edges.
        * destruct (Hnew v (Hclosed u v Hu (proj1 Huv))) as [Hv|Hv]; [|exists part; edges].
          destruct (Hsettled v u (adjacent_sym _ _ _ Huv) Hv) as (P & HP). exists P. edges.
      + intros u v [?|[<-|?]]%Hleft; auto; left; apply Hgrows, marked_mark; auto.
  Qed.

  Lemma upper_bound_ok U bound : upper_bound g V U = Ok bound -> ν G <= N.to_nat bound.
  Proof.
    unfold upper_bound. intros Hrun. next Hrun as parts Hparts. injection Hrun as <-.
    apply (components_ok U), barrier_bound in Hparts.
    - enough (Hsum : forall n, N.to_nat (fold_left (fun sum P => sum + N.div2 (count P))%N parts n)
                               = N.to_nat n + halves parts) by (rewrite Hsum, count_length; lia).
      clear. unfold halves, list_sum. induction parts as [|P parts IH]; intros n; [cbn; lia|].
      cbn [fold_left map fold_right].
      rewrite IH, N2Nat.inj_add, N2Nat.inj_div2, count_length, Nat2N.id, Nat.div2_div. lia.
    - intros u v (_ & Hu & _) Hin%marks_of_true. contradiction.
    - intros u v Huv. right. exact (HV u v Huv).
  Qed.

  Theorem check_maximum_ok M U done : check_maximum g V M U = Ok done -> maximum G M.
  Proof.
    unfold check_maximum. intros Hrun. next Hrun as HM. next Hrun as bound Hbound.
    apply (check_matching_ok _ _ _ _ Hg) in HM. apply upper_bound_ok in Hbound.
    apply require_ok, N.leb_le in Hrun. rewrite count_length in Hrun.
    split; [assumption|]. intros M' HM'%ν_above. lia.
  Qed.
End Soundness.

(** The same for a list of edges: this is how the examples and the errata compute ν. *)
Lemma empty_ok : represents empty (of_edges []).
Proof.
  intros u v. unfold arc, around. rewrite get_empty. split; [intros []%Tree.empty_spec | edges].
Qed.

Lemma load_ok E : represents (insert_edges empty E) (of_edges E).
Proof. apply (represents_same (insert_edges_ok E _ _ empty_ok)). edges. Qed.

Corollary ν_by_barrier g G M U :
  represents g G -> check_maximum g (vertices g) M U = Ok tt -> ν G = length M.
Proof.
  intros Hg [_ Hsize]%(check_maximum_ok Hg (in_vertices Hg))%maximum_iff. now symmetry.
Qed.
