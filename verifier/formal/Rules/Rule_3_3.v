(** Rule 3.3: a vertex of X with |X| free neighbours needs no other edge. G − X may be any graph. *)
From Matchkern Require Export Theory.Linked.

Implicit Types G : simple_graph.

(** Some maximum matching of G misses all of F. *)
Definition avoidable G (F : list vertex) := ν G <= ν (G − F).

(** One more vertex y claims at most one vertex f of F: the other end of an augmenting path. We walk
    along that path, from y over w to z, and go on from z in the graph without y and w. *)
Lemma avoidable_but_one F G : forall y, ~ In y F -> avoidable (G − [y]) F ->
  exists f, forall F', (forall v, In v F' -> In v F /\ v <> f) -> avoidable G F'.
Proof.
  unfold avoidable. induction G as [G IH] using ν_induction. intros y Hy Havoid.
  destruct (ν_cases G y) as [Hmissed|(w & Hyw & Hmatched)].
  { exists y. intros F' HF'. rewrite Hmissed, Havoid. apply ν_subgraph.
    intros u v ([Huv _] & Hu & Hv). split; [assumption|]. now split; intros []%HF'. }
  assert (Hsmall : ν (G − [y; w]) <= ν (G − [y])) by (apply ν_subgraph; clear; edges).
  assert (Hextend : forall F', (forall v, In v F' -> In v F /\ v <> w) ->
    ν (G − [y; w]) <= ν (G − [y; w] − F') -> ν G <= ν (G − F')).
  { intros F' HF' Hlarge. enough (ν (G − [y; w] − F') < ν (G − F')) by lia.
    apply (ν_edge _ _ y w); [|clear; edges]. split; [assumption|]. now split; intros ?%HF'. }
  assert (Hends : ν (G − [y] − F) <= ν (G − [y; w] − F) ->
    forall F', (forall v, In v F' -> In v F /\ v <> w) -> ν G <= ν (G − F')).
  { intros Hfree F' HF'. apply (Hextend F' HF'). rewrite Hsmall, Havoid, Hfree. apply ν_subgraph.
    intros u v (Huv & Hu & Hv). split; [assumption|]. now split; intros ?%HF'. }
  destruct (in_dec vertex_dec w F) as [Hw|Hw].
  { exists w. apply Hends, ν_subgraph. clear - Hw. edges. }
  destruct (ν_cases (G − [y] − F) w) as [Hmissed|(z & Hwz & Hnext)].
  { exists w. apply Hends. rewrite Hmissed. apply ν_subgraph. clear. edges. }
  destruct (IH (G − [y; w])) with (y := z) as (f & Hf); [lia | apply Hwz | |].
  - rewrite (ν_same (_ − [w; z]) (G − [y; w] − [z] − F)) in Hnext by (clear; unfold_graphs; tauto).
    enough (ν (G − [y; w] − [z]) < ν (G − [y])) by lia. apply (ν_edge _ _ w z); [apply Hwz|].
    clear. edges.
  - exists f. intros F' HF'. apply Hextend; [|auto]. intros v [Hv _]%HF'. split; congruence.
Qed.

(** So of more than |X| vertices that G − X can do without, G can do without one. *)
Lemma avoidable_one G X : forall F, NoDup F -> length X < length F ->
  (forall f, In f F -> ~ In f X) -> avoidable (G − X) F -> exists f, In f F /\ avoidable G [f].
Proof.
  induction X as [|y X IH]; intros F Hdistinct Hmany Houtside Havoid; unfold avoidable in *.
  { destruct F as [|f F]; [easy|]. exists f. split; [now left|].
    rewrite (ν_same G (G − [])), Havoid by (clear; edges). apply ν_subgraph. clear. edges. }
  destruct (avoidable_but_one F (G − X) y) as (f & Hf).
  { intros []%Houtside. now left. }
  { unfold avoidable. rewrite (ν_same _ (G − (y :: X))), Havoid by (clear; edges).
    apply ν_subgraph. clear. edges. }
  destruct (take_out F f Hdistinct) as (F' & Hdistinct' & HF' & Hcount).
  destruct (IH F' Hdistinct') as (spare & [Hin _]%HF' & Hspare); [| | apply Hf, HF' | eauto].
  - cbn in Hmany. destruct Hcount as [[_ Hcount]|[_ ->]]; lia.
  - intros v [Hv%Houtside _]%HF'. auto using in_cons.
Qed.

(** A vertex of X with |X| free neighbours is in every maximum matching, so linked to any vertex. *)
Lemma free_linked G X M x free z :
  matching (G − X) M -> ν (G − X) <= length M -> In x X -> NoDup free -> length X <= length free ->
  (forall f, In f free -> G x f /\ ~ In f X /\ ~ In f (ends M)) -> linked G x z.
Proof.
  intros HM Hmaximum (X1 & X2 & ->)%in_split Hdistinct Hmany Hfree.
  assert (Hsame : same_edges (G − (X1 ++ x :: X2)) (G − [x] − (X1 ++ X2))) by (clear; edges).
  destruct (avoidable_one (G − [x]) (X1 ++ X2) free Hdistinct) as (f & [Hxf _]%Hfree & Havoid).
  - rewrite length_app in *. cbn in Hmany. lia.
  - intros f (_ & Hf & _)%Hfree. clear - Hf. edges.
  - unfold avoidable. rewrite <- (ν_same _ _ Hsame), Hmaximum. apply ν_above, matching_without.
    split; [|apply Hfree]. apply (matching_subgraph _ _ _ HM). intros u v. apply Hsame.
  - assert (ν (G − [x; z]) <= ν (G − [x])) by (apply ν_subgraph; clear; edges).
    assert (ν (G − [x] − [f]) < ν G) by (apply (ν_edge _ _ x f Hxf); clear; edges).
    unfold avoidable, linked in *. lia.
Qed.

(** Let M be a maximum matching of G − X, and let x in X have |X| neighbours outside X that M
    misses. Then any of the other edges of x can be deleted, and so all of them. *)
Theorem rule_3_3 G X M x free others :
  maximum (G − X) M -> In x X ->
  NoDup free -> length X <= length free ->
  (forall f, In f free -> G x f /\ ~ In f X /\ ~ In f (ends M) /\ ~ In f others) ->
  ν (cut_edges G x others) = ν G.
Proof.
  intros [HM Hsize]%maximum_iff Hx Hdistinct Hmany Hfree. apply delete_linked. intros z _ _.
  apply (free_linked _ X M x free); try assumption.
  - apply (matching_subgraph _ _ _ HM). clear - Hx. edges.
  - rewrite Hsize. apply ν_subgraph. clear. edges.
  - intros f Hf%Hfree. clear - Hf Hx. edges.
Qed.
