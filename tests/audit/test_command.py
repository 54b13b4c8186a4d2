"""`matchkern audit` on real programs."""

import json
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from matchkern.tools.audit.exchange import EXTENSIONS
from tests.support import ROOT, run

PYTHON = sys.executable
WRONG = [PYTHON, "-S", Path(__file__).with_name("wrong.py")]
WRAPPERS = ROOT / "examples" / "wrappers"


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def audit(options, *command):
    done = run("matchkern", "audit", "--json", "--out", "out", *options.split(), "--", *command)
    report = json.loads(done.stdout)
    assert done.returncode == (2 if "error" in report else report["failure"] is not None)
    return report


def script(source):
    return PYTHON, "-S", "-c", source, "{}"


def test_a_failure_is_shrunk_saved_replayed_and_tried_first():
    failure = audit("--expect matching", *WRONG, "no-blossoms", "{}")["failure"]
    assert (failure["kind"], failure["vertices"]) == ("wrong size", 6)
    assert failure["file"] == (graph := "out/counterexample.dimacs")
    assert Path("out/counterexample.size").read_text() == "3\n"
    assert run("matchcheck", graph, "out/counterexample.jsonl").returncode == 0
    assert run("matchkern", "check", graph, "out/counterexample.matching").returncode == 0
    assert subprocess.check_output(shlex.split(failure["run"])).count(b"\n") == 2
    replayed = run(*shlex.split(failure["replay"]))
    assert replayed.returncode == 1
    assert failure["reason"] in replayed.stdout
    assert audit("--expect matching", *WRONG, "no-blossoms", "{}")["passed"] == 0
    audit("--expect matching", *WRONG, "empty-graph", "{}")
    assert audit("--expect matching --cases 3", *WRONG, "none", "{}")["families"]["saved"] == 2


def test_recursion_is_caught_on_a_long_path():
    failure = audit("--expect matching --cases 99 --shrink-seconds 0", *WRONG, "recursion", "{}")
    assert failure["failure"]["family"] == "long path"
    assert "RecursionError" in failure["failure"]["reason"]


@pytest.mark.parametrize(
    ("options", "source", "kind", "reason"),
    [
        ("", "print(1)", "wrong size", "the answer is 1, but ν = 0"),
        ("", "print(0); 1 / 0", "crash", "exit status 1: ZeroDivisionError"),
        ("", "print(0); raise SystemExit(3)", "crash", "exit status 3"),
        ("", "import os; os.abort()", "crash", "signal 6"),
        ("", "", "unreadable output", "there are 0"),
        ("", "print('size: 0')", "unreadable output", "line 1: integers are expected"),
        ("", "import os; os.write(1, b'\\xff')", "unreadable output", "UTF-8"),
        ("--max-output 1", "while True: print('0' * 999)", "unreadable output", "the limit"),
        ("--timeout 0.5", "while True: pass", "hang", "within 0.5 s"),
        ("--expect matching", "print(1, 2)", "invalid matching", "line 1: 1 is no vertex"),
        ("--expect matching", "print(1, 2, 3)", "unreadable output", "a pair"),
        ("--expect matching", "print(1)", "wrong size", "the first line says 1"),
        ("--expect kernel", "print(1, 2)", "unreadable output", "offset N"),
        ("--expect kernel", "print('c offset 1')", "wrong kernel", "0 + 1, but ν = 0"),
        ("--expect kernel", "print('offset 0\\np edge 2 1')", "unreadable output", "declares 1"),
        ("--expect kernel --bound fes", "print('offset 0\\np edge 1 0')", "kernel too large", ""),
        ("--expect certificate", "print('hello')", "unreadable output", "not JSON"),
        ("--expect certificate", "print(dict())", "rejected certificate", "no header"),
    ],
)
def test_each_fault_is_reported_as_what_it_is(options, source, kind, reason):
    failure = audit(options, *script(source))["failure"]
    assert (failure["kind"], failure["vertices"]) == (kind, 0)
    assert reason in failure["reason"]


def test_a_hang_is_shrunk():
    source = "import sys\nwhile int(open(sys.argv[1]).read().split()[3]) > 2: pass\nprint(0)"
    Path("out").mkdir()
    Path("out/counterexample.dimacs").write_text("p edge 6 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 6\n")
    failure = audit("--timeout 2", *script(source))["failure"]
    assert (failure["kind"], failure["found_at"], len(failure["edges"])) == ("hang", 6, 3)


DAEMON = """
import os, time
if not os.fork():
    os.setsid()
    if not os.fork():
        print(os.getpid(), file=open('pids', 'a'), flush=True)
        time.sleep(60)
    os._exit(0)
while not os.path.exists('pids') or not os.path.getsize('pids'): pass
"""


def survivors():
    pids = list(map(int, Path("pids").read_text().split()))
    assert pids
    return list(filter(psutil.pid_exists, pids))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets a process adopt orphans")
@pytest.mark.parametrize("ending", [None, signal.SIGINT, signal.SIGTERM])
def test_no_process_is_left_behind(ending):
    if ending is None:
        assert audit("--cases 1", *script(DAEMON + "print(0)"))["passed"] == 1
    else:
        command = [PYTHON, "-m", "matchkern", "audit", "--timeout", "99", "--"]
        process = subprocess.Popen(
            [*command, *script(DAEMON + "time.sleep(60)")],
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        while process.poll() is None and not (Path("pids").exists() and Path("pids").read_text()):
            time.sleep(0.05)
        process.send_signal(ending)
        assert process.wait() == 130
    assert survivors() == []


def test_there_is_no_shell():
    assert audit("--cases 1", *script("print(0)"), "; touch made", "$(touch made)")["passed"] == 1
    assert not Path("made").exists()


@pytest.mark.parametrize(
    ("options", "command", "message"),
    [
        ("", ["./absent", "{}"], "cannot start './absent'"),
        ("", [".", "{}"], "cannot start '.'"),
        ("", ["true"], "no {}"),
        ("", ["true", "{}", "{left}"], "needs --bipartite"),
        ("--format metis --loops", ["true", "{}"], "loops and repeats need"),
        ("--format png", ["true", "{}"], "--format is one of"),
        ("--seconds 0", ["true", "{}"], "seconds must be above 0"),
        ("--out /dev/null/x", ["true", "{}"], "is no folder"),
        ("--replay absent", ["true", "{}"], "absent: cannot be read"),
    ],
)
def test_bad_usage_is_no_finding(options, command, message):
    assert message in audit(options, *command)["reason"]
    assert not Path("out").exists()


READ_AND_SOLVE = """
import sys, matchkern
format, expect = sys.argv[2:]
result = matchkern.solve(sys.argv[1], format=format, header=False if format == 'edgelist' else None)
if expect == 'certificate':
    sys.stdout.writelines(result.certificate())
for pair in result.matching if expect == 'matching' else ():
    print(*(label.strip('rc') for label in sorted(pair, reverse=True)))
"""


@pytest.mark.parametrize("format", [*EXTENSIONS, "mtx --bipartite"])
@pytest.mark.parametrize("expect", ["matching", "certificate"])
def test_every_format(format, expect):
    Path("graph.dimacs").write_text("p edge 6 4\ne 6 2\ne 2 3\ne 3 5\ne 3 4\n")
    options = f"--expect {expect} --format {format} --replay graph.dimacs"
    report = audit(options, PYTHON, "-c", READ_AND_SOLVE, "{}", format.split()[0], expect)
    assert (report["passed"], report["failure"]) == (1, None)


def test_standard_input():
    report = audit("--expect matching --stdin --cases 14", *WRONG, "none", "/dev/stdin")
    assert (report["passed"], report["failure"]) == (14, None)


@pytest.mark.parametrize("name", ["with_networkx", "with_rustworkx", "with_scipy", "kernelizer"])
def test_the_example_wrappers_pass(name):
    path = WRAPPERS / f"{name}.py"
    _, _, *words = path.read_text().split('"""')[1].split()
    options, command = words[: words.index("--")], words[words.index("--") + 3 :]
    report = audit(" ".join([*options, "--cases 15 --timeout 60"]), PYTHON, path, *command)
    assert (report["passed"], report["failure"]) == (15, None)


def test_lemon_passes():
    if not (shutil.which("g++") and Path("/usr/include/lemon").is_dir()):
        pytest.skip("g++ or LEMON is not installed")
    subprocess.run(["g++", "-o", "lemon", WRAPPERS / "with_lemon.cpp", "-llemon"], check=True)
    report = audit("--expect matching --loops --repeats --cases 75", "./lemon", "{}")
    assert (report["passed"], report["failure"]) == (75, None)
    assert report["largest"] >= 3000
