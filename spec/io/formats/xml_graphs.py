"""GraphML and GEXF. Nested graphs are flattened, and ids name the vertices."""

from xml.parsers import expat

from attrs import Factory, define

from chromacert.spec.io.builders import NamedGraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.formats.labels import add_declared_edges, select_labels
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.text import ENCODING_HINT

MAX_DEPTH = 10_000


def parse_graphml(text: str, options: ParseOptions) -> ParseResult:
    """Parse one graph. A node's ``name``, ``label`` or yEd label is returned as its label."""
    return _XmlParser("graphml").parse_document(text, options)


def parse_gexf(text: str, options: ParseOptions) -> ParseResult:
    """Parse one graph. The time spans of edges are ignored."""
    return _XmlParser("gexf").parse_document(text, options)


@define
class _GraphElement:
    """The nodes and edges of a top-level graph and its nested graphs, each with its line."""

    nodes: list[tuple[str, int]] = Factory(list)
    edges: list[tuple[str, str, int]] = Factory(list)
    label_by_id: dict[str, str] = Factory(dict)


class _XmlParser:
    """Traverses a document with expat, ignoring namespace prefixes and the case of names."""

    def __init__(self, format: str) -> None:
        self._format = format
        self._label_keys: set[str] = set()
        self._label_parts: list[str] = []
        self._open_node_ids: list[str] = []
        self.graphs: list[_GraphElement] = []
        self._states: list[str] = []
        self.expat_parser = expat.ParserCreate("utf-8")  # Overrides the declared encoding.
        self.expat_parser.buffer_text = True
        self.expat_parser.StartElementHandler = self._handle_start_tag
        self.expat_parser.EndElementHandler = self._handle_end_tag
        self.expat_parser.EntityDeclHandler = self._reject_entity

    @property
    def line(self) -> int:
        return self.expat_parser.CurrentLineNumber

    def parse_document(self, text: str, options: ParseOptions) -> ParseResult:
        stripped = text.lstrip()
        document = stripped if stripped.startswith("<?xml") else text
        try:
            self.expat_parser.Parse(document.encode(), True)
        except UnicodeEncodeError as error:
            message = t"the XML has an undecodable byte; {ENCODING_HINT}"
            line = document.count("\n", 0, error.start) + 1
            raise create_error(Code.INVALID_ENCODING, message, line) from None
        except expat.ExpatError as error:
            reason = expat.ErrorString(error.code)
            raise create_error(Code.SYNTAX_ERROR, t"invalid XML: {reason}", error.lineno) from None
        diagnostics = Diagnostics()
        element = self.graphs[options.select_graph(len(self.graphs), diagnostics)]
        builder = NamedGraphBuilder()
        for name, line in element.nodes:
            builder.declare_vertex(name, line)
        add_declared_edges(builder, element.edges)
        labels = select_labels(element.label_by_id, diagnostics)
        graph, format = builder.build_graph(diagnostics), self._format
        return ParseResult(graph, format, diagnostics, labels=labels, graph_count=len(self.graphs))

    def _reject_entity(self, *_: object) -> None:
        raise create_error(Code.UNSUPPORTED_FORMAT, "XML entities are not supported", self.line)

    def _handle_start_tag(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2].lower()
        if not self._states:
            if name != self._format:
                message = t"expected {self._format}, got XML with the root element <{name:.40}>"
                raise create_error(Code.UNSUPPORTED_FORMAT, message, self.line)
            self._states.append("root")
            return
        if len(self._states) > MAX_DEPTH:
            raise create_error(Code.NESTING_LIMIT, t"XML depth exceeds {MAX_DEPTH:,}", self.line)
        attributes = {key.lower(): value for key, value in attributes.items()}
        try:
            self._states.append(self._enter_element(self._states[-1], name, attributes))
        except KeyError as key:
            message = t"<{name}> has no attribute {key}"
            raise create_error(Code.MISSING_FIELD, message, self.line) from None

    def _enter_element(self, state: str, name: str, attributes: dict[str, str]) -> str:
        """Handle an element in the ``state`` of its parent, and return its own state."""
        match state, name:
            case "graph" | "edges", "edge":
                edge = attributes["source"], attributes["target"], self.line
                self.graphs[-1].edges.append(edge)
            case "graph" | "nodes", "node":
                self.graphs[-1].nodes.append((attributes["id"], self.line))
                self._open_node_ids.append(attributes["id"])
                if self._format == "gexf":
                    self.graphs[-1].label_by_id[attributes["id"]] = attributes.get("label", "")
            case "node data", _:  # yEd nests the label in the elements that draw a node.
                return self._start_label() if name == "nodelabel" else state
            case "data" | "label", _:
                return "data"
            case "node", "data":
                is_label = attributes.get("key") in self._label_keys
                return self._start_label() if is_label else "node data"
            case "root", "graph":
                self.graphs.append(_GraphElement())
            case "root" | "ignored", "nodes" | "edges" | "graph":
                return "ignored"
            case "root", "key" if attributes.get("attr.name", "").lower() in ("name", "label"):
                self._label_keys.add(attributes.get("id", ""))
            case "graph" | "node", "locator" | "hyperedge":
                raise create_error(Code.UNSUPPORTED_FORMAT, t"<{name}> is not supported", self.line)
            case _, "node" | "edge":
                raise create_error(Code.SYNTAX_ERROR, t"<{name}> is outside a <graph>", self.line)
        return name if name in ("graph", "nodes", "node", "edges", "edge", "data") else "ignored"

    def _start_label(self) -> str:
        self._label_parts = []
        self.expat_parser.CharacterDataHandler = self._label_parts.append
        return "label"

    def _handle_end_tag(self, _tag: str) -> None:
        state = self._states.pop()
        if state == "node":
            self._open_node_ids.pop()
        elif state == "label":
            self.expat_parser.CharacterDataHandler = None
            if label := "".join(self._label_parts).strip():
                self.graphs[-1].label_by_id.setdefault(self._open_node_ids[-1], label)
