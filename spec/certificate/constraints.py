"""Colors that are fixed or forbidden for a vertex, also as stored in a *certificate* file."""

from collections.abc import Iterable, Mapping

from attrs import frozen

from chromacert.spec._support.arguments import as_integer
from chromacert.spec.certificate.witness import Count, Record
from chromacert.spec.errors import InputError

_MAX_COLOR = 2**63 - 1


class Constraint(Record, frozen=True):
    """The stored constraint on one vertex's color."""

    vertex: str
    fixed: Count | None = None
    """The color that it must have."""
    forbidden: tuple[Count, ...] = ()
    """The colors that it must not have."""


@frozen
class ColorConstraint:
    """The constraint on a new vertex's color, before the vertex has a name in a certificate."""

    fixed: int | None = None
    forbidden: tuple[int, ...] = ()
    """Distinct, and in increasing order."""


def create_constraint(fixed: object, forbidden: object) -> ColorConstraint | None:
    """Validate ``fixed`` and ``forbidden``. Return None if they allow every color."""
    if forbidden is None:
        forbidden = ()
    if not isinstance(forbidden, Iterable) or isinstance(forbidden, str | bytes | Mapping):
        raise InputError(f'"forbidden" must be a list of colors, not {forbidden!r:.80}')
    excluded = {as_integer("a forbidden color", color, 0, _MAX_COLOR) for color in forbidden}
    if fixed is None:
        return ColorConstraint(None, tuple(sorted(excluded))) if excluded else None
    color = as_integer("the fixed color", fixed, 0, _MAX_COLOR)
    if color in excluded:
        raise InputError(f"color {color} is both fixed and forbidden")
    return ColorConstraint(color, tuple(sorted(excluded)))
