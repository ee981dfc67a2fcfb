"""First-Fit, guided by a *reference coloring*: an offline coloring of a sample of the graph."""

from collections import Counter
from collections.abc import Sequence

from chromacert.reference.auto.hidden_classes import find_classes
from chromacert.reference.auto.samples import Rows, sample_neighborhood
from chromacert.reference.problems.base.first_fit import find_lowest_unused


class ReferenceColoring:
    """A partition of some earlier vertices into classes, extended as vertices arrive.

    A class may have a *reserved color*, which the vertices of other classes avoid.
    """

    def __init__(self, classes: list[list[int]], colors: Sequence[int]) -> None:
        self.class_count = len(classes)
        self.class_of = {vertex: index for index, each in enumerate(classes) for vertex in each}
        self.compatible_classes: list[int] = []  # where the latest arrival has no neighbor
        self._reserved_colors = _select_reserved_colors(self.class_of, colors)
        self._hits = 0  # arrivals with exactly one compatible class
        self._misses = 0  # arrivals with none
        self._new_color_count = 0

    @property
    def has_failed(self) -> bool:
        """Whether too many arrivals had no compatible class, or too many colors were added."""
        return self._misses > 2 + self._hits // 5 or self._new_color_count > 2 * self.class_count

    def choose_color(
        self, vertex: int, neighbors: Sequence[int], used_colors: set[int], new_color: int
    ) -> int:
        """Return a color outside ``used_colors``. ``new_color`` is the first that no vertex has."""
        counts = Counter(map(self.class_of.get, neighbors))
        min_count = min(counts[index] for index in range(self.class_count))
        best = [index for index in range(self.class_count) if counts[index] == min_count]
        self.compatible_classes = best if min_count == 0 else []
        is_hit = len(self.compatible_classes) == 1
        self._hits += is_hit
        self._misses += min_count > 0

        reserved = {color for index, color in self._reserved_colors.items() if index not in best}
        color = find_lowest_unused(used_colors | reserved)
        if color == new_color and not is_hit:  # Without a unique class, prefer an existing color.
            color = find_lowest_unused(used_colors)
        self._new_color_count += color == new_color
        if len(best) == 1:
            self.class_of[vertex] = best[0]
            if color == new_color:
                self._reserved_colors[best[0]] = color
        return color


def _select_reserved_colors(class_of: dict[int, int], colors: Sequence[int]) -> dict[int, int]:
    """Map each class to its most frequent color among those that no other class has."""
    counts = Counter((colors[v], index) for v, index in class_of.items() if v < len(colors))
    class_counts = Counter(color for color, _ in counts)
    ascending = reversed(counts.most_common())
    return {index: color for (color, index), _ in ascending if class_counts[color] == 1}


class GuidedFirstFit:
    """Colors the vertices 0, 1, 2, ...; ``earlier[v]`` must list v's earlier neighbors by then.

    Before adding a color, it samples the graph around the arrival. A coloring of the sample becomes
    the reference if it saves a color, and a random graph would be unlikely to have one.
    """

    def __init__(self, earlier: Rows) -> None:
        self.colors: list[int] = []
        self.reference: ReferenceColoring | None = None
        self.last_used_reference: ReferenceColoring | None = None  # None after a First-Fit choice
        self.earlier = earlier
        self._color_count = 0
        self._sampling_threshold = 3  # A reference coloring has at least two classes.

    def add(self, neighbors: Sequence[int]) -> int:
        colors = self.colors
        used_colors = {colors[neighbor] for neighbor in neighbors}
        color = find_lowest_unused(used_colors)
        if color >= self._sampling_threshold and color == self._color_count:
            self._search_for_reference()
        self.last_used_reference = None
        reference = self.reference
        if reference is not None and not reference.class_of.keys().isdisjoint(neighbors):
            color = reference.choose_color(len(colors), neighbors, used_colors, self._color_count)
            self.last_used_reference = reference
            if reference.has_failed:
                self.reference = None
        if color == self._color_count:
            self._color_count += 1
        colors.append(color)
        return color

    def _search_for_reference(self) -> None:
        # Sample at every new color up to 16, then less often, and from 128 at each doubling.
        count = self._color_count
        self._sampling_threshold = count + min(count, max(1, count * count // 128))
        sample = sample_neighborhood(len(self.colors), self.earlier)
        sample_colors = {self.colors[vertex] for vertex in sample.get_earlier_vertices()}
        classes = find_classes(sample, max_classes=len(sample_colors) - 1)
        if classes is not None:
            self.reference = ReferenceColoring(classes, self.colors)
