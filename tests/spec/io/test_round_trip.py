"""Graphs that common tools have saved come back the same, with no option given."""

import random
from itertools import product

import networkx as nx
import pytest
from writers import WRITERS

from chromacert.spec import Graph
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.reading import read_file

SHAPES = {
    "tree": nx.random_labeled_tree(12, seed=1),
    "wheel": nx.wheel_graph(7),
    "Petersen": nx.petersen_graph(),
    "karate": nx.karate_club_graph(),
    "random": nx.gnm_random_graph(50, 70, seed=2),
}
WORDS = [start + end for start in ("al", "bo", "cy", "di", "ev", "fu", "gi") for end in "dklmnrst"]
random.Random(3).shuffle(WORDS)
NAMINGS = {
    "from 0": lambda index: index,
    "from 1": lambda index: index + 1,
    "words": lambda index: WORDS[index],
    "spaces": lambda index: f"{WORDS[index].title()} {('Hall', 'Park', 'Bay')[index % 3]}",
}


def relabel_nodes(shape, naming):
    graph = nx.empty_graph(map(naming, range(len(shape))))
    graph.add_edges_from((naming(u), naming(v)) for u, v in shape.edges)
    return graph


def is_same_graph(parsed, graph, writer):
    expected = Graph.from_networkx(graph)
    names = writer.names(graph)
    if names is None:
        return list(map(list, parsed.earlier)) == expected.earlier
    kept_indices = [
        index for index, node in enumerate(graph) if writer.isolated or graph.degree[node]
    ]
    return parsed.digest == Graph(names, expected.earlier).induced(kept_indices).digest


@pytest.mark.heavy
@pytest.mark.filterwarnings("ignore::ResourceWarning:igraph.io.files")  # GraphMLz leaks a file.
@pytest.mark.parametrize("writer", WRITERS, ids=lambda writer: writer.name)
def test_written_graph_is_parsed_without_options(writer, tmp_path):
    for shape, naming in product(SHAPES, NAMINGS):
        if naming == "spaces" and not writer.spaces:
            continue
        if naming in ("from 0", "from 1") and not writer.numbers:
            continue
        graph = relabel_nodes(SHAPES[shape], NAMINGS[naming])
        path = tmp_path / f"{shape} {naming}{writer.suffix}"
        writer.save(graph, path)
        for suffix in dict.fromkeys([writer.suffix, ".txt"]):
            path = path.rename(path.with_suffix(suffix))
            assert is_same_graph(read_file(path, ParseOptions()).graph, graph, writer), path.name


@pytest.mark.parametrize("name", ["networkx gml", "networkx graph6"])
def test_comparison_detects_missing_edge(name, tmp_path):
    (writer,) = (writer for writer in WRITERS if writer.name == name)
    graph, path = nx.wheel_graph(7), tmp_path / f"wheel{writer.suffix}"
    writer.save(graph, path)
    parsed = read_file(path, ParseOptions()).graph
    assert is_same_graph(parsed, graph, writer)
    graph.remove_edge(0, 1)
    assert not is_same_graph(parsed, graph, writer)
