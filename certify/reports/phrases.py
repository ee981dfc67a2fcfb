"""Formatting of vertex names and lists for use inside a sentence."""

import json
import re
from collections.abc import Sequence
from itertools import groupby

from chromacert.spec._support.formatting import format_list

_NUMBER = re.compile("0|[1-9][0-9]{0,17}")
_MIN_RANGE_LENGTH = 4


def format_name(vertex: str) -> str:
    """Return ``vertex``, in quotes unless it is a single word."""
    return vertex if re.fullmatch(r"\w+", vertex) else json.dumps(vertex, ensure_ascii=False)


def format_names(vertices: Sequence[str], *, full: bool) -> str:
    return format_list(list(map(format_name, vertices)), full=full)


def get_sort_key(vertex: str) -> tuple[int, str]:
    """Return a key that sorts numeric names by value."""
    return len(vertex), vertex


def format_ranges(vertices: Sequence[str]) -> str:
    """Join ``vertices`` with commas, abbreviating consecutive numbers as in "3 to 9"."""

    def get_offset(entry: tuple[int, str]) -> int | None:
        index, vertex = entry
        return int(vertex) - index if _NUMBER.fullmatch(vertex) else None

    items = []
    for shared_offset, entries in groupby(enumerate(vertices), key=get_offset):
        run = [format_name(vertex) for _, vertex in entries]
        is_range = shared_offset is not None and len(run) >= _MIN_RANGE_LENGTH
        items += [f"{run[0]} to {run[-1]}"] if is_range else run
    return ", ".join(items)
