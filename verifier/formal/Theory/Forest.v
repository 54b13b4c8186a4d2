(** Forests: a graph has no cycle just if its trees can be rooted. *)
From Matchkern Require Export Theory.Counting.

Implicit Types G : simple_graph.

(** The edges are those from a vertex to its parent, and a child is one deeper than its parent. *)
Definition rooted (G : graph) (parent : vertex -> option vertex) (depth : vertex -> nat) :=
  (forall u v, G u v <-> parent u = Some v \/ parent v = Some u) /\
  (forall v p, parent v = Some p -> depth v = S (depth p)).

(** * Walks and paths *)

Lemma walk_subgraph (G H : graph) P : subgraph G H -> walk G P -> walk H P.
Proof. intros Hsub. induction P as [|u [|v P] IH]; cbn in *; intuition auto. Qed.

Lemma cycle_subgraph (G H : graph) : subgraph G H -> has_cycle G -> has_cycle H.
Proof.
  intros Hsub (u & v & more & w & [Hwalk Hdistinct] & Hwu). exists u, v, more, w.
  unfold path. eauto using walk_subgraph.
Qed.

Lemma forest_subgraph (G H : graph) : subgraph G H -> forest H -> forest G.
Proof. intros Hsub Hforest Hcycle. exact (Hforest (cycle_subgraph G H Hsub Hcycle)). Qed.

Lemma path_prefix (G : graph) P Q : path G (P ++ Q) -> path G P.
Proof.
  intros [Hwalk [Hdistinct _]%NoDup_app_iff]. split; [clear Hdistinct | assumption].
  induction P as [|u [|v P] IH]; cbn in *; tauto.
Qed.

(** A path in a forest can be extended until it ends in a vertex with one neighbour at most. *)
Lemma path_to_leaf G V : (forall u v, G u v -> In u V) -> forest G -> forall room v P,
  path G (v :: P) -> incl (v :: P) V -> length V <= room + length P ->
  exists leaf parent, In leaf V /\ forall w, G leaf w -> w = parent.
Proof.
  intros Hwithin Hforest. induction room as [|room IH]; intros v P Hpath HV Hroom.
  { apply (NoDup_incl_length (proj2 Hpath)) in HV. cbn in HV. lia. }
  destruct (isolated_or_neighbour (cut_edges G v [hd v P]) v) as [Hnone|(w & Hvw & Hnew & _)].
  - exists v, (hd v P). split; [apply HV, in_eq|]. intros w Hvw.
    destruct (vertex_dec w (hd v P)); [assumption|]. destruct (Hnone w). edges.
  - destruct (in_dec vertex_dec w P) as [([|u more] & rest & ->)%in_split|Hout].
    + destruct Hnew. cbn. auto.
    + destruct Hforest. exists v, u, more, w. split; [|now apply adjacent_sym].
      apply (path_prefix _ _ rest). cbn. now rewrite <- app_assoc.
    + destruct Hpath as [Hwalk Hdistinct]. apply (IH w (v :: P)); [| |cbn; lia].
      * split; [split; [now apply adjacent_sym | assumption]|]. constructor; [edges | assumption].
      * apply incl_cons; eauto using adjacent_sym.
Qed.

(** * A forest can be rooted *)

(** A leaf can be hung below its neighbour. *)
Lemma rooted_leaf G v p parent depth :
  (forall u, G v u <-> u = p) -> rooted (G − [v]) parent depth ->
  rooted G (fun u => if vertex_dec u v then Some p else parent u)
           (fun u => if vertex_dec u v then S (depth p) else depth u).
Proof.
  intros Honly [Hedges Hdepth].
  assert (Hnew : forall u w, parent u = Some w -> u <> v /\ w <> v).
  { intros u w Hparent. assert (Huw : (G − [v]) u w) by (apply Hedges; auto). clear - Huw. edges. }
  assert (Hp : v <> p) by now apply (adjacent_neq G), Honly.
  split.
  - intros u w. destruct (vertex_dec u v) as [->|Hu], (vertex_dec w v) as [->|Hw].
    + rewrite Honly. intuition congruence.
    + rewrite Honly. split; [intros ->; auto | now intros [[= ->]|[]%Hnew]].
    + split; [intros ->%adjacent_sym%Honly; auto|].
      intros [[]%Hnew|[= <-]]; [easy | now apply adjacent_sym, Honly].
    + rewrite <- Hedges. clear - Hu Hw. edges.
  - intros u w. destruct (vertex_dec u v), (vertex_dec w v); auto; try congruence.
    now intros []%Hnew.
Qed.

(** Take off one leaf after another, and hang them on again. *)
Theorem forest_rooted G : forest G -> exists parent depth, rooted G parent depth.
Proof.
  generalize (in_support G). generalize (support G). intros V. revert G.
  induction V as [V IH] using (induction_ltof1 _ (@length vertex)). intros G Hwithin Hforest.
  destruct (edgeless_or_edge G) as [Hnone|(a & b & Ha%Hwithin)].
  { exists (fun _ => None), (fun _ => 0). split; [|easy].
    split; [now intros ?%Hnone | now intros []]. }
  destruct (path_to_leaf G V Hwithin Hforest (length V) a []) as (v & p & Hv & Honly);
    [now repeat constructor | now intros ? [<-|[]] | lia |].
  destruct (IH (remove vertex_dec v V)) with (G := G − [v]) as (parent & depth & Hrooted).
  { now apply remove_length_lt. }
  { intros u w (Hu%Hwithin & Hne & _). apply in_in_remove; [clear - Hne; edges | assumption]. }
  { revert Hforest. apply forest_subgraph. now intros u w []. }
  destruct (isolated_or_neighbour G v) as [Hnone|(u & Hvu)].
  - exists parent, depth. split; [|apply Hrooted]. intros u w. rewrite <- (proj1 Hrooted).
    clear - Hnone. split; [|edges]. intros Huw. split; [assumption|].
    split; intros [<-|[]]; eapply Hnone; eauto using adjacent_sym.
  - do 2 eexists. apply (rooted_leaf G v p); [|eassumption].
    split; [apply Honly | intros ->; now rewrite <- (Honly u Hvu)].
Qed.

(** The depths, even or odd, are two colours. *)
Corollary forest_bipartite G : forest G -> exists side, bipartite G side.
Proof.
  intros (parent & depth & Hedges & Hdepth)%forest_rooted. exists (fun v => Nat.even (depth v)).
  intros u v [->%Hdepth| ->%Hdepth]%Hedges; rewrite Nat.even_succ, <- Nat.negb_even;
    now destruct Nat.even.
Qed.

(** * A rooted graph is a forest *)

Lemma walk_step (G : graph) P u v Q : walk G (P ++ u :: v :: Q) -> G u v.
Proof. induction P as [|a [|b P] IH]; cbn in *; tauto. Qed.

Definition two_neighbours_in (G : graph) (C : list vertex) v :=
  exists a b, a <> b /\ In a C /\ In b C /\ G v a /\ G v b.

Lemma inner_neighbours G v final inner : forall first,
  path G (first :: inner ++ [final]) -> In v inner ->
  two_neighbours_in G (first :: inner ++ [final]) v.
Proof.
  induction inner as [|u inner IH]; [easy|].
  intros first [[Hfirst Hwalk] [Hnew Hdistinct]%NoDup_cons_iff] [->|Hv].
  - cbn [app] in *. destruct (inner ++ [final]) as [|next rest] eqn:Hrest; [now destruct inner|].
    exists first, next. destruct Hwalk as [Hnext _]. cbn in *. intuition auto using adjacent_sym.
  - destruct (IH u (conj Hwalk Hdistinct) Hv) as (a & b & Hab). exists a, b. cbn in *. tauto.
Qed.

Lemma cycle_neighbours G :
  has_cycle G -> exists C, C <> [] /\ forall v, In v C -> two_neighbours_in G C v.
Proof.
  intros (first & second & more & final & Hpath & Hback).
  exists (first :: (second :: more) ++ [final]). split; [easy|].
  pose proof Hpath as [Hwalk [Hfirst [Hsecond _]%NoDup_cons_iff]%NoDup_cons_iff].
  intros v [<-|[Hv|[<-|[]]]%in_app_or].
  - exists second, final. destruct Hwalk as [Hnext _]. clear - Hnext Hback Hsecond.
    cbn. rewrite !in_app_iff in *. cbn in *. intuition auto using adjacent_sym.
  - now apply inner_neighbours.
  - rewrite app_comm_cons in *.
    destruct (@exists_last _ (second :: more)) as (inner & before & Hinner); [easy|].
    rewrite Hinner, <- app_assoc in *. apply (walk_step G (first :: inner)) in Hwalk.
    exists first, before. clear - Hwalk Hback Hfirst.
    cbn. rewrite !in_app_iff in *. cbn in *. intuition auto using adjacent_sym.
Qed.

(** No vertex has two neighbours whose rank is at most its own. *)
Definition ranked (G : graph) (rank : vertex -> nat) :=
  forall v a b, G v a -> G v b -> rank a <= rank v -> rank b <= rank v -> a = b.

(** On a cycle, a vertex of the greatest rank would have two. *)
Theorem ranked_forest G rank : ranked G rank -> forest G.
Proof.
  intros Hranked (C & (v & Hv & Hgreatest)%(greatest rank) & Htwo)%cycle_neighbours.
  destruct (Htwo v Hv) as (a & b & Hdiffer & Ha & Hb & Hva & Hvb).
  apply Hdiffer, (Hranked v); auto.
Qed.

Lemma rooted_ranked (G : graph) parent depth : rooted G parent depth -> ranked G depth.
Proof.
  intros [Hedges Hdepth] v a b [Ha|Ha%Hdepth]%Hedges [Hb|Hb%Hdepth]%Hedges; [congruence | lia..].
Qed.

Corollary rooted_forest G parent depth : rooted G parent depth -> forest G.
Proof. intros Hranked%rooted_ranked. exact (ranked_forest G depth Hranked). Qed.
