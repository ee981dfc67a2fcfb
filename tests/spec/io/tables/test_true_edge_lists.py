"""A true edge list is parsed without options: an edge per row, in order of first appearance."""

import random
from itertools import chain

import networkx as nx
import pytest
from attrs import frozen
from parsing import get_warning_codes, parse_text

from chromacert.spec import Graph
from chromacert.spec.io.diagnostics import Code

FILE_COUNT = 6000
WORDS = [
    start + end for start in ("al", "bo", "cy", "di", "ev", "fu", "gi") for end in "dgklmnprst"
]
SUFFIXES = {
    " ": [".txt", ".edges", ".edgelist", ""],
    "\t": [".txt", ".tsv", ".edges"],
    ",": [".txt", ".csv"],
    ", ": [".txt", ".csv"],
    ";": [".txt", ".csv"],
    "|": [".csv"],
}
HEADERS = ["Source Target", "source target", "from to", "src dst", "node1 node2", "u v", "id1 id2"]
COMMENTS = ["# An undirected graph", "% made from the survey", "# Nodes and edges follow"]
EXTRAS = {
    "nothing": lambda rng: [],
    "integer weight": lambda rng: [rng.randint(1, 9)],
    "unit weight": lambda rng: [1],
    "float weight": lambda rng: [round(rng.uniform(0.1, 9), 2)],
    "weight and time": lambda rng: [rng.randint(1, 5), rng.randint(10**9, 2 * 10**9)],
    "date": lambda rng: [f"2020-0{rng.randint(1, 9)}-{rng.randint(10, 28)}"],
    "label": lambda rng: [rng.choice(["friend", "rival", "kin"])],
    "attributes": lambda rng: [rng.choice([{}, {"weight": 2}, {"weight": 1.5, "kind": "x"}])],
}
PLAIN = ("nothing", "integer weight", "unit weight", "float weight")


@frozen
class Sample:
    text: str
    suffix: str
    edges: list
    is_plain: bool
    """Whether it has only edges, with or without weights."""
    has_unnamed_text: bool
    """Whether the third column holds text and the file has no header."""

    def build_graph(self):
        names = list(dict.fromkeys(chain.from_iterable(self.edges)))
        return Graph.from_edges(names, ((names.index(u), names.index(v)) for u, v in self.edges))


def generate_graph(rng):
    size = rng.choice([rng.randint(1, 5), rng.randint(3, 12), rng.randint(10, 60)])
    match rng.choice(["path", "star", "tree", "cycle", "random"]):
        case "path":
            return nx.path_graph(size + 1)
        case "star":
            return nx.star_graph(size)
        case "tree":
            return nx.random_labeled_tree(size + 1, seed=rng)
        case "cycle":
            return nx.cycle_graph(max(3, size))
    return nx.gnm_random_graph(rng.randint(3, size + 3), size, seed=rng)


def generate_edges(rng):
    graph = generate_graph(rng)
    count = len(graph)
    names = rng.choice(
        [
            range(count),
            range(1, count + 1),
            rng.sample(range(1000), count),
            rng.sample(WORDS, count),
            [f"v{index + 1}" for index in range(count)],
        ]
    )
    edges = [(str(names[u]), str(names[v])) for u, v in graph.edges]
    if rng.random() < 0.5:
        rng.shuffle(edges)
        edges = [tuple(rng.sample(edge, 2)) for edge in edges]
    return edges


def matches_counts(edges):
    """Whether the first row counts the others: the one coincidence that may change a reading."""
    if not all(name.isdigit() for edge in edges for name in edge):
        return False
    vertices, rows = map(int, edges[0])
    return rows == len(edges) - 1 and all(int(v) <= vertices for edge in edges[1:] for v in edge)


def generate_sample(seed):
    rng = random.Random(seed)
    edges = generate_edges(rng)
    while matches_counts(edges):
        edges = generate_edges(rng)
    extra = rng.choice(["nothing", "nothing", *EXTRAS])
    delimiter = " " if extra == "attributes" else rng.choice([" ", *SUFFIXES])
    rows = [[*edge, *EXTRAS[extra](rng)] for edge in edges]
    has_header = extra != "attributes" and rng.random() < 0.25
    if has_header:
        column_names = {"date": ["date"], "label": ["type"]}.get(extra, ["weight", "time"])
        rows.insert(0, [*rng.choice(HEADERS).split(), *column_names][: len(rows[0])])
    lines = [delimiter.join(map(str, row)) for row in rows]
    if rng.random() < 0.2:
        lines.insert(0, rng.choice(COMMENTS))
    text = "\n".join(lines) + rng.choice(["\n", "\n", ""])
    is_plain = extra in PLAIN and not has_header
    has_unnamed_text = extra == "label" and not has_header
    return Sample(text, rng.choice(SUFFIXES[delimiter]), edges, is_plain, has_unnamed_text)


@pytest.mark.parametrize(
    "seeds", [range(200), pytest.param(range(200, FILE_COUNT), marks=pytest.mark.heavy)]
)
def test_parse_true_edge_lists(seeds):
    for sample in map(generate_sample, seeds):
        name, expected = f"graph{sample.suffix}", sample.build_graph()
        result = parse_text(name, sample.text, strict=False)
        assert (result.graph.names, result.graph.digest) == (expected.names, expected.digest), (
            sample
        )
        if sample.has_unnamed_text:
            assert Code.UNKNOWN_LAYOUT in get_warning_codes(result), sample
        else:
            assert not result.warnings, sample
        assert not (sample.is_plain and result.diagnostics), sample
