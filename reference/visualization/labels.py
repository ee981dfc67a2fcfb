"""Shortening of vertex names to distinct labels. This module does not import matplotlib."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence, Set
from itertools import count

MAX_LABEL_LENGTH = 18
_MAX_CONTEXT_WORDS = 5
_WORD = re.compile(r"\d+|[A-Z]?[^\W\d_A-Z]+|[A-Z]+(?![a-z])")
_RIGHT_TO_LEFT_CLASSES = {"R", "AL", "AN", "RLE", "RLO", "RLI"}


def create_labels(names: Sequence[str]) -> list[str]:
    """Return a short label per name. Look-alikes, such as "a" and "a ", get the arrival number."""
    labels = shorten_names(names, MAX_LABEL_LENGTH)
    while ambiguous := find_ambiguous(labels):
        for index in ambiguous:
            suffix = f" #{index + 1}"
            labels[index] = labels[index][: MAX_LABEL_LENGTH - len(suffix)] + suffix
    return [_isolate_direction(label) for label in labels]


def shorten_names(names: Sequence[str], max_length: int) -> list[str]:
    """Shorten each long name to its two ends or, if that is ambiguous, to where it differs."""
    short = {name: _truncate_middle(name, max_length) for name in names if len(name) > max_length}
    if find_ambiguous(list(short.values())):
        for name, indices in _find_branch_indices(list(short)).items():
            short[name] = _extract_context(name, indices, max_length)
    return [short.get(name, name) for name in names]


def find_ambiguous(labels: Sequence[str]) -> set[int]:
    appearances = [normalize_appearance(label) for label in labels]
    counts = Counter(appearances)
    return {index for index, appearance in enumerate(appearances) if counts[appearance] > 1}


def normalize_appearance(text: str) -> str:
    """Return ``text`` in NFKC form, without invisible characters or extra whitespace."""
    visible = "".join(c for c in text if c.isprintable() or c.isspace())
    return " ".join(unicodedata.normalize("NFKC", visible).split())


def _isolate_direction(label: str) -> str:
    """Wrap a right-to-left label in an isolate, so that it cannot reorder the text around it."""
    if _RIGHT_TO_LEFT_CLASSES.isdisjoint(map(unicodedata.bidirectional, label)):
        return label
    return f"\N{FIRST STRONG ISOLATE}{label}\N{POP DIRECTIONAL ISOLATE}"


def _truncate_middle(name: str, max_length: int) -> str:
    if len(name) <= max_length:
        return name
    head_length = max_length // 2
    return f"{name[:head_length]}…{name[head_length + 1 - max_length :]}"


def _find_branch_indices(names: list[str]) -> dict[str, set[int]]:
    """Return where each name first differs from each other. ``names`` has 2+ distinct strings."""
    indices: dict[str, set[int]] = defaultdict(set)
    groups = [names]
    while groups:
        group = groups.pop()
        index = next(i for i in count() if len({name[i : i + 1] for name in group}) > 1)
        branches = defaultdict(list)
        for name in group:
            indices[name].add(min(index, len(name) - 1))
            branches[name[index : index + 1]].append(name)
        groups += (branch for branch in branches.values() if len(branch) > 1)
    return indices


def _extract_context(name: str, indices: Set[int], max_length: int) -> str:
    """Keep ``indices``, as much of their words as fits, and then the nearest words that fit."""

    def get_distance(span: range) -> int:
        return min(max(span[0] - index, index - span[-1], 0) for index in indices)

    words = sorted((range(*match.span()) for match in _WORD.finditer(name)), key=get_distance)
    letters = [range(i, i + 1) for word in words if not get_distance(word) for i in word]
    kept = set(indices)
    for span in sorted(letters, key=get_distance) + words[:_MAX_CONTEXT_WORDS]:
        if len(_collapse_gaps(name, kept.union(span))) <= max_length:
            kept.update(span)
    return _truncate_middle(_collapse_gaps(name, kept), max_length)


def _collapse_gaps(name: str, kept: Set[int]) -> str:
    """Replace each run of two or more characters outside ``kept`` by an ellipsis."""
    label, start = "", 0
    for index in [*sorted(kept), len(name)]:
        gap = name[start:index]
        label += (gap if len(gap) <= 1 else "…") + name[index : index + 1]
        start = index + 1
    return label
