"""The header and the conclusions."""

from matchcheck.console import answer_text
from matchcheck.core.graph import Graph

from ..lines import Line, Malformed
from ..story import Story, Text, listed, say, size_text, some

CONCLUSIONS = ("maximum", "kernel", "decided")
_KERNELS = ("fes", "fes-theorem", "fvs", "chain", "none")


def header(graph: Graph) -> Story:
    words = [
        say(f"The certificate is about this graph of {size_text(len(graph.labels), graph.edges)}."),
        say(
            "Each step changes the graph G and keeps ν(G) + offset as it is, where ν is the size "
            "of a maximum matching. The offset starts at 0."
        ),
    ]
    return Story("The input", "Header", words, facts=[("read as", [graph.reading])])


def conclusion(line: Line, vertices: int) -> Story:
    """The line's vertices are those of the input, which has that many."""
    if line.kind == "decided":
        words = [say("Rule 4.1 has settled the question."), *_answer(line)]
        return Story("The answer", "Conclusion", words)
    if line.kind == "kernel":
        return Story("The kernel", "Conclusion", [_kernel(line.object("kernel")), *_answer(line)])
    size, barrier = line.count("size"), line.vertices("barrier")
    odd = vertices + len(barrier) - 2 * size
    optimum = say(
        f"The input has a matching of {some(size, 'edge')}. Without the barrier U, which has "
        f"{some(len(barrier), 'vertex', 'vertices')}, it has {some(odd, 'component')} of odd size. "
        "By the Tutte–Berge formula no matching is larger than "
        f"({vertices:,} + {len(barrier):,} − {odd:,})/2 = {size:,}."
    )
    words = [optimum, _kernel(line.object("kernel")), *_answer(line)]
    facts: list[tuple[str, Text]] = [
        ("barrier", listed(barrier)),
        ("ν(kernel)", [f"{len(line.pairs('kernel_matching')):,}"]),
        ("its barrier", listed(line.vertices("kernel_barrier"))),
    ]
    return Story("A maximum matching", "Conclusion", words, facts=facts)


def _kernel(claim: Line) -> Text:
    if (name := claim.text("name")) not in _KERNELS:
        raise Malformed
    size = size_text(claim.count("vertices"), claim.count("edges"))
    bound = f", within the bound of {name} for k = {claim.count('parameter'):,}"
    return say(
        f"The kernel has {size}{'' if name == 'none' else bound}. "
        f"ν(input) = ν(kernel) + {claim.count('offset'):,}."
    )


def _answer(line: Line) -> list[Text]:
    if not line.given("target"):
        return []
    target = line.count("target")
    if not line.given("answer"):
        return [say(f"Whether there is a matching of size {target:,} depends on the kernel.")]
    return [say(f"The answer is {answer_text(target, line.truth('answer'))}.")]
