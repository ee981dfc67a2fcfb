"""The plot of a large graph shows the witness and its neighbors, and counts the omitted part."""

import math
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from in_process import run_cli
from matplotlib.figure import Figure
from matplotlib.patches import Arc, PathPatch
from support import as_networkx, build_certificate, build_uncolorable_witness, write_dimacs

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.reports.explanation import derive_facts
from chromacert.reference import color, generate
from chromacert.reference.visualization.derivation import find_s
from chromacert.reference.visualization.subgraph_plot import draw_rows
from chromacert.reference.visualization.subgraph_selection import (
    build_caption,
    select_center,
    select_neighbors,
)
from chromacert.spec import Graph, load_certificate


def build_run_case(graph, *arguments, **options):
    certificate = color(graph, *arguments, audit=False, **options).certificate
    witness = certificate.witnesses[-1] if certificate.witnesses else None
    return graph, dict(certificate.coloring), witness


def build_uncolorable_case(network, k):
    (witness,) = load_certificate(
        build_certificate(build_uncolorable_witness(network, k))
    ).witnesses
    return Graph.from_networkx(network), {}, witness


CASES = {
    "a clique": lambda: build_run_case(generate("planted", 200, k=5)),
    "no witness": lambda: build_run_case(generate("planted", 200), algorithm="first-fit"),
    "a large derivation": lambda: build_run_case(
        generate("tight", k=4), 4, algorithm="loc", schedule="eager"
    ),
    "a long cycle": lambda: build_uncolorable_case(nx.cycle_graph(301), 2),
    "a large clique": lambda: build_uncolorable_case(nx.complete_graph(100), 99),
    "no edges": lambda: build_run_case(Graph.numbered(100, []), algorithm="first-fit"),
}


@pytest.fixture(scope="module", params=CASES)
def selection(request):
    graph, coloring, witness = CASES[request.param]()
    facts = derive_facts(witness, Deadline(math.inf)) if witness else []
    center = select_center(graph, coloring, witness, facts)
    return graph, witness, center, *select_neighbors(graph, coloring, center)


def test_selection_is_subgraph_and_caption_counts_omitted_part(selection):
    graph, _, center, neighbors, neighbor_count = selection
    network = nx.relabel_nodes(as_networkx(graph), dict(enumerate(graph.names)))
    boundary = nx.node_boundary(network, center.graph)
    assert neighbor_count == len(boundary)
    assert bool(neighbors) == bool(boundary)
    for neighbor, endpoints in neighbors.items():
        assert set(endpoints) == set(network[neighbor]) & set(center.graph)
    shown = nx.compose(center.graph, nx.from_dict_of_lists(neighbors))
    assert len(shown) <= 44
    assert all(network.has_edge(*edge) for edge in shown.edges)
    text = " ".join(build_caption(graph, center, neighbors, neighbor_count))
    assert f" {len(network) - len(shown):,} vertices of {len(network):,}" in text
    assert f" {len(network.edges) - len(shown.edges):,} edges of" in text


def test_draw_rows_routes_edges_around_other_vertices(selection):
    _, witness, center, neighbors, _ = selection
    axes = Figure().add_subplot()
    s = [v for v in find_s(witness, center.derivation) if v in center.graph] if witness else []
    positions, _ = draw_rows(axes, center, s, neighbors, x_scale=1.4)
    centers = np.array(list(positions.values()))
    edges = [patch for patch in axes.patches if isinstance(patch, Arc | PathPatch)]
    assert len(edges) == len(center.graph.edges) + sum(map(len, neighbors.values()))
    for edge in edges:
        path = edge.get_path().transformed(edge.get_patch_transform())
        points = np.concatenate([part(np.linspace(0, 1, 60)) for part, _ in path.iter_bezier()])
        distances = np.linalg.norm(points[:, None] - centers, axis=2).min(axis=0)
        assert (distances < 0.16).sum() == 2


def test_draw_large_graph_shows_witness_and_neighbors(tmp_path):
    network = nx.path_graph(3000)
    network.add_edge(1000, 1002)
    write_dimacs(network, tmp_path / "g.col")
    run_cli("color", "g.col", "-k", 2, "--algorithm", "col", "-o", "c.json", cwd=tmp_path)
    assert (
        run_cli("draw", "c.json", "--graph", "g.col", "-o", "g.svg", cwd=tmp_path).returncode == 0
    )
    words = " ".join(ElementTree.parse(tmp_path / "g.svg").getroot().itertext()).split()
    assert {"1000", "1001", "1002", "1003", "1004"} <= set(words)
    assert "2,995 vertices of 3,000" in " ".join(words)
