(** The declaration that G − X is a chain graph, and the checks of Rules 4.2 and 4.4. *)
From Matchkern Require Export Checker.Store Rules.Rule_4_2 Rules.Rule_4_4.

Implicit Types G H : simple_graph.

(** X, and the two sides from the largest neighbourhood to the smallest. *)
Record chain := { chain_X : list vertex; order_A : list vertex; order_B : list vertex }.

Definition chain_holds (c : chain) G := chain_outside G (chain_X c) (order_A c) (order_B c).

(** This costs |X| at each call. *)
Definition marked_X (c : chain) : marks := marks_of (chain_X c).

Lemma chain_holds_same c G H :
  chain_holds c G -> same_edges (G − chain_X c) (H − chain_X c) -> chain_holds c H.
Proof. intros Hchain. exact (chain_same Hchain H). Qed.

Lemma chain_holds_cut c G x Z :
  chain_holds c G -> marked (marked_X c) x = true -> chain_holds c (cut_edges G x Z).
Proof. intros Hchain Hx%marks_of_true. apply (chain_holds_same c G _ Hchain). edges. Qed.

Lemma chain_holds_add c G x Z :
  chain_holds c G -> marked (marked_X c) x = true -> chain_holds c (add_edges G (star x Z)).
Proof.
  intros Hchain Hx%marks_of_true. apply (chain_holds_same c G _ Hchain).
  unfold_graphs. rewrite !in_star. edges.
Qed.

(** * Lists, without growing the stack *)

Definition concatenate {A} (L L' : list A) : list A := rev_append (rev_append L []) L'.

Lemma concatenate_app {A} (L L' : list A) : concatenate L L' = L ++ L'.
Proof. unfold concatenate. now rewrite <- rev_alt, rev_append_rev, rev_involutive. Qed.

Fixpoint drop (n : N) (L : list vertex) : list vertex :=
  match L with [] => [] | _ :: rest => if (n =? 0)%N then L else drop (N.pred n) rest end.

Lemma drop_skipn L : forall n, drop n L = skipn (N.to_nat n) L.
Proof.
  induction L as [|v L IH]; intros n; cbn [drop]; [now rewrite skipn_nil|].
  destruct (N.eqb_spec n 0) as [->|]; [reflexivity|].
  replace (N.to_nat n) with (S (N.to_nat (N.pred n))) by lia. apply IH.
Qed.

Definition unmarked (s : marks) (L : list vertex) := select (fun v => negb (marked s v)) L.

Lemma unmarked_except Z L : unmarked (marks_of Z) L = except Z L.
Proof.
  unfold unmarked. rewrite select_filter. apply filter_ext. intros v.
  destruct in_dec as [->%marks_of_true| ->%marks_of_false]; reflexivity.
Qed.

(** * The declaration *)

Fixpoint check_nested (g : store) (X : marks) (L : list vertex) : result unit :=
  match L with
  | u :: (v :: _) as rest =>
      each (neighbours g v) (fun w =>
        require (marked X w || has_edge g u w) "the neighbourhoods of a side are not nested") ;;
      check_nested g X rest
  | _ => Ok tt
  end.

Lemma check_nested_ok g G X L done : represents g G -> (forall v, In v L -> ~ In v X) ->
  check_nested g (marks_of X) L = Ok done -> decreasing (G − X) L.
Proof.
  intros Hg. induction L as [|u [|v L] IH]; intros Houtside Hcheck;
    [easy | now intros ? ? [[]|[]] |].
  cbn [check_nested] in Hcheck. next Hcheck as Hnested.
  specialize (IH ltac:(auto using in_cons) Hcheck).
  assert (Huv : dominates (G − X) u v).
  { intros w (Hvw%(in_neighbours Hg)%Hnested%require_ok & _ & Hw).
    rewrite orb_true_iff, marks_of_true, (has_edge_true Hg) in Hvw.
    specialize (Houtside u (in_eq _ _)). cbn. tauto. }
  intros u' v' [[<- [<-|Hv']]|Hlater]; [assumption | | now apply IH].
  intros w Hw. apply Huv, (IH v v'); [now left | assumption].
Qed.

Definition declare_chain (g : store) (X A B : list vertex) : result chain :=
  let '(in_X, in_A, in_B) := (marks_of X, marks_of A, marks_of B) in
  let both := concatenate A B in
  require (distinct both) "a vertex is listed twice in the sides of the chain graph" ;;
  each both (fun v => require (negb (marked in_X v)) "a vertex of X is listed in a side") ;;
  each_edge g (fun u v =>
    require (marked in_X u || marked in_X v ||
             marked in_A u && marked in_B v || marked in_B u && marked in_A v)
      "an edge outside X does not join the two sides") ;;
  check_nested g in_X A ;;
  check_nested g in_X B ;;
  Ok {| chain_X := X; order_A := A; order_B := B |}.

Theorem declare_chain_ok g G X A B c :
  represents g G -> declare_chain g X A B = Ok c -> chain_holds c G.
Proof.
  unfold declare_chain. rewrite concatenate_app. intros Hg Hcheck.
  next Hcheck as Hdistinct. next Hcheck as Havoids. next Hcheck as Hedges.
  next Hcheck as HA. next Hcheck as HB. injection Hcheck as <-.
  assert (Houtside : forall v, In v (A ++ B) -> ~ In v X)
    by (intros v Hv%Havoids%require_ok%negb_true_iff; now apply marks_of_false).
  split; cbn [chain_X order_A order_B];
    [now apply distinct_NoDup | assumption | | eauto 6 using check_nested_ok, in_or_app..].
  intros u v (Huv & Hu & Hv). specialize (Hedges u (in_vertices Hg u v Huv)).
  apply (in_neighbours Hg), (each_ok _ _ _ Hedges), require_ok in Huv.
  rewrite !orb_true_iff, !andb_true_iff, !marks_of_true in Huv. tauto.
Qed.

(** * Rule 4.2 *)

(** What is left of L after k of its vertices have passed the test. *)
Fixpoint after (test : vertex -> bool) (k : N) (L : list vertex) : list vertex :=
  match L with
  | [] => []
  | v :: rest => if (k =? 0)%N then L else after test (if test v then N.pred k else k) rest
  end.

Lemma after_ok test z L : forall k, NoDup L -> In z (after test k L) -> In z L /\ exists C,
  NoDup C /\ N.to_nat k <= length C /\ forall c, In c C -> test c = true /\ before L c z.
Proof.
  induction L as [|v L IH]; intros k Hdistinct Hz; [easy|]. cbn [after] in Hz.
  apply NoDup_cons_iff in Hdistinct as [Hnew Hdistinct].
  destruct (N.eqb_spec k 0) as [->|Hk]; 
    [split; [assumption | exists []; split; [constructor | easy]]|].
  apply (IH _ Hdistinct) in Hz as (Hz & C & HC & Hlong & Hall). split; [now right|].
  destruct (test v) eqn:Hv; [exists (v :: C) | exists C]; (split; [|split]); cbn; try lia.
  - constructor; [intros [_ [Hin _]%before_in]%Hall|]; auto.
  - intros c [<-|Hc%Hall]; tauto.
  - assumption.
  - intros c Hc%Hall. tauto.
Qed.

(** Passes if each z in Z is larger than k = |X| present neighbours of x on its side. *)
Definition check_smaller (g : store) (c : chain) (x : vertex) (Z : list vertex) : result unit :=
  let in_Z := marks_of Z in
  let larger side := after (has_edge g x) (count (chain_X c)) (rev_append side []) in
  let allowed :=
    marks_of (select (marked in_Z) (rev_append (larger (order_A c)) (larger (order_B c)))) in
  require (marked (marked_X c) x) "the vertex that loses edges is not in X" ;;
  each Z (fun z => require (marked allowed z) "fewer than k smaller neighbours are left").

Theorem check_smaller_ok g G c x Z done : represents g G -> chain_holds c G ->
  check_smaller g c x Z = Ok done -> forall z, In z Z -> linked G x z.
Proof.
  unfold check_smaller. intros Hg Hchain Hcheck z Hz. next Hcheck as Hx.
  apply (above_linked _ _ _ _ _ _ Hchain); [now apply marks_of_true|].
  apply (each_ok _ _ _ Hcheck), require_ok, marks_of_true in Hz.
  rewrite select_filter, filter_In, <- !rev_alt, rev_append_rev, in_app_iff, <- in_rev in Hz.
  pose proof (chain_distinct Hchain) as (HA%NoDup_rev & HB%NoDup_rev & _)%NoDup_app_iff.
  destruct Hz as [[Hz|Hz] _]; apply after_ok in Hz as (_ & L & Hdistinct & Hlong & HL); auto;
    exists L; rewrite count_length, Nat2N.id in Hlong; do 2 (split; [assumption|]);
    intros v [Hxv%(has_edge_true Hg) Hsmaller]%HL; rewrite before_rev in Hsmaller; auto.
Qed.

(** * Cuts, and Rule 4.4 *)

(** Passes if the first p of A and the first q of B cover G − X. *)
Definition check_cut (g : store) (c : chain) (p q : N) : result unit :=
  match drop p (order_A c), drop q (order_B c) with
  | a :: _, b :: _ => require (negb (has_edge g a b)) "the cut does not cover the chain graph"
  | _, _ => Ok tt
  end.

Lemma check_cut_ok {g G c p q done} : represents g G -> chain_holds c G ->
  check_cut g c p q = Ok done ->
  cover (G − chain_X c) (firstn (N.to_nat p) (order_A c) ++ firstn (N.to_nat q) (order_B c)).
Proof.
  unfold check_cut. rewrite !drop_skipn. intros Hg Hchain Hcheck. apply (chain_cut Hchain).
  destruct (skipn _ (order_A c)), (skipn _ (order_B c)); try easy.
  intros ? ? [= <-] [= <-]. apply require_ok, negb_true_iff in Hcheck.
  now apply (has_edge_false Hg).
Qed.

Lemma cut_bound G p q A B : cover G (firstn p A ++ firstn q B) -> ν G <= p + q.
Proof. intros Hbound%cover_bound. rewrite length_app, !length_firstn in Hbound. lia. Qed.

(** Passes if no vertex of L has a neighbour in X. *)
Definition check_apart (g : store) (c : chain) (L : list vertex) : result unit :=
  let in_X := marked_X c in
  each L (fun v => each (neighbours g v) (fun x =>
    require (negb (marked in_X x)) "a vertex of the gap or a spare vertex is adjacent to X")).

Lemma check_apart_ok {g G c L done} : represents g G -> check_apart g c L = Ok done ->
  forall v x, In v L -> G v x -> ~ In x (chain_X c).
Proof.
  intros Hg Hcheck v x Hv%(each_ok _ _ _ Hcheck) Hvx%(in_neighbours Hg)%(each_ok _ _ _ Hv).
  now apply marks_of_false, negb_true_iff, (require_ok _ _ _ Hvx).
Qed.

Definition check_spare (g : store) (c : chain) (delete : list vertex) (p q : N)
    : result (store * chain) :=
  let kept := (p + q + count (chain_X c))%N in
  let spare := marks_of (concatenate (drop kept (order_A c)) (drop kept (order_B c))) in
  check_cut g c p q ;;
  each delete (fun v =>
    require (marked spare v) "a deleted vertex is matched or among the k next") ;;
  check_apart g c delete ;;
  let remaining := unmarked (marks_of delete) in
  Ok (remove_vertices g delete,
      {| chain_X := chain_X c;
         order_A := remaining (order_A c); order_B := remaining (order_B c) |}).

Theorem check_spare_ok g G c delete p q g' c' : represents g G -> chain_holds c G ->
  check_spare g c delete p q = Ok (g', c') ->
  exists H, represents g' H /\ chain_holds c' H /\ ν G = ν H.
Proof.
  unfold check_spare. intros Hg Hchain Hcheck.
  next Hcheck as Hcut. next Hcheck as Hspare. destruct (check_apart g c delete) eqn:Hapart; [|easy].
  rewrite !unmarked_except in Hcheck. injection Hcheck as <- <-. exists (G − delete).
  split; [now apply remove_vertices_ok|]. split; [exact (chain_without Hchain delete)|].
  symmetry. apply (rule_4_4 _ _ _ _ (N.to_nat p + N.to_nat q) _ Hchain).
  - exact (cut_bound _ _ _ _ _ (check_cut_ok Hg Hchain Hcut)).
  - intros v Hv%Hspare%require_ok%marks_of_true.
    now rewrite concatenate_app, !drop_skipn, count_length, !N2Nat.inj_add, Nat2N.id in Hv.
  - exact (check_apart_ok Hg Hapart).
Qed.
