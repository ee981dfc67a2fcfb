"""The stored record of an *instance*: one run of an online coloring algorithm for a *problem*.

The problems are those of Kawarabayashi, Yoneda and Yoneda (2025). Each colors the arriving
vertices, or *terminates* with a subgraph that proves a claim about all k-colorings. LOC, COL, COL4,
ST, NoDense and Division claim that none exists. SP and SP+ claim that each uses over l colors on S.
CAND and CANDSP claim that one of a few subsets of S is monochromatic. S is a given independent set
of n vertices, of which an arrival must be adjacent to at least n/μ. LOC, COL and COL4 have no S. A
*schedule* is a set of thresholds: the paper's, minimal ones ("eager"), or the user's.

Division leaves a set T_A of arrivals uncolored, and may delete some of their edges to S. T_A is
*free* for a stage if none of its vertices shares ``common`` remaining neighbors with each of
``group_size`` earlier ones. The paper writes those two numbers as n^β and n^α.
"""

from typing import Annotated, Literal

from msgspec import Meta

from chromacert.spec.certificate.witness import Count, Level, Record

Positive = Annotated[int, Meta(ge=1, le=2**63 - 1)]
ProblemName = Literal[
    "LOC", "COL", "ST", "SP", "SP+", "CAND", "CANDSP", "Division", "COL4", "NoDense"
]
PROBLEMS_OF_VERSION_3 = ("COL4", "NoDense")  # Older versions of the file format lack these.


class Stage(Record, frozen=True):
    """A pair (α, β) for which the uncolored side T_A must be free (Definition 4.7)."""

    group_size: Positive
    """n^α."""
    common: Positive
    """n^β."""


class DivisionThresholds(Record, frozen=True):
    """The parameters of the division problem's contract."""

    degree: Positive
    """The minimum number of neighbors in S for an arrival."""
    kept: Count
    """The minimum number of neighbors in S that a vertex of T_A keeps."""
    stages: tuple[Stage, ...]


class Instance(Record, frozen=True, kw_only=True):
    """The parameters and the outcome of a problem instance."""

    problem: ProblemName
    k: Level | None = None
    l: Level | None = None
    schedule: Literal["paper", "eager", "custom"]
    s: tuple[str, ...] | None = None
    s_size: Positive | None = None
    """The size of S, including placeholders: unnamed vertices without edges."""
    mu: tuple[Positive, Positive] | None = None
    """The density μ, as numerator and denominator."""
    outcome: Literal["active", "terminated"]
    t_a: tuple[tuple[str, tuple[str, ...]], ...] | None = None
    """Each vertex of T_A in order of arrival, with the neighbors in S that it keeps."""
    thresholds: DivisionThresholds | None = None
