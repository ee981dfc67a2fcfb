"""The English text of each step of a proof that a graph needs many colors.

A step applies a rule to its *premises*, the indices of earlier steps, and concludes a fact about
every coloring with k colors. Lemma and algorithm numbers cite Kawarabayashi, Yoneda and Yoneda
(2025).
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Protocol

from attrs import frozen

from chromacert.spec._support.formatting import format_count, format_list, join_words
from chromacert.spec.certificate.witness import Rule, Step


class Fact[V = str](Protocol):
    """Each k-coloring has at least ``colors`` on ``vertices``, or a one-colored candidate set."""

    @property
    def k(self) -> int | None: ...
    @property
    def colors(self) -> int: ...
    @property
    def vertices(self) -> Collection[V]: ...
    @property
    def support(self) -> Collection[V]: ...  # The vertices that the proof uses.
    @property
    def candidates(self) -> Collection[Collection[V]]: ...


def is_trivial_step[V](step: Step[V]) -> bool:
    return step.rule is Rule.CLIQUE and len(step.vertices) == 1


@frozen
class ProofFormatter[V]:
    """Formats steps. A step cites those premises whose index is a key of ``line_numbers``."""

    _steps: Sequence[Step[V]]
    _facts: Sequence[Fact[V]]
    _line_numbers: Mapping[int, int]
    _format_name: Callable[[V], str]
    _format_set: Callable[[Collection[V]], str]
    _full: bool = False

    def format_step(self, index: int, argument: str | None = None) -> str:
        """Return ``argument``, by default the rule's, and the conclusion of step ``index``."""
        argument = argument or self.format_argument(self._steps[index])
        return f"{argument} So {self.format_fact(self._facts[index])}."

    def _format_citation(self, premises: Sequence[int]) -> str:
        numbers = (self._line_numbers[p] for p in premises if p in self._line_numbers)
        lines = list(map(str, dict.fromkeys(numbers)))
        return f"{'step' if len(lines) == 1 else 'steps'} {join_words(lines)}" if lines else ""

    def format_fact(self, fact: Fact[V]) -> str:
        scope = "any coloring" if fact.k is None else f"every {fact.k}-coloring"
        sets = " or ".join(map(self._format_set, fact.candidates))
        if fact.k is not None and fact.colors > fact.k:
            if sets:
                return f"in {scope}, the set {sets} has a single color"
            return f"there is no {fact.k}-coloring"
        unless = f", unless {sets} has a single color" if sets else ""
        vertices, colors = self._format_set(fact.vertices), format_count(fact.colors, "color")
        return f"in {scope}, the set {vertices} has at least {colors}{unless}"

    def format_argument(self, step: Step[V]) -> str:
        """Return the sentences that apply the rule of ``step``."""
        names = format_list(list(map(self._format_name, step.vertices)), full=self._full)
        k, premises = step.k or 0, step.premises
        match step.rule:
            case Rule.CLIQUE if is_trivial_step(step):
                return f"The vertex {names} needs a color."
            case Rule.CLIQUE:
                how = "adjacent" if len(step.vertices) == 2 else "pairwise adjacent"
                return f"The vertices {names} are {how}, and adjacent vertices differ in color."
            case Rule.ODD_CYCLE:
                return (
                    f"The vertices {names} form a cycle of odd length. Two colors would have to"
                    " alternate along it, and could not close it."
                )
            case Rule.UNCOLORABLE:
                cited = self._format_citation(premises)
                return f"The vertices used in {cited} need more than {format_count(k, 'color')}."
            case Rule.NEIGHBORHOODS:
                return self._format_neighborhoods(step)
            case Rule.SINGLE_COLOR:
                return "A set that is not empty has either a single color, or at least two."
            case Rule.COMMON_PATH:
                return (
                    f"In the sequence {names}, the first and the last vertex are adjacent, and so"
                    " differ in color. Then two consecutive vertices differ too. Their common"
                    f" neighbors avoid both colors, and use at most {k - 2} of the {k}. But for"
                    f" each consecutive pair, the common neighbors {self._format_need(premises)}"
                    " (Lemma 4.9)."
                )
            case Rule.DOUBLE_GREEDY:
                return (
                    f"By {self._format_citation(premises[:1])}, one of the sets named there has a"
                    f" single color. Its neighbors avoid that color, and use at most {k - 1} of the"
                    f" {k}. But for each of those sets, the neighbors"
                    f" {self._format_need(premises[1:])} (Algorithm 2)."
                )

    def _format_need(self, premises: Sequence[int]) -> str:
        cited = self._format_citation(premises)
        return f"need more, by {cited}" if cited else "need a color"

    def _format_neighborhoods(self, step: Step[V]) -> str:
        # Premise q bounds the colors of step.vertices; each child, those of one neighborhood.
        q, *children = step.premises
        k, l = step.k or 0, step.l or 0  # The neighborhoods together need more than l colors.
        neighborhoods = [self._format_set(self._facts[child].vertices) for child in children]
        joined = [
            f"{self._format_name(vertex)} is adjacent to {neighbors}"
            for vertex, neighbors in zip(step.vertices, neighborhoods, strict=True)
        ]
        is_one = len(joined) == 1
        sets = "this set had" if is_one else "these sets together had"
        subject = self._format_name(step.vertices[0]) if is_one else "one of these vertices"
        if l == k:
            deduction = f"As {subject} has one of the {k} colors, its set is left with"
        else:
            deduction = (
                f"Suppose that {sets} only {l} of the {k} colors. By {self._format_citation([q])},"
                f" the set {self._format_set(step.vertices)} needs more than the other {k - l}, so"
                f" {subject} would share a color with the sets. Its own set would then be left with"
            )
        left = "no color at all" if l == 1 else f"only {format_count(l - 1, 'color')}"
        cited = self._format_citation(children)
        contradiction = f", which contradicts {cited}" if cited else ""
        adjacencies = format_list(joined, full=self._full)
        lemma = "3.6" if l == 1 else "3.7"
        return f"Vertex {adjacencies}. {deduction} {left}{contradiction} (Lemma {lemma})."
