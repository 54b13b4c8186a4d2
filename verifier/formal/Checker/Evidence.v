(** Section 3.2: four kinds of evidence that x is linked to every other vertex of a list Z. *)
From Coq Require Import Permutation.
From Matchkern Require Export Checker.Matched.
From Matchkern Require Import Theory.Link Rules.Rule_3_3 Rules.Algorithm_2.

Implicit Types G : simple_graph.

(** * A region (Exchange): pairs (v, w), each entered at v *)

Definition reach (region : list edge) : Tree.t -> Tree.t :=
  fold_left (fun s '(v, _) => Tree.add v s) region.

Definition check_region (g : store) x (Z : list vertex) (region : list edge) : result unit :=
  let reached := reach region (around g x) in
  let allowed := Tree.add x reached in
  check_matching g region ;;
  each Z (fun z => require (Tree.mem z reached) "a vertex is not entered in the region") ;;
  each region (fun '(_, w) =>
    require (Tree.subset (around g w) allowed) "an exit of the region is not adjacent to x").

Lemma in_reached (region : list edge) u : forall s,
  Tree.In u (reach region s) -> In u (map fst region) \/ Tree.In u s.
Proof.
  induction region as [|[v w] region IH]; cbn; [auto|]. intros s [|[|]%Tree.add_spec]%IH; auto.
Qed.

Lemma matching_avoiding G M x : matching G M -> exists M',
  matching (G − [x]) M' /\ forall v w, In (v, w) M -> v <> x -> w <> x -> In (v, w) M'.
Proof.
  intros HM. destruct (in_dec vertex_dec x (ends M)) as [(u & Hin)%in_ends|Hfree].
  - destruct (matching_take G M x u HM Hin) as (M' & _ & HM' & _ & Hrest). exists M'.
    split; [apply (matching_subgraph _ _ _ HM'); clear; edges|].
    intros v w [|[_ [|]]]%Hrest; auto; congruence.
  - exists M. split; [|auto]. apply matching_without. split; [assumption | now intros ? [<-|[]]].
Qed.

(** A pair with x in it enters only x or a neighbour of x, so the proof sets it aside. *)
Lemma check_region_ok g G x Z region done : represents g G ->
  check_region g x Z region = Ok done -> forall z, In z Z -> z <> x -> linked G x z.
Proof.
  unfold check_region. set (reached := reach region (around g x)).
  intros Hg Hcheck z Hz Hzx.
  next Hcheck as Hmatching%(check_matching_ok _ _ _ _ Hg). next Hcheck as Hentered. tidy Hcheck.
  pose (entered v := exists w, In (v, w) region /\ v <> x /\ w <> x).
  assert (Hreached : forall u, Tree.In u reached -> entered u \/ u = x \/ linked G x u).
  { intros u [([v w] & <- & Hin)%in_map_iff|Hxu%Hg]%in_reached; [cbn | auto using adjacent_linked].
    destruct (vertex_dec v x), (vertex_dec w x) as [->|]; [auto..| |left; now exists w].
    do 2 right. now apply adjacent_linked, adjacent_sym, Hmatching. }
  apply Hentered, require_ok, Tree.mem_spec, Hreached in Hz as [Hz|[|]]; [|easy..].
  destruct (matching_avoiding G region x Hmatching) as (M & HM & Hkept).
  apply (exchange G M x entered HM); [|assumption].
  intros v (w & Hin & Hv & Hw). exists w. split; [left; auto|].
  apply Hcheck, require_ok, Tree.subset_spec in Hin. intros u [|]%Hg%Hin%Tree.add_spec; auto.
Qed.

(** * Leaves that are alike (Algorithm 2): pairs (parent, leaf) *)

Definition check_leaves (g : store) x (Z : list vertex) (leaves : list edge) : result unit :=
  let shared := marks_of Z in
  require (count Z <=? count leaves)%N "there are fewer leaves than common neighbours" ;;
  require (distinct (gather (fun e => [snd e]) leaves)) "a leaf is counted twice" ;;
  each leaves (fun '(parent, leaf) =>
    require (has_edge g x parent) "a leaf's parent is not adjacent to x" ;;
    each Z (fun z => require (has_edge g leaf z) "a leaf lacks a common neighbour") ;;
    each (neighbours g leaf) (fun u =>
      require (same u parent || same u x || marked shared u) "a leaf has a further neighbour")).

Lemma check_leaves_ok g G x Z leaves done : represents g G ->
  check_leaves g x Z leaves = Ok done -> forall z, In z Z -> z <> x -> linked G x z.
Proof.
  unfold check_leaves. intros Hg Hcheck z Hz Hzx.
  next Hcheck as Hmany. next Hcheck as Hdistinct. tidy Hcheck.
  apply N.leb_le in Hmany. rewrite !count_length in Hmany.
  apply (leaves_linked G x Z (map snd leaves)); [| | |assumption|congruence].
  - apply distinct_NoDup, NoDup_rev in Hdistinct.
    now rewrite gather_rev, rev_involutive in Hdistinct.
  - rewrite length_map. unfold edge in *. lia.
  - intros ? ([parent leaf] & <- & Hleaf%Hcheck)%in_map_iff.
    next Hleaf as Hparent. next Hleaf as Hall. tidy Hleaf. split.
    + now intros y Hy%Hall%require_ok%(has_edge_true Hg).
    + intros u Hu%(in_neighbours Hg)%Hleaf%require_ok. apply (has_edge_true Hg) in Hparent.
      rewrite !orb_true_iff, !same_true, marks_of_true in Hu. destruct Hu as [[->|]|]; auto.
Qed.

(** * What the other two ask of the scope *)

Definition check_scope (m : matched) (x : vertex) : result unit :=
  require (in_modulator m x) "x is not in X" ;;
  require (matched_bound m <=? size (matched_pairs m))%N "the matching is smaller than the cover".

Lemma check_scope_ok m G X x done : matched_by m G X -> check_scope m x = Ok done ->
  In x X /\ exists M, matching (G − X) M /\ pairing_is (matched_pairs m) M /\ ν (G − X) <= length M.
Proof.
  unfold check_scope. intros [Hmodulator _ _ (M & HM & Hp) Hbound] Hcheck. next Hcheck as Hx.
  apply require_ok, N.leb_le in Hcheck. split; [now apply Hmodulator|].
  exists M. do 2 (split; [assumption|]). destruct Hp as [_ Hsize]. lia.
Qed.

(** * Disjoint alternating paths (Link): each is its pairs (v, w), in order *)

Fixpoint check_path (g : store) (m : matched) u (P : list edge) (Z : list vertex) : result unit :=
  match P with
  | [] => each Z (fun z => require (has_edge g u z) "a path's last vertex lacks a neighbour")
  | (v, w) :: P =>
      require (has_edge g u v) "a path takes a step that is no edge" ;;
      require (match get (mates (matched_pairs m)) v with Some mate => same mate w | _ => false end)
        "a path's pair is not matched" ;;
      check_path g m w P Z
  end.

Lemma check_path_ok g G m M Z z P done :
  represents g G -> pairing_is (matched_pairs m) M -> In z Z ->
  forall u, check_path g m u P Z = Ok done -> alternating G M u P z.
Proof.
  intros Hg [Hmates _] Hz. induction P as [|[v w] P IH]; cbn; intros u Hcheck.
  - tidy Hcheck. now apply Hcheck, require_ok, (has_edge_true Hg) in Hz.
  - next Hcheck as Hedge. next Hcheck as Hpair. apply (has_edge_true Hg) in Hedge.
    destruct (get _ v) as [mate|] eqn:Hmate; [|easy]. apply same_true in Hpair as ->.
    apply Hmates in Hmate. auto.
Qed.

Definition starts_on (m : matched) (colour : bool) (P : list edge) : bool :=
  match P with [] => false | (v, _) :: _ => eqb (marked (matched_left m) v) colour end.

Definition check_paths (g : store) (m : matched) x (Z : list vertex) (paths : list (list edge)) :=
  let colour := starts_on m true (hd [] paths) in
  check_scope m x ;;
  each Z (fun z => require (in_modulator m z) "the paths end outside X") ;;
  require (matched_k m - 1 <=? count paths)%N "there are fewer than k - 1 paths" ;;
  require (distinct (gather (fun '(v, w) => [v; w]) (gather (fun P => P) paths)))
    "the paths are not disjoint" ;;
  each paths (fun P =>
    require (starts_on m colour P) "the paths do not all start on one colour" ;;
    check_path g m x P Z).

Lemma check_paths_ok g G m x Z paths done : represents g G -> matched_holds m G ->
  check_paths g m x Z paths = Ok done -> forall z, In z Z -> z <> x -> linked G x z.
Proof.
  unfold check_paths. generalize (starts_on m true (hd [] paths)).
  intros colour Hg (X & Hm) Hcheck z Hz Hzx%not_eq_sym.
  next Hcheck as Hscope. next Hcheck as Hends. next Hcheck as Hmany. next Hcheck as Hdisjoint.
  tidy Hcheck. destruct (check_scope_ok _ _ _ _ _ Hm Hscope) as (Hx & M & HM & Hp & Hmaximum).
  pose proof (require_ok _ _ _ (Hends z Hz)) as Hin.
  apply (link G X _ M (by_colours _ _ _ Hm) HM colour x z paths); try assumption.
  - now apply Hm.
  - apply N.leb_le in Hmany. rewrite (by_k _ _ _ Hm), count_length in Hmany. lia.
  - apply distinct_NoDup in Hdisjoint.
    rewrite !gather_rev, <- !Permutation_rev in Hdisjoint.
    now rewrite (flat_map_concat_map _ paths), map_id in Hdisjoint.
  - intros P HP%Hcheck. next HP as Hstart. split; [|now apply (check_path_ok g G m M Z z P tt)].
    destruct P as [|[v w] P]; [easy | now apply eqb_prop].
Qed.

(** * Free neighbours (Rule 3.3) *)

Definition check_free (g : store) (m : matched) x (free : list vertex) : result unit :=
  check_scope m x ;;
  require (matched_k m <=? count free)%N "there are fewer than k free neighbours" ;;
  require (distinct free) "a free neighbour is counted twice" ;;
  each free (fun f =>
    require (has_edge g x f) "a free vertex is not adjacent to x" ;;
    require (negb (in_modulator m f)) "a free vertex is in X" ;;
    require (if get (mates (matched_pairs m)) f then false else true) "a free vertex is matched").

Lemma check_free_ok g G m x free done : represents g G -> matched_holds m G ->
  check_free g m x free = Ok done -> forall z, linked G x z.
Proof.
  unfold check_free. intros Hg (X & Hm) Hcheck z.
  next Hcheck as Hscope. next Hcheck as Hmany. next Hcheck as Hdistinct. tidy Hcheck.
  destruct (check_scope_ok _ _ _ _ _ Hm Hscope) as (Hx & M & HM & Hp & Hmaximum).
  apply (free_linked G X M x free); auto using distinct_NoDup.
  - apply N.leb_le in Hmany. rewrite (by_k _ _ _ Hm), count_length in Hmany. lia.
  - intros f Hf%Hcheck. next Hf as Hedge. next Hf as Houtside. apply require_ok in Hf.
    split; [now apply (has_edge_true Hg)|]. split; [now destruct (in_modulatorP f Hm)|].
    apply (no_mate _ _ _ Hp). now destruct (get _ f).
Qed.
