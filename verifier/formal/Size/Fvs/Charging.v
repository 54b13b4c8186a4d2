(** Counting by charges: things are no more than what they can be charged to, one each. *)
From Matchkern Require Export Theory.Counting.

(** If each member of A is charged to a member of B, and no two to the same, then |A| ≤ |B|. *)
Lemma charging {S T} (charged : S -> T -> Prop) (A : list S) : NoDup A -> forall B,
  (forall a, In a A -> exists b, In b B /\ charged a b) ->
  (forall a a' b, charged a b -> charged a' b -> a = a') -> length A <= length B.
Proof.
  induction 1 as [|a A Hnew _ IH]; intros B Hall Honce; [apply Nat.le_0_l|].
  destruct (Hall a (in_eq _ _)) as (b & (B1 & B2 & ->)%in_split & Hab).
  enough (length A <= length (B1 ++ B2)) by (rewrite length_app in *; cbn; lia).
  apply IH; [|assumption]. intros a' Ha'.
  destruct (Hall a' (in_cons _ _ _ Ha')) as (b' & [->|Hb']%in_elt_inv & Hab'); [|eauto].
  now rewrite (Honce _ _ _ Hab Hab') in Hnew.
Qed.

Lemma length_filter_le {S} (p : S -> bool) L : length (filter p L) <= length L.
Proof. induction L as [|a L IH]; cbn; [|destruct (p a); cbn]; lia. Qed.

Lemma length_filter_lt {S} (p q : S -> bool) L a : (forall b, p b = true -> q b = true) ->
  In a L -> q a = true -> p a <> true -> length (filter p L) < length (filter q L).
Proof.
  intros Hfewer (before & after & ->)%in_split Hq Hp%not_true_is_false.
  assert (Hle : forall L, length (filter p L) <= length (filter q L)).
  { induction L as [|b L IH]; [easy|]. cbn. specialize (Hfewer b).
    destruct (p b), (q b); cbn; lia. }
  rewrite !filter_app, !length_app. cbn. rewrite Hp, Hq. pose proof (Hle before).
  pose proof (Hle after). cbn. lia.
Qed.

(** A list that is covered by lists of n, one for each index. *)
Lemma covering {I S} (part : I -> list S) n index :
  (forall i, In i index -> length (part i) <= n) ->
  length (flat_map part index) <= length index * n.
Proof.
  induction index as [|i index IH]; intros Hsmall; [reflexivity|]. cbn. rewrite length_app.
  apply Nat.add_le_mono; auto using in_eq, in_cons.
Qed.
