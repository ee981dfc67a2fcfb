"""Colors shared by all plots, and context managers that create and save a figure."""

import io
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Annotation, Text

from chromacert.reference.visualization.fonts import assign_fonts
from chromacert.reference.visualization.formats import OMITTED_METADATA, get_plot_format
from chromacert.spec._support.atomic_write import write_atomically

type PlotPath = str | os.PathLike[str]

PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7f7f00")
"""Hues that people with a color vision deficiency can tell apart."""
TEXT_COLOR, MUTED_COLOR = "#222222", "#8a8f98"
LINE_HEIGHT = 0.2  # inches


@contextmanager
def open_figure(
    path: PlotPath, width: float, height: float, footnote: str = ""
) -> Iterator[Figure]:
    """Yield a figure, sized in inches, and save it to ``path`` reproducibly after the block."""
    format = get_plot_format(path)
    with matplotlib.rc_context(), warnings.catch_warnings():
        if format == "svg":  # The SVG viewer supplies the fonts.
            warnings.filterwarnings("ignore", "Glyph .* missing from")
        matplotlib.rcdefaults()
        matplotlib.rcParams["savefig.format"] = format
        matplotlib.rcParams["text.parse_math"] = False  # A name with $ in it stays text.
        matplotlib.rcParams["svg.fonttype"] = "none"  # Text is written as text, not as outlines.
        matplotlib.rcParams["pdf.fonttype"] = 42  # The font is embedded as TrueType.
        matplotlib.rcParams["svg.hashsalt"] = "chromacert"
        figure, data = Figure((width, height)), io.BytesIO()
        yield figure
        if footnote:
            box = figure.get_tightbbox()
            below_content = min(box.y0, 0) - LINE_HEIGHT
            figure.text(box.x0 / width, below_content / height, footnote, size=9, va="top")
        for text in figure.findobj(Text):
            assign_fonts(text)
        metadata = OMITTED_METADATA[format]
        figure.savefig(data, format=format, dpi=150, bbox_inches="tight", metadata=metadata)
    write_atomically(path, [data.getvalue()])


@contextmanager
def open_canvas(path: PlotPath) -> Iterator[Axes]:
    """Yield blank axes whose unit is one inch. The saved picture grows to fit the content."""
    with open_figure(path, 0.01, 0.01) as figure:
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, 0.01), ylim=(0, 0.01))
        axes.set_axis_off()
        yield axes
        for artist in axes.get_children():
            artist.set_clip_on(False)
        for text in axes.texts:
            if isinstance(text, Annotation):
                text.set_annotation_clip(False)
