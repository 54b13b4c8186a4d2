(** The easy half of the Tutte–Berge formula: a barrier bounds every matching. *)
From Matchkern Require Export Theory.Matching.

Implicit Types G : simple_graph.

(** Every edge lies within one of the parts. The components of a graph are such parts. *)
Definition splits_into (G : graph) (parts : list (list vertex)) :=
  forall u v, G u v -> exists P, In P parts /\ In u P /\ In v P.

Definition halves (parts : list (list vertex)) := list_sum (map (fun P => length P / 2) parts).

Lemma half_less n m : m + 2 <= n -> m / 2 < n / 2.
Proof.
  pose proof (Nat.div_mod_eq m 2). pose proof (Nat.div_mod_eq n 2).
  pose proof (Nat.mod_upper_bound n 2). lia.
Qed.

(** A matching has at most ⌊|P|/2⌋ edges within a part P. To see it, take one edge out of the
    matching, and its ends out of its part. *)
Lemma parts_bound G : forall parts, splits_into G parts -> ν G <= halves parts.
Proof.
  induction G as [G IH] using ν_induction. intros parts Hsplit.
  destruct (ν_attained G) as ([|[u v] M] & HM & Hsize); cbn [length] in Hsize; [lia|].
  apply matching_cons in HM as [Huv Hrest%ν_above].
  destruct (Hsplit u v Huv) as (P & (before & after & ->)%in_split & Hu & Hv).
  set (P' := remove vertex_dec v (remove vertex_dec u P)).
  assert (Hshorter : length P' / 2 < length P / 2).
  { apply half_less. pose proof (remove_length_lt vertex_dec P u Hu).
    enough (length P' < length (remove vertex_dec u P)) by lia.
    apply remove_length_lt, in_in_remove; edges. }
  enough (Hbound : ν (G − [u; v]) <= halves (before ++ P' :: after)).
  { unfold halves in *. rewrite map_app, list_sum_app in *.
    cbn [map list_sum fold_right] in *. lia. }
  apply IH; [now apply (ν_edge _ _ u v)|].
  intros a b ((Q & HQ & Ha & Hb)%Hsplit & Hna & Hnb). rewrite in_app_iff in HQ.
  destruct HQ as [HQ|[<-|HQ]]; [exists Q; edges | exists P' | exists Q; edges].
  split; [edges|]. split; repeat apply in_in_remove; edges.
Qed.

(** Each vertex of the barrier U is on one edge at most, and the other edges lie within the
    components of G − U. *)
Theorem barrier_bound G U parts : splits_into (G − U) parts -> ν G <= length U + halves parts.
Proof. intros Hsplit%parts_bound. pose proof (observation_2_2 U G). lia. Qed.

(** The same as textbooks have it: ν ≤ (n + |U| − odd)/2. *)
Corollary tutte_berge_bound G U parts : splits_into (G − U) parts ->
  let n := length (U ++ concat parts) in
  let odd := length (filter (fun P => Nat.odd (length P)) parts) in
  2 * ν G + odd <= n + length U.
Proof.
  intros Hsplit%barrier_bound n odd. unfold n. rewrite length_app.
  enough (2 * halves parts + odd = length (concat parts)) by lia.
  clear. subst odd. unfold halves. induction parts as [|P parts IH]; [reflexivity|].
  cbn [map list_sum fold_right filter concat]. rewrite length_app, <- IH, <- Nat.div2_div.
  pose proof (Nat.div2_odd (length P)) as Hparity. unfold list_sum.
  destruct (Nat.odd (length P)); cbn [length Nat.b2n] in *; lia.
Qed.
