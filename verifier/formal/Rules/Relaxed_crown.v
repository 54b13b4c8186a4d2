(** The relaxed crown rule, which is not in the paper. Rule 3.2 is the case of one vertex in I. *)
From Matchkern Require Export Rules.Crown.

Implicit Types G : simple_graph.

(** [spans G I H]: there is a tree on H, each of whose edges is another vertex of I that is adjacent
    to both its ends. It grows from its root, one child at a time. *)
Inductive spans (G : graph) : list vertex -> list vertex -> Prop :=
  | spans_root h : spans G [] [h]
  | spans_child I H parent i child : spans G I H -> In parent H -> G i parent -> G i child ->
      ~ In i (I ++ H) -> ~ In child (I ++ H) -> spans G (i :: I) (child :: H).

Lemma spans_length G I H : spans G I H -> length H = S (length I).
Proof. induction 1; cbn; auto. Qed.

Lemma spans_disjoint G I H : spans G I H -> forall v, In v I -> ~ In v H.
Proof. induction 1; [easy | edges]. Qed.

(** I can be matched to all of H but any one vertex h. The last vertex of I takes its child, unless
    that is h; then it takes the parent, which the others can spare. *)
Lemma spans_matching G I H : spans G I H -> forall h, In h H -> exists M,
  matching G M /\ length M = length I /\ forall v, In v (ends M) -> In v (I ++ H) /\ v <> h.
Proof.
  induction 1 as [root|I H parent i child _ IH Hparent Hup Hdown Hi Hchild]; intros h Hh.
  { exists []. split; [apply matching_nil | easy]. }
  assert (exists spare mate, In spare H /\ G i mate /\
          (h = child /\ spare = parent /\ mate = parent \/ h = spare /\ mate = child))
    as (spare & mate & Hspare & Hmate & Hchoice)
    by (destruct Hh as [<-|Hh]; [exists parent, parent | exists h, child]; auto 6).
  destruct (IH spare Hspare) as (M & HM & Hsize & Hends). clear IH Hh.
  exists ((i, mate) :: M). split; [|split].
  - apply matching_cons. split; [assumption|]. apply matching_without. split; [assumption|].
    intros v Hv Hin%Hends. clear Hends. edges.
  - cbn. now rewrite Hsize.
  - intros v [<-|[<-|Hin%Hends]]; clear Hends; rewrite in_app_iff in *; cbn [In]; edges.
Qed.

(** * Merging the head *)

(** G with all of H merged into u. *)
Definition contract G (u : vertex) (H : list vertex) : simple_graph :=
  fold_left (fun G h => if vertex_dec h u then G else merge G u h) H G.

Lemma contract_others u H a b : a <> u -> b <> u -> forall G,
  contract G u H a b <-> G a b /\ ~ In a H /\ ~ In b H.
Proof.
  intros Ha Hb. unfold contract. induction H as [|h H IH]; intros G; cbn [fold_left]; [edges|].
  rewrite IH. clear IH. destruct (vertex_dec h u); edges.
Qed.

Lemma contract_merged u H y : y <> u -> forall G,
  contract G u H u y <-> ~ In y H /\ exists h, In h (u :: H) /\ G h y.
Proof.
  intros Hy. unfold contract. induction H as [|w H IH]; intros G; cbn [fold_left].
  { split; [intros Huy; split; [easy | exists u; cbn; auto] | now intros (_ & h & [<-|[]] & Huy)]. }
  rewrite IH. clear IH. destruct (vertex_dec w u) as [->|Hw].
  { split; intros (Hout & h & Hhy); (split; [|exists h]); edges. }
  split; intros (Hout & h & Hh & Hhy).
  - assert (y <> w /\ (G h y \/ G w y)) as [Hyw [Hedge|Hedge]] by edges;
      (split; [edges|]); [exists h | exists w]; edges.
  - split; [edges|]. destruct (vertex_dec h w); [exists u | exists h]; edges.
Qed.

(** Some maximum matching has an edge that leaves V, or one has at most |V|/2 edges that meet V. *)
Lemma leaving_or_inside V : forall G,
  (exists a b, In a V /\ ~ In b V /\ G a b /\ ν G <= S (ν (G − [a; b]))) \/
  2 * ν G <= 2 * ν (G − V) + length V.
Proof.
  induction V as [[|v V] IH] using (well_founded_ind (well_founded_ltof _ (@length vertex)));
    intros G; unfold ltof in IH.
  { right. rewrite (ν_same (G − []) G) by edges. lia. }
  destruct (ν_cases G v) as [Hmissed|(u & Hvu & Hmatched)].
  { destruct (IH V (le_n _) (G − [v])) as [(a & b & Ha & Hb & Hab & Hsize)|Hinside]; clear IH.
    - left. exists a, b. do 3 (split; [edges|]).
      assert (ν (G − [v] − [a; b]) <= ν (G − [a; b])) by (apply ν_subgraph; edges). lia.
    - right. rewrite (ν_same (G − (v :: V)) (G − [v] − V)) by edges. cbn [length]. lia. }
  destruct (in_dec vertex_dec u V) as [Hu|Hu].
  2: { left. exists v, u. clear IH. do 3 (split; [edges|]). lia. }
  pose proof (remove_length_lt vertex_dec V u Hu) as Hshorter.
  pose proof (in_remove vertex_dec V) as Hless. pose proof (in_in_remove vertex_dec V) as Hmore.
  destruct (IH (remove vertex_dec u V) ltac:(cbn; lia) (G − [v; u]))
    as [(a & b & [Ha _]%Hless & Hb & Hab & Hsize)|Hinside]; clear IH Hless.
  - left. exists a, b. specialize (Hmore b u). do 3 (split; [edges|]).
    assert (ν (G − [v; u] − [a; b]) < ν (G − [a; b])) by (apply (ν_edge _ _ v u); edges). lia.
  - right. enough (ν (G − [v; u] − remove vertex_dec u V) <= ν (G − (v :: V)))
      by (cbn [length]; lia).
    apply ν_subgraph. intros a b Hab. pose proof (Hmore a u). pose proof (Hmore b u). edges.
Qed.

Section Relaxed_crown.
  Variables (G : simple_graph) (I H : list vertex) (u : vertex).
  Hypotheses (Htree : spans G I H) (Hclosed : crowned G I H) (Hu : In u H).
  Let folded := contract (G − I) u H.

  Lemma folded_rest : same_edges (folded − [u]) (G − (I ++ H)).
  Proof.
    intros a b. pose proof (fun Ha Hb => contract_others u H a b Ha Hb (G − I)) as Hothers.
    fold folded in Hothers. clearbody folded. clear Htree Hclosed.
    destruct (vertex_dec a u); [edges|]. destruct (vertex_dec b u); edges.
  Qed.

  Lemma folded_merged y : folded u y <-> ~ In y (I ++ H) /\ exists h, In h H /\ G h y.
  Proof.
    pose proof (spans_disjoint _ _ _ Htree) as Hapart. clear Htree Hclosed.
    destruct (vertex_dec y u) as [->|Hy]; [clearbody folded; edges|]. unfold folded.
    rewrite contract_merged by assumption.
    split; intros (Hout & h & Hhy); (split; [|exists h]); edges.
  Qed.

  (** A matching of the folded graph needs one vertex of H at most, and I takes the others. *)
  Lemma folded_lifts : ν folded + length I <= ν G.
  Proof.
    assert (Hspare : forall h, In h H -> exists M, length I + ν (G − ends M) <= ν G /\
                     forall v, In v (ends M) -> In v (I ++ H) /\ v <> h).
    { intros h (M & HM%ν_extend & <- & Hends)%(spans_matching _ _ _ Htree). eauto. }
    pose proof folded_rest as Hrest.
    destruct (ν_cases folded u) as [->|(y & (Hy & h & Hh & Hhy)%folded_merged & ->)].
    - destruct (Hspare u Hu) as (M & Hsize & Hends). rewrite (ν_same _ _ Hrest).
      enough (ν (G − (I ++ H)) <= ν (G − ends M)) by lia.
      apply ν_subgraph. intros a b (Hab & Ha & Hb).
      repeat split; [|now intros []%Hends..]. exact Hab.
    - destruct (Hspare h Hh) as (M & Hsize & Hends).
      enough (ν (folded − [u; y]) < ν (G − ends M)) by lia.
      apply (ν_edge _ _ h y); [repeat split; [exact Hhy | now intros []%Hends..]|].
      intros a b Hab. specialize (Hrest a b). pose proof (Hends a). pose proof (Hends b).
      clear Hspare Hends Htree Hclosed. clearbody folded. edges.
  Qed.

  (** A matching of G has |I| edges at most within H and I. Or it has an edge that leaves H, which
      the folded graph has too; then the rest of H meets |I| edges at most. *)
  Lemma folded_keeps : ν G <= ν folded + length I.
  Proof.
    pose proof (spans_length _ _ _ Htree) as Hsize. pose proof folded_rest as Hrest.
    destruct (leaving_or_inside (I ++ H) G) as [(h & y & Hh & Hy & Hhy & Hleaving)|Hinside].
    2: { rewrite length_app, <- (ν_same _ _ Hrest) in Hinside.
         pose proof (ν_without folded [u]). lia. }
    apply in_app_or in Hh as [Hh|Hh]; [destruct Hy; eauto using in_or_app|].
    assert (Hedge : ν (folded − [u; y]) < ν folded).
    { apply (ν_edge _ _ u y); [apply folded_merged; eauto | easy]. }
    pose proof (remove_length_lt vertex_dec H h Hh) as Hshorter.
    enough (ν (G − [h; y]) <= ν (folded − [u; y]) + length (remove vertex_dec h H)) by lia.
    apply ν_delete. intros a b Hab.
    assert (Hhead : ~ In a H /\ ~ In b H).
    { split; intros Hin%(in_in_remove vertex_dec H (y := h)); clear Hrest; edges. }
    assert (Hkept : (folded − [u]) a b).
    { apply Hrest. destruct (crowned_edge G I H a b Hclosed); clear Hrest; edges. }
    clear - Hab Hkept. clearbody folded. edges.
  Qed.

  (** If all neighbours of I lie in H, and I spans a tree on H, then deleting I and merging H into
      any of its vertices lowers ν by the size of I. *)
  Theorem relaxed_crown_rule : ν G = ν (contract (G − I) u H) + length I.
  Proof. exact (Nat.le_antisymm _ _ folded_keeps folded_lifts). Qed.
End Relaxed_crown.
