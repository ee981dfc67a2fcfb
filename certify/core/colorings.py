"""Verification that a coloring is proper."""

from collections.abc import Sequence

from chromacert.certify.core.errors import RejectedError, require
from chromacert.certify.core.graph import Graph
from chromacert.spec.certificate.certificate import Certificate, is_stopped
from chromacert.spec.graph.csr import CsrAdjacency
lazy from chromacert.certify.core import checks_numpy


def check_coloring(certificate: Certificate, graph: Graph) -> None:
    """Check that each vertex has exactly one color and that adjacent vertices differ in color.

    Vertices may be uncolored only if the run stopped at a proof that k colors are too few, or if
    the certificate is for a single subproblem of the paper (``instance``).
    """
    may_be_partial = is_stopped(certificate) or certificate.instance is not None
    colors = _list_vertex_colors(certificate.coloring or (), graph)
    if isinstance(graph.earlier, CsrAdjacency) and checks_numpy.is_proper(colors, graph.earlier):
        return
    for name, color, earlier in zip(graph.names, colors, graph.earlier, strict=True):
        if color is None:
            require(may_be_partial, f"vertex {name!r} has no color", "uncolored_vertex")
            continue
        for neighbor in earlier:
            if colors[neighbor] == color:
                pair = f"the adjacent vertices {graph.names[neighbor]!r} and {name!r}"
                raise RejectedError(f"{pair} share color {color}", "improper_coloring")


def _list_vertex_colors(coloring: Sequence[tuple[str, int]], graph: Graph) -> list[int | None]:
    if [name for name, _ in coloring] == graph.names:
        return [color for _, color in coloring]
    colors: dict[str, int | None] = dict.fromkeys(graph.names)
    for name, color in coloring:
        if name not in colors:
            raise RejectedError(f"colored vertex {name!r} is not in the graph", "unknown_vertex")
        if colors[name] is not None:
            raise RejectedError(f"the coloring lists vertex {name!r} twice", "vertex_colored_twice")
        colors[name] = color
    return list(colors.values())
