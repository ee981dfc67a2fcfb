"""How often ``solve`` certifies the published chromatic number, with 10 seconds for a graph."""

import json
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
import rustworkx as rx
from support import PUBLIC, as_networkx, read_public_index, run_cli

from chromacert import read_graph

NETWORKX = ["largest_first", "smallest_last", "saturation_largest_first", "connected_sequential"]
RUSTWORKX = ["Degree", "Saturation", "IndependentSet"]
SMALLEST_PUBLISHED = {"DSJC125.1": 10, "ash331GPIA": 7, "queen6_6": 22}
"""The vertices in the smallest witnesses that have been published."""


def count_peer_colors(path):
    """The fewest colors among the strategies of networkx, and among those of rustworkx."""
    graph = as_networkx(read_graph(path, strict=False, notify=lambda _: None))
    native = rx.networkx_converter(graph)
    strategies = [getattr(rx.ColoringStrategy, name) for name in RUSTWORKX]
    peers = (
        [nx.greedy_color(graph, strategy) for strategy in NETWORKX],
        [rx.graph_greedy_color(native, strategy=strategy) for strategy in strategies],
    )
    return [min(len(set(coloring.values())) for coloring in colorings) for colorings in peers]


def solve(path, directory):
    """The interval, the size of the witness and the seconds. The file is audited afresh."""
    certificate = Path(directory, "c.json")
    start = time.monotonic()
    done = run_cli("solve", path, "--timeout", 10, "--json", "-o", certificate)
    seconds = time.monotonic() - start
    done.check_returncode()
    run_cli("audit", certificate, "--graph", path).check_returncode()
    (witness,) = json.loads(certificate.read_text())["witnesses"]
    found = json.loads(done.stdout)
    return found["lower_bound"], found["colors"], len(witness["vertices"]), seconds


def main():
    known = [row for row in read_public_index() if row["chromatic_number"].isdecimal()]
    rows = [row for row in known if row["file"].endswith(".col")]
    if not rows:
        print("Skipped: the public graph files are not in ../shared/graphs.")
        return 0
    print("| Graph | Published | Lower | Upper | Witness | Seconds | networkx | rustworkx |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    exact, reached, is_sound, is_small = 0, [0, 0, 0], True, True
    for row in rows:
        path, published = PUBLIC / row["file"], int(row["chromatic_number"])
        with tempfile.TemporaryDirectory() as directory:
            lower, upper, size, seconds = solve(path, directory)
        peers = count_peer_colors(path)
        cells = [path.stem, published, lower, upper, size, f"{seconds:.1f}", *peers]
        print(f"| {' | '.join(map(str, cells))} |", flush=True)
        exact += lower == upper
        reached = [
            n + (best == published) for n, best in zip(reached, [upper, *peers], strict=True)
        ]
        is_sound = is_sound and lower <= published <= upper
        is_small = is_small and size <= SMALLEST_PUBLISHED.get(path.stem, size)
    print(f"\nCertified from both sides on {exact} of {len(rows)} graphs.")
    print("Colored optimally: {} by solve, {} by networkx, {} by rustworkx.".format(*reached))
    return 0 if exact >= 30 and is_sound and is_small else 1


if __name__ == "__main__":
    sys.exit(main())
