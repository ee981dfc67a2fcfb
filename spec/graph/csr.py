"""Adjacency lists in compressed sparse row (CSR) form, at four bytes per edge and per vertex."""

from array import array
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import overload


class CsrAdjacency(Sequence[list[int]]):
    """An immutable sequence of integer lists, stored in two flat arrays."""

    def __init__(self, indptr: array[int], indices: array[int]) -> None:
        self.indptr = indptr
        """The offset of each row in ``indices``, followed by the end offset of the last row."""
        self.indices = indices

    def __len__(self) -> int:
        return len(self.indptr) - 1

    @overload
    def __getitem__(self, index: int) -> list[int]: ...
    @overload
    def __getitem__(self, index: slice) -> list[list[int]]: ...
    def __getitem__(self, index: int | slice) -> list[int] | list[list[int]]:
        if isinstance(index, slice):
            return [self[row] for row in range(len(self))[index]]
        if index < 0:
            index = range(len(self))[index]
        return self.indices[self.indptr[index] : self.indptr[index + 1]].tolist()

    def __iter__(self) -> Iterator[list[int]]:
        indices = self.indices
        return (indices[start:end].tolist() for start, end in pairwise(self.indptr))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, CsrAdjacency):
            return self.indptr == other.indptr and self.indices == other.indices
        return isinstance(other, list) and list(self) == other
