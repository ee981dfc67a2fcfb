"""Load an audit's input: a certificate (result file), a journal (run log) or a plain coloring."""

import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from attrs import frozen

from chromacert.spec import Certificate, Graph, InputError, load_certificate
from chromacert.spec._support.files import read_bytes
from chromacert.spec.journal import JOURNAL_PREFIX
from chromacert.spec.limits import MAX_CERTIFICATE_BYTES, MAX_GRAPH_BYTES
lazy from chromacert.spec.io.colorings.colors import Coloring
lazy from chromacert.spec.io.colorings.reading import decode_coloring_file, parse_coloring
lazy from chromacert.spec.io.formats.arrivals import index_arrivals
lazy from chromacert.spec.journal.codec import decode_journal
lazy from chromacert.spec.journal.records import Journal

_CERTIFICATE_MARKER = re.compile(rb'"format"\s*:\s*"chromacert-certificate"')
_PREFIX_BYTES = 4096


@frozen
class JournalInput:
    journal: Journal
    coloring: tuple[tuple[str, int], ...]


@frozen
class ColoringInput:
    """A plain coloring. It can be parsed only against a graph."""

    content: object
    path: str | None = None

    def parse(self, graph: Graph, columns: Sequence[str] = ()) -> Coloring:
        """Return each vertex name with its color. ``columns`` selects a table's columns."""
        try:
            return parse_coloring(self.content, graph, columns, is_file=self.path is not None)
        except InputError as error:
            raise error.with_source(self.path) from None


type AuditInput = Certificate | JournalInput | ColoringInput


def load_audit_input(source: Any) -> AuditInput:
    """Load a path or a Python value.

    Input that claims to be a certificate is loaded as one, even if it is corrupt. So is a pipe.
    """
    if not isinstance(source, str | os.PathLike):
        return load_certificate(source) if _is_certificate(source) else ColoringInput(source)
    path = os.fspath(source)
    prefix = _read_prefix(path)
    if prefix is None or _CERTIFICATE_MARKER.search(prefix):
        return load_certificate(path)
    try:
        if prefix.startswith(JOURNAL_PREFIX):
            return _load_journal(path)
        data = read_bytes(path, MAX_CERTIFICATE_BYTES)
        if _CERTIFICATE_MARKER.search(data):
            return load_certificate(path)
        content: Any = decode_coloring_file(path, data)
        if _is_certificate(content):
            return load_certificate(content)
        return ColoringInput(content, path)
    except InputError as error:
        raise error.with_source(path) from None


def load_certificate_or_coloring(source: Any) -> Certificate | ColoringInput:
    loaded = load_audit_input(source)
    if isinstance(loaded, JournalInput):
        message = "expected a certificate or a plain coloring, got a journal"
        raise InputError(message, os.fspath(source), code="unsupported_format")
    return loaded


def is_journal(path: str) -> bool:
    return (_read_prefix(path) or b"").startswith(JOURNAL_PREFIX)


def _read_prefix(path: str) -> bytes | None:
    """Return the first bytes of a file, or None unless it is a readable regular file."""
    if os.path.isfile(path):
        with suppress(OSError), open(path, "rb") as file:
            return file.read(_PREFIX_BYTES)
    return None


def _load_journal(path: str) -> JournalInput:
    journal = decode_journal(read_bytes(path, MAX_GRAPH_BYTES))
    names, _ = index_arrivals(journal.arrivals, journal.line_numbers)
    colors = (arrival.color for arrival in journal.arrivals)
    return JournalInput(journal, tuple(zip(names, colors, strict=True)))


def _is_certificate(value: object) -> bool:
    """Return whether ``value`` claims to be a certificate. A vertex too may be named "format"."""
    if not isinstance(value, Mapping) or "format" not in value:
        return isinstance(value, Certificate)
    has_nested_field = any(isinstance(field, list | dict) for field in value.values())
    return has_nested_field or str(value["format"]).startswith("chromacert")
