"""HTML tables and SVG graphs for ``_repr_html_`` in notebooks."""

from collections.abc import Hashable, Iterable, Sequence
from math import cos, pi, sin
lazy from html import escape

from chromacert.spec._support.formatting import truncate_text

_MAX_DRAWN_VERTICES = 30


def render_html_table(rows: Iterable[tuple[str, object]]) -> str:
    """Return a table with one row per label and value, omitting values that are None."""
    cell = 'style="text-align: left"'
    lines = [
        f"<tr><th {cell}>{escape(label)}</th>"
        f"<td {cell}>{escape(truncate_text(str(value), 300))}</td></tr>"
        for label, value in rows
        if value is not None
    ]
    return f"<table>{''.join(lines)}</table>"


def render_svg_graph(vertices: Sequence[Hashable], edges: Iterable[Sequence[Hashable]]) -> str:
    """Return an SVG of the graph in a circular layout, or "" if it is empty or too large."""
    if not 0 < len(vertices) <= _MAX_DRAWN_VERTICES:
        return ""
    angle = 2 * pi / len(vertices)
    positions = {v: (sin(i * angle), -cos(i * angle)) for i, v in enumerate(vertices)}

    def format_point(vertex: Hashable, radius: int = 90) -> str:
        x, y = positions[vertex]
        return f"{radius * x:.0f} {radius * y:.0f}"

    lines = "".join(
        f"M{format_point(u)}L{format_point(v)}"
        for u, v in edges
        if u in positions and v in positions
    )
    shapes = [f'<path d="{lines}" stroke="currentColor" opacity="0.6"/>']
    for vertex in vertices:
        label = escape(truncate_text(str(vertex), 12))
        anchor = "start" if positions[vertex][0] > 0.1 else "end"
        shapes.append(f'<circle r="5" transform="translate({format_point(vertex)})"/>')
        transform = f"translate({format_point(vertex, 104)})"
        shapes.append(f'<text transform="{transform}" dy="4" text-anchor="{anchor}">{label}</text>')
    frame = 'viewBox="-190 -120 380 240" width="380" font-size="12" fill="currentColor"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" role="img" {frame}>{"".join(shapes)}</svg>'
