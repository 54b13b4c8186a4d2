(** Nearly all lines of a file are just "e u v" or "u v". Here is a quicker way to read those, and
    the proof that [read] of Spec.v finds the same edge. *)
From Coq Require Import Ascii String DecimalString.
From Matchkern Require Export Checker.Table.

(** The reader holds a line from right to left. This puts the digits at its end in front of
    [digits], and returns them with the rest of the line. *)
Fixpoint last_digits (reversed : list ascii) (digits : vertex) : vertex * list ascii :=
  match reversed with
  | [] => (digits, [])
  | c :: rest =>
      match uint_of_char c (Some digits) with
      | Some more => last_digits rest more
      | None => (digits, reversed)
      end
  end.

(** Before the first number there is nothing, or "e ". *)
Definition starts_edge (reversed : list ascii) : bool :=
  match reversed with
  | [] => true
  | [blank; tag] => (blank =? " ")%char && (tag =? "e")%char
  | _ => false
  end.

Definition is_number (digits : vertex) : bool :=
  match digits with Decimal.Nil => false | _ => true end.

Definition plain_edge (reversed : list ascii) : option edge :=
  match last_digits reversed Decimal.Nil with
  | (v, blank :: rest) =>
      let (u, start) := last_digits rest Decimal.Nil in
      if starts_edge start && is_number u && (blank =? " ")%char && is_number v
      then Some (Decimal.unorm u, Decimal.unorm v)
      else None
  | _ => None
  end.

(** * Soundness *)

Definition spelt (digits : vertex) := list_ascii_of_string (NilEmpty.string_of_uint digits).

Lemma last_digits_ok reversed : forall digits found rest,
  last_digits reversed digits = (found, rest) ->
  rev reversed ++ spelt digits = rev rest ++ spelt found.
Proof.
  induction reversed as [|c reversed IH]; cbn [last_digits]; intros * Hrun; [congruence|].
  destruct (uint_of_char c (Some digits)) as [more|] eqn:Hdigit; [|congruence].
  rewrite <- (IH _ _ _ Hrun). cbn [rev]. rewrite <- app_assoc.
  apply uint_of_char_spec in Hdigit. decompose [or and] Hdigit; now subst.
Qed.

(** Digits do not end a word. *)
Lemma split_spelt digits rest first others : split " " "009" rest = first :: others ->
  split " " "009" (spelt digits ++ rest) = (spelt digits ++ first) :: others.
Proof.
  intros Hrest. unfold spelt.
  induction digits; cbn [NilEmpty.string_of_uint list_ascii_of_string app split];
    now rewrite ?IHdigits.
Qed.

Lemma words_of_two u v : is_number u = true -> is_number v = true ->
  words (spelt u ++ " "%char :: spelt v) = [NilEmpty.string_of_uint u; NilEmpty.string_of_uint v].
Proof.
  intros Hu Hv. unfold words. rewrite (split_spelt u _ [] [spelt v]).
  - rewrite app_nil_r. unfold spelt. cbn [map]. rewrite !string_of_list_ascii_of_string.
    now destruct u, v.
  - pose proof (split_spelt v [] [] [] eq_refl) as Hlast. rewrite app_nil_r in Hlast.
    cbn [split]. now rewrite Hlast.
Qed.

Lemma number_read digits :
  is_number digits = true -> NilZero.uint_of_string (NilEmpty.string_of_uint digits) = Some digits.
Proof. rewrite <- NilEmpty.usu. now destruct digits. Qed.

Lemma read_plain start u v : starts_edge start = true -> is_number u = true -> is_number v = true ->
  read (rev start ++ spelt u ++ " "%char :: spelt v) = Edge (Decimal.unorm u) (Decimal.unorm v).
Proof.
  intros Hstart Hu Hv. pose proof (number_read u Hu) as Hfirst.
  destruct start as [|blank [|tag [|]]]; try discriminate; unfold read; cbn [rev app].
  - rewrite (words_of_two u v Hu Hv).
    destruct u; try discriminate; cbn [NilEmpty.string_of_uint] in *;
      now rewrite Hfirst, (number_read v Hv).
  - apply andb_true_iff in Hstart as [->%Ascii.eqb_eq ->%Ascii.eqb_eq].
    change (words (_ :: _ :: ?rest)) with ("e"%string :: words rest).
    rewrite (words_of_two u v Hu Hv). cbv iota. now rewrite Hfirst, (number_read v Hv).
Qed.

(** A line that [plain_edge] takes is spelt as in [read_plain], so [read] finds the same edge. *)
Theorem plain_edge_ok reversed u v :
  plain_edge reversed = Some (u, v) -> read (rev reversed) = Edge u v.
Proof.
  unfold plain_edge. intros Hrun.
  destruct (last_digits reversed _) as [second [|blank rest]] eqn:Hsecond; [discriminate|].
  destruct (last_digits rest _) as [first start] eqn:Hfirst.
  destruct (_ && _) eqn:Hplain; [injection Hrun as <- <- | discriminate].
  rewrite !andb_true_iff, Ascii.eqb_eq in Hplain. destruct Hplain as [[[Hstart Hu] ->] Hv].
  apply last_digits_ok in Hfirst, Hsecond. rewrite app_nil_r in Hfirst, Hsecond.
  rewrite Hsecond. cbn [rev]. rewrite Hfirst, <- !app_assoc. now apply read_plain.
Qed.
