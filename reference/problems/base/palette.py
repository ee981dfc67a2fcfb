"""Keeps the colors of several subroutines disjoint. Each *owner* numbers its colors from 0."""


class Palette:
    """Numbers each pair of an owner and a local color consecutively, in order of first use."""

    def __init__(self) -> None:
        self._colors: dict[tuple[object, int], int] = {}

    def color(self, owner: object, local_color: int = 0) -> int:
        """Return the global color for ``local_color`` of ``owner``."""
        return self._colors.setdefault((owner, local_color), len(self._colors))
