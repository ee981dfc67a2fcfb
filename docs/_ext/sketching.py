"""Small explanatory drawings in SVG: boxes, vertices, edges, arrows and notes."""

from html import escape

from chromacert.reference.visualization.positions import get_fill_color

UNIT = 40
TEXT_COLOR = "#222222"
BLUE, ORANGE, GREEN, GRAY = "#0072b2", "#b84e00", "#007a59", "#666c75"


class Sketch:
    """Coordinates are in units of about one vertex, from the top left."""

    def __init__(self, width: float, height: float) -> None:
        self._size = UNIT * width, UNIT * height
        self._positions: dict[str, tuple[float, float]] = {}
        self._below: list[str] = []
        self._lines: list[str] = []
        self._above: list[str] = []

    def draw_box(self, x: float, y: float, width: float, height: float, hue: str = BLUE) -> None:
        """Draw a shaded region."""
        self._below.append(
            f'<rect x="{UNIT * x:g}" y="{UNIT * y:g}" width="{UNIT * width:g}"'
            f' height="{UNIT * height:g}" rx="12" fill="{hue}" fill-opacity="0.12" stroke="{hue}"/>'
        )

    def draw_card(self, x: float, y: float, width: float, text: str, hue: str = BLUE) -> None:
        """Draw a box with ``text`` inside."""
        height = 0.45 + 0.42 * len(text.split("\n"))
        self.draw_box(x, y, width, height, hue)
        self.draw_text(x + width / 2, y + 0.55, text)

    def draw_text(
        self, x: float, y: float, text: str, hue: str = TEXT_COLOR, anchor: str = "middle"
    ) -> None:
        """Draw lines of text."""
        for row, line in enumerate(text.split("\n")):
            self._above.append(
                f'<text x="{UNIT * x:g}" y="{UNIT * y + 17 * row:g}" fill="{hue}"'
                f' text-anchor="{anchor}">{escape(line)}</text>'
            )

    def draw_vertex(
        self, name: str, x: float, y: float, label: str = "", color: int | None = None
    ) -> None:
        """Draw a circle, which shows ``color`` if given and otherwise ``label``."""
        self._positions[name] = UNIT * x, UNIT * y
        fill = "white" if color is None else get_fill_color(color)
        self._above.append(
            f'<circle cx="{UNIT * x:g}" cy="{UNIT * y:g}" r="13" fill="{fill}"'
            f' stroke="{TEXT_COLOR}"/>'
        )
        self.draw_text(x, y + 0.12, label if color is None else str(color))

    def draw_row(
        self, prefix: str, count: int, x: float, y: float, color: int | None = None
    ) -> None:
        """Draw vertices side by side, named ``prefix`` plus a number from 0."""
        for number in range(count):
            self.draw_vertex(f"{prefix}{number}", x + number, y, color=color)

    def draw_edges(self, name: str, others: str, *, bold: bool = False) -> None:
        """Draw edges from ``name`` to each of the space-separated ``others``."""
        x0, y0 = self._positions[name]
        for x1, y1 in map(self._positions.__getitem__, others.split()):
            style = f'stroke="{TEXT_COLOR}" stroke-width="3"' if bold else f'stroke="{GRAY}"'
            self._lines.append(f'<path d="M{x0:g} {y0:g}L{x1:g} {y1:g}" {style}/>')

    def draw_arrow(self, x0: float, y0: float, x1: float, y1: float) -> None:
        """Draw an arrow from (x0, y0) to (x1, y1)."""
        line = f"M{UNIT * x0:g} {UNIT * y0:g}L{UNIT * x1:g} {UNIT * y1:g}"
        self._lines.append(f'<path d="{line}" stroke="{TEXT_COLOR}" marker-end="url(#tip)"/>')

    def to_svg(self) -> str:
        """Return the SVG document."""
        width, height = self._size
        opening = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}"'
            f' width="{width:g}" height="{height:g}" font-family="sans-serif" font-size="13">'
        )
        tip = (
            '<marker id="tip" markerWidth="9" markerHeight="8" refX="8" refY="4" orient="auto">'
            f'<path d="M0 0L9 4L0 8z" fill="{TEXT_COLOR}"/></marker>'
        )
        background = '<rect width="100%" height="100%" fill="white"/>'
        return "\n".join(
            [opening, tip, background, *self._below, *self._lines, *self._above, "</svg>\n"]
        )
