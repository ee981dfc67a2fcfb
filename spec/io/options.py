"""The options that control how a graph is parsed."""

from attrs import frozen

from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error

TABLE_FORMATS = ("edgelist", "csv", "tsv", "counted", "adjlist", "matrix", "groups")


@frozen(kw_only=True)
class ParseOptions:
    """The options that ``read_graph`` documents. None means inferred from the input."""

    format: str | None = None
    index: int | None = None  # Which graph, in a file that holds several.
    columns: tuple[str, ...] | None = None
    group_by: tuple[str, ...] | None = None  # Rows with equal cells here form a clique.
    intervals: tuple[str, ...] | None = None  # Start and end columns; overlaps are edges.
    header: bool | None = None
    encoding: str | None = None
    fill_down: bool = False  # Leading empty cells repeat the row above.
    as_written: bool = False  # Skip the ambiguity checks on a table's names and rows.
    strict: bool = True  # Ambiguous input is an error.
    constrained: bool = False
    """Whether to parse the color constraints ``fixed`` and ``forbidden`` in JSON lines."""
    journal_graph_only: bool = False
    """Whether the color constraints in a journal, the log of a coloring run, may be ignored."""

    @property
    def table_flag(self) -> str | None:
        """The flag of an option that is set and applies only to tables, if there is one."""
        value_by_flag = {
            "--columns": self.columns,
            "--group-by": self.group_by,
            "--intervals": self.intervals,
            "--fill-down": self.fill_down or None,
            "--header" if self.header else "--no-header": self.header,
        }
        return next((flag for flag, value in value_by_flag.items() if value is not None), None)

    def reject_table_options(self, format: str) -> None:
        """Raise if a table option is set, for an input in a ``format`` that is not a table."""
        if flag := self.table_flag:
            message = t"{flag} applies only to tables, but the file is parsed as {format}"
            raise create_error(Code.INVALID_OPTION, message)

    def select_graph(self, graph_count: int, diagnostics: Diagnostics) -> int:
        """Return the index of the graph to parse, and warn if ``index`` leaves a choice open."""
        index = self.index or 0
        if index >= graph_count:
            message = t"no graph has index {index}: the file has {graph_count}, numbered from 0"
            raise create_error(Code.GRAPH_NOT_FOUND, message)
        if graph_count > 1 and self.index is None:
            message = t"the file has {graph_count} graphs; select one with --index, from 0"
            diagnostics.add_warning(Code.SEVERAL_GRAPHS, message)
        return index
