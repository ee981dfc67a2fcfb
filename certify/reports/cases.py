"""Explain a *witness* (non-k-colorable subgraph) as a clique, an odd cycle or a case analysis."""

from collections.abc import Iterator
from itertools import islice

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.witnesses import Adjacency, check_form
from chromacert.certify.reports.phrases import format_name, format_names
from chromacert.certify.search.cliques import find_largest_clique
from chromacert.spec._support.formatting import format_count, format_list, join_words
from chromacert.spec.certificate.witness import Claim, Witness

MAX_LINES = 30
MAX_LINES_FULL = 2000
MAX_VERTICES = 200
"""A case analysis is printed only within these limits."""


def explain_without_derivation(witness: Witness[str], *, full: bool) -> Iterator[str]:
    """Yield the witness's graph, then a proof of its claim if there is a short one."""
    edges = [f"{format_name(u)}–{format_name(v)}" for u, v in witness.edges]
    yield "It has no derivation, so z3 has checked its claim directly, on this graph."
    yield f"Vertices: {format_names(witness.vertices, full=full)}"
    yield f"Edges: {format_list(edges, full=full)}"
    if witness.s is not None:
        yield f"The set s: {format_names(witness.s, full=full)}"
    for members in witness.sets or ():
        yield f"One of the sets: {format_names(members, full=full)}"
    if witness.claim is Claim.NOT_K_COLORABLE:
        yield from _explain_uncolorable(witness, full=full)
    else:
        yield "No argument in words is attempted for a claim of this kind."


def _explain_uncolorable(witness: Witness[str], *, full: bool) -> Iterator[str]:
    adjacent = check_form(witness)
    k = witness.k
    number = {vertex: index for index, vertex in enumerate(witness.vertices)}
    numbered = {number[vertex]: {number[u] for u in adjacent[vertex]} for vertex in adjacent}
    found = find_largest_clique(numbered, k + 1, Deadline(2))
    clique = [witness.vertices[index] for index in sorted(found)]
    members = format_names(clique, full=full)
    if len(clique) > k:
        yield f"The vertices {members} are pairwise adjacent, so each needs a color of its own."
        return
    if k == 2 and all(len(neighbors) == 2 for neighbors in adjacent.values()):
        yield "It has a cycle of odd length. Two colors must alternate on it, and cannot close it."
        return
    max_lines = MAX_LINES_FULL if full else MAX_LINES
    colors = {vertex: color for color, vertex in enumerate(clique)}
    is_small = len(adjacent) <= MAX_VERTICES
    lines = list(islice(_explain_cases(adjacent, k, colors, ""), max_lines + 1)) if is_small else []
    if not 0 < len(lines) <= max_lines:
        yield (
            f"The vertices {members} are pairwise adjacent, which shows only that"
            f" {format_count(len(clique), 'color')} are needed. To rule out {k} by case analysis"
            f" takes more than {max_lines:,} lines{'' if full else ', and --full allows more'}."
        )
        return
    first_colors = join_words([str(color) for color in range(len(clique))])
    yield (
        f"Suppose that there is a coloring with the {k} colors 0 to {k - 1}. The vertices {members}"
        f" are adjacent to each other, so we may call their colors {first_colors}. Below, a number"
        " in brackets is a vertex's color."
    )
    yield from lines
    yield f"Hence the claim: {witness.statement}."


def _explain_cases(adjacent: Adjacency, k: int, colors: dict[str, int], case: str) -> Iterator[str]:
    """Extend ``colors`` at the most constrained vertex, and yield lines until every case fails."""
    colors = dict(colors)
    while True:
        uncolored = [vertex for vertex in adjacent if vertex not in colors]
        vertex = max(uncolored, key=lambda v: len(_get_neighbor_colors(adjacent[v], colors)))
        name = format_name(vertex)
        neighbor_colors = _get_neighbor_colors(adjacent[vertex], colors)
        neighbors = [f"{format_name(u)} ({color})" for color, u in sorted(neighbor_colors.items())]
        blockers = join_words(neighbors or [""])
        # Unused colors are symmetric, so only the first of them is tried.
        choices = [c for c in range(min(k, max(colors.values()) + 2)) if c not in neighbor_colors]
        if not choices:
            yield f"But {name} is adjacent to {blockers}, so no color is left for it."
            return
        if len(choices) > 1:
            break
        colors[vertex] = choices[0]
        yield f"Then {name} is adjacent to {blockers}, so it takes color {choices[0]}."
    yield f"Now {name} can have color {join_words(list(map(str, choices)), 'or')}."
    for number, color in enumerate(choices, 1):
        yield f"Case {case}{number}: {name} has color {color}."
        yield from _explain_cases(adjacent, k, {**colors, vertex: color}, f"{case}{number}.")


def _get_neighbor_colors(neighbors: set[str], colors: dict[str, int]) -> dict[int, str]:
    """Map each color used by ``neighbors`` to the last neighbor that received it."""
    return {color: vertex for vertex, color in colors.items() if vertex in neighbors}
