"""`matchkern lift`."""

import sys
from typing import Annotated

import typer

from matchcheck import console
from matchcheck.api import certificate_lines, collector_paused, verify_each
from matchcheck.core.errors import InputError
from matchcheck.readers import ReadOptions, read_graph

from .. import certificate as certificates
from ..io.matchings import as_matching, matching_lines, read_pairs
from ..io.writers import write_whole
from ..kernels.working import Mates, pairs_of
from ..pipeline import Reduction, barrier_for
from .outputs import refuse_bad_outputs

NAMINGS = ("labels", "from-1", "from-0")


@collector_paused()
def lift(
    graph: console.GraphFile,
    certificate: console.CertificateFile,
    kernel_matching: Annotated[
        str, typer.Argument(metavar="KERNEL_MATCHING", help="A matching, one pair a line.")
    ],
    matching: Annotated[
        str | None,
        typer.Option(
            "--matching",
            "--output",
            metavar="FILE",
            help="Write the lifted matching here instead of to standard output.",
        ),
    ] = None,
    names: Annotated[
        str | None,
        typer.Option(
            metavar="|".join(NAMINGS),
            help="How KERNEL_MATCHING names vertices: by the input's labels, or by their numbers "
            "in a kernel file. Unless given: by labels if they fit, or else from 1.",
        ),
    ] = None,
    as_json: console.AsJson = False,
    *,
    reading: ReadOptions,
) -> None:
    """Turn any solver's matching of a kernel into a matching of the graph."""
    console.refuse_shared_input(graph, certificate, kernel_matching)
    refuse_bad_outputs([matching], (graph, certificate, kernel_matching))
    if names is not None and names not in NAMINGS:
        raise InputError(f"unknown naming {names!r}; choose from {', '.join(NAMINGS)}")
    with console.progress("reading the graph") as stage:
        whole = console.announce(read_graph(graph, reading))
        stage("checking the certificate")
        with certificate_lines(certificate) as lines:
            reduction, kernel = certificates.load(whole, lines)
        stage("lifting")
        lifted = reduction.lift(_read_matching(kernel_matching, reduction, kernel, names))
        as_matching(_placed(lifted), lambda v: v, whole.neighbours, "graph")
        barrier = barrier_for(whole, lifted)
        maximum = barrier is not None
        if barrier is not None:
            verify_each([whole], certificates.of_maximum(whole, lifted, barrier))
    size = len(lifted) // 2
    if matching is not None:
        write_whole(matching, matching_lines(lifted, whole.labels))
    outcome = "maximum, verified" if maximum else "a matching of the graph, but not a maximum one"
    if as_json:
        report = {"vertices": len(whole.labels), "edges": whole.edges, "verified": True}
        pairs = [(whole.labels[u], whole.labels[v]) for u, v in pairs_of(lifted)]
        listed = {"matching": pairs} if matching is None else {}
        kernel_report = {"kernel": reduction.report(), "steps": reduction.steps}
        result = {"matching_size": size, "maximum": maximum}
        console.show_json(report | kernel_report | result | listed)
    elif matching is None:
        rows = matching_lines(lifted, whole.labels)
        if sys.stdout.isatty():
            sys.stdout.writelines(map(console.printable, rows))
        else:  # A matching file, whatever the locale.
            sys.stdout.buffer.writelines(map(str.encode, rows))
        console.note(f"lifted to {size} edges: {outcome}")
    else:
        console.show({"graph": console.describe(whole), "matching": f"{size} edges: {outcome}"})


def _placed(mate: Mates) -> list[tuple[str, tuple[int, int]]]:
    return [("the lifted matching", pair) for pair in pairs_of(mate)]


def _read_matching(
    path: str, reduction: Reduction, kernel: dict[str, int], naming: str | None
) -> Mates:
    """Read pairs under the labels, or under the numbers that a DIMACS or like kernel file has."""
    rows = read_pairs(path, kernel)
    readings = {
        "labels": kernel,
        "from-1": {str(number): v for number, v in enumerate(kernel.values(), start=1)},
        "from-0": {str(number): v for number, v in enumerate(kernel.values())},
    }
    fits: list[Mates] = []
    errors: list[InputError] = []
    for name in [naming] if naming else ["labels", "from-1"]:
        try:
            fits.append(as_matching(rows, readings[name].get, reduction.adjacent, "kernel"))
        except InputError as error:
            errors.append(error)
    if not fits:
        raise errors[0]
    if fits[0] != fits[-1]:
        console.note(f"note: {path} was read by labels; --names from-1 fits too, and differs")
    return fits[0]
