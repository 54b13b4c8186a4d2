"""The graphs on which the suite runs the reference, each with the kernels that suit it."""

from collections.abc import Iterator
from itertools import combinations, pairwise
from random import Random

from matchkern.families import crowded, forests, staircases, traps
from matchkern.families.case import Case

SEEDS = range(6)
RANDOM_GRAPHS = 500


def _cycle(*vertices: int) -> list[tuple[int, int]]:
    return list(pairwise([*vertices, vertices[0]]))


def _plain() -> dict[str, Case]:
    spokes = [(v, v + 5) for v in range(5)]
    triangles = [edge for v in (2, 5, 8, 11) for edge in (*_cycle(v, v + 1, v + 2), (0, v), (1, v))]
    # Three triangles in a ring form a blossom of blossoms, with a stem and a way out.
    ring = [edge for v in (0, 3, 6) for edge in (*_cycle(v, v + 1, v + 2), (v + 1, (v + 5) % 9))]
    return {
        "empty": Case.of(0, []),
        "isolated": Case.of(3, []),
        "edge": Case.of(2, [(0, 1)]),
        "path": Case.of(9, pairwise(range(9))),
        "odd-cycle": Case.of(7, _cycle(*range(7))),
        "even-cycle": Case.of(8, _cycle(*range(8))),
        "complete": Case.of(7, combinations(range(7), 2)),
        "petersen": Case.of(10, [*_cycle(*range(5)), *_cycle(5, 7, 9, 6, 8), *spokes]),
        "triangles-on-a-barrier": Case.of(14, triangles),
        "nested-blossoms": Case.of(12, [*ring, (0, 9), (9, 10), (3, 11)]),
    }


def cases() -> Iterator[tuple[str, Case, str | None]]:
    """A name, a graph, and the kernel that its modulator is for."""
    for name, case in _plain().items():
        yield name, case, None
    yield "caterpillar", forests.caterpillar(30), "fvs"
    yield "hidden-leaves", forests.hidden_leaves(12), "fvs"
    yield "alternating-path", forests.alternating_path(80), "fvs"
    yield "star", forests.star(12), "fvs"
    for seed in SEEDS:
        yield f"trees-{seed}", forests.repeated_trees(Random(seed).randint, max_copies=30), "fvs"
    yield "pair-tree", crowded.pair_tree(40, 3), "fvs"
    for slack, paths in ((0, 1), (1, 2), (3, 1), (3, 3)):
        yield f"staircase-{slack}-{paths}", staircases.even_staircase(20, slack, paths), "chain"
    for seed in SEEDS:
        yield f"rough-staircase-{seed}", staircases.rough_staircases(Random(seed).randint), "chain"
    for k in (1, 2):
        yield f"spread-staircase-{k}", crowded.spread_staircase(k, 2 * k + 1), "chain-general"


def listed_cases() -> Iterator[tuple[str, Case]]:
    """Graphs that come with their answers alone. The order of their edges is part of the test."""
    for name, case in traps.KNOWN_FAULTS.items():
        yield f"known-{name}", case
    for seed in range(RANDOM_GRAPHS):
        yield f"random-{seed:03}", traps.small_random(Random(seed))
