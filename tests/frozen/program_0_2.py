"""A program written against release 0.2.0. It uses what that release added. Never change it.

Run it in an empty folder, with the folder of the examples as its argument. With `--proved` after
that, it uses the proved checker too.
"""

import json
import subprocess
import sys
import warnings
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import rustworkx

import matchcheck
import matchkern

EXAMPLES = Path(sys.argv[1])
GARDEN = EXAMPLES / "garden.edges"


def report(line, status=0):
    words = [word.replace("EXAMPLES", str(EXAMPLES)) for word in line.split()]
    done = subprocess.run([sys.executable, "-m", *words, "--json"], capture_output=True)
    assert done.returncode == status, done.stderr
    return json.loads(done.stdout)


def kernels():
    crown = matchkern.reduce(EXAMPLES / "crowns.edges", "crown")
    assert (crown.name, crown.rests_on) == ("crown", ("witnesses",))
    assert crown.steps.keys() >= {"crown", "relaxed-crown"}
    cubic = matchkern.solve(EXAMPLES / "trees.edges", kernel="fvs-cubic", modulator=[180, 181])
    assert (cubic.kernel.name, cubic.kernel.parameter) == ("fvs-cubic", 2)
    assert cubic.size == matchkern.solve(EXAMPLES / "trees.edges", "none").size
    general = matchkern.solve(nx.cycle_graph(5), "chain-general", [0])
    assert (general.size, general.rests_on) == (2, ("witnesses", "optimality"))
    assert matchkern.solve(nx.path_graph(3)).vertex_cover() == {1}
    assert matchkern.solve(nx.path_graph(3), verify=False).rests_on == ()


def graphs():
    named = igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "b"]})
    assert matchkern.solve(named).matching == {("a", "b")}
    assert matchkern.solve(rustworkx.generators.path_graph(4)).matching == {(0, 1), (2, 3)}
    assert matchkern.solve({"a": ["b", "c"], "d": ["c"]}).size == 2
    triples = [("a", "b", 1.5), ("c", "d", 0)]
    assert (matchkern.solve(triples).size, matchkern.solve(triples, drop_zeros=True).size) == (2, 1)
    records = [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]
    assert matchkern.solve(records).size == matchkern.solve(pd.DataFrame(records)).size == 1
    assert matchkern.solve(records, matrix="bipartite").matching == {
        (("column", "b"), ("row", "a")),
        (("column", "c"), ("row", "b")),
    }
    assert matchkern.solve(np.ones((4, 4)) - np.eye(4), format="matrix").size == 2
    assert matchkern.solve(np.array([[0, 1], [2, 3]]), format="edgelist").size == 2


def files():
    Path("rota.csv").write_text("name,Mon,Tue,Wed\nAda,1,0,0\nBo,1,1,0\nCy,0,1,1\nDi,0,0,1\n")
    assert matchkern.solve("rota.csv").size == 3
    Path("pairs.csv").write_text("id,who,task\n1,a,x\n2,b,x\n3,b,y\n")
    assert report("matchkern solve pairs.csv --columns who,task")["matching_size"] == 2
    Path("path.dot").write_text("graph { a -- b -- c -- d }\n")
    Path("path.json").write_text(json.dumps(nx.node_link_data(nx.path_graph(4), edges="links")))
    nx.write_gexf(nx.path_graph(4), "path.gexf")
    assert [matchkern.solve(f"path.{end}").size for end in ("dot", "json", "gexf")] == [2, 2, 2]


def verdicts():
    graph = nx.path_graph(3)
    verdict = matchkern.verify(graph, matchkern.solve(graph, "none").certificate(), proved=False)
    assert isinstance(verdict, matchcheck.Verdict)
    assert verdict.matching in ([(0, 1)], [(1, 2)])
    assert (verdict.barrier, verdict.proved_from_file) == ([1], None)
    assert {v: set(around) for v, around in verdict.kernel_graph.items()} == {
        0: {1},
        1: {0, 2},
        2: {1},
    }


def backend():
    graph = nx.petersen_graph()
    assert len(nx.max_weight_matching(graph, backend="matchkern")) == 5


def programs():
    report("matchkern reduce EXAMPLES/garden.edges --output k.dimacs")
    checked = report("matchkern check EXAMPLES/garden.edges --kernel-file k.dimacs --offset 6")
    assert (checked["exact"], checked["kernel"]["matching_size"]) == (True, 4)
    assert report("matchkern solve EXAMPLES/crowns.edges --kernel crown")["rests_on"] == [
        "witnesses",
        "optimality",
    ]


def proved():
    result = matchkern.solve(GARDEN, proved=True)
    assert result.rests_on == ("witnesses", "optimality", "proved")
    assert matchkern.reduce(GARDEN, proved=True).rests_on == ("witnesses", "proved")
    for verify in (matchkern.verify, matchcheck.verify):
        verdict = verify(GARDEN, result.certificate(), proved=True, witnesses=False)
        assert (verdict.rests_on, verdict.proved_from_file) == (("proved",), False)
    solved = report("matchkern solve EXAMPLES/garden.dimacs --proved --certificate p.jsonl")
    checked = report("matchcheck EXAMPLES/garden.dimacs p.jsonl --proved --no-witnesses")
    assert solved["proved_from_file"] is checked["proved_from_file"] is True
    assert checked["matching_size"] == 10


warnings.simplefilter("ignore")
for part in (kernels, graphs, files, verdicts, backend, programs):
    part()
if "--proved" in sys.argv:
    proved()
print("all is as it was")
