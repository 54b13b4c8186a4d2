"""A pytest plugin that lists the tests during which the verifier accepted a maximum matching."""

import pytest

from matchkern.verification import Verifier

REACHED = set()


@pytest.fixture(autouse=True)
def note_verdicts(request, monkeypatch):
    def verdict(*arguments):
        found = sound(*arguments)
        if "optimality" in found.rests_on:
            REACHED.add(request.node.name)
        return found

    sound = Verifier.verdict
    monkeypatch.setattr(Verifier, "verdict", verdict)


def pytest_terminal_summary(terminalreporter):
    terminalreporter.write_line(f"reached matchkern: {' '.join(sorted(REACHED))}")
