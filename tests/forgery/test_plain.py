"""The quick reading of plain text takes what it is meant to, and changes no outcome."""

import json
from itertools import combinations, product

import pytest

from matchcheck import Rejected
from matchcheck.core import fields, plain
from matchcheck.core.graph import build
from matchcheck.core.replay import RULES, SINCE, Replay, numbered, require_end, verify_all
from matchcheck.core.state import State
from matchkern import certificate
from matchkern.pipeline import Settings, reduce_graph, solve_kernel
from matchkern.tools.vectors import suite
from matchkern.tools.vectors.conclusions import PATH

FORGERIES, TRUTHS = suite.forgeries(), suite.truths()
# A star, a cycle of five, K₄ with a tail, and a path of three
EDGES = [(0, 1), (0, 2), (0, 3), (4, 5), (5, 6), (6, 7), (7, 8), (8, 4), (12, 13), (13, 14)]
EDGES += [*combinations(range(9, 13), 2), (15, 16), (16, 17)]


def solved(first=1, edges=EDGES):
    n = 1 + max(map(max, edges))
    graph = build(range(first, first + n), *zip(*edges, strict=True))
    reduction = reduce_graph(graph, Settings())
    return graph, [line.encode() for line in certificate.lines(reduction, solve_kernel(reduction))]


def quickly(graph, lines):
    return verify_all([graph], lines)[0]


def line_by_line(graph, lines):
    rest = numbered(lines)
    verdict = Replay(graph).verdict(rest)
    require_end(rest)
    return verdict


def outcome(way, graph, lines):
    try:
        verdict = way(graph, lines)
    except Rejected as failure:
        return str(failure)
    proved = verdict.kernel_graph, verdict.matching, verdict.barrier
    return verdict, list(verdict.steps), proved, verdict.left.vertex


def agreed(graph, lines):
    """The check that fails, or None. Both ways must give the same in every detail."""
    found = outcome(quickly, graph, lines)
    assert found == outcome(line_by_line, graph, lines), lines
    return found.rpartition("[")[2][:-1] if isinstance(found, str) else None


def fed(graph, lines, monkeypatch):
    """The lines that are left to `feed`, by their numbers."""
    seen, feed = {}, Replay.feed

    def spy(self, number, raw):
        seen[number] = raw
        return feed(self, number, raw)

    with monkeypatch.context() as patch:
        patch.setattr(Replay, "feed", spy)
        quickly(graph, lines)
    return seen


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("end", [b"\n", b""])
def test_all_the_bulk_that_matchkern_writes_is_plain(first, end, monkeypatch):
    graph, lines = solved(first)
    lines = [line[:-1] + end for line in lines]
    verdict, left = quickly(graph, lines), fed(graph, lines, monkeypatch)
    assert verdict.steps.keys() == {"degree-zero", "degree-one", "degree-two"}
    assert (len(verdict.matching), len(verdict.barrier)) == (7, 2)
    assert list(left) == [1, len(lines)]
    assert left[len(lines)].endswith(b',"matching":[],"barrier":[]}')
    assert agreed(graph, lines) is None


@pytest.mark.parametrize("first", [0, 1])
def test_the_first_and_the_last_number_are_plain_too(first, monkeypatch):
    assert b'"matching":[],' in fed(*solved(first, [(0, 1)]), monkeypatch)[3]


def test_the_plain_steps_are_those_of_the_table_and_of_every_version():
    for size, name in plain._NAMES.items():
        members = {"rule": name} | dict.fromkeys(RULES[name].schema, "123456789")
        line = json.dumps(members, separators=(",", ":")).encode()
        assert plain._STEP.fullmatch(line)
        assert (len(members) - 1, name in SINCE) == (size, False)


def test_a_batch_is_bounded_and_keeps_the_line_numbers(monkeypatch):
    graph, lines = solved(edges=[(2 * v, 2 * v + 1) for v in range(2010)])
    assert list(fed(graph, lines, monkeypatch)) == [1, 1002, 2003, 2012]
    for number in (3, 1001, 1002, 1003, 2011):
        twice = [*lines[: number - 1], *lines[number - 2 :]]
        with pytest.raises(Rejected) as failure:
            quickly(graph, twice)
        assert (failure.value.check, failure.value.line) == ("vertex", number)


@pytest.mark.parametrize("name", [*FORGERIES, *TRUTHS])
def test_a_vector_has_the_same_outcome(name):
    case = FORGERIES.get(name)
    graph, text = (case.graph, case.text) if case else (TRUTHS[name].graph(), TRUTHS[name].text())
    assert (agreed(graph, text.splitlines()) is None) or case


@pytest.mark.parametrize("labels", [range(-1, 2), range(0, 6, 2), range(1, -2, -1), range(2, 5)])
def test_numbers_are_plain_only_if_they_count_up_from_0_or_1(labels):
    graph = build(labels, [0], [1])
    step = b'{"rule":"degree-zero","vertex":"2"}'
    assert graph.first is None
    lines = [json.dumps(certificate.header(graph)).encode(), step]
    assert agreed(graph, lines) in ("vertex", "degree-zero")


def test_a_step_cannot_come_before_the_header():
    graph, (header, step, *rest) = solved()
    assert agreed(graph, [step, header, *rest]) == "format"


def test_steps_at_the_very_end_are_taken_before_the_end_is_handed_on():
    graph, (*lines, _) = solved()
    state = State(graph)
    assert list(plain.take_plain(state, numbered(lines))) == [(1, lines[0]), (len(lines) + 1, None)]
    assert sum(state.steps.values()) == len(lines) - 1


def test_each_of_several_certificates_is_read_for_its_own_graph():
    (one, first), (other, second) = solved(), solved(0, EDGES[:8])
    verdicts = verify_all([one, other, one], first + second + first)
    assert [len(verdict.matching) for verdict in verdicts] == [7, 3, 7]


MOVED = PATH.on("3-7 3-8").two(2, 1, 3)  # 1 has the fewer edges, so its label moves to 3.


@pytest.mark.parametrize("start", [PATH, PATH.one(1, 2), PATH.two(4, 3, 5), MOVED])
def test_any_next_step_has_the_same_outcome(start):
    """With vertices that are gone, moved, or one beyond either end of the numbers."""
    graph, lines = start.graph(), start.text().splitlines()[: 1 + len(start.lines)]
    names, seen = range(len(graph.labels) + 2), set()
    for size, rule in enumerate((PATH.zero, PATH.one, PATH.two), 1):
        for vertices in product(names, repeat=size):
            step = json.dumps(rule(*vertices).lines[-1], separators=(",", ":")).encode()
            seen.add(agreed(graph, [*lines, step]))
    assert seen == {"no-conclusion", "vertex", "degree-zero", "degree-one", "degree-two"}


@pytest.mark.parametrize("key", ["matching", "barrier"])
@pytest.mark.parametrize("first", [0, 1])
def test_any_other_vertex_in_the_optimum_has_the_same_outcome(key, first):
    graph, (*lines, last) = solved(first)
    members, seen = json.loads(last), set()
    for items in members[key] if key == "matching" else [members[key]]:
        for place, label in enumerate(list(items)):
            for other in (*map(str, range(20)), "", "01", "1,2", "-1", "9" * 30, "9" * 5000, 1):
                items[place] = other
                line = json.dumps(members, separators=(",", ":")).encode()
                seen.add(agreed(graph, [*lines, line]))
            items[place] = label
    assert seen >= {None, "distinct", "string", "vertex"}


@pytest.mark.parametrize(
    "listed",
    [b'"1","2"', b'["1"],["2"]', b'["1","2","3"]', b'["1","2"],', b'[["1","2"]]', b'["1""","2"]'],
)
def test_a_matching_has_only_one_shape(listed):
    graph, (*lines, last) = solved(edges=[(0, 1)])
    assert last.count(b'["1","2"]') == 1
    assert agreed(graph, [*lines, last.replace(b'["1","2"]', listed)]) in ("json", "pair")


def test_a_plain_conclusion_can_be_too_long(monkeypatch):
    graph, lines = solved()
    monkeypatch.setattr(fields, "MAX_LINE_BYTES", len(lines[-1]))
    assert agreed(graph, lines) is None
    monkeypatch.setattr(fields, "MAX_LINE_BYTES", len(lines[-1]) - 1)
    assert agreed(graph, lines) == "line-length"


BYTES = [b"", b" ", b"\n", *b'0 1 - , " [ ] { } \\ e \xff'.split()]


def test_any_edit_of_one_byte_has_the_same_outcome():
    graph, lines = solved()
    seen = set()
    for number, line in enumerate(lines[1:], 1):
        for place, cut, new in product(range(len(line)), (0, 1), BYTES):
            edited = line[:place] + new + line[place + cut :]
            seen.add(agreed(graph, [*lines[:number], edited, *lines[number + 1 :]]))
    assert seen >= {None, "json", "one-value", "keys", "kind", "vertex", "distinct", "edge"}
