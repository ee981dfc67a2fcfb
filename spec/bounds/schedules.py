"""A *schedule* holds the thresholds of the algorithms in Kawarabayashi, Yoneda and Yoneda (2025).

It affects only the number of colors. LOC' and COL' color n vertices online, with n known. First-Fit
colors a set S within a budget. The rest go to Algorithm 1, each adjacent to at least 1/μ of S,
where μ is the *density*. Its *children* are recursive runs. For unknown n, each *epoch* guesses a
larger n.
"""

from fractions import Fraction
from typing import Literal

import msgspec
from attrs import field, frozen

from chromacert.spec._support.arguments import check_integer, check_type, to_python_int
from chromacert.spec.bounds import thresholds as section4_thresholds
from chromacert.spec.bounds.exact import ceil_div, ceil_power, floor_power
from chromacert.spec.bounds.thresholds import Thresholds, paper_thresholds
from chromacert.spec.certificate.schedule import ScheduleRecord
from chromacert.spec.errors import InputError
from chromacert.spec.limits import UNBOUNDED


@frozen
class Schedule:
    """The paper's thresholds. A subclass may override any method, and must not return floats."""

    def first_fit_colors(self, n: int, exponent: Fraction) -> int:
        """Return First-Fit's color budget in LOC' or COL', whose target is n^exponent colors."""
        return ceil_power((n, exponent))

    def min_degree(self, size: int, mu: Fraction) -> int:
        """Return the minimum number of neighbors in S for an arrival. ``size`` is that of S."""
        return ceil_div(size, mu)

    def child_density(self, mu: Fraction) -> Fraction:
        """Return the density of the children in Algorithm 1, for a parent of density ``mu``."""
        return 2 * mu

    def epoch_size(self, epoch: int, exponent: Fraction) -> int:
        """Return the largest n with n^exponent ≤ 2^epoch (Lemma 3.1). Epochs count from 0."""
        return floor_power(2, epoch / exponent)

    def thresholds(self, n: int) -> Thresholds:
        """Return the thresholds of section 4, on 4-colorable graphs, for ``n`` vertices."""
        return paper_thresholds(n)


@frozen
class FixedSchedule(Schedule):
    """Constant thresholds, with a single epoch and a constant density. No color bound applies."""

    colors: int = field(default=1, converter=to_python_int)
    """First-Fit's color budget at every depth. ``degree`` is used if it is larger."""
    degree: int = field(default=1, converter=to_python_int)
    """The minimum number of neighbors in S for an arrival, capped at the size of S."""
    section4: Thresholds = section4_thresholds.EAGER_THRESHOLDS
    """The thresholds of section 4, for every n."""

    def __attrs_post_init__(self) -> None:
        check_integer("colors", self.colors, 1)
        check_integer("degree", self.degree, 1)
        check_type("section4", self.section4, Thresholds)

    def first_fit_colors(self, n: int, exponent: Fraction) -> int:
        return self.colors

    def min_degree(self, size: int, mu: Fraction) -> int:
        return min(size, self.degree)

    def child_density(self, mu: Fraction) -> Fraction:
        return mu

    def epoch_size(self, epoch: int, exponent: Fraction) -> int:
        return UNBOUNDED

    def thresholds(self, n: int) -> Thresholds:
        return self.section4


PAPER = Schedule()
EAGER = FixedSchedule()  # minimal thresholds, so that even small graphs reach the subroutines
SCHEDULES = {"paper": PAPER, "eager": EAGER}


def resolve_schedule(schedule: str | Schedule) -> Schedule:
    if isinstance(schedule, Schedule):
        return schedule
    if schedule not in SCHEDULES:
        message = f"unknown schedule {schedule!r}; choose paper or eager"
        raise InputError(message, code="unknown_schedule")
    return SCHEDULES[schedule]


def get_schedule_name(schedule: Schedule) -> Literal["paper", "eager", "custom"]:
    """Return the name that a certificate (a result file) stores for ``schedule``."""
    if schedule == PAPER:
        return "paper"
    return "eager" if schedule == EAGER else "custom"


def to_schedule_record(schedule: Schedule) -> ScheduleRecord | None:
    """Return a certificate's field ``schedule``. It is None for a named schedule or a subclass."""
    if type(schedule) is not FixedSchedule or schedule == EAGER:
        return None
    return msgspec.convert(schedule, ScheduleRecord, from_attributes=True)


def from_schedule_record(record: ScheduleRecord) -> FixedSchedule:
    """Return the schedule whose thresholds ``record`` stores."""
    return msgspec.convert(record, FixedSchedule, from_attributes=True)


def restore_schedule(name: str, record: ScheduleRecord | None) -> Schedule | None:
    """Return the schedule that a certificate records or names, or None if it does neither."""
    return SCHEDULES.get(name) if record is None else from_schedule_record(record)
