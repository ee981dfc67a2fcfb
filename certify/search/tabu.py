"""Two tabu searches for a k-coloring, written so that numba can compile them.

A tabu search makes the best allowed move, even a worsening one, and temporarily forbids undoing it.
Both functions modify ``colors`` in place, and return whether it became a proper coloring.

``indptr`` and ``indices`` are the graph in CSR form. ``neighbor_counts[v * k + c]`` is the number
of neighbors of v with color c, and ``tabu_until[v * k + c]`` is the first move at which v may take
c again. Both start as zeros. A move stays forbidden for about ``tenure`` times the number of
conflicting or uncolored vertices.
"""

import random
from collections.abc import MutableSequence

type Arrays = tuple[MutableSequence[int], ...]

UNCOLORED = -1


def run_tabucol(arrays: Arrays, k: int, max_moves: int, tenure: float, seed: int) -> bool:
    """Run TabuCol (Hertz and de Werra): color every vertex, and minimize monochromatic edges."""
    indptr, indices, colors, neighbor_counts, tabu_until = arrays
    random.seed(seed)
    conflicts = 0
    for v in range(len(colors)):
        if colors[v] == UNCOLORED:
            colors[v] = random.randrange(k)
        conflicts += neighbor_counts[v * k + colors[v]]
        for i in range(indptr[v], indptr[v + 1]):
            neighbor_counts[indices[i] * k + colors[v]] += 1
    best_cost = conflicts
    for move in range(max_moves):
        if conflicts == 0:
            return True
        best_cell, best_change = -1, len(colors)
        ties = conflicting_count = 0
        for v in range(len(colors)):
            own_conflicts = neighbor_counts[v * k + colors[v]]
            if own_conflicts == 0:
                continue
            conflicting_count += 1
            for cell in range(v * k, v * k + k):
                change = neighbor_counts[cell] - own_conflicts
                if change > best_change or cell == v * k + colors[v]:
                    continue
                if tabu_until[cell] <= move or conflicts + change < best_cost:
                    ties = ties + 1 if change == best_change else 1
                    best_change = change
                    if random.random() * ties < 1:
                        best_cell = cell
        if best_cell < 0:
            continue
        v = best_cell // k
        old_color = colors[v]
        colors[v] = best_cell % k
        for i in range(indptr[v], indptr[v + 1]):
            neighbor_counts[indices[i] * k + old_color] -= 1
            neighbor_counts[indices[i] * k + colors[v]] += 1
        conflicts += best_change
        best_cost = min(best_cost, conflicts)
        duration = random.randrange(10) + int(tenure * conflicting_count)
        tabu_until[v * k + old_color] = move + 1 + duration
    return conflicts == 0


def run_partialcol(arrays: Arrays, k: int, max_moves: int, tenure: float, seed: int) -> bool:
    """Run PartialCol (Blöchliger and Zufferey): stay proper, and minimize uncolored vertices."""
    indptr, indices, colors, neighbor_counts, tabu_until = arrays
    random.seed(seed)
    uncolored = [v for v in range(len(colors)) if colors[v] == UNCOLORED]
    for v in range(len(colors)):
        if colors[v] != UNCOLORED:
            for i in range(indptr[v], indptr[v + 1]):
                neighbor_counts[indices[i] * k + colors[v]] += 1
    best_cost = len(uncolored)
    for move in range(max_moves):
        if len(uncolored) == 0:
            return True
        best_cell = uncolored[random.randrange(len(uncolored))] * k + random.randrange(k)
        min_evicted = len(colors)
        ties = 0
        for v in uncolored:
            for cell in range(v * k, v * k + k):
                evicted = neighbor_counts[cell]
                if evicted > min_evicted:
                    continue
                if tabu_until[cell] <= move or len(uncolored) - 1 + evicted < best_cost:
                    ties = ties + 1 if evicted == min_evicted else 1
                    min_evicted = evicted
                    if random.random() * ties < 1:
                        best_cell = cell
        v, color = divmod(best_cell, k)
        uncolored.remove(v)
        colors[v] = color
        for i in range(indptr[v], indptr[v + 1]):
            u = indices[i]
            neighbor_counts[u * k + color] += 1
            if colors[u] == color:
                colors[u] = UNCOLORED
                uncolored.append(u)
                duration = random.randrange(10) + int(tenure * len(uncolored))
                tabu_until[u * k + color] = move + 1 + duration
                for j in range(indptr[u], indptr[u + 1]):
                    neighbor_counts[indices[j] * k + color] -= 1
        best_cost = min(best_cost, len(uncolored))
    return len(uncolored) == 0
