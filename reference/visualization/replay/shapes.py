"""Partition of a graph into rows, by independent sets or by breadth-first layers."""

lazy import networkx as nx

from chromacert.spec.graph.graph import Graph

MAX_PARTS, MIN_MEAN_PART_SIZE, MAX_LAYERS = 6, 3, 8


def find_parts(graph: Graph) -> dict[str, list[int]] | None:
    """Return a few large, labeled independent sets that cover ``graph``, or None if not found."""
    n = len(graph.names)
    parts = _find_independent_sets(graph)
    if len(parts) == 2:
        return _label_sides(graph, parts)
    if len(parts) > 2:
        prefix = graph.induced(range(n - 1))
        if len(sides := _find_independent_sets(prefix)) == 2:
            return _label_sides(prefix, sides) | {"On neither side": [n - 1]}
    if 2 < len(parts) <= min(MAX_PARTS, n // MIN_MEAN_PART_SIZE):
        return {f"Part {number}": sorted(part) for number, part in enumerate(parts, 1)}
    return None


def find_layers(graph: Graph) -> list[list[int]]:
    """Return the breadth-first layers, or one row if there are under 3 or over ``MAX_LAYERS``."""
    network = _to_networkx(graph)
    depth: dict[int, int] = {}
    for component in nx.connected_components(network):
        depth |= nx.single_source_shortest_path_length(network, min(component))
    layers = range(max(depth.values(), default=0) + 1)
    if not 2 < len(layers) <= MAX_LAYERS:
        return [list(depth)]
    return [[vertex for vertex in depth if depth[vertex] == layer] for layer in layers]


def _to_networkx(graph: Graph) -> nx.Graph[int]:
    return nx.from_dict_of_lists(dict(enumerate(map(sorted, graph.earlier))))


def _find_independent_sets(graph: Graph) -> list[set[int]]:
    """Grow each set greedily, by the vertex that shares the most neighbors with the set.

    This finds the two sides of any bipartite graph, and the parts of a crown graph.
    """
    neighbors = {vertex: set(adjacent) for vertex, adjacent in _to_networkx(graph).adjacency()}
    remaining = set(neighbors)
    parts = []
    while remaining:
        members: set[int] = set()
        excluded: set[int] = set()
        while eligible := remaining - members - excluded:
            _, chosen = min((-len(neighbors[vertex] & excluded), vertex) for vertex in eligible)
            members.add(chosen)
            excluded |= neighbors[chosen] & remaining
        parts.append(members)
        remaining -= members
    return parts


def _label_sides(graph: Graph, sides: list[set[int]]) -> dict[str, list[int]]:
    n = len(graph.names)
    order = _sort_by_component(graph) if graph.edge_count <= n else range(n)
    first, second = ([vertex for vertex in order if vertex in side] for side in sides)
    return {"One side": first, "The other side": second}


def _sort_by_component(graph: Graph) -> list[int]:
    """Order the vertices so that every component is contiguous after every arrival."""
    components: list[list[int]] = []
    for vertex, earlier in enumerate(graph.earlier):
        merged = [members for members in components if not set(earlier).isdisjoint(members)]
        components = [members for members in components if members not in merged]
        components.append([*(member for members in merged for member in members), vertex])
    return [vertex for members in sorted(components, key=min) for vertex in members]
