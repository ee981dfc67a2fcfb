"""Selection of a *center* to plot, such as a *witness* (lower-bound subgraph), and neighbors."""

from collections.abc import Mapping, Sequence
from itertools import islice

import networkx as nx
from attrs import frozen

from chromacert.reference.visualization.derivation import Derivation, describe_fact
from chromacert.reference.visualization.neighborhood import rank_neighbors
from chromacert.spec import Graph, Witness
from chromacert.spec._support.formatting import format_count, format_graph_size
from chromacert.spec.io.proof_text import Fact

MAX_CENTER_VERTICES, MAX_CENTER_EDGES = 30, 200
MAX_NEIGHBORS, MAX_NEIGHBOR_EDGES = 14, 70


@frozen
class Center:
    """The main subgraph of a plot, with the proof steps (``derivation``) that use only it."""

    graph: nx.Graph[str]
    title: str
    description: str
    derivation: Derivation | None = None


def select_center(
    graph: Graph, coloring: Mapping[str, int], witness: Witness[str] | None, facts: Sequence[Fact]
) -> Center:
    """Select ``witness`` or a part of it, or else the first vertex with the highest color."""
    if witness is None:
        vertex = max(coloring, key=coloring.__getitem__, default=graph.names[0])
        which = "the first vertex that has the highest color" if coloring else "the first vertex"
        return Center(nx.empty_graph([vertex]), "", f"There is no witness, so this is {which}.")
    size = format_graph_size(len(witness.vertices), len(witness.edges))
    steps = witness.derivation if facts else None
    if len(witness.vertices) <= MAX_CENTER_VERTICES and len(witness.edges) <= MAX_CENTER_EDGES:
        subgraph = build_subgraph(witness, witness.vertices)
        derivation = Derivation(steps, facts) if steps else None
        return Center(subgraph, "witness", f"The witness is drawn whole ({size}).", derivation)
    prefix = f"The witness is too large to draw ({size})."
    # A fact is the conclusion of a proof step, and its support is the vertices that it rests on.
    eligible = [i for i, fact in enumerate(facts) if 3 <= len(fact.support) <= MAX_CENTER_VERTICES]
    if steps and eligible:
        index = max(eligible, key=lambda i: (len(facts[i].support), facts[i].k is None))
        fact = facts[index]
        subgraph = build_subgraph(witness, [v for v in witness.vertices if v in fact.support])
        if subgraph.number_of_edges() <= MAX_CENTER_EDGES:
            text = f"{prefix} This is the part for one derivation step: {describe_fact(fact)}."
            derivation = Derivation(steps[: index + 1], facts[: index + 1])
            return Center(subgraph, "part of the witness", text, derivation)
    order = nx.dfs_preorder_nodes(build_subgraph(witness, witness.vertices))
    subgraph = build_subgraph(witness, list(islice(order, MAX_NEIGHBORS)))
    while subgraph.number_of_edges() > MAX_NEIGHBOR_EDGES:
        subgraph.remove_node(list(subgraph)[-1])
    text = f"{prefix} These {len(subgraph)} of its vertices need not prove its claim alone."
    return Center(subgraph, "part of the witness", text)


def build_subgraph(witness: Witness[str], vertices: Sequence[str]) -> nx.Graph[str]:
    subgraph: nx.Graph[str] = nx.empty_graph(vertices)
    subgraph.add_edges_from((u, v) for u, v in witness.edges if u in subgraph and v in subgraph)
    return subgraph


def select_neighbors(
    graph: Graph, coloring: Mapping[str, int], center: Center
) -> tuple[dict[str, list[str]], int]:
    """Return the neighbors to draw with their endpoints in ``center``, and the neighbor count."""
    indices = {index for index, name in enumerate(graph.names) if name in center.graph}
    ranked = rank_neighbors(graph.earlier, indices, lambda v: coloring.get(graph.names[v]))
    selected: dict[str, list[str]] = {}
    for vertex, endpoints in islice(ranked.items(), MAX_NEIGHBORS):
        if sum(map(len, selected.values())) + len(endpoints) > MAX_NEIGHBOR_EDGES:
            break
        selected[graph.names[vertex]] = [graph.names[endpoint] for endpoint in endpoints]
    return selected, len(ranked)


def build_caption(
    graph: Graph, center: Center, neighbors: Mapping[str, Sequence[str]], neighbor_count: int
) -> list[str]:
    subject = f"this {center.title or 'vertex'}"
    if not neighbor_count:
        last_row = f"No other vertex is adjacent to {subject}."
    elif len(neighbors) == neighbor_count:
        last_row = f"The last row has all the neighbors of {subject}."
    else:
        which = "those with the most edges to it" if center.title else "in as many colors as fit"
        fraction = f"{len(neighbors)} of the {neighbor_count:,}"
        last_row = f"The last row has {fraction} neighbors of {subject}, {which}."
    drawn = nx.compose(center.graph, nx.from_dict_of_lists(dict(neighbors)))
    vertices = format_count(len(graph.names) - len(drawn), "vertex")
    edges = format_count(graph.edge_count - drawn.number_of_edges(), "edge")
    omitted = f"Omitted: {vertices} of {len(graph.names):,}, and {edges} of {graph.edge_count:,}."
    kinds = "the witness's own, and those that join it" if center.title else "those that join it"
    return [center.description, last_row, omitted, f"The edges drawn are {kinds} to the last row."]
