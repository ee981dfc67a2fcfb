"""``chromacert color`` beside networkx and rustworkx: whole processes, on the same files."""

import sys

import numpy as np
from processes import measure_process
from ratios import measure_commands, report_ratio, run_groups
from support import COMMAND

from chromacert.reference import generate

NETWORKX = """
import sys, networkx as nx
graph = nx.read_edgelist(sys.argv[1])
print(len(set(nx.greedy_color(graph, lambda graph, colors: graph).values())))
"""
# rustworkx has no strategy that keeps the arrival order, so it colors by degree.
RUSTWORKX = """
import sys, rustworkx as rx
as_names = {"deliminator": ",", "labels": True} if sys.argv[1].endswith(".csv") else {}
graph = rx.PyGraph.read_edge_list(sys.argv[1], **as_names)
print(len(set(rx.graph_greedy_color(graph).values())))
"""


def write_random(path, vertices, edges, row="{} {}\n", header=""):
    """Random pairs. The few repeats stay, as they do in real files."""
    pairs = np.random.default_rng(1).integers(0, vertices, (edges, 2))
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    with path.open("w") as file:
        file.write(header)
        for block in np.array_split(pairs, 100):
            file.writelines(row.format(u, v) for u, v in block.tolist())
    return path


def write_edges(path, graph):
    path.write_text("".join(f"{u} {v}\n" for v, us in enumerate(graph.earlier) for u in us))
    return path


def build_color_command(path, *options):
    return [*COMMAND, "color", path, *options, "-o", path.with_suffix(".json")]


def build_peer_command(program, path):
    return [sys.executable, "-c", program, path]


def write_million(directory):
    return write_random(directory / "numbers.txt", 10**5, 10**6)


def write_triangle(directory):
    return write_edges(directory / "triangle.txt", generate("complete", n=3))


def compare_with_rustworkx(work, path, target=None):
    costs = measure_commands(
        chromacert=build_color_command(path), rustworkx=build_peer_command(RUSTWORKX, path)
    )
    return report_ratio(work, "rustworkx", costs["chromacert"], costs["rustworkx"], target)


def measure_numbers(directory):
    work = "100,000 vertices and a million edges, as numbers"
    yield compare_with_rustworkx(work, write_million(directory), 1)


def compare_with_networkx(directory):
    path = write_million(directory)
    costs = measure_commands(
        chromacert=build_color_command(path), networkx=build_peer_command(NETWORKX, path)
    )
    yield report_ratio("The same", "networkx", costs["chromacert"], costs["networkx"], 0.3)


def measure_names(directory):
    path = write_random(directory / "names.csv", 10**5, 10**6, "user{},user{}\n", "source,target\n")
    yield compare_with_rustworkx("The same, as a CSV of names", path, 1)


def measure_tenfold_size(directory):
    path = write_random(directory / "larger.txt", 10**6, 10**7)
    costs = measure_commands(
        larger=build_color_command(path), million=build_color_command(write_million(directory))
    )
    work = "Ten times the vertices and edges"
    yield report_ratio(work, "our million", costs["larger"], costs["million"], 13)


def measure_tight_input(directory):
    edges, graph = (
        write_edges(directory / "tight.txt", generate("tight", k=5)),
        directory / "tight.col",
    )
    measure_process([*COMMAND, "generate", "tight", "-k", 5, "-o", graph])
    costs = measure_commands(
        color=build_color_command(graph, "-k", 5, "--algorithm", "loc", "--schedule", "eager"),
        networkx=build_peer_command(NETWORKX, edges),
        audit=[*COMMAND, "audit", graph.with_suffix(".json"), "--graph", graph],
    )
    work = "The tight input for k = 5, `color`"
    yield report_ratio(work, "networkx", costs["color"], costs["networkx"], 2.5)
    yield report_ratio("Its `audit`", "networkx", costs["audit"], costs["networkx"], 1.25)


def measure_triangle(directory):
    yield compare_with_rustworkx("A triangle", write_triangle(directory))


def measure_dense_graph(directory):
    path = write_edges(directory / "dense.txt", generate("planted", n=2000, k=1000, p=0.5))
    yield compare_with_rustworkx("A dense random graph of 2,000 vertices", path, 2)


def measure_memory(directory):
    """The peak memory of a whole run on a sparse graph, beyond that of a run on a triangle."""
    sparse = measure_process(
        build_color_command(write_random(directory / "sparse.txt", 10**6, 2 * 10**6))
    )
    tiny = measure_process(build_color_command(write_triangle(directory)))
    vertices = int(sparse.output.split()[0].replace(",", ""))
    size = (sparse.megabytes - tiny.megabytes) * 2**20 / vertices
    print(f"\nA vertex of a sparse graph costs {size:.0f} bytes; the target is 300.")
    yield size < 300


if __name__ == "__main__":
    run_groups(
        numbers=measure_numbers,
        networkx=compare_with_networkx,
        names=measure_names,
        larger=measure_tenfold_size,
        tight=measure_tight_input,
        triangle=measure_triangle,
        dense=measure_dense_graph,
        memory=measure_memory,
    )
