"""Validate First-Fit, and LOC(k) for k ≤ 1, which stops at a non-k-colorable *witness* subgraph."""

from attrs import Factory, define

from chromacert.spec.algorithms.base import ColoringStep, StepValidator, find_first_fit_color


@define(eq=False, repr=False)
class FirstFit(StepValidator):
    """Each vertex gets the smallest color that no earlier neighbor has."""

    _color_indices: dict[str, int] = Factory(dict)

    def step(self, t: ColoringStep) -> None:
        index = self._color_indices[t.vertex] = find_first_fit_color(self._color_indices, t)
        reason = f"the smallest free color has index {index}"
        self.require_own_color([index], t, "First-Fit", reason)


class LOC0(StepValidator):
    """The first vertex gets a color, and is the witness."""

    def step(self, t: ColoringStep) -> None:
        self.require_own_color([0], t, "Theorem 3.13", "this is the first arrival")
        self.require_termination("Theorem 3.13", "a vertex has arrived")


class LOC1(StepValidator):
    """All vertices get one color until an edge appears, which is the witness."""

    def step(self, t: ColoringStep) -> None:
        if self.arrived.isdisjoint(t.neighbors):
            self.require_own_color([0], t, "Theorem 3.13", "the instance has no edge")
        else:
            self.require_own_color([1], t, "Theorem 3.13", "the first edge arrives")
            self.require_termination("Theorem 3.13", "an edge has arrived")
