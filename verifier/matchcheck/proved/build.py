"""Builds the proved checker from verifier/formal, once, into the user's cache."""

import hashlib
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from ..core.errors import InputError

INSTALL = "sudo apt-get install coq make"
_TOOLS = ("make", "coqc", "coqdep", "ocamlopt")


def sources() -> Path:
    """A wheel has them beside this file, and a checkout beside the package."""
    here = Path(__file__).parent
    return here / "formal" if (here / "formal").is_dir() else here.parents[1] / "formal"


@cache
def _files() -> dict[str, bytes]:
    root = sources()
    paths = [root / "Makefile", *root.glob("*.ml"), *root.rglob("*.v")]
    return {path.relative_to(root).as_posix(): path.read_bytes() for path in sorted(paths)}


@cache
def _digest() -> str:
    return hashlib.sha256(repr((platform.machine(), _files())).encode()).hexdigest()[:24]


def checker() -> Path:
    """The program, built now if the cache has none for these sources. Raises InputError."""
    folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "matchkern")
    program = folder.absolute() / _digest() / "matchproof"
    if program.is_file():
        return program
    if missing := [tool for tool in _TOOLS if not shutil.which(tool)]:
        reason = f"the proved checker is built with Coq, and there is no {', '.join(missing)}"
        raise InputError(f"{reason}. Install it with: {INSTALL}")
    import fcntl

    try:
        program.parent.mkdir(parents=True, exist_ok=True)
        with open(program.with_name("lock"), "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)  # A second process waits, and then finds the program.
            if not program.is_file():
                _build(program)
    except OSError as error:
        reason = f"the proved checker cannot be built in {folder}: {error.strerror}"
        raise InputError(f"{reason}. Set XDG_CACHE_HOME to another folder") from None
    return program


def _build(program: Path) -> None:
    """The program appears under its name whole, or not at all."""
    print(f"note: building the proved checker, once, as {program}", file=sys.stderr)
    with tempfile.TemporaryDirectory(dir=program.parent) as folder:
        for name, content in _files().items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_bytes(content)
        command = ["make", f"-j{min(os.cpu_count() or 1, 4)}"]
        log = []
        with subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
        ) as make:
            for line in make.stdout or ():
                log.append(line)
                if line.startswith("coqc"):
                    print(f"note:   checking {line.split()[-1]}", file=sys.stderr)
        if make.returncode:
            reason = "the proved checker did not build. It is written for Coq 8.16; make ends with:"
            raise InputError(f"{reason}\n{''.join(log[-12:]).rstrip()}")
        os.replace(Path(folder, "build", "matchproof"), program)
