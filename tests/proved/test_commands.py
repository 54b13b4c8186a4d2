"""`--proved` and `proved=True`, and the building of the checker."""

import gzip
import json
import os
import shutil
import subprocess
import sys

import networkx as nx
import pytest

import matchcheck
import matchkern
from matchcheck.proved import build, program
from tests.support import ROOT, run

GARDEN = ROOT / "examples" / "garden.edges"
PATH = "c a path\np edge 5 4\ne 1 2\ne 2 3\ne 3 4\ne 4 5\n"


@pytest.fixture
def certificate(tmp_path):
    matchkern.solve(GARDEN).save_certificate(tmp_path / "proof.jsonl")
    return tmp_path / "proof.jsonl"


@pytest.mark.parametrize(
    ("options", "levels"),
    [
        ([], ["witnesses", "optimality", "proved"]),
        (["--no-witnesses"], ["proved"]),
        (["--no-witnesses", "--oracle", "networkx"], ["optimality", "oracle", "proved"]),
    ],
)
def test_matchcheck(proved, certificate, options, levels):
    report = json.loads(
        run("matchcheck", GARDEN, certificate, "--proved", "--json", *options).stdout
    )
    assert (report["rests_on"], report["matching_size"]) == (levels, 10)
    assert report["kernel"]["parameter"] == (10 if "witnesses" in levels else None)
    assert report["proved_from_file"] is False


def test_solve_reduce_and_check(proved, tmp_path):
    matching = tmp_path / "matching.txt"
    for command in (
        ["solve", GARDEN, "--matching", matching],
        ["reduce", GARDEN],
        ["check", GARDEN, matching],
    ):
        assert (
            "proved"
            in json.loads(run("matchkern", *command, "--proved", "--json").stdout)["rests_on"]
        )
        assert "as our reader read it" in run("matchkern", *command, "--proved").stdout
    refused = run("matchkern", "solve", GARDEN, "--proved", "--no-verify")
    assert (refused.returncode, refused.stdout) == (2, "")


def test_python(proved):
    graph = nx.les_miserables_graph()
    result, kernel = matchkern.solve(graph, proved=True), matchkern.reduce(graph, proved=True)
    assert (result.size, result.rests_on) == (32, ("witnesses", "optimality", "proved"))
    assert (kernel.offset, kernel.rests_on) == (18, ("witnesses", "proved"))
    assert matchkern.verify(graph, kernel.certificate(), proved=True, witnesses=False).kernel


def test_a_list_of_graphs(proved, tmp_path):
    (tmp_path / "list.g6").write_text("Bw\nDhc\n?\n")
    run("matchkern", "solve", "list.g6", "--certificate", "all", cwd=tmp_path)
    done = run("matchcheck", "list.g6", "all", "--proved", "--no-witnesses", "--json", cwd=tmp_path)
    assert [each["matching_size"] for each in json.loads(done.stdout)["graphs"]] == [1, 2, 0]


@pytest.mark.parametrize(
    ("content", "from_file"),
    [
        (PATH.encode(), True),
        (PATH.replace("\n", "\r\n").encode(), True),
        (gzip.compress(PATH.encode(), mtime=0), True),
        (b"p tw 5 4\n1 2\n2 3\n3 4\n4 5\n", True),
        (PATH.encode("utf-16"), False),
        (b"e 1 2\ne 2 3\ne 3 4\ne 4 5\n", False),
        (b"# not a comment of DIMACS\n" + PATH.encode(), False),
    ],
    ids=["plain", "crlf", "gzip", "pace", "utf-16", "no problem line", "other comment"],
)
def test_dimacs_goes_to_it_as_it_is(proved, tmp_path, monkeypatch, content, from_file):
    (tmp_path / "graph").write_bytes(content)
    given, inner = [], program._run
    monkeypatch.setattr(program, "_run", lambda *all: given.append(all[0]) or inner(*all))
    lines = list(matchkern.solve(tmp_path / "graph").certificate())
    verdict = matchcheck.verify(tmp_path / "graph", lines, proved=True)
    assert (verdict.matching_size, verdict.proved_from_file) == (2, from_file)
    assert (given[-1] in (content, PATH.encode())) == from_file


def test_dimacs_from_standard_input(proved):
    assert "on the file itself" in run("matchkern", "solve", "-", "--proved", stdin=PATH).stdout


def test_it_catches_a_reader_that_invents_an_edge(proved, tmp_path):
    (tmp_path / "graph").write_text("p edge 4 2\ne 1 2\ne 2 3\n")
    misread = matchcheck.core.graph.build(list("1234"), [0, 1, 2], [1, 2, 3])
    object.__setattr__(misread, "dimacs", (tmp_path / "graph").read_bytes())
    assert matchkern.solve(misread).size == 2
    with pytest.raises(matchkern.Rejected, match="proved"):
        matchkern.solve(misread, proved=True)


@pytest.mark.parametrize(
    "script",
    ["kill -SEGV $$", "kill -KILL $$", "echo undecided; exit 3", "exit 0", "exit 2", "exit 1"],
)
def test_a_crash_is_undecided(certificate, tmp_path, script):
    place = tmp_path / "matchkern" / build._digest() / "matchproof"
    place.parent.mkdir(parents=True)
    place.write_text(f"#!/bin/sh\n{script}\n")
    place.chmod(0o755)
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path)}
    done = run("matchcheck", GARDEN, certificate, "--proved", env=environment)
    assert (done.returncode, done.stdout) == (3, "")
    assert "undecided: the proved checker stopped with" in done.stderr


def test_running_out_of_memory_is_undecided(proved, tmp_path, monkeypatch):
    limited = tmp_path / "limited"
    limited.write_text(f'#!/bin/sh\nulimit -v 60000\nexec "{proved}" "$@"\n')
    limited.chmod(0o755)
    monkeypatch.setattr(program, "checker", lambda: limited)
    graph = matchcheck.core.graph.build([], [], [])
    object.__setattr__(graph, "dimacs", b"p edge 20000000 0\n")
    with pytest.raises(matchcheck.Undecided, match="memory"):
        program.run(graph, ["kernel"])


def test_without_coq_it_names_the_command_that_installs_it(certificate, tmp_path):
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path), "PATH": str(tmp_path)}
    for command in (["matchcheck", GARDEN, certificate], ["matchkern", "solve", GARDEN]):
        done = run(*command, "--proved", env=environment)
        assert (done.returncode, done.stdout) == (2, "")
        assert done.stderr.endswith(f"{build.INSTALL}\n")


@pytest.fixture
def mock_tools(tmp_path):
    """An environment whose `make` is a script, and whose cache is empty."""

    def environment(make):
        for tool in build._TOOLS:
            (tmp_path / tool).write_text(f"#!/bin/sh\n{make}\n")
            (tmp_path / tool).chmod(0o755)
        path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
        return os.environ | {"XDG_CACHE_HOME": str(tmp_path / "cache"), "PATH": path}

    return environment


def test_two_processes_build_it_once(proved, mock_tools, tmp_path):
    copy = f"echo coqc Spec.v; sleep 1; mkdir build; cp '{proved}' build; echo >> {tmp_path}/builds"
    command = [sys.executable, "-m", "matchkern", "solve", GARDEN, "--proved"]
    environment, pipes = mock_tools(copy), {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    both = [subprocess.Popen(command, env=environment, text=True, **pipes) for _ in range(2)]
    said = "".join(process.communicate()[1] for process in both)
    assert [process.returncode for process in both] == [0, 0]
    assert (tmp_path / "builds").read_text() == "\n"
    assert "checking Spec.v" in said


def test_a_failed_build_leaves_no_program(mock_tools, tmp_path):
    environment = mock_tools("mkdir build; touch build/matchproof; echo Error: here; exit 2")
    done = run("matchkern", "solve", GARDEN, "--proved", env=environment)
    assert done.returncode == 2
    assert "did not build" in done.stderr
    assert "Error: here" in done.stderr
    assert [path.name for path in (tmp_path / "cache").rglob("*") if path.is_file()] == ["lock"]


def test_other_sources_have_another_place_in_the_cache(monkeypatch):
    digest, files = build._digest(), build._files()
    assert {"Spec.v", "Makefile", "driver.ml", "Rules/Rule_3_2.v"} <= files.keys()
    monkeypatch.setattr(build, "_files", lambda: files | {"driver.ml": b""})
    assert build._digest.__wrapped__() != digest


@pytest.mark.parametrize(
    ("planted", "passes"),
    [
        ("Lemma fine : True. Proof. exact I. Qed.", True),
        ("Axiom gap : False.", False),
        ("Lemma gap : False. Admitted.", False),
        ("Unset Guard Checking. Fixpoint gap (n : nat) : False := gap n.", False),
        ('Require Extraction. Extract Constant negb => "fun b -> b".', False),
        ("Require ExtrOcamlNatInt.", False),
    ],
)
def test_make_check_fails_on_an_assumption(proved, tmp_path, planted, passes):
    """`-o` takes the checker for built, so that a tree of one file will do."""
    shutil.copy(build.sources() / "Makefile", tmp_path)
    (tmp_path / "Planted.v").write_text(planted + "\n")
    command = ["make", "check", "-o", "build/matchproof"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "CONTEXT SUMMARY" in done.stdout
    assert (done.returncode == 0) == passes
