"""`matchkern vectors`."""

from typing import Annotated

import typer

from matchcheck import console


def vectors(
    out: Annotated[
        str, typer.Option(metavar="DIR", help="A new or empty folder for the suite.")
    ] = "matchkern-vectors",
    as_json: console.AsJson = False,
) -> int:
    """Write a conformance suite: graphs, answers, kernels, and true and forged certificates."""
    from ..tools.vectors import suite
    from ..tools.vectors.folder import write_folder

    with console.progress("making and verifying the suite"):
        made = suite.build()
        written = write_folder(out, {"manifest.json": made.manifest(), **made.files})
    counts = {name: len(entries) for name, entries in made.lists.items()}
    if as_json:
        about = {"verified": True, "folder": out, "written": written, "version": suite.VERSION}
        console.show_json(about | counts)
    else:
        state = "written" if written else "already there"
        console.show(
            {
                "folder": f"{out}: version {suite.VERSION} of the suite, {state}",
                "graphs": f"{counts['graphs']} with their answers, {counts['kernels']} kernels",
                "proofs": f"{counts['true']} true certificates, {counts['forged']} forged",
            }
        )
    return 0
