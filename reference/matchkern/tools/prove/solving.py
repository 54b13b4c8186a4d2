"""All the cases of one size, through CaDiCaL."""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass

from pysat.solvers import Cadical195

from matchkern.families.case import Case

from .failure import DIRECTIONS, failure
from .formula import Edges, Encoding, Formula
from .rules import Cases

CONFLICTS_PER_TURN = 5_000  # No other thread runs while CaDiCaL does, so it pauses after so many.


@dataclass(frozen=True)
class Settled:
    """No step on this many vertices changes ν + offset. Vacuous if there is no step at all."""

    vertices: int
    satisfiable: list[dict[str, int]]  # the cases that have a step


@dataclass(frozen=True)
class Counterexample:
    before: Case
    after: Case  # with the deleted vertices isolated
    offset: int
    side_a: Sequence[int] | None
    case: dict[str, int]
    direction: str


@dataclass(frozen=True)
class File:
    name: str
    text: str


Finding = Settled | Counterexample | File


@dataclass(frozen=True)
class Prover:
    proofs: bool = False  # also yield each deciding formula, and its refutation

    def attempt(self, cases: Cases, n: int) -> Iterator[Finding]:
        """Ends with `Settled`, or with counterexamples of which each has fewer edges.

        One direction is done for all cases first, so that a hard case of the other hides nothing.
        """
        has_step: dict[int, bool] = {}
        satisfiable = []
        for direction in DIRECTIONS:
            for place, step in enumerate(cases(n)):
                stem = "-".join([f"n{n}", *(f"{key}{value}" for key, value in step.case.items())])
                if place not in has_step:
                    model, proof = self._solve(step.hypotheses)
                    has_step[place] = model is not None
                    if model is None:
                        yield from self._files(f"{stem}-hypotheses", step.hypotheses, proof)
                    else:
                        satisfiable.append(step.case)
                if has_step[place] and not (yield from self._refute(step, direction, stem)):
                    return
        yield Settled(n, satisfiable)

    def _refute(self, step: Encoding, direction: str, stem: str) -> Generator[Finding, None, bool]:
        """Returns whether the formula was unsatisfiable."""
        formula = failure(step, direction)
        model, proof = self._solve(formula)
        yield from self._files(f"{stem}-{direction}", formula, proof)
        yield from self._thin_out(step, direction, formula, model)
        return model is None

    def _solve(self, formula: Formula) -> tuple[set[int] | None, list[str] | None]:
        """The literals of a model, or else the lines of a DRAT proof if they are wanted."""
        with Cadical195(with_proof=self.proofs) as solver:
            solver.append_formula(formula.clauses)
            answer = None
            while answer is None:
                solver.conf_budget(CONFLICTS_PER_TURN)
                answer = solver.solve_limited()
            if answer:
                return set(solver.get_model()), None
            return None, solver.get_proof() if self.proofs else None

    def _files(self, stem: str, formula: Formula, proof: list[str] | None) -> Iterator[File]:
        if self.proofs:
            yield File(f"{stem}.cnf", "".join(formula.dimacs()))
        if proof is not None:  # CaDiCaL's log lacks the empty clause if propagation finds it.
            lines = proof if proof[-1:] == ["0"] else [*proof, "0"]
            yield File(f"{stem}.drat", "".join(f"{line}\n" for line in lines))

    def _thin_out(
        self, step: Encoding, direction: str, formula: Formula, model: set[int] | None
    ) -> Iterator[Counterexample]:
        """Ask for a proper subset of the last model's edges, until there is none."""
        while model is not None:
            before, after = (graph_of(step, edges, model) for edges in (step.before, step.after))
            yield Counterexample(before, after, step.offset, step.side_a, step.case, direction)
            formula.clauses += ([-edge] for edge in step.before.values() if edge not in model)
            formula.add(*(-edge for edge in step.before.values() if edge in model))
            model, _ = self._solve(formula)


def graph_of(step: Encoding, edges: Edges, model: set[int]) -> Case:
    present = (pair for pair, literal in edges.items() if literal in model)
    return Case.of(step.vertices, present, range(step.case.get("k", 0)))
