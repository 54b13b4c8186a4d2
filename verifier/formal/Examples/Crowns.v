(** For each of the two crown rules, a graph that meets its hypotheses and keeps an edge. *)
From Coq Require Import Decimal.
From Matchkern Require Import Rules.Relaxed_crown.

Local Notation a := (D0 Nil).
Local Notation b := (D1 Nil).
Local Notation c := (D2 Nil).
Local Notation i := (D3 Nil).
Local Notation j := (D4 Nil).
Local Notation k := (D5 Nil).
Local Notation y := (D6 Nil).
Local Notation z := (D7 Nil).

Local Ltac inspect :=
  unfold crowned; cbn; unfold graph_of; cbn; intros; intuition (auto; congruence).

(** The head a, b is matched into i, j, k, and the edge yz is left. *)
Definition crown_graph := of_edges [(a, i); (a, j); (b, j); (b, k); (a, b); (b, y); (y, z)].

Example crown_example :
  let rest := crown_graph − [i; j; k] − [a; b] in rest y z /\ ν crown_graph = ν rest + 2.
Proof.
  split; [inspect|]. apply (crown_rule crown_graph [i; j; k] [(a, i); (b, j)]).
  - split; [repeat constructor; inspect|]. intros u v [[= <- <-]|[[= <- <-]|[]]]; inspect.
  - intros u v [[= <- <-]|[[= <- <-]|[]]]; inspect.
  - intros u v [<-|[<-|[<-|[]]]] [_ Hin]; cbn in *; rewrite !pair_equal_spec in Hin; inspect.
Qed.

(** The tree is a, i, b, j, c. The merged vertex a takes over the edge from c to y. *)
Definition relaxed_graph := of_edges [(i, a); (i, b); (i, c); (j, b); (j, c); (c, y)].

Example relaxed_crown_example :
  let folded := contract (relaxed_graph − [j; i]) a [c; b; a] in
  folded a y /\ ν relaxed_graph = ν folded + 2.
Proof.
  split.
  - apply contract_merged; [discriminate|]. split; [|exists c]; inspect.
  - apply (relaxed_crown_rule relaxed_graph [j; i]); [| |inspect].
    + apply (spans_child _ _ _ b); [apply (spans_child _ _ _ a); [constructor|..]|..]; inspect.
    + intros u v [<-|[<-|[]]] [_ Hin]; cbn in *; rewrite !pair_equal_spec in Hin; inspect.
Qed.
