"""What a search has seen. It is plain JSON data, so that it can be saved and resumed."""

from collections import Counter
from typing import TypedDict

from matchkern.families.case import Case

from .subject import Run, Subject


class Example(TypedDict):
    kernel: str
    vertices: int
    edges: list[list[int]]
    modulator: list[int] | None  # None where it is computed


class Worst(Example):
    k: int
    size: int  # the kernel's vertices
    bound: int


class Counterexample(Example):
    kind: str
    reason: str
    found_at: int  # the vertices that it had before shrinking


class Tally(TypedDict):
    cases: int  # graphs
    runs: int  # of a kernel, with one modulator
    refused: int  # graphs of a stream that no kernel under test takes
    fired: dict[str, int]  # for each rule, the runs in which it fired
    steps: dict[str, int]
    worst: dict[str, Worst]  # for each kernel and k, the first of the largest kernels
    inputs: dict[str, int]  # for each kernel and k, the vertices of the largest input
    counterexample: Counterexample | None


def empty() -> Tally:
    return Tally(
        cases=0, runs=0, refused=0, fired={}, steps={}, worst={}, inputs={}, counterexample=None
    )


def example(subject: Subject, case: Case, given: bool) -> Example:
    modulator = sorted(case.modulator) if given else None
    edges = list(map(list, case.edges))
    return Example(kernel=subject.kernel, vertices=case.vertices, edges=edges, modulator=modulator)


def record(tally: Tally, subject: Subject, case: Case, given: bool, run: Run) -> None:
    tally["runs"] += 1
    for rule, count in run.steps.items():
        tally["fired"][rule] = tally["fired"].get(rule, 0) + 1
        tally["steps"][rule] = tally["steps"].get(rule, 0) + count
    if not run.measures or run.measures[0].bound > 10**15:  # Such a bound says nothing.
        return
    key, measure = f"{subject.kernel} {run.parameter}", run.measures[0]
    tally["inputs"][key] = max(tally["inputs"].get(key, 0), case.vertices)
    if key not in tally["worst"] or measure.size > tally["worst"][key]["size"]:
        tally["worst"][key] = {
            **example(subject, case, given),
            "k": run.parameter,
            "size": measure.size,
            "bound": measure.bound,
        }


def added(first: Tally, second: Tally) -> Tally:
    worst = second["worst"] | first["worst"]
    worst |= {key: new for key, new in second["worst"].items() if new["size"] > worst[key]["size"]}
    return Tally(
        cases=first["cases"] + second["cases"],
        runs=first["runs"] + second["runs"],
        refused=first["refused"] + second["refused"],
        fired=dict(sorted((Counter(first["fired"]) + Counter(second["fired"])).items())),
        steps=dict(sorted((Counter(first["steps"]) + Counter(second["steps"])).items())),
        worst=dict(sorted(worst.items(), key=lambda item: (item[1]["kernel"], item[1]["k"]))),
        inputs={
            key: max(t["inputs"].get(key, 0) for t in (first, second)) for key in sorted(worst)
        },
        counterexample=first["counterexample"] or second["counterexample"],
    )
