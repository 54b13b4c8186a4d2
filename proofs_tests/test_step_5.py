"""Section 3.2, step 5: Algorithm 2."""

from functools import partial

from matchkern.families.forests import repeat_tree
from matchkern.kernels import fvs
from matchkern.kernels.degree import reduce_degree_two
from proofs_tests.forests import (
    after_step,
    any_forests,
    assert_free_vertices_are_leaves,
    assert_linear_on_hostile_families,
    bottommost,
    rooted,
)
from proofs_tests.support import above, holds, names, nu, value, working
from tests.support.work import count_work


def test_lemma_3_12():
    """Folding the parent of a leaf takes O(k), however large the grandparent's degree is."""

    def work(copies, k):
        graph = working(repeat_tree([0], [[], range(k)], copies, k, "hub"))
        lines = count_work(reduce_degree_two, graph, 1, keep=0, absorb=2)
        assert len(graph.adjacent[0]) == copies - 1 + k
        return lines

    assert work(10, 4) == work(10_000, 4)
    assert work(10, 40) <= 10 * work(10, 4)


@holds(
    any_forests,
    cases=400,
    leaf_table=25,
    degree_two=60,
    degree_one=10,
    empty_set=4,
    above_at_2=9,
    above_at_3=1,
    also=[(repeat_tree([0], [[0], range(3)], 100, 3, "apart"),)],
)
def test_proposition_3_13(case):
    """Algorithm 2 keeps ν and the k² free leaves, and leaves k²(2^k + 2) bottommost ones.

    The floors see to the cases that the text leaves out: a parent that is a root, which Rule 3.1
    deletes, and a leaf without neighbours in X.
    """
    forest, k = after_step(4, case), len(case.modulator)
    start, most = len(forest.graph.trace), k**2 * (2**k + 2)
    yield above(most, len(bottommost(rooted(forest))), k)
    fvs.bound_bottommost_leaves(forest)
    assert value(forest.graph) == nu(case.to_networkx())
    assert len(bottommost(rooted(forest))) <= most
    assert_free_vertices_are_leaves(forest, k**2)
    steps = forest.graph.trace[start:]
    yield from names(steps)
    counted = (step.leaves for step in steps if step.name == "leaf-table" and step.leaves)
    yield from ("empty_set" for leaves in counted if len(forest.graph.adjacent[leaves[0]]) == 1)


def test_proposition_3_13_time():
    assert_linear_on_hostile_families(partial(after_step, 4), fvs.bound_bottommost_leaves)
