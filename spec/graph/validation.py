"""Validation of the arguments of ``Graph``. Each check raises an ``InputError``."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Set
from operator import index
from reprlib import repr as brief
from typing import Any

from chromacert.spec.errors import InputError
from chromacert.spec.graph.csr import CsrAdjacency


def check_names(names: Any) -> None:
    _check_sequence(names, "names")
    vertices: dict[str, int] = {}
    for vertex, name in enumerate(names):
        if not isinstance(name, str):
            message = f"the name of vertex {vertex} must be a string, not {brief(name)}"
            raise InputError(message, code="name_not_string")
        first = vertices.setdefault(name, vertex)
        if first != vertex:
            message = f"vertices {first} and {vertex} are both named {brief(name)}"
            raise InputError(message, code="duplicate_name")


def check_rows(earlier: Any, n: int) -> None:
    _check_sequence(earlier, "earlier")
    if len(earlier) != n:
        message = f"there are {n} name(s), but {len(earlier)} row(s) of earlier neighbors"
        raise InputError(message, code="row_count_mismatch")
    if not isinstance(earlier, CsrAdjacency):  # Only internal code creates those.
        for vertex, row in enumerate(earlier):
            _check_row(vertex, row)


def iter_validated_edges(edges: Iterable[Any], n: int) -> Iterator[tuple[int, int]]:
    for edge in edges:
        try:
            u, v = map(index, edge)
        except TypeError, ValueError:
            message = f"an edge must be a pair of integers, not {brief(edge)}"
            raise InputError(message, code="invalid_edge") from None
        if not (0 <= u < n and 0 <= v < n):
            message = f"the edge {u, v} has an endpoint outside range({n})"
            raise InputError(message, code="endpoint_out_of_range")
        yield u, v


def _check_sequence(items: Any, field: str) -> None:
    """Accept any ordered collection, since numpy arrays are not registered as sequences."""
    if not isinstance(items, Collection) or isinstance(items, Set | Mapping):
        message = f"a graph's `{field}` must be a sequence, not {type(items).__name__}"
        raise InputError(message, code=f"{field}_not_sequence")


def _check_row(vertex: int, row: Any) -> None:
    if not isinstance(row, Collection):
        message = f"the neighbors of vertex {vertex} must be a sequence, not {brief(row)}"
        raise InputError(message, code="row_not_sequence")
    previous = -1
    for item in row:
        try:
            neighbor = index(item)
        except TypeError:
            message = f"vertex {vertex} lists {brief(item)}, which is not an integer"
            raise InputError(message, code="neighbor_not_integer") from None
        if not previous < neighbor < vertex:
            prefix = f"vertex {vertex} lists {neighbor}"
            if not 0 <= neighbor < vertex:
                message = f"{prefix}, which is not an earlier vertex"
                raise InputError(message, code="neighbor_not_earlier")
            if neighbor == previous:
                raise InputError(f"{prefix} twice", code="duplicate_neighbor")
            hint = "neighbors must increase; Graph.from_edges takes any order"
            raise InputError(f"{prefix} after {previous}, but {hint}", code="unsorted_neighbors")
        previous = neighbor
