"""Deterministic local search for a coloring of a sampled subgraph. Vertex sets are bitsets."""

from random import Random

from chromacert.reference.auto.samples import Sample, list_set_bits

MAX_STEPS = 360_000  # per search, divided by the size of a clique in the sample
MAX_STALLED_SWEEPS = 2  # After this many sweeps without improvement, a class is added.


def is_significant(classes: int, vertices: int, edges: int) -> bool:
    """Return whether a random graph of this size is unlikely to be ``classes``-colorable.

    With K classes, t vertices and m edges, it has about K^t (1 - 1/K)^m colorings. The test
    ensures that this is at most K^(-t/2), which is to say K^6 (1 - 1/K)^(4m/t) ≤ 1.
    """
    power = 4 * edges // vertices
    return bool(classes**6 * (classes - 1) ** power <= classes**power)


def find_classes(sample: Sample, max_classes: int) -> list[list[int]] | None:
    """Return a significant coloring of ``sample.core`` within ``max_classes``, or None."""
    adjacent = {index: sample.adjacent[index] & sample.core for index in list_set_bits(sample.core)}
    edges = sum(neighbors.bit_count() for neighbors in adjacent.values()) // 2
    min_classes = max(2, _find_greedy_clique_size(adjacent, sample.core))
    search = _MinConflictsSearch(adjacent, MAX_STEPS // min_classes)
    for class_count in range(min_classes, max_classes + 1):
        if not is_significant(class_count, len(adjacent), edges):
            break
        if search.find_coloring(class_count):
            return [[sample.vertices[i] for i in list_set_bits(each)] for each in search.classes]
    return None


def _find_greedy_clique_size(adjacent: dict[int, int], common: int) -> int:
    size = 0
    while common:
        _, best = max(((adjacent[i] & common).bit_count(), i) for i in list_set_bits(common))
        common &= adjacent[best]
        size += 1
    return size


class _MinConflictsSearch:
    """Min-conflicts search: moves each vertex to the class where it has the fewest neighbors."""

    def __init__(self, adjacent: dict[int, int], steps: int) -> None:
        self.classes: list[int] = []
        self._adjacent = adjacent
        self._class_of: dict[int, int] = {}
        self._steps_left = steps
        self._random = Random(0)

    def find_coloring(self, class_count: int) -> bool:
        """Continue with ``class_count`` classes, and return whether the coloring became proper."""
        self.classes += [0] * (class_count - len(self.classes))
        history: list[int] = []
        while self._steps_left > 0 and not _has_stalled(history):
            history.append(self._sweep_vertices())
            if history[-1] == 0:
                return True
        return False

    def _sweep_vertices(self) -> int:
        """Reassign every vertex once, and return the total number of conflicts."""
        classes = self.classes
        conflict_count = 0
        for index, neighbors in self._adjacent.items():
            counts = [(neighbors & each).bit_count() for each in classes]
            min_count = min(counts)
            chosen = counts.index(min_count)
            for _ in range(self._random.getrandbits(30) % counts.count(min_count)):  # Break ties.
                chosen = counts.index(min_count, chosen + 1)
            previous = self._class_of.get(index)
            if chosen != previous:
                if previous is not None:
                    classes[previous] ^= 1 << index
                classes[chosen] |= 1 << index
                self._class_of[index] = chosen
            conflict_count += min_count
        self._steps_left -= len(self._adjacent) * (len(classes) + 4)
        return conflict_count


def _has_stalled(history: list[int]) -> bool:
    recent, older = history[-MAX_STALLED_SWEEPS:], history[:-MAX_STALLED_SWEEPS]
    return bool(older) and min(recent) >= min(older)
