"""The stored form of a *schedule*: constant thresholds for the online coloring algorithms.

``Thresholds`` and ``FixedSchedule`` define the fields, after section 4 of Kawarabayashi, Yoneda and
Yoneda (2025). Each is a color count, set size, degree or repeat count. The defaults start
subroutines earliest.
"""

from typing import Annotated

from msgspec import Meta

from chromacert.spec.certificate.witness import Record
from chromacert.spec.limits import UNBOUNDED

Threshold = Annotated[int, Meta(ge=1)]


class StageRecord(Record, frozen=True, omit_defaults=False):
    """The thresholds of one run of Algorithm 4."""

    group_size: Threshold = 1
    common: Threshold = 1
    child_degree: Threshold = 1


class ThresholdsRecord(Record, frozen=True, omit_defaults=False):
    """The thresholds of the algorithm for four colors."""

    first_fit_colors: Threshold = 1
    stages: tuple[StageRecord, ...] = (StageRecord(),)
    no_dense_degree: Threshold = 1
    second_colors: Threshold = 1
    session_size: Threshold = UNBOUNDED
    session_rounds: Threshold = UNBOUNDED
    good_degree: Threshold = 1
    cand_degree: Threshold = 1
    child_size: Threshold = 1
    child_degree: Threshold = 1


class ScheduleRecord(Record, frozen=True, omit_defaults=False):
    """Constant thresholds for every algorithm."""

    colors: Threshold = 1
    degree: Threshold = 1
    section4: ThresholdsRecord = ThresholdsRecord()
