(** Algorithm 3 up to its closing rules, as a function. It has two repairs: f_X is read from the
    present graph (erratum stale-table), and the edges of x are deleted only when all of them are
    judged (erratum quadratic-time). *)
From Matchkern Require Export Size.Fvs.Matched_forest.

Implicit Types G : simple_graph.

(** Tab[x, Y] for one x. *)
Definition table := list vertex -> nat.
Definition increase (Tab : table) Y : table := fun Z => if same_set Z Y then S (Tab Z) else Tab Z.

(** Keep-Edge returns true, with the table as it is then, or false. *)
Inductive judgement := Keep (Tab : table) | Delete.

(** Judge the members of L in turn, until one is kept. *)
Fixpoint first_kept (judge : vertex -> judgement) (L : list vertex) : judgement :=
  match L with
  | [] => Delete
  | u :: rest => match judge u with Keep Tab => Keep Tab | Delete => first_kept judge rest end
  end.

Section Algorithm_3.
  (** The paper's threshold is 6k². *)
  Variables (threshold : nat) (X : list vertex) (F : matched_forest).

  Definition beside_free w := existsb (free F) (forest_neighbours F w).

  (** Where a walk from x goes on after the matched edge from v to w. If w is not beside a free
      vertex, then all of these are matched, as the paper asks. *)
  Definition onward G x v w :=
    filter (fun u => if vertex_dec u v then false else negb (sees G x u)) (forest_neighbours F w).

  (** Keep-Edge(x, v). Coq asks for a limit on the depth of the recursion. A walk that reached it
      would keep its edge, so the limit cannot make the kernel smaller. By [walk_short], none
      reaches it. *)
  Fixpoint keep_edge (limit : nat) G x (Tab : table) v : judgement :=
    match limit, mate F v with
    | 0, _ | _, None => Keep Tab
    | S limit', Some w =>
        if branching F v || branching F w || beside_free w then Keep Tab else
        let Y := neighbours_in X G w in
        if negb (same_set Y []) && (Tab Y <? threshold) then Keep (increase Tab Y) else
        first_kept (keep_edge limit' G x Tab) (onward G x v w)
    end.

  (** The inner loop: the members v of L for which Keep-Edge(x, v) returns false. *)
  Fixpoint unneeded G x (Tab : table) (L : list vertex) : list vertex :=
    match L with
    | [] => []
    | v :: rest =>
        match keep_edge (S (length (vertices F))) G x Tab v with
        | Keep Tab' => unneeded G x Tab' rest
        | Delete => v :: unneeded G x Tab rest
        end
    end.

  Definition prune G x : simple_graph :=
    cut_edges G x (unneeded G x (fun _ => 0) (neighbours_in (vertices F) G x)).

  (** The outer loop: one pass through X. *)
  Definition step_6 G : simple_graph := fold_left prune X G.
End Algorithm_3.

Lemma first_kept_some judge Tab L :
  first_kept judge L = Keep Tab -> exists u, In u L /\ judge u = Keep Tab.
Proof.
  induction L as [|u L IH]; [easy|]. cbn. destruct (judge u) eqn:Hu; [intros <-; eauto|].
  intros (v & Hv & Hkept)%IH. eauto.
Qed.

Lemma first_kept_none judge L : first_kept judge L = Delete -> forall u, In u L -> judge u = Delete.
Proof.
  induction L as [|u L IH]; [easy|]. cbn. destruct (judge u) eqn:Hu; [easy|].
  intros Hrest v [<-|Hv]; auto.
Qed.

Lemma unneeded_incl threshold X F G x L :
  forall Tab v, In v (unneeded threshold X F G x Tab L) -> In v L.
Proof.
  induction L as [|u L IH]; [easy|]. intros Tab v. cbn [unneeded].
  destruct keep_edge; [|intros [<-|Hv]]; eauto using in_eq, in_cons.
Qed.
