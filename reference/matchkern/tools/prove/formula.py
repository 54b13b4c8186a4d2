"""A formula in conjunctive normal form, and a step of a rule written as one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from pysat.card import CardEnc, EncType

TRUE, FALSE = 1, -1
Pair = tuple[int, int]
Edges = dict[Pair, int]  # the literal of each edge (u, v) with u < v; any other pair is no edge


@dataclass
class Formula:
    """Clauses over literals as in DIMACS. Variable 1 is the constant `TRUE`."""

    clauses: list[list[int]] = field(default_factory=lambda: [[TRUE]])
    variables: int = 1
    names: dict[tuple[str | int, ...], int] = field(default_factory=dict)

    def copy(self) -> "Formula":
        return Formula(list(self.clauses), self.variables, dict(self.names))

    def new(self, *name: str | int) -> int:
        """A fresh variable. One with a name is listed in the DIMACS file."""
        self.variables += 1
        if name:
            self.names[name] = self.variables
        return self.variables

    def add(self, *literals: int) -> None:
        if TRUE not in literals:
            self.clauses.append([literal for literal in literals if literal != FALSE] or [FALSE])

    def all_of(self, *literals: int) -> int:
        """A literal that is true exactly if all of these are."""
        if FALSE in literals:
            return FALSE
        left = [literal for literal in literals if literal != TRUE]
        if len(left) <= 1:
            return left[0] if left else TRUE
        gate = self.new()
        self.add(gate, *(-literal for literal in left))
        self.clauses += ([-gate, literal] for literal in left)
        return gate

    def any_of(self, *literals: int) -> int:
        return -self.all_of(*(-literal for literal in literals))

    def odd(self, literals: Iterable[int]) -> int:
        """A literal that is true exactly if an odd number of these are."""
        parity = FALSE
        for literal in literals:
            before, parity = parity, self.new()
            for sign in 1, -1:
                self.add(before, -sign * literal, sign * parity)
                self.add(-before, -sign * literal, -sign * parity)
        return parity

    def at_most_one(self, literals: Iterable[int]) -> None:
        self.clauses += ([-one, -other] for one, other in combinations(literals, 2))

    def at_least(self, bound: int, literals: Sequence[int]) -> None:
        bound -= literals.count(TRUE)
        left = [literal for literal in literals if literal not in (TRUE, FALSE)]
        if bound > len(left):
            self.add()
        elif bound > 0:
            counter = CardEnc.atleast(left, bound, self.variables, encoding=EncType.seqcounter)
            self.variables = max(self.variables, counter.nv)
            self.clauses += counter.clauses

    def dimacs(self) -> Iterator[str]:
        for name, variable in self.names.items():
            yield f"c {variable} {' '.join(map(str, name))}\n"
        yield f"p cnf {self.variables} {len(self.clauses)}\n"
        for clause in self.clauses:
            yield f"{' '.join(map(str, clause))} 0\n"


@dataclass(frozen=True)
class Encoding:
    """One case of a rule on the vertices 0..n-1. Each model of `hypotheses` is a step.

    The rule claims ν(before) = ν(after) + offset. A deleted vertex stays in `after`, isolated.
    """

    vertices: int
    case: dict[str, int]  # the numbers that set this case apart; X is the first k vertices
    hypotheses: Formula
    before: Edges
    after: Edges
    offset: int = 0
    alike: Sequence[range] = ()  # renumbering within one of these takes steps to steps
    side_a: Sequence[int] | None = None  # if both graphs are bipartite


def edge(edges: Edges, u: int, v: int) -> int:
    return edges.get((u, v) if u < v else (v, u), FALSE)


def any_graph(formula: Formula, pairs: Iterable[Pair]) -> Edges:
    """A variable for each of these pairs."""
    return {(u, v): formula.new("edge", u, v) for u, v in sorted(map(sorted, pairs))}


def without(edges: Edges, vertices: Iterable[int]) -> Edges:
    gone = set(vertices)
    return {pair: literal for pair, literal in edges.items() if gone.isdisjoint(pair)}


def any_matching(formula: Formula, edges: Edges, name: str) -> Edges:
    """A variable for each edge, such that the true ones are a matching of the graph."""
    matched = {pair: formula.new(name, *pair) for pair in edges}
    incident: dict[int, list[int]] = {}
    for pair, variable in matched.items():
        formula.add(-variable, edges[pair])
        for v in pair:
            incident.setdefault(v, []).append(variable)
    for variables in incident.values():
        formula.at_most_one(variables)
    return matched


def require_maximum(formula: Formula, edges: Edges, matched: Edges, vertices: range) -> None:
    """As in a certificate, a vertex cover has one end of each matched edge and nothing else."""
    cover = {v: formula.new("cover", v) for v in vertices}
    for (u, v), literal in edges.items():
        formula.add(-literal, cover[u], cover[v])
    for (u, v), literal in matched.items():
        formula.add(-literal, -cover[u], -cover[v])
    for v in vertices:
        formula.add(-cover[v], *(literal for pair, literal in matched.items() if v in pair))
