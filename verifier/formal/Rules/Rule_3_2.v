(** Rule 3.2: folding a vertex of degree two. *)
From Matchkern Require Export Theory.Matching.
From Matchkern Require Import Rules.Rule_3_1.

Implicit Types G : simple_graph.

(** A merged vertex is matched as one of its halves, so the other half is spare. *)
Lemma ν_merge G u w : u <> w -> ν (merge G u w) = max (ν (G − [u])) (ν (G − [w])).
Proof.
  intros Hdiffer. apply Nat.le_antisymm; [|apply Nat.max_lub].
  - destruct (ν_cases (merge G u w) u) as [->|(y & Huy & ->)]; apply Nat.max_le_iff.
    + left. apply ν_subgraph. edges.
    + assert (Hhalf : (G − [w]) u y \/ (G − [u]) w y) by edges. destruct Hhalf as [Hu|Hw].
      * right. apply (ν_edge _ _ u y Hu). edges.
      * left. apply (ν_edge _ _ w y Hw). edges.
  - destruct (ν_cases (G − [u]) w) as [->|(y & Hwy & ->)].
    + apply ν_subgraph. edges.
    + apply (ν_edge _ _ u y); edges.
  - apply ν_subgraph. edges.
Qed.

(** If v has just the neighbours u and w, then deleting v and merging u and w lowers ν by one. For
    some maximum matching has an edge at v, which takes one of the two halves. *)
Theorem rule_3_2 G v u w :
  u <> w -> (forall y, G v y <-> y = u \/ y = w) -> ν G = ν (merge (G − [v]) u w) + 1.
Proof.
  intros Hdiffer Htwo. rewrite ν_merge by assumption.
  assert (Hu : ν (G − [v] − [u]) < ν G) by (apply (ν_edge _ _ v u); [apply Htwo; auto | edges]).
  assert (Hw : ν (G − [v] − [w]) < ν G) by (apply (ν_edge _ _ v w); [apply Htwo; auto | edges]).
  destruct (ν_cases G v) as [Hmissed|(y & Hvy%Htwo & Hmatched)].
  - pose proof (observation_2_2 [u] (G − [v])) as Hone. cbn [length] in Hone. lia.
  - rewrite (ν_same (G − [v; y]) (G − [v] − [y])) in Hmatched by edges. destruct Hvy; subst; lia.
Qed.

(** If u and w are the same, merging deletes that vertex, and this is Rule 3.1. *)
Corollary ν_fold G v u w :
  (forall y, G v y <-> y = u \/ y = w) -> ν G = ν (merge (G − [v]) u w) + 1.
Proof.
  intros Htwo. destruct (vertex_dec u w) as [<-|]; [|now apply rule_3_2].
  rewrite (ν_same (merge _ u u) (G − [v; u])) by (clear; edges).
  apply rule_3_1_degree_one. intros y. rewrite Htwo. tauto.
Qed.

(** Merging v into a name that is not in use renames it. *)
Corollary ν_rename G v name : (forall u, ~ G name u) -> ν G = ν (merge G name v).
Proof.
  intros Hsame%rule_3_1_degree_zero.
  destruct (vertex_dec name v) as [<-|]; [rewrite Hsame; apply ν_same; edges|].
  rewrite ν_merge by assumption. pose proof (ν_without G [v]). lia.
Qed.
