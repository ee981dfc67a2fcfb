"""String names for a graph's nodes, as stored in a *certificate* (a coloring result file)."""

import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import Any


def assign_names(nodes: Sequence[Hashable]) -> list[str]:
    """Give nodes distinct names: ``str`` of each, with a suffix where two would be equal.

    A node that is a string keeps its text. Inside tuples, frozensets and frozendicts, set members
    and keys are sorted and numpy scalars are written as Python's, so no hash seed changes a name.

    >>> assign_names([1, "1", (2, 3), frozenset("ba")])
    ['1#2', '1', '(2, 3)', "frozenset({'a', 'b'})"]
    """
    if set(map(type, nodes)) == {int} and len(set(nodes)) == len(nodes):
        return list(map(str, nodes))
    containers = (tuple, frozenset, frozendict)
    canonical = [_to_canonical(node) if isinstance(node, containers) else node for node in nodes]
    return assign_str_names(canonical)


def assign_str_names(nodes: Sequence[Hashable]) -> list[str]:
    """Return distinct names based on plain ``str``, as certificates of release 0.1.0 store them."""
    names = [str(node).encode(errors="backslashreplace").decode() for node in nodes]
    used_names = set(names)
    if len(used_names) < len(names):
        counts = Counter(names)
        for index, (node, text) in enumerate(zip(nodes, list(names), strict=True)):
            if counts[text] > 1 and node != text:
                suffix = 2
                while f"{text}#{suffix}" in used_names:
                    suffix += 1
                names[index] = f"{text}#{suffix}"
                used_names.add(names[index])
    return names


def to_deterministic_list[Item](items: Iterable[Item]) -> list[Item]:
    """List ``items`` in iteration order, or sorted if they are a set, whose order can vary."""
    if isinstance(items, set | frozenset):
        return sorted(items, key=lambda item: repr(_to_canonical(item)))
    return list(items)


class _SortedSet(frozenset[Any]):
    """A frozenset that prints its members in order: integers by value, then others by text."""

    def __repr__(self) -> str:
        integers = sorted(member for member in self if isinstance(member, int))
        others = sorted(repr(member) for member in self if not isinstance(member, int))
        members = ", ".join([*map(repr, integers), *others])
        return f"frozenset({{{members}}})" if self else "frozenset()"


def _to_canonical(value: Any) -> Any:
    """Return an equal value whose ``repr`` is the same in every process."""
    if type(value) is tuple:
        return tuple(map(_to_canonical, value))
    if type(value) is frozenset:
        return _SortedSet(map(_to_canonical, value))
    if type(value) is frozendict:
        return frozendict(sorted(map(_to_canonical, value.items()), key=repr))
    if isinstance(value, tuple) and hasattr(value, "_make"):  # a named tuple
        return value._make(map(_to_canonical, value))
    numpy = sys.modules.get("numpy")
    if numpy is not None and isinstance(value, numpy.generic) and value.dtype.kind in "biufSU":
        return value.item()
    return value
