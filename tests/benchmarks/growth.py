"""Runs on sparse graphs, each beside itself at a tenth of the size: whole processes."""

import sys

from coloring import build_color_command
from ratios import measure_commands, report_ratio, run_groups

TARGET = 15
PATH_VERTICES = 50_000
DIVISION_ARRIVALS = 20_000

DIVISION = """
import sys
from chromacert import audit
from chromacert.reference import Division
n = int(sys.argv[1])
instance = Division(range(n), schedule="eager")
for member in range(n):
    instance.add(n + member, [member])
verdict = audit(instance.certificate(), instance.graph())
print(verdict)
sys.exit(0 if verdict else 1)
"""


def measure_growth(work, build_command, size):
    costs = measure_commands(large=build_command(10 * size), small=build_command(size))
    return report_ratio(
        work.format(10 * size), "a tenth of it", costs["large"], costs["small"], TARGET
    )


def measure_eager_path(directory):
    def build_command(n):
        path = directory / f"path-{n}.txt"
        path.write_text("".join(f"{vertex - 1} {vertex}\n" for vertex in range(1, n)))
        return build_color_command(path, "-k", 4, "--schedule", "eager")

    yield measure_growth(
        "`-k 4 --schedule eager` on a path of {:,} vertices", build_command, PATH_VERTICES
    )


def measure_division(_directory):
    def build_command(n):
        return [sys.executable, "-c", DIVISION, n]

    yield measure_growth(
        "`Division` on {:,} arrivals, with its audit", build_command, DIVISION_ARRIVALS
    )


if __name__ == "__main__":
    run_groups(path=measure_eager_path, division=measure_division)
