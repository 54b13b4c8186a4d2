"""The graphs that Hypothesis draws for each kernel. None of them is a stored counterexample."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import combinations

from hypothesis import strategies as st

from matchcheck.core.bounds import BOUNDS
from matchkern.families.case import Case, Choose
from matchkern.families.forests import repeated_trees
from matchkern.families.staircases import rough_staircases
from matchkern.kernels.fvs import feedback_vertex_set
from matchkern.strategies import from_family


def subdivided(choose: Choose) -> Case:
    """A small core with paths for edges and with trees on it, and a feedback vertex set."""
    n = core = choose(1, 10)
    edges, thinness = [], choose(1, 4)
    for u, v in combinations(range(core), 2):
        if choose(0, thinness) == thinness:
            for _ in range(max(choose(0, 6) - 3, 0)):
                edges.append((u, n))
                u, n = n, n + 1
            edges.append((u, v))
    for _ in range(choose(0, 4)):
        edges.append((choose(0, n - 1), n))
        n += 1
    case = Case.of(n, edges)
    modulator = feedback_vertex_set(dict(enumerate(case.graph().neighbours)))
    modulator.update(choose(0, n - 1) for _ in range(choose(0, 1)))
    return replace(case, modulator=frozenset(modulator))


def _near_forests(max_k: int) -> st.SearchStrategy[Case]:
    trees = from_family(partial(repeated_trees, max_k=max(max_k, 1), max_copies=90))
    return st.integers(0, 4).flatmap(lambda kind: trees if kind else from_family(subdivided))


_BY_PARAMETER: dict[str, Callable[[int], st.SearchStrategy[Case]]] = {
    "fes": lambda max_k: from_family(subdivided),
    "fvs": _near_forests,
    "chain": lambda max_k: from_family(partial(rough_staircases, max_k=max_k)),
}
_BY_PARAMETER["chain-general"] = _BY_PARAMETER["chain"]


def strategy(kernel: str, max_k: int) -> st.SearchStrategy[Case]:
    return _BY_PARAMETER[BOUNDS[kernel].parameter](max_k)
