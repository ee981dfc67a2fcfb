"""Parse the colors of a user-supplied graph coloring, and assign them to the graph's vertices.

The coloring is later checked for adjacent vertices of equal color. Text that is misread as distinct
colors would make an improper coloring pass that check, so ambiguous input is an error.
"""

import math
import re
import unicodedata
from collections.abc import Container, Hashable, Iterable, Sequence
from numbers import Integral, Real
from typing import cast
lazy from decimal import Decimal

from chromacert.spec.errors import InputError
from chromacert.spec.graph.graph import Graph
from chromacert.spec.io.diagnostics import Code, create_error
from chromacert.spec.io.text import has_undecodable_byte
lazy from chromacert.spec.io.tables.keys import normalize_key

type Color = int | str | None
"""A number, a name, or None for an uncolored vertex."""
type Coloring = tuple[tuple[str, Color], ...]
"""Pairs of a vertex name and its color."""
type ColoringEntry = tuple[int | None, str, Sequence[object]]
"""A line number, a vertex name, and the values that together form the vertex's color."""

NUMBER = re.compile(r"[-+]?[0-9]{1,100}([.,][0-9]*)?([eE][-+][0-9]{1,2})?")
_UNCOLORED = {"", "-", "?", "na", "n/a", "#n/a", "<na>", "nan", "none", "null", "uncolored"}
_INVALID_NAME = r"\s#|[,;]\Z|\A['=]|\A#.*[!?]\Z|\A\*\*|[\x00-\x1f\ud800-\udfff]"
"""A trailing comment or delimiter, a spreadsheet formula or error, markup, or an invalid byte."""
_WORD_OR_HEX_COLOR = re.compile(r"[^\W\d_]+|#[0-9a-fA-F]{3,8}")
LAYOUT_HINT = "use one `vertex,color` pair per line, or give --coloring-columns VERTEX,COLOR"


def parse_color(value: object, line: int | None = None) -> Color:
    """Return the color that a cell or a Python value denotes. 2, 2.0 and "2" are one color."""
    if isinstance(value, str):
        text = value.strip().replace("\N{MINUS SIGN}", "-")
        if text.isdecimal() and len(text) < 100:
            return int(text)
        if text.lower() in _UNCOLORED:
            return None
        if not NUMBER.fullmatch(text):
            if not re.search(_INVALID_NAME, text):
                return text
        elif not re.search(r",[0-9]{3}\Z", text):  # 1,000 may be one thousand, or one.
            number = Decimal(text.replace(",", "."))
            if number == int(number):
                return parse_color(int(number))
    elif value is None or type(value).__name__ == "NAType":  # The type of pandas.NA.
        return None
    elif isinstance(value, int | Real) and not isinstance(value, bool):
        if isinstance(value, int | Integral) or float(value).is_integer():
            return None if value == -1 else int(cast(int, value))
        if math.isnan(value):
            return None
    message = t"expected an integer or a color name, got {value!r:.80}"
    raise create_error(Code.INVALID_COLOR, message, line)


def check_color_names(colors: Iterable[Color], vertices: Container[str] = ()) -> None:
    """Raise if ``colors`` mixes names and numbers, has near-duplicates, or only names vertices."""
    distinct_colors = dict.fromkeys(colors)
    names = [color for color in distinct_colors if isinstance(color, str)]
    if not names:
        return
    if numbers := [color for color in distinct_colors if isinstance(color, int)]:
        message = t"the colors mix names and numbers, such as {names[0]!r:.80} and {numbers[0]}"
        raise create_error(Code.MIXED_NAME_TYPES, message)
    name_by_key: dict[Hashable, str] = {}
    for name in names:
        for key in (normalize_key(name), _normalize_spelling(name)):
            if (other := name_by_key.setdefault(key, name)) != name:
                message = t"{other!r:.80} and {name!r:.80} may be one color; use one spelling"
                raise create_error(Code.SIMILAR_NAMES, message)
    if all(name in vertices for name in names):
        message = t"every color, such as {names[0]!r:.80}, is also a vertex; number the colors"
        raise create_error(Code.AMBIGUOUS_COLORING, message)


def _normalize_spelling(name: str) -> str:
    """Remove letter case, accents, word separators and leading zeros, and expand ``#f00``."""
    decomposed = unicodedata.normalize("NFKD", name).casefold()
    text = re.sub(r"[\u0300-\u036f\u200b-\u200f\ufeff]", "", decomposed)
    if re.fullmatch(r"#[0-9a-f]{3}", text):
        text = "#" + "".join(2 * digit for digit in text[1:])
    # A separator between two digits is significant: "1-12" and "11-2" are different colors.
    text = re.sub(r"(?<=\w)[\s_.-]++(?=\w)|\s++", " ", text.rstrip("."))
    return re.sub(r"(?<!\d) | (?!\d)|(?<!\d)0+(?=\d)", "", text)


def assign_by_name(entries: Sequence[ColoringEntry], graph: Graph) -> Coloring:
    """Return the coloring in ``entries``. Each must name a different vertex of ``graph``."""
    parts_by_vertex: dict[str, list[Color]] = {}
    for line, vertex, values in entries:
        if vertex not in graph.numbers:  # graph.numbers maps each vertex name to its index.
            raise create_unknown_vertex_error(vertex, {entry[1] for entry in entries}, graph, line)
        if vertex in parts_by_vertex:
            message = t"vertex {vertex!r:.80} is listed twice; remove one of its rows"
            raise create_error(Code.DUPLICATE_VERTEX, message, line)
        parts_by_vertex[vertex] = parts = [parse_color(value, line) for value in values]
        if None in parts and set(parts) != {None}:
            message = t"vertex {vertex!r:.80} has a value in only some of its color columns"
            raise create_error(Code.MISSING_CELL, message, line)
    for column in zip(*parts_by_vertex.values(), strict=True):
        check_color_names(column)
    return tuple(
        (vertex, parts[0] if len(parts) == 1 or None in parts else ", ".join(map(repr, parts)))
        for vertex, parts in parts_by_vertex.items()
    )


def create_unknown_vertex_error(
    vertex: object, listed_names: Container[str], graph: Graph, line: int | None = None
) -> InputError:
    message = t"{vertex!r:.80} is not a vertex of the graph"
    if has_undecodable_byte(str(vertex)):
        return create_error(Code.INVALID_ENCODING, message + t"; save the file as UTF-8", line)
    unlisted = next((name for name in graph.names if name not in listed_names), None)
    if unlisted is None:
        message += t"; an edge list omits isolated vertices, so use a format such as GraphML"
        return create_error(Code.ISOLATED_VERTEX, message, line)
    message += t", and the coloring lacks vertex {unlisted!r:.80}; use the graph's vertex names"
    return create_error(Code.UNKNOWN_VERTEX, message, line)


def assign_in_order(values: Sequence[object], graph: Graph) -> Coloring:
    """Assign the i-th of ``values`` to the i-th vertex of ``graph.names``.

    If the names are consecutive integers from 0 or 1, raise if numeric order gives another result.
    """
    colors = list(map(parse_color, values))
    if len(colors) != len(graph.names):
        message = t"expected {len(graph.names):,} colors, one per vertex, got {len(colors):,}"
        raise create_error(Code.COUNT_MISMATCH, message)
    coloring = tuple(zip(graph.names, colors, strict=True))
    for base in (0, 1):
        is_numbered = all(str(base + index) in graph.numbers for index in range(len(colors)))
        if is_numbered and any(color != colors[int(name) - base] for name, color in coloring):
            message = t"the vertex order and the vertex numbers differ; name each color's vertex"
            raise create_error(Code.AMBIGUOUS_COLORING, message)
    return coloring


def check_color_cells(cells: Sequence[str], line: int | None = None) -> None:
    """Raise if ``cells`` are all distinct, as unsplit rows or vertex names would be.

    Distinct cells are accepted if each is a number without a comma, letters only, or a hex color.
    """
    names = [cell for cell in cells if cell.lower() not in _UNCOLORED]
    if len(set(names)) == len(names):
        for name in names:
            if "," in name or not (NUMBER.fullmatch(name) or _WORD_OR_HEX_COLOR.fullmatch(name)):
                message = t"{name!r:.80} may not be a color; {LAYOUT_HINT}"
                raise create_error(Code.AMBIGUOUS_COLORING, message, line)


def number_colors(coloring: Coloring) -> tuple[tuple[str, int], ...]:
    """Return the colored vertices, with color names numbered in order of first appearance."""
    numbers: dict[str, int] = {}
    return tuple(
        (vertex, numbers.setdefault(color, len(numbers)) if isinstance(color, str) else color)
        for vertex, color in coloring
        if color is not None
    )
