"""Builders that collect a parser's edges on named or numbered vertices, within the size limits."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from struct import pack

from chromacert.spec._support.memory import check_memory
from chromacert.spec.graph.graph import Graph, find_self_loops, from_columns
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.text import NUMPY_THRESHOLD, enumerate_blocks, parse_natural, split_lines
from chromacert.spec.limits import check_size
lazy from chromacert.spec.io.cells_numpy import parse_edge_block


class GraphBuilder:
    """Collects edges between vertex indices, with any repeats and self-loops."""

    def __init__(self) -> None:
        self.sources = array("i")
        self.targets = array("i")

    def add_indexed_edges(self, sources: Iterable[int], targets: Iterable[int]) -> None:
        self.sources.extend(sources)
        self.targets.extend(targets)
        check_size(0, len(self.sources))

    def build_graph_with_names(self, names: list[str], diagnostics: Diagnostics) -> Graph:
        """Return the graph whose vertex i is ``names[i]``, and report dropped self-loops."""
        if loops := find_self_loops(self.sources, self.targets):
            loop_count, vertex = len(loops), names[loops[0]]
            message = t"dropped {loop_count:,} self-loop(s), the first at {vertex!r:.80}"
            diagnostics.add_info(Code.SELF_LOOP, message)
        return from_columns(names, self.sources, self.targets)


class NamedGraphBuilder(GraphBuilder):
    """Collects edges between named vertices, which are indexed in order of first appearance."""

    def __init__(self) -> None:
        super().__init__()
        # Looking up a new name inserts it with the next index.
        self._index_by_name: dict[str, int] = defaultdict(count().__next__)

    @property
    def names(self) -> list[str]:
        return list(self._index_by_name)

    def add_vertices(self, names: Iterable[str]) -> list[int]:
        """Add those of ``names`` that are new, and return the index of each of ``names``."""
        indices = list(map(self._index_by_name.__getitem__, names))
        check_size(len(self._index_by_name), 0)
        return indices

    def declare_vertex(self, name: str, line: int | None) -> None:
        """Add a vertex that must be new, for a format that lists its vertices."""
        if name in self._index_by_name:
            raise create_error(Code.DUPLICATE_VERTEX, t"duplicate vertex {name!r:.80}", line)
        self.add_vertices([name])

    def add_edges(self, endpoints: Iterable[str]) -> None:
        """Add the edges in ``endpoints``, a flat sequence u1, v1, u2, v2, and any new vertices."""
        indices = self.add_vertices(endpoints)
        self.add_indexed_edges(indices[::2], indices[1::2])

    def add_declared_edges(self, endpoints: Sequence[str], line: int | None) -> None:
        """Like ``add_edges``, but raise if an endpoint has not been added before."""
        for name in endpoints:
            if name not in self._index_by_name:
                message = t"the endpoint {name!r:.80} is not a declared vertex"
                raise create_error(Code.UNKNOWN_VERTEX, message, line)
        self.add_edges(endpoints)

    def build_graph(self, diagnostics: Diagnostics) -> Graph:
        """Return the graph, and report dropped self-loops."""
        return self.build_graph_with_names(self.names, diagnostics)


def check_declared_size(text: str, vertex_count: int, edge_count: int, line: int) -> None:
    """Raise if the counts that ``text`` declares exceed the limits or the available memory."""
    check_size(vertex_count, edge_count, line)
    max_edge_count = len(text) // 4  # A truncated file declares more edges than it holds.
    check_memory(vertex_count, min(edge_count, max_edge_count), line)


def get_line_end(text: str, line: int) -> int:
    """Return the offset that follows the first ``line`` lines of ``text``."""
    offset = 0
    for _ in range(line):
        offset = text.index("\n", offset) + 1
    return offset


class NumberedBuilder(GraphBuilder):
    """Collects edges on the vertices 1 to n, or on 0 to n - 1 if ``allow_zero`` and 0 occurs."""

    def __init__(self, vertex_count: int, *, allow_zero: bool = False) -> None:
        super().__init__()
        self.vertex_count = vertex_count
        self._min_vertex = 0 if allow_zero else 1
        self.zero_line: int | None = None
        """The first line that has vertex 0, which is stored as index -1."""

    def parse_vertices(self, words: Sequence[str], line: int) -> list[int]:
        """Return the vertex numbers in ``words``, or raise if one is out of range."""
        vertices = [parse_natural(word, "a vertex", line) for word in words]
        for vertex in vertices:
            if not self._min_vertex <= vertex <= self.vertex_count:
                message = t"vertex {vertex} is outside the range 1 to {self.vertex_count}"
                raise create_error(Code.UNKNOWN_VERTEX, message, line)
        if self.zero_line is None and 0 in vertices:
            self.zero_line = line
        return vertices

    def add_edge(self, words: Sequence[str], line: int) -> None:
        """Add the edge between the first two of ``words``."""
        if len(words) < 2:
            message = t"an edge needs 2 vertices, got {len(words)}; the file may be truncated"
            raise create_error(Code.TRUNCATED_INPUT, message, line)
        source, target = self.parse_vertices(words[:2], line)
        self.add_indexed_edges([source - 1], [target - 1])

    def add_neighbors(self, vertex: int, neighbors: Sequence[int]) -> None:
        """Add an edge from ``vertex`` to each of ``neighbors``, all of which are in range."""
        self.add_indexed_edges([vertex - 1] * len(neighbors), [v - 1 for v in neighbors])

    def add_edge_lines(
        self, text: str, start: int, comment_markers: str, tags: str = ""
    ) -> Iterator[tuple[int, str]]:
        """Add the edge on each line from offset ``start``, and yield the other data lines.

        An edge line is ``U V ...``, after an optional letter of ``tags``, as in ``e 1 2``.
        """
        for first_line, block in enumerate_blocks(text, start):
            if block.isspace():
                continue
            use_numpy = len(text) > NUMPY_THRESHOLD
            if use_numpy and (columns := parse_edge_block(block, tags, self.vertex_count)):
                self.add_indexed_edges(*columns)
            else:
                yield from self._add_edge_block(block, first_line, comment_markers, set(tags))

    def _add_edge_block(
        self, block: str, first_line: int, comment_markers: str, tags: set[str]
    ) -> Iterator[tuple[int, str]]:
        n = self.vertex_count
        sources, targets = list[int](), list[int]()
        is_decimal = re.compile("[0-9]+").fullmatch
        # `int` also accepts a plus sign, underscores and non-ASCII digits. If the block has none,
        # skip `is_decimal`. The plus in a weight such as 1e+05 is harmless: `int` rejects the word.
        is_int_safe = block.isascii() and "_" not in block and "+" not in block.replace("e+", "")
        for line, content in split_lines(block, first_line):
            words = content.split(None, 3)
            try:
                if words[0] in tags:
                    del words[0]
                elif words[0][0] in comment_markers:
                    continue
                u, v = int(words[0]) - 1, int(words[1]) - 1
            except IndexError, ValueError:
                u = v = -1
            if 0 <= u < n and 0 <= v < n and (is_int_safe or is_decimal(words[0] + words[1])):
                sources.append(u)
                targets.append(v)
            elif content.strip():
                if sources:  # Keep the file's order, since the caller may add an edge too.
                    self._flush_edges(sources, targets)
                yield line, content
        self._flush_edges(sources, targets)

    def _flush_edges(self, sources: list[int], targets: list[int]) -> None:
        """Move the indices into the arrays. ``pack`` is faster than ``array.extend``."""
        for column, indices in ((self.sources, sources), (self.targets, targets)):
            column.frombytes(pack(f"{len(indices)}i", *indices))
            indices.clear()
        check_size(0, len(self.sources))

    def build_graph(self, diagnostics: Diagnostics) -> Graph:
        """Return the graph, with its vertices in numerical order."""
        n = self.vertex_count
        if self.zero_line is None:
            return self.build_graph_with_names(list(map(str, range(1, n + 1))), diagnostics)
        if n - 1 in self.sources or n - 1 in self.targets:
            message = t"the file has both vertex 0 and vertex {n}, but declares {n} vertices"
            raise create_error(Code.UNKNOWN_VERTEX, message, self.zero_line)
        self.sources = array("i", [u + 1 for u in self.sources])
        self.targets = array("i", [v + 1 for v in self.targets])
        if 0 in self.sources or 0 in self.targets:
            diagnostics.add_info(Code.ZERO_BASED, "vertices are numbered from 0", self.zero_line)
        return self.build_graph_with_names(list(map(str, range(n))), diagnostics)
