"""Assertions for the tests of the table parser."""

from parsing import get_edges


def assert_graph(result, expected):
    """``expected`` lists edges as ``a-b`` and isolated vertices as ``a``, separated by ``|``."""
    parts = [part.split("-") for part in expected.split("|")]
    assert get_edges(result) == {frozenset(part) for part in parts if len(part) == 2}
    assert set(result.graph.names) == {name for part in parts for name in part}
