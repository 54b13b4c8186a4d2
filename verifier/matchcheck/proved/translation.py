"""Turns a certificate into the proved checker's input. Nothing here is trusted.

It tests no hypothesis of a step. It follows the steps on a copy of the graph, to work out hints.
"""

from collections.abc import Callable
from typing import Any

from ..core import fields
from ..core.conclusion import Claim, KernelClaim
from ..core.errors import Rejected
from ..core.graph import Graph
from ..core.replay import Replay
from ..core.replica import Pair
from ..core.rules.crown import Tree, largest_first
from ..core.state import Kind
from .chain import ChainHints
from .commands import Commands, field, pairs
from .forest import ForestHints


class Translation(Replay):
    """The core's replay, with writing in place of checking. `run` returns the claim as stated."""

    def __init__(self, graph: Graph, out: Commands) -> None:
        super().__init__(graph)
        self.graph, self.out = self.state.graph, out
        self.scope: ForestHints | ChainHints | None = None

    def forest(self) -> ForestHints:
        if not isinstance(self.scope, ForestHints):
            raise Rejected("forest-scope", "no forest declaration is in force")
        return self.scope

    def chain(self) -> ChainHints:
        if not isinstance(self.scope, ChainHints):
            raise Rejected("chain-scope", "no chain declaration is in force")
        return self.scope

    def end_scope(self) -> None:
        if isinstance(self.scope, ForestHints):
            self.scope.empty_table()
        self.scope = None

    def declare(self, scope: type[ForestHints | ChainHints], *values: Any) -> None:
        self.end_scope()
        self.scope = scope(self.graph, self.out, *values)

    def degree_zero(self, v: int) -> None:
        if not isinstance(self.scope, ForestHints):
            self.end_scope()
        self.out.add(f"degree-zero {v + 1}")

    def degree_one(self, v: int, u: int) -> None:
        if isinstance(self.scope, ForestHints):
            self.scope.follow_degree_one(v, u)
        else:
            self.end_scope()
        self.out.add(f"degree-one {v + 1} {u + 1}")

    def degree_two(self, v: int, keep: int, absorb: int) -> None:
        """The smaller neighbourhood is the one to move, and the conclusion puts the names right."""
        large, small = self.graph.larger_first(keep, absorb)
        scope = self.scope
        if isinstance(scope, ForestHints) and scope.modulator.isdisjoint((v, keep, absorb)):
            scope.degree_two(v, large, small, keep)
        else:
            self.end_scope()
            self.out.add(f"degree-two {v + 1} {large + 1} {small + 1}")

    def crown(self, independent: list[int], matching: list[Pair]) -> None:
        self.end_scope()
        self.out.add(field("crown", independent), pairs("head", matching))

    def relaxed_crown(self, keep: int, tree: Tree) -> None:
        self.end_scope()
        large, *_ = largest_first(self.graph, keep, tree)
        branches = [v for branch in tree for v in branch]
        self.out.add(field("relaxed-crown", [large, keep]), field("tree", branches))

    def feed(self, number: int, raw: bytes | None) -> Claim | None:
        self.out.origin = number, "conclusion"
        return super().feed(number, raw)

    def step(self, number: int, name: str, kind: Kind, members: dict[str, Any]) -> None:
        self.out.origin = number, name
        values = fields.read(self.graph, members, kind.schema)
        try:
            TRANSLATIONS[name](self, *values)
            kind.apply(self.state, *values)
        except KeyError:
            raise Rejected("applicable", "the step deletes what is not there") from None

    def conclude(self, kind: str, stated: dict[str, Any]) -> Claim:
        self.end_scope()
        for label, v in self.graph.vertex.items():
            if label != self.state.input.labels[v]:
                self.out.add(field("rename", [v, self.state.input.index[label]]))
        matching, barrier = stated.get("matching"), stated.get("barrier", ())
        if matching is not None:
            self.out.add(pairs("matching", matching), field("barrier", barrier))
        target, answer = stated["target"], stated["answer"]
        if target is not None and answer is not None:
            self.out.answer(target, answer)
        kernel = None if kind == "decided" else KernelClaim(*stated["kernel"])
        return Claim(kernel, stated.get("size"), target, answer, barrier=stated.get("barrier"))


TRANSLATIONS: dict[str, Callable[..., None]] = {
    "degree-zero": Translation.degree_zero,
    "degree-one": Translation.degree_one,
    "degree-two": Translation.degree_two,
    "feedback-set": lambda *_: None,  # It gives the parameter, which exactness does not use.
    "forest": lambda t, *values: t.declare(ForestHints, *values),
    "coloured-forest": lambda t, *values: t.declare(ForestHints, *values),
    "rematch": lambda t, *values: t.forest().rematch(*values),
    "free-neighbours": lambda t, *values: t.forest().free_neighbours(*values),
    "leaf-table": lambda t, *values: t.forest().leaf_table(*values),
    "path-table": lambda t, *values: t.forest().path_table(*values),
    "linked-region": lambda t, *values: t.forest().linked_region(*values),
    "chain-general": lambda t, x, *values: t.declare(ChainHints, x, [], *values, None),
    "chain": lambda t, *values: t.declare(ChainHints, *values),
    "kept": lambda *_: None,  # K only serves to find the gaps.
    "size-bounds": lambda t, *values: t.chain().size_bounds(*values),
    "small-neighbours": lambda t, *values: t.chain().small_neighbours(*values),
    "buffer": lambda t, *values: t.chain().buffer(*values),
    "free-vertices": lambda t, *values: t.chain().free_vertices(*values),
    "crown": Translation.crown,
    "relaxed-crown": Translation.relaxed_crown,
}
