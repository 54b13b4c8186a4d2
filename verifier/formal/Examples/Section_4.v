(** One graph that meets the hypotheses of every rule of section 4, and that each of them changes.

    X is {x}. The pairs are (a i, b i) for i < 5, and a i is adjacent to b j for j ≤ i + 1. The free
    vertices f and f' are adjacent to b 0. x is adjacent to a 0, a 4 and b 4: G has a triangle. *)
From Matchkern Require Import Rules.Rule_4_1 Checker.Buffer.

Local Definition a i : vertex := Nat.to_uint (10 + i).
Local Definition b i : vertex := Nat.to_uint (20 + i).
Local Definition x : vertex := Nat.to_uint 1.
Local Definition f : vertex := Nat.to_uint 2.
Local Definition f' : vertex := Nat.to_uint 3.

Local Definition E := star x [a 0; a 4; b 4] ++ star (b 0) [f; f'] ++
  flat_map (fun i => star (a i) (span b 0 (min (i + 2) 5))) (seq 0 5).
Local Definition G := of_edges E.
Local Definition A := [a 4; a 3; a 2; a 1; a 0; f; f'].
Local Definition B := [b 0; b 1; b 2; b 3; b 4].

Local Lemma decided {P : Prop} (test : {P} + {~ P}) : if test then P else ~ P.
Proof. now destruct test. Qed.

(** [look_up] computes whether two given vertices are adjacent. *)
Local Ltac look_up := match goal with
  | |- adjacent ?H ?u ?v => exact (decided (adjacent_dec H u v))
  | |- ~ adjacent ?H ?u ?v => exact (decided (adjacent_dec H u v))
  end.

Local Lemma stored : represents (insert_edges empty E) G.
Proof.
  apply (@represents_same _ (add_edges (of_edges []) E)); [|unfold G; generalize E; edges].
  apply insert_edges_ok. intros u v. unfold arc, around. rewrite get_empty.
  split; [intros []%Tree.empty_spec | edges].
Qed.

Example is_chain : chain_outside G [x] A B.
Proof. apply (declare_chain_ok _ G [x] A B (Build_chain [x] A B) stored). now vm_compute. Qed.

Example five_pairs : maximum (G − [x]) (pairs a b 0 5).
Proof.
  split.
  - apply (check_matching_ok _ _ _ tt (remove_vertex_ok _ _ x stored)). now vm_compute.
  - intros M ->%ν_above. apply (cut_bound _ 0 5 A B), (chain_cut is_chain). easy.
Qed.

Local Lemma at_most_five : ν (G − [x]) <= 5.
Proof. now destruct (proj1 (maximum_iff _ _) five_pairs) as [_ <-]. Qed.

(** Rule 4.1 answers yes for the target 5, and no for 7. *)
Example rule_4_1_example : 5 <= ν G /\ ν G < 7.
Proof. split; apply (rule_4_1 G [x] _ _ five_pairs); cbn; lia. Qed.

(** Rule 4.2 deletes the edge from x to a 4, since a 0 is smaller. *)
Example rule_4_2_example : G x (a 4) /\ ν (cut_edges G x [a 4]) = ν G.
Proof.
  split; [look_up|]. apply (rule_4_2 G [x] A B x _ is_chain); [now left|].
  intros ? [<-|[]]. exists [a 0]. split; [now repeat constructor|]. split; [reflexivity|].
  intros ? [<-|[]]. split; [split; [look_up | now intros [|[]]]|]. do 2 left. cbn [In]. auto 6.
Qed.

(** Rule 4.3, for the gap of the pairs 1 to 3, where lmv = k = 1. It deletes pair 2, and adds the
    edge from a 1 to b 3. *)
Example rule_4_3_example :
  let G' := shortened G (fun i => a (1 + i)) (fun i => b (1 + i)) 1 1 in
  ~ G (a 1) (b 3) /\ G' (a 1) (b 3) /\ ν G = ν G' + 1.
Proof.
  do 2 (split; [look_up|]). apply (rule_4_3 G [x] [a 4] [a 0; f; f'] [b 0] [b 4] _ _ 1 1 1).
  - exact is_chain.
  - intros [|[|[|i]]] Hi; [look_up.. | lia].
  - exact at_most_five.
  - intros [|[|[|i]]] y Hi Hedge [<-|[]]; try lia; destruct Hedge as [Hedge|Hedge];
      contradict Hedge; look_up.
  - intros [|[|[|i]]] Hi; [now vm_compute.. | lia].
  - exists 0. split; [lia | now vm_compute].
  - reflexivity.
Qed.

(** Rule 4.4 keeps the free vertex f, and deletes f'. *)
Example rule_4_4_example : G f' (b 0) /\ ν (G − [f']) = ν G.
Proof.
  split; [look_up|]. apply (rule_4_4 G [x] A B 5 _ is_chain at_most_five); [apply incl_refl|].
  intros v y [<-|[]] Hedge [<-|[]]. contradict Hedge. look_up.
Qed.
