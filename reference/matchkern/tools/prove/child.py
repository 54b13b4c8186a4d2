"""The solver's own process. CaDiCaL cannot be interrupted, but a process can be killed."""

import json
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Generator
from dataclasses import asdict, dataclass
from time import monotonic

from matchcheck.core.errors import Undecided

from .rules import cases_of
from .solving import Counterexample, Finding, Prover


@dataclass(frozen=True)
class Task:
    """Attempt each size from `first` to `last`, and stop at a counterexample."""

    rule: str
    variant: str | None
    first: int
    last: int
    proofs: bool = False


def findings(task: Task, seconds: float) -> Generator[Finding, None, None]:
    """What the child finds. Raises Undecided if it is stopped; it never outlives the generator."""
    arguments = json.dumps(asdict(task)), str(os.getpid())
    command = sys.executable, "-P", "-m", __name__, *arguments
    # In a group of its own, Ctrl-C does not reach the child: this process ends it.
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, process_group=0
    ) as child:
        deadline = monotonic() + seconds
        timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), child.kill)
        try:
            timer.start()
            while child.stdout and (finding := pickle.load(child.stdout)) is not None:
                yield finding
        except (EOFError, pickle.UnpicklingError):
            if monotonic() >= deadline:
                raise Undecided(f"the time ran out ({seconds:g} s)") from None
            raise Undecided(f"the solver's process ended with status {child.wait()}") from None
        finally:
            timer.cancel()
            child.kill()
            child.wait()


def _send(finding: Finding | None) -> None:
    sys.stdout.buffer.write(pickle.dumps(finding))
    sys.stdout.buffer.flush()


def _serve(task: Task, parent: int) -> None:
    """Send each finding, then None. A parent that was killed cannot end this, so look for it."""

    def poll() -> None:
        if os.getppid() != parent:
            raise BrokenPipeError

    prover, found = Prover(task.proofs, poll), False
    for n in range(task.first, task.last + 1):
        for finding in prover.attempt(cases_of(task.rule, task.variant), n):
            _send(finding)
            found |= isinstance(finding, Counterexample)
        if found:
            break
    _send(None)


if __name__ == "__main__":
    try:
        _serve(Task(**json.loads(sys.argv[1])), int(sys.argv[2]))
    except (BrokenPipeError, MemoryError):
        os._exit(1)
