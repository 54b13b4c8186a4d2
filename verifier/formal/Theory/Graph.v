(** Finite simple graphs, and the changes that the rules make to them. *)
From Coq Require Export List Arith Lia Bool.
From Matchkern Require Export Spec Theory.Lengths.
Export ListNotations.

Definition vertex_dec : forall u v : vertex, {u = v} + {u <> v} := Decimal.uint_eq_dec.

Definition edge_dec (e f : edge) : {e = f} + {e <> f}.
Proof. decide equality; apply vertex_dec. Defined.

(** [G u v] says that u and v are adjacent. A vertex without an edge plays no part in a matching, so
    a graph is known by its edges, and to delete a vertex is to delete those. *)
Record simple_graph := {
  adjacent :> vertex -> vertex -> Prop;
  adjacent_sym : forall u v, adjacent u v -> adjacent v u;
  adjacent_neq : forall u v, adjacent u v -> u <> v;
  adjacent_dec : forall u v, {adjacent u v} + {~ adjacent u v};
  support : list vertex;
  in_support : forall u v, adjacent u v -> In u support }.

Implicit Types G H : simple_graph.

Lemma in_ends M w : In w (ends M) <-> exists u, In (w, u) M \/ In (u, w) M.
Proof.
  unfold ends; rewrite in_flat_map; split.
  - intros ([u v] & Hin & [<-|[<-|[]]]); eauto.
  - intros (u & [Hin|Hin]); eexists; (split; [exact Hin|]); cbn; auto.
Qed.

Lemma ends_of_pair M u v : In (u, v) M -> In u (ends M) /\ In v (ends M).
Proof. rewrite !in_ends; eauto 6. Qed.

Lemma ends_app M M' : ends (M ++ M') = ends M ++ ends M'.
Proof. apply flat_map_app. Qed.

Lemma ends_length M : length (ends M) = 2 * length M.
Proof. induction M as [|[u v] M IH]; cbn -[Nat.mul]; [|fold (ends M)]; lia. Qed.

(** The graph with these edges. Loops and repeats are ignored. *)
Definition of_edges (E : list edge) : simple_graph.
Proof.
  refine {| adjacent := graph_of E; support := ends E |}; unfold graph_of.
  - abstract intuition.
  - abstract tauto.
  - intros u v. destruct (vertex_dec u v), (in_dec edge_dec (u, v) E), (in_dec edge_dec (v, u) E);
      tauto.
  - abstract (intros u v [_ Hin]; apply in_ends; eauto).
Defined.

(** [G − X] is G without the vertices of the list X. *)
Definition without G (X : list vertex) : simple_graph.
Proof.
  refine {| adjacent u v := G u v /\ ~ In u X /\ ~ In v X; support := support G |}.
  - abstract (intuition auto using adjacent_sym).
  - abstract (intros u v [Huv _]; exact (adjacent_neq G u v Huv)).
  - intros u v. destruct (adjacent_dec G u v), (in_dec vertex_dec u X), (in_dec vertex_dec v X);
      tauto.
  - abstract (intros u v [Huv _]; exact (in_support G u v Huv)).
Defined.
Infix "−" := without (at level 45, left associativity).

(** G with the edges E added. *)
Definition add_edges G (E : list edge) : simple_graph.
Proof.
  refine {| adjacent u v := G u v \/ graph_of E u v; support := support G ++ ends E |}.
  - abstract (unfold graph_of; intuition auto using adjacent_sym).
  - abstract (intros u v [Huv|[Huv _]]; [exact (adjacent_neq G u v Huv) | exact Huv]).
  - intros u v. destruct (adjacent_dec G u v), (adjacent_dec (of_edges E) u v); tauto.
  - abstract (intros u v [Huv|Huv]; apply in_or_app;
      [left; exact (in_support G u v Huv) | right; exact (in_support (of_edges E) u v Huv)]).
Defined.

(** G without the edges from x to the vertices of Z. *)
Definition cut_edges G (x : vertex) (Z : list vertex) : simple_graph.
Proof.
  refine {| adjacent u v := G u v /\ ~ (u = x /\ In v Z) /\ ~ (v = x /\ In u Z);
            support := support G |}.
  - abstract (intuition auto using adjacent_sym).
  - abstract (intros u v [Huv _]; exact (adjacent_neq G u v Huv)).
  - intros u v. destruct (adjacent_dec G u v), (vertex_dec u x), (vertex_dec v x),
      (in_dec vertex_dec u Z), (in_dec vertex_dec v Z); tauto.
  - abstract (intros u v [Huv _]; exact (in_support G u v Huv)).
Defined.

(** G with w merged into u: u gains the edges of w, and w is deleted. *)
Definition merge G (u w : vertex) : simple_graph.
Proof.
  refine {| adjacent a b :=
              (G a b \/ a = u /\ G w b \/ b = u /\ G w a) /\ a <> b /\ a <> w /\ b <> w;
            support := u :: support G |}.
  - abstract (intuition auto using adjacent_sym).
  - abstract tauto.
  - intros a b. destruct (vertex_dec a b); [tauto|]. destruct (vertex_dec a w); [tauto|].
    destruct (vertex_dec b w); [tauto|]. destruct (adjacent_dec G a b); [tauto|].
    destruct (vertex_dec a u), (vertex_dec b u), (adjacent_dec G w a), (adjacent_dec G w b); tauto.
  - abstract (intros a b [[Hab|[[-> _]|[_ Hwa]]] _]; cbn; eauto using in_support, adjacent_sym).
Defined.

Definition subgraph (G H : graph) := forall u v, G u v -> H u v.
Definition same_edges (G H : graph) := forall u v, G u v <-> H u v.
Definition cover (G : graph) (C : list vertex) := forall u v, G u v -> In u C \/ In v C.

(** [edges] proves what follows from the definitions above by logic alone, such as that one graph is
    a subgraph of another. Every step of it is checked by Coq, so a reader may skip it. *)
Ltac unfold_graphs :=
  unfold subgraph, same_edges in *; intros;
  cbn [adjacent of_edges without add_edges cut_edges merge In] in *; unfold graph_of in *;
  rewrite ?in_app_iff in *; cbn [In] in *.

Ltac note_ends_differ := repeat match goal with
  | Huv : adjacent ?G ?u ?v |- _ =>
      lazymatch goal with _ : u <> v |- _ => fail | _ => pose proof (adjacent_neq G u v Huv) end
  end.

Ltac edges := solve [
  unfold_graphs; intuition idtac; subst; note_ends_differ;
  solve [congruence | tauto | eauto 3 using adjacent_sym | exfalso; eauto 3 using adjacent_sym] ].

Lemma isolated_or_neighbour G v : (forall u, ~ G v u) \/ exists u, G v u.
Proof.
  destruct (Exists_dec (G v) (support G) (adjacent_dec G v)) as [Hsome|Hnone].
  - right. apply Exists_exists in Hsome as (u & _ & Hvu). eauto.
  - left. intros u Hvu. apply Hnone, Exists_exists. eauto using in_support, adjacent_sym.
Qed.

Lemma edgeless_or_edge G : (forall u v, ~ G u v) \/ exists u v, G u v.
Proof.
  enough (Hall : forall L, (forall u v, In u L -> ~ G u v) \/ exists u v, G u v).
  { destruct (Hall (support G)) as [Hnone|]; [left|auto].
    intros u v Huv. exact (Hnone u v (in_support G u v Huv) Huv). }
  induction L as [|a L [IH|IH]]; auto.
  destruct (isolated_or_neighbour G a) as [Hnone|[u Hau]]; [left|eauto].
  intros u v [<-|Hin]; auto.
Qed.

(** Taking a vertex out of a list without repeats. *)
Lemma take_out (L : list vertex) y : NoDup L -> exists L',
  NoDup L' /\ (forall v, In v L' <-> In v L /\ v <> y) /\
  (In y L /\ length L = S (length L') \/ ~ In y L /\ L' = L).
Proof.
  intros Hdistinct. destruct (in_dec vertex_dec y L) as [Hin|Hout].
  - destruct (in_split _ _ Hin) as (L1 & L2 & ->). apply NoDup_remove in Hdistinct as [Hrest Hy].
    exists (L1 ++ L2). split; [assumption|]. split; [edges|].
    left. rewrite !length_app. cbn. auto with arith.
  - exists L. split; [assumption|]. split; [edges | auto].
Qed.

Lemma NoDup_app_iff {A} (L L' : list A) :
  NoDup (L ++ L') <-> NoDup L /\ NoDup L' /\ forall v, In v L -> ~ In v L'.
Proof.
  induction L as [|a L IH]; cbn.
  - intuition constructor.
  - rewrite !NoDup_cons_iff, IH, in_app_iff. intuition (subst; eauto).
Qed.
