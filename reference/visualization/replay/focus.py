"""The *focus* drawn of a large graph: its *witness* (lower-bound subgraph) and some neighbors."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

from attrs import frozen

from chromacert.reference.problems.base.problem import Problem
from chromacert.reference.runtime.tracing import ArrivalTrace
from chromacert.reference.visualization.neighborhood import rank_neighbors
from chromacert.spec.graph.graph import Graph

MAX_VERTICES, MAX_WITNESS_VERTICES, MAX_NEIGHBORS = 256, 500, 18
WITNESS_SAMPLE_SIZE = 30  # Vertices drawn of a witness that exceeds MAX_WITNESS_VERTICES.


@frozen
class Focus:
    """The vertices to draw, and a ``notice`` that tells the user what is omitted."""

    title: str
    center: Sequence[int]
    neighbors: Sequence[int]
    notice: str


def select_focus(
    root: Problem[Any], graph: Graph, arrivals: Sequence[ArrivalTrace]
) -> Focus | None:
    """Return the focus, or None if at most ``MAX_VERTICES`` vertices have arrived."""
    n = arrivals[-1].vertex + 1 if arrivals else 0
    if n <= MAX_VERTICES:
        return None
    colors = {arrival.vertex: arrival.color or 0 for arrival in arrivals}
    if evidence := root.get_evidence():
        title, center = "The witness", evidence[-1].witness(int).vertices
        if len(center) > MAX_WITNESS_VERTICES:
            title, center = "A part of the witness", center[:WITNESS_SAMPLE_SIZE]
    else:
        title = "The first vertex of the highest color"
        center = (max(colors, key=colors.__getitem__),)
    ranked = rank_neighbors(graph.earlier[:n], set(center), colors.get)
    neighbors = sorted(islice(ranked, MAX_NEIGHBORS))
    notice = f"the replay has {n:,} vertices, and above {MAX_VERTICES} it draws only "
    notice += title.lower()
    if ranked:
        notice += f" and {len(neighbors)} of its {len(ranked):,} neighbors"
    return Focus(title, sorted(center), neighbors, notice)
