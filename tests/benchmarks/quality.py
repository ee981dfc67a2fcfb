"""The color counts of ``auto`` and First-Fit on crowns, random graphs and public graphs."""

import sys
from itertools import product

from hard_graphs import build_clique, build_colorable, build_crown, build_sparse, concatenate_graphs
from support import PUBLIC, read_public_index

from chromacert import color, read_graph

SHUFFLES = 10


def count_colors(graph, algorithm="auto", **options):
    return color(graph, algorithm=algorithm, audit=False, **options).colors


def print_row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def measure_crowns():
    print_row(
        "Parts", "First-Fit", "`auto`", "Shuffled", "After a K5", "After 30,000 sparse vertices"
    )
    print("|--:|--:|--:|--:|--:|--:|")
    before = [build_clique(5), build_sparse(30_000)]
    for parts in range(2, 9):
        plain = build_crown(1500 // parts, parts)
        shuffled = max(count_colors(build_crown(1500 // parts, parts, seed)) for seed in range(5))
        auto_count, later = (
            count_colors(plain),
            [count_colors(concatenate_graphs(first, plain)) for first in before],
        )
        print_row(parts, count_colors(plain, "first-fit"), auto_count, shuffled, *later)
        yield auto_count <= 2 * parts + 4 and max(shuffled, *later) <= 3 * parts + 6


def print_switching_cost():
    """Print the cost of a crown that ends just after auto finds its reference coloring."""
    graph = build_crown(10, 8)
    auto_count, first_fit_count = count_colors(graph), count_colors(graph, "first-fit")
    print(f"On a crown of 80 vertices in 8 parts: auto {auto_count}, First-Fit {first_fit_count}.")


def measure_random_graphs():
    weights = [w for k in (3, 4, 5) for w in ([1] * k, range(1, k + 1))]
    auto_count = first_fit_count = 0
    for seed, settings in enumerate(product((1200, 3000), weights, (0.08, 0.25))):
        graph = build_colorable(*settings, seed)
        auto_count += count_colors(graph)
        first_fit_count += count_colors(graph, "first-fit")
    print(f"\nOn {seed + 1} random graphs: {auto_count} colors, and First-Fit {first_fit_count}.")
    return 100 * auto_count <= 55 * first_fit_count


def measure_public_graphs():
    orders = [{}, *({"order": "random", "seed": seed} for seed in range(SHUFFLES))]
    pairs = []
    for entry in read_public_index():
        if entry["file"].startswith("dimacs/"):
            graph = read_graph(PUBLIC / entry["file"], strict=False, notify=lambda _: None)
            pairs += [
                (count_colors(graph, **o), count_colors(graph, "first-fit", **o)) for o in orders
            ]
    if not pairs:
        print("The public graphs are absent.")
        return True
    auto_count, first_fit_count = map(sum, zip(*pairs, strict=True))
    worst = max(first - second for first, second in pairs)
    print(f"{len(pairs)} DIMACS runs: {auto_count}, First-Fit {first_fit_count}; worst {worst:+}")
    return worst <= 1 and 1000 * auto_count <= 1005 * first_fit_count


if __name__ == "__main__":
    met = [*measure_crowns(), measure_random_graphs(), measure_public_graphs()]
    print_switching_cost()
    sys.exit(0 if all(met) else 1)
