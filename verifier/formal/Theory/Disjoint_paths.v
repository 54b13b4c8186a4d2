(** Many alternating paths in a forest, of which few meet in one vertex, hold disjoint ones. *)
From Matchkern Require Export Theory.Bottleneck Rules.Algorithm_3.

Implicit Types (G : simple_graph) (P : list edge) (paths : list (list edge)).

(** * The words of the statement *)

Definition first_vertex P : vertex := hd Decimal.Nil (ends P).

Definition visits v P : bool := if in_dec vertex_dec v (ends P) then true else false.

(** How many of the paths pass through v. *)
Definition load v paths : nat := length (filter (visits v) paths).

Definition of_colour (side : vertex -> bool) colour paths :=
  filter (fun P => Bool.eqb (side (first_vertex P)) colour) paths.

(** P is an alternating path from x to z, and its first edge is not deleted. *)
Definition leads G M x (delete : list vertex) z P :=
  starts (fun v => ~ In v delete) P /\ alternating G M x P z.

(** * Loads *)

Lemma visits_true v P : visits v P = true <-> In v (ends P).
Proof. unfold visits. now destruct in_dec. Qed.

Lemma length_split {A} (test : A -> bool) L :
  length L = length (filter test L) + length (filter (fun a => negb (test a)) L).
Proof. induction L as [|a L IH]; cbn; [|destruct (test a); cbn]; lia. Qed.

Lemma larger_colour side paths :
  exists colour, length paths <= 2 * length (of_colour side colour paths).
Proof.
  set (count colour := length (of_colour side colour paths)).
  assert (Hsum : length paths = count true + count false).
  { unfold count, of_colour. clear. induction paths; cbn; [|destruct side; cbn]; lia. }
  destruct (le_lt_dec (count true) (count false)); [exists false | exists true];
    unfold count in *; lia.
Qed.

Lemma load_filter v test paths : load v (filter test paths) <= load v paths.
Proof.
  unfold load. induction paths as [|P paths IH]; cbn; [lia|].
  destruct (test P); cbn; destruct (visits v P); cbn; lia.
Qed.

Lemma load_occurrences v paths : load v paths <= count_occ vertex_dec (ends (concat paths)) v.
Proof.
  unfold load. induction paths as [|P paths IH]; cbn [filter concat]; [apply Nat.le_0_l|].
  rewrite ends_app, count_occ_app. destruct (visits v P) eqn:Hv; cbn [length]; [|lia].
  apply visits_true, (count_occ_In vertex_dec) in Hv. lia.
Qed.

Lemma in_paths v paths : In v (ends (concat paths)) <-> exists P, In P paths /\ In v (ends P).
Proof.
  rewrite <- in_flat_map. induction paths as [|P paths IH]; [reflexivity|].
  cbn [concat flat_map]. now rewrite ends_app, !in_app_iff, IH.
Qed.

(** If no vertex of a forest is on more than [most] of the paths, then one in [most] can be chosen
    disjoint. Choose a path with a bottleneck, drop the paths through that vertex, and go on. *)
Lemma choose_disjoint (F : simple_graph) most : forest F -> forall n paths,
  (forall P, In P paths -> ends P <> [] /\ path F (ends P)) -> (forall v, load v paths <= most) ->
  most * n < length paths + most ->
  exists chosen, incl chosen paths /\ length chosen = n /\ NoDup (ends (concat chosen)).
Proof.
  intros Hforest. induction n as [|n IH]; intros paths Hpaths Hload Hmany.
  { exists []. repeat split; [easy | constructor]. }
  destruct (bottleneck F ends paths Hforest) as (P & top & HP & Htop & Hthrough).
  { intros ->. cbn in Hmany. lia. }
  { now intros P (Hsome & Hwalk & _)%Hpaths. }
  destruct (IH (filter (fun Q => negb (visits top Q)) paths)) as (chosen & Hchosen & <- & Hapart).
  - intros Q [HQ _]%filter_In. auto.
  - intros v. now rewrite load_filter.
  - specialize (Hload top). rewrite (length_split (visits top)) in Hmany. unfold load in Hload. lia.
  - exists (P :: chosen). split; [|split; [reflexivity|]].
    + apply incl_cons; [assumption|]. now intros Q [HQ _]%Hchosen%filter_In.
    + cbn [concat]. rewrite ends_app. apply NoDup_app_iff.
      split; [now apply Hpaths|]. split; [assumption|].
      intros v Hv (Q & [HQ Hmisses]%Hchosen%filter_In & HvQ)%in_paths.
      apply (Hthrough Q v HQ Hv), visits_true in HvQ. now rewrite HvQ in Hmisses.
Qed.

(** * Alternating paths *)

Lemma in_pairs u P : In u (ends P) -> exists v w, In (v, w) P /\ (u = v \/ u = w).
Proof. intros (other & [Hin|Hin])%in_ends; eauto. Qed.

Lemma alternating_suffix G M z P v w Q : forall u,
  alternating G M u (P ++ (v, w) :: Q) z -> alternating G M w Q z.
Proof. induction P as [|[a b] P IH]; intros u (_ & _ & Hrest); eauto. Qed.

Section Alternating.
  Variables (G : simple_graph) (X : list vertex) (side : vertex -> bool) (M : list edge).
  Hypotheses (Hbipartite : bipartite (G − X) side) (HM : matching (G − X) M).

  Lemma step_outside v w v' w' : paired M v w -> G w v' -> paired M v' w' -> (G − X) w v'.
  Proof.
    intros Hvw%(paired_adjacent _ _ _ _ HM) Hstep Hnext%(paired_adjacent _ _ _ _ HM).
    clear - Hvw Hstep Hnext. edges.
  Qed.

  Lemma alternating_walk z P : forall u, alternating G M u P z -> walk (G − X) (ends P).
  Proof.
    induction P as [|[v w] P IH]; [easy|]. intros u (_ & Hvw & Hrest).
    split; [exact (paired_adjacent _ _ _ _ HM Hvw)|]. specialize (IH w Hrest).
    destruct P as [|[v' w'] P]; [easy|]. destruct Hrest as (Hstep & Hnext & _).
    split; [now apply (step_outside v w v' w') | exact IH].
  Qed.

  (** A path enters all its pairs on one colour. *)
  Lemma alternating_colour z P : forall u v w,
    alternating G M u P z -> In (v, w) P -> side v = side (first_vertex P).
  Proof.
    induction P as [|[a b] P IH]; [easy|]. intros u v w (_ & Hab & Hrest) [[= <- <-]|Hin]; [easy|].
    rewrite (IH b v w Hrest Hin). destruct P as [|[a' b'] P]; [easy|].
    destruct Hrest as (Hstep & Hnext & _). apply (same_side _ side a b a' Hbipartite).
    - exact (paired_adjacent _ _ _ _ HM Hab).
    - now apply (step_outside a b a' b').
  Qed.

  (** So two pairs that are entered on one colour are the same if they have a vertex in common. *)
  Lemma same_pair u v w v' w' : paired M v w -> paired M v' w' -> side v = side v' ->
    u = v \/ u = w -> u = v' \/ u = w' -> v = v' /\ w = w'.
  Proof.
    intros Hvw Hvw' Hside Hu Hu'.
    pose proof (Hbipartite _ _ (paired_adjacent _ _ _ _ HM Hvw)) as Hdiffer.
    pose proof (Hbipartite _ _ (paired_adjacent _ _ _ _ HM Hvw')) as Hdiffer'.
    destruct Hu as [->| ->], Hu' as [->| ->]; try congruence; split;
      eauto using paired_unique, paired_sym.
  Qed.

  (** An alternating walk that visits a vertex twice can skip what lies between. *)
  Lemma shorten z P : forall u, alternating G M u P z -> exists Q,
    alternating G M u Q z /\ NoDup (ends Q) /\ incl Q P /\ hd_error Q = hd_error P.
  Proof.
    induction P as [|[v w] P IH]; intros u Hwalk.
    { exists []. repeat split; [assumption | constructor | easy]. }
    pose proof Hwalk as (Huv & Hvw & (Q & HQ & Hdistinct & Hwithin & _)%IH).
    destruct (in_dec edge_dec (v, w) Q) as [(before & after & ->)%in_split|Hnew].
    - exists ((v, w) :: after). apply alternating_suffix in HQ. split; [easy|].
      rewrite ends_app in Hdistinct. apply NoDup_app_iff in Hdistinct. repeat split; [tauto|].
      intros e He. right. apply Hwithin, in_or_app. auto.
    - exists ((v, w) :: Q). split; [easy|].
      repeat split; [|auto using incl_cons, in_eq, incl_tl].
      apply (NoDup_app_iff [v; w]). split; [|split; [assumption|]].
      + apply (paired_adjacent _ _ _ _ HM), adjacent_neq in Hvw. repeat constructor; cbn;
          intuition auto.
      + intros a Ha (v' & w' & Hin & Ha')%in_pairs.
        destruct (same_pair a v w v' w') as [<- <-]; eauto using alternating_pairs.
        * symmetry. apply (alternating_colour _ _ _ v' w' Hwalk). right. auto.
        * cbn in Ha. intuition auto.
  Qed.

  Lemma shorten_all (property : vertex -> Prop) x z paths :
    (forall P, In P paths -> starts property P /\ alternating G M x P z) ->
    exists short, length short = length paths /\ (forall v, load v short <= load v paths) /\
      forall P, In P short -> starts property P /\ alternating G M x P z /\ NoDup (ends P).
  Proof.
    induction paths as [|P paths IH]; intros Hpaths; [now exists []|].
    destruct IH as (short & Hcount & Hload & Hshort); [auto using in_cons|].
    destruct (Hpaths P (in_eq _ _)) as [Hstart (Q & HQ & Hdistinct & Hwithin & Hfirst)%shorten].
    exists (Q :: short). split; [cbn; congruence|]. split.
    - intros v. specialize (Hload v). unfold load in *. cbn [filter].
      destruct (visits v Q) eqn:Hv; [|destruct (visits v P); cbn [length]; lia].
      rewrite (proj2 (visits_true v P)); [cbn [length]; lia|].
      apply visits_true, in_ends in Hv as (u & [Hin|Hin]); apply in_ends; eauto.
    - intros ? [<-|Hin]; [|auto]. split; [|auto].
      destruct P, Q; try easy. now injection Hfirst as ->.
  Qed.

  (** Let G − X be a forest, and k = |X|. Let more than 2·most·(k − 2) paths lead from x to z, with
      no vertex on more than [most] of one colour. Then k − 1 of one colour are disjoint. For more
      than most·(k − 2) start on one colour, and one in [most] can be chosen. *)
  Theorem many_paths_full most x delete z paths :
    feedback_vertex_set G X -> (forall P, In P paths -> leads G M x delete z P) ->
    (forall colour v, load v (of_colour side colour paths) <= most) ->
    2 * most * (length X - 1) < length paths + 2 * most -> full G X side M x delete z.
  Proof.
    intros Hforest Hpaths Hload Hmany.
    destruct (larger_colour side paths) as (colour & Hhalf).
    destruct (shorten_all (fun v => side v = colour /\ ~ In v delete) x z
      (of_colour side colour paths)) as (short & Hcount & Hless & Hshort).
    { intros [|[v w] P] [[Hstart Hpath]%Hpaths Hcolour%eqb_prop]%filter_In; easy. }
    destruct (choose_disjoint (G − X) most Hforest (length X - 1) short)
      as (chosen & Hchosen & Hsize & Hapart).
    - intros P (Hstart & Hwalk%alternating_walk & Hdistinct)%Hshort.
      split; [now destruct P as [|[]] | now split].
    - intros v. now rewrite Hless.
    - lia.
    - exists colour, chosen. split; [lia|]. split; [assumption|]. intros P HP%Hchosen%Hshort. tauto.
  Qed.
End Alternating.
