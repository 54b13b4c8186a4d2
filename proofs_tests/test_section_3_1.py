"""Section 3.1: the feedback-edge kernel."""

from functools import partial
from random import Random

import networkx as nx

from matchkern.families import traps
from matchkern.families.case import Case
from matchkern.kernels import degree, fes
from matchkern.pipeline import Settings, reduce_graph, solve_kernel
from matchkern.strategies import hard_graphs
from proofs_tests.support import (
    as_graph,
    assert_linear,
    assert_matching,
    holds,
    nu,
    random_matching,
    randoms,
    value,
    without,
    working,
)


def trap(family, size):
    return traps.lured(family(Random(0), size), Random(0))


def subdivided_clique(size):
    """k is 6 at every size."""
    edges, n = [], 5
    for u, v in nx.complete_graph(5).edges:
        edges += nx.utils.pairwise([u, *range(n, n := n + size // 20 * 2), v])
    return Case.of(n, edges)


@holds(hard_graphs(20), randoms, degree_0=15, degree_1=50, degree_2=50, triangle=20)
def test_lemma_3_1(case, rng):
    """Rules 3.1 and 3.2 lower ν by what they take from s, at any vertex. Any matching lifts."""
    graph = case.to_networkx()
    for v in (v for v in graph if graph.degree[v] <= 2):
        around, reduced = list(graph[v]), working(case)
        if len(around) == 2:
            due = nx.contracted_nodes(without(graph, [v]), *around, self_loops=False)
            degree.reduce_degree_two(reduced, v, *around)
            yield from ["triangle"] * graph.has_edge(*around)
        else:
            due = without(graph, [v, *around])
            (degree.reduce_degree_one if around else degree.reduce_degree_zero)(reduced, v)
        assert reduced.adjacent == {u: set(due[u]) for u in due}
        assert nu(graph) - nu(due) == reduced.offset == bool(around)
        mate = random_matching(due, rng)
        assert_matching(graph, reduced.lift(mate), len(mate) // 2 + reduced.offset)
        yield f"degree_{len(around)}"


@holds(hard_graphs(), kernel_left=40, above=5)
def test_theorem_3_2(case):
    """All of Rule 3.1 and then all of Rule 3.2 leave even less than the text's 6k and 7k."""
    graph, reduced = case.to_networkx(), working(case)
    k = len(nx.cycle_basis(graph))
    fes.theorem_kernel(reduced)
    kernel = as_graph(reduced)
    assert value(reduced) == nu(graph)
    assert len(kernel) <= 2 * k
    assert len(kernel.edges) <= 3 * k
    yield from ["kernel_left"] * bool(kernel and reduced.trace)
    yield from ["above"] * (k >= 2 and len(graph) > 6 * k and len(graph.edges) > 7 * k)


def test_theorem_3_2_time():
    def prepare(kernel, family, size):
        case = trap(family, size)
        return case, partial(kernel, working(case))

    for kernel in (fes.theorem_kernel, fes.fes_kernel):
        for family in (traps.long_path_without_pendants, traps.medley, traps.dead_ends):
            assert_linear(partial(prepare, kernel, family))


def test_corollary_3_3():
    """At a fixed k, solving is linear. tests/solvers has the solver's O(m √n) on the kernel."""

    def prepare(size):
        case = subdivided_clique(size)
        graph = case.graph()
        assert len(reduce_graph(graph, Settings()).adjacent) == 5
        return case, lambda: solve_kernel(reduce_graph(graph, Settings()))

    assert_linear(prepare)
