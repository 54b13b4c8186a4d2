(** Tables and sets of vertices, as tries over the digits. *)
From Coq Require Import Decimal.
From Matchkern Require Export Checker.Result.

Definition same : vertex -> vertex -> bool := uint_beq.

Lemma sameP u v : reflect (u = v) (same u v).
Proof. apply iff_reflect. split; [apply internal_uint_dec_lb | apply internal_uint_dec_bl]. Qed.

Lemma same_true u v : same u v = true <-> u = v.
Proof. now destruct (sameP u v). Qed.

Lemma same_false u v : same u v = false <-> u <> v.
Proof. now destruct (sameP u v). Qed.

Inductive table (A : Type) :=
  | Empty
  | Leaf (value : A)
  | Node (here : option A) (t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 : table A).
Arguments Empty {A}.
Arguments Leaf {A}.
Arguments Node {A}.

Definition empty {A} : table A := Empty.

Definition leaf {A} (here : option A) : table A :=
  match here with Some value => Leaf value | None => Empty end.

Fixpoint get {A} (t : table A) (v : vertex) : option A :=
  match t with
  | Empty => None
  | Leaf value => match v with Nil => Some value | _ => None end
  | Node here t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 =>
      match v with
      | Nil => here
      | D0 v => get t0 v | D1 v => get t1 v | D2 v => get t2 v | D3 v => get t3 v
      | D4 v => get t4 v | D5 v => get t5 v | D6 v => get t6 v | D7 v => get t7 v
      | D8 v => get t8 v | D9 v => get t9 v
      end
  end.

Definition widen {A} (t : table A) : table A :=
  match t with
  | Empty => Node None Empty Empty Empty Empty Empty Empty Empty Empty Empty Empty
  | Leaf value => Node (Some value) Empty Empty Empty Empty Empty Empty Empty Empty Empty Empty
  | _ => t
  end.

(** Applies f to the value of v, in one walk down the trie. *)
Fixpoint update {A} (t : table A) (v : vertex) (f : option A -> option A) {struct v} : table A :=
  match v, t with
  | Nil, Empty => leaf (f None)
  | Nil, Leaf value => leaf (f (Some value))
  | _, _ =>
    match widen t with
    | Empty | Leaf _ => t
    | Node here t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 =>
      match v with
      | Nil => Node (f here) t0 t1 t2 t3 t4 t5 t6 t7 t8 t9
      | D0 v => Node here (update t0 v f) t1 t2 t3 t4 t5 t6 t7 t8 t9
      | D1 v => Node here t0 (update t1 v f) t2 t3 t4 t5 t6 t7 t8 t9
      | D2 v => Node here t0 t1 (update t2 v f) t3 t4 t5 t6 t7 t8 t9
      | D3 v => Node here t0 t1 t2 (update t3 v f) t4 t5 t6 t7 t8 t9
      | D4 v => Node here t0 t1 t2 t3 (update t4 v f) t5 t6 t7 t8 t9
      | D5 v => Node here t0 t1 t2 t3 t4 (update t5 v f) t6 t7 t8 t9
      | D6 v => Node here t0 t1 t2 t3 t4 t5 (update t6 v f) t7 t8 t9
      | D7 v => Node here t0 t1 t2 t3 t4 t5 t6 (update t7 v f) t8 t9
      | D8 v => Node here t0 t1 t2 t3 t4 t5 t6 t7 (update t8 v f) t9
      | D9 v => Node here t0 t1 t2 t3 t4 t5 t6 t7 t8 (update t9 v f)
      end
    end
  end.

Definition set {A} (t : table A) v (a : option A) : table A := update t v (fun _ => a).

Lemma get_empty {A} v : get (@empty A) v = None.
Proof. now destruct v. Qed.

Lemma get_leaf {A} (here : option A) v : get (leaf here) v = if same v Nil then here else None.
Proof. now destruct here, v. Qed.

Lemma get_update {A} u : forall (t : table A) f v,
  get (update t u f) v = if same v u then f (get t u) else get t v.
Proof.
  induction u; intros [] f v; cbn [update widen]; rewrite ?get_leaf;
    destruct v; cbn [get same uint_beq]; rewrite ?IHu; reflexivity.
Qed.

Lemma get_set {A} u (t : table A) a v : get (set t u a) v = if same v u then a else get t v.
Proof. apply get_update. Qed.

(** The vertices that have a value. [name] puts the digits on the way to [t] in front. *)
Fixpoint keys_below {A} (t : table A) (name : vertex -> vertex) (found : list vertex) :=
  let add (here : option A) found := if here then name Nil :: found else found in
  match t with
  | Empty => found
  | Leaf _ => name Nil :: found
  | Node here t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 => add here
      (keys_below t0 (fun v => name (D0 v)) (keys_below t1 (fun v => name (D1 v))
      (keys_below t2 (fun v => name (D2 v)) (keys_below t3 (fun v => name (D3 v))
      (keys_below t4 (fun v => name (D4 v)) (keys_below t5 (fun v => name (D5 v))
      (keys_below t6 (fun v => name (D6 v)) (keys_below t7 (fun v => name (D7 v))
      (keys_below t8 (fun v => name (D8 v)) (keys_below t9 (fun v => name (D9 v)) found))))))))))
  end.

Definition keys {A} (t : table A) : list vertex := keys_below t (fun v => v) [].

Lemma keys_below_keeps {A} (t : table A) v : forall name found,
  In v found -> In v (keys_below t name found).
Proof. induction t; intros name found Hin; try destruct here; cbn; auto 14. Qed.

Lemma in_keys {A} (t : table A) v : get t v <> None -> In v (keys t).
Proof.
  enough (Hbelow : forall name found, get t v <> None -> In (name v) (keys_below t name found))
    by apply (Hbelow (fun v => v)).
  revert v; induction t; intros v name found Hvalue; destruct v; try destruct here; cbn in *;
    try tauto; try right; repeat first
      [ match goal with IH : context [keys_below ?t] |- In _ (keys_below ?t ?name _) =>
          exact (IH _ name _ Hvalue) end
      | apply keys_below_keeps ].
Qed.

(** The keys below a node differ from all others in the digits on the way to it. *)
Lemma keys_below_new {A} (t : table A) v : forall name found,
  In v (keys_below t name found) -> In v found \/ exists rest, v = name rest.
Proof.
  induction t; intros name found Hin; try destruct here; cbn in Hin; try destruct Hin as [<-|Hin];
    eauto; repeat match goal with
      IH : context [keys_below ?t], Hin : In _ (keys_below ?t _ _) |- _ =>
        apply IH in Hin as [Hin|[rest ->]]; [|now eauto] end; auto.
Qed.

Lemma keys_distinct {A} (t : table A) : NoDup (keys t).
Proof.
  enough (Hbelow : forall name found, (forall u v, name u = name v -> u = v) ->
    NoDup found -> (forall v, ~ In (name v) found) -> NoDup (keys_below t name found))
    by (apply Hbelow; auto using NoDup_nil).
  induction t; intros name found Hinjective Hfound Hnew; try destruct here; cbn;
    auto using NoDup_cons.
  1: apply NoDup_cons.
  all: repeat match goal with
    IH : context [keys_below ?t] |- NoDup (keys_below ?t _ _) =>
      apply IH; [now intros u v [=]%Hinjective | | intros v] end; try assumption.
  all: intros Hin; repeat (apply keys_below_new in Hin as [Hin|[rest [=]%Hinjective]]);
    exact (Hnew _ Hin).
Qed.

Global Opaque get update set keys.

(** * One copy of each vertex *)

(** The digits of v after the first mostly are a smaller vertex, and then need no room. *)
Fixpoint share (names : table vertex) (v : vertex) : vertex :=
  let rest r := match get names r with Some copy => copy | None => share names r end in
  match v with
  | Nil => Nil
  | D0 r => D0 (rest r) | D1 r => D1 (rest r) | D2 r => D2 (rest r) | D3 r => D3 (rest r)
  | D4 r => D4 (rest r) | D5 r => D5 (rest r) | D6 r => D6 (rest r) | D7 r => D7 (rest r)
  | D8 r => D8 (rest r) | D9 r => D9 (rest r)
  end.

Lemma share_ok names v : (forall v copy, get names v = Some copy -> copy = v) -> share names v = v.
Proof.
  intros Hnames. induction v; cbn [share]; [reflexivity|..];
    (destruct (get names v) eqn:Hcopy; [apply Hnames in Hcopy|]; congruence).
Qed.

(** * Sets *)

Definition marks := table unit.
Definition marked (s : marks) v : bool := if get s v then true else false.
Definition mark (s : marks) v : marks := set s v (Some tt).
Definition marks_of (L : list vertex) : marks := fold_left mark L empty.

Lemma marked_empty v : marked empty v = false.
Proof. unfold marked. now rewrite get_empty. Qed.

Lemma marked_mark s u v : marked (mark s u) v = true <-> v = u \/ marked s v = true.
Proof. unfold marked, mark. rewrite get_set. destruct (sameP v u); tauto. Qed.

Lemma marks_of_true L v : marked (marks_of L) v = true <-> In v L.
Proof.
  unfold marks_of. induction L as [|u L IH] using rev_ind.
  - cbn [fold_left]. now rewrite marked_empty.
  - rewrite fold_left_app, in_app_iff. cbn [fold_left In]. rewrite marked_mark, IH. intuition.
Qed.

Lemma marks_of_false L v : marked (marks_of L) v = false <-> ~ In v L.
Proof. now rewrite <- marks_of_true, not_true_iff_false. Qed.

Fixpoint distinct_from (seen : marks) (L : list vertex) : bool :=
  match L with
  | [] => true
  | v :: L => if marked seen v then false else distinct_from (mark seen v) L
  end.

Definition distinct (L : list vertex) : bool := distinct_from empty L.

Lemma distinct_NoDup L : distinct L = true -> NoDup L.
Proof.
  enough (Hfrom : forall seen, distinct_from seen L = true ->
    NoDup L /\ forall v, In v L -> marked seen v <> true) by apply Hfrom.
  induction L as [|u L IH]; cbn; intros seen Hdistinct; [split; [constructor | easy]|].
  destruct (marked seen u) eqn:Hu; [easy|]. apply IH in Hdistinct as [Hrest Hnew].
  setoid_rewrite marked_mark in Hnew. split.
  - constructor; [intros Hin%Hnew|]; tauto.
  - intros v [<-|Hin%Hnew]; [congruence | tauto].
Qed.
