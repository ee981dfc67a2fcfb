"""Vertex labels in plots, and the legend that lists the names that do not fit at a vertex."""

import re
import textwrap
import unicodedata
from collections.abc import Mapping, Sequence
from math import ceil

from matplotlib.axes import Axes
from matplotlib.text import Text

from chromacert.reference.visualization import fonts
from chromacert.reference.visualization import labels as shortening
from chromacert.reference.visualization.canvas import LINE_HEIGHT, TEXT_COLOR

MAX_NAME_LENGTH = 120
_LINE_LENGTH = 90
_LEGEND_WIDTH, _NUMBER_WIDTH, _GAP = 7.0, 0.42, 0.3  # inches
_JOINERS = "\u200c\u200d"  # Invisible, but part of the spelling of Persian and Hindi.
_ESCAPE_SEQUENCE = re.compile(r"\\[xuU][0-9a-f]{2}")


def assign_labels(names: Sequence[str], max_width: float) -> tuple[dict[str, str], dict[str, str]]:
    """Return the label of each name, and the legend text of each numbered label such as "#1".

    A name is its own label if it needs no escaping and is at most ``max_width`` digits wide.
    Look-alikes are listed as Python literals. Call this while a canvas is open.
    """
    texts = [_escape_name(name) for name in shortening.shorten_names(names, MAX_NAME_LENGTH)]
    ambiguous = shortening.find_ambiguous(texts)
    labels: dict[str, str] = {}
    legend: dict[str, str] = {}
    for index, (name, text) in enumerate(zip(names, texts, strict=True)):
        is_legible = index not in ambiguous and shortening.normalize_appearance(text)
        fits = sum(map(_estimate_width, name)) <= max_width
        if is_legible and fits and text == name and not name.startswith("#"):
            labels[name] = _mark_direction(name)
        else:
            labels[name] = f"#{len(legend) + 1}"
            legend[labels[name]] = text if is_legible else ascii(name)
    return labels, legend


def _estimate_width(character: str) -> float:
    """Return the approximate width of ``character``, relative to a digit."""
    if unicodedata.east_asian_width(character) in ("W", "F"):
        return 1.7
    if character in "MWmw@%":
        return 1.5
    return 1.2 if character.isupper() else 1


def _escape_name(name: str) -> str:
    text = "".join(c if c.isprintable() or c in _JOINERS else fonts.escape_text(c) for c in name)
    text = fonts.escape_missing_glyphs(text)
    if fonts.warn_if_glyph_missing(text):  # Only in SVG, whose viewer may have the font.
        return f"{text} ({fonts.escape_text(text)})"
    return text


def _mark_direction(line: str) -> str:
    """Mark a mixed line that starts right-to-left, so that its digits stay on the correct side."""
    first_letter = next((c for c in line if c.isalpha()), "a")
    right_to_left = {c for c in line if unicodedata.bidirectional(c) in ("R", "AL")}
    if first_letter in right_to_left and set(line) - right_to_left - {" "}:
        return f"\N{RIGHT-TO-LEFT EMBEDDING}{line}\N{POP DIRECTIONAL FORMATTING}"
    return line


def draw_legend(axes: Axes, legend: Mapping[str, str], left: float, top: float) -> float:
    """Draw ``legend`` in as many columns as fit, and return the y coordinate below it."""
    rows = [  # Separate artists, so that right-to-left text cannot swap with its neighbors.
        (_add_text(axes, "" if index else label), _add_text(axes, _mark_direction(line)))
        for label, text in legend.items()
        for index, line in enumerate(textwrap.wrap(text, _LINE_LENGTH, break_on_hyphens=False))
    ]
    if not rows:
        return top
    max_width = max(name.get_window_extent().width for _, name in rows) / axes.figure.dpi
    pitch = _NUMBER_WIDTH + 1.05 * max_width + _GAP
    is_wrapped = len(rows) > len(legend)
    row_count = len(rows) if is_wrapped else ceil(len(rows) / max(1, _LEGEND_WIDTH // pitch))
    for index, (label, name) in enumerate(rows):
        column, row = divmod(index, row_count)
        label.set_position((left + pitch * column, top - LINE_HEIGHT * row))
        name.set_position((left + pitch * column + _NUMBER_WIDTH, top - LINE_HEIGHT * row))
    bottom = top - LINE_HEIGHT * row_count
    if any(_ESCAPE_SEQUENCE.search(text) for text in legend.values()):
        note = "An escape sequence, which starts with \\, replaces an illegible character."
        axes.text(left, bottom, note, size=8, color=TEXT_COLOR, style="italic")
        return bottom - LINE_HEIGHT
    return bottom


def _add_text(axes: Axes, text: str) -> Text:
    artist = axes.text(0, 0, text, size=9, color=TEXT_COLOR)
    fonts.assign_fonts(artist)
    return artist
