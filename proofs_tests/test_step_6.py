"""Section 3.2, step 6: Algorithm 3, and the whole kernel."""

from collections import Counter, defaultdict
from functools import partial
from itertools import combinations, pairwise
from random import Random

import networkx as nx
import pytest
from hypothesis import strategies as st

import matchkern
from matchcheck.core.bounds import fvs_degree, size_bound
from matchkern.families.forests import alternating_path, caterpillar, repeat_tree
from matchkern.kernels import fvs
from matchkern.kernels.fes import fes_kernel
from matchkern.kernels.fvs.long_paths import Explorer
from matchkern.pipeline import Settings, reduce_graph, solve_kernel
from matchkern.strategies import near_forests
from proofs_tests.forests import (
    HOSTILE,
    LARGE,
    after_step,
    any_forests,
    assert_linear_on_hostile_families,
    bottommost,
    leaves,
    matched_forests,
    pendant_free,
    random_forests,
    rooted,
)
from proofs_tests.keep_edge import Algorithm3
from proofs_tests.support import (
    above,
    alternating_paths,
    as_graph,
    assert_linear,
    assert_matching,
    augmenting_paths,
    holds,
    mates,
    names,
    nu,
    random_matching,
    randoms,
    value,
    working,
)
from tests.support.work import count_work

ABOVE = {"above_at_2": 2, "above_at_3": 1}  # what LARGE is there for


@holds(
    any_forests,
    pendants=50,
    also=[(repeat_tree([0] * 5, [[0, 1]] * 6, 9, 2, "path"),)],
    above_at_2=1,
    above_at_3=3,
)
def test_observation_3_14(case):
    """G - X has at most 2|T| + k² vertices."""
    tree, k = rooted(after_step(3, case)), len(case.modulator)
    yield above(2 * len(pendant_free(tree)) + k**2, len(tree), k)
    forest = after_step(5, case)
    tree = rooted(forest)
    assert len(tree) <= 2 * len(pendant_free(tree)) + k**2
    assert forest.pendants() == set(tree) - set(pendant_free(tree))
    yield from ["pendants"] * bool(forest.pendants())


@holds(random_forests, pendants=100)
def test_observation_3_15(case):
    """The leaves of the pendant-free forest are the bottommost leaves."""
    tree = rooted(after_step(1, case))
    assert leaves(pendant_free(tree)) == bottommost(tree)
    yield from ["pendants"] * (leaves(tree) != bottommost(tree))


def crossed_path(rng, crossings):
    """An augmenting path from u to v, and paths from w that each share a stretch of it."""
    stretches = [rng.randint(1, 3) for _ in range(2 * crossings + 1)]
    n, ends = 2 * sum(stretches), []
    graph = nx.path_graph(["u", *range(n), "v"])
    for i in range(1, len(stretches), 2):
        path = list(range(2 * sum(stretches[:i]), 2 * sum(stretches[: i + 1])))
        for _ in range(rng.randint(1, 2)):  # It runs either way, and may have tails.
            path = [*reversed(path), *range(n, n := n + 2 * rng.randint(0, 2))]
        ends.append(rng.choice("xyz"))
        nx.add_path(graph, ["w", *path, ends[-1]])
    return graph, mates((v, v + 1) for v in range(0, n, 2))


def can_exchange(graph, mate):
    paths = [path for start in "uvw" for path in augmenting_paths(graph, mate, start)]
    return any(
        set(one).isdisjoint(other) and {"u", "v", "w"} < {*one, *other}
        for one, other in combinations(paths, 2)
    )


@holds(randoms, three_cross=100, two_are_too_few=20)
def test_lemma_3_16(rng):
    """If three paths from w cross one from u to v, two disjoint ones serve u, v, w and an end."""
    assert can_exchange(*crossed_path(rng, 3))
    yield "three_cross"
    yield from ["two_are_too_few"] * (not can_exchange(*crossed_path(rng, 2)))


@holds(matched_forests, long_path=30, fork=10)
def test_lemma_3_17(case):
    """P(x, z) is a path, but for one vertex of degree three at most, which is adjacent to z."""
    run = Algorithm3(after_step(5, case), at_once=True).run()
    for (_, z), explored in run.explored.items():
        walk = run.tree.subgraph(explored)
        assert nx.is_weakly_connected(walk)
        forks = [v for v in walk if walk.degree[v] > 2]
        assert len(forks) <= 1
        assert all(walk.degree[v] == 3 and z in nx.all_neighbors(walk, v) for v in forks)
        yield "fork" if forks else "long_path" if len(walk) > 3 else None


def stars_of_walks(copies):
    """Paths p q v q' p' with a pendant w at v. X sees p, w and p', whose walks meet in v."""
    return repeat_tree([0, 1, 2, 2, 4], [[0, 1], [], [], [0, 1], [], [0, 1]], copies, 2, "apart")


def test_lemma_3_18_is_false():
    """Three walks share a vertex, so two classes are too few, whenever the edges are deleted."""
    for at_once in (True, False):
        explored = Algorithm3(after_step(3, stars_of_walks(1)), at_once).run().explored
        assert [2 in explored[6, z] for z in (0, 3, 5)] == [True] * 3


@holds(matched_forests, twice=50, three_times=3)
def test_lemma_3_18(case):
    """What holds, if the edges of x go at the end: three walks at most pass a matched edge."""
    run = Algorithm3(after_step(5, case), at_once=False).run()
    passes = Counter(
        (x, frozenset(edge))
        for (x, _), explored in run.explored.items()
        for edge in zip(explored[::2], explored[1::2], strict=False)
    )
    assert max(passes.values(), default=0) <= 3
    yield from ({2: "twice", 3: "three_times"}.get(count) for count in passes.values())


def most_disjoint(tree, paths):
    """Taking the path with the lowest top first is optimal in a rooted forest."""
    order = {v: place for place, v in enumerate(nx.topological_sort(tree))}
    used, count = set(), 0
    for path in sorted(paths, key=lambda path: -min(map(order.get, path))):
        if used.isdisjoint(path):
            used, count = used.union(path), count + 1
    return count


def test_lemma_3_19_is_false():
    """A full entry is looked up, yet only 9 < 3k² alternating paths to its set are disjoint."""
    case = stars_of_walks(9)
    forest, x = after_step(3, case), min(case.modulator)
    run, graph = Algorithm3(forest, at_once=True).run(), case.to_networkx()
    assert len(bottommost(run.tree)) <= 2**2 * (2**2 + 1)
    assert (x, case.modulator) in run.found_full
    paths = [path[1:] for path in alternating_paths(graph, forest.mate, x)[1:]]
    assert most_disjoint(run.tree, [p for p in paths if case.modulator <= set(graph[p[-1]])]) == 9


@holds(matched_forests, cases=150, full_entry=30)
def test_lemma_3_19(case):
    """What holds instead: a full entry has 2k² disjoint alternating paths to its set."""
    forest = after_step(5, case)
    run = Algorithm3(forest, at_once=False)
    for x in sorted(forest.modulator):
        before = run.graph.copy()
        run.judge_edges_of(x)
        for subset in (subset for y, subset in run.found_full if y == x):
            for path in run.table[x, subset]:
                assert nx.is_path(run.graph, [x, *path])
                assert all(forest.mate[v] == w for v, w in list(pairwise(path))[::2])
                assert forest.modulator.intersection(before[path[-1]]) == subset
            assert most_disjoint(run.tree, run.table[x, subset]) >= 2 * forest.k**2
            yield "full_entry"


OUTCOMES = ("V_FREE", "V_BRANCHES", "W_BRANCHES", "W_BESIDE_FREE", "COUNTED", "DELETE", "walked_on")


@holds(any_forests, cases=400, **dict.fromkeys(OUTCOMES, 20))
def test_the_reference_follows_keep_edge_into_every_branch(case):
    forest = after_step(5, case)
    due, explorer, table = (
        Algorithm3(forest, at_once=False).run(),
        Explorer(forest),
        defaultdict(list),
    )
    x = min(forest.modulator)
    for z in sorted(forest.graph.adjacent[x] - forest.modulator):
        outcome, explored = explorer.keep_edge(x, z, table)
        yield from [outcome.name] + ["walked_on"] * (len(explored) > 1)
    fvs.bound_modulator_degrees(forest)
    assert nx.utils.graphs_equal(as_graph(forest.graph), due.graph)


@holds(any_forests, cases=300, path_table=40)
def test_claim_3_21(case):
    """The edges that Algorithm 3 deletes leave ν as it is."""
    forest = after_step(5, case)
    before = value(forest.graph)
    fvs.bound_modulator_degrees(forest)
    assert value(forest.graph) == before
    yield from names(forest.graph.trace)


@holds(matched_forests, cases=150, also=[(case,) for case in LARGE], above_at_1=4, **ABOVE)
def test_claim_3_22(case):
    """Each x keeps d = 10k²2^k + 3k² + k edges into the forest at most."""
    forest = after_step(5, case)
    before = {x: len(forest.graph.adjacent[x] - case.modulator) for x in case.modulator}
    fvs.bound_modulator_degrees(forest)
    for x in case.modulator:
        assert len(forest.graph.adjacent[x] - case.modulator) <= fvs_degree(forest.k)
        yield above(fvs_degree(forest.k), before[x], forest.k)


def test_claim_3_23():
    """Algorithm 3 is linear at a fixed k, and at a fixed n grows no faster than k."""
    assert_linear_on_hostile_families(partial(after_step, 5), fvs.bound_modulator_degrees)
    work = [
        count_work(fvs.bound_modulator_degrees, after_step(5, caterpillar(2000, k)))
        for k in (1, 10)
    ]
    assert work[1] <= 11.5 * work[0]


def test_claim_3_23_is_quadratic_as_printed():
    def explored(length, at_once):
        run = Algorithm3(after_step(5, alternating_path(length)), at_once).run()
        return sum(map(len, run.explored.values()))

    assert explored(1000, at_once=True) > 16 * explored(250, at_once=True)
    assert explored(1000, at_once=False) < 4.1 * explored(250, at_once=False)


def above_without_step_6(graph, k):
    """Rules 3.1 and 3.2 alone leave both more vertices and more edges than the bound allows."""
    left, (vertices, edges) = matchkern.reduce(graph, verify=False), size_bound("fvs", k)
    return left.edges > edges and above(vertices, left.vertices, k)


@holds(any_forests, also=[(case,) for case in LARGE], path_table=30, kernel_left=30, **ABOVE)
def test_proposition_3_20(case):
    """With its closing rules, Algorithm 3 leaves an equivalent graph of size O(k³2^k)."""
    forest = after_step(5, case)
    vertices, edges = size_bound("fvs", forest.k)
    yield above_without_step_6(as_graph(forest.graph), forest.k)
    fvs.bound_modulator_degrees(forest)
    fes_kernel(forest.graph)
    kernel = as_graph(forest.graph)
    assert value(forest.graph) == nu(case.to_networkx())
    assert len(kernel) <= vertices
    assert len(kernel.edges) <= edges
    yield from names(forest.graph.trace) | {"kernel_left" * bool(kernel)}


RULES = "degree_zero", "degree_one", "degree_two", "free_neighbours", "leaf_table", "path_table"


@holds(
    st.one_of(near_forests(), matched_forests),
    randoms,
    cases=300,
    also=[(case, Random(1)) for case in LARGE],
    **dict.fromkeys(RULES, 12),
    **ABOVE,
)
def test_theorem_3_24(case, rng):
    """The kernel is exact and within its bound, with X given or computed. Any matching lifts."""
    graph = case.to_networkx()
    kernel = matchkern.reduce(graph, "fvs", rng.choice((case.modulator, None)))
    small = kernel.to_networkx()
    assert kernel.parameter <= 4 * len(case.modulator)
    assert nu(small) + kernel.offset == nu(graph)
    assert len(small) <= size_bound("fvs", kernel.parameter)[0]
    yield above_without_step_6(graph, kernel.parameter)
    mate = random_matching(small, rng)
    assert_matching(graph, mates(kernel.lift(mate)), len(mate) // 2 + kernel.offset)
    yield from (rule.replace("-", "_") for rule in kernel.steps)


@pytest.mark.long
def test_theorem_3_24_time():
    assert_linear_on_hostile_families(working, fvs.fvs_kernel)


@pytest.mark.long
def test_corollary_3_25():
    """At a fixed k the kernel stops growing, so solving is linear."""

    def solve(graph, modulator):
        return solve_kernel(reduce_graph(graph, Settings("fvs", modulator)))

    def prepare(family, size):
        case = family(size)
        return case, partial(solve, case.graph(), case.modulator)

    for family in HOSTILE.values():
        assert_linear(partial(prepare, family))
