"""Exceptions for invalid input, and for violated preconditions of online coloring algorithms.

An *arrival* is a new vertex with its edges to earlier ones. A *certificate* is a JSON file with a
coloring and proofs. One that fails verification is reported in a return value, not an exception.
"""

from collections.abc import Mapping
from typing import Any


class InputError(ValueError):
    """A file, a certificate or an argument is invalid.

    ``cause`` is the message, and ``source`` and ``line`` locate it. ``code`` identifies the reason,
    and ``values`` holds the values that the message quotes.
    """

    def __init__(
        self,
        cause: str,
        source: str | None = None,
        line: int | None = None,
        *,
        code: str = "invalid_input",
        values: Mapping[str, object] = frozendict(),
    ) -> None:
        location = ", ".join(part for part in (source, line and f"line {line}") if part)
        super().__init__(f"{location}: {cause}" if location else cause)
        self.cause = cause
        self.source = source
        self.line = line
        self.code = code
        self.values = values

    def with_source(self, source: str | None) -> InputError:
        """Return a copy of this error that names ``source`` as its input."""
        return InputError(self.cause, source, self.line, code=self.code, values=self.values)


class ImproperColorError(InputError):
    """A user's algorithm gave two adjacent vertices the same color. The message names them."""


class DoubtWarning(UserWarning):
    """The input is ambiguous, so the parsed graph may differ from the intended one."""


class PreconditionError(ValueError):
    """An arrival violates the algorithm's precondition. The algorithm's state is unchanged."""


class RepeatedVertexError(PreconditionError):
    """The vertex has arrived already, or is in the set S that the algorithm was given at first."""

    def __str__(self) -> str:
        difference = "".join(f", with {detail}" for detail in self.args[1:])
        return f"vertex {self.args[0]!r} is present already{difference}"


class UnknownNeighborError(PreconditionError):
    """A neighbor has not arrived. No vertex is its own neighbor."""

    def __str__(self) -> str:
        return f"vertex {self.args[0]!r} has the neighbor {self.args[1]!r}, which has not arrived"


class ColorTakenError(PreconditionError):
    """The color that the caller requires for a vertex is that of an earlier neighbor."""

    def __str__(self) -> str:
        vertex, color, neighbor = self.args
        return f"vertex {vertex!r} is fixed to color {color}, which its neighbor {neighbor!r} has"


class BlockedError(PreconditionError):
    """The neighbors use every color below the color limit. The arrival may be retried later."""

    @property
    def blocked_by(self) -> list[Any]:
        """The blocking neighbors, in arrival order."""
        return list(self.args[1])

    def __str__(self) -> str:
        return f"vertex {self.args[0]!r} finds no free color, because of {self.blocked_by!r:.200}"


class TooFewNeighborsError(PreconditionError):
    """An arrival has too few neighbors in the vertex set S that the algorithm was given."""


class TooManyVerticesError(PreconditionError):
    """More vertices arrive than the declared number."""


class TerminatedError(PreconditionError):
    """The algorithm has stopped and output a proof, so it accepts no more vertices."""
