(** Algorithm 2: once enough leaves are alike, x need not be adjacent to the parent of another. *)
From Matchkern Require Export Theory.Exchange.

Implicit Types G : simple_graph.

(** Let z have more than |Y| neighbours, the leaves, whose other neighbours lie in Y or are adjacent
    to x. A matching of G − {x, z} leaves one of them that is not matched into Y. Give that leaf to
    z, and its mate, if it has one, to x. *)
Lemma spare_leaf x z Y : x <> z -> ~ In x Y -> ~ In z Y -> forall G leaves,
  NoDup leaves -> length Y < length leaves ->
  (forall leaf, In leaf leaves ->
     G z leaf /\ ~ In leaf Y /\ forall u, G leaf u -> In u (x :: z :: Y) \/ G x u) ->
  linked G x z.
Proof.
  intros Hdiffer. induction Y as [|y Y IH]; intros Hx Hz G leaves Hdistinct Hmany Hleaves.
  - destruct leaves as [|leaf leaves]; [easy|].
    destruct (Hleaves leaf (in_eq _ _)) as (Hleaf & _ & Haround). clear - Hdiffer Hleaf Haround.
    destruct (vertex_dec leaf x) as [->|Hnot]; [now apply adjacent_linked, adjacent_sym|].
    unfold linked. destruct (ν_cases (G − [x; z]) leaf) as [->|(u & Hu & ->)].
    + apply (ν_edge _ _ z leaf Hleaf). clear. edges.
    + destruct (Haround u (proj1 Hu)) as [Hin|Hxu]; [now apply Hu in Hin|]. clear Haround.
      apply Nat.le_lt_trans with (ν (G − [x; u])); [|now apply adjacent_linked].
      apply (ν_edge _ _ z leaf); [edges | clear; edges].
  - apply not_in_cons in Hx as [Hxy Hx], Hz as [Hzy Hz]. cbn [length] in Hmany.
    assert (Hsmaller : forall D rest, ~ In x D -> ~ In z D -> NoDup rest ->
      length Y < length rest -> (forall leaf, In leaf rest -> In leaf leaves /\ ~ In leaf D) ->
      linked (G − (y :: D)) x z).
    { intros D rest HxD HzD Hdistinct' Hmany' Hrest. apply (IH Hx Hz _ rest); [assumption..|].
      intros leaf [(Hleaf & Hout & Haround)%Hleaves HD]%Hrest. clear IH Hleaves Hrest.
      split; [clear Haround; edges|]. split; [auto using in_cons|].
      intros u (Hu%Haround & _ & Hkept). clear Haround. edges. }
    clear IH Hleaves. unfold linked in *.
    destruct (ν_cases (G − [x; z]) y) as [->|(m & Hym & ->)].
    + rewrite (ν_same _ (G − [y] − [x; z])) by (clear; unfold_graphs; tauto).
      eapply Nat.lt_le_trans; [apply (Hsmaller [] leaves)|apply ν_without]; auto. lia.
    + rewrite (ν_same _ (G − [y; m] − [x; z])) by (clear; unfold_graphs; tauto).
      apply Nat.le_lt_trans with (ν (G − [y; m])); [|apply adjacent_linked, Hym].
      destruct (take_out leaves m Hdistinct) as (rest & Hdistinct' & Hrest & Hcount).
      apply (Hsmaller [m] rest); [clear - Hym; edges.. | assumption | |].
      * destruct Hcount as [[_ Hcount]|[_ ->]]; lia.
      * intros leaf Hin%Hrest. clear - Hin. edges.
Qed.

(** So |Y| leaves that are adjacent to all of Y, and to nothing else but x and neighbours of x, link
    x to all of Y. *)
Lemma leaves_linked G x Y leaves z : NoDup leaves -> length Y <= length leaves ->
  (forall leaf, In leaf leaves ->
     (forall y, In y Y -> y <> x -> G leaf y) /\ forall u, G leaf u -> u = x \/ In u Y \/ G x u) ->
  In z Y -> z <> x -> linked G x z.
Proof.
  intros Hdistinct Hmany Hleaves Hz Hdiffer.
  set (rest := remove vertex_dec x (remove vertex_dec z Y)).
  assert (Hrest : forall v, In v rest -> In v Y /\ v <> x /\ v <> z)
    by now intros v [[]%in_remove]%in_remove.
  apply (spare_leaf x z rest) with (leaves := leaves);
    [auto | now intros ?%Hrest.. | assumption | |].
  - pose proof (remove_length_lt vertex_dec Y z Hz).
    pose proof (remove_length_le vertex_dec (remove vertex_dec z Y) x). unfold rest. lia.
  - intros leaf [Hall Haround]%Hleaves. split; [auto using adjacent_sym|]. split.
    + intros (Hin & Hx & _)%Hrest. now apply (adjacent_neq G leaf leaf); auto.
    + intros u [->|[Hu|Hu]]%Haround; cbn; auto.
      destruct (vertex_dec x u), (vertex_dec z u); auto. unfold rest. auto 7 using in_in_remove.
Qed.

(** The neighbours of [leaf] are [parent] and the vertices of Y, which may include x. *)
Definition leaf_with (G : graph) (Y : list vertex) (parent leaf : vertex) :=
  forall u, G leaf u <-> u = parent \/ In u Y.

(** Let [leaf] and |Y| counted leaves have the same neighbours Y, besides their parents. If the
    counted leaves have other parents, all adjacent to x, then the edge from x to [parent] can be
    deleted. In the paper Y lies in X, so that k counted leaves are enough. *)
Theorem algorithm_2 G x Y parent leaf counted :
  leaf_with G Y parent leaf -> parent <> x -> leaf <> x ->
  NoDup counted -> length Y <= length counted ->
  (forall c, In c counted -> c <> x /\ exists p, leaf_with G Y p c /\ G x p /\ p <> parent) ->
  ν (cut_edges G x [parent]) = ν G.
Proof.
  intros Hleaf Hparent Hnot Hdistinct Hmany Hcounted. apply delete_linked. intros z Hz _.
  apply (exchange _ [(parent, leaf)] x (eq parent)); [| |now destruct Hz].
  { apply matching_cons. split; [|apply matching_nil].
    assert (Hedge : G leaf parent) by (apply Hleaf; now left). clear - Hedge Hparent Hnot. edges. }
  intros ? <-. exists leaf. split; [now do 2 left|]. intros u [[->|Hu]%Hleaf _]; [auto|right].
  destruct (vertex_dec u x) as [|Hux]; [auto|right].
  apply (leaves_linked _ x Y counted); try assumption.
  intros c (Hc & p & Halike & Hxp & Hother)%Hcounted. split.
  - intros y Hy Hyx. split; [apply Halike; auto | tauto].
  - intros y [[->|Hy]%Halike _]; [do 2 right | auto]. clear - Hxp Hother. edges.
Qed.
