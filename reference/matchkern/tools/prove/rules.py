"""What can be proved, under which names."""

from collections.abc import Callable, Iterator
from functools import partial

from matchcheck.core.errors import InputError

from . import chain, degree, fvs
from .formula import Encoding

Cases = Callable[[int], Iterator[Encoding]]  # together, all steps of a rule on n vertices

RULES: dict[str, Cases] = {
    "degree-zero": degree.degree_zero,
    "degree-one": degree.degree_one,
    "degree-two": degree.degree_two,
    "free-neighbours": fvs.free_neighbours,
    "leaf-table": fvs.leaf_table,
    "small-neighbours": chain.small_neighbours,
    "buffer": chain.buffer,
    "free-vertices": chain.free_vertices,
}
VARIANTS: dict[str, tuple[str, Cases]] = {
    "modulator-edges": ("small-neighbours", partial(chain.small_neighbours, modulator_edges=True)),
    "long-buffer": ("buffer", partial(chain.buffer, extra=1, complete_join=True)),
    "complete-join": ("buffer", partial(chain.buffer, complete_join=True)),
}
ALIASES = {
    "3.1": ["degree-zero", "degree-one"],
    "3.2": ["degree-two"],
    "3.3": ["free-neighbours"],
    "algorithm-2": ["leaf-table"],
    "algorithm-3": ["path-table"],
    "4.1": ["size-bounds"],
    "4.2": ["small-neighbours"],
    "4.3": ["buffer"],
    "4.4": ["free-vertices"],
}
REFUSED = {
    "path-table": "path-table (Algorithm 3) is beyond the reach of a proof by SAT: "
    "a full entry of its table has 6k² paths, 24 already for k = 2",
    "size-bounds": "size-bounds (Rule 4.1) changes no graph, so it has no step to prove",
}


def select(rule: str | None, variant: str | None) -> list[str]:
    """The rules that a name stands for. Without one: the variant's rule, or else all."""
    rules = list(RULES) if rule is None else ALIASES.get(rule, [rule])
    for name in rules:
        if name not in RULES:
            unknown = f"unknown rule {name!r}; choose from {', '.join(RULES)}"
            raise InputError(REFUSED.get(name, unknown))
    if variant is None:
        return rules
    if variant not in VARIANTS:
        raise InputError(f"prove has no variant {variant!r}; choose from {', '.join(VARIANTS)}")
    own, _ = VARIANTS[variant]
    if own not in rules:
        raise InputError(f"{variant} is a variant of the rule {own}, not {rule}")
    return [own]


def cases_of(rule: str, variant: str | None) -> Cases:
    return RULES[rule] if variant is None else VARIANTS[variant][1]
