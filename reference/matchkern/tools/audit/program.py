"""Runs somebody's command without a shell, under limits, and leaves no process behind."""

import ctypes
import os
import re
import selectors
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from matchcheck.core.errors import InputError

from .judge import HANG, Finding, unreadable

_SET_CHILD_SUBREAPER = 36  # of Linux's prctl
_END = re.compile(rb"^end\r?\n", re.MULTILINE)
_SHOWN = 12  # lines from each end of standard error: a sanitizer's cause is first, Python's last


@contextmanager
def supervising() -> Iterator[None]:
    """Adopt orphans, so that a daemon can be found; and clean up on SIGTERM as on Ctrl-C."""
    if os.name != "posix":
        raise InputError("audit needs a POSIX system; matchkern.testing works anywhere")
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    endings = [s for s in (signal.SIGTERM, signal.SIGHUP) if signal.getsignal(s) == signal.SIG_DFL]
    for ending in endings:
        signal.signal(ending, signal.default_int_handler)
    try:
        yield
    finally:
        for ending in endings:
            signal.signal(ending, signal.SIG_DFL)


class Program:
    """A command, which has at most one process at a time. A fault of its raises a Finding."""

    def __init__(self, max_bytes: int) -> None:
        self.max_bytes = max_bytes
        self._process: _Process | None = None
        self._errors = bytearray()
        self._start_up: float | None = None  # of a batch, until its quickest first answer

    def run(self, command: Sequence[str], stdin: Path | None, limit: float) -> tuple[bytes, float]:
        """The output and the seconds of a run that ends in time with status 0."""
        start, self._errors = time.monotonic(), bytearray()
        with open(stdin or os.devnull, "rb") as source:
            self._process = process = _Process(command, source.fileno(), self.max_bytes)
        try:
            process.talk(b"", self._errors, limit, lambda: False)
        finally:
            self.stop()
        if process.status:
            raise self._crash(process.status)
        return bytes(process.output), time.monotonic() - start

    def answer(self, command: Sequence[str], question: bytes, limit: float) -> tuple[bytes, float]:
        """The same in a batch: the output up to a line `end`. A restart's time is not counted."""
        start, self._errors = time.monotonic(), bytearray()
        fresh = self._process is None
        process = self._process = self._process or _Process(
            command, subprocess.PIPE, self.max_bytes
        )
        searched = 0

        def has_ended() -> bool:
            nonlocal searched
            found = _END.search(process.output, searched)
            searched = found.start() if found else max(len(process.output) - 5, 0)
            return found is not None

        try:
            grace = 2 * (self._start_up or 0) if fresh else 0
            process.talk(question, self._errors, limit, has_ended, grace)
        except Finding:
            self.stop()
            raise
        if not (end := _END.search(process.output, searched)):
            self.stop()
            raise self._crash(process.status, " before a line 'end'")
        output, seconds = bytes(process.output[: end.start()]), time.monotonic() - start
        del process.output[: end.end()]
        if fresh:
            self._start_up = min(self._start_up or seconds, seconds)
        return output, seconds - (self._start_up or 0) * fresh

    def finish(self) -> None:
        """Give a batch the end of its input, and a second in which to leave by itself."""
        if self._process:
            self._process.close_input()
            with suppress(Finding):
                self._process.talk(b"", bytearray(), 1, lambda: False)
        self.stop()

    def stop(self) -> None:
        if self._process:
            self._process.end()
            self._process = None

    def errors(self) -> str:
        """Both ends of what it wrote to standard error for the latest graph."""
        lines = self._errors.strip().splitlines()
        if (left_out := len(lines) - 2 * _SHOWN) > 1:
            lines[_SHOWN:-_SHOWN] = [bytearray(b"[%d more lines]" % left_out)]
        return "\n".join(line[:400].decode(errors="replace") for line in lines)

    def _crash(self, status: int, when: str = "") -> Finding:
        how = f"exit status {status}"
        if status < 0:
            how = f"signal {-status} ({signal.strsignal(-status)})"
        return Finding("crash", ": ".join([how + when, *self.errors().splitlines()[-1:]])[:300])


class _Process:
    def __init__(self, command: Sequence[str], stdin: int, max_bytes: int) -> None:
        self.output, self._max_bytes = bytearray(), max_bytes
        self._others = set(psutil.Process().children())
        try:
            self._child = subprocess.Popen(
                command,
                bufsize=0,
                stdin=stdin,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
            )
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"cannot start {command[0]!r}: {cause}") from None
        self._selector = selectors.DefaultSelector()
        for pipe in filter(None, (self._child.stdout, self._child.stderr)):
            self._selector.register(pipe, selectors.EVENT_READ)
        if self._child.stdin:
            os.set_blocking(self._child.stdin.fileno(), False)

    @property
    def status(self) -> int:
        return self._child.wait()

    def talk(
        self,
        text: bytes,
        errors: bytearray,
        seconds: float,
        done: Callable[[], bool],
        grace: float = 0,
    ) -> None:
        """Write the text and read both pipes, until `done()` or the end of the process.

        A child of its may keep the pipes open, so their end is not waited for.
        """
        end, unsent = time.monotonic() + seconds + grace, memoryview(text)
        while (unsent := self._send(unsent)) or not done():
            ended = self._child.poll() is not None
            patient = self._selector.get_map() and not unsent
            ready = self._selector.select(0 if ended else 0.02 if patient else 0.001)
            for key, _ in ready:
                chunk = os.read(key.fd, 1 << 16)
                (self.output if key.fileobj is self._child.stdout else errors).extend(chunk)
                if not chunk:
                    self._selector.unregister(key.fileobj)
            if len(self.output) + len(errors) > self._max_bytes:
                raise unreadable(f"it exceeds the limit of {self._max_bytes:,} bytes")
            late = time.monotonic() > end
            if ended and (late or not ready):
                return
            if late and (unsent or not done()):
                raise Finding(HANG, f"no answer within {seconds:.3g} s")

    def _send(self, unsent: memoryview) -> memoryview:
        """Write what the pipe takes at once, and return the rest."""
        if not unsent or not self._child.stdin:
            return unsent
        try:
            return unsent[self._child.stdin.write(unsent) or 0 :]
        except BrokenPipeError:
            return unsent[:0]

    def close_input(self) -> None:
        if self._child.stdin:
            self._child.stdin.close()

    def end(self) -> None:
        """Kill the process group, then whatever left it and has fallen to us."""
        with self._child, self._selector, suppress(ProcessLookupError, PermissionError):
            os.killpg(self._child.pid, signal.SIGKILL)
        while orphans := set(psutil.Process().children()) - self._others:
            for orphan in orphans:
                try:
                    orphan.kill()
                    orphan.wait()
                except psutil.Error:  # gone already, or not ours to kill
                    self._others.add(orphan)
