"""The base classes of the validators that replay an online coloring run, one vertex per *step*.

A validator replays one *instance*, a run of a subroutine, from the *account*, the call tree stored
in the result file (*certificate*). A *part* is a sub-instance. An instance may *terminate* with a
*witness*, a subgraph with a claim about its k-colorings. A *role* is the meaning of a color in its
instance, such as First-Fit's third color. A *label* cites the paper, as in "Algorithm 1, line 3".
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import count
from typing import NamedTuple, NoReturn

from attrs import define, field, frozen

from chromacert.spec.algorithms.account_cursor import AccountCursor
from chromacert.spec.certificate.witness import Density, Witness
from chromacert.spec.problems import base as contracts
from chromacert.spec.problems.base import ContractViolationError, require, require_claim

_OUTSIDE_INSTANCE = "the witness has a vertex outside the instance"


class ColoringStep(NamedTuple):
    """An arrival, with the color that the certificate states for it."""

    vertex: str
    neighbors: Sequence[str]
    """The earlier neighbors, without any edge that Algorithm 4 has deleted."""
    color: int | None
    """None for a vertex that Algorithm 4 leaves uncolored."""
    owner: AccountCursor | None
    """The instance whose account lists ``color``."""


@frozen
class BoundedCount:
    """A count that an instance has reached, with the upper bound that ``lemma`` proves for it."""

    reached: int
    noun: str
    lemma: str
    allowed: int | None
    """None where the lemma does not apply, or for a count of its failures (*fallbacks*)."""


@frozen
class Goal:
    """The problem that an instance solves, which determines the claim of its witness."""

    name: str
    problem: type[contracts.Specification]
    k: int
    l: int | None = None


@frozen
class SetS:
    """The given set S of an *S-T problem*, which colors vertices T next to S (Definition 3.2)."""

    index_by_vertex: dict[str, int]
    """The current vertices of S, in order."""
    size: int
    """|S|, including placeholders: unnamed vertices without edges."""
    mu: Fraction
    min_degree: int
    """The minimum number of neighbors in S for an arrival. The paper's value is |S|/μ."""
    has_paper_schedule: bool
    """Whether the thresholds are the paper's, so that its lemmas on counts and sizes apply."""

    def list_neighbors(self, t: ColoringStep) -> list[str]:
        """Return N_S(t), the neighbors of ``t`` in S."""
        return list(filter(self.index_by_vertex.__contains__, t.neighbors))

    def select_first(self, vertices: Iterable[str], size: int) -> list[str]:
        """Return the first ``size`` of ``vertices`` in the order of S (the paper's [X])."""
        return sorted(vertices, key=self.index_by_vertex.__getitem__)[:size]


def find_first_fit_color(coloring: Mapping[str, int], t: ColoringStep) -> int:
    """Return the smallest color, from 0, that no neighbor of ``t`` has in ``coloring``."""
    used_colors = set(map(coloring.get, t.neighbors))
    return next(color for color in count() if color not in used_colors)


@define(eq=False, repr=False)
class StepValidator(ABC):
    """The state of one instance, and the conditions on its next step."""

    cursor: AccountCursor
    goal: Goal
    arrived: set[str] = field(init=False, factory=set)
    parts: list[StepValidator] = field(init=False, factory=list)
    witness: Witness[str] | None = field(init=False, default=None)
    """The instance's output, once it has terminated."""

    def __str__(self) -> str:
        return f"{self.goal.name}, {self.cursor}"

    def apply_step(self, t: ColoringStep) -> None:
        """Apply the step ``t``. Raise a ``ContractViolationError`` if the paper forbids it."""
        if self.witness is not None:
            self.raise_violation("After termination", "a terminated instance accepts no vertex")
        self.arrived.add(t.vertex)
        self.step(t)

    @abstractmethod
    def step(self, t: ColoringStep) -> None:
        """Check the algorithm's own conditions on ``t``, and update its state."""

    def iter_bounded_counts(self) -> Iterator[BoundedCount]:
        """Yield the counts from which the paper derives the algorithm's color bound."""
        yield from ()

    def raise_violation(self, label: str, reason: str, condition: str = "") -> NoReturn:
        """Raise a ``ContractViolationError`` with a code such as ``algorithm_1_line_3``.

        ``condition`` is appended to the code, to distinguish conditions that share a label.
        """
        code = "_".join(re.findall(r"\w+", f"{label} {condition}".lower()))
        raise ContractViolationError(f"in {self}: {label}: {reason}", code)

    def create_part[Part: StepValidator](self, factory: Callable[[AccountCursor], Part]) -> Part:
        part = factory(self.cursor.consume_part())
        self.parts.append(part)
        return part

    def require_delegation(
        self, part: StepValidator, t: ColoringStep, label: str, reason: str
    ) -> None:
        """Require that ``part`` or a descendant owns the color of ``t``, and apply ``t`` to it."""
        if not part.cursor.contains(t.owner):
            message = f"{reason}, so {part} must color the vertex; {describe_color(t)}"
            self.raise_violation(label, message)
        part.apply_step(t)

    def require_own_color(
        self, roles: Sequence[Hashable], t: ColoringStep, label: str, reason: str
    ) -> Hashable:
        """Require that the color of ``t`` has one of ``roles`` in this instance. Return which."""
        role = self.cursor.resolve_role(t.color, roles)
        if role is None:
            color = self.cursor.color_by_role.get(roles[0], self.cursor.get_next_color())
            expected = "a new color of this instance" if color is None else f"color {color}"
            message = f"{reason}, so the vertex needs {expected}; {describe_color(t)}"
            self.raise_violation(label, message)
        return role

    def require_termination(self, label: str, reason: str) -> None:
        """Require a witness that is valid for the problem, and terminate the instance."""
        witness = self.cursor.get_witness()
        if witness is None:
            message = f"{reason}, so the instance terminates; the account has no witness for it"
            self.raise_violation(label, message, "missing_witness")
        try:
            self._validate_witness(witness)
        except ContractViolationError as error:
            message = f"witness {self.cursor.account.witness} violates the contract: {error}"
            self.raise_violation(label, message, error.code)
        self.witness = witness
        self.cursor.has_terminated = True

    def _validate_witness(self, witness: Witness[str]) -> None:
        """Check the claim's form, the vertices and the size. Its truth is verified separately."""
        require_claim(witness, self.goal.problem.claim, self.goal.k)
        require(self.arrived.issuperset(witness.vertices), "outside_instance", _OUTSIDE_INSTANCE)
        self.goal.problem.size(witness, None)


@define(eq=False, repr=False)
class STValidator(StepValidator):
    """A validator for an instance of an S-T problem."""

    s: SetS

    def _validate_witness(self, witness: Witness[str]) -> None:
        goal, s = self.goal, self.s
        in_s = s.index_by_vertex.keys()
        require_claim(witness, goal.problem.claim, goal.k, goal.l)
        require(in_s >= set(witness.vertices) - self.arrived, "outside_instance", _OUTSIDE_INSTANCE)
        require(in_s >= set(witness.s or ()), "s_outside_s", "the witness's s is not a subset of S")
        for candidate in witness.sets or ():
            is_valid = candidate and in_s >= set(candidate)
            require(is_valid, "invalid_candidate", "a candidate is empty, or not a subset of S")
        density = Density(s.size, s.mu.as_integer_ratio()) if s.has_paper_schedule else None
        goal.problem.size(witness, density)


type PartFactory = Callable[[AccountCursor], StepValidator]
type ChildFactory = Callable[[Sequence[str], AccountCursor], STValidator]
"""Creates the validator of an S-T instance from the vertices of its S."""


def describe_color(t: ColoringStep) -> str:
    """Return the final clause of an error message: the color that ``t`` actually has."""
    return "got no color" if t.owner is None else f"got color {t.color}, of {t.owner}"
