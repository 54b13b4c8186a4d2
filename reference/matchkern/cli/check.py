"""`matchkern check`."""

from typing import Annotated, Any

import typer

from matchcheck import console, mistakes
from matchcheck.api import collector_paused
from matchcheck.core.errors import InputError, some
from matchcheck.core.graph import Graph
from matchcheck.readers import ReadOptions, format_label_row, read_graph

from ..io.matchings import NoMatching, as_matching, read_pairs
from ..io.writers import write_whole
from ..kernels.working import Pair, pairs_of
from ..verification import Maximum, Verifier
from .check_kernel import KernelFile, Offset, check_kernel
from .outputs import refuse_bad_outputs


@collector_paused()
def check(
    graph: console.GraphFile,
    matching: Annotated[
        str | None,
        typer.Argument(metavar="MATCHING", help="One pair a line, under the graph's labels."),
    ] = None,
    kernel_file: KernelFile = None,
    offset: Offset = None,
    certificate: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="If the matching is maximum, write the proof here."),
    ] = None,
    proved: console.Proved = False,
    as_json: console.AsJson = False,
    *,
    reading: ReadOptions,
) -> int:
    """Prove a matching maximum, or give an augmenting path, or say why it is no matching.

    With --kernel-file and --offset instead, say whether somebody's kernel is exact.
    """
    mistakes.refuse_certificate(graph, "graph")
    if matching is None or kernel_file is not None or offset is not None:
        if matching is not None or certificate is not None:
            raise InputError(
                "a matching and --certificate do not go with --kernel-file or --offset"
            )
        return check_kernel(graph, reading, kernel_file, offset, proved, as_json)
    console.refuse_shared_input(graph, matching)
    mistakes.refuse_certificate(matching, "matching", graph)
    refuse_bad_outputs({"certificate": certificate}, (graph, matching))
    with console.progress("reading the graph") as stage:
        whole = console.announce(read_graph(graph, reading), as_json)
        stage("checking the matching")
        try:
            pairs = read_pairs(matching, whole.index, whole)
            mate = as_matching(pairs, whole.index.get, whole.neighbours, "graph")
        except NoMatching as error:
            if set(map(len, whole.neighbours)) == {1}:
                console.note(f"note: {graph} looks like a matching. The graph comes first.")
            found: dict[str, Any] = {
                "verified": False,
                "valid": False,
                "reason": f"no matching: {error}",
            }
        else:
            found = _judge(whole, pairs_of(mate), certificate, Verifier(proved=proved))
    if as_json:
        size = {"vertices": len(whole.labels), "edges": whole.edges}
        console.show_json(size | console.doubts(whole) | found)
    else:
        rows = {"graph": console.describe(whole), "verdict": str(found["reason"])}
        if isinstance(path := found.get("augmenting_path"), list):
            rows["path"] = console.escaped(format_label_row(path))
        if "proved_from_file" in found:
            rows["verified"] = console.verified_text(found["rests_on"], found["proved_from_file"])
        console.show_verdict(whole, rows)
    return 0 if found["verified"] else console.REJECTED


def _judge(
    graph: Graph, matching: list[Pair], certificate: str | None, verifier: Verifier
) -> dict[str, Any]:
    size, proof = len(matching), verifier.maximality(graph, matching)
    if not isinstance(proof, Maximum):
        reason = f"not maximum: the matching of size {size} has an augmenting path"
        path = [graph.labels[v] for v in proof]
        return {"verified": False, "valid": True, "reason": reason, "augmenting_path": path}
    if certificate is not None:
        write_whole(certificate, proof.lines)
    reason = f"maximum: {some(size, 'edge')}, verified by a Tutte–Berge barrier"
    levels: dict[str, Any] = {"rests_on": proof.facts.rests_on}
    if (from_file := proof.facts.proved_from_file) is not None:
        levels["proved_from_file"] = from_file
    return {"verified": True, "valid": True, "reason": reason, "matching_size": size, **levels}
