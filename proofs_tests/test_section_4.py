"""Section 4: the chain-graph kernel."""

from functools import partial
from itertools import combinations, groupby, product
from math import isqrt
from random import Random

import networkx as nx
from hypothesis import strategies as st

import matchkern
from matchkern.families.case import Case
from matchkern.families.staircases import even_staircase, rough_staircases, staircase
from matchkern.kernels import as_printed, chain
from matchkern.pipeline import Settings, reduce_graph, solve_kernel
from matchkern.strategies import near_chain_graphs
from proofs_tests.chains import crossing_paths, ordered
from proofs_tests.support import (
    above,
    as_graph,
    assert_linear,
    assert_matching,
    holds,
    mates,
    names,
    nu,
    random_matching,
    randoms,
    value,
    without,
    working,
)


def _bipartite(rng):
    a, b, chance = rng.randint(0, 6), rng.randint(0, 6), rng.random()
    pairs = product(range(a), range(a, a + b))
    return Case.of(a + b, [pair for pair in pairs if rng.random() < chance])


small_bipartite = randoms.map(_bipartite)
plain_chains = randoms.map(lambda rng: rough_staircases(rng.randint, max_k=0, max_pairs=10))


def has_2k2(graph):
    pairs = combinations(graph.edges, 2)
    return any(not any(graph.has_edge(u, v) or u == v for u in e for v in f) for e, f in pairs)


@holds(small_bipartite, cases=300, chain_graph=50, obstructed=50)
def test_lemma_4_1(case):
    """The neighbourhoods of both sides are nested exactly if there is no induced 2K2."""
    graph = case.to_networkx()
    around = [
        [set(graph[v]) for v in graph if all((u > v) == first for u in graph[v])]
        for first in (0, 1)
    ]
    nested = all(p <= q or q <= p for side in around for p, q in combinations(side, 2))
    assert nested != has_2k2(graph)
    yield "chain_graph" if nested else "obstructed"


def obstructions(graph):
    return chain.disjoint_obstructions(graph.adjacent, chain.find_sides(graph))


@holds(small_bipartite, cases=400, one=40, several=10)
def test_lemma_4_2(case):
    """X leaves a chain graph, and no set below a quarter of its size does."""
    graph, found = case.to_networkx(), obstructions(working(case))
    modulator = {v for four in found for v in four}
    assert not has_2k2(without(graph, modulator))
    if modulator:
        fewer = combinations(graph, (len(modulator) - 1) // 4)
        assert all(has_2k2(without(graph, other)) for other in fewer)
        yield "one" if len(found) == 1 else "several"


def square(edges):
    return even_staircase(isqrt(2 * edges), 2, 2)


def thin(edges):
    """Two vertices of A see all of B, so nearly all of B is free."""
    return staircase([edges // 2] * 2, edges // 2, sees_b=[range(edges // 2)])


def disjoint_edges(edges):
    """All of it is the modulator."""
    return Case.of(2 * edges, [(2 * v, 2 * v + 1) for v in range(edges)], range(2 * edges))


def assert_linear_on_hostile_families(before, step):
    def prepare(family, size):
        case = family(size)
        return case, partial(step, before(case))

    for family in (square, thin, disjoint_edges):
        assert_linear(partial(prepare, family), 2000)


def test_lemma_4_2_time():
    assert_linear_on_hostile_families(working, obstructions)


@holds(near_chain_graphs(), free_in_a=20, free_in_b=20, twins=50, empty_side=1)
def test_algorithm_4(case):
    """The orders are nested, and the parallel pairs are a maximum matching."""
    found, rest = ordered(case), without(case.to_networkx(), case.modulator)
    assert_matching(rest, mates(found.pairs), nu(rest))
    for name, order in (("a", found.a), ("b", found.b)):
        for u, v in nx.utils.pairwise(order):
            assert set(rest[u]) <= set(rest[v])
            yield from ["twins"] * (set(rest[u]) == set(rest[v]))
        yield (
            f"free_in_{name}" if len(order) > len(found.pairs) else None if order else "empty_side"
        )


@holds(near_chain_graphs(), cases=300, restricts=30, partner_in_x=5)
def test_lemma_4_3(case):
    """Some maximum matching gives each x a partner in X or among its k smallest neighbours."""
    graph, found = case.to_networkx(), ordered(case)
    allowed = graph.copy()
    for x in case.modulator:
        outside = sorted(set(graph[x]) - case.modulator, key=found.rank.get)
        allowed.remove_edges_from((x, v) for v in outside[found.k :])
    assert nu(allowed) == nu(graph)
    chain.reduce_small_neighbours(found)
    assert nx.utils.graphs_equal(as_graph(found.graph), allowed)
    yield from ["restricts"] * (len(allowed.edges) < len(graph.edges))
    allowed.remove_edges_from(combinations(case.modulator, 2))
    yield from ["partner_in_x"] * (nu(allowed) < nu(graph))


@holds(plain_chains, cases=80, tight=20)
def test_lemma_4_4(case):
    """At most min(lmv, rmv) disjoint alternating paths cross a matched pair."""
    found = ordered(case)
    for pair in found.pairs:
        paths, most = crossing_paths(found, pair, pair), min(found.lmv(*pair), found.rmv(*pair))
        assert paths <= most
        yield from ["tight"] * (paths == most > 1)


@holds(plain_chains, randoms, tight=15)
def test_lemma_4_5(case, rng):
    """The least lmv between two matched pairs bounds the paths that cross both."""
    found = ordered(case)
    spans = [(i, j) for i, j in combinations(range(len(found.pairs)), 2) if j > i + 1]
    for i, j in rng.sample(spans, min(len(spans), 3)):
        paths = crossing_paths(found, found.pairs[i], found.pairs[j])
        most = min(found.lmv(*pair) for pair in found.pairs[i + 1 : j])
        assert paths <= most
        yield from ["tight"] * (paths == most > 0)


def before_rule_3(case):
    found = ordered(case)
    chain.reduce_small_neighbours(found)
    return found, chain.mark_kept(found)


def longest_gap(found, kept):
    """The most consecutive pairs outside K."""
    left = (a for a, _ in found.pairs if a in found.graph.adjacent)
    return max(
        (len(list(run)) for end, run in groupby(left, kept.__contains__) if not end), default=0
    )


@holds(near_chain_graphs(), cases=300, buffer=100, above_at_2=10, above_at_3=8)
def test_lemma_4_6(case):
    """Rule 4.3 keeps ν and the chain graph, and afterwards applies nowhere."""
    found, kept = before_rule_3(case)
    yield above(2 * found.k, longest_gap(found, kept), found.k)
    chain.reduce_gaps(found, kept)
    assert value(found.graph) == nu(case.to_networkx())
    yield from names(found.graph.trace)
    left = Case.of(case.vertices, as_graph(found.graph).edges, case.modulator)
    ordered(left)  # It refuses a 2K2.
    assert longest_gap(found, kept) <= 2 * found.k


def test_lemma_4_6_time():
    assert_linear_on_hostile_families(before_rule_3, lambda state: chain.reduce_gaps(*state))


@holds(near_chain_graphs(), cases=300, paths_cross=30)
def test_claim_4_7(case):
    """Rule 4.3 does not lower ν + offset: neither as printed, nor repaired."""
    before = nu(case.to_networkx())
    for stages in (
        chain.REPAIRED,
        *map(as_printed.CHAIN_VARIANTS.get, ("long-buffer", "complete-join")),
    ):
        found, kept = before_rule_3(case)
        stages.rule_3(found, kept)
        assert value(found.graph) >= before
        yield from ["paths_cross"] * bool(found.graph.offset and before > len(found.pairs))


wide_staircases = st.builds(
    even_staircase, st.integers(10, 30), st.integers(1, 4), st.integers(1, 3)
)


@holds(st.one_of(near_chain_graphs(), wide_staircases), randoms, cases=300, one=50, several=20)
def test_claim_4_8(case, rng):
    """Every matching after Rule 4.3 lifts, rerouting one path for each added edge that it has."""
    graph, (found, kept) = case.to_networkx(), before_rule_3(case)
    chain.reduce_gaps(found, kept)
    after = as_graph(found.graph)
    added = nx.Graph([edge for edge in after.edges if not graph.has_edge(*edge)])
    for _ in range(4):
        mate = random_matching(added, rng)
        mate |= random_matching(without(after, mate), rng)
        assert_matching(graph, found.graph.lift(mate), len(mate) // 2 + found.graph.offset)
        for step in (step for step in found.graph.trace if step.name == "buffer"):
            rerouted = sum(mate.get(a) == b for a, b in step.add)
            yield "several" if rerouted > 1 else "one" * rerouted


@holds(near_chain_graphs(), cases=300, free_vertices=50)
def test_lemma_4_9(case):
    """Rule 4.4 keeps ν, and leaves k free vertices a side outside K."""
    found, kept = before_rule_3(case)
    chain.reduce_free_vertices(found, kept)
    assert value(found.graph) == nu(case.to_networkx())
    free = found.graph.adjacent.keys() - mates(found.pairs).keys() - kept
    assert max(len(free.intersection(side)) for side in (found.a, found.b)) <= found.k
    yield from names(found.graph.trace)


def test_lemma_4_9_time():
    assert_linear_on_hostile_families(before_rule_3, lambda s: chain.reduce_free_vertices(*s))


RULES = "size_bounds", "small_neighbours", "buffer", "free_vertices"


@holds(
    near_chain_graphs(),
    randoms,
    cases=400,
    also=[(even_staircase(40, 2, 1), Random(1)), (even_staircase(170, 2, 2), Random(1))],
    k_is_0=20,
    above_at_2=1,
    above_at_4=1,
    **dict.fromkeys(RULES, 40),
)
def test_theorem_4_10(case, rng):
    """The kernel has 4k³ + 2k² + 7k + 4 vertices at most, and the same answer for any s."""
    graph, size = case.to_networkx(), nu(case.to_networkx())
    target = max(size + rng.randint(-2, 2), 0)
    for asked in (None, target):
        kernel = matchkern.reduce(graph, "chain", rng.choice((case.modulator, None)), target=asked)
        k, reached = kernel.parameter, nu(kernel.to_networkx()) + kernel.offset
        most = 4 * k**3 + 2 * k**2 + 7 * k + 4
        assert kernel.vertices <= most
        yield kernel.exact and above(most, len(graph), k)
        assert nx.is_bipartite(kernel.to_networkx())
        assert reached == size if kernel.exact else (reached >= target) == (size >= target)
        yield from ["k_is_0"] * (k == 0) + [rule.replace("-", "_") for rule in kernel.steps]


def test_theorem_4_10_time():
    assert_linear_on_hostile_families(Case.graph, lambda g: reduce_graph(g, Settings("chain")))


def test_theorem_4_10_miscounts_the_kept_set():
    """The text's K has 2k² + k vertices here, against its 2k². For k = 1 this is a path x, a, b."""
    for k in (1, 2, 3):
        sees = [range(k * x, k * x + k) for x in range(k)]
        case = staircase(range(1, k**2 + 1), k**2, sees_a=sees)
        found, graph = ordered(case), case.to_networkx()
        mate = mates(found.pairs)
        small = {v for x in case.modulator for v in sorted(graph[x], key=found.rank.get)[:k]}
        assert len(case.modulator | small | {mate[v] for v in small}) == 2 * k**2 + k


def test_corollary_4_11():
    """At a fixed k, solving is linear. tests/solvers has the phases of Hopcroft and Karp."""

    def prepare(family, size):
        case = family(size)
        graph, settings = case.graph(), Settings("chain", case.modulator)
        return case, lambda: solve_kernel(reduce_graph(graph, settings))

    for family in (square, thin):
        assert_linear(partial(prepare, family), 2000)
