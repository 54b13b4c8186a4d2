(** Rule 4.4: of the free vertices without a neighbour in X, k on each side are enough. *)
From Matchkern Require Export Theory.Chain.

Implicit Types G : simple_graph.

(** Of more than ν independent vertices, a maximum matching misses one. *)
Lemma one_missed L : forall G, NoDup L -> independent G L -> ν G < length L ->
  exists c, In c L /\ ν G <= ν (G − [c]).
Proof.
  induction L as [|v L IH]; intros G Hdistinct Hindependent Hlong; [easy|].
  apply NoDup_cons_iff in Hdistinct as [Hnew Hdistinct]. cbn [length] in Hlong.
  destruct (ν_cases G v) as [Hmissed|(w & Hvw & Hmatched)]; [exists v; split; [now left | lia]|].
  destruct (IH (G − [v; w])) as (c & Hc & Hν); [assumption | | lia |].
  - intros a b Ha Hb [Hab _]. apply (Hindependent a b); cbn; auto.
  - exists c. split; [now right|]. assert (~ G v c) by (apply Hindependent; cbn; auto).
    enough (ν (G − [v; w] − [c]) < ν (G − [c])) by lia. apply (ν_edge _ _ v w); edges.
Qed.

(** So a vertex can be deleted if ν others dominate it, and all are independent. *)
Lemma dominated_spare G L v : NoDup (v :: L) -> independent G (v :: L) -> ν G <= length L ->
  (forall c, In c L -> dominates G c v) -> ν (G − [v]) = ν G.
Proof.
  intros Hdistinct Hindependent Hlong HL. apply Nat.le_antisymm; [apply ν_without|].
  destruct (one_missed (v :: L) G) as (c & [<-|Hc] & Hν); auto; [cbn; lia|].
  rewrite Hν. now apply ν_dominates, HL.
Qed.

(** The rule for one vertex v of A. It is stated for G − Z, where Z holds the vertices that were
    deleted before v. *)
Lemma spare_in_A G X A B n Z v :
  chain_outside G X A B -> ν G <= n -> In v (skipn n A) -> (forall x, G v x -> ~ In x X) ->
  (forall c, In c (firstn n A) -> ~ In c Z) -> ν (G − Z − [v]) = ν (G − Z).
Proof.
  intros Hchain Hν Hv Hapart Hkept.
  pose proof (chain_distinct Hchain) as [Hdistinct _]%NoDup_app_iff.
  assert (HA : incl (v :: firstn n A) A).
  { rewrite <- (firstn_skipn n A) at 2. intros c [<-|Hc]; apply in_or_app; auto. }
  apply (dominated_spare _ (firstn n A)).
  - rewrite <- (firstn_skipn n A), NoDup_app_iff in Hdistinct. constructor; intuition eauto.
  - intros a b Ha%HA Hb%HA [Hab _]. exact (chain_independent Hchain a b Ha Hb Hab).
  - destruct (le_lt_dec (length A) n); [now rewrite skipn_all2 in Hv|].
    pose proof (ν_without G Z). rewrite length_firstn. lia.
  - intros c Hc w Hvw. assert (Hcv : dominates (G − X) c v).
    { apply (chain_A Hchain). rewrite <- (firstn_skipn n A). apply before_app. auto. }
    assert (~ In v X) by (apply Hchain, in_or_app; left; apply HA; now left).
    specialize (Hkept c Hc). specialize (Hapart w). destruct (Hcv w); edges.
Qed.

(** Let G − X have a maximum matching of at most s pairs, and let k = |X|. On each side, Algorithm 4
    matches the s largest vertices, and the rule keeps the next k. Any others that have no neighbour
    in X can be deleted, since ν ≤ s + k vertices dominate them. *)
Theorem rule_4_4 G X A B s Z :
  chain_outside G X A B -> ν (G − X) <= s ->
  incl Z (skipn (s + length X) A ++ skipn (s + length X) B) ->
  (forall v x, In v Z -> G v x -> ~ In x X) ->
  ν (G − Z) = ν G.
Proof.
  intros Hchain Hs Hfree Hapart. set (n := s + length X) in *.
  assert (Hν : ν G <= n) by (pose proof (observation_2_2 X G); lia).
  assert (Hkept : forall c, In c (firstn n A) \/ In c (firstn n B) ->
                    ~ In c (skipn n A ++ skipn n B)).
  { pose proof (chain_distinct Hchain) as Hdistinct.
    rewrite <- (firstn_skipn n A), <- (firstn_skipn n B), !NoDup_app_iff in Hdistinct.
    destruct Hdistinct as ((_ & _ & HA) & (_ & _ & HB) & Hsides).
    intros c. specialize (HA c). specialize (HB c). specialize (Hsides c).
    rewrite !in_app_iff in *. tauto. }
  induction Z as [|v Z IH]; [apply ν_same; edges|]. apply incl_cons_inv in Hfree as [Hv Hfree].
  rewrite <- IH, (ν_same _ (G − Z − [v])); [|edges | assumption | eauto using in_cons].
  apply in_app_iff in Hv as [Hv|Hv];
    [apply (spare_in_A G X A B n) | apply (spare_in_A G X B A n)];
    eauto using chain_swap, in_eq; intros c Hc HZ%Hfree; apply (Hkept c); auto.
Qed.
