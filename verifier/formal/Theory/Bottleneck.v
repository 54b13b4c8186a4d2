(** Among any walks in a forest, one has a vertex through which all that meet it must pass. *)
From Matchkern Require Export Theory.Forest.

Section Tops.
  Variables (F : graph) (parent : vertex -> option vertex) (depth : vertex -> nat).
  Hypothesis Hrooted : rooted F parent depth.

  (** The top of W is its vertex nearest to the root: any other has its parent in W too. *)
  Definition top_of (W : list vertex) (top : vertex) := In top W /\
    forall v, In v W -> v = top \/ depth top < depth v /\ exists p, parent v = Some p /\ In p W.

  Lemma walk_top W : W <> [] -> walk F W -> exists top, top_of W top.
  Proof.
    destruct Hrooted as [Hedges Hdepth]. induction W as [|u [|v W] IH]; [easy| |]; intros _.
    { exists u. split; [apply in_eq | intros ? [<-|[]]; auto]. }
    intros [Huv%Hedges Hwalk]. destruct IH as (top & Hin & Hbelow); [easy.. |].
    assert (Hold : forall w, In w (v :: W) -> w = top \/
      depth top < depth w /\ exists p, parent w = Some p /\ In p (u :: v :: W)).
    { intros w [|(Hdeeper & p & Hp & HpW)]%Hbelow; eauto 6 using in_cons. }
    destruct Huv as [Hup|Hdown]; [|destruct (Hbelow v (in_eq _ _)) as [<-|(_ & p & Hp & HpW)]].
    - exists top. split; [now right|]. intros w [<-|Hw]; [right | auto].
      split; [|eauto using in_cons, in_eq]. apply Hdepth in Hup.
      destruct (Hbelow v (in_eq _ _)) as [<-|[Hdeeper _]]; lia.
    - exists u. split; [now left|]. pose proof (Hdepth _ _ Hdown).
      intros w [<-|[->|[Hdeeper Hparent]]%Hold]; [now left | right.. ]; (split; [lia|]);
        eauto using in_eq.
    - exists top. split; [now right|]. intros w [<-|Hw]; apply Hold; congruence.
  Qed.

  (** If two walks meet, both go up from there to the deeper of their tops. *)
  Lemma deeper_top_shared W top W' top' : top_of W top -> top_of W' top' ->
    depth top' <= depth top -> forall v, In v W -> In v W' -> In top W'.
  Proof.
    intros [_ HW] [_ HW'] Hdeeper v. induction v as [v IH] using (induction_ltof1 _ depth).
    intros Hv Hv'. destruct (HW v Hv) as [<-|(Hbelow & p & Hp & HpW)]; [assumption|].
    destruct (HW' v Hv') as [->|(_ & p' & Hp' & HpW')]; [lia|].
    apply (IH p); [|congruence..]. apply Hrooted in Hp. unfold ltof. lia.
  Qed.

  Lemma deepest_top {A} (vertices : A -> list vertex) family : family <> [] ->
    (forall a, In a family -> exists top, top_of (vertices a) top) ->
    exists a top, In a family /\ top_of (vertices a) top /\
      forall b, In b family -> exists top', top_of (vertices b) top' /\ depth top' <= depth top.
  Proof.
    induction family as [|a family IH]; [easy|]. intros _ Htops.
    destruct (Htops a (in_eq _ _)) as (top & Htop). destruct family as [|a' family].
    { exists a, top. split; [apply in_eq|]. split; [assumption|]. intros ? [<-|[]]. eauto. }
    destruct IH as (best & deep & Hin & Hdeep & Hbest); [easy | auto using in_cons |].
    destruct (le_lt_dec (depth top) (depth deep)).
    - exists best, deep. split; [now right|]. split; [assumption|]. intros b [<-|Hb]; eauto.
    - exists a, top. split; [now left|]. split; [assumption|].
      intros b [<-|(top' & Htop' & Hless)%Hbest]; [eauto|]. exists top'. split; [assumption | lia].
  Qed.
End Tops.

(** Of some walks in a forest, one has a vertex that lies on every walk that meets it. Root the
    forest, and take the walk whose top is deepest. *)
Theorem bottleneck {A} (F : simple_graph) (vertices : A -> list vertex) family :
  forest F -> family <> [] ->
  (forall a, In a family -> vertices a <> [] /\ walk F (vertices a)) ->
  exists a top, In a family /\ In top (vertices a) /\
    forall b v, In b family -> In v (vertices a) -> In v (vertices b) -> In top (vertices b).
Proof.
  intros (parent & depth & Hrooted)%forest_rooted Hsome Hwalks.
  destruct (deepest_top parent depth vertices family Hsome) as (a & top & Ha & Htop & Hdeepest).
  { intros a []%Hwalks. now apply (walk_top F). }
  exists a, top. split; [assumption|]. split; [apply Htop|].
  intros b v (top' & Htop' & Hless)%Hdeepest.
  now apply (deeper_top_shared F parent depth Hrooted _ _ _ top').
Qed.
