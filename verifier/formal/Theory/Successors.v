(** Disjoint paths give each vertex one successor and one predecessor at most. So a matching can be
    shifted along them. *)
From Matchkern Require Export Theory.Forest Theory.Paired.

Implicit Types (G : simple_graph) (paths : list (list vertex)).

(** On one of the paths, v comes right after u. *)
Definition follows paths u v := exists A B, In (A ++ u :: v :: B) paths.
Definition begins paths v := exists B, In (v :: B) paths.

Lemma on_paths paths A v B : In (A ++ v :: B) paths -> In v (concat paths).
Proof. intros Hin. apply in_concat. eauto using in_elt. Qed.

Lemma follows_on paths u v : follows paths u v -> In u (concat paths) /\ In v (concat paths).
Proof.
  intros (A & B & Hin). split; apply in_concat; exists (A ++ u :: v :: B); rewrite in_app_iff;
    cbn; auto.
Qed.

Lemma predecessor paths v : In v (concat paths) -> begins paths v \/ exists u, follows paths u v.
Proof.
  intros (W & HW & (A & B & ->)%in_split)%in_concat.
  induction A as [|u A _] using rev_ind; [left; now exists B|].
  right. exists u, A, B. now rewrite <- app_assoc in HW.
Qed.

Lemma successor paths u :
  In u (concat paths) -> (exists A, In (A ++ [u]) paths) \/ exists v, follows paths u v.
Proof. intros (W & HW & (A & [|v B] & ->)%in_split)%in_concat; unfold follows; eauto. Qed.

Section Disjoint.
  Context {paths} (Hdisjoint : NoDup (concat paths)).

  Lemma same_place v A B A' B' :
    In (A ++ v :: B) paths -> In (A' ++ v :: B') paths -> A = A' /\ B = B'.
  Proof.
    induction paths as [|W rest IH]; [easy|].
    apply (NoDup_app_iff W) in Hdisjoint as (HW & Hrest & Hapart).
    intros [->|Hin] [Hsame|Hin'];
      [| subst; exfalso; eapply Hapart; eauto using in_elt, on_paths.. | auto].
    clear - HW Hsame. revert A' Hsame.
    induction A as [|a A IH]; intros [|a' A'] Hsame; inversion Hsame; subst; [easy|..];
      apply NoDup_cons_iff in HW as [Hnew HW].
    - destruct Hnew. apply in_elt.
    - destruct Hnew. apply in_elt.
    - now destruct (IH HW A') as [-> ->].
  Qed.

  Lemma one_successor u v v' : follows paths u v -> follows paths u v' -> v = v'.
  Proof.
    intros (A & B & Hin) (A' & B' & Hin'). now destruct (same_place _ _ _ _ _ Hin Hin') as [_ [=]].
  Qed.

  Lemma one_predecessor u u' v : follows paths u v -> follows paths u' v -> u = u'.
  Proof.
    intros (A & B & Hin) (A' & B' & Hin').
    destruct (same_place v (A ++ [u]) B (A' ++ [u']) B') as [[_ ->]%app_inj_tail _];
      now rewrite <- ?app_assoc.
  Qed.

  Lemma no_predecessor u v : begins paths v -> ~ follows paths u v.
  Proof.
    intros (B & Hin) (A & B' & Hin').
    destruct (same_place v [] B (A ++ [u]) B') as [[]%app_cons_not_nil _];
      now rewrite <- ?app_assoc.
  Qed.
End Disjoint.

(** In a bipartite graph, let each of some vertices of one colour have a neighbour as its partner,
    and no two the same. These pairs are a matching. *)
Lemma partners_match G side colour (partner : vertex -> vertex -> Prop) L :
  bipartite G side -> NoDup L ->
  (forall v, In v L -> side v = colour /\ exists w, G v w /\ partner v w) ->
  (forall v v' w, partner v w -> partner v' w -> v = v') ->
  exists M, matching G M /\ map fst M = L /\ forall v w, In (v, w) M -> partner v w.
Proof.
  intros Hbipartite Hdistinct Hpartners Hown. induction Hdistinct as [|v L Hnew _ IH].
  { exists []. now split; [apply matching_nil|]. }
  destruct IH as (M & HM & <- & Hpairs); [auto using in_cons|].
  destruct (Hpartners v (in_eq _ _)) as (Hcolour & w & Hvw & Hpartner).
  exists ((v, w) :: M). split; [|split; [reflexivity | intros a b [[= <- <-]|Hin]; auto]].
  assert (Hold : forall a b, In (a, b) M -> a <> v /\ side a = colour /\ side b <> colour).
  { intros a b Hab. pose proof (Hbipartite a b (proj2 HM a b Hab)). apply (in_map fst) in Hab.
    destruct (Hpartners a (in_cons _ _ _ Hab)) as [Ha _]. cbn in Hab. repeat split; congruence. }
  apply matching_cons. split; [assumption|]. apply matching_without. split; [assumption|].
  apply Hbipartite in Hvw.
  intros ? [<-|[<-|[]]] (a & [Hin|Hin])%in_ends; destruct (Hold _ _ Hin) as (Hother & Ha & Hb);
    [congruence.. | eauto].
Qed.

(** A matching in a bipartite graph has as many ends on either colour as it has edges. *)
Lemma ends_of_colour G side colour M : bipartite G side -> matching G M ->
  length (filter (fun v => Bool.eqb (side v) colour) (ends M)) = length M.
Proof.
  intros Hbipartite [_ Hedges]. induction M as [|[u v] M IH]; [reflexivity|].
  pose proof (Hbipartite u v (Hedges u v (in_eq _ _))) as Hdiffer.
  cbn [length]. rewrite <- IH by auto using in_cons. cbn.
  now destruct (side u), (side v), colour.
Qed.
