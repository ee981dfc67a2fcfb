"""The exceptions that end a check without certifying. Each has a snake_case ``code``."""


class RejectedError(Exception):
    """A check failed."""

    counter_coloring: dict[str, int] | None = None
    """A coloring that disproves a claim about a subgraph, if z3 found one."""

    def __init__(self, message: str, code: str = "rejected") -> None:
        super().__init__(message)
        self.code = code


class UndecidedError(Exception):
    """A check could not finish, for example because of a timeout or a memory limit."""

    def __init__(self, message: str, code: str = "undecided") -> None:
        super().__init__(message)
        self.code = code


def require(condition: object, message: str, code: str = "rejected") -> None:
    """Raise a ``RejectedError`` with ``message`` and ``code`` unless ``condition`` is true."""
    if not condition:
        raise RejectedError(message, code)
