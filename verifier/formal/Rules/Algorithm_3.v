(** Algorithm 3: x needs no edge into a region whose every way out is already well served. *)
From Matchkern Require Export Theory.Exchange Theory.Link.

Implicit Types G : simple_graph.

(** The table is full for z: |X| − 1 disjoint alternating paths lead from x to z. They start on one
    colour, with edges that are not deleted. *)
Definition full G (X : list vertex) (side : vertex -> bool) M x (delete : list vertex) z :=
  exists colour paths, length X - 1 <= length paths /\ NoDup (ends (concat paths)) /\
    forall P, In P paths ->
      starts (fun v => side v = colour /\ ~ In v delete) P /\ alternating G M x P z.

(** Past its first edge, a path does not meet x again. *)
Lemma alternating_kept G M x delete z P : matching (G − [x]) M -> z <> x ->
  forall u, u <> x -> alternating G M u P z -> alternating (cut_edges G x delete) M u P z.
Proof.
  intros HM Hz. induction P as [|[v w] P IH]; intros u Hu; cbn [alternating]; [edges|].
  intros (Huv & Hpair & Hrest). pose proof (paired_adjacent _ _ _ _ HM Hpair) as Hvw.
  split; [clear IH; edges|]. split; [assumption|]. apply IH; [clear IH; edges | assumption].
Qed.

(** Let G − X be bipartite, with the maximum matching M. Let a region of pairs of M be entered at
    all of [delete], and let each of its exits be x, a neighbour of x, or a vertex of X for which
    the table is full. Then the edges from x to [delete] can go. *)
Theorem algorithm_3 G X side M x delete (entered : vertex -> Prop) :
  bipartite (G − X) side -> maximum (G − X) M -> In x X ->
  (forall v, In v delete -> entered v) ->
  region_of G M entered (fun u => u = x \/ G x u \/ In u X /\ full G X side M x delete u) ->
  ν (cut_edges G x delete) = ν G.
Proof.
  intros Hbipartite [HM Hsize]%maximum_iff Hx Hentered Hregion.
  assert (Havoids : matching (G − [x]) M)
    by (apply (matching_subgraph _ _ _ HM); clear - Hx; edges).
  apply delete_linked. intros z Hz%Hentered _. revert z Hz. apply (exchange _ M).
  { apply (matching_subgraph _ _ _ Havoids). clear. edges. }
  intros v (w & Hpair & Hclosed)%Hregion. exists w. split; [assumption|]. intros u [Hwu _].
  destruct (vertex_dec u x) as [|Hux]; [auto|].
  destruct (Hclosed u Hwu) as [|[|[Hxu|(Hu & colour & paths & Hmany & Hdisjoint & Hpaths)]]]; auto.
  - destruct (in_dec vertex_dec u delete) as [|Hkept]; [auto|]. do 2 right.
    apply adjacent_linked. clear - Hxu Hkept. edges.
  - do 2 right. apply (link _ X side M) with (colour := colour) (paths := paths); auto.
    + apply (bipartite_subgraph _ _ _ Hbipartite). clear. edges.
    + apply (matching_subgraph _ _ _ HM). clear - Hx. edges.
    + rewrite Hsize. apply ν_subgraph. clear. edges.
    + intros [|[a b] P] [Hstart Hpath]%Hpaths; [easy|].
      destruct Hstart as [Hcolour Hkept], Hpath as (Hxa & Hab & Hrest).
      split; [assumption|]. split; [clear - Hxa Hkept; edges|]. split; [assumption|].
      apply alternating_kept; try assumption.
      apply (paired_adjacent _ _ _ _ Havoids) in Hab. clear - Hab. edges.
Qed.
