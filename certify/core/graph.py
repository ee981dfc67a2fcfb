"""The interface through which the core reads the input graph."""

from collections.abc import Sequence
from typing import Protocol


class Graph(Protocol):
    """A simple graph whose vertices are numbered from 0."""

    @property
    def names(self) -> Sequence[str]:
        """The unique name of each vertex."""

    @property
    def earlier(self) -> Sequence[Sequence[int]]:
        """For each vertex, the sorted indexes of its neighbors with a lower index."""
