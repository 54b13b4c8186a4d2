(** Exchange: x is linked to every vertex of a region, if it is linked to all the region's exits. *)
From Matchkern Require Export Theory.Linked Theory.Paired.

Implicit Types G : simple_graph.

(** A region is a set of entered vertices. Each has a mate w in M, and each neighbour of w is
    entered too, or is an exit. *)
Definition region_of (G : graph) M (entered exit : vertex -> Prop) :=
  forall v, entered v -> exists w, paired M v w /\ forall u, G w u -> entered u \/ exit u.

(** If no matching of size n misses an exit, and none is larger, then none misses an entered v. For
    it would match the mate w of v to some u, and could give w to v and miss u instead. *)
Lemma region_covered n : forall G M entered, matching G M -> ν G <= n ->
  region_of G M entered (fun u => ν (G − [u]) < n) -> forall v, entered v -> ν (G − [v]) < n.
Proof.
  induction n as [n IH] using lt_wf_ind. intros G M entered HM Hbound Hregion v Hv.
  destruct (Hregion v Hv) as (w & Hpair & Hclosed).
  pose proof (paired_adjacent G M v w HM Hpair) as Hvw.
  assert (Hless : ν (G − [v; w]) < ν G) by now apply adjacent_linked.
  assert (Hswap : forall u, u <> v -> u <> w -> ν (G − [v; w] − [u]) < ν (G − [u])).
  { clear - Hvw. intros u Huv Huw. apply (ν_edge _ _ v w); edges. }
  destruct (ν_cases (G − [v]) w) as [->|(u & Hwu & ->)].
  { rewrite (ν_same _ (G − [v; w])) by (clear; edges). lia. }
  rewrite (ν_same _ (G − [v; w] − [u])) by (clear; edges).
  assert (G w u /\ u <> v /\ u <> w) as ([Hu|Hexit]%Hclosed & Huv & Huw) by (clear - Hwu; edges).
  2: { specialize (Hswap u Huv Huw). lia. }
  destruct (paired_take G M v w HM Hpair) as (M' & HM' & _ & Hrest).
  enough (ν (G − [v; w] − [u]) < n - 1) by lia.
  apply (IH (n - 1)) with (M := M') (entered := fun a => entered a /\ a <> v /\ a <> w);
    [lia | assumption | lia | | auto].
  intros a ((b & Hab & Hnext)%Hregion & Ha). exists b. split; [now apply Hrest|]. intros c Hbc.
  assert (G b c /\ c <> v /\ c <> w) as ([Hc|Hexit]%Hnext & Hcv & Hcw) by (clear - Hbc; edges).
  - auto.
  - right. specialize (Hswap c Hcv Hcw). lia.
Qed.

(** If a region avoids x, and x is linked to its exits, then x is linked to all that is entered. *)
Theorem exchange G M x entered : matching (G − [x]) M ->
  region_of G M entered (fun u => u = x \/ linked G x u) -> forall v, entered v -> linked G x v.
Proof.
  intros HM Hregion.
  assert (Hlinked : forall u, linked G x u <-> ν (G − [x] − [u]) < ν G).
  { clear. intros u. now rewrite (ν_same (G − [x] − [u]) (G − [x; u])) by edges. }
  intros v Hv. apply Hlinked, (region_covered _ _ M entered); auto using ν_without.
  intros a (b & Hab & Hclosed)%Hregion. exists b. split; [assumption|].
  intros u ([Hu|[->|Hu%Hlinked]]%Hclosed & _ & Hnot); [auto | destruct Hnot; now left | auto].
Qed.
