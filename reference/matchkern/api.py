"""The Python interface. docs/api.md describes it, with examples."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import matchcheck
from matchcheck.api import ORACLE_SECONDS, Certificate, Source, collector_paused, read_options
from matchcheck.core.graph import Graph, build

from . import certificate
from .io.inputs import Instance, as_instance, as_pairs
from .io.matchings import as_matching
from .io.writers import write_graph, write_whole
from .kernels.working import Mates, pairs_of
from .pipeline import Reduction, Settings, Solution, reduce_graph, solve_kernel

if TYPE_CHECKING:
    import networkx

Matching = set[tuple[Any, Any]]


def kernel_graph(reduction: Reduction) -> Graph:
    """The kernel as a graph of its own, under the input's labels."""
    place = {v: place for place, v in enumerate(reduction.adjacent)}
    edges = [(place[u], place[v]) for u in place for v in reduction.adjacent[u] if u < v]
    sides = None if reduction.sides is None else [reduction.sides[v] for v in place]
    labels = [reduction.graph.labels[v] for v in place]
    return build(labels, [u for u, _ in edges], [v for _, v in edges], sides=sides)


def _in_nodes(instance: Instance, mate: Mates) -> Matching:
    return {(instance.nodes[u], instance.nodes[v]) for u, v in pairs_of(mate)}


@dataclass(frozen=True, eq=False)
class Kernel:
    """A smaller graph with ν(input) = ν(kernel) + offset, and the way back. Made by `reduce`.

    The exception is a kernel that is not `exact`: Rule 4.1's empty yes- or no-instance.
    """

    name: str
    parameter: int
    vertices: int
    edges: int
    offset: int
    steps: dict[str, int]
    exact: bool
    answer: bool | None
    notes: tuple[str, ...]
    verified: bool
    _instance: Instance = field(repr=False)
    _reduction: Reduction = field(repr=False)

    def to_networkx(self) -> "networkx.Graph[Any]":
        """A new graph on the caller's nodes. A merged vertex is one of the nodes merged into it."""
        import networkx

        nodes, adjacent, sides = (
            self._instance.nodes,
            self._reduction.adjacent,
            self._reduction.sides,
        )
        graph: networkx.Graph[Any] = networkx.Graph()
        graph.add_nodes_from((nodes[v], {"bipartite": sides[v]} if sides else {}) for v in adjacent)
        graph.add_edges_from(
            (nodes[u], nodes[v]) for u in adjacent for v in sorted(adjacent[u]) if u < v
        )
        return graph

    def lift(self, matching: Iterable[Iterable[Any]] | Mapping[Any, Any]) -> Matching:
        """Turn any matching of the kernel into one of the input with `offset` more edges."""
        instance, adjacent = self._instance, self._reduction.adjacent

        def vertex(node: Any) -> int | None:
            v = instance.vertex(node, "the matching")
            return v if v in adjacent else None

        given = matching.items() if isinstance(matching, Mapping) else matching
        placed = (("the matching", pair) for pair in as_pairs(given, "the matching"))
        mate = as_matching(placed, vertex, adjacent, "kernel")
        return _in_nodes(instance, self._reduction.lift(mate))

    def save(self, path: Source) -> None:
        """Write the kernel in the format of the path's extension."""
        write_graph(kernel_graph(self._reduction), path)

    def certificate(self) -> Iterator[str]:
        return certificate.lines(self._reduction)

    def save_certificate(self, path: Source) -> None:
        write_whole(path, self.certificate())


@dataclass(frozen=True, eq=False)
class Result:
    """A maximum matching, with the Tutte–Berge barrier that proves it. Made by `solve`."""

    size: int
    matching: Matching = field(repr=False)
    barrier: set[Any] = field(repr=False)
    answer: bool | None
    verified: bool
    kernel: Kernel
    _solution: Solution = field(repr=False)

    def certificate(self) -> Iterator[str]:
        return certificate.lines(self.kernel._reduction, self._solution)

    def save_certificate(self, path: Source) -> None:
        write_whole(path, self.certificate())


def _reduce(
    graph: Any,
    settings: Settings,
    modulator: Iterable[Any] | None,
    top_nodes: Iterable[Any] | None,
    reading: dict[str, Any],
    exact: bool,
) -> Kernel:
    with_sides = settings.name == "chain" and top_nodes is None
    instance = as_instance(graph, read_options(reading), with_sides)
    if top_nodes is not None:
        instance = instance.with_top_nodes(top_nodes)
    if modulator is not None:
        settings = replace(settings, modulator=instance.vertices(modulator, "the modulator"))
    reduction = reduce_graph(instance.graph, settings, exact)
    return Kernel(
        name=settings.name,
        parameter=reduction.parameter,
        vertices=len(reduction.adjacent),
        edges=reduction.edges,
        offset=reduction.offset,
        steps=dict(reduction.steps),
        exact=not reduction.trivial,
        answer=reduction.answer,
        notes=(*instance.graph.notes, *reduction.notes),
        verified=False,
        _instance=instance,
        _reduction=reduction,
    )


@collector_paused()
def reduce(
    graph: Any,
    kernel: str | None = None,
    modulator: Iterable[Any] | None = None,
    *,
    target: int | None = None,
    top_nodes: Iterable[Any] | None = None,
    schedule: str = "exhaustive",
    as_printed: str | None = None,
    verify: bool = True,
    **reading: Any,
) -> Kernel:
    """Reduce a networkx graph, a sparse matrix, an iterable of pairs or a file to a kernel.

    Raises InputError for an argument that cannot be used, and Rejected if the verifier refuses
    the trace, as it does for some `as_printed` variants.
    """
    settings = Settings(kernel, None, target, schedule, as_printed)
    result = _reduce(graph, settings, modulator, top_nodes, reading, exact=False)
    if verify:
        matchcheck.verify(result._instance.graph, result.certificate())
    return replace(result, verified=verify)


@collector_paused()
def solve(
    graph: Any,
    kernel: str | None = None,
    modulator: Iterable[Any] | None = None,
    *,
    target: int | None = None,
    top_nodes: Iterable[Any] | None = None,
    schedule: str = "exhaustive",
    as_printed: str | None = None,
    verify: bool = True,
    **reading: Any,
) -> Result:
    """Find a maximum matching by way of a kernel. Arguments and errors are those of `reduce`."""
    settings = Settings(kernel, None, target, schedule, as_printed)
    reduced = _reduce(graph, settings, modulator, top_nodes, reading, exact=True)
    instance, solution = reduced._instance, solve_kernel(reduced._reduction)
    if verify:
        matchcheck.verify(instance.graph, certificate.lines(reduced._reduction, solution))
    return Result(
        size=solution.size,
        matching=_in_nodes(instance, solution.matching),
        barrier={instance.nodes[v] for v in solution.barrier},
        answer=solution.reaches(target),
        verified=verify,
        kernel=replace(reduced, verified=verify),
        _solution=solution,
    )


@collector_paused()
def verify(
    graph: Any,
    certificate: Certificate,
    *,
    oracle: str | None = None,
    seconds: float = ORACLE_SECONDS,
    witnesses: bool = True,
    **reading: Any,
) -> matchcheck.Verdict:
    """As `matchcheck.verify`, for any kind of graph that `solve` takes."""
    read = as_instance(graph, read_options(reading)).graph
    return matchcheck.verify(read, certificate, oracle=oracle, seconds=seconds, witnesses=witnesses)
