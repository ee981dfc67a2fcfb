"""A numpy fast path for a long edge list whose rows have equal widths and no quotes.

The plain, pure Python parser selects the columns from a sample: the first rows and the last row. If
all other rows have the same form and no ambiguity check warns, both parsers give the same result.
"""

from itertools import chain
from operator import itemgetter

from chromacert.spec.errors import InputError
from chromacert.spec.graph.csr_numpy import as_array
from chromacert.spec.io.builders import GraphBuilder
from chromacert.spec.io.cells_numpy import NameTable, Words, split_block
from chromacert.spec.io.diagnostics import Diagnostics, Severity
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.tables import counted, edge_list
from chromacert.spec.io.tables.column_names import WEAK_ENDPOINT_NAMES, find_named_pairs
from chromacert.spec.io.tables.columns import BYTE_ORDER_MARK, Selection
from chromacert.spec.io.tables.rules import ParsedTable, check_rules, list_extra_columns
from chromacert.spec.io.tables.splitting import SPECIAL_CHARACTERS, split_text
from chromacert.spec.io.tables.table import Table
from chromacert.spec.io.text import check_line_lengths, iter_blocks
from chromacert.spec.limits import check_size

_SAMPLE_LENGTH = 1 << 14
_MIN_SAMPLE_ROW_COUNT = 100


def parse_regular_edge_list(
    text: str, options: ParseOptions, format_hint: str
) -> ParseResult | None:
    """Return the parsed edge list, or None if the text needs the plain parser."""
    check_line_lengths(text)
    if text.endswith("\n\n"):
        text = text.rstrip("\n") + "\n"
    offset = text.find("\n", _SAMPLE_LENGTH) + 1
    sample_text = text[:offset] + text[text.rfind("\n", 0, -1) + 1 :]
    irregular = SPECIAL_CHARACTERS + BYTE_ORDER_MARK
    if not 0 < offset < len(text) or '"' in sample_text:
        return None
    sample = split_text(sample_text, options, format_hint)
    if sample.delimiter is None and "\t" in sample_text:
        irregular += " "  # A space in a later row may make the tab the delimiter.
    elif sample.delimiter != "\t":
        irregular += "\t"
    has_irregular_row = any(text.find(character, offset) >= 0 for character in irregular)
    if has_irregular_row or sample.list_marker or not _is_regular_sample(sample, text, offset):
        return None
    diagnostics = Diagnostics()
    try:
        selection = edge_list.select_endpoints(sample, options, diagnostics)
    except InputError:
        return None
    # Any other conclusion about the header may depend on rows outside the sample.
    if len(diagnostics) > bool(find_named_pairs(selection.header or (), WEAK_ENDPOINT_NAMES)):
        return None
    parsed = _collect_edges(text, offset, selection, options)
    if parsed is None:
        return None
    has_header_row = len(selection.body.rows) < len(sample.rows)
    has_repeated_header = has_header_row and not set(sample.rows[0]).isdisjoint(parsed.names)
    may_be_lists = len(sample.rows[0]) > 2 and len(parsed.names) == len(parsed.edges.sources)
    if has_repeated_header or may_be_lists:
        return None
    graph = parsed.edges.build_graph_with_names(list(parsed.names), diagnostics)
    check_rules(parsed, diagnostics)
    if any(diagnostic.severity is Severity.WARNING for diagnostic in diagnostics):
        return None  # The plain parser finds the line to report.
    columns = selection.get_column_names(selection.indices)
    return ParseResult(graph, edge_list.get_text_format(sample), diagnostics, columns)


def _is_regular_sample(sample: Table, text: str, offset: int) -> bool:
    """Return whether the rows have one length, and can only be edges on one set of names."""
    is_rectangular = len(sample.rows) >= _MIN_SAMPLE_ROW_COUNT and len(sample.widths) == 1
    if not is_rectangular or not 2 <= len(sample.rows[0]) < _MIN_SAMPLE_ROW_COUNT - 1:
        return False
    if edge_list.get_konect_type(sample) == "bip" or any(row[1][:1] == "{" for row in sample.rows):
        return False
    counts = counted.parse_counts(sample)
    row_count = len(sample.rows) - 1 + text.count("\n", offset)
    return counts is None or not counted.can_match_rows(counts, row_count)


def _collect_edges(
    text: str, offset: int, selection: Selection, options: ParseOptions
) -> ParsedTable | None:
    """Collect the sampled rows and the rows from ``offset``, or return None at an irregular row."""
    body = selection.body
    name_table, builder = NameTable(), GraphBuilder()

    def add_edges(endpoints: Words) -> None:
        indices = name_table.get_indices(endpoints)
        check_size(len(name_table), 0)
        builder.add_indexed_edges(as_array(indices[::2]), as_array(indices[1::2]))

    first_endpoints = chain.from_iterable(map(itemgetter(*selection.indices), body.rows[:-1]))
    cells = split_block("\n".join(first_endpoints) + "\n", "\n")
    if cells is None:
        return None
    add_edges(cells.get_words([0]))
    extra_values = {i: set(body.get_column(i)) for i in list_extra_columns(selection, options)}
    value_tables = {index: NameTable() for index in extra_values}
    for block in iter_blocks(text, offset):
        cells = split_block(block, body.delimiter)
        if cells is None or cells.width != len(body.rows[0]):
            return None
        add_edges(cells.get_words(selection.indices))
        for index, values in extra_values.items():
            # Further numbers affect no check, unless the column may be Boolean.
            if values in ({"0"}, {"1"}, {"0", "1"}) or not cells.has_only_numbers(index):
                value_tables[index].get_indices(cells.get_words([index]))
    for index, value_table in value_tables.items():
        extra_values[index].update(value_table.get_names())
    names = name_table.get_names()
    return ParsedTable("edgelist", selection, names, builder, options, extra_values)
