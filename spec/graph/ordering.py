"""The orders in which an online algorithm can receive a graph's vertices."""

import random
import re

from chromacert.spec._support.arguments import to_python_int
from chromacert.spec.errors import InputError
from chromacert.spec.graph.graph import Graph

ORDERS = ("file", "sorted", "reverse", "random")


def reorder_graph(graph: Graph, order: str, seed: int = 0) -> Graph:
    if order not in ORDERS:
        message = f"unknown order {order!r}; choose from {', '.join(ORDERS)}"
        raise InputError(message, code="unknown_order")
    if order == "file":
        return graph
    vertices = list(range(len(graph.names)))
    if order == "sorted":
        vertices.sort(key=lambda vertex: _compute_natural_key(graph.names[vertex]))
    elif order == "reverse":
        vertices.reverse()
    else:
        random.Random(to_python_int(seed)).shuffle(vertices)
    return graph.induced(vertices)


def _compute_natural_key(name: str) -> tuple[list[tuple[int, str]], str]:
    """Sort runs of digits by value, so that v2 comes before v10."""
    parts = re.split("([0-9]+)", name)
    key = [(0, part) for part in parts]
    key[1::2] = [(len(digits), digits) for digits in (part.lstrip("0") for part in parts[1::2])]
    return key, name
