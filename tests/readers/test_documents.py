"""GEXF, JSON, DOT and workbooks: their limits, their errors, and when their libraries load."""

import io
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from matchcheck.core.errors import InputError
from matchcheck.readers import limits
from matchcheck.readers.results import AmbiguousError
from tests.readers.samples import SAMPLES, sketch

SHEET = "xl/worksheets/sheet1.xml"


def workbook(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet() if number else book.active
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def with_sheet(change):
    source, file = zipfile.ZipFile(io.BytesIO(workbook([[1, 2]]))), io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in source.namelist():
            archive.writestr(
                name, change(source.read(name)) if name == SHEET else source.read(name)
            )
    return file.getvalue()


REFUSED = [
    ("<gexf>" + "<a>" * 200, "nested deeper than 100"),
    ('<!DOCTYPE g [<!ENTITY a "aa">]><gexf>&a;</gexf>', "entity"),
    ('<gexf><graph><edges><edge source="a" target="b"/></edges></graph></gexf>', "names 'a'"),
    ('{"nodes":' + "[" * 200, "nested deeper than 100"),
    ('{"nodes": [],\n"links": [', "line 2: bad JSON"),
    ('{"nodes": []}', "one list 'links' or 'edges'"),
    ('{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 0}]}', "link 1: an edge names '0'"),
    ("graph {" + "{" * 200, "nested deeper than 8"),
    ("graph { a -- b }\ngraph { a --", "line 2: "),
    (with_sheet(lambda xml: b'<!DOCTYPE g [<!ENTITY a "aa">]>' + xml), "entity"),
    (with_sheet(lambda xml: b" " * 99 + b"<a>" * 200), "nested deeper than 100"),
    (with_sheet(lambda xml: xml.replace(b'r="1"', b'r="9999999999"')), "rows"),
    (workbook([[1, 2]])[:-50], "damaged"),
    (workbook([[1, 2], [2, "=1+2"]]), "a formula has no stored value"),
]


@pytest.mark.parametrize(("content", "message"), REFUSED, ids=range(len(REFUSED)))
def test_refused(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_workbook_is_measured_unpacked(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TEXT_BYTES", limits.MEBIBYTE)
    with pytest.raises(InputError, match="larger than the limit of 1 MiB"):
        read(with_sheet(lambda xml: xml + b" " * limits.MEBIBYTE))


def test_cells_of_all_types_away_from_the_corner(read):
    rows = [[], [None, "from", "to"], [None, 1, 2.0], [None, "#a, b", 1]]
    assert sketch(read(workbook(rows, []))) == "1-2|1-#a, b"


def test_several_sheets_are_a_question(read):
    data = workbook([[1, 2]], [["a", "b"], ["b", "c"]])
    with pytest.raises(AmbiguousError, match="with --index 2: 3 vertices, 2 edges"):
        read(data)
    assert sketch(read(data, index=2)) == "a-b|b-c"


def test_libraries_load_only_for_their_formats(saved):
    program = (
        "import sys, matchkern.cli, matchcheck.cli, matchcheck.readers as r;"
        "r.read_graph(sys.argv[1]);"
        "print(*{'openpyxl', 'pydot', 'pyparsing', 'pandas', 'numpy', 'igraph'} & set(sys.modules))"
    )
    for name, loaded in (("csv", set()), ("dot", {"pydot", "pyparsing"})):
        command = [sys.executable, "-c", program, saved(SAMPLES[name][0])]
        assert set(subprocess.check_output(command, text=True).split()) == loaded


def test_a_dimacs_graph_keeps_its_bytes(read):
    data = b"\xef\xbb\xbfp edge 2 1\r\ne 1 2\r\n"
    assert (read(data).dimacs, read("1 2\n").dimacs) == (data, None)
