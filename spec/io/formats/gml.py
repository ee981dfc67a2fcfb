"""GML. The parser of networkx rejects real files for a missing label or a repeated edge."""

import re
from collections.abc import Iterator

from attrs import Factory, define

from chromacert.spec.io.builders import NamedGraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.formats.labels import add_declared_edges, select_labels, unescape_references
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult

MAX_DEPTH = 10_000
_TOKEN = re.compile(r'\n\s*+|#[^\n]*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')


@define
class _Element:
    """A key whose value is a list in brackets."""

    key: str
    line: int
    values: dict[str, str] = Factory(dict)
    children: list[_Element] = Factory(list)

    def get_id(self, key: str) -> str:
        """Return the vertex id under ``key``. 007 and 7 are the same id."""
        if key not in self.values:
            raise create_error(Code.MISSING_FIELD, t"the {self.key} has no {key}", self.line)
        digits = self.values[key].removeprefix("+")
        return (digits.lstrip("0") or "0") if digits.isdecimal() else self.values[key]

    def get_children(self, key: str) -> list[_Element]:
        return [child for child in self.children if child.key == key]


def parse_gml(text: str, options: ParseOptions) -> ParseResult:
    """Parse one graph. Labels name the vertices if all are distinct, and otherwise ids do."""
    # Keys are case-sensitive, unless the file has only "Graph" or "GRAPH".
    graphs = _parse_elements(text, ignore_case=False).get_children("graph")
    graphs = graphs or _parse_elements(text, ignore_case=True).get_children("graph")
    diagnostics = Diagnostics()
    element = graphs[options.select_graph(len(graphs), diagnostics)]
    for child in element.children:  # GML does not count `Edge [ ... ]` as an edge.
        expected = child.key.lower()
        if expected in ("node", "edge") and child.key != expected:
            message = t"skipped {child.key!r}, since keys are case-sensitive; write {expected!r}"
            diagnostics.add_warning(Code.IGNORED_DATA, message, child.line)
            break
    builder = NamedGraphBuilder()
    nodes = element.get_children("node")
    for position, node in enumerate(nodes, 1):
        node.values.setdefault("id", f"(node {position})")  # An isolated vertex needs no id.
        builder.declare_vertex(node.get_id("id"), node.line)
    edges = element.get_children("edge")
    edge_rows = [(edge.get_id("source"), edge.get_id("target"), edge.line) for edge in edges]
    add_declared_edges(builder, edge_rows)
    names = [node.values["label"] for node in nodes if "label" in node.values]
    labels: dict[str, str] = {}
    if len(set(names)) < len(nodes):
        names = builder.names
        label_by_id = {  # igraph writes the display label as `name`.
            node.get_id("id"): node.values.get("name") or node.values.get("label", "")
            for node in nodes
        }
        labels = select_labels(label_by_id, diagnostics)
    graph = builder.build_graph_with_names(names, diagnostics)
    return ParseResult(graph, "gml", diagnostics, labels=labels, graph_count=len(graphs))


def _iter_tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == '"':
            raise create_error(Code.SYNTAX_ERROR, "unclosed quotation mark", line)
        if token[0] not in "\n#":
            yield token, line
        if "\n" in token:
            line += token.count("\n")


def _parse_elements(text: str, *, ignore_case: bool) -> _Element:
    """Return a root element with two levels of descendants: graphs, then nodes and edges."""
    stack, tokens = [_Element("file", 1)], _iter_tokens(text)
    for token, line in tokens:
        if token == "]" and len(stack) > 1:
            stack.pop()
            continue
        key = token.lower() if ignore_case else token
        value, _ = next(tokens, ("]", line))
        if not (key[0].isalpha() or key[0] == "_") or value == "]":
            raise create_error(Code.SYNTAX_ERROR, t"expected KEY VALUE at {key!r:.40}", line)
        if value != "[":
            stack[-1].values[key] = unescape_references(value.strip('"'))
            continue
        if len(stack) > MAX_DEPTH:
            raise create_error(Code.NESTING_LIMIT, t"nesting exceeds {MAX_DEPTH:,} levels", line)
        stack.append(_Element(key, line))
        if len(stack) <= 3:
            stack[-2].children.append(stack[-1])
    if len(stack) > 1:
        message = t"the list {stack[-1].key!r:.40} is not closed"
        raise create_error(Code.TRUNCATED_INPUT, message, stack[-1].line)
    return stack[0]
