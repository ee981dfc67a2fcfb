"""An inverted index of sets, to find those that intersect a given set."""

from collections import Counter
from collections.abc import Hashable, Iterable
from itertools import chain


class SetIndex[Key]:
    """Sets stored by key. A query takes time proportional to the total intersection size."""

    def __init__(self) -> None:
        self._keys: list[Key] = []
        self._set_indices: dict[Hashable, list[int]] = {}  # for each member, indices into _keys

    def add(self, key: Key, members: Iterable[Hashable]) -> None:
        """Record a set, whose members must be distinct."""
        for member in members:
            self._set_indices.setdefault(member, []).append(len(self._keys))
        self._keys.append(key)

    def of(self, members: Iterable[Hashable]) -> list[tuple[Key, int]]:
        """Return the key and intersection size of each set that meets ``members``, oldest first."""
        shared = Counter(chain.from_iterable(self._set_indices.get(item, ()) for item in members))
        return [(self._keys[index], shared[index]) for index in sorted(shared)]
