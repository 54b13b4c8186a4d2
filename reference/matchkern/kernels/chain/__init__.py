"""Section 4: the kernel for the distance to chain graphs. See docs/chain.md and errata.md."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from matchcheck.core.errors import InputError

from ..thresholds import PAPER, Thresholds
from ..working import Vertex, WorkingGraph
from .buffer import reduce_gaps
from .modulator import disjoint_obstructions, general_modulator
from .order import Chain, GeneralChainDeclared, declared_matching
from .rules import decide_by_size, mark_kept, reduce_free_vertices, reduce_small_neighbours
from .sides import colour_rest, find_sides

__all__ = [
    "Chain",
    "Stages",
    "chain_kernel",
    "decide_by_size",
    "declared_matching",
    "disjoint_obstructions",
    "find_chain",
    "find_general_chain",
    "find_sides",
    "general_modulator",
    "mark_kept",
    "reduce_free_vertices",
    "reduce_gaps",
    "reduce_small_neighbours",
]


def find_chain(
    graph: WorkingGraph,
    side: Mapping[Vertex, int],
    modulator: set[Vertex] | None = None,
    thresholds: Thresholds = PAPER,
) -> Chain:
    """Order and match G - X, and declare both. Without a modulator, X comes from Lemma 4.2."""
    obstructions = None
    if modulator is None:
        obstructions = disjoint_obstructions(graph.adjacent, side)
        modulator = {v for four in obstructions for v in four}
    chain = Chain(graph, side, modulator, thresholds)
    chain.declare(obstructions)
    return chain


def find_general_chain(
    graph: WorkingGraph, modulator: set[Vertex] | None, thresholds: Thresholds = PAPER
) -> Chain:
    """The same in any graph, as docs/chain-general.md has it. Only G - X gets sides.

    Raises InputError, with an odd cycle or an induced 2K2, unless a right modulator is given.
    """
    needs = "the kernel chain-general needs a modulator X such that G - X is a chain graph"
    complaint = f"{needs}. " + (
        "None is given, and the graph itself is not one"
        if modulator is None
        else "What the given one leaves is not one"
    )
    side = colour_rest(graph, modulator or (), {}, complaint)
    chain = Chain(graph, side, modulator or set(), thresholds, complaint)
    if modulator is None:
        raise InputError(f"{needs}. None is given; for this graph an empty one will do")
    orders = chain.a, chain.b, chain.pairs, chain.cover
    graph.declare(GeneralChainDeclared(sorted(modulator), *orders))
    return chain


@dataclass(frozen=True)
class Stages:
    """The rules that a variant can replace."""

    rule_2: Callable[[Chain], None] = reduce_small_neighbours
    rule_3: Callable[[Chain, set[Vertex]], None] = reduce_gaps


REPAIRED = Stages()


def chain_kernel(chain: Chain, stages: Stages = REPAIRED) -> None:
    """Theorem 4.10: leave at most 4k³ + 2k² + 7k + 4 vertices, in O(n + m).

    If X has no sides, that is 8k³ + 4k² + 7k + 4.

    The text states these rules for instances on which Rule 4.1 fails. They need no target: each
    preserves ν, as no more than k augmenting paths are ever disjoint.
    """
    stages.rule_2(chain)
    kept = mark_kept(chain)
    stages.rule_3(chain, kept)
    reduce_free_vertices(chain, kept)
