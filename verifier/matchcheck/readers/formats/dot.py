"""Graphviz DOT, through pydot."""

import re
import warnings
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from matchcheck.core.graph import Graph
from matchcheck.readers import limits
from matchcheck.readers.formats.named import DeclaredGraph
from matchcheck.readers.text import Text, check_nesting, check_size, show

_STRING = r'"(?:[^"\\]++|\\.)*+"'
_HTML = r"<(?:[^<>]++|<[^<>]*+>)*+>"
_TOKENS = re.compile(rf"{_STRING}|{_HTML}|/\*.*?(?:\*/|\Z)|(?://|#)[^\n]*+|[{{}}]", re.DOTALL)
# pydot fails on a negative id, and on an attribute with the name of one of its own parameters.
_CLASHES = re.compile(
    rf"{_TOKENS.pattern}|(\b(?:name|src|dst|self|obj_dict)(?=\s*+=)|(?<![-\w])-[0-9.]++)", re.DOTALL
)
_NODE = re.compile(rf"{_STRING}|<.*>|[^:]*", re.DOTALL)  # a port may follow
_DEFAULTS = ("graph", "node", "edge")  # pydot lists their default attributes as nodes


def read_dot(text: Text) -> Iterator[Graph]:
    """Each graph of the file, with its subgraphs."""
    check_nesting(text, _TOKENS, limits.MAX_DOT_NESTING)
    with warnings.catch_warnings(action="ignore"):  # pydot calls pyparsing by deprecated names
        from pydot.dot_parser import graphparser
    from pyparsing import ParseBaseException

    content = _CLASHES.sub(lambda found: f'"{found[0]}"' if found[1] else found[0], text.content)
    try:  # pydot's own functions print their errors, and stop silently at a broken second graph
        graphs = graphparser.parse_string(content, parse_all=True)
    except ParseBaseException as error:
        rest = text.content[error.loc : text.after(error.loc)].strip()
        raise text.error(error.loc, f"bad DOT at {show(rest)}" if rest else "cut short") from None
    except RecursionError:
        raise text.error(0, "this DOT is nested too deeply") from None
    for graph in graphs:
        declared = DeclaredGraph()
        _collect(declared, graph.obj_dict)
        if not all(map(str.isdigit, declared.index)):  # igraph and rustworkx number their nodes
            declared.names = [None] * len(declared.names)
        yield declared.graph(text, "DOT")


def _collect(declared: DeclaredGraph, graph: Mapping[str, Any]) -> list[str]:
    """Add the nodes and edges of a graph or subgraph, and return its nodes."""
    members: list[str] = []
    for name, statements in graph["nodes"].items():
        if name.lower() not in _DEFAULTS:
            members += _end(declared, name)
            v = declared.index[members[-1]]
            given = {key: x for each in statements for key, x in each["attributes"].items() if x}
            if (label := given.get('"name"', given.get("label"))) not in (None, '"\\N"'):
                declared.names[v] = _unquoted(label)
            if "bipartite" in given:
                declared.sides[v] = _unquoted(given["bipartite"])
    for subgraphs in graph["subgraphs"].values():
        for subgraph in subgraphs:
            members += _collect(declared, subgraph)
    for statements in graph["edges"].values():
        for statement in statements:
            tails, heads = (_end(declared, point) for point in statement["points"])
            check_size(4 * (len(declared.ends) + len(tails) * len(heads)))  # as an edge list
            for tail, head in product(tails, heads):
                declared.add_edge("an edge", tail, head)
            members += tails + heads
    return list(dict.fromkeys(members))


def _end(declared: DeclaredGraph, point: str | Mapping[str, Any]) -> list[str]:
    """The nodes at one end of an edge statement: one, or all those of `{a b}`."""
    if not isinstance(point, str):
        return _collect(declared, point)
    name = _unquoted(_NODE.findall(point)[0])
    if name not in declared.index:
        declared.add_node("a node", name)
    return [name]


def _unquoted(name: str) -> str:
    return name[1:-1].replace('\\"', '"') if name.startswith(('"', "<")) else name
