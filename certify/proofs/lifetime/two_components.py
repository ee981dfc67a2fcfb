"""The lemma Z₁ + Z₂ + L + J ≥ 6 about two colored bipartite components, as a formula for z3.

In each component a color lies on side X, on Y, on both or on neither. Zᵢ counts the one-sided
colors of component i, and L those of them that the other component lacks. J is the maximum, over
both ways to join the components, of the number of sides without a one-sided color. The variables
count the colors of each pair of patterns, so the lemma is linear arithmetic.
"""

from collections.abc import Callable
from itertools import product

from chromacert.certify.proofs.lemmas.rules import Lemma

Sides = frozenset[str]
_X, _Y = frozenset("X"), frozenset("Y")
_PATTERNS = {"none": frozenset(), "X": _X, "Y": _Y, "XY": _X | _Y}
_COUNTS = {f"{a}_{b}": (_PATTERNS[a], _PATTERNS[b]) for a, b in product(_PATTERNS, repeat=2)}


def _count_colors(has_property: Callable[[Sides, Sides], bool]) -> str:
    return f"(+ 0 {' '.join(name for name, both in _COUNTS.items() if has_property(*both))})"


def _count_uncovered_sides(join: Callable[[Sides, Sides], Sides]) -> str:
    """Return the number of sides without a one-sided color after ``join``."""
    only_x = _count_colors(lambda first, second: join(first, second) == _X)
    only_y = _count_colors(lambda first, second: join(first, second) == _Y)
    return f"(+ (ite (= {only_x} 0) 1 0) (ite (= {only_y} 0) 1 0))"


def build_two_components_lemma(minimum: int) -> Lemma:
    """Build the lemma Z₁ + Z₂ + L + J ≥ ``minimum``."""
    premises = {
        "the first has a color on X alone": _count_colors(lambda first, _: first == _X),
        "the first has a color on Y alone": _count_colors(lambda first, _: first == _Y),
        "the second has a color on X alone": _count_colors(lambda _, second: second == _X),
        "the second has a color on Y alone": _count_colors(lambda _, second: second == _Y),
    }
    z_1_and_z_2 = " ".join(premises.values())
    unshared = _count_colors(lambda first, second: len(first) + len(second) == 1)
    straight = _count_uncovered_sides(lambda first, second: first | second)
    swapped = {_X: _Y, _Y: _X}
    crossed = _count_uncovered_sides(lambda first, second: first | swapped.get(second, second))
    larger = f"(ite (> {straight} {crossed}) {straight} {crossed})"
    negated_goal = f"(< (+ {z_1_and_z_2} {unshared} {larger}) {minimum})"
    positive = {words: f"(> {number} 0)" for words, number in premises.items()}
    return Lemma("two-components", {}, positive, negated_goal, tuple(_COUNTS))


TWO_COMPONENTS = build_two_components_lemma(6)
