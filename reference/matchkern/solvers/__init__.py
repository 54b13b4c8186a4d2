"""Maximum matching solvers, each of which returns a proof with its answer.

`matching` describes the data. `gabow.phases` and `hopcroft_karp.phases` show the phases one by one.
"""

from matchkern.solvers.edmonds import examine
from matchkern.solvers.general import maximum_matching
from matchkern.solvers.hopcroft_karp import bipartite_matching, konig_cover
from matchkern.solvers.matching import FREE, AugmentingPath, Barrier, Optimum

__all__ = [
    "FREE",
    "AugmentingPath",
    "Barrier",
    "Optimum",
    "bipartite_matching",
    "examine",
    "konig_cover",
    "maximum_matching",
]
