(** Checking crowns and relaxed crowns. Each check returns the graph after the step. *)
From Matchkern Require Export Checker.Store.
From Matchkern Require Import Rules.Relaxed_crown.

Implicit Types G : simple_graph.

Definition check_crowned (g : store) (I H : list vertex) : result unit :=
  let head := marks_of H in
  each I (fun i => each (neighbours g i) (fun u =>
    require (marked head u) "a neighbour of the independent set is not in the head")).

Lemma check_crowned_ok g G I H done :
  represents g G -> check_crowned g I H = Ok done -> crowned G I H.
Proof.
  intros Hg Hrun i u Hi%(each_ok _ _ _ Hrun) Hiu%(in_neighbours Hg).
  exact (proj1 (marks_of_true _ _) (require_ok _ _ _ (each_ok _ _ _ Hi u Hiu))).
Qed.

Definition check_crown (g : store) (I : list vertex) (M : list edge) : result store :=
  let inside := marks_of I in
  let H := gather (fun e : edge => [fst e]) M in
  check_matching g M ;;
  each M (fun '(_, i) => require (marked inside i) "a mate is not in the independent set") ;;
  check_crowned g I H ;;
  Ok (remove_vertices (remove_vertices g I) H).

Lemma check_crown_ok g G I M g' : represents g G -> check_crown g I M = Ok g' ->
  exists G', represents g' G' /\ ν G = ν G' + length M.
Proof.
  unfold check_crown. intros Hg Hrun. next Hrun as HM%(check_matching_ok _ _ _ _ Hg).
  next Hrun as Hinto. destruct (check_crowned _ _ _) eqn:Hclosed; [|discriminate].
  apply (check_crowned_ok _ _ _ _ _ Hg) in Hclosed. injection Hrun as <-.
  set (H := gather _ M) in *. assert (Hhead : forall h, In h H <-> In h (map fst M)).
  { intros h. unfold H. rewrite in_gather, in_map_iff. cbn. firstorder. }
  exists (G − I − map fst M). split.
  - apply (represents_same (remove_vertices_ok H _ _ (remove_vertices_ok I _ _ Hg))).
    unfold_graphs. now rewrite !Hhead.
  - apply crown_rule; [assumption | now intros h i Hin%Hinto%require_ok%marks_of_true|].
    intros i u Hi Hiu. exact (proj1 (Hhead u) (Hclosed i u Hi Hiu)).
Qed.

(** * Relaxed crowns *)

(** A parent, a vertex of I, and a child. *)
Definition branch := (vertex * vertex * vertex)%type.

(** Grows a tree by these branches. [head] marks H, and [seen] marks both I and H. *)
Fixpoint grow (g : store) (tree : list branch) (I H : list vertex) (head seen : marks) :=
  match tree with
  | [] => Ok (I, H)
  | (parent, i, child) :: tree =>
      require (marked head parent) "a parent is not yet in the tree" ;;
      require (has_edge g i parent) "a vertex of the tree is not adjacent to its parent" ;;
      require (has_edge g i child) "a vertex of the tree is not adjacent to its child" ;;
      require (negb (marked seen i)) "a vertex is already in the tree" ;;
      require (negb (marked seen child)) "a child is already in the tree" ;;
      grow g tree (i :: I) (child :: H) (mark head child) (mark (mark seen i) child)
  end.

Lemma grow_ok g G I' H' tree : represents g G -> forall I H head seen, spans G I H ->
  (forall v, marked head v = true -> In v H) -> (forall v, In v (I ++ H) -> marked seen v = true) ->
  grow g tree I H head seen = Ok (I', H') -> spans G I' H' /\ length I' = length tree + length I.
Proof.
  intros Hg. induction tree as [|[[parent i] child] tree IH]; cbn [grow];
    intros I H head seen Htree Hhead Hseen Hrun; [now injection Hrun as <- <-|].
  next Hrun as Hparent%Hhead. next Hrun as Hup%(has_edge_true Hg).
  next Hrun as Hdown%(has_edge_true Hg).
  next Hrun as Hi%negb_true_iff. next Hrun as Hchild%negb_true_iff.
  apply IH in Hrun as [Hgrown ->].
  - split; [assumption | cbn; lia].
  - apply (spans_child G I H parent); [assumption.. | |]; intros Hin%Hseen; congruence.
  - intros v [->|Hin%Hhead]%marked_mark; cbn; auto.
  - intros v. specialize (Hseen v). rewrite !marked_mark, in_app_iff in *. cbn. intuition.
Qed.

Definition contract_vertices (g : store) u (H : list vertex) : store :=
  fold_left (fun g h => if same h u then g else merge_vertices g u h) H g.

Lemma contract_vertices_ok u H : forall g G,
  represents g G -> represents (contract_vertices g u H) (contract G u H).
Proof.
  induction H as [|h H IH]; intros g G Hg; [assumption|]. apply IH.
  destruct (sameP h u), (vertex_dec h u); [easy.. | now apply merge_vertices_ok].
Qed.

(** The edges of the others move to u, so u should be the largest vertex of H. *)
Definition check_relaxed_crown (g : store) u root (tree : list branch) : result store :=
  let* (J, H) := grow g tree [] [root] (marks_of [root]) (marks_of [root]) in
  require (existsb (same u) H) "the vertex to merge into is not in the head" ;;
  check_crowned g J H ;;
  Ok (contract_vertices (remove_vertices g J) u H).

Lemma check_relaxed_crown_ok g G u root tree g' :
  represents g G -> check_relaxed_crown g u root tree = Ok g' ->
  exists G', represents g' G' /\ ν G = ν G' + length tree.
Proof.
  unfold check_relaxed_crown. intros Hg Hrun. next Hrun as [J H] Hgrown.
  apply (grow_ok _ _ _ _ _ Hg) in Hgrown as [Htree Hsize];
    [|constructor | intros v; apply marks_of_true..].
  next Hrun as (h & Hu & <-%same_true)%existsb_exists.
  destruct (check_crowned _ _ _) eqn:Hclosed; [|discriminate].
  apply (check_crowned_ok _ _ _ _ _ Hg) in Hclosed. injection Hrun as <-.
  exists (contract (G − J) u H). split; [now apply contract_vertices_ok, remove_vertices_ok|].
  rewrite (relaxed_crown_rule G J H u Htree Hclosed Hu), Hsize. cbn [length]. lia.
Qed.
