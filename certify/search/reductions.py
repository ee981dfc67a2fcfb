"""Deciding k-colorability: reduce the graph to a kernel, and pass the kernel to z3."""

from itertools import filterfalse

from msgspec.structs import replace

from chromacert.certify.core.claims import run_direct_query
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import RejectedError, UndecidedError
from chromacert.certify.search.greedy import color_first_fit
from chromacert.certify.search.subgraphs import Subgraphs
from chromacert.spec.certificate.witness import Rule, Step, Witness

MAX_CLAUSES = 3_000_000
"""A larger formula takes longer to build than a typical search timeout."""


def check_colorability(graphs: Subgraphs, k: int, deadline: Deadline) -> Witness[str] | list[int]:
    """Return a witness (a subgraph with no k-coloring), or a k-coloring of the graph."""
    if k == 2:
        return _check_bipartiteness(graphs)
    kernel, removed = reduce_to_kernel(graphs, k, deadline)
    edge_count = sum(len(graphs.adjacent[vertex]) for vertex in kernel) // 2
    if edge_count * k > MAX_CLAUSES:
        raise UndecidedError("the formula would be too large")
    witness = graphs.build_witness(kernel, k)
    try:
        run_direct_query(witness, deadline)
    except RejectedError as error:  # z3 found a k-coloring.
        found = error.counter_coloring or {}
        colors = {vertex: found[graphs.graph.names[vertex]] for vertex in kernel}
        return color_first_fit(graphs.adjacent, reversed(removed), colors)
    return witness


def _check_bipartiteness(graphs: Subgraphs) -> Witness[str] | list[int]:
    """Color by the parity of the breadth-first depth, or return the odd cycle that prevents it."""
    parent: dict[int, int] = {}
    colors = [0] * len(graphs.adjacent)
    for root in filterfalse(parent.__contains__, graphs.adjacent):
        parent[root], queue = root, [root]
        for vertex in queue:
            for neighbor in graphs.adjacent[vertex]:
                if neighbor not in parent:
                    parent[neighbor], colors[neighbor] = vertex, 1 - colors[vertex]
                    queue.append(neighbor)
                elif colors[neighbor] == colors[vertex]:
                    return _build_cycle_witness(graphs, parent, vertex, neighbor)
    return colors


def _build_cycle_witness(graphs: Subgraphs, parent: dict[int, int], u: int, v: int) -> Witness[str]:
    """Return the odd cycle that the edge u-v closes in a tree, where u and v have equal depth."""
    left, right = [u], [v]
    while left[-1] != right[-1]:
        left.append(parent[left[-1]])
        right.append(parent[right[-1]])
    cycle = left + right[-2::-1]
    step = Step(Rule.ODD_CYCLE, vertices=tuple(graphs.graph.names[member] for member in cycle))
    return replace(graphs.build_witness(set(cycle), 2), derivation=(step,))


def reduce_to_kernel(graphs: Subgraphs, k: int, deadline: Deadline) -> tuple[set[int], list[int]]:
    """Return a kernel that is k-colorable iff the graph is, and the removed vertices in order.

    A vertex is removed if it has fewer than k neighbors, or if it is *dominated*: another vertex is
    adjacent to all of its neighbors, so the two can share a color. First-Fit extends a k-coloring
    of the kernel to the removed vertices, in reverse order of removal.
    """
    kernel = set(graphs.adjacent)
    removed: list[int] = []
    while True:
        peeled = graphs.remove_low_degree(kernel, k, (), deadline)
        kernel.difference_update(peeled)
        removed += peeled
        size = len(kernel)
        for vertex in sorted(kernel):
            deadline.check()
            if _is_dominated(graphs, vertex, kernel):
                kernel.remove(vertex)
                removed.append(vertex)
        if len(kernel) == size:
            return kernel, removed


def _is_dominated(graphs: Subgraphs, vertex: int, kernel: set[int]) -> bool:
    dominators = kernel
    for neighbor in graphs.adjacent[vertex] & kernel:
        dominators = dominators & graphs.adjacent[neighbor]
        if len(dominators) == 1:  # Only the vertex itself is left.
            return False
    return len(dominators) > 1
