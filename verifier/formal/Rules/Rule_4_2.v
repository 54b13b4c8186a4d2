(** Rule 4.2: outside X, a vertex of X needs only its k smallest neighbours. *)
From Matchkern Require Export Theory.Chain.

Implicit Types G : simple_graph.

(** Of more than |X| vertices outside X, a maximum matching leaves one without a mate in X. *)
Lemma one_avoids X : forall G L, NoDup L -> length X < length L -> (forall c, In c L -> ~ In c X) ->
  exists c, In c L /\ ν G <= ν (cut_edges G c X).
Proof.
  induction X as [|x X IH]; intros G L Hdistinct Hlong Houtside; cbn [length] in Hlong.
  - destruct L as [|c L]; [easy|]. exists c. split; [now left | apply ν_subgraph; edges].
  - destruct (ν_cases G x) as [->|(y & Hxy & ->)].
    + destruct (IH (G − [x]) L) as (c & Hc & Hν); [assumption | lia | intros c ?%Houtside; edges |].
      exists c. split; [assumption|]. rewrite Hν. apply ν_subgraph. edges.
    + destruct (take_out L y Hdistinct) as (L' & Hdistinct' & HL' & Hlength).
      destruct (IH (G − [x; y]) L') as (c & [Hc Hcy]%HL' & Hν);
        [assumption | intuition (subst; lia) | intros c [?%Houtside _]%HL'; edges |].
      exists c. split; [assumption|]. apply Houtside in Hc.
      eapply Nat.le_lt_trans; [exact Hν|]. apply (ν_edge _ _ x y); edges.
Qed.

(** Lemma 4.3: if z dominates k neighbours of x in G − X, then x is linked to z. For one of them, c,
    has no mate in X. So x can take c, and z the mate of c. *)
Lemma dominating_linked G X x z L : In x X -> NoDup L -> length X <= length L ->
  (forall c, In c L -> G x c /\ ~ In c X /\ c <> z /\ dominates (G − X) z c) -> linked G x z.
Proof.
  intros (X1 & X2 & ->)%in_split Hdistinct Hlong HL. unfold linked.
  destruct (one_avoids (X1 ++ X2) (G − [x; z]) L) as (c & (Hxc & Hc & Hcz & Hzc)%HL & Hν).
  - assumption.
  - rewrite length_app in *. cbn in Hlong. lia.
  - intros c (_ & Hc & _)%HL. edges.
  - eapply Nat.le_lt_trans; [exact Hν|]. clear HL Hν.
    apply Nat.le_lt_trans with (ν (G − [x; c])); [|now apply adjacent_linked].
    destruct (ν_cases (cut_edges (G − [x; z]) c (X1 ++ X2)) c) as [->|(w & Hcw & ->)].
    + apply ν_subgraph. edges.
    + assert (Hzw : (G − (X1 ++ x :: X2)) z w) by (apply Hzc; edges).
      apply (ν_edge _ _ z w); edges.
Qed.

(** At least k vertices with the property P are smaller than z on its side. *)
Definition above (A B : list vertex) (k : nat) (P : vertex -> Prop) (z : vertex) := exists L,
  NoDup L /\ k <= length L /\ forall c, In c L -> P c /\ (before A z c \/ before B z c).

Lemma above_linked G X A B x z :
  chain_outside G X A B -> In x X -> above A B (length X) (G x) z -> linked G x z.
Proof.
  intros Hchain Hx (L & Hdistinct & Hlong & HL). apply (dominating_linked G X x z L); auto.
  intros c [Hxc Hsmaller]%HL.
  assert (Hzc : before (A ++ B) z c) by (apply before_app; tauto). split; [|split; [|split]].
  - assumption.
  - apply Hchain, (before_in _ _ _ Hzc).
  - intros ->. exact (before_asym _ _ _ (chain_distinct Hchain) Hzc Hzc).
  - destruct Hsmaller; [now apply (chain_A Hchain) | now apply (chain_B Hchain)].
Qed.

(** The edges from x in X to Z can be deleted if, for each z in Z, x keeps k = |X| neighbours that
    are smaller than z. So the edges inside X stay, which the printed rule deletes. *)
Theorem rule_4_2 G X A B x Z :
  chain_outside G X A B -> In x X ->
  (forall z, In z Z -> above A B (length X) (fun c => G x c /\ ~ In c Z) z) ->
  ν (cut_edges G x Z) = ν G.
Proof.
  intros Hchain Hx HZ. apply delete_linked. intros z (L & Hdistinct & Hlong & HL)%HZ _. clear HZ.
  apply (above_linked _ X A B); [apply (chain_same Hchain); edges | assumption |].
  exists L. split; [assumption|]. split; [assumption|].
  intros c [[Hxc Hc] Hsmaller]%HL. split; [edges | assumption].
Qed.
