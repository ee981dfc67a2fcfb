"""The thresholds for 4-colorable graphs, in section 4 of Kawarabayashi, Yoneda and Yoneda (2025).

Its online algorithm COL'(4) runs First-Fit, which colors a set S. Each other vertex goes to the
*division problem*, whose stages (Algorithm 4) color dense groups and leave a sparse set T_A.
Algorithm 2 colors T_A with a second First-Fit, whose set T_FF is *refreshed* (emptied) after each
*session*. Its overflow goes to CAND, a subroutine that stops with candidate subsets of T_FF.

A *child* is a run of the coloring subroutine SP+ for the neighbors of its own subset of S. S_used
is the union of those subsets. λ is max(2, ⌈log₂ n⌉). Each threshold is rounded up.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any

import msgspec
from attrs import Attribute, field, frozen

from chromacert.spec._support.arguments import as_integer, check_integer, check_type, to_python_int
from chromacert.spec.bounds.exact import ceil_log2, ceil_power
from chromacert.spec.certificate.instance import DivisionThresholds, Stage
from chromacert.spec.certificate.schedule import ThresholdsRecord


def _validate_positive(_: object, attribute: Attribute[Any], value: object) -> None:
    check_integer(attribute.name, value, 1)


def _define_count() -> Any:
    return field(converter=to_python_int, validator=_validate_positive)


@frozen
class StageThresholds:
    """The thresholds of one stage, a run of Algorithm 4 with the exponents α and β."""

    group_size: int = _define_count()
    """n^α: the number of β-common vertices of T_A that form a dense group."""
    common: int = _define_count()
    """n^β: the shared neighbors that make two vertices β-common, and the size of a child's S."""
    child_degree: int = _define_count()
    """n^(β - 3/17) / (8λ): the minimum degree in a child's S for a vertex to go to that child."""


@frozen(kw_only=True)
class Thresholds:
    """The thresholds of COL'(4). Any values keep the coloring proper and its proofs valid."""

    first_fit_colors: int = _define_count()
    """2n^(14/17): the first First-Fit's colors, and so the degree in the division problem."""
    stages: tuple[StageThresholds, ...] = field(converter=tuple[StageThresholds, ...])
    """The stages of the division problem, in order (Lemma 4.8)."""
    no_dense_degree: int = _define_count()
    """n^(14/17): the minimum degree in S for an arrival of Algorithm 2."""
    second_colors: int = _define_count()
    """n^(13/17): the colors of one session of the second First-Fit."""
    session_size: int = _define_count()
    """n^(16/17): the size of T_FF at which First-Fit is refreshed."""
    session_rounds: int = _define_count()
    """n^(1/17): the terminations of CAND after which First-Fit is refreshed."""
    good_degree: int = _define_count()
    """n^(14/17) / 2: a vertex of T_FF with fewer neighbors outside S_used is hidden from CAND."""
    cand_degree: int = _define_count()
    """n^(13/17) / 2: the minimum degree in CAND's S for an arrival of CAND."""
    child_size: int = _define_count()
    """n^(15/17) / 64: the size of S for a child of Algorithm 2."""
    child_degree: int = _define_count()
    """n^(12/17) / 6400: the minimum degree in such a child's S for a vertex to go to it."""

    def __attrs_post_init__(self) -> None:
        for stage in self.stages:
            check_type("each stage", stage, StageThresholds)


@cache
def paper_thresholds(n: int) -> Thresholds:
    """Return the paper's thresholds for ``n`` vertices.

    >>> thresholds = paper_thresholds(2**17)
    >>> thresholds.first_fit_colors, thresholds.child_size, len(thresholds.stages)
    (32768, 512, 18)
    """
    n = as_integer("n", n, 1)
    log = max(2, ceil_log2(n))

    def compute_power(seventeenths: int | Fraction, *factors: tuple[int, int | Fraction]) -> int:
        return ceil_power((n, Fraction(seventeenths, 17)), *factors)

    shares = (Fraction(i, log) for i in range(log + 1))
    stages = tuple(
        StageThresholds(**evaluate_stage_thresholds(compute_power, log, share)) for share in shares
    )
    return Thresholds(stages=stages, **evaluate_thresholds(compute_power))


def evaluate_thresholds[Size](power: Callable[..., Size]) -> dict[str, Size]:
    """Return the fields of ``Thresholds``, where ``power(a, (b, c))`` is n^(a/17) · b^c.

    The algorithms round each power up, and the command ``prove lemmas`` keeps n symbolic.
    """
    return {
        "first_fit_colors": power(14, (2, 1)),
        "no_dense_degree": power(14),
        "second_colors": power(13),
        "session_size": power(16),
        "session_rounds": power(1),
        "good_degree": power(14, (2, -1)),
        "cand_degree": power(13, (2, -1)),
        "child_size": power(15, (64, -1)),
        "child_degree": power(12, (6400, -1)),
    }


def evaluate_stage_thresholds[Size](
    power: Callable[..., Size], log: int, share: Fraction
) -> dict[str, Size]:
    """Return the fields of ``StageThresholds`` for stage i, where ``share`` is i / log."""
    return {
        "group_size": power(8 - 2 * (1 - share), (log, -2 * (1 - share))),
        "common": power(14 - 2 * share, (log, -2 * share)),
        "child_degree": power(11 - 2 * share, (log, -2 * share), (8 * log, -1)),
    }


def get_division_thresholds(thresholds: Thresholds, n: int) -> DivisionThresholds:
    """Return the parameters of the division problem's guarantees, for |S| = ``n``.

    A stage has at most n / n^β rounds of four children (Lemma 4.10), and an arrival loses fewer
    than ``child_degree`` edges to each (Lemma 4.11). With the paper's thresholds, at least
    ``no_dense_degree`` edges remain. With others, ``kept`` is only what must remain.
    """
    lost = sum(
        4 * (n // stage.common) * (min(stage.child_degree, stage.common) - 1)
        for stage in thresholds.stages
    )
    remaining = max(0, thresholds.first_fit_colors - lost)
    stages = tuple(Stage(stage.group_size, stage.common) for stage in thresholds.stages)
    kept = min(remaining, thresholds.no_dense_degree)
    return DivisionThresholds(thresholds.first_fit_colors, kept, stages)


EAGER_THRESHOLDS = msgspec.convert(ThresholdsRecord(), Thresholds, from_attributes=True)
"""The thresholds of ``--schedule eager``: all are 1, and First-Fit is never refreshed."""
