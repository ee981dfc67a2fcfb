"""The figure of the README and the front page. Run this file to rewrite ``docs/crown.svg``."""

from pages import ROOT
from sketching import GRAY, Sketch

from chromacert.reference import color, generate

PATH = ROOT / "docs" / "crown.svg"
RADIUS = 13


class _TwoRows(Sketch):
    def draw_cross_edge(self, first: str, second: str) -> None:
        """Draw an edge between the facing borders of two rows, so that it crosses no vertex."""
        ends = [self._positions[first], self._positions[second]]
        (x0, upper), (x1, lower) = sorted(ends, key=lambda position: position[1])
        line = f"M{x0:g} {upper + RADIUS:g}L{x1:g} {lower - RADIUS:g}"
        self._lines.append(f'<path d="{line}" stroke="{GRAY}" stroke-width="0.5"/>')


def draw_comparison() -> Sketch:
    """Draw First-Fit's and auto's colors on one crown graph. Neither depends on a seed."""
    sketch = _TwoRows(9.2, 7)
    graph = generate("crown", n=20)
    for top, title, algorithm in [(0, "First-Fit", "first-fit"), (3.5, "auto", "auto")]:
        result = color(graph, algorithm=algorithm, audit=False)
        sketch.draw_text(4.6, top + 0.45, f"{title} uses {result.colors} colors")
        for vertex, assigned_color in enumerate(result.coloring.values()):
            column, row = divmod(vertex, 2)
            name = f"{algorithm}:{vertex}"
            sketch.draw_vertex(
                name, 0.55 + 0.9 * column, top + 1.05 + 1.9 * row, color=assigned_color
            )
            for other in graph.earlier[vertex]:
                sketch.draw_cross_edge(name, f"{algorithm}:{other}")
    return sketch


if __name__ == "__main__":
    PATH.write_text(draw_comparison().to_svg(), "utf-8")
