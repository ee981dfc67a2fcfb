"""The entry points for reading a graph: from a file, from a data frame, or from bytes."""

import os
import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from attrs import evolve

from chromacert.spec._support.arguments import as_integer, check_type
from chromacert.spec._support.files import read_bytes
from chromacert.spec.errors import DoubtWarning, InputError
from chromacert.spec.graph.graph import Graph
from chromacert.spec.io.decompression import SizeLimit, decompress
from chromacert.spec.io.diagnostics import Code, Diagnostics, Severity, create_error
from chromacert.spec.io.options import TABLE_FORMATS, ParseOptions
from chromacert.spec.io.registry import FORMATS, parse_text
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.text import ENCODING_HINT, decode_text, has_undecodable_byte
from chromacert.spec.journal import JOURNAL_PREFIX
from chromacert.spec.limits import MAX_GRAPH_BYTES
lazy from chromacert.spec.io.adapters import is_data_frame
lazy from chromacert.spec.io.formats.arrivals import parse_journal
lazy from chromacert.spec.io.formats.dimacs import is_binary_dimacs, parse_binary_dimacs
lazy from chromacert.spec.io.formats.xlsx import parse_xlsx
lazy from chromacert.spec.io.record_tables import parse_data_frame

_PREAMBLE_LENGTH = rb" *\d+ *\r?\n[cp]\s"  # Tested first, to avoid importing the DIMACS parser.


def read_graph(
    path: str | os.PathLike[str] | Any,
    format: str | None = None,
    *,
    index: int | None = None,
    notify: Callable[[str], None] = warnings.warn,
    columns: str | Sequence[str | int] | None = None,
    group_by: str | int | Sequence[str | int] | None = None,
    intervals: str | Sequence[str | int] | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    fill_down: bool = False,
    as_written: bool = False,
    strict: bool = True,
) -> Graph:
    """Read a graph from a file, from standard input for ``-``, or from a pandas data frame.

    A column is given by its name, or by its number from 1.

    Args:
        path: The file or data frame. A file may be compressed with gzip, bzip2, xz, zstd or zip.
        format: A name, as for ``--format``. By default it is detected from the name and content.
        index: Which graph, from 0, of a file that holds several.
        notify: Called with the text of each notice, such as a dropped self-loop. By default each
            is a warning, of type :class:`~chromacert.spec.DoubtWarning` for ambiguous input.
        columns: The columns of a table that hold the vertices.
        group_by: One or more key columns. The vertices of rows with equal keys are all adjacent.
        intervals: The start and end columns. Rows whose intervals overlap are adjacent, and arrive
            in order of their start. With ``group_by``, only rows of one group are adjacent.
        header: Whether a table's first row is a header or a line of counts.
        encoding: The text encoding, if it is not UTF-8, UTF-16 or UTF-32.
        fill_down: Whether the leading empty cells of a table's row repeat the row above.
        as_written: Whether to skip the ambiguity checks on a table's names and rows.
        strict: Whether ambiguous input is an error. If false, it is reported to ``notify``.

    Raises:
        InputError: If the input does not determine one graph.
    """
    options = create_options(
        format=format,
        index=index,
        columns=columns,
        group_by=group_by,
        intervals=intervals,
        header=header,
        encoding=encoding,
        fill_down=fill_down,
        as_written=as_written,
        strict=strict,
        journal_graph_only=True,
    )
    if isinstance(path, str | os.PathLike):
        result = read_file(path, options)
    elif is_data_frame(path):
        result = _validate_result(parse_data_frame(path, options), options)
    else:
        actual = type(path).__name__
        raise create_error(Code.INVALID_OPTION, t"expected a path or a data frame, got {actual}")
    for diagnostic in result.diagnostics:
        text = result.format_diagnostic(diagnostic)
        if notify is warnings.warn:
            is_doubt = diagnostic.severity is Severity.WARNING
            warnings.warn(text, DoubtWarning if is_doubt else UserWarning, stacklevel=2)
        else:
            notify(text)
    return result.graph


def create_options(**values: Any) -> ParseOptions:
    """Validate the keyword arguments of ``read_graph``, and return them as options."""
    for name in ("columns", "group_by", "intervals"):
        if values.get(name) is not None:
            values[name] = _to_column_names(name, values[name])
    if values.get("index") is not None:
        values["index"] = as_integer("index", values["index"], 0)
    options = ParseOptions(**values)
    if options.format not in (None, *FORMATS):
        choices = ", ".join(FORMATS)
        message = t"unknown format {options.format!r}; choose from {choices}"
        raise create_error(Code.INVALID_OPTION, message)
    if options.intervals is not None and len(options.intervals) != 2:
        raise create_error(Code.INVALID_OPTION, "--intervals takes two columns, as in start,end")
    for name in ("fill_down", "as_written", "strict"):
        check_type(name, getattr(options, name), bool)
    for name, expected_type in (("header", bool), ("encoding", str)):
        if getattr(options, name) is not None:
            check_type(name, getattr(options, name), expected_type)
    return options


def _to_column_names(option: str, columns: str | int | Sequence[str | int]) -> tuple[str, ...]:
    if isinstance(columns, str):
        columns = [column.strip() for column in columns.split(",")]
    names = tuple(map(str, columns)) if isinstance(columns, Iterable) else (str(columns),)
    if not names or not all(names):
        message = t"{option} needs the name or number of each column, as in from,to or 2,3"
        raise create_error(Code.INVALID_OPTION, message)
    return names


def read_file(path: str | os.PathLike[str], options: ParseOptions) -> ParseResult:
    """Read and parse a graph file, or standard input for ``-``."""
    name = os.fspath(path)
    source = "standard input" if name == "-" else name
    try:
        return evolve(parse(read_bytes(name, MAX_GRAPH_BYTES), options, name), source=source)
    except InputError as error:
        raise error.with_source(source) from None


def parse(data: bytes, options: ParseOptions, name: str = "") -> ParseResult:
    """Parse the content of a graph file. The suffix of ``name`` helps to detect the format."""
    limit = SizeLimit(len(data))
    content = decompress(name, data, limit)
    name, data, is_workbook = content.name, content.data, content.is_workbook
    del content
    format = options.format
    may_be_binary = format in (None, "dimacs") and bool(re.match(_PREAMBLE_LENGTH, data))
    if is_workbook:
        _check_binary_options("xlsx", options, ("xlsx", *TABLE_FORMATS))
        result = parse_xlsx(data, options, limit)
    elif format == "xlsx":
        raise create_error(Code.INVALID_OPTION, "the file is not an xlsx workbook; omit --format")
    elif format == "dimacs-binary" or (may_be_binary and is_binary_dimacs(data)):
        _check_binary_options("dimacs-binary", options, FORMATS)
        options.reject_table_options("dimacs-binary")
        result = parse_binary_dimacs(data, options)
    elif data.startswith(JOURNAL_PREFIX):  # The log of an online coloring run.
        options.reject_table_options("journal")
        result = parse_journal(data, options)
    else:
        text = decode_text(data, options.encoding)
        del data  # The parser can use this memory.
        result = _check_encoding(parse_text(text, options, name), text)
    return _validate_result(result, options)


def _check_binary_options(format: str, options: ParseOptions, allowed: Sequence[str]) -> None:
    if options.format not in (None, *allowed):
        message = t"the file is {format}, and cannot be parsed as {options.format}"
        raise create_error(Code.INVALID_OPTION, message)
    if options.encoding is not None:
        message = t"--encoding applies only to text, but the file is {format}"
        raise create_error(Code.INVALID_OPTION, message)


def _check_encoding(result: ParseResult, text: str) -> ParseResult:
    """Reject an undecodable byte in a vertex name, and drop the labels if one has such a byte."""
    if text.isascii():
        return result
    if has_undecodable_byte("".join(result.graph.names)):
        vertex = next(filter(has_undecodable_byte, result.graph.names))
        line = text.count("\n", 0, max(0, text.find(vertex))) + 1
        message = t"the vertex name {vertex!a:.60} has an undecodable byte; {ENCODING_HINT}"
        raise create_error(Code.INVALID_ENCODING, message, line)
    if has_undecodable_byte("".join(result.labels.values())):
        message = t"dropped the labels, since one has an undecodable byte; {ENCODING_HINT}"
        result.diagnostics.add_info(Code.INVALID_ENCODING, message)
        return evolve(result, labels={})
    return result


def _validate_result(result: ParseResult, options: ParseOptions) -> ParseResult:
    """Apply the options that concern every format: index, constrained and strict."""
    if result.graph_count == 1:
        options.select_graph(1, Diagnostics())
    if options.constrained and result.format not in ("jsonl", "journal"):
        message = t"--constrained needs JSON lines, but the file is parsed as {result.format}"
        raise create_error(Code.INVALID_OPTION, message)
    if options.strict and result.warnings:
        first, *others = result.warnings
        causes = "; also ".join([first.message, *map(str, others)])
        override = "--no-strict (strict=False in Python) accepts the graph as parsed"
        raise evolve(first, message=f"ambiguous input: {causes}; {override}").to_error()
    return result
