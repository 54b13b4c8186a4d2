"""A program written against release 0.1.0. It uses every public name. Never change it.

Run it in an empty folder, with the folder of the examples as its argument.
"""

import json
import subprocess
import sys
from pathlib import Path

import networkx as nx
from hypothesis import given, settings
from scipy import sparse

import matchcheck
import matchkern
from matchcheck.oracles import make_oracle
from matchkern import InputError, Kernel, MatchError, Rejected, Result, Undecided, Verdict
from matchkern.families.forests import hidden_leaves
from matchkern.kernels import fvs
from matchkern.kernels.working import WorkingGraph
from matchkern.solvers import (
    FREE,
    AugmentingPath,
    Barrier,
    Optimum,
    bipartite_matching,
    examine,
    maximum_matching,
)
from matchkern.strategies import Case, hard_graphs, near_chain_graphs, near_forests, small_graphs
from matchkern.testing import audit

EXAMPLES = Path(sys.argv[1])
GARDEN = EXAMPLES / "garden.edges"


def raised(kind, function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except kind as error:
        return error
    raise AssertionError(f"no {kind.__name__}")


def results():
    graph = nx.les_miserables_graph()
    result = matchkern.solve(graph, None, None, target=33, schedule="exhaustive", verify=True)
    assert isinstance(result, Result)
    assert (result.size, result.answer, result.verified) == (32, False, True)
    assert type(result.matching) is type(result.barrier) is set
    assert nx.is_matching(graph, result.matching)
    rest = nx.connected_components(graph.subgraph(graph.nodes - result.barrier))
    assert len(graph) + len(result.barrier) - sum(len(part) % 2 for part in rest) == 64
    assert isinstance(result.kernel, Kernel)
    result.save_certificate("result.jsonl")
    assert Path("result.jsonl").read_text("utf-8") == "".join(result.certificate())
    unchecked = matchkern.solve(graph=graph, kernel="none", verify=False)
    assert (unchecked.size, unchecked.verified, unchecked.kernel.parameter) == (32, False, 0)


def kernels():
    graph = nx.les_miserables_graph()
    kernel = matchkern.reduce(graph, target=10)
    assert (kernel.name, kernel.parameter) == ("fes", 178)
    assert (kernel.vertices, kernel.edges, kernel.offset) == (29, 103, 18)
    assert (kernel.exact, kernel.answer, kernel.verified) == (True, True, True)
    assert kernel.steps["degree-one"] > 0
    assert kernel.notes == ()
    small = nx.max_weight_matching(kernel.to_networkx())
    assert len(kernel.lift(small)) == len(kernel.lift(matching=dict(small))) == 32
    assert len(kernel.lift([])) == 18
    kernel.save("kernel.dimacs")
    assert matchkern.solve("kernel.dimacs").size == 14
    kernel.save_certificate(path="kernel.jsonl")
    assert Path("kernel.jsonl").read_text("utf-8") == "".join(kernel.certificate())
    assert matchkern.reduce(graph, schedule="theorem").name == "fes"
    assert matchkern.reduce(graph, verify=False).to_networkx().size() == 103
    trees = matchkern.reduce(EXAMPLES / "trees.edges", kernel="fvs", modulator=[180, 181])
    assert trees.steps["leaf-table"] == 134
    square = nx.complete_bipartite_graph(3, 3)
    decided = matchkern.reduce(square, "chain", [], target=2, top_nodes=[0, 1, 2])
    assert (decided.exact, decided.answer, decided.vertices) == (False, True, 0)
    assert len(decided.lift([])) == 3


def graphs():
    for kind in (nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph, list, iter):
        assert matchkern.solve(kind([(1, "1"), ("1", (2, 3)), ((2, 3), 4)])).size == 2
    row = sparse.csr_array([[0, 0, 3]])
    assert matchkern.solve(row, kernel="chain").matching == {(("column", 2), ("row", 0))}
    both = sparse.csr_array([[0, 1], [1, 0]])
    assert matchkern.solve(both, matrix="adjacency", drop_zeros=True).matching == {(0, 1)}
    assert matchkern.solve(both, matrix="bipartite").size == 2
    assert matchkern.solve(str(GARDEN), format="edgelist").size == 10


def verdicts():
    lines = list(matchkern.solve(GARDEN, target=9).certificate())
    for verify in (matchkern.verify, matchcheck.verify):
        verdict = verify(GARDEN, lines, oracle="networkx", seconds=60, witnesses=True)
        assert isinstance(verdict, Verdict)
        assert verdict.rests_on == ("witnesses", "optimality", "oracle")
        assert (verdict.matching_size, verdict.target, verdict.answer) == (10, 9, True)
        claim, left = verdict.kernel, verdict.left
        assert (claim.name, claim.parameter) == ("fes", 10)
        assert (claim.vertices, claim.edges, claim.offset) == (9, 15, 6)
        assert sum(verdict.steps.values()) == len(lines) - 2
        assert verdict.factor_four is False
        assert (len(left.adjacent), left.offset) == (9, 6)
        assert sorted(left.vertex.values()) == sorted(left.adjacent)
        assert all(left.labels[v] == label for label, v in left.vertex.items())
        assert sum(len(around & left.adjacent.keys()) for around in left.adjacent.values()) == 30


def errors():
    for kind in (InputError, Rejected, Undecided):
        assert issubclass(kind, MatchError)
    for name in ("InputError", "MatchError", "Rejected", "Undecided", "Verdict"):
        assert getattr(matchcheck, name) is getattr(matchkern, name)
    assert isinstance(raised(InputError, matchkern.solve, nx.cycle_graph(3), "chain"), ValueError)
    source = EXAMPLES / "errata" / "modulator-edges.edges"
    rows = source.with_suffix(".modulator").read_text().splitlines()
    modulator = [row for row in rows if not row.startswith("#")]
    error = raised(Rejected, matchkern.solve, source, None, modulator, as_printed="modulator-edges")
    assert error.line > 1
    assert error.rule == "small-neighbours"
    assert type(error.check) is type(error.reason) is str
    lines = matchkern.solve(GARDEN).certificate()
    raised(Undecided, matchkern.verify, GARDEN, lines, oracle="exhaustive", seconds=1e-9)


def audits():
    keywords = {"bound": None, "bipartite": True, "loops": False, "repeats": False, "seed": 1}
    limits = {"max_vertices": 12, "cases": 5, "seconds": None, "timeout": 60}
    assert audit(nx.max_weight_matching, "matching", **keywords, **limits) == 5
    raised(AssertionError, audit, lambda graph: 0, expect="size")
    for strategy in (
        near_forests(max_k=1, max_copies=3),
        near_chain_graphs(max_k=1, max_pairs=3),
        hard_graphs(max_size=10),
        small_graphs(max_vertices=5),
    ):

        @settings(max_examples=2, deadline=None, derandomize=True, database=None)
        @given(strategy)
        def draws_cases(case):
            assert isinstance(case, Case)
            graph = case.to_networkx()
            assert (len(graph), graph.size()) == (case.vertices, len(case.edges))
            assert case.modulator <= set(graph)

        draws_cases()


def steps_and_solvers():
    case = hidden_leaves(50)
    graph = WorkingGraph(case.graph().neighbours)
    forest = fvs.Forest(graph, fvs.reduce_low_degrees(graph, set(case.modulator)))
    fvs.match_forest(forest)
    fvs.free_only_leaves(forest)
    fvs.bound_free_leaves(forest)
    assert len(forest.bottommost_leaves()) == 50
    fvs.bound_bottommost_leaves(forest)
    assert len(forest.bottommost_leaves()) == 4
    fvs.bound_modulator_degrees(forest)
    fvs.fes_kernel(graph)
    assert all(len(around) > 2 for around in graph.adjacent.values())

    assert make_oracle("sat", seconds=60)({1: [2, 3], 2: [1, 3], 3: [1, 2]}) == 1
    edge = [[1], [0]]
    assert isinstance(maximum_matching(edge), Optimum)
    assert maximum_matching(edge).mate == bipartite_matching(edge, [0, 1]).mate == [1, 0]
    assert isinstance(examine(edge, [1, 0]), Barrier)
    assert isinstance(examine(edge, [FREE, FREE]), AugmentingPath)


def report(line, status=0):
    words = [str(GARDEN) if word == "GRAPH" else word for word in line.split()]
    done = subprocess.run([sys.executable, "-m", *words, "--json"], capture_output=True)
    assert done.returncode == status, done.stderr
    return json.loads(done.stdout)


def programs():
    claim = {"name": "fes", "parameter": 10, "vertices": 9, "edges": 15, "offset": 6}
    reduced = report("matchkern reduce GRAPH -s 6 --output k.dimacs --certificate k.jsonl")
    assert reduced.keys() >= {"vertices", "edges", "reading", "notes", "steps"}
    assert (reduced["kernel"], reduced["exact"], reduced["answer"]) == (claim, True, True)
    checked = report("matchcheck GRAPH k.jsonl --kernel-file k.dimacs --oracle networkx")
    assert (checked["rests_on"], checked["target"]) == (["witnesses", "oracle"], 6)
    solved = report("matchkern solve k.dimacs --kernel none --matching small.txt")
    assert (solved["verified"], solved["matching_size"]) == (True, 4)
    lifted = report("matchkern lift GRAPH k.jsonl small.txt --names from-1 --matching whole.txt")
    assert (lifted["kernel"], lifted["maximum"], lifted["matching_size"]) == (claim, True, 10)
    assert report("matchkern check GRAPH whole.txt --certificate m.jsonl")["valid"]
    assert report("matchcheck k.dimacs m.jsonl", status=1)["check"] == "graph"


for part in (results, kernels, graphs, verdicts, errors, audits, steps_and_solvers, programs):
    part()
print("all is as it was")
