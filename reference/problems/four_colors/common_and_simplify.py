"""The paper's Algorithm 4: split arriving vertices T into colored T_B and uncolored T_A.

Two vertices of T are *β-common* if they share at least ``stage.common`` neighbors in the given set
S. A set is *(α, β)-free* if no member is β-common with ``stage.group_size`` earlier members. A
*child* SP+(4, 2) colors neighbors of a subset of S, or *terminates* with a *witness*: a subgraph
that forces over two colors on that subset. A *round* is the children created together.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from attrs import Factory, frozen

from chromacert.reference.problems.base.children import Child, Children, Round
from chromacert.reference.problems.base.derivations import Vertex, derive_by_common_path
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.palette import Palette
from chromacert.reference.problems.base.termination import Termination
from chromacert.reference.problems.four_colors.base import FourColorProblem
from chromacert.spec import problems
from chromacert.spec._support.arguments import check_type
from chromacert.spec._support.set_index import SetIndex
from chromacert.spec.bounds.schedules import PAPER, Schedule
from chromacert.spec.bounds.thresholds import StageThresholds

Path = tuple[Vertex, ...]
"""The paper's u₁, w₁, x_i, w₂, u₂: consecutive vertices are β-common, and u₁u₂ is an edge."""


@frozen(eq=False)
class DenseGroup:
    """A set D_i of T_A, stored in ``_group_of``, with the paper's x_i and one-color set F_i."""

    x: Vertex
    """The vertex that is β-common with all of D_i, and whose arrival created the group."""
    followers: dict[Vertex, Vertex] = Factory(dict)
    """F_i, each vertex with a member of D_i that is β-common with it."""


class CommonAndSimplify(FourColorProblem[int | None]):
    """Algorithm 4: keep T_A (α, β)-free, by coloring the vertices that would violate this.

    Accepts arrivals of any degree. ``add`` returns None for T_A, and a color for T_B. The common
    neighbors of two differently colored vertices use at most two of four colors. An edge that
    closes a path of five β-common vertices therefore starts four children. If all four terminate,
    the path and their witnesses have no 4-coloring (Lemma 4.9), and this instance terminates.
    """

    def __init__(
        self,
        s: Iterable[Vertex],
        stage: StageThresholds,
        *,
        size: int | None = None,
        schedule: str | Schedule = PAPER,
    ) -> None:
        super().__init__(s, size=size, schedule=schedule, min_degree=0)
        self.stage = check_type("stage", stage, StageThresholds)
        self.t_a: dict[Vertex, list[Vertex]] = {}
        """T_A so far, each vertex with its remaining neighbors in S."""
        self._palette = Palette()
        self._children: Children[Path] = Children()
        self._kept: dict[Vertex, list[Vertex]] = {}  # Each vertex's neighbors in S after step 2.
        self._t_a_index: SetIndex[Vertex] = SetIndex()
        self._group_of: dict[Vertex, DenseGroup] = {}
        self._followed: list[Vertex] = []  # The x_i of each nonempty F_i, in order of first color.

    @property
    def name(self) -> str:
        return "Common & Simplify"

    @property
    def rounds(self) -> Sequence[Round[Path]]:
        """The rounds of four children so far. Lemma 4.10 bounds their number."""
        return self._children.rounds

    def _color_vertex(self, t: Vertex, in_s: list[Vertex], in_t: list[Vertex]) -> int | None:
        child = self._children.find_child(in_s)
        if child is not None:
            return self._color_with_child(child, t, in_s + in_t)  # Step 1.

        kept = [s for s in in_s if s not in self._children.used]  # Step 2.
        self._kept[t] = kept
        common = [u for u, shared in self._t_a_index.of(kept) if shared >= self.stage.common]
        for w in common:
            if w in self._group_of:
                return self._add_follower(self._group_of[w], t, w, in_t)  # Step 2 (a).
        if len(common) >= self.stage.group_size:
            return self._create_group(t, common)  # Step 2 (b).
        self._add_to_t_a(t, kept, common)
        return None

    def _get_common_neighbors(self, u: Vertex, v: Vertex) -> set[Vertex]:
        return set(self._kept[u]).intersection(self._kept[v])

    def _color_with_child(self, child: Child[Path], t: Vertex, neighbors: list[Vertex]) -> int:
        if self._observer:
            numbers = child.measure_degree(neighbors)
            self._report_decision(t, Branch.STAGE_TO_CHILD, child.instance, **numbers)
        color = child.instance.add_unchecked(t, neighbors)
        if child.instance.termination:
            self._children.remove_child(child)
        if child.round.exhausted:
            derivation = derive_by_common_path(4, child.round.cause, child.round.derivations)
            self._terminate(Termination.from_contract(problems.Division, 4, derivation))
        return self._palette.color(child, color)

    def _add_follower(self, group: DenseGroup, t: Vertex, w: Vertex, in_t: list[Vertex]) -> int:
        """Add ``t`` to F_i, which has one color, unless ``t`` has a neighbor in F_i."""
        for u in in_t:
            if u in group.followers:
                return self._open_round(t, path=(u, group.followers[u], group.x, w, t))
        if self._observer:
            self._report_decision(t, Branch.JOINS_GROUP, **self._measure_overlap(w, t))
        if not group.followers:
            self._followed.append(group.x)
        group.followers[t] = w
        return self._palette.color(group)

    def _open_round(self, t: Vertex, path: Path) -> int:
        """Start a child for each consecutive pair of ``path``, and reset the groups."""
        if self._observer:
            numbers = self._measure_overlap(path[-2], t)
            self._report_decision(t, Branch.ADJACENT_TO_MEMBER, **numbers)
        children = []
        for u, v in pairwise(path):
            s = self._select_first_vertices(self._get_common_neighbors(u, v), self.stage.common)
            children.append(self._create_sp_plus(2, s, self.stage.child_degree))
        self._children.open_round(path, children)
        self._group_of = {}
        return self._palette.color(("unique", t))

    def _create_group(self, t: Vertex, members: list[Vertex]) -> int:
        """Create a group with D_i = ``members`` and x_i = ``t``. Return a new color for ``t``."""
        if self._observer:
            self._report_decision(t, Branch.CREATES_GROUP, **self._measure_group(members))
        self._group_of.update(dict.fromkeys(members, DenseGroup(t)))
        return self._palette.color(("unique", t))

    def _add_to_t_a(self, t: Vertex, kept: list[Vertex], common: list[Vertex]) -> None:
        if self._observer:
            self._report_decision(t, Branch.PASSES_STAGE, **self._measure_group(common))
        self.t_a[t] = kept
        self._t_a_index.add(t, kept)

    def _get_free_choices(self) -> tuple[Sequence[Vertex], Sequence[Path]]:
        return self._followed, [round_.cause for round_ in self.rounds]

    def _measure_overlap(self, w: Vertex, t: Vertex) -> dict[str, int]:
        return {"shared": len(self._get_common_neighbors(w, t)), "common": self.stage.common}

    def _measure_group(self, members: list[Vertex]) -> dict[str, int]:
        stage = self.stage
        return {"members": len(members), "common": stage.common, "group_size": stage.group_size}
