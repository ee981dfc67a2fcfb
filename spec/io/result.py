"""The result of parsing a graph."""

from collections.abc import Mapping, Sequence

from attrs import Factory, frozen

from chromacert.spec.certificate.constraints import ColorConstraint
from chromacert.spec.graph.graph import Graph
from chromacert.spec.io.diagnostics import Diagnostic, Diagnostics, Severity


@frozen
class ParseResult:
    """A graph, with the format and the diagnostics of its input."""

    graph: Graph
    format: str
    diagnostics: Diagnostics = Factory(Diagnostics)
    columns: Sequence[str] = ()
    """The table columns that held the vertices, as ``--columns`` would name them."""
    labels: Mapping[str, str] = Factory(dict)
    """The display label of each vertex, if the file has labels beside its ids."""
    constraints: Mapping[str, ColorConstraint] = Factory(dict)
    """The color constraint of each vertex that has one, under the option ``constrained``."""
    graph_count: int = 1
    """The number of graphs in the input, of which the option ``index`` selected one."""
    source: str | None = None
    """The name of the input in messages."""

    @property
    def notices(self) -> list[str]:
        """The text of every diagnostic, prefixed with ``source``."""
        return [self.format_diagnostic(diagnostic) for diagnostic in self.diagnostics]

    @property
    def warnings(self) -> list[Diagnostic]:
        """The diagnostics which say that the graph may not be the intended one."""
        return [each for each in self.diagnostics if each.severity is Severity.WARNING]

    @property
    def doubts(self) -> list[str]:
        """The text of every warning, prefixed with ``source``."""
        return [self.format_diagnostic(diagnostic) for diagnostic in self.warnings]

    def format_diagnostic(self, diagnostic: Diagnostic) -> str:
        return str(diagnostic.to_error().with_source(self.source))
