"""The adjacency list: each row is a vertex, followed by its neighbors."""

import re
from itertools import chain, filterfalse, repeat

from chromacert.spec.io.builders import NamedGraphBuilder
from chromacert.spec.io.diagnostics import Code, create_error
from chromacert.spec.io.tables.cells import is_natural, is_number
from chromacert.spec.io.tables.table import Layout, Table

type Rows = list[list[str]]

EXACT_MATCH = Layout("adjlist", "an adjacency list")
PARTIAL_MATCH = Layout("adjlist", "an adjacency list", is_exact=False)  # Maybe a coincidence.


def match_adjacency_list(table: Table) -> Layout | None:
    """Match lists that are symmetric, have a row for every vertex, or are networkx's multiline."""
    if _join_multiline_lists(table):
        return EXACT_MATCH
    if table.widths == {2} or len(set(table.get_column(0))) < len(table.rows):
        return None
    rows = [list(filter(None, row)) for row in table.rows]
    widths = set(map(len, rows))
    if len(rows) < 2 or widths in ({1}, {2}) or not all(table.get_column(0)):
        return None
    if any(len(set(row[1:])) < len(row) - 1 for row in rows):
        return None
    vertices = {row[0] for row in rows}
    is_closed = vertices.issuperset(chain.from_iterable(rows))  # Every neighbor has a row.
    if is_closed and 1 in widths:
        return EXACT_MATCH
    extra_cells = [cell for row in rows for cell in row[2:]]
    may_be_weights = max(widths) <= 4 and all(map(is_number, extra_cells))
    if is_closed and _is_symmetric(rows):
        # As weighted edges, 1 2 3 / 2 3 1 / 3 1 2 is the same triangle.
        edges = {frozenset(row[:2]) for row in rows}
        is_same_graph = all(frozenset((row[0], name)) in edges for row in rows for name in row[2:])
        return None if may_be_weights and is_same_graph else EXACT_MATCH
    if is_closed and not may_be_weights and max(widths) > (2 if len(widths) > 1 else 3):
        return EXACT_MATCH
    if min(widths) > 2 and max(widths) > 3 and _is_symmetric([row[:-1] for row in rows]):
        return PARTIAL_MATCH  # The last cells may be terminators, such as 0 or -1.
    vertices.update(row[1] for row in rows if len(row) > 1)
    has_known_cells = 2 * sum(map(vertices.__contains__, extra_cells)) >= len(extra_cells) > 0
    return PARTIAL_MATCH if len(widths) > 1 and has_known_cells else None


def parse_adjacency_list(table: Table) -> NamedGraphBuilder:
    """Number the vertices in the order of their rows. Vertices without a row come last."""
    if "" in (first_cells := table.get_column(0)):
        line = table.line_numbers[first_cells.index("")]
        raise create_error(Code.MISSING_CELL, "a neighbor list must start with its vertex", line)
    rows = _join_multiline_lists(table) or [list(filter(None, row)) for row in table.rows]
    if table.delimiter is not None and max(table.widths, default=0) == 2:
        vertices = set(first_cells)  # The second cell may be a list, such as "b;c".
        for row in filterfalse(vertices.issuperset, rows):
            row[1:] = filter(None, map(str.strip, re.split("[;,|]", row[1])))
    builder = NamedGraphBuilder()
    degrees = [len(row) - 1 for row in rows]
    if set(degrees) == {1}:  # The rows are also an edge list, and keep its vertex order.
        builder.add_edges(chain.from_iterable(rows))
        return builder
    sources = builder.add_vertices(row[0] for row in rows)
    targets = builder.add_vertices(chain.from_iterable(row[1:] for row in rows))
    builder.add_indexed_edges(chain.from_iterable(map(repeat, sources, degrees)), targets)
    return builder


def _join_multiline_lists(table: Table) -> Rows | None:
    """Parse a row ``vertex degree`` followed by a row ``neighbor {...}`` for each neighbor."""
    rows: Rows = []
    remaining_count = 0
    for *words, last_cell in table.rows:
        name = " ".join(words)
        if name and remaining_count and last_cell.startswith("{"):
            rows[-1].append(name)
            remaining_count -= 1
        elif name and not remaining_count and is_natural(last_cell):
            rows.append([name])
            remaining_count = int(last_cell)
        else:
            return None
    return rows if len(rows) < len(table.rows) and not remaining_count else None


def _is_symmetric(rows: Rows) -> bool:
    neighbors = {row[0]: set(row[1:]) for row in rows}
    return all(row[0] in neighbors.get(name, ()) for row in rows for name in row[1:])
