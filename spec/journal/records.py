"""The records in the log of an online coloring run: settings, vertex arrivals and departures.

The log is called a *journal*. A *job* is a vertex that holds resources, and is *live* until it
leaves. ``fixed`` and ``forbidden`` constrain a vertex's color, if the run is ``constrained``.
"""

from functools import cached_property

import msgspec
from attrs import frozen

from chromacert.spec.certificate.constraints import ColorConstraint, create_constraint
from chromacert.spec.certificate.witness import Count

type Node = str | int | tuple[str | int, ...]
"""The vertex types that survive a round trip through JSON."""


class JournalHeader(msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The first line: the settings that determine the colors, given the arrivals."""

    format: str = "chromacert-journal"
    version: int = 1
    algorithm: str
    k: Count | None  # The graph is assumed to be k-colorable.
    schedule: str  # The name of a set of thresholds for the algorithm.
    seed: Count
    constrained: bool


class JournalHeaderV2(JournalHeader, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The first line of version 2, which only a run with ``jobs`` or ``max_colors`` writes."""

    jobs: bool
    max_colors: Count | None


class ArrivalRecord(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True, gc=False):
    """An arrival and its color."""

    vertex: Node
    neighbors: list[Node]
    color: Count
    fixed: Count | None = None
    forbidden: tuple[Count, ...] = ()
    resources: tuple[str, ...] = ()
    """The vertex is also adjacent to each live job that holds one of these."""


class LeaveRecord(msgspec.Struct, forbid_unknown_fields=True, gc=False):
    leave: Node


class KeepColorsRecord(msgspec.Struct):
    """Declares that the colors above this line are final, even if a replay gives others."""

    keep_colors: bool = True


type JournalRecord = JournalHeader | ArrivalRecord | LeaveRecord | KeepColorsRecord


@frozen(slots=False)
class Journal:
    """The decoded content of the complete lines of a journal."""

    header: JournalHeader | None
    """None if no line is complete."""
    arrivals: list[ArrivalRecord]
    line_numbers: list[int]
    """The line of each arrival."""
    departures: dict[int, list[int]]
    """Maps n to the arrival indices of the jobs that left after exactly n arrivals."""
    kept_count: int
    """The number of arrivals above the last ``KeepColorsRecord``."""
    checksum: int
    """The checksum of the last complete line."""
    torn_byte_count: int
    """The length of an incomplete last line, which a crash during a write can leave."""

    @cached_property
    def constraints(self) -> dict[int, ColorConstraint]:
        """The color constraint of each arrival that has one, by arrival index."""
        return {
            index: constraint
            for index, arrival in enumerate(self.arrivals)
            if arrival.fixed is not None or arrival.forbidden
            if (constraint := create_constraint(arrival.fixed, arrival.forbidden))
        }

    def describe_torn_line(self) -> str:
        return f"dropped a torn last line of {self.torn_byte_count:,} byte(s)"
