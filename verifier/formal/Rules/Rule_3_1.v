(** Rule 3.1: vertices of degree zero and one. *)
From Matchkern Require Export Theory.Matching.

Implicit Types G : simple_graph.

(** A vertex of degree zero can be deleted. *)
Theorem rule_3_1_degree_zero G v : (forall u, ~ G v u) -> ν G = ν (G − [v]).
Proof. intros Hisolated. destruct (ν_cases G v) as [|(u & []%Hisolated & _)]. assumption. Qed.

(** A vertex v whose only neighbour is u can be matched to u. For if a maximum matching misses v,
    deleting u as well costs it one edge at most. *)
Theorem rule_3_1_degree_one G v u : (forall w, G v w <-> w = u) -> ν G = ν (G − [v; u]) + 1.
Proof.
  intros Honly. destruct (ν_cases G v) as [Hmissed|(w & ->%Honly & Hmatched)]; [|lia].
  assert (Hless : ν (G − [v; u]) < ν G) by (apply (ν_edge _ _ v u); [now apply Honly | edges]).
  assert (Hone : ν (G − [v]) <= ν (G − [v; u]) + 1) by (apply (ν_delete _ _ [u]); edges).
  lia.
Qed.
