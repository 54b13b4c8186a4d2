(** Rule 4.1: the bounds on ν that a maximum matching of G − X gives. *)
From Matchkern Require Export Theory.Matching.

(** If M is a maximum matching of G − X, then a target of at most |M| is reached, and one above
    |M| + |X| is not. This is Observation 2.2, and holds whatever graph G − X is. *)
Theorem rule_4_1 (G : simple_graph) X M target : maximum (G − X) M ->
  (target <= length M -> target <= ν G) /\ (length M + length X < target -> ν G < target).
Proof. intros [_ Hsize]%maximum_iff. pose proof (observation_2_2 X G). lia. Qed.
