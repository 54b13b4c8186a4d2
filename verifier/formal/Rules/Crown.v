(** The crown rule, which is not in the paper. The LP rule is a case of it. *)
From Matchkern Require Export Theory.Matching.

Implicit Types G : simple_graph.

(** All neighbours of I lie in the head H. *)
Definition crowned (G : graph) (I H : list vertex) := forall i u, In i I -> G i u -> In u H.

Lemma crowned_edge G I H u v :
  crowned G I H -> G u v -> ~ In u H -> ~ In v H -> ~ In u I /\ ~ In v I.
Proof. intros Hclosed Huv Hu Hv. split; intros Hin; eauto using adjacent_sym. Qed.

(** If M matches all of the head into I, then deleting both lowers ν by the size of M. For M extends
    any matching of the rest; and I has no edge without the head, so only the head costs edges. *)
Theorem crown_rule G I M : matching G M -> (forall h i, In (h, i) M -> In i I) ->
  crowned G I (map fst M) -> ν G = ν (G − I − map fst M) + length M.
Proof.
  intros HM Hinto Hclosed. apply Nat.le_antisymm.
  - unfold edge in *. rewrite <- (length_map fst M). apply ν_delete.
    intros u v (Huv & Hu & Hv). now destruct (crowned_edge G I _ u v Hclosed Huv Hu Hv).
  - assert (Hends : forall v, In v (ends M) -> In v I \/ In v (map fst M)).
    { intros v (u & [Hin%(in_map fst)|Hin%Hinto])%in_ends; auto. }
    assert (Hrest : ν (G − I − map fst M) <= ν (G − ends M)).
    { apply ν_subgraph. intros u v Huv. pose proof (Hends u). pose proof (Hends v). edges. }
    pose proof (ν_extend G M HM). lia.
Qed.
