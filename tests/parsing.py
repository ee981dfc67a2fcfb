"""Helpers for the tests of ``spec/io``."""

import pytest

from chromacert.spec import InputError
from chromacert.spec.io.reading import create_options, parse


def parse_text(name, content, **options):
    """Parse the content of a file called ``name``. In a string, `` / `` ends a line."""
    data = content.replace(" / ", "\n").encode() if isinstance(content, str) else content
    return parse(data, create_options(**options), name)


def catch_error(name, content, **options):
    with pytest.raises(InputError) as caught:
        parse_text(name, content, **options)
    return caught.value


def get_edges(parsed):
    """Return the edges of a Graph or a ParseResult, each as a frozenset of two names."""
    graph = getattr(parsed, "graph", parsed)
    names = graph.names
    return {frozenset((names[u], names[v])) for v, row in enumerate(graph.earlier) for u in row}


def to_edges(text):
    """Convert ``"a-b b-c"`` to the form that ``get_edges`` returns."""
    return {frozenset(edge.split("-")) for edge in text.split()}


def get_codes(result):
    return [diagnostic.code for diagnostic in result.diagnostics]


def get_warning_codes(result):
    return [diagnostic.code for diagnostic in result.warnings]
