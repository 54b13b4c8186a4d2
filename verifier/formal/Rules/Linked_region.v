(** The step of the cubic kernel: x needs no edge into a region whose exits are linked to it. *)
From Matchkern Require Export Rules.Algorithm_3.

Implicit Types G : simple_graph.

(** The paths to a full end start on edges that stay, so Link applies after the deletion. *)
Lemma full_linked G X side M x delete z :
  bipartite (G − X) side -> maximum (G − X) M -> In x X -> In z X -> z <> x ->
  full G X side M x delete z -> linked (cut_edges G x delete) x z.
Proof.
  intros Hbipartite [HM Hsize]%maximum_iff Hx Hz Hdiffer (colour & paths & Hmany & Hapart & Hpaths).
  assert (Hsame : same_edges (cut_edges G x delete − X) (G − X)) by (clear - Hx; edges).
  assert (Havoids : matching (G − [x]) M)
    by (apply (matching_subgraph _ _ _ HM); clear - Hx; edges).
  apply (link _ X side M) with (colour := colour) (paths := paths); auto.
  - intros u v Huv%Hsame. auto.
  - apply (matching_subgraph _ _ _ HM). intros u v. apply Hsame.
  - rewrite (ν_same _ _ Hsame). lia.
  - intros [|[a b] P] [Hstart Hpath]%Hpaths; [easy|].
    destruct Hstart as [Hcolour Hkept], Hpath as (Hxa & Hab & Hrest).
    split; [assumption|]. split; [clear - Hxa Hkept; edges|]. split; [assumption|].
    apply alternating_kept; try assumption.
    apply (paired_adjacent _ _ _ _ Havoids) in Hab. clear - Hab. edges.
Qed.

(** Let G − X be bipartite, with the maximum matching M. Let [region] be any matching of G − X,
    with each pair (v, w) entered at v, and let all of [delete] be entered. Let each neighbour of
    each w be entered, or be x, or be in [keep], which are neighbours of x, or be in [links], which
    are other vertices of X that are full. Then the edges from x to [delete] can go.

    After the deletion x is linked to [links] by Link, and so to the whole region by Exchange. *)
Theorem linked_region G X side M x delete keep (region : list edge) links :
  bipartite (G − X) side -> maximum (G − X) M -> In x X ->
  matching (G − X) region -> incl delete (map fst region) ->
  (forall u, In u keep -> G x u) ->
  (forall z, In z links -> In z X /\ z <> x /\ full G X side M x delete z) ->
  (forall v w u, In (v, w) region -> G w u ->
     In u (map fst region) \/ u = x \/ In u keep \/ In u links) ->
  ν (cut_edges G x delete) = ν G.
Proof.
  intros Hbipartite HM Hx Hregion Hentered Hkeep Hlinks Hclosed.
  apply delete_linked. intros z Hz%Hentered _. revert z Hz. apply (exchange _ region).
  { apply (matching_subgraph _ _ _ Hregion). clear - Hx. edges. }
  intros ? ([v w] & <- & Hpair)%in_map_iff. exists w. split; [now left|]. intros u [Hwu _].
  destruct (Hclosed v w u Hpair Hwu) as [|[|[Hxu%Hkeep|(Hu & Hdiffer & Hfull)%Hlinks]]]; auto.
  - destruct (in_dec vertex_dec u delete) as [|Hkept]; [auto|]. do 2 right.
    apply adjacent_linked. clear - Hxu Hkept. edges.
  - do 2 right. now apply (full_linked G X side M).
Qed.
