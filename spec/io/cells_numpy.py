"""Splitting a block of text lines into cells with numpy. On None, callers use pure Python."""

import os
from array import array
from itertools import zip_longest

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from chromacert.spec.graph.csr_numpy import IntArray, as_array

Words = NDArray[np.uint64]
"""A matrix with one column per cell: its UTF-8 bytes in 64-bit words, padded with zeros."""

_MAX_CELL_BYTES = 64
_MASKS = np.array([(1 << 8 * length) - 1 for length in range(9)], np.uint64)  # Keep the low bytes.
_NEWLINE, _SPACE, _TAB, _ZERO = b"\n \t0"
_BATCH_SIZE = 1 << 16
_FREE = np.iinfo(np.int32).max  # Marks an empty hash table slot.


@frozen
class Cells:
    """The byte offset and length of each cell of a block, by row and column."""

    data: NDArray[np.uint8]
    """The block in UTF-8, padded with zeros."""
    starts: IntArray
    lengths: IntArray

    @property
    def width(self) -> int:
        return int(self.starts.shape[1])

    def get_words(self, columns: list[int]) -> Words:
        """Return the cells of ``columns``, row by row."""
        starts = self.starts.take(columns, axis=1).ravel()
        lengths = self.lengths.take(columns, axis=1).ravel()
        word_at_offset = np.ndarray((len(self.data) - 7,), "<u8", self.data, strides=(1,))
        word_offsets = np.arange(0, lengths.max(), 8)[:, None]
        words: Words = word_at_offset[starts + word_offsets]  # `take` would copy the strided view.
        words &= _MASKS.take(lengths - word_offsets, mode="clip")
        return words

    def is_one_letter(self, column: int, letter: str) -> bool:
        starts_with_letter = self.data[self.starts[:, column]] == ord(letter)
        return bool((starts_with_letter & (self.lengths[:, column] == 1)).all())

    def parse_naturals(self, column: int) -> IntArray | None:
        """Return the values of ``column``, or None unless each cell is at most nine digits."""
        starts, lengths = self.starts[:, column], self.lengths[:, column]
        if lengths.max() > 9:
            return None
        values = np.zeros(len(starts), np.int32)
        for offset in range(lengths.max()):
            has_digit = lengths > offset
            digits = self.data[starts + offset] - _ZERO  # A non-digit wraps to a value above 9.
            if (has_digit & (digits > 9)).any():
                return None
            values = np.where(has_digit, values * 10 + digits, values)
        return values

    def has_only_numbers(self, column: int) -> bool:
        """Return whether every cell has only the characters of a number, and ends in a digit."""
        last_bytes = self.data[self.starts[:, column] + self.lengths[:, column] - 1]
        other_bytes = self.get_words([column]).tobytes().translate(None, b"0123456789.+-eE\0")
        return not other_bytes and bool((last_bytes - _ZERO <= 9).all())


def split_block(block: str, delimiter: str | None) -> Cells | None:
    """Return the cells, or None if row widths differ, or a cell is empty, padded or too long.

    Without a delimiter, the block must be ASCII, with one space or tab between cells.
    """
    if delimiter is None and not block.isascii():
        return None
    encoded = block.encode(errors="surrogatepass")
    data = np.frombuffer(encoded + bytes(_MAX_CELL_BYTES + 8), np.uint8)
    text = data[: len(encoded)]
    if delimiter is None:
        ends = np.flatnonzero(text <= _SPACE)
    else:
        ends = np.flatnonzero((text == ord(delimiter)) | (text == _NEWLINE))
    separators = text.take(ends)
    is_row_end = separators == _NEWLINE
    width = int(is_row_end.argmax()) + 1
    rows = np.count_nonzero(is_row_end)
    is_regular = len(ends) == width * rows and is_row_end[width - 1 :: width].all()
    starts = np.concatenate([[0], ends[:-1] + 1])
    lengths = ends - starts
    if not is_regular or lengths.min() == 0 or lengths.max() > _MAX_CELL_BYTES:
        return None
    if delimiter is None:
        if (~is_row_end & (separators != _SPACE) & (separators != _TAB)).any():
            return None
    elif " " in block and ((text[starts] == _SPACE) | (text[ends - 1] == _SPACE)).any():
        return None
    return Cells(data, starts.reshape(-1, width), lengths.reshape(-1, width))


def parse_edge_block(block: str, tags: str, vertex_count: int) -> list[array[int]] | None:
    """Return the source and target indices, or None unless all lines are ``[TAG] U V ...``."""
    cells = split_block(block, None) or split_block(_remove_padding(block), None)
    if cells is None:
        return None
    source_column = 1 if any(cells.is_one_letter(0, tag) for tag in tags) else 0
    if cells.width < source_column + 2:
        return None
    columns = []
    for column in (source_column, source_column + 1):
        vertices = cells.parse_naturals(column)
        if vertices is None or vertices.min() < 1 or vertices.max() > vertex_count:
            return None
        columns.append(as_array(vertices - 1))
    return columns


def _remove_padding(block: str) -> str:
    """Leave one space between the words of each line, and none around them."""
    block = block.replace("\t", " ")
    while "  " in block:
        block = block.replace("  ", " ")
    return block.replace("\n ", "\n").replace(" \n", "\n").removeprefix(" ")


class NameTable:
    """Numbers millions of names in order of first appearance, without a Python object for each.

    It is a hash table with linear probing, which looks up a whole block of names per call.
    The hash is random, so that no file can make names collide. The indices do not depend on it.
    """

    def __init__(self) -> None:
        self._count = 0
        self._names: Words = np.zeros((1, 0), np.uint64)  # By index, with spare capacity.
        self._slots = np.full(2, _FREE, np.int32)  # Name indices; the size is a power of 2.
        self._multipliers = np.frombuffer(os.urandom(8 * 9), np.uint64) | np.uint64(1)

    def __len__(self) -> int:
        return self._count

    def get_indices(self, names: Words) -> IntArray:
        """Return the index of each name. New names get the next indices, in order."""
        self._reserve_capacity(len(names), 1)
        # Most names are known, and are in the first slot that is probed.
        indices = self._slots.take(self._hash_names(names))
        is_miss = indices == _FREE
        for known, words in zip_longest(self._names, names, fillvalue=0):
            is_miss |= np.take(known, indices, mode="clip") != words
        misses = np.flatnonzero(is_miss)
        indices[misses] = self._add_names(names.take(misses, axis=1))
        return indices

    def _add_names(self, names: Words) -> IntArray:
        self._reserve_capacity(*names.shape)
        # Append every name under a provisional index, and then keep only the new ones.
        old_count = self._count
        provisional = np.arange(old_count, old_count + names.shape[1], dtype=np.int32)
        pending = self._names[:, old_count : old_count + len(provisional)]
        pending[:] = 0
        pending[: len(names)] = names
        slots = self._insert_names(provisional)

        is_new = self._slots[slots] == provisional
        self._count += int(is_new.sum())
        self._names[:, old_count : self._count] = pending[:, is_new]
        self._slots[slots[is_new]] = np.arange(old_count, self._count)
        return self._slots[slots]

    def get_names(self) -> list[str]:
        texts = self._names[:, : self._count].T.astype("<u8", order="C")
        padded = texts.view(f"S{8 * len(self._names)}").ravel()
        names: list[str] = []
        for start in range(0, len(padded), _BATCH_SIZE):
            lines = b"\n".join(padded[start : start + _BATCH_SIZE].tolist())
            names += lines.decode(errors="surrogatepass").split("\n")
        return names

    def _insert_names(self, indices: IntArray) -> IntArray:
        """Return each name's slot. Of equal names that reach a free slot, the first takes it."""
        slots = self._hash_names(self._names.take(indices, axis=1))
        unresolved = np.arange(len(indices))
        while len(unresolved):
            probed_slots, own_indices = slots[unresolved], indices[unresolved]
            free = np.flatnonzero(self._slots.take(probed_slots) == _FREE)
            np.minimum.at(self._slots, probed_slots[free], own_indices[free])
            occupants = self._slots.take(probed_slots)
            differs = np.zeros(len(unresolved), bool)
            for words in self._names:
                differs |= words.take(occupants) != words.take(own_indices)
            unresolved = unresolved.compress(differs)
            slots[unresolved] = (slots[unresolved] + 1) & (len(self._slots) - 1)
        return slots

    def _hash_names(self, names: Words) -> IntArray:
        """Return the first slot to probe for each name. Zero padding does not affect it."""
        mixed = np.zeros(names.shape[1], np.uint64)
        for words, multiplier in zip(names, self._multipliers, strict=False):
            folded = words >> np.uint64(32)
            folded ^= words
            folded *= multiplier
            mixed += folded
        mixed ^= mixed >> np.uint64(29)
        mixed *= self._multipliers[-1]
        unused_bits = 64 - (len(self._slots) - 1).bit_length()
        mixed >>= np.uint64(unused_bits)
        return mixed.view(np.int64)

    def _reserve_capacity(self, word_count: int, extra_count: int) -> None:
        """Make room for ``extra_count`` names of ``word_count`` words, at a load below 1/4."""
        height, capacity = self._names.shape
        needed = self._count + extra_count
        if word_count > height or needed > capacity:
            larger = np.zeros((max(word_count, height), 2 * needed), np.uint64)
            larger[:height, : self._count] = self._names[:, : self._count]
            self._names = larger
        if 4 * needed > len(self._slots):
            self._slots = np.full(4 << needed.bit_length(), _FREE, np.int32)
            self._insert_names(np.arange(self._count, dtype=np.int32))
