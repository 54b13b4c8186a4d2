"""Compare a kernel with rustworkx on many structured graphs, with given and with computed X.

python benchmarks/agreement.py fvs --cases 100000
"""

import argparse
import random
import sys
from collections import Counter

import rustworkx

import matchkern
from matchkern.families.case import Case
from matchkern.families.forests import repeated_trees
from matchkern.families.staircases import rough_staircases, winding_staircase
from matchkern.pipeline import KERNELS

FAMILIES = {
    "fvs": repeated_trees,
    "fvs-cubic": repeated_trees,
    "chain": rough_staircases,
    "chain-general": lambda choose: winding_staircase(choose, choose(1, 8), bipartite=False),
}


def outside_size(case: Case) -> int:
    graph = rustworkx.PyGraph()
    graph.add_nodes_from(range(case.vertices))
    graph.add_edges_from_no_data(list(case.edges))
    return len(rustworkx.max_weight_matching(graph, max_cardinality=True))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kernel", choices=FAMILIES)
    parser.add_argument("--cases", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=0, help="of the first case")
    parser.add_argument("--proved", action="store_true", help="run the proved checker too")
    options = parser.parse_args()
    ways = ["given"] if KERNELS[options.kernel].needs_modulator else ["given", "computed"]
    fired = {how: Counter[str]() for how in ways}
    wrong = 0
    for seed in range(options.seed, options.seed + options.cases):
        case = FAMILIES[options.kernel](random.Random(seed).randint)
        graph, size = case.graph(), outside_size(case)
        for how, modulator in zip(ways, (case.modulator, None), strict=False):
            try:
                result = matchkern.solve(graph, options.kernel, modulator, proved=options.proved)
            except matchkern.Rejected as rejection:
                problem = str(rejection)
            else:
                fired[how].update(result.kernel.steps.keys())
                problem = "; ".join(note for note in result.kernel.notes if "broken" in note)
                problem += f"size {result.size}, not {size}" * (result.size != size)
            if problem:
                wrong += 1
                print(f"seed {seed}, {how} X: {problem}")
    for how, counts in fired.items():
        print(f"graphs on which a rule fired, {how} X: {dict(sorted(counts.items()))}")
    print(f"{options.cases} graphs, {wrong} failures")
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
