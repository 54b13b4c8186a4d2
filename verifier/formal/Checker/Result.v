(** How a check passes or fails, and loops over lists that do not grow the stack. *)
From Coq Require String.
From Coq Require Export NArith.
From Matchkern Require Export Theory.Graph.
Export String.StringSyntax.
Delimit Scope string_scope with string.
Bind Scope string_scope with String.string.

Inductive result (A : Type) := Ok (value : A) | Fail (reason : String.string).
Arguments Ok {A}.
Arguments Fail {A}.

(** Every condition that the checker tests stands in a [require] of its own. *)
Definition require (holds : bool) (reason : String.string) : result unit :=
  if holds then Ok tt else Fail reason.

Notation "'let*' x ':=' first 'in' rest" :=
  (match first with Ok x => rest | Fail reason => Fail reason end)
  (at level 200, x pattern, first at level 200, rest at level 200).
Notation "first ;; rest" := (let* _ := first in rest) (at level 100, rest at level 200).

Fixpoint each {A} (L : list A) (check : A -> result unit) : result unit :=
  match L with [] => Ok tt | a :: L => check a ;; each L check end.

Lemma require_ok holds reason u : require holds reason = Ok u -> holds = true.
Proof. now destruct holds. Qed.

Lemma each_ok {A} (L : list A) check u : each L check = Ok u -> forall a, In a L -> check a = Ok tt.
Proof.
  induction L as [|b L IH]; cbn; [easy|]. destruct (check b) as [[]|] eqn:Hb; [|easy].
  intros Hrest a [<-|Hin]; auto.
Qed.

(** From [H : (first ;; rest) = Ok _], [next H as Hfirst] learns that [first] passed, and leaves
    [H] about [rest]. For [let* x := first in rest], write [next H as x Hfirst]. *)
Ltac tidy H :=
  first [apply require_ok in H | generalize (each_ok _ _ _ H); clear H; intros H | idtac].
Tactic Notation "next" hyp(H) "as" simple_intropattern(x) simple_intropattern(Hfirst) :=
  lazymatch type of H with match ?first with _ => _ end = _ =>
    let E := fresh in let value := fresh in
    destruct first as [value|] eqn:E; [tidy E; revert value E H; intros x Hfirst H | discriminate H]
  end.
Tactic Notation "next" hyp(H) "as" simple_intropattern(Hfirst) := next H as [] Hfirst.

Definition count {A} (L : list A) : N := fold_left (fun n _ => N.succ n) L 0%N.

Lemma count_length {A} (L : list A) : count L = N.of_nat (length L).
Proof.
  unfold count. induction L as [|a L IH] using rev_ind; [reflexivity|].
  rewrite fold_left_app, length_app, IH. cbn. lia.
Qed.

(** [flat_map f L], but with the members in no particular order. *)
Definition gather {A B} (f : A -> list B) (L : list A) : list B :=
  fold_left (fun found a => rev_append (f a) found) L [].

Lemma gather_rev {A B} (f : A -> list B) L : gather f L = rev (flat_map f L).
Proof.
  unfold gather. induction L as [|a L IH] using rev_ind; [reflexivity|].
  rewrite fold_left_app, flat_map_app, IH. cbn.
  now rewrite app_nil_r, rev_append_rev, rev_app_distr.
Qed.

Lemma in_gather {A B} (f : A -> list B) L b : In b (gather f L) <-> exists a, In a L /\ In b (f a).
Proof. now rewrite gather_rev, <- in_rev, in_flat_map. Qed.

Definition select {A} (p : A -> bool) (L : list A) : list A :=
  rev_append (gather (fun a => if p a then [a] else []) L) [].

Lemma select_filter {A} (p : A -> bool) L : select p L = filter p L.
Proof.
  unfold select. rewrite <- rev_alt, gather_rev, rev_involutive.
  induction L as [|a L IH]; cbn; [reflexivity|]. rewrite IH. now destruct (p a).
Qed.
