"""Run one sub-algorithm (*instance*) on a graph, until it *terminates*: stops with a proof.

The *problems* are named as in Kawarabayashi, Yoneda and Yoneda (2025). A *schedule* is a set of
thresholds: that paper's, or the lower ``eager`` ones.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from attrs import asdict, evolve, frozen

from chromacert.reference.cli.schedule_option import load_schedule
from chromacert.reference.problems.any_k.col import COL
from chromacert.reference.problems.any_k.loc import LOC
from chromacert.reference.problems.any_k.sp import SP
from chromacert.reference.problems.any_k.sp_plus import SPPlus
from chromacert.reference.problems.any_k.st import ST
from chromacert.reference.problems.base.problem import Problem
from chromacert.reference.problems.four_colors.cand import CAND
from chromacert.reference.problems.four_colors.candsp import CANDSP
from chromacert.reference.problems.four_colors.col4 import COL4
from chromacert.reference.problems.four_colors.division import Division
from chromacert.reference.problems.four_colors.no_dense import NoDense
from chromacert.spec import Graph, InputError, PreconditionError
from chromacert.spec._support.formatting import format_count

PROBLEMS: dict[str, tuple[Callable[..., Problem[Any]], tuple[str, ...]]] = {
    "LOC": (LOC, ("k",)),
    "COL": (COL, ("k",)),
    "ST": (ST, ("k", "mu", "given")),
    "SP": (SP, ("k", "l", "mu", "given")),
    "SP+": (SPPlus, ("k", "l", "mu", "given")),
    "CAND": (CAND, ("k", "mu", "given")),
    "CANDSP": (CANDSP, ("k", "l", "mu", "given")),
    "Division": (Division, ("given",)),
    "NoDense": (NoDense, ("given",)),
    "COL4": (COL4, ()),
}
"""Each problem's class, and the options that it takes besides the schedule."""

_FLAGS = {"k": "-k", "l": "-l", "mu": "--mu", "given": "--given", "schedule": "--schedule"}
_MAX_EXAMPLE_ARRIVALS = 1000


@frozen
class InstanceSettings:
    """A problem name with its command-line options. An omitted option is None."""

    problem: str
    k: int | None  # the number of colors expected to suffice for the graph
    l: int | None  # the number of colors expected on S
    mu: Fraction | None  # μ: each later vertex has at least |S|/μ neighbors in S
    given: int | None  # the size of S, the leading vertices, which stay uncolored
    schedule: str | None

    def __attrs_post_init__(self) -> None:
        for option in self._get_explicit_options():
            if option not in (*self.options, "schedule"):
                flags = ", ".join(map(_FLAGS.__getitem__, (*self.options, "schedule")))
                message = f"{self.problem} takes no {_FLAGS[option]}, only {flags}"
                raise InputError(message, code="unexpected_option")

    @property
    def options(self) -> tuple[str, ...]:
        return PROBLEMS[self.problem][1]

    def __str__(self) -> str:
        options = self._get_explicit_options().items()
        return " ".join([self.problem, *(f"{_FLAGS[name]} {value}" for name, value in options)])

    def apply_defaults(self) -> InstanceSettings:
        """Return the settings for a user's graph. Only μ and the schedule may be omitted."""
        explicit = self._get_explicit_options()
        missing = [_FLAGS[option] for option in self.options if option not in (*explicit, "mu")]
        if missing:
            raise InputError(f"{self.problem} needs {' and '.join(missing)}", code="missing_option")
        return evolve(self, schedule=self.schedule or "paper")

    def _get_explicit_options(self) -> dict[str, Any]:
        values = asdict(self)
        return {option: values[option] for option in _FLAGS if values[option] is not None}


def run_instance(settings: InstanceSettings, graph: Graph) -> Problem[Any]:
    """Use the first ``given`` vertices as S, and add the others until the instance terminates."""
    given = settings.given or 0
    arguments = {name: getattr(settings, name) for name in settings.options if name != "given"}
    if given:
        arguments["s"] = _get_independent_prefix(graph, given)
    schedule = load_schedule(settings.schedule or "paper")
    instance = PROBLEMS[settings.problem][0](**arguments, schedule=schedule)
    for vertex in range(given, len(graph.names)):
        if instance.terminated:
            break
        try:
            instance.add(graph.names[vertex], [graph.names[u] for u in graph.earlier[vertex]])
        except PreconditionError as error:
            message = f"at arrival {vertex - given + 1}: {error}"
            raise InputError(message, code="invalid_arrival") from None
    return instance


def _get_independent_prefix(graph: Graph, given: int) -> list[str]:
    names = graph.names
    if given > len(names):
        message = f"--given is {given}, but the graph has {format_count(len(names), 'vertex')}"
        raise InputError(message, code="given_exceeds_graph")
    for vertex in range(given):
        for neighbor in graph.earlier[vertex]:
            endpoints = f"{names[neighbor]!r} and {names[vertex]!r}"
            message = f"S, the first {given} vertices, has an edge between {endpoints}"
            raise InputError(message, code="edge_in_s")
    return [names[vertex] for vertex in range(given)]


def run_example(requested: InstanceSettings) -> tuple[InstanceSettings, Problem[Any]]:
    """Return the settings used and a terminated instance, whose graph is the example."""
    if (requested.given or 0) > _MAX_EXAMPLE_ARRIVALS:
        message = f"with --example, --given must be at most {_MAX_EXAMPLE_ARRIVALS:,}"
        raise InputError(message, code="example_too_large")
    k = max(3, requested.l or 0) if requested.k is None else requested.k
    # Under the paper's thresholds, Division accepts no arrival unless |S| is at least 51.
    defaults = {"k": k, "l": min(2, k), "given": 60 if requested.problem == "Division" else 2}
    values: dict[str, Any] = {name: defaults.get(name) for name in requested.options}
    values |= requested._get_explicit_options()
    given = values.get("given") or 0
    size = given + _MAX_EXAMPLE_ARRIVALS
    # Each arrival is adjacent to all earlier vertices, which is valid for every μ.
    earlier = [range(vertex if vertex >= given else 0) for vertex in range(size)]
    graph = Graph([str(vertex + 1) for vertex in range(size)], earlier)
    for schedule in [requested.schedule] if requested.schedule else ["paper", "eager"]:
        values["schedule"] = schedule
        settings = evolve(requested, **values)
        instance = run_instance(settings, graph)
        if instance.terminated:
            return settings, instance
    hint = "--schedule eager" if settings.schedule == "paper" else "a smaller -k"
    cause = f"the instance is still active after {_MAX_EXAMPLE_ARRIVALS:,} arrivals"
    message = f"there is no small example for {settings}: {cause}; try {hint}"
    raise InputError(message, code="no_small_example")
