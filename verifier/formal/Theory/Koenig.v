(** König's theorem, by Rizzi's argument. *)
From Matchkern Require Export Theory.Matching.

Implicit Types G : simple_graph.

Lemma bipartite_subgraph (G H : graph) side : bipartite H side -> subgraph G H -> bipartite G side.
Proof. intros Hbipartite Hsub u v Huv. auto. Qed.

(** Two edges in a row lead back to the side that they started on. *)
Lemma same_side (G : graph) side u v w : bipartite G side -> G u v -> G v w -> side w = side u.
Proof.
  intros Hbipartite Huv%Hbipartite Hvw%Hbipartite.
  destruct (side u), (side v), (side w); congruence.
Qed.

(** If one maximum matching misses u and another misses v, on the other side, then a third misses
    both. Let the first match v to w, and the second w to y: the same holds of u and y in the graph
    without v and w. *)
Lemma miss_both side G : forall u v, bipartite G side -> side u <> side v ->
  ν G <= ν (G − [u]) -> ν G <= ν (G − [v]) -> ν G <= ν (G − [u; v]).
Proof.
  induction G as [G IH] using ν_induction. intros u v Hbipartite Hsides Hu Hv.
  destruct (ν_cases (G − [u]) v) as [Hmissed|(w & Hvw & Hfirst)].
  { rewrite Hu, Hmissed. apply ν_subgraph. edges. }
  assert (Hless : ν (G − [v; w]) < ν G) by (apply (ν_edge _ _ v w); edges).
  destruct (ν_cases (G − [v]) w) as [Hmissed|(y & Hwy & Hsecond)].
  { rewrite (ν_same (G − [v] − [w]) (G − [v; w])) in Hmissed by edges. lia. }
  rewrite (ν_same (G − [u] − [v; w]) (G − [v; w] − [u])) in Hfirst by edges.
  rewrite (ν_same (G − [v] − [w; y]) (G − [v; w] − [y])) in Hsecond by edges.
  assert (Hy : side y = side v) by (apply (same_side G side v w y Hbipartite); edges).
  assert (Hboth : ν (G − [v; w]) <= ν (G − [v; w] − [u; y])).
  { apply IH; [assumption | | congruence | lia | lia].
    apply (bipartite_subgraph _ _ _ Hbipartite). edges. }
  assert (Hback : ν (G − [v; w] − [u; y]) < ν (G − [u; v])) by (apply (ν_edge _ _ w y); edges).
  pose proof (ν_without (G − [v; w]) [u]). lia.
Qed.

(** So one end of each edge is in every maximum matching. *)
Lemma essential_end G side u v : bipartite G side -> G u v -> exists w, ν (G − [w]) < ν G.
Proof.
  intros Hbipartite Huv.
  destruct (le_lt_dec (ν G) (ν (G − [u]))) as [Hu|]; [|eauto].
  destruct (le_lt_dec (ν G) (ν (G − [v]))) as [Hv|]; [|eauto].
  pose proof (miss_both side G u v Hbipartite (Hbipartite u v Huv) Hu Hv) as Hboth.
  assert (Hless : ν (G − [u; v]) < ν G) by (apply (ν_edge _ _ u v); edges). lia.
Qed.

(** A bipartite graph has a vertex cover as small as a maximum matching. *)
Theorem koenig G side : bipartite G side -> exists C, cover G C /\ length C = ν G.
Proof.
  induction G as [G IH] using ν_induction. intros Hbipartite.
  destruct (edgeless_or_edge G) as [Hnone|(u & v & Huv)].
  { exists []. split; [intros u v []%Hnone | now rewrite ν_edgeless]. }
  destruct (essential_end G side u v Hbipartite Huv) as (w & Hless).
  destruct (IH _ Hless) as (C & Hcover & Hsize).
  { apply (bipartite_subgraph _ _ _ Hbipartite). edges. }
  exists (w :: C). split.
  - intros a b Hab. specialize (Hcover a b). destruct (vertex_dec w a), (vertex_dec w b); edges.
  - pose proof (observation_2_2 [w] G). cbn [length] in *. lia.
Qed.
