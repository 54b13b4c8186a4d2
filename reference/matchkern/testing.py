"""The audit of docs/audit.md for a Python function, as one line in a test."""

import operator
import signal
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any

from matchcheck.core.errors import InputError
from matchcheck.readers import ReadOptions

from .families.case import Case
from .io.inputs import as_instance, as_pairs
from .pipeline import BIPARTITE
from .tools.audit.judge import HANG, Finding, Judge, unreadable
from .tools.audit.loop import Failure, Limits, Loop
from .tools.audit.smaller import shrunk
from .tools.audit.trials import Scope, sides, trials

if TYPE_CHECKING:
    import networkx

__all__ = ["audit"]

Implementation = Callable[["networkx.Graph[int]"], Any]


def audit(
    function: Implementation,
    expect: str | None = None,
    *,
    bound: str | None = None,
    bipartite: bool = False,
    loops: bool = False,
    repeats: bool = False,
    min_vertices: int = 0,
    max_vertices: int = 3000,
    cases: int | None = 150,
    seconds: float | None = None,
    timeout: float | None = None,
    seed: int = 0,
    keep_going: bool = False,
) -> int:
    """Call the function on networkx graphs, and return how many it got right.

    Raises AssertionError, with a shrunk graph, at the first that it gets wrong. Without `expect`,
    an integer counts as a size and anything else as a matching.
    """
    __tracebackhide__ = True
    if not callable(function) or seconds is cases is None:
        raise InputError("an audit needs a function, and a limit on the cases or the seconds")
    scope = Scope(bipartite or bound in BIPARTITE, loops, repeats, max_vertices, min_vertices)
    ask = partial(_ask, function, Judge(expect or "matching", bound), expect is None, scope)
    loop = Loop(ask, scope, Limits(seconds, cases, timeout), seed)
    found = list(islice(loop.failures(trials(scope, seed)), None if keep_going else 1))
    if not found:
        return loop.passed.total()
    found = [shrunk(loop, failure) for failure in found]
    message = "\n".join(_describe(loop, failure) for failure in found)
    raise AssertionError(message) from found[0].finding.__cause__


def _describe(loop: Loop, failure: Failure) -> str:
    case, late = failure.trial.case, "; the time for shrinking ran out" * failure.out_of_time
    return (
        f"{failure.finding.kind}: {loop.reason(failure)}\n"
        f"on {case.vertices} vertices with the edges {list(case.edges)}\n"
        f"({failure.trial.family}, found at {failure.found_at} vertices "
        f"with seed={loop.seed}{late})"
    )


class _TimeIsUp(BaseException):
    """Not an Exception, which the function might catch."""


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """By an alarm, so only in the main thread of a POSIX system, and if no other alarm is set."""
    usable = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    if not usable or signal.getitimer(signal.ITIMER_REAL)[0]:
        yield
        return

    def ring(*_: object) -> None:
        raise _TimeIsUp

    previous = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


def _ask(
    function: Implementation, judge: Judge, infer: bool, scope: Scope, case: Case, limit: float
) -> float:
    import networkx

    given: networkx.Graph[int] = networkx.MultiGraph() if scope.repeats else networkx.Graph()
    given.add_nodes_from(range(case.vertices))
    given.add_edges_from(case.edges)
    if scope.bipartite:
        networkx.set_node_attributes(given, dict(enumerate(sides(case))), "bipartite")
    start = time.monotonic()
    try:
        with _time_limit(limit):
            answer = function(given)
            answer = list(answer) if isinstance(answer, Iterator) else answer
    except _TimeIsUp:
        raise Finding(HANG, f"no answer within {limit:.3g} s") from None
    except (Exception, SystemExit) as error:
        raise Finding("crash", repr(error)) from error
    seconds = time.monotonic() - start
    try:
        _judge(
            judge, "size" if infer and hasattr(answer, "__index__") else judge.expect, case, answer
        )
    except (TypeError, ValueError) as error:
        raise unreadable(f"{error}, in {answer!r:.80}") from None
    return seconds


def _judge(judge: Judge, expect: str, case: Case, answer: Any) -> None:
    graph = case.graph()
    if expect == "size":
        judge.size(graph, operator.index(answer))
    elif expect == "matching":
        pairs = as_pairs(answer.items() if isinstance(answer, Mapping) else answer, "the answer")
        vertex = {v: v for v in range(case.vertices)}
        judge.matching(graph, (("the answer", pair) for pair in pairs), vertex)
    elif expect == "kernel":
        kernel, offset = answer
        judge.kernel(graph, as_instance(kernel, ReadOptions()).graph, operator.index(offset))
    else:
        judge.certificate(graph, answer.splitlines() if isinstance(answer, str | bytes) else answer)
