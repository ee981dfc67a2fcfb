"""Memory estimates before a graph is allocated."""

import os
import resource
import sys

from chromacert.spec.errors import InputError

BYTES_PER_VERTEX = 120
"""About half of a run's memory per vertex, so that no graph that may fit is rejected."""
BYTES_PER_EDGE = 16


def get_memory_limit() -> int:
    """Return the physical memory in bytes, or the address space limit if that is lower."""
    physical_memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    limits = (sys.maxsize, physical_memory, resource.getrlimit(resource.RLIMIT_AS)[0])
    return min(limit for limit in limits if limit >= 0)  # An absent limit is negative or huge.


def check_memory(vertices: int, edges: int = 0, line: int | None = None) -> None:
    needed = vertices * BYTES_PER_VERTEX + edges * BYTES_PER_EDGE
    available = get_memory_limit()
    if needed > available:
        size = f"{vertices:,} vertices" + (f" and {edges:,} edges" if edges else "")
        cause = f"{size} need about {needed // 10**6:,} MB of memory or more"
        cause += f", and this process may use {available // 10**6:,} MB"
        raise InputError(cause, line=line, code="size_limit")
