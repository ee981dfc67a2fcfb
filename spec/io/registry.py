"""The parser of each text format. A parser is imported only when a file needs it."""

import re
from importlib import import_module

from attrs import evolve

from chromacert.spec.io.detection import detect_format, detect_record_format
from chromacert.spec.io.diagnostics import Code
from chromacert.spec.io.options import TABLE_FORMATS, ParseOptions
from chromacert.spec.io.result import ParseResult
lazy from chromacert.spec.io.tables.parser import parse_text_table

_PARSER_BY_FORMAT = {
    "dimacs": "dimacs.parse_dimacs",
    "pace": "dimacs.parse_dimacs",
    "mtx": "matrix_market.parse_matrix_market",
    "metis": "metis.parse_metis",
    "graph6": "graph6.parse_graph6",
    "sparse6": "graph6.parse_graph6",
    "graphml": "xml_graphs.parse_graphml",
    "gml": "gml.parse_gml",
    "gexf": "xml_graphs.parse_gexf",
    "dot": "dot.parse_dot",
    "pajek": "pajek.parse_pajek",
    "sif": "sif_tgf.parse_sif",
    "tgf": "sif_tgf.parse_tgf",
    "json": "json_graphs.parse_json",
    "jsonl": "arrivals.parse_arrivals",
}
"""The module in the package ``formats``, and its function, for each format that is no table."""
FORMATS = (*TABLE_FORMATS, *_PARSER_BY_FORMAT, "dimacs-binary", "xlsx")
_MAX_EXCESS_LINES = 100_000


def parse_text(text: str, options: ParseOptions, name: str) -> ParseResult:
    """Parse the text of the file ``name``, in the requested or the detected format."""
    is_mostly_blank = _is_mostly_blank(text)
    compact_text = re.sub(r"\n\s*\n", "\n\n", text) if is_mostly_blank else text
    format = options.format or detect_format(name, compact_text)
    if not is_mostly_blank or format == "metis":  # In METIS a blank line is a vertex.
        return _parse_format(text, options, format)
    result = _parse_format(compact_text, options, format)
    message = "the file is mostly blank lines, so line numbers count each run of them as one"
    result.diagnostics.add_info(Code.SKIPPED_LINES, message)
    return result


def _parse_format(text: str, options: ParseOptions, format: str) -> ParseResult:
    if options.format in TABLE_FORMATS:  # JSON records can hold any kind of table.
        format = detect_record_format(text) or format
    if format not in _PARSER_BY_FORMAT:
        return parse_text_table(text, options, format)
    module_name, function_name = _PARSER_BY_FORMAT[format].split(".")
    parser = getattr(import_module(f"chromacert.spec.io.formats.{module_name}"), function_name)
    if format not in ("json", "jsonl"):
        options.reject_table_options(format)
    result: ParseResult = parser(text, options)
    if result.format in ("json", "jsonl"):  # The JSON held a graph, and not a table of records.
        options.reject_table_options(format)
    return evolve(result, format=format) if options.format in ("pace", "sparse6") else result


def _is_mostly_blank(text: str) -> bool:
    """Return whether ``text`` has far more lines than visible characters, as a zip bomb may."""
    excess_line_count = text.count("\n") - _MAX_EXCESS_LINES
    # Most texts have enough visible characters in a short prefix.
    return excess_line_count > 0 and all(
        len(part) - sum(map(part.count, "\n \t")) < excess_line_count
        for part in (text[: 2 * excess_line_count], text)
    )
