"""One reader for each format. They do as `text.options` says, and guess nothing."""

from collections.abc import Callable, Iterable

from matchcheck.core.graph import Graph
from matchcheck.readers.formats.dense import read_matrix
from matchcheck.readers.formats.dot import read_dot
from matchcheck.readers.formats.edgelist import read_edgelist
from matchcheck.readers.formats.gexf import read_gexf
from matchcheck.readers.formats.gml import read_gml
from matchcheck.readers.formats.graphml import read_graphml
from matchcheck.readers.formats.konect import read_konect
from matchcheck.readers.formats.lists import read_cytoscape, read_lists, read_sif
from matchcheck.readers.formats.matrixmarket import read_matrix_market
from matchcheck.readers.formats.metis import read_metis
from matchcheck.readers.formats.nodelink import read_node_link
from matchcheck.readers.formats.pajek import read_pajek
from matchcheck.readers.text import Text

# Rows of fields, about which the options must say more than the format's name.
ROW_FORMATS: dict[str | None, Callable[[Text], Graph]] = {
    "edgelist": read_edgelist,
    "matrix": read_matrix,
    "adjlist": read_lists,
    "sif": read_sif,
    "cytoscape": read_cytoscape,
    "konect": read_konect,
    "metis": read_metis,
}
# Formats that describe themselves. files.py takes DIMACS and graph6, whose bytes it needs.
DOCUMENT_FORMATS: dict[str | None, Callable[[Text], Iterable[Graph]]] = {
    "mtx": lambda text: [read_matrix_market(text)],
    "json": lambda text: [read_node_link(text)],
    "gml": read_gml,
    "graphml": read_graphml,
    "gexf": read_gexf,
    "pajek": read_pajek,
    "dot": read_dot,
}
