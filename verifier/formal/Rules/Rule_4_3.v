(** Rule 4.3: a long gap between two kept pairs shrinks to two buffers, joined as a staircase.

    A matching of G gives X at most k mates S, none of them in the gap. So it is enough to compare
    G − X − S before and after the step. These graphs are bipartite, and we compare their least
    vertex covers, by Kőnig's theorem. *)
From Matchkern Require Export Theory.Gap.

Implicit Types G H : simple_graph.

(** If H has all the edges that G has at X, then ν G and ν H compare as they do without X and any
    possible mates S of X. *)
Lemma compare_outside m n X : forall G H,
  (forall x v, In x X -> G x v -> H x v) ->
  (forall S, length S <= length X -> (forall v, In v S -> exists x, In x X /\ G x v) ->
     ν (G − X − S) + m <= ν (H − X − S) + n) ->
  ν G + m <= ν H + n.
Proof.
  induction X as [|x X IH]; intros G H Hat Hrest.
  - rewrite (ν_same G (G − [] − [])), (ν_same H (H − [] − [])) by edges. now apply Hrest.
  - assert (Hmates : forall R, length R <= 1 -> (forall v, In v R -> G x v) ->
                       ν (G − (x :: R)) + m <= ν (H − (x :: R)) + n).
    { intros R Hone HR. apply IH; [intros y v Hy [Hyv Hout]; split; auto using in_cons|].
      intros S Hshort HS.
      assert (Hregroup : forall K, ν (K − (x :: R) − X − S) = ν (K − (x :: X) − (R ++ S)))
        by (clear; intros K; apply ν_same; unfold_graphs; tauto).
      rewrite !Hregroup. apply Hrest; [rewrite length_app; cbn; lia|].
      intros v [Hv%HR|(y & Hy & Hyv & _)%HS]%in_app_iff; eauto using in_eq, in_cons. }
    destruct (ν_cases G x) as [->|(u & Hxu & ->)].
    + pose proof (ν_without H [x]). specialize (Hmates [] ltac:(auto) ltac:(easy)). lia.
    + pose proof (adjacent_linked H x u (Hat x u (in_eq x X) Hxu)) as Hlinked. red in Hlinked.
      specialize (Hmates [u] (le_n 1) ltac:(now intros ? [<-|[]])). lia.
Qed.

(** From a cover W ++ U', the vertices U can be dropped if those that have an edge are in U'. *)
Lemma cover_exchange H W U U' : cover H (W ++ U') -> NoDup U -> incl U W ->
  (forall u v, In u U -> H u v -> In u U') -> ν H + length U <= length W + length U'.
Proof.
  intros Hcover Hdistinct HU Hreplaced. pose proof (except_length U W Hdistinct HU).
  enough (Hbound : ν H <= length (except U W ++ U')) by (rewrite length_app in Hbound; lia).
  assert (Hstays : forall u v, H u v -> In u (W ++ U') -> In u (except U W ++ U')).
  { intros u v Huv. rewrite !in_app_iff, in_except.
    destruct (in_dec vertex_dec u U); intuition eauto. }
  apply cover_bound. intros u v Huv. destruct (Hcover u v Huv); eauto using adjacent_sym.
Qed.

Lemma neighbours_within G D W :
  (forall v u, In v D -> G v u -> In u W) \/ exists v u, In v D /\ G v u /\ ~ In u W.
Proof.
  destruct (Exists_dec (fun e => G (fst e) (snd e) /\ ~ In (snd e) W) (list_prod D (support G)))
    as [([v u] & [Hv _]%in_prod_iff & Hvu)%Exists_exists|Hnone]; [| right; eauto | left].
  - intros [v u]. cbn. destruct (adjacent_dec G v u), (in_dec vertex_dec u W); tauto.
  - intros v u Hv Hvu. destruct (in_dec vertex_dec u W); [assumption|]. destruct Hnone.
    apply Exists_exists. exists (v, u). split; eauto using in_prod, in_support, adjacent_sym.
Qed.

Section Buffer.
  Context {G : simple_graph} {X right_a left_a left_b right_b : list vertex}.
  Context {a b : nat -> vertex} {t d : nat}.
  Notation g := (t + d + t).
  Notation A := (side_A right_a a g left_a).
  Notation B := (side_B left_b b g right_b).
  Notation G' := (shortened G a b t d).
  Notation outer := (right_a ++ left_b).

  Context (Hchain : chain_outside G X A B).

  (** No more than t paths can cross the gap. Either G − X has no room for more (lmv ≤ t), or G has
      no more augmenting paths (k ≤ t). *)
  Definition narrow :=
    ν (G − X − outer) <= g + t \/ ν (G − X) + length X <= length outer + g + t.

  Lemma narrow_bound S : narrow -> length S <= length X ->
    ν (G − X − S) <= length (except S outer) + g + t.
  Proof.
    intros [Hlmv|Hk] Hfew.
    - enough (ν (G − X − S) <= ν (G − X − outer) + length (except S outer)) by lia.
      apply ν_delete. intros u v ((Huv & Hu & Hv) & Hkept). rewrite !in_except in Hkept.
      split; tauto.
    - pose proof (ν_without (G − X) S).
      enough (Hparts : length outer <= length (except S outer ++ S))
        by (rewrite (length_app _ S) in Hparts; lia).
      apply NoDup_incl_length.
      + apply (NoDup_count_occ vertex_dec). intros v. pose proof (gap_once Hchain v). counting.
      + intros v Hv. rewrite in_app_iff, in_except. destruct (in_dec vertex_dec v S); auto.
  Qed.

  (** The paper's lmv: it counts the neighbours of b i that lie left of its mate. *)
  Definition lmv i := length
    (filter (fun u => if adjacent_dec G (b i) u then true else false) (left_a ++ span a 0 i)).

  Lemma lmv_band i : i < t + d -> 0 < t <= lmv (t + i) -> G (a i) (b (t + i)).
  Proof.
    intros Hi Hlmv. destruct (adjacent_dec G (a i) (b (t + i))) as [|Hnot]; [assumption|].
    enough (lmv (t + i) <= length (span a (1 + i) (t - 1))) by (rewrite span_length in *; lia).
    apply NoDup_incl_length.
    - apply NoDup_filter, (NoDup_count_occ vertex_dec). intros v.
      pose proof (gap_once Hchain v) as Hv. rewrite (span_split a g (t + i)) in Hv by lia. counting.
    - intros u [Hu Hedge]%filter_In. destruct adjacent_dec as [Hbu%adjacent_sym|]; [|easy].
      assert (Hsmall : In u A -> ~ dominates (G − X) (a i) u).
      { intros HuA Hdominates. apply Hnot, Hdominates. split; [assumption|].
        split; [apply Hchain, in_or_app; auto | apply (gap_outside Hchain); lia]. }
      apply in_app_iff in Hu as [Hu|(j & -> & Hj)%in_span].
      + destruct Hsmall; [apply in_side_A | apply (chain_A Hchain), around_a; [lia|]]; auto.
      + destruct (le_lt_dec j i); [|apply span_in; lia].
        destruct Hsmall; [apply a_in_A | apply (a_dominates Hchain)]; lia.
  Qed.

  (** The gap's b's before i, its a's from i on, and the vertices that lmv counts are a cover. *)
  Lemma lmv_narrow i : i < g -> ν (G − X − outer) <= g + lmv i.
  Proof.
    intros Hi. unfold lmv. set (counted := filter _ _).
    replace (g + _) with (length (span b 0 i ++ span a i (g - i) ++ counted))
      by (rewrite !length_app, !span_length; lia).
    apply cover_bound.
    assert (Hacross : forall u v, In u A -> In v B -> (G − X − outer) u v ->
                        In v (span b 0 i) \/ In u (span a i (g - i)) \/ In u counted).
    { intros u v Hu%in_side_A Hv%in_side_B (Huv%adjacent_sym & Houtu & Houtv).
      rewrite (span_split a g i) in Hu by lia. rewrite in_app_iff in *.
      assert (Hplace : In v (span b 0 i) \/ dominates (G − X) (b i) v).
      { destruct Hv as [Hv|[(j & -> & Hj)%in_span|Hv]]; [tauto|..].
        - destruct (le_lt_dec i j); [right; apply (b_dominates Hchain) | left; apply span_in]; lia.
        - right. apply (chain_B Hchain), around_b; auto. }
      destruct Hplace as [|Hdominates]; [now left | right]. apply Hdominates in Huv as [Hbu _].
      unfold counted. rewrite filter_In, in_app_iff. destruct adjacent_dec; tauto. }
    intros u v Huv. rewrite !in_app_iff.
    destruct (chain_edges Hchain u v (proj1 Huv)) as [[Hu Hv]|[Hu Hv]].
    - specialize (Hacross u v Hu Hv Huv). tauto.
    - specialize (Hacross v u Hv Hu (adjacent_sym _ _ _ Huv)). tauto.
  Qed.

  (** From here on, each a of the gap is adjacent to the b that stands t places to its right. *)
  Context (Hband : forall i, i < t + d -> G (a i) (b (t + i))).

  Section Mates.
    Context (S : list vertex) (HS : forall i, i < g -> ~ In (a i) S /\ ~ In (b i) S).

    (** A cover has all the a's of the gap, or all its b's, or those a's from some place i on and
        the first t + i of the b's. *)
    Lemma cover_of_gap W : cover (G − X − S) W ->
      incl (span a 0 g) W \/ incl (span b 0 g) W \/
      exists i, t + i <= g /\ incl (span a i (g - i) ++ span b 0 (t + i)) W.
    Proof.
      intros Hcover.
      assert (Hlast : forall n, incl (span a 0 n) W \/
                exists i, i < n /\ ~ In (a i) W /\ forall j, i < j < n -> In (a j) W).
      { induction n as [|n IH]; [now left|].
        destruct (in_dec vertex_dec (a n) W) as [Hin|Hout]; [|right; exists n; intuition lia].
        destruct IH as [Hall|(i & Hi & Hout & Hlater)].
        - left. rewrite <- Nat.add_1_r, span_app. apply incl_app; [easy | now intros ? [<-|[]]].
        - right. exists i. repeat split; auto. intros j Hj.
          destruct (Nat.eq_dec j n) as [->|]; [assumption | apply Hlater; lia]. }
      destruct (Hlast g) as [|(i & Hi & Hout & Hlater)]; [now left | right].
      assert (Hb : forall j, j < g -> j <= t + i -> In (b j) W).
      { intros j Hj Hshort. destruct (Hcover (a i) (b j)); [|easy..].
        split; [now apply (short_edge Hchain Hband) | split; now apply HS]. }
      destruct (le_lt_dec g (t + i));
        [left | right; exists (1 + i); split; [lia | apply incl_app]];
        intros v (j & -> & Hj)%in_span; (apply Hb + apply Hlater); lia.
    Qed.

    Lemma cover_of_shortened W U : cover (G − X − S) W ->
      (forall i j, j <= i < t -> In (a i) (W ++ U) \/ In (b (t + d + j)) (W ++ U)) ->
      cover (G' − X − S) (W ++ U).
    Proof.
      intros Hcover Hstair u v [[Huv HX] Hout].
      apply shortened_edge in Huv as [Huv|(i & j & Hij%Hstair & [[-> ->]|[-> ->]])]; [|tauto..].
      rewrite !in_app_iff. destruct (Hcover u v); [easy | auto..].
    Qed.

    (** ν does not rise. A cover with a whole side of the gap loses its d deleted vertices. Any
        other has g + t vertices of the gap, and 3t can do their work in the buffers. *)
    Lemma no_rise : ν (G' − X − S) + d <= ν (G − X − S).
    Proof.
      destruct (chain_koenig Hchain S) as (W & Hcover & <-).
      assert (Hwhole : forall f, f = a \/ f = b -> incl (span f 0 g) W ->
                         ν (G' − X − S) + d <= length W).
      { intros f Hf Hall. rewrite <- (span_length f t d) at 2. rewrite <- (Nat.add_0_r (length W)).
        apply (cover_exchange _ W _ []).
        - apply (cover_of_shortened _ _ Hcover). intros i j Hij. rewrite app_nil_r.
          destruct Hf as [<-|<-]; [left | right]; apply Hall, span_in; lia.
        - apply (NoDup_count_occ vertex_dec). intros v. pose proof (gap_once Hchain v) as Hv.
          rewrite !span_app in Hv. destruct Hf as [<-|<-]; counting.
        - intros v (j & -> & Hj)%in_span. apply Hall, span_in. lia.
        - intros u v Hu [[(_ & Hkept & _) _] _]. apply Hkept, in_or_app.
          destruct Hf as [<-|<-]; auto. }
      destruct (cover_of_gap W Hcover) as [Hall|[Hall|(i & Hi & HU)]]; [eauto..|]. clear Hwhole.
      set (m := min i t).
      set (U' := span a m (t - m) ++ span a (t + d) t ++ span b 0 t ++ span b (t + d) m).
      apply (cover_exchange (G' − X − S) W _ U') in HU; subst U'.
      - rewrite !length_app, !span_length in HU. lia.
      - apply (cover_of_shortened _ _ Hcover). intros i' j Hij. rewrite !in_app_iff.
        destruct (le_lt_dec m i'); spanned.
      - apply (NoDup_count_occ vertex_dec). intros v. pose proof (gap_once Hchain v) as Hv.
        rewrite (span_split a g i), (span_split b g (t + i)) in Hv by lia. counting.
      - intros u v Hu [[(_ & Hkept & _) _] _]. unfold middle in Hkept. rewrite !in_app_iff in *.
        destruct Hu as [(j & -> & Hj)%in_span|(j & -> & Hj)%in_span];
          (destruct (le_lt_dec t j); [destruct (le_lt_dec (t + d) j); [|destruct Hkept]|]);
          spanned.
    Qed.

    (** Let D and D' be the deleted vertices of the two sides, and W a cover after the step. Then W
        and D' cover the old graph, unless a vertex that W misses is adjacent to some v in D. In
        that case W has all that dominates v. *)
    Lemma extends_or_forced W D D' : cover (G' − X − S) W -> independent G D ->
      (forall v, In v (middle a b t d) <-> In v D \/ In v D') ->
      ν (G − X − S) <= length W + length D' \/ exists v, In v D /\
        forall c, dominates (G − X) c v -> ~ In c S -> ~ In c (middle a b t d) -> In c W.
    Proof.
      intros Hcover Hindependent Hmiddle.
      assert (Hold : forall u v, (G − X − S) u v -> ~ In u (middle a b t d) ->
                       ~ In v (middle a b t d) -> In u W \/ In v W).
      { intros u v Huv Hu Hv. apply Hcover. clear - Huv Hu Hv. unfold shortened. edges. }
      destruct (neighbours_within (G − X − S) D (W ++ D')) as [Hall|(v & u & Hv & Hvu & Hu)].
      - left. rewrite <- length_app. apply cover_bound. intros u v Huv.
        destruct (in_dec vertex_dec u (middle a b t d)) as [[Hu|Hu]%Hmiddle|Hu];
          [eauto using in_or_app..|].
        destruct (in_dec vertex_dec v (middle a b t d)) as [[Hv|Hv]%Hmiddle|Hv];
          [eauto using in_or_app, adjacent_sym..|].
        destruct (Hold u v); auto using in_or_app.
      - right. exists v. split; [assumption|]. intros c Hcv Hc Hkept. rewrite in_app_iff in Hu.
        destruct (Hold c u); [split; [apply Hcv|split]; [apply Hvu | assumption | apply Hvu] | ..];
          try tauto.
        intros [HuD|HuD]%Hmiddle; [apply (Hindependent v u Hv HuD), Hvu | tauto].
    Qed.

    (** A cover after the step has an end of each of the t disjoint edges along the staircase. *)
    Lemma cover_of_staircase W n : cover (G' − X − S) W -> n <= t -> exists P,
      length P = n /\ incl P W /\
      forall v, count_occ vertex_dec P v <= count_occ vertex_dec (span a 0 n ++ span b (t + d) n) v.
    Proof.
      intros Hcover. induction n as [|n IH]; intros Hn; [now exists []|].
      destruct IH as (P & Hlength & HP & Hwithin); [lia|].
      assert (Hedge : (G' − X − S) (a n) (b (t + d + n))).
      { split; [split; [split|]|]; [apply (staircase_edge Hchain); lia | | |split; apply HS; lia];
          [|split; apply (gap_outside Hchain); lia].
        pose proof (span_in a 0 t n ltac:(lia)) as Ha.
        pose proof (span_in b (t + d) t (t + d + n) ltac:(lia)) as Hb.
        pose proof (gap_once Hchain (a n)) as Honce.
        pose proof (gap_once Hchain (b (t + d + n))) as Honce'.
        rewrite !span_app in Honce, Honce'. unfold middle. counting. }
      destruct (Hcover _ _ Hedge) as [Hend|Hend];
        [exists (P ++ [a n]) | exists (P ++ [b (t + d + n)])];
        (split; [rewrite length_app; cbn; lia|]);
        (split; [apply incl_app; [assumption | now intros ? [<-|[]]]|]);
        intros v; specialize (Hwithin v); rewrite <- Nat.add_1_r, !span_app;
        cbn [span seq map]; counting.
    Qed.

    (** ν does not fall. A cover after the step extends by the d deleted vertices of one side, or it
        has the outer vertices and 3t in the buffers. As the gap is narrow, that is enough. *)
    Lemma no_fall : narrow -> length S <= length X -> ν (G − X − S) <= ν (G' − X − S) + d.
    Proof.
      intros Hnarrow Hfew.
      destruct (chain_koenig (shortened_chain Hchain Hband) S) as (W & Hcover & <-).
      destruct (extends_or_forced W (span a t d) (span b t d) Hcover)
        as [Hextends|(v & (i & -> & Hi)%in_span & Hright)];
        [| intros v; apply in_app_iff | now rewrite span_length in Hextends |].
      { intros u v (i & -> & Hi)%in_span (j & -> & Hj)%in_span.
        apply (chain_independent Hchain); apply a_in_A; lia. }
      destruct (extends_or_forced W (span b t d) (span a t d) Hcover)
        as [Hextends|(v & (j & -> & Hj)%in_span & Hleft)];
        [| intros v; unfold middle; rewrite in_app_iff; tauto
         | now rewrite span_length in Hextends |].
      { intros u v (j & -> & Hj)%in_span (m & -> & Hm)%in_span.
        apply (chain_independent (chain_swap Hchain)); apply b_in_B; lia. }
      destruct (cover_of_staircase W t Hcover (le_n t)) as (P & Hlength & HP & Hwithin).
      set (forced := except S outer ++ span a (t + d) t ++ span b 0 t).
      assert (Honce : forall v, count_occ vertex_dec (forced ++ P ++ middle a b t d) v <= 1).
      { intros v. pose proof (gap_once Hchain v) as Hv. specialize (Hwithin v).
        pose proof (except_count S outer v). rewrite !span_app in Hv.
        unfold forced, middle. counting. }
      assert (Hforced : incl forced W).
      { intros c Hc. assert (Hkept : ~ In c (middle a b t d)) by (specialize (Honce c); counting).
        unfold forced in Hc. rewrite !in_app_iff, in_except, in_app_iff, !in_span in Hc.
        destruct Hc as [[[Hc|Hc] Hout]|[(m & -> & Hm)|(m & -> & Hm)]].
        - apply Hright; [apply (chain_A Hchain), around_a; [lia|]|..]; auto.
        - apply Hleft; [apply (chain_B Hchain), around_b; [lia|]|..]; auto.
        - apply Hright; [apply (a_dominates Hchain); lia | apply HS; lia | assumption].
        - apply Hleft; [apply (b_dominates Hchain); lia | apply HS; lia | assumption]. }
      assert (Hlarge : length (forced ++ P) <= length W).
      { apply NoDup_incl_length; [|now apply incl_app].
        apply (NoDup_count_occ vertex_dec). intros v. specialize (Honce v). counting. }
      unfold forced in Hlarge. rewrite !length_app, !span_length in Hlarge.
      pose proof (narrow_bound S Hnarrow Hfew). lia.
    Qed.
  End Mates.

  (** The step lowers ν by exactly d. This is the form in which the checker uses the rule. *)
  Theorem shorten_gap :
    (forall i x, i < g -> G (a i) x \/ G (b i) x -> ~ In x X) -> narrow -> ν G = ν G' + d.
  Proof.
    intros Hapart Hnarrow.
    assert (Hat : forall x v, In x X -> G' x v <-> G x v).
    { intros x v Hx. split.
      - intros [Hxv|(i & j & Hij & [[-> _]|[-> _]])]%shortened_edge; [assumption|..];
          apply (gap_outside Hchain) in Hx; lia.
      - intros Hxv%adjacent_sym. split; [left; now apply adjacent_sym|].
        split; intros [(i & -> & Hi)%in_span|(i & -> & Hi)%in_span]%in_app_iff;
          first [apply (gap_outside Hchain) in Hx | apply (Hapart i) in Hx]; auto; lia. }
    assert (Hmates : forall S, (forall v, In v S -> exists x, In x X /\ G x v) ->
                       forall i, i < g -> ~ In (a i) S /\ ~ In (b i) S).
    { intros S HS i Hi. split; intros (x & Hx & Hxv%adjacent_sym)%HS; apply (Hapart i x); auto. }
    rewrite <- (Nat.add_0_r (ν G)).
    apply Nat.le_antisymm; apply (compare_outside _ _ X); try (intros x v Hx; now apply Hat);
      intros S Hfew HS; rewrite Nat.add_0_r.
    - now apply no_fall; [apply Hmates|..].
    - apply no_rise, Hmates. intros v (x & Hx & Hxv)%HS. exists x. now rewrite <- Hat.
  Qed.
End Buffer.
Arguments lmv : clear implicits.

(** Rule 4.3, with buffers of exactly t pairs and the staircase in place of the complete join.

    G − X is a chain graph. Algorithm 4 matches the gap's pairs, a pair for each of [left_b] on
    their left and one for each of [right_a] on their right, and that matching is maximum. No vertex
    of the gap is adjacent to X. If t = min(lmv, k), where lmv is the least in the gap, then joining
    the buffers and deleting the d pairs between them lowers ν by d. *)
Theorem rule_4_3 G X right_a left_a left_b right_b a b t d least :
  let g := t + d + t in
  chain_outside G X (side_A right_a a g left_a) (side_B left_b b g right_b) ->
  (forall i, i < g -> G (a i) (b i)) ->
  ν (G − X) <= length left_b + g + length right_a ->
  (forall i x, i < g -> G (a i) x \/ G (b i) x -> ~ In x X) ->
  (forall i, i < g -> least <= lmv G left_a a b i) ->
  (exists i, i < g /\ lmv G left_a a b i = least) ->
  t = min least (length X) ->
  ν G = ν (shortened G a b t d) + d.
Proof.
  intros g Hchain Hpairs Hmaximum Hapart Hleast (i & Hi & Hattained) Ht.
  apply (shorten_gap Hchain); [|assumption|].
  - intros j Hj. destruct (Nat.eq_dec t 0) as [Hzero|]; [rewrite Hzero; apply Hpairs; lia|].
    apply (lmv_band Hchain); [assumption|]. specialize (Hleast (t + j)). lia.
  - pose proof (lmv_narrow Hchain i Hi). unfold narrow. rewrite length_app. lia.
Qed.
