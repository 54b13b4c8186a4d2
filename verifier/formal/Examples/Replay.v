(** Tests that a trace of the Python meets the hypotheses of Theorem 3.2, with the proofs that they
    do. proofs_tests/test_coq_sizes.py evaluates them. *)
From Matchkern Require Export Examples.Deciding Size.Fes.Theorem_3_2 Size.Fes.Schedule.

Implicit Types (G : simple_graph) (E F : list edge).

(** * The operations on lists of edges *)

Definition drop (X : list vertex) E : list edge :=
  filter (fun e => ltac:(test_for (~ In (fst e) X /\ ~ In (snd e) X))) E.

Definition rename u w E : list edge := map (fun '(a, b) => (into u [w] a, into u [w] b)) E.

Definition rename_all u (S : list vertex) E : list edge :=
  fold_left (fun E h => if vertex_dec h u then E else rename u h E) S E.

Lemma drop_ok G E X : same_edges G (graph_of E) -> same_edges (G − X) (graph_of (drop X E)).
Proof.
  assert (Hin : forall e, In e (drop X E) <-> In e E /\ ~ In (fst e) X /\ ~ In (snd e) X).
  { intros e. unfold drop. rewrite filter_In. apply and_iff_compat_l.
    eassert (Htest : tests _ (~ In (fst e) X /\ ~ In (snd e) X)) by find_test. exact Htest. }
  intros HE u v. cbn [adjacent without]. rewrite (HE u v). unfold graph_of.
  rewrite !Hin. cbn. tauto.
Qed.

Lemma rename_ok G E u w :
  u <> w -> same_edges G (graph_of E) -> same_edges (merge G u w) (graph_of (rename u w E)).
Proof.
  intros Hdiffer HE a b. rewrite (merge_renamed G u w Hdiffer a b). unfold rename. split.
  - intros (Hne & a0 & b0 & [_ Hin]%HE & <- & <-). split; [assumption|]. rewrite !in_map_iff.
    destruct Hin; [left; now exists (a0, b0) | right; now exists (b0, a0)].
  - intros [Hne [Hin|Hin]]; apply in_map_iff in Hin as ([a0 b0] & [= <- <-] & Hin);
      (split; [assumption|]); [exists a0, b0 | exists b0, a0];
      (split; [apply HE; split; [congruence|] |]); auto.
Qed.

Lemma rename_all_ok u S : forall G E,
  same_edges G (graph_of E) -> same_edges (contract G u S) (graph_of (rename_all u S E)).
Proof.
  induction S as [|h S IH]; intros G E HE; [assumption|]. apply IH.
  destruct (vertex_dec h u); [assumption | apply rename_ok; auto].
Qed.

(** * Steps *)

(** A tree lists its branches (parent, vertex of I, child) from the last one back to the root. *)
Definition branch := (vertex * vertex * vertex)%type.
Definition independent_of (tree : list branch) := map (fun '(_, i, _) => i) tree.
Fixpoint head_of root (tree : list branch) :=
  match tree with [] => [root] | (_, _, child) :: tree => child :: head_of root tree end.

Fixpoint tree_test E root (tree : list branch) : bool :=
  match tree with
  | [] => true
  | (parent, i, child) :: tree => tree_test E root tree && ltac:(test_for (
      In parent (head_of root tree) /\ of_edges E i parent /\ of_edges E i child /\
      ~ In i (independent_of tree ++ head_of root tree) /\
      ~ In child (independent_of tree ++ head_of root tree)))
  end.

Lemma tree_test_ok E root tree :
  tree_test E root tree = true -> spans (of_edges E) (independent_of tree) (head_of root tree).
Proof.
  induction tree as [|[[parent i] child] tree IH]; [constructor|].
  intros [Htree%IH Htest]%andb_true_iff. cbn [independent_of map head_of].
  fold (independent_of tree).
  enough (Hbranch : In parent (head_of root tree) /\ of_edges E i parent /\ of_edges E i child /\
                    ~ In i (independent_of tree ++ head_of root tree) /\
                    ~ In child (independent_of tree ++ head_of root tree)) by
    (apply spans_child with parent; tauto).
  tested Htest.
Qed.

Inductive move :=
  | Pendant (v u : vertex)
  | Fold (v u w : vertex)
  | Crown (independent : list vertex) (M : list edge)
  | Relaxed_crown (root : vertex) (tree : list branch).

Definition has_neighbours E v (L : list vertex) :=
  (forall u, In u L -> of_edges E v u) /\ forall u, of_edges E v u -> In u L.

Definition closed E (S head : list vertex) :=
  forall i, In i S -> forall u, of_edges E i u -> In u head.

Definition is_crown E S (M : list edge) :=
  matching (of_edges E) M /\ (forall h i, In (h, i) M -> In i S) /\ closed E S (map fst M).

Definition allowed E (m : move) : bool :=
  match m with
  | Pendant v u => ltac:(test_for (has_neighbours E v [u]))
  | Fold v u w => ltac:(test_for (u <> w /\ has_neighbours E v [u; w]))
  | Crown independent M => ltac:(test_for (is_crown E independent M))
  | Relaxed_crown root tree => tree_test E root tree &&
      ltac:(test_for (closed E (independent_of tree) (head_of root tree)))
  end.

Definition after E (m : move) : list edge :=
  match m with
  | Pendant v u => drop [v; u] E
  | Fold v u w => rename u w (drop [v] E)
  | Crown independent M => drop (map fst M) (drop independent E)
  | Relaxed_crown root tree => rename_all root (head_of root tree) (drop (independent_of tree) E)
  end.

Lemma allowed_fold E v u w : allowed E (Fold v u w) = true ->
  u <> w /\ (forall y, of_edges E v y <-> y = u \/ y = w) /\
  same_edges (merge (of_edges E − [v]) u w) (graph_of (after E (Fold v u w))).
Proof.
  intros Htest.
  assert (u <> w /\ has_neighbours E v [u; w]) as (Hne & Hall & Honly) by tested Htest.
  split; [assumption|]. split; [|now apply rename_ok, drop_ok].
  intros y. specialize (Hall y). specialize (Honly y). cbn [In] in *. intuition auto.
Qed.

Lemma allowed_step E m : allowed E m = true ->
  exists H d, step (of_edges E) H d /\ same_edges H (graph_of (after E m)).
Proof.
  destruct m as [v u|v u w|S M|root tree]; intros Htest; do 2 eexists.
  - assert (has_neighbours E v [u]) as [Hall Honly] by tested Htest.
    split; [apply (degree_one _ v u) | now apply drop_ok].
    intros y. specialize (Hall y). specialize (Honly y). cbn [In] in *. intuition auto.
  - apply allowed_fold in Htest as (Hne & Htwo & Hafter).
    split; [now apply (degree_two _ v u w) | assumption].
  - assert (is_crown E S M) as (HM & Hinto & Hclosed) by tested Htest.
    split; [apply (crown _ S M); unfold crowned; eauto | now apply drop_ok, drop_ok].
  - apply andb_true_iff in Htest as [Htree%tree_test_ok Htest].
    assert (Hclosed : closed E (independent_of tree) (head_of root tree)) by tested Htest.
    split; [apply (relaxed_crown _ _ _ root Htree) | now apply rename_all_ok, drop_ok].
    + unfold crowned. eauto.
    + clear. induction tree as [|[[]] tree IH]; cbn; auto.
Qed.

(** * Runs *)

Definition equal_graphs E E' :=
  subgraph (of_edges E) (of_edges E') /\ subgraph (of_edges E') (of_edges E).

Fixpoint run_test E (moves : list move) (kernel : list edge) : bool :=
  match moves with
  | [] => ltac:(test_for (equal_graphs E kernel))
  | m :: moves => allowed E m && run_test (after E m) moves kernel
  end.

Lemma run_test_ok moves kernel : forall E,
  run_test E moves kernel = true -> exists offset, reduces (of_edges E) (of_edges kernel) offset.
Proof.
  induction moves as [|m moves IH]; intros E.
  - intros Htest. assert (equal_graphs E kernel) as [] by tested Htest.
    exists 0. apply reduces_same. split; auto.
  - intros [(H & d & Hstep & Hafter)%allowed_step (offset & Hrun)%IH]%andb_true_iff.
    exists (d + (0 + offset)). apply (reduces_trans _ H); [now apply reduces_step|].
    apply (reduces_trans _ (of_edges (after E m))); [now apply reduces_same | assumption].
Qed.

(** The place of v in a list. *)
Fixpoint place (order : list vertex) v : nat :=
  match order with [] => 0 | u :: rest => if Decimal.uint_beq u v then 0 else S (place rest v) end.

(** Without F, no vertex has two neighbours before it in the order. *)
Definition ordered_forest E F order :=
  forall v a, of_edges E v a -> place order a <= place order v -> ~ graph_of F v a ->
  forall b, of_edges E v b -> place order b <= place order v -> ~ graph_of F v b -> a = b.

Lemma ordered_feedback E F order : ordered_forest E F order -> feedback_edge_set (of_edges E) F.
Proof.
  intros Hordered. apply (ranked_forest (delete_edges (of_edges E) F) (place order)).
  intros v a b [Ha Hkepta] [Hb Hkeptb] Hupa Hupb. now apply (Hordered v).
Qed.

(** The hypotheses of [theorem_3_2], for the input E and the kernel with the vertices V. *)
Definition meets_theorem_3_2 E F V kernel := feedback_edge_set (of_edges E) F /\
  (exists offset, reduces (of_edges E) (of_edges kernel) offset) /\ exhausted (of_edges kernel) V.

Definition theorem_3_2_test E F order moves V kernel : bool := run_test E moves kernel &&
  ltac:(test_for (ordered_forest E F order /\ exhausted (of_edges kernel) V)).

Theorem theorem_3_2_test_ok E F order moves V kernel :
  theorem_3_2_test E F order moves V kernel = true -> meets_theorem_3_2 E F V kernel.
Proof.
  intros [Hrun%run_test_ok Htest]%andb_true_iff.
  assert (ordered_forest E F order /\ exhausted (of_edges kernel) V) as [HF%ordered_feedback Hend]
    by tested Htest.
  now split.
Qed.

(** * The paper's schedule *)

Fixpoint folds_test V E (moves : list move) (V' : list vertex) (kernel : list edge) : bool :=
  match moves with
  | [] => (if list_eq_dec vertex_dec V V' then true else false) && run_test E [] kernel
  | Fold v u w :: moves => allowed E (Fold v u w) &&
      folds_test (remove vertex_dec w (remove vertex_dec v V)) (after E (Fold v u w))
        moves V' kernel
  | _ => false
  end.

Lemma folds_test_ok moves V' kernel : forall V E, folds_test V E moves V' kernel = true ->
  folds V (of_edges E) V' (of_edges kernel) (length moves).
Proof.
  induction moves as [|[| v u w | |] moves IH]; intros V E; try discriminate.
  - intros [HV Htest]%andb_true_iff. destruct list_eq_dec as [<-|]; [|discriminate].
    assert (equal_graphs E kernel) as [] by tested Htest. apply no_fold. split; auto.
  - intros [(Hne & Htwo & Hafter)%allowed_fold Hrest%IH]%andb_true_iff.
    apply (one_fold V _ v u w (of_edges (after E (Fold v u w)))); try assumption.
    intros a b. symmetry. apply Hafter.
Qed.

(** The hypotheses of [theorem_3_2_schedule]. The graph after Rule 3.1 is (V1, E1). *)
Definition both_phases_end V1 E1 V2 E2 := vertex_set (of_edges E1) V1 /\
  (forall v, In v V1 -> 2 <= degree (of_edges E1) v) /\
  forall v, In v V2 -> degree (of_edges E2) v <> 2.

Definition meets_schedule E F V1 E1 V2 E2 := feedback_edge_set (of_edges E) F /\
  (exists offset, reduces (of_edges E) (of_edges E1) offset) /\
  (exists n, folds V1 (of_edges E1) V2 (of_edges E2) n) /\ both_phases_end V1 E1 V2 E2.

Definition schedule_test E F order first V1 E1 second V2 E2 : bool :=
  run_test E first E1 && folds_test V1 E1 second V2 E2 &&
  ltac:(test_for (ordered_forest E F order /\ both_phases_end V1 E1 V2 E2)).

Theorem schedule_test_ok E F order first V1 E1 second V2 E2 :
  schedule_test E F order first V1 E1 second V2 E2 = true -> meets_schedule E F V1 E1 V2 E2.
Proof.
  intros [[Hfirst%run_test_ok Hsecond%folds_test_ok]%andb_true_iff Htest]%andb_true_iff.
  assert (ordered_forest E F order /\ both_phases_end V1 E1 V2 E2) as [HF%ordered_feedback Hend]
    by tested Htest.
  unfold meets_schedule. eauto.
Qed.
