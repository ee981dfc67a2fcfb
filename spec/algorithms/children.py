"""The *children* of Algorithms 1, 2 and 4: subroutine runs, each on a subset of the vertex set S.

A child is *active* until it terminates with a proof, its ``witness``. It is *eligible* if the
arriving vertex has enough neighbors in its S, and then an eligible child must color that vertex.
Children are created in *rounds*. The parent terminates when all children of one round have.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import chain

from chromacert.spec.algorithms import base
from chromacert.spec.algorithms.base import ColoringStep, StepValidator, STValidator


class Children:
    """The rounds of one parent, and the active children at each vertex of S."""

    def __init__(self) -> None:
        self.rounds = 0
        self.used: dict[str, list[STValidator]] = {}
        """The paper's S_used: for each vertex, the active children whose S contains it."""
        self._active: dict[tuple[int, ...], STValidator] = {}  # by path in the call tree
        self._round_by_child: dict[STValidator, set[STValidator]] = {}  # active children only

    def start_round(
        self, parent: StepValidator, factory: base.ChildFactory, sets: Iterable[Sequence[str]]
    ) -> bool:
        """Create a child for each set. Return whether any is active; some terminate at once."""
        self.rounds += 1
        active: set[STValidator] = set()
        for vertices in sets:
            child = parent.create_part(partial(factory, vertices))
            if child.witness is None:
                active.add(child)
                self._active[child.cursor.address] = child
                self._round_by_child[child] = active
                for vertex in vertices:
                    self.used.setdefault(vertex, []).append(child)
        return bool(active)

    def dispatch_step(
        self, parent: StepValidator, t: ColoringStep, label: str, termination_label: str
    ) -> StepValidator | None:
        """Apply ``t`` to the eligible child that colored it. Return None if none is eligible."""
        degrees = Counter(chain.from_iterable(filter(None, map(self.used.get, t.neighbors))))
        eligible = [child for child, degree in degrees.items() if degree >= child.s.min_degree]
        depth = len(parent.cursor.address)  # The chosen child's subtree owns the color of t.
        chosen = None if t.owner is None else self._active.get(t.owner.address[: depth + 1])
        if chosen is None and not eligible:
            return None
        if chosen is None or chosen not in eligible:
            child = chosen or eligible[0]
            found = f"the degree in the S of {child} is {degrees[child]}"
            required = "that child is not eligible" if chosen else "a child must color the vertex"
            message = f"{found} and the threshold is {child.s.min_degree}, so {required}"
            condition = "ineligible" if chosen else ""
            parent.raise_violation(label, f"{message}; {base.describe_color(t)}", condition)
        chosen.apply_step(t)
        if chosen.witness is not None and not self._remove_child(chosen):
            reason = "all children of one round have terminated"
            parent.require_termination(termination_label, reason)
        return chosen

    def _remove_child(self, child: STValidator) -> set[STValidator]:
        """Remove a terminated child, and return the active children of its round."""
        for vertex in child.s.index_by_vertex:
            self.used[vertex].remove(child)
            if not self.used[vertex]:
                del self.used[vertex]
        del self._active[child.cursor.address]
        active = self._round_by_child.pop(child)
        active.remove(child)
        return active
