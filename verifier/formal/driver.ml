(* matchproof [--lists] [--graph] GRAPH PROOF. docs/proved.md describes the input and the output.

   This file computes [check] of Main.v. It is trusted to pass on the graph's bytes, to go on only
   from states that the checker returned, and to print the verdict. *)
open Checker

let stop status format = Printf.ksprintf (fun text -> print_endline text; exit status) format

let rec text = function
  | EmptyString -> ""
  | String (Ascii (b0, b1, b2, b3, b4, b5, b6, b7), rest) ->
      let bits = [b7; b6; b5; b4; b3; b2; b1; b0] in
      let code = List.fold_left (fun n b -> (2 * n) + Bool.to_int b) 0 bits in
      String.make 1 (Char.chr code) ^ text rest

let bytes = Array.init 256 (fun code ->
  let bit i = (code lsr i) land 1 = 1 in
  Ascii (bit 0, bit 1, bit 2, bit 3, bit 4, bit 5, bit 6, bit 7))

let read_graph file =
  let rec go line reader =
    match input_byte file with
    | exception End_of_file -> (line, finish reader)
    | code -> (
        match feed reader bytes.(code) with
        | Fail reason -> (line, Fail reason)
        | reader -> go (if code = 10 then line + 1 else line) reader) in
  match go 1 start with
  | _, Ok graph -> graph
  | line, Fail reason -> stop 2 "unreadable line %d: %s" line (text reason)

(* Runs the proof, and returns the state with whether the proof asks for the kernel. *)
let run_proof file graph =
  let state = ref (initial graph) in
  let obey line command =
    match then_obey (Ok !state) command with
    | Ok next -> state := next
    | Fail reason -> stop 1 "rejected line %d: %s" line (text reason) in
  match Proof.read file obey with
  | with_kernel -> (!state, with_kernel)
  | exception Proof.Malformed (line, reason) -> stop 1 "rejected line %d: %s" line reason

let rec digits = function
  | Nil -> []
  | D0 r -> '0' :: digits r | D1 r -> '1' :: digits r | D2 r -> '2' :: digits r
  | D3 r -> '3' :: digits r | D4 r -> '4' :: digits r | D5 r -> '5' :: digits r
  | D6 r -> '6' :: digits r | D7 r -> '7' :: digits r | D8 r -> '8' :: digits r
  | D9 r -> '9' :: digits r

let print_vertex v = print_char ' '; List.iter print_char (digits v)
let print_edge (u, v) = print_vertex u; print_vertex v
let print_row name print items = print_string name; List.iter print items; print_char '\n'
let print_count name n = print_row name print_vertex [N.to_uint n]

(* Calls [visit] on vertices that are listed as in a dictionary, in the order of their numbers. *)
let ascending visit vertices =
  let width v = List.length (digits v) in
  for wanted = 1 to List.fold_left (fun most v -> Int.max most (width v)) 0 vertices do
    List.iter (fun v -> if width v = wanted then visit v) vertices
  done

let print_graph graph =
  vertices graph |> ascending (fun v ->
    print_string "vertex"; print_vertex v;
    ascending print_vertex (neighbours graph v);
    print_char '\n')

let kernel_name = function
  | FesKernel -> "fes" | FesTheoremKernel -> "fes-theorem" | FvsKernel -> "fvs"
  | CubicKernel -> "fvs-cubic" | ChainKernel -> "chain" | GeneralChainKernel -> "chain-general"

let print_verdict ~lists ~with_kernel verdict =
  if with_kernel then (
    let vertices, edges = (verdict.kernel_vertices, verdict.kernel_edges) in
    Printf.printf "kernel %d %d\n" (List.length vertices) (List.length edges);
    print_count "offset" verdict.offset;
    if lists then (print_row "vertices" print_vertex vertices; print_row "edges" print_edge edges));
  verdict.promised |> Option.iter (fun (name, k) -> print_count ("bound " ^ kernel_name name) k);
  verdict.maximum_matching |> Option.iter (fun pairs ->
    Printf.printf "maximum %d\n" (List.length pairs);
    if lists then print_row "matching" print_edge pairs);
  verdict.answers |> List.iter (fun (n, yes) -> print_count (if yes then "yes" else "no") n);
  print_endline "verified"

let main options graph proof =
  let graph = open_in_bin graph and proof = if proof = "-" then stdin else open_in_bin proof in
  let graph = read_graph graph in
  if List.mem "--graph" options then print_graph graph;
  let state, with_kernel = run_proof proof graph in
  print_verdict ~lists:(List.mem "--lists" options) ~with_kernel (conclude state)

let () =
  (* The checker's tables are persistent, so most of what it allocates dies young. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 22; space_overhead = 150 };
  let is_option word = word = "--lists" || word = "--graph" in
  try
    match List.partition is_option (List.tl (Array.to_list Sys.argv)) with
    | options, [graph; proof] -> main options graph proof
    | _ -> stop 2 "usage: matchproof [--lists] [--graph] GRAPH PROOF"
  with
  | Sys_error reason -> stop 2 "error: %s" reason
  | Out_of_memory | Stack_overflow -> stop 3 "undecided: the memory or the stack ran out"
