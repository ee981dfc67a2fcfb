"""The JSON lines that ``stream --jobs`` reads: the arrivals and departures of jobs.

A *job* is a vertex that holds resources, such as rooms, until it leaves. It is adjacent to their
other holders. ``constrained`` allows the keys ``fixed`` and ``forbidden``, which restrict its
color.
"""

from collections.abc import Hashable, Sequence
from itertools import filterfalse
from typing import Any
lazy from difflib import get_close_matches

import msgspec
from attrs import define
from msgspec import UNSET, UnsetType

from chromacert.spec.errors import PreconditionError
from chromacert.spec.io.diagnostics import Code, create_error
from chromacert.spec.io.formats.arrivals import ArrivalLine, check_ignored_keys, to_arrival
from chromacert.spec.io.formats.json_values import get_fields, load_json, to_name, to_names
lazy from chromacert.spec.io.tables.keys import normalize_key

_JOB_KEYS = ("resources", "neighbors", "leave")


@define
class LeaveLine:
    """``{"leave": V}``."""

    vertex: Any
    """The vertex as a JSON value, which the response repeats."""
    name: str


class _PlainJobLine(msgspec.Struct, forbid_unknown_fields=True, gc=False):
    """The common forms of a line, which msgspec decodes quickly."""

    vertex: str | int | UnsetType = UNSET
    resources: Sequence[str] | UnsetType = UNSET
    leave: str | int | UnsetType = UNSET


_PLAIN_DECODER = msgspec.json.Decoder(_PlainJobLine)


def parse_job_line(text: bytes, line: int, *, constrained: bool) -> ArrivalLine | LeaveLine:
    """Parse the arrival of a job, whose ``neighbors`` are optional, or its departure."""
    try:
        plain = _PLAIN_DECODER.decode(text)
    except ValueError, msgspec.MsgspecError:
        plain = _PlainJobLine()
    vertex, resources, leave = plain.vertex, plain.resources, plain.leave
    if vertex is not UNSET and resources is not UNSET and leave is UNSET:
        return ArrivalLine(vertex, str(vertex), [], None, (), resources)
    if leave is not UNSET and vertex is resources is UNSET:
        return LeaveLine(leave, str(leave))
    value = load_json(text, line)
    fields = get_fields(value, "a line", line)
    if "leave" in fields:
        if len(value) > 1:
            raise create_error(Code.INVALID_VALUE, 'a line with "leave" takes no other key', line)
        return LeaveLine(fields["leave"], to_name(fields["leave"], line))
    resources = fields.get("resources", [])
    if "vertex" not in fields or not isinstance(resources, list):
        message = 'a line needs "leave", or else a "vertex", whose "resources" must be a list'
        raise create_error(Code.MISSING_FIELD, message, line)
    other_fields = {key: item for key, item in value.items() if key.lower() != "resources"}
    if "neighbors" not in fields:
        other_fields["neighbors"] = []
    arrival = to_arrival(other_fields, line, constrained)
    check_ignored_keys(arrival.ignored_keys, line, constrained)
    for key in arrival.ignored_keys:
        is_misspelled = get_close_matches(key.lower(), _JOB_KEYS, n=1, cutoff=0.8)
        is_candidate = "neighbors" not in fields or isinstance(value[key], list)
        may_hold_resources = is_candidate and "resources" not in fields
        if is_misspelled or may_hold_resources:
            template = t'unexpected key {key!r:.40}; a job has "resources" or "neighbors"'
            raise create_error(Code.IGNORED_CONSTRAINTS, template, line)
    arrival.resources = to_names(resources, line)
    return arrival


class ResourceSpellings:
    """Detects two spellings of one resource, such as ``Hall`` and ``hall``, or 7 and ``007``."""

    def __init__(self) -> None:
        self._known: set[Hashable] = set()
        self._by_normal_form: dict[Hashable, Hashable] = {}

    def check_resources(self, resources: Sequence[Hashable]) -> None:
        """Raise if a new one of ``resources`` is a variant of another resource."""
        if self._known.issuperset(resources):
            return
        new_by_normal_form: dict[Hashable, Hashable] = {}
        for resource in filterfalse(self._known.__contains__, resources):
            key = _normalize_resource(resource)
            other = self._by_normal_form.get(key, new_by_normal_form.setdefault(key, resource))
            if other != resource:
                cause = f"the resources {resource!r:.80} and {other!r:.80} differ only in spelling"
                raise PreconditionError(f"{cause}; use one spelling, or clearly different names")

    def add_resources(self, resources: Sequence[Hashable]) -> None:
        """Record the resources of an accepted job."""
        if not self._known.issuperset(resources):
            self._known.update(resources)
            self._by_normal_form.update((_normalize_resource(each), each) for each in resources)


def _normalize_resource(resource: Hashable) -> Hashable:
    return normalize_key(str(resource)) if isinstance(resource, str | int) else resource
