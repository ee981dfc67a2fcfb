"""JSON lines of arrivals, ``{"vertex": V, "neighbors": [...]}``, each with earlier neighbors.

The command ``stream`` colors each line as it arrives, and logs it in a *journal*. A color
constraint is a ``fixed`` color or a list of ``forbidden`` ones. A *job* is a vertex that holds
resources until it leaves, and is adjacent to their other holders.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import msgspec
from attrs import define

from chromacert.spec.certificate.constraints import ColorConstraint, create_constraint
from chromacert.spec.errors import InputError
from chromacert.spec.graph.graph import from_rows
from chromacert.spec.io.builders import NamedGraphBuilder
from chromacert.spec.io.diagnostics import Code, Diagnostics, create_error
from chromacert.spec.io.formats import json_values
from chromacert.spec.io.formats.json_values import get_fields, load_json, to_name, to_names
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.result import ParseResult
from chromacert.spec.io.text import iter_nonblank_lines
from chromacert.spec.limits import check_size
lazy from chromacert.spec.io.formats.json_records import parse_json_lines
lazy from chromacert.spec.journal.codec import decode_journal
lazy from chromacert.spec.journal.records import ArrivalRecord
lazy from chromacert.spec.journal.resources import ResourceIndex

_ARRIVAL_KEYS = ("vertex", "neighbors")
_CONSTRAINT_KEYS = ("fixed", "forbidden")
_JOB_KEYS = ("resources", "leave")


@define
class ArrivalLine:
    vertex: Any
    """The vertex as a JSON value, which the response repeats."""
    name: str
    neighbors: list[str]
    constraint: ColorConstraint | None = None
    ignored_keys: Sequence[str] = ()
    resources: Sequence[str] = ()


class _PlainArrival(msgspec.Struct, forbid_unknown_fields=True, gc=False):
    """The common form of a line, which msgspec decodes quickly."""

    vertex: str | int
    neighbors: list[str | int]


_PLAIN_DECODER = msgspec.json.Decoder(_PlainArrival)


def parse_arrival_line(text: bytes, line: int, *, constrained: bool) -> ArrivalLine:
    """Parse one line of a stream. Raise for a key that needs another option."""
    try:
        plain = _PLAIN_DECODER.decode(text)
    except ValueError, msgspec.MsgspecError:
        arrival = to_arrival(load_json(text, line), line, constrained)
        check_ignored_keys(arrival.ignored_keys, line, constrained)
        return arrival
    return ArrivalLine(plain.vertex, str(plain.vertex), list(map(str, plain.neighbors)))


def find_vertex_name(text: bytes) -> str | None:
    """Return the vertex name of an invalid line, if that part can be parsed."""
    try:
        return to_name(get_fields(load_json(text), "an arrival").get("vertex"))
    except InputError:
        return None


def to_arrival(value: Any, line: int, constrained: bool) -> ArrivalLine:
    fields = get_fields(value, "an arrival", line)
    if "vertex" not in fields or not isinstance(fields.get("neighbors"), list):
        hint = _get_key_hint(list(fields.keys() & _JOB_KEYS), constrained=False)
        message = t'an arrival needs a "vertex" and a list of "neighbors"{hint}'
        raise create_error(Code.MISSING_FIELD, message, line)
    vertex, neighbors = fields["vertex"], to_names(fields["neighbors"], line)
    known_keys = _ARRIVAL_KEYS + _CONSTRAINT_KEYS if constrained else _ARRIVAL_KEYS
    ignored_keys = [key for key in value if key.lower() not in known_keys]
    constraint = None
    if constrained:
        try:
            constraint = create_constraint(fields.get("fixed"), fields.get("forbidden"))
        except InputError as error:
            raise create_error(Code.INVALID_VALUE, error.cause, line) from None
    return ArrivalLine(vertex, to_name(vertex, line), neighbors, constraint, ignored_keys)


def check_ignored_keys(keys: Sequence[str], line: int, constrained: bool) -> None:
    """Raise if ignoring one of ``keys`` could give a wrong color."""
    for key in keys:
        if hint := _get_key_hint([key], constrained):
            raise create_error(Code.IGNORED_CONSTRAINTS, t"unexpected key {key!r:.40}{hint}", line)


def _get_key_hint(keys: Sequence[str], constrained: bool) -> str:
    """Return the message suffix that says how to use ``keys``, or "" if ignoring them is safe."""
    lowercase_keys = {key.lower() for key in keys}
    if not lowercase_keys.isdisjoint(_JOB_KEYS):
        return '; "resources" and "leave" require stream --jobs'
    if constrained:
        return '; only "fixed" and "forbidden" constrain a color, so use those, or remove the key'
    if not lowercase_keys.isdisjoint(_CONSTRAINT_KEYS):
        return "; color, stream and audit take constraints with --constrained"
    return ""


def parse_arrivals(text: str, options: ParseOptions) -> ParseResult:
    """Parse an arrival from each line, unless the first line is another kind of record."""
    with suppress(ValueError, msgspec.MsgspecError):
        arrivals = _PLAIN_DECODER.decode_lines(text)
        if len(arrivals) == text.count("\n"):
            names, rows = index_arrivals(arrivals, range(1, len(arrivals) + 1))
            return ParseResult(from_rows(names, rows), "jsonl")
    line, first_line = next(iter_nonblank_lines(text))
    fields = get_fields(load_json(first_line, line), "an arrival", line)
    if "vertex" in fields and ("neighbors" in fields or not options.table_flag):
        return _parse_each_line(text, options.constrained)
    return parse_json_lines(text, options)


def index_arrivals(
    arrivals: Sequence[_PlainArrival | ArrivalRecord], line_numbers: Sequence[int]
) -> tuple[list[str], list[list[int]]]:
    """Return the name of each arrival, and the sorted indices of its earlier neighbors."""
    index_by_vertex: dict[Any, int] = {}
    rows: list[list[int]] = []
    get_index = index_by_vertex.__getitem__
    for arrival in arrivals:
        try:
            rows.append(sorted(set(map(get_index, arrival.neighbors))))
        except KeyError as error:
            message = t"the neighbor {error.args[0]!r:.80} has not arrived"
            raise create_error(Code.UNKNOWN_VERTEX, message, line_numbers[len(rows)]) from None
        index_by_vertex[arrival.vertex] = len(rows) - 1
    names = list(map(str, index_by_vertex))
    if len(set(names)) < len(rows):
        raise create_error(Code.DUPLICATE_VERTEX, "two vertices have the same name")
    check_size(len(rows), sum(map(len, rows)))
    return names, rows


def _parse_each_line(text: str, constrained: bool) -> ParseResult:
    builder, diagnostics = NamedGraphBuilder(), Diagnostics()
    constraints = {}
    ignored_keys: dict[str, None] = {}
    for line, line_text in iter_nonblank_lines(text):
        arrival = to_arrival(load_json(line_text, line), line, constrained)
        builder.declare_vertex(arrival.name, line)
        neighbors = dict.fromkeys(arrival.neighbors)
        builder.add_declared_edges([end for u in neighbors for end in (u, arrival.name)], line)
        if arrival.constraint is not None:
            constraints[arrival.name] = arrival.constraint
        ignored_keys.update(dict.fromkeys(arrival.ignored_keys))
    if ignored_keys:
        keys = json_values.format_keys(list(ignored_keys))
        if hint := _get_key_hint(list(ignored_keys), constrained):
            diagnostics.add_warning(Code.IGNORED_CONSTRAINTS, t"ignored the key(s) {keys}{hint}")
        else:
            diagnostics.add_info(Code.IGNORED_DATA, t"ignored the key(s) {keys}")
    graph = builder.build_graph(diagnostics)
    return ParseResult(graph, "jsonl", diagnostics, constraints=constraints)


def parse_journal(data: bytes, options: ParseOptions) -> ParseResult:
    """Parse the graph that a stream's journal records, ignoring its colors."""
    journal, diagnostics = decode_journal(data), Diagnostics()
    if journal.torn_byte_count:
        diagnostics.add_info(Code.TORN_LINE, journal.describe_torn_line())
    names, rows = index_arrivals(journal.arrivals, journal.line_numbers)
    if any(arrival.resources for arrival in journal.arrivals):
        # A job is adjacent to each job that holds one of its resources when it arrives.
        resource_index = ResourceIndex()
        edge_count = 0
        for index, arrival in enumerate(journal.arrivals):
            for departed_job in journal.departures.get(index, ()):
                resource_index.remove_job(departed_job)
            rows[index] = resource_index.get_neighbors(rows[index], arrival.resources)
            resource_index.add_job(index, list(set(arrival.resources)))
            edge_count += len(rows[index])
            check_size(len(rows), edge_count)
    constraints = {names[index]: each for index, each in journal.constraints.items()}
    if constraints and not options.constrained:
        message = "ignored the journal's constraints; color and audit take them with --constrained"
        report = diagnostics.add_info if options.journal_graph_only else diagnostics.add_warning
        report(Code.IGNORED_CONSTRAINTS, message)
        constraints = {}
    return ParseResult(from_rows(names, rows), "journal", diagnostics, constraints=constraints)
