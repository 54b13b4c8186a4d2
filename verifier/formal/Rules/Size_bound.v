(** The size of the kernel of section 3.1: a graph to which Rules 3.1 and 3.2 do not apply. *)
From Matchkern Require Export Theory.Forest.

Implicit Types G : simple_graph.

(** * The words of the statement *)

(** Each edge in both directions. These are distinct if E has no loop and no edge twice. *)
Definition arcs (E : list edge) : list edge := E ++ map (fun '(u, v) => (v, u)) E.

Definition vertices_and_edges (V : list vertex) (E : list edge) :=
  NoDup V /\ NoDup (arcs E) /\ incl (ends E) V.

Definition degree (E : list edge) v : nat := count_occ vertex_dec (ends E) v.

(** * Forests *)

Lemma set_aside (A B : list edge) : NoDup A -> exists rest,
  NoDup rest /\ length A <= length rest + length B /\ forall e, In e rest -> In e A /\ ~ In e B.
Proof.
  intros Hdistinct. exists (filter (fun e => if in_dec edge_dec e B then false else true) A).
  split; [now apply NoDup_filter|]. split.
  - rewrite <- length_app. apply NoDup_incl_length; [assumption|]. intros e He.
    rewrite in_app_iff, filter_In. destruct (in_dec edge_dec e B); auto.
  - intros e [He Hout]%filter_In. now destruct (in_dec edge_dec e B).
Qed.

(** A forest on n vertices has at most n edges, or 2n arcs: delete one leaf after another. *)
Lemma forest_bound n : forall G V A,
  length V <= n -> (forall u v, G u v -> In u V) -> ~ has_cycle G ->
  NoDup A -> (forall u v, In (u, v) A -> G u v) -> length A <= 2 * n.
Proof.
  induction n as [|n IH]; intros G V [|[a b] A] Hn Hwithin Hforest Hdistinct HA;
    try apply Nat.le_0_l; pose proof (Hwithin a b (HA a b (in_eq _ _))) as Ha.
  { now destruct V. }
  destruct (path_to_leaf G V Hwithin Hforest (length V) a []) as (v & u & Hv & Honly);
    [now repeat constructor | now intros ? [<-|[]] | lia |].
  destruct (set_aside _ [(v, u); (u, v)] Hdistinct) as (rest & Hrest & Hlong & Hothers).
  enough (length rest <= 2 * n) by (unfold edge in *; cbn [length] in *; lia).
  apply (IH (G − [v]) (remove vertex_dec v V)); [| | |assumption|].
  - pose proof (remove_length_lt vertex_dec V v Hv). lia.
  - intros x y (Hx%Hwithin & Hne & _). apply in_in_remove; edges.
  - contradict Hforest. revert Hforest. apply cycle_subgraph. now intros x y [].
  - intros x y [Hxy%HA Hother]%Hothers. split; [assumption|].
    split; intros [<-|[]]; [|apply adjacent_sym in Hxy]; apply Honly in Hxy as ->;
      apply Hother; cbn; auto.
Qed.

(** * Counting *)

Lemma in_arcs E u v : In (u, v) (arcs E) <-> In (u, v) E \/ In (v, u) E.
Proof.
  unfold arcs. rewrite in_app_iff, in_map_iff. apply or_iff_compat_l.
  split; [now intros ([a b] & [= <- <-] & Hin) | now exists (v, u)].
Qed.

Lemma arcs_length E : length (arcs E) = 2 * length E.
Proof. unfold arcs. rewrite length_app, length_map. unfold edge. lia. Qed.

Lemma no_loop E v : NoDup (arcs E) -> ~ In (v, v) E.
Proof.
  intros (_ & _ & Honce)%NoDup_app_iff Hin. apply (Honce _ Hin), in_map_iff. now exists (v, v).
Qed.

(** Without a feedback edge set, a forest is left. *)
Lemma edges_bound V E F :
  vertices_and_edges V E -> feedback_edge_set (graph_of E) F -> length E <= length V + length F.
Proof.
  intros (_ & Honce & Hends) Hfeedback.
  destruct (set_aside _ (arcs F) Honce) as (rest & Hrest & Hlong & Hkept).
  rewrite !arcs_length in Hlong. enough (length rest <= 2 * length V) by lia.
  assert (Hsub : subgraph (of_edges rest) (fun u v => graph_of E u v /\ ~ graph_of F u v)).
  { intros u v [Hne [Hin%Hkept|Hin%Hkept]]; rewrite !in_arcs in Hin; unfold graph_of; tauto. }
  apply (forest_bound _ (of_edges rest) V); [reflexivity | | | assumption |].
  - intros u v [[_ Hin] _]%Hsub. apply Hends, in_ends. eauto.
  - intros Hcycle. exact (Hfeedback (cycle_subgraph _ _ Hsub Hcycle)).
  - intros u v Hin. split; [intros <-|now left].
    apply Hkept in Hin as [[Hin|Hin]%in_arcs _]; exact (no_loop E u Honce Hin).
Qed.

(** The degrees of distinct vertices add up to twice the number of edges at most. *)
Lemma handshake V E d :
  NoDup V -> (forall v, In v V -> d <= degree E v) -> d * length V <= 2 * length E.
Proof.
  unfold degree. rewrite <- ends_length. generalize (ends E). intros L Hdistinct. revert L.
  induction Hdistinct as [|v V Hnew _ IH]; intros L Hdegree; cbn [length]; [lia|].
  assert (Hsplit : length L = count_occ vertex_dec L v + length (remove vertex_dec v L) /\
    forall u, u <> v -> count_occ vertex_dec (remove vertex_dec v L) u = count_occ vertex_dec L u).
  { clear. induction L as [|a L [Hlength Hothers]]; [easy|]. cbn.
    destruct (vertex_dec v a), (vertex_dec a v); try congruence; (split; [cbn; lia|]);
      intros u Hu; cbn; rewrite (Hothers u Hu); destruct (vertex_dec a u); congruence. }
  destruct Hsplit as [-> Hothers]. pose proof (Hdegree v (in_eq _ _)).
  enough (d * length V <= length (remove vertex_dec v L)) by lia.
  apply IH. intros u Hu. rewrite Hothers by congruence. now apply Hdegree, in_cons.
Qed.

(** A graph of minimum degree three, with a feedback edge set of at most k edges, has at most 2k
    vertices and 3k edges. For 3n ≤ 2m, and m ≤ n + k. *)
Theorem size_bound V E F k :
  vertices_and_edges V E -> (forall v, In v V -> 3 <= degree E v) ->
  feedback_edge_set (graph_of E) F -> length F <= k ->
  length V <= 2 * k /\ length E <= 3 * k.
Proof.
  intros Hgraph Hdegree Hfeedback Hk. pose proof (edges_bound V E F Hgraph Hfeedback).
  pose proof (handshake V E 3 (proj1 Hgraph) Hdegree). lia.
Qed.
