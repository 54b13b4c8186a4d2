"""The audit's graphs are what they are said to be, and slow programs are spared the large ones."""

from itertools import islice
from random import Random

import networkx
import pytest

import matchkern
from matchkern.families import traps
from matchkern.pipeline import examine
from matchkern.tools.audit.judge import Finding
from matchkern.tools.audit.loop import Limits, Loop
from matchkern.tools.audit.trials import Scope, sides, trials


def greedy(edges):
    mate = {}
    for u, v in edges:
        if u not in mate and v not in mate:
            mate[u], mate[v] = v, u
    return mate


@pytest.mark.parametrize("family", [traps.long_path, traps.long_path_without_pendants])
def test_greedy_starts_leave_a_path_of_thousands(family):
    case = traps.lured(family(Random(1), 3000), Random(2))
    for order in (case.edges, case.graph().pairs()):
        assert len(examine(case.graph(), greedy(order)).vertices) > 2990


@pytest.mark.parametrize("family", [traps.nested_blossoms, traps.blossoms_in_a_row])
def test_the_decoy_misses_a_perfect_matching_by_one(family):
    for seed in range(20):
        case = traps.lured(family(Random(seed), 60), Random(seed))
        assert not networkx.is_bipartite(case.to_networkx())
        assert len(greedy(case.edges)) + 2 == case.vertices == 2 * matchkern.solve(case.edges).size


def test_the_barrier_family_leaves_many_vertices_free():
    case = traps.lured(traps.barrier(Random(0), 700), Random(0))
    result = matchkern.solve(case.graph())
    assert len(result.barrier) > 50
    assert case.vertices - 2 * result.size > 20


SCOPES = [
    Scope(max_vertices=200),
    Scope(max_vertices=0),
    Scope(max_vertices=9, loops=True),
    Scope(max_vertices=200, bipartite=True, repeats=True),
]


@pytest.mark.parametrize("scope", SCOPES)
def test_every_graph_is_within_its_scope(scope):
    cases = [trial.case for trial in islice(trials(scope, 5), 160)]
    assert cases == [trial.case for trial in islice(trials(scope, 5), 160)]
    assert all(map(scope.admits, cases))
    assert all(map(Scope().admits, cases)) != (scope.loops or scope.repeats)
    for case in cases if scope.bipartite else ():
        left = sides(case).count(0)
        assert scope.arrange(case) == case
        assert all(u < left <= v for u, v in case.edges)


def test_the_seed_changes_the_graphs():
    assert list(islice(trials(Scope(), 1), 20)) != list(islice(trials(Scope(), 2), 20))


def simulated(seconds_for, budget):
    def ask(case, limit):
        if (seconds := seconds_for(case.vertices)) > limit:
            raise Finding("hang", "")
        return seconds

    loop = Loop(ask, Scope(max_vertices=3000), budget)
    return loop, loop.find(trials(loop.scope, 0), lambda _: None)


def test_a_cubic_program_is_slow_and_not_hung():
    loop, failure = simulated(lambda n: 0.1 + (n / 1000) ** 3, Limits(cases=75))
    assert failure is None
    assert loop.skipped
    assert simulated(lambda n: 0.1 + (n / 1000) ** 3, Limits(cases=75, timeout=10))[1]


def test_a_hang_is_not_shrunk_to_a_graph_that_is_merely_slow():
    loop, failure = simulated(lambda n: 0.1 + 2 ** (min(n, 99) - 90), Limits(cases=75))
    assert 93 <= loop.shrunk(failure, lambda _: None).trial.case.vertices < failure.found_at


def test_a_quick_program_that_stops_answering_is_hung():
    _, failure = simulated(lambda n: 0.1 if n < 2000 else 1e9, Limits(cases=75))
    assert failure.found_at == 3000
