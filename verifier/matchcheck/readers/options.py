"""The choices that settle how a file is read."""

import shlex
from dataclasses import dataclass, field, fields
from functools import cached_property

from matchcheck.core.errors import InputError

FORMATS = (
    "edgelist",
    "csv",
    "tsv",
    "konect",
    "dimacs",
    "pace",
    "metis",
    "mtx",
    "graph6",
    "sparse6",
    "gml",
    "graphml",
    "pajek",
    "matrix",
    "adjlist",
    "sif",
    "cytoscape",
    "gexf",
    "json",
    "dot",
    "xlsx",
)
DELIMITERS = {"space": " ", "tab": "\t", "comma": ",", "semicolon": ";", "\\t": "\t"}


def _help(text: str) -> dict[str, str]:
    return {"help": text}


@dataclass(frozen=True)
class ReadOptions:
    """How to read a graph file. None leaves a choice to the file's content."""

    format: str | None = field(
        default=None, metadata=_help(f"Overrule the detected format: {', '.join(FORMATS)}.")
    )
    matrix: str | None = field(
        default=None,
        metadata=_help("Read a matrix as 'adjacency', or as 'bipartite' (rows against columns)."),
    )
    drop_zeros: bool | None = field(
        default=None, metadata=_help("Whether a stored zero, or a row of weight zero, is no edge.")
    )
    header: bool | None = field(
        default=None,
        metadata=_help("Whether the first row holds column names, or sizes such as 'n m'."),
    )
    columns: str | None = field(
        default=None,
        metadata=_help("The two columns of an edge's ends, by name or number: 'from,to' or '2,3'."),
    )
    delimiter: str | None = field(
        default=None,
        metadata=_help("What separates columns: space, tab, comma, semicolon or a character."),
    )
    comments: bool | None = field(
        default=None,
        metadata=_help("Whether lines of a table that start with # or % are comments."),
    )
    encoding: str | None = field(
        default=None, metadata=_help("The text encoding, such as cp1251 or shift_jis.")
    )
    allow_short: bool = field(
        default=False, metadata=_help("Accept fewer edges than the file's header declares.")
    )
    index: int | None = field(
        default=None, metadata=_help("Take this graph, counted from 1, of a file with several.")
    )
    skip: int | None = field(
        default=None, metadata=_help("Pass over this many lines above a table.")
    )
    row_labels: int | None = field(
        default=None,
        metadata=_help("The column that names the rows of a matrix or of lists; 0 for none."),
    )
    split: str | None = field(
        default=None, metadata=_help("What separates several neighbours within a cell of a list.")
    )
    literal: bool | None = field(
        default=None,
        metadata=_help("Whether labels are as written; if not, 2.0 is 2 and NA is no vertex."),
    )
    legacy: bool = field(
        default=False,
        metadata=_help("Read GML, GraphML and Pajek as 0.1.0 did, for its certificates."),
    )

    def __post_init__(self) -> None:
        for option in fields(self):
            value = getattr(self, option.name)
            if not isinstance(value, option.type):  # type: ignore[arg-type]
                raise InputError(f"the option {option.name} cannot be {value!r}")
        if self.format not in (None, *FORMATS):
            raise InputError(f"--format is one of {', '.join(FORMATS)}, not {self.format!r}")
        if self.matrix not in (None, "adjacency", "bipartite"):
            raise InputError(f"--matrix is adjacency or bipartite, not {self.matrix!r}")
        if self.index is not None and (self.index is True or self.index < 1):
            raise InputError(f"--index counts from 1, and cannot be {self.index!r}")
        for name, count in (("skip", self.skip), ("row-labels", self.row_labels)):
            if isinstance(count, bool) or (count or 0) < 0:
                raise InputError(f"--{name} is a number from 0, and cannot be {count!r}")
        if self.split == "":
            raise InputError("--split cannot be empty")
        names = self.column_names
        if names is not None and (len(names) != 2 or not all(names) or names[0] == names[1]):
            raise InputError(f"--columns names two columns, as in 2,3, not {self.columns!r}")
        mark = self.separator
        if self.delimiter is not None and (not mark or len(mark) > 1 or mark in '"\r\n\0'):
            raise InputError(
                "--delimiter is space, tab, comma, semicolon or one character other than a quote, "
                f"not {self.delimiter!r}"
            )
        if self.encoding is not None:
            try:
                "".encode(self.encoding)
            except (LookupError, ValueError):
                raise InputError(f"--encoding {self.encoding!r} is not a text encoding") from None

    @property
    def column_names(self) -> list[str] | None:
        """The parts of `columns`."""
        return None if self.columns is None else [name.strip() for name in self.columns.split(",")]

    @property
    def separator(self) -> str | None:
        """The character that `delimiter` or `format` asks for; a space stands for any blanks."""
        if self.delimiter is None:
            return "\t" if self.format == "tsv" else None
        return DELIMITERS.get(self.delimiter, self.delimiter)

    @cached_property
    def chosen(self) -> dict[str, str | int]:
        """The options that differ from their defaults."""
        values = ((option, getattr(self, option.name)) for option in fields(self))
        return {option.name: value for option, value in values if value is not option.default}

    def as_flags(self) -> str:
        """The options as a shell takes them."""
        words = []
        for name, value in self.chosen.items():
            flag = ("--no-" if value is False else "--") + name.replace("_", "-")
            words += [flag] if isinstance(value, bool) else [flag, str(value)]
        return shlex.join(words)

    def as_keywords(self) -> str:
        """The options as Python takes them."""
        return ", ".join(f"{name}={value!r}" for name, value in self.chosen.items())
