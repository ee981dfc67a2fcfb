"""The paper's Algorithm 2: color arriving vertices T, adjacent to a given set S, for k = 4.

The *no-dense property* says that no few arrivals have many neighbors each in one small subset of S.
First-Fit colored S; a second one colors T_FF, and is reset after each *session*. CAND colors
neighbors of T_FF until it finds *candidates*: subsets of T_FF, one of them monochromatic. A *child*
SP+(4, 3) assumes three colors on a subset of S, and *terminates* with a *derivation*, a proof of
the contrary. A *round* is the children created together. S_used is the union of the running
children's subsets.
"""

from collections.abc import Iterable, Sequence
from itertools import filterfalse

from attrs import frozen

from chromacert.reference.problems.base import derivations
from chromacert.reference.problems.base.children import Child, Children, Round
from chromacert.reference.problems.base.derivations import Derivation, Vertex
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.first_fit import FirstFit, find_first_fit_color
from chromacert.reference.problems.base.palette import Palette
from chromacert.reference.problems.base.termination import Termination
from chromacert.reference.problems.four_colors.base import ThresholdProblem
from chromacert.reference.problems.four_colors.cand import CAND
from chromacert.spec import problems
from chromacert.spec.problems import four_colors


@frozen(repr=False)
class Candidates:
    """CAND's ``derivation`` that one of its candidates is monochromatic, which opens a round."""

    derivation: Derivation
    links: Sequence[dict[Vertex, Vertex]]
    """For each candidate, a mapping from its child's S to a neighbor in the candidate."""


class NoDense(ThresholdProblem[int]):
    """ST+(4), by Algorithm 2, the double greedy method, with Õ(n^(14/17)) colors (Lemma 4.6).

    Assumes the no-dense property and at most \\|S| arrivals, each with
    ``thresholds.no_dense_degree`` neighbors in S. For a small S, the paper's threshold can exceed
    \\|S|, so that no arrival is valid.

    The neighbors in S of a monochromatic candidate use at most three colors, so each candidate gets
    a child. If all of them terminate, the *witness* is a subgraph that has no 4-coloring.

    Without the no-dense property, the coloring is still proper and the witness valid. A vertex with
    too few neighbors for CAND is colored by a separate First-Fit, and a candidate with too few
    neighbors gets a smaller child. Both count in ``fallbacks``.

    Args:
        s: The vertices of S.
        thresholds: Defaults to the thresholds of ``schedule`` for n = \\|S|.
        size: \\|S|, if ``s`` is incomplete.
        schedule: The preset that sets the thresholds of CAND and the children.
    """

    refreshes: int
    """The number of times that the second First-Fit has been reset."""

    def _initialize_state(self) -> None:
        self._set_min_degree(self.thresholds.no_dense_degree)
        self.contract = four_colors.NoDense(self._create_given_set())
        self.refreshes = 0
        self._palette = Palette()
        self._children: Children[Candidates] = Children()
        self._fallback = FirstFit()
        self._undersized_child_count = 0
        self._start_session()
        self._start_cand()

    @property
    def name(self) -> str:
        return "No-dense"

    @property
    def rounds(self) -> Sequence[Round[Candidates]]:
        """The rounds of children so far. Lemma 4.3 bounds their number."""
        return self._children.rounds

    @property
    def t_ng(self) -> list[Vertex]:
        """T_NG: the vertices of T_FF with too few neighbors outside S_used to be in CAND's S."""
        return [t for t in self._t_ff if not self._is_good(t)]

    @property
    def fallbacks(self) -> int:
        return len(self._fallback.coloring) + self._undersized_child_count

    def _color_vertex(self, t: Vertex, in_s: list[Vertex], in_t: list[Vertex]) -> int:
        child = self._children.find_child(in_s)
        if child is not None:
            color = self._color_with_child(child, t, in_s + in_t)  # Step 1.
        elif sum(u in self._t_ff for u in in_t) < self.thresholds.second_colors:
            color = self._color_with_first_fit(t, in_s, in_t)  # Step 2.
        elif sum(u in self._cand.s for u in in_t) >= self._cand.min_degree:
            color = self._color_with_cand(t, in_t)  # Step 3.
        else:
            color = self._color_with_fallback(t, in_t)  # Lemma 4.5 has failed.

        refresh = self._is_session_over()
        if refresh:  # Step 4.
            self.refreshes += 1
            self._start_session()
        if refresh or self._cand.termination:  # Step 5.
            self._start_cand()
        return color

    def _color_with_child(
        self, child: Child[Candidates], t: Vertex, neighbors: list[Vertex]
    ) -> int:
        if self._observer:
            numbers = child.measure_degree(neighbors)
            self._report_decision(t, Branch.NO_DENSE_TO_CHILD, child.instance, **numbers)
        color = child.instance.add_unchecked(t, neighbors)
        if child.instance.termination:
            self._children.remove_child(child)
        if child.round.exhausted:
            cause = child.round.cause
            derivation = derivations.derive_by_double_greedy(
                4, cause.derivation, cause.links, child.round.derivations
            )
            self._terminate(Termination.from_contract(problems.STPlus, 4, derivation))
        elif child.instance.termination:  # The child's S has left S_used, so T_NG may shrink.
            self._update_cand_s(self._t_ff)
        return self._palette.color(child, color)

    def _color_with_first_fit(self, t: Vertex, in_s: list[Vertex], in_t: list[Vertex]) -> int:
        if self._observer:
            self._report_decision(t, Branch.SECOND_FIRST_FIT, **self._measure_degrees(in_t))
        self._t_ff[t] = find_first_fit_color(self._t_ff, in_t)
        self._neighbors_in_s[t] = in_s
        self._update_cand_s([t])
        return self._palette.color(("session", self.refreshes), self._t_ff[t])

    def _color_with_cand(self, t: Vertex, in_t: list[Vertex]) -> int:
        if self._observer:
            self._report_decision(t, Branch.TO_CAND, self._cand, **self._measure_degrees(in_t))
        color = self._cand.add_unchecked(t, in_t)
        if self._cand.termination is not None:
            self._open_round(self._cand.termination.derivation)
        return self._palette.color(self._cand, color)

    def _color_with_fallback(self, t: Vertex, in_t: list[Vertex]) -> int:
        if self._observer:
            self._report_decision(t, Branch.TOO_FEW_FOR_CAND, **self._measure_degrees(in_t))
        return self._palette.color(self._fallback, self._fallback.add_unchecked(t, in_t))

    def _measure_degrees(self, in_t: list[Vertex]) -> dict[str, int]:
        return {
            "colored": sum(u in self._t_ff for u in in_t),
            "budget": self.thresholds.second_colors,
            "neighbors": sum(u in self._cand.s for u in in_t),
            "needed": self._cand.min_degree,
        }

    def _open_round(self, cand: Derivation) -> None:
        links = [self._list_unused_neighbors(candidate) for candidate in cand.candidates]
        self._undersized_child_count += sum(len(s) < self.thresholds.child_size for s in links)
        degree = self.thresholds.child_degree
        children = [self._create_sp_plus(3, list(s), degree) for s in links]
        self._children.open_round(Candidates(cand, links), children)
        self._session_rounds += 1

    def _list_unused_neighbors(self, candidate: Sequence[Vertex]) -> dict[Vertex, Vertex]:
        """Map the first ``child_size`` neighbors outside S_used to a neighbor in ``candidate``."""
        links = {s: a for a in reversed(candidate) for s in self._list_free_neighbors(a)}
        selected = self._select_first_vertices(links, self.thresholds.child_size)
        return {s: links[s] for s in selected}

    def _list_free_neighbors(self, t: Vertex) -> list[Vertex]:
        return list(filterfalse(self._children.used.__contains__, self._neighbors_in_s[t]))

    def _is_good(self, t: Vertex) -> bool:
        return len(self._list_free_neighbors(t)) >= self.thresholds.good_degree

    def _update_cand_s(self, vertices: Iterable[Vertex]) -> None:
        """Admit the eligible ``vertices`` to CAND's S, which must equal T_FF without T_NG."""
        for t in vertices:
            if t not in self._cand.s and self._is_good(t):
                self._cand.admit(t)

    def _is_session_over(self) -> bool:
        is_full = len(self._t_ff) >= self.thresholds.session_size
        return is_full or self._session_rounds >= self.thresholds.session_rounds

    def _start_session(self) -> None:
        self._t_ff: dict[Vertex, int] = {}  # each with its First-Fit color
        self._neighbors_in_s: dict[Vertex, list[Vertex]] = {}  # for each vertex of T_FF
        self._session_rounds = 0  # the paper's c

    def _start_cand(self) -> None:
        size = self.thresholds.session_size
        degree = min(size, self.thresholds.cand_degree)
        cand = CAND(4, (), size=size, schedule=self.schedule, min_degree=degree)
        self._cand = self._register_part(cand)
        self._update_cand_s(self._t_ff)
