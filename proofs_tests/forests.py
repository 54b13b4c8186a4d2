"""Inputs for section 3.2, and the state between its steps."""

from functools import partial
from math import inf

import networkx as nx
from hypothesis import strategies as st

from matchkern.families import forests
from matchkern.families.case import Case
from matchkern.kernels import fvs
from matchkern.kernels.thresholds import PAPER
from matchkern.strategies import near_forests
from proofs_tests.support import (
    as_graph,
    assert_linear,
    assert_matching,
    nu,
    randoms,
    without,
    working,
)


def _random_forest(rng):
    """Irregular and not reduced by step 1, which the later steps do not ask for."""
    n, k, reach, chance = rng.randint(1, 70), rng.randint(1, 3), rng.choice((2, 5)), rng.random()
    edges = [(v, max(v - rng.randint(1, reach), 0)) for v in range(n) if rng.random() < 0.95]
    edges += [(v, n + x) for v in range(n) for x in range(k) if rng.random() < chance]
    return Case.of(n + k, edges, range(n, n + k))


def _matched_forest(rng):
    """Grown pair by pair, so that few vertices are free and Rule 3.3 leaves the edges alone."""
    n, k, reach = 2 * rng.randint(5, 70), rng.choice((1, 2, 2, 3)), rng.choice((1, 2, 2, 6))
    edges = [(v, v - 1 if v % 2 else max(v - rng.randint(1, reach), 0)) for v in range(1, n)]
    edges += [(rng.randrange(n), n + k)] * rng.randint(0, 1)
    pool = [range(k)] * rng.randint(1, 4) + [()] * rng.randint(0, 3) + [[0]] * rng.randint(0, 1)
    edges += [(v, n + x) for v in range(n) for x in rng.choice(pool)]
    return Case.of(n + k + 1, edges, range(n, n + k))


random_forests = randoms.map(_random_forest)
matched_forests = randoms.map(_matched_forest)
any_forests = st.one_of(near_forests(), random_forests, matched_forests)


def deep_path(n):
    """One walk of Keep-Edge runs along nearly all of it."""
    ends = [(v, x) for v in (0, n - 1) for x in (n, n + 1)]
    return Case.of(n + 2, [*nx.utils.pairwise(range(n)), *ends], (n, n + 1))


def free_comb(n):
    """Free leaves on a long path. Each that Algorithm 1 deletes frees a vertex further up."""
    spine = n // 3 * 2 + 1
    legs = [(v, spine + v // 2) for v in range(1, spine, 2)]
    x = spine + len(legs)
    return Case.of(x + 1, [*nx.utils.pairwise(range(spine)), *legs, (0, x)], [x])


HOSTILE = {
    "alternating path": forests.alternating_path,
    "caterpillar": lambda n: forests.caterpillar(n // 2),
    "deep path": deep_path,
    "free comb": free_comb,
    "hidden leaves": lambda n: forests.hidden_leaves(n // 6),
    "star": forests.star,
}

# Above the bounds of step 6 for k = 2 and 3, where Rules 3.1 and 3.2 alone do not help.
LARGE = [forests.caterpillar(400), forests.alternating_path(800), forests.caterpillar(2300, 3)]


def after_step(step, case, thresholds=PAPER):
    """The forest after steps 2 to `step`."""
    forest = fvs.Forest(working(case), set(case.modulator), thresholds)
    steps = fvs.match_forest, fvs.free_only_leaves, fvs.bound_free_leaves
    for function in (*steps, fvs.bound_bottommost_leaves)[: step - 1]:
        function(forest)
    return forest


def rooted(forest):
    """G - X with each edge directed from parent to child."""
    tree = nx.DiGraph((parent, v) for v, parent in forest.parent.items() if parent is not None)
    tree.add_nodes_from(forest.parent)
    rest = without(as_graph(forest.graph), forest.modulator)
    assert nx.utils.graphs_equal(tree.to_undirected(), rest)
    assert not nx.cycle_basis(rest)
    return tree


def leaves(tree):
    return {v for v in tree if not tree.succ[v]}


def bottommost(tree):
    ends = leaves(tree)
    return {v for v in ends if all(ends.issuperset(tree.succ[parent]) for parent in tree.pred[v])}


def pendant_free(tree):
    return without(tree, leaves(tree) - bottommost(tree))


def free_vertices(forest):
    return forest.parent.keys() - forest.mate.keys()


def assert_free_vertices_are_leaves(forest, most=inf):
    """G - X is a forest, the matching is maximum in it, and it misses only leaves."""
    tree = rooted(forest)
    assert_matching(tree.to_undirected(), forest.mate, nu(tree))
    free = free_vertices(forest)
    assert free <= leaves(tree)
    assert len(free) <= most


def assert_linear_on_hostile_families(before, step):
    """`step` is counted, on what `before` makes of a case."""

    def prepare(family, size):
        case = family(size)
        return case, partial(step, before(case))

    for family in HOSTILE.values():
        assert_linear(partial(prepare, family))
