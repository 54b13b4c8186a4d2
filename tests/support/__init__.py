"""Helpers that several test files share."""

import csv
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
ERRATA = ROOT / "examples" / "errata"
INPUTS = ROOT / "tests" / "inputs"


def table(path):
    """The rows of a tab-separated file with a header."""
    return list(csv.DictReader(path.read_text("utf-8").splitlines(), delimiter="\t"))


def shared(name):
    """A file of the optional data folder beside the checkout; skips the test if it is absent."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"the optional data file shared/{name} is absent")
    return path


def run(program, *arguments, stdin=None, **options):
    """Run `matchkern` or `matchcheck` as a user would. No run may end in a traceback."""
    command = [sys.executable, "-m", program, *map(str, arguments)]
    done = subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8", **options)
    assert "Traceback" not in done.stderr, done.stderr
    return done
