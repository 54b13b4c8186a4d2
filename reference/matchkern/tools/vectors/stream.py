"""Any number of small graphs, each with its verified ν, as one DIMACS text after another."""

from collections.abc import Iterator
from random import Random

from matchkern.families.traps import small_random
from matchkern.io.writers import Listing, render_listing
from matchkern.verification import matching_number


def stream(count: int, seed: int) -> Iterator[str]:
    """A longer stream of the same seed starts with the shorter one."""
    rng = Random(f"stream {seed}")
    for _ in range(count):
        case = small_random(rng)
        yield f"c matching_size {matching_number(case.graph())}\n"
        yield render_listing(Listing(case.vertices, case.edges), "dimacs")
