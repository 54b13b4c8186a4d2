(** When an edge makes no difference to ν. Every rule that deletes edges goes through this file. *)
From Matchkern Require Export Theory.Matching.

Implicit Types G H : simple_graph.

(** x is linked to z if G has a matching as large as any that would use an edge between them. *)
Definition linked G (x z : vertex) := ν (G − [x; z]) < ν G.

Definition star (x : vertex) (Z : list vertex) : list edge := map (pair x) Z.

Lemma in_star x Z u v : In (u, v) (star x Z) <-> u = x /\ In v Z.
Proof.
  unfold star. rewrite in_map_iff. split; [now intros (z & [= <- <-] & Hz)|]. intros [-> ?]; eauto.
Qed.

Lemma adjacent_linked G x z : G x z -> linked G x z.
Proof. intros Hxz. now apply (ν_edge _ _ x z). Qed.

(** Let G be H with more edges at x, each to a vertex that x is linked to in H. Then ν is the same,
    for a matching uses at most one of them. *)
Theorem linked_edges G H x :
  subgraph H G -> subgraph (G − [x]) H -> (forall z, G x z -> linked H x z) -> ν G = ν H.
Proof.
  intros Hsub Hrest Hlinked. apply Nat.le_antisymm; [|now apply ν_subgraph].
  destruct (ν_cases G x) as [->|(z & Hxz%Hlinked & ->)]; [now apply ν_subgraph|].
  eapply Nat.le_lt_trans; [|exact Hxz]. apply ν_subgraph.
  intros u v Huv. split; [apply Hrest|]; edges.
Qed.

Corollary delete_linked G x Z :
  (forall z, In z Z -> z <> x -> linked (cut_edges G x Z) x z) -> ν (cut_edges G x Z) = ν G.
Proof.
  intros Hlinked. symmetry. apply (linked_edges _ _ x); [edges..|].
  intros z Hxz. destruct (in_dec vertex_dec z Z); [apply Hlinked | apply adjacent_linked]; edges.
Qed.

Corollary add_linked G x Z :
  (forall z, In z Z -> z <> x -> linked G x z) -> ν (add_edges G (star x Z)) = ν G.
Proof.
  intros Hlinked. apply (linked_edges _ _ x); unfold_graphs; rewrite ?in_star in *; [edges..|].
  intuition auto using adjacent_linked; congruence.
Qed.
