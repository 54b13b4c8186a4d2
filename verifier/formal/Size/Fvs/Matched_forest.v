(** The words of section 3.2: the rooted forest G − X with its matching, and the subsets of X. *)
From Matchkern Require Export Theory.Forest Theory.Paired.

Implicit Types G : simple_graph.

(** * The forest and its matching *)

Record matched_forest := {
  vertices : list vertex;
  parent : vertex -> option vertex;
  children : vertex -> list vertex;
  pairs : list edge }.

(** F is G − X, with a root in each tree and with a maximum matching. Any roots will do, any
    maximum matching, and any order of the lists. *)
Record forest_of G (X : list vertex) (F : matched_forest) : Prop := {
  vertices_distinct : NoDup (X ++ vertices F);
  vertices_complete : forall u v, G u v -> In u (X ++ vertices F);
  trees_rooted : exists depth, rooted (G − X) (parent F) depth;
  in_children : forall u v, In v (children F u) <-> parent F v = Some u;
  children_distinct : forall u, NoDup (children F u);
  pairs_maximum : maximum (G − X) (pairs F) }.

Fixpoint partner (M : list edge) v : option vertex :=
  match M with
  | [] => None
  | (a, b) :: rest =>
      if vertex_dec v a then Some b else if vertex_dec v b then Some a else partner rest v
  end.

Section Words.
  Variable F : matched_forest.

  Definition mate v := partner (pairs F) v.
  Definition free v : bool := if mate v then false else true.
  Definition leaf v : bool := if children F v then true else false.

  (** The children of the parent of v, with v among them. A root has none. *)
  Definition family v := match parent F v with Some u => children F u | None => [] end.

  (** A leaf is bottommost if all its siblings are leaves, and else a pendant. *)
  Definition bottommost v := leaf v && forallb leaf (family v).
  Definition pendant v := leaf v && negb (forallb leaf (family v)).

  (** A leaf is interesting if it is matched, which can only be to its parent, and has no
      sibling. *)
  Definition interesting v := leaf v && negb (free v) && (length (family v) =? 1).

  Definition forest_neighbours v :=
    match parent F v with Some u => u :: children F v | None => children F v end.

  (** T is the forest without its pendants. A vertex branches if it has degree three or more in
      T. *)
  Definition in_T v := negb (pendant v).
  Definition T_neighbours v := filter in_T (forest_neighbours v).
  Definition branching v := 3 <=? length (T_neighbours v).

  Definition free_vertices := filter free (vertices F).
  Definition bottommost_leaves := filter bottommost (vertices F).
End Words.

(** * Neighbours in X *)

Definition sees G u v : bool := if adjacent_dec G u v then true else false.

(** The members of L that are adjacent to v. The paper's f_X(v) is [neighbours_in X G v]. *)
Definition neighbours_in (L : list vertex) G v := filter (sees G v) L.

Definition same_set (Y Z : list vertex) : bool :=
  if list_eq_dec vertex_dec Y Z then true else false.

(** A subset of X lists its members in the order of X, so that it is written in one way only. *)
Fixpoint nonempty_subsets (X : list vertex) : list (list vertex) :=
  match X with
  | [] => []
  | x :: rest => map (cons x) ([] :: nonempty_subsets rest) ++ nonempty_subsets rest
  end.

Definition subsets X := [] :: nonempty_subsets X.

Lemma sees_true G u v : sees G u v = true <-> G u v.
Proof. unfold sees. now destruct (adjacent_dec G u v). Qed.

Lemma in_neighbours_in L G v u : In u (neighbours_in L G v) <-> In u L /\ G v u.
Proof. unfold neighbours_in. now rewrite filter_In, sees_true. Qed.

Lemma same_set_true Y Z : same_set Y Z = true <-> Y = Z.
Proof. unfold same_set. now destruct (list_eq_dec vertex_dec Y Z). Qed.

Lemma count_subsets X : S (length (nonempty_subsets X)) = 2 ^ length X.
Proof.
  induction X as [|x X IH]; [reflexivity|]. cbn. rewrite length_app, length_map. lia.
Qed.

Lemma among_subsets X G v : In (neighbours_in X G v) (subsets X).
Proof.
  unfold neighbours_in, subsets. induction X as [|x X IH]; [now left|].
  cbn [filter nonempty_subsets]. destruct (sees G v x).
  - now apply in_cons, in_or_app, or_introl, in_map.
  - destruct IH; [now left | now apply in_cons, in_or_app, or_intror].
Qed.

(** * What follows from [forest_of] *)

Lemma leaf_true F v : leaf F v = true <-> children F v = [].
Proof. unfold leaf. now destruct (children F v). Qed.

Lemma free_true F v : free F v = true <-> mate F v = None.
Proof. unfold free. now destruct (mate F v). Qed.

Lemma partner_paired M v w : NoDup (ends M) -> partner M v = Some w <-> paired M v w.
Proof.
  unfold paired. induction M as [|[a b] M IH]; [cbn; intuition discriminate|].
  intros [Ha [Hb Hdistinct]%NoDup_cons_iff]%NoDup_cons_iff.
  fold (ends M) in *. cbn [partner In] in *.
  pose proof (ends_of_pair M v w) as Hfirst. pose proof (ends_of_pair M w v) as Hsecond.
  destruct (vertex_dec v a) as [->|]; [|destruct (vertex_dec v b) as [->|]; [|rewrite IH by easy]];
    clear IH; intuition congruence.
Qed.

Section Facts.
  Context {G X F} (HF : forest_of G X F).

  Lemma in_forest_neighbours v u : In u (forest_neighbours F v) <-> (G − X) v u.
  Proof.
    destruct (trees_rooted _ _ _ HF) as (depth & Hedges & _).
    rewrite Hedges, <- (in_children _ _ _ HF v u). unfold forest_neighbours.
    destruct (parent F v); cbn; intuition congruence.
  Qed.

  Lemma in_vertices v u : (G − X) v u -> In v (vertices F).
  Proof. now intros ([|]%(vertices_complete _ _ _ HF)%in_app_or & Hout & _). Qed.

  Lemma forest_distinct : NoDup (vertices F).
  Proof. now destruct HF as [(_ & Hdistinct & _)%NoDup_app_iff]. Qed.

  Lemma outside_X v : In v (vertices F) -> ~ In v X.
  Proof. intros Hv Hx. destruct HF as [(_ & _ & Hapart)%NoDup_app_iff]. now apply (Hapart v). Qed.

  Lemma parent_adjacent v u : parent F v = Some u -> (G − X) v u.
  Proof.
    intros Hparent. destruct (trees_rooted _ _ _ HF) as (depth & Hedges & _). apply Hedges. auto.
  Qed.

  Lemma mate_paired v w : mate F v = Some w <-> paired (pairs F) v w.
  Proof. apply partner_paired, HF. Qed.

  Lemma mate_sym v w : mate F v = Some w -> mate F w = Some v.
  Proof. rewrite !mate_paired. apply or_comm. Qed.

  Lemma mate_adjacent v w : mate F v = Some w -> (G − X) v w.
  Proof. intros Hpair%mate_paired. revert Hpair. apply paired_adjacent, HF. Qed.

  Lemma free_unmatched v : free F v = true <-> ~ In v (ends (pairs F)).
  Proof.
    rewrite free_true, in_ends. split; [intros Hnone (w & Hw%mate_paired); congruence|].
    intros Hout. destruct (mate F v) as [w|] eqn:Hw; [|reflexivity].
    destruct Hout. exists w. now apply mate_paired.
  Qed.

  Lemma no_cycle : forest (G − X).
  Proof. now destruct (trees_rooted _ _ _ HF) as (depth & Hrooted%rooted_forest). Qed.

  Lemma leaf_neighbour v u : leaf F v = true -> (G − X) v u -> parent F v = Some u.
  Proof.
    intros Hleaf%leaf_true Hvu%in_forest_neighbours. unfold forest_neighbours in Hvu.
    rewrite Hleaf in Hvu. destruct (parent F v); [now destruct Hvu as [->|[]] | easy].
  Qed.

  (** A vertex with two neighbours in the forest is no leaf, and so no pendant. *)
  Lemma between_in_T w u v : (G − X) w u -> (G − X) w v -> u <> v -> in_T F w = true.
  Proof.
    intros Hu Hv Hdiffer. unfold in_T, pendant. destruct (leaf F w) eqn:Hleaf; [|reflexivity].
    apply (leaf_neighbour _ _ Hleaf) in Hu, Hv. congruence.
  Qed.

  Lemma parent_in_T v u : parent F v = Some u -> in_T F u = true.
  Proof.
    intros Hchild%(in_children _ _ _ HF). unfold in_T, pendant, leaf. now destruct (children F u).
  Qed.

  (** To delete edges at X leaves the forest alone. *)
  Lemma forest_of_cut x Z : In x X -> forest_of (cut_edges G x Z) X F.
  Proof.
    intros Hx. assert (Hsame : same_edges (cut_edges G x Z − X) (G − X)) by (clear - Hx; edges).
    destruct HF as [Hdistinct Hcomplete (depth & Hedges & Hdepth) Hchildren Honce [HM Hmaximum]].
    split; try assumption.
    - intros u v [Huv _]. eauto.
    - exists depth. split; [|assumption]. intros u v. now rewrite (Hsame u v).
    - split; [|intros M HM'; apply Hmaximum]; (eapply matching_subgraph; [eassumption|]);
        intros u v; apply Hsame.
  Qed.
End Facts.
