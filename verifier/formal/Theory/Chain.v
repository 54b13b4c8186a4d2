(** Chain graphs: bipartite graphs in which the neighbourhoods on each side are nested. *)
From Matchkern Require Export Theory.Linked Theory.Koenig.

Implicit Types G H : simple_graph.

(** * Places in a list *)

Fixpoint before (L : list vertex) (u v : vertex) : Prop :=
  match L with [] => False | w :: L => w = u /\ In v L \/ before L u v end.

Lemma before_in L u v : before L u v -> In u L /\ In v L.
Proof. induction L; cbn; tauto. Qed.

Lemma before_app L L' u v :
  before (L ++ L') u v <-> before L u v \/ In u L /\ In v L' \/ before L' u v.
Proof. induction L as [|w L IH]; cbn; rewrite ?IH, ?in_app_iff; tauto. Qed.

Lemma before_rev L u v : before (rev L) u v <-> before L v u.
Proof. induction L as [|w L IH]; cbn; rewrite ?before_app, ?IH, <- ?in_rev; cbn; tauto. Qed.

Lemma before_filter f L u v : before (filter f L) u v -> before L u v.
Proof. induction L as [|w L IH]; cbn; [|destruct (f w)]; cbn; rewrite ?filter_In; tauto. Qed.

Lemma before_asym L u v : NoDup L -> before L u v -> ~ before L v u.
Proof.
  induction 1 as [|w L Hnew _ IH]; cbn; [easy|].
  pose proof (before_in L u v). pose proof (before_in L v u). intuition (subst; auto).
Qed.

(** The list L without the members of Z. *)
Definition except (Z L : list vertex) :=
  filter (fun v => if in_dec vertex_dec v Z then false else true) L.

Lemma in_except Z L v : In v (except Z L) <-> In v L /\ ~ In v Z.
Proof. unfold except. rewrite filter_In. destruct (in_dec vertex_dec v Z); intuition easy. Qed.

Lemma except_app Z L L' : except Z (L ++ L') = except Z L ++ except Z L'.
Proof. apply filter_app. Qed.

Lemma except_none Z L : (forall v, In v L -> ~ In v Z) -> except Z L = L.
Proof.
  unfold except. induction L as [|v L IH]; cbn; intros Hnone; [reflexivity|].
  destruct in_dec; [destruct (Hnone v) | f_equal]; auto.
Qed.

Lemma except_count Z L v : count_occ vertex_dec (except Z L) v <= count_occ vertex_dec L v.
Proof.
  unfold except. induction L as [|u L IH]; cbn; [|destruct in_dec; cbn; destruct vertex_dec]; lia.
Qed.

Lemma except_length Z L : NoDup Z -> incl Z L -> length Z + length (except Z L) <= length L.
Proof.
  intros Hdistinct Hwithin.
  assert (Hparts : length (filter (fun v => if in_dec vertex_dec v Z then true else false) L) +
                   length (except Z L) = length L).
  { clear. unfold except. induction L as [|v L IH]; cbn; [|destruct in_dec; cbn]; lia. }
  rewrite <- Hparts. apply Nat.add_le_mono_r, NoDup_incl_length; [assumption|].
  intros v Hv. apply filter_In. destruct in_dec; auto.
Qed.

(** * Chain graphs *)

Definition independent G (L : list vertex) := forall u v, In u L -> In v L -> ~ G u v.

Definition decreasing G (L : list vertex) := forall u v, before L u v -> dominates G u v.

(** G − X is a chain graph with the sides A and B. Each is listed from the largest neighbourhood to
    the smallest, so [before A u v] is the paper's v ≺ u. Nothing is said of the edges at X. *)
Record chain_outside G (X A B : list vertex) : Prop := {
  chain_distinct : NoDup (A ++ B);
  chain_avoids : forall v, In v (A ++ B) -> ~ In v X;
  chain_edges : forall u v, (G − X) u v -> In u A /\ In v B \/ In u B /\ In v A;
  chain_A : decreasing (G − X) A;
  chain_B : decreasing (G − X) B }.
Arguments chain_distinct {G X A B}.
Arguments chain_avoids {G X A B}.
Arguments chain_edges {G X A B}.
Arguments chain_A {G X A B}.
Arguments chain_B {G X A B}.

Section Chain.
  Context {G : simple_graph} {X A B : list vertex} (Hchain : chain_outside G X A B).

  Lemma chain_sides v : In v A -> ~ In v B.
  Proof. apply NoDup_app_iff, Hchain. Qed.

  Lemma chain_swap : chain_outside G X B A.
  Proof.
    destruct Hchain as [Hdistinct Havoids Hedges HA HB]. split; try assumption.
    - rewrite NoDup_app_iff in *. intuition eauto.
    - intros v Hv. apply Havoids. rewrite in_app_iff in *. tauto.
    - intros u v Huv%Hedges. tauto.
  Qed.

  Lemma chain_same H : same_edges (G − X) (H − X) -> chain_outside H X A B.
  Proof.
    intros Hsame. destruct Hchain as [Hdistinct Havoids Hedges HA HB]. split; try assumption.
    - intros u v Huv%Hsame. auto.
    - intros u v Huv w Hvw%Hsame. now apply Hsame, (HA u v).
    - intros u v Huv w Hvw%Hsame. now apply Hsame, (HB u v).
  Qed.

  Lemma chain_independent : independent G A.
  Proof.
    intros u v Hu Hv Huv. destruct (chain_edges Hchain u v) as [[_ HB]|[HB _]].
    - repeat split; [assumption | apply Hchain, in_or_app; auto..].
    - exact (chain_sides v Hv HB).
    - exact (chain_sides u Hu HB).
  Qed.

  Lemma chain_koenig S : exists W, cover (G − X − S) W /\ length W = ν (G − X − S).
  Proof.
    apply (koenig _ (fun v => if in_dec vertex_dec v A then true else false)).
    intros u v [Huv%(chain_edges Hchain) _]. pose proof (chain_sides u). pose proof (chain_sides v).
    destruct (in_dec vertex_dec u A), (in_dec vertex_dec v A); easy || tauto.
  Qed.

  (** Deleting vertices leaves a chain graph. *)
  Lemma chain_without Z : chain_outside (G − Z) X (except Z A) (except Z B).
  Proof.
    assert (Hside : forall L, decreasing (G − X) L -> decreasing (G − Z − X) (except Z L)).
    { intros L HL u v Huv w Hvw. destruct (before_in _ _ _ Huv) as [[_ Hu]%in_except _].
      assert ((G − X) u w) by (apply (HL u v (before_filter _ _ _ _ Huv)); edges). edges. }
    split; [| | |apply Hside, Hchain..].
    - rewrite <- except_app. apply NoDup_filter, Hchain.
    - intros v Hv. apply Hchain. rewrite in_app_iff, ?in_except in *. tauto.
    - intros u v Huv. rewrite !in_except. destruct (chain_edges Hchain u v); edges.
  Qed.

  (** A cut: if the vertices after the first p of A and the first q of B are not adjacent, or one of
      them does not exist, then those p + q vertices cover G − X. *)
  Lemma chain_cut p q :
    (forall a b, hd_error (skipn p A) = Some a -> hd_error (skipn q B) = Some b -> ~ G a b) ->
    cover (G − X) (firstn p A ++ firstn q B).
  Proof.
    intros Hcut.
    assert (Hhead : forall L n v, decreasing (G − X) L -> In v L -> In v (firstn n L) \/
                      exists u, hd_error (skipn n L) = Some u /\ dominates (G − X) u v).
    { intros L n v HL Hv. rewrite <- (firstn_skipn n L) in HL, Hv.
      apply in_app_iff in Hv as [Hv|Hv]; [now left | right].
      destruct (skipn n L) as [|u rest]; [easy|]. exists u. split; [reflexivity|].
      destruct Hv as [<-|Hv]; [easy|]. apply HL, before_app. cbn. auto. }
    assert (Hacross : forall u v, In u A -> In v B -> (G − X) u v ->
                        In u (firstn p A) \/ In v (firstn q B)).
    { intros u v Hu Hv Huv.
      destruct (Hhead A p u (chain_A Hchain) Hu) as [|(a & Ha & Hau)]; [auto|].
      destruct (Hhead B q v (chain_B Hchain) Hv) as [|(b & Hb & Hbv)]; [auto|].
      apply Hau, adjacent_sym, Hbv, adjacent_sym in Huv. destruct (Hcut a b Ha Hb). apply Huv. }
    intros u v Huv. rewrite !in_app_iff. destruct (chain_edges Hchain u v Huv) as [[Hu Hv]|[Hu Hv]].
    - destruct (Hacross u v); auto.
    - destruct (Hacross v u); auto using adjacent_sym.
  Qed.
End Chain.

(** A vertex that dominates v can stand in for v in any matching. *)
Lemma ν_dominates G u v : dominates G u v -> ν (G − [u]) <= ν (G − [v]).
Proof.
  intros Hdominates. destruct (ν_cases (G − [u]) v) as [->|(w & Hvw & ->)].
  - apply ν_subgraph. edges.
  - apply (ν_edge _ _ u w); [assert (G u w) by apply Hdominates, Hvw|]; edges.
Qed.
