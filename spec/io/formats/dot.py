"""A recursive descent parser for Graphviz's DOT. It drops ports, and attributes except labels."""

import re
from collections.abc import Collection
from itertools import batched, chain, pairwise, product, starmap

from attrs import Factory, define

from chromacert.spec.errors import InputError
from chromacert.spec.io.builders import NamedGraphBuilder
from chromacert.spec.io.detection import DOT_WHITESPACE
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.formats.labels import select_labels
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.text import check_line_lengths
from chromacert.spec.limits import check_size

MAX_DEPTH = 100
_ENDPOINTS_PER_BATCH = 16_384
NAME_KINDS = ("id", "quoted")
_LETTER = r"(?:[A-Za-z_]|[^\x00-\x7f])"
_TOKEN = re.compile(
    rf"""{DOT_WHITESPACE}(?:
        (?P<operator>--|->|[{{}}\[\];,:=+])
      | (?P<word>{_LETTER}(?:{_LETTER}|[0-9])*+)
      | (?P<id>-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?+)(?!{_LETTER}|\.))
      | (?P<malformed>-?[0-9.](?:{_LETTER}|[0-9.])*+(?:(?<=[eE])[-+][0-9]++)?)
      | "(?P<quoted>(?:[^"\\]++|\\(?s:.))*+)"
      | (?P<html><)
      | (?P<end>\Z)
      | (?P<invalid>(?s:.))
    )""",
    re.VERBOSE,
)
_KEYWORDS = frozenset({"strict", "graph", "digraph", "subgraph", "node", "edge"})
_REPLACEMENT_BY_ESCAPE = {"\\\\": "\\\\", '\\"': '"', "\\\n": ""}


def parse_dot(text: str, options: ParseOptions) -> ParseResult:
    """Parse one graph. Ids name the vertices, and a ``label`` or ``name`` is the label."""
    check_line_lengths(text)
    tokenizer = Tokenizer(text)
    parsers = []
    while tokenizer.kind != "end":
        parsers.append(_GraphParser(tokenizer))
        parsers[-1].parse_graph()
    diagnostics = Diagnostics()
    parser = parsers[options.select_graph(len(parsers), diagnostics)]
    builder = NamedGraphBuilder()
    builder.add_vertices(parser.vertices)
    edges = chain.from_iterable(starmap(product, parser.bicliques))
    for endpoints in batched(chain.from_iterable(edges), _ENDPOINTS_PER_BATCH, strict=False):
        builder.add_edges(endpoints)
    labels = select_labels(parser.label_by_id, diagnostics)
    graph = builder.build_graph(diagnostics)
    return ParseResult(graph, "dot", diagnostics, labels=labels, graph_count=len(parsers))


@define
class _Scope:
    """A graph or subgraph. Subgraphs with the same name and parent share one scope."""

    vertices: dict[str, None] = Factory(dict)
    """The vertices, including those of subgraphs, in order of first appearance."""
    subgraphs: dict[str, _Scope] = Factory(dict)


class _GraphParser:
    def __init__(self, tokenizer: Tokenizer) -> None:
        self._tokenizer = tokenizer
        self._scopes = [_Scope()]
        self._edge_count = 0
        self.vertices = self._scopes[0].vertices
        self.label_by_id: dict[str, str] = {}
        self.bicliques: list[tuple[tuple[str, ...], tuple[str, ...]]] = []
        """The operands of each edge operator: every source is adjacent to every target."""

    def parse_graph(self) -> None:
        self._tokenizer.accept_token("strict")
        self._tokenizer.expect_token("graph", "digraph")
        if self._tokenizer.kind in NAME_KINDS:
            self._tokenizer.parse_name()
        self._parse_body()
        self._tokenizer.accept_token(";")

    def _parse_body(self) -> None:
        tokenizer = self._tokenizer
        tokenizer.expect_token("{")
        while tokenizer.kind not in ("}", "end"):
            if tokenizer.accept_token("graph", "node", "edge"):
                if tokenizer.kind != "[":
                    tokenizer.expect_token("[")
                self._parse_attributes()
            elif tokenizer.kind in ("subgraph", "{"):
                self._parse_edges(self._parse_subgraph())
            elif not tokenizer.accept_token(";"):
                self._parse_named_statement(tokenizer.parse_name())
        tokenizer.expect_token("}")

    def _parse_named_statement(self, first_name: str) -> None:
        """Parse an assignment, a node statement or an edge statement."""
        if self._tokenizer.accept_token("="):
            self._tokenizer.parse_value()
            return
        nodes = self._parse_nodes(first_name)
        if self._tokenizer.kind in ("--", "->"):
            self._parse_edges(nodes)
            return
        attributes = self._parse_attributes()
        label = attributes.get("label", "\\N")  # Graphviz draws \N as the node's id.
        if label == "\\N":
            label = attributes.get("name", "")
        if label:
            self.label_by_id.update(dict.fromkeys(nodes, label))

    def _parse_edges(self, first_operand: Collection[str]) -> None:
        tokenizer = self._tokenizer
        operands = [first_operand]
        while tokenizer.accept_token("--", "->"):
            if tokenizer.kind in ("subgraph", "{"):
                operands.append(self._parse_subgraph())
            else:
                operands.append(self._parse_nodes(tokenizer.parse_name()))
        for sources, targets in pairwise(operands):
            if edge_count := len(sources) * len(targets):
                self._edge_count += edge_count
                if edge_count > 1:
                    check_size(0, self._edge_count)
                self.bicliques.append((tuple(sources), tuple(targets)))
        self._parse_attributes()

    def _parse_nodes(self, first_name: str) -> list[str]:
        """Parse one node, or a comma-separated list, which Graphviz accepts too."""
        names = [first_name]
        while self._tokenizer.kind in (",", ":"):
            is_port = self._tokenizer.kind == ":"  # A port affects only the drawing.
            self._tokenizer.accept_token(",", ":")
            name = self._tokenizer.parse_name()
            if not is_port:
                names.append(name)
        for name in names:
            for scope in reversed(self._scopes):
                if name in scope.vertices:
                    break
                scope.vertices[name] = None
        return names

    def _parse_subgraph(self) -> Collection[str]:
        tokenizer = self._tokenizer
        if len(self._scopes) > MAX_DEPTH:
            message = t"subgraph nesting exceeds the limit of {MAX_DEPTH}"
            raise create_error(Code.NESTING_LIMIT, message, tokenizer.line)
        scope = _Scope()
        if tokenizer.accept_token("subgraph") and tokenizer.kind in NAME_KINDS:
            scope = self._scopes[-1].subgraphs.setdefault(tokenizer.parse_name(), scope)
        self._scopes.append(scope)
        self._parse_body()
        return self._scopes.pop().vertices

    def _parse_attributes(self) -> dict[str, str]:
        tokenizer, attributes = self._tokenizer, {}
        while tokenizer.accept_token("["):
            while not tokenizer.accept_token("]"):
                key = tokenizer.parse_name()
                if tokenizer.accept_token("="):
                    attributes[key] = tokenizer.parse_value()
                tokenizer.accept_token(",", ";")
        return attributes


class Tokenizer:
    """Has one token of lookahead. On a mismatch, ``accept_token`` returns False; others raise."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._start = self._end = 0
        self.kind = ""
        """The current operator or keyword, or the name of a group in ``_TOKEN``."""
        self.value = ""
        self._scan_token()

    def accept_token(self, *kinds: str) -> bool:
        if is_match := self.kind in kinds:
            self._scan_token()
        return is_match

    def expect_token(self, *kinds: str) -> None:
        if not self.accept_token(*kinds):
            raise self._create_mismatch_error(" or ".join(map(repr, kinds)))

    def parse_name(self) -> str:
        """Consume and return a name. ``+`` concatenates quoted strings."""
        if self.kind not in NAME_KINDS:
            raise self._create_mismatch_error("a name")
        parts, is_quoted = [self.value], self.kind == "quoted"
        self._scan_token()
        while is_quoted and self.accept_token("+"):
            parts.append(self.value)
            self.expect_token("quoted")
        return "".join(parts)

    def parse_value(self) -> str:
        """Consume an attribute's value. Some writers leave values such as 1e-05 unquoted."""
        value = self.value
        return value if self.accept_token("malformed") else self.parse_name()

    @property
    def line(self) -> int:
        """The line of the current token. Computing it takes linear time."""
        return self._text.count("\n", 0, min(self._start, len(self._text) - 1)) + 1

    def _scan_token(self) -> None:
        match = _TOKEN.match(self._text, self._end)
        assert match is not None  # The group `invalid` matches any character.
        kind = match.lastgroup or ""
        value = match[kind]
        self._start, self._end = match.start(kind), match.end()
        if kind == "operator":
            kind = value
        elif kind == "word":
            kind = value.lower() if value.lower() in _KEYWORDS else "id"
        elif kind == "quoted" and "\\" in value:
            value = re.sub(r'\\[\\"\n]', lambda escape: _REPLACEMENT_BY_ESCAPE[escape[0]], value)
        elif kind == "html":
            kind, value = "quoted", self._scan_html_string()
        self.kind, self.value = kind, value

    def _scan_html_string(self) -> str:
        depth = 0
        for bracket in re.compile("[<>]").finditer(self._text, self._start):
            depth += 1 if bracket[0] == "<" else -1
            if depth == 0:
                self._end = bracket.end()
                return self._text[self._start + 1 : bracket.start()]
        raise create_error(Code.SYNTAX_ERROR, "unclosed '<'", self.line)

    def _create_mismatch_error(self, expected: str) -> InputError:
        if self.kind == "end":
            message = t"expected {expected}, got the end of the file, which may be truncated"
            return create_error(Code.TRUNCATED_INPUT, message, self.line)
        message = t"expected {expected}, got {self.value!r:.40}; check the quotation marks"
        return create_error(Code.SYNTAX_ERROR, message, self.line)
