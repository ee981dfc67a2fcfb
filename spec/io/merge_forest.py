"""The public ``MergeForest``: how connected components merge as a graph's vertices are added."""

from typing import Self

from attrs import frozen

from chromacert.spec.definitions import merge_forest
from chromacert.spec.io.adapters import GraphLike, as_graph


@frozen
class MergeForest(merge_forest.MergeForest):
    __doc__ = merge_forest.MergeForest.__doc__

    @classmethod
    def of(cls, graph: GraphLike, *, strict: bool = True) -> Self:
        """Return the forest of ``graph`` in its node order, for any graph that ``color`` takes."""
        return super().of(as_graph(graph, strict=strict))
