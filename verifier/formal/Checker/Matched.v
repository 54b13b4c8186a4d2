(** The scope of section 3.2: X, a bipartite G − X, a matching M of it, and a bound on its ν.

    M is known to be maximum whenever it is as large as the bound. So a step may leave it smaller,
    and the next may repair it. *)
From Matchkern Require Export Checker.Store Theory.Koenig Theory.Paired.
From Matchkern Require Import Rules.Rule_3_1 Rules.Rule_3_2.

Implicit Types G H : simple_graph.

(** * A matching, as a table of mates *)

Record pairing := { mates : table vertex; size : N }.

Definition pairing_is (p : pairing) (M : list edge) :=
  (forall v w, get (mates p) v = Some w <-> paired M v w) /\ size p = N.of_nat (length M).

Definition pairing_in (p : pairing) (G : graph) := exists M, matching G M /\ pairing_is p M.

Lemma pairing_subgraph p (G H : graph) : pairing_in p G -> subgraph G H -> pairing_in p H.
Proof. intros (M & HM & Hp) Hsub. exists M. eauto using matching_subgraph. Qed.

Lemma no_mate p M v : pairing_is p M -> get (mates p) v = None -> ~ In v (ends M).
Proof. intros [Hmates _] Hnone (w & Hpair%Hmates)%in_ends. congruence. Qed.

Definition unmatch (p : pairing) v : pairing :=
  match get (mates p) v with
  | Some w => {| mates := set (set (mates p) v None) w None; size := N.pred (size p) |}
  | None => p
  end.

Lemma unmatch_ok p G v : pairing_in p G -> pairing_in (unmatch p v) (G − [v]).
Proof.
  intros (M & HM & Hp). unfold unmatch. destruct (get (mates p) v) as [w|] eqn:Hv.
  - destruct Hp as [Hmates Hsize]. apply Hmates in Hv.
    destruct (paired_take G M v w HM Hv) as (M' & HM' & Hless & Hrest). exists M'.
    split; [apply (matching_subgraph _ _ _ HM'); clear; edges|]. split; cbn [mates size]; [|lia].
    intros a b. rewrite Hrest, <- Hmates, !get_set. now destruct (sameP a w), (sameP a v).
  - exists M. split; [|assumption]. apply matching_without. split; [assumption|].
    intros ? [<-|[]]. now apply (no_mate p).
Qed.

Lemma unmatch_all_ok L : forall p G, pairing_in p G -> pairing_in (fold_left unmatch L p) (G − L).
Proof.
  induction L as [|v L IH]; intros p G Hp; [apply (pairing_subgraph _ _ _ Hp); edges|].
  apply (pairing_subgraph _ _ _ (IH _ _ (unmatch_ok p G v Hp))). clear. edges.
Qed.

Definition rematch (p : pairing) v w : pairing :=
  let p := fold_left unmatch [v; w] p in
  {| mates := set (set (mates p) v (Some w)) w (Some v); size := N.succ (size p) |}.

Lemma rematch_ok p G v w : pairing_in p G -> G v w -> pairing_in (rematch p v w) G.
Proof.
  intros (M & HM & Hmates & Hsize)%(unmatch_all_ok [v; w]) Hvw. exists ((v, w) :: M).
  split; [now apply matching_cons|]. split; cbn [rematch mates size length]; [|lia]. intros a b.
  assert (Hothers : paired M a b -> a <> v /\ a <> w).
  { intros Hab%(paired_adjacent _ _ _ _ HM). clear - Hab. edges. }
  apply adjacent_neq in Hvw. rewrite !get_set. specialize (Hmates a b).
  clear - Hmates Hothers Hvw. unfold paired in *. cbn [In].
  destruct (sameP a w), (sameP a v); intuition congruence.
Qed.

(** * The scope *)

(** X may list vertices that are gone, and k is the length of that list. *)
Record matched := {
  matched_modulator : marks; matched_k : N; matched_left : marks;
  matched_pairs : pairing; matched_bound : N }.

Record matched_by (m : matched) G (X : list vertex) : Prop := {
  by_modulator : forall v, marked (matched_modulator m) v = true <-> In v X;
  by_k : matched_k m = N.of_nat (length X);
  by_colours : bipartite (G − X) (marked (matched_left m));
  by_pairs : pairing_in (matched_pairs m) (G − X);
  by_bound : ν (G − X) <= N.to_nat (matched_bound m) }.

Definition matched_holds (m : matched) G := exists X, matched_by m G X.

Definition in_modulator (m : matched) v : bool := marked (matched_modulator m) v.

Lemma in_modulatorP {m G X} v : matched_by m G X -> reflect (In v X) (in_modulator m v).
Proof. intros Hm. apply iff_reflect. symmetry. apply Hm. Qed.

Definition revise (m : matched) (p : pairing) (bound : N) : matched :=
  {| matched_modulator := matched_modulator m; matched_k := matched_k m;
     matched_left := matched_left m; matched_pairs := p; matched_bound := bound |}.

(** The scope knows nothing of the edges at X. *)
Lemma matched_outside m G H : matched_holds m G ->
  (forall u v, in_modulator m u = false -> in_modulator m v = false -> G u v <-> H u v) ->
  matched_holds m H.
Proof.
  intros (X & Hm) Hagree. exists X.
  assert (Hsame : same_edges (G − X) (H − X)).
  { intros u v. specialize (Hagree u v). cbn.
    destruct (in_modulatorP u Hm), (in_modulatorP v Hm); tauto. }
  destruct Hm as [Hmodulator Hk Hcolours Hpairs Hbound]. split; try assumption.
  - intros u v Huv%Hsame. auto.
  - apply (pairing_subgraph _ _ _ Hpairs). intros u v. apply Hsame.
  - now rewrite <- (ν_same _ _ Hsame).
Qed.

Lemma matched_same m G H : matched_holds m G -> same_edges G H -> matched_holds m H.
Proof. intros Hm Hsame. apply (matched_outside m G H Hm). auto. Qed.

Lemma matched_cut m G x Z :
  matched_holds m G -> marked (matched_modulator m) x = true -> matched_holds m (cut_edges G x Z).
Proof.
  intros Hm Hx. apply (matched_outside m G _ Hm). unfold in_modulator. cbn. intuition congruence.
Qed.

Lemma matched_add m G x Z : matched_holds m G -> marked (matched_modulator m) x = true ->
  matched_holds m (add_edges G (star x Z)).
Proof.
  intros Hm Hx. apply (matched_outside m G _ Hm). unfold in_modulator. unfold_graphs.
  rewrite !in_star. intuition congruence.
Qed.

(** * Declaring it, and matching pairs *)

Definition declare_matched (g : store) (X left_side C : list vertex) : result matched :=
  let modulator := marks_of X in let colours := marks_of left_side in let covered := marks_of C in
  each_edge g (fun u v =>
    if marked modulator u || marked modulator v then Ok tt else
    require (xorb (marked colours u) (marked colours v))
      "an edge outside X has ends of one colour" ;;
    require (marked covered u || marked covered v) "the cover misses an edge outside X") ;;
  Ok {| matched_modulator := modulator; matched_k := count X; matched_left := colours;
        matched_pairs := {| mates := empty; size := 0 |}; matched_bound := count C |}.

Lemma declare_matched_ok g G X left_side C m :
  represents g G -> declare_matched g X left_side C = Ok m -> matched_holds m G.
Proof.
  unfold declare_matched. intros Hg Hcheck. destruct each_edge as [done|] eqn:Hall; [|easy].
  injection Hcheck as <-.
  assert (Hedges : forall u v, (G − X) u v ->
    marked (marks_of left_side) u <> marked (marks_of left_side) v /\ (In u C \/ In v C)).
  { intros u v (Huv & Hu%marks_of_false & Hv%marks_of_false).
    apply (each_edge_ok _ _ _ _ Hg Hall) in Huv. rewrite Hu, Hv in Huv. cbn [orb] in Huv.
    next Huv as Hcolours. apply require_ok in Huv. rewrite orb_true_iff, !marks_of_true in Huv.
    split; [|assumption]. intros Hequal. now rewrite Hequal, xorb_nilpotent in Hcolours. }
  exists X. split; cbn [matched_modulator matched_k matched_left matched_pairs matched_bound].
  - apply marks_of_true.
  - apply count_length.
  - intros u v. apply Hedges.
  - exists []. split; [apply matching_nil|]. split; [|reflexivity].
    intros v w. cbn [mates]. rewrite get_empty. split; [easy | now intros []].
  - rewrite count_length, Nat2N.id. apply cover_bound. intros u v. apply Hedges.
Qed.

Fixpoint match_pairs (g : store) (m : matched) (pairs : list edge) : result matched :=
  match pairs with
  | [] => Ok m
  | (v, w) :: pairs =>
      require (has_edge g v w) "a matched pair is no edge" ;;
      require (negb (in_modulator m v || in_modulator m w)) "a matched pair has an end in X" ;;
      match_pairs g (revise m (rematch (matched_pairs m) v w) (matched_bound m)) pairs
  end.

Lemma match_pairs_ok g G pairs m' : represents g G ->
  forall m, matched_holds m G -> match_pairs g m pairs = Ok m' -> matched_holds m' G.
Proof.
  intros Hg. induction pairs as [|[v w] pairs IH]; cbn [match_pairs]; [congruence|].
  intros m (X & Hm) Hcheck. next Hcheck as Hedge. next Hcheck as Houtside.
  revert Hcheck. apply IH. exists X. split; try apply Hm. apply rematch_ok; [apply Hm|].
  apply (has_edge_true Hg) in Hedge. now destruct (in_modulatorP v Hm), (in_modulatorP w Hm).
Qed.

(** * Following Rules 3.1 and 3.2 *)

Lemma matched_isolated m G v :
  matched_holds m G -> (forall u, ~ G v u) -> matched_holds m (G − [v]).
Proof.
  intros Hm Hisolated. apply (matched_same m G _ Hm). intros a b. split; [|edges].
  intros Hab. split; [assumption|].
  split; intros [<-|[]]; eapply Hisolated; eauto using adjacent_sym.
Qed.

(** A step outside X is also one of G − X, whose ν falls by one. *)
Definition after_pendant (m : matched) v u : matched :=
  revise m (fold_left unmatch [v; u] (matched_pairs m))
    (if in_modulator m v || in_modulator m u then matched_bound m else N.pred (matched_bound m)).

Lemma after_pendant_ok m G v u : matched_holds m G -> (forall w, G v w <-> w = u) ->
  matched_holds (after_pendant m v u) (G − [v; u]).
Proof.
  intros (X & Hm) Honly. exists X. split; try apply Hm.
  - apply (bipartite_subgraph _ _ _ (by_colours _ _ _ Hm)). clear. edges.
  - apply (pairing_subgraph _ _ _ (unmatch_all_ok [v; u] _ _ (by_pairs _ _ _ Hm))). clear. edges.
  - rewrite (ν_same _ (G − X − [v; u])) by (clear; edges). cbn [after_pendant revise matched_bound].
    pose proof (by_bound _ _ _ Hm) as Hbound. pose proof (ν_without (G − X) [v; u]) as Hless.
    destruct (in_modulatorP v Hm), (in_modulatorP u Hm); cbn [orb]; try lia.
    rewrite (rule_3_1_degree_one (G − X) v u) in Hbound; [lia|].
    intros w. cbn. rewrite Honly. intuition congruence.
Qed.

(** A fold into a vertex of X takes a pendant and its neighbour out of G − X. *)
Definition after_fold (m : matched) v keep absorb : option matched :=
  if in_modulator m v || in_modulator m absorb then None else
  Some (revise m (fold_left unmatch [v; keep; absorb] (matched_pairs m))
    (N.pred (matched_bound m))).

Lemma after_fold_ok m G v keep absorb m' : matched_holds m G ->
  (forall y, G v y <-> y = keep \/ y = absorb) ->
  after_fold m v keep absorb = Some m' -> matched_holds m' (merge (G − [v]) keep absorb).
Proof.
  unfold after_fold. intros (X & Hm) Htwo.
  destruct (in_modulatorP v Hm) as [|Hv], (in_modulatorP absorb Hm) as [|Habsorb]; try discriminate.
  intros [= <-]. destruct Hm as [Hmodulator Hk Hcolours Hpairs Hbound].
  assert (Hleft : pairing_in (fold_left unmatch [v; keep; absorb] (matched_pairs m))
                    (merge (G − [v]) keep absorb − X))
    by (apply (pairing_subgraph _ _ _ (unmatch_all_ok [v; keep; absorb] _ _ Hpairs)); clear; edges).
  exists X. destruct (in_dec vertex_dec keep X) as [Hkeep|Hkeep].
  { assert (Hsame : same_edges (merge (G − [v]) keep absorb − X) (G − X − [v; absorb]))
      by (clear - Hkeep; edges).
    split; cbn [revise matched_left matched_pairs matched_bound]; try assumption.
    - now intros a b [Hab%Hcolours _]%Hsame.
    - rewrite (ν_same _ _ Hsame). rewrite (rule_3_1_degree_one _ v absorb) in Hbound; [lia|].
      intros y. cbn. rewrite Htwo. clear - Hv Hkeep Habsorb. intuition congruence. }
  assert (Htwo' : forall y, (G − X) v y <-> y = keep \/ y = absorb).
  { intros y. cbn. rewrite Htwo. clear - Hv Hkeep Habsorb. intuition congruence. }
  assert (Hsame : same_edges (merge (G − [v]) keep absorb − X) (merge (G − X − [v]) keep absorb))
    by (clear - Hkeep Habsorb; edges).
  split; cbn [revise matched_left matched_pairs matched_bound]; try assumption.
  - assert (Hside : marked (matched_left m) absorb = marked (matched_left m) keep).
    { apply (same_side _ _ keep v absorb Hcolours); [apply adjacent_sym|]; apply Htwo'; auto. }
    intros a b [[[Hab%Hcolours _]|[[-> [Hab%Hcolours _]]|[-> [Hab%Hcolours _]]]] _]%Hsame;
      congruence.
  - rewrite (ν_same _ _ Hsame). rewrite (ν_fold _ v keep absorb Htwo') in Hbound. lia.
Qed.
