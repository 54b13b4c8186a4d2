(** The check of Rule 4.3. It walks the sides up to the gap and the cut, not the free tails. *)
From Matchkern Require Export Checker.Chain Rules.Rule_4_3.

Implicit Types G H : simple_graph.

Definition project (f : edge -> vertex) (L : list edge) : list vertex :=
  rev_append (gather (fun e => [f e]) L) [].

Lemma project_map f L : project f L = map f L.
Proof.
  unfold project. rewrite <- rev_alt, gather_rev, rev_involutive. induction L; cbn; congruence.
Qed.

(** * Finding the gap in a side *)

Fixpoint seek (v : vertex) (passed L : list vertex) : list vertex * list vertex :=
  match L with
  | u :: rest => if same u v then (passed, L) else seek v (u :: passed) rest
  | [] => (passed, [])
  end.

Fixpoint strip (block L : list vertex) : result (list vertex) :=
  match block, L with
  | [], _ => Ok L
  | u :: block, v :: L =>
      require (same u v) "the gap's vertices are not consecutive in their side" ;; strip block L
  | _, [] => Fail "a vertex of the gap is missing from its side"
  end.

(** What stands before and after the block in L. *)
Definition locate (block L : list vertex) : result (list vertex * list vertex) :=
  let (passed, from) := seek (hd Decimal.Nil block) [] L in
  let* rest := strip block from in Ok (rev_append passed [], rest).

Lemma seek_ok v L : forall passed passed' from,
  seek v passed L = (passed', from) -> rev_append passed L = rev_append passed' from.
Proof.
  induction L as [|u L IH]; cbn; intros passed passed' from; [|destruct (same u v); [|apply IH]];
    now intros [= <- <-].
Qed.

Lemma strip_ok block : forall L rest, strip block L = Ok rest -> L = block ++ rest.
Proof.
  induction block as [|u block IH]; intros L rest Hcheck; cbn in *; [congruence|].
  destruct L as [|v L]; [easy|]. next Hcheck as Hsame. apply same_true in Hsame as ->.
  f_equal. auto.
Qed.

Lemma locate_ok block L front rest :
  locate block L = Ok (front, rest) -> L = front ++ block ++ rest.
Proof.
  unfold locate. destruct seek as [passed from] eqn:Hseek. intros Hcheck.
  next Hcheck as rest' Hstrip. injection Hcheck as <- <-. apply strip_ok in Hstrip as <-.
  rewrite <- rev_alt, <- rev_append_rev. exact (seek_ok _ _ _ _ _ Hseek).
Qed.

(** * The check *)

(** Each a of the first list is adjacent to the b at the same place in the second. *)
Fixpoint check_band (g : store) (L L' : list edge) : result unit :=
  match L, L' with
  | (a, _) :: L, (_, b) :: L' =>
      require (has_edge g a b) "the buffers are longer than lmv" ;; check_band g L L'
  | _, _ => Ok tt
  end.

Fixpoint join (g : store) (first last : list edge) (reached : list vertex) : store :=
  match first, last with
  | (a, _) :: first, (_, b) :: last =>
      let reached := concatenate reached [b] in join (insert_star g a reached) first last reached
  | _, _ => g
  end.

(** The pairs go from left to right, and the cut (p, q) shows that the gap is narrow. *)
Definition check_buffer (g : store) (c : chain) (first delete last : list edge) (p q : N)
    : result (store * chain) :=
  let gap := concatenate first (concatenate delete last) in
  let gap_a := rev_append (project fst gap) [] in
  let gap_b := project snd gap in
  require (count last =? count first)%N "the two buffers differ in length" ;;
  let* (right_a, left_a) := locate gap_a (order_A c) in
  let* (left_b, right_b) := locate gap_b (order_B c) in
  check_apart g c (concatenate gap_a gap_b) ;;
  check_band g (concatenate first delete) (concatenate delete last) ;;
  check_cut g c p q ;;
  let room := (count gap + count first)%N in
  require (((p - count right_a) + (q - count left_b) <=? room)%N ||
           (p + q + count (chain_X c) <=? count right_a + count left_b + room)%N)
    "the cut does not show that the buffers have min(lmv, k) pairs" ;;
  let deleted := concatenate (project fst delete) (project snd delete) in
  let remaining := unmarked (marks_of deleted) in
  Ok (remove_vertices (join g first last []) deleted,
      {| chain_X := chain_X c;
         order_A := concatenate right_a (concatenate (remaining gap_a) left_a);
         order_B := concatenate left_b (concatenate (remaining gap_b) right_b) |}).

(** * Soundness

    The theorems number the pairs of the gap, so we first write the three lists in that way. *)

Definition pairs (a b : nat -> vertex) (i n : nat) : list edge :=
  map (fun j => (a j, b j)) (seq i n).

Lemma pairs_length a b i n : length (pairs a b i n) = n.
Proof. unfold pairs. now rewrite length_map, length_seq. Qed.

Lemma pairs_app a b i m n : pairs a b i m ++ pairs a b (i + m) n = pairs a b i (m + n).
Proof. unfold pairs. now rewrite seq_app, map_app. Qed.

Lemma project_pairs a b i n :
  project fst (pairs a b i n) = span a i n /\ project snd (pairs a b i n) = span b i n.
Proof. unfold pairs. now rewrite !project_map, !map_map. Qed.

Lemma numbered (first delete last : list edge) : length last = length first -> exists a b t d,
  first = pairs a b 0 t /\ delete = pairs a b t d /\ last = pairs a b (t + d) t.
Proof.
  intros Hlength. set (pair_at j := nth j (first ++ delete ++ last) (Decimal.Nil, Decimal.Nil)).
  set (a j := fst (pair_at j)). set (b j := snd (pair_at j)).
  assert (Hpart : forall L front rest, first ++ delete ++ last = front ++ L ++ rest ->
                    L = pairs a b (length front) (length L)).
  { induction L as [|e L IH]; intros front rest Hsplit; [reflexivity|]. cbn. f_equal.
    - unfold a, b, pair_at. rewrite Hsplit. cbn. rewrite nth_middle. apply surjective_pairing.
    - rewrite <- (last_length front e). apply (IH _ rest). now rewrite <- app_assoc. }
  exists a, b, (length first), (length delete). split; [|split].
  - now apply (Hpart first [] (delete ++ last)).
  - now apply (Hpart delete first last).
  - rewrite <- length_app, <- Hlength. apply (Hpart _ _ []). now rewrite app_nil_r, app_assoc.
Qed.

Lemma check_band_ok g G a b t done n : represents g G -> forall i,
  check_band g (pairs a b i n) (pairs a b (t + i) n) = Ok done ->
  forall j, i <= j < i + n -> G (a j) (b (t + j)).
Proof.
  intros Hg. induction n as [|n IH]; intros i Hcheck j Hj; [lia|].
  cbn in Hcheck. next Hcheck as Hedge. rewrite <- Nat.add_succ_r in Hcheck.
  destruct (Nat.eq_dec j i) as [->|]; [now apply (has_edge_true Hg) | apply (IH _ Hcheck); lia].
Qed.

Lemma join_ok a b m n : forall i g G, represents g G ->
  represents (join g (pairs a b i n) (pairs a b (m + i) n) (span b m i))
    (add_edges G (flat_map (fun j => star (a j) (span b m (S j))) (seq i n))).
Proof.
  induction n as [|n IH]; intros i g G Hg; [apply (represents_same Hg); edges|].
  cbn [pairs seq map join flat_map]. rewrite concatenate_app, <- Nat.add_succ_r.
  change [b (m + i)] with (span b (m + i) 1). rewrite <- span_app, Nat.add_1_r.
  apply (represents_same (IH (S i) _ _ (insert_star_ok _ _ _ _ Hg))). clear. unfold_graphs. tauto.
Qed.

(** Without the vertices that lie outside the gap, a cut is shorter by their number. *)
Lemma cut_inside G p q front_a front_b A B :
  cover G (firstn p (front_a ++ A) ++ firstn q (front_b ++ B)) ->
  ν (G − (front_a ++ front_b)) <= (p - length front_a) + (q - length front_b).
Proof.
  intros Hcover. apply (cut_bound _ _ _ A B). intros u v (Huv%Hcover & Hu & Hv).
  rewrite <- (firstn_skipn p front_a), <- (firstn_skipn q front_b) in Hu, Hv.
  rewrite !firstn_app in Huv. rewrite !in_app_iff in *. tauto.
Qed.

Theorem check_buffer_ok g G c first delete last p q g' c' : represents g G -> chain_holds c G ->
  check_buffer g c first delete last p q = Ok (g', c') ->
  exists H, represents g' H /\ chain_holds c' H /\ ν G = ν H + length delete.
Proof.
  unfold check_buffer. intros Hg Hchain Hcheck. next Hcheck as Hlength.
  rewrite N.eqb_eq, !count_length in Hlength. apply Nat2N.inj in Hlength.
  destruct (numbered first delete last Hlength) as (a & b & t & d & -> & -> & ->).
  rewrite !concatenate_app, !(pairs_app a b t), !(pairs_app a b 0), Nat.add_assoc in Hcheck.
  rewrite <- rev_alt in Hcheck.
  rewrite !(proj1 (project_pairs _ _ _ _)), !(proj2 (project_pairs _ _ _ _)) in Hcheck.
  next Hcheck as [right_a left_a] HA. next Hcheck as [left_b right_b] HB.
  destruct (check_apart _ _ _) eqn:Hapart; [|easy].
  next Hcheck as Hband. next Hcheck as Hcut. next Hcheck as Hnarrow.
  rewrite !concatenate_app, !unmarked_except in Hcheck. injection Hcheck as <- <-.
  apply (check_cut_ok Hg Hchain) in Hcut. unfold chain_holds in *.
  apply locate_ok in HA, HB. rewrite HA, HB in Hchain, Hcut. cbn [chain_X order_A order_B].
  assert (Hshort : forall i, i < t + d -> G (a i) (b (t + i))).
  { intros i Hi. apply (check_band_ok g G a b t tt (t + d) Hg 0); [|lia].
    rewrite (Nat.add_comm d t) in Hband. now rewrite Nat.add_0_r. }
  exists (shortened G a b t d). split; [|split].
  - apply remove_vertices_ok. rewrite <- (Nat.add_0_r (t + d)). now apply (join_ok a b (t + d) t 0).
  - pose proof (shortened_chain Hchain Hshort) as Hnew. unfold side_A, side_B in Hnew.
    rewrite !except_app, (except_none _ right_a), (except_none _ left_a), (except_none _ left_b),
      (except_none _ right_b) in Hnew; [exact Hnew|..];
      intros v; pose proof (gap_once Hchain v) as Hv; rewrite !span_app in Hv;
      unfold middle; counting.
  - rewrite pairs_length. apply (shorten_gap Hchain Hshort).
    + intros i x Hi [Hedge|Hedge]; refine (check_apart_ok Hg Hapart _ x _ Hedge);
        rewrite in_app_iff, <- in_rev; [left | right]; apply span_in; lia.
    + pose proof (cut_bound _ _ _ _ _ Hcut). apply cut_inside in Hcut.
      rewrite orb_true_iff, !N.leb_le, !count_length, !pairs_length in Hnarrow.
      unfold narrow. rewrite length_app. lia.
Qed.
