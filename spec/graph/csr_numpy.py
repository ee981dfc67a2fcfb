"""Vectorized graph operations, for large graphs only: importing numpy outlasts a small run."""

from array import array
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chromacert.spec.graph.csr import CsrAdjacency

IntArray = NDArray[np.integer[Any]]

_BATCH_SIZE = 1 << 16


def build_csr(
    n: int, sources: array[int] | IntArray, targets: array[int] | IntArray
) -> CsrAdjacency:
    """Return each vertex's sorted earlier neighbors, without duplicates or self-loops."""
    # Pack each edge into one key, with the later endpoint high. 32-bit keys sort twice as fast.
    shift = 16 if n < 1 << 16 else 32
    key_type: np.dtype[Any] = np.dtype("uint32" if shift == 16 else "int64")
    keys: IntArray = np.maximum(sources, targets).astype(key_type)
    keys <<= shift
    np.bitwise_or(keys, np.minimum(sources, targets), out=keys, dtype=key_type, casting="unsafe")
    keys[np.equal(sources, targets)] = 0  # Self-loops go to the front, and no edge is 0.
    keys.sort()
    is_new = keys != 0
    is_new[1:] = keys[1:] != keys[:-1]
    if not is_new.all():
        keys = keys[is_new]
    row_start_keys: IntArray = np.arange(n + 1, dtype=key_type)
    row_start_keys <<= shift
    indptr = as_array(np.searchsorted(keys, row_start_keys))
    keys &= (1 << shift) - 1
    return CsrAdjacency(indptr, as_array(keys))


def find_self_loops(sources: array[int], targets: array[int]) -> list[int]:
    found: list[int] = np.asarray(sources)[np.equal(sources, targets)].tolist()
    return found


def induce_subgraph(rows: CsrAdjacency, order: Sequence[int]) -> CsrAdjacency:
    """Return the adjacency of the subgraph induced by ``order``, in that arrival order."""
    new_index = np.full(len(rows), -1, np.int32)
    new_index[np.asarray(order, np.int32)] = np.arange(len(order), dtype=np.int32)
    sources = np.repeat(new_index, np.diff(rows.indptr))
    targets = new_index[np.asarray(rows.indices)]
    if len(order) < len(rows):
        is_inside = (sources >= 0) & (targets >= 0)
        sources, targets = sources[is_inside], targets[is_inside]
    return build_csr(len(order), sources, targets)


def sort_names(names: Sequence[str]) -> tuple[array[int], bytes] | None:
    """Return the vertices sorted by name, and the sorted names as a compact JSON list.

    Return None unless all names are short and need no JSON escaping.
    """
    text = "".join(names)
    longest = max(map(len, names), default=0)
    is_plain = text.isascii() and text.isprintable() and '"' not in text and "\\" not in text
    if not is_plain or not 0 < longest <= 32:
        return None
    padded = np.array(names, f"S{8 * -(-longest // 8)}")
    keys = padded.view(">u8").reshape(len(padded), -1).astype(np.uint64)  # Integers sort faster.
    order = as_array(np.argsort(keys[:, 0]) if keys.shape[1] == 1 else np.lexsort(keys.T[::-1]))
    del keys  # The sorted copy can use its memory.
    padded = padded[np.asarray(order)]
    batches = (padded[start : start + _BATCH_SIZE] for start in range(0, len(padded), _BATCH_SIZE))
    return order, b"[%s]" % b",".join(map(_quote_names, batches))


def _quote_names(padded: NDArray[np.bytes_]) -> bytes:
    """Return the names quoted, without padding, and separated by commas."""
    items = np.empty(len(padded), [("name", padded.dtype), ("gap", "S3")])
    items["name"] = padded
    items["gap"] = b'","'
    return b'"' + items.tobytes().translate(None, b"\0").removesuffix(b',"')


def encode_rows(rows: CsrAdjacency) -> bytes:
    """Encode each row as its length and its entries, in little-endian 32-bit integers."""
    indptr = np.asarray(rows.indptr)
    words = np.insert(np.asarray(rows.indices), indptr[:-1], np.diff(indptr))
    return words.astype("<u4", copy=False).tobytes()


def as_array(numbers: IntArray) -> array[int]:
    """Convert ``numbers`` to an ``array.array``, which is faster to slice than a numpy array."""
    result = array("i")
    result.frombytes(np.ascontiguousarray(numbers, np.intc).view(np.uint8).data)
    return result
