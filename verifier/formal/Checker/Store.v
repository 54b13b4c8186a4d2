(** The checker's working graph: a table of neighbourhoods, and what each change to it means. *)
From Matchkern Require Export Theory.Linked Checker.Neighbours.

Implicit Types G : simple_graph.

Definition store := table Tree.t.

Definition or_empty (s : option Tree.t) := match s with Some s => s | None => Tree.empty end.
Definition around (g : store) v : Tree.t := or_empty (get g v).
Definition neighbours (g : store) v : list vertex := Tree.elements (around g v).
Definition has_edge (g : store) u v : bool := Tree.mem v (around g u).
Definition vertices (g : store) : list vertex := keys g.

Definition arc g : graph := fun u v => Tree.In v (around g u).
Definition represents (g : store) G := same_edges (arc g) G.

(** V holds each vertex that has an edge. *)
Definition spans (V : list vertex) (G : graph) := forall u v, G u v -> In u V.

Section Reading.
  Context {g : store} {G : simple_graph} (Hg : represents g G).

  Lemma in_neighbours u v : In v (neighbours g u) <-> G u v.
  Proof. unfold neighbours. rewrite in_elements. apply Hg. Qed.

  Lemma has_edge_true u v : has_edge g u v = true <-> G u v.
  Proof. unfold has_edge. rewrite Tree.mem_spec. apply Hg. Qed.

  Lemma has_edge_false u v : has_edge g u v = false <-> ~ G u v.
  Proof. now rewrite <- has_edge_true, not_true_iff_false. Qed.

  Lemma in_vertices u v : G u v -> In u (vertices g).
  Proof.
    intros Huv%Hg. apply in_keys. intros Hnone. unfold arc, around in Huv.
    rewrite Hnone in Huv. exact (Tree.empty_spec Huv).
  Qed.

  Lemma represents_same (H : simple_graph) : same_edges G H -> represents g H.
  Proof. intros Hsame u v. rewrite <- (Hsame u v). apply Hg. Qed.
End Reading.

(** * Changes *)

(** Applies f to the neighbourhood of u, which is a vertex afterwards. *)
Definition alter (g : store) u f : store := update g u (fun s => Some (f (or_empty s))).

Lemma arc_alter g u f a b :
  arc (alter g u f) a b <-> a = u /\ Tree.In b (f (around g u)) \/ a <> u /\ arc g a b.
Proof. unfold arc, around, alter. rewrite get_update. destruct (sameP a u); tauto. Qed.

Definition insert_vertex (g : store) v : store := alter g v (fun s => s).

Lemma insert_vertex_ok g G v : represents g G -> represents (insert_vertex g v) G.
Proof.
  intros Hg a b. unfold insert_vertex. rewrite arc_alter, <- (Hg a b).
  destruct (vertex_dec a v); intuition (subst; auto).
Qed.

Definition add_arc g u v := alter g u (Tree.add v).
Definition remove_arc g u v := alter g u (Tree.remove v).

Lemma arc_add g u v a b : arc (add_arc g u v) a b <-> arc g a b \/ a = u /\ b = v.
Proof.
  unfold add_arc. rewrite arc_alter, Tree.add_spec. unfold arc.
  destruct (vertex_dec a u); intuition (subst; auto).
Qed.

Lemma arc_remove g u v a b : arc (remove_arc g u v) a b <-> arc g a b /\ ~ (a = u /\ b = v).
Proof.
  unfold remove_arc. rewrite arc_alter, Tree.remove_spec. unfold arc.
  destruct (vertex_dec a u); intuition (subst; auto).
Qed.

Definition insert_edge (g : store) (e : edge) : store :=
  let (u, v) := e in if same u v then g else add_arc (add_arc g u v) v u.

Definition insert_edges (g : store) (E : list edge) : store := fold_left insert_edge E g.

Lemma insert_edges_ok E : forall g G,
  represents g G -> represents (insert_edges g E) (add_edges G E).
Proof.
  induction E as [|[u v] E IH]; intros g G Hg; [apply (represents_same Hg); edges|].
  assert (Hfirst : represents (insert_edge g (u, v)) (add_edges G [(u, v)])).
  { intros a b. unfold insert_edge. destruct (sameP u v); rewrite ?arc_add, (Hg a b);
      unfold_graphs; rewrite !pair_equal_spec; edges. }
  apply (represents_same (IH _ _ Hfirst)). unfold_graphs. tauto.
Qed.

Definition insert_star (g : store) x (Z : list vertex) : store :=
  fold_left (fun g z => insert_edge g (x, z)) Z g.

Lemma insert_star_ok g G x Z :
  represents g G -> represents (insert_star g x Z) (add_edges G (star x Z)).
Proof.
  replace (insert_star g x Z) with (insert_edges g (star x Z)); [apply insert_edges_ok|].
  revert g; induction Z as [|z Z IH]; intros g; [reflexivity | apply IH].
Qed.

Definition remove_star (g : store) x (Z : list vertex) : store :=
  fold_left (fun g z => remove_arc (remove_arc g x z) z x) Z g.

Lemma remove_star_ok x Z : forall g G,
  represents g G -> represents (remove_star g x Z) (cut_edges G x Z).
Proof.
  induction Z as [|z Z IH]; intros g G Hg; [apply (represents_same Hg); edges|].
  assert (Hfirst : represents (remove_arc (remove_arc g x z) z x) (cut_edges G x [z])).
  { intros a b. rewrite !arc_remove, (Hg a b). edges. }
  apply (represents_same (IH _ _ Hfirst)). unfold_graphs. tauto.
Qed.

(** As [remove_arc] from u to v, but a u that is gone does not come back. *)
Definition forget v (g : store) u : store := update g u (option_map (Tree.remove v)).

Lemma arc_forget v g u a b : arc (forget v g u) a b <-> arc g a b /\ ~ (a = u /\ b = v).
Proof.
  unfold arc, around, forget. rewrite get_update. destruct (sameP a u) as [->|Hother]; [|tauto].
  destruct (get g u); cbn [option_map or_empty].
  - rewrite Tree.remove_spec. tauto.
  - split; [intros []%Tree.empty_spec | tauto].
Qed.

(** The vertices go first, so that an edge between two of them costs no change to a tree. *)
Definition remove_vertices (g : store) (X : list vertex) : store :=
  fold_left (fun h v => fold_left (forget v) (neighbours g v) h) X
    (fold_left (fun h v => set h v None) X g).

(** A loop in which each turn takes some arcs away. *)
Lemma arc_fold {A} (turn : store -> A -> store) (gone : A -> Prop) a b :
  (forall h x, arc (turn h x) a b <-> arc h a b /\ ~ gone x) ->
  forall L h, arc (fold_left turn L h) a b <-> arc h a b /\ ~ exists x, In x L /\ gone x.
Proof.
  intros Hturn. induction L as [|x L IH]; intros h; cbn [fold_left In]; [firstorder|].
  rewrite IH, Hturn. clear. firstorder (subst; auto).
Qed.

Lemma remove_vertices_ok X g G : represents g G -> represents (remove_vertices g X) (G − X).
Proof.
  intros Hg a b. unfold remove_vertices.
  rewrite (arc_fold _ (fun v => exists u, In u (neighbours g v) /\ a = u /\ b = v)).
  - rewrite (arc_fold _ (eq a)).
    + rewrite (Hg a b). setoid_rewrite (in_neighbours Hg). cbn. split.
      * intros [[Hab Ha] Hb]. split; [assumption|]. split; intros Hin; [apply Ha; eauto|].
        apply Hb. exists b. split; [assumption|]. exists a. auto using adjacent_sym.
      * intros (Hab & Ha & Hb). split; [split; [assumption|]|];
          [intros (? & ? & <-) | intros (? & ? & ? & _ & _ & <-)]; auto.
    + intros h v. unfold arc at 1, around. rewrite get_set.
      destruct (sameP a v); [split; [intros []%Tree.empty_spec|]|]; tauto.
  - intros h v. apply arc_fold. intros h' u. apply arc_forget.
Qed.

Definition remove_vertex (g : store) v : store := remove_vertices g [v].

Lemma remove_vertex_ok g G v : represents g G -> represents (remove_vertex g v) (G − [v]).
Proof. apply remove_vertices_ok. Qed.

(** This costs the degree of w, so the smaller vertex should be w. *)
Definition merge_vertices (g : store) u w : store :=
  remove_vertex (insert_star (insert_vertex g u) u (neighbours g w)) w.

Lemma merge_vertices_ok g G u w : represents g G -> represents (merge_vertices g u w) (merge G u w).
Proof.
  intros Hg. pose proof (insert_vertex_ok g G u Hg) as Hput.
  apply (represents_same (remove_vertex_ok _ _ w (insert_star_ok _ _ u _ Hput))).
  unfold_graphs. rewrite !in_star, !(in_neighbours Hg). edges.
Qed.

(** * Two common checks *)

(** Runs a check on each edge, in both directions. *)
Definition each_edge (g : store) (check : vertex -> vertex -> result unit) : result unit :=
  each (vertices g) (fun u => each (neighbours g u) (check u)).

Lemma each_edge_ok g G check done :
  represents g G -> each_edge g check = Ok done -> forall u v, G u v -> check u v = Ok tt.
Proof.
  intros Hg Hall u v Huv. apply each_ok with (a := u) in Hall; [|exact (in_vertices Hg u v Huv)].
  apply (each_ok _ _ _ Hall), (in_neighbours Hg), Huv.
Qed.

Definition check_matching (g : store) (M : list edge) : result unit :=
  require (distinct (gather (fun '(u, v) => [u; v]) M)) "a vertex is matched twice" ;;
  each M (fun '(u, v) => require (has_edge g u v) "a matched pair is no edge").

Lemma check_matching_ok g G M done : represents g G -> check_matching g M = Ok done -> matching G M.
Proof.
  unfold check_matching. intros Hg Hcheck. next Hcheck as Hdistinct. split.
  - apply distinct_NoDup, NoDup_rev in Hdistinct.
    now rewrite gather_rev, rev_involutive in Hdistinct.
  - intros u v Hin. apply (has_edge_true Hg). exact (require_ok _ _ _ (each_ok _ _ _ Hcheck _ Hin)).
Qed.
