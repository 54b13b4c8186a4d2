(** The gap that Rule 4.3 shortens, the graph that it leaves, and why G − X stays a chain graph.

    The gap has the pairs (a i, b i) for i < t + d + t, from left to right: a buffer of t pairs, d
    pairs to delete, and another buffer. *)
From Matchkern Require Export Theory.Chain.

Implicit Types G : simple_graph.

(** The n vertices f i, f (i + 1), and so on. *)
Definition span (f : nat -> vertex) (i n : nat) : list vertex := map f (seq i n).

Lemma in_span f i n v : In v (span f i n) <-> exists j, v = f j /\ i <= j < i + n.
Proof. unfold span. rewrite in_map_iff. setoid_rewrite in_seq. firstorder. Qed.

Lemma span_in f i n j : i <= j < i + n -> In (f j) (span f i n).
Proof. rewrite in_span. eauto. Qed.

(** [spanned] proves a disjunction of which one member is an instance of [span_in]. *)
Ltac spanned := solve [apply span_in; lia | left; spanned | right; spanned].

Lemma span_length f i n : length (span f i n) = n.
Proof. unfold span. now rewrite length_map, length_seq. Qed.

Lemma span_app f i m n : span f i (m + n) = span f i m ++ span f (i + m) n.
Proof. unfold span. now rewrite seq_app, map_app. Qed.

Lemma span_split f n i : i <= n -> span f 0 n = span f 0 i ++ span f i (n - i).
Proof. intros Hi. rewrite <- (span_app f 0). f_equal. lia. Qed.

Lemma span_before f n i j : i < j < n -> before (span f 0 n) (f i) (f j).
Proof.
  intros Hij. rewrite (span_split f n j), before_app by lia.
  right; left. split; apply span_in; lia.
Qed.

(** Each a of the first buffer is joined to the b's of the last buffer up to its own place. *)
Definition staircase (a b : nat -> vertex) (t d : nat) : list edge :=
  flat_map (fun i => star (a i) (span b (t + d) (S i))) (seq 0 t).

Lemma in_staircase a b t d u v :
  In (u, v) (staircase a b t d) <-> exists i j, u = a i /\ v = b (t + d + j) /\ j <= i < t.
Proof.
  unfold staircase. rewrite in_flat_map. setoid_rewrite in_seq. setoid_rewrite in_star. split.
  - intros (i & Hi & -> & (j & -> & Hj)%in_span). exists i, (j - (t + d)).
    repeat split; [f_equal|..]; lia.
  - intros (i & j & -> & -> & Hij). exists i. repeat split; [lia..|]. apply span_in. lia.
Qed.

Definition middle (a b : nat -> vertex) (t d : nat) : list vertex := span a t d ++ span b t d.

(** What Rule 4.3 leaves of G. *)
Definition shortened G a b t d : simple_graph := add_edges G (staircase a b t d) − middle a b t d.

(** The sides around a gap of g pairs. A is listed from right to left, and B from left to right. *)
Definition side_A (right_a : list vertex) a g left_a := right_a ++ rev (span a 0 g) ++ left_a.
Definition side_B (left_b : list vertex) b g right_b := left_b ++ span b 0 g ++ right_b.

(** [counting] proves that lists have no repeats, or no common member, by counting occurrences. *)
Ltac counting :=
  rewrite ?(count_occ_In vertex_dec), ?count_occ_app, ?count_occ_rev in *; cbn [Nat.add] in *; lia.

Section Gap.
  Context {G : simple_graph} {X right_a left_a left_b right_b : list vertex}.
  Context {a b : nat -> vertex} {g : nat}.
  Notation A := (side_A right_a a g left_a).
  Notation B := (side_B left_b b g right_b).
  Context (Hchain : chain_outside G X A B).

  Lemma in_side_A v : In v A <-> In v right_a \/ In v (span a 0 g) \/ In v left_a.
  Proof. unfold side_A. now rewrite !in_app_iff, <- in_rev. Qed.

  Lemma in_side_B v : In v B <-> In v left_b \/ In v (span b 0 g) \/ In v right_b.
  Proof. unfold side_B. now rewrite !in_app_iff. Qed.

  Lemma a_in_A i : i < g -> In (a i) A.
  Proof. intros Hi. apply in_side_A. spanned. Qed.

  Lemma b_in_B j : j < g -> In (b j) B.
  Proof. intros Hj. apply in_side_B. spanned. Qed.

  Lemma gap_outside i : i < g -> ~ In (a i) X /\ ~ In (b i) X.
  Proof. split; apply Hchain, in_or_app; auto using a_in_A, b_in_B. Qed.

  Lemma gap_once v : count_occ vertex_dec
    (right_a ++ span a 0 g ++ left_a ++ left_b ++ span b 0 g ++ right_b) v <= 1.
  Proof.
    pose proof (proj1 (NoDup_count_occ vertex_dec _) (chain_distinct Hchain) v) as Hv.
    unfold side_A, side_B in Hv. counting.
  Qed.

  (** The order of the lists, in terms of places in the gap. *)
  Lemma around_a i : i < g ->
    (forall u, In u right_a \/ In u (span a (S i) (g - S i)) -> before A u (a i)) /\
    (forall u, In u left_a \/ In u (span a 0 i) -> before A (a i) u).
  Proof.
    intros Hi. pose proof (span_in a 0 g i ltac:(lia)) as Hin. unfold side_A.
    split; intros u; rewrite !before_app, before_rev, in_app_iff, <- !in_rev;
      (intros [Hu|(j & -> & Hj)%in_span]; [tauto | do 2 right; left; apply span_before; lia]).
  Qed.

  Lemma around_b j : j < g ->
    (forall u, In u left_b \/ In u (span b 0 j) -> before B u (b j)) /\
    (forall u, In u right_b \/ In u (span b (S j) (g - S j)) -> before B (b j) u).
  Proof.
    intros Hj. pose proof (span_in b 0 g j ltac:(lia)) as Hin. unfold side_B.
    split; intros u; rewrite !before_app, in_app_iff;
      (intros [Hu|(i & -> & Hi)%in_span]; [tauto | do 2 right; left; apply span_before; lia]).
  Qed.

  Lemma a_dominates i j : j <= i < g -> dominates (G − X) (a i) (a j).
  Proof.
    intros Hij. destruct (Nat.eq_dec i j) as [->|]; [easy|].
    apply (chain_A Hchain), around_a; [|right; apply span_in]; lia.
  Qed.

  Lemma b_dominates i j : i <= j < g -> dominates (G − X) (b i) (b j).
  Proof.
    intros Hij. destruct (Nat.eq_dec i j) as [->|]; [easy|].
    apply (chain_B Hchain), around_b; [|right; apply span_in]; lia.
  Qed.

  Lemma before_a u i : i < g -> before A u (a i) -> In u right_a \/ exists j, u = a j /\ i <= j < g.
  Proof.
    intros Hi Hbefore. pose proof (chain_distinct Hchain) as [Hdistinct _]%NoDup_app_iff.
    assert (Hnot : ~ (In u left_a \/ In u (span a 0 i)))
      by (intros Hu%(around_a i Hi); exact (before_asym _ _ _ Hdistinct Hbefore Hu)).
    apply before_in in Hbefore as [[Hu|[(j & -> & Hj)%in_span|Hu]]%in_side_A _]; [auto | | tauto].
    right. exists j. split; [reflexivity|]. destruct (le_lt_dec i j); [lia|].
    destruct Hnot. right. apply span_in. lia.
  Qed.

  Lemma before_b u j : j < g -> before B u (b j) -> In u left_b \/ exists i, u = b i /\ i <= j.
  Proof.
    intros Hj Hbefore. pose proof (chain_distinct Hchain) as (_ & Hdistinct & _)%NoDup_app_iff.
    assert (Hnot : ~ (In u right_b \/ In u (span b (S j) (g - S j))))
      by (intros Hu%(around_b j Hj); exact (before_asym _ _ _ Hdistinct Hbefore Hu)).
    apply before_in in Hbefore as [[Hu|[(i & -> & Hi)%in_span|Hu]]%in_side_B _]; [auto | | tauto].
    right. exists i. split; [reflexivity|]. destruct (le_lt_dec i j); [lia|].
    destruct Hnot. right. apply span_in. lia.
  Qed.
End Gap.

Section Shortened.
  Context {G : simple_graph} {X right_a left_a left_b right_b : list vertex}.
  Context {a b : nat -> vertex} {t d : nat}.
  Notation g := (t + d + t).
  Notation A := (side_A right_a a g left_a).
  Notation B := (side_B left_b b g right_b).
  Notation G' := (shortened G a b t d).
  Context (Hchain : chain_outside G X A B).

  Lemma shortened_edge u v : G' u v -> G u v \/
    exists i j, j <= i < t /\ (u = a i /\ v = b (t + d + j) \/ u = b (t + d + j) /\ v = a i).
  Proof.
    intros [[Huv|[_ [Hnew|Hnew]]] _]; [now left | right..];
      apply in_staircase in Hnew as (i & j & -> & -> & Hij); exists i, j; auto.
  Qed.

  Lemma staircase_edge i j : j <= i < t -> add_edges G (staircase a b t d) (a i) (b (t + d + j)).
  Proof.
    intros Hij. right. split; [|left; apply in_staircase; eauto].
    intros Hsame. apply (chain_sides Hchain (a i)); 
      [apply a_in_A | rewrite Hsame; apply b_in_B]; lia.
  Qed.

  (** Each a of the gap is adjacent to the b that stands t places to its right. *)
  Context (Hband : forall i, i < t + d -> G (a i) (b (t + i))).

  Lemma short_edge i j : i < g -> j < g -> j <= t + i -> (G − X) (a i) (b j).
  Proof.
    intros Hi Hj Hshort. set (m := min i (t + d - 1)).
    apply (a_dominates Hchain i m), adjacent_sym, (b_dominates Hchain j (t + m)), adjacent_sym;
      [lia..|].
    split; [apply Hband; lia|]. split; apply (gap_outside Hchain); lia.
  Qed.

  (** The new edges keep the neighbourhoods nested: the last buffer's a's and the first buffer's b's
      already have short edges to all that the staircase reaches. *)
  Lemma nested_staircase_a u i j :
    j <= i < t -> before A u (a i) -> ~ In u (span a t d) ->
    add_edges G (staircase a b t d) u (b (t + d + j)).
  Proof.
    intros Hij [Hu|(m & -> & Hm)]%(before_a Hchain) Hkept; [| |lia].
    - left. apply (chain_A Hchain u (a (t + d))); [apply around_a | apply short_edge]; auto; lia.
    - destruct (le_lt_dec t m); [|apply staircase_edge; lia].
      destruct (le_lt_dec (t + d) m); [left; apply short_edge | destruct Hkept; apply span_in]; lia.
  Qed.

  Lemma nested_staircase_b u i j :
    j <= i < t -> before B u (b (t + d + j)) -> ~ In u (span b t d) ->
    add_edges G (staircase a b t d) u (a i).
  Proof.
    intros Hij [Hu|(m & -> & Hm)]%(before_b Hchain) Hkept; [| |lia].
    - left. apply (chain_B Hchain u (b 0)); [apply around_b | apply adjacent_sym, short_edge];
        auto; lia.
    - apply adjacent_sym. destruct (le_lt_dec t m); [|left; apply short_edge; lia].
      destruct (le_lt_dec (t + d) m); [|destruct Hkept; apply span_in; lia].
      replace m with (t + d + (m - (t + d))) by lia. apply staircase_edge. lia.
  Qed.

  (** After Rule 4.3, G − X is a chain graph in the same order. *)
  Theorem shortened_chain :
    chain_outside G' X (except (middle a b t d) A) (except (middle a b t d) B).
  Proof.
    pose proof (chain_without Hchain (middle a b t d)) as Hold.
    assert (Hstair : forall i j, j <= i < t -> In (a i) A /\ In (b (t + d + j)) B)
      by (split; [apply a_in_A | apply b_in_B]; lia).
    assert (Hside : forall L, incl L (A ++ B) -> decreasing (G − X) L ->
      (forall u v w, before L u v -> ~ In u (middle a b t d) -> G' v w ->
         G v w \/ add_edges G (staircase a b t d) u w) ->
      decreasing (G' − X) (except (middle a b t d) L)).
    { intros L HL Hnested Hnew u v Huv w (Hvw & Hv & Hw).
      destruct (before_in _ _ _ Huv) as [[Hu%HL%(chain_avoids Hchain) Hkept]%in_except _].
      apply before_filter in Huv. split; [split; [|split; [|apply Hvw]] | split]; try assumption.
      destruct (Hnew u v w Huv Hkept Hvw); [left; now apply (Hnested u v Huv w) | assumption]. }
    split; [apply Hold.. | | apply Hside | apply Hside];
      try solve [apply Hchain | auto using incl_appl, incl_appr, incl_refl]; clear Hold Hside.
    - intros u v (Huv & Hu & Hv). rewrite !in_except. destruct (proj2 Huv) as [Hkeptu Hkeptv].
      destruct (shortened_edge u v Huv) as [Hedge|(i & j & Hij%Hstair & [[-> ->]|[-> ->]])];
        [destruct (chain_edges Hchain u v); [easy|..]|..]; tauto.
    - intros u v w Huv Hkept [Hedge|(i & j & Hij & [[-> ->]|[-> ->]])]%shortened_edge.
      + now left.
      + right. apply (nested_staircase_a u i j); unfold middle in Hkept; auto with datatypes.
      + destruct (chain_sides Hchain _ (proj2 (before_in _ _ _ Huv))). apply (Hstair i j Hij).
    - intros u v w Huv Hkept [Hedge|(i & j & Hij & [[-> ->]|[-> ->]])]%shortened_edge.
      + now left.
      + destruct (chain_sides Hchain (a i)); [apply (Hstair i j Hij) | apply (before_in _ _ _ Huv)].
      + right. apply (nested_staircase_b u i j); unfold middle in Hkept; auto with datatypes.
  Qed.
End Shortened.
