"""Recognition of column names: endpoints, start and end times, and edge attributes."""

import re
from collections.abc import Sequence
from itertools import combinations

type ColumnPair = tuple[int, int]

ENDPOINT_NAMES = (
    *("source target", "from to", "src dst", "src dest", "src tgt", "src trg", "src target"),
    *("source destination", "source dest", "origin destination", "origin dest"),
)
"""Pairs of endpoint names that always make a row a header."""
VERTEX_NAMES = ("node1 node2", "vertex1 vertex2", "id1 id2", "nodea nodeb", "u v")
WEAK_ENDPOINT_NAMES = (
    *VERTEX_NAMES,
    *("start end", "head tail", "parent child", "sender receiver", "sender recipient"),
)
"""Pairs of endpoint names that make a row a header only if no other row contains them."""

_ATTRIBUTE_NAMES = {
    "", "id", "index", "no", "nr", "row", "key", "edge", "edgeid", "unnamed0", "weight", "weights",
    "value", "count", "cost", "length", "distance", "capacity", "score", "strength", "time",
    "timestamp", "date", "year", "type", "kind", "label", "relation", "interaction",
}  # fmt: skip
_HEADER_WORDS = {
    "id", "name", "code", "node", "vertex", "source", "target", "weight", "from", "student",
    "exam", "course", "class", "person", "user", "teacher", "room", "item", "group", "neighbor",
    "neighbors", "neighbour", "neighbours", "conflict", "conflicts",
}  # fmt: skip
_NUMBERED_NAME = r"(.*[^\W\d][\W_]?)(\d)|(.+[\W_])([A-Za-z])|(.*[a-z])([A-Z])"
_SUFFIX_PAIRS = {"12", "01", "ab", "xy", "ij"}
_MAX_NAME_LENGTH = 100


def normalize_column_name(cell: str) -> str:
    return "".join(filter(str.isalnum, cell[:_MAX_NAME_LENGTH].lower()))


def find_named_pairs(row: Sequence[str], pairs: Sequence[str] = ENDPOINT_NAMES) -> list[ColumnPair]:
    """Return the indices in ``row`` of each of the name ``pairs``. FromNodeId matches from."""
    if all(map(str.isdigit, row)):
        return []
    names = list(map(normalize_column_name, row[:1000]))
    stems = [re.sub(r"(?<=\w\w)(node|vertex)?(n?id|name|label)?$", "", name) for name in names]
    matches = [
        (words.index(first), words.index(second))
        for words in (names, stems)
        for first, second in map(str.split, pairs)
        if first in words and second in words
    ]
    return list(dict.fromkeys(matches))


def split_numbered_name(cell: str) -> tuple[str, str]:
    """Return the stem and suffix of a name like ``exam1`` or ``Room B``, or empty strings."""
    is_candidate = len(cell) < _MAX_NAME_LENGTH and not cell.isdigit()
    if not is_candidate or not (match := re.fullmatch(_NUMBERED_NAME, cell)):
        return "", ""
    stem, suffix = filter(None, match.groups())
    return stem, suffix.lower()


def find_numbered_pairs(row: Sequence[str]) -> list[ColumnPair]:
    """Return the indices of the first pair such as ``exam1`` and ``exam2``, for each stem."""
    pair_by_stem: dict[str, ColumnPair] = {}
    names = [(index, *split_numbered_name(cell)) for index, cell in enumerate(row[:100])]
    for (left, stem, suffix), (right, other_stem, other_suffix) in combinations(names, 2):
        if stem == other_stem and suffix + other_suffix in _SUFFIX_PAIRS:
            pair_by_stem.setdefault(stem, (left, right))
    return list(pair_by_stem.values())


def is_attribute_name(cell: str) -> bool:
    """Return whether ``cell`` is empty, or names an index or an attribute of an edge."""
    return normalize_column_name(cell) in _ATTRIBUTE_NAMES


def has_header_word(cell: str) -> bool:
    """Return whether ``cell`` has no digit, and has a word that is typical of column names."""
    words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+", cell[:_MAX_NAME_LENGTH])
    has_digit = any(map(str.isdigit, cell[:_MAX_NAME_LENGTH]))
    return not has_digit and any(word.lower() in _HEADER_WORDS for word in words)
