(** The checker as OCaml. Only booleans, options, pairs, lists and the like become OCaml's own. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Matchkern Require Import Main.

Extraction "build/checker.ml" start feed finish initial then_obey conclude neighbours
  N.of_uint N.to_uint.
