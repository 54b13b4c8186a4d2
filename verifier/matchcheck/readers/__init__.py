"""Graph files, recognised by their content. docs/formats.md describes each format."""

from matchcheck.readers.files import read_graph, read_graphs
from matchcheck.readers.labelrows import format_label_row, read_label_rows
from matchcheck.readers.options import ReadOptions
from matchcheck.readers.results import question_of
from matchcheck.readers.streams import open_binary

__all__ = [
    "ReadOptions",
    "format_label_row",
    "open_binary",
    "question_of",
    "read_graph",
    "read_graphs",
    "read_label_rows",
]
