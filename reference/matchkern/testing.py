"""The audit of docs/audit.md for a Python function, as one line in a test."""

import operator
import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import Any

from matchcheck.core.errors import InputError, Undecided, some
from matchcheck.readers import ReadOptions

from .families.case import Case
from .io.inputs import as_instance, as_pairs
from .pipeline import BIPARTITE, WITH_MODULATOR
from .tools.audit.judge import HANG, Finding, Judge, unreadable
from .tools.audit.loop import Failure, Limits, Loop
from .tools.audit.scope import Scope, sides
from .tools.audit.smaller import shrunk
from .tools.audit.stopwatch import Stopwatch, of_this_thread
from .tools.audit.trials import Trial, trials

__all__ = ["audit"]

Implementation = Callable[..., Any]  # of a networkx graph, and of a modulator if one is asked for


def audit(
    function: Implementation,
    expect: str | None = None,
    *,
    bound: str | None = None,
    modulator: bool = False,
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
    an integer counts as a size and anything else as a matching. With `modulator`, the function also
    gets a set of nodes that is one for the `bound`, which is then held at exactly its size. Raises
    Undecided if a call had to be interrupted that may only have been slow.
    """
    __tracebackhide__ = True
    if not callable(function) or seconds is cases is None:
        raise InputError("an audit needs a function, and a limit on the cases or the seconds")
    if modulator and bound not in WITH_MODULATOR:
        raise InputError(f"a modulator needs a bound that has one: {', '.join(WITH_MODULATOR)}")
    bipartite = bipartite or bound in BIPARTITE
    for_bound = bound if modulator else None
    scope = Scope(bipartite, loops, repeats, max_vertices, min_vertices, modulator=for_bound)
    ask = partial(_ask, function, Judge(expect or "matching", bound), expect is None, scope)
    loop = Loop(ask, scope, Limits(seconds, cases, timeout), seed)
    found = list(islice(loop.failures(trials(scope, seed)), None if keep_going else 1))
    if loop.undecided and not found:
        raise Undecided(_describe(loop, loop.undecided[0], "a hang, or only slow"))
    if not found:
        return loop.passed.total()
    found = [shrunk(loop, failure) for failure in found]
    message = "\n".join(_describe(loop, failure, failure.finding.kind) for failure in found)
    raise AssertionError(message) from found[0].finding.__cause__


def _describe(loop: Loop, failure: Failure, kind: str) -> str:
    case, late = failure.trial.case, "; the time for shrinking ran out" * failure.out_of_time
    given = f" and the modulator {sorted(case.modulator)}" if loop.scope.modulator else ""
    return (
        f"{kind}: {loop.reason(failure)}\n"
        f"on {some(case.vertices, 'vertex', 'vertices')} with the edges {list(case.edges)}{given}\n"
        f"({failure.trial.family}, found at {some(failure.found_at, 'vertex', 'vertices')} "
        f"with seed={loop.seed}{late})"
    )


class _TimeIsUp(BaseException):
    """Not an Exception, which the function might catch."""


@contextmanager
def _time_limit(seconds: float, watch: Stopwatch) -> Iterator[None]:
    """By an alarm, so only in the main thread of a POSIX system, and if no other alarm is set."""
    usable = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    if not usable or signal.getitimer(signal.ITIMER_REAL)[0]:
        yield
        return

    def ring(*_: object) -> None:
        watch.look()
        if (left := seconds - watch.read()) <= 0:
            raise _TimeIsUp
        signal.setitimer(signal.ITIMER_REAL, max(left, 0.01))  # The machine is busy.

    previous = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


def _ask(
    function: Implementation, judge: Judge, infer: bool, scope: Scope, trial: Trial, limit: float
) -> float:
    import networkx

    case = trial.case
    given: networkx.Graph[int] = networkx.MultiGraph() if scope.repeats else networkx.Graph()
    given.add_nodes_from(range(case.vertices))
    given.add_edges_from(case.edges)
    if scope.bipartite:
        networkx.set_node_attributes(given, dict(enumerate(sides(case))), "bipartite")
    arguments = (given, set(case.modulator)) if scope.modulator else (given,)
    watch = Stopwatch(of_this_thread, of_this_thread())
    try:
        with _time_limit(limit, watch):
            answer = function(*arguments)
            answer = list(answer) if isinstance(answer, Iterator) else answer
    except _TimeIsUp:
        raise Finding(HANG, f"no answer within {limit:.3g} s") from None
    except (Exception, SystemExit) as error:
        raise Finding("crash", repr(error)) from error
    watch.look()
    seconds = watch.read()
    expect = "size" if infer and hasattr(answer, "__index__") else judge.expect
    try:
        _judge(judge, expect, case, len(case.modulator) if scope.modulator else None, answer)
    except (TypeError, ValueError) as error:
        raise unreadable(f"{error}, in {answer!r:.80}") from None
    return seconds


def _judge(judge: Judge, expect: str, case: Case, k: int | None, answer: Any) -> None:
    graph = case.graph()
    if expect == "size":
        judge.size(graph, operator.index(answer))
    elif expect == "matching":
        pairs = as_pairs(answer.items() if isinstance(answer, Mapping) else answer, "the answer")
        vertex = {v: v for v in range(case.vertices)}
        judge.matching(graph, (("the answer", pair) for pair in pairs), vertex)
    elif expect == "kernel":
        kernel, offset = answer
        judge.kernel(graph, as_instance(kernel, ReadOptions()).graph, operator.index(offset), k)
    else:
        lines = answer.splitlines() if isinstance(answer, str | bytes) else answer
        judge.certificate(graph, lines, k)
