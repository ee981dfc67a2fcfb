"""Brute-force tests, for small graphs, of definitions in Kawarabayashi, Yoneda and Yoneda (2025).

A *witness* is a subgraph with a *claim*: each of its proper k-colorings makes one of its vertex
``sets`` monochromatic, or uses more than ``l`` colors on its vertices ``s``. If ``sets`` and ``l``
are both None, the claim is that the subgraph is not k-colorable.
"""

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from itertools import combinations

from chromacert.spec.certificate.witness import Witness


def iter_colorings[V: Hashable](
    vertices: Sequence[V], edges: Iterable[tuple[V, V]], k: int
) -> Iterator[dict[V, int]]:
    """Yield each proper k-coloring of the subgraph on ``vertices``, up to color permutation."""
    neighbors: dict[V, list[V]] = {vertex: [] for vertex in vertices}
    for u, v in edges:
        if u in neighbors and v in neighbors:
            neighbors[u].append(v)
            neighbors[v].append(u)

    def extend_coloring(partial: dict[V, int]) -> Iterator[dict[V, int]]:
        if len(partial) == len(vertices):
            yield partial
            return
        vertex = vertices[len(partial)]
        for color in range(min(k, len(set(partial.values())) + 1)):
            extended = {**partial, vertex: color}
            if all(extended.get(u) != color for u in neighbors[vertex]):
                yield from extend_coloring(extended)

    return extend_coloring({})


def is_counterexample[V: Hashable](witness: Witness[V], coloring: dict[V, int]) -> bool:
    """Return whether ``coloring``, a proper k-coloring of ``witness``, contradicts its claim."""

    def count_colors(vertices: Iterable[V]) -> int:
        return len({coloring[vertex] for vertex in vertices})

    if any(count_colors(candidate) == 1 for candidate in witness.sets or ()):
        return False
    return witness.l is None or count_colors(witness.s or ()) <= witness.l


def claim_holds[V: Hashable](witness: Witness[V]) -> bool:
    """Return whether the claim of ``witness`` is true of its own vertices and edges."""
    colorings = iter_colorings(witness.vertices, witness.edges, witness.k)
    return not any(is_counterexample(witness, coloring) for coloring in colorings)


def is_color_set[V: Hashable](
    vertices: Sequence[V], edges: Collection[tuple[V, V]], s: Collection[V], k: int, l: int
) -> bool:
    """Return whether some k-coloring uses at most ``l`` colors on ``s`` (section 2)."""
    return any(
        len({coloring[vertex] for vertex in vertices if vertex in s}) <= l
        for coloring in iter_colorings(vertices, edges, k)
    )


def is_level_set[V: Hashable](
    vertices: Sequence[V], edges: Collection[tuple[V, V]], s: Collection[V], k: int, l: int
) -> bool:
    """Return whether every small subgraph has a k-coloring with at most ``l`` colors on ``s``.

    Small means fewer than 2^(2^k - 2^(k-l) + 1) vertices (Definition 3.5).
    """
    bits = min(2**k - 2 ** (k - l) + 1, len(vertices).bit_length())
    size = min(len(vertices), 2**bits - 1)  # What holds for a set holds for its subsets.
    return all(is_color_set(part, edges, s, k, l) for part in combinations(vertices, size))


def is_locally_colorable[V: Hashable](
    vertices: Sequence[V], edges: Collection[tuple[V, V]], k: int
) -> bool:
    """Return whether each subgraph of under 2^(2^k) vertices is k-colorable (Definition 3.3)."""
    return is_level_set(vertices, edges, vertices, k, k)
