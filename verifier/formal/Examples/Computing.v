(** What the examples compute with: numerals for vertices, and ν by the proved optimality check. *)
From Matchkern Require Export Checker.Optimality.

Definition of_numeral (n : Number.uint) : option Decimal.uint :=
  match n with Number.UIntDecimal digits => Some digits | _ => None end.
Definition to_numeral (v : Decimal.uint) : Number.uint := Number.UIntDecimal v.

Declare Scope vertex_scope.
Number Notation Decimal.uint of_numeral to_numeral : vertex_scope.

(** Builds the checker's store for a graph that is written with the operations of Theory/Graph.v. *)
Ltac build_store := lazymatch goal with
  | |- represents _ (of_edges _) => apply load_ok
  | |- represents _ (_ − _) => eapply remove_vertices_ok; build_store
  | |- represents _ (add_edges _ _) => eapply insert_edges_ok; build_store
  | |- represents _ (cut_edges _ _ _) => eapply remove_star_ok; build_store
  | |- represents _ (merge _ _ _) => eapply merge_vertices_ok; build_store
  | |- represents _ ?G => unfold G; build_store
  end.

(** Replaces ν G by the size of the matching M, which the barrier U must show to be maximum. *)
Ltac compute_ν G M U :=
  erewrite (ν_by_barrier _ G M U); [|build_store | vm_compute; reflexivity].
