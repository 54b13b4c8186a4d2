"""Rules 3.1 and 3.2, and what they do to a declaration that is in force.

Each check tests its hypothesis before it changes the scope, since plain.py may run it again.
"""

from ..fields import vertex
from ..state import ForestScope, Kind, State


def check_zero(state: State, v: int) -> None:
    state.graph.require(not state.graph.adjacent[v], "degree-zero", "{} has a neighbour", v)
    if type(state.scope) is not ForestScope:
        state.scope = None


def apply_zero(state: State, v: int) -> None:
    state.graph.delete(v)


def check_one(state: State, v: int, u: int) -> None:
    graph, forest = state.graph, state.scope
    if graph.adjacent[v] != {u}:
        graph.require(False, "degree-one", "the neighbours of {} are not just {}", v, u)
    if type(forest) is not ForestScope or (v in forest.modulator and u not in forest.modulator):
        state.scope = None
    elif u in forest.modulator:
        forest.lose_edges(u, graph.adjacent[u])
    else:  # Rule 3.1 holds in G - X too: its ν falls by one, and u was matched.
        forest.lose_vertex(u)


def apply_one(state: State, v: int, u: int) -> None:
    state.graph.delete(v)
    state.graph.delete(u)
    state.graph.offset += 1


def check_two(state: State, v: int, keep: int, absorb: int) -> None:
    graph, forest = state.graph, state.scope
    if keep == absorb or graph.adjacent[v] != {keep, absorb}:
        reason = "{} does not have exactly the two neighbours {} and {}"
        graph.require(False, "degree-two", reason, v, keep, absorb)
    if type(forest) is not ForestScope or not forest.modulator.isdisjoint((v, keep, absorb)):
        state.scope = None
        return
    # Rule 3.2 holds in G - X too: it stays a forest, and its ν falls by one. So does the matching:
    # a matched v takes its edge along; if v is free, both neighbours are matched and one edge goes.
    forest.lose_vertex(v)
    mates = [mate for u in (keep, absorb) if (mate := forest.lose_vertex(u)) is not None]
    large, small = graph.larger_first(keep, absorb)
    forest.merge(graph, large, small)
    if mates:
        forest.match(large, mates[0])


def apply_two(state: State, v: int, keep: int, absorb: int) -> None:
    state.graph.delete(v)
    large, small = state.graph.larger_first(keep, absorb)
    state.graph.merge_into(large, (small,), keep)
    state.graph.offset += 1


DEGREE_ZERO = Kind({"vertex": vertex}, check_zero, apply_zero)
DEGREE_ONE = Kind({"vertex": vertex, "neighbour": vertex}, check_one, apply_one)
DEGREE_TWO = Kind({"vertex": vertex, "keep": vertex, "absorb": vertex}, check_two, apply_two)
