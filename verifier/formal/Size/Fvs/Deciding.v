(** Whether steps 4 and 5 are done can be decided. Coq can run this on a given graph. *)
From Matchkern Require Export Size.Fvs.Steps_4_and_5.

Implicit Types G : simple_graph.

Definition some_dec {A} (P : A -> Prop) L : (forall a, {P a} + {~ P a}) ->
  {exists a, In a L /\ P a} + {~ exists a, In a L /\ P a}.
Proof.
  intros Hdec. destruct (Exists_dec P L Hdec); [left | right]; now rewrite <- Exists_exists.
Defined.

Definition both_dec (P Q : Prop) : {P} + {~ P} -> {Q} + {~ Q} -> {P /\ Q} + {~ (P /\ Q)}.
Proof. intros [|] [|]; [left | right..]; tauto. Defined.

Local Ltac by_search := repeat first
  [ apply some_dec; intro | apply both_dec
  | apply bool_dec | apply (list_eq_dec vertex_dec) | apply le_dec ].

Definition step_5_dec G X F : {step_5_done G X F} +
  {step_3_applies F \/ algorithm_1_applies_rule_3_1 G X F \/ rule_3_3_applies G X F \/
   algorithm_2_deletes_edge G X F \/ algorithm_2_folds G X F}.
Proof.
  assert ({step_3_applies F} + {~ step_3_applies F}) as [|] by by_search; [auto|].
  assert ({algorithm_1_applies_rule_3_1 G X F} + {~ algorithm_1_applies_rule_3_1 G X F}) as [|]
    by by_search; [auto|].
  assert ({rule_3_3_applies G X F} + {~ rule_3_3_applies G X F}) as [|] by by_search; [auto|].
  assert ({algorithm_2_deletes_edge G X F} + {~ algorithm_2_deletes_edge G X F}) as [|]
    by by_search; [auto 6|].
  assert ({algorithm_2_folds G X F} + {~ algorithm_2_folds G X F}) as [|] by by_search; [auto 6|].
  now left.
Defined.
