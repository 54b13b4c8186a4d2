(** For each theorem of section 3.2, and for the step of the cubic kernel, a graph that meets its
    hypotheses and loses an edge. *)
From Coq Require Import Decimal.
From Matchkern Require Import Rules.Rule_3_3 Rules.Algorithm_2 Rules.Linked_region.

Local Notation x := (D0 Nil).
Local Notation z := (D1 Nil).
Local Notation a := (D2 Nil).
Local Notation b := (D3 Nil).
Local Notation c := (D4 Nil).
Local Notation d := (D5 Nil).
Local Notation v := (D6 Nil).
Local Notation w := (D7 Nil).

(** [inspect] goes through the members of the lists in its hypotheses, and looks each one up. *)
Local Ltac look_up := lazymatch goal with
  | |- _ /\ _ => split; look_up
  | |- _ \/ _ => (left; look_up) || (right; look_up)
  | |- ~ _ => intros Hin; repeat (destruct Hin as [Hin|Hin]; [discriminate Hin|]); easy
  | |- _ => reflexivity
  end.

Local Ltac inspect :=
  unfold cover, bipartite; cbn; unfold graph_of, paired; cbn; intros;
  repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : (_, _) = (_, _) |- _ => apply pair_equal_spec in H
  | H : _ \/ _ |- _ => destruct H
  | H : False |- _ => destruct H
  end; subst; first [discriminate | look_up | exfalso; tauto].

Local Ltac distinct := repeat (apply NoDup_cons; [inspect|]); apply NoDup_nil.

(** Rule 3.3. X is {x, z}, and G − X has the triangle a, b, c. The free vertices are c and d. *)
Definition two_free := of_edges [(a, b); (b, c); (c, a); (x, a); (x, c); (x, d); (x, z); (z, d)].

Example rule_3_3_example :
  two_free x a /\ two_free x z /\ ν (cut_edges two_free x [a; z]) = ν two_free.
Proof.
  do 2 (split; [inspect|]). apply (rule_3_3 two_free [x; z] [(a, b)] x [c; d]).
  - split; [split; [distinct | inspect]|]. intros M Hsize%ν_above.
    enough (2 * ν (two_free − [x; z]) <= 3) by (cbn [length]; lia).
    apply (half_bound _ [a; b; c]). inspect.
  - inspect.
  - distinct.
  - reflexivity.
  - inspect.
Qed.

(** Algorithm 2. Y is {x, z}. The leaves b and d are counted, and w is a third, with parent v. *)
Definition three_leaves := of_edges
  [(x, a); (a, b); (b, x); (b, z); (x, c); (c, d); (d, x); (d, z); (x, v); (v, w); (w, x); (w, z)].

Example algorithm_2_example : three_leaves x v /\ ν (cut_edges three_leaves x [v]) = ν three_leaves.
Proof.
  assert (Hleaves : forall parent leaf, In (parent, leaf) [(a, b); (c, d); (v, w)] ->
    leaf_with three_leaves [x; z] parent leaf).
  { intros ? ? [[= <- <-]|[[= <- <-]|[[= <- <-]|[]]]] u; split; inspect. }
  split; [inspect|]. apply (algorithm_2 three_leaves x [x; z] v w [b; d]).
  - apply Hleaves. inspect.
  - discriminate.
  - discriminate.
  - distinct.
  - reflexivity.
  - intros ? [<-|[<-|[]]]; (split; [discriminate|]); [exists a | exists c];
      (split; [apply Hleaves|]); inspect.
Qed.

(** Algorithm 3. X is {x, z}, and the path x, a, b, c, d, z fills the table for z. The region is the
    pair (v, w), with the exits a and z. *)
Definition one_path :=
  of_edges [(x, a); (a, b); (b, c); (c, d); (d, z); (x, v); (v, w); (w, a); (w, z)].

Example algorithm_3_example : one_path x v /\ ν (cut_edges one_path x [v]) = ν one_path.
Proof.
  pose (side u := match u with a | c | v => true | _ => false end).
  pose (M := [(a, b); (c, d); (v, w)]).
  assert (Hfull : full one_path [x; z] side M x [v] z).
  { exists true, [[(a, b); (c, d)]]. split; [reflexivity|]. split; [cbn; distinct|].
    intros ? [<-|[]]. inspect. }
  split; [inspect|]. apply (algorithm_3 one_path [x; z] side M x [v] (eq v)).
  - inspect.
  - split; [split; [cbn; distinct | inspect]|]. intros M' ->%ν_above.
    apply (cover_bound _ [a; c; v]). inspect.
  - inspect.
  - inspect.
  - intros ? <-. exists w. split; [inspect|]. intros u Hwu.
    assert (u = v \/ u = a \/ u = z) as [->|[->| ->]] by (revert Hwu; clear; inspect).
    + now left.
    + do 2 right. left. inspect.
    + do 3 right. split; [inspect | exact Hfull].
Qed.

(** The cubic kernel. The path x, a, b, c, d, z links x to z, and is cut at c, where the path from v
    joins it. So the region has the pair (c, b), which is not in M. Its exits are a and z. *)
Definition joined_path :=
  of_edges [(x, a); (a, b); (b, c); (c, d); (d, z); (x, v); (v, w); (w, c); (w, z)].

Example linked_region_example :
  joined_path x v /\ ν (cut_edges joined_path x [v]) = ν joined_path.
Proof.
  pose (side u := match u with a | c | v => true | _ => false end).
  pose (M := [(a, b); (c, d); (v, w)]). split; [inspect|].
  apply (linked_region joined_path [x; z] side M x [v] [a] [(v, w); (c, b)] [z]).
  - inspect.
  - split; [split; [cbn; distinct | inspect]|]. intros M' ->%ν_above.
    apply (cover_bound _ [a; c; v]). inspect.
  - inspect.
  - split; [cbn; distinct | inspect].
  - intros u. inspect.
  - inspect.
  - intros ? [<-|[]]. do 2 (split; [inspect|]). exists true, [[(a, b); (c, d)]].
    split; [reflexivity|]. split; [cbn; distinct|]. intros ? [<-|[]]. inspect.
  - inspect.
Qed.
