(** The checker as OCaml. Only booleans, options, pairs, lists and the like become OCaml's own. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Matchkern Require Import Main.

(** Coq 8.20 warns that it writes below the current folder. That is meant. *)
Set Warnings "-extraction-default-directory".
Extraction "build/checker.ml" start feed finish initial then_obey conclude neighbours
  N.of_uint N.to_uint.
