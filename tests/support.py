"""Inputs and assertions that several test files share."""

import csv
import json
import subprocess
import sys
from array import array
from pathlib import Path

import msgspec
import networkx as nx
import pytest
from attrs import frozen
from hypothesis import strategies as st

from chromacert.certify import Status, audit
from chromacert.reference.experiments import builders
from chromacert.spec import EAGER, PAPER, FixedSchedule, Graph
from chromacert.spec.graph.csr_numpy import build_csr

ROOT = Path(__file__).resolve().parent.parent
PUBLIC = ROOT.parent / "shared" / "graphs"
needs_public_graphs = pytest.mark.skipif(
    not PUBLIC.is_dir(), reason="the public graph files are not in ../shared/graphs"
)
COMMAND = [str(Path(sys.executable).with_name("chromacert"))]

schedules = st.sampled_from([PAPER, EAGER, FixedSchedule(2, 2), FixedSchedule(1, 3)])
seeds = st.integers(0, 10**6)


def read_public_index():
    """The rows of the public graphs' index, or none where they are absent."""
    if not PUBLIC.is_dir():
        return []
    with open(PUBLIC / "index.tsv", newline="") as stream:
        return list(csv.DictReader(stream, delimiter="\t", quoting=csv.QUOTE_NONE))


def run_cli(*arguments, **options):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def write_dimacs(graph, path):
    lines = [f"p edge {len(graph)} {graph.number_of_edges()}"]
    path.write_text("\n".join(lines + [f"e {u + 1} {v + 1}" for u, v in graph.edges]) + "\n")
    return path


def as_networkx(graph):
    """One of our graphs, on the vertices 0, 1, 2, and so on."""
    return nx.from_dict_of_lists(dict(enumerate(graph.earlier)))


def build_planted(n, k, p, seed):
    return as_networkx(builders.build_planted(n, k, p, seed))


def build_crown(n, parts=2):
    return as_networkx(builders.build_crown(n, parts))


def send_arrivals(instance, graph):
    """Send the graph's vertices that are not in S, in order, until the instance terminates."""
    present = set(getattr(instance, "s", ()))
    for vertex in graph:
        if vertex not in present and not instance.terminated:
            instance.add(vertex, [u for u in graph[vertex] if u in present])
            present.add(vertex)
    return instance


@frozen(eq=False)
class AtLeast:
    """Compares equal to every number from ``minimum`` up. It is for counts on random input."""

    minimum: int

    def __eq__(self, number):
        return number >= self.minimum


def assert_proper(coloring, graph, *, count):
    """Assert that ``coloring`` has ``count`` vertices of ``graph``, and no monochromatic edge."""
    assert all(vertex in graph for vertex in coloring), "a colored vertex is not in the graph"
    assert len(coloring) == count, f"{len(coloring)} vertices, and not {count}"
    colored = {vertex: color for vertex, color in coloring.items() if color is not None}
    assert all(colored[u] != colored[v] for u, v in graph.edges if u in colored and v in colored)


def build_certificate(*witnesses, **fields):
    return {"format": "chromacert-certificate", "version": 1, "witnesses": [*witnesses], **fields}


def as_json(certificate):
    return json.loads(certificate.to_json())


def get_witness_json(instance):
    """An instance's own witness, as it would stand in a certificate."""
    return json.loads(msgspec.json.encode(instance.termination.witness(str)))


def build_uncolorable_witness(graph, k, **fields):
    """A witness without a derivation, which claims that the whole graph needs k + 1 colors."""
    edges = [[str(u), str(v)] for u, v in graph.edges]
    names = list(map(str, graph))
    return {"claim": "not-k-colorable", "k": k, "vertices": names, "edges": edges, **fields}


def assert_terminations_certified(instance, graph, *, count):
    """``count`` instances have terminated, which is at least one, and each witness is certified."""
    witnesses = [get_witness_json(part) for part in instance.walk() if part.terminated]
    assert witnesses, "nothing has terminated"
    assert len(witnesses) == count, f"{len(witnesses)} terminations, and not {count}"
    verdict = audit(build_certificate(*witnesses), graph)
    assert verdict, verdict.reason


def assert_rejected(certificate, graph, code):
    verdict = audit(certificate, graph)
    assert verdict.status is Status.REJECTED
    assert not verdict
    assert verdict.code == code, verdict.reason
    return verdict


def to_csr_graph(graph):
    """Return the same graph in CSR form, which large graphs use."""
    edges = [(u, v) for v, earlier in enumerate(graph.earlier) for u in earlier]
    sources, targets = (array("i", [edge[end] for edge in edges]) for end in (0, 1))
    return Graph(graph.names, build_csr(len(graph.names), sources, targets))
