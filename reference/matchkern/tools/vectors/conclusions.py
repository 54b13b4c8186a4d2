"""Rules 3.1 and 3.2, the three conclusions, and the oracle's checks."""

from collections.abc import Iterator

from .chains import BOUNDS, CHAIN
from .draft import Draft, Forgery

PATH = Draft(6).on("1-2-3-4-5")
PAW = Draft(6).on("1-2-3 2-4-5-6-4")
KERNEL = PAW.one(1, 2)  # leaves a triangle and the isolated vertex 3, so 1 ≤ ν ≤ 3 by its size
MAXIMUM = KERNEL.concluded().but(
    conclusion="maximum",
    target=2,
    answer=True,
    size=2,
    kernel_matching=[[4, 5]],
    kernel_barrier=[],
    matching=[[1, 2], [4, 5]],
    barrier=[2],
)
DECIDED = BOUNDS.then(conclusion="decided", target=9, answer=True)
# As large as an fvs kernel can be for k = 1: 48 vertices and 72 edges.
FAN = (
    Draft(48)
    .on(" ".join([f"{v}-{v + 1}" for v in range(2, 48)] + [f"1-{v}" for v in range(2, 28)]))
    .then(declare="feedback-set", modulator=[1])
)


def truths() -> dict[str, Draft]:
    whole = PAW.concluded().lines[0]["kernel"]
    unreduced = {"kernel": whole, "kernel_matching": [[1, 2], [4, 5]], "kernel_barrier": [2]}
    return {
        "low-degrees": PATH.zero(6).one(1, 2).two(4, 3, 5).zero(3),
        "fold-in-a-triangle": PAW.two(5, 6, 4).one(6, 2),
        "fold-keeps-the-small-end": PAW.on("1-7").two(1, 7, 2).one(3, 7),
        "maximum": MAXIMUM,
        "maximum-says-no": MAXIMUM.but(target=3, answer=False),
        "maximum-without-steps": MAXIMUM.without(0).but(**unreduced),
        "kernel-says-yes": KERNEL.concluded().but(target=1, answer=True),
        "kernel-says-no": KERNEL.concluded().but(target=4, answer=False),
        "kernel-leaves-it-open": KERNEL.concluded().but(target=3),
        "decided-yes": DECIDED,
        "decided-no": DECIDED.but(1, target=12, answer=False).but(target=12, answer=False),
        "kernel-at-its-bound": FAN.concluded(name="fvs", parameter=1),
    }


def forgeries() -> Iterator[Forgery]:
    yield from _degrees()
    yield from _kernel()
    yield from _answers()
    yield from _maximum()
    yield from _oracle()


def _degrees() -> Iterator[Forgery]:
    yield PAW.zero(2).fails("degree-zero", "'2' has a neighbour")
    for v, u in ((2, 3), (1, 4), (6, 1)):
        yield PATH.one(v, u).fails("degree-one", f"the neighbours of '{v}' are not just '{u}'")
    for v, keep, absorb in ((2, 1, 3), (5, 4, 1), (5, 1, 4), (1, 2, 3), (1, 2, 2)):
        reason = f"'{v}' does not have exactly the two neighbours '{keep}' and '{absorb}'"
        yield PAW.two(v, keep, absorb).fails("degree-two", reason)
    # The edge 2-3 went with 2; the fold gave 3 an edge.
    yield PATH.one(1, 2).two(3, 4, 5).fails("degree-two", "'3' does not have exactly")
    yield PATH.two(4, 5, 3).zero(5).fails("degree-zero", "'5' has a neighbour")
    gone = {
        1: PATH.one(1, 2),
        2: PATH.one(1, 2),
        3: PATH.two(4, 5, 3),
        4: PATH.two(4, 5, 3),
        5: PATH.two(4, 3, 5),
        6: PATH.zero(6),
    }
    for v, draft in gone.items():
        yield draft.zero(v).fails("vertex", f"in 'vertex': there is no vertex '{v}'", alone=False)


def _kernel() -> Iterator[Forgery]:
    for size in ({"vertices": 3}, {"vertices": 5}, {"edges": 2}, {"edges": 4}):
        yield KERNEL.concluded(**size).fails("kernel-size", "the steps leave 4 vertices and 3")
    for offset in (0, 2):
        yield KERNEL.concluded(offset=offset).fails("offset", "the steps give the offset 1")
    yield KERNEL.concluded(name="fest", parameter=1).fails(
        "kernel-name", "unknown kernel", alone=False
    )
    wrong, empty = "wrong parameter: ", KERNEL.zero(3).two(5, 4, 6).zero(4)
    yield KERNEL.concluded(parameter=1).fails("parameter", wrong + "it is 0, for none")
    for k in (0, 2):
        yield empty.concluded(name="fes", parameter=k).fails(
            "parameter", wrong + "it is 1, for fes"
        )
    for name in ("fvs", "chain"):
        yield empty.concluded(name=name).fails("parameter", wrong + "no modulator is declared")
    yield FAN.concluded(name="fvs", parameter=2).fails("parameter", wrong + "it is 1, for fvs")
    yield CHAIN.concluded(name="fvs", parameter=2).fails("parameter", wrong + "it is 2, for chain")
    large = "the kernel exceeds its bound of {} vertices and {} edges"
    yield KERNEL.concluded(name="fes", parameter=1).fails("bound", large.format(2, 3))
    yield Draft(1).concluded(name="fes").fails("bound", large.format(0, 0))
    seven = PAW.on("1-7").concluded(name="fes-theorem", parameter=1)
    yield seven.fails("bound", large.format(6, 7))
    for fan in (FAN.on("1-28"), FAN.on("1-49", remove="1-27")):
        yield fan.concluded(name="fvs", parameter=1).fails("bound", large.format(48, 72))


def _answers() -> Iterator[Forgery]:
    kernel, said = KERNEL.concluded(), "from 1 ≤ ν ≤ 3 the answer is "
    for target, answer in ((None, True), (2, True), (2, False), (3, False), (3, True)):
        yield kernel.but(target=target, answer=answer).fails("answer", said + "null")
    yield kernel.but(target=1, answer=False).fails("answer", said + "true")
    yield kernel.but(target=4, answer=None).fails("answer", said + "false")
    yield PATH.concluded().but(target=3, answer=False).fails("answer", "from 0 ≤ ν ≤ 3 the answer")
    said = "from 2 ≤ ν ≤ 2 the answer is "
    yield MAXIMUM.but(target=3).fails("answer", said + "false")
    yield MAXIMUM.but(answer=False).fails("answer", said + "true")
    for draft in (
        DECIDED.without(1),
        DECIDED.without(1).but(target=None, answer=None),
        DECIDED.but(target=12),
        DECIDED.but(target=8),
        DECIDED.but(answer=False),
    ):
        yield draft.fails("decided", "no size-bounds step gave this answer")


def _maximum() -> Iterator[Forgery]:
    yield MAXIMUM.but(matching=[[1, 3], [4, 5]]).fails("edge", "'1' and '3' are not adjacent")
    yield MAXIMUM.but(matching=[[1, 2], [3, 5]]).fails("edge", "'3' and '5' are not adjacent")
    yield MAXIMUM.but(kernel_matching=[[3, 4]]).fails("edge", "'3' and '4' are not adjacent")
    weak = "the matching has {}, but the barrier only shows ν ≤ {}"
    yield MAXIMUM.but(barrier=[]).fails("barrier", weak.format("2 edges", 3))
    yield MAXIMUM.but(kernel_barrier=[4]).fails("barrier", weak.format("1 edge", 2))
    smaller = MAXIMUM.but(size=1, matching=[[1, 2]], kernel_matching=[], answer=False)
    yield smaller.fails("barrier", weak.format("0 edges", 1))
    reason = "in 'kernel_barrier': there is no vertex '2'"
    yield MAXIMUM.but(kernel_barrier=[2]).fails("vertex", reason, alone=False)
    yield MAXIMUM.but(size=3).fails("size", "the matching has 2 edges, not 3")
    yield MAXIMUM.but(size=1, answer=False).fails("size", "the matching has 2 edges, not 1")


def _oracle() -> Iterator[Forgery]:
    moved = "by the oracle, ν + offset goes from 2 to {} in this step"
    yield PAW.zero(2).fails("oracle", moved.format(1), oracle=True)
    yield PAW.one(1, 3).fails("oracle", moved.format(3), oracle=True)
    for wrong in (BOUNDS.but(answer=False), BOUNDS.but(target=12)):
        yield wrong.fails("oracle-answer", "by the oracle, ν = 10", oracle=True)
    absent = PAW.then(rule="small-neighbours", x=1, keep=[], delete=[3])
    yield absent.fails("applicable", "the step deletes what is not there", alone=False, oracle=True)
