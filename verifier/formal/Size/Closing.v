(** The closing rules of both feedback-vertex kernels: once the vertices of X have few neighbours in
    the forest, the kernel of section 3.1 does the rest. *)
From Matchkern Require Export Size.Fes.Theorem_3_2.

Implicit Types G : simple_graph.

(** The edges at X are a feedback edge set: d from each x into the forest, and those inside X. *)
Lemma edges_at_modulator G X d : let k := length X in
  feedback_vertex_set G X -> (forall x, In x X -> at_most d (fun v => G x v /\ ~ In v X)) ->
  exists F, feedback_edge_set G F /\ length F <= k * d + k * (k - 1) / 2.
Proof.
  intros k Hforest Hfew.
  destruct (at_most_each d (fun x e => fst e = x /\ G x (snd e) /\ ~ In (snd e) X) X)
    as (leaving & Hshort & Hall).
  { intros x (L & Hshort & HL)%Hfew. exists (map (pair x) L). rewrite length_map.
    split; [assumption|]. intros [u v] [<- Hv]. now apply in_map, HL. }
  exists (leaving ++ pairs_within X). rewrite length_app, count_pairs_within.
  split; [|now apply Nat.add_le_mono_r].
  assert (Hcut : forall u v, G u v -> In u X -> graph_of (leaving ++ pairs_within X) u v).
  { intros u v Huv Hu. pose proof (adjacent_neq G u v Huv) as Hdiffer.
    split; [assumption|]. rewrite !in_app_iff. destruct (in_or_out v X) as [Hv|Hv].
    - destruct (in_pairs_within X u v); tauto.
    - do 2 left. apply Hall. now exists u. }
  intros Hcycle. apply Hforest. revert Hcycle. apply cycle_subgraph. intros u v [Huv Hkept].
  split; [assumption|]. split; contradict Hkept; [auto|].
  destruct (Hcut v u (adjacent_sym G u v Huv) Hkept). unfold graph_of. intuition congruence.
Qed.

(** Let G − X be a forest in which each x has at most d neighbours, and |X| ≤ k. If the degree rules
    run until none applies, they leave 2κ vertices and 3κ edges, where κ = kd + k(k − 1)/2. *)
Theorem closing_rules G X k d H offset V :
  feedback_vertex_set G X -> length X <= k ->
  (forall x, In x X -> at_most d (fun v => G x v /\ ~ In v X)) ->
  reduces G H offset -> exhausted H V ->
  ν G = ν H + offset /\ fits (fes_bound (k * d + k * (k - 1) / 2)) V H.
Proof.
  intros Hforest Hk Hfew. destruct (edges_at_modulator G X d Hforest Hfew) as (F & HF & Hshort).
  apply (theorem_3_2 G F); [assumption|]. rewrite Hshort.
  pose proof (Nat.div_mod_eq (length X * (length X - 1)) 2).
  pose proof (Nat.div_mod_eq (k * (k - 1)) 2). pose proof (Nat.mod_upper_bound (k * (k - 1)) 2).
  assert (length X * (length X - 1) <= k * (k - 1)) by (apply Nat.mul_le_mono; lia).
  apply Nat.add_le_mono; [nia | lia].
Qed.
