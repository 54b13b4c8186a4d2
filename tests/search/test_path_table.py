"""The least right threshold of Algorithm 3, from below and from above: docs/search.md."""

import json
from itertools import pairwise, product
from random import Random

import networkx as nx
import pytest

from matchcheck.readers import read_graph
from matchkern.families.case import Case
from matchkern.families.forests import mixed_forest, shielded
from matchkern.kernels import fvs
from matchkern.kernels.fvs.long_paths import PathTable
from matchkern.kernels.working import WorkingGraph
from matchkern.tools.search.formulas import thresholds
from matchkern.tools.search.subject import Subject, judge
from tests.support import ROOT, run


def shared_ends(pendants, k):
    """A path with pendants, each the end of two walks from x = 0, and then one more pair.

    With k − 4 pendants, Y has a vertex for each, and one that needs the pair, together with x.
    """
    y, n = range(1, k - 2), k - 2
    path = range(n, n + 5 * pendants + 2)
    ends = range(path.stop, path.stop + pendants)
    a, b = ends.stop, ends.stop + 1
    edges = [*pairwise(path), *zip(path[2::5], ends, strict=True), (a, b), *product([*ends, b], y)]
    edges += ((0, v) for v in (*path[0::5], *path[4::5], a))
    return shielded(Case.of(b + 1, edges, range(n)))


def fault(case, formula):
    subject = Subject("fvs", None, (f"path-table={formula}",))
    return judge(subject, case.graph(), case.modulator).fault


@pytest.mark.parametrize("k", [6, 7, 8, 9, 10, 16])
def test_2k_minus_8_is_too_low_for_even_k(k):
    pendants = k - 4 - k % 2
    case = shared_ends(pendants, k)
    assert len(case.modulator) == k
    assert fault(case, 2 * pendants).kind == "inexact"
    assert fault(case, 2 * pendants + 1) is None


def test_the_stored_graph_refutes_the_threshold_k():
    stem = ROOT / "examples" / "path-table"
    assert read_graph(f"{stem}.edges").digest == shared_ends(4, 8).graph().digest
    options = "search", "--json", "--replay", f"{stem}.edges", "--modulator", f"{stem}.modulator"
    found = json.loads(run("matchkern", *options, "--threshold", "path-table=k").stdout)
    assert found["counterexample"]["kind"] == "inexact"
    assert run("matchkern", *options, "--kernel", "fvs").returncode == 0


def most_disjoint_of_one_colour(paths, colour):
    """Checks that the paths of one colour meet only in pairs."""
    sizes = []
    for side in (0, 1):
        alike = [set(path) for path in paths if colour[path[0]] == side]
        met = [sum(not one.isdisjoint(other) for other in alike) - 1 for one in alike]
        assert max(met, default=0) <= 1
        sizes.append(len(alike) - sum(met) // 2)
    return max(sizes)


def test_4k_minus_7_paths_hold_k_minus_1_disjoint_ones_of_one_colour():
    rng, chosen = Random(0), thresholds(["path-table=max(1,4k-7)"])
    cases = [mixed_forest(rng.randint, rng.randint(2, 4), 3) for _ in range(200)]
    cases.append(shared_ends(14, k=6))
    entries = meeting = 0
    for case in cases:
        graph = WorkingGraph(case.graph().neighbours)
        forest = fvs.Forest(graph, fvs.reduce_low_degrees(graph, set(case.modulator)), chosen)
        for step in (
            fvs.match_forest,
            fvs.free_only_leaves,
            fvs.bound_free_leaves,
            fvs.bound_bottommost_leaves,
            fvs.bound_modulator_degrees,
        ):
            step(forest)
        colour = nx.bipartite.color(nx.Graph({v: forest.neighbours(v) for v in forest.parent}))
        for entry in (e for s in graph.trace if isinstance(s, PathTable) for e in s.table):
            assert most_disjoint_of_one_colour(entry.paths, colour) >= forest.k - 1
            entries += 1
            meeting += len({path[-1] for path in entry.paths}) < len(entry.paths)
    assert entries >= 50
    assert meeting
