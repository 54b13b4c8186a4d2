(** For each theorem of section 3.1, for the barrier's bound and for the main theorem, a case that
    meets its hypotheses. *)
From Coq Require Import String.
From Matchkern Require Import Main Examples.Computing.
From Matchkern Require Import Rules.Rule_3_1 Rules.Rule_3_2.
Import List.

Local Open Scope vertex_scope.

Local Ltac inspect := cbn; unfold graph_of; cbn; intuition congruence.

(** * Rules 3.1 and 3.2, on a 4-cycle with the pendant 5. The vertex 6 has no edge. *)

Definition pan := of_edges [(1, 2); (2, 3); (3, 4); (4, 1); (4, 5)].

Example rule_3_1_degree_zero_example : ν pan = ν (pan − [6]).
Proof. apply rule_3_1_degree_zero. inspect. Qed.

Example rule_3_1_degree_one_example : ν pan = S (ν (pan − [5; 4])).
Proof. rewrite <- Nat.add_1_r. apply rule_3_1_degree_one. split; [|intros ->]; inspect. Qed.

Example rule_3_2_example : ν pan = S (ν (merge (pan − [2]) 1 3)).
Proof.
  rewrite <- Nat.add_1_r. apply rule_3_2; [discriminate|]. split; [|intros [->| ->]]; inspect.
Qed.

(** * The barrier {1} leaves a triangle and two single vertices. Its bound is below n/2 = 3. *)

Definition claw := of_edges [(1, 2); (2, 3); (3, 4); (4, 2); (1, 5); (1, 6)].

Lemma claw_splits : splits_into (claw − [1]) [[2; 3; 4]; [5]; [6]].
Proof. intros u v Huv. exists [2; 3; 4]. revert Huv. inspect. Qed.

Example barrier_bound_example : (ν claw <= 2)%nat.
Proof. exact (barrier_bound _ _ _ claw_splits). Qed.

Example tutte_berge_bound_example : (2 * ν claw + 3 <= 6 + 1)%nat.
Proof. exact (tutte_berge_bound _ _ _ claw_splits). Qed.

(** * The main theorem, on K4 with a tail of two edges *)

Definition file := list_ascii_of_string
"p edge 6 8
e 1 2
e 1 3
e 1 4
e 2 3
e 2 4
e 3 4
e 4 5
e 5 6
".

Definition proof :=
  [Step (DegreeOne 6 5); Measure FeedbackEdges; Promise FesKernel;
   Maximum [(1, 2); (3, 4); (5, 6)] []; Answer 3 true; Answer 4 false].

Definition its_verdict := {|
  kernel_vertices := [1; 2; 3; 4];
  kernel_edges := [(3, 4); (2, 3); (2, 4); (1, 2); (1, 3); (1, 4)];
  offset := 1;
  promised := Some (FesKernel, 3%N);
  maximum_matching := Some [(1, 2); (3, 4); (5, 6)];
  answers := [(4%N, false); (3%N, true)] |}.

Example check_example : check file proof = Ok its_verdict.
Proof. vm_compute. reflexivity. Qed.

(** The two answers alone give ν. *)
Example check_sound_example : ν_is (graph_in file) 3%nat.
Proof.
  destruct (check_sound _ _ _ check_example) as (_ & n & k & Hν & Hrest).
  destruct Hrest as (_ & _ & _ & _ & _ & _ & Hanswers).
  pose proof (Hanswers 3%N true ltac:(cbn; auto)) as [Hyes _].
  pose proof (Hanswers 4%N false ltac:(cbn; auto)) as [_ Hno].
  replace 3%nat with n; [assumption|]. specialize (Hyes eq_refl).
  destruct (le_lt_dec 4%nat n); [discriminate Hno|]; lia.
Qed.
