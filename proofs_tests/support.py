"""How a statement is tested, and the paper's notions on plain networkx graphs."""

from collections import Counter
from random import Random

import networkx as nx
import rustworkx
from hypothesis import given, settings
from hypothesis import strategies as st

from matchkern.kernels.working import WorkingGraph
from matchkern.strategies import from_family
from tests.support.work import count_work

randoms = from_family(lambda choose: Random(choose(0, 999_999)))


def holds(*strategies, cases=200, also=(), **floors):
    """Make a test of a generator that asserts a conclusion and yields where its hypothesis held.

    Each keyword is something that it yields, with the least number of cases that must yield it.
    `also` has further cases, each a tuple of arguments.
    """

    def decorate(statement):
        def test():
            held = Counter()

            @settings(max_examples=cases)
            @given(st.tuples(*strategies))
            def each(arguments):
                held.update(set(statement(*arguments)))

            each()
            for arguments in also:
                held.update(set(statement(*arguments)))
            assert floors
            assert all(held[name] >= floor for name, floor in floors.items()), held

        test.__name__, test.__doc__ = statement.__name__, statement.__doc__
        return test

    return decorate


def above(bound, size, k):
    """For `holds`: names the k of an input whose size was above the bound that is tested."""
    return f"above_at_{k}" if size > bound else None


def assert_linear(prepare, size=1000):
    """`prepare(size)` returns a case and a function, whose work must grow as the case does."""
    (small, little), (large, much) = prepare(size), prepare(10 * size)
    growth = (large.vertices + len(large.edges)) / (small.vertices + len(small.edges))
    assert growth > 8
    assert 0 < count_work(much) <= 1.15 * growth * count_work(little)


def working(case):
    return WorkingGraph(case.graph().neighbours)


def as_graph(graph):
    """A copy of a working graph."""
    return nx.Graph({v: sorted(around) for v, around in graph.adjacent.items()})


def without(graph, vertices):
    return graph.subgraph(set(graph) - set(vertices)).copy()


def nu(graph):
    """By an outside solver."""
    other = rustworkx.PyGraph()
    index = {v: other.add_node(v) for v in graph}
    other.add_edges_from_no_data([(index[u], index[v]) for u, v in graph.edges])
    return len(rustworkx.max_weight_matching(other, max_cardinality=True))


def value(graph):
    """ν + offset of a working graph, which a correct rule leaves as it is."""
    return nu(as_graph(graph)) + graph.offset


def mates(pairs):
    return {u: v for pair in pairs for u, v in (pair, pair[::-1])}


def random_matching(graph, rng):
    """Often not maximal."""
    mate = {}
    for u, v in rng.sample(list(graph.edges), len(graph.edges)):
        if u not in mate and v not in mate and rng.random() < 0.9:
            mate[u], mate[v] = v, u
    return mate


def assert_matching(graph, mate, size):
    assert all(mate[v] == u and graph.has_edge(u, v) for u, v in mate.items())
    assert len(mate) == 2 * size


def alternating_paths(graph, mate, start):
    """The empty path, and all that leave `start` by an unmatched edge and end in a matched one."""
    paths = [[start]]
    for path in paths:
        onward = (v for v in graph[path[-1]] if v in mate and v not in path)
        paths += ([*path, v, mate[v]] for v in onward if mate[v] not in path)
    return paths


def augmenting_paths(graph, mate, start):
    for path in alternating_paths(graph, mate, start):
        yield from ([*path, v] for v in graph[path[-1]] if v not in mate and v != start)


def names(trace):
    """The kinds of records in a trace, as keywords for `holds`."""
    return {record.name.replace("-", "_") for record in trace}
