"""The graphs and steps of Examples/Errata.v are those of examples/errata and `--as-printed`."""

import re
from ast import literal_eval

import pytest

from matchcheck.readers import read_graph
from matchkern.io.matchings import read_modulator
from matchkern.kernels.working import Step, WorkingGraph
from matchkern.pipeline import Settings, reduce_graph
from tests.support import ROOT

SOURCE = (ROOT / "verifier" / "formal" / "Examples" / "Errata.v").read_text("utf-8")
PAGE = (ROOT / "docs" / "errata.md").read_text("utf-8")
WRONG_ANSWERS = re.findall(r"^\| \[`([\w-]+)`\].*\*\*Wrong answer\*\*", PAGE, re.M)
MODULES = dict(re.findall(r"^Module (\w+)\.(.*?)^End", SOURCE, re.M | re.S))


def edge_set(pairs):
    return {frozenset(pair) for pair in pairs if len(set(pair)) == 2}


def without(edges, vertices):
    return {edge for edge in edges if edge.isdisjoint(vertices)}


OPERATIONS = {  # of Theory/Graph.v, with G for the graph so far
    r"of_edges (\[.*\])": lambda _, pairs: edge_set(pairs),
    r"cut_edges G (\d+) (\[.*\])": lambda g, x, ends: g - edge_set((x, z) for z in ends),
    r"add_edges G (\[.*\]) − (\[.*\])": lambda g, new, gone: without(g | edge_set(new), gone),
    r"merge \(G − (\[.*\])\) (\d+) (\d+)": lambda g, gone, u, w: edge_set(
        [u if v == w else v for v in edge] for edge in without(g, gone)
    ),
}


def coq_graphs(module):
    graphs = []
    for name, body in re.findall(r"Definition (\w+) :=(.*?)\.\s", module, re.S):
        assert name == f"G{len(graphs)}"
        term = " ".join(body.split()).replace(f"G{len(graphs) - 1} ", "G ").replace(";", ",")
        (form,) = (form for form in OPERATIONS if re.fullmatch(form, term))
        arguments = map(literal_eval, re.fullmatch(form, term).groups())
        graphs.append(OPERATIONS[form](graphs[-1] if graphs else None, *arguments))
    return graphs


def printed_run(name):
    """The edges and the offset at the start, and after each step of the variant."""
    path = ROOT / "examples" / "errata" / name
    graph = read_graph(f"{path}.edges")
    modulator = frozenset(read_modulator(f"{path}.modulator", graph))
    trace = reduce_graph(graph, Settings(modulator=modulator, variant=name)).working.trace
    working, number = WorkingGraph(graph.neighbours), [int(label) for label in graph.labels]
    for step in [Step(), *(record for record in trace if isinstance(record, Step))]:
        working.take(step)
        pairs = ((number[u], number[v]) for u, around in working.adjacent.items() for v in around)
        yield edge_set(pairs), working.offset


def test_each_wrong_answer_has_a_module():
    assert [name.lower().replace("_", "-") for name in MODULES] == WRONG_ANSWERS
    assert len(WRONG_ANSWERS) == 5


@pytest.mark.parametrize("name", WRONG_ANSWERS)
def test_the_theorem_is_about_the_printed_steps(name):
    module = MODULES[name.replace("-", "_").capitalize()]
    graphs = coq_graphs(module)
    run = list(printed_run(name))[: len(graphs)]
    assert graphs == [edges for edges, _ in run]

    statement = re.search(r"Theorem \w+ :\s+\((.*?)\)%nat\.", module, re.S)[1]
    claims = [re.fullmatch(r"ν G(\d+)(?: \+ (\d+))? = (\d+)", c) for c in statement.split(r" /\ ")]
    places, totals = [int(claim[1]) for claim in claims], [claim[3] for claim in claims]
    assert places == sorted({0, len(graphs) - 2, len(graphs) - 1})
    assert [int(claim[2] or 0) for claim in claims] == [run[place][1] for place in places]
    assert totals[0] == totals[-2] != totals[-1]
    section = PAGE.split(f"## {name}\n")[1].split("\n## ")[0]
    assert f"ν = {totals[0]} becomes {totals[-1]}" in " ".join(section.split())
