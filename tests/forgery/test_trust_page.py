"""The figures of docs/trust.md and the names in docs/certificate.md are those of the source."""

import ast
import re
import sys
import tomllib
from collections import Counter

from tests.forgery.source import FILES, check_names
from tests.support import ROOT

PAGE = " ".join((ROOT / "docs" / "trust.md").read_text("utf-8").split())
READERS = list((ROOT / "verifier" / "matchcheck" / "readers").rglob("*.py"))


def code_lines(path):
    """Lines that are not blank, a comment or part of a docstring."""
    source = path.read_text("utf-8")
    lines = dict(enumerate(map(str.strip, source.splitlines()), 1))
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            lines |= dict.fromkeys(range(node.lineno, node.end_lineno + 1), "")
    return sum(1 for line in lines.values() if line and not line.startswith("#"))


def test_the_core_is_as_small_as_the_page_says():
    lines = sum(map(code_lines, FILES))
    assert f"**{lines:,} lines of code**" in PAGE
    assert lines < 1200


def test_the_page_gives_the_size_of_what_else_is_trusted_to_the_nearest_hundred():
    package = ROOT / "reference" / "matchkern"
    python_readers = [path for path in package.glob("io/*.py") if path.stem != "writers"]
    for files, name in (
        (READERS, "The readers are"),
        (python_readers, "`matchkern.io` is"),
        ([package / "verification.py"], "`matchkern.verification` is"),
    ):
        assert f"{name} about {round(sum(map(code_lines, files)), -2):,} lines" in PAGE


def test_the_page_names_the_libraries_of_the_readers():
    imported = {
        name.partition(".")[0]
        for path in READERS
        for name in re.findall(r"^\s*(?:from|import) (\w[\w.]*)", path.read_text("utf-8"), re.M)
    }
    parsers = {
        "bz2",
        "csv",
        "gzip",
        "html",
        "json",
        "lzma",
        "re",
        "tarfile",
        "xml",
        "zipfile",
        "zlib",
    }
    due = (imported - sys.stdlib_module_names - {"matchcheck"}) | (imported & parsers)
    sentence = re.search(r"They parse and unpack with (.*?)\. ", PAGE)[1]
    assert set(re.findall(r"`(\w+)`", sentence)) == due


def test_the_page_counts_the_checks_and_the_surviving_mutants():
    assert f"{len(check_names())} checks" in PAGE
    survivors = Counter()
    for group in tomllib.loads((ROOT / "benchmarks/survivors.toml").read_text("utf-8"))["group"]:
        survivors[group["kind"]] += len(group["mutants"])
    assert [kind for kind, count in survivors.items() if f"| {count} | `{kind}`" not in PAGE] == []


def test_the_format_names_every_check_and_no_other():
    page = (ROOT / "docs" / "certificate.md").read_text("utf-8")
    syntax = re.search(r"Faults of syntax give(.*?)Of\s+several", page, re.S)[1]
    named = re.findall(r"\[`([a-z-]+)`\](?!\()", page) + re.findall(r"`([a-z-]+)`", syntax)
    assert set(named) == check_names()
