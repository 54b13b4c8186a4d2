"""Runs somebody's command without a shell, under limits, and leaves no process behind."""

import ctypes
import os
import selectors
import signal
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

import psutil

from matchcheck.core.errors import InputError

from .judge import Finding, unreadable
from .loop import HANG

_SET_CHILD_SUBREAPER = 36  # of Linux's prctl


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


def run(command: Sequence[str], stdin: Path | None, seconds: float, max_bytes: int) -> bytes:
    """The standard output of a run that ends in time with status 0. Otherwise, a Finding."""
    others = set(psutil.Process().children())
    with open(stdin or os.devnull, "rb") as source:
        try:
            process = subprocess.Popen(
                command,
                stdin=source,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
            )
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"cannot start {command[0]!r}: {cause}") from None
    with process:
        try:
            output, errors = _collect(process, seconds, max_bytes)
        finally:
            _end_all(process, others)
    if status := process.returncode:
        how = f"exit status {status}" if status > 0 else f"signal {-status}"
        how += f" ({signal.strsignal(-status)})" if status < 0 else ""
        last = errors[-2000:].decode(errors="replace").strip().splitlines()[-1:]
        raise Finding("crash", ": ".join([how, *last])[:300])
    return output


def _collect(process: "subprocess.Popen[bytes]", seconds: float, max_bytes: int) -> list[bytes]:
    """Read both pipes until the process has ended. A child of its may keep them open."""
    end = time.monotonic() + seconds
    pipes: list[IO[bytes]] = [pipe for pipe in (process.stdout, process.stderr) if pipe]
    received = {pipe.fileno(): bytearray() for pipe in pipes}
    with selectors.DefaultSelector() as selector:
        for pipe in pipes:
            selector.register(pipe, selectors.EVENT_READ)
        while True:
            ended = process.poll() is not None
            ready = selector.select(0 if ended else 0.02 if selector.get_map() else 0.001)
            for key, _ in ready:
                received[key.fd] += (chunk := os.read(key.fd, 1 << 20))
                if not chunk:
                    selector.unregister(key.fileobj)
            if sum(map(len, received.values())) > max_bytes:
                raise unreadable(f"it exceeds the limit of {max_bytes:,} bytes")
            late = time.monotonic() > end
            if ended and (late or not ready):
                return list(map(bytes, received.values()))
            if late:
                raise Finding(HANG, f"no answer within {seconds:.3g} s")


def _end_all(process: "subprocess.Popen[bytes]", others: set[psutil.Process]) -> None:
    """Kill the process group, then whatever left it and has fallen to us."""
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    while orphans := set(psutil.Process().children()) - others:
        for orphan in orphans:
            try:
                orphan.kill()
                orphan.wait()
            except psutil.Error:  # gone already, or not ours to kill
                others.add(orphan)
