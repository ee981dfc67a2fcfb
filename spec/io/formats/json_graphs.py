"""A graph as one JSON document or Python literal, in the layouts that graph libraries write."""

import re
from collections.abc import Sequence
from itertools import chain, compress, product
from typing import Any

from attrs import evolve

from chromacert.spec.errors import InputError
from chromacert.spec.graph.graph import Graph
from chromacert.spec.io.adapters import find_endpoint_keys, is_ambiguous_edge_list
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.formats import json_values
from chromacert.spec.io.formats.json_records import build_graph, get_endpoints, parse_records
from chromacert.spec.io.formats.json_values import FloatText, get_fields, has_only_types, to_names
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult

type JsonObject = dict[str, Any]
type Content = Graph | list[JsonObject]
"""A graph, or the records of a table."""


def parse_json(text: str, options: ParseOptions) -> ParseResult:
    """Parse a JSON document or a Python literal, whose structure determines the layout."""
    try:
        document, is_json = json_values.load_json(text), True
    except InputError as error:
        if error.code is not Code.SYNTAX_ERROR:
            raise
        document, is_json = json_values.load_literal(text, error), False
    if document in ({}, []):
        raise create_error(Code.EMPTY_INPUT, "the JSON document is empty")
    diagnostics = Diagnostics()
    content: Content | None
    if isinstance(document, list):
        content = _parse_list(document, diagnostics)
    else:
        content = _parse_object(get_fields(document, "a graph"), options, diagnostics)
    if content is None:  # The keys are data, so a duplicate key would lose edges.
        mapping = json_values.load_json(text, unique_keys=True) if is_json else document
        content = _parse_mapping(mapping, diagnostics)
    if isinstance(content, Graph):
        return ParseResult(content, "json", diagnostics)
    result = parse_records(content, options, "json")
    return evolve(result, diagnostics=Diagnostics(diagnostics + result.diagnostics))


def _parse_list(rows: list[Any], diagnostics: Diagnostics) -> Content:
    """Parse records, an adjacency matrix or edges."""
    if has_only_types(rows, dict):
        return rows
    if not has_only_types(rows, list):
        raise create_error(Code.UNKNOWN_LAYOUT, "a JSON list must hold only pairs, or only records")
    # FloatText is the source text of a JSON float, such as "1.0".
    is_square = len(rows) >= 3 and set(map(len, rows)) == {len(rows)}
    if is_square and has_only_types(chain.from_iterable(rows), bool, int, FloatText):
        is_binary = set(chain.from_iterable(rows)) <= {0, 1, "0.0", "1.0"}
        if is_binary or rows == list(map(list, zip(*rows, strict=True))):
            if len(rows) == 3 and not is_binary and any(_is_edge(rows[i][i]) for i in range(3)):
                message = "the rows may be a matrix, or edges with weights; remove the weights"
                diagnostics.add_warning(Code.AMBIGUOUS_LAYOUT, message)
            return _parse_matrix(range(len(rows)), rows, diagnostics)
    endpoints = get_endpoints(rows)
    extras = [row[2] for row in rows if len(row) == 3]
    has_third_vertex = set(map(type, extras)) == {str} and set(extras) <= set(to_names(endpoints))
    has_neighbors = all(type(row[0]) is not list and type(row[1]) is list for row in rows)
    if has_third_vertex or has_neighbors or is_ambiguous_edge_list(rows):
        message = 'the lists may be edges or neighbors; write pairs, or neighbors as {"0": [...]}'
        diagnostics.add_warning(Code.AMBIGUOUS_LAYOUT, message)
    elif not has_only_types(extras, dict):
        diagnostics.add_info(Code.IGNORED_DATA, "ignored the third item of each edge")
    return build_graph(endpoints, diagnostics)


def _parse_matrix(vertices: Sequence[Any], rows: list[Any], diagnostics: Diagnostics) -> Graph:
    diagnostics.add_info(Code.LAYOUT_DETECTED, "parsed as an adjacency matrix")
    pairs, cells = product(vertices, repeat=2), chain.from_iterable(rows)
    edges = compress(pairs, map(_is_edge, cells))
    return build_graph(list(chain.from_iterable(edges)), diagnostics, vertices)


def _is_edge(cell: Any) -> bool:
    """Return whether a matrix cell is neither null nor zero."""
    if isinstance(cell, FloatText):
        return re.match(r"[-0.]*[1-9]", cell) is not None
    if cell is None or isinstance(cell, int):
        return bool(cell)
    raise create_error(Code.INVALID_VALUE, t"a matrix cell must be a number, got {cell!r:.40}")


def _parse_object(fields: JsonObject, options: ParseOptions, log: Diagnostics) -> Content | None:
    """Parse the layout that the keys of ``fields`` identify, or return None if there is none."""
    lists = {key.lower(): value for key, value in fields.items() if isinstance(value, list)}
    nodes = lists.get("nodes", lists.get("vertices"))
    edges = lists.get("edges", []) + lists.get("links", [])
    has_edges = lists.keys() & {"edges", "links"} and has_only_types(edges, dict, list)
    elements = fields.get("elements")
    if has_edges and nodes is not None:
        return _parse_node_link(nodes, get_endpoints(edges), log)
    if has_edges and edges:
        other_keys = {key for key in lists if lists[key]} | (fields.keys() & {"nodes", "vertices"})
        report = log.add_warning if other_keys - {"edges", "links"} else log.add_info
        report(Code.MISSING_FIELD, 'there is no list "nodes", so only endpoints are vertices')
        return _parse_list(edges, log)
    if nodes is not None and "adjacency" in lists and has_only_types(lists["adjacency"], list):
        return _parse_adjacency_data(nodes, lists["adjacency"], log)
    if isinstance(elements, dict) and isinstance(elements.get("nodes"), list):
        nodes, edges = (_get_cytoscape_data(elements, key) for key in ("nodes", "edges"))
        return _parse_node_link(nodes, get_endpoints(edges), log)
    if "id" in fields and "children" in lists and has_only_types(lists["children"], dict):
        return _parse_tree_data(fields, log)
    if "columns" in lists and "data" in lists and has_only_types(lists["data"], list):
        return _parse_split_frame(lists, options, log)
    if isinstance(fields.get("schema"), dict) and lists.get("data"):
        return _parse_list(lists["data"], log)
    return None


def _get_node_ids(nodes: list[Any]) -> tuple[str | None, list[Any]]:
    """Return the key that identifies the nodes, if there is one, and the id of each node."""
    if dict not in map(type, nodes):
        return None, nodes
    nodes = [get_fields(node, "each node") for node in nodes]
    key = next((key for key in ("id", "key", "name") if all(key in node for node in nodes)), None)
    if key != "id" and any("id" in node for node in nodes):
        raise create_error(Code.MISSING_FIELD, 'only some of the nodes have an "id"')
    return key, [node[key] if key else index for index, node in enumerate(nodes)]


def _parse_node_link(nodes: list[Any], endpoints: list[Any], diagnostics: Diagnostics) -> Graph:
    """Parse endpoints that are ids, or else all indices into named nodes, as in D3."""
    key, ids = _get_node_ids(nodes)
    if key == "name" and all(type(end) is int and 0 <= end < len(ids) for end in endpoints):
        if not {name for name in ids if type(name) is int}.issuperset(endpoints):
            endpoints = [ids[index] for index in endpoints]
        elif any(ids[index] != index for index in endpoints):
            message = 'the endpoints may be node names or node indices; give each node an "id"'
            diagnostics.add_warning(Code.AMBIGUOUS_LAYOUT, message)
    return build_graph(endpoints, diagnostics, ids)


def _parse_adjacency_data(nodes: list[Any], rows: list[Any], diagnostics: Diagnostics) -> Graph:
    if len(nodes) != len(rows):
        raise create_error(Code.COUNT_MISMATCH, '"nodes" and "adjacency" differ in length')
    key, ids = _get_node_ids(nodes)
    endpoints: list[Any] = []
    for vertex, neighbors in zip(ids, rows, strict=True):
        for neighbor in neighbors:
            endpoints += (vertex, get_fields(neighbor, "each neighbor").get(key or "id"))
    return build_graph(endpoints, diagnostics, ids)


def _get_cytoscape_data(elements: JsonObject, key: str) -> list[Any]:
    items = elements.get(key, [])
    if not isinstance(items, list):
        raise create_error(Code.INVALID_VALUE, t"{key!r} must be a list")
    return [get_fields(get_fields(item, "each element").get("data"), '"data"') for item in items]


def _parse_tree_data(root: dict[str, Any], diagnostics: Diagnostics) -> Graph:
    """Parse networkx's ``tree_data``, in which a node has an ``id`` and optional ``children``."""
    ids: list[Any] = []
    endpoints: list[Any] = []
    stack: list[tuple[Any, Any]] = [(None, root)]
    while stack:
        parent_id, node = stack.pop()
        fields = get_fields(node, "each child")
        children = fields.get("children", [])
        if "id" not in fields or not isinstance(children, list):
            message = 'each node of a tree needs an "id", and its "children" must be a list'
            raise create_error(Code.MISSING_FIELD, message)
        ids.append(fields["id"])
        if node is not root:
            endpoints += (parent_id, fields["id"])
        stack += [(fields["id"], child) for child in reversed(children)]
    return build_graph(endpoints, diagnostics, ids)


def _parse_split_frame(lists: JsonObject, options: ParseOptions, log: Diagnostics) -> Content:
    """Parse a data frame that pandas wrote with ``orient="split"``."""
    columns, rows = lists["columns"], lists["data"]
    if any(len(row) != len(columns) for row in rows):
        raise create_error(Code.COUNT_MISMATCH, '"columns" and a row of "data" differ in length')
    if find_endpoint_keys(columns) or options.table_flag:
        items = (list(zip(map(str, columns), row, strict=True)) for row in rows)
        return list(map(json_values.to_unique_dict, items)) or Graph([], [])
    if columns == lists.get("index") and len(rows) == len(columns) >= 3:
        return _parse_matrix(columns, rows, log)
    message = 'the table has no columns "source" and "target"; select the vertices with --columns'
    raise create_error(Code.UNKNOWN_LAYOUT, message)


def _parse_mapping(document: JsonObject, diagnostics: Diagnostics) -> Graph:
    """Parse an object whose keys are vertices, or the columns or row labels of a table of edges."""
    rows = list(document.values())
    has_lists = has_only_types(rows, list)
    if not has_lists and not has_only_types(rows, dict):
        raise _create_layout_error(document)
    lists_only_keys = all(str(item) in document for item in chain.from_iterable(rows))
    if not lists_only_keys and (keys := find_endpoint_keys(document)):
        sources, targets = document[keys[0]], document[keys[1]]
        if len(sources) != len(targets):
            raise create_error(Code.COUNT_MISMATCH, t"the columns {keys} differ in length")
        if not has_lists:
            sources, targets = sources.values(), map(targets.get, sources)
        return build_graph([*chain.from_iterable(zip(sources, targets, strict=True))], diagnostics)
    if has_lists:
        return _parse_neighbor_lists(document, diagnostics)
    if lists_only_keys:
        return _parse_neighbor_objects(document, diagnostics)
    # A single object that holds a list may be one edge, or a table of edges.
    has_list = len(rows) == 1 and list in map(type, rows[0].values())
    if (has_list and list(document) != ["0"]) or not all(map(find_endpoint_keys, rows)):
        raise _create_layout_error(document)
    return build_graph(get_endpoints(rows), diagnostics)  # pandas' orient="index"


def _parse_neighbor_lists(document: JsonObject, diagnostics: Diagnostics) -> Graph:
    endpoints: list[str] = []
    for vertex, neighbors in document.items():
        if not has_only_types(neighbors, list, str, int, FloatText):
            raise _create_layout_error(document)
        names = dict.fromkeys(to_names(neighbors))
        if list in map(type, neighbors) and not names.keys() <= document.keys():
            raise _create_layout_error(document)  # A nested list is a tuple only if it is a key.
        endpoints += (endpoint for name in names for endpoint in (vertex, name))
    if endpoints and document.keys().isdisjoint(endpoints[1::2]):
        lengths = set(map(len, document.values()))
        if len(document) > 1 and len(lengths) == 1 and lengths != {1}:  # These may be columns.
            raise _create_layout_error(document)
        report = diagnostics.add_warning if max(lengths) > 1 else diagnostics.add_info
        report(Code.DISJOINT_COLUMNS, "no neighbor is a key; unless the lists are groups, add them")
    return build_graph(endpoints, diagnostics, list(dict.fromkeys([*document, *endpoints])))


def _parse_neighbor_objects(document: JsonObject, diagnostics: Diagnostics) -> Graph:
    """Parse objects that map each neighbor to the edge's attributes, or to a matrix cell."""
    rows = list(document.values())
    has_attributes = has_only_types(chain.from_iterable(map(dict.values, rows)), dict)
    if not has_attributes:
        is_square = len(rows[0]) == len(rows) >= 3
        if not is_square and all(row.keys() == rows[0].keys() for row in rows):
            raise _create_layout_error(document)
        diagnostics.add_info(Code.LAYOUT_DETECTED, "parsed as an adjacency matrix")
    cells = ((u, v, cell) for u, row in document.items() for v, cell in row.items())
    edges = ((u, v) for u, v, cell in cells if has_attributes or _is_edge(cell))
    return build_graph(list(chain.from_iterable(edges)), diagnostics, list(document))


def _create_layout_error(document: JsonObject) -> InputError:
    keys = json_values.format_keys(list(document))
    message = t'the keys {keys} are neither "nodes" and "edges", nor vertices with their neighbors'
    return create_error(Code.UNKNOWN_LAYOUT, message)
