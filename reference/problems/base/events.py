"""The events that an *instance*, one run of a coloring algorithm, reports to its observer, if any.

An *arrival* is a new vertex. To *terminate* is to stop with a proof that more colors are needed.
"""

from collections.abc import Mapping
from enum import StrEnum, auto
from typing import Protocol

from attrs import frozen

from chromacert.reference.problems.base.derivations import Vertex


class Branch(StrEnum):
    """The branch that an arrival takes. ``runtime.branch_messages`` describes each value."""

    FIRST_FIT = auto()  # First-Fit: the smallest color that no neighbor has
    USERS_CHOICE = auto()  # a user-defined algorithm
    # Any k. LOC(k) colors until a subgraph has no k-coloring. S is a given set of vertices.
    LOC0 = auto()
    LOC1_WITHOUT_EDGE = auto()
    LOC1_FIRST_EDGE = auto()
    TO_EPOCH = auto()  # to the run for the current estimate of the vertex count
    TO_UNBOUNDED_EPOCH = auto()  # to a run with no limit on the vertex count
    TO_RUNG = auto()  # to LOC(k) for the smallest k not yet proved too small
    WITHIN_BUDGET = auto()  # of First-Fit's colors
    BEYOND_BUDGET = auto()
    LEVEL_1 = auto()  # the level is the number of colors assumed on S
    LEVEL_TO_CHILD = auto()  # to a sub-instance on a subset of S, one level lower
    LEVEL_TO_INNER = auto()  # to the sub-instance for vertices that no child accepts
    LEVEL_WITHOUT_CHILD = auto()  # the same, when no child is running
    # Four colors: a chain of *stages* colors some arrivals, and Algorithm 2 colors the rest.
    IN_T_B = auto()  # colored by a stage
    IN_T_A = auto()  # left to Algorithm 2
    LOST_TOO_MANY_EDGES = auto()  # the stages left too few edges to S for Algorithm 2
    COLORED_BY_STAGE = auto()
    THROUGH_STAGES = auto()  # no stage colored it
    STAGE_TO_CHILD = auto()
    JOINS_GROUP = auto()  # a group's vertices share many neighbors in S
    ADJACENT_TO_MEMBER = auto()  # of the group that it would join
    CREATES_GROUP = auto()
    PASSES_STAGE = auto()  # uncolored by this stage
    NO_DENSE_TO_CHILD = auto()  # from Algorithm 2 (class NoDense) to a sub-instance
    SECOND_FIRST_FIT = auto()  # Algorithm 2's own First-Fit
    TO_CAND = auto()  # to CAND, which finds candidates for a single-color subset of S
    TOO_FEW_FOR_CAND = auto()  # too few neighbors in CAND's S
    # Bipartite graphs (Lovász, Saks and Trotter). A *level* is a pair of colors.
    MATCHED = auto()  # the adjacent components of the highest level agree on a color
    FIRST_LEVEL = auto()
    FIRST_LEVEL_RANDOMIZED = auto()
    NEW_LEVEL = auto()
    NEW_LEVEL_RANDOMIZED = auto()
    ODD_CYCLE = auto()
    # Random split: a vertex over the color budget goes to the subproblem of a *pivot* neighbor.
    SPLIT_AT_TOP = auto()
    SPLIT_BELOW_PIVOTS = auto()
    SPLIT_TOO_DEEP = auto()
    # The default algorithm, auto, which follows a *reference* coloring of earlier vertices.
    FIRST_FITS_COLOR = auto()
    REFERENCE_COLOR = auto()
    NO_UNIQUE_CLASS = auto()  # it fits zero or several classes of the reference coloring
    FALLBACK_COLOR = auto()  # from the algorithm that bounds auto's color count


@frozen
class Decision:
    """The branch that one instance takes for one arrival, and the values that selected it."""

    vertex: Vertex
    branch: Branch
    part: object | None
    """The sub-instance that chooses the color, if the vertex is delegated to one."""
    numbers: Mapping[str, int]
    """The counts and thresholds at the time of the comparison."""


class Observer[Instance](Protocol):
    """Receives the events of an instance and its sub-instances. It must not modify them."""

    def decided(self, instance: Instance, decision: Decision) -> None:
        """Handle one arrival's decision, which may precede or follow that of the sub-instance."""

    def created(self, instance: Instance) -> None:
        """Handle a new instance. Sub-instances that its constructor created are reported first."""

    def terminated(self, instance: Instance) -> None:
        """Handle a termination. A sub-instance is reported before its parent."""
