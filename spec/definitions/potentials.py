"""The potentials of section 6 of Kawarabayashi, Yoneda and Yoneda (2025), as data.

The *state* of a bipartite component is (X, Y), the sets of colors on its two sides. A *potential*
is a weighted count of those colors. A search (Algorithm 7) bounds its increase as components merge.
"""

from collections.abc import Mapping, Set
from fractions import Fraction

from attrs import field, frozen

from chromacert.spec._support.arguments import as_integer
from chromacert.spec.bounds.exact import to_fraction
from chromacert.spec.errors import InputError

MAX_EXCEPTION_COUNT = 5
"""The largest color count in an exception. The search stores up to (this + 2)^8 entries."""


def _convert_exceptions(given: Mapping[tuple[int, int], object]) -> dict[tuple[int, int], Fraction]:
    values: dict[tuple[int, int], Fraction] = {}
    for counts, value in given.items():
        if not (isinstance(counts, tuple) and len(counts) == 2):
            raise InputError(f"a key of exceptions must be a pair of counts, not {counts!r}")
        a, b = (as_integer("a count in an exception", c, 1, MAX_EXCEPTION_COUNT) for c in counts)
        if values.get((a, b), to_fraction(value)) != to_fraction(value):
            raise InputError(f"the exceptions for {(a, b)} and {(b, a)} must agree")
        values[a, b] = values[b, a] = to_fraction(value)
    return values


@frozen
class Potential:
    """A weight for each color on both sides, and a smaller one for each color on one side.

    >>> Potential(both=1, single="11/21").of({1, 2}, {1, 3})
    Fraction(43, 21)
    """

    both: Fraction = field(converter=to_fraction)
    """The weight of a color that is on both sides."""
    single: Fraction = field(converter=to_fraction)
    """The weight of a color that is on one side only."""
    exceptions: Mapping[tuple[int, int], Fraction] = field(
        factory=dict, converter=_convert_exceptions, hash=False
    )
    """Maps a pair of color counts, in X only and in Y only, to the total weight of those colors.
    It overrides ``single``, and is symmetric."""

    def __attrs_post_init__(self) -> None:
        if not 0 < self.single < self.both:
            raise InputError("a potential needs 0 < single < both, or the search cannot terminate")

    def value(self, both: int, x_alone: int, y_alone: int) -> Fraction:
        """Return the potential for the numbers of colors on both sides, in X only and in Y only."""
        return self.both * both + self.single * (x_alone + y_alone) + self.excess(x_alone, y_alone)

    def of(self, x: Set[int], y: Set[int]) -> Fraction:
        """Return the potential of the state (X, Y)."""
        return self.value(len(x & y), len(x - y), len(y - x))

    def excess(self, x_alone: int, y_alone: int) -> Fraction:
        """Return the potential minus its linear part."""
        linear = self.single * (x_alone + y_alone)
        return self.exceptions.get((x_alone, y_alone), linear) - linear

    @property
    def linear(self) -> Potential:
        """The same weights without the exceptions."""
        return Potential(self.both, self.single)

    @property
    def slack(self) -> Fraction:
        """The maximum by which an increase can be less than the linear part's increase."""
        excesses = [Fraction(0), *(self.excess(*counts) for counts in self.exceptions)]
        return max(excesses) - min(excesses)


PHI_1 = Potential(1, "1/2")
PHI_2 = Potential(1, "11/21")
PHI_A = Potential("1/2", "1/4", {(2, 1): "17/24", (3, 1): "5/6"})
PHI_B = Potential("1/2", "1/3")
