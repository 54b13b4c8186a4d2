"""Section 3.2, steps 1 to 4: the modulator, the forest matching and Algorithm 1."""

from collections import Counter
from functools import partial
from itertools import combinations
from random import Random

import networkx as nx
import pytest
from hypothesis import strategies as st

from matchkern.families import traps
from matchkern.kernels import fvs
from matchkern.kernels.fvs import modulator as approximation
from matchkern.kernels.fvs.free_leaves import FreeNeighbours
from matchkern.strategies import hard_graphs, small_graphs
from proofs_tests.forests import (
    after_step,
    any_forests,
    assert_free_vertices_are_leaves,
    assert_linear_on_hostile_families,
    free_vertices,
    random_forests,
    rooted,
)
from proofs_tests.support import (
    above,
    alternating_paths,
    as_graph,
    assert_linear,
    assert_matching,
    holds,
    mates,
    names,
    nu,
    randoms,
    value,
    without,
    working,
)


def is_forest(graph):
    return not nx.cycle_basis(graph)


@holds(st.one_of(small_graphs(10), hard_graphs(9)), cases=300, cyclic=80, not_optimal=20, above=10)
def test_the_feedback_vertex_set_is_within_factor_four(case):
    graph, adjacent = case.to_networkx(), working(case).adjacent
    rough, minimal = approximation.approximate(adjacent), fvs.feedback_vertex_set(adjacent)
    assert minimal <= rough
    assert is_forest(without(graph, minimal))
    assert not any(is_forest(without(graph, minimal - {x})) for x in minimal)
    too_few = (len(rough) - 1) // 4  # An optimum of this size would break the factor.
    if rough:
        assert not any(is_forest(without(graph, x)) for x in combinations(graph, too_few))
        yield from ["cyclic"] + ["not_optimal"] * (minimal != rough)
        yield from ["above"] * (len(nx.k_core(graph, 2)) > 4 * len(minimal))


@pytest.mark.parametrize("family", [traps.medley, traps.dead_ends, traps.nested_blossoms])
def test_the_feedback_vertex_set_takes_linear_time(family):
    def prepare(size):
        case = traps.lured(family(Random(0), size), Random(0))
        return case, partial(fvs.feedback_vertex_set, working(case).adjacent)

    assert_linear(prepare)


def steps_1_to_3(case):
    graph = working(case)
    forest = fvs.Forest(graph, fvs.reduce_low_degrees(graph, set(case.modulator)))
    fvs.match_forest(forest)
    fvs.free_only_leaves(forest)
    return forest


@holds(any_forests, degree_two=30, rematch=15)
def test_observation_3_4(case):
    """Steps 1 to 3 keep ν, and leave a maximum matching of G - X that misses only leaves."""
    forest = steps_1_to_3(case)
    assert value(forest.graph) == nu(case.to_networkx())
    assert_free_vertices_are_leaves(forest)
    yield from names(forest.graph.trace)


def test_observation_3_4_time():
    assert_linear_on_hostile_families(lambda case: case, steps_1_to_3)


@holds(hard_graphs(16), randoms, cases=400, deletes=40)
def test_lemma_3_5(case, rng):
    """For any set X, an x with k free neighbours needs no other edge. G - X need be no forest."""
    graph = case.to_networkx()
    modulator = rng.sample(list(graph), min(rng.randint(1, 3), len(graph)))
    rest = without(graph, modulator)
    free = set(rest) - mates(nx.max_weight_matching(rest)).keys()
    for x in modulator:
        for chosen in list(combinations(sorted(free & set(graph[x])), len(modulator)))[:5]:
            reduced = working(case)
            reduced.take(FreeNeighbours(x, list(chosen)))
            assert reduced.adjacent[x] == set(chosen)
            assert value(reduced) == nu(graph)
            yield from ["deletes"] * (graph.degree[x] > len(chosen))


@holds(any_forests, free_neighbours=40)
def test_lemma_3_6(case):
    """After one pass Rule 3.3 applies nowhere. `test_lemma_3_11` counts that pass."""
    forest = after_step(4, case)
    free = free_vertices(forest)
    for around in (forest.graph.adjacent[x] for x in forest.modulator):
        assert len(around & free) < forest.k or len(around) == forest.k
    yield from names(forest.graph.trace)


@holds(any_forests, free_neighbours=12, modulator_changed=10, above_at_2=5, above_at_3=5)
def test_proposition_3_7(case):
    """Steps 1 to 4 leave an equivalent graph with no larger X, and at most k² free leaves."""
    forest = steps_1_to_3(case)
    yield above(forest.k**2, len(free_vertices(forest)), forest.k)
    fvs.bound_free_leaves(forest)
    assert forest.k <= len(case.modulator)
    assert value(forest.graph) == nu(case.to_networkx())
    assert_free_vertices_are_leaves(forest, forest.k**2)
    yield from names(forest.graph.trace)
    yield from ["modulator_changed"] * (forest.modulator != case.modulator)


def iterations(case):
    """G_i and M_i for the iterations of Algorithm 1 that change them, rebuilt from the trace."""
    forest = after_step(3, case)
    graph, mate, start = as_graph(forest.graph), dict(forest.mate), len(forest.graph.trace)
    fvs.bound_free_leaves(forest)
    for record in forest.graph.trace[start:]:
        if record.name != "rematch":
            yield graph.copy(), dict(mate)
        if record.name == "free-neighbours":
            graph.remove_edges_from(
                [(record.x, v) for v in graph[record.x] if v not in record.free]
            )
        elif record.name == "rematch":
            del mate[record.path[-1]]
            mate |= mates(zip(record.path[::2], record.path[1::2], strict=False))
        elif record.name == "degree-one":
            graph.remove_nodes_from([record.vertex, record.neighbour])
            del mate[mate.pop(record.neighbour)]
        else:
            graph.remove_node(record.vertex)
    assert nx.utils.graphs_equal(graph, as_graph(forest.graph))
    assert mate == forest.mate
    yield graph, mate


@holds(random_forests, cases=100, iterated=40)
def test_observation_3_8(case):
    """M_i is maximum in G_i - X, and G_i is a subgraph of the graph before."""
    before = case.to_networkx()
    for i, (graph, mate) in enumerate(iterations(case)):
        rest = without(graph, case.modulator)
        assert_matching(rest, mate, nu(rest))
        assert all(v in before and set(graph[v]) <= set(before[v]) for v in graph)
        before = graph
        yield from ["iterated"] * (i > 2)


@holds(any_forests, free_neighbours=40, degree_one=30, degree_zero=20, above_at_2=5, above_at_3=5)
def test_lemma_3_9(case):
    """The loop of Algorithm 1 keeps ν and X, and leaves at most k² free vertices, all leaves."""
    forest = after_step(3, case)
    yield above(forest.k**2, len(free_vertices(forest)), forest.k)
    fvs.bound_free_leaves(forest)
    assert value(forest.graph) == nu(case.to_networkx())
    assert_free_vertices_are_leaves(forest, forest.k**2)
    yield from names(forest.graph.trace)


@holds(random_forests, cases=150, same_mate=30, parent=5, deleted_mate=5)
def test_lemma_3_10(case):
    """An inner t that a free leaf reaches evenly in G_i was so reached in each earlier G_j, over
    its present mate, its parent, or a vertex that is gone."""
    tree, earlier = rooted(after_step(3, case)), []
    for graph, mate in iterations(case):
        rest = without(graph, case.modulator)
        free = set(rest) - mate.keys()
        reached = {path[-1] for r in free for path in alternating_paths(rest, mate, r)[1:]}
        for t in (t for t in reached if any(child in rest for child in tree.succ[t])):
            for reached_then, mate_then in earlier:
                assert t in reached_then
                if mate_then[t] == mate[t]:
                    yield "same_mate"
                elif mate_then[t] in tree.pred[t]:
                    yield "parent"
                else:
                    assert mate_then[t] not in graph
                    yield "deleted_mate"
        earlier.append((reached, mate))


@holds(random_forests, several_paths=15)
def test_lemma_3_11(case):
    """No edge lies on two of the paths along which Algorithm 1 swaps the matching."""
    forest = after_step(3, case)
    start = len(forest.graph.trace)
    fvs.bound_free_leaves(forest)
    paths = [record.path for record in forest.graph.trace[start:] if record.name == "rematch"]
    assert set(Counter(edge for path in paths for edge in nx.utils.pairwise(path)).values()) <= {1}
    yield from ["several_paths"] * (len(paths) > 1)


def test_lemma_3_11_time():
    assert_linear_on_hostile_families(partial(after_step, 3), fvs.bound_free_leaves)


@holds(random_forests, cases=60, would_be_pushed=12)
def test_gap_a_second_push_is_redundant(case):
    """A free leaf that loses its last edge to X is deleted later, though it is not pushed again."""
    states = list(iterations(case))
    for (before, mate), (after, _) in nx.utils.pairwise(states):
        for v in set(after) - mate.keys() - case.modulator:
            if case.modulator & set(before[v]) and case.modulator.isdisjoint(after[v]):
                assert v not in states[-1][0]
                yield "would_be_pushed"
