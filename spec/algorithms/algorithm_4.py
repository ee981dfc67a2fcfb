"""Validate Algorithm 4 of Kawarabayashi, Yoneda and Yoneda (2025). T_A is its uncolored set.

Two arriving vertices are *β-common* if they have kept enough of the same neighbors in a given set
S. A vertex x_i that is β-common with many vertices D_i of T_A starts a *group*. Later vertices that
are β-common with D_i join F_i and share one color. An edge u₁u₂ inside F_i gives a *path* u₁, w₁,
x_i, w₂, u₂, with w₁ and w₂ in D_i. It starts a *round* of four *children*: subroutines, each for
the common neighbors of two consecutive path vertices. The *account*, the run's log, states each
choice of child, group and path. Any valid choice is accepted.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from attrs import Factory, define

from chromacert.spec.algorithms import base
from chromacert.spec.algorithms.base import BoundedCount, ColoringStep, STValidator
from chromacert.spec.algorithms.children import Children
from chromacert.spec.bounds.thresholds import StageThresholds


@define(eq=False, repr=False)
class Algorithm4(STValidator):
    """The arrival goes to a child, or else an existing group, or else a new group, or else T_A."""

    _stage: StageThresholds  # the thresholds of this run
    _create_child: base.ChildFactory
    passed: ColoringStep | None = None
    """The last arrival with its remaining edges, if it was assigned to T_A."""
    _children: Children = Factory(Children)
    _kept: dict[str, set[str]] = Factory(dict)  # each vertex's neighbors in S, after line 8
    _t_a_neighbors: dict[str, list[str]] = Factory(dict)  # kept neighbors in T_A, by vertex of S
    _group_by_vertex: dict[str, str] = Factory(dict)  # for a vertex of D_i, its x_i
    _followers: dict[str, set[str]] = Factory(dict)  # for x_i, its F_i
    _max_deleted_edges: int = 0
    _max_groups: int = 0

    def step(self, t: ColoringStep) -> None:
        self.passed = None
        if self._children.dispatch_step(self, t, "Algorithm 4, line 3", "Algorithm 4, line 6"):
            return
        remaining = [u for u in t.neighbors if u not in self._children.used]  # Line 8.
        self._max_deleted_edges = max(self._max_deleted_edges, len(t.neighbors) - len(remaining))
        t = t._replace(neighbors=remaining)
        kept = self._kept[t.vertex] = set(self.s.list_neighbors(t))
        shared = Counter(chain.from_iterable(self._t_a_neighbors.get(u, ()) for u in kept))
        common = [u for u, size in shared.items() if size >= self._stage.common]
        groups = {self._group_by_vertex[u] for u in common if u in self._group_by_vertex}
        group_size = self._stage.group_size
        reason = f"the vertex is β-common with {len(common)} of T_A and a group needs {group_size}"
        if groups:  # Line 9.
            self._join_group(t, groups)
        elif len(common) >= group_size:  # Line 20.
            self.require_own_color([("alone", t.vertex)], t, "Algorithm 4, line 21", reason)
            self._group_by_vertex.update(dict.fromkeys(common, t.vertex))  # Line 22.
            self._followers[t.vertex] = set()
            self._max_groups = max(self._max_groups, len(self._followers))
        elif self.cursor.contains(t.owner):
            message = f"{reason}, so it goes to T_A; {base.describe_color(t)}"
            self.raise_violation("Algorithm 4, line 24", message)
        else:
            self.passed = t
            for vertex in kept:
                self._t_a_neighbors.setdefault(vertex, []).append(t.vertex)

    def _join_group(self, t: ColoringStep, groups: set[str]) -> None:
        """Check that ``t`` joins the F_i of one of ``groups``, which the account selects."""
        path = self.cursor.consume_path(t.vertex)
        x = self._get_stated_group(t, path)
        if x not in groups:
            message = f"the vertex must join a group among {sorted(groups)!r:.200}; got {x!r:.80}"
            self.raise_violation("Algorithm 4, line 10", message)
        neighbors = self._followers[x].intersection(t.neighbors)  # Line 11.
        if neighbors and path is None:
            message = f"the vertex has a neighbor in the F_i of {x!r:.80}, so it needs a path"
            self.raise_violation("Algorithm 4, line 11", message, "missing_path")
        if path is not None and not neighbors:
            message = f"the vertex has a path, but no neighbor in the F_i of {x!r:.80}"
            self.raise_violation("Algorithm 4, line 11", message, "unexpected_path")
        if path is None:
            reason = f"the vertex joins the F_i of {x!r:.80}"
            self.require_own_color([("follower", x)], t, "Algorithm 4, line 17", reason)
            self._followers[x].add(t.vertex)
        else:
            role = ("alone", t.vertex)
            self.require_own_color([role], t, "Algorithm 4, line 12", "a round starts")
            self._start_round(path, neighbors)

    def _get_stated_group(self, t: ColoringStep, path: Sequence[str] | None) -> str | None:
        if path is not None:
            return path[2]
        match self.cursor.role_by_color.get(t.color):
            case ("follower", str(x)):
                return x
        return self.cursor.consume_group()

    def _start_round(self, path: Sequence[str], neighbors: set[str]) -> None:
        u_1, w_1, x, w_2, _ = path
        if u_1 not in neighbors:
            message = f"u₁ = {u_1!r:.80} is not a neighbor in F_i"
            self.raise_violation("Algorithm 4, line 11", message)
        if not self._group_by_vertex.get(w_1) == self._group_by_vertex.get(w_2) == x:
            message = f"w₁ and w₂ must be in the D_i of {x!r:.80}"
            self.raise_violation("Algorithm 4, line 13", message)
        common, kept = self._stage.common, self._kept
        sets = [self.s.select_first(kept[u] & kept[v], common) for u, v in pairwise(path)]
        if (min_size := min(map(len, sets))) < common:
            message = f"consecutive path vertices share {min_size} neighbors, and need {common}"
            self.raise_violation("Algorithm 4, line 13", message, "not_common")
        self._children.start_round(self, self._create_child, sets)  # Line 14.
        self._group_by_vertex = {}  # Line 15.
        self._followers = {}

    def iter_bounded_counts(self) -> Iterator[BoundedCount]:
        stage = self._stage
        rounds = self.s.size // stage.common
        deleted = 4 * rounds * (min(stage.child_degree, stage.common) - 1)
        groups = len(self.arrived) // stage.group_size
        yield BoundedCount(self._children.rounds, "round", "Lemma 4.10", rounds)
        yield BoundedCount(self._max_deleted_edges, "lost edge", "Lemma 4.11", deleted)
        yield BoundedCount(self._max_groups, "simultaneous group", "Lemma 4.12", groups)
