"""Run LOC(2), COL(3) and COL(4) on bipartite crowns, and write the color counts to a CSV file.

No graph makes First-Fit use many more than the n/2 colors of a bipartite crown. That exceeds the
budget of COL(4), 2n^(14/17), from about n = 2,600 on.
"""

import sys
from collections.abc import Iterator

from chromacert.certify.cli.row_output import write_csv
from chromacert.reference import color, generate

SIZES = (3072, 4096, 6144, 8192)
RUNS = (("loc", 2), ("col", 3), ("col", 4))
COLUMNS = ("algorithm", "k", "n", "colors", "first_fit_budget", "vertices_beyond_budget")


def measure_runs(n: int) -> Iterator[tuple[str, int, int, int, int, int]]:
    """Yield the ``COLUMNS`` of each of ``RUNS``, audited, on the crown with ``n`` vertices."""
    graph = generate("crown", n)
    for algorithm, k in RUNS:
        result = color(graph, k, algorithm=algorithm, schedule="paper")
        assert result.verdict, result.verdict
        budget = result.instance.budget
        beyond_count = sum(index >= budget for index in result.instance.coloring.values())
        yield algorithm, k, n, result.colors, budget, beyond_count


if __name__ == "__main__":
    write_csv(sys.argv[1], COLUMNS, [row for n in SIZES for row in measure_runs(n)])
